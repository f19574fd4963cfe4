//! Python's objects as the typed values that the readers take, and cells as objects.

use pyo3::IntoPyObjectExt;
use pyo3::exceptions::{PyRecursionError, PyTypeError};
use pyo3::intern;
use pyo3::prelude::*;
use pyo3::types::{
    PyBool, PyBytes, PyDate, PyDateTime, PyDelta, PyDict, PyFloat, PyFrozenSet, PyInt, PyList,
    PyMapping, PySet, PyString, PyTime, PyTzInfo,
};

use super::classes::{Object, PySeries};
use super::errors::exception;
use super::numbers::{Exact, listed};
use crate::formats::value::cell::Cell;
use crate::formats::value::float::{computed, of_short};
use crate::formats::value::time::{DAY, Form, HOUR, MINUTE, Spelling, Time};
use crate::formats::value::{Content, DEEPEST, Entry, Value};
use crate::graph::Fraction;

/// The `toordinal()` of 1970-01-01.
const EPOCH: i64 = 719_163;

/// What a value is for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Purpose {
    /// Names stay as they are, and True is 1.
    Graph,
    /// Names lose the blanks around them, as in a problem file.
    Plant,
}

/// None, NaN, and what pandas has for them.
pub fn is_blank(given: &Bound<'_, PyAny>) -> PyResult<bool> {
    Ok(match given.cast::<PyFloat>() {
        Ok(float) => float.value().is_nan(),
        Err(_) if given.is_instance_of::<PyString>() || given.is_instance_of::<PyInt>() => false,
        Err(_) => {
            given.is_none() || matches!(&*given.get_type().name()?.to_cow()?, "NAType" | "NaTType")
        }
    })
}

fn whole(given: &Bound<'_, PyAny>, attribute: &Bound<'_, PyString>) -> PyResult<i64> {
    given.getattr(attribute)?.extract()
}

