//! Gathers a band whose exponents are sparse on both axes.
//!
//! Nearly every sum is hidden, and one look at a bucket of the γ axis shows it. A bucket knows the
//! front where it begins, and one corner inside it, for sums that cluster more tightly than the
//! buckets do. The few sums that pass are looked up exactly, and join the front in batches.

use std::hint::select_unpredictable;

use super::band::{Band, Collector, TICKS_PER_STEP};
use crate::base::corner::Corner;
use crate::base::fault::{Fault, Outcome};
use crate::base::memory;
use crate::kernel::portions::portions;

/// The least and the most sums in a batch.
const BATCH: [usize; 2] = [1 << 8, 1 << 18];

/// The least and the most buckets.
const BUCKETS: [usize; 2] = [1 << 8, 1 << 17];

const TICKS_PER_ROW: usize = 32;
const TICKS_PER_LOOKUP: usize = 12;

#[derive(Clone, Copy)]
struct Bucket {
    /// The last corner of the front that is not after the start of the bucket, and its time.
    index: usize,
    time: i64,
    /// The lowest corner in the bucket, with its γ exponent counted from the start of the band.
    lowest: Corner,
}

pub struct Sieve {
    /// A bucket is 2^`shift` events wide. One more stands after the last.
    buckets: Vec<Bucket>,
    shift: u32,
    batch: Vec<Corner>,
    spare: Vec<Corner>,
}

impl Sieve {
    pub fn new(band: &Band) -> Outcome<Self> {
        let mut sieve =
            Self { buckets: Vec::new(), shift: 0, batch: Vec::new(), spare: Vec::new() };
        sieve.fill_buckets(band)?;
        Ok(sieve)
    }

    fn fill_buckets(&mut self, band: &Band) -> Outcome<()> {
        let (front, start, last) = (&band.front, band.range.start, band.width() - 1);
        let wanted = (2 * front.len()).clamp(BUCKETS[0], BUCKETS[1]) as i64;
        self.shift = (last / wanted).checked_ilog2().map_or(0, |bits| bits + 1);
        let count = (last >> self.shift) as usize + 2;
        self.buckets.clear();
        self.buckets.try_reserve(count)?;
        let slope = Corner::new(band.width(), front[front.len() - 1].d - front[0].d);
        let mut index = 0;
        for bucket in 1..=count as i64 {
            let (first, end) = (index, start + (bucket << self.shift));
            let mut lowest = front[first];
            while let Some(&next) = front.get(index + 1).filter(|next| next.g <= end) {
                if next.g < end && (index == first || slope.height_of(next - lowest) < 0) {
                    lowest = next;
                }
                index += 1;
            }
            lowest.g -= start;
            self.buckets.push(Bucket { index: first, time: front[first].d, lowest });
        }
        Ok(())
    }

    /// Adds to the batch the sums that the front does not hide, and counts the lookups.
    fn sift(&mut self, row: Corner, columns: &[Corner], band: &Band) -> usize {
        let (buckets, shift) = (&self.buckets[..], self.shift);
        let moved = Corner::new(row.g - band.range.start, row.d);
        let passes = |&column: &Corner| {
            let sum = moved + column;
            let Bucket { time, lowest, .. } = buckets[(sum.g >> shift) as usize];
            sum.d > select_unpredictable(sum.g < lowest.g, time, lowest.d)
        };
        let (mut rest, mut lookups) = (columns.iter(), 0);
        while let Some(&column) = rest.find(|column| passes(column)) {
            let (sum, bucket) = (row + column, ((moved.g + column.g) >> shift) as usize);
            let near = &band.front[buckets[bucket].index..=buckets[bucket + 1].index];
            if near[near.partition_point(|corner| corner.g <= sum.g) - 1].d < sum.d {
                self.batch.push(sum);
            }
            lookups += 1;
        }
        lookups
    }
}

impl Collector for Sieve {
    fn add(&mut self, rows: &[Corner], columns: &[Corner], band: &mut Band) -> Outcome<()> {
        for &row in rows {
            let reach = band.reach(columns, row, row);
            if let Some(before) = columns[..reach.start].last()
                && before.d + row.d > band.front[0].d
            {
                memory::push(&mut self.batch, Corner::new(band.range.start, before.d + row.d))?;
            }
            band.spend(TICKS_PER_ROW)?;
            for portion in portions(&columns[reach]) {
                let portion = portion?;
                self.batch.try_reserve(portion.len())?;
                let lookups = self.sift(row, portion, band);
                band.spend(portion.len() + lookups * TICKS_PER_LOOKUP)?;
                if self.batch.len() >= (band.front.len() / 2).clamp(BATCH[0], BATCH[1]) {
                    self.settle(band)?;
                }
            }
        }
        Ok(())
    }

    fn settle(&mut self, band: &mut Band) -> Outcome<()> {
        if self.batch.is_empty() {
            return Ok(());
        }
        self.batch.sort_unstable_by_key(|sum| sum.g);
        let merged = &mut self.spare;
        merged.clear();
        merged.try_reserve(band.front.len() + self.batch.len())?;
        let mut keep = |next: Corner| match merged.last_mut() {
            Some(last) if next.d <= last.d => {}
            Some(last) if next.g == last.g => *last = next,
            _ => merged.push(next),
        };
        let mut batch = self.batch.iter().copied().peekable();
        for portion in portions(&band.front) {
            for &corner in portion? {
                while let Some(sum) = batch.next_if(|sum| sum.g < corner.g) {
                    keep(sum);
                }
                keep(corner);
            }
        }
        batch.for_each(keep);
        std::mem::swap(&mut band.front, merged);
        if band.front.len() > band.room {
            return Err(Fault::LimitReached);
        }
        band.spend(self.batch.len() * TICKS_PER_STEP / 2 + 8 * band.front.len())?;
        self.batch.clear();
        self.fill_buckets(band)
    }
}
