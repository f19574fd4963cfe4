//! The times and the dates of a graph, both ways.

use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;
use pyo3::types::{PyFloat, PyList, PyTuple};

use super::classes::Object;
use super::errors::exception;
use super::numbers::{Exact, listed};
use super::values::{Purpose, is_blank, object_of};
use crate::base::memory::collected;
use crate::formats::graph::dates::Dates;
use crate::formats::graph::units::Statement;
use crate::formats::value::cell::Cell;
use crate::formats::value::number::POINT;
use crate::formats::value::time::{Form, Time};
use crate::graph::{EventGraph, Fraction, Phases};

pub const UNIT_KEYWORD: Statement = |unit| format!("EventGraph(…, unit=\"{unit}\")");

/// A number, or a timedelta if the graph has a unit.
#[derive(Clone, Copy)]
pub struct Shown<'a>(pub &'a EventGraph, pub Fraction);

impl<'py> IntoPyObject<'py> for Shown<'_> {
    type Target = PyAny;
    type Output = Bound<'py, PyAny>;
    type Error = PyErr;

    fn into_pyobject(self, py: Python<'py>) -> Object<'py> {
        object_of(py, &self.0.shown(self.1))
    }
}

/// The time of a place, which must read back as it is. It is text where a timedelta is too coarse.
pub fn exact_time<'py>(py: Python<'py>, graph: &EventGraph, time: Fraction) -> Object<'py> {
    match graph.shown(time) {
        Cell::Time(time) if 1_000_000 % time.value.denominator() != 0 => {
            time.to_string().into_bound_py_any(py)
        }
        cell => object_of(py, &cell),
    }
}

pub fn phases_object<'py, T: Copy>(
    py: Python<'py>,
    phases: &Phases<T>,
    convert: impl Fn(T) -> Object<'py>,
) -> Object<'py> {
    let list = |values: &[T]| {
        PyTuple::new(py, values.iter().map(|&value| convert(value)).collect::<PyResult<Vec<_>>>()?)
    };
    match phases.constant() {
        Some(value) => convert(value),
        None => (list(phases.once())?, list(phases.repeated())?).into_bound_py_any(py),
    }
}

pub fn date_lists<'py>(
    py: Python<'py>,
    graph: &EventGraph,
    lists: &[Vec<Fraction>],
) -> PyResult<Bound<'py, PyList>> {
    let all = PyList::empty(py);
    for dates in lists {
        py.check_signals()?;
        all.append(PyList::new(py, dates.iter().map(|&date| Shown(graph, date)))?)?;
    }
    Ok(all)
}

/// A date that is `inf` never comes.
pub fn dates_in(reader: &Dates<'_>, list: &Bound<'_, PyAny>) -> PyResult<Vec<Fraction>> {
    let dates = listed(list, |date| {
        if date.cast::<PyFloat>().is_ok_and(|date| date.value() == f64::INFINITY) {
            return Ok(None);
        } else if is_blank(&date)? && !date.is_none() {
            return Err(exception(
                "ModelError",
                "one of the dates is blank; fill it, or drop it if there is no such firing",
            ));
        }
        Ok(Some(reader.counted(Purpose::Graph.only_cell(&date)?.to_time(POINT)?)?))
    })?;
    Ok(collected(dates.into_iter().flatten())?)
}

/// The exact sum of two times.
#[pyfunction]
pub fn sum_of_times<'py>(a: &Bound<'py, PyAny>, b: &Bound<'py, PyAny>) -> Object<'py> {
    let time = |given| PyResult::Ok(Purpose::Graph.only_cell(given)?.to_time(POINT)?);
    let (py, a, b) = (a.py(), time(a)?, time(b)?);
    let (sum, mut counted) =
        ((a.value + b.value)?, [a, b].into_iter().filter(|time| time.value != Fraction::ZERO));
    if counted.clone().all(|time| matches!(time.form, Form::Plain)) {
        Exact(sum).into_pyobject(py)
    } else if counted.all(|time| !matches!(time.form, Form::Plain | Form::Calendar(_))) {
        Time::duration(sum).to_string().into_bound_py_any(py)
    } else {
        Err(exception(
            "ModelError",
            format_args!("{a} and {b} cannot be added; give both as numbers, or both as durations"),
        ))
    }
}
