//! What stands between the brackets of `a[i, j]`.

use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::types::{PyBool, PySlice};

use super::call::compute;
use super::classes::{Object, object};
use super::errors::exception;
use super::numbers::listed;
use crate::base::memory::collected;
use crate::calculator::value::Value;

type Shape = (usize, usize);

fn misuse() -> PyErr {
    PyTypeError::new_err(
        "an entry is chosen by its row and its column, as in a[0, 1], and a part as in a[0:2, :]",
    )
}

/// A negative index counts from the end.
fn within(index: isize, size: usize) -> Option<usize> {
    let index = if index < 0 { size.checked_add_signed(index) } else { Some(index as usize) };
    index.filter(|&index| index < size)
}

pub fn position(key: &Bound<'_, PyAny>, (rows, columns): Shape) -> PyResult<Shape> {
    let (row, column): (isize, isize) = key.extract().map_err(|_| {
        PyTypeError::new_err("an entry is chosen by its row and its column, as in a[0, 1]")
    })?;
    within(row, rows).zip(within(column, columns)).ok_or_else(|| {
        exception(
            "EntryError",
            format_args!("no entry ({row}, {column}) in a {rows}x{columns} matrix"),
        )
    })
}

/// From a number, a slice or a list.
fn chosen(key: &Bound<'_, PyAny>, size: usize, kind: &str) -> PyResult<Vec<usize>> {
    let one = |key: Bound<'_, PyAny>| {
        let index =
            key.extract().ok().filter(|_| !key.is_instance_of::<PyBool>()).ok_or_else(misuse)?;
        within(index, size).ok_or_else(|| {
            exception("EntryError", format_args!("no {kind} {index} in a matrix that has {size}"))
        })
    };
    if let Ok(slice) = key.cast::<PySlice>() {
        let slice = slice.indices(size as isize)?;
        Ok(collected(
            (0..slice.slicelength as isize)
                .map(|count| (slice.start + count * slice.step) as usize),
        )?)
    } else if key.try_iter().is_ok() {
        listed(key, one)
    } else {
        one(key.clone()).map(|index| vec![index])
    }
}

/// `matrix[key]`. For two numbers it is what `entry` makes of that entry, and otherwise a matrix.
pub fn part<'py>(
    matrix: &Value,
    key: &Bound<'py, PyAny>,
    entry: fn(Python<'py>, Value) -> Object<'py>,
) -> Object<'py> {
    let (py, shape) = (key.py(), matrix.shape().unwrap_or_default());
    if key.extract::<(isize, isize)>().is_ok() {
        let (row, column) = position(key, shape)?;
        return entry(py, matrix.get(row, column)?);
    }
    let (rows, columns): (Bound<'_, PyAny>, Bound<'_, PyAny>) =
        key.extract().map_err(|_| misuse())?;
    let (rows, columns) = (chosen(&rows, shape.0, "row")?, chosen(&columns, shape.1, "column")?);
    object(py, compute(py, || matrix.submatrix(rows.into_iter(), columns.into_iter()))?)
}
