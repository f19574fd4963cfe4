//! Translates between a plant with one resource and a problem of series.
//!
//! The sweeps take a step for each job, and the fixed point one for each corner. So the sweeps serve
//! wherever they apply, and the fixed point where a short series stands for too many jobs to list.

use super::firings::Firings;
use super::routing::Routing;
use super::task::Task;
use crate::base::memory::{collected, gathered};
use crate::control::plant::model::{Due, Priority, Process, Resource};
use crate::control::series::fixed_point::{FixedPoint, Plan, Subsystem};
use crate::graph::{EventGraph, StateSpace};
use crate::matrix::dioid::Dioid;
use crate::{Counter, Error, INFINITY, Matrix, Monomial, NEG_INFINITY, Result, Series};

/// A graph from `input` to `output` with this transfer.
pub fn graph_of(transfer: &Series) -> Result<EventGraph> {
    if transfer.value_at(NEG_INFINITY)? != 0 || transfer.date_of(0)? < 0 {
        return Err(Error::model(
            "the first output must wait for the first input: a path without tokens must lead from input to \
             output, so that the transfer starts at g0",
        ));
    }
    if transfer.throughput().events() == 0 {
        return Err(Error::model("the subsystem gets stuck: it has a circuit without a token"));
    }
    let mut graph = EventGraph::new();
    graph.add_series("input", "output", transfer, "loop")?;
    graph.stated = [Some(vec![0]), Some(vec![1])];
    Ok(graph)
}

/// Whether the fixed point may answer what the sweeps have refused. That includes an update that overloads the first
/// endless process, which is then late by ever more, and so does not repeat with the common period.
pub fn may_answer(task: &Task<'_>, is_update: bool, error: &Error) -> bool {
    let endless = task.routings.iter().find(|routing| routing.pace().is_some());
    let first = endless.map(|routing| &routing.process.name);
    match error {
        Error::Infeasible { subsystem, .. } => is_update && Some(subsystem) == first,
        // Times that overflow in the plant's own terms would do so in series too.
        _ => {
            matches!(error, Error::LimitReached { .. } | Error::Overflow { .. })
                && !error.is_of_model()
        }
    }
}

/// The dates of each transition that follow from those of the one input.
fn following(routing: &Routing<'_>, input: &Series) -> Result<Vec<Firings>> {
    let StateSpace { a, b, .. } = routing.process.graph.matrices()?;
    let dates = a.solve(&b.otimes(&Matrix::from_rows([[input.copy()?]])?)?)?;
    gathered((0..routing.width()).map(|transition| {
        let mut firings = Firings::default();
        firings.continue_with(0, dates.at(transition, 0).copy()?).map(|()| firings)
    }))
}

/// `None` if the problem is not that of a plant, or has too many jobs. `past` is the previous inputs and the
/// time of the update.
pub fn plans_by_sweeps(
    problem: &FixedPoint<'_>,
    past: Option<(&[&Series], i64)>,
) -> Result<Option<Vec<Plan>>> {
    let (inputs, now) = past.unwrap_or((&[], NEG_INFINITY));
    let is_listable = |series: &Series| Due::flaw_of(series).is_none();
    let [units] = Vec::from_iter(problem.resource.transient().take(2))[..] else { return Ok(None) };
    if problem.resource.period().is_some()
        || !problem.subsystems.iter().all(|subsystem| is_listable(&subsystem.reference))
        || !inputs.iter().copied().all(is_listable)
    {
        return Ok(None);
    }
    let sweep = || {
        let resources = [Resource::new("resource", units.gamma()).with_recovery(units.delta())];
        let processes =
            gathered(problem.subsystems.iter().map(|Subsystem { name, transfer, reference }| {
                let process =
                    Process::new(name, graph_of(transfer)?).with_use("resource", "input", "output");
                Result::<_>::Ok(process.with_due("output", reference.copy()?))
            }))?;
        let mut task = Task::new(&resources, &processes, None, now)?;
        for ((jobs, routing), input) in task.pasts.iter_mut().zip(&task.routings).zip(inputs) {
            (jobs.kept, jobs.firings) = (input.value_at(task.now)?, following(routing, input)?);
            jobs.count = jobs.count.max(jobs.kept);
        }
        let firings = match task.solve(problem.iteration_limit) {
            Err(error) if may_answer(&task, past.is_some(), &error) => return Ok(None),
            firings => firings?,
        };
        gathered(task.finish(firings)?.jobs.iter().map(|jobs| {
            let (input, output) = (jobs.series("input")?, jobs.series("output")?);
            let reference = jobs.reference(&jobs.asked()[0])?;
            Ok(Plan { relaxed: reference != jobs.asked()[0].1, input, output, reference })
        }))
        .map(Some)
    };
    match sweep() {
        Err(Error::Model { .. } | Error::LimitReached { .. } | Error::Overflow { .. }) => Ok(None),
        plans => plans,
    }
}

/// `None` unless each process only holds the one resource from its one input to its one output.
pub fn firings_by_fixed_point(
    task: &Task<'_>,
    iteration_limit: usize,
) -> Result<Option<Vec<Vec<Firings>>>> {
    // `chosen` has the inputs and then the takes, so an input that takes is in it twice.
    let is_plain = |routing: &Routing<'_>| {
        matches!((&routing.holds[..], &routing.due[..]), ([hold], [(output, _)])
            if routing.chosen == [hold.take; 2] && hold.release == *output && routing.process.windows.is_empty() && routing.limits.is_empty())
    };
    let [Resource { capacity, recovery, .. }] = task.resources else { return Ok(None) };
    let is_always = task.services[0].outages.is_empty() && task.services[0].shifts.is_none();
    if !is_always || task.priority != Priority::Order || !task.routings.iter().all(is_plain) {
        return Ok(None);
    }
    let subsystems = gathered(task.routings.iter().map(|routing| {
        let StateSpace { a, b, .. } = routing.process.graph.matrices()?;
        let (output, due) = &routing.due[0];
        let transfer = a.solve(&b)?.at(*output, 0).copy()?;
        Result::<_>::Ok(Subsystem::new(&routing.process.name, transfer, due.copy()?))
    }))?;
    let resource = &Monomial::new(*capacity, *recovery).into();
    let problem = FixedPoint { resource, subsystems: &subsystems, iteration_limit };
    let plans = if task.now == NEG_INFINITY {
        problem.solve()?
    } else {
        let inputs =
            gathered(task.routings.iter().zip(&task.previous).map(|(routing, jobs)| match jobs {
                Some(jobs) => jobs.firings[routing.chosen[0]].to_series(jobs.count),
                None => Ok(Monomial::new(0, INFINITY).into()),
            }))?;
        problem.update(&collected(&inputs)?, task.now)?
    };
    gathered(task.routings.iter().zip(plans).map(|(routing, plan)| following(routing, &plan.input)))
        .map(Some)
}
