//! Makes a finite problem of one with endless due dates.
//!
//! Between two *events*, such as a single job or the end of an outage, everything repeats with one common
//! period. So whole periods are cut out of each long quiet stretch, and the time after the last event ends at
//! a horizon. A cut is sound if the plan repeats well before and after it: a sweep through the periods that were
//! taken out would only repeat itself. If it does not, the stretches are made longer.
//!
//! A *lap* is one common period. The *reach* is how far the effect of an event is taken to spread: at
//! first a lap and the longest job, and twice as far on each new try.

use super::firings::{Firings, series_of};
use super::sweep::later;
use crate::base::fault::{Fault, Outcome};
use crate::base::memory::push;
use crate::base::sort;
use crate::graph::fraction::narrowed;
use crate::{Counter, INFINITY, Result, Series};

/// What is left of a quiet stretch, in reaches. The plan must repeat in all but the first and the last.
const REACHES: i64 = 5;

/// In the middle of a quiet stretch. The last one stands for the rest of time.
#[derive(Clone, Copy)]
pub struct Cut {
    /// Where it lies in the shortened time.
    pub at: i64,
    /// The time that has been cut out before it, and the periods that it cuts out.
    earlier: i64,
    laps: i64,
}

/// What some dates do around a cut.
#[derive(Clone, Copy, PartialEq)]
pub enum Around {
    Absent,
    Repeating,
    Irregular,
}

/// The default one is that of a finite problem, and cuts nothing.
#[derive(Default)]
pub struct Timeline {
    pub period: i64,
    first_reach: i64,
    reach: i64,
    pub cuts: Vec<Cut>,
}

impl Timeline {
    /// The reach is so many `times` the first one.
    pub fn new(mut events: Vec<i64>, period: i64, first_reach: i64, times: usize) -> Outcome<Self> {
        let reach = first_reach.saturating_mul(times as i64);
        sort::by_key(&mut events, |&event| event)?;
        let length = reach.checked_mul(REACHES).ok_or(Fault::Overflow)?;
        let (mut cuts, mut earlier) = (Vec::new(), 0);
        for (index, &event) in events.iter().enumerate() {
            let laps = events.get(index + 1).map_or(Ok(INFINITY), |&next| {
                let spare = i128::from(next) - i128::from(event) - i128::from(length);
                narrowed(spare / i128::from(period))
            })?;
            if laps > 0 {
                // The whole stretch must fit in 64 bits, so that sums within it need no check.
                later(event, length)?;
                push(&mut cuts, Cut { at: later(event + length / 2, -earlier)?, earlier, laps })?;
                if laps != INFINITY {
                    earlier =
                        narrowed(i128::from(earlier) + i128::from(laps) * i128::from(period))?;
                }
            }
        }
        Ok(Self { period, first_reach, reach, cuts })
    }

    /// The last cut before a real date, or around it.
    fn cut_before(&self, date: i64) -> Option<&Cut> {
        let finite = &self.cuts[..self.cuts.len().saturating_sub(1)];
        finite[..finite.partition_point(|cut| cut.at + cut.earlier <= date)].last()
    }

    /// The shortened time of a date that has not been cut out.
    pub fn shortened(&self, date: i64) -> i64 {
        self.cut_before(date).map_or(date, |cut| date - cut.earlier - cut.laps * self.period)
    }

    /// The jobs of an endless series in one common period, and 0 for another.
    pub fn jobs_per_lap(&self, due: &Series) -> Outcome<usize> {
        let jobs = due
            .period()
            .map_or(0, |own| i128::from(self.period / own.delta()) * i128::from(own.gamma()));
        usize::try_from(jobs).map_err(|_| Fault::GraphTooLarge)
    }

