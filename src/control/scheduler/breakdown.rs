//! Moves the jobs that have started, when an outage catches one of them.
//!
//! No date before `now` changes, and none becomes earlier. A job that holds a unit stops its work during an outage, and
//! goes on after it. One that has not taken the unit yet waits until its hold fits. Each resource keeps the order of
//! its takes.
//!
//! The dates rise in passes until all that holds. Each waits only for those that were planned no later, and the passes
//! follow that order, so they end, and are few. A pass costs n log n for n dates.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::firings::series_of;
use super::routing::{Hold, Routing};
use super::schedule::Jobs;
use super::sweep::{Table, later};
use crate::base::fault::Outcome;
use crate::base::memory::{collected, gathered, push};
use crate::base::walk::{Lists, ranks};
use crate::base::word::Word;
use crate::base::{sort, stop};
use crate::control::plant::calendar::joined;
use crate::control::plant::model::Resource;
use crate::graph::structure::paths::reached;
use crate::{INFINITY, NEG_INFINITY, Result};

/// The jobs of one process that have started, and are not over.
struct Running<'a> {
    routing: &'a Routing<'a>,
    /// The number of the first one.
    first: i64,
    table: Table,
    /// For each transition, the arcs that lead to it.
    entering: Lists<usize>,
    /// For each hold, whether each transition lies between its take and its release.
    is_within: Vec<Vec<bool>>,
}

/// A job's use of a resource. The job counts from the first that is running.
#[derive(Clone, Copy)]
struct Visit {
    process: usize,
    job: usize,
    hold: Hold,
}

struct Replay<'a> {
    running: Vec<Running<'a>>,
    /// For each resource, apart and in order.
    outages: Vec<Vec<(i64, i64)>>,
    now: i64,
}

