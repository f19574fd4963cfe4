//! Makes a series of the terms that a C++ polynomial or series holds.

use super::packed::Packed;
use super::terms::{Term, is_plain};
use crate::base::corner::Corner;
use crate::base::fault::{Fault, Outcome};
use crate::base::word::Word;
use crate::counter::Sealed;
use crate::ffi::status::{Status, attempted, set};
use crate::kernel::curve::Curve;
use crate::kernel::operation::from_parts;
use crate::{NEG_INFINITY, Polynomial};

/// The sum of terms in any order. As in the toolboxes, one with γ = −∞ is ⊤.
fn sum_of(terms: &[Term]) -> Outcome<Polynomial> {
    if let Some(corners) = as_corners(terms) {
        return Ok(Polynomial(Curve::polynomial(corners).to_staircase()?));
    }
    let mut corners = Vec::new();
    corners.try_reserve_exact(terms.len())?;
    for term in terms {
        let corner = term.decode()?.normalized();
        corners.push(if corner.g == NEG_INFINITY { Corner::TOP } else { corner });
    }
    Polynomial::from_corners(corners)
}

/// p ⊕ q·r* in canonical form.
pub fn pack(p: &[Term], q: &[Term], r: &Term, result: &mut Packed) -> u8 {
    let blamed = |fault: Fault| fault.during("series");
    set(result, || {
        let mut value = sum_of(p).map_err(blamed)?.0;
        if !q.is_empty() {
            let (q, r) = (sum_of(q).map_err(blamed)?, r.decode().map_err(blamed)?);
            value = from_parts(value.curve(), q.curve(), r)?;
        }
        Packed::new(value, "series")
    })
}

/// One term in canonical form, in the memory that the result has if that is little.
pub fn pack_term(term: &Term, result: &mut Packed) -> u8 {
    let finite =
        || term.decode().ok().filter(|corner| corner.g.is_finite() && !corner.is_epsilon());
    if attempted(&mut (), || result.overwrite_with(Curve::monomial(&finite()?)).then_some(())) {
        return Status::Ok as u8;
    }
    pack(&[*term], &[], term, result)
}

/// The terms as they are, if they are already the corners of a polynomial.
fn as_corners(terms: &[Term]) -> Option<&[Corner]> {
    if size_of::<Term>() != size_of::<Corner>() {
        return None;
    }
    // SAFETY: with a long of 64 bits, both are two such integers in C's layout.
    let corners: &[Corner] =
        unsafe { std::slice::from_raw_parts(terms.as_ptr().cast(), terms.len()) };
    // Without a branch for each pair, the compiler uses vector instructions.
    let increase = corners
        .iter()
        .zip(corners.get(1..)?)
        .fold(true, |all, (a, b)| all & (a.g < b.g) & (a.d < b.d));
    (increase && is_plain(corners.first()?) && is_plain(corners.last()?)).then_some(corners)
}

/// The sum of terms in canonical form.
///
/// # Safety
///
/// The result may borrow the terms, which must then stay as they are for as long as it is read.
pub unsafe fn view(terms: &[Term], result: &mut Packed) -> u8 {
    // SAFETY: the caller keeps the terms.
    if attempted(result, || Some(unsafe { Packed::borrowing(as_corners(terms)?) })) {
        return Status::Ok as u8;
    }
    pack(terms, &[], &Term::EPSILON, result)
}
