//! Solves x = Ax ⊕ b for variant series by expanding the graph to one with ordinary places.
//!
//! Give each transition a period, such that one period upstream of each place makes one downstream.
//! A term at position p + period·q of a transition becomes a term at q of a transition for the phase
//! p. A place takes each phase to one phase, whatever q is, so it becomes an ordinary place for each.
//! Only the phases that an input reaches are made, and each run of b's columns is one input.
//!
//! That costs the phases times the inputs, which for a few clocks of long period is far more than
//! elimination. So the two take turns.

use std::collections::HashMap;

use super::allowance::{Allowance, lcm, times};
use super::columns::Columns;
use super::runs::{Cell, Extent, Run};
use super::stairs::{Slice, Stairs};
use super::{Kind, Side, VariantSeries};
use crate::base::corner::Corner;
use crate::base::memory::{collected, filled, push};
use crate::base::sort;
use crate::base::word::Integer;
use crate::matrix::row::{Row, Tally, empty_rows, refusal};
use crate::matrix::solve::elimination::{Equations, eliminate};
use crate::{Counter, Matrix, Monomial, Result, Series};

type Rows = Vec<Row<VariantSeries>>;

/// The least solution for a strongly connected A, or `None` if only elimination is left.
pub fn solve(equations: Equations<'_, VariantSeries>, tally: &mut Tally) -> Result<Option<Rows>> {
    /// The nanoseconds of elimination's first turn, for each entry.
    const FIRST_TURN: usize = 40_000;
    let Equations { a, b, .. } = equations;
    let entries =
        || a.iter().flatten().map(|entry| entry.1).chain(b.iter().flatten().map(|entry| &entry.1));
    let kind = entries().find_map(VariantSeries::kind).unwrap_or(Kind::Event);
    if entries().any(|entry| entry.is_top() || entry.require(kind).is_err()) {
        return Ok(None);
    }
    let Some(periods) = tally.turn(None, |_| periods(a))? else { return Ok(None) };
    let mut time = FIRST_TURN * entries().count().min(256);
    loop {
        if let Some(x) = tally.turn(Some(time), |tally| eliminate(equations, tally).map(Some))? {
            return Ok(Some(x));
        }
        time = time.saturating_mul(4);
        let (mut allowance, work) = (Allowance::new(kind), time / Allowance::NANOSECONDS);
        let expanded = |tally: &mut Tally| {
            allowance.lend(work, |allowance| {
                Expansion::new(allowance, a, &periods)?.solve(allowance, equations, tally)
            })
        };
        if let Some(x) = tally.turn(None, expanded)? {
            return Ok(Some(x));
        }
        if work >= allowance.work() {
            return Ok(None);
        }
    }
}

/// A fraction in lowest terms.
type Rate = (i64, i64);

fn scaled((up, down): Rate, (by, over): Rate) -> Result<Rate> {
    let common = by.gcd(over);
    let (by, over) = (by / common, over / common);
    let (first, second) = (up.gcd(over), by.gcd(down));
    Ok((times(up / first, by / second)?, times(down / second, over / first)?))
}

/// The least periods, unless the gains around some circuit do not multiply to 1. The gains fix each
/// period as a fraction of the first. The least scale then makes each a whole number of the rises
/// of the places that lead to it.
fn periods(a: &[Row<&VariantSeries>]) -> Result<Option<Vec<i64>>> {
    let (mut rates, mut open, mut scale) =
        (filled(None, a.len()).map_err(refusal)?, vec![(0, (1, 1))], 1);
    rates[0] = Some((1, 1));
    while let Some((to, rate)) = open.pop() {
        for &(from, entry) in &a[to] {
            let (rise, span) = entry.gain();
            let laps = scaled(rate, (1, rise))?;
            scale = lcm(scale, laps.1)?;
            let upstream = scaled(laps, (span, 1))?;
            match rates[from].replace(upstream) {
                None => push(&mut open, (from, upstream)).map_err(refusal)?,
                Some(known) if known != upstream => return Ok(None),
                Some(_) => {}
            }
        }
    }
    let mut periods = Vec::new();
    for rate in rates.into_iter().flatten() {
        push(&mut periods, scaled(rate, (scale, 1))?.0).map_err(refusal)?;
    }
    Ok(Some(periods))
}

