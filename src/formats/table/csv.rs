//! The rows of a text with any of the usual delimiters.
//!
//! Cells are borrowed from the text, and an empty one costs no memory.

use std::borrow::Cow;

use super::MOST_COLUMNS;
use crate::base::stop;
use crate::formats::source::{head, one_line};
use crate::formats::value::cell::Cell;
use crate::formats::value::{Content, LONGEST_TEXT, Value};
use crate::{Error, Result};

pub const DELIMITERS: [u8; 4] = *b",;\t|";

/// A quicker reader of the rows that a text starts with, which moves past those that it can read.
pub type Shortcut<'s> = &'s mut dyn FnMut(&mut &str) -> Result<()>;

/// Without the blanks around it, nor the quotes that a blank before them has kept in.
pub fn trimmed(cell: &str) -> &str {
    let text = cell.trim_matches(|c: char| {
        c.is_whitespace() || matches!(c, '\u{feff}' | '\u{200b}' | '\u{1a}')
    });
    let unquoted = text
        .strip_prefix('"')
        .filter(|_| !cell.starts_with('"'))
        .or_else(|| text.strip_prefix("=\""));
    unquoted.and_then(|text| text.strip_suffix('"')).unwrap_or(text)
}

struct Splitter<'a> {
    rest: &'a str,
    delimiter: u8,
}

impl<'a> Splitter<'a> {
    /// What stands before the next delimiter or the end of the line.
    #[inline]
    fn bare(&mut self) -> Result<&'a str> {
        let ends = |byte: u8| byte == self.delimiter || byte == b'\n';
        let length = self.rest.bytes().position(ends).unwrap_or(self.rest.len());
        self.take(length)
    }

    #[inline]
    fn take(&mut self, length: usize) -> Result<&'a str> {
        if length > LONGEST_TEXT {
            return Err(Error::model("a cell of this row is longer than the limit of 1 MiB"));
        }
        let (taken, rest) = self.rest.split_at(length);
        self.rest = rest;
        Ok(taken)
    }

    /// A cell that starts with a quote. Within it, two quotes stand for one.
    fn quoted(&mut self) -> Result<String> {
        let (text, mut end) = (self.rest, 1);
        let is_closed = loop {
            match text[end..].find('"') {
                Some(found) if text[end + found + 1..].starts_with('"') && end < LONGEST_TEXT => {
                    end += found + 2
                }
                found => {
                    end = found.map_or(text.len(), |found| end + found + 1);
                    break found.is_some();
                }
            }
        };
        let inside = &text[1..end - usize::from(is_closed)];
        let goes_on = text[end..].trim_start_matches(' ').bytes().next();
        let is_stray =
            !is_closed || goes_on.is_some_and(|next| next != self.delimiter && next != b'\n');
        if is_stray && inside.trim_end().contains('\n') {
            return Err(Error::model("a quote opens in this row and never closes"));
        }
        self.take(end)?;
        Ok(inside.replace("\"\"", "\"") + self.bare()?)
    }

    #[inline]
    fn cell(&mut self) -> Result<Cow<'a, str>> {
        let text: Cow<'a, str> = match self.rest.starts_with('"') {
            true => trimmed(&self.quoted()?).to_owned().into(),
            false => trimmed(self.bare()?).into(),
        };
        Ok(if text.bytes().any(|byte| matches!(byte, b'\n' | b'\t')) {
            one_line(&text).into()
        } else {
            text
        })
    }

    /// Replaces the cells with the filled ones of the next row.
    fn row(&mut self, cells: &mut Vec<Value<'a>>) -> Result<()> {
        cells.clear();
        for column in 0.. {
            stop::check_at(column)?;
            if self.rest.as_bytes().first() != Some(&self.delimiter) {
                match self.cell()? {
                    text if text.is_empty() => {}
                    _ if column >= MOST_COLUMNS => {
                        return Err(Error::model(format_args!(
                            "this row has more than the limit of {MOST_COLUMNS} columns"
                        )));
                    }
                    text => cells.push(Value::new(Content::Cell(Cell::in_table(text)), column)),
                }
            }
            let is_last = self.rest.as_bytes().first() != Some(&self.delimiter);
            self.rest = self.rest.get(1..).unwrap_or_default();
            if is_last {
                break;
            }
        }
        Ok(())
    }
}

/// The filled cells of the row that the text starts with, as far as it can be read.
pub fn first_row(text: &str, delimiter: u8) -> Vec<Value<'_>> {
    // A quote that never closes would make the whole text one cell.
    let mut cells = Vec::new();
    let _ = Splitter { rest: head(text, 1 << 16), delimiter }.row(&mut cells);
    cells
}

/// Visits the filled cells of each row that has any from an offset on, while `each` asks for more. An error of its
/// own is marked with the offset of the row. After each row, the shortcut may take some more.
pub fn visit(
    text: &str,
    start: usize,
    delimiter: u8,
    mut shortcut: Option<Shortcut<'_>>,
    each: &mut dyn FnMut(usize, &[Value<'_>]) -> Result<bool>,
) -> Result<()> {
    let (mut splitter, mut cells) = (Splitter { rest: &text[start..], delimiter }, Vec::new());
    for count in 0.. {
        stop::check_at(count)?;
        splitter.rest = splitter.rest.trim_start_matches('\n');
        let offset = text.len() - splitter.rest.len();
        splitter.row(&mut cells).map_err(|error| error.at(offset))?;
        if !cells.is_empty() && !each(offset, &cells)? || splitter.rest.is_empty() {
            break;
        }
        if let Some(shortcut) = &mut shortcut {
            shortcut(&mut splitter.rest)?;
        }
    }
    Ok(())
}
