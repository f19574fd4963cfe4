//! A plant with several resources, windows and outages, and its orders and updates.

mod actual;
pub mod calendar;
pub mod changes;
pub mod export;
pub mod model;
pub mod orders;
pub mod shifts;
pub mod update;

use self::model::{Priority, Process, Resource};
use super::scheduler::plan;
use super::scheduler::schedule::Schedule;
use super::series::fixed_point::DEFAULT_ITERATION_LIMIT;
#[cfg(doc)]
use crate::Error;
use crate::{NEG_INFINITY, Result};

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
    /// By default, that of the order of the processes.
    pub priority: Priority,
}

impl Plant {
    /// The plant with these parts.
    #[must_use]
    pub fn new(resources: Vec<Resource>, processes: Vec<Process>) -> Self {
        Self {
            resources,
            processes,
            iteration_limit: DEFAULT_ITERATION_LIMIT,
            priority: Priority::Order,
        }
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
    /// A job that has fired an input or a take before `now` keeps its dates, unless an outage holds it up. It keeps the
    /// id of its order too, with that order's due date. Without an id, it gets the earliest due date that is left. The
    /// other jobs are planned as by [`Self::schedule_from`]. Processes are known by their names, so their order may
    /// change, and new ones may join.
    pub fn update(&self, previous: &Schedule, now: i64) -> Result<Schedule> {
        self.plan(Some(previous), now)
    }

    fn plan(&self, previous: Option<&Schedule>, now: i64) -> Result<Schedule> {
        plan((&self.resources, &self.processes), self.priority, previous, now, self.iteration_limit)
    }
}
