//! Event-variant and time-variant series in C.

use std::ffi::c_char;
use std::mem::MaybeUninit;

use super::arguments::{
    array, binary, copied, create, handle, parsed, printed, store, unary, value,
};
use super::counters::SeriesHandle;
use super::general::Order;
use super::matrix::MatrixHandle;
use crate::ffi::status::{Attempt, Status};
use crate::variant::{Kind, Side, VariantSeries};

/// A series in E[[d]], for weighted graphs, or in T[[g]], for periodic holding times. An ordinary
/// series is in both. Otherwise the two kinds do not mix, and an operation gives DIOID_CONVERSION.
pub struct VariantHandle(VariantSeries);
handle!(VariantHandle, VariantSeries);

/// `outputs` more events come out for each `inputs` more that go in. In T[[g]], both are the period
/// of the holding times.
#[repr(C)]
pub struct Gain {
    /// The rows of the core.
    pub outputs: i64,
    /// The columns of the core.
    pub inputs: i64,
}

fn printed_form(a: &VariantSeries, side: Side) -> Attempt<*mut c_char> {
    if a.is_top() { printed(a) } else { printed(&a.form(a.kind().unwrap_or(Kind::Event), side)?) }
}

/// Creates a variant series from text such as "m3.b2.d2+g1.m3.b2.[g1.d4]*" or "D4.d<0,1>.g1".
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dioid_variant_parse(
    text: *const c_char,
    result: Option<&mut MaybeUninit<*mut VariantHandle>>,
) -> Status {
    // SAFETY: the header's rule on pointers.
    unsafe { create(result, || parsed(text)) }
}

/// Creates the variant series that is equal to an ordinary one.
#[unsafe(no_mangle)]
pub extern "C" fn dioid_variant_from_series(
    a: Option<&SeriesHandle>,
    result: Option<&mut MaybeUninit<*mut VariantHandle>>,
) -> Status {
    create(result, || Ok(copied(value(a, "a")?)?.try_into()?))
}

/// Creates the operator by which each event gives m.
#[unsafe(no_mangle)]
pub extern "C" fn dioid_variant_mu(
    m: i64,
    result: Option<&mut MaybeUninit<*mut VariantHandle>>,
) -> Status {
    create(result, || Ok(VariantSeries::mu(m)?))
}

/// Creates the operator by which each b events give one.
#[unsafe(no_mangle)]
pub extern "C" fn dioid_variant_beta(
    b: i64,
    result: Option<&mut MaybeUninit<*mut VariantHandle>>,
) -> Status {
    create(result, || Ok(VariantSeries::beta(b)?))
}

/// Creates the operator by which an event waits for a date that is a multiple of the period.
#[unsafe(no_mangle)]
pub extern "C" fn dioid_variant_synchronize(
    period: i64,
    result: Option<&mut MaybeUninit<*mut VariantHandle>>,
) -> Status {
    create(result, || Ok(VariantSeries::synchronize(period)?))
}

/// Creates the operator by which the events in turn give so many each.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dioid_variant_mu_cyclic(
    weights: *const i64,
    count: usize,
    result: Option<&mut MaybeUninit<*mut VariantHandle>>,
) -> Status {
    // SAFETY: the header's rule on pointers.
    unsafe { create(result, || Ok(VariantSeries::mu_cyclic(array(weights, count, "weights")?)?)) }
}

/// Creates the operator by which the outputs in turn take so many events each.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dioid_variant_beta_cyclic(
    weights: *const i64,
    count: usize,
    result: Option<&mut MaybeUninit<*mut VariantHandle>>,
) -> Status {
    // SAFETY: the header's rule on pointers.
    unsafe { create(result, || Ok(VariantSeries::beta_cyclic(array(weights, count, "weights")?)?)) }
}

/// Creates the operator by which an event at date t waits for delays[t % count].
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dioid_variant_delay_cyclic(
    delays: *const i64,
    count: usize,
    result: Option<&mut MaybeUninit<*mut VariantHandle>>,
) -> Status {
    // SAFETY: the header's rule on pointers.
    unsafe { create(result, || Ok(VariantSeries::delay_cyclic(array(delays, count, "delays")?)?)) }
}

/// Creates the series with this core, in T[[g]] if `time_variant` and else in E[[d]].
#[unsafe(no_mangle)]
pub extern "C" fn dioid_variant_from_core(
    core: Option<&MatrixHandle>,
    time_variant: bool,
    result: Option<&mut MaybeUninit<*mut VariantHandle>>,
) -> Status {
    let kind = if time_variant { Kind::Time } else { Kind::Event };
    create(result, || Ok(VariantSeries::from_core(kind, value(core, "core")?)?))
}

/// Creates a copy.
#[unsafe(no_mangle)]
pub extern "C" fn dioid_variant_clone(
    a: Option<&VariantHandle>,
    result: Option<&mut MaybeUninit<*mut VariantHandle>>,
) -> Status {
    create(result, || value(a, "a").cloned())
}

