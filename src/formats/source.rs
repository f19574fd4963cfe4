//! A text that has been read, and errors that point into it.

use std::fmt::Display;
use std::fs;
use std::io::{self, Read};
use std::path::Path;

use super::encoding::decoded;

/// Why a file cannot be used.
pub enum FileError {
    /// The whole report, which names the file and shows the place.
    Located(String),
    Plain(String),
}

pub type Reading<T> = Result<T, FileError>;

impl From<crate::Error> for FileError {
    fn from(error: crate::Error) -> Self {
        Self::Plain(error.to_string())
    }
}

/// A text, and what errors call it.
pub struct Source {
    pub name: String,
    pub text: String,
}

impl Source {
    /// Every kind of line end becomes a line feed.
    pub fn new(name: impl Into<String>, text: &str) -> Self {
        Self { name: name.into(), text: text.replace("\r\n", "\n").replace('\r', "\n") }
    }

    /// The path `-` is standard input.
    pub fn read(path: &Path) -> Reading<Self> {
        let mut bytes = Vec::new();
        let (name, outcome) = if path == Path::new("-") {
            ("<stdin>".to_owned(), io::stdin().read_to_end(&mut bytes))
        } else {
            (
                path.display().to_string(),
                fs::File::open(path).and_then(|mut file| file.read_to_end(&mut bytes)),
            )
        };
        outcome.map_err(|error| FileError::Plain(format!("cannot read {name}: {error}")))?;
        Ok(Self::new(name, &decoded(&bytes)))
    }

    /// Gives the file, the line and the column, and shows the place with a caret.
    pub fn located(&self, line: usize, column: usize, message: impl Display) -> FileError {
        /// How much of a long line is shown on each side of the caret.
        const REACH: usize = 80;
        let text = self.text.lines().nth(line - 1).unwrap_or_default();
        let skipped = (column - 1).saturating_sub(REACH);
        let visible = |c: char| if c.is_control() { ' ' } else { c };
        let excerpt: String = text.chars().skip(skipped).take(2 * REACH).map(visible).collect();
        let indent = " ".repeat(column - 1 - skipped);
        let name = &self.name;
        FileError::Located(format!(
            "{name}:{line}:{column}: error: {message}\n  {excerpt}\n  {indent}^"
        ))
    }

    /// [`Self::located`], for a place given in bytes.
    pub fn at_offset(&self, offset: usize, message: impl Display) -> FileError {
        let before = self.text.get(..offset).unwrap_or(&self.text);
        let column = before.chars().rev().take_while(|&c| c != '\n').count() + 1;
        self.located(before.matches('\n').count() + 1, column, message)
    }
}
