//! The budget of one operation on variant series, and the ordinary operations that it pays for.

use super::Kind;
use crate::base::fault::Fault;
use crate::base::limit::{Budget, corner_limit, storage_limit};
use crate::base::stop;
use crate::base::word::Integer;
use crate::counter::Sealed;
use crate::kernel::operation::Operation;
use crate::kernel::widths::on_either_width_within;
use crate::matrix::dioid::Dioid;
use crate::matrix::row::refusal;
use crate::{INFINITY, Matrix, Result, Series};

/// The axis of one operation, and what it may still use.
pub struct Allowance {
    pub kind: Kind,
    /// In corners visited.
    work: usize,
    /// In corners kept.
    room: usize,
    /// Whether this is one turn of several, which may be given up.
    is_turn: bool,
}

impl Allowance {
    /// What a call on series costs beside their corners, in corners.
    pub const OVERHEAD: usize = 16;
    /// About how long the visit of a corner takes.
    pub const NANOSECONDS: usize = 8;

    pub fn new(kind: Kind) -> Self {
        Self {
            kind,
            work: Budget::new(corner_limit()).work(),
            room: storage_limit(),
            is_turn: false,
        }
    }

    pub fn without_limit(kind: Kind) -> Self {
        Self { kind, work: usize::MAX, room: usize::MAX, is_turn: false }
    }

    pub fn run<T>(
        kind: Kind,
        name: &'static str,
        run: impl FnOnce(&mut Self) -> Result<T>,
    ) -> Result<T> {
        run(&mut Self::new(kind)).map_err(|error| error.during(name))
    }

    pub fn work(&self) -> usize {
        self.work
    }

    /// Runs an attempt that may do only so much work. It is charged only if it succeeds.
    pub fn lend<T>(
        &mut self,
        work: usize,
        attempt: impl FnOnce(&mut Self) -> Result<T>,
    ) -> Result<T> {
        let lent = work.min(self.work);
        let mut loan = Self { work: lent, is_turn: self.is_turn || lent < self.work, ..*self };
        let result = attempt(&mut loan)?;
        (self.work, self.room) = (self.work - (lent - loan.work), loan.room);
        Ok(result)
    }

    #[inline]
    pub fn spend(&mut self, corners: usize) -> Result<()> {
        self.work = self.work.checked_sub(corners).ok_or_else(|| refusal(Fault::TooMuchWork))?;
        stop::check().map_err(refusal)
    }

    /// The least solution of x = ax ⊕ b, unless that takes much longer than this turn may.
    pub fn solve(&self, a: &Matrix, b: &Matrix) -> Result<Matrix> {
        let patience = self.is_turn.then(|| self.work.saturating_mul(Self::NANOSECONDS));
        a.least_solution(b, None, patience).map_err(|error| {
            match self.is_turn && error.is_for_size() {
                true => refusal(Fault::TooMuchWork),
                false => error,
            }
        })
    }

    /// Counts the memory of so many corners.
    pub fn keep(&mut self, corners: usize) -> Result<()> {
        self.room = self.room.checked_sub(corners).ok_or_else(|| refusal(Fault::TooMuchStored))?;
        Ok(())
    }

    /// An operation on ordinary series, which is charged by the sizes of its operands and result.
    pub fn apply(&mut self, operation: Operation, a: &Series, b: &Series) -> Result<Series> {
        let (limit, curves) = (corner_limit(), [a.curve(), b.curve()]);
        let (short, long) = (a.size().min(b.size()), a.size().max(b.size()));
        let is_merge =
            operation.operands() == 1 || matches!(operation, Operation::Sum | Operation::Meet);
        // A few copies are merged one by one, and many in vector lanes.
        let passes = if is_merge { 1 } else { 1 + short.min(16) / 2 + short / 64 };
        self.spend(
            passes.saturating_mul(short + long).min(limit.max(short + long)) + Self::OVERHEAD,
        )?;
        let result = match on_either_width_within(limit.min(self.work), operation, curves) {
            Err(Fault::LimitReached) if self.work < limit => Err(Fault::TooMuchWork),
            result => result,
        };
        let result = result.map_err(refusal)?;
        self.spend(result.corners.len())?;
        Ok(Series(result))
    }

    /// The sum or the meet of a term for each item, or ε if there is none. The list is halved, or the
    /// growing result would be read once for every term.
    pub fn joined<T>(
        &mut self,
        operation: Operation,
        items: &[T],
        term: &impl Fn(&mut Self, &T) -> Result<Series>,
    ) -> Result<Series> {
        match items {
            [] => Ok(Series::epsilon()),
            [item] => term(self, item),
            _ => {
                let (early, late) = items.split_at(items.len() / 2);
                let early = self.joined(operation, early, term)?;
                let late = self.joined(operation, late, term)?;
                self.apply(operation, &early, &late)
            }
        }
    }
}

/// a·b, for rises and spans.
pub fn times(a: i64, b: i64) -> Result<i64> {
    a.checked_mul(b)
        .filter(|&product| product != INFINITY)
        .ok_or_else(|| refusal(Fault::PeriodTooLong))
}

/// The least common multiple of two rises or spans.
pub fn lcm(a: i64, b: i64) -> Result<i64> {
    times(a, b / b.gcd(a))
}
