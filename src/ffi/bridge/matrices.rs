//! The bridge's operations on matrices. Each crosses once, whatever the number of entries.

use super::ffi::{EntryResult, MatrixResult, MatrixView};
use super::operation_code::OperationCode;
use super::packed::Packed;
use crate::ffi::c::matrix::MatrixHandle;
use crate::ffi::status::{Attempt, guard, out_of_memory, set};
use crate::kernel::operation::Operation;
use crate::matrix::check_shape;
use crate::{Entry, Matrix, MatrixOf};

pub fn allow_shape(rows: usize, columns: usize) -> u8 {
    guard(|| Ok(check_shape(rows, columns)?)) as u8
}

pub fn read(view: &MatrixView) -> Attempt<Matrix> {
    let mut matrix = Matrix::epsilon(view.rows, view.columns)?;
    for entry in view.entries {
        matrix.set(entry.row, entry.column, entry.value.to_series()?)?;
    }
    Ok(matrix)
}

pub fn handed_over(matrix: Matrix) -> Attempt<MatrixResult> {
    let ((rows, columns), mut entries) = (matrix.shape(), Vec::new());
    entries.try_reserve_exact(matrix.entries().count()).map_err(out_of_memory)?;
    for (row, column, entry) in matrix.into_entries() {
        let value = Packed::new(entry.0, "matrix")?;
        entries.push(EntryResult { row, column, value });
    }
    Ok(MatrixResult { rows, columns, entries })
}

/// The C++ graph is a C one, so its matrices pass through those of C.
pub fn put_matrix(a: &MatrixView, result: &mut MatrixHandle) -> u8 {
    set(result, || read(a).map(MatrixHandle))
}

pub fn take_matrix(a: &mut MatrixHandle, result: &mut MatrixResult) -> u8 {
    set(result, || handed_over(std::mem::replace(&mut a.0, Matrix::epsilon(0, 0)?)))
}

/// The operations that matrices of any entry have.
pub fn apply<T: Entry>(
    code: OperationCode,
    a: &MatrixOf<T>,
    b: &MatrixOf<T>,
) -> Attempt<MatrixOf<T>> {
    Ok(match code {
        OperationCode::SCALED_LEFT => a.map("otimes", |entry| b.get(0, 0)?.times(entry)),
        OperationCode::SCALED_RIGHT => a.map("otimes", |entry| entry.times(b.get(0, 0)?)),
        _ => a.operate(code.operation()?, b),
    }?)
}

pub fn matrix(
    code: OperationCode,
    a: &MatrixView,
    b: &MatrixView,
    result: &mut MatrixResult,
) -> u8 {
    set(result, || {
        let (a, b) = (read(a)?, read(b)?);
        handed_over(match code {
            OperationCode::DUAL_PRODUCT => a.dual_product(&b)?,
            OperationCode::SLOWEST_FIRST => a.slowest_first()?,
            _ if matches!(code.operation(), Ok(Operation::DualResidual)) => {
                a.dual_left_residual(&b)?
            }
            _ => apply(code, &a, &b)?,
        })
    })
}
