//! Tries designs on a piece, and remembers how they did.

use hashbrown::HashMap;

use super::demand::Target;
use super::judge::Verdict;
use super::piece::Piece;
use crate::Result;
use crate::base::fault::Fault;
use crate::base::limit::graph_limit;
use crate::base::memory::{collected, filled};
use crate::graph::Fraction;

/// A design that meets the target.
#[derive(Clone)]
pub struct Found {
    pub amounts: Vec<i64>,
    pub cost: i128,
    pub cycle_time: Option<Fraction>,
}

pub struct Trials {
    pub piece: Piece,
    pub target: Target,
    /// The cheapest so far.
    pub best: Option<Found>,
    verdicts: HashMap<Vec<i64>, Verdict>,
    /// The numbers that those hold.
    stored: usize,
    /// How many designs it has solved.
    pub count: u64,
}

impl Trials {
    pub fn new(piece: Piece, target: Target) -> Self {
        Self { piece, target, best: None, verdicts: HashMap::new(), stored: 0, count: 0 }
    }

    pub fn aim(&mut self, target: Target) {
        self.target = target;
        self.best.take_if(|best| !target.admits(best.cycle_time));
    }

    pub fn best_cost(&self) -> i128 {
        self.best.as_ref().map_or(i128::MAX, |best| best.cost)
    }

    /// The verdict on a design, if it misses the target.
    pub fn failure(&mut self, amounts: &[i64]) -> Result<Option<Verdict>> {
        let copy = || collected(amounts.iter().copied());
        if !self.verdicts.contains_key(amounts) {
            let verdict = Verdict::of(&mut self.piece, amounts)?;
            if self.stored > graph_limit() / 2 {
                (self.verdicts, self.stored) = (HashMap::new(), 0);
            }
            self.stored += amounts.len() + verdict.arcs().count() + 16;
            self.count += 1;
            self.verdicts.try_reserve(1).map_err(|_| Fault::OutOfMemory)?;
            self.verdicts.insert(copy()?, verdict);
        }
        let (verdict, cost) = (&self.verdicts[amounts], self.piece.cost(amounts));
        if !verdict.meets(self.target) {
            return Ok(Some(verdict.clone()));
        } else if cost <= self.best_cost() {
            self.best = Some(Found { amounts: copy()?, cost, cycle_time: verdict.cycle_time });
        }
        Ok(None)
    }

    /// The knobs on the circuit of a failure, of which more does no harm.
    pub fn remedies(&self, failure: &Verdict) -> impl Iterator<Item = usize> {
        let knobs = failure.arcs().filter_map(|arc| self.piece.knob_of(arc));
        knobs.map(|(knob, _)| knob).filter(|&knob| self.piece.knobs[knob].is_monotone)
    }

    /// Raises a design that fails, until one more step on any knob of its circuit would do. The larger the design,
    /// the more others its failure rules out.
    pub fn raise_to_the_brink(
        &mut self,
        amounts: &mut [i64],
        mut failure: Verdict,
    ) -> Result<Verdict> {
        let mut strides = filled(1i64, amounts.len())?;
        let mut enough = collected(self.piece.knobs.iter().map(|knob| knob.most + 1))?;
        loop {
            let open = self.remedies(&failure).find(|&knob| amounts[knob] + 1 < enough[knob]);
            let Some(knob) = open else { return Ok(failure) };
            let before = amounts[knob];
            amounts[knob] += strides[knob].min((enough[knob] - before) / 2);
            match self.failure(amounts)? {
                Some(next) => (failure, strides[knob]) = (next, strides[knob].saturating_mul(3)),
                None => enough[knob] = std::mem::replace(&mut amounts[knob], before),
            }
        }
    }
}
