//! Translates between the toolboxes' terms, where ±2147483647 is ±∞, and the library's corners.

use std::ffi::c_long;

use crate::base::corner::Corner;
use crate::base::fault::{Fault, Outcome};
use crate::base::word::Word;
use crate::calculator::markers::MARKER;
use crate::ffi::status::{Failure, Status};
use crate::kernel::curve::Curve;
use crate::{INFINITY, NEG_INFINITY};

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
    pub const EPSILON: Self = Self { g: MARKER as c_long, d: -MARKER as c_long };

    pub fn decode(self) -> Outcome<Corner> {
        Ok(Corner::new(
            Self::decode_exponent(self.g.into())?,
            Self::decode_exponent(self.d.into())?,
        ))
    }

    pub fn decode_exponent(exponent: i64) -> Outcome<i64> {
        match exponent {
            MARKER => Ok(INFINITY),
            _ if exponent == -MARKER => Ok(NEG_INFINITY),
            _ if exponent.is_finite() => Ok(exponent),
            _ => Err(Fault::Overflow),
        }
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
pub fn is_plain(corner: &Corner) -> bool {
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
