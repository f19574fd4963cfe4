//! Integers with ±∞, in the two widths that the kernels run in.
//!
//! A kernel first runs on `i64`, with every finite exponent kept so far below the type's edge that
//! sums and differences of a few need no check. When an exponent leaves that range, the same code
//! runs again on 256 bits. So an overflow is reported for the result, not for a step on the way.

use std::fmt::Debug;
use std::ops::{Add, Div, Mul, Neg, Rem, Sub};

use ethnum::I256;

use crate::base::fault::{Fault, Outcome};

/// The exponent +∞.
pub const INFINITY: i64 = i64::MAX;

/// The exponent −∞.
pub const NEG_INFINITY: i64 = i64::MIN;

/// The integer of the second attempt.
pub type Wide = I256;

/// Plain signed arithmetic.
pub trait Integer:
    Copy
    + Debug
    + Ord
    + From<i64>
    + Add<Output = Self>
    + Sub<Output = Self>
    + Mul<Output = Self>
    + Div<Output = Self>
    + Rem<Output = Self>
    + Neg<Output = Self>
{
    const ZERO: Self;
    const ONE: Self;

    /// A length, which is always far below 2⁶³.
    fn count(length: usize) -> Self {
        Self::from(length as i64)
    }

    /// ⌊self / divisor⌋, for a positive divisor.
    fn floor_div(self, divisor: Self) -> Self {
        let quotient = self / divisor;
        if quotient * divisor > self { quotient - Self::ONE } else { quotient }
    }

    /// ⌈self / divisor⌉, for a positive divisor.
    fn ceil_div(self, divisor: Self) -> Self {
        -(-self).floor_div(divisor)
    }

    /// The greatest common divisor of two non-negative numbers.
    fn gcd(mut self, mut other: Self) -> Self {
        while other != Self::ZERO {
            (self, other) = (other, self % other);
        }
        self
    }
}

impl Integer for i64 {
    const ZERO: Self = 0;
    const ONE: Self = 1;
}

impl Integer for i128 {
    const ZERO: Self = 0;
    const ONE: Self = 1;
}

impl Integer for Wide {
    const ZERO: Self = I256::ZERO;
    const ONE: Self = I256::ONE;
}

/// An exponent inside a kernel.
pub trait Word: Integer + Into<Wide> {
    /// Holds the product of a period's exponent and a stored exponent.
    type Double: Integer + From<Self>;

    const INFINITY: Self;
    const NEG_INFINITY: Self;
    /// The greatest magnitude of an exponent of a stored corner.
    const STORED: Self;
    /// The greatest magnitude of an exponent that a cursor may reach.
    const REACH: Self;

    /// The same exponent, ±∞ included.
    fn of_exponent(exponent: i64) -> Self;
    fn from_double(value: Self::Double) -> Outcome<Self>;
    fn from_wide(value: Wide) -> Outcome<Self>;

    /// A non-negative value as a length, or the greatest length if it is larger.
    fn to_count(self) -> usize {
        usize::try_from(self.into()).unwrap_or(usize::MAX)
    }

    fn is_finite(self) -> bool {
        self != Self::INFINITY && self != Self::NEG_INFINITY
    }

    fn within_reach(self) -> Outcome<Self> {
        if -Self::REACH <= self && self <= Self::REACH { Ok(self) } else { Err(Fault::Overflow) }
    }

    /// The exact product of a period's exponent and a stored exponent.
    fn times(self, other: Self) -> Self::Double {
        Self::Double::from(self) * Self::Double::from(other)
    }

    /// The product of any two finite values, if it is within reach.
    fn checked_times(self, other: Self) -> Outcome<Self>;
}

impl Word for i64 {
    type Double = i128;

    const INFINITY: Self = INFINITY;
    const NEG_INFINITY: Self = NEG_INFINITY;
    const STORED: Self = 1 << 60;
    const REACH: Self = 1 << 60;

    fn of_exponent(exponent: i64) -> Self {
        exponent
    }

    fn from_double(value: i128) -> Outcome<Self> {
        Self::try_from(value).map_err(|_| Fault::Overflow)?.within_reach()
    }

    fn from_wide(value: Wide) -> Outcome<Self> {
        narrow(value)?.within_reach()
    }

    fn checked_times(self, other: Self) -> Outcome<Self> {
        self.checked_mul(other).ok_or(Fault::Overflow)?.within_reach()
    }
}

impl Word for Wide {
    type Double = Self;

    const INFINITY: Self = I256::MAX;
    const NEG_INFINITY: Self = I256::MIN;
    const STORED: Self = I256::new(1 << 100);
    const REACH: Self = I256::from_words(1 << 122, 0);

    fn of_exponent(exponent: i64) -> Self {
        widen(exponent)
    }

    fn from_double(value: Self) -> Outcome<Self> {
        value.within_reach()
    }

    fn from_wide(value: Self) -> Outcome<Self> {
        value.within_reach()
    }

    fn checked_times(self, other: Self) -> Outcome<Self> {
        self.checked_mul(other).ok_or(Fault::Overflow)?.within_reach()
    }
}

/// The same exponent on 256 bits.
pub fn widen<W: Word>(value: W) -> Wide {
    match value {
        finite if finite.is_finite() => finite.into(),
        infinite if infinite > W::ZERO => Wide::INFINITY,
        _ => Wide::NEG_INFINITY,
    }
}

/// The same exponent on 64 bits.
pub fn narrow(value: Wide) -> Outcome<i64> {
    match value {
        Wide::INFINITY => Ok(INFINITY),
        Wide::NEG_INFINITY => Ok(NEG_INFINITY),
        _ => finite(i64::try_from(value).ok()),
    }
}

/// Refuses a finite result that does not fit, or that would be read as ±∞.
fn finite(value: Option<i64>) -> Outcome<i64> {
    value.filter(|value| value.is_finite()).ok_or(Fault::Overflow)
}

/// `a + b`, where ∞ − ∞ is `undecided`.
pub fn plus(a: i64, b: i64, undecided: i64) -> Outcome<i64> {
    match (a.is_finite(), b.is_finite()) {
        (true, true) => finite(a.checked_add(b)),
        (true, false) => Ok(b),
        (false, true) => Ok(a),
        (false, false) => Ok(if a == b { a } else { undecided }),
    }
}
