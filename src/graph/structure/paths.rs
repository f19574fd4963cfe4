//! Which transitions lead to which, and the circuits without tokens that make a deadlock.

use crate::base::fault::Outcome;
use crate::base::memory::{collected, filled, push};
use crate::base::stop;
use crate::base::walk::{Lists, Walk, downstream, ranks};
use crate::graph::EventGraph;
use crate::{Error, Result};

/// Lists store their numbers in 32 bits, to save memory.
pub fn indices(list: &[u32]) -> impl Iterator<Item = usize> {
    list.iter().map(|&number| number as usize)
}

/// For each node, those that these pairs lead to from it.
pub fn successors(
    nodes: usize,
    pairs: impl Iterator<Item = (usize, usize)> + Clone,
) -> Outcome<Lists<u32>> {
    Lists::new(nodes, |add| {
        pairs.clone().enumerate().try_for_each(|(index, (from, to))| {
            add(from, to as u32);
            stop::check_at(index)
        })
    })
}

/// Whether each node is reached from one of the roots along these pairs.
pub fn reached(
    nodes: usize,
    pairs: impl Iterator<Item = (usize, usize)> + Clone,
    roots: impl IntoIterator<Item = usize>,
) -> Outcome<Vec<bool>> {
    let onward = successors(nodes, pairs)?;
    let (mut walk, mut is_reached) = (Walk::new(nodes)?, filled(false, nodes)?);
    roots.into_iter().try_for_each(|root| walk.visit(root, |node| indices(onward.of(node))))?;
    walk.finished.iter().for_each(|&node| is_reached[node] = true);
    Ok(is_reached)
}

impl EventGraph {
    /// All transitions, each before those that wait for it at a place with neither tokens nor weights.
    pub(in crate::graph) fn firing_order(&self) -> Result<Vec<usize>> {
        let places = self.records.iter().enumerate();
        let empty = places
            .filter(|&(place, record)| record.tokens == 0 && self.weights_of(place).is_none());
        let waiting = successors(self.transition_count(), empty.map(|(_, record)| record.ends()))?;
        let order = downstream(waiting.nodes(), |node| indices(waiting.of(node)))?;
        let ranks = ranks(&order)?;
        for from in 0..order.len() {
            if let Some(to) = indices(waiting.of(from)).find(|&to| ranks[to] <= ranks[from]) {
                return Err(self.deadlock(shortest_path(&waiting, to, from)?));
            }
        }
        Ok(order)
    }

    /// The error for a circuit of transitions.
    pub(in crate::graph) fn deadlock(&self, mut circuit: Vec<usize>) -> Error {
        let first = (0..circuit.len()).min_by_key(|&index| circuit[index]);
        circuit.rotate_left(first.unwrap_or(0));
        Error::Deadlock { circuit: circuit.iter().map(|&each| self.name_of(each).into()).collect() }
    }

    /// The error for a circuit of places.
    pub(in crate::graph) fn deadlock_along(&self, places: &[usize]) -> Error {
        self.transitions_along(places).map_or_else(Error::from, |circuit| self.deadlock(circuit))
    }

    /// The transitions that these places leave, each once.
    pub(in crate::graph) fn transitions_along(&self, places: &[usize]) -> Outcome<Vec<usize>> {
        let mut is_new = filled(true, self.transition_count())?;
        let transitions = places.iter().map(|&place| self.records[place].from());
        collected(transitions.filter(|&transition| std::mem::take(&mut is_new[transition])))
    }
}

/// The nodes of a path that is known to exist, both ends included.
fn shortest_path(successors: &Lists<u32>, start: usize, end: usize) -> Outcome<Vec<usize>> {
    let mut before = filled(None, successors.nodes())?;
    let (mut reached, mut done) = (vec![start], 0);
    while reached[done] != end {
        for next in indices(successors.of(reached[done])).filter(|&next| next != start) {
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
