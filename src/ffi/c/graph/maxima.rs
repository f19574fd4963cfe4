//! Maximum holding times in C, and the periods that they leave.

use std::mem::MaybeUninit;

use super::values::{Ratio, fill};
use super::{GraphHandle, no_such};
use crate::INFINITY;
use crate::base::memory::{collected, gathered};
use crate::ffi::c::arguments::{given, store, value};
use crate::ffi::status::{Status, guard};
use crate::graph::{FiringsPossible, Place, Step};

/// All periods at which the whole graph can run: those from the least to the greatest.
#[repr(C)]
pub struct PeriodsData {
    /// There is none if there is no common period.
    pub least: Ratio,
    /// There is none if no period is too long, or there is no common one.
    pub greatest: Ratio,
    /// With no common period it may still run for ever, its components at different paces.
    pub runs_for_ever: bool,
    /// Whether some number of firings is impossible. If both are false, any finite number is possible.
    pub breaks_a_limit: bool,
}

/// A place of a circuit. It counts with its time, unless one of the two others is set.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct StepData {
    /// Its number.
    pub place: usize,
    /// It counts with its maximum time.
    pub is_max_time: bool,
    /// It counts with its capacity.
    pub is_capacity: bool,
}

/// How often every transition can fire, with all maximum times kept.
#[repr(C)]
pub struct FiringsPossibleData {
    /// DIOID_INFINITY if no limit must break.
    pub count: i64,
    /// False if it is at least that, and more were past the corner limit.
    pub is_exact: bool,
}

/// Sets the longest that a token may stay in a place, or no limit with the denominator 0. The tokens at the start have
/// no limit.
#[unsafe(no_mangle)]
pub extern "C" fn dioid_graph_set_max_time(
    graph: Option<&mut GraphHandle>,
    index: usize,
    max_time: Ratio,
) -> Status {
    guard(|| {
        let graph = &mut given(graph, "graph")?.0;
        let max_time = max_time.optional()?;
        graph.place(index).ok_or_else(|| no_such("place", index))?;
        Ok(graph.change_place(index, |place| Place { max_time, ..place })?)
    })
}

/// The maximum time of a place. It has the denominator 0 if there is none.
#[unsafe(no_mangle)]
pub extern "C" fn dioid_graph_max_time(
    graph: Option<&GraphHandle>,
    index: usize,
    result: Option<&mut MaybeUninit<Ratio>>,
) -> Status {
    store(result, || {
        let place = value(graph, "graph")?.place(index).ok_or_else(|| no_such("place", index))?;
        Ratio::of_optional(place.max_time)
    })
}

/// The periods that keep all maximum times. For a graph that cannot run for ever, the other questions about the long
/// run are DIOID_MODEL.
#[unsafe(no_mangle)]
pub extern "C" fn dioid_graph_periods(
    graph: Option<&GraphHandle>,
    result: Option<&mut MaybeUninit<PeriodsData>>,
) -> Status {
    store(result, || {
        let periods = value(graph, "graph")?.periods()?;
        Ok(PeriodsData {
            least: Ratio::of_optional(periods.least)?,
            greatest: Ratio::of_optional(periods.greatest)?,
            runs_for_ever: periods.runs_for_ever,
            breaks_a_limit: periods.breaks_a_limit,
        })
    })
}

/// Writes the places of the circuit that sets the least period, or the greatest, and gives their number. With no common
/// period, the two are in conflict. The array needs room for twice the places.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dioid_graph_period_circuit(
    graph: Option<&GraphHandle>,
    of_greatest: bool,
    steps: *mut StepData,
    room: usize,
    result: Option<&mut MaybeUninit<usize>>,
) -> Status {
    let compute = || {
        let periods = value(graph, "graph")?.periods()?;
        let circuit = if of_greatest { periods.greatest_circuit } else { periods.least_circuit };
        Ok(collected(circuit.into_iter().flat_map(|circuit| circuit.steps).map(|step| StepData {
            place: step.place(),
            is_max_time: matches!(step, Step::MaxTime(_)),
            is_capacity: matches!(step, Step::Capacity(_)),
        }))?)
    };
    // SAFETY: the header's rule on pointers.
    store(result, || unsafe { fill((steps, room), "steps", compute) })
}

/// How often every transition can fire before a maximum time must break.
#[unsafe(no_mangle)]
pub extern "C" fn dioid_graph_firings_possible(
    graph: Option<&GraphHandle>,
    result: Option<&mut MaybeUninit<FiringsPossibleData>>,
) -> Status {
    store(result, || {
        let (count, is_exact) = match value(graph, "graph")?.firings_possible()? {
            FiringsPossible::Exactly(count) => (count as i64, true),
            FiringsPossible::AtLeast(count) => (count as i64, false),
            FiringsPossible::Unbounded | FiringsPossible::AnyFiniteNumber => (INFINITY, true),
        };
        Ok(FiringsPossibleData { count, is_exact })
    })
}

/// Writes how far the maximum time of each place may shrink before no period is left. A place that has none gets the
/// denominator 0, and so do all if there is no common period. The array needs room for all places.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dioid_graph_max_time_slack(
    graph: Option<&GraphHandle>,
    slack: *mut Ratio,
    room: usize,
) -> Status {
    let compute =
        || gathered(value(graph, "graph")?.max_time_slack()?.into_iter().map(Ratio::of_optional));
    // SAFETY: the header's rule on pointers.
    guard(|| unsafe { fill((slack, room), "slack", compute) }.map(drop))
}
