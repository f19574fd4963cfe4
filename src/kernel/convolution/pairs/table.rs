//! Gathers a band in vector lanes, when the columns have a corner at a good share of all events.
//!
//! The columns are laid out with a cell for each event, and a row is one (max,+) pass over them. A
//! common slope is taken off both operands if that makes the cells fit in 32 bits.

use std::ops::Add;

use super::band::{Band, Collector};
use crate::base::corner::Corner;
use crate::base::fault::Outcome;
use crate::base::memory;
use crate::base::vectors::vectorized;
use crate::kernel::portions::portions;

/// A pass takes whole chunks, so that it has no scalar tail.
const CHUNK: usize = 32;

const TICKS_PER_PASS: usize = 8;

/// A cell. Times are not negative, and `NONE` stays negative when one is added to it.
pub trait Lane: Copy + Ord + Add<Output = Self> + Into<i64> {
    const NONE: Self;
    const CELLS_PER_TICK: usize;

    fn of(time: i64) -> Self;
}

impl Lane for i32 {
    const NONE: Self = Self::MIN;
    const CELLS_PER_TICK: usize = 16;

    fn of(time: i64) -> Self {
        time as Self
    }
}

impl Lane for i64 {
    const NONE: Self = Self::MIN;
    const CELLS_PER_TICK: usize = 5;

    fn of(time: i64) -> Self {
        time
    }
}

pub enum AnyCells {
    Narrow(Cells<i32>),
    Wide(Cells<i64>),
}

impl AnyCells {
    /// The layout of the columns, if a pass over it costs less than one over their corners.
    pub fn if_dense(rows: &[Corner], columns: &[Corner]) -> Outcome<Option<Self>> {
        let last = columns[columns.len() - 1];
        let pays = |cells_per_tick: usize| last.g / (cells_per_tick as i64) < columns.len() as i64;
        if !pays(i32::CELLS_PER_TICK) {
            return Ok(None);
        }
        for slope in [0, last.d / last.g.max(1)] {
            if let (Some(row_lift), Some(lift)) = (lift(rows, slope)?, lift(columns, slope)?) {
                return Ok(Some(Self::Narrow(Cells::new(columns, slope, row_lift, lift)?)));
            }
        }
        pays(i64::CELLS_PER_TICK).then(|| Cells::new(columns, 0, 0, 0).map(Self::Wide)).transpose()
    }
}

/// What must be added to d − slope·g to bring it into [0, 2³⁰) at every event, if anything does.
fn lift(corners: &[Corner], slope: i64) -> Outcome<Option<i64>> {
    let tilted = |g: i64, d: i64| i128::from(d) - i128::from(slope) * i128::from(g);
    let (mut least, mut most, mut before) = (0, 0, 0);
    for portion in portions(corners) {
        for &Corner { g, d } in portion? {
            (least, most, before) = (least.min(tilted(g, before)), most.max(tilted(g, d)), d);
        }
        if most - least >= 1 << 30 {
            return Ok(None);
        }
    }
    Ok(Some(-least as i64))
}

/// The date of each event of the columns, tilted and lifted, between two chunks of `NONE`.
pub struct Cells<L> {
    cells: Vec<L>,
    slope: i64,
    row_lift: i64,
    lift: i64,
}

impl<L: Lane> Cells<L> {
    fn new(columns: &[Corner], slope: i64, row_lift: i64, lift: i64) -> Outcome<Self> {
        let mut cells =
            memory::with_capacity(columns[columns.len() - 1].g as usize + 1 + 2 * CHUNK)?;
        cells.extend([L::NONE; CHUNK]);
        let mut before = Corner::new(-1, 0);
        for portion in portions(columns) {
            for &column in portion? {
                cells.extend((before.g + 1..column.g).map(|g| L::of(before.d - slope * g + lift)));
                cells.push(L::of(column.d - slope * column.g + lift));
                before = column;
            }
        }
        cells.extend([L::NONE; CHUNK]);
        Ok(Self { cells, slope, row_lift, lift })
    }
}

pub struct Table<'a, L> {
    columns: &'a Cells<L>,
    best: Vec<[L; CHUNK]>,
}

impl<'a, L: Lane> Table<'a, L> {
    pub fn new(columns: &'a Cells<L>, band: &Band) -> Outcome<Self> {
        let best = memory::filled([L::NONE; CHUNK], (band.width() as usize).div_ceil(CHUNK))?;
        Ok(Self { columns, best })
    }
}

impl<L: Lane> Collector for Table<'_, L> {
    fn add(&mut self, rows: &[Corner], _: &[Corner], band: &mut Band) -> Outcome<()> {
        let (Cells { cells, slope, row_lift, .. }, start) = (self.columns, band.range.start);
        let chunks = vectorized(
            #[inline(always)]
            || {
                let mut chunks = 0;
                for row in rows {
                    // The cell that this row moves to the start of the band.
                    let first = start - row.g + CHUNK as i64;
                    let skipped = ((-first).max(0) as usize).div_ceil(CHUNK);
                    let (cells, _) =
                        cells[(first + (skipped * CHUNK) as i64) as usize..].as_chunks();
                    let time = L::of(row.d - slope * row.g + row_lift);
                    chunks += pass(&mut self.best[skipped..], cells, time);
                }
                chunks
            },
        );
        band.spend(chunks * CHUNK / L::CELLS_PER_TICK + rows.len() * TICKS_PER_PASS)
    }

    fn settle(&mut self, band: &mut Band) -> Outcome<()> {
        let Cells { slope, row_lift, lift, .. } = *self.columns;
        let (width, front) = (band.width() as usize, &mut band.front);
        front.truncate(1);
        front.try_reserve_exact(width)?;
        let mut latest = front[0].d;
        for (g, &cell) in band.range.clone().zip(self.best.as_flattened()) {
            let cell: i64 = cell.into();
            if cell >= 0 && cell - row_lift - lift + slope * g > latest {
                latest = cell - row_lift - lift + slope * g;
                if g == band.range.start {
                    front.clear();
                }
                front.push(Corner::new(g, latest));
            }
        }
        band.spend(2 * width)
    }
}

#[inline(always)]
fn pass<L: Lane>(best: &mut [[L; CHUNK]], cells: &[[L; CHUNK]], time: L) -> usize {
    for (best, cells) in best.iter_mut().zip(cells) {
        let (mut new, cells) = (*best, *cells);
        for lane in 0..CHUNK {
            new[lane] = new[lane].max(cells[lane] + time);
        }
        // Keeps the compiler from putting one chunk in each lane, which takes gathers.
        *std::hint::black_box(&mut *best) = new;
    }
    best.len().min(cells.len())
}
