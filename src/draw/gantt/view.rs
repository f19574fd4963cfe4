//! The stretch of time that a chart shows, and the jobs in it.

use std::ops::Range;

use crate::draw::page::{Axis, RIGHT};
use crate::formats::plant::listing::{ENDLESS_LISTED, Listing};
use crate::formats::plant::solved::SolvedProblem;
use crate::{Counter, INFINITY, NEG_INFINITY, Result};

/// Where the axis starts. The names of the rows stand before it.
pub const START: f64 = 140.0;

#[derive(Clone, Copy)]
pub struct View {
    pub time: Axis,
    /// Where endless jobs are cut.
    pub cut: Option<i64>,
}

/// The first and the last date of a job, its due dates and its recovery included.
fn extent(listing: &Listing<'_>, job: i64) -> Result<(i128, i128)> {
    let (firing, process) = (listing.dates(job)?, listing.process);
    let mut dates =
        Vec::from_iter([firing.start, firing.finish].into_iter().chain(firing.due).map(i128::from));
    for used in &process.uses {
        let resource =
            listing.problem.plant.resources.iter().find(|each| each.name == used.resource);
        let recovery = i128::from(resource.map_or(0, |resource| resource.recovery));
        dates.extend(listing.jobs.date(&used.take, job)?.map(i128::from));
        dates
            .extend(listing.jobs.date(&used.release, job)?.map(|date| i128::from(date) + recovery));
    }
    Ok((dates.iter().copied().min().unwrap_or(0), dates.iter().copied().max().unwrap_or(0)))
}

pub fn finite(time: i128) -> i64 {
    time.clamp((NEG_INFINITY + 1).into(), (INFINITY - 1).into()) as i64
}

impl View {
    pub fn new(
        problem: &SolvedProblem,
        from: Option<i64>,
        to: Option<i64>,
        firings: Option<u32>,
    ) -> Result<Self> {
        let mut ends =
            Vec::from_iter(problem.stages.iter().filter_map(|stage| stage.now.map(i128::from)));
        let mut cuts = Vec::new();
        for (index, stage) in problem.stages.iter().enumerate() {
            let is_outdated = index + 1 < problem.stages.len();
            for listing in problem.listings(stage).filter(|listing| listing.jobs.count() > 0) {
                let first = extent(&listing, 0)?;
                ends.extend([first.0, first.1]);
                if listing.jobs.count() != INFINITY {
                    ends.push(extent(&listing, listing.jobs.count() - 1)?.1);
                    continue;
                }
                let past =
                    from.map_or(Ok(0), |from| listing.jobs.before(listing.inputs()[0], from))?;
                let skipped = if is_outdated { past } else { listing.jobs.kept.max(past) };
                let last_shown =
                    skipped.saturating_add(firings.map_or(ENDLESS_LISTED, i64::from) - 1);
                cuts.push((is_outdated, extent(&listing, last_shown)?.1));
            }
        }
        // The earliest cut counts, and one of the last schedule before any other.
        let cut = cuts.into_iter().min().map(|(_, cut)| cut);
        let first = from.map_or(ends.iter().copied().min().unwrap_or(0), i128::from);
        // What ends soon after the cut moves it, and what ends far later lies beyond it.
        let is_near = |end: &i128| cut.is_none_or(|cut| *end - first <= 4 * (cut - first));
        let last = ends.iter().copied().filter(is_near).chain(cut).max().unwrap_or(0);
        let (last, span) = (to.map_or(last, i128::from), (last - first).abs());
        let margin = |is_given: bool| if is_given { 0 } else { (last - first).abs() / 40 + 1 };
        let (first, last) = match from {
            _ if first < last => (first, last),
            Some(_) => (first, first + span),
            None => (last - span, last),
        };
        let (low, high) =
            (first - margin(from.is_some()), last + margin(to.is_some() || cut.is_some()));
        Ok(Self { time: Axis::new(low, high, START, RIGHT), cut: cut.map(|_| finite(high)) })
    }

    /// The jobs that fire a transition in the view or within `before` of it, or are due in it.
    pub fn jobs(&self, listing: &Listing<'_>, before: i64) -> Result<Range<i64>> {
        let (low, high) = (finite(self.time.low - i128::from(before)), finite(self.time.high));
        let (mut first, mut end) = (INFINITY, 0);
        for (output, due) in listing.jobs.asked() {
            first = first.min(due.value_at(low)?).min(listing.jobs.before(*output, low)?);
            end = end.max(due.value_at(high)?);
        }
        let graph = &listing.process.graph;
        let holders = listing
            .process
            .uses
            .iter()
            .flat_map(|used| [&used.take, &used.release])
            .filter_map(|name| graph.transition(name));
        for transition in holders.chain(listing.inputs().iter().copied()) {
            (first, end) = (
                first.min(listing.jobs.before(transition, low)?),
                end.max(listing.jobs.before(transition, high)?),
            );
        }
        Ok(first..end.min(listing.jobs.count()))
    }

    /// Where the axis ends.
    pub fn right(&self) -> f64 {
        self.time.at(self.time.high)
    }

    pub fn shows(&self, (start, end): (i128, i128)) -> bool {
        start <= self.time.high && end >= self.time.low
    }
}

pub fn job_count<'a>(ranges: impl Iterator<Item = &'a Range<i64>>) -> i64 {
    ranges.fold(0, |count, jobs| count.saturating_add((jobs.end - jobs.start).max(0)))
}

/// Each of these jobs, or if they are very many an even sample, with the number that each stands for.
pub fn sample(jobs: Range<i64>) -> impl Iterator<Item = (i64, f64)> {
    const MOST: i64 = 1 << 20;
    // An odd step does not fall in with the even rhythms that plans tend to have.
    let step = ((jobs.end - jobs.start).max(0) / MOST) | 1;
    jobs.step_by(step as usize).map(move |job| (job, step as f64))
}
