//! Numbers both ways: exponents with `math.inf`, and exact times.

use pyo3::IntoPyObjectExt;
use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::sync::PyOnceLock;
use pyo3::types::{PyInt, PyList, PyMapping, PyType};

use super::errors::exception;
use crate::base::fault::Fault;
use crate::base::limit::storage_limit;
use crate::base::memory::push;
use crate::base::word::Word;
use crate::graph::Fraction;
use crate::text::tokens::NOT_WHOLE;
use crate::{INFINITY, NEG_INFINITY};

/// A whole number of any numeric type, or ±`math.inf`.
#[derive(Clone, Copy)]
pub struct Exponent(pub i64);

/// A time. A whole one is an `int`, and any other a `Fraction`.
#[derive(Clone, Copy)]
pub struct Exact(pub Fraction);

/// A number of things. One beyond 64 bits is left for a limit to refuse.
#[derive(Clone, Copy)]
pub struct Count(pub usize);

impl FromPyObject<'_, '_> for Count {
    type Error = PyErr;

    fn extract(number: Borrowed<'_, '_, PyAny>) -> PyResult<Self> {
        match number.extract::<i128>()? {
            ..0 => Err(exception("ModelError", "a count must be at least 0")),
            count => Ok(Self(count.try_into().unwrap_or(usize::MAX))),
        }
    }
}

fn too_large() -> PyErr {
    exception("RangeError", "the exponent does not fit in 64 bits; infinity is math.inf")
}

impl Exponent {
    pub fn of_whole<T: TryInto<i64>>(value: T) -> PyResult<Self> {
        value.try_into().ok().filter(|value| value.is_finite()).map(Self).ok_or_else(too_large)
    }

    pub fn of_float(value: f64) -> PyResult<Self> {
        match value {
            f64::INFINITY => Ok(Self(INFINITY)),
            f64::NEG_INFINITY => Ok(Self(NEG_INFINITY)),
            _ if value.is_nan() => Err(exception("ModelError", "an exponent is NaN")),
            _ if value.fract() != 0.0 => {
                Err(exception("ModelError", format_args!("{value}: {NOT_WHOLE}")))
            }
            _ if value.abs() > i64::MAX as f64 => Err(too_large()),
            _ => Self::of_whole(value as i64),
        }
    }
}

impl FromPyObject<'_, '_> for Exponent {
    type Error = PyErr;

    #[inline]
    fn extract(number: Borrowed<'_, '_, PyAny>) -> PyResult<Self> {
        if number.is_instance_of::<PyInt>() {
            return number.extract().map_err(|_| too_large()).and_then(Self::of_whole::<i64>);
        }
        if let kind @ ("datetime64" | "timedelta64") = &*number.get_type().name()?.to_cow()? {
            return Err(PyTypeError::new_err(format!(
                "an exponent is a number, not a {kind}; divide by a unit of time first"
            )));
        }
        let near = Self::of_float(number.extract()?)?;
        if !near.0.is_finite() {
            return if number.eq(near)? { Ok(near) } else { Err(too_large()) };
        }
        // Any other type may have more digits than the float has shown.
        match number.py().get_type::<PyInt>().call1((number,))? {
            whole if number.eq(&whole)? => {
                whole.extract().map_err(|_| too_large()).and_then(Self::of_whole::<i64>)
            }
            _ => Err(exception("ModelError", NOT_WHOLE)),
        }
    }
}

impl<'py> IntoPyObject<'py> for Exponent {
    type Target = PyAny;
    type Output = Bound<'py, PyAny>;
    type Error = PyErr;

    fn into_pyobject(self, py: Python<'py>) -> PyResult<Self::Output> {
        match self.0 {
            INFINITY => f64::INFINITY.into_bound_py_any(py),
            NEG_INFINITY => f64::NEG_INFINITY.into_bound_py_any(py),
            whole => whole.into_bound_py_any(py),
        }
    }
}

pub fn fraction(py: Python<'_>, above: i128, below: i128) -> PyResult<Bound<'_, PyAny>> {
    static FRACTION: PyOnceLock<Py<PyType>> = PyOnceLock::new();
    FRACTION.import(py, "fractions", "Fraction")?.call1((above, below))
}

/// Only for the numbers that we gave out. Those of users are cells.
impl FromPyObject<'_, '_> for Exact {
    type Error = PyErr;

    fn extract(number: Borrowed<'_, '_, PyAny>) -> PyResult<Self> {
        let part = |name| number.getattr(name)?.extract::<i128>();
        Ok(Self((Fraction::whole(part("numerator")?) / Fraction::whole(part("denominator")?))?))
    }
}

impl<'py> IntoPyObject<'py> for Exact {
    type Target = PyAny;
    type Output = Bound<'py, PyAny>;
    type Error = PyErr;

    fn into_pyobject(self, py: Python<'py>) -> PyResult<Self::Output> {
        match (i64::try_from(self.0.numerator()), self.0.denominator()) {
            (Ok(whole), 1) => whole.into_bound_py_any(py),
            (_, below) => fraction(py, self.0.numerator(), below),
        }
    }
}

pub fn check_length(length: usize) -> PyResult<()> {
    if length > storage_limit() { Err(Fault::TooMuchStored.into()) } else { Ok(()) }
}

/// The items of any iterable. One that never ends meets the limit, or Ctrl-C.
pub fn listed<'py, T>(
    items: &Bound<'py, PyAny>,
    mut convert: impl FnMut(Bound<'py, PyAny>) -> PyResult<T>,
) -> PyResult<Vec<T>> {
    // These would give their letters, their keys or their headings.
    let kind = items.get_type().name()?;
    let is_mapping = !items.is_instance_of::<PyList>() && items.cast::<PyMapping>().is_ok();
    if is_mapping || ["str", "bytes", "DataFrame"].iter().any(|wrong| kind == *wrong) {
        return Err(PyTypeError::new_err(format!(
            "a list, an array or one column is needed here, not a {kind}"
        )));
    }
    let mut list = Vec::new();
    for item in items.try_iter()? {
        if list.len() % 4096 == 4095 {
            items.py().check_signals()?;
            check_length(list.len())?;
        }
        push(&mut list, convert(item?)?)?;
    }
    Ok(list)
}
