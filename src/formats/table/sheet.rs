//! A table with named columns. Its header is the first row that has the required names, and what stands
//! above that is a title.

use std::borrow::Cow;
use std::cell::OnceCell;

use super::rows::{Header, Rows};
use crate::error::suggestion;
use crate::formats::source::about;
use crate::formats::value::Value;
use crate::formats::value::number::{DecimalMark, decimal_mark_in};
use crate::{Error, Result};

/// A column goes by any of its names. Messages use the first.
#[derive(Clone, Copy)]
pub struct Column {
    pub names: &'static [&'static str],
    pub is_required: bool,
    pub is_numeric: bool,
}

impl Column {
    pub const fn of_names(names: &'static [&'static str]) -> Self {
        Self { names, is_required: false, is_numeric: false }
    }

    pub const fn of_numbers(names: &'static [&'static str]) -> Self {
        Self { is_numeric: true, ..Self::of_names(names) }
    }

    pub const fn required(self) -> Self {
        Self { is_required: true, ..self }
    }
}

/// `Holding_Time (min)` is `holding time`.
pub fn plain_heading(heading: &str) -> String {
    let name = heading.split(['(', '[']).next().unwrap_or_default().to_lowercase();
    Vec::from_iter(name.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty()))
        .join(" ")
}

pub struct Sheet<'a> {
    rows: &'a Rows,
    columns: &'a [Column],
    header: Header,
    /// Where each column stands in a row.
    positions: Vec<Option<usize>>,
    decimal_mark: OnceCell<Option<char>>,
}

pub struct Row<'r, 'a> {
    /// For [`Rows::blame`].
    pub number: usize,
    pub decimal_mark: DecimalMark<'r>,
    sheet: &'r Sheet<'r>,
    cells: &'r [Value<'a>],
}

impl<'a> Sheet<'a> {
    pub fn open(rows: &'a Rows, columns: &'a [Column]) -> Result<Self> {
        let lacking = |positions: &[Option<usize>]| {
            let absent = columns
                .iter()
                .zip(positions)
                .filter(|(column, position)| column.is_required && position.is_none());
            Vec::from_iter(absent.map(|(column, _)| column.names[0]))
        };
        // For the error: the row that has the most columns.
        let (mut best_row, mut best) = (0, vec![None; columns.len()]);
        for header in rows.headers() {
            let headings =
                Vec::from_iter(header.headings.iter().map(|heading| plain_heading(heading)));
            let find = |column: &Column| {
                column.names.iter().find_map(|name| headings.iter().position(|own| own == name))
            };
            let positions = Vec::from_iter(columns.iter().map(find));
            if lacking(&positions).is_empty() {
                let is_repeated =
                    |&&position: &&usize| headings[position + 1..].contains(&headings[position]);
                if let Some(&position) = positions.iter().flatten().find(is_repeated) {
                    let error = Error::model(format_args!(
                        "two columns are called \"{}\"",
                        headings[position]
                    ));
                    return Err(rows.blame(header.row, error.advising("remove or rename one")));
                }
                return Ok(Self {
                    rows,
                    columns,
                    header,
                    positions,
                    decimal_mark: OnceCell::new(),
                });
            } else if positions.iter().flatten().count() > best.iter().flatten().count() {
                (best_row, best) = (header.row, positions);
            }
        }
        let error = Error::model(format_args!(
            "no header row names the column \"{}\"",
            lacking(&best).join("\" and \"")
        ));
        let all = Vec::from_iter(columns.iter().map(|column| column.names[0])).join(", ");
        Err(rows.blame(best_row, error.advising(format_args!("the columns are {all}"))))
    }

    pub fn has(&self, column: usize) -> bool {
        self.positions[column].is_some()
    }

    /// For a table that has no row of this kind.
    pub fn lacks(&self, what: &str) -> Error {
        let error = Error::model(format_args!("the table has no {what} under its header"));
        self.rows.blame(self.header.row, error)
    }

