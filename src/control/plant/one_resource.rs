//! Translates between a plant with one resource and a problem of series.
//!
//! The sweeps take a step for each job, and the fixed point one for each corner. So the sweeps serve
//! wherever they apply, and the fixed point where a short series stands for too many jobs to list.

use super::firings::Firings;
use super::layout::Layout;
use super::model::{Due, Process, Resource};
use super::solve::Task;
use crate::base::memory::{collected, gathered};
use crate::control::fixed_point::{FixedPoint, Plan, Subsystem};
use crate::graph::work::{Refused, Work};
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
    let endless = task.layouts.iter().find(|layout| layout.pace().is_some());
    let first = endless.map(|layout| &layout.process.name);
    match error {
        Error::Infeasible { subsystem, .. } => is_update && Some(subsystem) == first,
        _ => matches!(error, Error::LimitReached { .. } | Error::Overflow { .. }),
    }
}

/// The dates of each transition that follow from those of the one input.
fn following(layout: &Layout<'_>, input: &Series) -> Work<Vec<Firings>> {
    let StateSpace { a, b, .. } = layout.process.graph.matrices()?;
    let dates = a.solve(&b.otimes(&Matrix::from_rows([[input.copy()?]])?)?)?;
    gathered((0..layout.width()).map(|transition| {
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
                Work::Ok(process.with_due("output", reference.copy()?))
            }))?;
        let mut task = Task::new(&resources, &processes, None, now)?;
        for ((jobs, layout), input) in task.pasts.iter_mut().zip(&task.layouts).zip(inputs) {
            (jobs.kept, jobs.firings) = (input.value_at(task.now)?, following(layout, input)?);
            jobs.count = jobs.count.max(jobs.kept);
        }
        let firings = match task.solve(problem.iteration_limit) {
            Err(Refused(error)) if may_answer(&task, past.is_some(), &error) => return Ok(None),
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
        Err(Refused(Error::Model { .. } | Error::LimitReached { .. } | Error::Overflow { .. })) => {
            Ok(None)
        }
        plans => plans.map_err(|refused| refused.0),
    }
}

/// `None` unless each process only holds the one resource from its one input to its one output.
pub fn firings_by_fixed_point(
    task: &Task<'_>,
    iteration_limit: usize,
) -> Work<Option<Vec<Vec<Firings>>>> {
    // `chosen` has the inputs and then the takes, so an input that takes is in it twice.
    let is_plain = |layout: &Layout<'_>| {
        matches!((&layout.holds[..], &layout.due[..]), ([hold], [(output, _)])
            if layout.chosen == [hold.take; 2] && hold.release == *output && layout.process.windows.is_empty())
    };
    let [Resource { capacity, recovery, outages, .. }] = task.resources else { return Ok(None) };
    if !outages.is_empty() || !task.layouts.iter().all(is_plain) {
        return Ok(None);
    }
    let subsystems = gathered(task.layouts.iter().map(|layout| {
        let StateSpace { a, b, .. } = layout.process.graph.matrices()?;
        let (output, due) = &layout.due[0];
        let transfer = a.solve(&b)?.at(*output, 0).copy()?;
        Work::Ok(Subsystem::new(&layout.process.name, transfer, due.copy()?))
    }))?;
    let resource = &Monomial::new(*capacity, *recovery).into();
    let problem = FixedPoint { resource, subsystems: &subsystems, iteration_limit };
    let plans = if task.now == NEG_INFINITY {
        problem.solve()?
    } else {
        let inputs =
            gathered(task.layouts.iter().zip(&task.previous).map(|(layout, jobs)| match jobs {
                Some(jobs) => jobs.firings[layout.chosen[0]].to_series(jobs.count),
                None => Ok(Monomial::new(0, INFINITY).into()),
            }))?;
        problem.update(&collected(&inputs)?, task.now)?
    };
    gathered(task.layouts.iter().zip(plans).map(|(layout, plan)| following(layout, &plan.input)))
        .map(Some)
}
