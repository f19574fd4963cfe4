//! A polynomial times the star of a monomial, and so the canonical form of any p ⊕ q·r*.
//!
//! y = f·r* solves y = f ⊕ r·y, so each corner of y is a corner of f or the copy by r of an earlier
//! corner of y. Both loops merge these two streams in order, and every corner they write is final.
//! What comes next depends only on the rest of f and on the memory: the corners less than r.d
//! before the newest. So y repeats with r once a finite f is used up, and with the period of a
//! periodic f once the memory recurs in f's regime. The cost is linear in f and in the corners
//! written, with a logarithm for each lookup or leap in a curve.
//!
//! The proofs are in `docs/algorithms.md`, "Repeating a counter".

use super::front::{self, race};
use crate::base::corner::Corner;
use crate::base::fault::{Fault, Outcome};
use crate::base::limit::Budget;
use crate::base::word::Word;
use crate::kernel::canonical::Builder;
use crate::kernel::cursor::{Cursor, hides};
use crate::kernel::curve::{Curve, Staircase};
use crate::kernel::pointwise::bounds::{is_far, sum};

/// p ⊕ q·r*, for any polynomials p and q.
pub fn from_parts<W: Word>(
    p: Curve<W>,
    q: Curve<W>,
    r: Corner<W>,
    budget: &mut Budget,
) -> Outcome<Staircase<W>> {
    if r != Corner::EPSILON && (r.g < W::ZERO || r.d < W::ZERO) {
        return Err(Fault::NegativePeriod);
    }
    let repeats = !r.is_epsilon() && r.d > W::ZERO;
    let Some(first) = q.corners.first().filter(|_| repeats) else {
        return sum(p, q, budget);
    };
    if q.has_plateau() {
        return Staircase::top();
    }
    if r.g == W::ZERO || r.d == W::INFINITY {
        let forever = Corner::new(first.g + r.g, W::INFINITY);
        return joined(p, sum(q, Curve::monomial(&forever), budget)?, budget);
    }
    if p.is_epsilon() {
        return by_merges(p, q, r, budget);
    }
    // q·r* may have billions of corners that p hides.
    let recurring = Curve { corners: q.corners, start: 0, period: r };
    race([p, recurring], |budget| by_merges(p, q, r, budget), front::sum, budget)
}

/// p ⊕ q·r*, for a finite positive r and a q that is not ε and has no plateau.
fn by_merges<W: Word>(
    p: Curve<W>,
    q: Curve<W>,
    r: Corner<W>,
    budget: &mut Budget,
) -> Outcome<Staircase<W>> {
    if q.ends() {
        return joined(p, repeat(q.corners, r, budget)?, budget);
    }
    // p joins first, since it may hide most of what the last term of q cuts off.
    let (finite, forever) = q.corners.split_at(q.len() - 1);
    let capped = sum(p, Curve::polynomial(forever), budget)?;
    sum(capped.curve(), repeat(finite, r, budget)?.curve(), budget)
}

fn joined<W: Word>(p: Curve<W>, tail: Staircase<W>, budget: &mut Budget) -> Outcome<Staircase<W>> {
    if p.is_epsilon() { Ok(tail) } else { sum(p, tail.curve(), budget) }
}

/// f·r* for finite corners f and a finite positive r, by the recurrence y = f ⊕ r·y.
pub fn repeat<W: Word>(
    f: &[Corner<W>],
    r: Corner<W>,
    budget: &mut Budget,
) -> Outcome<Staircase<W>> {
    /// A term this many periods or copies ahead is first looked up, in case it is hidden.
    const FAR_LAPS: i64 = 4;
    const FAR_COPIES: usize = 16;
    let Some((&first, rest)) = f.split_first() else {
        return Ok(Staircase::EPSILON);
    };
    let mut out = Builder::new(f.len() + 4, budget)?;
    out.push(first)?;
    // At every turn, `out` with the pattern starting at `echo` is r* times the terms so far.
    let (mut echo, mut last) = (0, first);
    for &term in rest {
        debug_assert!(last.g < term.g && last.precedes(out.corners[echo] + r));
        let so_far = Curve { corners: &out.corners, start: echo, period: r };
        let is_distant = || {
            term.g - last.g > r.g * W::from(FAR_LAPS)
                || so_far.pattern().get(FAR_COPIES).is_some_and(|ahead| ahead.g + r.g < term.g)
        };
        if term.d <= last.d || (is_distant() && hides(so_far, term)?) {
            continue;
        }
        let mut next = out.corners[echo] + r;
        while next.precedes(term) {
            out.push(next)?;
            last = next;
            echo += 1;
            next = out.corners[echo] + r;
        }
        if next.g <= term.g && next.d >= term.d {
            continue;
        }
        out.push(term)?;
        last = term;
        while out.corners[echo].d + r.d <= last.d {
            echo += 1;
        }
    }
    out.into_periodic(echo, r, budget)
}

