//! Plans the processes in order of priority, on one timeline.

use std::fmt::Display;

use super::firings::Firings;
use super::occupancy::Occupancy;
use super::routing::Routing;
use super::schedule::Jobs;
use super::service::Service;
use super::sweep::{Sweep, Table, later, occupy};
use super::timeline::{Around, Timeline};
use crate::base::fault::{Fault, Outcome};
use crate::base::limit::graph_limit;
use crate::base::memory::{collected, gathered};
use crate::base::stop;
use crate::base::word::Word;
use crate::{Error, INFINITY, NEG_INFINITY, Result};

/// Why a process has no plan on a timeline.
pub enum Setback {
    /// The dates of the process with this name do not repeat around a cut.
    Unsettled(String),
    /// Its windows run out.
    Exhausted(Error),
    /// No other timeline would help.
    Final(Error),
}

impl Setback {
    /// For a sweep, forwards or backwards, that has found no date for a transition.
    pub fn run_out(routing: &Routing<'_>, transition: usize, is_forwards: bool) -> Self {
        let (name, hours) = (routing.name(transition), &routing.hours[transition]);
        let refusal = |reason: &dyn Display, advice| routing.infeasible(reason).advising(advice);
        let closing = routing.holds.iter().zip(&routing.process.uses).zip(&routing.shifts);
        let mut closing =
            closing.filter_map(|((hold, used), shifts)| Some((hold, used, shifts.as_ref()?)));
        let own = closing.clone().find(|each| [each.0.take, each.0.release].contains(&transition));
        if let Some((_, used, _)) = own.or(closing.next().filter(|_| hours.is_empty())) {
            let reason =
                format_args!("the open hours of \"{}\" have no room for its job", used.resource);
            Self::Final(refusal(
                &reason,
                "lengthen them, or let jobs pause, or widen the windows and maxima of the job",
            ))
        } else if hours.is_empty() {
            let reason =
                "its max_time leaves a resource no time to recover before the job comes back to it";
            Self::Final(refusal(&reason, "raise the maximum"))
        } else if hours.iter().any(|hours| hours.every.is_some()) {
            let reason = format_args!(
                "no window of \"{name}\" lies near enough to the other windows for a job to keep its max_time"
            );
            Self::Final(refusal(&reason, "widen a window, or raise the maximum"))
        } else {
            let (when, advice) = match is_forwards {
                true => ("for the last jobs", "add later ones"),
                false => ("in time for the due dates", "add earlier ones"),
            };
            Self::Exhausted(refusal(
                &format_args!("the windows of \"{name}\" run out: it has too few {when}"),
                advice,
            ))
        }
    }

    pub fn refusal(self, limit: usize) -> Error {
        match self {
            Self::Unsettled(subsystem) => Error::not_settled(&subsystem, limit),
            Self::Exhausted(error) | Self::Final(error) => error,
        }
    }
}

impl<E: Into<Error>> From<E> for Setback {
    fn from(error: E) -> Self {
        Self::Final(error.into())
    }
}

pub struct Round<'a> {
    timeline: &'a Timeline,
    pub resources: Vec<Occupancy>,
    /// Nothing is chosen to fire before this time.
    pub now: i64,
    /// The dates that the tables may still have.
    room: usize,
}

/// The jobs of one process in a round.
struct Workload<'a> {
    routing: &'a Routing<'a>,
    /// Places with at least so many tokens are left out of the sweeps.
    far_tokens: usize,
    past: &'a Jobs,
    /// The shortened due dates of each output, from the first job that is not kept.
    due: Vec<Vec<i64>>,
    /// The jobs of a common period, or 0 if they end.
    per_lap: usize,
}

impl<'a> Round<'a> {
    pub fn new(
        timeline: &'a Timeline,
        services: &[Service],
        pasts: &[Jobs],
        now: i64,
    ) -> Result<Self> {
        let resources = gathered(
            services.iter().map(|service| service.occupancy(|date| timeline.shortened(date))),
        )?;
        let mut round = Self { timeline, resources, now, room: 2 * graph_limit() };
        for past in pasts {
            past.for_each_running(now, |dates| {
                dates.iter_mut().for_each(|date| *date = timeline.shortened(*date));
                round.take_room(dates.len())?;
                occupy(&past.holds, dates, &mut round.resources, 1)
            })?;
        }
        Ok(round)
    }

