//! From a plant and its past to a schedule.

use std::collections::HashMap;
use std::slice::from_ref;

use super::breakdown::{Delays, delay_started};
use super::facts::{Corrected, corrected};
use super::firings::Firings;
use super::round::{Round, Setback};
use super::routing::Routing;
use super::schedule::{Jobs, Schedule};
use super::service::{Service, services};
use super::supply::Supply;
use super::timeline::Timeline;
use crate::base::fault::Outcome;
use crate::base::memory::{collected, filled, gathered, push};
use crate::base::word::Word;
use crate::control::plant::calendar::Hours;
use crate::control::plant::model::{Priority, Process, Resource};
use crate::graph::fraction::{lcm, narrowed};
use crate::{Counter, Error, INFINITY, NEG_INFINITY, Result, Subject};

pub struct Task<'a> {
    pub resources: &'a [Resource],
    pub routings: Vec<Routing<'a>>,
    /// For each process, its jobs in the previous schedule, unless it is new.
    pub previous: Vec<Option<&'a Jobs>>,
    /// For each process, the jobs that have started.
    pub pasts: Vec<Jobs>,
    pub now: i64,
    pub delays: Delays,
    pub services: Vec<Service>,
    pub priority: Priority,
}

/// By name, since an update may change the priorities or add a process.
fn previous_jobs<'a>(
    processes: &[Process],
    previous: Option<&'a Schedule>,
) -> Result<Vec<Option<&'a Jobs>>> {
    let all = previous.map_or(&[][..], |previous| &previous.jobs);
    let mut left: HashMap<_, _> = all.iter().map(|jobs| (&jobs.process, jobs)).collect();
    let found = collected(processes.iter().map(|process| left.remove(&process.name)))?;
    match all.iter().find(|jobs| left.contains_key(&jobs.process)) {
        Some(Jobs { process, .. }) => Err(Error::model(format_args!(
            "subsystem \"{process}\" of the previous schedule is missing"
        ))
        .advising("keep it, with the due dates of the jobs that have started")
        .about(Subject::Subsystem(process.clone()))),
        None => Ok(found),
    }
}

/// The jobs that have fired an input or a take before `now` are kept.
fn past_of(routing: &mut Routing<'_>, previous: Option<&Jobs>, now: i64) -> Result<Jobs> {
    let Some(previous) = previous else {
        let firings = filled(Firings::default(), routing.width())?;
        return Jobs::new(routing, 0, firings, now != NEG_INFINITY);
    };
    if !previous.graph.names().eq(routing.process.graph.names()) {
        let name = &routing.process.name;
        return Err(Error::model(format_args!(
            "subsystem \"{name}\" has other transitions than in the previous schedule"
        ))
        .about(Subject::Subsystem(name.clone())));
    }
    if !previous.facts.is_empty() {
        let Corrected { kept, firings, ids, facts, since } = corrected(routing, previous, now)?;
        let out_of_turn = routing.deal_due_dates(&ids, kept)?;
        return Ok(Jobs {
            out_of_turn,
            ids,
            facts,
            since,
            ..Jobs::new(routing, kept, firings, true)?
        });
    }
    let started = gathered(routing.chosen.iter().map(|&each| previous.before(each, now)))?;
    let kept = started.into_iter().max().unwrap_or(0);
    let out_of_turn = routing.deal_due_dates(&previous.ids, kept)?;
    Ok(Jobs { out_of_turn, ..Jobs::new(routing, kept, previous.firings.clone(), true)? })
}

impl<'a> Task<'a> {
    pub fn new(
        resources: &'a [Resource],
        processes: &'a [Process],
        previous: Option<&'a Schedule>,
        now: i64,
    ) -> Result<Self> {
        let services = services(resources)?;
        if now == INFINITY {
            return Err(Error::model("no job can start after the end of time")
                .advising("give a finite one"));
        }
        let previous = previous_jobs(processes, previous)?;
        let mut routings =
            gathered(processes.iter().map(|process| Routing::new(process, resources, &services)))?;
        let pasts =
            routings.iter_mut().zip(&previous).map(|(routing, &jobs)| past_of(routing, jobs, now));
        let mut pasts = gathered(pasts)?;
        let delays = delay_started((&routings, &mut pasts), &services, now)?;
        Ok(Self {
            resources,
            routings,
            previous,
            pasts,
            now,
            delays,
            services,
            priority: Priority::Order,
        })
    }

