//! The places that are sized together at first.

use super::piece::Piece;
use crate::base::fault::Outcome;
use crate::base::memory::{collected, filled, push};
use crate::base::walk::strong_components;
use crate::graph::EventGraph;
use crate::graph::structure::blocks::blocks;
use crate::graph::structure::paths::{indices, successors};

/// The blocks of the places without weights, and each other place that has a knob with those beside it.
pub fn first_pieces(whole: &Piece) -> Outcome<Vec<Vec<usize>>> {
    let graph = &whole.graph;
    let is_plain = |place: usize| graph.weights_of(place).is_none();
    let main =
        |place: usize| whole.knob_of(place).map_or(place, |(knob, _)| whole.knobs[knob].place);
    let mut pieces = plain_blocks(graph, |place| is_plain(main(place)))?;
    let unordered = |place: usize| {
        let (from, to) = graph.records[place].ends();
        (from.min(to), from.max(to))
    };
    let fixed = (0..graph.place_count()).filter(|&place| whole.knob_of(place).is_none());
    let mut fixed = collected(fixed.filter(|_| graph.is_weighted()))?;
    fixed.sort_unstable_by_key(|&place| unordered(place));
    for knob in whole.knobs.iter().filter(|knob| !is_plain(knob.place)) {
        let ends = unordered(knob.place);
        let beside = &fixed[fixed.partition_point(|&place| unordered(place) < ends)..];
        let beside = beside.iter().copied().take_while(|&place| unordered(place) == ends);
        push(&mut pieces, collected(beside.chain([knob.place]))?)?;
    }
    Ok(pieces)
}

/// The places of each block that the circuits of these places make.
fn plain_blocks(graph: &EventGraph, counts: impl Fn(usize) -> bool) -> Outcome<Vec<Vec<usize>>> {
    let arcs = graph.arc_numbers().filter(|arc| counts(arc % graph.place_count()));
    let ends = collected(arcs.map(|arc| graph.arc(arc).ends()))?;
    let onward = successors(graph.transition_count(), ends.iter().copied())?;
    let (count, part_of) = strong_components(onward.nodes(), |node| indices(onward.of(node)))?;
    let (mut sizes, mut parts) = (filled(0, count)?, filled(Vec::new(), count)?);
    let local = collected(part_of.iter().map(|&part| {
        sizes[part] += 1;
        sizes[part] - 1
    }))?;
    for (place, record) in graph.records.iter().enumerate().filter(|each| counts(each.0)) {
        if part_of[record.from()] == part_of[record.to()] {
            push(&mut parts[part_of[record.from()]], place)?;
        }
    }
    let mut all = Vec::new();
    for (places, size) in parts.iter().zip(sizes).filter(|each| !each.0.is_empty()) {
        let records = places.iter().map(|&place| &graph.records[place]);
        let ends = collected(records.map(|record| [local[record.from()], local[record.to()]]))?;
        for block in blocks(size as usize, &ends)? {
            push(&mut all, collected(block.arcs.iter().map(|arc| places[arc.0]))?)?;
        }
    }
    Ok(all)
}
