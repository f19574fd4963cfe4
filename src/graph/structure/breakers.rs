//! The arcs without which a graph has no circuit left: each one that is enough alone, or else a set of them.

use super::paths::{indices, successors};
use crate::base::fault::Outcome;
use crate::base::memory::{collected, filled, push};
use crate::base::stop;
use crate::base::walk::{downstream, ranks};

/// For each arc of one circuit, whether all circuits pass it. `ring` has the nodes at which its arcs start, and
/// `others` the rest of the arcs.
///
/// A *detour* leaves the ring and comes back to it, and with the ring it makes a circuit that skips the arcs between.
/// If no detour skips an arc, all lead forwards once the ring is cut there, and no circuit is left. It takes linear
/// time.
pub fn on_all_circuits(
    nodes: usize,
    ring: &[usize],
    others: &[(usize, usize)],
) -> Outcome<Vec<bool>> {
    let mut positions = filled(None, nodes)?;
    ring.iter().enumerate().for_each(|(position, &node)| positions[node] = Some(position));
    // Detours start at a second copy of the ring, so that none passes through it.
    let start = |node: usize| positions[node].map_or(node, |position| nodes + position);
    let onward =
        successors(nodes + ring.len(), others.iter().map(|&(from, to)| (start(from), to)))?;
    let order = downstream(onward.nodes(), |node| indices(onward.of(node)))?;
    let ranks = ranks(&order)?;
    if others.iter().any(|&(from, to)| ranks[to] <= ranks[start(from)]) {
        return filled(false, ring.len());
    }
    // The first and the last position that each node leads to, and the last that leads to it.
    let (mut first, mut last) = (filled(usize::MAX, order.len())?, filled(0, order.len())?);
    let mut sources = filled(None, order.len())?;
    for (position, &node) in ring.iter().enumerate() {
        (first[node], last[node], sources[nodes + position]) = (position, position, Some(position));
    }
    for (&upper, &lower) in order.iter().zip(order.iter().rev()) {
        stop::check_at(upper)?;
        indices(onward.of(upper))
            .for_each(|next| sources[next] = sources[next].max(sources[upper]));
        for next in indices(onward.of(lower)) {
            (first[lower], last[lower]) =
                (first[lower].min(first[next]), last[lower].max(last[next]));
        }
    }
    // A detour that leads back skips all arcs after its start, and all before its end.
    let after = (0..ring.len()).find(|&position| first[nodes + position] <= position);
    let before = (0..ring.len()).rfind(|&position| sources[ring[position]] >= Some(position));
    let (kept, mut reach) = (before.unwrap_or(0)..after.unwrap_or(ring.len()), 0);
    collected((0..ring.len()).map(|position| {
        reach = reach.max(last[nodes + position]);
        reach <= position && kept.contains(&position)
    }))
}

/// The indices of some arcs that break all circuits, and of which none can be spared. Later arcs are preferred.
///
/// The arcs are laid one by one, and those that would close a circuit are left out.
pub fn breaking_set(nodes: usize, arcs: &[(usize, usize)]) -> Outcome<Vec<usize>> {
    // Both have an entry for the search forwards, and one for the search backwards.
    let mut laid = filled([Vec::new(), Vec::new()], nodes)?;
    let mut seen_for = filled([usize::MAX; 2], nodes)?;
    let mut set = Vec::new();
    for (index, &(from, to)) in arcs.iter().enumerate() {
        // The two searches take turns, so a long chain on only one side costs nothing.
        let (mut reached, mut is_closing) = ([vec![to], vec![from]], from == to);
        (seen_for[to][0], seen_for[from][1]) = (index, index);
        for turn in 0.. {
            stop::check_at(index + turn)?;
            let side = turn % 2;
            let Some(&node) = reached[side].get(turn / 2).filter(|_| !is_closing) else { break };
            for &next in &laid[node][side] {
                let seen: &mut [usize; 2] = &mut seen_for[next];
                is_closing |= seen[1 - side] == index;
                if std::mem::replace(&mut seen[side], index) != index {
                    push(&mut reached[side], next)?;
                }
            }
        }
        if is_closing {
            push(&mut set, index)?;
        } else {
            push(&mut laid[from][0], to)?;
            push(&mut laid[to][1], from)?;
        }
    }
    Ok(set)
}
