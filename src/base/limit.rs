//! The one limit that bounds memory and work.

use std::sync::atomic::{AtomicUsize, Ordering};

use crate::base::fault::{Fault, Outcome};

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

/// What one operation may still use.
pub struct Budget {
    room: usize,
    work: usize,
}

impl Budget {
    /// Allowed on top of any limit, so that a tiny limit refuses only results that pass it.
    const SLACK: usize = 1 << 14;

    pub fn new(limit: usize) -> Self {
        let corners = limit.saturating_add(Self::SLACK);
        Self { room: corners.saturating_add(corners / 4), work: corners.saturating_mul(16) }
    }

    /// The most corners that one intermediate series may have.
    pub fn room(&self) -> usize {
        self.room
    }

    /// Runs an attempt that may hold `corners` in one series, and visit eight times as many.
    #[inline]
    pub fn lend<T>(&mut self, corners: usize, attempt: impl FnOnce(&mut Self) -> T) -> T {
        let lent = self.work.min(corners * 8);
        let mut loan = Self { room: self.room.min(corners), work: lent };
        let result = attempt(&mut loan);
        self.work -= lent - loan.work;
        result
    }

    pub fn spend(&mut self, steps: usize) -> Outcome<()> {
        self.work = self.work.checked_sub(steps).ok_or(Fault::LimitReached)?;
        Ok(())
    }
}
