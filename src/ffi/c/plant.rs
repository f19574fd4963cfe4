//! Plants with several resources, windows and outages, in C.

use std::ffi::c_char;
use std::mem::MaybeUninit;

use super::arguments::{
    array, copied, create, given, handle, overwrite, printed, printed_lines, store, string, value,
};
use super::counters::SeriesHandle;
use super::graph::{GraphHandle, no_such};
use crate::base::memory::{collected, gathered, push};
use crate::control::{Jobs, Order, Plant, Process, Resource, Schedule, Use, Window};
use crate::ffi::status::{Attempt, Status, guard};
use crate::{INFINITY, NEG_INFINITY};

/// Resources, and the processes that share them, each counted from 0 as they are added. The first process has
/// the highest priority. Names and times are checked when the plant is scheduled.
pub struct PlantHandle(Plant);
handle!(PlantHandle, Plant);

/// The dates of all jobs of a plant. The jobs of a process are counted from 0.
pub struct JobsHandle(Schedule);
handle!(JobsHandle, Schedule);

fn process_of(plant: Option<&mut PlantHandle>, index: usize) -> Attempt<&mut Process> {
    given(plant, "plant")?.0.processes.get_mut(index).ok_or_else(|| no_such("process", index))
}

fn jobs_of(jobs: Option<&JobsHandle>, process: usize) -> Attempt<&Jobs> {
    value(jobs, "jobs")?.jobs.get(process).ok_or_else(|| no_such("process", process))
}

fn add_window(
    plant: Option<&mut PlantHandle>,
    process: usize,
    mut window: Window,
    every: i64,
) -> Attempt<()> {
    window.every = Some(every).filter(|&period| period != 0);
    Ok(push(&mut process_of(plant, process)?.windows, window)?)
}

/// Creates a plant with no resource and no process.
#[unsafe(no_mangle)]
pub extern "C" fn dioid_plant_new(result: Option<&mut MaybeUninit<*mut PlantHandle>>) -> Status {
    create(result, || Ok(Plant::new(Vec::new(), Vec::new())))
}

/// Frees a plant. NULL is ignored.
#[unsafe(no_mangle)]
pub extern "C" fn dioid_plant_free(plant: Option<Box<PlantHandle>>) {
    drop(plant);
}

/// Adds so many units, each of which rests for the recovery after use.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dioid_plant_add_resource(
    plant: Option<&mut PlantHandle>,
    name: *const c_char,
    capacity: i64,
    recovery: i64,
) -> Status {
    guard(|| {
        // SAFETY: the header's rule on pointers.
        let resource =
            Resource::new(unsafe { string(name, "name") }?, capacity).with_recovery(recovery);
        Ok(push(&mut given(plant, "plant")?.0.resources, resource)?)
    })
}

/// Takes all units of a resource out of service from one time to another.
#[unsafe(no_mangle)]
pub extern "C" fn dioid_plant_add_outage(
    plant: Option<&mut PlantHandle>,
    resource: usize,
    from: i64,
    to: i64,
) -> Status {
    guard(|| {
        let found = given(plant, "plant")?.0.resources.get_mut(resource);
        Ok(push(&mut found.ok_or_else(|| no_such("resource", resource))?.outages, (from, to))?)
    })
}

/// Adds a process below the others: a graph without weights, whose times are whole. A job is one firing of each
/// transition. The scheduler chooses the dates of the inputs and of the transitions that take a resource.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dioid_plant_add_process(
    plant: Option<&mut PlantHandle>,
    name: *const c_char,
    graph: Option<&GraphHandle>,
) -> Status {
    guard(|| {
        // SAFETY: the header's rule on pointers.
        let process =
            Process::new(unsafe { string(name, "name") }?, value(graph, "graph")?.copy()?);
        Ok(push(&mut given(plant, "plant")?.0.processes, process)?)
    })
}

/// Lets each job of a process hold a unit of the named resource from one transition to another.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dioid_plant_add_use(
    plant: Option<&mut PlantHandle>,
    process: usize,
    resource: *const c_char,
    take: *const c_char,
    release: *const c_char,
) -> Status {
    guard(|| {
        // SAFETY: the header's rule on pointers.
        let (resource, take, release) = unsafe {
            (string(resource, "resource")?, string(take, "take")?, string(release, "release")?)
        };
        let used = Use { resource: resource.into(), take: take.into(), release: release.into() };
        Ok(push(&mut process_of(plant, process)?.uses, used)?)
    })
}

