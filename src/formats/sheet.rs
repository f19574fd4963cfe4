//! A table with named columns, as a spreadsheet saves it.
//!
//! The header is the first row that has the required names, with any of the usual delimiters. What
//! stands above it is a title.

use std::cell::OnceCell;

use csv::{Reader, ReaderBuilder, StringRecord};

use super::number::{decimal_mark_in, number};
use super::pasted::one_line;
use super::source::{FileError, Reading, Source};
use crate::base::stop;
use crate::graph::Fraction;
use crate::graph::names::suggestion;
use crate::{Error, Result};

const DELIMITERS: [u8; 4] = *b",;\t|";
const MOST_TITLE_LINES: usize = 100;

/// A column goes by any of its names. Messages use the first.
#[derive(Clone, Copy)]
pub struct Column {
    pub names: &'static [&'static str],
    pub is_required: bool,
    pub is_numeric: bool,
}

pub struct Sheet<'a> {
    source: &'a Source,
    columns: &'a [Column],
    delimiter: u8,
    /// Where the header starts in the text.
    start: usize,
    header: StringRecord,
    /// Where each column stands in a row.
    positions: Vec<Option<usize>>,
    decimal_mark: OnceCell<Option<char>>,
}

pub struct Row<'a> {
    sheet: &'a Sheet<'a>,
    cells: &'a StringRecord,
}

fn reader(text: &str, delimiter: u8) -> Reader<&[u8]> {
    ReaderBuilder::new()
        .has_headers(false)
        .flexible(true)
        .delimiter(delimiter)
        .from_reader(text.as_bytes())
}

/// Without the blanks around it, nor the quotes that a blank before them has kept in.
fn trimmed(cell: &str) -> &str {
    let text = cell.trim_matches(|c: char| {
        c.is_whitespace() || matches!(c, '\u{feff}' | '\u{200b}' | '\u{1a}')
    });
    let unquoted = text
        .strip_prefix('"')
        .filter(|_| !cell.starts_with('"'))
        .or_else(|| text.strip_prefix("=\""));
    unquoted.and_then(|text| text.strip_suffix('"')).unwrap_or(text)
}

/// `Holding_Time (min)` is `holding time`.
fn heading(cell: &str) -> String {
    let name = trimmed(cell).split(['(', '[']).next().unwrap_or_default().to_lowercase();
    Vec::from_iter(name.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty()))
        .join(" ")
}

impl<'a> Sheet<'a> {
    pub fn open(source: &'a Source, columns: &'a [Column]) -> Reading<Self> {
        // For the error: the line that has the most columns.
        let (mut most_found, mut best_start, mut best_header) = (0, 0, StringRecord::new());
        for line in source.text.lines().filter(|line| !line.is_empty()).take(MOST_TITLE_LINES) {
            let start = source.offset_of(line);
            // A quote that never closes would make the whole text one cell.
            let limit = source.text.len().min(start + (1 << 16));
            let end = (start..=limit).rfind(|&end| source.text.is_char_boundary(end));
            let rest = &source.text[start..end.unwrap_or(start)];
            for delimiter in DELIMITERS {
                let Some(Ok(header)) = reader(rest, delimiter).records().next() else { continue };
                let headings = Vec::from_iter(header.iter().map(heading));
                let find = |column: &Column| {
                    column.names.iter().find_map(|name| headings.iter().position(|own| own == name))
                };
                let positions = Vec::from_iter(columns.iter().map(find));
                let found = positions.iter().flatten().count();
                if columns
                    .iter()
                    .zip(&positions)
                    .all(|(column, position)| position.is_some() || !column.is_required)
                {
                    let is_repeated = |&&position: &&usize| {
                        headings[position + 1..].contains(&headings[position])
                    };
                    if let Some(&position) = positions.iter().flatten().find(is_repeated) {
                        let name = &headings[position];
                        return Err(source.at_offset(
                            start,
                            format_args!("two columns are called \"{name}\"; remove or rename one"),
                        ));
                    }
                    return Ok(Self {
                        source,
                        columns,
                        delimiter,
                        start,
                        header,
                        positions,
                        decimal_mark: OnceCell::new(),
                    });
                } else if found > most_found {
                    (most_found, best_start, best_header) = (found, start, header);
                }
            }
        }
        let required =
            columns.iter().filter(|column| column.is_required).map(|column| column.names[0]);
        let lacking = required.filter(|name| best_header.iter().all(|cell| heading(cell) != *name));
        let (lacking, all) = (
            Vec::from_iter(lacking).join("\" and \""),
            Vec::from_iter(columns.iter().map(|column| column.names[0])).join(", "),
        );
        Err(source.at_offset(
            best_start,
            format_args!("no header row names the column \"{lacking}\"; the columns are {all}"),
        ))
    }

    pub fn has(&self, column: usize) -> bool {
        self.positions[column].is_some()
    }

