//! When a transition may fire.

use crate::base::fault::Outcome;
use crate::base::memory::{collected, push};
use crate::base::sort;
use crate::base::word::Word;
use crate::{INFINITY, NEG_INFINITY};

/// Sorts the stretches, and joins those that overlap or touch.
pub fn joined(stretches: impl Iterator<Item = (i64, i64)>) -> Outcome<Vec<(i64, i64)>> {
    let mut stretches = collected(stretches)?;
    sort::by_key(&mut stretches, |&stretch| stretch)?;
    stretches.dedup_by(|later, earlier| {
        let is_joined = later.0 <= earlier.1;
        earlier.1 = if is_joined { earlier.1.max(later.1) } else { earlier.1 };
        is_joined
    });
    Ok(stretches)
}

/// Open stretches that include both ends, in order. If they repeat, they lie within one period from 0.
#[derive(Clone)]
pub struct Hours {
    pub open: Vec<(i64, i64)>,
    pub every: Option<i64>,
}

/// A date beyond 64 bits is as good as none.
fn clamped(date: i128) -> i64 {
    date.clamp(NEG_INFINITY.into(), INFINITY.into()) as i64
}

impl Hours {
    pub fn new(open: &[(i64, i64)], every: Option<i64>) -> Outcome<Self> {
        let Some(period) = every.filter(|_| !open.is_empty()) else {
            return Ok(Self { open: joined(open.iter().copied())?, every: None });
        };
        let mut parts = Vec::new();
        for &(from, to) in open {
            let (start, length) =
                (from.rem_euclid(period), to.saturating_sub(from).min(period - 1));
            push(&mut parts, (start, start + length.min(period - 1 - start)))?;
            if length >= period - start {
                push(&mut parts, (0, length - (period - start)))?;
            }
        }
        Ok(Self { open: joined(parts.into_iter())?, every })
    }

    /// The open stretches that meet this one.
    #[cfg(feature = "cli")]
    pub fn between(&self, low: i128, high: i128) -> impl Iterator<Item = (i128, i128)> {
        let period = self.every.map_or(0, i128::from);
        let laps =
            if period == 0 { 0..=0 } else { low.div_euclid(period)..=high.div_euclid(period) };
        let all = laps.flat_map(move |lap| {
            self.open.iter().map(move |&(from, to)| {
                (i128::from(from) + lap * period, i128::from(to) + lap * period)
            })
        });
        all.filter(move |&(from, to)| from <= high && to >= low)
    }

    /// The first open time from this date on, or +∞.
    pub fn earliest(&self, date: i64) -> i64 {
        let from = |date: i64| {
            let index = self.open.partition_point(|stretch| stretch.1 < date);
            self.open.get(index).map(|stretch| stretch.0.max(date))
        };
        match self.every {
            None => from(date).unwrap_or(INFINITY),
            Some(_) if !date.is_finite() => date,
            Some(period) => {
                let phase = date.rem_euclid(period);
                let wrapped = i128::from(self.open[0].0) + i128::from(period);
                clamped(
                    i128::from(date) - i128::from(phase) + from(phase).map_or(wrapped, i128::from),
                )
            }
        }
    }

    /// The last open time up to this date, or −∞. A firing that may be endlessly late is not needed.
    pub fn latest(&self, date: i64) -> i64 {
        let until = |date: i64| {
            let count = self.open.partition_point(|stretch| stretch.0 <= date);
            count.checked_sub(1).map(|index| self.open[index].1.min(date))
        };
        match self.every {
            _ if !date.is_finite() => date,
            None => until(date).unwrap_or(NEG_INFINITY),
            Some(period) => {
                let phase = date.rem_euclid(period);
                let wrapped = i128::from(self.open[self.open.len() - 1].1) - i128::from(period);
                clamped(
                    i128::from(date) - i128::from(phase) + until(phase).map_or(wrapped, i128::from),
                )
            }
        }
    }
}
