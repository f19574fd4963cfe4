//! The entries of a numeric matrix: as users see them, and as they are stored.

use std::fmt::{self, Display, Formatter};

use crate::base::fault::{Fault, Outcome};
use crate::graph::Fraction;
use crate::kernel::operation::Operation;
use crate::matrix::dioid::Dioid;
use crate::matrix::entry::Solver;
use crate::{Entry, Error, Result};

/// A number of the (max,+) algebra. It prints as `eps`, `2.5`, `1/3` or `T`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Number {
    /// −∞, the zero of the algebra. It absorbs even ⊤.
    Epsilon,
    /// A time.
    Finite(Fraction),
    /// +∞, which a star or a residual can give.
    Top,
}

impl From<Fraction> for Number {
    fn from(time: Fraction) -> Self {
        Self::Finite(time)
    }
}

impl From<i64> for Number {
    fn from(time: i64) -> Self {
        Self::Finite(time.into())
    }
}

/// `None` is ε.
impl<T: Into<Self>> From<Option<T>> for Number {
    fn from(time: Option<T>) -> Self {
        time.map_or(Self::Epsilon, T::into)
    }
}

impl Display for Number {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::Epsilon => f.pad("eps"),
            Self::Finite(time) => f.pad(&format!("{time:#}")),
            Self::Top => f.pad("T"),
        }
    }
}

/// A number, counted in the tick of its matrix. Any two can be added without wrapping.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Ticks(pub i128);

impl Ticks {
    pub const EPSILON: Self = Self(-Self::TOP.0);
    pub const TOP: Self = Self(1 << 125);
    const MOST: i128 = 1 << 120;

    #[inline]
    pub fn finite(ticks: i128) -> Outcome<Self> {
        match (-Self::MOST..=Self::MOST).contains(&ticks) {
            true => Ok(Self(ticks)),
            false => Err(Fault::Overflow),
        }
    }

    #[inline]
    pub fn is_finite(self) -> bool {
        self != Self::EPSILON && self != Self::TOP
    }

    /// The product of the algebra.
    #[inline]
    pub fn added(self, other: Self) -> Outcome<Self> {
        match self.is_finite() && other.is_finite() {
            true => Self::finite(self.0 + other.0),
            false if self.min(other) == Self::EPSILON => Ok(Self::EPSILON),
            false => Ok(Self::TOP),
        }
    }

    /// In a tick that is so many times as fine.
    pub fn refined(self, factor: i128) -> Outcome<Self> {
        match self.is_finite() {
            true => Self::finite(self.0.checked_mul(factor).ok_or(Fault::Overflow)?),
            false => Ok(self),
        }
    }

    /// With so many ticks to the unit.
    #[inline]
    pub fn number(self, scale: i128) -> Number {
        match self {
            Self::EPSILON => Number::Epsilon,
            Self::TOP => Number::Top,
            _ => Number::Finite(Fraction::reduced(self.0, scale)),
        }
    }
}

impl Display for Ticks {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        self.number(1).fmt(f)
    }
}

impl Entry for Ticks {}

impl Solver for Ticks {}

impl Dioid for Ticks {
    fn zero() -> Self {
        Self::EPSILON
    }

    fn one() -> Self {
        Self(0)
    }

    fn greatest() -> Result<Self> {
        Ok(Self::TOP)
    }

    fn is_zero(&self) -> bool {
        *self == Self::EPSILON
    }

    fn size(&self) -> usize {
        0
    }

    #[inline]
    fn operate(&self, operation: Operation, other: &Self) -> Result<Self> {
        Ok(match operation {
            Operation::Sum => *self.max(other),
            Operation::Meet => *self.min(other),
            Operation::Product => self.added(*other)?,
            // y − a is the opposite of a − y, in which ε absorbs.
            Operation::LeftResidual | Operation::RightResidual => {
                Self(-other.added(Self(-self.0))?.0)
            }
            _ => return Err(Error::Conversion { expected: "series" }),
        })
    }

    fn operate_within(&self, _: &mut usize, operation: Operation, other: &Self) -> Result<Self> {
        self.operate(operation, other)
    }

    fn is_below(&self, other: &Self) -> Result<bool> {
        Ok(self <= other)
    }

    fn copy(&self) -> Result<Self> {
        Ok(*self)
    }
}
