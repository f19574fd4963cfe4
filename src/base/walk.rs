//! Adjacency lists, depth-first search and strongly connected components. Unlike those of a graph
//! library, these can be stopped, and report a lack of memory.

use crate::base::fault::Outcome;
use crate::base::memory::{filled, push, with_capacity};
use crate::base::stop;

/// A list of items for each node, all in one block.
pub struct Lists<T> {
    starts: Vec<usize>,
    items: Vec<T>,
}

impl<T: Copy + Default> Lists<T> {
    /// `each` gives every item with its node, and is called twice.
    pub fn new(
        nodes: usize,
        each: impl Fn(&mut dyn FnMut(usize, T)) -> Outcome<()>,
    ) -> Outcome<Self> {
        let mut starts = filled(0, nodes + 2)?;
        each(&mut |node, _| starts[node + 2] += 1)?;
        for node in 1..starts.len() {
            starts[node] += starts[node - 1];
        }
        let mut items = filled(T::default(), starts[nodes + 1])?;
        each(&mut |node, item| {
            items[starts[node + 1]] = item;
            starts[node + 1] += 1;
        })?;
        starts.pop();
        Ok(Self { starts, items })
    }

    pub fn nodes(&self) -> usize {
        self.starts.len() - 1
    }

    pub fn of(&self, node: usize) -> &[T] {
        &self.items[self.indices(node)]
    }

    /// Where the items of a node stand in [`Self::all`].
    pub fn indices(&self, node: usize) -> std::ops::Range<usize> {
        self.starts[node]..self.starts[node + 1]
    }

    /// The items of a node, each with its index in [`Self::all`].
    pub fn numbered(&self, node: usize) -> impl Iterator<Item = (usize, &T)> {
        (self.starts[node]..).zip(self.of(node))
    }

    pub fn all(&self) -> &[T] {
        &self.items
    }

    pub fn all_mut(&mut self) -> &mut [T] {
        &mut self.items
    }
}

/// A search that visits each node once, over any number of roots.
pub struct Walk<I> {
    seen: Vec<bool>,
    path: Vec<(usize, I)>,
    /// Each node comes after all that it leads to, except along a circuit.
    pub finished: Vec<usize>,
}

impl<I: Iterator<Item = usize>> Walk<I> {
    pub fn new(nodes: usize) -> Outcome<Self> {
        Ok(Self { seen: filled(false, nodes)?, path: Vec::new(), finished: with_capacity(nodes)? })
    }

    pub fn visit(&mut self, root: usize, successors: impl Fn(usize) -> I) -> Outcome<()> {
        let mut next = Some(root).filter(|&root| !self.seen[root]);
        loop {
            if let Some(node) = next {
                stop::check_at(node)?;
                self.seen[node] = true;
                push(&mut self.path, (node, successors(node)))?;
            }
            let Some((node, rest)) = self.path.last_mut() else { return Ok(()) };
            next = rest.find(|&successor| !self.seen[successor]);
            if next.is_none() {
                self.finished.push(*node);
                self.path.pop();
            }
        }
    }
}

/// All nodes, each before those that it leads to, except along a circuit.
pub fn downstream<I: Iterator<Item = usize>>(
    nodes: usize,
    successors: impl Fn(usize) -> I,
) -> Outcome<Vec<usize>> {
    let mut walk = Walk::new(nodes)?;
    (0..nodes).try_for_each(|root| walk.visit(root, &successors))?;
    walk.finished.reverse();
    Ok(walk.finished)
}

/// The inverse of a permutation.
pub fn ranks(order: &[usize]) -> Outcome<Vec<usize>> {
    let mut ranks = filled(0, order.len())?;
    for (rank, &node) in order.iter().enumerate() {
        ranks[node] = rank;
    }
    Ok(ranks)
}

/// The number of strongly connected components, and that of each node. A component leads only to
/// those of smaller numbers. This is Tarjan's search, in the form that Pearce gave it.
pub fn strong_components<I: Iterator<Item = usize>>(
    nodes: usize,
    successors: impl Fn(usize) -> I,
) -> Outcome<(usize, Vec<usize>)> {
    // A mark is 0 before the visit, then the earliest visit that the node is known to lead to, and
    // in the end the complement of its component, which is above every visit.
    let mut marks = filled(0, nodes)?;
    let (mut path, mut open) = (Vec::new(), with_capacity(nodes)?);
    let (mut visits, mut count) = (0, 0);
    for root in 0..nodes {
        let mut next = Some(root).filter(|&root| marks[root] == 0);
        loop {
            if let Some(node) = next.take() {
                stop::check_at(visits)?;
                visits += 1;
                marks[node] = visits;
                push(&mut path, (node, visits, open.len(), successors(node)))?;
                open.push(node);
            }
            let Some((node, visit, height, rest)) = path.last_mut() else { break };
            let mut earliest = marks[*node];
            for successor in rest {
                if marks[successor] == 0 {
                    next = Some(successor);
                    break;
                }
                earliest = earliest.min(marks[successor]);
            }
            marks[*node] = earliest;
            if next.is_some() {
                continue;
            }
            if earliest == *visit {
                open.drain(*height..).for_each(|member| marks[member] = !count);
                count += 1;
            }
            path.pop();
            if let Some(&(parent, ..)) = path.last() {
                marks[parent] = marks[parent].min(earliest);
            }
        }
    }
    marks.iter_mut().for_each(|mark| *mark = !*mark);
    Ok((count, marks))
}

/// The nodes of each group, in the order given.
pub fn grouped(
    (count, groups): (usize, &[usize]),
    order: impl Iterator<Item = usize> + Clone,
) -> Outcome<Lists<usize>> {
    Lists::new(count, |add| {
        order.clone().for_each(|node| add(groups[node], node));
        stop::check()
    })
}
