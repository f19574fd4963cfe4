//! Polynomials in C.

use std::ffi::c_char;
use std::mem::MaybeUninit;

use super::arguments::{
    array, binary, compared, copied, create, parsed, printed, store, unary, value,
};
use super::counters::{PolynomialHandle, SeriesHandle, Term, Terms, sum_of};
use super::general::Order;
use crate::counter::Sealed;
use crate::ffi::status::Status;
use crate::{Counter, Polynomial};

/// Creates the sum of `count` monomials, given in any order. With none, it is epsilon.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dioid_polynomial_new(
    terms: *const Term,
    count: usize,
    result: Option<&mut MaybeUninit<*mut PolynomialHandle>>,
) -> Status {
    // SAFETY: the header's rule on pointers.
    unsafe { create(result, || sum_of(array(terms, count, "terms")?)) }
}

/// Creates the polynomial that a series is equal to, or gives DIOID_CONVERSION.
#[unsafe(no_mangle)]
pub extern "C" fn dioid_polynomial_from_series(
    a: Option<&SeriesHandle>,
    result: Option<&mut MaybeUninit<*mut PolynomialHandle>>,
) -> Status {
    create(result, || Ok(copied(value(a, "a")?)?.try_into()?))
}

/// Lends the terms. Epsilon has none.
#[unsafe(no_mangle)]
pub extern "C" fn dioid_polynomial_terms(
    a: Option<&PolynomialHandle>,
    result: Option<&mut MaybeUninit<Terms>>,
) -> Status {
    store(result, || Ok(value(a, "a")?.curve().corners.into()))
}

/// Creates a polynomial from text such as "g0.d1+g3.d+inf".
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dioid_polynomial_parse(
    text: *const c_char,
    result: Option<&mut MaybeUninit<*mut PolynomialHandle>>,
) -> Status {
    // SAFETY: the header's rule on pointers.
    unsafe { create(result, || parsed(text)) }
}

/// Creates a copy.
#[unsafe(no_mangle)]
pub extern "C" fn dioid_polynomial_clone(
    a: Option<&PolynomialHandle>,
    result: Option<&mut MaybeUninit<*mut PolynomialHandle>>,
) -> Status {
    create(result, || Ok(copied(value(a, "a")?)?))
}

/// Frees a polynomial. NULL is ignored.
#[unsafe(no_mangle)]
pub extern "C" fn dioid_polynomial_free(a: Option<Box<PolynomialHandle>>) {
    drop(a);
}

/// Creates a string for `dioid_string_free`: the text that `dioid_polynomial_parse` reads.
#[unsafe(no_mangle)]
pub extern "C" fn dioid_polynomial_print(
    a: Option<&PolynomialHandle>,
    result: Option<&mut MaybeUninit<*mut c_char>>,
) -> Status {
    store(result, || printed(value(a, "a")?))
}

/// How a stands to b.
#[unsafe(no_mangle)]
pub extern "C" fn dioid_polynomial_compare(
    a: Option<&PolynomialHandle>,
    b: Option<&PolynomialHandle>,
    result: Option<&mut MaybeUninit<Order>>,
) -> Status {
    store(result, || compared(value(a, "a")?, value(b, "b")?))
}

/// The sum: min(a(t), b(t)).
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dioid_polynomial_oplus(
    a: *const PolynomialHandle,
    b: *const PolynomialHandle,
    result: *mut PolynomialHandle,
) -> Status {
    // SAFETY: the header's rule on pointers.
    unsafe { binary(a, b, result, Polynomial::oplus) }
}

/// The greatest lower bound: max(a(t), b(t)).
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dioid_polynomial_inf(
    a: *const PolynomialHandle,
    b: *const PolynomialHandle,
    result: *mut PolynomialHandle,
) -> Status {
    // SAFETY: the header's rule on pointers.
    unsafe { binary(a, b, result, Polynomial::inf) }
}

/// The product: the minimum over u of a(u) + b(t - u).
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dioid_polynomial_otimes(
    a: *const PolynomialHandle,
    b: *const PolynomialHandle,
    result: *mut PolynomialHandle,
) -> Status {
    // SAFETY: the header's rule on pointers.
    unsafe { binary(a, b, result, Polynomial::otimes) }
}

/// The residual a / b: the greatest x whose product with b is below a.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dioid_polynomial_residual(
    a: *const PolynomialHandle,
    b: *const PolynomialHandle,
    result: *mut PolynomialHandle,
) -> Status {
    // SAFETY: the header's rule on pointers.
    unsafe { binary(a, b, result, Polynomial::residual) }
}

/// The Hadamard product: a(t) + b(t).
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dioid_polynomial_hadamard_prod(
    a: *const PolynomialHandle,
    b: *const PolynomialHandle,
    result: *mut PolynomialHandle,
) -> Status {
    // SAFETY: the header's rule on pointers.
    unsafe { binary(a, b, result, Polynomial::hadamard_prod) }
}

/// The residual of the Hadamard product: the maximum over i <= t of a(i) - b(i).
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dioid_polynomial_hadamard_res(
    a: *const PolynomialHandle,
    b: *const PolynomialHandle,
    result: *mut PolynomialHandle,
) -> Status {
    // SAFETY: the header's rule on pointers.
    unsafe { binary(a, b, result, Polynomial::hadamard_res) }
}

/// The dual residual of the Hadamard product: the minimum over i >= t of a(i) - b(i). It may be
/// DIOID_DUAL_RESIDUAL_UNDEFINED.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dioid_polynomial_hadamard_dualres(
    a: *const PolynomialHandle,
    b: *const PolynomialHandle,
    result: *mut PolynomialHandle,
) -> Status {
    // SAFETY: the header's rule on pointers.
    unsafe { binary(a, b, result, Polynomial::hadamard_dualres) }
}

/// MinMaxGD's dual residual by a monomial: the product by its inverse.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dioid_polynomial_dual_residual(
    a: *const PolynomialHandle,
    b: Term,
    result: *mut PolynomialHandle,
) -> Status {
    // SAFETY: the header's rule on pointers.
    unsafe { unary(a, result, |a| a.dual_residual(b.into())) }
}

/// The Kleene star: the sum of all powers of a. It may be DIOID_NON_CAUSAL_STAR.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dioid_polynomial_star(
    a: *const PolynomialHandle,
    result: *mut SeriesHandle,
) -> Status {
    // SAFETY: the header's rule on pointers.
    unsafe { unary(a, result, Polynomial::star) }
}

/// The causal projection: max(0, a(max(t, 0))).
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dioid_polynomial_causal_part(
    a: *const PolynomialHandle,
    result: *mut PolynomialHandle,
) -> Status {
    // SAFETY: the header's rule on pointers.
    unsafe { unary(a, result, Polynomial::causal_part) }
}
