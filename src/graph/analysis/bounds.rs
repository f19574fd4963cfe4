//! The most tokens that each place can hold.

use super::circuits::find_cheapest;
use super::hubs::Arc;
use super::timed_bounds;
use crate::Result;
use crate::base::fault::{Fault, Outcome};
use crate::base::memory::{collected, filled, gathered, push};
use crate::base::stop;
use crate::error::attempt;
use crate::graph::EventGraph;
use crate::graph::fraction::{gcd, narrowed};
use crate::graph::model::phases::Flow;
use crate::graph::simulation::run::{Run, opening};
use crate::graph::structure::balance::rhythms;
use crate::graph::structure::blocks::blocks;
use crate::graph::structure::components::Part;
use crate::graph::structure::paths::{indices, successors};

impl EventGraph {
    /// For each place, the most tokens that it can hold, in whatever order and however late the
    /// transitions fire. It is `None` for a place on no circuit, which can fill without end.
    ///
    /// Without weights, that is the fewest tokens of a circuit through the place. On a large,
    /// well-knit graph this takes far longer than [`Self::analyze`].
    ///
    /// Maximum times keep transitions from firing very late, and so lower the bounds. Those are then
    /// never exceeded, but may not be reached, above all in a graph of over some hundred transitions.
    pub fn token_bounds(&self) -> Result<Vec<Option<i64>>> {
        attempt("token bounds", || {
            let graph = self.with_rooms()?;
            let (solution, mut bounds) = (graph.solution()?, filled(None, graph.place_count())?);
            for (index, (_, part)) in solution.partition.with_circuits(graph).enumerate() {
                if part.is_weighted() {
                    weighted(part, &mut bounds)?;
                    continue;
                } else if solution.limits.is_some() && part.has_limits()
                    || part.places().any(|(place, _)| graph.records[place].time < 0)
                {
                    let period = solution.parts[index].cycle_time.scaled(graph.scale, 1)?;
                    timed_bounds::find(part, period.max(0.into()), &mut bounds)?;
                    continue;
                }
                let arcs = part.places().map(|(place, ends)| Arc {
                    ends: ends.map(|node| node as u32),
                    place: place as u32,
                    cost: graph.records[place].tokens.into(),
                });
                find_cheapest(part.size(), &collected(arcs)?, &mut bounds)?;
            }
            bounds.truncate(self.place_count());
            Ok(gathered(bounds.into_iter().map(|bound| bound.map(narrowed).transpose()))?)
        })
    }
}

struct Channel {
    place: usize,
    ends: [usize; 2],
    tokens: i128,
    given: Flow,
    taken: Flow,
}

/// No circuit of a live graph stops for good, so only simple paths limit how far one transition gets ahead of
/// another. With the place between the two they make circuits, so each block is treated by itself.
fn weighted(part: Part<'_>, bounds: &mut [Option<i128>]) -> Result<()> {
    let (graph, rhythms, opening) = (part.graph, rhythms(part)?, opening(part)?);
    let places = collected(part.places())?;
    let arcs = collected(places.iter().map(|(_, ends)| ends.map(|node| node as u32)))?;
    let mut steps = Run::most_steps() / 16;
    for block in blocks(part.size(), &arcs)? {
        let mut firings = filled(0, block.nodes)?;
        // The block has a shorter iteration of its own.
        let laps = block.arcs.iter().map(|&(index, _)| rhythms[places[index].1[1]].laps);
        let repeats = laps.fold(0, |common, laps| gcd(common, laps.into())) as u64;
        let channels = gathered(block.arcs.iter().map(|&(index, ends)| {
            let (place, [_, to]) = places[index];
            firings[ends[1]] = opening[to] + rhythms[to].firings() / repeats;
            let (given, taken) =
                (Flow::new(graph.produce(place))?, Flow::new(graph.consume(place))?);
            let tokens = graph.records[place].tokens.into();
            Outcome::Ok(Channel { place, ends, tokens, given, taken })
        }))?;
        hold_each(&channels, &firings, &mut steps, bounds)?;
    }
    Ok(())
}

/// A place is fullest when its taker stands still and all else has fired as often as it can. So each
/// transition in turn is held after 0, 1, 2, … of its `firings`, which are its opening and one iteration.
/// It costs up to a run of one iteration for each transition.
fn hold_each(
    channels: &[Channel],
    firings: &[u64],
    steps: &mut u64,
    bounds: &mut [Option<i128>],
) -> Result<()> {
    let size = firings.len();
    let at_end =
        |end: usize| successors(size, channels.iter().map(|channel| channel.ends[end]).zip(0..));
    let (after, before) = (at_end(0)?, at_end(1)?);
    for (held, &firings) in firings.iter().enumerate() {
        let (mut fired, mut is_pending) = (filled(0, size)?, filled(true, size)?);
        let mut pending = collected(0..size)?;
        let supply = |channel: &Channel, fired: &[u64]| {
            channel.tokens + channel.given.of(fired[channel.ends[0]])
        };
        for allowed in 0..firings {
            while let Some(node) = pending.pop() {
                is_pending[node] = false;
                *steps = steps
                    .checked_sub(before.of(node).len() as u64)
                    .ok_or(Fault::IterationTooLong)?;
                stop::check()?;
                let limits = indices(before.of(node)).map(|index| &channels[index]);
                let most =
                    limits.map(|channel| channel.taken.within(supply(channel, &fired))).min();
                let most = if node == held { allowed } else { narrowed(most.unwrap_or(0))? as u64 };
                if std::mem::replace(&mut fired[node], most) == most {
                    continue;
                }
                for next in indices(after.of(node)).map(|index| channels[index].ends[1]) {
                    if !std::mem::replace(&mut is_pending[next], true) {
                        push(&mut pending, next)?;
                    }
                }
            }
            for channel in indices(before.of(held)).map(|index| &channels[index]) {
                let tokens = supply(channel, &fired) - channel.taken.of(allowed);
                bounds[channel.place] = bounds[channel.place].max(Some(tokens));
            }
            push(&mut pending, held)?;
        }
    }
    Ok(())
}
