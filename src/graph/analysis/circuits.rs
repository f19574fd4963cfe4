//! The cheapest circuit through each arc, for costs that are not negative.
//!
//! That is the arc and the shortest *way back*. A node is eliminated by joining each node before it to each node
//! after it, which keeps the distances among the rest. Once those are known for the new edges, the way back of an
//! edge into the node is the best over the edges out of it, and the other way round. This is Takahashi's selected
//! inversion of a sparse matrix.
//!
//! A node costs a step for each such pair, so the one with the fewest goes first. That leaves nothing of a line, a
//! tree or a ring, in linear time, and little of a grid. Where it only makes the graph denser, it stops, and the
//! [hubs](super::hubs) take the rest.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::iter::successors;

use hashbrown::HashMap;

use super::hubs::{Arc, through_hubs};
use crate::base::fault::{Fault, Outcome};
use crate::base::memory::{collected, filled, gathered, push};
use crate::base::stop;

/// Lowers `cheapest[place]` to the cost of each circuit through the place. Each arc must lie on one.
pub fn find_cheapest(nodes: usize, arcs: &[Arc], cheapest: &mut [Option<i128>]) -> Outcome<()> {
    let mut net = Elimination::new(nodes)?;
    let edges = gathered(arcs.iter().map(|arc| net.join(arc.ends, arc.cost)))?;
    net.eliminate_sparse_nodes()?;
    net.search_the_rest()?;
    net.restore()?;
    for (arc, edge) in arcs.iter().zip(edges) {
        let cost = arc.cost + edge.map_or(0, |edge| net.edges[edge as usize].way_back);
        let known = &mut cheapest[arc.place as usize];
        *known = Some(known.map_or(cost, |known| known.min(cost)));
    }
    Ok(())
}

/// The edges that elimination may add, beside two for each arc. They take some 100 MB.
const SPARE_EDGES: usize = 1 << 21;

/// The cheapest of the ways from one node to another that pass only eliminated nodes.
struct Edge {
    ends: [u32; 2],
    /// The edge that was added before it with the same start, and that with the same end.
    siblings: [Option<u32>; 2],
    cost: i128,
    way_back: i128,
}

/// Each pair is for the edges that start at the node, and for those that end at it.
#[derive(Clone, Copy, Default)]
struct Node {
    latest: [Option<u32>; 2],
    degrees: [u32; 2],
    is_eliminated: bool,
}

impl Node {
    fn pairs(self) -> usize {
        self.degrees[0] as usize * self.degrees[1] as usize
    }
}

struct Elimination {
    nodes: Vec<Node>,
    edges: Vec<Edge>,
    numbers: HashMap<[u32; 2], u32>,
    eliminated: Vec<u32>,
}

impl Elimination {
    fn new(nodes: usize) -> Outcome<Self> {
        let (edges, numbers, eliminated) = Default::default();
        Ok(Self { nodes: filled(Node::default(), nodes)?, edges, numbers, eliminated })
    }

    /// The edge with these ends, which now costs at most so much. A loop needs none.
    fn join(&mut self, ends: [u32; 2], cost: i128) -> Outcome<Option<u32>> {
        if ends[0] == ends[1] {
            return Ok(None);
        }
        self.numbers.try_reserve(1).map_err(|_| Fault::OutOfMemory)?;
        let new = self.edges.len() as u32;
        let number = *self.numbers.entry(ends).or_insert(new);
        if number == new {
            stop::check_at(new as usize)?;
            let siblings = [0, 1].map(|end| {
                let node = &mut self.nodes[ends[end] as usize];
                node.degrees[end] += 1;
                node.latest[end].replace(new)
            });
            push(&mut self.edges, Edge { ends, siblings, cost, way_back: i128::MAX })?;
        }
        let edge = &mut self.edges[number as usize];
        edge.cost = edge.cost.min(cost);
        Ok(Some(number))
    }

    /// The edges that start (0) or end (1) at a node, each with its other end, unless that is eliminated.
    fn edges_at(&self, node: u32, end: usize) -> Outcome<Vec<(usize, u32)>> {
        let earlier = |&edge: &u32| self.edges[edge as usize].siblings[end];
        let all = successors(self.nodes[node as usize].latest[end], earlier);
        let with_ends = all.map(|edge| (edge as usize, self.edges[edge as usize].ends[1 - end]));
        collected(with_ends.filter(|&(_, other)| !self.nodes[other as usize].is_eliminated))
    }

