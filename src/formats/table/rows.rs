//! A source of rows, which knows where each stands.

use super::csv::{self, Shortcut};
use super::grid::{Grid, Provenance};
use crate::base::stop;
use crate::formats::source::{Source, first_lines, one_line};
use crate::formats::value::cell::{Cell, Doubt};
use crate::formats::value::{Content, Value};
use crate::{Error, Location, Result};

pub(super) const MOST_TITLE_LINES: usize = 100;

/// A row is known by its offset in a text, or its number in a grid. It comes as its filled cells, each with its
/// column as its position.
pub enum Rows {
    Text(Source),
    Cells(Grid),
}

/// A row that may be the header.
#[derive(Default)]
pub struct Header {
    pub row: usize,
    /// In a text, the one that it was split at.
    pub delimiter: Option<u8>,
    pub headings: Vec<String>,
    /// The error for a heading that cannot be read.
    pub flaw: Option<Error>,
}

impl Header {
    fn new(row: usize, delimiter: Option<u8>, cells: &[Value<'_>]) -> Self {
        let mut headings = vec![String::new(); cells.last().map_or(0, |last| last.position + 1)];
        let mut flaw = None;
        for value in cells {
            let Content::Cell(cell) = &value.content else { continue };
            headings[value.position] = one_line(&cell.to_string());
            if matches!(cell, Cell::Error(_) | Cell::Doubtful(Doubt::Uncalculated)) {
                flaw = flaw.or(value.name().err());
            }
        }
        Self { row, delimiter, headings, flaw }
    }
}

impl Rows {
    /// What notes call it.
    pub fn name(&self) -> Option<String> {
        match self {
            Self::Text(source) => source.name.clone(),
            Self::Cells(Grid { provenance: Provenance::Sheet { file, sheet }, .. }) => {
                Some(format!("{file}, sheet {sheet}"))
            }
            Self::Cells(_) => None,
        }
    }

    /// What had to be guessed or left out to get at the rows.
    pub fn notes(&self) -> &[String] {
        match self {
            Self::Text(source) => &source.notes,
            Self::Cells(grid) => &grid.notes,
        }
    }

    /// Whether it may have a title and comments, as one that a person has laid out.
    pub fn is_file(&self) -> bool {
        !matches!(self, Self::Cells(Grid { provenance: Provenance::Program(_), .. }))
    }

    pub fn headers(&self) -> Box<dyn Iterator<Item = Header> + '_> {
        match self {
            Self::Text(source) => {
                let lines = first_lines(&source.text)
                    .filter(|line| !line.is_empty())
                    .take(MOST_TITLE_LINES);
                Box::new(lines.map(|line| source.offset_of(line)).flat_map(|row| {
                    csv::DELIMITERS.map(|delimiter| {
                        Header::new(
                            row,
                            Some(delimiter),
                            &csv::first_row(&source.text[row..], delimiter),
                        )
                    })
                }))
            }
            Self::Cells(grid) => {
                let most = if self.is_file() { MOST_TITLE_LINES } else { 1 };
                Box::new(grid.rows(0).take(most).map(|(row, cells)| Header::new(row, None, &cells)))
            }
        }
    }

    /// Visits the rows below the header, while `each` asks for more.
    pub fn visit(
        &self,
        header: &Header,
        each: impl FnMut(usize, &[Value<'_>]) -> Result<bool>,
    ) -> Result<()> {
        self.visit_with(header, None, each)
    }

    /// The same for the rows that the shortcut leaves.
    pub fn visit_with(
        &self,
        header: &Header,
        shortcut: Option<Shortcut<'_>>,
        mut each: impl FnMut(usize, &[Value<'_>]) -> Result<bool>,
    ) -> Result<()> {
        let mut below = |row, cells: &[Value<'_>]| match row == header.row {
            true => Ok(true),
            false => each(row, cells).map_err(|error| self.blame(row, error)),
        };
        match self {
            Self::Text(source) => csv::visit(
                &source.text,
                header.row,
                header.delimiter.unwrap_or(b','),
                shortcut,
                &mut below,
            )
            .map_err(|error| source.locate(error)),
            Self::Cells(grid) => {
                for (row, cells) in grid.rows(header.row) {
                    stop::check_at(row)?;
                    if !below(row, &cells)? {
                        break;
                    }
                }
                Ok(())
            }
        }
    }

    /// Points a fault of the model at a row, and at the cell that it is marked with.
    pub fn blame(&self, row: usize, error: Error) -> Error {
        let (error, column) = error.unmarked();
        match (self.location(row, column), self) {
            _ if !error.is_of_model() => error,
            (Some(location), _) => error.found_at(location),
            (None, Self::Cells(Grid { provenance: Provenance::Program(noun), .. })) if row > 0 => {
                error.within(format_args!("{noun} {row}"))
            }
            (None, _) => error,
        }
    }

    /// `None` for the rows of a program.
    pub fn location(&self, row: usize, column: Option<usize>) -> Option<Location> {
        match self {
            Self::Text(source) => Some(source.location_of(row)),
            Self::Cells(Grid { provenance: Provenance::Sheet { file, sheet }, .. }) => {
                Some(Location {
                    file: Some(file.clone()),
                    sheet: Some(sheet.clone()),
                    line: row + 1,
                    column: column.map_or(0, |column| column + 1),
                    ..Location::default()
                })
            }
            Self::Cells(_) => None,
        }
    }

    pub(super) fn grid(&self) -> Option<&Grid> {
        if let Self::Cells(grid) = self { Some(grid) } else { None }
    }
}
