//! Runs a script line by line, so that each result appears as soon as it is known.

use std::fmt;
use std::io::{self, BufWriter, Write, stdout};

use crate::formats::source::Source;
use crate::{Calculator, Result};

use super::messages::{cannot_print, warn};
use super::progress;

/// The words that a line of ETVO's calculator can be, beside statements.
pub enum Keyword {
    Quit,
    Clear,
    Help,
}

pub fn keyword(line: &str) -> Option<Keyword> {
    match line.split('%').next()?.trim().trim_end_matches(';').trim_end() {
        "quit" | "exit" => Some(Keyword::Quit),
        "cls" => Some(Keyword::Clear),
        "help" => Some(Keyword::Help),
        _ => None,
    }
}

/// Passes on what the calculator prints, and keeps the reason of a failure.
struct Printer<W> {
    out: W,
    failure: Option<io::Error>,
}

impl<W: Write> fmt::Write for Printer<W> {
    fn write_str(&mut self, piece: &str) -> fmt::Result {
        self.out.write_all(piece.as_bytes()).map_err(|error| {
            self.failure = Some(error);
            fmt::Error
        })
    }
}

/// Standard output, with the spinner out of the way.
pub struct Screen;

impl Write for Screen {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        progress::clear();
        stdout().write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        stdout().flush()
    }
}

pub fn run(calculator: &mut Calculator, source: &Source, out: impl Write) -> Result<()> {
    let mut printer = Printer { out: BufWriter::new(out), failure: None };
    let name = source.name.as_deref().unwrap_or_default();
    for (line, number) in source.text.lines().zip(1..) {
        let outcome = match keyword(line) {
            Some(Keyword::Quit) => break,
            Some(Keyword::Clear) => Ok(()),
            Some(Keyword::Help) => {
                Ok(printer.out.write_all(Calculator::HELP.as_bytes()).map_err(cannot_print)?)
            }
            None => progress::during(format_args!("{name}, line {number}"), || {
                calculator.run(line, &mut printer)
            }),
        };
        printer.failure.take().map_or_else(|| printer.out.flush(), Err).map_err(cannot_print)?;
        if let Some(warning) = calculator.markers.take_warning() {
            warn(format_args!("{name}, line {number}: {warning}"));
        }
        outcome.map_err(|error| {
            let location = source.location(number, error.column);
            error.into_error().located(location)
        })?;
    }
    Ok(())
}
