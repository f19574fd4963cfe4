//! Matrices of variant series in C.

use std::ffi::c_char;
use std::mem::MaybeUninit;

use super::arguments::{binary, create, given, handle, printed, store, string, unary, value};
use super::general::Order;
use super::variant::VariantHandle;
use crate::MatrixOf;
use crate::ffi::status::{Status, guard};
use crate::variant::VariantSeries;

/// A matrix of variant series. Its functions are like those of `dioid_matrix`.
pub struct VariantMatrixHandle(pub(crate) MatrixOf<VariantSeries>);
handle!(VariantMatrixHandle, MatrixOf<VariantSeries>);

/// Creates a matrix whose entries are all epsilon.
#[unsafe(no_mangle)]
pub extern "C" fn dioid_variant_matrix_epsilon(
    rows: usize,
    columns: usize,
    result: Option<&mut MaybeUninit<*mut VariantMatrixHandle>>,
) -> Status {
    create(result, || Ok(MatrixOf::epsilon(rows, columns)?))
}

/// Creates a copy.
#[unsafe(no_mangle)]
pub extern "C" fn dioid_variant_matrix_clone(
    a: Option<&VariantMatrixHandle>,
    result: Option<&mut MaybeUninit<*mut VariantMatrixHandle>>,
) -> Status {
    create(result, || Ok(value(a, "a")?.copy()?))
}

/// Frees a matrix. NULL is ignored.
#[unsafe(no_mangle)]
pub extern "C" fn dioid_variant_matrix_free(a: Option<Box<VariantMatrixHandle>>) {
    drop(a);
}

/// Creates a matrix from the text of `dioid_variant_matrix_print`, as `dioid_matrix_parse` does.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dioid_variant_matrix_parse(
    text: *const c_char,
    rows: usize,
    columns: usize,
    result: Option<&mut MaybeUninit<*mut VariantMatrixHandle>>,
) -> Status {
    // SAFETY: the header's rule on pointers.
    create(result, || Ok(MatrixOf::from_printed(&unsafe { string(text, "text") }?, rows, columns)?))
}

/// Creates a string for `dioid_string_free`: a line "[row,column]=entry" for each entry that is
/// not epsilon.
#[unsafe(no_mangle)]
pub extern "C" fn dioid_variant_matrix_print(
    a: Option<&VariantMatrixHandle>,
    result: Option<&mut MaybeUninit<*mut c_char>>,
) -> Status {
    store(result, || printed(value(a, "a")?))
}

/// The number of rows.
#[unsafe(no_mangle)]
pub extern "C" fn dioid_variant_matrix_rows(
    a: Option<&VariantMatrixHandle>,
    result: Option<&mut MaybeUninit<usize>>,
) -> Status {
    store(result, || Ok(value(a, "a")?.rows()))
}

/// The number of columns.
#[unsafe(no_mangle)]
pub extern "C" fn dioid_variant_matrix_columns(
    a: Option<&VariantMatrixHandle>,
    result: Option<&mut MaybeUninit<usize>>,
) -> Status {
    store(result, || Ok(value(a, "a")?.columns()))
}

/// Overwrites `result` with a copy of an entry.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dioid_variant_matrix_get(
    a: *const VariantMatrixHandle,
    row: usize,
    column: usize,
    result: *mut VariantHandle,
) -> Status {
    // SAFETY: the header's rule on pointers.
    unsafe { unary(a, result, |a| a.get(row, column).cloned()) }
}

/// Overwrites an entry with a copy of `entry`.
#[unsafe(no_mangle)]
pub extern "C" fn dioid_variant_matrix_set(
    a: Option<&mut VariantMatrixHandle>,
    row: usize,
    column: usize,
    entry: Option<&VariantHandle>,
) -> Status {
    guard(|| Ok(given(a, "a")?.0.set(row, column, value(entry, "entry")?.clone())?))
}

