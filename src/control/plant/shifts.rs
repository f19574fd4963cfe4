//! When a resource is open. All questions go through the open time before a date, and each costs a few bisections.

use super::calendar::joined;
use crate::base::fault::{Fault, Outcome};
use crate::base::limit::graph_limit;
use crate::base::memory::{collected, push};
use crate::base::word::Word;
use crate::graph::fraction::{lcm, narrowed};
use crate::{INFINITY, NEG_INFINITY};

/// A stretch has its start, and not its end.
pub type Stretch = (i64, i64);

#[derive(Clone, Debug, PartialEq)]
pub struct Shifts {
    /// Apart and in order. If they repeat, they lie within one period from 0.
    open: Vec<Stretch>,
    pub every: Option<i64>,
    pub holidays: Vec<Stretch>,
    /// The open time before each stretch and after the last, and likewise what the holidays take from it.
    before: Vec<i128>,
    lost: Vec<i128>,
}

fn totals(lengths: impl Iterator<Item = i128>) -> Outcome<Vec<i128>> {
    let sums = lengths.scan(0, |sum, length| Some(std::mem::replace(sum, *sum + length) + length));
    collected([0].into_iter().chain(sums))
}

impl Shifts {
    pub fn new(stretches: &[Stretch], every: Option<i64>, holidays: &[Stretch]) -> Outcome<Self> {
        let mut open = Vec::new();
        for &(from, to) in stretches.iter().filter(|own| own.0 < own.1) {
            let Some(period) = every else {
                push(&mut open, (from, to))?;
                continue;
            };
            let (start, length) = (from.rem_euclid(period), to.saturating_sub(from).min(period));
            let first = length.min(period - start);
            push(&mut open, (start, start + first))?;
            (first < length).then(|| push(&mut open, (0, length - first))).transpose()?;
        }
        let (open, holidays) = (joined(open.into_iter())?, joined(holidays.iter().copied())?);
        let before = totals(open.iter().map(|&(from, to)| i128::from(to) - i128::from(from)))?;
        let every = every.filter(|_| !open.is_empty());
        let mut shifts = Self { open, every, holidays, before, lost: Vec::new() };
        let lost =
            shifts.holidays.iter().map(|&(from, to)| shifts.regular(to) - shifts.regular(from));
        shifts.lost = totals(lost)?;
        Ok(shifts)
    }

    /// Its regular stretches within one that has finite ends.
    pub fn between(&self, (low, high): Stretch) -> impl Iterator<Item = Stretch> {
        let period = self.every.unwrap_or(0);
        let laps =
            if period == 0 { 0..=0 } else { low.div_euclid(period)..=high.div_euclid(period) };
        let all = laps.flat_map(move |lap| {
            let shifted = move |date: i64| date.saturating_add(lap.saturating_mul(period));
            self.open.iter().map(move |&(from, to)| (shifted(from).max(low), shifted(to).min(high)))
        });
        all.filter(|own| own.0 < own.1)
    }

    /// Open whenever both are, or with `is_either` whenever one is. Holidays close it in both cases.
    pub fn combined(&self, other: &Self, is_either: bool) -> Outcome<Self> {
        let every = self
            .every
            .zip(other.every)
            .map(|(a, b)| narrowed(lcm(a.into(), b.into())?))
            .transpose()?;
        let single = [self, other].into_iter().filter(|own| own.every.is_none());
        let ends = single.flat_map(|own| own.open.iter().flat_map(|&(from, to)| [from, to]));
        let range = every
            .map_or((ends.clone().min().unwrap_or(0), ends.max().unwrap_or(0)), |period| {
                (0, period)
            });
        let listed = |own: &Self| match own.is_always() {
            true => collected([range]),
            false => Some(collected(own.between(range).take(graph_limit()))?)
                .filter(|all| all.len() < graph_limit())
                .ok_or(Fault::GraphTooLarge),
        };
        let (own, others) = (listed(self)?, listed(other)?);
        let mut open = Vec::new();
        for &(from, to) in own.iter().filter(|_| !is_either) {
            let met = &others[others.partition_point(|stretch| stretch.1 <= from)..];
            let mut met = met.iter().take_while(|stretch| stretch.0 < to);
            met.try_for_each(|stretch| push(&mut open, (stretch.0.max(from), stretch.1.min(to))))?;
        }
        let open = if is_either { collected(own.into_iter().chain(others))? } else { open };
        Self::new(&open, every, &collected(self.holidays.iter().chain(&other.holidays).copied())?)
    }

