//! What the matrix algebra needs of its entries.

use crate::counter::Sealed;
use crate::kernel::operation::Operation;
use crate::kernel::widths::{on_either_width_within, precedes};
use crate::{Counter, Result, Series, corner_limit};

pub(crate) trait Dioid: Sized + Send + Sync {
    fn zero() -> Self;
    fn one() -> Self;
    fn greatest() -> Self;
    fn is_zero(&self) -> bool;
    /// The corners stored.
    fn size(&self) -> usize;
    fn operate(&self, operation: Operation, other: &Self) -> Result<Self>;
    fn is_below(&self, other: &Self) -> Result<bool>;

    /// A clone that can report a lack of memory.
    fn copy(&self) -> Result<Self> {
        self.operate(Operation::Transpose, self)
    }

    /// [`Self::operate`], which may give up on a series of more corners than this.
    fn operate_within(&self, _corners: usize, operation: Operation, other: &Self) -> Result<Self> {
        self.operate(operation, other)
    }

    fn plus(&self, other: &Self) -> Result<Self> {
        self.operate(Operation::Sum, other)
    }

    fn times(&self, other: &Self) -> Result<Self> {
        self.operate(Operation::Product, other)
    }

    /// The logarithm of its γ exponents to the base 1000.
    fn scale(&self) -> u32 {
        0
    }
}

impl Dioid for Series {
    fn zero() -> Self {
        Self::epsilon()
    }

    fn one() -> Self {
        Self::e()
    }

    fn greatest() -> Self {
        Self::top()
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

    fn operate_within(&self, corners: usize, operation: Operation, other: &Self) -> Result<Self> {
        let curves = [self.curve(), other.curve()];
        let result = on_either_width_within(corners.min(corner_limit()), operation, curves);
        result.map(Self).map_err(|fault| fault.during(operation.name()))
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