/// f·r* for a periodic f whose throughput is at most that of r, by the same recurrence. It stops
/// once all that the loop remembers has repeated with f's period. `None` if that memory is long.
///
/// At equal throughputs, f·m ⪯ f must hold for some monomial m of that throughput. Otherwise the
/// result may never take on f's period, and the loop runs to the limit.
pub fn repeat_periodic<W: Word>(
    f: Curve<W>,
    r: Corner<W>,
    budget: &mut Budget,
) -> Outcome<Option<Staircase<W>>> {
    if !f.is_periodic() || f.has_plateau() || is_far(f, f.regime_start() + r.d) {
        return Ok(None);
    }
    let (mut out, mut input) = (Builder::new(4 * f.len(), budget)?, Cursor::first(f));
    // `echo` is the first corner whose copy by r is still to come, and `back` lies one period of f
    // before the newest. The last `repeated` corners each lie one period after another.
    let (mut next, mut echo, mut back, mut repeated) = (input.here, 0, 0, 0);
    loop {
        next.d.within_reach()?;
        out.push(next)?;
        let (corners, previous_back) = (&out.corners, back);
        while corners[echo].d + r.d <= next.d {
            echo += 1;
        }
        while corners[back].d + f.period.d < next.d {
            back += 1;
        }
        repeated = match corners[back] + f.period == next {
            true if back == previous_back + 1 => repeated + 1,
            matches => usize::from(matches),
        };
        // One corner more than the memory, to know that the earlier memory was no longer.
        if repeated > corners.len() - echo && corners[back].d >= f.regime_start() {
            debug_assert!({
                let memory = |newest: usize| {
                    let older =
                        corners[..=newest].iter().rev().map(move |&at| at - corners[newest]);
                    older.take_while(|at| at.d + r.d > W::ZERO)
                };
                memory(back).eq(memory(corners.len() - 1))
            });
            return out.into_periodic(back + 1, f.period, budget).map(Some);
        }
        input.pass_time(next.d)?;
        let copy = corners[echo] + r;
        next = if (copy.g, input.here.d) < (input.here.g, copy.d) { copy } else { input.here };
    }
}

#[cfg(test)]
mod tests {
    use crate::{Monomial, Polynomial, Series};

    #[test]
    fn hidden_terms_a_few_laps_apart_do_not_unroll_a_long_pattern() {
        let (count, lap) = (3000, 6001);
        let diagonal = |exponent| Monomial::new(exponent, exponent);
        let pattern: Vec<_> = (0..count).map(|index| diagonal(2 * index)).collect();
        let hidden = (1..=count).map(|index| diagonal(3 * index * lap));
        let q: Polynomial = pattern.iter().copied().chain(hidden).collect();
        let result = Series::new(&Polynomial::e(), &q, diagonal(lap)).unwrap();
        assert!(result.transient().len() == 0 && result.pattern().eq(pattern));
    }

    #[test]
    fn a_long_transient_that_p_hides_is_not_unrolled() {
        let q: Polynomial = "g0.d0+g1000000000.d1000000005".parse().unwrap();
        for (p, expected) in [
            ("g0.d1000000000000", "g0.d1000000000000+(g999999999996.d1000000000001).[g1.d1]*"),
            ("g2.d+inf", "g0.d0+g1.d1+g2.d+inf"),
        ] {
            let result = Series::new(&p.parse().unwrap(), &q, Monomial::new(1, 1));
            assert_eq!(result.unwrap().to_string(), expected);
        }
    }
}
