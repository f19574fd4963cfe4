//! The toolboxes' rules for two monomials.

use crate::base::corner::Corner;
use crate::base::fault::{Fault, Outcome};
use crate::base::word::{INFINITY, NEG_INFINITY, plus};

/// They take ε as (+∞, −∞), and may return it with only one infinite exponent,
/// which is how the toolboxes print it.
impl Corner {
    pub(super) fn inf(self, other: Self) -> Self {
        Self::new(self.g.max(other.g), self.d.min(other.d))
    }

    pub(super) fn otimes(self, other: Self) -> Outcome<Self> {
        Self::of(plus(self.g, other.g, INFINITY), plus(self.d, other.d, NEG_INFINITY))
    }

    pub(super) fn residual(self, other: Self) -> Outcome<Self> {
        Self::of(minus(self.g, other.g, NEG_INFINITY), minus(self.d, other.d, INFINITY))
    }

    pub(super) fn dual_residual(self, other: Self) -> Outcome<Self> {
        Self::of(minus(self.g, other.g, INFINITY), minus(self.d, other.d, NEG_INFINITY))
    }

    pub(super) fn hadamard_prod(self, other: Self) -> Outcome<Self> {
        Self::of(plus(self.g, other.g, INFINITY), Ok(self.d.min(other.d)))
    }

    pub(super) fn hadamard_res(self, other: Self) -> Outcome<Self> {
        let d = if self.d < other.d { self.d } else { INFINITY };
        Self::of(minus(self.g, other.g, NEG_INFINITY), Ok(d))
    }

    pub(super) fn hadamard_dualres(self, other: Self) -> Outcome<Self> {
        if !self.is_epsilon() && (other.d < self.d || other.g == NEG_INFINITY) {
            return Err(Fault::DualResidualUndefined);
        }
        Self::of(minus(self.g, other.g, INFINITY), Ok(self.d))
    }

    /// One exponent that makes the result ε excuses an overflow of the other.
    fn of(g: Outcome<i64>, d: Outcome<i64>) -> Outcome<Self> {
        match (g, d) {
            (Ok(INFINITY), Err(_)) | (Err(_), Ok(NEG_INFINITY)) => Ok(Self::EPSILON),
            _ => Ok(Self::new(g?, d?)),
        }
    }
}

/// `a − b`, where ∞ − ∞ is `undecided`.
fn minus(a: i64, b: i64, undecided: i64) -> Outcome<i64> {
    match b {
        INFINITY => plus(a, NEG_INFINITY, undecided),
        NEG_INFINITY => plus(a, INFINITY, undecided),
        _ => plus(a, -b, undecided),
    }
}
