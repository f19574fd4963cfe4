//! Typed cells in memory: a sheet of a workbook, or the rows that a program has passed.

use std::ops::RangeInclusive;
use std::sync::Arc;

use crate::base::limit::graph_limit;
use crate::base::memory::push;
use crate::base::stop;
use crate::formats::value::cell::{Cell, Doubt};
use crate::formats::value::{Content, Value};
use crate::graph::model::names::Texts;
use crate::{Error, Limit, Result};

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
    /// The texts that the sheets of a workbook refer to by number.
    pub shared: Arc<Texts>,
    pub blocks: Vec<Block>,
    /// In increasing order.
    pub hidden_rows: Vec<usize>,
    /// The columns in which a number's format shows a unit, and the seconds of that.
    pub units: Vec<(usize, i64)>,
    cells: Vec<Stored>,
    texts: Texts,
    others: Vec<Value<'static>>,
}

/// Cells that are merged, or that one formula fills.
pub struct Block {
    pub rows: RangeInclusive<usize>,
    pub columns: RangeInclusive<usize>,
    /// Otherwise they are a formula's that has not been calculated.
    pub is_merged: bool,
}

struct Stored {
    row: u32,
    column: u32,
    content: Packed,
}

enum Packed {
    Whole(i32),
    Text(u32),
    Shared(u32),
    Other(u32),
}

impl Grid {
    pub fn new(provenance: Provenance) -> Self {
        let (notes, shared, blocks, hidden_rows, units, cells, texts, others) = Default::default();
        Self { provenance, notes, shared, blocks, hidden_rows, units, cells, texts, others }
    }

    /// The number of filled cells.
    pub fn len(&self) -> usize {
        self.cells.len()
    }

    /// Cells come row by row, and from left to right. Both count from 0.
    pub fn add(&mut self, row: u32, column: u32, value: Value<'static>) -> Result<()> {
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
        self.store(Stored { row, column, content })
    }

    /// [`Self::add`] for one of the shared texts. False if there is no such text.
    pub fn add_shared(&mut self, row: u32, column: u32, index: u32) -> Result<bool> {
        match self.shared.get(index as usize) {
            None => Ok(false),
            Some("") => Ok(true),
            Some(_) => {
                self.store(Stored { row, column, content: Packed::Shared(index) }).map(|()| true)
            }
        }
    }

    fn store(&mut self, cell: Stored) -> Result<()> {
        stop::check_at(self.cells.len())?;
        let most = 4 * graph_limit();
        if self.cells.len() == most {
            return Err(Error::past(
                Limit::Graph,
                most,
                format_args!("the table has more than the limit of {most} cells"),
            ));
        }
        Ok(push(&mut self.cells, cell)?)
    }

    /// What a cell of the block shows: in a merged one, that of its first row.
    pub fn in_block(&self, block: &Block, column: usize) -> Option<Value<'_>> {
        let corner = (*block.rows.start(), *block.columns.start());
        let found = self
            .cells
            .binary_search_by_key(&corner, |cell| (cell.row as usize, cell.column as usize));
        let doubtful = |doubt| Value::new(Content::Cell(Cell::Doubtful(doubt)), column);
        match block.is_merged {
            true if column == corner.1 => Some(self.unpacked(&self.cells[found.ok()?])),
            true => found.is_ok().then(|| doubtful(Doubt::Merged)),
            false => Some(doubtful(Doubt::Uncalculated)),
        }
    }

    /// Each row from this one on that is not empty: its number, and its filled cells.
    pub fn rows(&self, first: usize) -> impl Iterator<Item = (usize, Vec<Value<'_>>)> {
        let cells = &self.cells[self.cells.partition_point(|cell| (cell.row as usize) < first)..];
        let rows = cells.chunk_by(|a, b| a.row == b.row);
        rows.map(|row| (row[0].row as usize, row.iter().map(|cell| self.unpacked(cell)).collect()))
    }

    fn unpacked(&self, cell: &Stored) -> Value<'_> {
        let text = |text: Option<_>| Content::Cell(Cell::in_table(text.unwrap_or("")));
        let content = match cell.content {
            Packed::Whole(whole) => Content::Cell(Cell::Number(i64::from(whole).into())),
            Packed::Text(index) => text(self.texts.get(index as usize)),
            Packed::Shared(index) => text(self.shared.get(index as usize)),
            Packed::Other(index) => self.others[index as usize].content.clone(),
        };
        Value::new(content, cell.column as usize)
    }
}
