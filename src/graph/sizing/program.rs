//! The linear program of the rows that are known so far, solved by the dual simplex method.
//!
//! It has few amounts and many rows. So a vertex is kept as one *tight* row for each amount, where a bound on an
//! amount is a row too. A pivot makes a missed row tight, in the stead of one so chosen that no price turns negative.
//! That costs at most the square of the amounts. New rows and other right sides start from the last vertex.
//!
//! The pivots are in floating point, and nothing depends on their being right. Any prices from 0 up give a true lower
//! bound, and [`Program::bound`] works that out in integers (Neumaier and Shcherbina, 2004).

use hashbrown::HashMap;

use super::demand::Row;
use super::piece::Knob;
use crate::base::fault::{Fault, Outcome};
use crate::base::limit::graph_limit;
use crate::base::memory::{collected, filled, push};
use crate::base::stop;

/// The right side of a row that asks for nothing.
pub const SLACK: i128 = i128::MIN / 2;
const TOLERANCE: f64 = 1e-7;
/// Prices are rounded to so many parts of 1. Those with small denominators are then exact.
const PARTS: i128 = 720_720 << 10;

pub struct Program {
    costs: Vec<i64>,
    /// Row 2j is the lower bound of the amount j, and row 2j + 1 the upper one.
    pub rows: Vec<Row>,
    numbers: HashMap<Vec<(usize, i64)>, usize>,
    /// The tight rows, and their prices.
    tight: Vec<usize>,
    prices: Vec<f64>,
    /// For each amount, how it grows with the right side of each tight row. Until a pivot changes it, it follows
    /// only the row in its own position, and its list is empty.
    inverse: Vec<Vec<f64>>,
    pub point: Vec<f64>,
    /// Since the last fresh start.
    pivots: usize,
    /// The numbers that `inverse` may still take.
    room: usize,
}

impl Program {
    pub fn new(knobs: &[Knob]) -> Outcome<Self> {
        let mut program = Self {
            costs: collected(knobs.iter().map(|knob| knob.cost))?,
            rows: Vec::new(),
            numbers: HashMap::new(),
            tight: filled(0, knobs.len())?,
            prices: filled(0.0, knobs.len())?,
            inverse: filled(Vec::new(), knobs.len())?,
            point: filled(0.0, knobs.len())?,
            pivots: 0,
            room: 0,
        };
        for (number, knob) in knobs.iter().enumerate() {
            for (sign, least) in [(1, knob.least), (-1, -knob.most)] {
                let row = program.number_of(&[(number, sign)])?;
                program.rows[row].least = least.into();
            }
        }
        program.start_afresh();
        Ok(program)
    }

    /// The row with these terms. A new one asks for nothing.
    pub fn number_of(&mut self, terms: &[(usize, i64)]) -> Outcome<usize> {
        if let Some(&known) = self.numbers.get(terms) {
            return Ok(known);
        }
        self.numbers.try_reserve(1).map_err(|_| Fault::OutOfMemory)?;
        push(&mut self.rows, Row { terms: collected(terms.iter().copied())?, least: SLACK })?;
        self.numbers.insert(collected(terms.iter().copied())?, self.rows.len() - 1);
        Ok(self.rows.len() - 1)
    }

    /// The least and the greatest value that its bounds leave an amount.
    pub fn range(&self, knob: usize) -> (i128, i128) {
        (self.rows[2 * knob].least, -self.rows[2 * knob + 1].least)
    }

    /// Whether some amounts within their bounds keep this row.
    pub fn can_hold(&self, row: &Row) -> bool {
        let best = row.terms.iter().map(|&(knob, factor)| {
            let (least, most) = self.range(knob);
            i128::from(factor) * if factor > 0 { most } else { least }
        });
        best.fold(0, i128::saturating_add) >= row.least
    }

    /// The cost of the point.
    pub fn value(&self) -> f64 {
        self.costs.iter().zip(&self.point).map(|(&cost, amount)| cost as f64 * amount).sum()
    }

