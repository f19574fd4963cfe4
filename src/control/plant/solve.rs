//! From a plant and its past to a schedule.

use std::collections::{HashMap, HashSet};

use super::firings::Firings;
use super::hours::Hours;
use super::layout::Layout;
use super::model::{Process, Resource};
use super::round::{Round, Setback};
use super::schedule::{Jobs, Schedule};
use super::timeline::Timeline;
use crate::base::fault::Outcome;
use crate::base::memory::{collected, filled, gathered, push};
use crate::base::word::Word;
use crate::graph::fraction::{lcm, narrowed};
use crate::graph::work::Work;
use crate::{Counter, Error, INFINITY, NEG_INFINITY};

pub struct Task<'a> {
    pub resources: &'a [Resource],
    pub layouts: Vec<Layout<'a>>,
    /// For each process, its jobs in the previous schedule, unless it is new.
    pub previous: Vec<Option<&'a Jobs>>,
    /// For each process, the jobs that have started.
    pub pasts: Vec<Jobs>,
    pub now: i64,
}

fn check_resources(resources: &[Resource]) -> Work<()> {
    let mut names = HashSet::new();
    for Resource { name, capacity, recovery, outages } in resources {
        let flaw = if !names.insert(name) {
            "has the name of another"
        } else if *capacity < 1 {
            "needs a capacity of at least 1"
        } else if !(0..INFINITY).contains(recovery) {
            "needs a finite recovery of at least 0"
        } else if outages.iter().any(|(from, to)| from > to || !from.is_finite() || !to.is_finite())
        {
            "needs outages that are finite, and end after they start"
        } else {
            continue;
        };
        return Err(Error::model(format_args!("the resource \"{name}\" {flaw}")).into());
    }
    Ok(())
}

/// By name, since an update may change the priorities or add a process.
fn previous_jobs<'a>(
    processes: &[Process],
    previous: Option<&'a Schedule>,
) -> Work<Vec<Option<&'a Jobs>>> {
    let all = previous.map_or(&[][..], |previous| &previous.jobs);
    let mut left: HashMap<_, _> = all.iter().map(|jobs| (&jobs.process, jobs)).collect();
    let found = collected(processes.iter().map(|process| left.remove(&process.name)))?;
    match all.iter().find(|jobs| left.contains_key(&jobs.process)) {
        Some(Jobs { process, .. }) => Err(Error::model(format_args!(
            "subsystem \"{process}\" of the previous schedule is missing; keep it, with the due dates of the jobs that have started"
        ))
        .into()),
        None => Ok(found),
    }
}

/// The jobs that have fired an input or a take before `now` are kept.
fn past_of(layout: &Layout<'_>, previous: Option<&Jobs>, now: i64) -> Work<Jobs> {
    let Some(previous) = previous else {
        let firings = filled(Firings::default(), layout.width())?;
        return Ok(Jobs::new(layout, 0, firings, now != NEG_INFINITY)?);
    };
    if !previous.graph.names().eq(layout.process.graph.names()) {
        let name = &layout.process.name;
        return Err(Error::model(format_args!(
            "subsystem \"{name}\" has other transitions than in the previous schedule"
        ))
        .into());
    }
    let started =
        gathered(layout.chosen.iter().map(|&each| Work::Ok(previous.before(each, now)?)))?;
    Ok(Jobs::new(layout, started.into_iter().max().unwrap_or(0), previous.firings.clone(), true)?)
}

impl<'a> Task<'a> {
    pub fn new(
        resources: &'a [Resource],
        processes: &'a [Process],
        previous: Option<&'a Schedule>,
        now: i64,
    ) -> Work<Self> {
        check_resources(resources)?;
        if now == INFINITY {
            return Err(
                Error::model("no job can start after the end of time; give a finite one").into()
            );
        }
        let previous = previous_jobs(processes, previous)?;
        let layouts = gathered(processes.iter().map(|process| Layout::new(process, resources)))?;
        let pasts = layouts.iter().zip(&previous).map(|(layout, &jobs)| past_of(layout, jobs, now));
        let pasts = gathered(pasts)?;
        Ok(Self { resources, layouts, previous, pasts, now })
    }

    /// For each process, the dates of each transition.
    pub fn solve(&self, iteration_limit: usize) -> Work<Vec<Vec<Firings>>> {
        if self.layouts.iter().all(|layout| layout.pace().is_none()) {
            return self
                .round(&Timeline::default())
                .map_err(|setback| setback.refusal(iteration_limit));
        }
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
        let mut round = Round::new(timeline, self.resources, &self.pasts, self.now)?;
        gathered(
            self.layouts.iter().zip(&self.pasts).map(|(layout, past)| round.plan(layout, past)),
        )
    }

