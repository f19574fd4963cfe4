//! The cells of one sheet.

use super::Workbook;
use super::archive::{Archive, Step, Tag, damaged, is_true};
use super::strings::Runs;
use super::styles::Style;
use crate::Result;
use crate::base::memory::push;
use crate::formats::source::cannot_read;
use crate::formats::table::MOST_COLUMNS;
use crate::formats::table::grid::{Block, Grid, Provenance};
use crate::formats::value::cell::{Cell, Doubt};
use crate::formats::value::time::{DAY, Form, Spelling, Time};
use crate::formats::value::{Value, check_length, float};
use crate::graph::Fraction;

/// What a cell says of its text.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Stored {
    #[default]
    Number,
    Shared,
    Text,
    Truth,
    Error,
}

/// The cell that is being read.
#[derive(Default)]
struct Draft {
    stored: Stored,
    style: Style,
    is_formula: bool,
    has_value: bool,
    /// The cells that its formula fills, if there are several.
    array: Option<Block>,
}

struct Reader<'a> {
    file: &'a str,
    workbook: &'a Workbook,
    grid: Grid,
    /// From 0. A file need not state them where they follow one another.
    row: Option<u32>,
    next_column: u32,
    draft: Draft,
    runs: Runs,
}

/// The row and the column of `B7`, from 0.
fn address(text: &str) -> Option<(u32, u32)> {
    let (letters, digits) =
        text.split_at(text.find(|c: char| !c.is_ascii_alphabetic()).filter(|&at| at <= 3)?);
    let column = letters
        .bytes()
        .fold(0, |sum, letter| 26 * sum + u32::from(letter.to_ascii_uppercase() - b'A') + 1);
    Some((digits.parse::<u32>().ok()?.checked_sub(1)?, column.checked_sub(1)?))
}

fn block(range: &str, is_merged: bool) -> Option<Block> {
    let (first, last) = range.split_once(':')?;
    let ((top, left), (bottom, right)) = (address(first)?, address(last)?);
    Some(Block {
        rows: top as usize..=bottom as usize,
        columns: left as usize..=right as usize,
        is_merged,
    })
}

/// The sheet, up to so many rows that are not empty.
pub fn grid_of(
    archive: &mut Archive<'_>,
    workbook: &Workbook,
    (sheet, path): &(String, String),
    most_rows: usize,
) -> Result<Grid> {
    let mut grid = Grid::new(Provenance::Sheet { file: archive.name.into(), sheet: sheet.clone() });
    grid.shared = workbook.texts.clone();
    let (draft, runs) = Default::default();
    let mut reader =
        Reader { file: archive.name, workbook, grid, row: None, next_column: 0, draft, runs };
    let (mut rows, mut cells) = (0, 0);
    archive.walk(path, &mut |step| {
        match step {
            Step::Open("row", tag) => reader.open_row(tag)?,
            Step::Close("row") if cells < reader.grid.len() => {
                (rows, cells) = (rows + 1, reader.grid.len())
            }
            Step::Open("c", tag) => reader.open_cell(tag)?,
            Step::Close("c") => reader.close_cell()?,
            Step::Open("f", tag) => {
                let [kind, range] = tag.get(["t", "ref"]);
                reader.draft.is_formula = true;
                reader.draft.array = block(&range, false).filter(|_| kind == "array");
            }
            Step::Open("mergeCell", tag) => reader.add_block(block(&tag.get(["ref"])[0], true))?,
            step => {
                reader.draft.has_value |= matches!(step, Step::Open("v" | "is", _));
                reader.runs.take(&step, reader.file)?;
            }
        }
        Ok(rows < most_rows)
    })?;
    Ok(reader.grid)
}

