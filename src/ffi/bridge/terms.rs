//! Translates between the toolboxes' terms, where ±2147483647 is ±∞, and the library's corners.

use std::ffi::c_long;

use super::packed::Packed;
use crate::base::corner::Corner;
use crate::base::fault::{Fault, Outcome};
use crate::base::word::Word;
use crate::counter::Sealed;
use crate::ffi::status::{Failure, Status, set};
use crate::kernel::curve::Curve;
use crate::kernel::operation::Operation;
use crate::{INFINITY, NEG_INFINITY, Polynomial};

const MARKER: i64 = 2_147_483_647;

/// `mmgd::gd`.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct Term {
    g: c_long,
    d: c_long,
}

// SAFETY: `mmgd::gd` is these two fields and trivially copyable, as access.cpp and cxx assert.
unsafe impl cxx::ExternType for Term {
    type Id = cxx::type_id!("mmgd::gd");
    type Kind = cxx::kind::Trivial;
}

#[allow(clippy::useless_conversion, reason = "long may be 32 bits")]
impl Term {
    const EPSILON: Self = Self { g: MARKER as c_long, d: -MARKER as c_long };

    pub fn decode(self) -> Outcome<Corner> {
        let decode = |exponent: i64| match exponent {
            MARKER => Ok(INFINITY),
            _ if exponent == -MARKER => Ok(NEG_INFINITY),
            _ if exponent.is_finite() => Ok(exponent),
            _ => Err(Fault::Overflow),
        };
        Ok(Corner::new(decode(self.g.into())?, decode(self.d.into())?))
    }

    pub fn encode(corner: Corner) -> Option<Self> {
        let encode = |exponent: i64| match exponent {
            INFINITY => Some(Self::EPSILON.g),
            NEG_INFINITY => Some(Self::EPSILON.d),
            _ => c_long::try_from(exponent).ok().filter(|_| exponent.abs() != MARKER),
        };
        Some(Self { g: encode(corner.g)?, d: encode(corner.d)? })
    }
}

#[cold]
pub fn unrepresentable(operation: &str) -> Failure {
    let cause = "an exponent of the result is 2147483647 or -2147483647, which stand for infinity, \
                 or does not fit in a long";
    Failure::Other(Status::Overflow, format!("{operation}: overflow: {cause}"))
}

/// Whether both exponents lie between the markers.
#[inline(always)]
fn is_plain(corner: &Corner) -> bool {
    [corner.g, corner.d].iter().all(|exponent| (1 - MARKER..MARKER).contains(exponent))
}

/// Whether every finite exponent fits in a long and is not a marker.
#[inline(always)]
pub fn can_encode(curve: Curve) -> bool {
    let corners = match curve.corners {
        [earlier @ .., last] if last.d == INFINITY && is_plain(&Corner::new(last.g, 0)) => earlier,
        corners => corners,
    };
    // The corners increase, so the outermost ones speak for all.
    let plain = corners.first().into_iter().chain(corners.last()).all(is_plain);
    (plain && is_plain(&curve.period)) || can_encode_large(curve)
}

fn can_encode_large(Curve { corners, period, .. }: Curve) -> bool {
    let mut outermost = corners.iter().take(2).chain(corners.iter().rev().take(2)).chain([&period]);
    let avoids = |marker: i64| {
        corners.binary_search_by_key(&marker, |corner| corner.g).is_err()
            && corners.binary_search_by_key(&marker, |corner| corner.d).is_err()
    };
    outermost.all(|&corner| Term::encode(corner).is_some()) && avoids(MARKER) && avoids(-MARKER)
}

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
    Ok(Polynomial::from_corners(corners))
}

/// p ⊕ q·r* in canonical form.
pub fn pack(p: &[Term], q: &[Term], r: &Term, result: &mut Packed) -> u8 {
    let canonical = || match q {
        [] => Ok(sum_of(p)?.0),
        _ => Operation::FromParts(r.decode()?).attempt(sum_of(p)?.curve(), sum_of(q)?.curve()),
    };
    set(result, || {
        Packed::new(canonical().map_err(|fault: Fault| fault.during("series"))?, "series")
    })
}

/// One term in canonical form, in the memory that the result has if that is little.
pub fn pack_term(term: &Term, result: &mut Packed) -> u8 {
    let corner = term.decode().ok().filter(|corner| corner.g.is_finite() && !corner.is_epsilon());
    match corner {
        Some(corner) if result.overwrite_with(corner) => Status::Ok as u8,
        _ => pack(&[*term], &[], term, result),
    }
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
    match as_corners(terms) {
        // SAFETY: the caller keeps the terms.
        Some(corners) => set(result, || Ok(unsafe { Packed::borrowing(corners) })),
        None => pack(terms, &[], &Term::EPSILON, result),
    }
}
