//! The bare faults that kernels raise.

/// An error without its context: one byte, so that it costs the inner loops nothing.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fault {
    Overflow,
    /// Too many corners in one series.
    LimitReached,
    TooMuchWork,
    /// Too many corners in all the series that an operation holds.
    TooMuchStored,
    TooManyRows,
    PeriodTooLong,
    /// Too many transitions, places or dates.
    GraphTooLarge,
    /// Too many firings in one iteration of a weighted graph.
    IterationTooLong,
    Stopped,
    OutOfMemory,
    DualResidualUndefined,
    NonCausalStar,
    NegativePeriod,
    NoFirstCorner,
}

impl Fault {
    /// Whether a larger allowance might have let the work through.
    pub fn is_exhaustion(self) -> bool {
        matches!(self, Self::LimitReached | Self::TooMuchWork)
    }
}

/// The result of a kernel.
pub type Outcome<T> = Result<T, Fault>;

impl From<std::collections::TryReserveError> for Fault {
    fn from(_: std::collections::TryReserveError) -> Self {
        Self::OutOfMemory
    }
}
