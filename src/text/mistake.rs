//! What is wrong with a text, and where.

use crate::Error;
use crate::base::fault::Fault;

/// A place in a text: how many bytes before its end, since a parser knows only what is left.
#[derive(Clone, Copy)]
pub struct Position(usize);

pub struct Mistake {
    pub position: Position,
    pub cause: Cause,
}

pub enum Cause {
    Text(String),
    Operation(Error),
    /// More brackets are open than the parser was allowed.
    TooDeep,
}

pub const TOO_DEEP: &str = "brackets are nested more than 100 deep";

pub type Parsed<T> = Result<T, Mistake>;

impl Position {
    pub fn of(input: &str) -> Self {
        Self(input.len())
    }

    pub fn mistake(self, message: impl Into<String>) -> Mistake {
        Mistake { position: self, cause: Cause::Text(message.into()) }
    }

    pub fn blame(self, error: Error) -> Mistake {
        Mistake { position: self, cause: Cause::Operation(error) }
    }

    /// For the memory or the time that reading takes.
    pub fn refuse(self, fault: Fault) -> Mistake {
        self.blame(fault.during("parse"))
    }

    /// The line and the column in characters, both from 1.
    pub fn within(self, text: &str) -> (usize, usize) {
        let before = &text[..text.len() - self.0];
        let line = before.rsplit('\n').next().unwrap_or_default();
        (before.matches('\n').count() + 1, line.chars().count() + 1)
    }
}

impl Mistake {
    pub fn into_error(self, text: &str) -> Error {
        let (line, column) = self.position.within(text);
        match self.cause {
            Cause::Text(message) => Error::Syntax { line, column, message },
            Cause::Operation(error) => error,
            Cause::TooDeep => Error::Syntax { line, column, message: TOO_DEEP.into() },
        }
    }
}
