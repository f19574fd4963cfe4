//! The Hadamard product ⊙, its residual ⊙♯ and its dual residual ⊙♭.
//!
//! Each first settles the times at which an operand is infinite, and then makes one pass over the
//! times at which both are finite. Every corner that a pass writes is one of the result's.
//!
//! From the start T of the common [`Regime`], the sum and the difference of the operands gain the
//! same amount in each common period L. So ⊙ stops at T + L − 1, and so does ⊙♯ unless the
//! difference grows: then it stops at two records that lie L apart. ⊙♭ starts at T + L − 1, from
//! the least difference of the next period, and stops at the first corner. ⊙ costs a step for each
//! corner that it writes, and the residuals a search of [`super::gap`].
//!
//! The proofs are in `docs/algorithms.md`, "The Hadamard operations". They rest on Propositions
//! 3.3, 3.7, 3.8 and 3.12 of the paper by Zorzenon et al. that is cited there.

use super::gap::{Backward, Forward};
use crate::base::corner::Corner;
use crate::base::fault::{Fault, Outcome};
use crate::base::limit::Budget;
use crate::base::word::Word;
use crate::kernel::canonical::Builder;
use crate::kernel::cursor::Cursor;
use crate::kernel::curve::{Curve, Regime, Staircase};

/// (a ⊙ b)(t) = a(t) + b(t), where +∞ − ∞ = +∞.
pub fn product<W: Word>(a: Curve<W>, b: Curve<W>, budget: &mut Budget) -> Outcome<Staircase<W>> {
    let end = a.end().min(b.end());
    let plateau = a.plateau().max(b.plateau());
    if plateau >= end {
        return Staircase::monomial(Corner::new(W::NEG_INFINITY, end));
    }
    let regime = Regime::common(a, b)?;
    debug_assert!(regime.is_none_or(|regime| plateau < regime.start));
    let mut expected = a.len() + b.len();
    if let Some(Regime { laps, .. }) = regime {
        // One operand may repeat for a while before the other starts to.
        const HEAD_START: usize = 16;
        expected = a.start + b.start + HEAD_START;
        expected += corners_in(a, laps[0], budget)? + corners_in(b, laps[1], budget)?;
    }
    let mut out = with_plateau(plateau, Builder::new(expected, budget)?)?;
    let last = regime.map_or(end, Regime::last);
    let (mut x, mut y) = (Cursor::past(a, plateau)?, Cursor::past(b, plateau)?);
    loop {
        let time = x.here.d.min(y.here.d);
        if time <= last {
            out.push(Corner::new(x.here.g + y.here.g, time))?;
        }
        if time >= last {
            break;
        }
        if x.here.d == time {
            x.advance()?;
        }
        if y.here.d == time {
            y.advance()?;
        }
    }
    match regime {
        Some(Regime { start, length, gains, .. }) => {
            out.into_periodic_from(start, Corner::new(gains[0] + gains[1], length), budget)
        }
        None => out.into_polynomial(budget),
    }
}

/// (y ⊙♯ a)(t) = max over i ≤ t of y(i) − a(i), where ∞ − ∞ = −∞.
pub fn residual<W: Word>(y: Curve<W>, a: Curve<W>, budget: &mut Budget) -> Outcome<Staircase<W>> {
    let plateau = y.plateau();
    if a.end() <= plateau {
        return Staircase::top();
    }
    if a.plateau() > plateau || y.end() == plateau {
        return Staircase::monomial(Corner::new(W::NEG_INFINITY, plateau));
    }
    let mut out = with_plateau(plateau, Builder::guessing(2 * (y.len() + a.len()), budget)?)?;
    let until = match Regime::common(y, a)? {
        Some(regime) if regime.gains[0] > regime.gains[1] => {
            return growing_records(Forward::new(y, a, plateau, W::INFINITY)?, regime, out, budget);
        }
        // The difference does not grow, so it is never wider than in its first period.
        Some(regime) => regime.last(),
        None => y.end().min(a.end()),
    };
    let mut search = Forward::new(y, a, plateau, until)?;
    let mut record = search.gap();
    while search.exceed(record, budget)? {
        out.push(Corner::new(record, search.after))?;
        record = search.gap();
    }
    out.push(Corner::new(record, if y.end() < a.end() { y.end() } else { W::INFINITY }))?;
    out.into_polynomial(budget)
}

