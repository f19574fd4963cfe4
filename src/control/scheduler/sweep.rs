//! The latest dates of a list of jobs, or the earliest, in one pass.
//!
//! Job k bounds the dates of job k and of earlier ones from above, and of none later. So the greatest
//! solution is found job by job, from the last. Each transition gets the latest date that its places
//! and windows allow. If a hold then meets a stretch in which no unit is free, its release moves before
//! that stretch, and the job is settled again. No solution has it later: an earlier take cannot get past
//! the stretch either. The later jobs of the same process count as holding their units until their latest
//! release, which is exact, since job k releases no later than they do in any case.
//!
//! A maximum time is one more bound within a job, which leads the other way. So the job is gone through until nothing
//! moves. Windows that repeat can make that endless, if they never lie near enough to one another.
//!
//! The earliest dates are the mirror image. A job costs its places, and a search in the occupancy for each
//! hold, and again whenever it has had to move. The durations play no part.

use super::occupancy::Occupancy;
use super::routing::{Arc, Hold, Routing};
use crate::base::fault::Outcome;
use crate::base::memory::{collected, filled};
use crate::base::stop;
use crate::base::walk::Lists;
use crate::base::word::{Word, plus};
use crate::graph::fraction::{lcm, narrowed};
use crate::{INFINITY, NEG_INFINITY};

/// A date for each transition of each job. What nothing bounds is infinite.
pub struct Table {
    dates: Vec<i64>,
    width: usize,
}

impl Table {
    pub fn new(jobs: usize, width: usize, date: i64) -> Outcome<Self> {
        Ok(Self { dates: filled(date, jobs * width)?, width })
    }

    pub fn jobs(&self) -> usize {
        self.dates.len() / self.width
    }

    pub fn job(&self, job: usize) -> &[i64] {
        &self.dates[job * self.width..][..self.width]
    }

    pub fn job_mut(&mut self, job: usize) -> &mut [i64] {
        &mut self.dates[job * self.width..][..self.width]
    }

    pub fn is_no_later_than(&self, other: &Self) -> bool {
        self.dates.iter().zip(&other.dates).all(|(own, other)| own <= other)
    }

    pub fn column(&self, transition: usize) -> impl Iterator<Item = i64> + Clone {
        self.dates.iter().skip(transition).step_by(self.width).copied()
    }
}

/// date + by. An infinite date stays as it is.
pub fn later(date: i64, by: i64) -> Outcome<i64> {
    plus(date, by, date)
}

impl Hold {
    /// From when to when a job with these dates keeps the unit from others.
    pub fn span(&self, dates: &[i64]) -> Outcome<(i64, i64)> {
        Ok((dates[self.take], later(dates[self.release], self.recovery)?))
    }
}

/// Adds the holds of a job, or with −1 takes them back.
pub fn occupy(
    holds: &[Hold],
    dates: &[i64],
    resources: &mut [Occupancy],
    units: i32,
) -> Outcome<()> {
    let mut planned = holds.iter().filter(|hold| dates[hold.take].is_finite());
    planned.try_for_each(|hold| resources[hold.resource].add(hold.span(dates)?, units))
}

pub struct Sweep<'a, const FORWARDS: bool> {
    routing: &'a Routing<'a>,
    order: Vec<usize>,
    /// For each transition, the other end, the tokens and the time of each arc that bounds it.
    bounds: Lists<(usize, usize, i64)>,
    /// The last edge of a window that does not repeat, in the direction of the sweep.
    last_edge: Option<i64>,
    /// Beyond that, a job that has any dates has some within this time: its places, and a common period of the
    /// windows for each transition.
    reach: i64,
}

impl<'a, const FORWARDS: bool> Sweep<'a, FORWARDS> {
    /// The date of what cannot be done.
    const NEVER: i64 = if FORWARDS { INFINITY } else { NEG_INFINITY };

    /// It leaves out the arcs with `far_tokens` or more.
    pub fn new(routing: &'a Routing<'a>, far_tokens: usize) -> Outcome<Self> {
        let bounds = Lists::new(routing.width(), |add| {
            for &Arc { from, to, tokens, time } in
                routing.arcs.iter().filter(|arc| arc.tokens < far_tokens)
            {
                if FORWARDS {
                    add(to, (from, tokens, time))
                } else {
                    add(from, (to, tokens, -time))
                }
            }
            stop::check()
        })?;
        let mut order = collected(routing.order.iter().copied())?;
        if !FORWARDS {
            order.reverse();
        }
        let hours = routing.hours.iter().flatten();
        let single =
            hours.clone().filter(|hours| hours.every.is_none()).flat_map(|hours| &hours.open);
        let last_edge = single.flat_map(|&(from, to)| [from, to]).reduce(Self::tighter);
        let period = hours
            .filter_map(|hours| hours.every)
            .try_fold(1, |common, every| narrowed(lcm(common.into(), every.into())?));
        let waits = period.unwrap_or(INFINITY).saturating_mul(routing.width() as i64);
        let reach = routing.arcs.iter().map(|arc| arc.time.abs()).fold(waits, i64::saturating_add);
        Ok(Self { routing, order, bounds, last_edge, reach })
    }