/// Gives a warning for each job that then stays in a place for too long.
pub fn delay_started(
    (routings, pasts): (&[Routing<'_>], &mut [Jobs]),
    resources: &[Resource],
    now: i64,
) -> Result<Vec<String>> {
    if resources.iter().all(|own| own.outages.is_empty()) || pasts.iter().all(|own| own.kept == 0) {
        return Ok(Vec::new());
    }
    let mut replay = Replay {
        running: gathered(
            routings.iter().zip(&*pasts).map(|(own, past)| Running::new(own, past, now)),
        )?,
        outages: gathered(
            resources
                .iter()
                .map(|own| joined(own.outages.iter().copied().filter(|(from, to)| from < to))),
        )?,
        now,
    };
    let visits = replay.visits()?;
    if gathered(visits.iter().map(|&visit| replay.outage_in(visit)))?.iter().all(Option::is_none) {
        return Ok(Vec::new());
    }
    let events = replay.events()?;
    let mut has_moved = true;
    while std::mem::take(&mut has_moved) {
        for (step, &(process, job, transition)) in events.iter().enumerate() {
            stop::check_at(step)?;
            let date = replay.earliest(&pasts[process], (process, job, transition))?;
            has_moved |= replay.running[process].raise((job, transition), date);
        }
        for visits in visits.chunk_by(|a, b| a.hold.resource == b.hold.resource) {
            stop::check()?;
            has_moved |= replay.queue(visits, resources[visits[0].hold.resource].capacity)?;
        }
    }
    let mut warnings = Vec::new();
    for (own, past) in replay.running.iter().zip(pasts).filter(|each| each.0.table.jobs() > 0) {
        for (transition, firings) in past.firings.iter_mut().enumerate() {
            let dates = collected(own.table.column(transition))?;
            firings.continue_with(own.first, series_of(own.first, &dates, None)?)?;
        }
        own.overstay().map(|warning| push(&mut warnings, warning)).transpose()?;
    }
    Ok(warnings)
}

impl<'a> Running<'a> {
    fn new(routing: &'a Routing<'a>, past: &Jobs, now: i64) -> Result<Self> {
        let (mut count, width) = (0, routing.width());
        past.for_each_running(now, |_| {
            count += 1;
            Ok(())
        })?;
        let (first, mut table) =
            (past.kept - count as i64, Table::new(count, width, NEG_INFINITY)?);
        for job in 0..count {
            for (date, firings) in table.job_mut(job).iter_mut().zip(&past.firings) {
                *date = firings.date(first + job as i64)?;
            }
        }
        // A maximum cannot call back what has happened.
        let arcs = &routing.arcs[..routing.arcs.len() - routing.limits.len()];
        let entering = Lists::new(width, |add| {
            arcs.iter().enumerate().for_each(|(number, arc)| add(arc.to, number));
            stop::check()
        })?;
        let waits = arcs.iter().filter(|arc| arc.tokens == 0).map(|arc| (arc.from, arc.to));
        let is_within = gathered(routing.holds.iter().map(|hold| {
            let after = reached(width, waits.clone(), [hold.take])?;
            let before =
                reached(width, waits.clone().map(|(from, to)| (to, from)), [hold.release])?;
            collected(after.iter().zip(before).map(|(&after, before)| after && before))
        }))?;
        Ok(Self { routing, first, table, entering, is_within })
    }

    /// Whether that has moved it.
    fn raise(&mut self, (job, transition): (usize, usize), date: i64) -> bool {
        let known = &mut self.table.job_mut(job)[transition];
        std::mem::replace(known, date.max(*known)) < date
    }

    fn overstay(&self) -> Option<String> {
        let (job, limit) = (0..self.table.jobs()).find_map(|job| {
            let (dates, mut limits) = (self.table.job(job), self.routing.limits.iter());
            let broken =
                limits.find(|arc| dates[arc.from].saturating_add(arc.time) > dates[arc.to]);
            broken.map(|limit| (self.first + job as i64 + 1, limit))
        })?;
        let [from, to] = [limit.to, limit.from].map(|end| self.routing.name(end));
        Some(self.routing.with_name(format_args!(
            "an outage makes job {job} pass its max_time between \"{from}\" and \"{to}\""
        )))
    }
}

impl Replay<'_> {
    fn span(&self, Visit { process, job, hold }: Visit) -> Outcome<(i64, i64)> {
        hold.span(self.running[process].table.job(job))
    }

    /// By resource, in the order of their takes. One that takes no time needs no unit.
    fn visits(&self) -> Outcome<Vec<Visit>> {
        let mut all = Vec::new();
        for (process, own) in self.running.iter().enumerate() {
            for (job, &hold) in (0..own.table.jobs())
                .flat_map(|job| own.routing.holds.iter().map(move |hold| (job, hold)))
            {
                let visit = Visit { process, job, hold };
                let (start, end) = self.span(visit)?;
                (start < end).then(|| push(&mut all, (start, visit))).transpose()?;
            }
        }
        sort::by_key(&mut all, |&(start, visit)| {
            (visit.hold.resource, start, visit.process, visit.job)
        })?;
        collected(all.into_iter().map(|(_, visit)| visit))
    }

    /// The process, the job and the transition of each date that may still move, in the order of the plan.
    fn events(&self) -> Outcome<Vec<(usize, usize, usize)>> {
        let mut all = Vec::new();
        for (process, own) in self.running.iter().enumerate() {
            let ranks = ranks(&own.routing.order)?;
            for job in 0..own.table.jobs() {
                let dates = own.table.job(job).iter().zip(&ranks).enumerate();
                let mut open =
                    dates.filter(|(_, (date, _))| date.is_finite() && **date >= self.now);
                open.try_for_each(|(transition, (&date, &rank))| {
                    push(&mut all, (date, process, job, rank, transition))
                })?;
            }
        }
        sort::by_key(&mut all, |&event| event)?;
        collected(
            all.into_iter().map(|(_, process, job, _, transition)| (process, job, transition)),
        )
    }

    /// The end of the last outage that a visit meets.
    fn outage_in(&self, visit: Visit) -> Outcome<Option<i64>> {
        let ((start, end), outages) = (self.span(visit)?, &self.outages[visit.hold.resource]);
        let begun = &outages[..outages.partition_point(|outage| outage.0 < end)];
        Ok(begun.last().map(|outage| outage.1).filter(|&repaired| repaired > start))
    }

    /// The first date from its present one on that its places and its windows allow.
    fn earliest(
        &self,
        past: &Jobs,
        (process, job, transition): (usize, usize, usize),
    ) -> Result<i64> {
        let own @ Running { routing, table, .. } = &self.running[process];
        let (dates, mut date) = (table.job(job), table.job(job)[transition]);
        for arc in own.entering.of(transition).iter().map(|&number| &routing.arcs[number]) {
            let given = match job.checked_sub(arc.tokens) {
                Some(earlier) => table.job(earlier)[arc.from],
                None => past.firings[arc.from]
                    .date((own.first + job as i64).saturating_sub_unsigned(arc.tokens as u64))?,
            };
            let holds = routing.holds.iter().zip(&own.is_within).filter(|(hold, is_within)| {
                arc.tokens == 0
                    && is_within[arc.from]
                    && is_within[arc.to]
                    && dates[hold.take] < self.now
            });
            let outages = holds.flat_map(|(hold, _)| {
                let all = &self.outages[hold.resource];
                &all[all.partition_point(|outage| outage.1 <= given)..]
            });
            date = date.max(worked(given, arc.time, &joined(outages.copied())?)?);
        }
        match routing.hours[transition].iter().map(|hours| hours.earliest(date)).min() {
            Some(INFINITY) => {
                let name = routing.name(transition);
                let reason = format_args!(
                    "the windows of \"{name}\" run out for a job that an outage holds up"
                );
                Err(routing.infeasible(reason).advising("add later ones"))
            }
            open => Ok(open.unwrap_or(date)),
        }
    }

    /// Lets each take of one resource wait for the one before, for a free unit, and for its repair. Tells whether any
    /// has moved.
    fn queue(&mut self, visits: &[Visit], capacity: i64) -> Outcome<bool> {
        // The latest ends so far, one for each unit.
        let (mut ends, mut last, mut has_moved) = (BinaryHeap::new(), NEG_INFINITY, false);
        for &visit in visits {
            let is_full = ends.len() as i64 >= capacity;
            let free =
                is_full.then(|| ends.pop()).flatten().map_or(NEG_INFINITY, |Reverse(end)| end);
            if self.span(visit)?.0 >= self.now {
                let date = self.outage_in(visit)?.unwrap_or(last).max(last).max(free);
                has_moved |= self.running[visit.process].raise((visit.job, visit.hold.take), date);
            }
            let (start, end) = self.span(visit)?;
            last = start;
            ends.try_reserve(1)?;
            ends.push(Reverse(end.max(later(start, visit.hold.least)?).max(free)));
        }
        Ok(has_moved)
    }
}

/// When work of this length is done, which stops during these outages. They end after its start.
fn worked(start: i64, mut left: i64, outages: &[(i64, i64)]) -> Outcome<i64> {
    let mut date = start;
    for &(from, to) in outages.iter().filter(|_| start.is_finite()) {
        let before = from.saturating_sub(date).max(0);
        if left <= before {
            break;
        }
        (date, left) = (to, left - before);
    }
    later(date, left)
}
