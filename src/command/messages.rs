//! What the command says on standard error.

use std::fmt::Display;
use std::io::{self, Write};

use crate::error::Wording;
use crate::formats::source::Source;
use crate::{Error, Remedy, ScriptError};

pub const FLAGS: Wording = Wording(|remedy| {
    Some(match remedy {
        Remedy::RaiseCornerLimit => "raise it with --corner-limit",
        Remedy::RaiseTimeLimit => "allow more with --time-limit",
        Remedy::RaiseIterationLimit => "raise it with --iteration-limit",
        Remedy::NameEncoding => "name its encoding with --encoding",
        Remedy::NameInputs => "name one with --from",
        Remedy::NameOutputs => "name one with --to",
        Remedy::NameInputsAndOutputs => "name them with --from and --to",
        Remedy::NameTransition => {
            "say which transition, as in u=0,5,10 or in a column \"transition\""
        }
        Remedy::ChartLess => "choose transitions with --show, or fewer --firings",
        Remedy::ApplyBufferSizes => "--buffer-sizes applies it",
        Remedy::NameVaried => "give some a cost, or name them with --vary, or ask for --buffers",
        Remedy::GiveTarget => "give a target with --cycle-time or --throughput",
        Remedy::WriteDot => "write it as .dot, for Graphviz",
        Remedy::ReadAsGraph => "dioid analyze and dioid simulate read it",
        Remedy::ReadAsProblem => "dioid schedule reads it",
        _ => return None,
    })
});

/// The reader of standard output has seen enough, as `head` does. That is no failure.
pub const OUTPUT_CLOSED: Error = Error::Cancelled { operation: "output" };

/// Writes to standard error, where a failure has nowhere to go.
pub fn say(message: impl Display) {
    super::progress::clear();
    let _ = writeln!(io::stderr(), "{message}");
}

pub fn note(message: impl Display) {
    say(format_args!("dioid: note: {message}"));
}

pub fn warn(message: impl Display) {
    say(format_args!("dioid: warning: {message}"));
}

/// One that has a place in a file starts with that, as a compiler's does.
pub fn report(error: &Error) {
    let is_located = error.location().is_some_and(|location| location.file.is_some());
    say(format_args!("{}{}", if is_located { "" } else { "dioid: error: " }, error.worded(FLAGS)));
}

/// For a failure to write `what`, which may carry an error of the library.
pub fn cannot_write(what: impl Display, error: io::Error) -> Error {
    error
        .downcast()
        .unwrap_or_else(|error| Error::file(format_args!("cannot write {what}: {error}")))
}

pub fn cannot_print(error: io::Error) -> Error {
    if error.kind() == io::ErrorKind::BrokenPipe {
        OUTPUT_CLOSED
    } else {
        cannot_write("the output", error)
    }
}

/// Shows where a formula on the command line is wrong.
pub fn in_formula(name: &str, text: &str, error: ScriptError) -> Error {
    let location = Source::new(Some(name), text).location(error.line, error.column);
    error.into_error().located(location)
}
