//! ⊗, / and p ⊕ q·r* one corner at a time, for a short result whose partial sums are long.
//!
//! A product is the sum of one [`Cone`] for each pair of corners of the operands. Its next corner
//! is the lowest of their next points, so every corner found is final and whatever is hidden costs
//! nothing. A residual is the same with the axes swapped.
//!
//! The search stops when no point is left, or one period after a [`Trial`] has proved that the sum
//! repeats. Where no trial holds it runs out of budget, and never guesses. Each corner costs a
//! logarithm for each cone, far more than in a merge, so the merges get the first try.
//!
//! The proof is in `docs/algorithms.md`, "Corner by corner".

use std::iter::once;

use super::cone::{Cone, lower};
use super::rises::{swapped, with_rises};
use crate::base::corner::{Corner, Point, point};
use crate::base::fault::Outcome;
use crate::base::limit::Budget;
use crate::base::memory::{collected, gathered, push};
use crate::base::word::{Integer, Wide, Word};
use crate::kernel::canonical::Builder;
use crate::kernel::curve::{Curve, Staircase};

/// Operands with more pairs of corners are left to the merges.
const MOST_PAIRS: usize = 1 << 12;

/// The corners that each way may use in each round, before the merges get the whole budget.
const ALLOWANCES: [usize; 2] = [1 << 13, 1 << 18];

/// Earlier than any sum of two stored exponents, yet small enough to multiply by a period.
const BEFORE_ALL: Wide = Wide::new(-1 << 110);

type Method<W> = fn(Curve<W>, Curve<W>, &mut Budget) -> Outcome<Staircase<W>>;

/// The result of whichever way finishes first. `by_merges` must settle ε, ⊤ and the errors of the
/// operation before it spends anything.
#[inline]
pub fn race<W: Word>(
    [a, b]: [Curve<W>; 2],
    mut by_merges: impl FnMut(&mut Budget) -> Outcome<Staircase<W>>,
    by_corners: Method<W>,
    budget: &mut Budget,
) -> Outcome<Staircase<W>> {
    if a.len().saturating_mul(b.len()) <= MOST_PAIRS {
        for corners in ALLOWANCES {
            match budget.lend(corners, &mut by_merges) {
                Err(fault) if fault.is_exhaustion() => {}
                result => return result,
            }
            match budget.lend(corners, |budget| by_corners(a, b, budget)) {
                Err(fault) if fault.is_exhaustion() => {}
                result => return result,
            }
        }
    }
    by_merges(budget)
}

/// p ⊕ q·r*, where `recurring` has the terms of q as its pattern and r as its period. Its laps may
/// overlap, so it is only a list of terms, which no cursor can read.
#[cold]
pub fn sum<W: Word>(
    p: Curve<W>,
    recurring: Curve<W>,
    budget: &mut Budget,
) -> Outcome<Staircase<W>> {
    let cones = pair_up(terms(p).chain(terms(recurring)), once((Point::E, Point::E)))?;
    sum_of(&cones, vec![point(recurring.period)], budget)
}

/// a ⊗ b, unless that is ε or ⊤.
#[cold]
pub fn product<W: Word>(a: Curve<W>, b: Curve<W>, budget: &mut Budget) -> Outcome<Staircase<W>> {
    let cones = pair_up(terms(a), terms(b))?;
    let periodic = [a, b].into_iter().filter(|curve| curve.is_periodic());
    let mut periods: Vec<Point> = periodic.map(|curve| point(curve.period)).collect();
    if let [r, s] = periods[..] {
        periods = if r.height_of(s) == 0 {
            vec![r, s, r.repeated(s.d / r.d.gcd(s.d)).unwrap_or(r)]
        } else {
            vec![if r.is_slower_than(s) { r } else { s }]
        };
    }
    sum_of(&cones, periods, budget)
}