struct Expansion {
    /// For each transition. An entry that is periodic adds one, with the loop r.
    periods: Vec<i64>,
    /// The terms of the places that leave each transition, with the transition that they lead to.
    leaving: Vec<Row<Slice>>,
    /// The transition and the phase of each ordinary transition, and the reverse.
    nodes: Vec<(usize, i64)>,
    numbers: HashMap<(usize, i64), usize>,
    /// Those of b: an ordinary transition, the number of an input, and a series.
    inputs: Vec<(usize, usize, Series)>,
    input_count: usize,
}

/// A column of b, as inputs.
struct Source {
    column: usize,
    /// One span of the column makes so many periods of each transition.
    laps: i64,
    span: i64,
    inputs: Vec<Run<usize>>,
}

impl Expansion {
    /// What a transition costs for one input, in corners.
    const COST: usize = 2 * Allowance::OVERHEAD;

    fn new(allowance: &mut Allowance, a: &[Row<&VariantSeries>], periods: &[i64]) -> Result<Self> {
        let mut net = Self {
            periods: collected(periods.iter().copied()).map_err(refusal)?,
            leaving: empty_rows(a.len())?,
            nodes: Vec::new(),
            numbers: HashMap::new(),
            inputs: Vec::new(),
            input_count: 0,
        };
        for (to, row) in a.iter().enumerate() {
            for &(from, entry) in row {
                allowance.spend(Self::COST + entry.stored().size())?;
                net.add_entry(allowance.kind, [from, to], entry)?;
            }
        }
        Ok(net)
    }

    fn add_entry(
        &mut self,
        kind: Kind,
        [from, to]: [usize; 2],
        entry: &VariantSeries,
    ) -> Result<()> {
        let (outline, added) = (entry.outline(kind, entry.near_side())?, self.periods.len());
        let shift = |by: Corner| Slice {
            stairs: Stairs::single((1, 1), kind.sign() * i128::from(kind.varying(by))),
            exponent: kind.fixed(by),
        };
        // The added transition has the loop r, and so stands on the side of q that the star does.
        let (pattern, identity, like) = match outline.side {
            Side::Left => ([from, added], [added, to], to),
            Side::Right => ([added, to], [from, added], from),
        };
        let mut links = Vec::new();
        if let Some(period) = outline.period {
            let like = self.periods[like];
            push(&mut self.periods, like).map_err(refusal)?;
            push(&mut self.leaving, Vec::new()).map_err(refusal)?;
            links.extend([(identity, shift(Corner::E)), ([added, added], shift(period))]);
        }
        let ends = |index: usize| if index < outline.start { [from, to] } else { pattern };
        let terms =
            outline.slices.into_iter().enumerate().map(|(index, slice)| (ends(index), slice));
        let mut all = links.into_iter().chain(terms);
        all.try_for_each(|([from, to], slice)| push(&mut self.leaving[from], (to, slice)))
            .map_err(refusal)
    }

    fn node(&mut self, transition: usize, phase: i64) -> Result<usize> {
        self.numbers.try_reserve(1).map_err(refusal)?;
        let number = *self.numbers.entry((transition, phase)).or_insert(self.nodes.len());
        if number == self.nodes.len() {
            push(&mut self.nodes, (transition, phase)).map_err(refusal)?;
        }
        Ok(number)
    }

    /// Makes inputs of the entries of one column of b, unless their gains do not fit together.
    fn add_source(
        &mut self,
        allowance: &mut Allowance,
        entries: &[(usize, usize, &VariantSeries)],
    ) -> Result<Option<Source>> {
        let (mut span, mut rate, mut views) = (1, None, Vec::new());
        for &(_, transition, entry) in entries {
            let (rise, own_span) = entry.gain();
            let laps = scaled((rise, 1), (1, self.periods[transition]))?;
            let (wanted, own_rate) = (times(own_span, laps.1)?, scaled(laps, (1, own_span))?);
            span = lcm(span, wanted)?;
            if *rate.get_or_insert(own_rate) != own_rate {
                return Ok(None);
            }
            push(&mut views, (transition, entry.view(allowance, false)?)).map_err(refusal)?;
        }
        let (mut inputs, mut k) = (Vec::new(), 0);
        while k < span {
            let mut shared = Extent::ALL;
            for (transition, view) in &views {
                let ((column, extent), period) =
                    (view.column(allowance, k)?, self.periods[*transition]);
                shared = shared.shared_with(extent);
                for (phase, terms) in
                    allowance.split(&column, (period, 1), |n| Cell::alone(n, period))?
                {
                    let input = (self.node(*transition, phase as i64)?, self.input_count, terms);
                    push(&mut self.inputs, input).map_err(refusal)?;
                }
            }
            let last = k + shared.after.min(span - 1 - k);
            push(&mut inputs, Run { last, value: self.input_count }).map_err(refusal)?;
            (self.input_count, k) = (self.input_count + 1, last + 1);
        }
        let laps = scaled(rate.unwrap_or((1, 1)), (span, 1))?.0;
        Ok(Some(Source { column: entries[0].0, laps, span, inputs }))
    }

