//! Tables that are read: places, orders and dates, from CSV, a workbook or a program.
//!
//! [`Rows`](rows::Rows) gives typed cells and knows where they stand. A [`Sheet`](sheet::Sheet) finds the
//! columns in them, by one rule for all sources.

pub mod column;
mod csv;
pub mod grid;
pub mod headings;
pub mod row;
pub mod rows;
pub mod sheet;
mod totals;
#[cfg(feature = "cli")]
mod workbook;

use std::path::Path;

use self::column::Column;
use self::rows::Rows;
use super::source::encoding::Accents;
use super::source::{Decoder, contents};
use crate::Result;
use crate::error::attempt;

/// As in Excel.
const MOST_COLUMNS: usize = 1 << 14;

/// The rows of a text file, or of the first sheet of a workbook that has these columns.
pub fn open(path: &Path, decoder: Decoder, columns: &[Column]) -> Result<Rows> {
    let (name, bytes) = attempt("read", || contents(path))?;
    rows_in(&name, bytes, decoder, columns)
}

/// [`open`], from the contents of the file.
pub fn rows_in(name: &str, bytes: Vec<u8>, decoder: Decoder, columns: &[Column]) -> Result<Rows> {
    attempt("read", || {
        if let Some(sheet) = in_workbook(name, &bytes, columns)? {
            return Ok(sheet);
        }
        let mut source = decoder.decode(name, bytes, Accents::Guessed)?;
        source.drop_padding();
        Ok(Rows::Text(source))
    })
}

/// `None` unless the bytes are those of a workbook.
#[cfg_attr(not(feature = "cli"), expect(unused_variables))]
pub fn in_workbook(name: &str, bytes: &[u8], columns: &[Column]) -> Result<Option<Rows>> {
    #[cfg(feature = "cli")]
    if super::source::is_workbook(bytes) {
        return workbook::sheet_with(columns, name, bytes).map(Some);
    }
    Ok(None)
}
