//! The bare faults that kernels raise.

/// An error without its context: one byte, so that it costs the inner loops nothing.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fault {
    Overflow,
    LimitReached,
    OutOfMemory,
    DualResidualUndefined,
    NonCausalStar,
    NegativePeriod,
    NoFirstCorner,
}

/// The result of a kernel.
pub type Outcome<T> = Result<T, Fault>;

impl From<std::collections::TryReserveError> for Fault {
    fn from(_: std::collections::TryReserveError) -> Self {
        Self::OutOfMemory
    }
}
