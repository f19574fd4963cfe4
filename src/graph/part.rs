//! Cuts a graph into its strongly connected components, each of which has a pace of its own.

use super::work::Work;
use super::{EventGraph, Joint};
use crate::Error;
use crate::base::fault::Outcome;
use crate::base::memory::{collected, filled, push};
use crate::base::stop;
use crate::base::walk::{Lists, downstream, grouped, ranks, strong_components};

pub struct Partition<'a> {
    graph: &'a EventGraph,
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

impl<'a> Partition<'a> {
    /// In each part, a place with neither tokens nor weights leads to a later transition. If there
    /// is no such order, that is a deadlock.
    pub fn components(graph: &'a EventGraph) -> Work<Self> {
        let order = graph.firing_order()?;
        let successors = graph.successors(|_, _| true)?;
        let (count, part_of) = strong_components(order.len(), |node| numbers(successors.of(node)))?;
        Ok(Self::new(graph, count, part_of, order.iter().copied())?)
    }

    /// One part, in which the transitions keep their numbers.
    pub fn whole(graph: &'a EventGraph) -> Outcome<Self> {
        let count = graph.transition_count();
        Self::new(graph, 1, filled(0, count)?, 0..count)
    }

    fn new(
        graph: &'a EventGraph,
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
            graph.joints.iter().zip(0..).try_for_each(|(joint, place)| {
                if part_of[joint.from()] == part_of[joint.to()] {
                    add(part_of[joint.from()], place);
                }
                stop::check_at(place as usize)
            })
        })?;
        Ok(Self { graph, part_of, transitions, places, local })
    }

    pub fn count(&self) -> usize {
        self.transitions.nodes()
    }

    pub fn part(&self, number: usize) -> Part<'_> {
        let (transitions, places) = (self.transitions.of(number), self.places.of(number));
        Part { graph: self.graph, transitions, places, local: &self.local }
    }

    /// The parts that have a place, with their numbers, upstream ones first.
    pub fn with_circuits(&self) -> impl Iterator<Item = (usize, Part<'_>)> {
        let parts = (0..self.count()).rev().map(|number| (number, self.part(number)));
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

    pub fn ends(self, place: usize) -> [usize; 2] {
        let joint = &self.graph.joints[place];
        [joint.from(), joint.to()].map(|transition| self.local[transition] as usize)
    }

    pub fn is_weighted(self) -> bool {
        self.graph.is_weighted()
            && numbers(self.places).any(|place| self.graph.weights_of(place).is_some())
    }

    /// The places of a circuit of a strongly connected part. At each transition it takes the place
    /// that looks slowest, so it is often a good first guess at a critical one.
    pub fn some_circuit(self) -> Outcome<Vec<usize>> {
        let mut exits = filled((f64::NEG_INFINITY, 0), self.size())?;
        for (place, [from, _]) in self.places() {
            let Joint { tokens, time, .. } = self.graph.joints[place];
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

pub fn numbers(list: &[u32]) -> impl Iterator<Item = usize> {
    list.iter().map(|&number| number as usize)
}

impl EventGraph {
    /// For each transition, those that it leads to through the chosen places.
    pub(crate) fn successors(
        &self,
        is_chosen: impl Fn(usize, &Joint) -> bool,
    ) -> Outcome<Lists<u32>> {
        Lists::new(self.transition_count(), |add| {
            self.joints.iter().enumerate().try_for_each(|(place, joint)| {
                if is_chosen(place, joint) {
                    add(joint.from(), joint.to);
                }
                stop::check_at(place)
            })
        })
    }

    /// All transitions, each before those that wait for it at a place with neither tokens nor weights.
    pub(crate) fn firing_order(&self) -> Work<Vec<usize>> {
        let is_empty = |place, joint: &Joint| joint.tokens == 0 && self.weights_of(place).is_none();
        let waiting = self.successors(is_empty)?;
        let order = downstream(waiting.nodes(), |node| numbers(waiting.of(node)))?;
        let ranks = ranks(&order)?;
        for from in 0..order.len() {
            if let Some(to) = numbers(waiting.of(from)).find(|&to| ranks[to] <= ranks[from]) {
                return Err(self.deadlock(shortest_path(&waiting, to, from)?).into());
            }
        }
        Ok(order)
    }

    /// The error for a circuit of transitions.
    pub(super) fn deadlock(&self, mut circuit: Vec<usize>) -> Error {
        let first = (0..circuit.len()).min_by_key(|&index| circuit[index]);
        circuit.rotate_left(first.unwrap_or(0));
        Error::Deadlock { circuit: circuit.iter().map(|&each| self.name_of(each).into()).collect() }
    }

    /// The transitions that these places leave, each once.
    pub(super) fn transitions_along(&self, places: &[usize]) -> Outcome<Vec<usize>> {
        let mut is_new = filled(true, self.transition_count())?;
        let transitions = places.iter().map(|&place| self.joints[place].from());
        collected(transitions.filter(|&transition| std::mem::take(&mut is_new[transition])))
    }
}

/// The nodes of a path that is known to exist, both ends included.
fn shortest_path(successors: &Lists<u32>, start: usize, end: usize) -> Outcome<Vec<usize>> {
    let mut before = filled(None, successors.nodes())?;
    let (mut reached, mut done) = (vec![start], 0);
    while reached[done] != end {
        for next in numbers(successors.of(reached[done])).filter(|&next| next != start) {
            if before[next].is_none() {
                before[next] = Some(reached[done]);
                push(&mut reached, next)?;
            }
        }
        done += 1;
    }
    let mut path = collected(std::iter::successors(Some(end), |&node| before[node]))?;
    path.reverse();
    Ok(path)
}
