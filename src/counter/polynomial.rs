//! Polynomials: finite sums of monomials.

use crate::Monomial;
use crate::base::corner::Corner;
use crate::base::fault::Outcome;
use crate::base::stop;
use crate::kernel::canonical::simplify;
use crate::kernel::curve::Staircase;

/// A finite sum of monomials, kept sorted and without the terms that others hide.
///
/// The operations are those of [`Counter`](crate::Counter).
///
/// ```
/// use dioid::{Monomial, Polynomial};
///
/// let p: Polynomial = [(3, 4), (1, 2), (2, 1)].map(|(g, d)| Monomial::new(g, d)).into_iter().collect();
/// assert_eq!(p.to_string(), "g1.d2+g3.d4");
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Polynomial(pub(crate) Staircase);

impl Polynomial {
    /// ε, the sum of no terms.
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

    /// The terms, in increasing order. ε has none.
    pub fn terms(&self) -> impl ExactSizeIterator<Item = Monomial> + DoubleEndedIterator + Clone {
        self.0.corners.iter().copied().map(Monomial)
    }

    /// The sum of terms that come in any order.
    pub(crate) fn from_corners(mut corners: Vec<Corner>) -> Outcome<Self> {
        simplify(&mut corners)?;
        Ok(Self(Staircase::polynomial(corners)))
    }
}

/// ε.
impl Default for Polynomial {
    fn default() -> Self {
        Self::epsilon()
    }
}

/// The sum of the terms, given in any order.
impl FromIterator<Monomial> for Polynomial {
    fn from_iter<I: IntoIterator<Item = Monomial>>(terms: I) -> Self {
        let corners = terms.into_iter().map(|term| term.0).collect();
        stop::ignored(|| Self::from_corners(corners)).expect("a sort fails only when it is stopped")
    }
}