    fn tighter(a: i64, b: i64) -> i64 {
        if FORWARDS { a.max(b) } else { a.min(b) }
    }

    /// Turns the bounds in the table into dates, and adds their holds to the resources, if any are given.
    /// If the windows of a transition run out, it gives that transition, and the jobs that the sweep has
    /// not yet passed never happen.
    pub fn run(
        &self,
        table: &mut Table,
        mut resources: Option<&mut [Occupancy]>,
    ) -> Outcome<Option<usize>> {
        let (count, mut exhausted) = (table.jobs(), None);
        for job in (0..count).map(|step| if FORWARDS { step } else { count - 1 - step }) {
            while exhausted.is_none() {
                exhausted = self.settle(table, job)?;
                match &resources {
                    Some(all)
                        if exhausted.is_none() && self.give_way(table.job_mut(job), all)? => {}
                    _ => break,
                }
            }
            match (exhausted, &mut resources) {
                (Some(_), _) => table.job_mut(job).fill(Self::NEVER),
                (None, Some(all)) => occupy(&self.routing.holds, table.job(job), all, 1)?,
                (None, None) => {}
            }
        }
        Ok(exhausted)
    }

    /// Follows the places and the windows of a job until nothing moves, or those of a transition run out.
    fn settle(&self, table: &mut Table, job: usize) -> Outcome<Option<usize>> {
        let mut end = Self::NEVER;
        loop {
            stop::check()?;
            let mut has_moved = false;
            let exhausted = self.follow_places(table, (job, end), &mut has_moved)?;
            if exhausted.is_some() || !has_moved || !self.routing.has_circuit {
                return Ok(exhausted);
            }
            if end == Self::NEVER {
                let dates = table.job(job).iter().copied().filter(|date| date.is_finite());
                let last = dates.chain(self.last_edge).reduce(Self::tighter).unwrap_or(0);
                end = last.saturating_add(if FORWARDS { self.reach } else { -self.reach });
            }
        }
    }

    /// A window that takes a date beyond the `end` has run out.
    fn follow_places(
        &self,
        table: &mut Table,
        (job, end): (usize, i64),
        has_moved: &mut bool,
    ) -> Outcome<Option<usize>> {
        let count = table.jobs();
        for &transition in &self.order {
            let known = table.job(job)[transition];
            let mut date = known;
            for &(other, tokens, time) in self.bounds.of(transition) {
                let partner =
                    if FORWARDS { job.checked_sub(tokens) } else { job.checked_add(tokens) };
                if let Some(partner) = partner.filter(|&partner| partner < count) {
                    date = Self::tighter(date, later(table.job(partner)[other], time)?);
                }
            }
            let hours = self.routing.hours[transition].iter();
            let open = match FORWARDS {
                true => hours.map(|hours| hours.earliest(date)).min(),
                false => hours.map(|hours| hours.latest(date)).max(),
            };
            date = open.unwrap_or(date);
            if date == Self::NEVER || open.is_some() && Self::tighter(date, end) != end {
                return Ok(Some(transition));
            }
            *has_moved |= date != known;
            table.job_mut(job)[transition] = date;
        }
        Ok(None)
    }

    /// Moves the first hold that meets a stretch with no free unit past it, and tells whether there was one.
    /// A hold that can be empty need only become so.
    fn give_way(&self, dates: &mut [i64], resources: &[Occupancy]) -> Outcome<bool> {
        for hold in &self.routing.holds {
            let (resource, (start, end)) = (&resources[hold.resource], hold.span(dates)?);
            if FORWARDS && let Some(free) = resource.last_obstacle((start, end)) {
                dates[hold.take] = if hold.least > 0 {
                    resource.gap_after(free, hold.least)
                } else {
                    free.min(end)
                };
                return Ok(true);
            }
            if !FORWARDS && let Some(busy) = resource.first_obstacle((start, end)) {
                let end = if hold.least > 0 {
                    resource.gap_before(busy, hold.least)
                } else {
                    busy.max(start)
                };
                dates[hold.release] = later(end, -hold.recovery)?;
                return Ok(true);
            }
        }
        Ok(false)
    }
}
