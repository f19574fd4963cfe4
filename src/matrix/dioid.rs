//! What the matrix algebra needs of its entries.

use crate::counter::Sealed;
use crate::kernel::operation::Operation;
use crate::kernel::widths::precedes;
use crate::{Counter, Result, Series};

pub(crate) trait Dioid: Sized {
    fn zero() -> Self;
    fn one() -> Self;
    fn greatest() -> Self;
    fn is_zero(&self) -> bool;
    /// The corners stored.
    fn size(&self) -> usize;
    fn operate(&self, operation: Operation, other: &Self) -> Result<Self>;
    fn is_below(&self, other: &Self) -> Result<bool>;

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

    fn is_below(&self, other: &Self) -> Result<bool> {
        precedes(self.curve(), other.curve()).map_err(|fault| fault.during("compare"))
    }

    fn scale(&self) -> u32 {
        let curve = self.curve();
        let events = curve.corners.last().map_or(0, |last| last.g).max(curve.period.g);
        events.max(1).ilog(1000)
    }
}
