//! The least upper bound ⊕ and the greatest lower bound ∧: the pointwise minimum and maximum.
//!
//! Both merge the two operands up to the last time at which they cross, and then follow the one
//! that has won. Only equal throughputs can keep crossing forever.

use std::cmp::Ordering;

use super::gap::{Backward, Forward};
use crate::base::corner::Corner;
use crate::base::fault::Outcome;
use crate::base::limit::Budget;
use crate::base::word::Word;
use crate::kernel::canonical::Builder;
use crate::kernel::cursor::Cursor;
use crate::kernel::curve::{Curve, Regime, Staircase, by_throughput};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Bound {
    /// a ⊕ b.
    Sum,
    /// a ∧ b.
    Meet,
}

/// How a result goes on after the merge.
enum Ending<'a, W> {
    /// The merge runs to the end.
    Polynomial,
    /// After this time the result is this operand.
    Follows(W, Curve<'a, W>),
    /// The operands take turns forever.
    Interleaved(Regime<W>),
}

pub fn sum<W: Word>(a: Curve<W>, b: Curve<W>, budget: &mut Budget) -> Outcome<Staircase<W>> {
    Bound::Sum.of(a, b, budget)
}

pub fn meet<W: Word>(a: Curve<W>, b: Curve<W>, budget: &mut Budget) -> Outcome<Staircase<W>> {
    Bound::Meet.of(a, b, budget)
}

impl Bound {
    pub fn of<W: Word>(
        self,
        a: Curve<W>,
        b: Curve<W>,
        budget: &mut Budget,
    ) -> Outcome<Staircase<W>> {
        if self == Self::Sum && !a.is_periodic() && !b.is_periodic() {
            return sum_of_polynomials(a.corners, b.corners, budget);
        }
        let [slow, fast] = by_throughput(a, b);
        let ending = self.ending(slow, fast, budget)?;
        let until = match ending {
            Ending::Polynomial => W::INFINITY,
            Ending::Follows(time, _) => time,
            Ending::Interleaved(regime) => regime.last(),
        };
        let lap = a.pattern().len().max(b.pattern().len());
        let mut out = Builder::guessing(a.len() + b.len() + lap, budget)?;
        match self {
            Self::Sum => merge_minimum(a, b, until, &mut out)?,
            Self::Meet => merge_maximum(a, b, until, &mut out)?,
        }
        match ending {
            Ending::Polynomial => out.into_polynomial(budget),
            Ending::Follows(time, winner) => out.followed_by(Cursor::past(winner, time)?, budget),
            Ending::Interleaved(Regime { start, length, gains, .. }) => {
                out.into_periodic_from(start, Corner::new(gains[0], length), budget)
            }
        }
    }

    fn winner<'a, W: Word>(self, low: Curve<'a, W>, high: Curve<'a, W>) -> Curve<'a, W> {
        if self == Self::Sum { low } else { high }
    }

    #[inline]
    fn ending<'a, W: Word>(
        self,
        slow: Curve<'a, W>,
        fast: Curve<'a, W>,
        budget: &mut Budget,
    ) -> Outcome<Ending<'a, W>> {
        if !self.winner(slow, fast).is_periodic() {
            return Ok(Ending::Polynomial);
        }
        if slow.period.is_slower_than(fast.period) {
            return self.after_last_crossing(slow, fast, crossing_bound(slow, fast)?, budget);
        }
        let regime = Regime::of(slow, fast)?;
        if is_far(slow, regime.last()) || is_far(fast, regime.last()) {
            for (low, high) in [(slow, fast), (fast, slow)] {
                if !Forward::new(low, high, regime.start - W::ONE, regime.last())?
                    .exceed(W::ZERO, budget)?
                {
                    return self.after_last_crossing(low, high, regime.start, budget);
                }
            }
        }
        Ok(Ending::Interleaved(regime))
    }

    /// The ending, given that low(t) ≤ high(t) after the time `bound`.
    fn after_last_crossing<'a, W: Word>(
        self,
        low: Curve<'a, W>,
        high: Curve<'a, W>,
        mut bound: W,
        budget: &mut Budget,
    ) -> Outcome<Ending<'a, W>> {
        let winner = self.winner(low, high);
        let earliest = (winner.regime_start() - W::ONE).max(high.plateau());
        if bound > earliest && is_far(winner, bound) {
            let after = earliest.max(low.plateau());
            let mut search = Backward::new(low, high, after, bound)?;
            bound = if after < bound && search.exceed(W::ZERO, budget)? {
                search.until
            } else {
                earliest
            };
        }
        Ok(Ending::Follows(bound.max(earliest), winner))
    }
}