    /// The hubs cost about nodes × edges. So it ends when that is twice the least that it has been.
    fn eliminate_sparse_nodes(&mut self) -> Outcome<()> {
        let rank = |node: Node, number: u32| Reverse((node.pairs(), number));
        let ranks = self.nodes.iter().zip(0..).map(|(&node, number)| rank(node, number));
        let mut queue = BinaryHeap::from(collected(ranks)?);
        let (most_edges, mut gone, mut least) = (3 * self.edges.len() + SPARE_EDGES, 0, usize::MAX);
        while let Some(Reverse((pairs, node))) = queue.pop() {
            let own = self.nodes[node as usize];
            if own.is_eliminated || own.pairs() != pairs {
                continue;
            }
            stop::check()?;
            let (nodes_left, edges_left) =
                (self.nodes.len() - self.eliminated.len(), self.edges.len() - gone);
            least = least.min(nodes_left * edges_left);
            if nodes_left * edges_left / 2 > least || self.edges.len() + pairs > most_edges {
                break;
            }
            let (leaving, entering) = (self.edges_at(node, 0)?, self.edges_at(node, 1)?);
            for &(first, from) in &entering {
                for &(second, to) in &leaving {
                    self.join([from, to], self.edges[first].cost + self.edges[second].cost)?;
                }
            }
            self.nodes[node as usize].is_eliminated = true;
            push(&mut self.eliminated, node)?;
            gone += leaving.len() + entering.len();
            queue.try_reserve(leaving.len() + entering.len())?;
            for (end, edges) in [entering, leaving].into_iter().enumerate() {
                for (_, other) in edges {
                    self.nodes[other as usize].degrees[end] -= 1;
                    queue.push(rank(self.nodes[other as usize], other));
                }
            }
        }
        Ok(())
    }

    fn search_the_rest(&mut self) -> Outcome<()> {
        let mut count = 0;
        let numbers = collected(self.nodes.iter().map(|node| {
            count += u32::from(!node.is_eliminated);
            (!node.is_eliminated).then(|| count - 1)
        }))?;
        let arcs = collected(self.edges.iter().zip(0..).filter_map(|(edge, place)| {
            let [from, to] = edge.ends.map(|node| numbers[node as usize]);
            Some(Arc { ends: [from?, to?], place, cost: edge.cost })
        }))?;
        if arcs.is_empty() {
            return Ok(());
        }
        through_hubs(count as usize, arcs, |edge, circuit| {
            let edge = &mut self.edges[edge as usize];
            edge.way_back = edge.way_back.min(circuit - edge.cost);
        })
    }

    /// Brings the nodes back, the last one first.
    fn restore(&mut self) -> Outcome<()> {
        while let Some(node) = self.eliminated.pop() {
            stop::check()?;
            let (leaving, entering) = (self.edges_at(node, 0)?, self.edges_at(node, 1)?);
            for &(first, from) in &entering {
                for &(second, to) in &leaving {
                    let joined = self.numbers.get(&[from, to]);
                    let between = joined.map_or(0, |&edge| self.edges[edge as usize].way_back);
                    for (own, other) in [(first, second), (second, first)] {
                        let way = between + self.edges[other].cost;
                        self.edges[own].way_back = self.edges[own].way_back.min(way);
                    }
                }
            }
            self.nodes[node as usize].is_eliminated = false;
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// A ring with chords. With many of them, elimination leaves a part to the hubs.
    #[test]
    fn the_ways_back_are_those_of_floyd_and_warshall() {
        let mut draw = fastrand::Rng::with_seed(1);
        for (nodes, chords) in [(1, 2), (2, 3), (30, 5), (60, 60), (90, 900), (400, 2400)] {
            let ring = (0..nodes).map(|node| [node, (node + 1) % nodes]);
            let chords = Vec::from_iter((0..chords).map(|_| [(); 2].map(|()| draw.u32(..nodes))));
            let arc = |(ends, place)| Arc { ends, place, cost: draw.i128(0..50) };
            let (arcs, nodes) =
                (Vec::from_iter(ring.chain(chords).zip(0..).map(arc)), nodes as usize);
            let mut distances = vec![vec![i128::from(u64::MAX); nodes]; nodes];
            (0..nodes).for_each(|node| distances[node][node] = 0);
            for &Arc { ends: [from, to], cost, .. } in &arcs {
                let known = &mut distances[from as usize][to as usize];
                *known = cost.min(*known);
            }
            for via in 0..nodes {
                let onward = distances[via].clone();
                for row in &mut distances {
                    let first = row[via];
                    row.iter_mut()
                        .zip(&onward)
                        .for_each(|(known, rest)| *known = (first + rest).min(*known));
                }
            }
            let mut cheapest = vec![None; arcs.len()];
            find_cheapest(nodes, &arcs, &mut cheapest).unwrap();
            for (&Arc { ends: [from, to], cost, .. }, found) in arcs.iter().zip(cheapest) {
                assert_eq!(found, Some(cost + distances[to as usize][from as usize]));
            }
        }
    }
}
