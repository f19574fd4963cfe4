//! The coefficient of a term: a non-decreasing function that repeats.

use super::Kind;
use crate::base::fault::{Fault, Outcome};
use crate::base::limit::{LONGEST_PERIOD, row_limit};
use crate::base::word::{INFINITY, Word};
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

/// An operator times a power of δ in E\[\[δ\]\], or of γ in T\[\[γ\]\].
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Term {
    /// The operator.
    pub operator: Operator,
    /// The exponent of that power.
    pub exponent: i64,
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
#[cfg_attr(not(feature = "cpp-bridge"), allow(dead_code))]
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

/// Refuses a period that is too long for a list of its values.
pub fn check_table(span: i64) -> Outcome<()> {
    match span.max(0) {
        span if span > LONGEST_PERIOD => Err(Fault::PeriodTooLong),
        span if span.to_count() > row_limit() => Err(Fault::LimitReached),
        _ => Ok(()),
    }
}

/// Why these are not the values of one period of a non-decreasing function, if they are not.
pub fn flaw_of<T: Copy + Ord + Into<i64>>(values: &[T], rise: i64) -> Option<&'static str> {
    let (Some(&first), Some(&last), true) = (values.first(), values.last(), rise > 0) else {
        return Some(
            "its period must be at least 1, and so must its weight, or the sum of its weights",
        );
    };
    let [first, last]: [i64; 2] = [first.into(), last.into()];
    if !first.is_finite() || !last.is_finite() {
        return Some("a value is infinite");
    }
    let rises = values.is_sorted() && last.abs_diff(first) <= rise.unsigned_abs();
    (!rises).then_some("its function decreases: a later event would overtake an earlier one")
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

    /// For values that are known to be valid, or for +∞.
    pub(crate) fn of(values: Vec<i64>, rise: i64) -> Self {
        Self { rise, values }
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
