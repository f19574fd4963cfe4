//! Ultimately periodic series.

use crate::base::corner::Corner;
use crate::base::fault::{Fault, Outcome};
use crate::base::word::Word;
use crate::kernel::curve::Staircase;
use crate::kernel::operation::from_parts;
use crate::{Monomial, Polynomial, Result};

/// An ultimately periodic series p ⊕ q·r*.
///
/// It is always canonical: strictly increasing corners, the shortest period, then the shortest
/// transient. So two series are `==` exactly when they are the same counter. The operations are
/// those of [`Counter`](crate::Counter).
///
/// ```
/// use dioid::Series;
///
/// let s: Series = "g0.d1+g1.d3+(g2.d6+g3.d8).[g2.d5]*".parse()?;
/// assert_eq!(s.to_string(), "(g0.d1+g1.d3).[g2.d5]*");
/// # Ok::<(), dioid::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Series(pub(crate) Staircase);

impl Series {
    /// ε, which is +∞ at every time.
    #[must_use]
    pub const fn epsilon() -> Self {
        Self(Staircase::EPSILON)
    }

    /// e = γ⁰δ⁰.
    #[must_use]
    pub fn e() -> Self {
        Monomial::E.into()
    }

    /// ⊤, which is −∞ at every time.
    #[must_use]
    pub fn top() -> Self {
        Monomial::TOP.into()
    }

    /// p ⊕ q·r*, in canonical form. The parts may overlap in any way.
    ///
    /// # Errors
    ///
    /// [`Error::NegativePeriod`](crate::Error::NegativePeriod) if r is not ε and has a negative
    /// exponent.
    ///
    /// ```
    /// use dioid::{Monomial, Series};
    ///
    /// let (p, q) = (Monomial::new(-1, 0), Monomial::new(5, 2));
    /// let s = Series::new(&p.into(), &q.into(), Monomial::new(2, 1))?;
    /// assert_eq!(s.to_string(), "g-1.d0+(g5.d2).[g2.d1]*");
    /// # Ok::<(), dioid::Error>(())
    /// ```
    pub fn new(p: &Polynomial, q: &Polynomial, r: Monomial) -> Result<Self> {
        from_parts(p.0.curve(), q.0.curve(), r.0).map(Self)
    }

    /// The terms of p. For a polynomial, those are all its terms.
    pub fn transient(
        &self,
    ) -> impl ExactSizeIterator<Item = Monomial> + DoubleEndedIterator + Clone {
        self.0.curve().transient().iter().copied().map(Monomial)
    }

    /// The terms of q. A polynomial has none.
    pub fn pattern(&self) -> impl ExactSizeIterator<Item = Monomial> + DoubleEndedIterator + Clone {
        self.0.curve().pattern().iter().copied().map(Monomial)
    }

    /// r, unless the series is a polynomial.
    #[must_use]
    pub fn period(&self) -> Option<Monomial> {
        self.0.curve().is_periodic().then_some(Monomial(self.0.period))
    }

    /// With each time multiplied by `above` and divided by `below`, which are positive. That keeps the form canonical.
    /// `None` if a time would not be whole.
    pub(crate) fn stretched(&self, (above, below): (i128, i128)) -> Outcome<Option<Self>> {
        let mut copy = self.0.curve().to_staircase()?;
        let period = self.0.curve().is_periodic().then_some(&mut copy.period);
        for corner in copy.corners.iter_mut().chain(period).filter(|corner| corner.d.is_finite()) {
            let time = i128::from(corner.d).checked_mul(above).ok_or(Fault::Overflow)?;
            if time % below != 0 {
                return Ok(None);
            }
            let narrow = i64::try_from(time / below).ok().filter(|time| time.is_finite());
            corner.d = narrow.ok_or(Fault::Overflow)?;
        }
        Ok(Some(Self(copy)))
    }

    pub(crate) fn from_corner(corner: Corner) -> Result<Self> {
        Staircase::monomial(corner).map(Self).map_err(|fault| fault.during("series"))
    }
}

/// ε.
impl Default for Series {
    fn default() -> Self {
        Self::epsilon()
    }
}
