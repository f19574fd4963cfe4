//! Series in C.

use std::ffi::c_char;
use std::mem::MaybeUninit;

use super::arguments::{
    array, binary, compared, copied, create, parsed, printed, store, unary, value,
};
use super::counters::{PolynomialHandle, SeriesHandle, Term, Terms, sum_of};
use super::general::Order;
use crate::counter::Sealed;
use crate::ffi::status::Status;
use crate::{Counter, Monomial, Series};

/// A long-run rate in lowest terms. A counter that reaches +inf has 1 event in time 0.
#[repr(C)]
pub struct Rate {
    /// How many events.
    pub events: i64,
    /// In how much time.
    pub time: i64,
}

/// Creates epsilon, which is +inf at every time: a place for a result.
#[unsafe(no_mangle)]
pub extern "C" fn dioid_series_epsilon(
    result: Option<&mut MaybeUninit<*mut SeriesHandle>>,
) -> Status {
    create(result, || Ok(Series::epsilon()))
}

/// Creates p + q.[r]* from any two lists of monomials. It may be DIOID_NEGATIVE_PERIOD.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dioid_series_new(
    p: *const Term,
    p_count: usize,
    q: *const Term,
    q_count: usize,
    r: Term,
    result: Option<&mut MaybeUninit<*mut SeriesHandle>>,
) -> Status {
    // SAFETY: the header's rule on pointers.
    unsafe {
        create(result, || {
            let (p, q) = (array(p, p_count, "p")?, array(q, q_count, "q")?);
            Ok(Series::new(&sum_of(p)?, &sum_of(q)?, r.into())?)
        })
    }
}

/// Creates the series that is equal to a polynomial.
#[unsafe(no_mangle)]
pub extern "C" fn dioid_series_from_polynomial(
    a: Option<&PolynomialHandle>,
    result: Option<&mut MaybeUninit<*mut SeriesHandle>>,
) -> Status {
    create(result, || Ok(copied(value(a, "a")?)?.into()))
}

/// Lends the terms of p. For a polynomial, those are all its terms.
#[unsafe(no_mangle)]
pub extern "C" fn dioid_series_transient(
    a: Option<&SeriesHandle>,
    result: Option<&mut MaybeUninit<Terms>>,
) -> Status {
    store(result, || Ok(value(a, "a")?.curve().transient().into()))
}

/// Lends the terms of q. A polynomial has none.
#[unsafe(no_mangle)]
pub extern "C" fn dioid_series_pattern(
    a: Option<&SeriesHandle>,
    result: Option<&mut MaybeUninit<Terms>>,
) -> Status {
    store(result, || Ok(value(a, "a")?.curve().pattern().into()))
}

/// The period r. It is (0, 0) for a polynomial.
#[unsafe(no_mangle)]
pub extern "C" fn dioid_series_period(
    a: Option<&SeriesHandle>,
    result: Option<&mut MaybeUninit<Term>>,
) -> Status {
    store(result, || Ok(value(a, "a")?.period().unwrap_or(Monomial::E).into()))
}

/// The value of the counter at a time.
#[unsafe(no_mangle)]
pub extern "C" fn dioid_series_value_at(
    a: Option<&SeriesHandle>,
    time: i64,
    result: Option<&mut MaybeUninit<i64>>,
) -> Status {
    store(result, || Ok(value(a, "a")?.value_at(time)?))
}

/// The date of an event: the last time at which the counter is at most `event`.
#[unsafe(no_mangle)]
pub extern "C" fn dioid_series_date_of(
    a: Option<&SeriesHandle>,
    event: i64,
    result: Option<&mut MaybeUninit<i64>>,
) -> Status {
    store(result, || Ok(value(a, "a")?.date_of(event)?))
}

/// The events per unit of time, in the long run.
#[unsafe(no_mangle)]
pub extern "C" fn dioid_series_throughput(
    a: Option<&SeriesHandle>,
    result: Option<&mut MaybeUninit<Rate>>,
) -> Status {
    store(result, || {
        let rate = value(a, "a")?.throughput();
        Ok(Rate { events: rate.events(), time: rate.time() })
    })
}

/// Creates a series from text such as "g-1.d0+(g5.d2).[g2.d1]*".
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dioid_series_parse(
    text: *const c_char,
    result: Option<&mut MaybeUninit<*mut SeriesHandle>>,
) -> Status {
    // SAFETY: the header's rule on pointers.
    unsafe { create(result, || parsed(text)) }
}

/// Creates a copy.
#[unsafe(no_mangle)]
pub extern "C" fn dioid_series_clone(
    a: Option<&SeriesHandle>,
    result: Option<&mut MaybeUninit<*mut SeriesHandle>>,
) -> Status {
    create(result, || Ok(copied(value(a, "a")?)?))
}