    pub fn finish(self, firings: Vec<Vec<Firings>>) -> Outcome<Schedule> {
        let (mut jobs, mut warnings) = (self.pasts, Vec::new());
        for (index, Resource { name, .. }) in self.resources.iter().enumerate() {
            if jobs.iter().flat_map(|jobs| &jobs.holds).all(|hold| hold.resource != index) {
                push(&mut warnings, format!("no subsystem uses the resource \"{name}\""))?;
            }
        }
        for ((jobs, layout), firings) in jobs.iter_mut().zip(self.layouts).zip(firings) {
            for warning in &layout.warnings {
                push(&mut warnings, layout.with_name(warning))?;
            }
            (jobs.due, jobs.firings) = (layout.due, firings);
        }
        let capacities = collected(self.resources.iter().map(|resource| resource.capacity))?;
        Ok(Schedule { jobs, warnings, capacities })
    }

    /// What the rates alone show. A load within rounding of 100% is left to the sweeps.
    fn refuse_overload(&self) -> Work<()> {
        let endless = || self.layouts.iter().filter_map(|layout| Some((layout, layout.pace()?)));
        for (index, Resource { name, capacity, .. }) in self.resources.iter().enumerate() {
            let (mut load, mut first) = (0.0, None);
            for (layout, (jobs, time)) in endless() {
                let hold = layout.holds.iter().find(|hold| hold.resource == index);
                let held = hold.map_or(0, |hold| hold.least);
                load += held as f64 * jobs as f64 / time as f64 / *capacity as f64;
                first = first.or((load > 1.0 + 1e-9).then_some(layout));
            }
            if let Some(layout) = first {
                let decimals = (-(100.0 * (load - 1.0)).log10()).ceil().max(0.0) as usize;
                return Err(layout.infeasible(format_args!(
                    "the endless due dates put a load of {:.decimals$}% on \"{name}\"; add a unit, or ask for fewer jobs", 100.0 * load
                )).into());
            }
        }
        for (layout, _) in endless() {
            let runs_out = |hours: &Vec<Hours>| {
                !hours.is_empty() && hours.iter().all(|hours| hours.every.is_none())
            };
            if let Some(transition) = layout.hours.iter().position(runs_out) {
                let name = layout.name(transition);
                return Err(layout.infeasible(format_args!("the windows of \"{name}\" run out, since its jobs never do; let them repeat")).into());
            }
        }
        Ok(())
    }

    /// The dates from `now` on of all that does not repeat.
    fn events(&self) -> Work<Vec<i64>> {
        let mut events = Vec::new();
        let mut add = |date: i64| match date.max(self.now) {
            date if date.is_finite() => push(&mut events, date),
            _ => Ok(()),
        };
        let hours = self.layouts.iter().flat_map(|layout| layout.hours.iter().flatten());
        let single = hours.filter(|hours| hours.every.is_none()).flat_map(|hours| &hours.open);
        for &(from, to) in
            single.chain(self.resources.iter().flat_map(|resource| &resource.outages))
        {
            add(from).and(add(to))?;
        }
        add(self.now)?;
        for (layout, past) in self.layouts.iter().zip(&self.pasts) {
            for (_, due) in &layout.due {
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
        let hours = self.layouts.iter().flat_map(|layout| layout.hours.iter().flatten());
        let due =
            self.layouts.iter().flat_map(|layout| &layout.due).filter_map(|due| due.1.period());
        let mut periods =
            hours.filter_map(|hours| hours.every).chain(due.map(|period| period.delta()));
        periods.try_fold(1, |common, period| narrowed(lcm(common.into(), period.into())?))
    }

    /// A bound on the time from the first date of a job to its last, unless it has to wait for a resource.
    fn longest_job(&self) -> Work<i64> {
        let mut longest = 0;
        for layout in &self.layouts {
            let waits = layout.hours.iter().flatten().filter_map(|hours| hours.every);
            let recoveries = layout.holds.iter().map(|hold| hold.recovery);
            let times = layout.arcs.iter().map(|arc| arc.time).chain(recoveries);
            // How far the due dates of one endless job lie apart. They change only at their corners.
            let (first, mut spread) = (&layout.due[0].1, 0);
            for (_, due) in layout.due.iter().skip(1).filter(|_| layout.pace().is_some()) {
                let all =
                    layout.due.iter().flat_map(|due| due.1.transient().chain(due.1.pattern()));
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
