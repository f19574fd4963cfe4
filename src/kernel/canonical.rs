//! Collects the corners of a result and brings them to canonical form.

use super::cursor::Cursor;
use super::curve::{Curve, Staircase};
use super::portions::{PORTION, append};
use crate::base::corner::Corner;
use crate::base::fault::{Fault, Outcome};
use crate::base::limit::Budget;
use crate::base::word::{Integer, Word};
use crate::base::{sort, stop};

/// From this many corners on, a buffer grows by half and not to double, and no guess is larger.
const LARGE: usize = 1 << 20;

/// Strictly increasing corners, in a buffer that grows only within the budget.
pub struct Builder<W> {
    pub corners: Vec<Corner<W>>,
    room: usize,
    /// The length at which to see whether the buffer is full, and whether to stop.
    pause: usize,
}

impl<W: Word> Builder<W> {
    #[inline]
    pub fn new(expected: usize, budget: &Budget) -> Outcome<Self> {
        let mut corners = Vec::new();
        corners.try_reserve_exact(expected.min(budget.room()))?;
        Ok(Self { pause: corners.capacity().min(PORTION), corners, room: budget.room() })
    }

    /// For a result that may well be much shorter than `most`. A block of tens of megabytes comes
    /// fresh from the system each time, which costs more than filling it.
    #[inline]
    pub fn guessing(most: usize, budget: &Budget) -> Outcome<Self> {
        Self::new(most.min(LARGE), budget)
    }

    pub fn copy_of(corners: &[Corner<W>], budget: &Budget) -> Outcome<Self> {
        let mut copy = Self::new(corners.len(), budget)?;
        copy.corners.try_reserve_exact(corners.len())?;
        append(&mut copy.corners, corners, |corner| corner)?;
        Ok(copy)
    }

    #[inline(always)]
    pub fn push(&mut self, corner: Corner<W>) -> Outcome<()> {
        if self.corners.len() >= self.pause {
            self.grow()?;
        }
        self.corners.push(corner);
        Ok(())
    }

    pub fn extend(&mut self, corners: &[Corner<W>]) -> Outcome<()> {
        if self.corners.len() + corners.len() > self.room {
            return Err(Fault::LimitReached);
        }
        self.corners.try_reserve_exact(corners.len())?;
        append(&mut self.corners, corners, |corner| corner)
    }

    #[cold]
    fn grow(&mut self) -> Outcome<()> {
        let length = self.corners.len();
        if length >= self.room {
            return Err(Fault::LimitReached);
        }
        if length == self.corners.capacity() {
            let more = if length < LARGE { length.max(8) } else { length / 2 };
            self.corners.try_reserve_exact(more.min(self.room - length))?;
        }
        self.pause = self.corners.capacity().min(length + PORTION);
        stop::check()
    }

    #[inline]
    pub fn into_polynomial(self, budget: &mut Budget) -> Outcome<Staircase<W>> {
        budget.spend(self.corners.len())?;
        let result = Staircase::polynomial(self.corners);
        result.curve().check_range()?;
        debug_assert!(increases_strictly(result.curve()));
        Ok(result)
    }

    /// The series whose corners from index `start` on repeat with `period`.
    #[inline]
    pub fn into_periodic(
        self,
        start: usize,
        period: Corner<W>,
        budget: &mut Budget,
    ) -> Outcome<Staircase<W>> {
        budget.spend(self.corners.len())?;
        let mut corners = self.corners;
        let Curve { corners: kept, start, period } =
            shortest(Curve { corners: &corners, start, period });
        corners.truncate(kept.len());
        let result = Staircase { corners, start, period };
        result.curve().check_range()?;
        debug_assert!(result.curve().is_periodic() && increases_strictly(result.curve()));
        debug_assert!(has_shortest_period(result.curve()));
        debug_assert!(has_shortest_transient(result.curve()));
        Ok(result)
    }

    /// The series whose corners from `time` on repeat with `period`.
    #[inline]
    pub fn into_periodic_from(
        self,
        time: W,
        period: Corner<W>,
        budget: &mut Budget,
    ) -> Outcome<Staircase<W>> {
        let start = self.corners.partition_point(|corner| corner.d < time);
        self.into_periodic(start, period, budget)
    }

    /// The series that goes on like `rest`, from the corner that cursor is at.
    pub fn followed_by(
        mut self,
        mut rest: Cursor<W>,
        budget: &mut Budget,
    ) -> Outcome<Staircase<W>> {
        let curve = rest.curve;
        for &corner in curve.transient().get(rest.index..).unwrap_or_default() {
            self.push(corner)?;
            rest.advance()?;
        }
        if !curve.is_periodic() {
            return self.into_polynomial(budget);
        }
        let start = self.corners.len();
        for _ in curve.pattern() {
            self.push(rest.here)?;
            rest.advance()?;
        }
        self.into_periodic(start, curve.period, budget)
    }

    /// The series with these corners, split into transient and pattern as `model` is.
    pub fn shaped_like(self, model: Curve<W>, budget: &mut Budget) -> Outcome<Staircase<W>> {
        if model.is_periodic() {
            self.into_periodic(model.start, model.period, budget)
        } else {
            self.into_polynomial(budget)
        }
    }
}