    fn start_afresh(&mut self) {
        for (knob, &cost) in self.costs.iter().enumerate() {
            // Equal costs would make ties, among which the pivots could go round for ever.
            let scatter =
                f64::from((knob as u32 + 1).wrapping_mul(0x9e37_79b9)) / f64::from(u32::MAX);
            (self.tight[knob], self.prices[knob]) =
                (2 * knob, cost as f64 + 1e-5 * (1.0 + scatter));
        }
        self.inverse.iter_mut().for_each(Vec::clear);
        (self.pivots, self.room) = (0, 2 * graph_limit());
    }

    /// Moves to the best point. It gives false only if it has proved that there is none.
    pub fn solve(&mut self) -> Outcome<bool> {
        const FAR: f64 = (1 << 24) as f64;
        let size = self.costs.len();
        let is_far = |&row: &usize| self.rows[row].shortfall(&self.point) < -FAR;
        if self.pivots > 2000 + 50 * size || self.tight.iter().any(is_far) {
            self.start_afresh();
        }
        let sides = collected(self.tight.iter().map(|&row| self.rows[row].side()))?;
        for (knob, slopes) in self.inverse.iter().enumerate() {
            let sum = || slopes.iter().zip(&sides).map(|(slope, side)| slope * side).sum();
            self.point[knob] = if slopes.is_empty() { sides[knob] } else { sum() };
        }
        let (mut missed, mut slopes) = (Vec::new(), filled(0.0, size)?);
        for step in 0..1000 + 50 * size {
            stop::check_at(64 * step + 63)?;
            let Some(row) = self.most_missed(&mut missed)? else { break };
            self.slopes(&self.rows[row].terms, &mut slopes);
            let Some(position) = self.leaving(&slopes) else {
                return Ok(!self.is_refuted(row, &slopes)?);
            };
            self.pivot(row, position, &slopes)?;
        }
        Ok(true)
    }

    /// It looks at all rows only once none of those in `missed` is missed any longer.
    fn most_missed(&self, missed: &mut Vec<usize>) -> Outcome<Option<usize>> {
        for _ in 0..2 {
            let mut worst = (0.0, None);
            missed.retain(|&number| {
                let row = &self.rows[number];
                let shortfall = row.shortfall(&self.point);
                let is_missed = shortfall > TOLERANCE + 1e-13 * row.side().abs();
                let distance = shortfall * shortfall / row.terms.len().max(1) as f64;
                if is_missed && distance > worst.0 {
                    worst = (distance, Some(number));
                }
                is_missed
            });
            if worst.1.is_some() {
                return Ok(worst.1);
            }
            missed.try_reserve(self.rows.len())?;
            missed.extend(0..self.rows.len());
        }
        Ok(None)
    }

    /// How a sum grows with the right side of each tight row.
    fn slopes(&self, terms: &[(usize, i64)], slopes: &mut [f64]) {
        slopes.fill(0.0);
        for &(knob, factor) in terms {
            let (own, factor) = (&self.inverse[knob], factor as f64);
            if own.is_empty() {
                slopes[knob] += factor;
            }
            slopes.iter_mut().zip(own).for_each(|(slope, own)| *slope += factor * own);
        }
    }

    /// The tight row whose price is the first to reach 0. Among those that nearly are, the steepest is the most stable.
    fn leaving(&self, slopes: &[f64]) -> Option<usize> {
        let rising =
            slopes.iter().zip(&self.prices).enumerate().filter(|each| *each.1.0 > TOLERANCE);
        let ratios = rising.clone().map(|(_, (slope, price))| (price + 1e-9) / slope);
        let most = ratios.fold(f64::INFINITY, f64::min);
        let near = rising.filter(|(_, (slope, price))| *price / *slope <= most);
        near.max_by(|a, b| a.1.0.total_cmp(b.1.0)).map(|each| each.0)
    }

