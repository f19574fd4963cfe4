//! How often each transition of a weighted graph fires before the marking is back.

use super::components::{Part, Partition};
use crate::base::fault::Fault;
use crate::base::memory::{collected, filled};
use crate::base::stop;
use crate::base::walk::Lists;
use crate::error::attempt;
use crate::graph::EventGraph;
use crate::graph::fraction::{Fraction, lcm, narrowed, product};
use crate::graph::model::phases::PhaseSlice;
use crate::{Error, Result, Subject};

/// In one iteration, a transition goes through its phases so many laps.
#[derive(Clone, Copy)]
pub struct Rhythm {
    pub phases: u64,
    pub laps: u64,
}

impl Rhythm {
    pub fn firings(self) -> u64 {
        self.phases * self.laps
    }
}

/// The least rhythms that leave each place of the part as it was. One search spreads the ratios of
/// the weights, and compares them where it meets itself.
pub fn rhythms(part: Part<'_>) -> Result<Vec<Rhythm>> {
    let (graph, mut phases) = (part.graph, filled(1, part.size())?);
    for (place, [from, to]) in part.places() {
        let (produce, consume) = (graph.produce(place).repeated(), graph.consume(place).repeated());
        let lengths = [
            (from, produce.len()),
            (from, graph.time(place).repeated().len()),
            (to, consume.len()),
        ];
        for (node, length) in lengths {
            phases[node] = narrowed(lcm(phases[node], length as i128)?)?.into();
        }
    }
    let touching = Lists::new(part.size(), |add| {
        part.places().for_each(|(place, ends)| ends.into_iter().for_each(|node| add(node, place)));
        stop::check()
    })?;
    let mut laps = filled(Fraction::ZERO, part.size())?;
    let mut rhythms = filled(Rhythm { phases: 1, laps: 0 }, part.size())?;
    let mut reached = Vec::new();
    reached.try_reserve(part.size()).map_err(Fault::from)?;
    for root in 0..part.size() {
        if laps[root] != Fraction::ZERO {
            continue;
        }
        laps[root] = 1.into();
        reached.clear();
        reached.push(root);
        let (mut done, mut common) = (0, 1);
        while let Some(&node) = reached.get(done) {
            stop::check_at(done)?;
            done += 1;
            common = lcm(common, laps[node].denominator()).map_err(|_| too_long(part, node))?;
            for &place in touching.of(node) {
                let [from, to] = part.ends(place);
                let per_lap = |end: usize, weights: PhaseSlice<'_, i64>| {
                    product(weights.total(), phases[end] / weights.repeated().len() as i128)
                };
                let (given, taken) =
                    (per_lap(from, graph.produce(place))?, per_lap(to, graph.consume(place))?);
                let (other, above, below) =
                    if node == from { (to, given, taken) } else { (from, taken, given) };
                let needed = laps[node].scaled(above, below).map_err(|_| too_long(part, other))?;
                if laps[other] == Fraction::ZERO {
                    laps[other] = needed;
                    reached.push(other);
                } else if laps[other] != needed {
                    let fills = (needed > laps[other]) == (node == from);
                    return Err(unbalanced(graph, place, fills));
                }
            }
        }
        for &node in &reached {
            let own = laps[node].ticks(common).map_err(|_| too_long(part, node))?;
            product(own, phases[node]).and_then(narrowed).map_err(|_| too_long(part, node))?;
            rhythms[node] = Rhythm { phases: phases[node] as u64, laps: own as u64 };
        }
    }
    Ok(rhythms)
}

fn too_long(part: Part<'_>, node: usize) -> Error {
    let name = part.graph.name_of(part.transitions[node]);
    Error::overflow("one iteration of the graph would have over 2^63 firings")
        .advising(format_args!("check the weights around \"{name}\""))
        .about(Subject::Transition(name.into()))
}

fn unbalanced(graph: &EventGraph, place: usize, fills: bool) -> Error {
    let (place, fate) =
        (graph.place_at(place), if fills { "fill up without end" } else { "run dry" });
    Error::model(format_args!(
        "the weights do not balance: at the rates that the other places set, the place {place} would {fate}"
    ))
    .advising("check its weights and those of the places around it")
    .about(Subject::Place(place.to_string()))
}

impl EventGraph {
    /// How often each transition fires in one *iteration*: the fewest firings that bring back the
    /// marking and the phases. Without weights, that is once.
    pub fn firings_per_iteration(&self) -> Result<Vec<u64>> {
        attempt("analyze", || {
            if !self.is_weighted() {
                return Ok(filled(1, self.transition_count())?);
            }
            let rhythms = rhythms(Partition::whole(self)?.part(self, 0))?;
            Ok(collected(rhythms.into_iter().map(Rhythm::firings))?)
        })
    }
}
