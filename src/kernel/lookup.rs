//! Reads a counter at one place: its value at a time, the date of an event, its n-th corner.

use super::curve::Curve;
use crate::base::corner::Corner;
use crate::base::fault::Outcome;
use crate::base::word::{INFINITY, Integer, NEG_INFINITY, Wide, narrow};

/// The value at `time`. At ±∞ it is the limit.
pub fn value_at(a: Curve, time: i64) -> Outcome<i64> {
    let laps = match a.pattern().last() {
        Some(_) if time == INFINITY => return Ok(INFINITY),
        Some(last) if last.d < time => {
            (i128::from(time) - i128::from(last.d)).ceil_div(a.period.d.into())
        }
        _ => 0,
    };
    let corners = if laps > 0 { a.pattern() } else { a.corners };
    let time = i128::from(time) - laps * i128::from(a.period.d);
    let index = corners.partition_point(|corner| i128::from(corner.d) < time);
    corners.get(index).map_or(Ok(INFINITY), |corner| after_laps(corner.g, a.period.g, laps))
}

/// The greatest δ exponent among the terms whose γ exponent is at most `event`.
pub fn date_of(a: Curve, event: i64) -> Outcome<i64> {
    let laps = match a.pattern().first() {
        _ if event == INFINITY => return Ok(a.end()),
        Some(first) if first.g < event => {
            (i128::from(event) - i128::from(first.g)) / i128::from(a.period.g)
        }
        _ => 0,
    };
    let event = i128::from(event) - laps * i128::from(a.period.g);
    // Corners are at least one event apart, so the distance to each end bounds the index.
    // Where nearly every event has a corner, that leaves little to search.
    let (Some(first), Some(last)) = (a.corners.first(), a.corners.last()) else {
        return Ok(NEG_INFINITY);
    };
    let within = |count: i128| count.clamp(0, a.len() as i128) as usize;
    let least = within(a.len() as i128 - (i128::from(last.g) - event));
    let open = &a.corners[least..within(event - i128::from(first.g) + 1).max(least)];
    let earlier =
        &a.corners[..least + open.partition_point(|corner| i128::from(corner.g) <= event)];
    earlier.last().map_or(Ok(NEG_INFINITY), |corner| after_laps(corner.d, a.period.d, laps))
}

/// The corner with this index, counting through the laps of the pattern.
pub fn nth_corner(a: Curve, index: usize) -> Option<Outcome<Corner>> {
    if let Some(&corner) = a.corners.get(index) {
        return Some(Ok(corner));
    }
    let (pattern, index) = (a.pattern(), index - a.start);
    let laps = index.checked_div(pattern.len())? as i128;
    let corner = pattern[index % pattern.len()];
    let g = after_laps(corner.g, a.period.g, laps);
    Some(g.and_then(|g| Ok(Corner::new(g, after_laps(corner.d, a.period.d, laps)?))))
}

fn after_laps(exponent: i64, period: i64, laps: i128) -> Outcome<i64> {
    if laps == 0 { Ok(exponent) } else { narrow(Wide::from(exponent) + Wide::from(period) * laps) }
}