    /// The shortened due dates of the jobs from `job` on that are not cut out.
    pub fn due_dates<'a>(
        &'a self,
        due: &'a Series,
        mut job: i64,
    ) -> impl Iterator<Item = Result<i64>> + 'a {
        std::iter::repeat_with(move || {
            loop {
                let date = due.date_of(job)?;
                match self.cut_before(date) {
                    Some(cut) if self.shortened(date) < cut.at => {
                        let skipped = i128::from(cut.laps) * self.jobs_per_lap(due)? as i128;
                        job = narrowed(i128::from(job) + skipped)?;
                    }
                    _ => {
                        job += 1;
                        return Ok(self.shortened(date));
                    }
                }
            }
        })
    }

    /// How many jobs from `first` on the shortened problem has.
    pub fn jobs(&self, due: &Series, first: i64) -> Result<i64> {
        let Some(last) = self.cuts.last().filter(|_| due.period().is_some()) else {
            return Ok((due.value_at(INFINITY)? - first).max(0));
        };
        let mut count = due.value_at(last.at + last.earlier + self.reach * REACHES / 2)? - first;
        for cut in self.cuts.iter().filter(|cut| cut.laps != INFINITY) {
            let before = |laps: i64| due.value_at(cut.at + cut.earlier + laps * self.period);
            count -= before(cut.laps)?.max(first) - before(0)?.max(first);
        }
        Ok(count)
    }

    /// A place with fewer tokens than this looks back no further than one reach.
    pub fn far_tokens(&self, per_lap: usize) -> usize {
        per_lap.saturating_mul((self.reach / self.period) as usize).saturating_add(1)
    }

    /// How long before its due date a plan can fire one of so many chosen transitions, unless the reach is too
    /// short to show that.
    pub fn longest_lead(&self, chosen: usize) -> Option<i64> {
        let lead = self.first_reach.saturating_mul(2 * (chosen as i64 + 1));
        (lead <= self.reach).then_some(lead)
    }

    /// To count as repeating, the dates must be a period later after so many jobs.
    pub fn around(&self, cut: &Cut, dates: &[i64], jobs: usize) -> Around {
        let half = self.reach * (REACHES - 2) / 2;
        let (start, end) = (cut.at - half, cut.at + half);
        let index = |time: i64| dates.partition_point(|&date| date < time);
        let (first, last) = (index(start), index(end));
        let is_steady = jobs > 0
            && index(start + self.period) == first + jobs
            && index(end - self.period) + jobs == last
            && (first + jobs..last).all(|job| dates[job] - dates[job - jobs] == self.period);
        match is_steady {
            true => Around::Repeating,
            false if first == last => Around::Absent,
            false => Around::Irregular,
        }
    }

    /// Puts the periods back into the dates of the jobs from `first` on. Past a cut that they do not
    /// repeat around, endless dates stay unknown.
    pub fn restore(
        &self,
        dates: &[i64],
        jobs: usize,
        mut first: i64,
        firings: &mut Firings,
    ) -> Result<()> {
        let (mut piece, mut done) = (Vec::new(), 0);
        for cut in &self.cuts {
            let end = if jobs == 0 && cut.laps == INFINITY {
                dates.len()
            } else {
                dates.partition_point(|&date| date < cut.at)
            };
            for &date in &dates[std::mem::replace(&mut done, end)..end] {
                push(&mut piece, later(date, cut.earlier)?)?;
            }
            let around = self.around(cut, dates, jobs);
            if jobs == 0 || around == Around::Absent && cut.laps != INFINITY {
                continue;
            }
            let regime = (around == Around::Repeating).then_some((jobs, self.period));
            firings.continue_with(first, series_of(first, &piece, regime)?)?;
            first += std::mem::take(&mut piece).len() as i64;
            if regime.is_none() {
                return firings.continue_with(first, Series::epsilon());
            } else if cut.laps == INFINITY {
                return Ok(());
            }
            first += cut.laps * jobs as i64;
        }
        let dates = if self.cuts.is_empty() { dates } else { &piece };
        firings.continue_with(first, series_of(first, dates, None)?)
    }
}
