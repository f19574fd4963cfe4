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
//! Closed hours are such stretches too. Where jobs pause in them, the times of their places count open hours instead.
//!
//! The earliest dates are the mirror image. A job costs its places, and a search in the occupancy for each
//! hold, and again whenever it has had to move. The durations play no part.

use super::occupancy::Occupancy;
use super::routing::{Arc, Hold, Routing};
use crate::base::fault::Outcome;
use crate::base::memory::{collected, filled};
use crate::base::stop;
use crate::base::walk::{Lists, ranks};
use crate::base::word::{Word, plus};
use crate::control::plant::shifts::Shifts;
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

    /// The part of it for which the resource must be open: all the work, or only its start if that pauses.
    pub fn open_part(&self, dates: &[i64], pauses: bool) -> (i64, i64) {
        let (take, release) = (dates[self.take], dates[self.release]);
        let has_work = self.least > self.recovery;
        (take, if pauses { take.saturating_add(has_work.into()) } else { release })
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
    /// For each transition: the other end, the tokens and the time of each arc that bounds it, and the hours in which
    /// that time passes, unless it always does.
    bounds: Lists<(usize, usize, i64, Option<&'a Shifts>)>,
    /// The numbers of the holds, in the order of the sweep if some resource has several.
    holds: Vec<usize>,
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
            let arcs = routing.arcs.iter().enumerate().filter(|each| each.1.tokens < far_tokens);
            for (number, &Arc { from, to, tokens, time }) in arcs {
                let hours = routing.paced.get(number).and_then(|hours| hours.as_deref());
                if FORWARDS {
                    add(to, (from, tokens, time, hours))
                } else {
                    add(from, (to, tokens, -time, hours))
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
        let shifts = routing.shifts.iter().flatten().map(|own| &own.0);
        let edges = single
            .flat_map(|&(from, to)| [from, to])
            .chain(shifts.clone().flat_map(|own| own.events()));
        let periods =
            hours.filter_map(|hours| hours.every).chain(shifts.filter_map(|own| own.every));
        let period = periods
            .into_iter()
            .try_fold(1, |common, every| narrowed(lcm(common.into(), every.into())?));
        let waits = period.unwrap_or(INFINITY).saturating_mul(routing.width() as i64);
        let times = routing
            .arcs
            .iter()
            .map(|arc| arc.time.abs())
            .chain(routing.holds.iter().map(|hold| hold.recovery));
        let reach = times.chain([routing.closed_time()]).fold(waits, i64::saturating_add);
        let (mut holds, ranks) = (collected(0..routing.holds.len())?, ranks(&order)?);
        if routing.comes_back {
            holds.sort_by_key(|&hold| {
                (ranks[routing.holds[hold].take], ranks[routing.holds[hold].release])
            });
        }
        Ok(Self { routing, order, bounds, holds, last_edge: edges.reduce(Self::tighter), reach })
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
            if exhausted.is_none() {
                exhausted = self.place(table, job, resources.as_deref_mut())?;
            }
            match (exhausted, &mut resources) {
                (Some(_), _) => table.job_mut(job).fill(Self::NEVER),
                (None, Some(all)) => occupy(&self.routing.holds, table.job(job), all, 1)?,
                (None, None) => {}
            }
        }
        Ok(exhausted)
    }

    /// Turns the bounds of one job into dates that the resources allow, but does not add its holds to those.
    pub fn place(
        &self,
        table: &mut Table,
        job: usize,
        mut resources: Option<&mut [Occupancy]>,
    ) -> Outcome<Option<usize>> {
        /// Nearly every job has its dates after fewer moves, and needs no end.
        const USUAL_MOVES: usize = 32;
        let mut end = Self::NEVER;
        for moves in 0usize.. {
            let exhausted = self.settle(table, job)?;
            let Some(all) = resources.as_deref_mut().filter(|_| exhausted.is_none()) else {
                return Ok(exhausted);
            };
            let Some(moved) = self.give_way(table.job_mut(job), all)? else { break };
            if moves == USUAL_MOVES {
                let busy = self.routing.holds.iter().flat_map(|hold| all[hold.resource].extent());
                end = self.end(table.job(job).iter().copied().chain(busy.flatten()));
            }
            // Hours may have no room for the job, or it may be in its own way.
            let date = table.job(job)[moved];
            if date == Self::NEVER || Self::tighter(date, end) != end {
                return Ok(Some(moved));
            }
        }
        Ok(None)
    }

    /// A job that passes this date has found nothing beyond these others, and never will.
    fn end(&self, dates: impl Iterator<Item = i64>) -> i64 {
        let last =
            dates.filter(|date| date.is_finite()).chain(self.last_edge).reduce(Self::tighter);
        last.unwrap_or(0).saturating_add(if FORWARDS { self.reach } else { -self.reach })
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
                end = self.end(table.job(job).iter().copied());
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
            for &(other, tokens, time, hours) in self.bounds.of(transition) {
                let partner =
                    if FORWARDS { job.checked_sub(tokens) } else { job.checked_add(tokens) };
                let given =
                    partner.filter(|&partner| partner < count).map(|own| table.job(own)[other]);
                // Among real dates, a transition that no input leads to has −∞, which bounds nothing.
                if let Some(given) = given.filter(|&given| given != Self::NEVER) {
                    let bound = hours
                        .map_or_else(|| later(given, time), |own| Ok(own.after_work(given, time)));
                    date = Self::tighter(date, bound?);
                }
            }
            let hours = self.routing.hours[transition].iter();
            let open = match FORWARDS {
                true => hours.map(|hours| hours.earliest(date)).min(),
                false => hours.map(|hours| hours.latest(date)).max(),
            };
            date = open.unwrap_or(date);
            if date == Self::NEVER
                || (open.is_some() || !self.routing.paced.is_empty())
                    && Self::tighter(date, end) != end
            {
                return Ok(Some(transition));
            }
            *has_moved |= date != known;
            table.job_mut(job)[transition] = date;
        }
        Ok(None)
    }

    /// Moves the first hold that meets an obstacle past it, and gives the transition that it has moved. Where a job comes
    /// back to a resource, its holds that the sweep meets first are obstacles to the others.
    fn give_way(&self, dates: &mut [i64], resources: &mut [Occupancy]) -> Outcome<Option<usize>> {
        let (Routing { holds, comes_back, .. }, mut moved, mut passed) = (self.routing, None, 0);
        while let (None, Some(&number)) = (moved, self.holds.get(passed)) {
            moved = self.way_round(number, dates, &resources[holds[number].resource])?;
            if moved.is_none() {
                comes_back
                    .then(|| occupy(&holds[number..=number], dates, resources, 1))
                    .transpose()?;
                passed += 1;
            }
        }
        for &number in self.holds[..passed].iter().filter(|_| *comes_back) {
            occupy(&holds[number..=number], dates, resources, -1)?;
        }
        Ok(moved.map(|(transition, date)| {
            dates[transition] = date;
            transition
        }))
    }

    /// The transition and the date that take a hold past closed hours, or past a stretch with no free unit. A hold that
    /// can be empty need only become so.
    fn way_round(
        &self,
        number: usize,
        dates: &[i64],
        resource: &Occupancy,
    ) -> Outcome<Option<(usize, i64)>> {
        let hold = &self.routing.holds[number];
        let (start, end) = hold.span(dates)?;
        if let Some((shifts, pauses)) = &self.routing.shifts[number]
            && let Some((closing, opening)) = shifts.round_closed(hold.open_part(dates, *pauses))
        {
            let can_be_empty = hold.least == hold.recovery;
            return Ok(Some(match (FORWARDS, pauses) {
                (true, _) if can_be_empty => (hold.take, opening.min(dates[hold.release])),
                (true, _) => (hold.take, opening),
                (false, true) => (hold.take, later(closing, -1)?),
                (false, false) if can_be_empty => (hold.release, closing.max(start)),
                (false, false) => (hold.release, closing),
            }));
        }
        if FORWARDS && let Some(free) = resource.last_obstacle((start, end)) {
            let take =
                if hold.least > 0 { resource.gap_after(free, hold.least) } else { free.min(end) };
            return Ok(Some((hold.take, take)));
        }
        if !FORWARDS && let Some(busy) = resource.first_obstacle((start, end)) {
            let end = if hold.least > 0 {
                resource.gap_before(busy, hold.least)
            } else {
                busy.max(start)
            };
            return Ok(Some((hold.release, later(end, -hold.recovery)?)));
        }
        Ok(None)
    }
}
