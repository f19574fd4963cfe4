//! The three kinds of counter as C sees them.

use super::arguments::handle;
use crate::base::corner::Corner;
use crate::ffi::status::{Attempt, out_of_memory};
use crate::{Monomial, Polynomial, Series};

/// The counter that is `gamma` up to and including the time `delta`, and +inf after.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct Term {
    /// The number of events, or DIOID_INFINITY, or DIOID_NEG_INFINITY.
    pub gamma: i64,
    /// The time, or DIOID_INFINITY, or DIOID_NEG_INFINITY.
    pub delta: i64,
}

/// Monomials that belong to an object. They last until it is overwritten or freed.
#[repr(C)]
pub struct Terms {
    /// The monomials, in increasing order.
    pub items: *const Term,
    /// How many there are.
    pub count: usize,
}

impl From<Term> for Monomial {
    fn from(term: Term) -> Self {
        Self::new(term.gamma, term.delta)
    }
}

impl From<Monomial> for Term {
    fn from(monomial: Monomial) -> Self {
        Self { gamma: monomial.gamma(), delta: monomial.delta() }
    }
}

impl From<&[Corner]> for Terms {
    /// `Corner` and `Term` are the same two fields in C's layout.
    fn from(corners: &[Corner]) -> Self {
        Self { items: corners.as_ptr().cast(), count: corners.len() }
    }
}

/// A finite sum of monomials.
pub struct PolynomialHandle(Polynomial);
handle!(PolynomialHandle, Polynomial);

pub fn sum_of(terms: &[Term]) -> Attempt<Polynomial> {
    let mut corners = Vec::new();
    corners.try_reserve_exact(terms.len()).map_err(out_of_memory)?;
    corners.extend(terms.iter().map(|&term| Monomial::from(term).0));
    Ok(Polynomial::from_corners(corners).map_err(|fault| fault.during("polynomial"))?)
}

/// An ultimately periodic series p + q.[r]*, always in canonical form.
pub struct SeriesHandle(Series);
handle!(SeriesHandle, Series);
