//! Matrices of series in C.

use std::ffi::c_char;
use std::mem::MaybeUninit;

use super::arguments::{
    binary, copied, create, given, handle, printed, store, string, unary, value,
};
use super::counters::SeriesHandle;
use super::general::Order;
use crate::Matrix;
use crate::ffi::status::{Status, guard};

/// A matrix of series. Rows and columns are counted from 0.
pub struct MatrixHandle(pub(crate) Matrix);
handle!(MatrixHandle, Matrix);

/// Creates a matrix whose entries are all epsilon. One of 0 x 0 will do as a place for a result.
#[unsafe(no_mangle)]
pub extern "C" fn dioid_matrix_epsilon(
    rows: usize,
    columns: usize,
    result: Option<&mut MaybeUninit<*mut MatrixHandle>>,
) -> Status {
    create(result, || Ok(Matrix::epsilon(rows, columns)?))
}

/// Creates the square matrix with e on its diagonal.
#[unsafe(no_mangle)]
pub extern "C" fn dioid_matrix_identity(
    size: usize,
    result: Option<&mut MaybeUninit<*mut MatrixHandle>>,
) -> Status {
    create(result, || Ok(Matrix::identity(size)?))
}

/// Creates a matrix from the text of `dioid_matrix_print`, which does not tell the shape. With 0 for
/// `rows` or `columns`, it has as many as its entries need.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dioid_matrix_parse(
    text: *const c_char,
    rows: usize,
    columns: usize,
    result: Option<&mut MaybeUninit<*mut MatrixHandle>>,
) -> Status {
    // SAFETY: the header's rule on pointers.
    create(result, || Ok(Matrix::from_printed(&unsafe { string(text, "text") }?, rows, columns)?))
}

/// Creates a copy.
#[unsafe(no_mangle)]
pub extern "C" fn dioid_matrix_clone(
    a: Option<&MatrixHandle>,
    result: Option<&mut MaybeUninit<*mut MatrixHandle>>,
) -> Status {
    create(result, || Ok(value(a, "a")?.map("copy", copied)?))
}

/// Frees a matrix. NULL is ignored.
#[unsafe(no_mangle)]
pub extern "C" fn dioid_matrix_free(a: Option<Box<MatrixHandle>>) {
    drop(a);
}

/// Creates a string for `dioid_string_free`: a line "[row,column]=entry" for each entry that is
/// not epsilon.
#[unsafe(no_mangle)]
pub extern "C" fn dioid_matrix_print(
    a: Option<&MatrixHandle>,
    result: Option<&mut MaybeUninit<*mut c_char>>,
) -> Status {
    store(result, || printed(value(a, "a")?))
}

/// The number of rows.
#[unsafe(no_mangle)]
pub extern "C" fn dioid_matrix_rows(
    a: Option<&MatrixHandle>,
    result: Option<&mut MaybeUninit<usize>>,
) -> Status {
    store(result, || Ok(value(a, "a")?.rows()))
}

/// The number of columns.
#[unsafe(no_mangle)]
pub extern "C" fn dioid_matrix_columns(
    a: Option<&MatrixHandle>,
    result: Option<&mut MaybeUninit<usize>>,
) -> Status {
    store(result, || Ok(value(a, "a")?.columns()))
}

/// Overwrites `result` with a copy of an entry.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dioid_matrix_get(
    a: *const MatrixHandle,
    row: usize,
    column: usize,
    result: *mut SeriesHandle,
) -> Status {
    // SAFETY: the header's rule on pointers.
    unsafe { unary(a, result, |a| copied(a.get(row, column)?)) }
}

/// Overwrites an entry with a copy of `entry`.
#[unsafe(no_mangle)]
pub extern "C" fn dioid_matrix_set(
    a: Option<&mut MatrixHandle>,
    row: usize,
    column: usize,
    entry: Option<&SeriesHandle>,
) -> Status {
    guard(|| Ok(given(a, "a")?.0.set(row, column, copied(value(entry, "entry")?)?)?))
}

/// Whether a and b have the same shape and the same entries.
#[unsafe(no_mangle)]
pub extern "C" fn dioid_matrix_equal(
    a: Option<&MatrixHandle>,
    b: Option<&MatrixHandle>,
    result: Option<&mut MaybeUninit<bool>>,
) -> Status {
    store(result, || Ok(value(a, "a")? == value(b, "b")?))
}

