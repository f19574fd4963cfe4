//! The bridge's operations on matrices. Each crosses once, whatever the number of entries.

use super::counters::unsupported;
use super::ffi::{EntryResult, MatrixResult, MatrixView, Operation as Asked};
use super::packed::Packed;
use crate::ffi::status::{Attempt, guard, out_of_memory, set};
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

/// The operations that matrices of any entry have.
pub fn apply<T: Entry>(asked: Asked, a: &MatrixOf<T>, b: &MatrixOf<T>) -> Attempt<MatrixOf<T>> {
    Ok(match asked {
        Asked::oplus => a.oplus(b),
        Asked::inf => a.inf(b),
        Asked::otimes => a.otimes(b),
        Asked::left_residual => a.left_residual(b),
        Asked::right_residual => a.right_residual(b),
        Asked::star => a.star(),
        Asked::causal_part => a.causal_part(),
        Asked::solve => a.solve(b),
        Asked::transpose => a.transpose(),
        Asked::scaled_left => a.map("otimes", |entry| b.get(0, 0)?.times(entry)),
        Asked::scaled_right => a.map("otimes", |entry| entry.times(b.get(0, 0)?)),
        _ => return Err(unsupported()),
    }?)
}

pub fn matrix(asked: Asked, a: &MatrixView, b: &MatrixView, result: &mut MatrixResult) -> u8 {
    set(result, || {
        let (a, b) = (read(a)?, read(b)?);
        handed_over(match asked {
            Asked::dual_product => a.dual_product(&b)?,
            Asked::dual_residual => a.dual_left_residual(&b)?,
            Asked::hadamard_prod => a.hadamard_prod(&b)?,
            Asked::hadamard_res => a.hadamard_res(&b)?,
            Asked::hadamard_dualres => a.hadamard_dualres(&b)?,
            Asked::slowest_first => a.slowest_first()?,
            _ => apply(asked, &a, &b)?,
        })
    })
}
