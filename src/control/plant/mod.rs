//! Just-in-time schedules for a plant with several resources, windows and outages.
//!
//! A `Task` checks each process into a `Layout`, and makes the problem finite on a `Timeline`. A `Round`
//! then plans one process after the other, each by a `Sweep` against the `Occupancy` of the resources.

pub(crate) mod firings;
mod hours;
mod layout;
mod model;
mod occupancy;
mod one_resource;
mod round;
mod schedule;
mod solve;
mod sweep;
mod timeline;

use std::collections::HashSet;

#[cfg(feature = "cli")]
pub(crate) use self::hours::Hours;
pub use self::model::{Due, Process, Resource, Use, Window};
#[cfg(feature = "cli")]
pub(crate) use self::one_resource::graph_of;
pub(crate) use self::one_resource::plans_by_sweeps;
pub use self::schedule::{Jobs, Schedule};
use self::solve::Task;
use super::fixed_point::DEFAULT_ITERATION_LIMIT;
use crate::base::fault::Fault;
use crate::base::limit::graph_limit;
use crate::graph::work::{Refused, attempt, refusal};
use crate::{Error, NEG_INFINITY, Result};

/// Processes that share resources. All times are whole numbers.
///
/// Each process gets the latest dates that meet its due dates and leave those before it their units. No job
/// is interrupted, and the jobs of a process keep their order. The method is that of Schafaschek, Hardouin
/// and Raisch. n jobs take about n log n steps, however long they are.
///
/// ```
/// use dioid::control::{Plant, Process, Resource, Window};
/// use dioid::graph::{EventGraph, Place};
///
/// let mut baking = EventGraph::new();
/// baking.add_place(Place::new("load", "unload").with_time(3))?;
/// let bread = Process::new("bread", baking)
///     .with_use("oven", "load", "unload")
///     .with_window(Window::hours("load", [(6, 14)]).every(24))
///     .with_due("unload", [20, 20]);
/// let plant = Plant::new(vec![Resource::new("oven", 1)], vec![bread]);
///
/// let jobs = &plant.schedule()?.jobs[0];
/// assert_eq!([jobs.date("load", 0)?, jobs.date("load", 1)?], [Some(11), Some(14)]);
/// # Ok::<(), dioid::Error>(())
/// ```
///
/// # Errors
///
/// [`Error::Model`] for a plant that has no latest schedule, with the reason.
/// [`Error::Infeasible`] if windows run out, or endless due dates ask too much.
/// [`Error::NotSettled`] past the iteration limit.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Plant {
    /// Each has a name of its own.
    pub resources: Vec<Resource>,
    /// The highest priority first. Each has a name of its own.
    pub processes: Vec<Process>,
    /// About the most common periods that endless jobs may take to find their rhythm.
    pub iteration_limit: usize,
}

/// Says what is too large in the words of a plant.
fn explained(refused: Refused) -> Refused {
    if refused.0 != refusal(Fault::GraphTooLarge) {
        return refused;
    }
    Refused(Error::model(format_args!(
        "schedule: the jobs have more than the limit of {} dates. Endless ones count for at least five of their \
         common period and of the longest job; choose periods with a smaller common multiple, or raise the corner limit",
        2 * graph_limit()
    )))
}

impl Plant {
    /// The plant with these parts.
    #[must_use]
    pub fn new(resources: Vec<Resource>, processes: Vec<Process>) -> Self {
        Self { resources, processes, iteration_limit: DEFAULT_ITERATION_LIMIT }
    }

    /// The latest dates that meet all due dates. They can be negative.
    pub fn schedule(&self) -> Result<Schedule> {
        self.plan(None, NEG_INFINITY)
    }

    /// The same with no input and no take before `now`. A due date that this makes impossible is relaxed by
    /// the least amount.
    pub fn schedule_from(&self, now: i64) -> Result<Schedule> {
        self.plan(None, now)
    }

    /// The schedule for the present due dates, when the `previous` one has run until `now`.
    ///
    /// A job that has fired an input or a take before `now` keeps all its dates, and its due date is
    /// still the one of its number. The others are planned as by [`Self::schedule_from`].
    /// Processes are known by their names, so their order may change, and new ones may join.
    pub fn update(&self, previous: &Schedule, now: i64) -> Result<Schedule> {
        self.plan(Some(previous), now)
    }

    fn plan(&self, previous: Option<&Schedule>, now: i64) -> Result<Schedule> {
        attempt("schedule", || {
            let mut names = HashSet::new();
            if let Some(twin) = self.processes.iter().find(|each| !names.insert(&each.name)) {
                let message = format!("two subsystems are called \"{}\"; rename one", twin.name);
                return Err(Error::model(message).into());
            }
            let task = Task::new(&self.resources, &self.processes, previous, now)?;
            let firings = task.solve(self.iteration_limit).or_else(|refused| {
                if !one_resource::may_answer(&task, previous.is_some(), &refused.0) {
                    return Err(refused);
                }
                one_resource::firings_by_fixed_point(&task, self.iteration_limit)?
                    .ok_or_else(|| explained(refused))
            })?;
            Ok(task.finish(firings)?)
        })
    }
}
