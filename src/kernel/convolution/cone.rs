//! The points origin + i·u + j·v for all i, j ≥ 0, and the lowest of them after a given time.
//!
//! For each j the best i is the one that lands first after that time, so the candidates are
//! j·v + ⌊(a·j + b) / c⌋·u over a range of j, and one point on the edge i = 0. Along one level of
//! that floor the candidates only rise or only fall, so one end of each level is enough. Those ends
//! have the same form, with (c, a) for (a, c). This is Euclid's algorithm: it keeps the lowest
//! candidate, stops when one level is left, and costs a logarithm of the steps' δ exponents.
//!
//! The proof is in `docs/algorithms.md`, "The lowest point of a cone".

use crate::base::corner::Point;
use crate::base::word::{Integer, Wide, Word};

/// Each step rises in both exponents, falls in both, or is e. An infinite origin has no steps.
#[derive(Clone, Copy, Debug)]
pub struct Cone {
    pub origin: Point,
    steps: [Point; 2],
}

/// The point that a sum shows first: the lower one, or else the later one.
pub fn lower(x: Point, y: Point) -> Point {
    if (x.g, y.d) <= (y.g, x.d) { x } else { y }
}

fn times(count: Wide, step: Point) -> Point {
    Point::new(count * step.g, count * step.d)
}

fn is_finite(point: Point) -> bool {
    point.g.is_finite() && point.d.is_finite()
}

/// How many of a rising step make up `period`, if a whole number do.
fn laps_in(period: Point, step: Point) -> Option<Wide> {
    (step.d > 0).then(|| period.d / step.d).filter(|&laps| times(laps, step) == period)
}

impl Cone {
    /// If one step rises and the other falls, the two together must not lead down without end.
    pub fn new(origin: Point, steps: [Point; 2]) -> Self {
        let cone = Self { origin, steps: if is_finite(origin) { steps } else { [Point::E; 2] } };
        debug_assert!(cone.has_lowest_points());
        cone
    }

    fn has_lowest_points(self) -> bool {
        let [u, v] = self.steps;
        let leads_down = |x: Point, y: Point| x.d > 0 && y.d < 0 && x.is_slower_than(-y);
        self.steps.iter().all(|step| step.g.signum() == step.d.signum())
            && !leads_down(u, v)
            && !leads_down(v, u)
    }

    /// What [`Self::lowest_after`] costs, in corners visited.
    pub fn work(self) -> usize {
        if self.steps.contains(&Point::E) { 4 } else { 128 }
    }

    /// The [`lower`] of all points later than the finite `time`.
    pub fn lowest_after(self, time: Wide) -> Option<Point> {
        let [u, v] = self.steps;
        let on_edge = self.lowest_along(if v == Point::E { u } else { v }, time);
        let inside = (u != Point::E && v != Point::E).then(|| self.lowest_inside(time)).flatten();
        debug_assert!(on_edge.iter().chain(&inside).all(|point| point.d > time));
        on_edge.into_iter().chain(inside).reduce(lower)
    }

    fn lowest_along(self, step: Point, time: Wide) -> Option<Point> {
        let is_late = self.origin.d > time;
        if step == Point::E || is_late == (step.d > 0) {
            return is_late.then_some(self.origin);
        }
        let rising = times(step.d.signum(), step);
        Some(self.origin + times((time + 1 - self.origin.d).ceil_div(rising.d), rising))
    }

    /// For each j, the best i is the one that lands first after `time`. This takes the j for which
    /// that i is not negative.
    fn lowest_inside(self, time: Wide) -> Option<Point> {
        let [u, v] = self.steps;
        let (sign, missing) = (u.d.signum(), time + 1 - self.origin.d);
        let rising = times(sign, u);
        let (first, last) = if sign == v.d.signum() {
            (Wide::ZERO, (sign * missing).floor_div(v.d.abs()))
        } else {
            // After that many steps the same times come again, and no lower.
            let first = (-sign * missing).ceil_div(v.d.abs()).max(Wide::ZERO);
            (first, first + rising.d)
        };
        let offset = missing - first * v.d + rising.d - 1;
        (first <= last).then(|| {
            let stair = lowest_stair(last - first, [-v.d, offset, rising.d], v, rising);
            self.origin + times(first, v) + stair
        })
    }