/// The canonical form of a curve.
pub fn canonical<W: Word>(curve: Curve<W>, budget: &mut Budget) -> Outcome<Staircase<W>> {
    Builder::copy_of(curve.corners, budget)?.shaped_like(curve, budget)
}

/// The same periodic series with its shortest period, and then its shortest transient.
#[inline]
pub fn shortest<W: Word>(curve: Curve<W>) -> Curve<W> {
    let (length, period) = shortest_period(curve.pattern(), curve.period);
    let (corners, mut start) = (curve.corners, curve.start);
    // Subtracting from the later corner is safe even when the earlier one has g = −∞.
    while start > 0 && corners[start - 1] == corners[start - 1 + length] - period {
        start -= 1;
    }
    Curve { corners: &corners[..start + length], start, period }
}

/// The length of the shortest pattern, and its period. If a pattern is k equal parts, k divides its
/// length and both exponents of its period, so only the prime factors that they share are tried.
#[inline]
fn shortest_period<W: Word>(
    mut pattern: &[Corner<W>],
    mut period: Corner<W>,
) -> (usize, Corner<W>) {
    let mut untried = W::count(pattern.len());
    for exponent in [period.g, period.d] {
        if untried > W::ONE {
            untried = Integer::gcd(exponent, untried);
        }
    }
    let mut parts = 2;
    while untried > W::ONE {
        let divisor = W::count(parts);
        if untried % divisor != W::ZERO {
            parts += 1;
            continue;
        }
        untried = untried / divisor;
        let (length, step) =
            (pattern.len() / parts, Corner::new(period.g / divisor, period.d / divisor));
        if pattern.iter().zip(&pattern[length..]).all(|(&early, &late)| early + step == late) {
            (pattern, period) = (&pattern[..length], step);
        }
    }
    (pattern.len(), period)
}

/// Whether no corner is ε and each precedes the next, also from one lap to the next.
fn increases_strictly<W: Word>(curve: Curve<W>) -> bool {
    let ends = curve.pattern().first().zip(curve.pattern().last());
    !curve.corners.iter().any(|corner| corner.is_epsilon())
        && curve.corners.windows(2).all(|pair| pair[0].precedes(pair[1]))
        && ends.is_none_or(|(&first, &last)| {
            first.g.is_finite() && last.precedes(first + curve.period)
        })
}

/// A pattern of equal parts is also one of a prime number of equal parts. So this makes one pass
/// for each prime factor of the length, and shares no arithmetic with [`shortest_period`].
fn has_shortest_period<W: Word>(curve: Curve<W>) -> bool {
    let pattern = curve.pattern();
    let repeats_after = |length: usize| {
        let next_lap = pattern.iter().map(|&corner| corner + curve.period);
        let later = pattern[length..].iter().copied().chain(next_lap);
        let step = pattern[length] - pattern[0];
        pattern.iter().zip(later).all(|(&early, late)| late - early == step)
    };
    let (mut untried, mut parts) = (pattern.len(), 2);
    while untried > 1 {
        if untried % parts == 0 && repeats_after(pattern.len() / parts) {
            return false;
        }
        while untried % parts == 0 {
            untried /= parts;
        }
        parts += 1;
    }
    true
}

/// Whether the pattern cannot start one corner earlier.
fn has_shortest_transient<W: Word>(curve: Curve<W>) -> bool {
    let ends = curve.transient().last().zip(curve.pattern().last());
    ends.is_none_or(|(&before, &last)| before != last - curve.period)
}

/// Sorts terms and drops those that another one hides, which leaves the corners of their sum.
pub fn simplify(terms: &mut Vec<Corner>) -> Outcome<()> {
    let in_order = terms.windows(2).all(|pair| pair[0].precedes(pair[1]));
    terms.retain(|term| !term.is_epsilon());
    if !in_order {
        sort::by_key(terms, |term| (term.g, std::cmp::Reverse(term.d)))?;
        terms.dedup_by(|term, kept| term.d <= kept.d);
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_departure_from_canonical_form_is_noticed() {
        let checks = |corners: &[(i64, i64)], start, (g, d)| {
            let corners: Vec<_> = corners.iter().map(|&(g, d)| Corner::new(g, d)).collect();
            let curve = Curve { corners: &corners, start, period: Corner::new(g, d) };
            [increases_strictly, has_shortest_period, has_shortest_transient].map(|is| is(curve))
        };
        assert_eq!(checks(&[(0, 0), (1, 1)], 0, (2, 4)), [true, true, true]);
        assert_eq!(checks(&[(0, 0), (0, 1)], 0, (2, 4)), [false, true, true]);
        assert_eq!(checks(&[(0, 0), (1, 4)], 0, (2, 4)), [false, true, true]);
        assert_eq!(checks(&[(0, 0), (1, 2), (2, 4)], 0, (3, 6)), [true, false, true]);
        assert_eq!(checks(&[(0, 0), (2, 4)], 1, (2, 4)), [true, true, false]);
    }
}
