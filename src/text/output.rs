//! Places to write long texts to, which notice a stopper and a lack of memory.

use std::fmt::{self, Display, Write};

use crate::base::fault::Fault;
use crate::base::stop;
use crate::{Error, Result};

/// Fails once this thread must stop.
pub struct Watched<W>(pub W);

impl<W: Write> Write for Watched<W> {
    fn write_str(&mut self, piece: &str) -> fmt::Result {
        stop::check().map_err(|_| fmt::Error)?;
        self.0.write_str(piece)
    }
}

/// Fails where a `String` would end the program.
pub struct Text<'a>(pub &'a mut String);

impl Write for Text<'_> {
    fn write_str(&mut self, piece: &str) -> fmt::Result {
        self.0.try_reserve(piece.len()).map_err(|_| fmt::Error)?;
        self.0.write_str(piece)
    }
}

/// The stop that is to blame for a failed write, if there is one.
pub fn interruption() -> Option<Error> {
    stop::check().err().map(|fault| fault.during("print"))
}

pub fn written(write: impl FnOnce(&mut Watched<Text>) -> fmt::Result) -> Result<String> {
    let mut text = String::new();
    write(&mut Watched(Text(&mut text)))
        .map_err(|_| interruption().unwrap_or_else(|| Fault::OutOfMemory.during("print")))?;
    Ok(text)
}

pub fn text_of(value: impl Display) -> Result<String> {
    written(|text| write!(text, "{value}"))
}