/// Lets a transition fire only at these instants, once at each. They repeat with the period `every`, unless that is 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dioid_plant_add_instants(
    plant: Option<&mut PlantHandle>,
    process: usize,
    transition: *const c_char,
    dates: *const i64,
    count: usize,
    every: i64,
) -> Status {
    guard(|| {
        // SAFETY: the header's rule on pointers.
        let (name, dates) =
            unsafe { (string(transition, "transition")?, array(dates, count, "dates")?) };
        let open = collected(dates.iter().map(|&date| (date, date)))?;
        add_window(plant, process, Window { open, ..Window::instants(name, []) }, every)
    })
}

/// Lets a transition fire only from each of `from` to the matching one of `to`, both included. These hours repeat with the
/// period `every`, unless that is 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dioid_plant_add_hours(
    plant: Option<&mut PlantHandle>,
    process: usize,
    transition: *const c_char,
    from: *const i64,
    to: *const i64,
    count: usize,
    every: i64,
) -> Status {
    guard(|| {
        // SAFETY: the header's rule on pointers.
        let (name, from, to) = unsafe {
            (
                string(transition, "transition")?,
                array(from, count, "from")?,
                array(to, count, "to")?,
            )
        };
        let open = collected(from.iter().copied().zip(to.iter().copied()))?;
        add_window(plant, process, Window { open, ..Window::hours(name, []) }, every)
    })
}

/// Replaces the due dates of an output: one for each job, in any order.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dioid_plant_set_due(
    plant: Option<&mut PlantHandle>,
    process: usize,
    output: *const c_char,
    dates: *const i64,
    count: usize,
) -> Status {
    guard(|| {
        // SAFETY: the header's rule on pointers.
        let (output, dates) = unsafe { (string(output, "output")?, array(dates, count, "dates")?) };
        let dates = collected(dates.iter().copied())?;
        process_of(plant, process).map(|process| process.set_due(&output, dates))
    })
}

/// Like `dioid_plant_set_due`, from a series: d10.[g1.d5]* is a job every 5 from time 10 on.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dioid_plant_set_due_series(
    plant: Option<&mut PlantHandle>,
    process: usize,
    output: *const c_char,
    due: Option<&SeriesHandle>,
) -> Status {
    guard(|| {
        // SAFETY: the header's rule on pointers.
        let (output, due) = (unsafe { string(output, "output") }?, copied(value(due, "due")?)?);
        process_of(plant, process).map(|process| process.set_due(&output, due))
    })
}

/// Adds a due date at all outputs for each of `dates`. The matching one of `ids` goes to a job that is due then.
/// It may be "".
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dioid_plant_add_orders(
    plant: Option<&mut PlantHandle>,
    process: usize,
    dates: *const i64,
    ids: *const *const c_char,
    count: usize,
) -> Status {
    guard(|| {
        // SAFETY: the header's rule on pointers.
        let (dates, ids) = unsafe {
            (
                array(dates, count, "dates")?,
                gathered(array(ids, count, "ids")?.iter().map(|&id| string(id, "ids")))?,
            )
        };
        let orders = dates.iter().zip(&ids).map(|(&due, id)| Order::new(due).with_id(id));
        Ok(process_of(plant, process)?.add_orders(orders)?)
    })
}

/// Sets the most periods that endless jobs may take to find their rhythm: 10000 at first.
#[unsafe(no_mangle)]
pub extern "C" fn dioid_plant_set_iteration_limit(
    plant: Option<&mut PlantHandle>,
    limit: usize,
) -> Status {
    guard(|| given(plant, "plant").map(|plant| plant.0.iteration_limit = limit))
}

/// Creates the latest dates that meet the due dates, with no input and no take before `now`. A due date that this makes
/// impossible is relaxed by the least amount. Pass DIOID_NEG_INFINITY for no such bound. It may be DIOID_MODEL,
/// DIOID_INFEASIBLE or DIOID_NOT_SETTLED.
#[unsafe(no_mangle)]
pub extern "C" fn dioid_plant_schedule(
    plant: Option<&PlantHandle>,
    now: i64,
    result: Option<&mut MaybeUninit<*mut JobsHandle>>,
) -> Status {
    create(result, || Ok(value(plant, "plant")?.schedule_from(now)?))
}