    fn is_always(&self) -> bool {
        self.every.is_some_and(|period| self.open == [(0, period)])
    }

    /// The dates at which it does not just repeat.
    pub fn events(&self) -> impl Iterator<Item = i64> + Clone {
        let single = self.open.iter().filter(|_| self.every.is_none());
        single.chain(&self.holidays).flat_map(|&(from, to)| [from, to])
    }

    /// The share of the time for which it is open in the long run.
    pub fn share(&self) -> f64 {
        self.every.map_or(1.0, |period| self.before[self.open.len()] as f64 / period as f64)
    }

    /// [`Self::open_before`], but for the holidays.
    fn regular(&self, date: i64) -> i128 {
        let (laps, date) =
            self.every.map_or((0, date), |own| (date.div_euclid(own), date.rem_euclid(own)));
        let count = self.open.partition_point(|stretch| stretch.0 < date);
        let ahead =
            count.checked_sub(1).map_or(0, |last| i128::from(self.open[last].1) - i128::from(date));
        i128::from(laps) * self.before[self.open.len()] + self.before[count] - ahead.max(0)
    }

    /// From some origin on.
    fn open_before(&self, date: i64) -> i128 {
        let over = self.holidays.partition_point(|holiday| holiday.1 <= date);
        let date = self.holidays.get(over).map_or(date, |holiday| holiday.0.min(date));
        self.regular(date) - self.lost[over]
    }

    /// The first date with so much open time before it.
    fn reaching(&self, time: i128) -> i64 {
        let over = self.holidays.partition_point(|holiday| self.open_before(holiday.0) < time);
        let (time, total) = (time + self.lost[over], self.before[self.open.len()]);
        let laps = match self.every {
            Some(_) => (time - 1).div_euclid(total),
            None if time <= 0 => return NEG_INFINITY,
            None if time > total => return INFINITY,
            None => 0,
        };
        let rest = time - laps * total;
        let index = self.before.partition_point(|&before| before < rest) - 1;
        let date = laps.saturating_mul(self.every.unwrap_or(0).into());
        let date = date.saturating_add(i128::from(self.open[index].0) + rest - self.before[index]);
        date.clamp(NEG_INFINITY.into(), INFINITY.into()) as i64
    }

    pub fn open_time(&self, (start, end): Stretch) -> i128 {
        self.open_before(end) - self.open_before(start)
    }

    /// When work of this length ends, if it stops while the resource is closed. With a negative length, it is the last
    /// start of work that ends at this date.
    pub fn after_work(&self, date: i64, length: i64) -> i64 {
        match length {
            _ if length == 0 || !date.is_finite() => date,
            1.. => self.reaching(self.open_before(date) + i128::from(length)),
            _ => self.leaving(self.open_before(date) + i128::from(length)),
        }
    }

    /// The last date with so much open time before it.
    fn leaving(&self, time: i128) -> i64 {
        let next = self.reaching(time + 1);
        if next.is_finite() { next - 1 } else { next }
    }

    /// The first date from this one on at which it is open.
    pub fn opening(&self, date: i64) -> i64 {
        self.leaving(self.open_before(date))
    }

    /// If it closes within this stretch: the last end of open time before the first closed time there, and the first
    /// start of open time after the last.
    pub fn round_closed(&self, (start, end): Stretch) -> Option<Stretch> {
        let is_open =
            |from: i64, to: i64| self.open_time((from, to)) == i128::from(to) - i128::from(from);
        if start >= end || !start.is_finite() || !end.is_finite() || is_open(start, end) {
            return None;
        }
        let edge = |mut open: i64, mut closed: i64, holds: &dyn Fn(i64) -> bool| {
            while open.abs_diff(closed) > 1 {
                let middle = open.midpoint(closed);
                *(if holds(middle) { &mut open } else { &mut closed }) = middle;
            }
            open
        };
        let first = edge(start, end, &|date| is_open(start, date));
        let last = edge(end, start, &|date| is_open(date, end));
        Some((self.reaching(self.open_before(first)), self.opening(last)))
    }
}
