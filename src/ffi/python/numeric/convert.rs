//! Numbers and tables of them, both ways.

use std::borrow::Cow;

use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;
use pyo3::types::{PyFloat, PyInt, PyList, PyString};

use crate::calculator::numeric::{column, vector};
use crate::calculator::value::Value;
use crate::ffi::python::classes::{Element, Object};
use crate::ffi::python::errors::exception;
use crate::ffi::python::numbers::{Exact, check_length, listed};
use crate::ffi::python::values::Purpose;
use crate::formats::value::float::{computed, looks_computed};
use crate::formats::value::number::POINT;
use crate::graph::fraction::lcm;
use crate::graph::numeric::{Draft, in_own_words};
use crate::graph::{Fraction, Number, NumericMatrix};
use crate::{Calculator, Error};

/// `-inf`, `inf`, an `int` or a `Fraction`.
#[derive(Clone, Copy)]
pub struct Shown(pub Number);

impl<'py> IntoPyObject<'py> for Shown {
    type Target = PyAny;
    type Output = Bound<'py, PyAny>;
    type Error = PyErr;

    #[inline]
    fn into_pyobject(self, py: Python<'py>) -> Object<'py> {
        match self.0 {
            Number::Epsilon => f64::NEG_INFINITY.into_bound_py_any(py),
            Number::Finite(time) => Exact(time).into_pyobject(py),
            Number::Top => f64::INFINITY.into_bound_py_any(py),
        }
    }
}

/// A float stands for the simple fraction that it was computed from. But if one of a matrix has no such fraction, they
/// are measurements, and all count as the decimals that they print as. Some would pass for fractions by chance, and
/// those would have no common unit. Nor have many different quotients, so those count as decimals too.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Floats {
    /// With the common denominator so far.
    Fractions(i128),
    /// One has turned out to be a measurement.
    Misread,
    Decimals,
}

impl Floats {
    /// Reads all that `read` does, in the way that suits it.
    fn reading<T>(read: impl Fn(&mut Self) -> PyResult<T>) -> PyResult<T> {
        let mut floats = Self::Fractions(1);
        let outcome = read(&mut floats);
        if floats == Self::Misread { read(&mut Self::Decimals) } else { outcome }
    }

    fn float(&mut self, float: f64) -> PyResult<Number> {
        const MILLION: f64 = 1e6;
        let millionths = (float * MILLION).round();
        if float.fract() == 0.0 && float.abs() < MILLION * MILLION {
            return Ok((float as i64).into());
        } else if float.abs() < MILLION && millionths / MILLION == float {
            return Ok(Fraction::reduced((millionths as i64).into(), MILLION as i128).into());
        } else if float.is_nan() {
            return Err(exception(
                "ModelError",
                "an entry is NaN or blank; write -inf where there is no arc, as fillna(-math.inf) does",
            ));
        } else if float.is_infinite() {
            return Ok(if float < 0.0 { Number::Epsilon } else { Number::Top });
        }
        let printed: Fraction = format!("{float:e}")
            .parse()
            .map_err(|_| in_own_words("matrix", Error::overflow("")))?;
        let Self::Fractions(common) = *self else { return Ok(printed.into()) };
        let meant = computed(printed);
        let is_measured = meant == printed && looks_computed(printed);
        let common = lcm(common, meant.denominator())
            .ok()
            .filter(|&common| common < 1 << 80 && !is_measured);
        *self = common.map_or(Self::Misread, Self::Fractions);
        if *self == Self::Misread {
            return Err(exception("ModelError", "the floats are to be read again"));
        }
        Ok(meant.into())
    }

    #[inline]
    fn number(&mut self, given: &Bound<'_, PyAny>) -> PyResult<Number> {
        if let Some(whole) =
            given.cast_exact::<PyInt>().ok().and_then(|whole| whole.extract::<i64>().ok())
        {
            Ok(whole.into())
        } else if let Ok(float) = given.cast::<PyFloat>() {
            self.float(float.value())
        } else {
            self.rare_number(given)
        }
    }

    #[cold]
    fn rare_number(&mut self, given: &Bound<'_, PyAny>) -> PyResult<Number> {
        if given.is_none() {
            return Ok(Number::Epsilon);
        }
        let cell = Purpose::Graph.only_cell(given)?;
        match cell.to_string().trim().to_lowercase().as_str() {
            "eps" | "ε" | "-inf" | "-infinity" => Ok(Number::Epsilon),
            "inf" | "+inf" | "infinity" => Ok(Number::Top),
            "nan" => self.float(f64::NAN),
            _ => Ok(cell.to_number(POINT)?.into()),
        }
    }
}

pub fn number_of(given: &Bound<'_, PyAny>) -> PyResult<Number> {
    Floats::reading(|floats| floats.number(given))
}

