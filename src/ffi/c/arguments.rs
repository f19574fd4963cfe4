//! Reads the arguments of the C functions, and writes their results.

use std::borrow::Cow;
use std::ffi::{CStr, CString, c_char};
use std::fmt::Display;
use std::mem::MaybeUninit;
use std::str::FromStr;

use super::general::Order;
use crate::base::memory::boxed;
use crate::ffi::status::{Attempt, Failure, Status, guard, out_of_memory};
use crate::text::output::text_of;
use crate::{Counter, Error, Result};

/// An opaque C type, and the Rust value in it.
pub trait Handle {
    type Value;

    fn new(value: Self::Value) -> Self;
    fn value(&self) -> &Self::Value;
}

macro_rules! handle {
    ($handle:ident, $value:ty) => {
        impl $crate::ffi::c::arguments::Handle for $handle {
            type Value = $value;

            fn new(value: $value) -> Self {
                Self(value)
            }

            fn value(&self) -> &$value {
                &self.0
            }
        }
    };
}
pub(super) use handle;

pub fn given<T>(pointer: Option<T>, name: &'static str) -> Attempt<T> {
    pointer.ok_or(Failure::Null(name))
}

pub fn not_null<T>(pointer: *const T, name: &'static str) -> Attempt {
    if pointer.is_null() { Err(Failure::Null(name)) } else { Ok(()) }
}

pub fn value<'a, H: Handle>(handle: Option<&'a H>, name: &'static str) -> Attempt<&'a H::Value> {
    given(handle, name).map(H::value)
}

/// Stores what `compute` gives in a place that holds nothing yet.
pub fn store<T>(
    result: Option<&mut MaybeUninit<T>>,
    compute: impl FnOnce() -> Attempt<T>,
) -> Status {
    guard(|| {
        given(result, "result")?.write(compute()?);
        Ok(())
    })
}

/// Stores a new object, which the caller will free.
pub fn create<H: Handle>(
    result: Option<&mut MaybeUninit<*mut H>>,
    compute: impl FnOnce() -> Attempt<H::Value>,
) -> Status {
    store(result, || Ok(Box::into_raw(boxed(H::new(compute()?))?)))
}

/// Overwrites an object with what `compute` gives.
///
/// # Safety
///
/// `result` is NULL or live, and no reference to it outlasts `compute`.
#[inline]
pub unsafe fn overwrite<H: Handle>(
    result: *mut H,
    compute: impl FnOnce() -> Attempt<H::Value>,
) -> Status {
    guard(|| {
        not_null(result, "result")?;
        let value = H::new(compute()?);
        // SAFETY: it is live, and the operands that may alias it are no longer borrowed.
        unsafe { *result = value };
        Ok(())
    })
}

/// `*result = operation(*a, *b)`. The pointers stay raw because they may all be the same.
///
/// # Safety
///
/// Each pointer is NULL or live.
#[inline]
pub unsafe fn binary<A: Handle, B: Handle, R: Handle>(
    a: *const A,
    b: *const B,
    result: *mut R,
    operation: impl FnOnce(&A::Value, &B::Value) -> Result<R::Value>,
) -> Status {
    // SAFETY: the caller vouches for the pointers, and both borrows end inside the closure.
    unsafe {
        overwrite(result, || Ok(operation(value(a.as_ref(), "a")?, value(b.as_ref(), "b")?)?))
    }
}

/// `*result = operation(*a)`.
///
/// # Safety
///
/// Each pointer is NULL or live.
#[inline]
pub unsafe fn unary<A: Handle, R: Handle>(
    a: *const A,
    result: *mut R,
    operation: impl FnOnce(&A::Value) -> Result<R::Value>,
) -> Status {
    // SAFETY: the caller vouches for the pointers.
    unsafe { binary(a, a, result, |a, _| operation(a)) }
}

/// A C array. It may be NULL when it is empty.
///
/// # Safety
///
/// `items` is NULL or points to `count` items that outlive the call.
pub unsafe fn array<'a, T>(items: *const T, count: usize, name: &'static str) -> Attempt<&'a [T]> {
    if count == 0 {
        return Ok(&[]);
    }
    not_null(items, name)?;
    std::alloc::Layout::array::<T>(count).map_err(out_of_memory)?;
    // SAFETY: not NULL, of a possible size, and the caller vouches for the rest.
    Ok(unsafe { std::slice::from_raw_parts(items, count) })
}

/// A C string. What is not UTF-8 in it is replaced.
///
/// # Safety
///
/// `text` is NULL or ends with a zero byte.
pub unsafe fn string<'a>(text: *const c_char, name: &'static str) -> Attempt<Cow<'a, str>> {
    not_null(text, name)?;
    // SAFETY: not NULL, and the caller vouches for the zero byte.
    Ok(unsafe { CStr::from_ptr(text) }.to_string_lossy())
}

/// Reads a value from a C string.
///
/// # Safety
///
/// As for [`string`].
pub unsafe fn parsed<T: FromStr<Err = Error>>(text: *const c_char) -> Attempt<T> {
    // SAFETY: the caller vouches for it.
    Ok(unsafe { string(text, "text") }?.parse()?)
}

/// The value as a C string, for `dioid_string_free`.
pub fn printed(value: &impl Display) -> Attempt<*mut c_char> {
    let text = text_of(format_args!("{value}\0"))?;
    Ok(CString::from_vec_with_nul(text.into()).map_err(out_of_memory)?.into_raw())
}

/// As [`printed`], with one line for each item, even if a name in it has a line break.
pub fn printed_lines(items: &[String]) -> Attempt<*mut c_char> {
    printed(&String::from_iter(items.iter().map(|item| item.replace('\n', " ") + "\n")))
}

pub fn copied<C: Counter>(counter: &C) -> Result<C> {
    counter.curve().to_staircase().map(C::wrap).map_err(|fault| fault.during("copy"))
}

pub fn compared(a: &impl Counter, b: &impl Counter) -> Attempt<Order> {
    Ok(a.compare(b)?.into())
}
