//! Two edges are *twins* if every circuit that passes one passes the other, whichever way edges may be passed. Places
//! in series are twins, whatever lies between them.
//!
//! In a depth-first tree, each edge outside the tree closes a circuit, and so *spans* some edges of the tree. Twins are
//! spanned by the same edges. Those are told apart by their number, and by the one that ends deepest (Johnson, Pearson
//! and Pingali, 1994). It takes a few steps for each edge.

use crate::base::fault::Outcome;
use crate::base::memory::{filled, push};
use crate::base::stop;
use crate::base::walk::Lists;

/// Twins that point the same way round their circuits have the same.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Signature {
    deepest: usize,
    spanning: usize,
    points_down: bool,
}

/// That of each edge. A loop, and an edge on no circuit, has no twin.
pub fn signatures(nodes: usize, edges: &[[usize; 2]]) -> Outcome<Vec<Signature>> {
    let Tree { order, depths, entered_by } = Tree::new(nodes, edges)?;
    let other = |edge: usize, node: usize| edges[edge][usize::from(edges[edge][0] == node)];
    let mut all = filled(Signature { deepest: 0, spanning: 1, points_down: true }, edges.len())?;
    let (mut closing, mut spanning) = (Vec::new(), filled(0isize, nodes)?);
    for (edge, &[from, to]) in edges.iter().enumerate() {
        all[edge].deepest = edge;
        let [upper, lower] = if depths[from] < depths[to] { [from, to] } else { [to, from] };
        if from != to && entered_by[lower] != Some(edge) {
            // Its circuit goes down the tree if the edge itself goes up.
            all[edge].points_down = from == lower;
            push(&mut closing, (depths[upper], edge, lower))?;
            spanning[lower] += 1;
            spanning[upper] -= 1;
        }
    }
    closing.sort_unstable();
    // From a node whose edge has its deepest, the way up to one whose edge may not.
    let mut above = filled(None, nodes)?;
    for &(depth, deepest, mut node) in closing.iter().rev() {
        stop::check_at(deepest)?;
        while let Some(edge) = entered_by[node].filter(|_| depths[node] > depth) {
            let next = above[node].unwrap_or_else(|| {
                all[edge].deepest = deepest;
                other(edge, node)
            });
            above[node] = above[next].or(Some(next));
            node = next;
        }
    }
    for &node in order.iter().rev() {
        if let Some(edge) = entered_by[node] {
            (all[edge].spanning, all[edge].points_down) =
                (spanning[node].unsigned_abs(), edges[edge][1] == node);
            spanning[other(edge, node)] += spanning[node];
        }
    }
    Ok(all)
}

struct Tree {
    /// Each node comes after those above it.
    order: Vec<usize>,
    /// From 1.
    depths: Vec<usize>,
    entered_by: Vec<Option<usize>>,
}

impl Tree {
    fn new(nodes: usize, edges: &[[usize; 2]]) -> Outcome<Self> {
        let touching = Lists::new(nodes, |add| {
            for (edge, &[from, to]) in edges.iter().enumerate() {
                add(from, (edge, to));
                add(to, (edge, from));
            }
            stop::check()
        })?;
        let (mut order, mut depths, mut entered_by) =
            (Vec::new(), filled(0, nodes)?, filled(None, nodes)?);
        let mut path = Vec::new();
        for root in 0..nodes {
            let mut next = Some((None, root)).filter(|_| depths[root] == 0);
            while next.is_some() || path.pop().is_some() {
                if let Some((edge, node)) = next {
                    stop::check_at(order.len())?;
                    (depths[node], entered_by[node]) = (path.len() + 1, edge);
                    push(&mut order, node)?;
                    push(&mut path, touching.of(node).iter())?;
                }
                let found = path.last_mut().and_then(|rest| rest.find(|step| depths[step.1] == 0));
                next = found.map(|&(edge, node)| (Some(edge), node));
            }
        }
        Ok(Self { order, depths, entered_by })
    }
}