/// Whether a and b have the same shape and the same entries.
#[unsafe(no_mangle)]
pub extern "C" fn dioid_variant_matrix_equal(
    a: Option<&VariantMatrixHandle>,
    b: Option<&VariantMatrixHandle>,
    result: Option<&mut MaybeUninit<bool>>,
) -> Status {
    store(result, || Ok(value(a, "a")? == value(b, "b")?))
}

/// How a stands to b, entry by entry. Different shapes are not comparable.
#[unsafe(no_mangle)]
pub extern "C" fn dioid_variant_matrix_compare(
    a: Option<&VariantMatrixHandle>,
    b: Option<&VariantMatrixHandle>,
    result: Option<&mut MaybeUninit<Order>>,
) -> Status {
    store(result, || Ok(value(a, "a")?.compare(value(b, "b")?)?.into()))
}

/// The sum. It may be DIOID_GAIN.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dioid_variant_matrix_oplus(
    a: *const VariantMatrixHandle,
    b: *const VariantMatrixHandle,
    result: *mut VariantMatrixHandle,
) -> Status {
    // SAFETY: the header's rule on pointers.
    unsafe { binary(a, b, result, MatrixOf::oplus) }
}

/// The greatest lower bound. It may be DIOID_GAIN.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dioid_variant_matrix_inf(
    a: *const VariantMatrixHandle,
    b: *const VariantMatrixHandle,
    result: *mut VariantMatrixHandle,
) -> Status {
    // SAFETY: the header's rule on pointers.
    unsafe { binary(a, b, result, MatrixOf::inf) }
}

/// The product, which applies b and then a.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dioid_variant_matrix_otimes(
    a: *const VariantMatrixHandle,
    b: *const VariantMatrixHandle,
    result: *mut VariantMatrixHandle,
) -> Status {
    // SAFETY: the header's rule on pointers.
    unsafe { binary(a, b, result, MatrixOf::otimes) }
}

/// The greatest x for which b.x is below a.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dioid_variant_matrix_left_residual(
    a: *const VariantMatrixHandle,
    b: *const VariantMatrixHandle,
    result: *mut VariantMatrixHandle,
) -> Status {
    // SAFETY: the header's rule on pointers.
    unsafe { binary(a, b, result, MatrixOf::left_residual) }
}

/// The greatest x for which x.b is below a.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dioid_variant_matrix_right_residual(
    a: *const VariantMatrixHandle,
    b: *const VariantMatrixHandle,
    result: *mut VariantMatrixHandle,
) -> Status {
    // SAFETY: the header's rule on pointers.
    unsafe { binary(a, b, result, MatrixOf::right_residual) }
}

/// The least solution of x = a.x + b.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dioid_variant_matrix_solve(
    a: *const VariantMatrixHandle,
    b: *const VariantMatrixHandle,
    result: *mut VariantMatrixHandle,
) -> Status {
    // SAFETY: the header's rule on pointers.
    unsafe { binary(a, b, result, MatrixOf::solve) }
}

/// The Kleene star. It may be DIOID_GAIN.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dioid_variant_matrix_star(
    a: *const VariantMatrixHandle,
    result: *mut VariantMatrixHandle,
) -> Status {
    // SAFETY: the header's rule on pointers.
    unsafe { unary(a, result, MatrixOf::star) }
}

/// The causal projection.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dioid_variant_matrix_causal_part(
    a: *const VariantMatrixHandle,
    result: *mut VariantMatrixHandle,
) -> Status {
    // SAFETY: the header's rule on pointers.
    unsafe { unary(a, result, MatrixOf::causal_part) }
}

/// The transpose.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dioid_variant_matrix_transpose(
    a: *const VariantMatrixHandle,
    result: *mut VariantMatrixHandle,
) -> Status {
    // SAFETY: the header's rule on pointers.
    unsafe { unary(a, result, MatrixOf::transpose) }
}