    /// For each process, the dates of each transition.
    pub fn solve(&self, iteration_limit: usize) -> Result<Vec<Vec<Firings>>> {
        if self.routings.iter().all(|routing| routing.pace().is_none()) {
            return self
                .round(&Timeline::default())
                .map_err(|setback| setback.refusal(iteration_limit));
        }
        self.require_repeating()?;
        self.refuse_overload()?;
        let (events, period) = (self.events()?, self.period()?);
        let (reach, mut times) = (period.saturating_add(self.longest_job()?), 1usize);
        loop {
            let timeline = Timeline::new(collected(events.iter().copied())?, period, reach, times)?;
            times = times.saturating_mul(2);
            match self.round(&timeline) {
                Err(Setback::Unsettled(_)) if times <= iteration_limit => {}
                // Windows may have run out only because the time between them was shortened.
                Err(Setback::Exhausted(_))
                    if timeline.cuts.len() != 1 && times <= iteration_limit.min(64) => {}
                outcome => return outcome.map_err(|setback| setback.refusal(iteration_limit)),
            }
        }
    }

    fn round(&self, timeline: &Timeline) -> Result<Vec<Vec<Firings>>, Setback> {
        let mut round = Round::new(timeline, &self.services, &self.pasts, self.now)?;
        for &(resource, stretch) in &self.delays.pauses {
            round.resources[resource]
                .add(<[i64; 2]>::from(stretch).map(|date| timeline.shortened(date)).into(), -1)?;
        }
        if self.priority == Priority::Due {
            return round.interleave(&self.routings, &self.pasts);
        }
        gathered(self.routings.iter().zip(&self.pasts).map(|(routing, past)| {
            match routing.comes_back {
                true => Ok(round
                    .interleave(from_ref(routing), from_ref(past))?
                    .pop()
                    .unwrap_or_default()),
                false => round.plan(routing, past),
            }
        }))
    }

    /// Refuses what a plan with endless jobs cannot have, since it is made from one period.
    fn require_repeating(&self) -> Result<()> {
        let shifts = self.services.iter().filter_map(|service| service.shifts.as_ref());
        let what = if self.priority == Priority::Due {
            "a priority by due date"
        } else if self.routings.iter().any(|routing| routing.comes_back) {
            "a route that comes back to a resource"
        } else if shifts.into_iter().any(|own| own.events().next().is_some()) {
            "holidays, or hours that do not repeat"
        } else {
            return Ok(());
        };
        Err(Error::model(format_args!("a plant with endless jobs cannot have {what}"))
            .advising("give them a `count`"))
    }

    pub fn finish(self, firings: Vec<Vec<Firings>>) -> Result<Schedule> {
        let supplies = self.resources.iter().zip(&self.services).enumerate();
        let supplies = gathered(supplies.map(|(number, (resource, service))| {
            Supply::new(resource.capacity, number, service, &self.routings)
        }))?;
        let (mut jobs, mut warnings) = (self.pasts, self.delays.warnings);
        for (index, Resource { name, .. }) in self.resources.iter().enumerate() {
            if jobs.iter().flat_map(|jobs| &jobs.holds).all(|hold| hold.resource != index) {
                push(&mut warnings, format!("no subsystem uses the resource \"{name}\""))?;
            }
        }
        let planned = self.routings.into_iter().zip(firings).zip(self.previous);
        for (jobs, ((routing, firings), previous)) in jobs.iter_mut().zip(planned) {
            // Facts can have changed the order of the kept jobs.
            let is_corrected = !std::mem::take(&mut jobs.facts).is_empty();
            let previous =
                if is_corrected { Some(&jobs.ids) } else { previous.map(|own| &own.ids) };
            jobs.ids = routing.process.ids.by_job(&routing.due[0].1, previous, jobs.kept)?;
            for warning in &routing.warnings {
                push(&mut warnings, routing.with_name(warning))?;
            }
            (jobs.due, jobs.firings) = (routing.due, firings);
        }
        Ok(Schedule { jobs, warnings, notes: Vec::new(), supplies })
    }

