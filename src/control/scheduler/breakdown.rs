//! Moves the jobs that have started, when an outage catches one of them, or some ran otherwise than planned.
//!
//! No date becomes earlier, and none before `now` changes, unless [facts](super::facts) show that it cannot be right.
//! A job that holds a unit stops its work during an outage, and
//! goes on after it. One that has not taken the unit yet waits until its hold fits. Each resource keeps the order of
//! its takes.
//!
//! The dates rise in passes until all that holds. Each waits only for those that were planned no later, and the passes
//! follow that order, so they end, and are few. A pass costs n log n for n dates.

use std::sync::Arc;

use super::facts::{ceilings, overtaking};
use super::firings::series_of;
use super::routing::Routing;
use super::schedule::{Fact, Jobs};
use super::service::Service;
use super::sweep::{Table, later};
use crate::base::fault::Outcome;
use crate::base::memory::{collected, filled, gathered, push};
use crate::base::walk::{Lists, ranks};
use crate::base::word::Word;
use crate::base::{sort, stop};
use crate::control::plant::calendar::joined;
use crate::control::plant::shifts::{Shifts, Stretch};
use crate::{Error, INFINITY, NEG_INFINITY, Result};

#[derive(Default)]
pub struct Delays {
    /// For the jobs that now stay in a place for too long.
    pub warnings: Vec<String>,
    /// Each with its resource: when a job waits on a unit that is out of service, and so takes no other.
    pub pauses: Vec<(usize, Stretch)>,
}

/// The jobs of one process that have started, and are not over.
struct Running<'a> {
    routing: &'a Routing<'a>,
    /// The number of the first one.
    first: i64,
    table: Table,
    facts: Vec<Fact>,
    /// The latest dates that those allow. It is empty without any.
    ceilings: Table,
    /// For each transition, the arcs that lead to it.
    entering: Lists<usize>,
    /// For each hold, whether each arc lies within it.
    is_within: Vec<Vec<bool>>,
    /// For each arc, the hours of all resources round it. A job that cannot end before they close has to stop.
    hours: Vec<Option<Arc<Shifts>>>,
    /// For each job and each of its holds, the outages that have caught it.
    caught: Vec<Vec<Stretch>>,
}

/// A job's use of a resource. The job counts from the first that is running.
#[derive(Clone, Copy)]
struct Visit {
    resource: usize,
    process: usize,
    job: usize,
    hold: usize,
}

struct Replay<'a> {
    running: Vec<Running<'a>>,
    services: &'a [Service],
    now: i64,
    /// Dates from then on may move. It is before `now` only if facts differ from the plan.
    since: i64,
}

