//! Finds the just-in-time schedule of a plant.
//!
//! A `Task` checks each process into a `Routing`, and makes the problem finite on a `Timeline`. A `Round`
//! then plans one process after the other, each by a `Sweep` against the `Occupancy` of the resources.
//! Where there is no latest schedule, it places single jobs instead (`interleave.rs`).

mod breakdown;
mod facts;
pub mod firings;
mod holds;
mod interleave;
mod load;
mod occupancy;
pub mod one_resource;
mod round;
mod routing;
pub mod schedule;
pub mod service;
mod supply;
mod sweep;
mod task;
mod timeline;

use std::collections::HashSet;

use self::schedule::Schedule;
use self::task::Task;
use super::plant::model::{Priority, Process, Resource};
use crate::base::limit::graph_limit;
use crate::error::attempt;
use crate::{Error, Limit, Result};

pub fn plan(
    (resources, processes): (&[Resource], &[Process]),
    priority: Priority,
    previous: Option<&Schedule>,
    now: i64,
    iteration_limit: usize,
) -> Result<Schedule> {
    attempt("schedule", || {
        let mut names = HashSet::new();
        if let Some(Process { name, .. }) = processes.iter().find(|each| !names.insert(&each.name))
        {
            return Err(Error::model(format_args!("two subsystems are called \"{name}\""))
                .advising("rename one"));
        }
        let task = Task { priority, ..Task::new(resources, processes, previous, now)? };
        let firings = task.solve(iteration_limit).or_else(|error| {
            if !one_resource::may_answer(&task, previous.is_some(), &error) {
                return Err(error);
            }
            one_resource::firings_by_fixed_point(&task, iteration_limit)?
                .ok_or_else(|| explained(error))
        })?;
        task.finish(firings)
    })
}

/// Says what is too large in the words of a plant.
fn explained(error: Error) -> Error {
    if !matches!(error, Error::LimitReached { cause: Limit::Graph, .. }) {
        return error;
    }
    let most = 2 * graph_limit();
    let cause = format!(
        "schedule: the jobs have more than the limit of {most} dates. Endless ones count for at least five of their \
         common period and of the longest job"
    );
    Error::past(Limit::Graph, most, cause).advising("choose periods with a smaller common multiple")
}
