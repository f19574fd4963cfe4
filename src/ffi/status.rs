//! Turns errors and panics into a status and a message for the calling thread.

use std::cell::Cell;
use std::ffi::c_char;
use std::fmt::Display;
use std::io::Write;
use std::panic::{AssertUnwindSafe, catch_unwind};

use crate::base::fault::Fault;
use crate::error::Wording;
use crate::{Error, Remedy};

/// How a call ended. The numbers never change.
#[repr(C)]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Status {
    /// The call succeeded.
    Ok = 0,
    /// A pointer was NULL.
    NullArgument = 1,
    /// A finite exponent of the result does not fit in 64 bits, or the numbers of a graph are too large.
    Overflow = 2,
    /// The result, or the work to find it, is past a limit, which the message names.
    LimitReached = 3,
    /// The system refused the memory.
    OutOfMemory = 4,
    /// At some time the right operand is infinite and the left one is not +inf.
    DualResidualUndefined = 5,
    /// The star of a term, or of a circuit, with a negative gamma exponent.
    NonCausalStar = 6,
    /// The period of a series has a negative exponent.
    NegativePeriod = 7,
    /// The result steps down without end as time goes to -inf.
    NoFirstCorner = 8,
    /// The value is not of the narrower type that was asked for.
    Conversion = 9,
    /// The shapes of the matrices do not suit the operation.
    Shape = 10,
    /// There is no such entry.
    Index = 11,
    /// Malformed text.
    Syntax = 12,
    /// A fault in the library. Please report it.
    Internal = 13,
    /// No input of a subsystem meets its reference.
    Infeasible = 14,
    /// The fixed point for a subsystem was still moving at the iteration limit.
    NotSettled = 15,
    /// A sum or a meet of different gains, or the star of a gain other than 1.
    Gain = 16,
    /// The numbers do not describe a variant operator.
    InvalidOperator = 17,
    /// The time of a stopper is up.
    TimeLimit = 18,
    /// A stopper was cancelled.
    Cancelled = 19,
    /// An argument is outside what the function takes.
    InvalidArgument = 20,
    /// An event graph is not valid, or not one that the question can be asked of.
    Model = 21,
    /// A circuit of an event graph has too few tokens.
    Deadlock = 22,
    /// A file cannot be read, or is not what its format asks for.
    File = 23,
}

/// Why a call from C or C++ failed.
pub enum Failure {
    Library(Error),
    /// The argument of this name is NULL.
    Null(&'static str),
    /// A refusal of the binding itself.
    Other(Status, String),
}

pub type Attempt<T = ()> = Result<T, Failure>;

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        Self::Library(error)
    }
}

impl From<Fault> for Failure {
    fn from(fault: Fault) -> Self {
        fault.during("copy").into()
    }
}

/// The failure of a binding's own allocation.
pub fn out_of_memory<E>(_: E) -> Failure {
    Fault::OutOfMemory.into()
}

const MESSAGE_BYTES: usize = 512;

const C_FUNCTIONS: Wording = Wording(|remedy| {
    Some(match remedy {
        Remedy::RaiseCornerLimit => "raise it with dioid_set_corner_limit",
        Remedy::RaiseIterationLimit => {
            "raise it with dioid_plant_set_iteration_limit or dioid_problem_set_iteration_limit"
        }
        Remedy::NameInputs => "set them with dioid_graph_set_inputs",
        Remedy::NameOutputs => "set them with dioid_graph_set_outputs",
        Remedy::NameInputsAndOutputs => {
            "set them with dioid_graph_set_inputs and dioid_graph_set_outputs"
        }
        Remedy::NameVaried => "give some a cost with dioid_graph_set_cost, or list those that vary",
        Remedy::WriteDot => "write it with dioid_graph_to_dot, for Graphviz",
        _ => return None,
    })
});

pub const CPP_FUNCTIONS: Wording = Wording(|remedy| {
    matches!(remedy, Remedy::RaiseCornerLimit).then_some("raise it with dioid::set_corner_limit")
});

thread_local! {
    // A plain array needs no destructor and no allocation, so it also works while a thread ends
    // and when memory has run out. The C++ classes call the C functions too, so both wordings are kept.
    static MESSAGE: Cell<[u8; MESSAGE_BYTES]> = const { Cell::new([0; MESSAGE_BYTES]) };
    static CPP_MESSAGE: Cell<[u8; MESSAGE_BYTES]> = const { Cell::new([0; MESSAGE_BYTES]) };
}

