//! Cuts a graph into its strongly connected components, each of which has a pace of its own.

use super::paths::{indices, successors};
use crate::base::fault::Outcome;
use crate::base::memory::{filled, push};
use crate::base::stop;
use crate::base::walk::{Lists, grouped, strong_components};
use crate::graph::EventGraph;
use crate::graph::model::record::PlaceRecord;

pub struct Partition {
    /// A part leads only to those of smaller numbers.
    pub part_of: Vec<usize>,
    transitions: Lists<usize>,
    places: Lists<u32>,
    /// The number of each transition within its part.
    local: Vec<u32>,
}

/// Some transitions, and the places between them.
#[derive(Clone, Copy)]
pub struct Part<'a> {
    pub graph: &'a EventGraph,
    pub transitions: &'a [usize],
    places: &'a [u32],
    local: &'a [u32],
}

impl Partition {
    /// Each part has its transitions in this order. A maximum time ties the two ends of its place together.
    pub fn components(graph: &EventGraph, order: &[usize]) -> Outcome<Self> {
        let onward = match graph.has_maxima() {
            true => successors(order.len(), graph.arcs().map(|arc| arc.ends())),
            false => successors(order.len(), graph.records.iter().map(PlaceRecord::ends)),
        }?;
        let (count, part_of) = strong_components(order.len(), |node| indices(onward.of(node)))?;
        Self::new(graph, count, part_of, order.iter().copied())
    }

    /// One part, in which the transitions keep their numbers.
    pub fn whole(graph: &EventGraph) -> Outcome<Self> {
        let count = graph.transition_count();
        Self::new(graph, 1, filled(0, count)?, 0..count)
    }

    fn new(
        graph: &EventGraph,
        count: usize,
        part_of: Vec<usize>,
        order: impl Iterator<Item = usize> + Clone,
    ) -> Outcome<Self> {
        let transitions = grouped((count, &part_of), order)?;
        let mut local = filled(0, part_of.len())?;
        for members in (0..count).map(|part| transitions.of(part)) {
            members.iter().zip(0..).for_each(|(&transition, number)| local[transition] = number);
        }
        let places = Lists::new(count, |add| {
            graph.records.iter().zip(0..).try_for_each(|(record, place)| {
                if part_of[record.from()] == part_of[record.to()] {
                    add(part_of[record.from()], place);
                }
                stop::check_at(place as usize)
            })
        })?;
        Ok(Self { part_of, transitions, places, local })
    }

    pub fn count(&self) -> usize {
        self.transitions.nodes()
    }

    /// The graph must be the one that was cut.
    pub fn part<'a>(&'a self, graph: &'a EventGraph, number: usize) -> Part<'a> {
        let (transitions, places) = (self.transitions.of(number), self.places.of(number));
        Part { graph, transitions, places, local: &self.local }
    }

    /// The parts that have a place, with their numbers, upstream ones first.
    pub fn with_circuits<'a>(
        &'a self,
        graph: &'a EventGraph,
    ) -> impl Iterator<Item = (usize, Part<'a>)> {
        let parts = (0..self.count()).rev().map(|number| (number, self.part(graph, number)));
        parts.filter(|(_, part)| !part.places.is_empty())
    }
}

impl<'a> Part<'a> {
    pub fn size(self) -> usize {
        self.transitions.len()
    }

    /// Each place's number in the graph, and the numbers of its two transitions in the part.
    pub fn places(self) -> impl ExactSizeIterator<Item = (usize, [usize; 2])> + Clone + 'a {
        self.places.iter().map(move |&place| (place as usize, self.ends(place as usize)))
    }

    /// Those of its places, each followed by the [arc](crate::graph::model::arcs) of its maximum.
    pub fn arcs(self) -> impl Iterator<Item = (usize, [usize; 2])> + Clone + 'a {
        self.places().flat_map(move |(place, [from, to])| {
            let maximum = self.graph.arc_of_maximum(place).map(|arc| (arc, [to, from]));
            std::iter::once((place, [from, to])).chain(maximum)
        })
    }

    /// Whether it has a maximum time, or a circuit without tokens that stands for one.
    pub fn has_limits(self) -> bool {
        self.places().any(|(place, [from, to])| {
            self.graph.arc_of_maximum(place).is_some()
                || from >= to && self.graph.records[place].tokens == 0
        })
    }

    pub fn ends(self, place: usize) -> [usize; 2] {
        let record = &self.graph.records[place];
        [record.from(), record.to()].map(|transition| self.local[transition] as usize)
    }

    /// For each transition, the places that leave it (0) or enter it (1), by their numbers in the part.
    pub fn places_at(self, end: usize) -> Outcome<Lists<u32>> {
        Lists::new(self.size(), |add| {
            self.places().zip(0..).for_each(|((_, ends), number)| add(ends[end], number));
            stop::check()
        })
    }

    pub fn is_weighted(self) -> bool {
        self.graph.is_weighted()
            && indices(self.places).any(|place| self.graph.weights_of(place).is_some())
    }

    /// The places of a circuit of a strongly connected part. At each transition it takes the place
    /// that looks slowest, so it is often a good first guess at a critical one.
    pub fn some_circuit(self) -> Outcome<Vec<usize>> {
        let mut exits = filled((f64::NEG_INFINITY, 0), self.size())?;
        for (place, [from, _]) in self.places() {
            let PlaceRecord { tokens, time, .. } = self.graph.records[place];
            // A time beyond 64 bits only makes the guess worse.
            let slowness = (time as i64) as f64 / (tokens as f64 + 0.5);
            if slowness > exits[from].0 {
                exits[from] = (slowness, place);
            }
        }
        let (mut path, mut steps, mut node) = (Vec::new(), filled(usize::MAX, self.size())?, 0);
        while steps[node] == usize::MAX {
            steps[node] = path.len();
            push(&mut path, exits[node].1)?;
            node = self.ends(exits[node].1)[1];
        }
        path.drain(..steps[node]);
        Ok(path)
    }
}
