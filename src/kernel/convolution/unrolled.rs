//! The sum of a few nearby copies of a periodic counter, on one unrolled list of its corners.
//!
//! The copies share their period, so their sum repeats as soon as the last of them does. That
//! spares each partial sum its search for a crossing and its canonical form.

use std::hint::select_unpredictable;

use crate::base::corner::Corner;
use crate::base::fault::Outcome;
use crate::base::limit::Budget;
use crate::base::word::Word;
use crate::kernel::canonical::Builder;
use crate::kernel::cursor::Cursor;
use crate::kernel::curve::{Curve, Staircase};
use crate::kernel::pointwise::bounds::is_far;

/// a ⊗ terms, unless the copies lie too far apart to unroll.
pub fn sum_of_near_copies<W: Word>(
    a: Curve<W>,
    terms: &[Corner<W>],
    budget: &mut Budget,
) -> Outcome<Option<Staircase<W>>> {
    let [first, .., last] = *terms else { return Ok(None) };
    if !a.is_periodic() || a.has_plateau() || last.d == W::INFINITY {
        return Ok(None);
    }
    let start = a.regime_start() + last.d;
    let until = start + a.period.d - W::ONE;
    if is_far(a, until - first.d) {
        return Ok(None);
    }
    // Each list ends with its first corner after `until`, which may hide earlier ones of another.
    let mut unrolled = Builder::new(3 * a.len() + 16, budget)?;
    let mut cursor = Cursor::first(a);
    while cursor.after <= until - first.d {
        unrolled.push(cursor.here)?;
        cursor.advance()?;
    }
    let unrolled = unrolled.corners;
    let mut sum = Builder::new(2 * unrolled.len(), budget)?;
    let mut spare = Vec::new();
    unrolled.iter().try_for_each(|&corner| sum.push(corner + first))?;
    for &term in &terms[1..] {
        let most = sum.corners.len() + unrolled.len();
        budget.spend(most)?;
        spare.try_reserve(most.saturating_sub(spare.len()))?;
        spare.resize(most, Corner::E);
        let length = merge(&sum.corners, &unrolled, term, until, &mut spare);
        spare.truncate(length);
        std::mem::swap(&mut sum.corners, &mut spare);
    }
    sum.corners.pop();
    sum.into_periodic_from(start, a.period, budget).map(Some)
}

/// Writes the corners of x ⊕ y·shift up to the first one after `until`, and counts them.
fn merge<W: Word>(
    x: &[Corner<W>],
    y: &[Corner<W>],
    shift: Corner<W>,
    until: W,
    out: &mut [Corner<W>],
) -> usize {
    let (mut i, mut j, mut length, mut latest) = (0, 0, 0, W::NEG_INFINITY);
    while latest <= until {
        let (u, v) = (x[i], y[j] + shift);
        let (takes_u, takes_v) = (u.g <= v.g, v.g <= u.g);
        let d = select_unpredictable(takes_u, u.d, latest)
            .max(select_unpredictable(takes_v, v.d, latest));
        out[length] = Corner::new(u.g.min(v.g), d);
        length += usize::from(d > latest);
        latest = latest.max(d);
        i += usize::from(takes_u);
        j += usize::from(takes_v);
    }
    length
}
