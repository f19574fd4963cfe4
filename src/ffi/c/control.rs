//! Schedules under resource sharing, in C.

use std::ffi::c_char;
use std::mem::MaybeUninit;

use super::arguments::{copied, create, given, handle, overwrite, store, string, value};
use super::counters::SeriesHandle;
use crate::control::{Plan, Problem, Subsystem};
use crate::ffi::status::{Attempt, Failure, Status, guard};

/// Subsystems that share one resource, counted from 0 in order of priority.
pub struct ProblemHandle(Problem);
handle!(ProblemHandle, Problem);

/// A plan for each subsystem of a problem.
pub struct ScheduleHandle(Vec<Plan>);
handle!(ScheduleHandle, Vec<Plan>);

fn check_index(index: usize, count: usize) -> Attempt<usize> {
    let message = || format!("there is no subsystem {index}: there are {count}, counted from 0");
    (index < count).then_some(index).ok_or_else(|| Failure::Other(Status::Index, message()))
}

fn plan(plans: &[Plan], index: usize) -> Attempt<&Plan> {
    Ok(&plans[check_index(index, plans.len())?])
}

/// Creates a problem with no subsystem. The resource is the series `gN.dT` for N units that each
/// recover for a time T after use.
#[unsafe(no_mangle)]
pub extern "C" fn dioid_problem_new(
    resource: Option<&SeriesHandle>,
    result: Option<&mut MaybeUninit<*mut ProblemHandle>>,
) -> Status {
    create(result, || Ok(Problem::new(copied(value(resource, "resource")?)?)))
}

/// Frees a problem. NULL is ignored.
#[unsafe(no_mangle)]
pub extern "C" fn dioid_problem_free(problem: Option<Box<ProblemHandle>>) {
    drop(problem);
}

/// Adds a subsystem below the others. Its input takes one unit of the resource, and its output, which
/// is due by the reference, gives that unit back. Errors call it by the name.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dioid_problem_add(
    problem: Option<&mut ProblemHandle>,
    name: *const c_char,
    transfer: Option<&SeriesHandle>,
    reference: Option<&SeriesHandle>,
) -> Status {
    guard(|| {
        // SAFETY: the header's rule on pointers.
        let name = unsafe { string(name, "name") }?;
        let (transfer, reference) = (value(transfer, "transfer")?, value(reference, "reference")?);
        let subsystem = Subsystem::new(name, copied(transfer)?, copied(reference)?);
        given(problem, "problem")?.0.subsystems.push(subsystem);
        Ok(())
    })
}

/// Replaces the reference of a subsystem.
#[unsafe(no_mangle)]
pub extern "C" fn dioid_problem_set_reference(
    problem: Option<&mut ProblemHandle>,
    index: usize,
    reference: Option<&SeriesHandle>,
) -> Status {
    guard(|| {
        let subsystems = &mut given(problem, "problem")?.0.subsystems;
        let reference = copied(value(reference, "reference")?)?;
        let index = check_index(index, subsystems.len())?;
        subsystems[index].reference = reference;
        Ok(())
    })
}

/// Sets the most iterations for one fixed point: 10000 at first.
#[unsafe(no_mangle)]
pub extern "C" fn dioid_problem_set_iteration_limit(
    problem: Option<&mut ProblemHandle>,
    limit: usize,
) -> Status {
    guard(|| {
        given(problem, "problem")?.0.iteration_limit = limit;
        Ok(())
    })
}

/// Creates the schedule with the latest inputs that meet the references. It may be DIOID_INFEASIBLE or
/// DIOID_NOT_SETTLED.
#[unsafe(no_mangle)]
pub extern "C" fn dioid_problem_solve(
    problem: Option<&ProblemHandle>,
    result: Option<&mut MaybeUninit<*mut ScheduleHandle>>,
) -> Status {
    create(result, || Ok(value(problem, "problem")?.solve()?))
}

/// Creates the schedule for the problem's present references that keeps the firings of `previous`
/// before `time`. A reference that can no longer be met is relaxed by the least amount. The
/// subsystems must be those of `previous`, in the same order.
#[unsafe(no_mangle)]
pub extern "C" fn dioid_problem_update(
    problem: Option<&ProblemHandle>,
    previous: Option<&ScheduleHandle>,
    time: i64,
    result: Option<&mut MaybeUninit<*mut ScheduleHandle>>,
) -> Status {
    create(result, || Ok(value(problem, "problem")?.update(value(previous, "previous")?, time)?))
}

/// Frees a schedule. NULL is ignored.
#[unsafe(no_mangle)]
pub extern "C" fn dioid_schedule_free(a: Option<Box<ScheduleHandle>>) {
    drop(a);
}

/// Overwrites `result` with when a subsystem takes the resource.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dioid_schedule_input(
    a: *const ScheduleHandle,
    index: usize,
    result: *mut SeriesHandle,
) -> Status {
    // SAFETY: the header's rule on pointers.
    unsafe { overwrite(result, || Ok(copied(&plan(value(a.as_ref(), "a")?, index)?.input)?)) }
}

/// Overwrites `result` with when a subsystem gives the resource back.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dioid_schedule_output(
    a: *const ScheduleHandle,
    index: usize,
    result: *mut SeriesHandle,
) -> Status {
    // SAFETY: the header's rule on pointers.
    unsafe { overwrite(result, || Ok(copied(&plan(value(a.as_ref(), "a")?, index)?.output)?)) }
}

/// Overwrites `result` with the reference that a subsystem meets.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dioid_schedule_reference(
    a: *const ScheduleHandle,
    index: usize,
    result: *mut SeriesHandle,
) -> Status {
    // SAFETY: the header's rule on pointers.
    unsafe { overwrite(result, || Ok(copied(&plan(value(a.as_ref(), "a")?, index)?.reference)?)) }
}

/// Whether that reference is later than the one asked for.
#[unsafe(no_mangle)]
pub extern "C" fn dioid_schedule_relaxed(
    a: Option<&ScheduleHandle>,
    index: usize,
    result: Option<&mut MaybeUninit<bool>>,
) -> Status {
    store(result, || Ok(plan(value(a, "a")?, index)?.relaxed))
}
