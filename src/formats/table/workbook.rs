//! The sheets of an Excel workbook, as typed cells.

use std::io::Cursor;

use calamine::{DataRef, ExcelDateTime, Reader, SheetVisible, Xlsx, XlsxError};

use super::csv::trimmed;
use super::grid::{Grid, Provenance};
use super::rows::Rows;
use super::sheet::{Column, Sheet};
use crate::formats::source::{about, cannot_read, one_line};
use crate::formats::value::Value;
use crate::formats::value::cell::Cell;
use crate::formats::value::time::{DAY, Form, Spelling, Time};
use crate::{Error, Result};

/// The most text in all sheets. A few bytes can name one long text many times.
const LARGEST: usize = 1 << 30;
const MOST_COLUMNS: u32 = 1 << 14;

/// The first sheet that has the header. Its notes name the others.
pub fn sheet_with(columns: &[Column], name: &str, bytes: &[u8]) -> Result<Rows> {
    let mut sheets = sheets(name, bytes)?;
    if sheets.is_empty() {
        return Err(Error::file(format_args!("{name} is empty")));
    }
    let found = sheets.iter().position(|(sheet, _)| Sheet::open(sheet, columns).is_ok());
    let (mut chosen, uncomputed) = sheets.remove(found.unwrap_or(0));
    if let Some(row) = uncomputed {
        let cause = about(
            chosen.name().as_deref(),
            format_args!("a formula in row {row} has no value yet"),
        );
        return Err(
            Error::file(cause).advising("open the workbook in a spreadsheet program, and save it")
        );
    }
    if let Rows::Cells(grid) = &mut chosen {
        let note = |other: &Rows| {
            about(other.name().as_deref(), "it is not read, since a table is one sheet")
        };
        grid.notes.extend(sheets.iter().map(|other| note(&other.0)));
    }
    Ok(chosen)
}

/// Each visible sheet that is not empty. Beside it is the first row whose formula has no stored value, as when
/// a script has written it.
fn sheets(name: &str, bytes: &[u8]) -> Result<Vec<(Rows, Option<u64>)>> {
    let damaged = |_: XlsxError| {
        cannot_read(name, "it is not a whole .xlsx workbook")
            .advising("save it again as .xlsx or as CSV")
    };
    let (mut workbook, mut sheets, mut room) =
        (Xlsx::new(Cursor::new(bytes)).map_err(damaged)?, Vec::new(), LARGEST);
    let all = workbook.sheets_metadata().to_vec();
    for sheet in all.into_iter().filter(|sheet| sheet.visible == SheetVisible::Visible) {
        let mut cells = match workbook.worksheet_cells_reader(&sheet.name) {
            Err(XlsxError::NotAWorksheet(_)) => continue,
            cells => cells.map_err(damaged)?,
        };
        let mut grid =
            Grid::new(Provenance::Sheet { file: name.into(), sheet: sheet.name.clone() });
        let (mut last, mut uncomputed) = (None, None);
        while let Some(stored) = cells.next_cell_with_formula_metadata().map_err(damaged)? {
            let (cell, (row, column)) = (cell_of(&stored.value), stored.pos);
            if stored.formula.is_some() && stored.value == DataRef::Empty {
                uncomputed.get_or_insert(u64::from(row) + 1);
            }
            if last.replace(stored.pos) > Some(stored.pos) || column >= MOST_COLUMNS {
                return Err(
                    cannot_read(name, "its cells are out of order").advising("save it again")
                );
            }
            let size = if let Cell::Text(text) = &cell { text.len() } else { 1 };
            room = room
                .checked_sub(size)
                .ok_or_else(|| cannot_read(name, "it has more than the limit of 1 GiB of text"))?;
            grid.add(row, column, Value::of(cell))?;
        }
        sheets.extend((!grid.is_empty()).then_some((Rows::Cells(grid), uncomputed)));
    }
    Ok(sheets)
}

fn cell_of(stored: &DataRef<'_>) -> Cell<'static> {
    let text = |text: &str| Cell::text(one_line(trimmed(text)));
    match stored {
        DataRef::Int(whole) => Cell::Number((*whole).into()),
        // A spreadsheet shows 15 digits, and what lies beyond them is the noise of its formulas.
        DataRef::Float(number) => format!("{number:.14e}")
            .parse()
            .map_or_else(|_| Cell::text(number.to_string()), Cell::Number),
        DataRef::String(own) | DataRef::DateTimeIso(own) | DataRef::DurationIso(own) => text(own),
        DataRef::SharedString(shared) => text(shared),
        DataRef::Bool(truth) => Cell::Truth(*truth),
        DataRef::DateTime(time) => time_of(time),
        DataRef::Error(error) => Cell::Error(error.to_string().into()),
        DataRef::Empty => Cell::Empty,
    }
}

/// To the nearest second, with only the parts that it needs.
fn time_of(time: &ExcelDateTime) -> Cell<'static> {
    let seconds = (time.as_f64() * DAY as f64).round() as i64;
    if time.is_duration() || seconds < DAY {
        return Cell::Time(Time::to_the_minute(seconds.into(), Form::Clock));
    }
    let (year, month, day, hour, ..) = time.to_ymd_hms_milli();
    let date = format!("{year:04}-{month:02}-{day:02}");
    match (Time::parse(&date, &|_| None), seconds % DAY) {
        (Ok(midnight), 0) if hour == 0 => Cell::Time(midnight),
        (Ok(midnight), rest) => {
            let seconds = midnight.value.numerator() as i64 + if rest == 0 { DAY } else { rest };
            Cell::Time(Time::to_the_minute(seconds.into(), Form::Calendar(Spelling::ISO)))
        }
        (Err(_), _) => Cell::text(date),
    }
}