/// Like `dioid_plant_schedule`, for the present due dates, when the `previous` jobs have run until
/// `now`. A job that has fired an input or a take before then keeps all its dates.
#[unsafe(no_mangle)]
pub extern "C" fn dioid_plant_update(
    plant: Option<&PlantHandle>,
    previous: Option<&JobsHandle>,
    now: i64,
    result: Option<&mut MaybeUninit<*mut JobsHandle>>,
) -> Status {
    create(result, || Ok(value(plant, "plant")?.update(value(previous, "previous")?, now)?))
}

/// Frees the jobs. NULL is ignored.
#[unsafe(no_mangle)]
pub extern "C" fn dioid_jobs_free(jobs: Option<Box<JobsHandle>>) {
    drop(jobs);
}

/// How many jobs a process has, or DIOID_INFINITY.
#[unsafe(no_mangle)]
pub extern "C" fn dioid_jobs_count(
    jobs: Option<&JobsHandle>,
    process: usize,
    result: Option<&mut MaybeUninit<i64>>,
) -> Status {
    store(result, || Ok(jobs_of(jobs, process)?.count()))
}

/// Creates a string for `dioid_string_free`: the id of the order that a job is for, or "".
#[unsafe(no_mangle)]
pub extern "C" fn dioid_jobs_id(
    jobs: Option<&JobsHandle>,
    process: usize,
    job: i64,
    result: Option<&mut MaybeUninit<*mut c_char>>,
) -> Status {
    store(result, || printed(&jobs_of(jobs, process)?.id(job).unwrap_or_default()))
}

/// When a job fires a transition: DIOID_INFINITY past the last job, and DIOID_NEG_INFINITY if no input leads to the transition.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dioid_jobs_date(
    jobs: Option<&JobsHandle>,
    process: usize,
    transition: *const c_char,
    job: i64,
    result: Option<&mut MaybeUninit<i64>>,
) -> Status {
    store(result, || {
        // SAFETY: the header's rule on pointers.
        let (name, jobs) = (unsafe { string(transition, "transition") }?, jobs_of(jobs, process)?);
        let undated = if job < jobs.count() { NEG_INFINITY } else { INFINITY };
        Ok(jobs.date(&name, job)?.unwrap_or(undated))
    })
}

/// The due date that was asked of a job at an output, or DIOID_INFINITY. If its date is later, it has been relaxed to that.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dioid_jobs_due(
    jobs: Option<&JobsHandle>,
    process: usize,
    output: *const c_char,
    job: i64,
    result: Option<&mut MaybeUninit<i64>>,
) -> Status {
    store(result, || {
        // SAFETY: the header's rule on pointers.
        let name = unsafe { string(output, "output") }?;
        Ok(jobs_of(jobs, process)?.due(&name, job)?.unwrap_or(INFINITY))
    })
}

/// Overwrites `result` with the dates of a transition. It is DIOID_LIMIT_REACHED if that series is too long.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dioid_jobs_series(
    jobs: Option<&JobsHandle>,
    process: usize,
    transition: *const c_char,
    result: *mut SeriesHandle,
) -> Status {
    // SAFETY: the header's rule on pointers.
    unsafe {
        overwrite(result, || {
            let name = string(transition, "transition")?;
            Ok(jobs_of(jobs, process)?.series(&name)?)
        })
    }
}

/// How many due dates of a process have been relaxed, or DIOID_INFINITY.
#[unsafe(no_mangle)]
pub extern "C" fn dioid_jobs_relaxed(
    jobs: Option<&JobsHandle>,
    process: usize,
    result: Option<&mut MaybeUninit<i64>>,
) -> Status {
    store(result, || Ok(jobs_of(jobs, process)?.relaxed()?))
}

/// The share of a resource's time that jobs and their recovery take, from the first take to the last release, or in the long run.
#[unsafe(no_mangle)]
pub extern "C" fn dioid_jobs_load(
    jobs: Option<&JobsHandle>,
    resource: usize,
    result: Option<&mut MaybeUninit<f64>>,
) -> Status {
    store(result, || {
        let loads = value(jobs, "jobs")?.loads()?;
        loads.get(resource).copied().ok_or_else(|| no_such("resource", resource))
    })
}

/// Creates a string for `dioid_string_free`, with a line for each thing that looks like a slip in the plant.
#[unsafe(no_mangle)]
pub extern "C" fn dioid_jobs_warnings(
    jobs: Option<&JobsHandle>,
    result: Option<&mut MaybeUninit<*mut c_char>>,
) -> Status {
    store(result, || printed_lines(&value(jobs, "jobs")?.warnings))
}