    /// Whether each point has another one a `period` later.
    pub fn is_closed_under(self, period: Point) -> bool {
        self.is_line_of(period) || self.steps.iter().any(|&step| laps_in(period, step).is_some())
    }

    /// Opposite steps of one slope reach every multiple of their greatest common divisor.
    fn is_line_of(self, period: Point) -> bool {
        let [u, v] = self.steps;
        let is_line = u.d > 0 && v.d < 0 && u.height_of(v) == 0;
        is_line && laps_in(period, Point::new(u.g.gcd(-v.g), u.d.gcd(-v.d))).is_some()
    }

    /// Cones that, with this one, hold its points moved back by any number of periods. `None` if
    /// that takes more than a few.
    pub fn moved_back(self, period: Point) -> Option<impl Iterator<Item = Self>> {
        const MOST_CONES: i128 = 64;
        let [u, v] = self.steps;
        let laps = |step| if step == Point::E { Some(Wide::ONE) } else { laps_in(period, step) };
        let (count, replaced, kept) = if self.is_line_of(period) {
            (Wide::ZERO, u, v)
        } else {
            let choices = [(u, v), (v, u)].into_iter();
            let choices = choices.filter_map(|(step, other)| Some((laps(step)?, step, other)));
            choices.min_by_key(|choice| choice.0).filter(|choice| choice.0 <= MOST_CONES)?
        };
        let origins = (0..count.as_i64()).map(move |lap| self.origin + times(lap.into(), replaced));
        Some(origins.map(move |origin| Self::new(origin, [-period, kept])))
    }
}

/// The [`lower`] of j·tread + ⌊(a·j + b) / c⌋·riser for 0 ≤ j ≤ `last`, where c > 0.
fn lowest_stair(last: Wide, [a, b, c]: [Wide; 3], tread: Point, riser: Point) -> Point {
    let (shear, lift) = (a.floor_div(c), b.floor_div(c));
    let (a, b, tread) = (a - shear * c, b - lift * c, tread + times(shear, riser));
    debug_assert!(last >= 0 && 0 <= a.min(b) && a.max(b) < c, "no level is skipped");
    let top = (a * last + b) / c;
    let climbs = lower(Point::E, tread) == Point::E;
    let end = if climbs { Point::E } else { times(last, tread) + times(top, riser) };
    // Only the first j of each level matters, or only the last: a smaller problem, over levels.
    let lowest = if top == 0 {
        end
    } else if climbs {
        lower(end, riser + lowest_stair(top - 1, [c, c - b + a - 1, a], riser, tread))
    } else {
        lower(end, lowest_stair(top - 1, [c, c - b - 1, a], riser, tread))
    };
    times(lift, riser) + lowest
}

#[cfg(test)]
mod tests {
    use super::*;
    use proptest::prelude::*;

    proptest! {
        #![proptest_config(crate::kernel::seeded(3000))]

        #[test]
        fn the_lowest_point_is_the_one_a_scan_finds(
            steps in [(-1..=1i64, 1..14i64, 1..14i64), (-1..=1i64, 1..14i64, 1..14i64)],
            time in -30..30i64,
        ) {
            let [u, v] = steps.map(|(sign, g, d)| Point::new((sign * g).into(), (sign * d).into()));
            let [falling, rising] = if u.d < v.d { [u, v] } else { [v, u] };
            if falling.d >= 0 || rising.d <= 0 || !rising.is_slower_than(-falling) {
                let multiples = |step| (0..50).map(move |count| times(Wide::new(count), step));
                let points = multiples(u).flat_map(|x| multiples(v).map(move |y| x + y));
                let scanned = points.filter(|point| point.d > Wide::from(time)).reduce(lower);
                prop_assert_eq!(Cone::new(Point::E, [u, v]).lowest_after(time.into()), scanned);
            }
        }
    }
}
