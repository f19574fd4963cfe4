//! The cheapest design of one piece, by branch and cut.
//!
//! A *branch* is the designs that keep some rows, and has a lower bound from the [linear program](super::program).
//! Where the best point of that lacks tokens on a circuit, all branches learn a row. Where it breaks a clause or is not
//! whole, the branch is split. Otherwise it is a design, and is judged exactly. The search ends when no branch has a
//! bound below the best design.
//!
//! A branch is dropped only if none of its designs meets the target. So the same search goes on for a faster target.

use std::collections::BinaryHeap;

use super::branching::{Branch, Gains, Split, is_whole};
use super::circuits::Circuits;
use super::demand::{Clause, Row, Target};
use super::piece::Piece;
use super::program::{Program, SLACK};
use super::trials::Trials;
use crate::Result;
use crate::base::fault::{Fault, Outcome};
use crate::base::limit::graph_limit;
use crate::base::memory::{collected, push};
use crate::base::stop;

/// After so many rounds of new rows in one branch, it looks whether its turn is over.
const MOST_ROUNDS: usize = 16;

pub struct Search {
    pub trials: Trials,
    circuits: Circuits,
    program: Program,
    /// The right side that each row has for all designs, and the rows that have another at present.
    proved: Vec<i128>,
    changed: Vec<usize>,
    clauses: Vec<Clause>,
    open: BinaryHeap<Branch>,
    /// The part of the last branch that it goes on with.
    at_hand: Option<Branch>,
    gains: Gains,
    /// No design costs less. It is `i128::MAX` if there is none.
    pub bound: i128,
    /// The branches that it has made, those that it has looked at, and its steps in dives.
    made: u64,
    visited: u64,
    dived: u64,
    /// The step at which the present dive is given up.
    dive_end: u64,
}

impl Search {
    pub fn new(mut piece: Piece, target: Target, bound: i128) -> Outcome<Self> {
        let program = Program::new(&piece.knobs)?;
        Ok(Self {
            circuits: Circuits::new(&mut piece)?,
            gains: Gains::new(piece.knobs.len())?,
            trials: Trials::new(piece, target),
            proved: collected(program.rows.iter().map(|row| row.least))?,
            program,
            changed: Vec::new(),
            clauses: Vec::new(),
            open: collected([Branch { bound, ..Branch::default() }])?.into(),
            bound,
            made: 0,
            visited: 0,
            dived: 0,
            dive_end: 0,
            at_hand: None,
        })
    }

    pub fn is_over(&self) -> bool {
        self.bound >= self.trials.best_cost()
    }

    pub fn steps(&self) -> u64 {
        self.visited + self.trials.count
    }

    /// The best design, or else amounts that all designs have.
    pub fn amount(&self, knob: usize) -> i64 {
        self.trials.best.as_ref().map_or(self.floor(knob), |best| best.amounts[knob])
    }

    pub fn floor(&self, knob: usize) -> i64 {
        self.proved[2 * knob].min(self.trials.piece.knobs[knob].most.into()) as i64
    }

    /// All that it has found out about the designs that meet its target.
    pub fn knowledge(&self) -> Outcome<Vec<Clause>> {
        let rows = self.program.rows.iter().zip(&self.proved).filter(|each| *each.1 > SLACK);
        let costs = self.trials.piece.knobs.iter().map(|knob| knob.cost).enumerate();
        let rows = rows.map(|(row, &least)| Row { least, ..row.clone() });
        let rows = rows.chain([Row::new(costs, self.bound)?]).map(|row| vec![row]);
        collected(rows.chain(self.clauses.iter().cloned()))
    }

    pub fn learn(&mut self, clause: Clause) -> Outcome<()> {
        if let [row] = &clause[..] {
            let number = self.number_of(row)?;
            self.proved[number] = self.proved[number].max(row.least);
            self.program.rows[number].least = self.program.rows[number].least.max(row.least);
            return Ok(());
        }
        let implies = |row: &Row, other: &Row| row.terms == other.terms && row.least >= other.least;
        self.clauses
            .retain(|old| !clause.iter().all(|row| old.iter().any(|other| implies(row, other))));
        push(&mut self.clauses, clause)
    }

    fn number_of(&mut self, row: &Row) -> Outcome<usize> {
        self.proved.try_reserve(1)?;
        let number = self.program.number_of(&row.terms)?;
        self.proved.resize(self.program.rows.len(), SLACK);
        Ok(number)
    }

