//! The product ⊗: (a ⊗ b)(t) = min over u of a(u) + b(t − u).

use super::front::{self, race};
use super::repeat::repeat;
use crate::base::corner::Corner;
use crate::base::fault::Outcome;
use crate::base::limit::Budget;
use crate::base::word::Word;
use crate::kernel::curve::{Curve, Staircase, by_throughput};
use crate::kernel::pointwise::bounds::{Bound, sum};

pub fn product<W: Word>(a: Curve<W>, b: Curve<W>, budget: &mut Budget) -> Outcome<Staircase<W>> {
    race([a, b], |budget| by_merges(a, b, budget), front::product, budget)
}

fn by_merges<W: Word>(a: Curve<W>, b: Curve<W>, budget: &mut Budget) -> Outcome<Staircase<W>> {
    if a.is_epsilon() || b.is_epsilon() {
        return Ok(Staircase::EPSILON);
    }
    if a.has_plateau() || b.has_plateau() {
        return with_plateau(a, b, budget);
    }
    let [slow, fast] = by_throughput(a, b);
    if fast.is_periodic() {
        return by_periodic(slow, fast, budget);
    }
    if slow.len() >= fast.len() {
        return Bound::Sum.by_polynomial(slow, fast, budget);
    }
    if !slow.is_periodic() {
        return Bound::Sum.by_polynomial(fast, slow, budget);
    }
    // A long polynomial f through a short periodic series: p·f ⊕ (q·f)·r*.
    let repeated = repeat(&by_merges(slow.q(), fast, budget)?.corners, slow.period, budget)?;
    sum(by_merges(slow.p(), fast, budget)?.curve(), repeated.curve(), budget)
}

/// A plateau at −∞ stretches for as long as the other factor is not +∞.
fn with_plateau<W: Word>(a: Curve<W>, b: Curve<W>, budget: &mut Budget) -> Outcome<Staircase<W>> {
    let mut plateau = Corner::new(W::NEG_INFINITY, W::NEG_INFINITY);
    for (x, y) in [(a, b), (b, a)] {
        if x.is_top() || (x.has_plateau() && !y.ends()) {
            return Staircase::top();
        }
        if x.has_plateau() {
            plateau.d = plateau.d.max(x.plateau() + y.end());
        }
    }
    let rest = by_merges(a.without_plateau(), b.without_plateau(), budget)?;
    sum(Curve::monomial(&plateau), rest.curve(), budget)
}

/// a ⊗ (p ⊕ q·r*), where the throughput of `a` is at most that of r.
fn by_periodic<W: Word>(a: Curve<W>, b: Curve<W>, budget: &mut Budget) -> Outcome<Staircase<W>> {
    if let Some(result) = Bound::Sum.of_useful_copies(a, b, budget)? {
        return Ok(result);
    }
    let r = b.period;
    let repeated = if a.period.is_slower_than(r) {
        Bound::Sum.of_all_powers(by_merges(a, b.q(), budget)?.curve(), r, budget)?
    } else {
        // At equal throughputs, the copies of a's transient may stick out forever.
        let transient = repeat(&by_merges(a.p(), b.q(), budget)?.corners, r, budget)?;
        let mut regime = by_merges(a.without_first(a.start), b.q(), budget)?;
        regime = Bound::Sum.of_all_powers(regime.curve(), r, budget)?;
        sum(transient.curve(), regime.curve(), budget)?
    };
    sum(by_merges(a, b.p(), budget)?.curve(), repeated.curve(), budget)
}