/// Whether unrolling a periodic counter up to `time` costs much more than reading it. Nearer than
/// that, merging blindly is cheaper than finding out how far the merge must go.
pub fn is_far<W: Word>(curve: Curve<W>, time: W) -> bool {
    const SPARE_CORNERS: usize = 64;
    (time - curve.regime_start()).times(W::count(curve.pattern().len()))
        > curve.period.d.times(W::count(curve.len() + SPARE_CORNERS))
}

/// A time after which slow(t) ≤ fast(t), for strictly different throughputs.
fn crossing_bound<W: Word>(slow: Curve<W>, fast: Curve<W>) -> Outcome<W> {
    if fast.ends() {
        return Ok(fast.end());
    }
    if !slow.is_periodic() {
        let mut cursor = Cursor::first(fast);
        cursor.pass_value(slow.corners[slow.len() - 1].g)?;
        return Ok(cursor.after);
    }
    // Measured from slow's slope, its rises stay below a line, and fast's corners climb each lap.
    let slope = slow.period;
    let line = slow.rises(slow.start).map(|rise| slope.height_of(rise)).max();
    let lowest = fast.pattern().iter().map(|&corner| slope.height_of(corner)).min();
    let regime_start = slow.regime_start().max(fast.regime_start());
    match line.zip(lowest) {
        Some((line, lowest)) if lowest < line => {
            let laps = W::from_double((line - lowest) / slope.height_of(fast.period))?;
            Ok(regime_start
                .max(fast.corners[fast.len() - 1].d + fast.period.d.checked_times(laps)?))
        }
        _ => Ok(regime_start),
    }
}

/// Merges the slices directly, since cursors would double its time.
fn sum_of_polynomials<W: Word>(
    mut a: &[Corner<W>],
    mut b: &[Corner<W>],
    budget: &mut Budget,
) -> Outcome<Staircase<W>> {
    let mut out = Builder::guessing(a.len() + b.len(), budget)?;
    let mut latest = W::NEG_INFINITY;
    while let ([x, after_x @ ..], [y, after_y @ ..]) = (a, b) {
        let corner = match x.g.cmp(&y.g) {
            Ordering::Less => *x,
            Ordering::Greater => *y,
            Ordering::Equal => Corner::new(x.g, x.d.max(y.d)),
        };
        (a, b) = (if x.g <= y.g { after_x } else { a }, if y.g <= x.g { after_y } else { b });
        if corner.d > latest {
            out.push(corner)?;
            latest = corner.d;
        }
    }
    let rest = if a.is_empty() { b } else { a };
    out.extend(&rest[rest.partition_point(|corner| corner.d <= latest)..])?;
    out.into_polynomial(budget)
}

/// The corners of min(a, b) up to the time `until`.
fn merge_minimum<W: Word>(a: Curve<W>, b: Curve<W>, until: W, out: &mut Builder<W>) -> Outcome<()> {
    let (mut x, mut y) = (Cursor::first(a), Cursor::first(b));
    loop {
        let x_is_lower = x.here.g < y.here.g || (x.here.g == y.here.g && x.here.d > y.here.d);
        let goes_on = match x_is_lower {
            true => lead(&mut x, &mut y, until, out)?,
            false => lead(&mut y, &mut x, until, out)?,
        };
        if !goes_on {
            return Ok(());
        }
    }
}

/// Copies the corners of `low` for as long as they stay below the value that `high` has now, which
/// only rises. Tells whether the merge goes on.
#[inline(always)]
fn lead<W: Word>(
    low: &mut Cursor<W>,
    high: &mut Cursor<W>,
    until: W,
    out: &mut Builder<W>,
) -> Outcome<bool> {
    if low.here.g == W::INFINITY {
        return Ok(false);
    }
    while low.here.d <= until {
        out.push(low.here)?;
        if low.here.d == W::INFINITY {
            break;
        }
        low.advance()?;
        if low.here.g >= high.here.g {
            return high.pass_time(low.after).map(|()| true);
        }
    }
    Ok(false)
}

/// The corners of max(a, b) up to the time `until`.
fn merge_maximum<W: Word>(a: Curve<W>, b: Curve<W>, until: W, out: &mut Builder<W>) -> Outcome<()> {
    let (mut x, mut y) = (Cursor::first(a), Cursor::first(b));
    let mut value = x.here.g.max(y.here.g);
    while value != W::INFINITY {
        x.pass_value(value)?;
        y.pass_value(value)?;
        let time = x.after.min(y.after);
        if time > until {
            break;
        }
        out.push(Corner::new(value, time))?;
        let x_rises_first = x.after < y.after || (x.after == y.after && x.here.g > y.here.g);
        value = if x_rises_first { x.here.g } else { y.here.g };
    }
    Ok(())
}