    /// Takes about so many steps. Mostly they go to the lowest bound, but some *dive* on past it, for a good design.
    pub fn advance(&mut self, steps: u64) -> Result<()> {
        let end = self.steps() + steps;
        loop {
            let lowest = self.raise_bound(self.at_hand.as_ref().map_or(i128::MAX, |own| own.bound));
            let start = self.steps();
            if self.is_over() || start >= end {
                return Ok(());
            } else if self.at_hand.is_none() {
                let length = 16 * (self.trials.piece.knobs.len() as u64 + 1);
                self.dive_end = if 4 * self.dived <= start { start + length } else { 0 };
            }
            let Some(branch) = self.at_hand.take().or_else(|| self.open.pop()) else {
                return Ok(());
            };
            let is_diving = start < self.dive_end;
            self.at_hand = self.visit(branch, if is_diving { i128::MAX } else { lowest + 1 })?;
            self.dived += if is_diving { self.steps() - start } else { 0 };
        }
    }

    /// Gives the lowest bound of all branches, of which the one at hand has this one.
    fn raise_bound(&mut self, own: i128) -> i128 {
        let lowest = self.open.peek().map_or(own, |branch| branch.bound.min(own));
        self.bound = self.bound.max(lowest.min(self.trials.best_cost()));
        lowest
    }

    fn keep(&mut self, branch: Branch) -> Outcome<()> {
        if self.open.len() >= graph_limit() {
            return Err(Fault::TooMuchStored);
        }
        self.open.try_reserve(1)?;
        self.made += 1;
        self.open.push(Branch { number: self.made, ..branch });
        Ok(())
    }

    /// Works on a branch until its bound gets to `reach`, or it is split. It then gives the part to go on with.
    fn visit(&mut self, mut branch: Branch, reach: i128) -> Result<Option<Branch>> {
        self.enter(&branch)?;
        self.visited += 1;
        let mut judged = None;
        for round in 0.. {
            stop::check()?;
            if !self.program.solve()? {
                return Ok(None);
            }
            branch.bound = branch.bound.max(self.program.bound()?);
            self.raise_bound(branch.bound);
            if let Some(split) = branch.split.take() {
                self.gains.record(split, self.program.value());
            }
            if branch.bound >= reach.min(self.trials.best_cost()) {
                self.keep(branch)?;
                return Ok(None);
            } else if let Some(rows) = self.broken_clause()? {
                return Ok(self.split_by(branch, &rows)?);
            } else if self.learn_circuits(&branch, round)? {
                self.visited += 1;
                if round >= MOST_ROUNDS {
                    return Ok(Some(branch));
                }
                continue;
            } else if let Some(knob) = self.gains.most_promising(&self.program.point)
                && let Some(sides) = self.sides_round(knob)
            {
                return Ok(self.split_at(branch, knob, sides)?);
            }
            let amounts = collected((0..self.program.point.len()).map(|knob| self.rounded(knob)))?;
            if Some(&amounts) == judged.as_ref() {
                return Ok(self.split_anyhow(branch, &amounts)?);
            }
            self.judge(collected(amounts.iter().copied())?)?;
            judged = Some(amounts);
        }
        Ok(None)
    }

    fn enter(&mut self, branch: &Branch) -> Outcome<()> {
        self.changed.drain(..).for_each(|row| self.program.rows[row].least = self.proved[row]);
        for &(row, least) in &branch.sides {
            self.program.rows[row].least = self.program.rows[row].least.max(least);
            push(&mut self.changed, row)?;
        }
        Ok(())
    }

    /// The rows that can still hold, the cheapest first, of the broken clause that is dearest to mend.
    fn broken_clause(&self) -> Outcome<Option<Vec<Row>>> {
        let (program, knobs) = (&self.program, &self.trials.piece.knobs);
        let price = |row: &Row| {
            let cost = row.terms.iter().map(|term| knobs[term.0].cost).min().unwrap_or(0);
            row.shortfall(&program.point) * cost as f64
        };
        let is_broken =
            |clause: &&Clause| clause.iter().all(|row| row.shortfall(&program.point) > 1e-6);
        let urgency = |clause: &Clause| {
            let open = clause.iter().filter(|row| program.can_hold(row));
            (open.clone().count() <= 1, open.map(price).fold(f64::MAX, f64::min))
        };
        let broken = self.clauses.iter().filter(is_broken).map(|clause| (urgency(clause), clause));
        let worst = broken.max_by(|(a, _), (b, _)| a.0.cmp(&b.0).then(a.1.total_cmp(&b.1)));
        let Some((_, clause)) = worst else { return Ok(None) };
        let mut rows = collected(clause.iter().filter(|row| program.can_hold(row)).cloned())?;
        rows.sort_unstable_by(|a, b| price(a).total_cmp(&price(b)));
        Ok(Some(rows))
    }

