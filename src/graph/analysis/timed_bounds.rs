//! The most tokens in the places of a part with limits or negative times.
//!
//! A place is fullest when its taker has not fired yet, since later firings have more limits to keep. It then has its
//! own tokens, and one for each firing of its giver that can come first. A firing cannot if it waits for tokens that
//! the taker gives, or if the longest path to it from the taker's first firing has a positive time.
//!
//! That path may lead through any number of firings. So they are unrolled ever further, until that is far beyond
//! the bounds or the work is large. Any path that is found gives a true bound.

use super::circuits::find_cheapest;
use super::hubs::Arc;
use crate::base::fault::Outcome;
use crate::base::memory::{collected, filled, gathered};
use crate::base::walk::strong_components;
use crate::graph::fraction::Fraction;
use crate::graph::limits::unrolled::{Paced, UNBOUND};
use crate::graph::ratio::constraints::Constraints;
use crate::graph::structure::components::Part;
use crate::graph::structure::paths::{indices, successors};

/// The links that are unrolled for all transitions of a graph together. It takes a few tenths of a second.
const MOST_WORK: usize = 1 << 23;

/// The period is in ticks, and one that the part can keep.
pub fn find(part: Part<'_>, period: Fraction, bounds: &mut [Option<i128>]) -> Outcome<()> {
    by_tokens(part, bounds)?;
    let (net, entering) = (Constraints::of(part)?.in_order()?, part.places_at(1)?);
    let (paced, places) = (Paced::new(&net, period)?, collected(part.places())?);
    let most = MOST_WORK / part.graph.transition_count() / net.links.all().len();
    let tokens = net.links.all().iter().map(|link| i128::from(link.tokens));
    // Without a circuit that takes time, a path need not pass any link twice.
    let longest = tokens.clone().map(i128::abs).sum::<i128>();
    let detours = if tokens.min() < Some(0) { 8 * longest } else { 0 };
    for taker in 0..part.size() {
        let own = || indices(entering.of(taker)).map(|index| places[index]);
        for count in std::iter::successors(Some(2), |count| Some(4 * count))
            .take_while(|&count| count <= most)
        {
            let mut dates = gathered((0..part.size()).map(|_| filled(UNBOUND, count)))?;
            dates[taker][0] = 0;
            paced.settle(&mut dates)?;
            let mut is_settled = true;
            for (place, [giver, _]) in own() {
                let tokens = i128::from(part.graph.records[place].tokens);
                let first_later = dates[giver].iter().position(|&date| date > 0);
                let found = first_later.map(|firings| tokens + firings as i128);
                bounds[place] = found.into_iter().chain(bounds[place]).min();
                is_settled &= bounds[place]
                    .map(|bound| bound - tokens)
                    .or((period == Fraction::ZERO).then_some(longest))
                    .is_some_and(|firings| firings + detours <= count as i128);
            }
            if is_settled {
                break;
            }
        }
    }
    Ok(())
}

/// The fewest tokens of a circuit of places. One with a negative time holds nothing up for certain.
fn by_tokens(part: Part<'_>, bounds: &mut [Option<i128>]) -> Outcome<()> {
    let places = part.places().filter(|&(place, _)| part.graph.records[place].time >= 0);
    let onward = successors(part.size(), places.clone().map(|(_, ends)| ends.into()))?;
    let (_, component) = strong_components(part.size(), |node| indices(onward.of(node)))?;
    let on_circuits = places.filter(|&(_, [from, to])| component[from] == component[to]);
    let arcs = collected(on_circuits.map(|(place, ends)| Arc {
        ends: ends.map(|node| node as u32),
        place: place as u32,
        cost: part.graph.records[place].tokens.into(),
    }))?;
    find_cheapest(part.size(), &arcs, bounds)
}
