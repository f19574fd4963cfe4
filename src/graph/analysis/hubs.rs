//! The cheapest circuit through each arc of a well-knit graph.
//!
//! Two of Dijkstra's searches, from a *hub* and towards it, give for every arc the cheapest way round
//! that also passes the hub. The hub is then removed, and each strongly connected piece of the rest is
//! treated alike. Every circuit is whole until the first of its nodes becomes a hub, so none is missed.
//!
//! It takes a search for each node that must be removed to break the circuits: at worst nodes × arcs × log n.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::base::fault::Outcome;
use crate::base::memory::{filled, push};
use crate::base::stop;
use crate::base::walk::{Lists, strong_components};

#[derive(Clone, Copy, Default)]
pub struct Arc {
    pub ends: [u32; 2],
    pub place: u32,
    pub cost: i128,
}

/// Tells `found` an arc's place and the cost of a closed walk through it, among them the cheapest of each. The
/// arcs must be no loops.
pub fn through_hubs(nodes: usize, arcs: Vec<Arc>, mut found: impl FnMut(u32, i128)) -> Outcome<()> {
    let mut pieces = vec![(nodes, arcs)];
    while let Some((nodes, arcs)) = pieces.pop() {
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
            let (there, back) = (from_hub[from as usize], to_hub[to as usize]);
            if there.max(back) < i128::MAX {
                found(place, there + cost + back);
            }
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
            .try_for_each(|piece| push(&mut pieces, piece))?;
    }
    Ok(())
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