    fn pivot(&mut self, row: usize, position: usize, slopes: &[f64]) -> Outcome<()> {
        let (size, shortfall) = (slopes.len(), self.rows[row].shortfall(&self.point));
        if self.inverse[position].is_empty() {
            self.room = self.room.checked_sub(size).ok_or(Fault::TooMuchStored)?;
            self.inverse[position].try_reserve_exact(size)?;
            self.inverse[position].extend((0..size).map(|own| f64::from(own == position)));
        }
        let sparse =
            collected(slopes.iter().copied().enumerate().filter(|each| each.1.abs() > 1e-12))?;
        let eliminate = |list: &mut [f64]| {
            let factor = list[position] / slopes[position];
            if 4 * sparse.len() < size {
                sparse.iter().for_each(|&(at, slope)| list[at] -= factor * slope);
            } else {
                list.iter_mut().zip(slopes).for_each(|(own, slope)| *own -= factor * slope);
            }
            list[position] = factor;
            factor
        };
        for (own, amount) in self.inverse.iter_mut().zip(&mut self.point) {
            if own.get(position).is_some_and(|slope| slope.abs() > 1e-12) {
                *amount += shortfall * eliminate(own);
            }
        }
        eliminate(&mut self.prices);
        self.prices.iter_mut().for_each(|price| *price = price.max(0.0));
        (self.tight[position], self.pivots) = (row, self.pivots + 1);
        Ok(())
    }

    /// No whole amounts that keep the rows cost less.
    pub fn bound(&self) -> Outcome<i128> {
        let mut prices = filled(0.0, self.costs.len())?;
        self.slopes(&collected(self.costs.iter().copied().enumerate())?, &mut prices);
        // A bound up to this needs to hold only for amounts that cost less.
        let hoped = (self.value().ceil() as i128).clamp(0, i128::MAX / 2) + 1;
        let priced = self.tight.iter().copied().zip(prices);
        let floor = self.least_cost();
        let ceiling = |knob: usize| match self.costs[knob] {
            0 => i128::MAX,
            cost => (hoped - floor).max(0) / i128::from(cost),
        };
        let gain = self.weighed(priced, PARTS, ceiling)?.unwrap_or(0);
        Ok(floor.saturating_add(-(-gain).div_euclid(PARTS)).min(hoped).max(floor))
    }

    fn least_cost(&self) -> i128 {
        let costs = self.costs.iter().enumerate();
        costs.map(|(knob, &cost)| i128::from(cost) * self.range(knob).0).sum()
    }

    /// Whether a missed row, which no pivot can help, contradicts the tight ones.
    fn is_refuted(&self, row: usize, slopes: &[f64]) -> Outcome<bool> {
        let weights = self.tight.iter().copied().zip(slopes.iter().map(|slope| -slope));
        let excess = self.weighed(weights.chain([(row, 1.0)]), 0, |_| i128::MAX)?;
        Ok(excess > Some(0) || self.rows.iter().any(|row| !self.can_hold(row)))
    }

    /// Adds up rows with these weights, in [`PARTS`]. It gives the least that the costs, times `factor`, can then be
    /// above those of the lower bounds, if no amount is more than `ceiling` above its own. `None` is an overflow.
    fn weighed(
        &self,
        weights: impl Iterator<Item = (usize, f64)>,
        factor: i128,
        ceiling: impl Fn(usize) -> i128,
    ) -> Outcome<Option<i128>> {
        let mut costs = collected(self.costs.iter().map(|&cost| i128::from(cost) * factor))?;
        let add = |sum: i128, a: i128, b: i128| sum.checked_add(a.checked_mul(b)?);
        let sum = || {
            let mut sum = 0;
            // The bounds need no weights, since each amount is then put at its best.
            for (row, weight) in
                weights.filter(|each| each.0 >= 2 * self.costs.len() && each.1 > 0.0)
            {
                let (row, weight) = (&self.rows[row], (weight * PARTS as f64).round() as i128);
                let mut lack = row.least;
                for &(knob, factor) in &row.terms {
                    costs[knob] = add(costs[knob], weight, (-factor).into())?;
                    lack = add(lack, self.range(knob).0, (-factor).into())?;
                }
                sum = add(sum, weight, lack)?;
            }
            costs.iter().enumerate().filter(|each| *each.1 < 0).try_fold(
                sum,
                |sum, (knob, &cost)| {
                    let (least, most) = self.range(knob);
                    add(sum, cost, (most - least).min(ceiling(knob)))
                },
            )
        };
        Ok(sum())
    }
}
