//! Sizing in C: the costs of places, and the cheapest design that meets a target.

use std::mem::MaybeUninit;

use super::values::{Ratio, fill};
use super::{GraphHandle, no_such};
use crate::base::memory::collected;
use crate::base::stop;
use crate::ffi::c::arguments::{array, create, given, handle, store, value};
use crate::ffi::status::{Attempt, Status, guard};
use crate::graph::{Design, Place, Sizing};

/// A choice of tokens or capacities that meets a target.
pub struct DesignHandle(Design);
handle!(DesignHandle, Design);

/// Sets what a token in a place costs, or no cost with the denominator 0.
#[unsafe(no_mangle)]
pub extern "C" fn dioid_graph_set_cost(
    graph: Option<&mut GraphHandle>,
    index: usize,
    cost: Ratio,
) -> Status {
    guard(|| {
        let graph = &mut given(graph, "graph")?.0;
        let cost = cost.optional()?;
        graph.place(index).ok_or_else(|| no_such("place", index))?;
        Ok(graph.change_place(index, |place| Place { cost, ..place })?)
    })
}

/// What a token in a place costs. It has the denominator 0 if the place has no cost.
#[unsafe(no_mangle)]
pub extern "C" fn dioid_graph_cost(
    graph: Option<&GraphHandle>,
    index: usize,
    result: Option<&mut MaybeUninit<Ratio>>,
) -> Status {
    store(result, || {
        let place = value(graph, "graph")?.place(index).ok_or_else(|| no_such("place", index))?;
        Ratio::of_optional(place.cost)
    })
}

fn size(
    graph: Option<&GraphHandle>,
    mut sizing: Sizing,
    cycle_time: Ratio,
    places: &[usize],
) -> Attempt<Design> {
    let graph = value(graph, "graph")?;
    if let Some(&index) = places.iter().find(|&&index| index >= graph.place_count()) {
        return Err(no_such("place", index));
    }
    if !places.is_empty() {
        sizing = sizing.vary(places.iter().copied());
    }
    if let Some(cycle_time) = cycle_time.optional()? {
        sizing = sizing.cycle_time(cycle_time);
    }
    Ok(graph.size(&sizing)?)
}

/// Creates the cheapest design of tokens that has at most this cycle time, or with the denominator 0 the best cycle
/// time that any has. The `count` places vary from 0 upwards, and a token in one that has no cost costs 1. With a count
/// of 0, those vary that have a cost. A target out of reach is DIOID_MODEL.
///
/// If a stopper or a limit ends the search once it has any design, the call succeeds with the best one so far. So ask
/// `dioid_design_is_optimal`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dioid_graph_size_tokens(
    graph: Option<&GraphHandle>,
    cycle_time: Ratio,
    places: *const usize,
    count: usize,
    result: Option<&mut MaybeUninit<*mut DesignHandle>>,
) -> Status {
    create(result, || {
        // SAFETY: the header's rule on pointers.
        size(graph, Sizing::tokens(), cycle_time, unsafe { array(places, count, "places") }?)
    })
}

/// Like `dioid_graph_size_tokens`, for the capacities with the least sum. With a count of 0, all places between two
/// different transitions vary.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dioid_graph_size_buffers(
    graph: Option<&GraphHandle>,
    cycle_time: Ratio,
    places: *const usize,
    count: usize,
    result: Option<&mut MaybeUninit<*mut DesignHandle>>,
) -> Status {
    create(result, || {
        // SAFETY: the header's rule on pointers.
        size(graph, Sizing::buffers(), cycle_time, unsafe { array(places, count, "places") }?)
    })
}

/// Creates a copy of the graph with the tokens or the capacities of a design. In a graph from an SDF3 file, each
/// capacity is one more place, which holds the room until the actor ends.
#[unsafe(no_mangle)]
pub extern "C" fn dioid_graph_with_design(
    graph: Option<&GraphHandle>,
    design: Option<&DesignHandle>,
    result: Option<&mut MaybeUninit<*mut GraphHandle>>,
) -> Status {
    create(result, || {
        let (graph, design) = (value(graph, "graph")?, value(design, "design")?);
        // The stopper that cut the search short may still be in force.
        Ok(stop::ignored(|| graph.with_design(design))?)
    })
}

/// Frees a design. NULL is ignored.
#[unsafe(no_mangle)]
pub extern "C" fn dioid_design_free(design: Option<Box<DesignHandle>>) {
    drop(design);
}

/// The cost of all tokens in the places that vary, or the sum of their capacities.
#[unsafe(no_mangle)]
pub extern "C" fn dioid_design_cost(
    design: Option<&DesignHandle>,
    result: Option<&mut MaybeUninit<Ratio>>,
) -> Status {
    store(result, || value(design, "design")?.cost.try_into())
}

/// No design that meets the target costs less.
#[unsafe(no_mangle)]
pub extern "C" fn dioid_design_lower_bound(
    design: Option<&DesignHandle>,
    result: Option<&mut MaybeUninit<Ratio>>,
) -> Status {
    store(result, || value(design, "design")?.lower_bound.try_into())
}

/// Whether it is proved to be the cheapest.
#[unsafe(no_mangle)]
pub extern "C" fn dioid_design_is_optimal(
    design: Option<&DesignHandle>,
    result: Option<&mut MaybeUninit<bool>>,
) -> Status {
    store(result, || Ok(value(design, "design")?.is_optimal))
}

/// The cycle time of the graph with this design. There is none if it has no circuit.
#[unsafe(no_mangle)]
pub extern "C" fn dioid_design_cycle_time(
    design: Option<&DesignHandle>,
    result: Option<&mut MaybeUninit<Ratio>>,
) -> Status {
    store(result, || Ratio::of_optional(value(design, "design")?.cycle_time))
}

/// The number of places that vary.
#[unsafe(no_mangle)]
pub extern "C" fn dioid_design_place_count(
    design: Option<&DesignHandle>,
    result: Option<&mut MaybeUninit<usize>>,
) -> Status {
    store(result, || Ok(value(design, "design")?.places.len()))
}

/// Writes the numbers of the places that vary, in increasing order. The array needs room for all of those.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dioid_design_places(
    design: Option<&DesignHandle>,
    places: *mut usize,
    room: usize,
) -> Status {
    let compute = || Ok(collected(value(design, "design")?.places.iter().map(|place| place.0))?);
    // SAFETY: the header's rule on pointers.
    guard(|| unsafe { fill((places, room), "places", compute) }.map(drop))
}

/// Writes the tokens or the capacity of each, in the order of `dioid_design_places`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dioid_design_sizes(
    design: Option<&DesignHandle>,
    sizes: *mut i64,
    room: usize,
) -> Status {
    let compute = || Ok(collected(value(design, "design")?.places.iter().map(|place| place.1))?);
    // SAFETY: the header's rule on pointers.
    guard(|| unsafe { fill((sizes, room), "sizes", compute) }.map(drop))
}
