//! Monomials in C: plain structs, passed by value.

use std::ffi::c_char;
use std::mem::MaybeUninit;

use super::arguments::{compared, overwrite, parsed, printed, store};
use super::counters::{PolynomialHandle, SeriesHandle, Term};
use super::general::Order;
use crate::ffi::status::Status;
use crate::{Counter, Monomial};

fn apply(
    a: Term,
    b: Term,
    result: Option<&mut MaybeUninit<Term>>,
    operation: impl FnOnce(&Monomial, &Monomial) -> crate::Result<Monomial>,
) -> Status {
    store(result, || Ok(operation(&a.into(), &b.into())?.into()))
}

/// Reads a monomial from text such as "g5.d2".
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dioid_monomial_parse(
    text: *const c_char,
    result: Option<&mut MaybeUninit<Term>>,
) -> Status {
    // SAFETY: the header's rule on pointers.
    unsafe { store(result, || parsed::<Monomial>(text).map(Term::from)) }
}

/// Creates a string for `dioid_string_free`: the text that `dioid_monomial_parse` reads.
#[unsafe(no_mangle)]
pub extern "C" fn dioid_monomial_print(
    a: Term,
    result: Option<&mut MaybeUninit<*mut c_char>>,
) -> Status {
    store(result, || printed(&Monomial::from(a)))
}

/// How a stands to b.
#[unsafe(no_mangle)]
pub extern "C" fn dioid_monomial_compare(
    a: Term,
    b: Term,
    result: Option<&mut MaybeUninit<Order>>,
) -> Status {
    store(result, || compared(&Monomial::from(a), &Monomial::from(b)))
}

/// The sum: min(a(t), b(t)).
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dioid_monomial_oplus(
    a: Term,
    b: Term,
    result: *mut PolynomialHandle,
) -> Status {
    // SAFETY: the header's rule on pointers.
    unsafe { overwrite(result, || Ok(Monomial::from(a).oplus(&Monomial::from(b))?)) }
}

/// The greatest lower bound: max(a(t), b(t)).
#[unsafe(no_mangle)]
pub extern "C" fn dioid_monomial_inf(
    a: Term,
    b: Term,
    result: Option<&mut MaybeUninit<Term>>,
) -> Status {
    apply(a, b, result, Monomial::inf)
}

/// The product: the minimum over u of a(u) + b(t - u).
#[unsafe(no_mangle)]
pub extern "C" fn dioid_monomial_otimes(
    a: Term,
    b: Term,
    result: Option<&mut MaybeUninit<Term>>,
) -> Status {
    apply(a, b, result, Monomial::otimes)
}

/// The residual a / b: the greatest x whose product with b is below a.
#[unsafe(no_mangle)]
pub extern "C" fn dioid_monomial_residual(
    a: Term,
    b: Term,
    result: Option<&mut MaybeUninit<Term>>,
) -> Status {
    apply(a, b, result, Monomial::residual)
}

/// The Hadamard product: a(t) + b(t).
#[unsafe(no_mangle)]
pub extern "C" fn dioid_monomial_hadamard_prod(
    a: Term,
    b: Term,
    result: Option<&mut MaybeUninit<Term>>,
) -> Status {
    apply(a, b, result, Monomial::hadamard_prod)
}

/// The residual of the Hadamard product: the maximum over i <= t of a(i) - b(i).
#[unsafe(no_mangle)]
pub extern "C" fn dioid_monomial_hadamard_res(
    a: Term,
    b: Term,
    result: Option<&mut MaybeUninit<Term>>,
) -> Status {
    apply(a, b, result, Monomial::hadamard_res)
}

/// The dual residual of the Hadamard product: the minimum over i >= t of a(i) - b(i). It may be
/// DIOID_DUAL_RESIDUAL_UNDEFINED.
#[unsafe(no_mangle)]
pub extern "C" fn dioid_monomial_hadamard_dualres(
    a: Term,
    b: Term,
    result: Option<&mut MaybeUninit<Term>>,
) -> Status {
    apply(a, b, result, Monomial::hadamard_dualres)
}

/// MinMaxGD's dual residual by a monomial: the product by its inverse.
#[unsafe(no_mangle)]
pub extern "C" fn dioid_monomial_dual_residual(
    a: Term,
    b: Term,
    result: Option<&mut MaybeUninit<Term>>,
) -> Status {
    apply(a, b, result, |a, b| a.dual_residual(*b))
}

/// The Kleene star: the sum of all powers of a. It may be DIOID_NON_CAUSAL_STAR.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dioid_monomial_star(a: Term, result: *mut SeriesHandle) -> Status {
    // SAFETY: the header's rule on pointers.
    unsafe { overwrite(result, || Ok(Monomial::from(a).star()?)) }
}

/// The causal projection: max(0, a(max(t, 0))).
#[unsafe(no_mangle)]
pub extern "C" fn dioid_monomial_causal_part(
    a: Term,
    result: Option<&mut MaybeUninit<Term>>,
) -> Status {
    apply(a, a, result, |a, _| a.causal_part())
}
