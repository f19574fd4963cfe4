//! Finds the front of one band by branch and bound.
//!
//! The corners of one operand are rows, and those of the other columns. Heights are measured from
//! the chord of the front that is known so far. A sum that the front does not hide is no higher than
//! the front's highest notch, the *bar*, and the height of a sum is the sum of the heights. So a run
//! of rows is skipped when its lowest height and that of its columns add up to more. The lower half
//! of a run goes first. Only nearly straight operands leave most rows to be looked at.

use std::ops::Range;

use super::band::{Band, Collector};
use super::hulls::Hulls;
use crate::base::corner::Corner;
use crate::base::fault::Outcome;

/// A run of this many rows is not halved.
const RUN: usize = 64;

/// The rows, spread over all that reach the band, that give the first front.
const SEEDS: usize = 8;

const TICKS_PER_TILE: usize = 96;
const TICKS_PER_ROW: usize = 2;

pub struct Operands<'a> {
    rows: &'a [Corner],
    columns: &'a [Corner],
    hulls: [Hulls; 2],
}

impl<'a> Operands<'a> {
    pub fn new(rows: &'a [Corner], columns: &'a [Corner]) -> Outcome<Self> {
        let mut hulls: [Hulls; 2] = Default::default();
        if rows.len() > RUN {
            hulls = [Hulls::new(rows)?, Hulls::new(columns)?];
        }
        Ok(Self { rows, columns, hulls })
    }

    pub fn search(&self, mut collector: impl Collector, mut band: Band) -> Outcome<Band> {
        let Self { rows, columns, .. } = *self;
        let last = columns[columns.len() - 1];
        let run = band.reach(rows, columns[0], last);
        if let Some(&before) = rows[..run.start].last() {
            band.front[0].d = band.front[0].d.max(before.d + last.d);
        }
        if run.len() <= RUN {
            collector.add(&rows[run], columns, &mut band)?;
        } else {
            let seeds: [Corner; SEEDS] =
                std::array::from_fn(|k| rows[run.start + (run.len() - 1) * k / (SEEDS - 1)]);
            collector.add(&seeds, columns, &mut band)?;
            let (collector, band) = (&mut collector, &mut band);
            let mut search = Search {
                of: self,
                collector,
                band,
                slope: Corner::E,
                bar: 0,
                added: SEEDS,
                due: 0,
            };
            search.lower_the_bar()?;
            search.visit(search.tile(run, &(0..columns.len())))?;
        }
        collector.settle(&mut band)?;
        Ok(band)
    }
}

/// A run of rows, with the columns that they move into the band.
struct Tile {
    rows: Range<usize>,
    columns: Range<usize>,
    slope: Corner,
    /// Bounds at that slope, on the columns and on the sums.
    lowest_column: i128,
    lowest: i128,
}

struct Search<'a, C> {
    of: &'a Operands<'a>,
    collector: &'a mut C,
    band: &'a mut Band,
    slope: Corner,
    /// Every sum that is higher than this is hidden.
    bar: i128,
    /// The rows that were taken in, and the number at which the bar is next lowered.
    added: usize,
    due: usize,
}

impl<C: Collector> Search<'_, C> {
    fn tile(&self, rows: Range<usize>, among: &Range<usize>) -> Tile {
        let (Operands { hulls, .. }, slope) = (self.of, self.slope);
        let (first, last) = (self.of.rows[rows.start], self.of.rows[rows.end - 1]);
        let reach = self.band.reach(&self.of.columns[among.clone()], first, last);
        let columns = among.start + reach.start..among.start + reach.end;
        let (mut lowest_column, mut lowest) = (i128::MAX, i128::MAX);
        if !columns.is_empty() {
            lowest_column = hulls[1].lowest(&columns, slope);
            lowest = lowest_column + hulls[0].lowest(&rows, slope);
        }
        Tile { rows, columns, slope, lowest_column, lowest }
    }

    fn visit(&mut self, mut tile: Tile) -> Outcome<()> {
        self.band.spend(TICKS_PER_TILE)?;
        if tile.slope != self.slope {
            tile = self.tile(tile.rows, &tile.columns);
        }
        if tile.lowest > self.bar {
            return Ok(());
        }
        let Range { start, end } = tile.rows;
        if end - start <= RUN {
            return self.add(&tile);
        }
        let middle = start + (end - start).div_ceil(2 * RUN) * RUN;
        let [x, y] = [start..middle, middle..end].map(|half| self.tile(half, &tile.columns));
        let (lower, higher) = if y.lowest < x.lowest { (y, x) } else { (x, y) };
        self.visit(lower)?;
        self.visit(higher)
    }

    fn add(&mut self, tile: &Tile) -> Outcome<()> {
        let (mut kept, mut count) = ([Corner::E; RUN], 0);
        for &row in &self.of.rows[tile.rows.clone()] {
            kept[count] = row;
            count += usize::from(self.slope.height_of(row) + tile.lowest_column <= self.bar);
        }
        self.band.spend(tile.rows.len() * TICKS_PER_ROW)?;
        self.collector.add(&kept[..count], &self.of.columns[tile.columns.clone()], self.band)?;
        self.added += count;
        if self.added >= self.due { self.lower_the_bar() } else { Ok(()) }
    }

    /// It reads the whole front, so it is next due when the rows taken in have doubled.
    fn lower_the_bar(&mut self) -> Outcome<()> {
        self.collector.settle(self.band)?;
        let Band { front, range, .. } = &*self.band;
        let last = front[front.len() - 1];
        let slope = Corner::new((self.band.width() - 1).max(1), last.d - front[0].d);
        let height = |next: i64, time: i64| slope.height_of(Corner::new(next - 1, time + 1));
        let inner = front.windows(2).map(|pair| height(pair[1].g, pair[0].d));
        (self.slope, self.bar) = (slope, inner.fold(height(range.end, last.d), i128::max));
        self.due = 2 * self.added;
        self.band.spend(2 * front.len())
    }
}
