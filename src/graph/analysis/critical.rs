//! All circuits that set the cycle time.
//!
//! At the cycle time no [wait](super::waits) is negative, and those round a circuit add up to what it can spare.
//! So a circuit is critical exactly if none of its links waits, and a place is critical exactly if it has such a
//! link within one strongly connected component of them all. That takes a few steps for each link.
//!
//! With limits, a circuit that does not wait may also have no tokens, or fewer, and then it sets no cycle time. Telling
//! which places lie only on such circuits is NP-hard, so a part that has one gives only one critical circuit. That is all
//! there is, if the places that do not wait make only one loop, whichever way they are passed.

use super::hubs::Arc;
use super::waits::{Unfolded, waits_from, waits_in};
use crate::base::fault::Outcome;
use crate::base::memory::{collected, filled};
use crate::base::stop;
use crate::base::walk::{Lists, strong_components};
use crate::error::attempt;
use crate::graph::fraction::Fraction;
use crate::graph::ratio::chains::Evidence;
use crate::graph::ratio::constraints::{Link, NO_PLACE};
use crate::graph::ratio::search::circuit_from_zero_up;
use crate::graph::structure::components::Part;
use crate::graph::structure::paths::{indices, successors};
use crate::graph::{EventGraph, Step};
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
    /// The places whose maximum time is on such a circuit, in increasing order.
    pub maxima: Vec<usize>,
    /// False if a component gives only one of its critical circuits. That happens if an iteration has too many
    /// firings to go through, or if limits leave no play on a circuit that does not set the cycle time.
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
            let (steps, is_complete) = self.critical_steps()?;
            let transitions = self.ends_of(&steps)?;
            let [places, capacities, maxima] =
                [Step::Time, Step::Capacity, Step::MaxTime].map(|kind| Step::places(&steps, kind));
            Ok(CriticalGraph {
                transitions,
                places: places?,
                capacities: capacities?,
                maxima: maxima?,
                is_complete,
            })
        })
    }

    /// The transitions of these steps, in increasing order.
    pub(crate) fn ends_of(&self, steps: &[Step]) -> Outcome<Vec<usize>> {
        let ends = steps.iter().map(|step| self.records[step.place()].ends());
        let mut transitions = collected(ends.flat_map(<[usize; 2]>::from))?;
        transitions.sort_unstable();
        transitions.dedup();
        Ok(transitions)
    }

    /// Those of the critical graph, and whether they are all.
    pub(crate) fn critical_steps(&self) -> Result<(Vec<Step>, bool)> {
        let graph = self.with_rooms()?;
        let (solution, mut is_complete) = (graph.solution()?, true);
        let (mut is_critical, mut room) = (filled(false, graph.arc_bound())?, SPARE_LINKS);
        for (count, (number, pace)) in solution.critical.iter().enumerate() {
            stop::check_at(count)?;
            let part = solution.partition.part(graph, *number);
            pace.places.iter().for_each(|&place| is_critical[place] = true);
            match &pace.evidence {
                Evidence::Potentials(_) if pace.places.is_empty() => {}
                Evidence::Potentials(dates) => {
                    let (tight, components) =
                        on_tight_circuits(part.size(), waits_from(part, pace.spacing, dates))?;
                    if solution.limits.is_some() && lacks_tokens(part, &tight)? {
                        let mut places = collected(
                            tight.iter().map(|&(_, arc)| arc as usize % graph.place_count()),
                        )?;
                        places.sort_unstable();
                        places.dedup();
                        is_complete &= places.len() + components == part.size() + 1;
                    } else {
                        mark(&tight, &mut is_critical);
                    }
                }
                Evidence::CriticalPlaces(places, are_all) => {
                    places.iter().for_each(|&place| is_critical[place] = true);
                    is_complete &= are_all;
                }
                Evidence::None if part.is_weighted() => {
                    room += 8 * part.places().len() as u128;
                    is_complete &= mark_weighted(part, pace.spacing, &mut room, &mut is_critical)?;
                }
                Evidence::None => {}
            }
        }
        let arcs = collected((0..is_critical.len()).filter(|&arc| is_critical[arc]))?;
        Ok((graph.steps(&arcs)?, is_complete))
    }
}

/// The ends and the number of an arc.
type Tight = ([u32; 2], u32);

/// The arcs of the circuits on which nothing waits, and the number of strongly connected components that they make.
fn on_tight_circuits(
    nodes: usize,
    waits: impl Iterator<Item = Arc>,
) -> Outcome<(Vec<Tight>, usize)> {
    let mut tight = collected(waits.filter(|arc| arc.cost == 0).map(|arc| (arc.ends, arc.place)))?;
    let onward =
        successors(nodes, tight.iter().map(|&([from, to], _)| (from as usize, to as usize)))?;
    let (count, component) = strong_components(nodes, |node| indices(onward.of(node)))?;
    tight.retain(|&([from, to], arc)| {
        arc != NO_PLACE && component[from as usize] == component[to as usize]
    });
    Ok((tight, count))
}

fn mark(tight: &[Tight], is_critical: &mut [bool]) {
    tight.iter().for_each(|&(_, arc)| is_critical[arc as usize] = true);
}

/// Whether these arcs make a circuit whose tokens add up to 0 or less.
fn lacks_tokens(part: Part<'_>, tight: &[Tight]) -> Outcome<bool> {
    let links = Lists::new(part.size(), |add| {
        for &([from, to], arc) in tight {
            let lack = -i128::from(part.graph.arc(arc as usize).tokens);
            add(from as usize, Link::new(to as usize, arc as usize, 0, lack));
        }
        stop::check()
    })?;
    Ok(circuit_from_zero_up(links, collected(0..part.size())?)?.is_some())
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
        mark(&on_tight_circuits(net.nodes(), waits_in(&net, period)?.into_iter())?.0, is_critical);
        Ok(())
    });
    match marked {
        Err(error) if matches!(error.kind(), ErrorKind::Overflow | ErrorKind::Limit) => Ok(false),
        marked => marked.map(|()| true),
    }
}
