//! Errors as the exceptions of `python/dioid/_errors.py`.

use pyo3::call::PyCallArgs;
use pyo3::prelude::*;

use crate::Error;
use crate::base::fault::Fault;
use crate::formats::source::FileError;

fn instance(class: &str, arguments: impl for<'py> PyCallArgs<'py>) -> PyErr {
    Python::attach(|py| {
        let made =
            py.import("dioid._errors").and_then(|errors| errors.getattr(class)?.call1(arguments));
        made.map_or_else(|failure| failure, PyErr::from_value)
    })
}

pub fn exception(class: &str, message: impl ToString) -> PyErr {
    instance(class, (message.to_string(),))
}

/// A `DioidWarning` at the line that has called this module.
pub fn warn(py: Python<'_>, message: String) -> PyResult<()> {
    py.import("dioid._errors")?.getattr("warn")?.call1(([message], 0)).map(drop)
}

fn with_message(error: Error, message: String) -> PyErr {
    let class = match error {
        Error::Syntax { line, column, .. } => {
            return instance("ParseError", (message, line, column));
        }
        Error::Deadlock { circuit } => return instance("DeadlockError", (message, circuit)),
        Error::Infeasible { subsystem, .. } => {
            return instance("InfeasibleError", (message, subsystem));
        }
        Error::Overflow { .. } => "RangeError",
        Error::LimitReached { .. } | Error::OutOfMemory { .. } | Error::NotSettled { .. } => {
            "LimitError"
        }
        Error::TimeLimit { .. } | Error::Cancelled { .. } => "StoppedError",
        Error::DualResidualUndefined
        | Error::NonCausalStar { .. }
        | Error::NoFirstCorner { .. } => "UndefinedError",
        Error::Index { .. } => "EntryError",
        Error::File { .. } => "FileError",
        Error::NegativePeriod
        | Error::Conversion { .. }
        | Error::Shape { .. }
        | Error::Gain { .. }
        | Error::Operator { .. }
        | Error::Model { .. } => "ModelError",
    };
    exception(class, message)
}

impl From<Error> for PyErr {
    fn from(error: Error) -> Self {
        let message = error.to_string();
        with_message(error, message)
    }
}

impl From<FileError> for PyErr {
    fn from(error: FileError) -> Self {
        match error {
            FileError::Located { report, cause: Some(cause) } => with_message(*cause, report),
            error => error.into_error().into(),
        }
    }
}

impl From<Fault> for PyErr {
    fn from(fault: Fault) -> Self {
        fault.during("conversion").into()
    }
}