fn of_rows(rows: &Bound<'_, PyList>, floats: &mut Floats) -> PyResult<NumericMatrix> {
    let columns = rows.iter().next().map_or(Ok(0), |first| first.len())?;
    let mut draft = Draft::new(rows.len(), columns)?;
    for (index, row) in rows.iter().enumerate() {
        let row = row.cast_into::<PyList>()?;
        if row.len() != columns {
            let message = format!("row {index} has {} entries, and row 0 has {columns}", row.len());
            return Err(exception("ModelError", message));
        }
        rows.py().check_signals()?;
        draft.expect_row(index)?;
        for (column, entry) in row.iter().enumerate() {
            draft
                .add(index, column, floats.number(&entry)?)
                .map_err(|error| in_own_words("matrix", error))?;
        }
    }
    Ok(draft.finish()?)
}

/// From (row, column, number).
pub fn of_entries(shape: (usize, usize), entries: &Bound<'_, PyAny>) -> PyResult<NumericMatrix> {
    let entries = listed(entries, |entry| {
        let [row, column, number]: [Bound<'_, PyAny>; 3] = entry.extract()?;
        let index = |index: Bound<'_, PyAny>| {
            usize::try_from(index.extract::<isize>()?)
                .map_err(|_| exception("EntryError", "rows and columns count from 0"))
        };
        Ok((index(row)?, index(column)?, number))
    })?;
    Floats::reading(|floats| {
        let mut draft = Draft::new(shape.0, shape.1)?;
        for (row, column, number) in &entries {
            draft
                .add(*row, *column, floats.number(number)?)
                .map_err(|error| in_own_words("matrix", error))?;
        }
        Ok(draft.finish()?)
    })
}

/// A matrix of the caller's, or one made from whatever else was given.
pub enum Given<'py> {
    Lent(PyRef<'py, Element>),
    Made(NumericMatrix),
}

impl<'py> Given<'py> {
    pub fn of(given: &Bound<'py, PyAny>) -> PyResult<Self> {
        let is_row = |row: Bound<'_, PyAny>| row.is_exact_instance_of::<PyList>();
        if let Some(rows) = given.cast_exact::<PyList>().ok().filter(|rows| rows.iter().all(is_row))
        {
            return Floats::reading(|floats| of_rows(rows, floats)).map(Self::Made);
        } else if let Ok(text) = given.cast::<PyString>() {
            return Ok(Self::Made(
                Calculator::new().value(&text.to_cow()?)?.numeric()?.into_owned(),
            ));
        }
        match given.extract::<PyRef<'py, Element>>() {
            Ok(element) if matches!(element.0, Value::Numeric(_)) => Ok(Self::Lent(element)),
            _ => Self::of(&given.py().import("dioid._numeric")?.call_method1("plain", (given,))?),
        }
    }

    /// A list of numbers is a column. With it comes whether it was one.
    pub fn or_vector(given: &Bound<'py, PyAny>) -> PyResult<(Self, bool)> {
        let is_number = |item: Bound<'_, PyAny>| {
            item.is_instance_of::<PyInt>() || item.is_instance_of::<PyFloat>()
        };
        let is_vector = given.cast_exact::<PyList>().is_ok_and(|list| list.iter().all(is_number))
            || given
                .py()
                .import("dioid._numeric")?
                .call_method1("is_vector", (given,))?
                .is_truthy()?;
        if !is_vector {
            return Ok((Self::of(given)?, false));
        }
        let items = listed(given, Ok)?;
        let numbers =
            Floats::reading(|floats| items.iter().map(|item| floats.number(item)).collect())?;
        Ok((Self::Made(column(numbers)?), true))
    }

    pub fn matrix(&self) -> PyResult<Cow<'_, NumericMatrix>> {
        match self {
            Self::Lent(element) => Ok(element.0.numeric()?),
            Self::Made(matrix) => Ok(Cow::Borrowed(matrix)),
        }
    }

    pub fn into_matrix(self) -> PyResult<NumericMatrix> {
        match self {
            Self::Lent(_) => Ok(self.matrix()?.copy()?),
            Self::Made(matrix) => Ok(matrix),
        }
    }
}

pub fn list_of(py: Python<'_>, numbers: Vec<Number>) -> PyResult<Bound<'_, PyList>> {
    PyList::new(py, numbers.into_iter().map(Shown))
}

/// The entries of a row or a column.
pub fn flat<'py>(py: Python<'py>, matrix: &NumericMatrix) -> Object<'py> {
    list_of(py, vector(matrix)?).map(Bound::into_any)
}

/// A list for each row, with what `show` makes of each number.
pub fn rows_of<'py, T: IntoPyObject<'py>>(
    py: Python<'py>,
    matrix: &NumericMatrix,
    show: impl Fn(Number) -> T,
) -> PyResult<Bound<'py, PyList>> {
    check_length(matrix.rows().saturating_mul(matrix.columns()))?;
    let (rows, mut entries) = (PyList::empty(py), matrix.entries().peekable());
    for row in 0..matrix.rows() {
        py.check_signals()?;
        let entry = |column| {
            entries
                .next_if(|next| (next.0, next.1) == (row, column))
                .map_or(Number::Epsilon, |next| next.2)
        };
        rows.append(PyList::new(py, (0..matrix.columns()).map(entry).map(&show))?)?;
    }
    Ok(rows)
}
