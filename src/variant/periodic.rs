//! The coefficient of a term: a non-decreasing function that repeats.

use super::{Kind, prime_factors};
use crate::base::fault::Outcome;
use crate::base::word::{INFINITY, Integer, Word, narrow};
use crate::{Error, Result};

/// A non-decreasing function f on the integers with f(k + b) = f(k) + m.
///
/// In E\[\[δ\]\] it maps the value of a counter, and in T\[\[γ\]\] the date of an event. There it can
/// also be +∞ throughout: the event never comes.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Operator {
    rise: i64,
    values: Vec<i64>,
}

/// γˡμₘγᶜβ_bγʳ, which is k ↦ l + m·(c + ⌊(k + r)/b⌋). For dates the exponents are those of δ, and
/// the quotient is rounded up.
#[derive(Clone, Copy)]
pub struct Elementary {
    pub left: i128,
    pub rise: i64,
    pub centre: i128,
    pub span: i64,
    pub right: i128,
}

/// Where an [`Elementary`] keeps the whole periods of its shifts.
#[derive(Clone, Copy, PartialEq, Eq)]
#[cfg_attr(not(feature = "cpp"), allow(dead_code))]
pub enum Placement {
    Left,
    Centre,
    Right,
}

/// ⌊value / divisor⌋, for a positive divisor. A division of 128 bits is slow, and seldom needed.
#[inline]
pub fn quotient(value: i128, divisor: i64) -> i128 {
    match i64::try_from(value) {
        Ok(small) if (0..divisor).contains(&small) => 0,
        Ok(small) => small.div_euclid(divisor).into(),
        Err(_) => value.div_euclid(divisor.into()),
    }
}

/// Why these are not the values of one period of a non-decreasing function, if they are not.
pub fn flaw_of<T: Copy + Ord + Into<i64>>(values: &[T], rise: i64) -> Option<&'static str> {
    let (Some(&first), Some(&last), true) = (values.first(), values.last(), rise > 0) else {
        return Some("its period and its rise must be at least 1");
    };
    let [first, last]: [i64; 2] = [first.into(), last.into()];
    if !first.is_finite() || !last.is_finite() {
        return Some("a value is infinite");
    }
    let rises = values.is_sorted() && last.abs_diff(first) <= rise.unsigned_abs();
    (!rises).then_some("its function decreases: a later event would overtake an earlier one")
}

/// How many times the shortest period of a function fits in the given one.
pub fn repetitions<T: Copy + Into<i64>>(values: &[T], rise: i64) -> i64 {
    prime_factors(rise.gcd(values.len() as i64)).fold(1, |found, factor| {
        let (parts, later) = (found * factor, &values[values.len() / (found * factor) as usize..]);
        let repeats = values
            .iter()
            .zip(later)
            .all(|(&early, &late)| late.into() - early.into() == rise / parts);
        if repeats { parts } else { found }
    })
}

impl Operator {
    /// The function with these values at 0, 1, … b − 1, and this rise m.
    ///
    /// # Errors
    ///
    /// [`Error::Operator`] unless there is a value, m is positive and the function never decreases.
    pub fn new(values: Vec<i64>, rise: i64) -> Result<Self> {
        flaw_of(&values, rise)
            .map_or(Ok(Self { rise, values }), |reason| Err(Error::Operator { reason }))
    }

    /// The values at 0, 1, … b − 1.
    #[must_use]
    pub fn values(&self) -> &[i64] {
        &self.values
    }

    /// The rise m.
    #[must_use]
    pub fn rise(&self) -> i64 {
        self.rise
    }

    /// For values that are known to be valid, or all +∞.
    pub(crate) fn of(values: Vec<i64>, rise: i64) -> Self {
        if values[0] == INFINITY {
            Self { rise: 1, values: vec![INFINITY] }
        } else {
            Self { rise, values }.reduced()
        }
    }

    pub(crate) fn span(&self) -> i64 {
        self.values.len() as i64
    }

    pub(crate) fn is_infinite(&self) -> bool {
        self.values[0] == INFINITY
    }

    /// The value at a 64-bit argument, or a little beyond. The operator is finite.
    pub(crate) fn wide_at(&self, k: i128) -> i128 {
        let laps = quotient(k, self.span());
        let first = self.values[(k - laps * i128::from(self.span())) as usize];
        i128::from(first) + laps * i128::from(self.rise)
    }

    pub(crate) fn at(&self, k: i64) -> Outcome<i64> {
        if self.is_infinite() { Ok(INFINITY) } else { narrow(self.wide_at(k.into()).into()) }
    }

    /// The same function with its shortest period.
    pub(crate) fn reduced(mut self) -> Self {
        let parts = repetitions(&self.values, self.rise);
        self.values.truncate(self.values.len() / parts as usize);
        self.rise /= parts;
        self
    }

    /// Whether `other` is k ↦ f(k + inner) + outer. Both are finite and reduced.
    pub(super) fn is_shifted(&self, inner: i64, outer: i64, other: &Self) -> bool {
        let shifted = (0..self.span())
            .map(|k| self.wide_at(i128::from(k) + i128::from(inner)) + i128::from(outer));
        self.rise == other.rise && shifted.eq(other.values.iter().map(|&value| i128::from(value)))
    }

    /// The terms of which it is the sum: one for each step of its period. The operator is finite.
    pub(crate) fn steps(
        &self,
        kind: Kind,
        placement: Placement,
    ) -> impl Iterator<Item = Elementary> + Clone {
        steps_of(&self.values, self.rise, kind, placement)
    }
}

/// [`Operator::steps`], for one period of values of any width.
pub fn steps_of<T: Copy + Into<i64>>(
    values: &[T],
    rise: i64,
    kind: Kind,
    placement: Placement,
) -> impl Iterator<Item = Elementary> + Clone {
    let (span, value) = (values.len(), |k: usize| i128::from(values[k].into()));
    let rises_after = move |k: usize| {
        if k + 1 == span {
            value(k) != value(0) + i128::from(rise)
        } else {
            value(k) != value(k + 1)
        }
    };
    // A step of counters is told by its last argument, and one of dates by its first.
    let is_step = move |&k: &usize| match (kind, k) {
        (Kind::Event, _) => rises_after(k),
        (Kind::Time, 0) => rises_after(span - 1),
        (Kind::Time, _) => rises_after(k - 1),
    };
    (0..span).filter(is_step).map(move |k| {
        let right = kind.sign() * (span as i128 - 1) - k as i128;
        Elementary { left: value(k), rise, centre: 0, span: span as i64, right }
            .placed(kind, placement)
    })
}

impl Elementary {
    /// The same operator, with less than one period in each of the other two shifts.
    pub fn placed(self, kind: Kind, placement: Placement) -> Self {
        let (sign, rise, span) = (kind.sign(), i128::from(self.rise), i128::from(self.span));
        let laps = |shift: i128, period: i64| sign * quotient(sign * shift, period);
        let (on_left, on_right) = (laps(self.left, self.rise), laps(self.right, self.span));
        let (left, right) = (self.left - on_left * rise, self.right - on_right * span);
        let centre = self.centre + on_left + on_right;
        match placement {
            Placement::Left => Self { left: left + centre * rise, centre: 0, right, ..self },
            Placement::Centre => Self { left, centre, right, ..self },
            Placement::Right => Self { left, centre: 0, right: right + centre * span, ..self },
        }
    }
}
