//! The pace of a graph in C, and what each place has to spare.

use std::mem::MaybeUninit;

use super::values::{Indices, Ratio, fill};
use super::{GraphHandle, no_such};
use crate::base::memory::{collected, filled, gathered, push};
use crate::ffi::c::arguments::{create, given, handle, store, value};
use crate::ffi::status::{Status, guard};
use crate::graph::Analysis;

/// How fast a graph can run, and what holds it back.
pub struct AnalysisHandle(Analysis);
handle!(AnalysisHandle, Analysis);

/// Transitions that all lead to one another, and so keep one pace.
#[repr(C)]
pub struct ComponentData {
    /// In increasing order.
    pub transitions: Indices,
    /// The time that it would take for its share of one iteration, if it never lacked input.
    pub own_cycle_time: Ratio,
    /// The time that it does take: the greatest own one of itself and all components upstream.
    pub cycle_time: Ratio,
}

/// Creates the analysis of a graph. This and every other question about a graph may be
/// DIOID_DEADLOCK, or DIOID_MODEL if the weights do not balance.
#[unsafe(no_mangle)]
pub extern "C" fn dioid_graph_analyze(
    graph: Option<&GraphHandle>,
    result: Option<&mut MaybeUninit<*mut AnalysisHandle>>,
) -> Status {
    create(result, || Ok(value(graph, "graph")?.analyze()?))
}

/// Frees an analysis. NULL is ignored.
#[unsafe(no_mangle)]
pub extern "C" fn dioid_analysis_free(a: Option<Box<AnalysisHandle>>) {
    drop(a);
}

/// The time of one iteration in the long run: without weights, the greatest ratio of time to tokens
/// over all circuits. There is none if there is no circuit.
#[unsafe(no_mangle)]
pub extern "C" fn dioid_analysis_cycle_time(
    a: Option<&AnalysisHandle>,
    result: Option<&mut MaybeUninit<Ratio>>,
) -> Status {
    store(result, || Ratio::of_optional(value(a, "a")?.cycle_time))
}

/// The iterations per unit of time. There is none if nothing bounds them.
#[unsafe(no_mangle)]
pub extern "C" fn dioid_analysis_throughput(
    a: Option<&AnalysisHandle>,
    result: Option<&mut MaybeUninit<Ratio>>,
) -> Status {
    store(result, || Ratio::of_optional(value(a, "a")?.throughput()))
}

/// The transitions of a circuit that sets the cycle time, in the direction of the places. With weights, it may pass
/// one several times.
#[unsafe(no_mangle)]
pub extern "C" fn dioid_analysis_critical_circuit(
    a: Option<&AnalysisHandle>,
    result: Option<&mut MaybeUninit<Indices>>,
) -> Status {
    store(result, || Ok((&value(a, "a")?.critical_circuit).into()))
}

/// The places of that circuit that count with their time. `dioid_graph_period_circuit` gives all.
#[unsafe(no_mangle)]
pub extern "C" fn dioid_analysis_critical_places(
    a: Option<&AnalysisHandle>,
    result: Option<&mut MaybeUninit<Indices>>,
) -> Status {
    store(result, || Ok((&value(a, "a")?.critical_places).into()))
}

/// The places that it passes backwards, since their `from` waits for room in them.
#[unsafe(no_mangle)]
pub extern "C" fn dioid_analysis_critical_capacities(
    a: Option<&AnalysisHandle>,
    result: Option<&mut MaybeUninit<Indices>>,
) -> Status {
    store(result, || Ok((&value(a, "a")?.critical_capacities).into()))
}

/// The number of strongly connected components that have a circuit.
#[unsafe(no_mangle)]
pub extern "C" fn dioid_analysis_component_count(
    a: Option<&AnalysisHandle>,
    result: Option<&mut MaybeUninit<usize>>,
) -> Status {
    store(result, || Ok(value(a, "a")?.components.len()))
}

/// One of those components. Upstream ones come first.
#[unsafe(no_mangle)]
pub extern "C" fn dioid_analysis_component(
    a: Option<&AnalysisHandle>,
    index: usize,
    result: Option<&mut MaybeUninit<ComponentData>>,
) -> Status {
    store(result, || {
        let components = &value(a, "a")?.components;
        let component = components.get(index).ok_or_else(|| no_such("component", index))?;
        Ok(ComponentData {
            transitions: (&component.transitions).into(),
            own_cycle_time: component.own_cycle_time.try_into()?,
            cycle_time: component.cycle_time.try_into()?,
        })
    })
}

/// Writes for each place whether it lies on a circuit that sets the cycle time, with its time or its maximum, and
/// whether its capacity does. Both arrays need room for all places. `is_complete` is false if only one such circuit
/// could be found.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dioid_graph_critical_graph(
    graph: Option<&GraphHandle>,
    places: *mut bool,
    capacities: *mut bool,
    room: usize,
    is_complete: Option<&mut MaybeUninit<bool>>,
) -> Status {
    guard(|| {
        let (graph, is_complete) = (value(graph, "graph")?, given(is_complete, "is_complete")?);
        let mut critical = graph.critical_graph()?;
        critical.maxima.iter().try_for_each(|&place| push(&mut critical.places, place))?;
        for (array, name, critical) in
            [(places, "places", &critical.places), (capacities, "capacities", &critical.capacities)]
        {
            let mut marks = filled(false, graph.place_count())?;
            critical.iter().for_each(|&place| marks[place] = true);
            // SAFETY: the header's rule on pointers.
            unsafe { fill((array, room), name, || Ok(marks)) }?;
        }
        is_complete.write(critical.is_complete);
        Ok(())
    })
}

/// Writes how often each transition fires in one iteration, the least number of firings that
/// restores the marking. The array needs room for all transitions.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dioid_graph_firings_per_iteration(
    graph: Option<&GraphHandle>,
    firings: *mut u64,
    room: usize,
) -> Status {
    let compute = || Ok(value(graph, "graph")?.firings_per_iteration()?);
    // SAFETY: the header's rule on pointers.
    guard(|| unsafe { fill((firings, room), "firings", compute) }.map(drop))
}

/// Writes how much the time of each place may grow before the cycle time does. A place on no circuit
/// gets the denominator 0. The array needs room for all places.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dioid_graph_slack(
    graph: Option<&GraphHandle>,
    slack: *mut Ratio,
    room: usize,
) -> Status {
    let compute = || gathered(value(graph, "graph")?.slack()?.into_iter().map(Ratio::of_optional));
    // SAFETY: the header's rule on pointers.
    guard(|| unsafe { fill((slack, room), "slack", compute) }.map(drop))
}

/// Writes the most tokens that each place can hold, or DIOID_INFINITY for a place on no circuit. The
/// array needs room for all places.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dioid_graph_token_bounds(
    graph: Option<&GraphHandle>,
    bounds: *mut i64,
    room: usize,
) -> Status {
    let compute = || {
        let bounds = value(graph, "graph")?.token_bounds()?.into_iter();
        Ok(collected(bounds.map(|bound| bound.unwrap_or(crate::INFINITY)))?)
    };
    // SAFETY: the header's rule on pointers.
    guard(|| unsafe { fill((bounds, room), "bounds", compute) }.map(drop))
}
