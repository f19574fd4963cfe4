//! Shifted copies of one counter, joined by ⊕ or by ∧: what ⊗, / and * all reduce to.
//!
//! a ⊗ b is the sum of a·m over the corners m of b, and a / b is the meet of a/m over the same
//! corners. [`Bound`] says which of the two is meant.
//!
//! A periodic b has infinitely many corners, but if a·n ⪯ a·m for two of them, then n changes
//! neither result. [`useful_corners`] lists the corners that this leaves, and where they are too
//! many, [`Bound::of_all_powers`] takes them by doubling.
//!
//! The proofs are in `docs/algorithms.md`, "The band" and "Doubling".

use super::long;
use super::repeat::{from_parts, repeat_periodic};
use super::unrolled::sum_of_near_copies;
use crate::base::corner::Corner;
use crate::base::fault::{Fault, Outcome};
use crate::base::limit::Budget;
use crate::base::word::{Integer, Word};
use crate::kernel::canonical::{Builder, canonical};
use crate::kernel::cursor::hides;
use crate::kernel::curve::{Curve, Staircase};
use crate::kernel::pointwise::bounds::Bound;
use crate::kernel::portions::append;

/// a·by, for a finite monomial.
pub fn shifted<W: Word>(a: Curve<W>, by: Corner<W>, budget: &mut Budget) -> Outcome<Staircase<W>> {
    let mut out = Builder::new(a.len(), budget)?;
    shift_into(&mut out.corners, a, by)?;
    out.shaped_like(a, budget)
}

fn shift_into<W: Word>(out: &mut Vec<Corner<W>>, a: Curve<W>, by: Corner<W>) -> Outcome<()> {
    let moved = |value: W, by: W| if value.is_finite() { value + by } else { value };
    out.clear();
    out.try_reserve_exact(a.len())?;
    append(out, a.corners, |at| Corner::new(moved(at.g, by.g), moved(at.d, by.d)))
}

impl Bound {
    /// a·term or a/term. The counter is not ε, and the term's γ exponent is finite. A term that
    /// lasts forever divides only a polynomial that does.
    fn copy<W: Word>(
        self,
        a: Curve<W>,
        term: Corner<W>,
        budget: &mut Budget,
    ) -> Outcome<Staircase<W>> {
        let (a, by) = match self {
            Self::Sum if term.d == W::INFINITY => {
                let forever = [Corner::new(a.corners[0].g, W::INFINITY)];
                return shifted(Curve::polynomial(&forever), Corner::new(term.g, W::ZERO), budget);
            }
            Self::Meet if term.d == W::INFINITY => {
                (a.without_first(a.len() - 1), Corner::new(-term.g, W::ZERO))
            }
            Self::Sum => (a, term),
            Self::Meet => (a, -term),
        };
        shifted(a, by, budget)
    }

    /// The bound of the copies of `a` by each corner of a polynomial.
    fn of_copies<W: Word>(
        self,
        a: Curve<W>,
        terms: &[Corner<W>],
        budget: &mut Budget,
    ) -> Outcome<Staircase<W>> {
        if !long::pays(a.len(), terms.len()) {
            return self.by_merging(a, terms, budget);
        }
        if let [finite @ .., last] = terms
            && last.d == W::INFINITY
        {
            let forever = self.copy(a, *last, budget)?;
            return self.of(self.of_copies(a, finite, budget)?.curve(), forever.curve(), budget);
        }
        let result = match self {
            Self::Sum => long::product(a, terms, budget),
            Self::Meet => long::residual(a, terms, budget),
        };
        match result {
            // `long` writes all copies of the pattern, even where those of the transient hide most
            // of them. So merges may still stay within the limit.
            Err(Fault::LimitReached) if a.is_periodic() => self.by_merging(a, terms, budget),
            result => result,
        }
    }

