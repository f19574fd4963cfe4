//! Where one periodic counter first or last exceeds another, however many periods away that is.
//!
//! upper(t) − lower(t) > level exactly when some rise u of upper and some corner v of lower have
//! u.d < t ≤ v.d and u.g − v.g > level. For one rise and one corner of the two patterns, the laps
//! k and m that achieve this are the integer points of a wedge, and Euclid's algorithm finds the
//! first of them. The cost is one logarithm for each such pair.

use crate::base::corner::{Point, point};
use crate::base::fault::Outcome;
use crate::base::stop;
use crate::base::word::{Integer, Wide, Word};
use crate::kernel::curve::Curve;

/// The earliest rise of `upper`, at `from` or later, just after which the gap exceeds `level`.
/// Both counters must be in their periodic regime at `from`.
pub fn first_excess<W: Word>(
    upper: Curve<W>,
    lower: Curve<W>,
    level: W,
    from: W,
) -> Outcome<Option<Wide>> {
    let rises = upper.rises(upper.start).map(point);
    let corners = lower.pattern().iter().copied().map(point);
    let (r, s) = (point(upper.period), point(lower.period));
    earliest((rises, r), (corners, s), level.into(), from.into())
}

/// The latest corner of `lower`, at `until` or earlier, at which the gap exceeds `level`, as if
/// both counters had always been periodic. It is [`first_excess`] with the plane turned half round.
pub fn last_excess<W: Word>(
    upper: Curve<W>,
    lower: Curve<W>,
    level: W,
    until: W,
) -> Outcome<Option<Wide>> {
    let rises = lower.pattern().iter().map(|&corner| -point(corner));
    let corners = upper.rises(upper.start).map(|rise| -point(rise));
    let (r, s) = (point(lower.period), point(upper.period));
    Ok(earliest((rises, r), (corners, s), level.into(), -until.into())?.map(|time| -time))
}

fn earliest(
    (rises, r): (impl Iterator<Item = Point>, Point),
    (corners, s): (impl Iterator<Item = Point> + Clone, Point),
    level: Wide,
    from: Wide,
) -> Outcome<Option<Wide>> {
    let mut earliest: Option<Wide> = None;
    for rise in rises {
        let u = rise + r.repeated((from - rise.d).ceil_div(r.d))?;
        for v in corners.clone() {
            stop::check()?;
            let late_enough = Line { offset: u.d + 1 - v.d, slope: r.d, scale: s.d };
            let low_enough = Line { offset: u.g - level - 1 - v.g, slope: r.g, scale: s.g };
            if let Some(laps) = first_between(late_enough, low_enough)? {
                let time = u.d + laps.checked_times(r.d)?;
                earliest = Some(earliest.map_or(time, |known| known.min(time)));
            }
        }
    }
    Ok(earliest)
}

/// k ↦ (offset + slope·k) / scale, with a positive scale.
#[derive(Clone, Copy)]
struct Line {
    offset: Wide,
    slope: Wide,
    scale: Wide,
}

impl Line {
    /// This line minus the line k ↦ base + shear·k.
    fn minus(self, base: Wide, shear: Wide) -> Outcome<Self> {
        Ok(Self {
            offset: self.offset - base.checked_times(self.scale)?,
            slope: self.slope - shear * self.scale,
            scale: self.scale,
        })
    }

    /// The inverse function of a rising line.
    fn inverse(self) -> Self {
        Self { offset: -self.offset, slope: self.scale, scale: self.slope }
    }

    /// The least k at which a rising line has reached `m`, or a falling one has come down to it.
    fn reaches(self, m: Wide) -> Outcome<Wide> {
        let distance = m.checked_times(self.scale)? - self.offset;
        Ok((distance * self.slope.signum()).ceil_div(self.slope.abs()))
    }
}

/// The least k ≥ 0 for which an integer m has floor(k) ≤ m ≤ ceiling(k).
fn first_between(floor: Line, ceiling: Line) -> Outcome<Option<Wide>> {
    // Afterwards the floor starts in (−1, 0] and has a slope in [0, 1), so m ≥ 0.
    let (base, shear) = (floor.offset.ceil_div(floor.scale), floor.slope.floor_div(floor.scale));
    let (floor, ceiling) = (floor.minus(base, shear)?, ceiling.minus(base, shear)?);
    if ceiling.offset >= 0 {
        return Ok(Some(Wide::ZERO));
    }
    if ceiling.slope <= 0 {
        return Ok(None);
    }
    if floor.slope == 0 {
        return ceiling.reaches(Wide::ZERO).map(Some);
    }
    if ceiling.slope >= ceiling.scale {
        let flatten = |line: Line| line.minus(Wide::ZERO, Wide::ONE);
        return first_in_fan(flatten(floor)?, flatten(ceiling)?).map(Some);
    }
    // Both slopes are in (0, 1). The least m gives the least k, and finding it is a smaller problem.
    first_between(ceiling.inverse(), floor.inverse())?.map(|m| ceiling.reaches(m)).transpose()
}

/// The same for a falling floor and a ceiling that does not fall: m is next to where they cross.
fn first_in_fan(floor: Line, ceiling: Line) -> Outcome<Wide> {
    let crossing = (floor.offset.checked_times(ceiling.slope)?
        - ceiling.offset.checked_times(floor.slope)?)
    .floor_div(floor.scale * ceiling.slope - ceiling.scale * floor.slope);
    if ceiling.slope == 0 {
        return floor.reaches(crossing);
    }
    let admits = |m: Wide| Outcome::Ok(floor.reaches(m)?.max(ceiling.reaches(m)?));
    Ok(admits(crossing)?.min(admits(crossing + 1)?))
}

#[cfg(test)]
mod tests {
    use super::*;
    use proptest::prelude::*;

    fn line((offset, slope, scale): (i64, i64, i64)) -> Line {
        Line { offset: offset.into(), slope: slope.into(), scale: scale.into() }
    }

    #[test]
    fn a_search_notices_a_stop() {
        let curve =
            Curve { corners: &[Point::E], start: 0, period: Point::new(Wide::ONE, Wide::ONE) };
        let stopper = crate::Stopper::new();
        stopper.cancel();
        assert!(stopper.run(|| first_excess(curve, curve, Wide::ONE, Wide::ONE)).is_err());
    }

    proptest! {
        #![proptest_config(crate::kernel::seeded(5000))]

        #[test]
        fn the_first_point_of_a_wedge_is_the_one_a_scan_finds(
            floor in (-60..60i64, 1..30i64, 1..30i64),
            ceiling in (-60..60i64, 1..30i64, 1..30i64),
        ) {
            let at = |(offset, slope, _): (i64, i64, i64), k: i64| offset + slope * k;
            let scanned = (0..6000).find(|&k| at(floor, k).ceil_div(floor.2) <= at(ceiling, k).floor_div(ceiling.2));
            prop_assert_eq!(first_between(line(floor), line(ceiling)), Ok(scanned.map(Wide::from)));
        }
    }
}
