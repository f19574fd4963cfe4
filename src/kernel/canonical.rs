//! Collects the corners of a result and brings them to canonical form.

use super::cursor::Cursor;
use super::curve::{Curve, Staircase};
use crate::base::corner::Corner;
use crate::base::fault::{Fault, Outcome};
use crate::base::limit::Budget;
use crate::base::word::{Integer, Word};

/// From this many corners on, a buffer is sized with more care than speed.
const LARGE: usize = 1 << 20;

/// Strictly increasing corners, in a buffer that grows only within the budget.
pub struct Builder<W> {
    pub corners: Vec<Corner<W>>,
    room: usize,
}

impl<W: Word> Builder<W> {
    #[inline]
    pub fn new(expected: usize, budget: &Budget) -> Outcome<Self> {
        let mut corners = Vec::new();
        corners.try_reserve_exact(expected.min(budget.room()))?;
        Ok(Self { corners, room: budget.room() })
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
        copy.corners.extend_from_slice(corners);
        Ok(copy)
    }

    #[inline(always)]
    pub fn push(&mut self, corner: Corner<W>) -> Outcome<()> {
        if self.corners.len() == self.corners.capacity() {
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
        self.corners.extend_from_slice(corners);
        Ok(())
    }

    #[cold]
    fn grow(&mut self) -> Outcome<()> {
        let length = self.corners.len();
        if length >= self.room {
            return Err(Fault::LimitReached);
        }
        let more = if length < LARGE { length.max(8) } else { length / 2 };
        Ok(self.corners.try_reserve_exact(more.min(self.room - length))?)
    }

    #[inline]
    pub fn into_polynomial(self, budget: &mut Budget) -> Outcome<Staircase<W>> {
        budget.spend(self.corners.len())?;
        let result = Staircase::polynomial(self.corners);
        result.curve().check_range()?;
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

/// A pattern made of k equal parts has k dividing its length and both exponents of its period.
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

/// Sorts terms and drops those that another one hides, which leaves the corners of their sum.
pub fn simplify(terms: &mut Vec<Corner>) {
    let in_order = terms.windows(2).all(|pair| pair[0].precedes(pair[1]));
    terms.retain(|term| !term.is_epsilon());
    if !in_order {
        terms.sort_unstable_by_key(|term| (term.g, std::cmp::Reverse(term.d)));
        terms.dedup_by(|term, kept| term.d <= kept.d);
    }
}
