//! How much of its open time a resource is in use.

use std::ops::Range;

use super::firings::{common_regime, for_each_group};
use super::routing::Hold;
use super::schedule::{Jobs, Schedule};
use super::supply::Supply;
use crate::base::fault::Fault;
use crate::error::attempt;
use crate::{INFINITY, NEG_INFINITY, Result};

impl Supply {
    fn open_time(&self, start: i128, end: i128) -> f64 {
        let date = |date: i128| date.clamp(NEG_INFINITY.into(), INFINITY.into()) as i64;
        self.shifts.as_ref().map_or(end - start, |own| own.open_time((date(start), date(end))))
            as f64
    }

    /// The first take and the end of the last recovery among these jobs, and the open time that they hold in all.
    fn held(&self, own: &Jobs, hold: &Hold, jobs: Range<i64>) -> Result<(i128, i128, f64)> {
        let (mut first, mut last, mut total) = (i128::MAX, i128::MIN, 0.0);
        let [takes, releases] = [hold.take, hold.release].map(|each| &own.firings[each]);
        let dates = |job| Ok([takes.date(job)?, releases.date(job)?]);
        for_each_group(jobs, dates, |group, [start, release]| {
            let end = release + i128::from(hold.recovery);
            (first, last) = (first.min(start), end);
            total += self.open_time(start, end) * (group.end - group.start) as f64;
            Ok(())
        })?;
        Ok((first, last, total))
    }

    /// The mean number of units that endless jobs hold in the long run, while it is open.
    fn steady_units(&self, own: &Jobs, hold: &Hold) -> Result<f64> {
        let [take, release] = [hold.take, hold.release].map(|each| own.firings[each].last_regime());
        let (start, jobs) =
            common_regime(take.ok_or(Fault::Overflow)?, release.ok_or(Fault::Overflow)?)?;
        let takes = &own.firings[hold.take];
        let time = (takes.date(start + jobs)? - takes.date(start)?) as f64;
        let share = self.shifts.as_ref().map_or(1.0, |shifts| shifts.share());
        Ok(self.held(own, hold, start..start + jobs)?.2 / time / share)
    }
}

impl Schedule {
    /// For each resource, the share of its units' open time that jobs and their recovery take, from the first take to
    /// the last release. If endless jobs use it, that is their share in the long run. A resource without hours of its
    /// own is open whenever the windows of some take and release let a job work on it.
    pub fn loads(&self) -> Result<Vec<f64>> {
        let load = |(resource, supply): (usize, &Supply)| {
            let holds =
                self.jobs.iter().flat_map(|jobs| jobs.holds.iter().map(move |hold| (jobs, hold)));
            let holds = holds.filter(|each| each.1.resource == resource);
            let mut endless = holds.clone().filter(|each| each.0.count == INFINITY).peekable();
            if endless.peek().is_some() {
                let units = endless.map(|(jobs, hold)| supply.steady_units(jobs, hold));
                return Ok(units.sum::<Result<f64>>()? / supply.capacity as f64);
            }
            let (mut first, mut last, mut total) = (i128::MAX, i128::MIN, 0.0);
            for (jobs, hold) in holds {
                let own = supply.held(jobs, hold, 0..jobs.count)?;
                (first, last, total) = (first.min(own.0), last.max(own.1), total + own.2);
            }
            Ok(if total > 0.0 {
                total / supply.open_time(first, last) / supply.capacity as f64
            } else {
                0.0
            })
        };
        attempt("schedule", || self.supplies.iter().enumerate().map(load).collect())
    }
}
