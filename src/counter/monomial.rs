//! Monomials γⁿδᵗ.

use crate::base::corner::Corner;

/// The monomial γⁿδᵗ: the counter that is n up to and including time t, and +∞ after.
///
/// The paper writes it nδᵗ. The operations are those of [`Counter`](crate::Counter).
///
/// ```
/// use dioid::{INFINITY, Monomial};
///
/// assert_eq!(Monomial::new(2, INFINITY).to_string(), "g2.d+inf");
/// assert_eq!(Monomial::new(INFINITY, 7), Monomial::EPSILON);
/// ```
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Monomial(pub(crate) Corner);

impl Monomial {
    /// ε = (+∞, −∞), which is +∞ at every time.
    pub const EPSILON: Self = Self(Corner::EPSILON);
    /// e = γ⁰δ⁰.
    pub const E: Self = Self(Corner::E);
    /// ⊤ = (−∞, +∞), which is −∞ at every time.
    pub const TOP: Self = Self(Corner::TOP);

    /// γ^`gamma` δ^`delta`. Either exponent may be [`INFINITY`](crate::INFINITY) or
    /// [`NEG_INFINITY`](crate::NEG_INFINITY). With `gamma` = +∞ or `delta` = −∞ it is ε.
    #[must_use]
    pub fn new(gamma: i64, delta: i64) -> Self {
        Self(Corner::new(gamma, delta).normalized())
    }

    /// The exponent of γ: the count.
    #[must_use]
    pub const fn gamma(self) -> i64 {
        self.0.g
    }

    /// The exponent of δ: the time.
    #[must_use]
    pub const fn delta(self) -> i64 {
        self.0.d
    }
}
