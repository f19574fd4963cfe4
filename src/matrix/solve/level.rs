//! The dates of one event at all transitions, in vector lanes, and how places move them.

use std::hint::black_box;
use std::ops::{Add, BitOr, BitXor};

use super::net::Arc;
use crate::INFINITY;
use crate::base::fault::{Fault, Outcome};
use crate::base::stop;

/// A date in one lane. Most graphs need only 32 bits, and then twice as many lanes fit a vector.
pub trait Date:
    Copy + Ord + Into<i64> + Add<Output = Self> + BitOr<Output = Self> + BitXor<Output = Self>
{
    /// The date +∞. With all delays added it stays above half of that. Its negative is the date of
    /// an event before any input.
    const FOREVER: i64;
    /// The greatest finite date.
    const REACH: i64 = Self::FOREVER / 4;
    /// The greatest input, and the most that all finite delays may add up to.
    const SMALL: i64 = Self::FOREVER / 16;

    fn of(date: i64) -> Self;
}

impl Date for i32 {
    const FOREVER: i64 = 1 << 30;

    #[inline(always)]
    fn of(date: i64) -> Self {
        date as Self
    }
}

impl Date for i64 {
    const FOREVER: i64 = 1 << 62;

    #[inline(always)]
    fn of(date: i64) -> Self {
        date
    }
}

/// Carries the dates of one level through the places with no token: Bellman and Ford's longest paths,
/// sweeping onward and back in turn as Yen does.
///
/// Each round takes every path past one more closing place at least. So a date that still grows after
/// a round for each of them comes from a circuit with a delay and no token, and is +∞.
#[inline(always)]
pub fn settle<D: Date, const L: usize>(
    now: &mut [[D; L]],
    onward: &[Arc],
    closing: &[Arc],
    rounds: &mut usize,
) -> Outcome<()> {
    for round in 0.. {
        stop::check()?;
        *rounds = rounds.checked_sub(1).ok_or(Fault::TooMuchWork)?;
        for arc in onward {
            let source = now[arc.from()];
            follow(&mut now[arc.to()], source, arc.delay);
        }
        let mut grew = false;
        for arc in closing {
            let (source, before) = (now[arc.from()], now[arc.to()]);
            follow_with_care(&mut now[arc.to()], source, arc.delay);
            for (date, before) in now[arc.to()].iter_mut().zip(before) {
                grew |= *date != before;
                *date = if *date != before && round > closing.len() {
                    D::of(D::FOREVER)
                } else {
                    *date
                };
            }
        }
        if !grew {
            break;
        }
    }
    Ok(())
}

/// Whether a level differs from the one before. Delays have been added to its infinite dates too,
/// so it resets those to ±`FOREVER`, unless one quick pass shows that all are within reach.
#[inline(always)]
pub fn moved_since<D: Date>(before: &[D], now: &mut [D]) -> Outcome<bool> {
    let (mut changes, mut sizes) = (D::of(0), D::of(0));
    for (&date, &before) in now.iter().zip(before) {
        (changes, sizes) = (changes | (date ^ before), sizes | (date + D::of(D::REACH)));
    }
    if (0..2 * D::REACH).contains(&sizes.into()) {
        return Ok(changes != D::of(0));
    }
    let (mut moved, mut overflows) = (false, false);
    for (date, &before) in now.iter_mut().zip(before) {
        let (is_never, is_forever) =
            (*date < D::of(-D::FOREVER / 2), *date > D::of(D::FOREVER / 2));
        overflows |=
            !is_never & !is_forever & ((*date > D::of(D::REACH)) | (*date < D::of(-D::REACH)));
        *date = if is_never {
            D::of(-D::FOREVER)
        } else if is_forever {
            D::of(D::FOREVER)
        } else {
            *date
        };
        moved |= *date != before;
    }
    if overflows { Err(Fault::Overflow) } else { Ok(moved) }
}

#[inline(always)]
pub fn follow<D: Date, const L: usize>(dates: &mut [D; L], source: [D; L], delay: i64) {
    let mut later = *dates;
    for lane in 0..L {
        later[lane] = later[lane].max(source[lane] + D::of(delay));
    }
    // Keeps the compiler from storing only the lanes that change, which some processors do slowly.
    *(if L > 1 { black_box(dates) } else { dates }) = later;
}

/// The same where the delay may be +∞, or be added again and again.
#[inline(always)]
pub fn follow_with_care<D: Date, const L: usize>(dates: &mut [D; L], source: [D; L], delay: i64) {
    for lane in 0..L {
        let date = match source[lane] {
            never if never < D::of(-D::FOREVER / 2) => D::of(-D::FOREVER),
            date if date > D::of(D::FOREVER / 2) || delay == INFINITY => D::of(D::FOREVER),
            date => date + D::of(delay),
        };
        dates[lane] = dates[lane].max(date);
    }
}

/// Whether `new` is `old`, later by a delay in 1..=2·`REACH`. That is false for an infinite date.
#[inline(always)]
pub fn is_shifted<D: Date, const L: usize>(old: &[D; L], delay: i64, new: &[D; L]) -> bool {
    let mut shifted = *old;
    for date in &mut shifted {
        *date = *date + D::of(delay);
    }
    shifted == *new
}