    /// Reads each row that is not empty. Gives the notes of the source, and one for each column that was not used.
    pub fn read(&self, mut each: impl FnMut(&Row<'_, '_>) -> Result<()>) -> Result<Vec<String>> {
        let headings = &self.header.headings;
        let width =
            headings.iter().rposition(|heading| !heading.is_empty()).map_or(0, |last| last + 1);
        let (mut has_content, mut comments) = (vec![false; width], 0);
        self.rows.visit(&self.header, |number, cells| {
            let first = cells
                .first()
                .and_then(Value::text)
                .filter(|_| self.rows.is_file())
                .unwrap_or_default();
            if cells.is_empty()
                || self.is_header(cells)
                || first.starts_with('#') && cells.len() == 1
            {
                return Ok(true);
            } else if first.starts_with("# ") {
                comments += 1;
                return Ok(true);
            }
            for cell in cells {
                *has_content
                    .get_mut(cell.position)
                    .ok_or_else(|| self.beyond_last_column(cell))? = true;
            }
            each(&Row { number, decimal_mark: &|text| self.decimal_mark(text), sheet: self, cells })
                .map(|()| true)
        })?;
        let unused = (0..width)
            .filter(|&position| has_content[position] && !self.positions.contains(&Some(position)));
        let skipped = (comments > 0)
            .then(|| format!("rows that start with \"# \" are comments, and it has {comments}"));
        let own =
            unused.map(|position| self.unused(position)).chain(skipped).map(|note| self.note(note));
        Ok(self.rows.notes().iter().cloned().chain(own).collect())
    }

    pub fn note(&self, note: impl std::fmt::Display) -> String {
        about(self.rows.name().as_deref(), note)
    }

    /// A long export may repeat its header on each page.
    fn is_header(&self, cells: &[Value<'_>]) -> bool {
        let headings = self.header.headings.iter().enumerate().filter(|each| !each.1.is_empty());
        let headings = headings.map(|(position, heading)| (position, Some(&heading[..])));
        self.rows.is_file() && headings.eq(cells.iter().map(|cell| (cell.position, cell.text())))
    }

    fn beyond_last_column(&self, cell: &Value<'_>) -> Error {
        let text = cell.cell("").map(ToString::to_string).unwrap_or_default();
        let error = cell.refuse(format_args!("\"{text}\" stands beyond the last column"));
        match self.header.delimiter.map(|delimiter| char::from(delimiter).escape_default()) {
            Some(mark) => error.advising(format_args!(
                "name its column, or put quotes round a cell that has \"{mark}\" in it"
            )),
            None => error.advising("name its column"),
        }
    }

    fn unused(&self, position: usize) -> String {
        let absent = self.columns.iter().zip(&self.positions).filter(|each| each.1.is_none());
        match &self.header.headings[position][..] {
            "" => format!("column {} has no name, and is not used", position + 1),
            name => format!(
                "the column \"{name}\" is not used{}",
                suggestion(name, absent.map(|each| each.0.names[0]))
            ),
        }
    }

    /// The mark that other numbers in text show, or else the one that goes with the delimiter, unless `text`
    /// has the other.
    fn decimal_mark(&self, text: &str) -> Option<char> {
        let shown = self.decimal_mark.get_or_init(|| {
            let is_numeric = |cell: &&Value<'_>| {
                self.positions
                    .iter()
                    .zip(self.columns)
                    .any(|(position, column)| column.is_numeric && *position == Some(cell.position))
            };
            let mut mark = None;
            // A row that cannot be read is refused when its turn comes.
            let _ = self.rows.visit(&self.header, |_, cells| {
                mark =
                    cells.iter().filter(is_numeric).find_map(|cell| decimal_mark_in(cell.text()?));
                Ok(mark.is_none())
            });
            mark
        });
        let usual = if self.header.delimiter == Some(b';') { ',' } else { '.' };
        shown.or(text.contains(usual).then_some(usual))
    }
}

impl<'r, 'a> Row<'r, 'a> {
    /// `None` for an empty cell.
    pub fn get(&self, column: usize) -> Option<&'r Value<'a>> {
        let position = self.sheet.positions[column]?;
        self.cells.iter().find(|cell| cell.position == position)
    }

    pub fn required(&self, column: usize) -> Result<&'r Value<'a>> {
        self.get(column).ok_or_else(|| {
            let name = self.sheet.columns[column].names[0];
            let error = Error::model(format_args!("the cell \"{name}\" is empty"))
                .advising("fill it, or remove the row");
            self.sheet.positions[column].into_iter().fold(error, Error::at)
        })
    }

    pub fn name(&self, column: usize) -> Result<Option<Cow<'r, str>>> {
        self.get(column).map(Value::name).transpose()
    }
}
