//! A text that has been read, and errors that point into it.

pub mod encoding;

use std::fmt::Display;
use std::fs;
use std::io::{self, Read};
use std::path::Path;

use flate2::read::MultiGzDecoder;

use self::encoding::{Accents, Decoding, Encoding, decoded};
use crate::base::fault::Fault;
use crate::base::stop;
use crate::error::{Wording, attempt};
use crate::{Error, Location, Remedy, Result};

/// The most bytes of a file, after it is unpacked.
const LARGEST: u64 = 1 << 31;

/// A text, and what errors call it.
pub struct Source {
    /// `None` for a text that a program has passed, whose faults are then those of a model.
    pub name: Option<String>,
    pub text: String,
    /// What had to be guessed or left out.
    pub notes: Vec<String>,
}

/// Turns the bytes of a file into a source.
#[derive(Clone, Copy)]
pub struct Decoder {
    encoding: Option<Encoding>,
    /// For the note on a guess.
    wording: Wording,
}

pub fn cannot_read(name: &str, cause: impl Display) -> Error {
    Error::file(format_args!("cannot read {name}: {cause}"))
}

fn all_of(name: &str, mut reader: impl Read, expected: u64) -> Result<Vec<u8>> {
    const PIECE: u64 = 1 << 22;
    let mut bytes = Vec::new();
    bytes.try_reserve_exact(expected.min(LARGEST) as usize).map_err(Fault::from)?;
    loop {
        stop::check()?;
        match reader.by_ref().take(PIECE).read_to_end(&mut bytes) {
            Ok(_) if bytes.len() as u64 > LARGEST => {
                return Err(cannot_read(name, "it is larger than the limit of 2 GiB"));
            }
            Ok(length) if (length as u64) < PIECE => {
                bytes.shrink_to_fit();
                return Ok(bytes);
            }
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
pub fn contents(path: &Path) -> Result<(String, Vec<u8>)> {
    if path == Path::new("-") {
        return Ok(("<stdin>".into(), all_of("<stdin>", io::stdin(), 0)?));
    }
    let name = path.display().to_string();
    let file = fs::File::open(path).map_err(|error| cannot_read(&name, error))?;
    let size = file.metadata().map_or(0, |metadata| metadata.len());
    all_of(&name, file, size).map(|bytes| (name, bytes))
}

impl Decoder {
    /// Without the name of an encoding, it is detected.
    pub fn new(encoding: Option<&str>, wording: Wording) -> Result<Self> {
        Ok(Self { encoding: encoding.map(str::parse).transpose()?, wording })
    }

    /// A script or a problem file. The path `-` is standard input.
    pub fn read(self, path: &Path) -> Result<Source> {
        attempt("read", || {
            let (name, bytes) = contents(path)?;
            self.decode(&name, bytes, Accents::Western)
        })
    }

    /// The bytes may be packed with gzip.
    pub fn decode(self, name: &str, mut bytes: Vec<u8>, accents: Accents) -> Result<Source> {
        if bytes.starts_with(b"\x1f\x8b") {
            bytes = all_of(name, MultiGzDecoder::new(&bytes[..]), 4 * bytes.len() as u64)?;
        }
        if is_workbook(&bytes) || bytes.starts_with(b"\xd0\xcf\x11\xe0") {
            let error = cannot_read(name, "it is a workbook or an archive, not text");
            return Err(error.advising("save the sheet as CSV"));
        }
        let (text, decoding) = decoded(bytes, self.encoding, accents)?;
        let mut source = Source::new(Some(name), text);
        match decoding {
            Decoding::Sure => {}
            Decoding::Guessed(guess) => source.note(format_args!(
                "it is not UTF-8, and was read as {guess}, which is a guess; if names look wrong, {}",
                self.wording.of(&Remedy::NameEncoding)
            )),
            Decoding::Damaged(stated) if self.encoding.is_some() => {
                let error = Error::model(format_args!("this is not {stated}")).with_remedy(Remedy::NameEncoding);
                return Err(source.locate(error.at(source.text.find('\u{fffd}').unwrap_or(0))));
            }
            Decoding::Damaged(stated) => source.note(format_args!("some of its bytes are not {stated}")),
        }
        Ok(source)
    }
}

/// A note, after the name of the file that it is about.
pub fn about(file: Option<&str>, note: impl Display) -> String {
    file.map_or_else(|| note.to_string(), |file| format!("{file}: {note}"))
}

/// The start of a text, up to so many bytes.
pub fn head(text: &str, length: usize) -> &str {
    &text[..(0..=text.len().min(length)).rfind(|&end| text.is_char_boundary(end)).unwrap_or(0)]
}

/// The lines among which a header or a first statement is looked for.
pub fn first_lines(text: &str) -> std::str::Lines<'_> {
    head(text, 1 << 22).lines()
}

/// With one space for each run of blanks and line breaks.
pub fn one_line(text: &str) -> String {
    let words = text.split(|c: char| c.is_whitespace() || c.is_control());
    Vec::from_iter(words.filter(|word| !word.is_empty())).join(" ")
}

impl Source {
    /// Every kind of line end becomes a line feed.
    pub fn new(name: Option<&str>, text: impl Into<String>) -> Self {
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
        Self { name: name.map(String::from), text, notes: Vec::new() }
    }

    pub fn note(&mut self, note: impl Display) {
        self.notes.push(about(self.name.as_deref(), note));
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

    /// Where something is missing at the end.
    pub fn end(&self) -> usize {
        self.text.trim_end().len()
    }

    /// Gives an error the location that a reader has marked it with, if it has.
    pub fn locate(&self, error: Error) -> Error {
        match error.unmarked() {
            (error, Some(offset)) => error.found_at(self.location_of(offset)),
            (error, None) => error,
        }
    }

    pub fn location_of(&self, offset: usize) -> Location {
        let before = self.text.get(..offset).unwrap_or(&self.text);
        let column = before.chars().rev().take_while(|&c| c != '\n').count() + 1;
        self.location(before.matches('\n').count() + 1, column)
    }

    /// It shows the line, with a caret at the column.
    pub fn location(&self, line: usize, column: usize) -> Location {
        /// How much of a long line is shown on each side of the caret.
        const REACH: usize = 80;
        let text = self.text.lines().nth(line - 1).unwrap_or_default();
        let skipped = (column - 1).saturating_sub(REACH);
        let visible = |c: char| if c.is_control() { ' ' } else { c };
        let shown: String = text.chars().skip(skipped).take(2 * REACH).map(visible).collect();
        let excerpt = format!("\n  {shown}\n  {}^", " ".repeat(column - 1 - skipped));
        Location { file: self.name.clone(), sheet: None, line, column, excerpt }
    }
}