    /// Whether it has found a row that the point misses.
    fn learn_circuits(&mut self, branch: &Branch, round: usize) -> Outcome<bool> {
        let is_whole = self.program.point.iter().all(|&amount| is_whole(amount));
        let is_thorough = !is_whole && (branch.sides.is_empty() || round < 1);
        let mut is_new = false;
        for row in self.circuits.missed(&self.program.point, self.trials.target, is_thorough)? {
            let number = self.number_of(&row)?;
            is_new |= row.least > self.program.rows[number].least;
            self.learn(collected([row])?)?;
        }
        Ok(is_new)
    }

    fn judge(&mut self, mut amounts: Vec<i64>) -> Result<()> {
        let Some(mut failure) = self.trials.failure(&amounts)? else { return Ok(()) };
        if self.trials.piece.graph.is_weighted() {
            failure = self.trials.raise_to_the_brink(&mut amounts, failure)?;
        }
        let Trials { piece, target, .. } = &self.trials;
        let clauses = failure.clauses((piece, &self.circuits.needs), &amounts, *target)?;
        Ok(clauses.into_iter().try_for_each(|clause| self.learn(clause))?)
    }

    fn rounded(&self, knob: usize) -> i64 {
        let (least, most) = self.program.range(knob);
        (self.program.point[knob].round() as i128).max(least).min(most) as i64
    }

    /// The whole numbers below and above an amount, if both are within its bounds.
    fn sides_round(&self, knob: usize) -> Option<[i128; 2]> {
        let (below, (least, most)) =
            (self.program.point[knob].floor() as i128, self.program.range(knob));
        (least..most).contains(&below).then_some([below, below + 1])
    }

    fn split_at(
        &mut self,
        branch: Branch,
        knob: usize,
        sides: [i128; 2],
    ) -> Outcome<Option<Branch>> {
        let (amount, value) = (self.program.point[knob], self.program.value());
        let part = |is_up: bool, side: i128| {
            let split = Split { knob, is_up, distance: (side as f64 - amount).abs(), value };
            let own = if is_up { (2 * knob, side) } else { (2 * knob + 1, -side) };
            branch.with(own).map(|part| Branch { split: Some(split), ..part })
        };
        self.keep(part(false, sides[0])?)?;
        part(true, sides[1]).map(Some)
    }

    /// Into a part for each row, in which that one holds and those before it do not.
    fn split_by(&mut self, mut rest: Branch, rows: &[Row]) -> Outcome<Option<Branch>> {
        let mut first = None;
        for row in rows {
            let number = self.number_of(row)?;
            if row.least <= self.program.rows[number].least {
                // The pivots have gone wrong, or the point would keep this row.
                let amounts =
                    collected((0..self.program.point.len()).map(|knob| self.rounded(knob)))?;
                let other = self.split_anyhow(rest, &amounts)?;
                first.map(|first| self.keep(first)).transpose()?;
                return Ok(other);
            }
            let (part, opposite) = (rest.with((number, row.least))?, row.opposite()?);
            rest = rest.with((self.number_of(&opposite)?, opposite.least))?;
            if first.is_some() {
                self.keep(part)?;
            } else {
                first = Some(part);
            }
        }
        Ok(first)
    }

    /// For numbers so large that floating point tells nothing new: it narrows some amount down to this one.
    fn split_anyhow(&mut self, branch: Branch, amounts: &[i64]) -> Outcome<Option<Branch>> {
        let ranges = (0..amounts.len()).map(|knob| (knob, self.program.range(knob)));
        if let Some((knob, (_, most))) = ranges.into_iter().find(|(_, (least, most))| least < most)
        {
            let below = i128::from(amounts[knob]).min(most - 1);
            self.keep(branch.with((2 * knob, below + 1))?)?;
            return branch.with((2 * knob + 1, -below)).map(Some);
        }
        let keeps = |clause: &Clause| clause.iter().any(|row| row.holds(amounts));
        if self.program.rows.iter().all(|row| row.holds(amounts)) && self.clauses.iter().all(keeps)
        {
            let bound = self.trials.piece.cost(amounts);
            self.keep(Branch { bound, ..branch })?;
        }
        Ok(None)
    }
}
