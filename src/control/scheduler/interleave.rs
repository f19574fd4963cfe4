//! Places jobs one at a time, where no schedule is the latest in all its dates: if a route comes back to a resource, or
//! the jobs of several processes go by their due dates.
//!
//! The job that is due last gets its latest dates first, and within a job the later visits do. If that makes one start
//! too early, all jobs instead get their earliest dates, the one that is due first before the others. On one machine
//! that makes the greatest lateness least (Jackson, 1955), so it meets all due dates if any schedule does. Then each
//! job moves as late as the others and its relaxed due date let it, until none can. Dates only rise, so that ends.

use std::cmp::Reverse;

use super::firings::Firings;
use super::occupancy::Occupancy;
use super::round::{Round, Setback};
use super::routing::Routing;
use super::schedule::Jobs;
use super::sweep::{Sweep, Table, occupy};
use crate::base::memory::{collected, gathered};
use crate::base::sort;
use crate::{INFINITY, NEG_INFINITY, Result};

/// The jobs of one process that are not kept.
struct Member<'a> {
    routing: &'a Routing<'a>,
    backwards: Sweep<'a, false>,
    forwards: Sweep<'a, true>,
    /// For each output.
    due: Vec<Vec<i64>>,
    /// What `now` and the kept jobs demand.
    floors: Table,
    /// A job that is placed has its real dates here, and any other has −∞.
    dates: Table,
}

impl Member<'_> {
    fn last_due(&self, job: usize) -> i64 {
        self.due.iter().map(|due| due[job]).max().unwrap_or(0)
    }

    fn last_output(&self, job: usize) -> i64 {
        self.routing.due.iter().map(|due| self.dates.job(job)[due.0]).max().unwrap_or(0)
    }

    fn lift(&mut self, job: usize, resources: &mut [Occupancy]) -> Result<()> {
        occupy(&self.routing.holds, self.dates.job(job), resources, -1)?;
        self.dates.job_mut(job).fill(NEG_INFINITY);
        Ok(())
    }

    /// Gives a job that is not placed its latest dates, unless it cannot be on time.
    fn place_late(
        &mut self,
        job: usize,
        resources: &mut [Occupancy],
    ) -> Result<Result<(), Option<usize>>> {
        let (routing, dates) = (self.routing, &mut self.dates);
        dates.job_mut(job).fill(INFINITY);
        routing
            .due
            .iter()
            .zip(&self.due)
            .for_each(|(output, due)| dates.job_mut(job)[output.0] = due[job]);
        let mut exhausted = self.backwards.place(dates, job, Some(resources))?;
        let latest = collected(dates.job(job).iter().copied())?;
        dates.job_mut(job).copy_from_slice(self.floors.job(job));
        for &each in &routing.chosen {
            dates.job_mut(job)[each] = latest[each].max(self.floors.job(job)[each]);
        }
        if exhausted.is_none() {
            exhausted = self.forwards.place(dates, job, None)?;
        }
        if exhausted.is_some()
            || dates.job(job).iter().zip(&latest).any(|(date, latest)| date > latest)
        {
            dates.job_mut(job).fill(NEG_INFINITY);
            return Ok(Err(exhausted));
        }
        occupy(&routing.holds, dates.job(job), resources, 1)?;
        Ok(Ok(()))
    }

    /// Gives it its earliest dates, and relaxes the due dates that those miss.
    fn place_early(&mut self, job: usize, resources: &mut [Occupancy]) -> Result<(), Setback> {
        self.dates.job_mut(job).copy_from_slice(self.floors.job(job));
        if let Some(transition) = self.forwards.place(&mut self.dates, job, Some(resources))? {
            return Err(Setback::run_out(self.routing, transition, true));
        }
        for (output, due) in self.routing.due.iter().zip(&mut self.due) {
            due[job] = due[job].max(self.dates.job(job)[output.0]);
        }
        Ok(occupy(&self.routing.holds, self.dates.job(job), resources, 1)?)
    }

    /// Whether that has moved it.
    fn move_late(&mut self, job: usize, resources: &mut [Occupancy]) -> Result<bool> {
        let before = collected(self.dates.job(job).iter().copied())?;
        self.lift(job, resources)?;
        let is_placed = self.place_late(job, resources)?.is_ok();
        if is_placed && self.dates.job(job).iter().zip(&before).all(|(date, before)| date >= before)
        {
            return Ok(self.dates.job(job) != before);
        }
        self.lift(job, resources)?;
        self.dates.job_mut(job).copy_from_slice(&before);
        Ok(occupy(&self.routing.holds, &before, resources, 1).map(|()| false)?)
    }
}

