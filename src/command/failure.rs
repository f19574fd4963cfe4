//! Why the command failed, and how it says so.

use std::fmt::Display;
use std::io::{self, Write};

use crate::formats::source::FileError;

pub enum Failure {
    Message(String),
    /// The reader of the output has seen enough, as `head` does.
    OutputClosed,
}

pub type Outcome<T = ()> = Result<T, Failure>;

pub fn plain(message: impl Display) -> Failure {
    Failure::Message(format!("dioid: error: {message}"))
}

/// Writes to standard error, where a failure has nowhere to go.
pub fn say(message: impl Display) {
    let _ = writeln!(io::stderr(), "{message}");
}

pub fn note(message: impl Display) {
    super::progress::clear();
    say(format_args!("dioid: note: {message}"));
}

pub fn warn(message: impl Display) {
    super::progress::clear();
    say(format_args!("dioid: warning: {message}"));
}

/// Adds a note to a failure, if it `applies`.
pub fn noting(applies: bool, note: &str) -> impl Fn(Failure) -> Failure {
    move |failure| match failure {
        Failure::Message(message) if applies => {
            Failure::Message(format!("{message}\ndioid: note: {note}"))
        }
        failure => failure,
    }
}

impl Failure {
    /// Gives the exit status.
    pub fn report(self) -> u8 {
        let Self::Message(message) = self else { return 0 };
        say(message);
        1
    }
}

impl From<crate::Error> for Failure {
    fn from(error: crate::Error) -> Self {
        match error {
            // A report that shows a line of the file says "error" itself.
            crate::Error::File { message, .. } if message.contains('\n') => Self::Message(message),
            _ => plain(error),
        }
    }
}

impl From<FileError> for Failure {
    fn from(error: FileError) -> Self {
        match error {
            FileError::Located { report, .. } => Self::Message(report),
            FileError::Plain(error) => error.into(),
        }
    }
}

/// An error of standard output.
impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        match error.kind() {
            io::ErrorKind::BrokenPipe => Self::OutputClosed,
            _ => plain(format_args!("cannot write the output: {error}")),
        }
    }
}
