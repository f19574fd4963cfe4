//! Which transitions lead to which, and the circuits without tokens that make a deadlock.

use std::collections::HashSet;

use crate::Error;
use crate::base::fault::Outcome;
use crate::base::memory::{collected, filled, push};
use crate::base::stop;
use crate::base::walk::{Lists, Walk, downstream, ranks};
use crate::graph::{EventGraph, Fraction, Place};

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
    /// All transitions, each before those that wait for it at a place with neither tokens nor weights. Where such
    /// places make a circuit, there is no such order, and one of those circuits comes with it.
    pub(in crate::graph) fn waiting_order(&self) -> Outcome<(Vec<usize>, Option<Vec<usize>>)> {
        let places = self.records.iter().enumerate();
        let empty = places
            .filter(|&(place, record)| record.tokens == 0 && self.weights_of(place).is_none());
        let waiting = successors(self.transition_count(), empty.map(|(_, record)| record.ends()))?;
        let order = downstream(waiting.nodes(), |node| indices(waiting.of(node)))?;
        let ranks = ranks(&order)?;
        for from in 0..order.len() {
            if let Some(to) = indices(waiting.of(from)).find(|&to| ranks[to] <= ranks[from]) {
                return Ok((order, Some(shortest_path(&waiting, to, |node| node == from)?)));
            }
        }
        Ok((order, None))
    }

    /// The error for a circuit of transitions.
    pub(in crate::graph) fn deadlock(&self, mut circuit: Vec<usize>) -> Error {
        let first = (0..circuit.len()).min_by_key(|&index| circuit[index]);
        circuit.rotate_left(first.unwrap_or(0));
        let error =
            Error::deadlock(circuit.iter().map(|&each| self.name_of(each).into()).collect());
        let is_limit = |place: &Place<'_>| place.tokens == 0 && place.time.at(0) < Fraction::ZERO;
        if let Some(limit) =
            self.lacking_along(&circuit).map(|place| self.place_at(place)).find(is_limit)
        {
            return error.advising(format_args!(
                "if the negative time of the place {limit} is meant as a limit, it must outweigh the other times of the \
                 circuit, in a graph without weights; a max_time states a limit more plainly, and may equal the time"
            ));
        }
        match self.lacking_along(&circuit).find_map(|place| self.room_of(place)) {
            Some(full) => error
                .advising(format_args!("raise the capacity of the place {}", self.place_at(full))),
            None => error,
        }
    }

    /// The places of a deadlock's circuit that may be short of tokens.
    pub(crate) fn lacking_along(&self, circuit: &[usize]) -> impl Iterator<Item = usize> {
        let steps = HashSet::<_>::from_iter(
            circuit.iter().copied().zip(circuit.iter().copied().cycle().skip(1)),
        );
        (0..self.place_count()).filter(move |&place| {
            let record = &self.records[place];
            steps.contains(&record.ends()) && (record.tokens == 0 || self.is_weighted())
        })
    }

    /// The error for a circuit of places.
    pub(in crate::graph) fn deadlock_along(&self, places: &[usize]) -> Error {
        self.walk_along(places).map_or_else(Error::from, |circuit| self.deadlock(circuit))
    }

    /// The transitions of a closed walk through all these places or arcs, which must be strongly connected. It leaves out
    /// loops, and takes the places in this order where it can. So for a circuit it is that circuit.
    pub(in crate::graph) fn walk_along(&self, places: &[usize]) -> Outcome<Vec<usize>> {
        let ends = places.iter().map(|&place| self.arc(place).ends());
        let Some((start, _)) = ends.clone().next() else { return Ok(Vec::new()) };
        let onward = successors(self.transition_count(), ends.filter(|(from, to)| from != to))?;
        let (mut walk, mut taken) = (vec![start], filled(0u32, onward.nodes())?);
        let mut left: usize = (0..onward.nodes()).map(|node| onward.of(node).len()).sum();
        loop {
            stop::check_at(left)?;
            let here = walk[walk.len() - 1];
            if let Some(&next) = onward.of(here).get(taken[here] as usize) {
                (taken[here], left) = (taken[here] + 1, left - 1);
                push(&mut walk, next as usize)?;
            } else if left == 0 && here == start {
                walk.truncate((walk.len() - 1).max(1));
                return Ok(walk);
            } else {
                let is_goal = |node: usize| match left {
                    0 => node == start,
                    _ => (taken[node] as usize) < onward.of(node).len(),
                };
                let way = shortest_path(&onward, here, is_goal)?;
                way[1..].iter().try_for_each(|&node| push(&mut walk, node))?;
            }
        }
    }
}

/// The nodes of a path to the nearest goal, both ends included. There must be one.
fn shortest_path(
    successors: &Lists<u32>,
    start: usize,
    is_goal: impl Fn(usize) -> bool,
) -> Outcome<Vec<usize>> {
    let mut before = filled(None, successors.nodes())?;
    let (mut reached, mut done) = (vec![start], 0);
    while !is_goal(reached[done]) {
        for next in indices(successors.of(reached[done])).filter(|&next| next != start) {
            if before[next].is_none() {
                before[next] = Some(reached[done]);
                push(&mut reached, next)?;
            }
        }
        done += 1;
    }
    let mut path = collected(std::iter::successors(Some(reached[done]), |&node| before[node]))?;
    path.reverse();
    Ok(path)
}
