//! The rows of a text with any of the usual delimiters.

use csv::{Reader, ReaderBuilder, StringRecord};

use crate::base::stop;
use crate::formats::source::one_line;
use crate::formats::value::cell::Cell;
use crate::formats::value::{Content, Value};
use crate::{Error, Result};

pub const DELIMITERS: [u8; 4] = *b",;\t|";

fn reader(text: &str, delimiter: u8) -> Reader<&[u8]> {
    ReaderBuilder::new()
        .has_headers(false)
        .flexible(true)
        .delimiter(delimiter)
        .from_reader(text.as_bytes())
}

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

/// The cells of the row that the text starts with.
pub fn first_row(text: &str, delimiter: u8) -> Vec<String> {
    // A quote that never closes would make the whole text one cell.
    let end = (0..=text.len().min(1 << 16)).rfind(|&end| text.is_char_boundary(end));
    let row = reader(&text[..end.unwrap_or(0)], delimiter).records().next().and_then(Result::ok);
    row.iter().flatten().map(|cell| one_line(trimmed(cell))).collect()
}

/// Visits the filled cells of each row from an offset on, while `each` asks for more. An error of its own is
/// marked with the offset of the row.
pub fn visit(
    text: &str,
    start: usize,
    delimiter: u8,
    each: &mut dyn FnMut(usize, &[Value<'_>]) -> Result<bool>,
) -> Result<()> {
    let (mut reader, mut record) = (reader(&text[start..], delimiter), StringRecord::new());
    for count in 0.. {
        stop::check_at(count)?;
        let before = start + reader.position().byte() as usize;
        let offset = before + text[before..].bytes().take_while(|&byte| byte == b'\n').count();
        if !reader.read_record(&mut record).map_err(|error| Error::model(error).at(offset))? {
            break;
        }
        if record.as_slice().bytes().any(|byte| matches!(byte, b'\n' | b'\t')) {
            let written = &text[offset..start + reader.position().byte() as usize];
            if written.trim().contains('\n') && written.matches('"').count() % 2 == 1 {
                return Err(Error::model("a quote opens in this row and never closes").at(offset));
            }
            record = record.iter().map(one_line).collect();
        }
        let filled = record.iter().map(trimmed).enumerate().filter(|cell| !cell.1.is_empty());
        let cells = Vec::from_iter(
            filled.map(|(column, text)| Value::new(Content::Cell(Cell::text(text)), column)),
        );
        if !each(offset, &cells)? {
            break;
        }
    }
    Ok(())
}