    fn take_room(&mut self, dates: usize) -> Outcome<()> {
        self.room = self.room.checked_sub(dates).ok_or(Fault::GraphTooLarge)?;
        Ok(())
    }

    /// Takes the room for the jobs that are not kept, and gives their number.
    pub fn room_for(&mut self, routing: &Routing<'_>, past: &Jobs) -> Result<usize> {
        let count = self.timeline.jobs(&routing.due[0].1, past.kept)?;
        let count = usize::try_from(count).unwrap_or(usize::MAX);
        Ok(self.take_room(count.saturating_mul(routing.width())).map(|()| count)?)
    }

    /// The dates of each transition: those of the kept jobs, and then the new ones.
    pub fn plan(&mut self, routing: &Routing<'_>, past: &Jobs) -> Result<Vec<Firings>, Setback> {
        let timeline = self.timeline;
        let count = self.room_for(routing, past)?;
        let per_lap = timeline.jobs_per_lap(&routing.due[0].1)?;
        let far_tokens = if per_lap > 0 { timeline.far_tokens(per_lap) } else { usize::MAX };
        let mut workload = Workload {
            routing,
            far_tokens,
            past,
            due: self.due_dates(routing, past, count)?,
            per_lap,
        };

        let mut table = self.dates(&workload, self.now)?;
        let mut is_relaxed = false;
        for (&(output, _), due) in routing.due.iter().zip(&mut workload.due) {
            for (due, date) in due.iter_mut().zip(table.column(output)) {
                is_relaxed |= date > *due;
                *due = date.max(*due);
            }
        }
        if is_relaxed {
            self.occupy_all(&workload, &table, -1)?;
            table = self.dates(&workload, self.now)?;
        }
        self.settle(&mut workload, &mut table)?;
        Ok(self.restored(&table, per_lap, past)?)
    }

    /// The dates of the kept jobs, and then these in real time.
    pub fn restored(&self, table: &Table, per_lap: usize, past: &Jobs) -> Result<Vec<Firings>> {
        let mut firings = past.firings.clone();
        for (transition, firings) in firings.iter_mut().enumerate() {
            self.timeline.restore(
                &collected(table.column(transition))?,
                per_lap,
                past.kept,
                firings,
            )?;
        }
        Ok(firings)
    }

    /// The shortened due dates of each output, before any is relaxed.
    pub fn due_dates(
        &self,
        routing: &Routing<'_>,
        past: &Jobs,
        count: usize,
    ) -> Result<Vec<Vec<i64>>> {
        let listed = |series| gathered(self.timeline.due_dates(series, past.kept).take(count));
        gathered(routing.due.iter().map(|due| listed(&due.1)))
    }

    fn occupy_all(&mut self, workload: &Workload<'_>, table: &Table, units: i32) -> Outcome<()> {
        (0..table.jobs()).try_for_each(|job| {
            stop::check_at(job)?;
            occupy(&workload.routing.holds, table.job(job), &mut self.resources, units)
        })
    }