pub fn delay_started(
    (routings, pasts): (&[Routing<'_>], &mut [Jobs]),
    services: &[Service],
    now: i64,
) -> Result<Delays> {
    let mut delays = Delays::default();
    let has_facts = pasts.iter().any(|own| !own.facts.is_empty());
    let has_outages = services.iter().any(|own| !own.outages.is_empty());
    if !(has_facts || has_outages && pasts.iter().any(|own| own.kept > 0)) {
        return Ok(delays);
    }
    let since = pasts.iter().map(|own| own.since).fold(now, i64::min);
    let running = routings.iter().zip(&*pasts).map(|(own, past)| Running::new(own, past, since));
    let mut replay = Replay { running: gathered(running)?, services, now, since };
    let (visits, events) = (replay.visits()?, replay.events()?);
    if !replay.queue_all(&visits)? && !has_facts {
        return Ok(delays);
    }
    let (mut has_moved, mut passes) = (true, 0);
    while std::mem::take(&mut has_moved) {
        passes += 1;
        if has_facts && passes > 100 + 4 * events.len() {
            let error = Error::model(
                "with these real dates, some jobs wait for one another's units for ever",
            );
            return Err(
                error.advising("give the real dates of the other jobs that have started too")
            );
        }
        for (step, &(process, job, transition)) in events.iter().enumerate() {
            stop::check_at(step)?;
            let date = replay.earliest(&pasts[process], (process, job, transition))?;
            has_moved |= replay.running[process].raise((job, transition), date);
        }
        has_moved |= replay.queue_all(&visits)?;
    }
    for own in visits.chunk_by(|a, b| a.resource == b.resource).filter(|_| has_facts) {
        replay.clash(own, pasts)?.map(|warning| push(&mut delays.warnings, warning)).transpose()?;
    }
    for visit in visits {
        let (start, end) = replay.span(visit)?;
        let mut caught = replay.running[visit.process].caught(visit.job, visit.hold).iter();
        caught.try_for_each(|own| {
            push(&mut delays.pauses, (visit.resource, (own.0.max(start), own.1.min(end))))
        })?;
    }
    for (own, past) in replay.running.iter().zip(pasts).filter(|each| each.0.table.jobs() > 0) {
        for (transition, firings) in past.firings.iter_mut().enumerate() {
            let dates = collected(own.table.column(transition))?;
            if let Some(job) = dates.windows(2).position(|pair| pair[0] > pair[1]) {
                let ids = [job, job + 1].map(|job| past.ids.get(own.first as usize + job));
                return Err(overtaking(own.routing, ids, transition));
            }
            firings.continue_with(own.first, series_of(own.first, &dates, None)?)?;
        }
        own.overstay().map(|warning| push(&mut delays.warnings, warning)).transpose()?;
    }
    Ok(delays)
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
        let mut latest =
            Table::new(if past.facts.is_empty() { 0 } else { count }, width, INFINITY)?;
        for own in past.facts.chunk_by(|a, b| a.job == b.job).filter(|own| own[0].job >= first) {
            ceilings(routing, own, latest.job_mut((own[0].job - first) as usize))?;
        }
        // A maximum cannot call back what has happened.
        let arcs = &routing.arcs[..routing.arcs.len() - routing.limits.len()];
        let entering = Lists::new(width, |add| {
            arcs.iter().enumerate().for_each(|(number, arc)| add(arc.to, number));
            stop::check()
        })?;
        let is_within = gathered(routing.holds.iter().map(|hold| routing.arcs_within(hold)))?;
        let caught = filled(Vec::new(), count * routing.holds.len())?;
        let hours = if count > 0 { routing.hours_of_arcs(|_| true)? } else { Vec::new() };
        Ok(Self {
            routing,
            first,
            table,
            facts: collected(past.facts.iter().copied())?,
            ceilings: latest,
            entering,
            is_within,
            hours,
            caught,
        })
    }

    fn caught(&self, job: usize, hold: usize) -> &[Stretch] {
        &self.caught[job * self.routing.holds.len() + hold]
    }

    /// Whether a job is known to have fired a transition.
    fn is_known(&self, job: usize, transition: usize) -> bool {
        let key = (self.first + job as i64, transition);
        self.facts.binary_search_by_key(&key, |fact| (fact.job, fact.transition)).is_ok()
    }

    /// Whether that has moved it.
    fn raise(&mut self, (job, transition): (usize, usize), date: i64) -> bool {
        if self.is_known(job, transition) {
            return false;
        }
        let date =
            if self.facts.is_empty() { date } else { date.min(self.ceilings.job(job)[transition]) };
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
            "a delay makes job {job} pass its max_time between \"{from}\" and \"{to}\""
        )))
    }
}

