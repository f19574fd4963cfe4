//! The two forms in which kernels see a series: borrowed and owned.

use super::portions::copied;
use crate::base::corner::Corner;
use crate::base::fault::{Fault, Outcome};
use crate::base::word::{Integer, Word};

/// A borrowed counter.
///
/// Its corners increase strictly, also from one lap of the pattern to the next. Only the first may
/// have `g = −∞`, only the last of a polynomial may have `d = +∞`, and ε has none. The period and
/// the transient need not be the shortest.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Curve<'a, W = i64> {
    pub corners: &'a [Corner<W>],
    /// Where the pattern begins. A polynomial has an empty pattern.
    pub start: usize,
    /// For a polynomial, its slope in the end: (0, 1) if it lasts forever, else (1, 0).
    pub period: Corner<W>,
}

/// An owned counter in canonical form: a [`Curve`] with the shortest period and transient.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Staircase<W = i64> {
    pub corners: Vec<Corner<W>>,
    pub start: usize,
    pub period: Corner<W>,
}

impl<'a, W: Word> Curve<'a, W> {
    const ENDS: Corner<W> = Corner::new(W::ONE, W::ZERO);
    const LASTS: Corner<W> = Corner::new(W::ZERO, W::ONE);

    pub fn polynomial(corners: &'a [Corner<W>]) -> Self {
        let lasts = corners.last().is_some_and(|last| last.d == W::INFINITY);
        Self { corners, start: corners.len(), period: if lasts { Self::LASTS } else { Self::ENDS } }
    }

    pub fn monomial(corner: &'a Corner<W>) -> Self {
        Self::polynomial(if corner.is_epsilon() { &[] } else { std::slice::from_ref(corner) })
    }

    pub fn len(self) -> usize {
        self.corners.len()
    }

    /// An owned copy of a curve that is already canonical.
    #[inline]
    pub fn to_staircase(self) -> Outcome<Staircase<W>> {
        let corners = copied(self.corners)?;
        Ok(Staircase { corners, start: self.start, period: self.period })
    }

    pub fn transient(self) -> &'a [Corner<W>] {
        &self.corners[..self.start]
    }

    pub fn pattern(self) -> &'a [Corner<W>] {
        &self.corners[self.start..]
    }

    /// p, of p ⊕ q·r*.
    pub fn p(self) -> Self {
        Self::polynomial(self.transient())
    }

    /// q, of p ⊕ q·r*.
    pub fn q(self) -> Self {
        Self::polynomial(self.pattern())
    }

    /// The sum of all terms but the first `count`, which must be in the transient.
    pub fn without_first(self, count: usize) -> Self {
        if self.is_periodic() {
            Self { corners: &self.corners[count..], start: self.start - count, ..self }
        } else {
            Self::polynomial(&self.corners[count..])
        }
    }

    pub fn without_plateau(self) -> Self {
        self.without_first(usize::from(self.has_plateau()))
    }

    pub fn is_epsilon(self) -> bool {
        self.corners.is_empty()
    }

    pub fn is_top(self) -> bool {
        self.plateau() == W::INFINITY
    }

    pub fn is_periodic(self) -> bool {
        self.start < self.len()
    }

    /// Whether the counter reaches +∞.
    pub fn ends(self) -> bool {
        self.period.d == W::ZERO
    }

    pub fn has_plateau(self) -> bool {
        self.plateau() != W::NEG_INFINITY
    }

    /// The last time at which the counter is −∞.
    pub fn plateau(self) -> W {
        match self.corners.first() {
            Some(first) if first.g == W::NEG_INFINITY => first.d,
            _ => W::NEG_INFINITY,
        }
    }

    /// The last time at which the counter is not +∞.
    pub fn end(self) -> W {
        match self.corners.last() {
            None => W::NEG_INFINITY,
            Some(last) if self.ends() => last.d,
            Some(_) => W::INFINITY,
        }
    }

    /// A time from which a counter that never ends repeats with its period.
    pub fn regime_start(self) -> W {
        match (self.pattern(), self.corners) {
            ([first, ..], _) => first.d,
            (_, [.., before, _]) => before.d + W::ONE,
            _ => W::NEG_INFINITY,
        }
    }

    /// Where the counter steps up after each corner from index `from` on: the value that it rises
    /// to, and the time of the corner.
    pub fn rises(self, from: usize) -> impl Iterator<Item = Corner<W>> + Clone {
        let inner = self.corners[from..].windows(2).map(|pair| Corner::new(pair[1].g, pair[0].d));
        let ends = self.pattern().first().zip(self.pattern().last());
        inner.chain(ends.map(|(first, last)| Corner::new(first.g + self.period.g, last.d)))
    }

    /// Checks that the kernels can add and multiply these exponents. Since corners are sorted, only
    /// the outermost finite ones need a look.
    pub fn check_range(self) -> Outcome<()> {
        let (Some(first), Some(last)) = (self.corners.first(), self.corners.last()) else {
            return Ok(());
        };
        let longest_period = W::STORED.min(W::from(i64::MAX - 1));
        let fits = |value: W| -W::STORED <= value && value <= W::STORED;
        let latest = if last.d == W::INFINITY { self.regime_start() } else { last.d };
        let inside = if fits(first.g) && fits(first.d) && fits(last.g) && fits(latest) {
            true
        } else {
            let outermost = self.corners.iter().take(2).chain(self.corners.iter().rev().take(2));
            outermost.flat_map(|c| [c.g, c.d]).all(|value| fits(value) || !value.is_finite())
        };
        if inside && self.period.g.max(self.period.d) <= longest_period {
            Ok(())
        } else {
            Err(Fault::Overflow)
        }
    }
}

