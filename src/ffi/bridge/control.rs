//! The bridge to schedules under resource sharing.

use super::ffi::{PlanResult, ProblemView};
use super::packed::Packed;
use crate::Series;
use crate::control::{Plan, Problem, Subsystem};
use crate::ffi::status::{Attempt, set};

fn read(view: &ProblemView) -> Attempt<Problem> {
    let mut problem = Problem::new(view.resource.to_series()?);
    problem.iteration_limit = view.iteration_limit;
    for subsystem in view.subsystems {
        let name = String::from_utf8_lossy(subsystem.name);
        let (transfer, reference) =
            (subsystem.transfer.to_series()?, subsystem.reference.to_series()?);
        problem.subsystems.push(Subsystem::new(name, transfer, reference));
    }
    Ok(problem)
}

fn handed_over(plans: Vec<Plan>) -> Attempt<Vec<PlanResult>> {
    let packed = |series: Series| Packed::new(series.0, "schedule");
    let plans = plans.into_iter().map(|Plan { input, output, reference, relaxed }| {
        Ok(PlanResult {
            input: packed(input)?,
            output: packed(output)?,
            reference: packed(reference)?,
            relaxed,
        })
    });
    plans.collect()
}

pub fn solve(problem: &ProblemView, result: &mut Vec<PlanResult>) -> u8 {
    set(result, || handed_over(read(problem)?.solve()?))
}

pub fn update(
    problem: &ProblemView,
    inputs: &[Packed],
    time: i64,
    result: &mut Vec<PlanResult>,
) -> u8 {
    set(result, || {
        let inputs = inputs.iter().map(Packed::to_series).collect::<Attempt<Vec<_>>>()?;
        handed_over(read(problem)?.update_inputs(&Vec::from_iter(&inputs), time)?)
    })
}
