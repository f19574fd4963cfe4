//! The Kleene star a* = e ⊕ a ⊕ a² ⊕ ….
//!
//! A star starts from the term with the lowest throughput, which rules in the end. Each other term
//! m then multiplies it by m*, of which only finitely many powers can show.
//!
//! Since (x ⊕ m)* = x*·m*, the running product is always the star of the terms taken so far. A star
//! is its own square, so one that hides m hides m* too, and that term is skipped. A periodic series
//! needs only the terms that it stores, because (q·r*)* = e ⊕ q·(q ⊕ r)*. So the loop stops after
//! one turn for each stored corner. A turn costs a lookup, and a product by m* if the term shows.
//!
//! The proof is in `docs/algorithms.md`, "The star".

use super::front::{self, race};
use super::product::product;
use crate::base::corner::Corner;
use crate::base::fault::{Fault, Outcome};
use crate::base::limit::Budget;
use crate::base::word::Word;
use crate::kernel::canonical::Builder;
use crate::kernel::cursor::{Cursor, hides};
use crate::kernel::curve::{Curve, Staircase};
use crate::kernel::pointwise::bounds::{Bound, sum};

pub fn star<W: Word>(a: Curve<W>, budget: &mut Budget) -> Outcome<Staircase<W>> {
    if a.is_top() {
        return Staircase::top();
    }
    if Cursor::first(a).here.g < W::ZERO {
        return Err(Fault::NonCausalStar);
    }
    // Terms with no delay are below e, and drop out.
    let delaying = Builder::new(a.len(), budget)?.followed_by(Cursor::past(a, W::ZERO)?, budget)?;
    let a = delaying.curve();
    let Some(slowest) = slowest(a.corners) else {
        return Staircase::monomial(Corner::E);
    };
    if a.corners[0].g == W::ZERO {
        return Staircase::monomial(Corner::new(W::ZERO, W::INFINITY));
    }
    if a.is_periodic() && a.period.is_slower_than(slowest) {
        // (q·r*)* = e ⊕ q·(q ⊕ r)*.
        let inner = absorb(powers(a.period)?, a.pattern(), budget)?;
        let at_least_once = product(inner.curve(), a.q(), budget)?;
        let regime = sum(Curve::monomial(&Corner::E), at_least_once.curve(), budget)?;
        return absorb(regime, a.transient(), budget);
    }
    // With x = (p ⊕ q)*, the star is x·(e ⊕ q·r*).
    let x = absorb(powers(slowest)?, a.corners, budget)?;
    if !a.is_periodic() {
        return Ok(x);
    }
    let at_most_once = sum(Curve::monomial(&Corner::E), a.without_first(a.start), budget)?;
    product(x.curve(), at_most_once.curve(), budget)
}

/// The first of the terms with the lowest throughput.
fn slowest<W: Word>(terms: &[Corner<W>]) -> Option<Corner<W>> {
    let lasting = terms.last().filter(|last| last.d == W::INFINITY).copied();
    let slower = |best, term: Corner<W>| if term.is_slower_than(best) { term } else { best };
    lasting.or_else(|| terms.iter().copied().reduce(slower))
}

/// m*, for a monomial with positive exponents.
fn powers<W: Word>(m: Corner<W>) -> Outcome<Staircase<W>> {
    if m.d == W::INFINITY {
        Curve::polynomial(&[Corner::E, m]).to_staircase()
    } else {
        Curve { corners: &[Corner::E], start: 0, period: m }.to_staircase()
    }
}

/// star ⊗ m* for each of the terms, none of which is slower than the star. Skipping a hidden term
/// is right only because `star` is a star.
fn absorb<W: Word>(
    mut star: Staircase<W>,
    terms: &[Corner<W>],
    budget: &mut Budget,
) -> Outcome<Staircase<W>> {
    for &term in terms {
        if term.d != W::INFINITY && !hides(star.curve(), term)? {
            debug_assert!(star.corners[0] == Corner::E && !term.is_slower_than(star.period));
            let powers = Curve { corners: &[Corner::E], start: 0, period: term };
            let by_merges = |budget: &mut _| Bound::Sum.of_all_powers(star.curve(), term, budget);
            star = race([star.curve(), powers], by_merges, front::product, budget)?;
        }
    }
    Ok(star)
}