/// The two operands, the one with the lower throughput first.
pub fn by_throughput<'a, W: Word>(a: Curve<'a, W>, b: Curve<'a, W>) -> [Curve<'a, W>; 2] {
    if b.period.is_slower_than(a.period) { [b, a] } else { [a, b] }
}

impl<W: Word> Staircase<W> {
    pub const EPSILON: Self = Self { corners: Vec::new(), start: 0, period: Curve::ENDS };

    /// The polynomial with these strictly increasing corners.
    pub fn polynomial(corners: Vec<Corner<W>>) -> Self {
        let Curve { start, period, .. } = Curve::polynomial(&corners);
        Self { corners, start, period }
    }

    pub fn monomial(corner: Corner<W>) -> Outcome<Self> {
        Curve::monomial(&corner).to_staircase()
    }

    pub fn top() -> Outcome<Self> {
        Self::monomial(Corner::TOP)
    }

    pub fn curve(&self) -> Curve<'_, W> {
        Curve { corners: &self.corners, start: self.start, period: self.period }
    }
}

/// The common periodic regime of two counters that never end, at least one of them periodic.
#[derive(Clone, Copy)]
pub struct Regime<W> {
    /// The paper's max(T₁, T₁′).
    pub start: W,
    /// The paper's lcm(τ, τ′).
    pub length: W,
    /// How many of its own periods each counter runs through in `length`.
    pub laps: [W; 2],
    /// What each counter gains in `length`.
    pub gains: [W; 2],
}

impl<W: Word> Regime<W> {
    /// The regime of any two counters, unless one ends or both are polynomials.
    #[inline]
    pub fn common(a: Curve<W>, b: Curve<W>) -> Outcome<Option<Self>> {
        let repeats = !a.ends() && !b.ends() && (a.is_periodic() || b.is_periodic());
        repeats.then(|| Self::of(a, b)).transpose()
    }

    #[inline]
    pub fn of(a: Curve<W>, b: Curve<W>) -> Outcome<Self> {
        let (r, s) = (a.period, b.period);
        let laps = if r.d == s.d {
            [W::ONE; 2]
        } else {
            let divisor = Integer::gcd(r.d, s.d);
            [s.d / divisor, r.d / divisor]
        };
        Ok(Self {
            start: a.regime_start().max(b.regime_start()),
            length: r.d.checked_times(laps[0])?,
            laps,
            gains: [r.g.checked_times(laps[0])?, s.g.checked_times(laps[1])?],
        })
    }

    /// The last time of the first common period.
    pub fn last(self) -> W {
        self.start + self.length - W::ONE
    }
}
