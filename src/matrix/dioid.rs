//! What the matrix algebra needs of its entries.

use crate::base::corner::Corner;
use crate::base::fault::Fault;
use crate::counter::Sealed;
use crate::kernel::operation::Operation;
use crate::kernel::widths::{on_either_width_within, precedes};
use crate::{Counter, Result, Series, corner_limit};

pub(crate) trait Dioid: Sized + Send + Sync {
    fn zero() -> Self;
    fn one() -> Self;
    fn greatest() -> Result<Self>;
    fn is_zero(&self) -> bool;
    /// The corners stored.
    fn size(&self) -> usize;
    fn operate(&self, operation: Operation, other: &Self) -> Result<Self>;
    /// The same, if its estimated nanoseconds are at most `time`, from which they are then taken.
    fn operate_within(&self, time: &mut usize, operation: Operation, other: &Self) -> Result<Self>;
    fn is_below(&self, other: &Self) -> Result<bool>;
    /// A clone that can report a lack of memory.
    fn copy(&self) -> Result<Self>;

    fn times(&self, other: &Self) -> Result<Self> {
        self.operate(Operation::Product, other)
    }

    /// The logarithm of its greatest γ exponent to the base 1000, by which elimination ranks loops.
    fn scale(&self) -> u32 {
        0
    }

    /// Whether it gives fewer events than it takes.
    fn makes_batches(&self) -> bool {
        false
    }
}

impl Dioid for Series {
    fn zero() -> Self {
        Self::epsilon()
    }

    fn one() -> Self {
        Self::e()
    }

    fn greatest() -> Result<Self> {
        Self::from_corner(Corner::TOP)
    }

    fn is_zero(&self) -> bool {
        self.is_epsilon()
    }

    fn size(&self) -> usize {
        self.curve().len()
    }

    #[inline]
    fn operate(&self, operation: Operation, other: &Self) -> Result<Self> {
        operation.apply(self.curve(), other.curve()).map(Self)
    }

    fn copy(&self) -> Result<Self> {
        self.curve().to_staircase().map(Self).map_err(|fault| fault.during("copy"))
    }

    fn operate_within(&self, time: &mut usize, operation: Operation, other: &Self) -> Result<Self> {
        const PER_CALL: usize = 150;
        const PER_CORNER: usize = 16;
        let (limit, curves) =
            (corner_limit().min(*time / PER_CORNER), [self.curve(), other.curve()]);
        let blame = |fault: Fault| fault.during(operation.name());
        let result = Self(on_either_width_within(limit, operation, curves).map_err(blame)?);
        let passes = if operation == Operation::Sum { 1 } else { self.size().min(other.size()) };
        let cost = (self.size() + other.size() + result.size()).saturating_mul(PER_CORNER + passes);
        let left = time.checked_sub(cost.saturating_add(PER_CALL));
        *time = left.ok_or_else(|| blame(Fault::TooMuchWork))?;
        Ok(result)
    }

    fn is_below(&self, other: &Self) -> Result<bool> {
        precedes(self.curve(), other.curve()).map_err(|fault| fault.during("compare"))
    }

    fn scale(&self) -> u32 {
        let curve = self.curve();
        let events = curve.corners.last().map_or(0, |last| last.g).max(curve.period.g);
        events.max(1).ilog(1000)
    }
}
