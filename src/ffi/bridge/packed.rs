//! A series that C++ holds by value.

use std::mem::ManuallyDrop;

use super::terms::{can_encode, unrepresentable};
use crate::Series;
use crate::base::corner::Corner;
use crate::ffi::status::{Attempt, Status, out_of_memory, set};
use crate::kernel::curve::{Curve, Staircase};

/// A canonical [`Staircase`] taken apart, as `dioid::detail::Packed` declares it. C++ moves it and
/// reads it. It makes one value only: ε, with a null pointer. With no capacity, it owns nothing.
#[repr(C)]
pub struct Packed {
    corners: *mut Corner,
    count: usize,
    capacity: usize,
    start: usize,
    period: Corner,
}

// SAFETY: the C++ struct has these fields in this order, and can be moved by copying its bytes.
unsafe impl cxx::ExternType for Packed {
    type Id = cxx::type_id!("dioid::detail::Packed");
    type Kind = cxx::kind::Trivial;
}

impl Packed {
    /// The result of `operation` as the toolboxes would have it, if they can express it.
    #[inline(always)]
    pub fn new(value: Staircase, operation: &'static str) -> Attempt<Self> {
        let value = match value.curve().has_plateau() {
            true => Staircase::top().map_err(|fault| fault.during(operation))?,
            false => value,
        };
        if can_encode(value.curve()) {
            Ok(Self::holding(value))
        } else {
            Err(unrepresentable(operation))
        }
    }

    #[inline(always)]
    fn holding(Staircase { corners, start, period }: Staircase) -> Self {
        let mut corners = ManuallyDrop::new(corners);
        let (count, capacity) = (corners.len(), corners.capacity());
        Self { corners: corners.as_mut_ptr(), count, capacity, start, period }
    }

    /// The polynomial with these increasing corners.
    ///
    /// # Safety
    ///
    /// They must stay as they are for as long as the result is read.
    pub unsafe fn borrowing(corners: &[Corner]) -> Self {
        let (count, Curve { start, period, .. }) = (corners.len(), Curve::polynomial(corners));
        Self { corners: corners.as_ptr().cast_mut(), count, capacity: 0, start, period }
    }

    /// Becomes a canonical curve other than ε without allocating, unless it has too little room or much.
    #[inline]
    pub fn overwrite_with(&mut self, Curve { corners, start, period }: Curve) -> bool {
        let fits = !corners.is_empty() && (corners.len()..=64).contains(&self.capacity);
        if fits {
            // SAFETY: it owns a vector with room for the corners, which `&mut` keeps apart from them.
            unsafe { self.corners.copy_from_nonoverlapping(corners.as_ptr(), corners.len()) };
            (self.count, self.start, self.period) = (corners.len(), start, period);
        }
        fits
    }

    #[inline(always)]
    pub fn curve(&self) -> Curve<'_> {
        let corners = match self.count {
            0 => &[],
            // SAFETY: a count other than 0 comes from a live vector, or from `borrowing`.
            count => unsafe { std::slice::from_raw_parts(self.corners, count) },
        };
        Curve { corners, start: self.start, period: self.period }
    }

    pub fn to_series(&self) -> Attempt<Series> {
        self.curve().to_staircase().map(Series).map_err(out_of_memory)
    }
}

impl Drop for Packed {
    #[inline(always)]
    fn drop(&mut self) {
        if self.capacity > 0 {
            // SAFETY: these are the parts of the vector that `holding` took apart.
            drop(unsafe { Vec::from_raw_parts(self.corners, self.count, self.capacity) });
        }
    }
}

pub fn copy(a: &Packed, result: &mut Packed) -> u8 {
    if result.overwrite_with(a.curve()) {
        return Status::Ok as u8;
    }
    set(result, || Ok(Packed::holding(a.to_series()?.0)))
}

pub fn release(a: &mut Packed) {
    *a = Packed::holding(Staircase::EPSILON);
}
