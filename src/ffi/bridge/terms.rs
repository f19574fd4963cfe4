//! Translates between the toolboxes' terms, where ±2147483647 is ±∞, and the library's corners.

use std::ffi::c_long;
use std::pin::Pin;

use smallvec::SmallVec;

use super::ffi::{Sink, View};
use crate::corner::Corner;
use crate::counter::sealed::Sealed;
use crate::error::{Fault, Outcome};
use crate::ffi::status::{Attempt, Failure, Status, out_of_memory};
use crate::series::curve::Curve;
use crate::series::operation::Operation;
use crate::word::Word;
use crate::{INFINITY, NEG_INFINITY, Polynomial};

const MARKER: i64 = 2_147_483_647;

/// `mmgd::gd`.
#[repr(C)]
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Term {
    g: c_long,
    d: c_long,
}

// SAFETY: `mmgd::gd` is these two fields and trivially copyable, as sink.h asserts.
unsafe impl cxx::ExternType for Term {
    type Id = cxx::type_id!("mmgd::gd");
    type Kind = cxx::kind::Trivial;
}

#[allow(clippy::useless_conversion, clippy::unnecessary_cast, reason = "long may be 32 bits")]
impl Term {
    const EPSILON: Self = Self { g: MARKER as c_long, d: -MARKER as c_long };

    fn verbatim(self) -> Corner {
        Corner::new(self.g.into(), self.d.into())
    }

    /// For a corner that [`is_plain`].
    fn from_plain(corner: Corner) -> Self {
        Self { g: corner.g as c_long, d: corner.d as c_long }
    }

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

/// Whether both exponents lie between the markers, and so mean the same on either side.
fn is_plain(corner: Corner) -> bool {
    [corner.g, corner.d].iter().all(|exponent| (1 - MARKER..MARKER).contains(exponent))
}

/// The same for increasing corners.
fn are_plain(corners: &[Corner]) -> bool {
    corners.first().into_iter().chain(corners.last()).all(|&corner| is_plain(corner))
}

fn increase(corners: &[Corner]) -> bool {
    corners.windows(2).fold(true, |so_far, pair| so_far & pair[0].precedes(pair[1]))
}

/// Room for the corners of one operand.
pub type Buffer = SmallVec<[Corner; 64]>;

impl View {
    /// The counter that the C++ object stands for.
    ///
    /// # Safety
    ///
    /// `p` and `q` are not null, and point to as many terms as their counts say.
    #[inline(always)]
    pub unsafe fn read<'a>(&self, corners: &'a mut Buffer) -> Outcome<Curve<'a>> {
        let [p, q] = [(self.p, self.p_count), (self.q, self.q_count)].map(|(terms, count)| {
            // SAFETY: the caller vouches for them, and they are read before any result is written.
            let terms = unsafe { std::slice::from_raw_parts(terms, count) };
            if terms == [Term::EPSILON] { &[] } else { terms }
        });
        corners.clear();
        let count = p.len() + q.len();
        if count > corners.capacity() {
            corners.try_grow(count).map_err(|_| Fault::OutOfMemory)?;
        }
        // Each term is checked as it is copied, which for short operands beats two passes.
        let (mut previous, mut increasing) = (Corner::new(-MARKER, -MARKER), true);
        let mut next = corners.as_mut_ptr();
        for part in [p, q] {
            for corner in part.iter().map(|term| term.verbatim()) {
                increasing &= (previous.g < corner.g) & (previous.d < corner.d);
                previous = corner;
                // SAFETY: the capacity is at least `count`.
                unsafe {
                    next.write(corner);
                    next = next.add(1);
                }
            }
        }
        // SAFETY: `count` corners have just been written.
        unsafe { corners.set_len(count) };
        let r = self.r.verbatim();
        if increasing && is_plain(previous) {
            if r == Corner::E {
                return Ok(Curve::polynomial(corners));
            }
            if is_plain(r) && !q.is_empty() && previous.precedes(corners[p.len()] + r) {
                return Ok(Curve { corners, start: p.len(), period: r });
            }
        }
        read_any(p, q, self.r.decode()?, corners)
    }
}

/// Reads operands with infinite or huge exponents, and those that are not in order.
fn read_any<'a>(p: &[Term], q: &[Term], r: Corner, corners: &'a mut Buffer) -> Outcome<Curve<'a>> {
    for (corner, term) in corners.iter_mut().zip(p.iter().chain(q)) {
        let decoded = term.decode()?.normalized();
        *corner = if decoded.g == NEG_INFINITY { Corner::TOP } else { decoded };
    }
    let lasts = q.len() == 1 && r == Corner::new(0, INFINITY) && corners[p.len()].d == INFINITY;
    if (r == Corner::E || lasts) && increase(corners) && !corners.contains(&Corner::EPSILON) {
        return Ok(Curve::polynomial(corners));
    }
    let sum = |terms: &[Corner]| {
        let mut copy = Vec::new();
        copy.try_reserve_exact(terms.len())?;
        copy.extend_from_slice(terms);
        Outcome::Ok(Polynomial::from_corners(copy))
    };
    let (p, q) = corners.split_at(p.len());
    let series = Operation::FromParts(r).attempt(sum(p)?.curve(), sum(q)?.curve())?;
    *corners = Buffer::from_vec(series.corners);
    Ok(Curve { corners, start: series.start, period: series.period })
}

/// Hands a canonical counter to C++. The sink is touched only once nothing else can fail.
#[inline(always)]
pub fn write(curve: Curve, sink: Pin<&mut Sink>, index: usize, operation: &str) -> Attempt {
    let curve = if curve.has_plateau() { Curve::monomial(&Corner::TOP) } else { curve };
    let plain = are_plain(curve.corners);
    let (mut split, mut r) = (curve.len(), Corner::E);
    if curve.is_periodic() {
        (split, r) = (curve.start, curve.period);
    } else if sink.takes_series() && !curve.is_epsilon() {
        split -= 1;
        r.d = if curve.ends() || curve.is_top() { 0 } else { INFINITY };
    }
    let fits = plain || curve.corners.iter().all(|&corner| Term::encode(corner).is_some());
    let r = Term::encode(r).filter(|_| fits).ok_or_else(|| unrepresentable(operation))?;
    let (p, q) = curve.corners.split_at(split);
    let room = sink.room(index, p.len(), q.len(), r);
    if room.p.is_null() {
        return Err(out_of_memory(()));
    }
    for (corners, terms) in [(p, room.p), (q, room.q)] {
        for (offset, &corner) in corners.iter().enumerate() {
            let term = if plain { Some(Term::from_plain(corner)) } else { Term::encode(corner) };
            // SAFETY: the sink has made room for this many terms.
            unsafe { terms.add(offset).write(term.unwrap_or(Term::EPSILON)) };
        }
    }
    Ok(())
}