/// How a stands to b, entry by entry. Different shapes are not comparable.
#[unsafe(no_mangle)]
pub extern "C" fn dioid_matrix_compare(
    a: Option<&MatrixHandle>,
    b: Option<&MatrixHandle>,
    result: Option<&mut MaybeUninit<Order>>,
) -> Status {
    store(result, || Ok(value(a, "a")?.compare(value(b, "b")?)?.into()))
}

/// The sum, entry by entry.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dioid_matrix_oplus(
    a: *const MatrixHandle,
    b: *const MatrixHandle,
    result: *mut MatrixHandle,
) -> Status {
    // SAFETY: the header's rule on pointers.
    unsafe { binary(a, b, result, Matrix::oplus) }
}

/// The greatest lower bound, entry by entry.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dioid_matrix_inf(
    a: *const MatrixHandle,
    b: *const MatrixHandle,
    result: *mut MatrixHandle,
) -> Status {
    // SAFETY: the header's rule on pointers.
    unsafe { binary(a, b, result, Matrix::inf) }
}

/// The matrix product.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dioid_matrix_otimes(
    a: *const MatrixHandle,
    b: *const MatrixHandle,
    result: *mut MatrixHandle,
) -> Status {
    // SAFETY: the header's rule on pointers.
    unsafe { binary(a, b, result, Matrix::otimes) }
}

/// The left residual of a by b: the greatest x for which b.x is below a.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dioid_matrix_left_residual(
    a: *const MatrixHandle,
    b: *const MatrixHandle,
    result: *mut MatrixHandle,
) -> Status {
    // SAFETY: the header's rule on pointers.
    unsafe { binary(a, b, result, Matrix::left_residual) }
}

/// The right residual of a by b: the greatest x for which x.b is below a.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dioid_matrix_right_residual(
    a: *const MatrixHandle,
    b: *const MatrixHandle,
    result: *mut MatrixHandle,
) -> Status {
    // SAFETY: the header's rule on pointers.
    unsafe { binary(a, b, result, Matrix::right_residual) }
}

/// The least solution of x = a.x + b, found without forming the star of a.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dioid_matrix_solve(
    a: *const MatrixHandle,
    b: *const MatrixHandle,
    result: *mut MatrixHandle,
) -> Status {
    // SAFETY: the header's rule on pointers.
    unsafe { binary(a, b, result, Matrix::solve) }
}

/// The Hadamard product, entry by entry.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dioid_matrix_hadamard_prod(
    a: *const MatrixHandle,
    b: *const MatrixHandle,
    result: *mut MatrixHandle,
) -> Status {
    // SAFETY: the header's rule on pointers.
    unsafe { binary(a, b, result, Matrix::hadamard_prod) }
}

/// The residual of the Hadamard product, entry by entry.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dioid_matrix_hadamard_res(
    a: *const MatrixHandle,
    b: *const MatrixHandle,
    result: *mut MatrixHandle,
) -> Status {
    // SAFETY: the header's rule on pointers.
    unsafe { binary(a, b, result, Matrix::hadamard_res) }
}

/// The dual residual of the Hadamard product, entry by entry. It is undefined if one entry is.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dioid_matrix_hadamard_dualres(
    a: *const MatrixHandle,
    b: *const MatrixHandle,
    result: *mut MatrixHandle,
) -> Status {
    // SAFETY: the header's rule on pointers.
    unsafe { binary(a, b, result, Matrix::hadamard_dualres) }
}

/// The Kleene star of a square matrix. It may be DIOID_NON_CAUSAL_STAR.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dioid_matrix_star(
    a: *const MatrixHandle,
    result: *mut MatrixHandle,
) -> Status {
    // SAFETY: the header's rule on pointers.
    unsafe { unary(a, result, Matrix::star) }
}

/// The transpose.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dioid_matrix_transpose(
    a: *const MatrixHandle,
    result: *mut MatrixHandle,
) -> Status {
    // SAFETY: the header's rule on pointers.
    unsafe { unary(a, result, Matrix::transpose) }
}

/// The causal projection, entry by entry.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dioid_matrix_causal_part(
    a: *const MatrixHandle,
    result: *mut MatrixHandle,
) -> Status {
    // SAFETY: the header's rule on pointers.
    unsafe { unary(a, result, Matrix::causal_part) }
}