/// So many seconds, and the parts of one that the object has. Those of pandas have nanoseconds.
fn seconds(
    whole: i64,
    given: &Bound<'_, PyAny>,
    [micro, nano]: [&Bound<'_, PyString>; 2],
) -> PyResult<Fraction> {
    let nanoseconds = given.getattr_opt(nano)?.map_or(Ok(0), |nano| nano.extract::<i128>())?;
    let parts = 1000 * given.getattr(micro)?.extract::<i128>()? + nanoseconds;
    Ok(Fraction::reduced(i128::from(whole) * 1_000_000_000 + parts, 1_000_000_000))
}

fn length_of(delta: &Bound<'_, PyAny>) -> PyResult<Fraction> {
    let py = delta.py();
    let sum = whole(delta, intern!(py, "days"))? * DAY + whole(delta, intern!(py, "seconds"))?;
    seconds(sum, delta, [intern!(py, "microseconds"), intern!(py, "nanoseconds")])
}

/// The seconds of a time of day, after those of its midnight.
fn clock_of(given: &Bound<'_, PyAny>, midnight: i64) -> PyResult<Fraction> {
    let py = given.py();
    let (hours, minutes) =
        (whole(given, intern!(py, "hour"))?, whole(given, intern!(py, "minute"))?);
    let sum = midnight + hours * HOUR + minutes * MINUTE + whole(given, intern!(py, "second"))?;
    seconds(sum, given, [intern!(py, "microsecond"), intern!(py, "nanosecond")])
}

fn time_of(given: &Bound<'_, PyAny>) -> PyResult<Option<Time>> {
    let py = given.py();
    let zone = || {
        let ahead = given.call_method0(intern!(py, "utcoffset"))?;
        (!ahead.is_none()).then(|| length_of(&ahead).map(|ahead| ahead.to_f64() as i32)).transpose()
    };
    if given.is_instance_of::<PyDelta>() {
        return Ok(Some(Time::duration(length_of(given)?)));
    } else if given.is_instance_of::<PyTime>() && zone()?.is_none() {
        return Ok(Some(Time::to_the_minute(clock_of(given, 0)?, Form::Clock)));
    } else if !given.is_instance_of::<PyDate>() {
        return Ok(None);
    }
    let midnight = (given.call_method0(intern!(py, "toordinal"))?.extract::<i64>()? - EPOCH) * DAY;
    Ok(Some(match given.is_instance_of::<PyDateTime>() {
        true => Time::to_the_minute(
            clock_of(given, midnight)?,
            Form::Calendar(Spelling { zone: zone()?, ..Spelling::ISO }),
        ),
        false => {
            Time { value: midnight.into(), form: Form::Calendar(Spelling::ISO), precision: DAY }
        }
    }))
}

/// The fraction that a float stands for, or else the decimal that it prints as.
fn float(given: &Bound<'_, PyAny>) -> PyResult<Cell<'static>> {
    Ok(match printed_number(given)? {
        Cell::Number(number) => Cell::of_float(computed(number)),
        other => other,
    })
}

/// What is no number, such as `nan`, is refused where it is used.
fn printed_number(given: &Bound<'_, PyAny>) -> PyResult<Cell<'static>> {
    let text = given.str()?.to_cow()?.into_owned();
    Ok(text.parse().map_or(Cell::text(text), Cell::Number))
}

impl Purpose {
    /// `None` for an object that is no single cell.
    fn cell(self, given: &Bound<'_, PyAny>) -> PyResult<Option<Cell<'static>>> {
        if given.is_exact_instance_of::<PyDict>() {
            return Ok(None);
        } else if let Ok(text) = given.cast::<PyString>() {
            let text = text.to_cow()?;
            return Ok(Some(Cell::text(
                if self == Self::Plant { text.trim() } else { &text }.to_owned(),
            )));
        } else if given.is_instance_of::<PyBool>() && self == Self::Plant {
            return Ok(None);
        } else if let Some(whole) =
            given.cast::<PyInt>().ok().and_then(|whole| whole.extract::<i64>().ok())
        {
            return Ok(Some(Cell::Number(whole.into())));
        } else if given.is_instance_of::<PyFloat>() {
            return float(given).map(Some);
        }
        Ok(match &*given.get_type().name()?.to_cow()? {
            kind @ ("datetime64" | "timedelta64") => {
                let native =
                    given.call_method1("astype", (format!("{kind}[us]"),))?.call_method0("item")?;
                time_of(&native)?.map(Cell::Time)
            }
            "float32" => {
                Some(of_short(given.extract()?).map_or(printed_number(given)?, Cell::Number))
            }
            "NaTType" | "NAType" => Some(Cell::text(given.str()?.to_string())),
            "bool" | "bool_" if self == Self::Graph => {
                Some(Cell::Number(i64::from(given.is_truthy()?).into()))
            }
            _ if given.is_instance_of::<PySeries>() => Some(Cell::text(given.str()?.to_string())),
            _ => match time_of(given)? {
                Some(time) => Some(Cell::Time(time)),
                None if given.is_instance_of::<PyTime>() => {
                    Some(Cell::text(given.str()?.to_string()))
                }
                None if given.hasattr("__float__")? && given.try_iter().is_err() => {
                    Some(printed_number(given)?)
                }
                None => None,
            },
        })
    }

    pub fn only_cell(self, given: &Bound<'_, PyAny>) -> PyResult<Cell<'static>> {
        self.cell(given)?.ok_or_else(|| wrong_type(given))
    }

    /// The values within it are numbered as their positions. A key whose value is None is left out.
    pub fn value(self, given: &Bound<'_, PyAny>) -> PyResult<Value<'static>> {
        self.nested(given, &mut 0, 0)
    }

    fn nested(
        self,
        given: &Bound<'_, PyAny>,
        count: &mut usize,
        depth: usize,
    ) -> PyResult<Value<'static>> {
        let position = std::mem::replace(count, *count + 1);
        if let Some(cell) = self.cell(given)? {
            return Ok(Value::new(Content::Cell(cell), position));
        } else if depth == DEEPEST {
            return Err(PyRecursionError::new_err(format!(
                "lists and mappings stand more than {DEEPEST} deep"
            )));
        }
        let plain = match given.is_exact_instance_of::<PyDict>()
            || given.is_exact_instance_of::<PyList>()
        {
            true => given.clone(),
            false => given.py().import("dioid._tables")?.call_method1("plain", (given,))?,
        };
        let value = if let Ok(mapping) = plain.cast::<PyMapping>() {
            let entries = listed(&mapping.items()?.into_any(), |item| {
                let (key, value): (Bound<'_, PyAny>, Bound<'_, PyAny>) = item.extract()?;
                let entry = || {
                    Ok(Entry::new(
                        self.only_cell(&key)?.to_string(),
                        self.nested(&value, count, depth + 1)?,
                    ))
                };
                (!value.is_none()).then(entry).transpose()
            })?;
            Value::table(entries.into_iter().flatten().collect())
        } else if self == Self::Graph
            && (given.is_instance_of::<PySet>() || given.is_instance_of::<PyFrozenSet>())
        {
            return Err(PyTypeError::new_err(
                "phases have an order, so give them as a list, not as a set",
            ));
        } else if plain.is_instance_of::<PyBytes>() || plain.try_iter().is_err() {
            return Err(wrong_type(given));
        } else {
            Value::list(listed(&plain, |item| self.nested(&item, count, depth + 1))?)
        };
        Ok(Value { position, ..value })
    }
}

fn wrong_type(given: &Bound<'_, PyAny>) -> PyErr {
    let shown = given.repr().map_or("this".into(), |shown| shown.to_string());
    PyTypeError::new_err(format!(
        "a name, a number, a date or a duration is needed here, not {shown}"
    ))
}

/// To the microsecond, which is all that Python has.
fn duration(py: Python<'_>, seconds: Fraction) -> PyResult<Bound<'_, PyDelta>> {
    const DAY: i128 = 86_400_000_000;
    let exact = seconds.scaled(1_000_000, 1)?;
    let micros = exact.numerator().div_euclid(exact.denominator());
    let days = i32::try_from(micros.div_euclid(DAY))
        .map_err(|_| exception("RangeError", "a date is too far off for timedelta"))?;
    PyDelta::new(
        py,
        days,
        (micros.rem_euclid(DAY) / 1_000_000) as i32,
        micros.rem_euclid(1_000_000) as i32,
        false,
    )
}

/// A time of day becomes a timedelta from midnight.
pub fn object_of<'py>(py: Python<'py>, cell: &Cell<'_>) -> Object<'py> {
    match *cell {
        Cell::Empty => Ok(py.None().into_bound(py)),
        Cell::Text(ref text) | Cell::Error(ref text) => text.into_bound_py_any(py),
        Cell::Doubtful(_) => cell.to_string().into_bound_py_any(py),
        Cell::Truth(truth) => truth.into_bound_py_any(py),
        Cell::Number(value) | Cell::Time(Time { value, form: Form::Plain, .. }) => {
            Exact(value).into_pyobject(py)
        }
        Cell::Time(Time { value, form: Form::Calendar(Spelling { zone, .. }), .. }) => {
            let zone = zone
                .map(|ahead| PyTzInfo::fixed_offset(py, duration(py, i64::from(ahead).into())?))
                .transpose()?;
            PyDateTime::new(py, 1970, 1, 1, 0, 0, 0, 0, zone.as_ref())?.add(duration(py, value)?)
        }
        Cell::Time(Time { value, .. }) => duration(py, value).map(Bound::into_any),
    }
}
