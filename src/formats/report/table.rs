//! The one table that all answers are written from, and its writers for text and CSV.

use std::borrow::Cow;
use std::fmt::{self, Write as _};
use std::io::{self, Write};

use tabwriter::TabWriter;

use crate::Result;
use crate::base::stop;
use crate::formats::value::cell::Cell;
use crate::formats::value::time::Time;
use crate::graph::{EventGraph, Fraction};

/// Text is aligned in parts of so many rows, which bounds its memory.
const ALIGNED_ROWS: usize = 100_000;
const MOST_NAMES: usize = 6;

pub enum Field<'a> {
    Cell(Cell<'a>),
    /// An empty cell, with the word that text shows for it.
    Absent(&'static str),
    Count(u64),
    /// A part of a whole, which text shows as a percentage.
    Share(f64),
    /// The rest have no place in a spreadsheet.
    Names(Vec<&'a str>),
    Dates(&'a EventGraph, &'a [Fraction]),
    Table(Table<'a>),
    Record(Record<'a>),
}

/// A JSON object with its fields in this order.
pub type Record<'a> = Vec<(&'a str, Field<'a>)>;

pub enum Heading<'a> {
    /// One of ours, which text shows with blanks for its underscores.
    Key(&'static str),
    Name(Cow<'a, str>),
}

/// Rows are made as they are written, since there can be millions.
pub struct Table<'a> {
    /// The name of its sheet in a workbook.
    pub title: &'a str,
    pub headings: Vec<Heading<'a>>,
    rows: Box<dyn Iterator<Item = Result<Vec<Field<'a>>>> + 'a>,
}

impl<'a> Field<'a> {
    pub fn time_or_dash(time: Option<Time>) -> Self {
        time.map_or(Self::Absent("-"), |time| Self::Cell(Cell::Time(time)))
    }

    pub fn text(text: impl Into<Cow<'a, str>>) -> Self {
        Self::Cell(Cell::text(text))
    }

    pub fn number(value: Fraction) -> Self {
        Self::Cell(Cell::Number(value))
    }

    pub fn number_or(value: Option<Fraction>, word: &'static str) -> Self {
        value.map_or(Self::Absent(word), Self::number)
    }

    pub fn to_text(&self) -> String {
        let mut text = String::new();
        self.write_text(&mut text).map(|()| text).unwrap_or_default()
    }

    fn write_text(&self, line: &mut String) -> fmt::Result {
        match self {
            Self::Cell(cell) => write!(line, "{cell}"),
            Self::Absent(word) => line.write_str(word),
            Self::Count(count) => write!(line, "{count}"),
            Self::Share(share) => write!(line, "{:.1}%", 100.0 * share),
            Self::Names(names) if names.len() > MOST_NAMES => {
                let (shown, rest) = names.split_at(MOST_NAMES - 1);
                write!(line, "{} and {} more", shown.join(", "), rest.len())
            }
            Self::Names(names) => line.write_str(&names.join(", ")),
            Self::Dates(_, []) => line.write_str("-"),
            Self::Dates(graph, dates) => dates.iter().zip(0..).try_for_each(|(&date, index)| {
                write!(line, "{}{}", if index == 0 { "" } else { "\t" }, graph.shown(date))
            }),
            Self::Table(_) | Self::Record(_) => Ok(()),
        }
    }

    fn write_csv(&self, line: &mut String) -> fmt::Result {
        match self {
            // A spreadsheet would run some names as formulas.
            Self::Cell(Cell::Text(text)) if text.trim_start().starts_with(['=', '+', '-', '@']) => {
                write_quoted(line, &format!("'{text}"))
            }
            Self::Cell(Cell::Text(text)) => write_quoted(line, text),
            Self::Absent(_) => Ok(()),
            Self::Share(share) => write!(line, "{share:.4}"),
            other => other.write_text(line),
        }
    }
}

fn write_quoted(line: &mut String, text: &str) -> fmt::Result {
    match text.contains([',', '"', '\n', '\r']) {
        true => write!(line, "\"{}\"", text.replace('"', "\"\"")),
        false => line.write_str(text),
    }
}

impl Heading<'_> {
    pub fn as_str(&self) -> &str {
        match self {
            Self::Key(key) => key,
            Self::Name(name) => name,
        }
    }
}

/// An error of the library, inside one of `io`.
pub fn carried(error: crate::Error) -> io::Error {
    io::Error::other(error)
}

/// The items of a list, or else the error of making it.
pub fn unfolded<T>(list: Result<Vec<T>>) -> impl Iterator<Item = Result<T>> {
    let (items, error) = list.map_or_else(|error| (Vec::new(), Some(error)), |items| (items, None));
    items.into_iter().map(Ok).chain(error.map(Err))
}

impl<'a> Table<'a> {
    pub fn new(
        headings: Vec<Heading<'a>>,
        rows: impl Iterator<Item = Result<Vec<Field<'a>>>> + 'a,
    ) -> Self {
        Self { title: "table", headings, rows: Box::new(rows) }
    }

    pub fn titled(self, title: &'a str) -> Self {
        Self { title, ..self }
    }

    /// One whose rows cannot fail.
    pub fn of(keys: &[&'static str], rows: impl Iterator<Item = Vec<Field<'a>>> + 'a) -> Self {
        Self::new(keys.iter().copied().map(Heading::Key).collect(), rows.map(Ok))
    }

    /// The rows, which end with an error if this thread must stop.
    pub fn rows(&mut self) -> impl Iterator<Item = Result<Vec<Field<'a>>>> {
        self.rows.by_ref().enumerate().map(|(index, row)| {
            stop::check_at(index).map_err(|fault| fault.during("print")).and(row)
        })
    }

    pub fn text(mut self, out: &mut dyn Write) -> io::Result<()> {
        let (mut out, mut line) = (TabWriter::new(out), String::new());
        let headings = self.headings.iter().map(|heading| match heading {
            Heading::Key(key) => key.replace('_', " "),
            Heading::Name(name) => name.to_string(),
        });
        writeln!(out, "{}", Vec::from_iter(headings).join("\t"))?;
        for (row, count) in self.rows().zip(1..) {
            write_line(&mut out, &mut line, &row.map_err(carried)?, '\t', Field::write_text)?;
            if count % ALIGNED_ROWS == 0 {
                out.flush()?;
            }
        }
        out.flush()
    }

    pub fn csv(mut self, out: &mut dyn Write) -> io::Result<()> {
        let mut line = String::new();
        write_line(out, &mut line, &self.headings, ',', |heading, line| {
            write_quoted(line, heading.as_str())
        })?;
        self.rows().try_for_each(|row| {
            write_line(out, &mut line, &row.map_err(carried)?, ',', Field::write_csv)
        })
    }
}

fn write_line<T>(
    out: &mut dyn Write,
    line: &mut String,
    items: &[T],
    separator: char,
    write: impl Fn(&T, &mut String) -> fmt::Result,
) -> io::Result<()> {
    line.clear();
    for item in items {
        write(item, line).map_err(io::Error::other)?;
        line.push(separator);
    }
    line.pop();
    line.push('\n');
    out.write_all(line.as_bytes())
}