/// a / b, unless that is ε or ⊤, or has no first corner.
///
/// A rise u of a and a corner v of b force the result up to u.g − v.g after the time u.d − v.d.
#[cold]
pub fn residual<W: Word>(a: Curve<W>, b: Curve<W>, budget: &mut Budget) -> Outcome<Staircase<W>> {
    let first = (!a.has_plateau()).then(|| Corner::new(a.corners[0].g, W::NEG_INFINITY));
    let end = a.ends().then(|| Corner::new(W::INFINITY, a.end()));
    let outer = first.into_iter().chain(end).map(|rise| (point(rise), Point::E));
    let rises = rays(a, a.rises(0)).chain(outer).map(|(u, r)| (swapped(u), swapped(r)));
    let mirror = |v: Point| Point::new(opposite(v.d), opposite(v.g));
    let cones = pair_up(rises, terms(b).map(|(v, s)| (mirror(v), mirror(s))))?;

    let (r, s) = (swapped(point(a.period)), swapped(point(b.period)));
    let mut periods = if a.is_periodic() { vec![r] } else { Vec::new() };
    if a.is_periodic() && r.height_of(s) == 0 {
        periods.push(Point::new(r.g.gcd(s.g), r.d.gcd(s.d)));
    }
    with_rises(sum_of(&cones, periods, budget)?.curve(), budget)
}

/// A point, and the step by which it recurs: e if it does not.
type Ray = (Point, Point);

/// `points` has one point for each corner of the curve, in order.
fn rays<W: Word>(
    curve: Curve<W>,
    points: impl Iterator<Item = Corner<W>> + Clone,
) -> impl Iterator<Item = Ray> + Clone {
    let step = move |index| if index < curve.start { Point::E } else { point(curve.period) };
    points.enumerate().map(move |(index, at)| (point(at), step(index)))
}

fn terms<W: Word>(curve: Curve<W>) -> impl Iterator<Item = Ray> + Clone {
    rays(curve, curve.corners.iter().copied())
}

fn pair_up(
    left: impl Iterator<Item = Ray>,
    right: impl Iterator<Item = Ray> + Clone,
) -> Outcome<Vec<Cone>> {
    let plus =
        |x: Wide, y: Wide| [x, y].into_iter().find(|z| !z.is_finite()).unwrap_or_else(|| x + y);
    let cone =
        |(x, r): Ray, (y, s): Ray| Cone::new(Point::new(plus(x.g, y.g), plus(x.d, y.d)), [r, s]);
    collected(left.flat_map(|x| right.clone().map(move |y| cone(x, y))))
}

/// The sum of all points of the cones. Unless it is a polynomial, it repeats with one of `periods`.
fn sum_of<W: Word>(
    cones: &[Cone],
    mut periods: Vec<Point>,
    budget: &mut Budget,
) -> Outcome<Staircase<W>> {
    let lasts = cones.iter().any(|cone| cone.origin.d == Wide::INFINITY);
    periods.retain(|period| !lasts && period.g.max(period.d) < Wide::from(i64::MAX));
    let trials = gathered(periods.iter().filter_map(|&r| Trial::new(cones, r).transpose()))?;

    let (mut out, mut time) = (Builder::new(16, budget)?, BEFORE_ALL);
    let mut regime: Option<(usize, Point, Wide)> = None;
    while let Some(corner) = lowest_after(cones, time, budget)? {
        if let Some((start, period, last)) = regime
            && corner.d > last
        {
            debug_assert_eq!(corner, point(out.corners[start]) + period);
            return out.into_periodic(start, narrowed(period)?, budget);
        }
        out.push(narrowed(corner)?)?;
        let count = out.corners.len();
        time = corner.d;
        if time == Wide::INFINITY {
            break;
        }
        for trial in trials.iter().filter(|_| count.is_power_of_two()) {
            if regime.is_none() && trial.holds_after(time, count, budget)? {
                regime = Some((count, trial.period, time + trial.period.d));
            }
        }
    }
    out.into_polynomial(budget)
}

fn lowest_after(cones: &[Cone], time: Wide, budget: &mut Budget) -> Outcome<Option<Point>> {
    budget.spend(cones.iter().map(|cone| cone.work()).sum())?;
    Ok(cones.iter().filter_map(|cone| cone.lowest_after(time)).reduce(lower))
}

/// Two sums that enclose every later period of the result, moved back onto one. Where they agree
/// for a whole period, the result repeats.
struct Trial {
    period: Point,
    /// The points that come again in each period.
    recurring: Vec<Cone>,
    /// All points, moved back by any number of periods.
    folded: Vec<Cone>,
}

impl Trial {
    /// `None` if a cone is too costly to fold.
    fn new(cones: &[Cone], period: Point) -> Outcome<Option<Self>> {
        let recurring = cones.iter().copied().filter(|cone| cone.is_closed_under(period));
        let mut folded = collected(cones.iter().copied())?;
        for cone in cones {
            let Some(mut earlier) = cone.moved_back(period) else { return Ok(None) };
            earlier.try_for_each(|cone| push(&mut folded, cone))?;
        }
        Ok(Some(Self { period, recurring: collected(recurring)?, folded }))
    }

