//! Exact times and rates.

use std::cmp::Ordering;
use std::fmt;
use std::ops::{Add, Div, Mul, Neg, Sub};
use std::str::FromStr;

use crate::base::fault::{Fault, Outcome};
use crate::base::word::Wide;
use crate::{Error, Result};

/// An exact time or rate, in lowest terms.
///
/// It prints as `143/3` or `2`. With `{:#}` it prints as a decimal if that is exact. `+`, `-`, `*` and `/`
/// give a [`Result`], since their answer may pass 128 bits, or a divisor may be 0.
///
/// ```
/// use dioid::graph::Fraction;
///
/// let time: Fraction = "2.50".parse()?;
/// assert_eq!(time, Fraction::new(5, 2)?);
/// assert_eq!(format!("{time} {time:#}"), "5/2 2.5");
/// assert_eq!(((time + Fraction::new(1, 3)?)? * 6)?, 17.into());
/// # Ok::<(), dioid::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Fraction {
    numerator: i128,
    denominator: i128,
}

impl Fraction {
    /// Zero.
    pub const ZERO: Self = Self::whole(0);

    /// The quotient of two integers, or [`Error::Model`] if the second is 0.
    pub fn new(numerator: i64, denominator: i64) -> Result<Self> {
        let sign = i128::from(denominator.signum());
        if sign == 0 {
            return Err(Error::model("a fraction cannot have the denominator 0"));
        }
        Ok(Self::reduced(sign * i128::from(numerator), sign * i128::from(denominator)))
    }

    /// The numerator, which has the sign.
    #[must_use]
    pub fn numerator(self) -> i128 {
        self.numerator
    }

    /// The denominator, which is at least 1.
    #[must_use]
    pub fn denominator(self) -> i128 {
        self.denominator
    }

    /// A floating-point number that is close to it.
    #[must_use]
    pub fn to_f64(self) -> f64 {
        self.numerator as f64 / self.denominator as f64
    }

    pub(crate) const fn whole(numerator: i128) -> Self {
        Self { numerator, denominator: 1 }
    }

    /// The denominator must be positive.
    pub(crate) fn reduced(numerator: i128, denominator: i128) -> Self {
        match gcd(numerator, denominator) {
            1 => Self { numerator, denominator },
            common => Self { numerator: numerator / common, denominator: denominator / common },
        }
    }

    /// `None` unless it is positive.
    pub(crate) fn inverse(self) -> Option<Self> {
        let Self { numerator, denominator } = self;
        (numerator > 0).then_some(Self { numerator: denominator, denominator: numerator })
    }

    /// Times `above`, over a positive `below`.
    pub(crate) fn scaled(self, above: i128, below: i128) -> Outcome<Self> {
        let factor = Self::reduced(above, below);
        let left = Self::reduced(self.numerator, factor.denominator);
        let right = Self::reduced(factor.numerator, self.denominator);
        Ok(Self {
            numerator: negatable(product(left.numerator, right.numerator)?)?,
            denominator: product(left.denominator, right.denominator)?,
        })
    }

    fn plus(self, other: Self) -> Outcome<Self> {
        if let (1, 1, Some(sum)) =
            (self.denominator, other.denominator, self.numerator.checked_add(other.numerator))
        {
            return negatable(sum).map(Self::whole);
        }
        // Only a divisor of both denominators can cancel (Knuth, 4.5.1).
        let common = gcd(self.denominator, other.denominator);
        let across =
            |a: Self, b: Self| Wide::from(a.numerator) * Wide::from(b.denominator / common);
        let sum = across(self, other) + across(other, self);
        let cancelled = gcd((sum % common).as_i128(), common);
        let numerator = i128::try_from(sum / cancelled).map_err(|_| Fault::Overflow)?;
        let denominator = product(self.denominator / common, other.denominator / cancelled)?;
        Ok(Self { numerator: negatable(numerator)?, denominator })
    }

    /// How many ticks it is, with so many to the unit. The denominator must divide them.
    pub(crate) fn ticks(self, scale: i128) -> Outcome<i128> {
        if scale == 1 {
            Ok(self.numerator)
        } else {
            product(self.numerator, scale / self.denominator)
        }
    }

    /// The least whole number of ticks that is no shorter, with so many to the unit.
    pub(crate) fn rounded_up(self, scale: i128) -> Outcome<Self> {
        let ticks = -(-Wide::from(self.numerator) * scale).div_euclid(self.denominator.into());
        Ok(Self::reduced(ticks.try_into().map_err(|_| Fault::Overflow)?, scale))
    }

    /// Into how many parts 1 must be cut to count it: a power of ten if its decimals end.
    pub(crate) fn parts(self) -> i128 {
        self.decimals().map_or(self.denominator, |digits| 10i128.pow(digits))
    }

    /// The number of decimals that it has, if they end.
    pub(crate) fn decimals(self) -> Option<u32> {
        (0..=38).find(|&digits| 10i128.pow(digits) % self.denominator == 0)
    }