    /// The ordinary places, over all the phases that the inputs reach.
    fn places(&mut self, allowance: &mut Allowance) -> Result<Matrix> {
        let (kind, leaving) = (allowance.kind, std::mem::take(&mut self.leaving));
        let (mut places, mut from) = (Vec::new(), 0);
        while let Some(&(transition, phase)) = self.nodes.get(from) {
            allowance
                .spend(Self::COST.saturating_mul(self.input_count + leaving[transition].len()))?;
            for (to, slice) in &leaving[transition] {
                let (term, _) = slice.response(kind, phase).map_err(refusal)?;
                let cell = Cell::alone(kind.position(term).unwrap_or(0) as i64, self.periods[*to]);
                let term = kind.moved(term, |_| cell.laps.into()).map_err(refusal)?;
                push(&mut places, (self.node(*to, cell.index as i64)?, from, term))
                    .map_err(refusal)?;
            }
            from += 1;
        }
        let mut a = Matrix::epsilon(self.nodes.len(), self.nodes.len())?;
        for (to, from, term) in places {
            a.set(to, from, a.at(to, from).oplus(&Monomial(term))?)?;
        }
        Ok(a)
    }

    fn solve(
        mut self,
        allowance: &mut Allowance,
        Equations { b, wanted, .. }: Equations<'_, VariantSeries>,
        tally: &mut Tally,
    ) -> Result<Option<Rows>> {
        let rows = b.iter().enumerate();
        let entries = rows.flat_map(|(i, row)| row.iter().map(move |(j, entry)| (*j, i, entry)));
        let (mut entries, mut sources) = (collected(entries).map_err(refusal)?, Vec::new());
        sort::by_key(&mut entries, |entry| (entry.0, entry.1)).map_err(refusal)?;
        for column in entries.chunk_by(|x, y| x.0 == y.0) {
            let Some(source) = self.add_source(allowance, column)? else { return Ok(None) };
            push(&mut sources, source).map_err(refusal)?;
        }
        let places = self.places(allowance)?;
        let mut inputs = Matrix::epsilon(self.nodes.len(), self.input_count)?;
        for (node, input, terms) in self.inputs {
            inputs.set(node, input, terms)?;
        }
        let firings = places.solve(&inputs)?;

        let mut nodes = collected(self.nodes.into_iter().zip(0..)).map_err(refusal)?;
        sort::by_key(&mut nodes, |node| node.0).map_err(refusal)?;
        let mut x = empty_rows(b.len())?;
        let rows = x.iter_mut().zip(nodes.chunk_by(|x, y| x.0.0 == y.0.0));
        for (row, own) in rows.filter(|(_, own)| wanted[own[0].0.0]) {
            let period = self.periods[own[0].0.0];
            for source in &sources {
                let entry =
                    source.response(&mut Allowance::new(allowance.kind), period, own, &firings)?;
                tally.add(row, source.column, entry)?;
            }
        }
        Ok(Some(x))
    }
}

impl Source {
    /// Folds the firings of the phases of one transition back into a variant series.
    fn response(
        &self,
        allowance: &mut Allowance,
        period: i64,
        nodes: &[((usize, i64), usize)],
        firings: &Matrix,
    ) -> Result<VariantSeries> {
        let gain = (times(self.laps, period)?, self.span);
        let columns = Columns::tabulated(allowance, gain, |allowance, k| {
            let cell = Cell::among(&self.inputs, self.span, k);
            let input = self.inputs[cell.index].value;
            let parts = nodes.iter().map(|&((_, phase), node)| (phase, firings.at(node, input)));
            let sum = allowance.interleaved(collected(parts).map_err(refusal)?, period)?;
            Ok((sum, cell.extent))
        })?;
        VariantSeries::new(allowance, columns, false)
    }
}