    /// The latest dates, moved as little as `now` and the kept jobs demand.
    ///
    /// The later of two solutions, date by date, is again one. So these are the later of the latest dates and
    /// the earliest possible ones, and an output that is late here can be no earlier.
    fn dates(&mut self, workload: &Workload<'_>, now: i64) -> Result<Table, Setback> {
        let routing = workload.routing;
        let mut latest = Table::new(workload.due[0].len(), routing.width(), INFINITY)?;
        for (&(output, _), due) in routing.due.iter().zip(&workload.due) {
            due.iter().enumerate().for_each(|(job, &date)| latest.job_mut(job)[output] = date);
        }
        let exhausted = Sweep::<false>::new(routing, workload.far_tokens)?
            .run(&mut latest, Some(&mut self.resources))?;
        if let Some(transition) = exhausted.filter(|_| now == NEG_INFINITY) {
            return Err(Setback::run_out(routing, transition, false));
        }
        let mut table = Table::new(latest.jobs(), routing.width(), NEG_INFINITY)?;
        for job in 0..table.jobs() {
            for &each in &routing.chosen {
                table.job_mut(job)[each] = now.max(latest.job(job)[each]);
            }
        }
        if now != NEG_INFINITY {
            self.follow_past(routing, workload.past, &mut table)?;
        }
        // Dates within the latest ones need no look at the resources: their holds start at the same
        // times, and only have to give back what they end earlier.
        let forwards = Sweep::<true>::new(routing, workload.far_tokens)?;
        let mut exhausted = forwards.run(&mut table, None)?;
        if table.is_no_later_than(&latest) {
            for job in 0..table.jobs() {
                stop::check_at(job)?;
                for hold in &routing.holds {
                    let unused = (hold.span(table.job(job))?.1, hold.span(latest.job(job))?.1);
                    self.resources[hold.resource].add(unused, -1)?;
                }
            }
        } else if exhausted.is_none() {
            self.occupy_all(workload, &latest, -1)?;
            exhausted = forwards.run(&mut table, Some(&mut self.resources))?;
        }
        exhausted.map_or(Ok(table), |transition| Err(Setback::run_out(routing, transition, true)))
    }

    /// Lets the first new jobs wait for the kept ones.
    pub fn follow_past(&self, routing: &Routing<'_>, past: &Jobs, table: &mut Table) -> Result<()> {
        for arc in &routing.arcs {
            for job in arc.tokens.saturating_sub(past.kept as usize)..arc.tokens.min(table.jobs()) {
                stop::check_at(job)?;
                let given = past.firings[arc.from].date(past.kept - (arc.tokens - job) as i64)?;
                let date = &mut table.job_mut(job)[arc.to];
                *date = later(self.timeline.shortened(given), arc.time)?.max(*date);
            }
        }
        Ok(())
    }

    /// Makes sure that the dates repeat around each cut, and lets the last regime go on to the horizon.
    ///
    /// Fewer jobs can only be later, so no endless plan is later than these dates. Repeated for ever they are
    /// themselves a plan, and so the latest.
    fn settle(&mut self, workload: &mut Workload<'_>, table: &mut Table) -> Result<(), Setback> {
        let (timeline, routing, per_lap) = (self.timeline, workload.routing, workload.per_lap);
        let Some(last) = timeline.cuts.last() else { return Ok(()) };
        let around = self.around_cuts(workload, table)?;
        let in_the_end = around[around.len() - 1];
        if per_lap > 0 && in_the_end != Around::Repeating {
            self.occupy_all(workload, table, -1)?;
            workload.due = self.due_dates(routing, workload.past, table.jobs())?;
            return Err(self.diagnosis(workload)?);
        }
        // A job that passes a whole stretch of the last regime would pass all the rest of it.
        let passes = |&each: &usize| table.column(each).any(|date| date > last.at);
        if in_the_end == Around::Absent && routing.chosen.iter().any(passes) {
            let reason = "the endless jobs above it never leave a gap that is long enough for it";
            return Err(routing.infeasible(reason).into());
        }
        if around.contains(&Around::Irregular) || !self.are_far_places_idle(workload, table)? {
            return Err(Setback::Unsettled(routing.process.name.clone()));
        }
        if per_lap > 0 {
            let first = table.column(routing.due[0].0).take_while(|&date| date < last.at).count();
            for job in first..table.jobs() {
                stop::check_at(job)?;
                occupy(&routing.holds, table.job(job), &mut self.resources, -1)?;
                for transition in (0..routing.width()).filter(|&each| routing.matters[each]) {
                    table.job_mut(job)[transition] =
                        later(table.job(job - per_lap)[transition], timeline.period)?;
                }
                occupy(&routing.holds, table.job(job), &mut self.resources, 1)?;
            }
        }
        Ok(())
    }

