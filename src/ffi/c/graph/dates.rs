//! The dates of firings in C.

use std::ffi::c_char;
use std::mem::MaybeUninit;

use super::values::Ratio;
use super::{GraphHandle, no_such};
use crate::Result;
use crate::base::memory::{collected, gathered};
use crate::ffi::c::arguments::{array, create, given, handle, store, string, value};
use crate::ffi::status::{Attempt, Status};
use crate::graph::Fraction;

/// For each transition, its dates and the number of the firing that has the first.
type Rows = Vec<(Vec<Ratio>, u64)>;

/// For each transition of a graph, the dates of some of its firings.
pub struct TableHandle(Rows);
handle!(TableHandle, Rows);

/// Dates for the first firings of a transition.
#[repr(C)]
pub struct NamedDates {
    /// Its name.
    pub transition: *const c_char,
    /// The earliest first.
    pub dates: *const Ratio,
    /// How many there are.
    pub count: usize,
}

/// The dates of one transition. They point into their table, and last as long as it does.
#[repr(C)]
pub struct Firings {
    /// The earliest first.
    pub dates: *const Ratio,
    /// How many there are.
    pub count: usize,
    /// The number of the firing that has the first date. It is 0, except in the timetable of a graph
    /// with phases that come only once.
    pub first: u64,
}

fn table(dates: Vec<Vec<Fraction>>, firsts: impl IntoIterator<Item = u64>) -> Attempt<Rows> {
    gathered(dates.into_iter().zip(firsts).map(|(dates, first)| Ok((Ratio::all(&dates)?, first))))
}

/// # Safety
///
/// The pointers in `named` follow the header's rule.
unsafe fn from_dates(
    named: &[NamedDates],
    compute: impl FnOnce(&[(&str, &[Fraction])]) -> Result<Vec<Vec<Fraction>>>,
) -> Attempt<Rows> {
    let owned = gathered(named.iter().map(|each| {
        // SAFETY: the caller vouches for them.
        let (name, dates) = unsafe {
            (string(each.transition, "transition")?, array(each.dates, each.count, "dates")?)
        };
        Attempt::Ok((name, gathered(dates.iter().map(Ratio::exact))?))
    }))?;
    let lent = collected(owned.iter().map(|(name, dates)| (&**name, &dates[..])))?;
    table(compute(&lent)?, std::iter::repeat(0))
}

/// Creates the earliest dates of one iteration that can be repeated for ever, and gives their
/// period: the cycle time, or 0 if there is none.
#[unsafe(no_mangle)]
pub extern "C" fn dioid_graph_timetable(
    graph: Option<&GraphHandle>,
    period: Option<&mut MaybeUninit<Ratio>>,
    result: Option<&mut MaybeUninit<*mut TableHandle>>,
) -> Status {
    create(result, || {
        let (period, timetable) = (given(period, "period")?, value(graph, "graph")?.timetable()?);
        let table = table(timetable.dates, timetable.first_firings)?;
        period.write(timetable.period.try_into()?);
        Ok(table)
    })
}

/// Likewise for a given period. One at which the graph cannot run is DIOID_MODEL.
#[unsafe(no_mangle)]
pub extern "C" fn dioid_graph_timetable_at(
    graph: Option<&GraphHandle>,
    period: Ratio,
    result: Option<&mut MaybeUninit<*mut TableHandle>>,
) -> Status {
    create(result, || {
        let timetable = value(graph, "graph")?.timetable_at(period.exact()?)?;
        table(timetable.dates, timetable.first_firings)
    })
}

/// Creates the earliest dates of so many firings of each transition. One that is among the `count`
/// inputs fires once for each of its dates, and not before it. When those run out, the lists of all
/// that depend on it end early.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dioid_graph_simulate(
    graph: Option<&GraphHandle>,
    inputs: *const NamedDates,
    count: usize,
    firings: usize,
    result: Option<&mut MaybeUninit<*mut TableHandle>>,
) -> Status {
    create(result, || {
        let graph = value(graph, "graph")?;
        // SAFETY: the header's rule on pointers.
        unsafe {
            from_dates(array(inputs, count, "inputs")?, |inputs| graph.simulate(inputs, firings))
        }
    })
}

/// Creates the latest dates at which each transition can fire, if `count` of them are to meet their
/// due dates. Those of the inputs are the just-in-time input.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dioid_graph_just_in_time(
    graph: Option<&GraphHandle>,
    due: *const NamedDates,
    count: usize,
    result: Option<&mut MaybeUninit<*mut TableHandle>>,
) -> Status {
    create(result, || {
        let graph = value(graph, "graph")?;
        // SAFETY: the header's rule on pointers.
        unsafe { from_dates(array(due, count, "due")?, |due| graph.just_in_time(due)) }
    })
}

/// The dates of a transition.
#[unsafe(no_mangle)]
pub extern "C" fn dioid_table_firings(
    table: Option<&TableHandle>,
    transition: usize,
    result: Option<&mut MaybeUninit<Firings>>,
) -> Status {
    store(result, || {
        let row = value(table, "table")?.get(transition);
        let (dates, first) = row.ok_or_else(|| no_such("transition", transition))?;
        Ok(Firings { dates: dates.as_ptr(), count: dates.len(), first: *first })
    })
}

/// Frees a table. NULL is ignored.
#[unsafe(no_mangle)]
pub extern "C" fn dioid_table_free(table: Option<Box<TableHandle>>) {
    drop(table);
}