/// Frees a series. NULL is ignored.
#[unsafe(no_mangle)]
pub extern "C" fn dioid_series_free(a: Option<Box<SeriesHandle>>) {
    drop(a);
}

/// Creates a string for `dioid_string_free`: the text that `dioid_series_parse` reads.
#[unsafe(no_mangle)]
pub extern "C" fn dioid_series_print(
    a: Option<&SeriesHandle>,
    result: Option<&mut MaybeUninit<*mut c_char>>,
) -> Status {
    store(result, || printed(value(a, "a")?))
}

/// Creates a string for `dioid_string_free`: the formula in LaTeX, which `dioid_series_parse` reads too.
/// With `as_counter` a monomial is written as a count before the delta, and otherwise with a gamma.
#[unsafe(no_mangle)]
pub extern "C" fn dioid_series_print_latex(
    a: Option<&SeriesHandle>,
    as_counter: bool,
    result: Option<&mut MaybeUninit<*mut c_char>>,
) -> Status {
    let notation = if as_counter { crate::Notation::Counter } else { crate::Notation::GammaDelta };
    store(result, || printed(&value(a, "a")?.to_latex(notation)?))
}

/// How a stands to b.
#[unsafe(no_mangle)]
pub extern "C" fn dioid_series_compare(
    a: Option<&SeriesHandle>,
    b: Option<&SeriesHandle>,
    result: Option<&mut MaybeUninit<Order>>,
) -> Status {
    store(result, || compared(value(a, "a")?, value(b, "b")?))
}

/// The sum: min(a(t), b(t)).
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dioid_series_oplus(
    a: *const SeriesHandle,
    b: *const SeriesHandle,
    result: *mut SeriesHandle,
) -> Status {
    // SAFETY: the header's rule on pointers.
    unsafe { binary(a, b, result, Series::oplus) }
}

/// The greatest lower bound: max(a(t), b(t)).
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dioid_series_inf(
    a: *const SeriesHandle,
    b: *const SeriesHandle,
    result: *mut SeriesHandle,
) -> Status {
    // SAFETY: the header's rule on pointers.
    unsafe { binary(a, b, result, Series::inf) }
}

/// The product: the minimum over u of a(u) + b(t - u).
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dioid_series_otimes(
    a: *const SeriesHandle,
    b: *const SeriesHandle,
    result: *mut SeriesHandle,
) -> Status {
    // SAFETY: the header's rule on pointers.
    unsafe { binary(a, b, result, Series::otimes) }
}

/// The residual a / b: the greatest x whose product with b is below a.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dioid_series_residual(
    a: *const SeriesHandle,
    b: *const SeriesHandle,
    result: *mut SeriesHandle,
) -> Status {
    // SAFETY: the header's rule on pointers.
    unsafe { binary(a, b, result, Series::residual) }
}

/// The Hadamard product: a(t) + b(t).
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dioid_series_hadamard_prod(
    a: *const SeriesHandle,
    b: *const SeriesHandle,
    result: *mut SeriesHandle,
) -> Status {
    // SAFETY: the header's rule on pointers.
    unsafe { binary(a, b, result, Series::hadamard_prod) }
}

/// The residual of the Hadamard product: the maximum over i <= t of a(i) - b(i).
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dioid_series_hadamard_res(
    a: *const SeriesHandle,
    b: *const SeriesHandle,
    result: *mut SeriesHandle,
) -> Status {
    // SAFETY: the header's rule on pointers.
    unsafe { binary(a, b, result, Series::hadamard_res) }
}

/// The dual residual of the Hadamard product: the minimum over i >= t of a(i) - b(i). It may be
/// DIOID_DUAL_RESIDUAL_UNDEFINED.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dioid_series_hadamard_dualres(
    a: *const SeriesHandle,
    b: *const SeriesHandle,
    result: *mut SeriesHandle,
) -> Status {
    // SAFETY: the header's rule on pointers.
    unsafe { binary(a, b, result, Series::hadamard_dualres) }
}

/// MinMaxGD's dual residual by a monomial: the product by its inverse.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dioid_series_dual_residual(
    a: *const SeriesHandle,
    b: Term,
    result: *mut SeriesHandle,
) -> Status {
    // SAFETY: the header's rule on pointers.
    unsafe { unary(a, result, |a| a.dual_residual(b.into())) }
}

/// The Kleene star: the sum of all powers of a. It may be DIOID_NON_CAUSAL_STAR.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dioid_series_star(
    a: *const SeriesHandle,
    result: *mut SeriesHandle,
) -> Status {
    // SAFETY: the header's rule on pointers.
    unsafe { unary(a, result, Series::star) }
}

/// The causal projection: max(0, a(max(t, 0))).
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dioid_series_causal_part(
    a: *const SeriesHandle,
    result: *mut SeriesHandle,
) -> Status {
    // SAFETY: the header's rule on pointers.
    unsafe { unary(a, result, Series::causal_part) }
}
