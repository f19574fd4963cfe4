//! Errors as the exceptions of `python/dioid/_errors.py`.

use pyo3::call::PyCallArgs;
use pyo3::prelude::*;

use crate::base::fault::Fault;
use crate::error::Wording;
use crate::{Error, ErrorKind, Remedy, Subject};

pub const KEYWORDS: Wording = Wording(|remedy| {
    Some(match remedy {
        Remedy::RaiseCornerLimit => "raise it with dioid.set_corner_limit",
        Remedy::RaiseTimeLimit => "allow more with a new Stopper",
        Remedy::RaiseIterationLimit => "raise it with iteration_limit=",
        Remedy::NameEncoding => "name its encoding with encoding=",
        Remedy::NameTransition => "say which transition, as in {\"u\": [0, 5, 10]}",
        Remedy::ApplyBufferSizes => "buffer_sizes=True applies it",
        Remedy::NameVaried => "give some a cost, or name them in vary, or pass buffers=True",
        Remedy::GiveTarget => "give a cycle_time or a throughput",
        Remedy::ReadAsGraph => "EventGraph.read reads it",
        Remedy::ReadAsProblem => "Plant.read reads it",
        _ => return None,
    })
});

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

/// A `DioidWarning` for each. `depth` is the number of our own Python functions between the user's line and here.
pub fn warn(py: Python<'_>, messages: Vec<String>, depth: usize) -> PyResult<()> {
    py.import("dioid._errors")?.getattr("warn")?.call1((messages, depth)).map(drop)
}

impl From<Error> for PyErr {
    fn from(error: Error) -> Self {
        let (message, location) =
            (error.worded(KEYWORDS).to_string(), error.location().unwrap_or_default());

        let class = match (error.kind(), error.subject()) {
            (ErrorKind::Syntax, _) => {
                return instance("ParseError", (message, location.line, location.column));
            }
            (ErrorKind::Deadlock, Some(Subject::Circuit(circuit))) => {
                return instance("DeadlockError", (message, circuit));
            }
            (ErrorKind::Infeasible, Some(Subject::Subsystem(name))) => {
                return instance("InfeasibleError", (message, name));
            }
            // Programs catch an overflow or a limit of a model, or of its file, as a fault of that too.
            (ErrorKind::Overflow, Some(_)) if location.file.is_some() => "FileRangeError",
            (ErrorKind::Overflow, Some(_)) => "ModelRangeError",
            (ErrorKind::Overflow, None) => "RangeError",
            (ErrorKind::Limit, Some(Subject::Model)) => "ModelLimitError",
            (ErrorKind::Limit | ErrorKind::OutOfMemory, _) => "LimitError",
            (ErrorKind::Stopped, _) => "StoppedError",
            (ErrorKind::Undefined, _) => "UndefinedError",
            (ErrorKind::Index, _) => "EntryError",
            (ErrorKind::File, _) => "FileError",
            (
                ErrorKind::Operand | ErrorKind::Model | ErrorKind::Deadlock | ErrorKind::Infeasible,
                _,
            ) => "ModelError",
        };
        exception(class, message)
    }
}

impl From<Fault> for PyErr {
    fn from(fault: Fault) -> Self {
        fault.during("conversion").into()
    }
}
