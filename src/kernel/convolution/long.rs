//! Many copies of a long counter, reduced to products of polynomials ([`pairs`]).
//!
//! (p ⊕ q·r*)·f is p·f ⊕ (q·f)·r*. A residual is such a product too, with the axes swapped: a rise
//! u of the dividend and a corner v of the divisor force it up to u.g − v.g after the time u.d − v.d.

use super::pairs;
use super::repeat::repeat;
use super::rises::{swapped, with_rises};
use crate::base::corner::Corner;
use crate::base::fault::Outcome;
use crate::base::limit::Budget;
use crate::base::word::Word;
use crate::kernel::canonical::Builder;
use crate::kernel::curve::{Curve, Staircase};
use crate::kernel::pointwise::bounds::sum;
use crate::kernel::portions::mapped;

/// Whether this way costs less than merges. They take some ten times as long for a pair of corners,
/// but nothing to set up.
#[inline]
pub fn pays(corners: usize, terms: usize) -> bool {
    const PAIRS_PER_CORNER: usize = 12;
    corners.saturating_mul(terms) > PAIRS_PER_CORNER * (corners + terms + 16)
}

/// a ⊗ terms, for finite terms and a counter with no plateau.
pub fn product<W: Word>(
    a: Curve<W>,
    terms: &[Corner<W>],
    budget: &mut Budget,
) -> Outcome<Staircase<W>> {
    let (mut a, mut window) = (a, Corner::new(W::INFINITY, W::NEG_INFINITY));
    if let [finite @ .., last] = a.corners
        && last.d == W::INFINITY
    {
        (a, window.g) = (Curve::polynomial(finite), last.g + terms[0].g);
    }
    framed(a, terms, window, budget)
}

/// a / terms, for finite terms and a counter that is not ε or ⊤.
pub fn residual<W: Word>(
    a: Curve<W>,
    terms: &[Corner<W>],
    budget: &mut Budget,
) -> Outcome<Staircase<W>> {
    let mut rises = Builder::new(a.len(), budget)?;
    a.rises(0).try_for_each(|rise| rises.push(swapped(rise)))?;
    let rises = match a.is_periodic() {
        true => Curve { corners: &rises.corners, start: a.start, period: swapped(a.period) },
        false => Curve::polynomial(&rises.corners),
    };
    let mut mirrored = mapped(terms, |term| -swapped(term))?;
    mirrored.reverse();
    // The first value of a, and its end, force the result too.
    let window = Corner::new(
        if a.ends() { a.end() - terms[terms.len() - 1].d } else { W::INFINITY },
        if a.has_plateau() { W::NEG_INFINITY } else { a.corners[0].g - terms[0].g },
    );
    with_rises(framed(rises, &mirrored, window, budget)?.curve(), budget)
}

/// a ⊗ terms, plus a plateau up to `window.d` and a term that lasts forever from `window.g` on.
fn framed<W: Word>(
    a: Curve<W>,
    terms: &[Corner<W>],
    window: Corner<W>,
    budget: &mut Budget,
) -> Outcome<Staircase<W>> {
    let mut result = pairs::product(a.transient(), terms, window, budget)?;
    let frame = [Corner::new(W::NEG_INFINITY, window.d), Corner::new(window.g, W::INFINITY)];
    for side in frame.iter().filter(|side| !side.is_epsilon()) {
        let side = Curve::monomial(side);
        side.check_range()?;
        result = sum(result.curve(), side, budget)?;
    }
    if !a.is_periodic() {
        return Ok(result);
    }
    let lap = pairs::product(a.pattern(), terms, Corner::EPSILON, budget)?;
    sum(result.curve(), repeat(&lap.corners, a.period, budget)?.curve(), budget)
}
