//! Why the command failed, and how it says so.

use std::fmt::Display;
use std::io::{self, Write};
use std::process::ExitCode;

use crate::files::Source;

pub enum Failure {
    Message(String),
    /// The reader of the output has seen enough, as `head` does.
    OutputClosed,
}

pub type Outcome<T = ()> = Result<T, Failure>;

pub fn plain(message: impl Display) -> Failure {
    Failure::Message(format!("dioid: error: {message}"))
}

/// Gives the file, the line and the column, and shows the place with a caret.
pub fn located(source: &Source, line: usize, column: usize, message: impl Display) -> Failure {
    /// How much of a long line is shown on each side of the caret.
    const REACH: usize = 80;
    let text = source.text.lines().nth(line - 1).unwrap_or_default();
    let skipped = (column - 1).saturating_sub(REACH);
    let visible = |c: char| if c.is_control() { ' ' } else { c };
    let excerpt: String = text.chars().skip(skipped).take(2 * REACH).map(visible).collect();
    let indent = " ".repeat(column - 1 - skipped);
    let name = &source.name;
    Failure::Message(format!("{name}:{line}:{column}: error: {message}\n  {excerpt}\n  {indent}^"))
}

/// [`located`], for a place given in bytes.
pub fn at_offset(source: &Source, offset: usize, message: impl Display) -> Failure {
    let before = source.text.get(..offset).unwrap_or(&source.text);
    let column = before.chars().rev().take_while(|&c| c != '\n').count() + 1;
    located(source, before.matches('\n').count() + 1, column, message)
}

/// Writes to standard error, where a failure has nowhere to go.
pub fn say(message: impl Display) {
    let _ = writeln!(io::stderr(), "{message}");
}

impl Failure {
    pub fn report(self) -> ExitCode {
        let Self::Message(message) = self else { return ExitCode::SUCCESS };
        say(message);
        ExitCode::FAILURE
    }
}

impl From<dioid::Error> for Failure {
    fn from(error: dioid::Error) -> Self {
        plain(error)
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
