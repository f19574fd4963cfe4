//! The cheapest circuit through each arc, for costs that are not negative.
//!
//! Two of Dijkstra's searches, from a *hub* and towards it, give for every arc the cheapest way round
//! that also passes the hub. The hub is then removed, and each strongly connected piece of the rest is
//! treated alike. Every circuit is whole until the first of its nodes becomes a hub, so none is missed.
//!
//! Now and then a piece is first cut into its blocks. So a line, a tree or a ring falls apart at once. A well-knit
//! graph takes a search for each node that must be removed to break its circuits: at worst nodes × arcs × log n.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::base::fault::Outcome;
use crate::base::memory::{filled, push};
use crate::base::stop;
use crate::base::walk::{Lists, strong_components};
use crate::graph::structure::blocks::blocks;

/// A cut costs about half as much as a hub.
const HUBS_BETWEEN_CUTS: u8 = 8;

#[derive(Clone, Copy, Default)]
pub struct Arc {
    pub ends: [u32; 2],
    pub place: u32,
    pub cost: i128,
}

/// Lowers `cheapest[place]` to the cost of each circuit through the place. The arcs must be strongly
/// connected.
pub fn find_cheapest(
    nodes: usize,
    mut arcs: Vec<Arc>,
    cheapest: &mut [Option<i128>],
) -> Outcome<()> {
    let mut lower = |place: u32, cost: i128| {
        let known = &mut cheapest[place as usize];
        *known = Some(known.map_or(cost, |known| known.min(cost)));
    };
    arcs.iter().filter(|arc| arc.ends[0] == arc.ends[1]).for_each(|arc| lower(arc.place, arc.cost));
    arcs.retain(|arc| arc.ends[0] != arc.ends[1]);
    // Each with the number of hubs that are taken from it before it is cut into blocks.
    let mut pieces = vec![(nodes, arcs, 0)];
    while let Some((nodes, arcs, hubs)) = pieces.pop() {
        stop::check()?;
        if hubs == 0 && nodes > 2 {
            in_blocks(nodes, arcs)?.into_iter().try_for_each(|(nodes, arcs)| {
                push(&mut pieces, (nodes, arcs, HUBS_BETWEEN_CUTS))
            })?;
            continue;
        }
        let at_end = |end: usize| {
            Lists::new(nodes, |add| {
                arcs.iter()
                    .for_each(|arc| add(arc.ends[end] as usize, (arc.ends[1 - end], arc.cost)));
                stop::check()
            })
        };
        let (leaving, entering) = (at_end(0)?, at_end(1)?);
        // Among equals the choice is scattered, so that a line is cut near its middle.
        let merit = |&node: &usize| {
            let degree = leaving.of(node).len() as u64 * entering.of(node).len() as u64;
            (degree.max(1).ilog2(), (node as u32).wrapping_mul(0x9e37_79b9))
        };
        let hub = (0..nodes).max_by_key(merit).unwrap_or(0);
        let (from_hub, to_hub) = (distances(&leaving, hub)?, distances(&entering, hub)?);
        for &Arc { ends: [from, to], place, cost } in &arcs {
            lower(place, from_hub[from as usize] + cost + to_hub[to as usize]);
        }
        let onward = |node: usize| {
            leaving.of(node).iter().map(|arc| arc.0 as usize).filter(|&next| next != hub)
        };
        let (count, piece_of) = strong_components(nodes, onward)?;
        let (mut rest, mut local) = (filled((0, Vec::new()), count)?, filled(0, nodes)?);
        for (node, &piece) in piece_of.iter().enumerate() {
            local[node] = rest[piece].0 as u32;
            rest[piece].0 += 1;
        }
        for arc in arcs {
            let [from, to] = arc.ends.map(|node| node as usize);
            if from != hub && piece_of[from] == piece_of[to] {
                push(&mut rest[piece_of[from]].1, Arc { ends: [local[from], local[to]], ..arc })?;
            }
        }
        rest.into_iter()
            .filter(|piece| !piece.1.is_empty())
            .try_for_each(|(nodes, arcs)| push(&mut pieces, (nodes, arcs, hubs.max(1) - 1)))?;
    }
    Ok(())
}

/// The blocks of arcs that are no loops, each with the number of its nodes, which are numbered anew.
pub fn in_blocks(nodes: usize, arcs: Vec<Arc>) -> Outcome<Vec<(usize, Vec<Arc>)>> {
    let (count, block_of) = blocks(nodes, arcs.iter().map(|arc| arc.ends))?;
    let (mut all, mut local) = (filled((0, Vec::new()), count)?, filled((usize::MAX, 0), nodes)?);
    arcs.into_iter()
        .zip(block_of)
        .try_for_each(|(arc, block)| push(&mut all[block as usize].1, arc))?;
    for (block, (size, arcs)) in all.iter_mut().enumerate() {
        for end in arcs.iter_mut().flat_map(|arc| &mut arc.ends) {
            if local[*end as usize].0 != block {
                local[*end as usize] = (block, *size as u32);
                *size += 1;
            }
            *end = local[*end as usize].1;
        }
    }
    Ok(all)
}

fn distances(arcs: &Lists<(u32, i128)>, start: usize) -> Outcome<Vec<i128>> {
    let (mut distances, mut queue) = (filled(i128::MAX, arcs.nodes())?, BinaryHeap::new());
    distances[start] = 0;
    queue.push(Reverse((0, start)));
    while let Some(Reverse((distance, node))) = queue.pop() {
        stop::check_at(node)?;
        if distance > distances[node] {
            continue;
        }
        for &(next, cost) in arcs.of(node) {
            if distance + cost < distances[next as usize] {
                distances[next as usize] = distance + cost;
                queue.try_reserve(1)?;
                queue.push(Reverse((distance + cost, next as usize)));
            }
        }
    }
    Ok(distances)
}