    /// Reads each row that is not empty. Gives a note for each column that was not used.
    pub fn read(&self, mut each: impl FnMut(&Row<'_>) -> Result<()>) -> Reading<Vec<String>> {
        let (mut reader, mut cells) =
            (reader(&self.source.text[self.start..], self.delimiter), StringRecord::new());
        let is_named = |&position: &usize| !trimmed(&self.header[position]).is_empty();
        let width = (0..self.header.len()).rfind(is_named).map_or(0, |last| last + 1);
        let mut unused = Vec::from_iter(
            (0..width)
                .filter(|&position| !self.positions.contains(&Some(position)))
                .map(|position| (position, false)),
        );
        let mut comments = 0;
        for count in 0.. {
            stop::check_at(count)?;
            let offset = self.start + reader.position().byte() as usize;
            let blame = |error: Error| self.blame(offset, error);
            if !reader.read_record(&mut cells).map_err(|error| blame(Error::model(error)))? {
                break;
            }
            if cells.as_slice().bytes().any(|byte| matches!(byte, b'\n' | b'\t')) {
                let written =
                    &self.source.text[offset..self.start + reader.position().byte() as usize];
                if written.trim().contains('\n') && written.matches('"').count() % 2 == 1 {
                    return Err(blame(Error::model("a quote opens in this row and never closes")));
                }
                cells = cells.iter().map(one_line).collect();
            }
            let mut filled = cells.iter().map(trimmed).filter(|cell| !cell.is_empty());
            let Some(first) = filled.next().filter(|_| cells != self.header) else { continue };
            if first.starts_with('#') && filled.next().is_none() {
                continue;
            } else if first.starts_with("# ") {
                comments += 1;
                continue;
            }
            if let Some(extra) = cells.iter().skip(width).map(trimmed).find(|cell| !cell.is_empty())
            {
                return Err(blame(Error::model(format_args!(
                    "\"{extra}\" stands beyond the last column; name its column, or put quotes round a cell that has \"{}\" in it",
                    char::from(self.delimiter).escape_default()
                ))));
            }
            for (position, has_content) in &mut unused {
                *has_content |= cells.get(*position).is_some_and(|cell| !cell.is_empty());
            }
            each(&Row { sheet: self, cells: &cells }).map_err(blame)?;
        }
        let absent = || {
            self.columns
                .iter()
                .zip(&self.positions)
                .filter(|each| each.1.is_none())
                .map(|each| each.0.names[0])
        };
        let note = |(position, _): (usize, bool)| match trimmed(&self.header[position]) {
            "" => format!("column {} has no name, and is not used", position + 1),
            name => format!("the column \"{name}\" is not used{}", suggestion(name, absent())),
        };
        let skipped = (comments > 0)
            .then(|| format!("rows that start with \"# \" are comments, and it has {comments}"));
        Ok(unused.into_iter().filter(|each| each.1).map(note).chain(skipped).collect())
    }

    fn blame(&self, offset: usize, error: Error) -> FileError {
        let rest = self.source.text.get(offset..).unwrap_or_default();
        self.source.blame(offset + rest.len() - rest.trim_start_matches('\n').len(), error)
    }

    /// The mark that other numbers show, or else the one that goes with the
    /// delimiter, unless `text` has the other.
    fn decimal_mark(&self, text: &str) -> Option<char> {
        let shown = self.decimal_mark.get_or_init(|| {
            let mut rows =
                reader(&self.source.text[self.start..], self.delimiter).into_records().flatten();
            let numeric = || {
                self.positions
                    .iter()
                    .zip(self.columns)
                    .filter(|each| each.1.is_numeric)
                    .filter_map(|each| *each.0)
            };
            rows.find_map(|row| numeric().find_map(|position| decimal_mark_in(row.get(position)?)))
        });
        let usual = if self.delimiter == b';' { ',' } else { '.' };
        shown.or(text.contains(usual).then_some(usual))
    }
}

impl Row<'_> {
    /// `None` for an empty cell.
    pub fn text(&self, column: usize) -> Option<&str> {
        self.cells.get(self.sheet.positions[column]?).map(trimmed).filter(|cell| !cell.is_empty())
    }

    pub fn required(&self, column: usize) -> Result<&str> {
        let name = self.sheet.columns[column].names[0];
        self.text(column).ok_or_else(|| {
            Error::model(format_args!("the cell \"{name}\" is empty; fill it, or remove the row"))
        })
    }

    /// The mark that a number such as `1,234` has in this table.
    pub fn decimal_mark(&self, text: &str) -> Option<char> {
        self.sheet.decimal_mark(text)
    }

    pub fn number(&self, column: usize) -> Result<Option<Fraction>> {
        let name = self.sheet.columns[column].names[0];
        let value =
            self.text(column).map(|text| number(text, || self.decimal_mark(text))).transpose();
        value.map_err(|error| Error::model(format_args!("{name}: {error}")))
    }
}
