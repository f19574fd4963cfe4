//! A table with named columns. Its header is the first row that has the required names, and what stands
//! above that is a title.

use std::borrow::Cow;
use std::cell::OnceCell;

use super::column::{Column, ColumnUnit, Kind, plain_heading};
use super::csv::Shortcut;
use super::grid::Block;
use super::row::{Layout, Row};
use super::rows::{Header, Rows};
use crate::base::memory::{collected, push};
use crate::error::suggestion;
use crate::formats::source::about;
use crate::formats::value::Value;
use crate::formats::value::number::decimal_mark_in;
use crate::{Error, Result};

/// What a last row is that looks like one of totals.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum LastRow {
    Totals,
    /// It has the label, but also all that any row needs, and no sums. It counts if it can be read.
    Labelled,
}

pub struct Sheet<'a> {
    pub(super) rows: &'a Rows,
    pub(super) header: Header,
    layout: Layout<'a>,
    decimal_mark: OnceCell<Option<char>>,
}

impl<'a> Sheet<'a> {
    pub fn open(rows: &'a Rows, columns: &'a [Column<'a>]) -> Result<Self> {
        let lacking = |positions: &[Option<usize>]| {
            let absent = columns
                .iter()
                .zip(positions)
                .filter(|(column, position)| column.is_required && position.is_none());
            Vec::from_iter(absent.map(|(column, _)| column.heading.unwrap_or(column.names[0])))
        };
        // For the error: the row that has the most columns.
        let (mut best_row, mut best) = (0, vec![None; columns.len()]);
        for header in rows.headers() {
            let headings =
                Vec::from_iter(header.headings.iter().map(|heading| plain_heading(heading)));
            let named = Vec::from_iter(columns.iter().map(|own| own.named_in(&header.headings)));
            let free = |name: &&str| {
                headings.iter().position(|own| own == name).filter(|&at| !named.contains(&Some(at)))
            };
            let find = |(column, named): (&Column, &Option<usize>)| {
                named.or_else(|| column.names.iter().find_map(free))
            };
            let positions = Vec::from_iter(columns.iter().zip(&named).map(find));
            if let Some(&position) = named
                .iter()
                .flatten()
                .find(|&&position| named.iter().filter(|&&own| own == Some(position)).count() > 1)
            {
                let heading = &header.headings[position];
                let error = Error::model(format_args!("\"{heading}\" is named for two columns"));
                return Err(rows.blame(header.row, error.advising("give each its own heading")));
            }
            if lacking(&positions).is_empty() {
                if let Some(flaw) = header.flaw {
                    return Err(rows.blame(header.row, flaw));
                }
                let is_repeated = |&&position: &&usize| {
                    // A heading that the user has named may differ from another by its brackets alone.
                    let is_exact = |own: &Column| own.heading == Some(&header.headings[position]);
                    let all =
                        if columns.iter().any(is_exact) { &header.headings } else { &headings };
                    all[position + 1..].contains(&all[position])
                };
                if let Some(&position) = positions.iter().flatten().find(is_repeated) {
                    let error = Error::model(format_args!(
                        "two columns are called \"{}\"",
                        headings[position]
                    ));
                    return Err(rows.blame(header.row, error.advising("remove or rename one")));
                }
                let unit_at = |position: usize| {
                    let shown = rows
                        .grid()
                        .and_then(|grid| grid.units.iter().find(|each| each.0 == position));
                    shown.map_or_else(
                        || ColumnUnit::of(&header.headings[position]),
                        |each| ColumnUnit::Known(each.1),
                    )
                };
                let units = positions
                    .iter()
                    .map(|position| position.map(unit_at).unwrap_or_default())
                    .collect();
                let layout = Layout { columns, positions, units, long_decimal: OnceCell::new() };
                return Ok(Self { rows, header, layout, decimal_mark: OnceCell::new() });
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
        self.layout.positions[column].is_some()
    }

    /// The unit that a column's heading has in brackets, or that the format of its numbers shows.
    pub fn unit_of(&self, column: usize) -> ColumnUnit {
        self.layout.units[column]
    }

    pub(super) fn lacks_required(&self, cells: &[Value<'_>]) -> bool {
        let mut required = self
            .layout
            .columns
            .iter()
            .zip(&self.layout.positions)
            .filter(|each| each.0.is_required);
        required.any(|(_, &position)| cells.iter().all(|cell| Some(cell.position) != position))
    }

    /// Whether it has one column, and a blank cell between these two rows. An empty line of a text is none.
    pub fn has_gap(&self, above: usize, row: usize) -> bool {
        self.header.headings.iter().filter(|heading| !heading.is_empty()).count() == 1
            && match self.rows {
                Rows::Text(source) => source.text[above..row].lines().any(|line| line == "\"\""),
                Rows::Cells(grid) => {
                    row > above + 1
                        && grid.rows(above + 1).next().is_some_and(|next| next.0 > above + 1)
                }
            }
    }

    pub(super) fn kind_at(&self, position: usize) -> Option<Kind> {
        Some(
            self.layout.columns
                [self.layout.positions.iter().position(|&own| own == Some(position))?]
            .kind,
        )
    }

    /// For a table that has no row of this kind.
    pub fn lacks(&self, what: &str) -> Error {
        let error = Error::model(format_args!("the table has no {what} under its header"));
        self.rows.blame(self.header.row, error)
    }

    /// Reads each row that is not empty. Gives the notes of the source, and one for each column that was not used.
    pub fn read(&self, each: impl FnMut(&Row<'_, '_>) -> Result<()>) -> Result<Vec<String>> {
        self.read_with(None, each)
    }

    /// In a text: its delimiter, and the column at each position of a row.
    pub fn text_layout(&self) -> Option<(u8, Vec<Option<usize>>)> {
        let column_at =
            |position| self.layout.positions.iter().position(|&own| own == Some(position));
        Some((self.header.delimiter?, (0..self.header.headings.len()).map(column_at).collect()))
    }

    /// [`Self::read`], for the rows that the shortcut leaves.
    pub fn read_with(
        &self,
        shortcut: Option<Shortcut<'_>>,
        mut each: impl FnMut(&Row<'_, '_>) -> Result<()>,
    ) -> Result<Vec<String>> {
        let headings = &self.header.headings;
        let width =
            headings.iter().rposition(|heading| !heading.is_empty()).map_or(0, |last| last + 1);
        let (mut has_content, mut comments, mut last_row) = (vec![false; width], 0, None);
        let (blocks, mut hidden) = (self.blocks()?, Vec::new());
        self.rows.visit_with(&self.header, shortcut, |number, cells| {
            if self.is_comment(cells) || self.is_header(cells) {
                comments += usize::from(cells.len() > 1 && self.is_comment(cells));
                return Ok(true);
            }
            let cells_shown = &self.as_shown(number, cells, &blocks);
            let mut take = || {
                for cell in cells {
                    *has_content
                        .get_mut(cell.position)
                        .ok_or_else(|| self.beyond_last_column(cell))? = true;
                }
                each(&Row {
                    number,
                    decimal_mark: &|text| self.decimal_mark(text),
                    layout: &self.layout,
                    cells: cells_shown,
                })
            };
            last_row = self.last_row(number, cells_shown);
            match (last_row != Some(LastRow::Totals)).then(&mut take) {
                Some(Err(error)) if last_row.is_none() || !error.is_of_model() => {
                    return Err(error);
                }
                Some(Err(_)) => last_row = Some(LastRow::Totals),
                _ => {}
            }
            if self.rows.grid().is_some_and(|grid| grid.hidden_rows.binary_search(&number).is_ok())
            {
                push(&mut hidden, number + 1)?;
            }
            Ok(true)
        })?;
        let unused = (0..width).filter(|&position| {
            has_content[position] && !self.layout.positions.contains(&Some(position))
        });
        let remarks = [
            (comments > 0).then(|| {
                format!("rows that start with \"# \" are comments, and it has {comments}")
            }),
            last_row.map(|kind| match kind {
                LastRow::Totals => "the last row has totals, and is left out".into(),
                LastRow::Labelled => {
                    "the last row counts like the others; if it has totals, delete it".into()
                }
            }),
            hidden_note(&hidden),
        ];
        let own = unused.map(|position| self.unused(position)).chain(remarks.into_iter().flatten());
        let own = own.map(|note| self.note(note)).chain(self.long_decimal_note());
        Ok(self.rows.notes().iter().cloned().chain(own).collect())
    }

    /// For each column that is used and meets a block: its position, and those blocks from the top down.
    fn blocks(&self) -> Result<Vec<(usize, Vec<&'a Block>)>> {
        let (all, mut columns) =
            (self.rows.grid().map_or(&[][..], |grid| &grid.blocks), Vec::new());
        for &position in self.layout.positions.iter().flatten() {
            let meets = |block: &&Block| {
                block.columns.contains(&position) && *block.rows.start() > self.header.row
            };
            let mut own = collected(all.iter().filter(meets))?;
            own.sort_unstable_by_key(|block| *block.rows.start());
            columns.extend((!own.is_empty()).then_some((position, own)));
        }
        Ok(columns)
    }

    /// The row, with what blocks show in it. A row that has nothing of its own is not made up from them.
    fn as_shown<'r>(
        &self,
        row: usize,
        cells: &'r [Value<'r>],
        blocks: &[(usize, Vec<&Block>)],
    ) -> Cow<'r, [Value<'r>]>
    where
        'a: 'r,
    {
        let mut shown = Cow::Borrowed(cells);
        let has_own = || cells.iter().any(|cell| self.kind_at(cell.position).is_some());
        for (position, blocks) in blocks {
            let above = &blocks[..blocks.partition_point(|block| *block.rows.start() <= row)];
            if let Some(block) = above.last().filter(|block| block.rows.contains(&row) && has_own())
            {
                shown.to_mut().retain(|cell| cell.position != *position);
                shown
                    .to_mut()
                    .extend(self.rows.grid().and_then(|grid| grid.in_block(block, *position)));
            }
        }
        shown
    }

    pub(super) fn is_comment(&self, cells: &[Value<'_>]) -> bool {
        let first = cells.first().and_then(Value::text).filter(|_| self.rows.is_file());
        first.is_some_and(|first| first.starts_with(if cells.len() == 1 { "#" } else { "# " }))
    }

    fn long_decimal_note(&self) -> Option<String> {
        let &(row, column, value) = self.layout.long_decimal.get()?;
        Some(format!(
            "{}: {value:#} is no simple fraction, and has so many decimals that series may overflow; if they do, round it, as with ROUND(…, 3)",
            self.rows.location(row, Some(column))?
        ))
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
        let absent =
            self.layout.columns.iter().zip(&self.layout.positions).filter(|each| each.1.is_none());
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
    pub(super) fn decimal_mark(&self, text: &str) -> Option<char> {
        let shown = self.decimal_mark.get_or_init(|| {
            let is_numeric = |cell: &&Value<'_>| self.kind_at(cell.position) == Some(Kind::Number);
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

fn hidden_note(rows: &[usize]) -> Option<String> {
    let which = match rows {
        [] => return None,
        [only] => format!("row {only} is hidden, and counts"),
        [first, rest @ ..] => format!("row {first} and {} more are hidden, and count", rest.len()),
    };
    Some(format!("{which} like the others; delete a row to leave it out"))
}