impl Replay<'_> {
    fn span(&self, Visit { process, job, hold, .. }: Visit) -> Outcome<Stretch> {
        let own = &self.running[process];
        own.routing.holds[hold].span(own.table.job(job))
    }

    /// By resource, in the order of their takes. One that takes no time needs no unit.
    fn visits(&self) -> Outcome<Vec<Visit>> {
        let mut all = Vec::new();
        for (process, own) in self.running.iter().enumerate() {
            for (hold, resource) in own.routing.holds.iter().map(|own| own.resource).enumerate() {
                for job in 0..own.table.jobs() {
                    let visit = Visit { resource, process, job, hold };
                    let (start, end) = self.span(visit)?;
                    (start < end).then(|| push(&mut all, (start, visit))).transpose()?;
                }
            }
        }
        sort::by_key(&mut all, |&(start, own)| (own.resource, start, own.process, own.job))?;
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
                    dates.filter(|(_, (date, _))| date.is_finite() && **date >= self.since);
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

    /// The first date from its present one on that its places and its windows allow.
    fn earliest(
        &self,
        past: &Jobs,
        (process, job, transition): (usize, usize, usize),
    ) -> Result<i64> {
        let own @ Running { routing, table, .. } = &self.running[process];
        let (dates, mut date) = (table.job(job), table.job(job)[transition]);
        for &number in own.entering.of(transition) {
            let arc = &routing.arcs[number];
            let given = match job.checked_sub(arc.tokens) {
                Some(earlier) => table.job(earlier)[arc.from],
                None => past.firings[arc.from]
                    .date((own.first + job as i64).saturating_sub_unsigned(arc.tokens as u64))?,
            };
            let is_taken = |&hold: &usize| {
                let take = routing.holds[hold].take;
                own.is_within[hold][number] && (dates[take] < self.now || own.is_known(job, take))
            };
            let taken = (0..routing.holds.len()).filter(is_taken);
            let hours = if taken.clone().next().is_some() { &own.hours } else { &routing.paced };
            let outages = joined(taken.flat_map(|hold| own.caught(job, hold)).copied())?;
            date = date.max(worked(
                given,
                arc.time,
                hours.get(number).and_then(Option::as_deref),
                &outages,
            )?);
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

    /// The warning for the first of these visits of one resource that has found no unit free.
    fn clash(&self, visits: &[Visit], pasts: &[Jobs]) -> Result<Option<String>> {
        let mut units = self.services[visits[0].resource].all_in_service()?;
        for &Visit { process, job, hold, .. } in visits {
            stop::check()?;
            let Running { routing, table, first, .. } = &self.running[process];
            let hold = routing.holds[hold];
            let work = hold.open_part(table.job(job), false);
            if units.last_obstacle(work).is_some() {
                let (id, take) =
                    (pasts[process].ids.get(*first as usize + job), routing.name(hold.take));
                let who = id.map_or("a job".into(), |id| format!("the order {id}"));
                return Ok(Some(routing.with_name(format_args!(
                    "by the real dates, {who} fires \"{take}\" while other jobs hold all units; check them, and give those of the other jobs too"
                ))));
            }
            units.add(work, 1)?;
        }
        Ok(None)
    }

    /// Whether any date has moved, or an outage has caught another job.
    fn queue_all(&mut self, visits: &[Visit]) -> Result<bool> {
        let mut each = visits.chunk_by(|a, b| a.resource == b.resource);
        each.try_fold(false, |has_moved, visits| Ok(self.queue(visits)? | has_moved))
    }

    /// Gives out the units of one resource in the order of the takes. So where only some are out of service, it is the
    /// jobs that came last which stop.
    fn queue(&mut self, visits: &[Visit]) -> Result<bool> {
        let service = &self.services[visits[0].resource];
        let (mut units, mut last, mut has_moved) =
            (service.occupancy(|date| date)?, NEG_INFINITY, false);
        for &visit @ Visit { process, job, hold: number, .. } in visits {
            stop::check()?;
            let (mut start, end) = self.span(visit)?;
            let own = &mut self.running[process];
            let hold = own.routing.holds[number];
            if (self.since..self.now).contains(&start) && !own.is_known(job, hold.take) {
                // It is only presumed to have taken a unit then, and needed one that was free, in open hours.
                let (from, work) = (start.max(last), hold.least - hold.recovery);
                let work = (from, later(from, if service.pauses { work.min(1) } else { work })?);
                let opening = service.shifts.as_ref().and_then(|own| own.round_closed(work));
                let opening = opening.map(|own| own.1).filter(|date| date.is_finite());
                let free = units.last_obstacle((from, from + 1)).max(opening);
                has_moved |= own.raise((job, hold.take), free.unwrap_or(from));
                start = own.table.job(job)[hold.take];
            }
            if start >= self.now && !own.is_known(job, hold.take) {
                let work = hold.open_part(own.table.job(job), service.pauses);
                let opening =
                    service.shifts.as_ref().and_then(|own| own.round_closed(work)).map(|own| own.1);
                let free = units.last_obstacle((start, end)).max(opening).unwrap_or(last).max(last);
                if free == INFINITY {
                    let reason = "the open hours run out for a job that an outage holds up";
                    return Err(own.routing.infeasible(reason).advising("add later ones"));
                }
                has_moved |= own.raise((job, hold.take), free);
                last = start.max(free);
                units.add((last, end.max(later(last, hold.least)?)), 1)?;
                continue;
            }
            last = last.max(start);
            let caught = &mut own.caught[job * own.routing.holds.len() + number];
            let outages =
                &service.outages[service.outages.partition_point(|own| own.0.1 <= start)..];
            let mut from = start;
            for &(outage, _) in outages.iter().take_while(|own| own.0.0 < end) {
                let met = (outage.0.max(start), outage.1.min(end));
                if !caught.contains(&outage) && units.last_obstacle(met).is_some() {
                    has_moved = true;
                    push(caught, outage)?;
                }
                if caught.contains(&outage) {
                    units.add((std::mem::replace(&mut from, met.1), met.0), 1)?;
                }
            }
            units.add((from, end), 1)?;
        }
        Ok(has_moved)
    }
}

/// When work of this length is done, which goes on only in these hours, and stops during these outages.
fn worked(
    mut date: i64,
    mut left: i64,
    hours: Option<&Shifts>,
    outages: &[Stretch],
) -> Outcome<i64> {
    for &(from, to) in outages {
        let before =
            hours.map_or(i128::from(from) - i128::from(date), |own| own.open_time((date, from)));
        if !date.is_finite() || i128::from(left) <= before.max(0) {
            break;
        }
        (date, left) = (date.max(to), left - before.max(0) as i64);
    }
    hours.map_or_else(|| later(date, left), |own| Ok(own.after_work(date, left)))
}
