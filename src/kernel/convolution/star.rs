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
//! Where thousands of terms show and few factors do, it is quicker to multiply by all terms at once,
//! until nothing changes. The two ways take turns.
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
/// is right only because `first` is a star.
fn absorb<W: Word>(
    first: Staircase<W>,
    terms: &[Corner<W>],
    budget: &mut Budget,
) -> Outcome<Staircase<W>> {
    let terms = &terms[..terms.partition_point(|term| term.d != W::INFINITY)];
    let (mut star, mut rounds) = (None, Rounds::new());
    for &term in terms {
        let so_far = star.as_ref().unwrap_or(&first).curve();
        if hides(so_far, term)? {
            continue;
        }
        if let Some(result) = rounds.catch_up(first.curve(), terms, budget)? {
            return Ok(result);
        }
        debug_assert!(so_far.corners[0] == Corner::E && !term.is_slower_than(so_far.period));
        let powers = Curve { corners: &[Corner::E], start: 0, period: term };
        let by_merges = |budget: &mut _| Bound::Sum.of_all_powers(so_far, term, budget);
        let before = budget.work();
        star = Some(race([so_far, powers], by_merges, front::product, budget)?);
        rounds.earned = rounds.earned.saturating_add(before - budget.work());
    }
    Ok(star.unwrap_or(first))
}

/// The other way to the same product: x ⊕ x·terms, again and again, until that is x.
struct Rounds<W: Word> {
    x: Option<Staircase<W>>,
    /// The work that the other way has taken, and the work that this one has.
    earned: usize,
    spent: usize,
}

impl<W: Word> Rounds<W> {
    fn new() -> Self {
        /// Most stars take less in all.
        const HEAD_START: usize = 1 << 12;
        Self { x: None, earned: 0, spent: HEAD_START }
    }

    fn catch_up(
        &mut self,
        first: Curve<W>,
        terms: &[Corner<W>],
        budget: &mut Budget,
    ) -> Outcome<Option<Staircase<W>>> {
        while self.spent < self.earned {
            let (x, before) = (self.x.as_ref().map_or(first, Staircase::curve), budget.work());
            let copies = product(x, Curve::polynomial(terms), budget);
            match copies.and_then(|copies| sum(x, copies.curve(), budget)) {
                Ok(next) if self.x.as_ref() == Some(&next) => return Ok(Some(next)),
                Ok(next) => self.x = Some(next),
                Err(fault) if fault.is_exhaustion() => (self.x, self.spent) = (None, usize::MAX),
                Err(fault) => return Err(fault),
            }
            self.spent = self.spent.saturating_add(before - budget.work());
        }
        Ok(None)
    }
}
