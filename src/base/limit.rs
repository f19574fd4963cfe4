//! The one limit that bounds memory and work.

use std::sync::atomic::{AtomicUsize, Ordering};

use crate::base::fault::{Fault, Outcome};
use crate::base::stop;

/// The corner limit at start-up: 2²⁴, or 256 MiB for one series.
pub const DEFAULT_CORNER_LIMIT: usize = 1 << 24;

static CORNER_LIMIT: AtomicUsize = AtomicUsize::new(DEFAULT_CORNER_LIMIT);

/// The most corners that a result may have. See [`set_corner_limit`].
pub fn corner_limit() -> usize {
    CORNER_LIMIT.load(Ordering::Relaxed)
}

/// Sets the most corners that a result may have, for every thread.
///
/// The limit also bounds the way to a result: an intermediate series may have a quarter more
/// corners, and one operation on series may visit 16 times as many. Past any of these, the
/// operation returns [`Error::LimitReached`](crate::Error::LimitReached).
///
/// ```
/// use dioid::{Counter, Error, Series};
///
/// let (a, b): (Series, Series) = ("[g1.d97]*".parse()?, "[g1.d89]*".parse()?);
/// dioid::set_corner_limit(100);
/// assert!(matches!(a.hadamard_prod(&b), Err(Error::LimitReached { .. })));
/// dioid::set_corner_limit(dioid::DEFAULT_CORNER_LIMIT);
/// assert_eq!(a.hadamard_prod(&b)?.pattern().len(), 185);
/// # Ok::<(), Error>(())
/// ```
pub fn set_corner_limit(corners: usize) {
    CORNER_LIMIT.store(corners, Ordering::Relaxed);
}

/// The most corners in all the series that one operation holds. Some are allowed on top of any
/// limit, so that a tiny limit refuses only series that pass it.
pub fn storage_limit() -> usize {
    corner_limit().saturating_mul(4).saturating_add(1 << 16)
}

/// The most rows, and the most columns, of a matrix.
pub fn row_limit() -> usize {
    corner_limit().max(DEFAULT_CORNER_LIMIT)
}

/// The most transitions of a graph. It may have twice as many places, and all are numbered in 32 bits.
pub fn graph_limit() -> usize {
    row_limit().min(1 << 30)
}

/// The greatest m and b of a variant series. C++ counts them in an `int`.
pub const LONGEST_PERIOD: i64 = i32::MAX as i64 - 1;

/// What one operation may still use.
pub struct Budget {
    room: usize,
    /// The work that is left is `portion` + `reserve`. Each time the portion runs out, the operation
    /// sees if it must stop, and takes another from the reserve.
    portion: usize,
    reserve: usize,
}

impl Budget {
    /// Allowed on top of any limit, so that a tiny limit refuses only results that pass it.
    const SLACK: usize = 1 << 14;
    /// About a millisecond.
    const PORTION: usize = 1 << 17;

    #[inline]
    pub fn new(limit: usize) -> Self {
        let corners = limit.saturating_add(Self::SLACK);
        Self::of(corners.saturating_add(corners / 4), corners.saturating_mul(16))
    }

    #[inline]
    fn of(room: usize, work: usize) -> Self {
        let portion = work.min(Self::PORTION);
        Self { room, portion, reserve: work - portion }
    }

    /// The most corners that one intermediate series may have.
    pub fn room(&self) -> usize {
        self.room
    }

    /// The corners that may still be visited.
    pub fn work(&self) -> usize {
        self.portion + self.reserve
    }

    /// Runs an attempt that may hold `corners` in one series, and visit eight times as many.
    #[inline]
    pub fn lend<T>(&mut self, corners: usize, attempt: impl FnOnce(&mut Self) -> T) -> T {
        let lent = self.work().min(corners * 8);
        let mut loan = Self::of(self.room.min(corners), lent);
        let result = attempt(&mut loan);
        // The portion pays first, so that many short loans still lead to a look for a stop.
        let spent = lent - loan.work();
        let from_portion = spent.min(self.portion);
        self.portion -= from_portion;
        self.reserve -= spent - from_portion;
        result
    }

    #[inline]
    pub fn spend(&mut self, steps: usize) -> Outcome<()> {
        match self.portion.checked_sub(steps) {
            Some(left) => self.portion = left,
            None => self.next_portion(steps)?,
        }
        Ok(())
    }

    #[cold]
    fn next_portion(&mut self, steps: usize) -> Outcome<()> {
        *self = Self::of(self.room, self.work().checked_sub(steps).ok_or(Fault::TooMuchWork)?);
        stop::check()
    }
}
