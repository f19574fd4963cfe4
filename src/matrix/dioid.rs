//! What the matrix algebra needs of its entries.

use crate::counter::Sealed;
use crate::{Counter, Result, Series};

pub(crate) trait Dioid: Sized {
    fn zero() -> Self;
    fn one() -> Self;
    fn greatest() -> Self;
    fn is_zero(&self) -> bool;
    /// The corners stored.
    fn size(&self) -> usize;
    fn plus(&self, other: &Self) -> Result<Self>;
    fn meet(&self, other: &Self) -> Result<Self>;
    fn times(&self, other: &Self) -> Result<Self>;
    /// divisor \ self.
    fn under(&self, divisor: &Self) -> Result<Self>;
    /// self / divisor.
    fn over(&self, divisor: &Self) -> Result<Self>;
    fn closure(&self) -> Result<Self>;
    fn causal(&self) -> Result<Self>;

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

    fn plus(&self, other: &Self) -> Result<Self> {
        self.oplus(other)
    }

    fn meet(&self, other: &Self) -> Result<Self> {
        self.inf(other)
    }

    fn times(&self, other: &Self) -> Result<Self> {
        self.otimes(other)
    }

    fn under(&self, divisor: &Self) -> Result<Self> {
        self.residual(divisor)
    }

    fn over(&self, divisor: &Self) -> Result<Self> {
        self.residual(divisor)
    }

    fn closure(&self) -> Result<Self> {
        self.star()
    }

    fn causal(&self) -> Result<Self> {
        self.causal_part()
    }

    fn scale(&self) -> u32 {
        let curve = self.curve();
        let events = curve.corners.last().map_or(0, |last| last.g).max(curve.period.g);
        events.max(1).ilog(1000)
    }
}
