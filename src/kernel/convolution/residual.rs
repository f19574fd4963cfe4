//! The residual of ⊗: (a / b)(t) = max over u of a(t + u) − b(u), where ∞ − ∞ = −∞.

use super::copies::shifted;
use super::front::{self, race};
use crate::base::corner::Corner;
use crate::base::fault::{Fault, Outcome};
use crate::base::limit::Budget;
use crate::base::word::Word;
use crate::kernel::canonical::Builder;
use crate::kernel::curve::{Curve, Staircase};
use crate::kernel::pointwise::bounds::{Bound, meet};

pub fn residual<W: Word>(a: Curve<W>, b: Curve<W>, budget: &mut Budget) -> Outcome<Staircase<W>> {
    race([a, b], |budget| by_merges(a, b, budget), front::residual, budget)
}

fn by_merges<W: Word>(a: Curve<W>, b: Curve<W>, budget: &mut Budget) -> Outcome<Staircase<W>> {
    if a.is_top() || b.is_epsilon() {
        return Staircase::top();
    }
    let outgrown = !b.ends() && b.period.is_slower_than(a.period);
    if a.is_epsilon() || b.is_top() || outgrown || (b.has_plateau() && !a.has_plateau()) {
        return Ok(Staircase::EPSILON);
    }
    if b.has_plateau() {
        let allowed = Corner::new(W::NEG_INFINITY, a.plateau() - b.plateau());
        let rest = by_merges(a, b.without_plateau(), budget)?;
        return meet(Curve::monomial(&allowed), rest.curve(), budget);
    }
    if !b.is_periodic() {
        return Bound::Meet.by_polynomial(a, b, budget);
    }
    if a.has_plateau() {
        return Err(Fault::NoFirstCorner);
    }
    if let Some(result) = Bound::Meet.of_useful_copies(a, b, budget)? {
        return Ok(result);
    }
    let mut by_pattern = by_merges(a, b.q(), budget)?;
    if a.is_periodic() && !a.period.is_slower_than(b.period) {
        by_pattern = with_final_regime(by_pattern.curve(), b.period, budget)?;
    }
    let repeated = Bound::Meet.of_all_powers(by_pattern.curve(), b.period, budget)?;
    meet(by_merges(a, b.p(), budget)?.curve(), repeated.curve(), budget)
}

/// a, lowered to what its regime alone makes of a/r*, where r has the throughput of a.
///
/// Laps of a and powers of r reach every multiple of the greatest common divisor of the two periods.
/// So each rise of the pattern recurs with that divisor, however many copies it would take to show.
fn with_final_regime<W: Word>(
    a: Curve<W>,
    r: Corner<W>,
    budget: &mut Budget,
) -> Outcome<Staircase<W>> {
    let divisor = Corner::new(a.period.g.gcd(r.g), a.period.d.gcd(r.d));
    let mut shifts = Builder::new(a.pattern().len(), budget)?;
    for rise in a.rises(a.start) {
        // From a step so early that it is not above the first value of a.
        let laps = (rise.g - a.corners[0].g).ceil_div(divisor.g);
        let first = rise + Corner::new(W::ZERO, divisor.d) - divisor.repeated(laps)?;
        shifts.push(-Corner::new(first.g.within_reach()?, first.d.within_reach()?))?;
    }
    let powers = Curve { corners: &[Corner::E], start: 0, period: divisor };
    meet(a, Bound::Meet.by_merging(powers, &shifts.corners, budget)?.curve(), budget)
}

/// MinMaxGD's dual residual by a monomial γⁿδᵗ: the product by γ⁻ⁿδ⁻ᵗ, where −∞ and +∞ change places.
pub fn dual_residual<W: Word>(
    a: Curve<W>,
    monomial: Curve<W>,
    budget: &mut Budget,
) -> Outcome<Staircase<W>> {
    match monomial.corners.first() {
        None if !a.is_epsilon() => Staircase::top(),
        Some(&m) if m.g.is_finite() && m.d.is_finite() => shifted(a, -m, budget),
        _ => Ok(Staircase::EPSILON),
    }
}
