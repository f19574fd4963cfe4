//! Answers, for people and for programs. Each states its tables, and one writer for each style prints them.

pub mod analysis;
pub mod bytes;
mod changes;
pub mod gains;
pub mod graph;
mod json;
pub mod lateness;
mod machines;
pub mod orders;
mod periods;
mod places;
pub mod schedule;
pub mod series;
mod sheet_names;
pub mod sizing;
pub mod table;
mod workbook;

use std::io::{self, Write};

use self::bytes::{Bytes, Watched};
use self::table::{Record, Table, carried};
use crate::{Error, Result};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Style {
    Text,
    Csv,
    Json,
    Workbook,
}

pub trait Report {
    /// Sentences and tables, for a reader.
    fn text(&self, out: &mut dyn Write) -> io::Result<()>;

    /// Plain rows and columns, for a spreadsheet.
    fn tables(&self) -> Vec<Table<'_>>;

    /// Those of a workbook, which has room for more.
    fn sheets(&self) -> Vec<Table<'_>> {
        self.tables()
    }

    /// All of it, for a program.
    fn record(&self) -> Result<Record<'_>>;

    fn printed(&self, style: Style) -> Result<Vec<u8>> {
        let mut out = Watched(Bytes::default());
        self.print(style, &mut out)
            .map_err(|error| error.downcast().unwrap_or_else(Error::model))?;
        Ok(out.0.into_inner())
    }

    /// An error of the library travels inside that of `io`.
    fn print(&self, style: Style, out: &mut dyn Write) -> io::Result<()> {
        match style {
            Style::Text => self.text(out),
            Style::Csv => self.tables().into_iter().enumerate().try_for_each(|(index, table)| {
                out.write_all(if index == 0 { b"" } else { b"\n" }).and_then(|()| table.csv(out))
            }),
            Style::Workbook => workbook::write(self.sheets(), out),
            Style::Json => json::write(self.record().map_err(carried)?, out),
        }
    }
}