    fn of_decimal(text: &str) -> Option<Self> {
        if let Ok(whole) = text.parse::<i64>() {
            return Some(whole.into());
        }
        let (digits, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
        let unsigned = digits.strip_prefix(['-', '+']).unwrap_or(digits);
        let (whole, decimals) = unsigned.split_once('.').unwrap_or((unsigned, ""));
        if whole.is_empty() && decimals.is_empty() {
            return None;
        }
        let decimals = decimals.trim_end_matches('0');
        let size = whole.chars().chain(decimals.chars()).try_fold(0i128, |sum, digit| {
            sum.checked_mul(10)?.checked_add(digit.to_digit(10)?.into())
        })?;
        let shift = exponent.parse::<i32>().ok()?.checked_sub(decimals.len().try_into().ok()?)?;
        let power = 10i128.checked_pow(shift.unsigned_abs())?;
        let signed = if digits.starts_with('-') { -size } else { size };
        Some(match shift {
            0.. => Self::whole(signed.checked_mul(power)?),
            _ => Self::reduced(signed, power),
        })
    }
}

/// The one integer without an opposite counts as too large, so that every fraction has one.
fn negatable(numerator: i128) -> Outcome<i128> {
    if numerator == i128::MIN { Err(Fault::Overflow) } else { Ok(numerator) }
}

/// Not both may be 0. It stops at 1 without dividing, since most times are whole.
pub(crate) fn gcd(a: i128, b: i128) -> i128 {
    let (mut a, mut b) = (a.unsigned_abs(), b.unsigned_abs());
    while b > 1 {
        // A division of 64 bits is several times as fast.
        (a, b) = (b, if (a | b) >> 64 == 0 { (a as u64 % b as u64).into() } else { a % b });
    }
    if b == 1 { 1 } else { a as i128 }
}

pub(crate) fn lcm(a: i128, b: i128) -> Outcome<i128> {
    product(a / gcd(a, b), b)
}

#[inline]
pub(crate) fn product(a: i128, b: i128) -> Outcome<i128> {
    a.checked_mul(b).ok_or(Fault::Overflow)
}

pub(crate) fn narrowed(value: i128) -> Outcome<i64> {
    value.try_into().map_err(|_| Fault::Overflow)
}

/// Zero.
impl Default for Fraction {
    fn default() -> Self {
        Self::ZERO
    }
}

impl From<i64> for Fraction {
    fn from(whole: i64) -> Self {
        Self::whole(whole.into())
    }
}

impl Neg for Fraction {
    type Output = Self;

    fn neg(self) -> Self {
        Self { numerator: -self.numerator, ..self }
    }
}

impl<T: Into<Self>> Add<T> for Fraction {
    type Output = Result<Self>;

    fn add(self, other: T) -> Result<Self> {
        Ok(self.plus(other.into())?)
    }
}

impl<T: Into<Self>> Sub<T> for Fraction {
    type Output = Result<Self>;

    fn sub(self, other: T) -> Result<Self> {
        Ok(self.plus(-other.into())?)
    }
}

impl<T: Into<Self>> Mul<T> for Fraction {
    type Output = Result<Self>;

    fn mul(self, other: T) -> Result<Self> {
        let Self { numerator, denominator } = other.into();
        Ok(self.scaled(numerator, denominator)?)
    }
}

impl<T: Into<Self>> Div<T> for Fraction {
    type Output = Result<Self>;

    fn div(self, other: T) -> Result<Self> {
        match other.into() {
            Self::ZERO => Err(Error::model("a fraction cannot be divided by 0")),
            other if other.numerator < 0 => -self / -other,
            other => Ok(self.scaled(other.denominator, other.numerator)?),
        }
    }
}

impl Ord for Fraction {
    fn cmp(&self, other: &Self) -> Ordering {
        let across = |a: &Self, b: &Self| Wide::from(a.numerator) * Wide::from(b.denominator);
        across(self, other).cmp(&across(other, self))
    }
}

impl PartialOrd for Fraction {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

/// Reads `3`, `-2.5`, `1e-3` and `143/3`.
impl FromStr for Fraction {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let quotient = || {
            let (above, below) = text.split_once('/')?;
            let below = Self::of_decimal(below.trim())?.inverse()?;
            Self::of_decimal(above.trim())?.scaled(below.numerator, below.denominator).ok()
        };
        Self::of_decimal(text.trim()).or_else(quotient).ok_or_else(|| {
            Error::model(format_args!("\"{text}\" is not a number of at most 38 digits"))
                .advising("write one such as 3, 2.5 or 1/3")
        })
    }
}

impl fmt::Display for Fraction {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (size, denominator) = (self.numerator.unsigned_abs(), self.denominator.unsigned_abs());
        let text = match self.decimals().filter(|_| f.alternate()) {
            _ if denominator == 1 => size.to_string(),
            Some(digits) => {
                let decimals = size % denominator * (10u128.pow(digits) / denominator);
                format!("{}.{decimals:0width$}", size / denominator, width = digits as usize)
            }
            None => format!("{size}/{denominator}"),
        };
        f.pad_integral(self.numerator >= 0, "", &text)
    }
}
