//! All circuits that set the cycle time.
//!
//! At the cycle time no [wait](super::waits) is negative, and those round a circuit add up to what it can spare.
//! So a circuit is critical exactly if none of its links waits, and a place is critical exactly if it has such a
//! link within one strongly connected component of them all. That takes a few steps for each link.

use super::hubs::Arc;
use super::waits::{Unfolded, waits_from, waits_in};
use crate::base::memory::{collected, filled};
use crate::base::stop;
use crate::base::walk::strong_components;
use crate::error::attempt;
use crate::graph::EventGraph;
use crate::graph::fraction::Fraction;
use crate::graph::ratio::chains::Evidence;
use crate::graph::ratio::constraints::NO_PLACE;
use crate::graph::structure::components::Part;
use crate::graph::structure::paths::{indices, successors};
use crate::{ErrorKind, Result};

/// The links that weighted parts may be unfolded into, beside a few for each place. It takes some milliseconds.
const SPARE_LINKS: u128 = 1 << 15;

/// The transitions and the places of all circuits that set the cycle time. The graph gets faster only if
/// each of those circuits does.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct CriticalGraph {
    /// In increasing order.
    pub transitions: Vec<usize>,
    /// In increasing order.
    pub places: Vec<usize>,
    /// The places whose capacity is on such a circuit, in increasing order.
    pub capacities: Vec<usize>,
    /// False if an iteration has too many firings to go through. A weighted component then gives only one of
    /// its critical circuits.
    pub is_complete: bool,
}

impl EventGraph {
    /// Every critical circuit, where [`Self::analyze`] names one.
    ///
    /// ```
    /// use dioid::graph::{EventGraph, Place};
    ///
    /// let mut line = EventGraph::new();
    /// for (machine, time) in [("drill", 5), ("paint", 4), ("pack", 5)] {
    ///     line.add_place(Place::new(machine, machine).with_tokens(1).with_time(time))?;
    /// }
    /// assert_eq!(line.critical_graph()?.transitions, [0, 2]);
    /// # Ok::<(), dioid::Error>(())
    /// ```
    pub fn critical_graph(&self) -> Result<CriticalGraph> {
        attempt("analyze", || {
            let graph = self.with_rooms()?;
            let (solution, mut is_complete) = (graph.solution()?, true);
            let (mut is_critical, mut room) = (filled(false, graph.place_count())?, SPARE_LINKS);
            for (count, (number, pace)) in solution.critical.iter().enumerate() {
                stop::check_at(count)?;
                let part = solution.partition.part(graph, *number);
                pace.places.iter().for_each(|&place| is_critical[place] = true);
                match &pace.evidence {
                    Evidence::Potentials(dates) => {
                        mark(part.size(), waits_from(part, pace.spacing, dates), &mut is_critical)?;
                    }
                    Evidence::CriticalPlaces(places, are_all) => {
                        places.iter().for_each(|&place| is_critical[place] = true);
                        is_complete &= are_all;
                    }
                    Evidence::None if part.is_weighted() => {
                        room += 8 * part.places().len() as u128;
                        is_complete &=
                            mark_weighted(part, pace.spacing, &mut room, &mut is_critical)?;
                    }
                    Evidence::None => {}
                }
            }
            let all = collected((0..graph.place_count()).filter(|&place| is_critical[place]))?;
            let mut transitions = collected(all.iter().map(|&place| graph.records[place].from()))?;
            transitions.sort_unstable();
            transitions.dedup();
            let (places, capacities) = self.places_and_rooms(&all)?;
            Ok(CriticalGraph { transitions, places, capacities, is_complete })
        })
    }
}

/// Marks the places of the circuits on which nothing waits.
fn mark(nodes: usize, waits: impl Iterator<Item = Arc>, is_critical: &mut [bool]) -> Result<()> {
    let tight = collected(waits.filter(|arc| arc.cost == 0).map(|arc| (arc.ends, arc.place)))?;
    let onward =
        successors(nodes, tight.iter().map(|&([from, to], _)| (from as usize, to as usize)))?;
    let (_, component) = strong_components(nodes, |node| indices(onward.of(node)))?;
    for ([from, to], place) in tight {
        if place != NO_PLACE && component[from as usize] == component[to as usize] {
            is_critical[place as usize] = true;
        }
    }
    Ok(())
}

/// False if the part is too large to unfold in the room that is left.
fn mark_weighted(
    part: Part<'_>,
    spacing: Fraction,
    room: &mut u128,
    is_critical: &mut [bool],
) -> Result<bool> {
    let Some(left) = room.checked_sub(Unfolded::size(part)?) else { return Ok(false) };
    *room = left;
    let marked = Unfolded::new(part, spacing).and_then(|Unfolded { net, period }| {
        mark(net.nodes(), waits_in(&net, period)?.into_iter(), is_critical)
    });
    match marked {
        Err(error) if matches!(error.kind(), ErrorKind::Overflow | ErrorKind::Limit) => Ok(false),
        marked => marked.map(|()| true),
    }
}
