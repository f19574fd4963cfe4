//! The bridge's operations on matrices of variant series.

use super::ffi::{VariantEntryResult, VariantMatrixResult, VariantMatrixView};
use crate::MatrixOf;
use crate::base::memory::{boxed, gathered};
use crate::ffi::bridge::matrices::apply;
use crate::ffi::bridge::operation_code::OperationCode;
use crate::ffi::c::variant_matrix::VariantMatrixHandle;
use crate::ffi::status::{Attempt, set};
use crate::variant::VariantSeries;

fn read(view: &VariantMatrixView) -> Attempt<MatrixOf<VariantSeries>> {
    let mut matrix = MatrixOf::epsilon(view.rows, view.columns)?;
    for entry in view.entries {
        matrix.set(entry.row, entry.column, entry.value.clone())?;
    }
    Ok(matrix)
}

fn handed_over(matrix: MatrixOf<VariantSeries>) -> Attempt<VariantMatrixResult> {
    let (rows, columns) = matrix.shape();
    let entries = gathered(matrix.into_entries().map(|(row, column, entry)| {
        boxed(entry).map(|value| VariantEntryResult { row, column, value })
    }))?;
    Ok(VariantMatrixResult { rows, columns, entries })
}

pub fn variant_matrix(
    code: OperationCode,
    a: &VariantMatrixView,
    b: &VariantMatrixView,
    result: &mut VariantMatrixResult,
) -> u8 {
    set(result, || handed_over(apply(code, &read(a)?, &read(b)?)?))
}

pub fn put_variant_matrix(a: &VariantMatrixView, result: &mut VariantMatrixHandle) -> u8 {
    set(result, || read(a).map(VariantMatrixHandle))
}

pub fn take_variant_matrix(a: &mut VariantMatrixHandle, result: &mut VariantMatrixResult) -> u8 {
    set(result, || handed_over(std::mem::replace(&mut a.0, MatrixOf::epsilon(0, 0)?)))
}