    /// The same, one copy at a time. The terms of a sum must increase; those of a meet need not.
    pub fn by_merging<W: Word>(
        self,
        a: Curve<W>,
        terms: &[Corner<W>],
        budget: &mut Budget,
    ) -> Outcome<Staircase<W>> {
        // From left to right, a copy that earlier ones hide never costs more than a look. Longer
        // lists are halved, or the growing result would be read once for every term.
        const IN_SEQUENCE: usize = 32;
        if terms.len() > IN_SEQUENCE {
            let (early, late) = terms.split_at(terms.len() / 2);
            let (early, late) =
                (self.by_merging(a, early, budget)?, self.by_merging(a, late, budget)?);
            return self.of(early.curve(), late.curve(), budget);
        }
        if self == Self::Sum
            && let Some(sum) = sum_of_near_copies(a, terms, budget)?
        {
            return Ok(sum);
        }
        let Some((&first, rest)) = terms.split_first() else {
            return if self == Self::Sum { Ok(Staircase::EPSILON) } else { Staircase::top() };
        };
        let mut result = self.copy(a, first, budget)?;
        for &term in rest {
            result = self.of(result.curve(), self.copy(a, term, budget)?.curve(), budget)?;
        }
        Ok(result)
    }

    /// a·r* or a/r*, where only the first N copies matter. So `a` is not faster than r, and for a
    /// sum at equal throughputs, a·m ⪯ a for some monomial m of that throughput.
    ///
    /// After k rounds `result` joins the first 2ᵏ copies, and `stride` is 2ᵏ periods. If one stride
    /// changes nothing then no number of strides does, and those reach every copy. That takes at
    /// most ⌈log₂ N⌉ + 1 merges.
    pub fn of_all_powers<W: Word>(
        self,
        a: Curve<W>,
        r: Corner<W>,
        budget: &mut Budget,
    ) -> Outcome<Staircase<W>> {
        debug_assert!(!a.has_plateau() && !r.is_slower_than(a.period), "few copies matter");
        if self == Self::Sum {
            if !a.is_periodic() {
                return from_parts(Curve::polynomial(&[]), a, r, budget);
            }
            if let Some(result) = repeat_periodic(a, r, budget)? {
                return Ok(result);
            }
        }
        let (mut result, mut stride) = (a.to_staircase()?, if self == Self::Sum { r } else { -r });
        // One buffer serves all rounds, since fresh memory costs more than the merge.
        let mut corners = Vec::new();
        loop {
            shift_into(&mut corners, result.curve(), stride)?;
            let copy = Curve { corners: &corners, ..result.curve() };
            copy.check_range()?;
            budget.spend(copy.len())?;
            let doubled = self.of(result.curve(), copy, budget)?;
            debug_assert!(a.period.height_of(doubled.period) == W::Double::ZERO);
            if doubled == result {
                return Ok(result);
            }
            (result, stride) = (doubled, stride.repeated(W::from(2))?);
        }
    }

    /// a ⊗ b or a / b through the few corners of b that matter, if they are few.
    pub fn of_useful_copies<W: Word>(
        self,
        a: Curve<W>,
        b: Curve<W>,
        budget: &mut Budget,
    ) -> Outcome<Option<Staircase<W>>> {
        useful_corners(a, b, budget)?.map(|terms| self.of_copies(a, &terms, budget)).transpose()
    }

    /// a ⊗ b or a / b, for a polynomial b.
    pub fn by_polynomial<W: Word>(
        self,
        a: Curve<W>,
        b: Curve<W>,
        budget: &mut Budget,
    ) -> Outcome<Staircase<W>> {
        if b.corners == [Corner::E] {
            return canonical(a, budget);
        }
        match self.of_useful_copies(a, b, budget)? {
            Some(result) => Ok(result),
            None => self.of_copies(a, b.corners, budget),
        }
    }
}