/// The running maximum of a difference that grows. It repeats from the first record in the regime
/// that is followed by another one exactly a period later, often long before the paper's bound κ.
/// After a record the maximum forgets all earlier times, so both records have the same future.
fn growing_records<W: Word>(
    mut search: Forward<W>,
    regime: Regime<W>,
    mut out: Builder<W>,
    budget: &mut Budget,
) -> Outcome<Staircase<W>> {
    let period = Corner::new(regime.gains[0] - regime.gains[1], regime.length);
    let mut candidate = 0;
    loop {
        let record = search.gap();
        if !search.exceed(record, budget)? {
            // A record always comes, so it lies past all reach.
            return Err(Fault::Overflow);
        }
        out.push(Corner::new(record, search.after))?;
        let period_ago = search.after - period.d;
        if period_ago >= regime.start {
            while out.corners[candidate].d < period_ago {
                candidate += 1;
            }
            if out.corners[candidate].d == period_ago {
                debug_assert_eq!(search.gap(), out.corners[candidate + 1].g + period.g);
                return out.into_periodic(candidate + 1, period, budget);
            }
        }
    }
}

/// (y ⊙♭ a)(t) = min over i ≥ t of y(i) − a(i), where ∞ − ∞ = +∞.
///
/// It runs backwards in time, so that every corner it finds is one of the result's. A monotone
/// stack would go forwards, but can pile up billions of corners that one later drop removes.
pub fn dual_residual<W: Word>(
    y: Curve<W>,
    a: Curve<W>,
    budget: &mut Budget,
) -> Outcome<Staircase<W>> {
    if y.is_epsilon() {
        return Ok(Staircase::EPSILON);
    }
    if a.has_plateau() || a.end() < y.end() {
        return Err(Fault::DualResidualUndefined);
    }
    if !y.ends() && y.period.is_slower_than(a.period) {
        return Staircase::top();
    }
    let plateau = y.plateau();
    if plateau == y.end() {
        return Staircase::monomial(y.corners[0]);
    }
    // The search is for wide gaps of a over y, so each level is the negated value of the result.
    let mut out = Builder::guessing(2 * (y.len() + a.len()), budget)?;
    let regime = Regime::common(y, a)?;
    let mut search = Backward::new(a, y, plateau, regime.map_or(y.end(), Regime::last))?;
    let mut level = search.gap() - W::ONE;
    let mut repetition = None;
    if let Some(regime) = regime {
        let gain = regime.gains[0] - regime.gains[1];
        level = Forward::new(a, y, regime.start - W::ONE, regime.last())?.widest(budget)? - gain;
        if gain > W::ZERO {
            repetition = Some((regime.start, Corner::new(gain, regime.length)));
        } else {
            out.push(Corner::new(-level, W::INFINITY))?;
        }
    }
    // The value of the result just after the times that are searched.
    let beyond = -level;
    while search.exceed(level, budget)? {
        level = search.gap();
        out.push(Corner::new(-level, search.until))?;
    }
    if y.has_plateau() {
        out.push(y.corners[0])?;
    }
    out.corners.reverse();
    match repetition {
        Some((start, period)) => {
            debug_assert_eq!(
                out.corners.iter().find(|corner| corner.d >= start).map(|first| first.g + period.g),
                Some(beyond)
            );
            out.into_periodic_from(start, period, budget)
        }
        None => out.into_polynomial(budget),
    }
}

/// A result that is −∞ up to the time `plateau`.
#[inline]
fn with_plateau<W: Word>(plateau: W, mut out: Builder<W>) -> Outcome<Builder<W>> {
    if plateau != W::NEG_INFINITY {
        out.push(Corner::new(W::NEG_INFINITY, plateau))?;
    }
    Ok(out)
}

/// The corners in `laps` periods. Each is a corner of the product too, so too many are refused now.
fn corners_in<W: Word>(curve: Curve<W>, laps: W, budget: &Budget) -> Outcome<usize> {
    let corners = laps.to_count().saturating_mul(curve.pattern().len());
    if corners > budget.room() { Err(Fault::LimitReached) } else { Ok(corners) }
}