impl Reader<'_> {
    fn add_block(&mut self, block: Option<Block>) -> Result<()> {
        check_length(self.grid.blocks.len(), "merged ranges")?;
        Ok(block.map_or(Ok(()), |block| push(&mut self.grid.blocks, block))?)
    }

    /// Cells come row by row, and from left to right.
    fn move_to(&mut self, row: u32, column: u32) -> Result<()> {
        if (Some(row), column) < (self.row, self.next_column) || column as usize >= MOST_COLUMNS {
            return Err(
                cannot_read(self.file, "its cells are out of order").advising("save it again")
            );
        }
        (self.row, self.next_column) = (Some(row), column);
        Ok(())
    }

    fn open_row(&mut self, tag: Tag<'_>) -> Result<()> {
        let [number, is_hidden] = tag.get(["r", "hidden"]);
        let next = self.row.map_or(0, |row| row.saturating_add(1));
        let row = number.parse::<u32>().map_or(next, |number| number.saturating_sub(1));
        if self.row != Some(row) {
            self.move_to(row, 0)?;
        }
        if is_true(&is_hidden) {
            push(&mut self.grid.hidden_rows, row as usize)?;
        }
        Ok(())
    }

    fn open_cell(&mut self, tag: Tag<'_>) -> Result<()> {
        let [place, stored, style] = tag.get(["r", "t", "s"]);
        let (row, column) = address(&place).unwrap_or((self.row.unwrap_or(0), self.next_column));
        self.move_to(row, column)?;
        let stored = match &*stored {
            "" | "n" => Stored::Number,
            "s" => Stored::Shared,
            "b" => Stored::Truth,
            "e" => Stored::Error,
            _ => Stored::Text,
        };
        let style =
            self.workbook.styles.get(style.parse().unwrap_or(0)).copied().unwrap_or_default();
        self.draft = Draft { stored, style, ..Draft::default() };
        self.runs.text.clear();
        Ok(())
    }

    /// Scripts store no value beside a formula, or else 0, and ask for all to be calculated on opening.
    fn is_uncalculated(&self) -> bool {
        let Draft { stored, is_formula, has_value, .. } = self.draft;
        is_formula
            && match self.runs.text.trim() {
                "" => stored != Stored::Text || !has_value || self.workbook.is_scripted,
                "0" | "0.0" => stored != Stored::Shared && self.workbook.is_scripted,
                _ => false,
            }
    }

    fn close_cell(&mut self) -> Result<()> {
        let (row, column) = (self.row.unwrap_or(0), self.next_column);
        self.next_column += 1;
        let text = self.runs.text.trim();
        let cell = match self.draft.stored {
            _ if self.is_uncalculated() => {
                let array = self.draft.array.take();
                self.add_block(array)?;
                Cell::Doubtful(Doubt::Uncalculated)
            }
            _ if text.is_empty() => Cell::Empty,
            Stored::Shared => {
                let is_known =
                    self.grid.add_shared(row, column, text.parse().unwrap_or(u32::MAX))?;
                return if is_known { Ok(()) } else { Err(damaged(self.file)) };
            }
            Stored::Text => Cell::text(self.runs.plain()),
            Stored::Truth => Cell::Truth(is_true(text)),
            Stored::Error => Cell::Error(self.runs.plain().into()),
            Stored::Number => {
                if let Style::Counted(unit) = self.draft.style
                    && self.grid.units.iter().all(|known| known.0 != column as usize)
                {
                    self.grid.units.push((column as usize, unit));
                }
                self.number(text).unwrap_or_else(|| Cell::text(self.runs.plain()))
            }
        };
        self.grid.add(row, column, Value::of(cell))
    }

    fn number(&self, text: &str) -> Option<Cell<'static>> {
        let style = self.draft.style;
        if matches!(style, Style::Elapsed | Style::Clock | Style::Date) {
            return self.time(text.parse().ok()?).map(Cell::Time);
        }
        let value = text
            .parse::<i64>()
            .map(Fraction::from)
            .ok()
            .or_else(|| float::in_cell(text.parse().ok()?))?;
        Some(match style {
            // Excel cuts what is typed to 15 digits.
            _ if value.denominator() == 1
                && value.numerator().abs() >= 10i128.pow(15)
                && self.may_be_cut(text) =>
            {
                Cell::Doubtful(Doubt::Rounded(value))
            }
            Style::Whole if self.workbook.is_scripted && value != Fraction::ZERO => {
                Cell::Doubtful(Doubt::Days(value))
            }
            Style::Counted(unit) if self.workbook.has_several_units => Cell::Time(Time {
                value: (value * unit).ok()?,
                form: Form::Duration(unit),
                precision: DAY,
            }),
            _ => Cell::Number(value),
        })
    }

    /// Whether a long whole number may have lost digits: a script writes 16, and a spreadsheet 15.
    fn may_be_cut(&self, text: &str) -> bool {
        text.len() > 16
            || text.contains(['e', 'E'])
            || !self.workbook.is_scripted && text.ends_with('0')
    }

    fn time(&self, days: f64) -> Option<Time> {
        /// Less than so many days with no year shown is a duration, and no date of 1900.
        const MOST_DAYS: f64 = 1000.0;
        let exact = Some(days * DAY as f64).filter(|seconds| seconds.abs() < 1e12)?;
        let is_date = match self.draft.style {
            Style::Date => days >= 1.0,
            Style::Clock => days >= MOST_DAYS,
            _ => false,
        };
        // To the nearest second, unless the parts of one are no noise of a formula.
        let milliseconds = (1000.0 * exact).round();
        let seconds = match !is_date && (1000.0 * exact - milliseconds).abs() < 1e-4 {
            true => Fraction::reduced(milliseconds as i128, 1000),
            false => Fraction::from(exact.round() as i64),
        };
        if !is_date {
            return Some(Time::to_the_minute(seconds, Form::Clock));
        }
        // The days up to 1970. Counting from 1900, Excel has a 29 February that never was.
        let epoch =
            if self.workbook.counts_from_1904 { 24_107 } else { 25_569 - i64::from(days < 60.0) };
        let date =
            Time::to_the_minute((seconds - epoch * DAY).ok()?, Form::Calendar(Spelling::ISO));
        Some(if date.value.numerator() % i128::from(DAY) == 0 {
            Time { precision: DAY, ..date }
        } else {
            date
        })
    }
}