impl Round<'_> {
    /// For each of these processes, the dates of each transition. None may have endless jobs.
    pub fn interleave(
        &mut self,
        routings: &[Routing<'_>],
        pasts: &[Jobs],
    ) -> Result<Vec<Vec<Firings>>, Setback> {
        let mut members =
            gathered(routings.iter().zip(pasts).map(|(own, past)| self.member(own, past)))?;
        let jobs = members.iter().enumerate();
        let mut jobs = collected(
            jobs.flat_map(|(own, member)| (0..member.dates.jobs()).map(move |job| (own, job))),
        )?;
        // Among equal due dates, the higher priority gets the dates that are nearer to them.
        sort::by_key(&mut jobs, |&(own, job)| {
            (Reverse(members[own].last_due(job)), own, Reverse(job))
        })?;
        let mut failure = None;
        for (count, &(own, job)) in jobs.iter().enumerate() {
            if let Err(exhausted) = members[own].place_late(job, &mut self.resources)? {
                failure = Some((count, exhausted));
                break;
            }
        }
        if let Some((count, exhausted)) = failure {
            if let Some(transition) = exhausted.filter(|_| self.now == NEG_INFINITY) {
                return Err(Setback::run_out(members[jobs[count].0].routing, transition, false));
            }
            jobs[..count]
                .iter()
                .try_for_each(|&(own, job)| members[own].lift(job, &mut self.resources))?;
            sort::by_key(&mut jobs, |&(own, job)| (members[own].last_due(job), own, job))?;
            jobs.iter()
                .try_for_each(|&(own, job)| members[own].place_early(job, &mut self.resources))?;
            let mut has_moved = true;
            while std::mem::take(&mut has_moved) {
                sort::by_key(&mut jobs, |&(own, job)| {
                    Reverse((members[own].last_output(job), job, own))
                })?;
                for &(own, job) in &jobs {
                    has_moved |= members[own].move_late(job, &mut self.resources)?;
                }
            }
        }
        Ok(gathered(
            members.iter().zip(pasts).map(|(own, past)| self.restored(&own.dates, 0, past)),
        )?)
    }

    fn member<'a>(&mut self, routing: &'a Routing<'a>, past: &Jobs) -> Result<Member<'a>> {
        let count = self.room_for(routing, past)?;
        let mut floors = Table::new(count, routing.width(), NEG_INFINITY)?;
        for job in 0..count {
            routing.chosen.iter().for_each(|&each| floors.job_mut(job)[each] = self.now);
        }
        self.follow_past(routing, past, &mut floors)?;
        // The jobs keep their order, so what holds back the first holds back all.
        for job in 1..count {
            for each in 0..routing.width() {
                floors.job_mut(job)[each] = floors.job(job)[each].max(floors.job(job - 1)[each]);
            }
        }
        Ok(Member {
            routing,
            backwards: Sweep::new(routing, usize::MAX)?,
            forwards: Sweep::new(routing, usize::MAX)?,
            due: self.due_dates(routing, past, count)?,
            dates: Table::new(count, routing.width(), NEG_INFINITY)?,
            floors,
        })
    }
}