    /// Whether the result repeats after `start`, with at most `most` corners in a period.
    fn holds_after(&self, start: Wide, most: usize, budget: &mut Budget) -> Outcome<bool> {
        let mut time = start;
        for _ in 0..most {
            let recurring = lowest_after(&self.recurring, time, budget)?;
            let folded = lowest_after(&self.folded, time, budget)?;
            debug_assert_eq!(folded.into_iter().chain(recurring).reduce(lower), folded);
            match folded {
                Some(corner) if recurring == Some(corner) => time = corner.d,
                _ => return Ok(false),
            }
            if time >= start + self.period.d {
                return Ok(true);
            }
        }
        Ok(false)
    }
}

fn opposite(exponent: Wide) -> Wide {
    match exponent {
        Wide::INFINITY => Wide::NEG_INFINITY,
        Wide::NEG_INFINITY => Wide::INFINITY,
        finite => -finite,
    }
}

fn narrowed<W: Word>(point: Point) -> Outcome<Corner<W>> {
    let narrowed = |exponent| match exponent {
        Wide::INFINITY => Ok(W::INFINITY),
        Wide::NEG_INFINITY => Ok(W::NEG_INFINITY),
        finite => W::from_wide(finite),
    };
    Ok(Corner::new(narrowed(point.g)?, narrowed(point.d)?))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::counter::Sealed;
    use crate::{Counter, Error, INFINITY, Monomial, NEG_INFINITY, Polynomial, Series};
    use proptest::collection::vec;
    use proptest::prelude::*;
    use std::ops::Range;

    fn polynomial(terms: Range<usize>, unit: Corner) -> impl Strategy<Value = Polynomial> {
        let gamma =
            prop_oneof![30 => (-5..20i64).prop_map(move |g| g * unit.g), 1 => Just(NEG_INFINITY)];
        let delta =
            prop_oneof![30 => (-5..25i64).prop_map(move |d| d * unit.d), 1 => Just(INFINITY)];
        vec((gamma, delta), terms)
            .prop_map(|terms| terms.into_iter().map(|(g, d)| Monomial::new(g, d)).collect())
    }

    fn series(unit: Corner) -> impl Strategy<Value = Series> {
        let period = prop_oneof![(0..9i64, 0..9i64), (1..9i64).prop_map(|laps| (laps, 2 * laps))];
        (polynomial(0..5, unit), polynomial(1..4, unit), period).prop_map(move |(p, q, (g, d))| {
            Series::new(&p, &q, Monomial::new(g * unit.g, d * unit.d)).unwrap()
        })
    }

    fn pair() -> impl Strategy<Value = (Series, Series)> {
        let unit = || prop_oneof![Just(1), Just(1i64 << 47)];
        (unit(), unit())
            .prop_flat_map(|(g, d)| (series(Corner::new(g, d)), series(Corner::new(g, d))))
    }

    fn is_plain(result: &Result<Series, Error>) -> bool {
        result.as_ref().is_ok_and(|result| !result.is_epsilon() && *result != Series::top())
    }

    proptest! {
        #![proptest_config(crate::kernel::seeded(3000))]

        /// Operands this short never leave the merges, which are checked against the definition.
        #[test]
        fn corner_by_corner_agrees_with_the_merges((a, b) in pair()) {
            let budget = &mut Budget::new(1 << 20);
            if is_plain(&a.otimes(&b)) {
                let found = product(a.curve(), b.curve(), budget);
                prop_assert_eq!(found.map(Series), Ok(a.otimes(&b)?));
            }
            if is_plain(&a.residual(&b)) {
                let found = residual(a.curve(), b.curve(), budget);
                prop_assert_eq!(found.map(Series), Ok(a.residual(&b)?));
            }
        }

        #[test]
        fn a_sum_of_parts_agrees_with_the_merges(
            p in polynomial(1..5, Corner::new(1, 1)),
            q in polynomial(1..5, Corner::new(1, 1)),
            (g, d) in (1..9i64, 1..9i64),
        ) {
            if !q.curve().has_plateau() {
                let recurring = Curve { start: 0, period: Corner::new(g, d), ..q.curve() };
                let found = sum(p.curve(), recurring, &mut Budget::new(1 << 20));
                prop_assert_eq!(found.map(Series), Ok(Series::new(&p, &q, Monomial::new(g, d))?));
            }
        }
    }
}
