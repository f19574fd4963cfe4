//! The sheets of an Excel workbook, as the text that it would save as CSV.

use std::io::Cursor;
use std::path::Path;

use calamine::{DataRef, ExcelDateTime, Reader, SheetVisible, Xlsx, XlsxError};

use super::encoding::{Accents, Encoding};
use super::pasted::one_line;
use super::plant::time::DAY;
use super::sheet::{Column, Sheet};
use super::source::{Reading, Source, contents, is_workbook};
use crate::Error;
use crate::base::fault::Fault;
use crate::base::stop;

/// The most text in all sheets. A few bytes can name a far cell, or one long text many times.
const LARGEST: usize = 1 << 30;

/// A table in a text file or in a workbook.
pub fn open(path: &Path, encoding: Option<Encoding>, columns: &[Column]) -> Reading<Source> {
    let (name, bytes) = contents(path)?;
    if is_workbook(&bytes) {
        return sheet_with(columns, &name, bytes);
    }
    let mut source = Source::decode(&name, bytes, encoding, Accents::Guessed)?;
    source.drop_padding();
    Ok(source)
}

/// The first sheet that has the header. Its notes name the others.
pub fn sheet_with(columns: &[Column], name: &str, bytes: Vec<u8>) -> Reading<Source> {
    let mut sheets = sheets(name, bytes)?;
    if sheets.is_empty() {
        return Err(Error::File { message: format!("{name} is empty") }.into());
    }
    let found = sheets.iter().position(|(sheet, _)| Sheet::open(sheet, columns).is_ok());
    let (mut chosen, uncomputed) = sheets.remove(found.unwrap_or(0));
    if let Some(row) = uncomputed {
        let message = format!(
            "{}: a formula in row {row} has no value yet; open the workbook in a spreadsheet program, and save it",
            chosen.name
        );
        return Err(Error::File { message }.into());
    }
    let note =
        |other: &Source| format!("{}: it is not read, since a table is one sheet", other.name);
    chosen.notes.extend(sheets.iter().map(|other| note(&other.0)));
    Ok(chosen)
}

/// A source for each visible sheet that is not empty, with a line for each row. Beside it is the first
/// row whose formula has no stored value, as when a script has written it.
fn sheets(name: &str, bytes: Vec<u8>) -> Reading<Vec<(Source, Option<u64>)>> {
    let refuse = |cause: &str| Error::File { message: format!("cannot read {name}: {cause}") };
    let damaged =
        |_: XlsxError| refuse("it is not a whole .xlsx workbook; save it again as .xlsx or as CSV");
    let (mut workbook, mut sources, mut room) =
        (Xlsx::new(Cursor::new(bytes)).map_err(damaged)?, Vec::new(), LARGEST);
    for sheet in workbook
        .sheets_metadata()
        .to_vec()
        .into_iter()
        .filter(|sheet| sheet.visible == SheetVisible::Visible)
    {
        let mut cells = match workbook.worksheet_cells_reader(&sheet.name) {
            Err(XlsxError::NotAWorksheet(_)) => continue,
            cells => cells.map_err(damaged)?,
        };
        let (mut text, mut at, mut uncomputed) = (String::new(), (0, 0), None);
        while let Some(cell) = cells.next_cell_with_formula_metadata().map_err(damaged)? {
            stop::check()?;
            let (value, (row, column)) = (text_of(&cell.value), cell.pos);
            if cell.formula.is_some() && cell.value == DataRef::Empty {
                uncomputed.get_or_insert(u64::from(row) + 1);
            }
            if value.is_empty() {
                continue;
            }
            let lines = row
                .checked_sub(at.0)
                .ok_or_else(|| refuse("its rows are out of order; save it again"))?
                as usize;
            let commas = column.saturating_sub(if lines == 0 { at.1 } else { 0 }) as usize;
            let length = lines + commas + value.len();
            room = room
                .checked_sub(length)
                .ok_or_else(|| refuse("it has more than the limit of 1 GiB of text"))?;
            text.try_reserve(length).map_err(Fault::from)?;
            text.extend(std::iter::repeat_n('\n', lines).chain(std::iter::repeat_n(',', commas)));
            text.push_str(&value);
            at = (row, column);
        }
        if !text.is_empty() {
            sources.push((Source::new(format!("{name}, sheet {}", sheet.name), text), uncomputed));
        }
    }
    Ok(sources)
}

fn text_of(cell: &DataRef<'_>) -> String {
    let quoted = |text: &str| match one_line(text) {
        text if text.contains([',', '"']) => format!("\"{}\"", text.replace('"', "\"\"")),
        text => text,
    };
    match cell {
        DataRef::Int(whole) => whole.to_string(),
        // A spreadsheet shows 15 digits, and what lies beyond them is the noise of its formulas.
        DataRef::Float(number) => format!("{number:.14e}").parse().unwrap_or(*number).to_string(),
        DataRef::String(text) | DataRef::DateTimeIso(text) | DataRef::DurationIso(text) => {
            quoted(text)
        }
        DataRef::SharedString(text) => quoted(text),
        DataRef::Bool(truth) => truth.to_string(),
        DataRef::DateTime(time) => time_text(time),
        DataRef::Error(error) => error.to_string(),
        DataRef::Empty => String::new(),
    }
}

/// To the nearest second, with only the parts that it needs.
fn time_text(time: &ExcelDateTime) -> String {
    let seconds = (time.as_f64() * DAY as f64).round() as i64;
    let clock = |seconds: i64| {
        let text = format!("{:02}:{:02}:{:02}", seconds / 3600, seconds / 60 % 60, seconds % 60);
        text.strip_suffix(":00").unwrap_or(&text).to_owned()
    };
    if time.is_duration() || seconds < DAY {
        return clock(seconds);
    }
    let (year, month, day, hour, ..) = time.to_ymd_hms_milli();
    match seconds % DAY {
        0 if hour == 0 => format!("{year:04}-{month:02}-{day:02}"),
        0 => format!("{year:04}-{month:02}-{day:02} 24:00"),
        rest => format!("{year:04}-{month:02}-{day:02} {}", clock(rest)),
    }
}