    /// What the rates alone show. A load within rounding of 100% is left to the sweeps.
    fn refuse_overload(&self) -> Result<()> {
        let endless =
            || self.routings.iter().filter_map(|routing| Some((routing, routing.pace()?)));
        for (index, Resource { name, capacity, .. }) in self.resources.iter().enumerate() {
            let (mut load, mut first) = (0.0, None);
            let share = self.services[index].shifts.as_ref().map_or(1.0, |shifts| shifts.share());
            for (routing, (jobs, time)) in endless() {
                let hold = routing.holds.iter().find(|hold| hold.resource == index);
                // Recovery can go on while it is closed.
                let held =
                    hold.map_or(0, |own| own.least - if share < 1.0 { own.recovery } else { 0 });
                load += held as f64 * jobs as f64 / time as f64 / *capacity as f64 / share;
                first = first.or((load > 1.0 + 1e-9).then_some(routing));
            }
            if let Some(routing) = first {
                let decimals = (-(100.0 * (load - 1.0)).log10()).ceil().max(0.0) as usize;
                return Err(routing
                    .infeasible(format_args!(
                        "the endless due dates put a load of {:.decimals$}% on \"{name}\"",
                        100.0 * load
                    ))
                    .advising("add a unit, or ask for fewer jobs"));
            }
        }
        for (routing, _) in endless() {
            let runs_out = |hours: &Vec<Hours>| {
                !hours.is_empty() && hours.iter().all(|hours| hours.every.is_none())
            };
            if let Some(transition) = routing.hours.iter().position(runs_out) {
                let name = routing.name(transition);
                return Err(routing
                    .infeasible(format_args!(
                        "the windows of \"{name}\" run out, since its jobs never do"
                    ))
                    .advising("let them repeat"));
            }
        }
        Ok(())
    }

    /// The dates from `now` on of all that does not repeat.
    fn events(&self) -> Result<Vec<i64>> {
        let mut events = Vec::new();
        let mut add = |date: i64| match date.max(self.now) {
            date if date.is_finite() => push(&mut events, date),
            _ => Ok(()),
        };
        let hours = self.routings.iter().flat_map(|routing| routing.hours.iter().flatten());
        let single = hours.filter(|hours| hours.every.is_none()).flat_map(|hours| &hours.open);
        let outages = self.services.iter().flat_map(|service| &service.outages);
        for &(from, to) in single.chain(outages.map(|outage| &outage.0)) {
            add(from).and(add(to))?;
        }
        add(self.now)?;
        for (routing, past) in self.routings.iter().zip(&self.pasts) {
            for (_, due) in &routing.due {
                add(due.date_of(past.kept)?)?;
                due.transient()
                    .chain(due.pattern().take(1))
                    .try_for_each(|term| add(term.delta()))?;
            }
            past.for_each_running(self.now, |dates| dates.iter().try_for_each(|&date| add(date)))?;
        }
        Ok(events)
    }

    /// The common period of all endless due dates and all windows that repeat.
    fn period(&self) -> Outcome<i64> {
        let hours = self.routings.iter().flat_map(|routing| routing.hours.iter().flatten());
        let due =
            self.routings.iter().flat_map(|routing| &routing.due).filter_map(|due| due.1.period());
        let shifts = self.services.iter().filter_map(|service| service.shifts.as_ref()?.every);
        let mut periods = hours
            .filter_map(|hours| hours.every)
            .chain(shifts)
            .chain(due.map(|period| period.delta()));
        periods.try_fold(1, |common, period| narrowed(lcm(common.into(), period.into())?))
    }

    /// A bound on the time from the first date of a job to its last, unless it has to wait for a resource.
    fn longest_job(&self) -> Result<i64> {
        let mut longest = 0;
        for routing in &self.routings {
            let waits = routing.hours.iter().flatten().filter_map(|hours| hours.every);
            let recoveries =
                routing.holds.iter().map(|hold| hold.recovery).chain([routing.closed_time()]);
            let times = routing.arcs.iter().map(|arc| arc.time.max(0)).chain(recoveries);
            // How far the due dates of one endless job lie apart. They change only at their corners.
            let (first, mut spread) = (&routing.due[0].1, 0);
            for (_, due) in routing.due.iter().skip(1).filter(|_| routing.pace().is_some()) {
                let all =
                    routing.due.iter().flat_map(|due| due.1.transient().chain(due.1.pattern()));
                for job in all.map(|term| term.gamma()) {
                    let apart = due.date_of(job)?.saturating_sub(first.date_of(job)?);
                    spread = spread.max(apart.saturating_abs());
                }
            }
            longest =
                longest.max(times.chain(waits).fold(spread.saturating_mul(2), i64::saturating_add));
        }
        Ok(longest)
    }
}
