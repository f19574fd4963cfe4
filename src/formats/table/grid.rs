//! Typed cells in memory: a sheet of a workbook, or the rows that a program has passed.

use crate::Result;
use crate::base::memory::push;
use crate::base::stop;
use crate::formats::value::cell::Cell;
use crate::formats::value::{Content, Value};
use crate::graph::model::names::Texts;

pub enum Provenance {
    Sheet {
        file: String,
        sheet: String,
    },
    /// With what a row stands for, such as "order". The first row is the header.
    #[cfg_attr(not(feature = "python"), expect(dead_code))]
    Program(&'static str),
}

/// Only the filled cells are stored, and the usual ones in few bytes, since there can be millions.
pub struct Grid {
    pub provenance: Provenance,
    pub notes: Vec<String>,
    cells: Vec<Stored>,
    texts: Texts,
    others: Vec<Value<'static>>,
}

struct Stored {
    row: u32,
    column: u32,
    content: Packed,
}

enum Packed {
    Whole(i32),
    Text(u32),
    Other(u32),
}

impl Grid {
    pub fn new(provenance: Provenance) -> Self {
        let (notes, cells, texts, others) = Default::default();
        Self { provenance, notes, cells, texts, others }
    }

    pub fn is_empty(&self) -> bool {
        self.cells.is_empty()
    }

    /// Cells come row by row, and from left to right. Both count from 0.
    pub fn add(&mut self, row: u32, column: u32, value: Value<'static>) -> Result<()> {
        stop::check_at(self.cells.len())?;
        let content = match &value.content {
            Content::Cell(Cell::Empty) => return Ok(()),
            Content::Cell(Cell::Text(text)) if text.is_empty() => return Ok(()),
            Content::Cell(Cell::Text(text)) => {
                self.texts.put(self.texts.len(), text)?;
                Packed::Text(self.texts.len() as u32 - 1)
            }
            Content::Cell(Cell::Number(number))
                if number.denominator() == 1 && i32::try_from(number.numerator()).is_ok() =>
            {
                Packed::Whole(number.numerator() as i32)
            }
            _ => {
                push(&mut self.others, value)?;
                Packed::Other(self.others.len() as u32 - 1)
            }
        };
        Ok(push(&mut self.cells, Stored { row, column, content })?)
    }

    /// Each row from this one on that is not empty: its number, and its filled cells.
    pub fn rows(&self, first: usize) -> impl Iterator<Item = (usize, Vec<Value<'_>>)> {
        let cells = &self.cells[self.cells.partition_point(|cell| (cell.row as usize) < first)..];
        let rows = cells.chunk_by(|a, b| a.row == b.row);
        rows.map(|row| (row[0].row as usize, row.iter().map(|cell| self.unpacked(cell)).collect()))
    }

    fn unpacked(&self, cell: &Stored) -> Value<'_> {
        let content = match cell.content {
            Packed::Whole(whole) => Content::Cell(Cell::Number(i64::from(whole).into())),
            Packed::Text(index) => {
                Content::Cell(Cell::text(self.texts.get(index as usize).unwrap_or_default()))
            }
            Packed::Other(index) => self.others[index as usize].content.clone(),
        };
        Value::new(content, cell.column as usize)
    }
}