/// The corners of b whose copy of `a` may show, or `None` when they are too many to list, or when
/// nothing can be told.
///
/// A counter that never ends stays in a band around its own slope. A later corner that lies more
/// than the band's width above an earlier one gives a copy that the earlier one's makes redundant.
/// So each corner is measured from the lowest before it. Each lap of b lies higher than the last,
/// so the scan follows each corner through the laps until it is first useless, and stops when none
/// is left. The cost is linear in the corners of a and b.
fn useful_corners<W: Word>(
    a: Curve<W>,
    b: Curve<W>,
    budget: &mut Budget,
) -> Outcome<Option<Vec<Corner<W>>>> {
    /// More corners than this beyond b's own, and doubling is cheaper.
    const SPARE_CORNERS: usize = 8;
    let slope = a.period;
    let climbs = b.ends() || (b.is_periodic() && slope.is_slower_than(b.period));
    if b.len() < 2 && !b.is_periodic() || a.ends() || a.has_plateau() || !climbs {
        return Ok(None);
    }
    let finite = |corner: &Corner<W>| Corner::new(corner.g, corner.d.min(W::STORED));
    let lowest = a.corners.iter().map(|corner| slope.height_of(finite(corner))).min();
    let highest = a.rises(0).map(|rise| slope.height_of(rise + Corner::new(-W::ONE, W::ONE))).max();
    let width = highest.zip(lowest).map_or(-W::Double::ONE, |(highest, lowest)| highest - lowest);

    let mut useful = Builder::new(b.len() + SPARE_CORNERS, budget)?;
    // `floor` is the lowest corner so far, and `echo` the first useful corner of the pattern.
    let (mut floor, mut echo) = (b.corners[0], 0);
    let is_useless = |step: Corner<W>| {
        let is_above = slope.height_of(step) > width;
        debug_assert!(!is_above || hides(a, finite(&a.corners[0]) + step) != Ok(false));
        is_above
    };
    for (index, &corner) in b.corners.iter().enumerate() {
        if index == 0 || !is_useless(corner - floor) {
            useful.push(corner)?;
            echo += usize::from(index < b.start);
            if slope.height_of(corner - floor) < W::Double::ZERO {
                floor = corner;
            }
        }
    }
    // Each lap of b lies higher than the last, so a corner that is useless once stays useless.
    while let Some(&earlier) = useful.corners.get(echo) {
        let corner = earlier + b.period;
        debug_assert!(slope.is_slower_than(corner - floor), "a later lap cannot lower the floor");
        if !is_useless(corner - floor) {
            if useful.corners.len() >= b.len() + SPARE_CORNERS || corner.g.max(corner.d) > W::STORED
            {
                return Ok(None);
            }
            useful.push(corner)?;
        }
        echo += 1;
    }
    Ok(Some(useful.corners))
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The useful corners of b = `pattern`·`period`*, for a = e ⊕ γ^`jump`δ·(γδ)*.
    fn useful(jump: i64, pattern: &[Corner], period: Corner) -> Option<Vec<Corner>> {
        let corners = &[Corner::E, Corner::new(jump, 1)];
        let a = Curve { corners, start: 1, period: Corner::new(1, 1) };
        let b = Curve { corners: pattern, start: 0, period };
        useful_corners(a, b, &mut Budget::new(1 << 20)).unwrap()
    }

    #[test]
    fn the_band_keeps_the_corners_within_its_width() {
        let expected = [(0, 0), (3, 2), (6, 4)].map(|(g, d)| Corner::new(g, d));
        assert_eq!(useful(4, &[Corner::E], Corner::new(3, 2)), Some(expected.to_vec()));
    }

    /// Only the first corner of each lap is useful. Reading every lap would take 10¹¹ steps.
    #[test]
    fn a_useless_corner_is_not_read_again_in_each_lap() {
        let count = 300_000;
        let high = (1..count).map(|index| Corner::new(3 * count + index, index));
        let pattern: Vec<_> = [Corner::E].into_iter().chain(high).collect();
        let period = Corner::new(5 * count + 1, 5 * count);
        let expected = (0..count - 1).map(|laps| period.repeated(laps).unwrap()).collect();
        assert!(useful(count, &pattern, period) == Some(expected));
    }
}
