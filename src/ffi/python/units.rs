//! Series that have a unit of time, both ways.

use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;

use super::call::compute;
use super::classes::{Object, value_of};
use super::errors::{exception, warn};
use super::numbers::{Exact, Exponent};
use super::values::Purpose;
use crate::Result;
use crate::base::word::Word;
use crate::calculator::scale::Scale;
use crate::calculator::value::Value;
use crate::formats::value::number::POINT;
use crate::formats::value::time::{Form, unit_called};
use crate::graph::model::unit::Unit;
use crate::graph::{EventGraph, Fraction};

const ADVICE: &str =
    "pass own_time=True for series in its own time, or own_time=False to keep these";

/// Whether the series of a graph are to be in its own time. A caller who has not said is warned of its ticks.
pub fn is_own_time(py: Python<'_>, graph: &EventGraph, own_time: Option<bool>) -> PyResult<bool> {
    own_time
        .map_or_else(|| warn(py, Vec::from_iter(graph.tick_warning(ADVICE)), 1).map(|()| false), Ok)
}

/// A length of time such as 0.1, `"min"` or a timedelta, as a number of its unit.
fn length_of(given: &Bound<'_, PyAny>) -> PyResult<(Fraction, Option<Unit>)> {
    let cell = Purpose::Graph.only_cell(given)?;
    if let Some(seconds) = unit_called(&cell.to_string()) {
        return Ok((1.into(), Some(Unit::stated(seconds))));
    }
    let time = cell.to_time(POINT).ok().filter(|time| time.value > Fraction::ZERO);
    match time.map(|time| (time.value, time.form)) {
        Some((value, Form::Plain)) => Ok((value, None)),
        Some((value, Form::Duration(seconds))) => {
            Ok(((value / seconds)?, Some(Unit::stated(seconds))))
        }
        _ => Err(exception(
            "ModelError",
            "a unit is a number above 0, a timedelta, or one of s, min, h, d and weeks",
        )),
    }
}

/// The value in which δ¹ stands for this length of time. One that has a unit such as minutes is converted instead.
pub fn with_unit(value: Value, unit: Option<&Bound<'_, PyAny>>) -> PyResult<Value> {
    let Some(given) = unit.filter(|given| !given.is_none()) else { return Ok(value) };
    let ((length, unit), own) = (length_of(given)?, value.scale().unwrap_or(Scale::WHOLE));
    if own.unit.is_some() && (unit.is_none() || length != 1.into()) {
        return Err(exception(
            "ModelError",
            "this series has a unit already; name another, such as \"s\", to convert it",
        ));
    }
    compute(given.py(), || {
        if own.unit.is_some() {
            let scale = Scale { ticks: 1, unit }.shared_with(own)?;
            return value.in_ticks(scale)?.copy().map(|ticks| ticks.timed(Some(scale)));
        }
        let tick = length.scaled(1, own.ticks)?;
        let ticks = value.bare().in_ticks(Scale { ticks: tick.numerator(), unit: None })?.copy()?;
        let scale = Scale { ticks: tick.denominator(), unit };
        let value = ticks.timed(Some(scale));
        // This refuses a series that cannot count in so fine a tick.
        value.in_ticks(scale).map(drop).map(|()| value)
    })
}

/// What the constructor of a series is given, as the class that `convert` makes of its ticks.
pub fn series_in_unit<S: Into<Value>>(
    text: Option<&Bound<'_, PyAny>>,
    unit: Option<&Bound<'_, PyAny>>,
    convert: fn(Value) -> Result<S>,
) -> PyResult<Value> {
    let (ticks, scale) = text.map_or(Ok(Value::UNUSED), value_of)?.into_bare();
    with_unit(convert(ticks)?.into().timed(scale), unit)
}

/// What `with_unit` takes to make it again from its text.
pub fn unit_of<'py>(py: Python<'py>, value: &Value) -> Object<'py> {
    match value.scale().map(|scale| scale.unit) {
        Some(Some(unit)) => unit.name.into_bound_py_any(py),
        Some(None) => 1.into_bound_py_any(py),
        None => Ok(py.None().into_bound(py)),
    }
}

/// A δ exponent, with so many ticks to the unit.
#[derive(Clone, Copy)]
pub struct Date(pub i64, pub i128);

impl<'py> IntoPyObject<'py> for Date {
    type Target = PyAny;
    type Output = Bound<'py, PyAny>;
    type Error = PyErr;

    fn into_pyobject(self, py: Python<'py>) -> Object<'py> {
        match self {
            Self(date, ticks) if date.is_finite() => {
                Exact(Fraction::reduced(date.into(), ticks)).into_pyobject(py)
            }
            Self(infinite, _) => Exponent(infinite).into_pyobject(py),
        }
    }
}