    /// For each cut, what the due dates and all dates that matter do there. It is irregular if they differ.
    fn around_cuts(&self, workload: &Workload<'_>, table: &Table) -> Outcome<Vec<Around>> {
        let (timeline, cuts) = (self.timeline, &self.timeline.cuts);
        let mut all = collected(
            cuts.iter().map(|cut| timeline.around(cut, &workload.due[0], workload.per_lap)),
        )?;
        for transition in
            (0..workload.routing.width()).filter(|&each| workload.routing.matters[each])
        {
            let dates = collected(table.column(transition))?;
            if dates.last().is_some_and(|date| date.is_finite()) {
                for (cut, known) in cuts.iter().zip(&mut all) {
                    if timeline.around(cut, &dates, workload.per_lap) != *known {
                        *known = Around::Irregular;
                    }
                }
            }
        }
        Ok(all)
    }

    /// Whether the places that the sweeps left out hold nothing up. A date's *offset* is its distance from
    /// an even pace, times the jobs of a lap. A place is idle if the time that its tokens stand for at that
    /// pace covers its own time and the worst difference of the offsets at its two ends.
    fn are_far_places_idle(&self, workload: &Workload<'_>, table: &Table) -> Result<bool> {
        let (period, jobs) = (i128::from(self.timeline.period), workload.per_lap as i128);
        let offset = |job: i128, date: i64| {
            (date != NEG_INFINITY).then(|| i128::from(date) * jobs - job * period)
        };
        let offsets = |transition| {
            table.column(transition).zip(0..).filter_map(|(date, job)| offset(job, date))
        };
        let kept = i128::from(workload.past.kept);
        for arc in
            workload.routing.arcs.iter().filter(|arc| jobs > 0 && arc.tokens >= workload.far_tokens)
        {
            let last_kept = self
                .timeline
                .shortened(workload.past.firings[arc.from].date(workload.past.kept - 1)?);
            let given =
                offsets(arc.from).chain(offset(-kept.min(arc.tokens as i128), last_kept)).max();
            let spare = offsets(arc.to).min().zip(given).map(|(taken, given)| taken - given);
            if spare.is_some_and(|spare| {
                spare + arc.tokens as i128 * period < i128::from(arc.time) * jobs
            }) {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Tells endless jobs that have no plan, which is an error, from those that have not settled yet.
    ///
    /// In the latest endless plan, some job of each lap is less than a period early: otherwise the whole plan
    /// could be a period later. Likewise no chosen date lies far before all later ones. If that fails even in
    /// the shortened problem, whose dates are no earlier, there is no plan.
    fn diagnosis(&mut self, workload: &Workload<'_>) -> Result<Setback, Setback> {
        let (routing, timeline) = (workload.routing, self.timeline);
        let table = self.dates(workload, NEG_INFINITY)?;
        let middle = timeline.cuts.last().map_or(0, |cut| cut.at);
        let first = workload.due[0].partition_point(|&due| due < middle);
        let is_early = |job: usize| {
            let mut outputs = routing.due.iter().zip(&workload.due);
            job < table.jobs()
                && outputs.all(|(&(output, _), due)| {
                    table.job(job)[output] <= due[job].saturating_sub(timeline.period)
                })
        };
        let is_adrift = |&chosen: &usize| {
            let lead = |job: usize| workload.due[0][job].saturating_sub(table.job(job)[chosen]);
            let most = timeline.longest_lead(routing.chosen.len());
            (first..first + workload.per_lap)
                .all(|job| job < table.jobs() && most.is_some_and(|most| lead(job) > most))
        };
        if !(first..first + workload.per_lap).all(is_early) && !routing.chosen.iter().any(is_adrift)
        {
            return Ok(Setback::Unsettled(routing.process.name.clone()));
        }
        let (jobs, time) = routing.pace().unwrap_or((1, 1));
        let cycle_time = routing.process.graph.cycle_time().ok().flatten().unwrap_or_default();
        let share = 100.0 * cycle_time.to_f64() * jobs as f64 / time as f64;
        Err(match share > 100.0 {
            true => routing.infeasible(format_args!("its own places are too slow for its endless due dates, which ask for {share:.0}% of their throughput")),
            false => routing.infeasible("its endless due dates fit on average, but the gaps that its windows and the subsystems above it leave are too short or too few"),
        }.into())
    }
}
