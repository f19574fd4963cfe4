//! One band of a product, and what the search asks of a way to fill it.

use std::ops::Range;

use crate::base::corner::Corner;
use crate::base::fault::Outcome;
use crate::base::{memory, stop};

/// Work is counted in ticks: one pair in the sieve, or a few cells of a table. So many make one
/// step of the `Budget`.
pub const TICKS_PER_STEP: usize = 64;

/// The sums whose γ exponent is in `range`.
pub struct Band {
    pub range: Range<i64>,
    /// The best that is known so far. Its first corner is at the start of the band, and may stand
    /// for an earlier sum.
    pub front: Vec<Corner>,
    /// The most corners that the front may have.
    pub room: usize,
    pub ticks: usize,
}

impl Band {
    /// A band in which only what is later than `time` matters.
    pub fn new(range: Range<i64>, time: i64, room: usize) -> Outcome<Self> {
        let front = memory::filled(Corner::new(range.start, time), 1)?;
        Ok(Self { range, front, room, ticks: 0 })
    }

    pub fn width(&self) -> i64 {
        self.range.end - self.range.start
    }

    /// The indices of the columns that some row from `first` to `last` moves into the band.
    pub fn reach(&self, columns: &[Corner], first: Corner, last: Corner) -> Range<usize> {
        columns.partition_point(|column| column.g + last.g < self.range.start)
            ..columns.partition_point(|column| column.g + first.g < self.range.end)
    }

    #[inline]
    pub fn spend(&mut self, ticks: usize) -> Outcome<()> {
        const BETWEEN_LOOKS: usize = 1 << 20;
        let before = self.ticks;
        self.ticks = before.saturating_add(ticks);
        if before / BETWEEN_LOOKS == self.ticks / BETWEEN_LOOKS { Ok(()) } else { stop::check() }
    }
}

/// Gathers the sums of a band.
pub trait Collector {
    /// Takes in the sums of each row with the columns, which hold all that it moves into the band.
    fn add(&mut self, rows: &[Corner], columns: &[Corner], band: &mut Band) -> Outcome<()>;

    /// Brings the front up to date.
    fn settle(&mut self, band: &mut Band) -> Outcome<()>;
}
