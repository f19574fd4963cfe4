//! Errors on the way to an answer about a graph.

use crate::base::fault::Fault;
use crate::base::stop;
use crate::{Error, Result};

#[cold]
pub fn refusal(fault: Fault) -> Error {
    match fault {
        Fault::Overflow => Error::model(
            "overflow: the times, tokens or weights of the graph are too large to compute with \
             exactly; round the times to fewer decimals, or count in larger units",
        ),
        _ => fault.during("graph"),
    }
}

/// Lets `?` pass on a fault as well as an error, inside the work on a graph.
pub struct Refused(pub Error);

pub type Work<T> = Result<T, Refused>;

impl From<Fault> for Refused {
    fn from(fault: Fault) -> Self {
        Self(refusal(fault))
    }
}

impl From<Error> for Refused {
    fn from(error: Error) -> Self {
        Self(error)
    }
}

/// Does the work of a public method.
pub fn attempt<T>(operation: &'static str, work: impl FnOnce() -> Work<T>) -> Result<T> {
    let checked = stop::check().map_err(Refused::from).and_then(|()| work());
    checked.map_err(|Refused(error)| error.during(operation))
}