/// Frees a variant series. NULL is ignored.
#[unsafe(no_mangle)]
pub extern "C" fn dioid_variant_free(a: Option<Box<VariantHandle>>) {
    drop(a);
}

/// Creates a string for `dioid_string_free`: the text that `dioid_variant_parse` reads.
#[unsafe(no_mangle)]
pub extern "C" fn dioid_variant_print(
    a: Option<&VariantHandle>,
    result: Option<&mut MaybeUninit<*mut c_char>>,
) -> Status {
    store(result, || printed(value(a, "a")?))
}

/// Creates a string for `dioid_string_free`: the periodic form with the star on the left.
#[unsafe(no_mangle)]
pub extern "C" fn dioid_variant_print_left(
    a: Option<&VariantHandle>,
    result: Option<&mut MaybeUninit<*mut c_char>>,
) -> Status {
    store(result, || printed_form(value(a, "a")?, Side::Left))
}

/// Creates a string for `dioid_string_free`: the periodic form with the star on the right.
#[unsafe(no_mangle)]
pub extern "C" fn dioid_variant_print_right(
    a: Option<&VariantHandle>,
    result: Option<&mut MaybeUninit<*mut c_char>>,
) -> Status {
    store(result, || printed_form(value(a, "a")?, Side::Right))
}

/// How a stands to b.
#[unsafe(no_mangle)]
pub extern "C" fn dioid_variant_compare(
    a: Option<&VariantHandle>,
    b: Option<&VariantHandle>,
    result: Option<&mut MaybeUninit<Order>>,
) -> Status {
    store(result, || Ok(value(a, "a")?.compare(value(b, "b")?)?.into()))
}

/// The gain, in the least numbers with which the series repeats.
#[unsafe(no_mangle)]
pub extern "C" fn dioid_variant_gain(
    a: Option<&VariantHandle>,
    result: Option<&mut MaybeUninit<Gain>>,
) -> Status {
    store(result, || {
        let (outputs, inputs) = value(a, "a")?.gain();
        Ok(Gain { outputs, inputs })
    })
}

/// The greatest core.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dioid_variant_core(
    a: *const VariantHandle,
    result: *mut MatrixHandle,
) -> Status {
    // SAFETY: the header's rule on pointers.
    unsafe { unary(a, result, VariantSeries::core) }
}

/// The output for the input e.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dioid_variant_impulse_response(
    a: *const VariantHandle,
    result: *mut SeriesHandle,
) -> Status {
    // SAFETY: the header's rule on pointers.
    unsafe { unary(a, result, |a| copied(a.impulse_response())) }
}

/// The output of a for the input b.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dioid_variant_apply(
    a: *const VariantHandle,
    b: *const SeriesHandle,
    result: *mut SeriesHandle,
) -> Status {
    // SAFETY: the header's rule on pointers.
    unsafe { binary(a, b, result, VariantSeries::apply) }
}

/// The sum. It may be DIOID_GAIN.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dioid_variant_oplus(
    a: *const VariantHandle,
    b: *const VariantHandle,
    result: *mut VariantHandle,
) -> Status {
    // SAFETY: the header's rule on pointers.
    unsafe { binary(a, b, result, VariantSeries::oplus) }
}

/// The greatest lower bound. It may be DIOID_GAIN.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dioid_variant_inf(
    a: *const VariantHandle,
    b: *const VariantHandle,
    result: *mut VariantHandle,
) -> Status {
    // SAFETY: the header's rule on pointers.
    unsafe { binary(a, b, result, VariantSeries::inf) }
}

/// The product, which applies b and then a.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dioid_variant_otimes(
    a: *const VariantHandle,
    b: *const VariantHandle,
    result: *mut VariantHandle,
) -> Status {
    // SAFETY: the header's rule on pointers.
    unsafe { binary(a, b, result, VariantSeries::otimes) }
}

/// The greatest x for which b.x is below a.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dioid_variant_left_residual(
    a: *const VariantHandle,
    b: *const VariantHandle,
    result: *mut VariantHandle,
) -> Status {
    // SAFETY: the header's rule on pointers.
    unsafe { binary(a, b, result, VariantSeries::left_residual) }
}

/// The greatest x for which x.b is below a.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dioid_variant_right_residual(
    a: *const VariantHandle,
    b: *const VariantHandle,
    result: *mut VariantHandle,
) -> Status {
    // SAFETY: the header's rule on pointers.
    unsafe { binary(a, b, result, VariantSeries::right_residual) }
}

/// The Kleene star. It may be DIOID_GAIN.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dioid_variant_star(
    a: *const VariantHandle,
    result: *mut VariantHandle,
) -> Status {
    // SAFETY: the header's rule on pointers.
    unsafe { unary(a, result, VariantSeries::star) }
}

/// The causal projection.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dioid_variant_causal_part(
    a: *const VariantHandle,
    result: *mut VariantHandle,
) -> Status {
    // SAFETY: the header's rule on pointers.
    unsafe { unary(a, result, VariantSeries::causal_part) }
}
