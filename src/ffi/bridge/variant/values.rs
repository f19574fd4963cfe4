//! Reads the period and the steps of an operator off a table of its values.

use crate::base::word::Integer;
use crate::variant::Kind;
use crate::variant::periodic::{Elementary, Placement};
use crate::variant::runs::prime_factors;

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

/// The terms of which a finite operator is the sum: one for each step of its period.
pub fn steps_of(
    values: &[i32],
    rise: i64,
    kind: Kind,
    placement: Placement,
) -> impl Iterator<Item = Elementary> {
    let (span, value) = (values.len(), |k: usize| i128::from(values[k]));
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
