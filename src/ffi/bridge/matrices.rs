//! The bridge's operations on matrices. Each crosses once, whatever the number of entries.

use std::pin::Pin;

use super::counters::unsupported;
use super::ffi::{MatrixView, Operation as Asked, Sink};
use super::terms::{Buffer, write};
use crate::counter::sealed::Sealed;
use crate::ffi::status::{guard, out_of_memory};
use crate::matrix::check_shape;
use crate::series::operation::Operation;
use crate::{Counter, Matrix, Result, Series};

pub fn allow_shape(rows: usize, columns: usize) -> u8 {
    guard(|| Ok(check_shape(rows, columns)?)) as u8
}

/// # Safety
///
/// Each entry is as [`View::read`](super::ffi::View::read) needs it.
unsafe fn read(view: &MatrixView) -> Result<Matrix> {
    let (mut matrix, mut buffer) = (Matrix::epsilon(view.rows, view.columns)?, Buffer::new());
    for entry in view.entries {
        // SAFETY: the caller vouches for the entries.
        let curve =
            unsafe { entry.value.read(&mut buffer) }.map_err(|fault| fault.during("matrix"));
        matrix.set(entry.row, entry.column, Series(Operation::Canonical.apply_to(curve?)?))?;
    }
    Ok(matrix)
}

/// # Safety
///
/// The views are as [`read`] needs them.
pub unsafe fn matrix(asked: Asked, a: &MatrixView, b: &MatrixView, mut sink: Pin<&mut Sink>) -> u8 {
    guard(|| {
        // SAFETY: the caller vouches for the views.
        let (a, b) = unsafe { (read(a)?, read(b)?) };
        let result = match asked {
            Asked::oplus => a.oplus(&b),
            Asked::inf => a.inf(&b),
            Asked::otimes => a.otimes(&b),
            Asked::left_residual => a.left_residual(&b),
            Asked::right_residual => a.right_residual(&b),
            Asked::dual_product => a.dual_product(&b),
            Asked::dual_residual => a.dual_left_residual(&b),
            Asked::hadamard_prod => a.hadamard_prod(&b),
            Asked::hadamard_res => a.hadamard_res(&b),
            Asked::hadamard_dualres => a.hadamard_dualres(&b),
            Asked::star => a.star(),
            Asked::causal_part => a.causal_part(),
            Asked::solve => a.solve(&b),
            Asked::transpose => a.transpose(),
            Asked::slowest_first => a.slowest_first(),
            Asked::scaled_left | Asked::scaled_right => {
                a.map("otimes", |entry| entry.otimes(b.get(0, 0)?))
            }
            _ => return Err(unsupported()),
        }?;
        if !sink.as_mut().reshape(result.rows(), result.columns()) {
            return Err(out_of_memory(()));
        }
        result.entries().try_for_each(|(row, column, entry)| {
            write(entry.curve(), sink.as_mut(), row * result.columns() + column, "matrix")
        })
    }) as u8
}