pub fn last_message() -> *const c_char {
    MESSAGE.with(|message| message.as_ptr().cast_const().cast())
}

#[cfg(feature = "cpp-bridge")]
pub fn last_error() -> *const c_char {
    CPP_MESSAGE.with(|message| message.as_ptr().cast_const().cast())
}

#[inline]
pub fn guard(call: impl FnOnce() -> Attempt) -> Status {
    // Outputs are written last, so an unwinding call leaves nothing half done.
    match catch_unwind(AssertUnwindSafe(call)) {
        Ok(Ok(())) => Status::Ok,
        Ok(Err(failure)) => report(failure),
        Err(_) => remember(Status::Internal, "internal error: please report this input"),
    }
}

/// The bridge's way to end a call: sets the result on success, and gives the status's number.
#[cfg(feature = "cpp-bridge")]
#[inline]
pub fn set<T>(result: &mut T, compute: impl FnOnce() -> Attempt<T>) -> u8 {
    guard(|| compute().map(|value| *result = value)) as u8
}

/// The way to end a call that may decline: sets the result if there is one, and tells whether.
#[cfg(feature = "cpp-bridge")]
#[inline]
pub fn attempted<T>(result: &mut T, compute: impl FnOnce() -> Option<T>) -> bool {
    let answer = catch_unwind(AssertUnwindSafe(compute)).ok().flatten();
    answer.map(|value| *result = value).is_some()
}

#[cold]
fn report(failure: Failure) -> Status {
    match failure {
        Failure::Library(error) => {
            MESSAGE.set(cut_to_fit(error.worded(C_FUNCTIONS)));
            CPP_MESSAGE.set(cut_to_fit(error.worded(CPP_FUNCTIONS)));
            status_of(&error)
        }
        Failure::Null(name) => remember(Status::NullArgument, format_args!("`{name}` is NULL")),
        Failure::Other(status, message) => remember(status, message),
    }
}

fn status_of(error: &Error) -> Status {
    match error {
        Error::Overflow { .. } => Status::Overflow,
        Error::LimitReached { .. } => Status::LimitReached,
        Error::TimeLimit { .. } => Status::TimeLimit,
        Error::Cancelled { .. } => Status::Cancelled,
        Error::OutOfMemory { .. } => Status::OutOfMemory,
        Error::DualResidualUndefined => Status::DualResidualUndefined,
        Error::NonCausalStar { .. } => Status::NonCausalStar,
        Error::NegativePeriod => Status::NegativePeriod,
        Error::NoFirstCorner { .. } => Status::NoFirstCorner,
        Error::Conversion { .. } => Status::Conversion,
        Error::Shape { .. } => Status::Shape,
        Error::Index { .. } => Status::Index,
        Error::Infeasible { .. } => Status::Infeasible,
        Error::NotSettled { .. } => Status::NotSettled,
        Error::Gain { .. } => Status::Gain,
        Error::Operator { .. } => Status::InvalidOperator,
        Error::Model { .. } => Status::Model,
        Error::Deadlock { .. } => Status::Deadlock,
        Error::File { .. } => Status::File,
        Error::Syntax { .. } => Status::Syntax,
    }
}

fn remember(status: Status, message: impl Display) -> Status {
    MESSAGE.set(cut_to_fit(message));
    CPP_MESSAGE.set(MESSAGE.get());
    status
}

fn cut_to_fit(message: impl Display) -> [u8; MESSAGE_BYTES] {
    let mut bytes = [0; MESSAGE_BYTES];
    if write!(&mut bytes[..MESSAGE_BYTES - 1], "{message}").is_err()
        && let Err(cut) = std::str::from_utf8(&bytes)
    {
        bytes[cut.valid_up_to()] = 0;
    }
    bytes
}

#[cfg(test)]
mod tests {
    use super::*;

    fn message() -> String {
        let bytes = MESSAGE.get();
        std::ffi::CStr::from_bytes_until_nul(&bytes).unwrap().to_str().unwrap().to_owned()
    }

    #[test]
    fn a_panic_becomes_a_status() {
        assert_eq!(guard(|| panic!("on purpose")), Status::Internal);
        assert!(message().starts_with("internal error"));
    }

    #[test]
    fn a_long_message_is_cut_between_characters() {
        guard(|| Err(Failure::Other(Status::Syntax, "γ".repeat(MESSAGE_BYTES))));
        assert_eq!(message(), "γ".repeat(MESSAGE_BYTES / 2 - 1));
    }
}
