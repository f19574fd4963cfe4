//! Finds where the gap between two counters, upper(t) − lower(t), exceeds a level.
//!
//! The two cursors leapfrog: one moves straight to where it could make the gap wide enough, and the
//! other catches up in time. When nearly equal throughputs make that slow, [`super::lattice`] gives
//! the answer outright. Both counters must be finite at the times searched.

use super::lattice;
use crate::base::fault::Outcome;
use crate::base::limit::Budget;
use crate::base::word::{Wide, Word};
use crate::kernel::cursor::Cursor;
use crate::kernel::curve::Curve;

/// Rounds of leapfrog that cost about as much as the lattice search does for one pair of corners.
const ROUNDS_PER_PAIR: usize = 64;
/// A round moves two cursors, and stands for its share of a lattice search too.
const WORK_PER_ROUND: usize = 4;

/// Charges the latest rounds. Gives the start of the common regime once all `rounds` together have
/// cost as much as a lattice search would.
#[cold]
fn lattice_pays<W: Word>(
    upper: Curve<W>,
    lower: Curve<W>,
    rounds: usize,
    budget: &mut Budget,
) -> Outcome<Option<W>> {
    budget.spend(ROUNDS_PER_PAIR * WORK_PER_ROUND)?;
    let pairs = upper.pattern().len().saturating_mul(lower.pattern().len());
    let pays = pairs > 0 && rounds / ROUNDS_PER_PAIR >= pairs;
    Ok(pays.then(|| upper.regime_start().max(lower.regime_start())))
}

/// A search through the times in (`after`, `until`]. The end that it starts from moves with it.
#[derive(Clone, Copy)]
pub struct Search<'a, W, const BACKWARD: bool> {
    upper: Cursor<'a, W>,
    lower: Cursor<'a, W>,
    pub after: W,
    pub until: W,
}

/// Earliest first. It stands at `after` + 1.
pub type Forward<'a, W> = Search<'a, W, false>;
/// Latest first. It stands at `until`.
pub type Backward<'a, W> = Search<'a, W, true>;

impl<'a, W: Word, const BACKWARD: bool> Search<'a, W, BACKWARD> {
    #[inline(always)]
    pub fn new(upper: Curve<'a, W>, lower: Curve<'a, W>, after: W, until: W) -> Outcome<Self> {
        let before = if BACKWARD { until - W::ONE } else { after };
        let (upper, lower) = (Cursor::past(upper, before)?, Cursor::past(lower, before)?);
        Ok(Self { upper, lower, after, until })
    }

    #[inline(always)]
    pub fn gap(&self) -> W {
        self.upper.here.g - self.lower.here.g
    }
}

impl<W: Word> Forward<'_, W> {
    /// Moves to the next time at which the gap exceeds `level`. After false, the search is spent.
    #[inline(always)]
    pub fn exceed(&mut self, level: W, budget: &mut Budget) -> Outcome<bool> {
        let mut rounds = 0;
        while self.gap() <= level {
            rounds += 1;
            let (upper, lower) = (self.upper.curve, self.lower.curve);
            if rounds % ROUNDS_PER_PAIR == 0
                && lattice_pays(upper, lower, rounds, budget)?
                    .is_some_and(|start| start <= self.after)
            {
                match lattice::first_excess(upper, lower, level, self.after)? {
                    Some(after) if after < self.until.into() => {
                        *self = Self::new(upper, lower, W::from_wide(after)?, self.until)?;
                        break;
                    }
                    _ => return Ok(false),
                }
            }
            self.upper.pass_value(self.lower.here.g + level)?;
            self.after = self.upper.after;
            if self.after >= self.until {
                return Ok(false);
            }
            self.lower.pass_time(self.after)?;
        }
        budget.spend(rounds % ROUNDS_PER_PAIR * WORK_PER_ROUND)?;
        Ok(true)
    }

    /// The widest gap. A long run of ever wider gaps is cut short by bisecting on the level.
    pub fn widest(mut self, budget: &mut Budget) -> Outcome<W> {
        const RECORDS_BEFORE_BISECTION: usize = 64;
        for _ in 0..RECORDS_BEFORE_BISECTION {
            let widest = self.gap();
            if !self.exceed(widest, budget)? {
                return Ok(widest);
            }
        }
        let mut stride = W::ONE;
        while stride > W::ZERO {
            let mut probe = self;
            if probe.exceed(self.gap() + stride - W::ONE, budget)? {
                self = probe;
                stride = (stride + stride).within_reach()?;
            } else {
                stride = stride / W::from(2);
            }
        }
        Ok(self.gap())
    }
}

impl<W: Word> Backward<'_, W> {
    /// Moves back to the latest time at which the gap exceeds `level`. After false, the search is
    /// spent.
    #[inline(always)]
    pub fn exceed(&mut self, level: W, budget: &mut Budget) -> Outcome<bool> {
        let mut rounds = 0;
        while self.gap() <= level {
            rounds += 1;
            let (upper, lower) = (self.upper.curve, self.lower.curve);
            if rounds % ROUNDS_PER_PAIR == 0
                && let Some(start) = lattice_pays(upper, lower, rounds, budget)?
                && start < self.until
            {
                let found = lattice::last_excess(upper, lower, level, self.until)?;
                let time = found.unwrap_or(Wide::MIN).max(start.into());
                if time <= self.after.into() {
                    return Ok(false);
                }
                *self = Self::new(upper, lower, self.after, W::from_wide(time)?)?;
                continue;
            }
            let low_enough = self.upper.here.g - level - W::ONE;
            if !self.lower.back_to_value(low_enough)? || self.lower.here.d <= self.after {
                return Ok(false);
            }
            self.until = self.lower.here.d;
            self.upper.back_to_time(self.until)?;
        }
        budget.spend(rounds % ROUNDS_PER_PAIR * WORK_PER_ROUND)?;
        Ok(true)
    }
}
