//! Reads a matrix back from the lines that it prints.

use std::str::FromStr;

use crate::text::mistake::{Parsed, Position};
use crate::text::tokens::{index, require};
use crate::{Entry, Error, MatrixOf, Result};

impl<T: Entry + FromStr<Err = Error>> MatrixOf<T> {
    /// The text leaves out the entries that are ε, and so does not tell the shape. For 0 `rows` or
    /// `columns`, the matrix has as many as its entries need.
    pub(crate) fn from_printed(text: &str, rows: usize, columns: usize) -> Result<Self> {
        if text.trim().is_empty() {
            let message = "the text is empty; a matrix with no entry is written eps".into();
            return Err(Error::Syntax { line: 1, column: 1, message });
        }
        let lines = || text.lines().zip(1..).filter(|(line, _)| !matches!(line.trim(), "" | "eps"));
        let places = || lines().filter_map(|(mut line, _)| place_of(&mut line).ok());
        let size = |given: usize, last: Option<usize>| match given {
            0 => last.map_or(0, |last| last.saturating_add(1)),
            _ => given,
        };
        let mut matrix = Self::epsilon(
            size(rows, places().map(|place| place.0).max()),
            size(columns, places().map(|place| place.1).max()),
        )?;
        for (line, number) in lines() {
            let (row, column, entry) = entry_of::<T>(line).map_err(|error| match error {
                Error::Syntax { column, message, .. } => {
                    Error::Syntax { line: number, column, message }
                }
                error => error,
            })?;
            if !matrix.get(row, column)?.is_zero() {
                let message = format!("the entry [{row},{column}] is given twice");
                return Err(Error::Syntax { line: number, column: 1, message });
            }
            matrix.set(row, column, entry)?;
        }
        Ok(matrix)
    }
}

fn entry_of<T: FromStr<Err = Error>>(line: &str) -> Result<(usize, usize, T)> {
    let mut rest = line;
    let (row, column) = place_of(&mut rest).map_err(|mistake| mistake.into_error(line))?;
    let (_, start) = Position::of(rest).within(line);
    rest.parse().map(|entry| (row, column, entry)).map_err(|mut error| {
        if let Error::Syntax { column, .. } = &mut error {
            *column += start - 1;
        }
        error
    })
}

/// `[row,column]=`.
fn place_of(input: &mut &str) -> Parsed<(usize, usize)> {
    let row = require(input, '[').and_then(|()| index(input))?;
    let column = require(input, ',').and_then(|()| index(input))?;
    require(input, ']').and_then(|()| require(input, '=')).map(|()| (row, column))
}
