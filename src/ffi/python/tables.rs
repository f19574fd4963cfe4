//! Tables both ways: Python's rows as typed cells, and an answer as Python's rows.

use std::path::PathBuf;

use pyo3::IntoPyObjectExt;
use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyDict, PyList, PyString};

use super::call::{compute, wait};
use super::classes::Object;
use super::errors::KEYWORDS;
use super::numbers::check_length;
use super::values::{Purpose, is_blank, object_of};
use crate::base::memory::collected;
use crate::error::attempt;
use crate::formats::graph::place::Key;
use crate::formats::plant::orders::COLUMNS;
use crate::formats::report::table::{Field, Table};
use crate::formats::source::{Decoder, Source, contents, is_workbook};
use crate::formats::table;
use crate::formats::table::column::plain_heading;
use crate::formats::table::grid::{Grid, Provenance};
use crate::formats::table::headings::Headings;
use crate::formats::table::rows::Rows;
use crate::formats::value::Value;
use crate::formats::value::cell::Cell;

/// Which column of a table of places, or else of orders, has this heading.
#[pyfunction]
pub fn column_called(heading: &str, is_of_places: bool) -> Option<&'static str> {
    let of_orders =
        || COLUMNS.iter().find(|column| column.names.contains(&&plain_heading(heading)[..]));
    if is_of_places {
        Key::called(heading).map(Key::name)
    } else {
        of_orders().map(|column| column.names[0])
    }
}

/// From rows of cells, of which the first is the header. `noun` is what a row stands for.
pub fn grid_of(rows: &Bound<'_, PyAny>, noun: &'static str, purpose: Purpose) -> PyResult<Rows> {
    let (py, mut grid) = (rows.py(), Grid::new(Provenance::Program(noun)));
    for (row, number) in rows.try_iter()?.zip(0u32..) {
        py.check_signals()?;
        check_length(number as usize)?;
        for (cell, column) in row?.try_iter()?.zip(0..) {
            let cell = cell?;
            let value = match is_blank(&cell)? {
                true => continue,
                false => purpose.value(&cell),
            };
            // Any object may serve as an id, or stand in a column that is not used.
            let value = value.or_else(|error| match error.is_instance_of::<PyTypeError>(py) {
                true => Ok(Value::of(Cell::text(cell.str()?.to_string()))),
                false => Err(error),
            })?;
            grid.add(number, column, value)?;
        }
    }
    Ok(Rows::Cells(grid))
}

/// A dict for each row.
pub fn dicts_of<'py>(py: Python<'py>, mut table: Table<'_>) -> PyResult<Bound<'py, PyList>> {
    let keys =
        Vec::from_iter(table.headings.iter().map(|heading| PyString::new(py, heading.as_str())));
    // The last text of each column, since a name that a million rows have should be one object.
    let (all, mut texts) =
        (PyList::empty(py), vec![(String::new(), PyString::new(py, "")); keys.len()]);
    for row in table.rows() {
        py.check_signals()?;
        let dict = py.get_type::<PyDict>().call0()?;
        for ((key, field), last) in keys.iter().zip(row?).zip(&mut texts) {
            let object = match field {
                Field::Cell(Cell::Text(text)) => {
                    if last.0 != text {
                        *last = (text.to_string(), PyString::new(py, &text));
                    }
                    last.1.clone().into_any()
                }
                Field::Cell(cell) => object_of(py, &cell)?,
                Field::Count(count) => count.into_bound_py_any(py)?,
                Field::Share(share) => share.into_bound_py_any(py)?,
                _ => py.None().into_bound(py),
            };
            dict.set_item(key, object)?;
        }
        all.append(dict)?;
    }
    Ok(all)
}

/// A table of orders, which a schedule keeps so that it can be pickled.
#[pyclass(module = "dioid._native", frozen)]
pub struct Orders {
    pub rows: Rows,
    pub headings: Headings,
    /// A workbook is pickled as its name and its bytes.
    workbook: Option<(String, Vec<u8>)>,
}

#[pymethods]
impl Orders {
    /// From the text of a file, the bytes of a workbook, or rows.
    #[new]
    #[pyo3(signature = (contents, file = None, columns = Vec::new()))]
    fn new(
        contents: &Bound<'_, PyAny>,
        file: Option<String>,
        columns: Vec<(String, String)>,
    ) -> PyResult<Self> {
        let headings = Headings::new(columns)?;
        if let Ok(bytes) = contents.cast::<PyBytes>().map(|bytes| bytes.as_bytes()) {
            return compute(contents.py(), || {
                Self::of_file(file.unwrap_or_default(), bytes.into(), None, &headings)
            });
        }
        let rows = match contents.cast::<PyString>() {
            Ok(text) => Rows::Text(Source::new(file.as_deref(), text.to_cow()?)),
            Err(_) => grid_of(contents, "order", Purpose::Plant)?,
        };
        Ok(Self::checked(rows, headings, None)?)
    }

    #[staticmethod]
    fn read(
        py: Python<'_>,
        path: PathBuf,
        encoding: Option<&str>,
        columns: Vec<(String, String)>,
    ) -> PyResult<Self> {
        let headings = Headings::new(columns)?;
        wait(py, || {
            attempt("read", || contents(&path))
                .and_then(|(name, bytes)| Self::of_file(name, bytes, encoding, &headings))
        })
    }

    fn __reduce__<'py>(&self, py: Python<'py>) -> Object<'py> {
        (py.get_type::<Self>(), self.arguments(py)?).into_bound_py_any(py)
    }
}

impl Orders {
    fn checked(
        rows: Rows,
        headings: Headings,
        workbook: Option<(String, Vec<u8>)>,
    ) -> crate::Result<Self> {
        headings.check(&[(&rows, &headings.of(COLUMNS))])?;
        Ok(Self { rows, headings, workbook })
    }

    fn of_file(
        name: String,
        bytes: Vec<u8>,
        encoding: Option<&str>,
        headings: &Headings,
    ) -> crate::Result<Self> {
        let copy = is_workbook(&bytes).then(|| collected(bytes.iter().copied())).transpose()?;
        let rows =
            table::rows_in(&name, bytes, Decoder::new(encoding, KEYWORDS)?, &headings.of(COLUMNS))?;
        Self::checked(rows, headings.clone(), copy.map(|bytes| (name, bytes)))
    }

    /// A time is stored as it is written, since that decides how results are.
    fn arguments<'py>(&self, py: Python<'py>) -> Object<'py> {
        let columns = self.headings.pairs().to_vec();
        let grid = match (&self.rows, &self.workbook) {
            (_, Some((name, bytes))) => {
                return (PyBytes::new(py, bytes), name, columns).into_bound_py_any(py);
            }
            (Rows::Text(source), _) => {
                return (&source.text, &source.name, columns).into_bound_py_any(py);
            }
            (Rows::Cells(grid), _) => grid,
        };
        let rows = PyList::empty(py);
        for (_, cells) in grid.rows(0) {
            py.check_signals()?;
            let row = PyList::new(py, (0..=cells[cells.len() - 1].position).map(|_| py.None()))?;
            for value in &cells {
                match value.cell("") {
                    Ok(number @ Cell::Number(_)) => {
                        row.set_item(value.position, object_of(py, number)?)?
                    }
                    cell => row.set_item(value.position, cell.map(ToString::to_string).ok())?,
                }
            }
            rows.append(row)?;
        }
        (rows, py.None(), columns).into_bound_py_any(py)
    }
}
