//! The jobs of one subsystem in one schedule, as tables and charts show them.

use super::solved::{SolvedProblem, Stage};
use crate::control::{Due, Jobs, Process};
use crate::graph::StateSpace;
use crate::{Counter, INFINITY, Monomial, Result, Series};

/// Unless the user says otherwise, so many jobs are listed if they never end, or if a series gives them.
pub const ENDLESS_LISTED: i64 = 20;
const SERIES_LISTED: i64 = 100_000;

#[derive(Clone, Copy)]
pub struct Listing<'a> {
    pub problem: &'a SolvedProblem,
    pub index: usize,
    pub process: &'a Process,
    pub jobs: &'a Jobs,
}

/// With several inputs and outputs: the first input, the last output, and the latest due date that was relaxed,
/// or else the latest of all.
pub struct JobDates<'a> {
    pub id: Option<&'a str>,
    pub start: i64,
    pub finish: i64,
    /// As it was asked for. An update can withdraw the date of a job that has started.
    pub due: Option<i64>,
    /// The later date that replaces it, if it can no longer be met.
    pub relaxed_to: Option<i64>,
}

impl SolvedProblem {
    pub fn listings<'a>(&'a self, stage: &'a Stage) -> impl Iterator<Item = Listing<'a>> {
        let all = self.plant.processes.iter().zip(&stage.schedule.jobs).enumerate();
        all.map(move |(index, (process, jobs))| Listing { problem: self, index, process, jobs })
    }

    /// Whether any schedule has more jobs than are listed.
    #[must_use]
    pub fn is_cut(&self, most: Option<u32>) -> bool {
        self.stages
            .iter()
            .flat_map(|stage| self.listings(stage))
            .any(|listing| listing.listed(most) < listing.jobs.count())
    }

    #[must_use]
    pub fn title(&self, stage: &Stage) -> String {
        stage.updated_at.map_or("Schedule".into(), |time| {
            format!("After the update at time {}", self.clock.show(time))
        })
    }
}

impl<'a> Listing<'a> {
    /// How many of its jobs are listed.
    #[must_use]
    pub fn listed(&self, most: Option<u32>) -> i64 {
        let usual = match (self.jobs.count(), self.process.due.first()) {
            (INFINITY, _) => ENDLESS_LISTED,
            (count, Some((_, Due::Dates(_)))) if count <= 1 << 24 => count,
            _ => SERIES_LISTED,
        };
        self.jobs.count().min(most.map_or(usual, i64::from))
    }

    /// The id of a job, or else its number from 1.
    #[must_use]
    pub fn label(&self, job: i64) -> String {
        self.jobs.id(job).map_or_else(|| (job + 1).to_string(), str::to_owned)
    }

    #[must_use]
    pub fn inputs(&self) -> &'a [usize] {
        self.process.graph.stated[0].as_deref().unwrap_or_default()
    }

    pub fn dates(&self, job: i64) -> Result<JobDates<'a>> {
        let id = self.jobs.id(job);
        let mut dates =
            JobDates { id, start: INFINITY, finish: i64::MIN, due: None, relaxed_to: None };
        for &input in self.inputs() {
            dates.start = dates.start.min(self.jobs.date_at(input, job)?.unwrap_or(INFINITY));
        }
        for (output, asked) in self.jobs.asked() {
            let (date, due) = (self.jobs.date_at(*output, job)?, self.jobs.due_in(asked, job)?);
            dates.finish = dates.finish.max(date.unwrap_or(i64::MIN));
            (dates.relaxed_to, dates.due) = (dates.relaxed_to, dates.due)
                .max((date.filter(|_| due.is_some() && date > due), due));
        }
        Ok(dates)
    }

    /// The transitions whose dates neither the start nor the finish gives, and that someone has to act on.
    #[must_use]
    pub fn noted(&self) -> Vec<&'a str> {
        let Process { graph, uses, windows, .. } = self.process;
        let ends = graph.stated.iter().flatten();
        let is_sole = |transition: usize| ends.clone().any(|side| side == &[transition]);
        let is_held_back = |transition: usize| {
            let mut limited = graph
                .records()
                .iter()
                .enumerate()
                .filter(|&(place, _)| graph.max_time(place).is_some());
            graph.has_maxima()
                && limited
                    .any(|(_, record)| record.from() == transition || record.to() == transition)
        };
        let is_noted = |&(transition, name): &(usize, &str)| {
            !is_sole(transition)
                && (ends.clone().flatten().any(|&end| end == transition)
                    || is_held_back(transition)
                    || uses.iter().any(|used| used.take == name)
                    || windows.iter().any(|window| window.transition == name))
        };
        graph.names().enumerate().filter(is_noted).map(|each| each.1).collect()
    }

    /// From the first input to the first output. If those two take and release the only resource, it includes
    /// the loop through that.
    pub fn transfer(&self) -> Result<Series> {
        let (graph, output) = (&self.process.graph, self.jobs.asked()[0].0);
        let StateSpace { a, b, .. } = graph.matrices()?;
        let open = a.solve(&b)?.get(output, 0)?.clone();
        let ends = [self.inputs()[0], output].map(|end| graph.name_of(end));
        let resource = match &self.process.uses[..] {
            [used] if [&used.take, &used.release] == ends => {
                self.problem.plant.resources.iter().find(|each| each.name == used.resource)
            }
            _ => None,
        };
        match resource {
            Some(resource) => Monomial::new(resource.capacity, resource.recovery)
                .otimes(&open)?
                .star()?
                .otimes(&open),
            None => Ok(open),
        }
    }
}
