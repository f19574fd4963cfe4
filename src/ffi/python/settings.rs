//! Limits, threads and stoppers, and the command.

use std::ffi::OsString;
use std::time::Duration;

use pyo3::prelude::*;
use pyo3::types::PyTuple;

use super::errors::exception;
use crate::Stopper;
use crate::base::stop;

/// The most corners, or terms, that a result may have.
#[pyfunction]
pub fn corner_limit() -> usize {
    crate::corner_limit()
}

/// Sets the most corners that a result may have, for the whole process. It bounds memory and work.
#[pyfunction]
pub fn set_corner_limit(corners: usize) {
    crate::set_corner_limit(corners);
}

/// The most threads that one operation uses.
#[pyfunction]
pub fn threads() -> usize {
    crate::threads()
}

/// Sets the most threads that one operation uses, for the whole process. 0 is one for each core.
#[pyfunction]
pub fn set_threads(count: usize) {
    crate::set_threads(count);
}

/// Stops what its `with` block computes, so many seconds after it was made or when any thread cancels it.
///
/// >>> with Stopper(seconds=30) as stopper:
/// ...     stopper.cancel()
/// ...     Series("g2.d3+g3.d5").star()
/// Traceback (most recent call last):
/// dioid.StoppedError: star: cancelled
#[pyclass(module = "dioid", name = "Stopper", frozen)]
pub struct PyStopper(Stopper);

#[pymethods]
impl PyStopper {
    #[new]
    #[pyo3(signature = (seconds = None))]
    fn new(seconds: Option<f64>) -> PyResult<Self> {
        Ok(Self(match seconds {
            None => Stopper::new(),
            Some(seconds @ 0.0..) => Stopper::with_time_limit(
                Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX),
            ),
            Some(_) => return Err(exception("ModelError", "a time limit must be at least 0")),
        }))
    }

    /// Stops what runs under this stopper, now and from now on.
    fn cancel(&self) {
        self.0.cancel();
    }

    fn __enter__(this: Bound<'_, Self>) -> Bound<'_, Self> {
        this.get().0.enter();
        this
    }

    #[pyo3(signature = (*_exception))]
    fn __exit__(&self, _exception: &Bound<'_, PyTuple>) {
        stop::leave();
    }
}

/// Runs the `dioid` command, and gives its exit status.
#[pyfunction]
pub fn command(py: Python<'_>, words: Vec<OsString>) -> u8 {
    py.detach(|| crate::command::main(&words))
}
