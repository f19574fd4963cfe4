//! A text that has been read, and errors that point into it.

use std::fmt::Display;
use std::fs;
use std::io::{self, Read};
use std::path::Path;

use flate2::read::MultiGzDecoder;

use super::encoding::{Accents, Decoding, Encoding, decoded};
use crate::Error;
use crate::base::fault::Fault;
use crate::base::stop;

/// The most bytes of a file, after it is unpacked.
const LARGEST: u64 = 1 << 31;

/// Why a file cannot be used.
pub enum FileError {
    Located {
        /// It names the file and shows the place.
        report: String,
        /// An error with a kind of its own, such as an infeasible subsystem.
        #[cfg_attr(
            not(feature = "python"),
            expect(dead_code, reason = "only exceptions tell the kind")
        )]
        cause: Option<Box<Error>>,
    },
    Plain(Error),
}

pub type Reading<T> = Result<T, FileError>;

impl From<Error> for FileError {
    fn from(error: Error) -> Self {
        Self::Plain(error)
    }
}

impl From<Fault> for FileError {
    fn from(fault: Fault) -> Self {
        fault.during("read").into()
    }
}

impl FileError {
    pub(crate) fn into_error(self) -> Error {
        match self {
            Self::Located { report, .. } => Error::File { message: report },
            Self::Plain(error) => error,
        }
    }

    #[cfg(feature = "cli")]
    pub(crate) fn caused_by(self, cause: Error) -> Self {
        let Self::Located { report, .. } = self else { return self };
        Self::Located { report, cause: Some(cause.into()) }
    }
}

/// A text, and what errors call it.
pub struct Source {
    pub name: String,
    pub text: String,
    /// What had to be guessed or left out.
    pub notes: Vec<String>,
}

fn cannot_read(name: &str, cause: impl Display) -> FileError {
    Error::File { message: format!("cannot read {name}: {cause}") }.into()
}

fn all_of(name: &str, mut reader: impl Read, expected: u64) -> Reading<Vec<u8>> {
    const PIECE: u64 = 1 << 22;
    let mut bytes = Vec::new();
    bytes.try_reserve_exact(expected.min(LARGEST) as usize).map_err(Fault::from)?;
    loop {
        stop::check()?;
        match reader.by_ref().take(PIECE).read_to_end(&mut bytes) {
            Ok(_) if bytes.len() as u64 > LARGEST => {
                return Err(cannot_read(name, "it is larger than the limit of 2 GiB"));
            }
            Ok(length) if (length as u64) < PIECE => return Ok(bytes),
            Ok(_) => {}
            Err(error) if error.kind() == io::ErrorKind::OutOfMemory => {
                return Err(Fault::OutOfMemory.into());
            }
            Err(error) => return Err(cannot_read(name, error)),
        }
    }
}

/// An .xlsx file is a zip archive.
pub fn is_workbook(bytes: &[u8]) -> bool {
    bytes.starts_with(b"PK\x03\x04")
}

/// What errors call a file, and its bytes.
pub(crate) fn contents(path: &Path) -> Reading<(String, Vec<u8>)> {
    if path == Path::new("-") {
        return Ok(("<stdin>".into(), all_of("<stdin>", io::stdin(), 0)?));
    }
    let name = path.display().to_string();
    let file = fs::File::open(path).map_err(|error| cannot_read(&name, error))?;
    let size = file.metadata().map_or(0, |metadata| metadata.len());
    all_of(&name, file, size).map(|bytes| (name, bytes))
}

impl Source {
    /// Every kind of line end becomes a line feed.
    pub fn new(name: impl Into<String>, text: impl Into<String>) -> Self {
        let mut text: String = text.into();
        if text.contains('\r') {
            let (mut bytes, mut before) = (text.into_bytes(), 0);
            bytes.retain_mut(|byte| {
                let ends_pair = (std::mem::replace(&mut before, *byte), *byte) == (b'\r', b'\n');
                *byte = if *byte == b'\r' { b'\n' } else { *byte };
                !ends_pair
            });
            text = String::from_utf8(bytes).unwrap_or_default();
        }
        Self { name: name.into(), text, notes: Vec::new() }
    }

    /// A script or a problem file. The path `-` is standard input.
    #[cfg(feature = "cli")]
    pub fn read(path: &Path, encoding: Option<Encoding>) -> Reading<Self> {
        let (name, bytes) = contents(path)?;
        Self::decode(&name, bytes, encoding, Accents::Western)
    }

    /// The bytes may be packed with gzip.
    pub fn decode(
        name: &str,
        mut bytes: Vec<u8>,
        encoding: Option<Encoding>,
        accents: Accents,
    ) -> Reading<Self> {
        if bytes.starts_with(b"\x1f\x8b") {
            bytes = all_of(name, MultiGzDecoder::new(&bytes[..]), 4 * bytes.len() as u64)?;
        }
        if is_workbook(&bytes) || bytes.starts_with(b"\xd0\xcf\x11\xe0") {
            return Err(cannot_read(
                name,
                "it is a workbook or an archive, not text; save the sheet as CSV",
            ));
        }
        let (text, decoding) = decoded(bytes, encoding, accents)?;
        let mut source = Self::new(name, text);
        match decoding {
            Decoding::Sure => {}
            Decoding::Guessed(guess) => source.note(format_args!(
                "it is not UTF-8, and was read as {guess}, which is a guess; if names look wrong, give --encoding"
            )),
            Decoding::Damaged(stated) if encoding.is_some() => {
                let offset = source.text.find('\u{fffd}').unwrap_or(0);
                return Err(source.at_offset(offset, format_args!("this is not {stated}; give another --encoding")));
            }
            Decoding::Damaged(stated) => source.note(format_args!("some of its bytes are not {stated}")),
        }
        Ok(source)
    }

    pub fn note(&mut self, note: impl Display) {
        self.notes.push(format!("{}: {note}", self.name));
    }

    /// DOS ends a text with Ctrl-Z, and some programs pad it with zeros.
    pub fn drop_padding(&mut self) {
        self.text.truncate(self.text.trim_end_matches(['\u{1a}', '\0']).len());
    }

    /// Where a part of the text starts.
    #[must_use]
    pub fn offset_of(&self, part: &str) -> usize {
        part.as_ptr().addr().saturating_sub(self.text.as_ptr().addr()).min(self.text.len())
    }

    /// Points at the place if the error is the model's, and not one of limits or memory.
    #[must_use]
    pub fn blame(&self, offset: usize, error: Error) -> FileError {
        if matches!(error, Error::Model { .. }) {
            self.at_offset(offset, error)
        } else {
            error.into()
        }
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
        let report =
            format!("{}:{line}:{column}: error: {message}\n  {excerpt}\n  {indent}^", self.name);
        FileError::Located { report, cause: None }
    }

    /// [`Self::located`], for what is missing at the end.
    pub fn at_end(&self, message: impl Display) -> FileError {
        self.at_offset(self.text.trim_end().len(), message)
    }

    /// [`Self::located`], for a place given in bytes.
    pub fn at_offset(&self, offset: usize, message: impl Display) -> FileError {
        let before = self.text.get(..offset).unwrap_or(&self.text);
        let column = before.chars().rev().take_while(|&c| c != '\n').count() + 1;
        self.located(before.matches('\n').count() + 1, column, message)
    }
}
