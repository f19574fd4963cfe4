//! Exponents to and from NumPy's arrays, as bytes, so that NumPy is not needed to build or to import.

use pyo3::prelude::*;
use pyo3::types::{PyByteArray, PyBytes, PyList};

use super::numbers::{Exponent, listed};
use super::units::Date;
use crate::base::memory::gathered;
use crate::base::word::Word;
use crate::{INFINITY, NEG_INFINITY};

/// From any iterable. A flat array of integers or floats is copied as a whole.
pub fn exponents(items: &Bound<'_, PyAny>) -> PyResult<Vec<i64>> {
    let is_flat = items.get_type().name()? == "ndarray" && items.getattr("ndim")?.eq(1)?;
    let dtype = if is_flat { items.getattr("dtype")?.str()?.to_string() } else { String::new() };
    let read: fn([u8; 8]) -> PyResult<Exponent> = match &dtype[..] {
        "int64" => |bytes| Exponent::of_whole(i64::from_ne_bytes(bytes)),
        "float64" => |bytes| Exponent::of_float(f64::from_ne_bytes(bytes)),
        _ => return listed(items, |item| Ok(item.extract::<Exponent>()?.0)),
    };
    let bytes = items.call_method0("tobytes")?.cast_into::<PyBytes>()?;
    gathered(bytes.as_bytes().as_chunks().0.iter().map(|&word| Ok(read(word)?.0)))
}

/// An array of `int64`, or of floats if one is infinite, or of objects if floats would round. Without NumPy it is a list.
pub fn array<'py>(py: Python<'py>, values: &[i64]) -> PyResult<Bound<'py, PyAny>> {
    let list = || PyList::new(py, values.iter().copied().map(Exponent));
    let Ok(numpy) = py.import("numpy") else { return Ok(list()?.into_any()) };
    let is_finite = values.iter().all(|value| value.is_finite());
    if !is_finite
        && values.iter().any(|value| value.is_finite() && value.abs() > 1 << f64::MANTISSA_DIGITS)
    {
        return numpy.call_method1("array", (list()?, "object"));
    }
    let bytes = PyByteArray::new_with(py, 8 * values.len(), |bytes| {
        for (word, &value) in bytes.as_chunks_mut().0.iter_mut().zip(values) {
            *word = match value {
                _ if is_finite => value.to_ne_bytes(),
                INFINITY => f64::INFINITY.to_ne_bytes(),
                NEG_INFINITY => f64::NEG_INFINITY.to_ne_bytes(),
                _ => (value as f64).to_ne_bytes(),
            };
        }
        Ok(())
    })?;
    numpy.call_method1("frombuffer", (bytes, if is_finite { "int64" } else { "float64" }))
}

/// Likewise for dates, with so many ticks to the unit. If one is not whole, the array has fractions.
pub fn dates_array(py: Python<'_>, mut dates: Vec<i64>, ticks: i128) -> PyResult<Bound<'_, PyAny>> {
    if ticks > 1 && dates.iter().any(|&date| date.is_finite() && i128::from(date) % ticks != 0) {
        let list = PyList::new(py, dates.into_iter().map(|date| Date(date, ticks)))?.into_any();
        return py
            .import("numpy")
            .map_or(Ok(list.clone()), |numpy| numpy.call_method1("array", (list, "object")));
    }
    let whole = dates.iter_mut().filter(|date| ticks > 1 && date.is_finite());
    whole.for_each(|date| *date = (i128::from(*date) / ticks) as i64);
    array(py, &dates)
}
