//! The nodes that a search has yet to scan, and the order in which it takes them.
//!
//! It sweeps through the nodes again and again, in an order in which links without tokens go forwards. So one sweep
//! carries a date along any number of those. Maximum times tie nodes into *knots*, where such links go both ways. A
//! sweep stays in a knot, going up and down as Yen proposed, until that has settled. Otherwise each turn of a path
//! would cost a sweep through all that follows: in a shop whose jobs must not wait, one for each job.

use std::ops::Range;

use super::constraints::Constraints;
use crate::base::fault::Outcome;
use crate::base::memory::{collected, filled, push};
use crate::base::walk::{grouped, strong_components};

pub struct Agenda {
    /// The node of each rank.
    nodes: Vec<u32>,
    /// The ranks of each knot, in order.
    knots: Vec<Range<usize>>,
    pending: Marks,
    /// The rank from which the sweep looks for the next node, and the first knot that does not lie behind it.
    at: usize,
    knot: usize,
    is_going_down: bool,
}

impl Agenda {
    /// `has_knots` must tell whether a link without tokens goes backwards in the order of the net.
    pub fn new(net: &Constraints, has_knots: bool) -> Outcome<Self> {
        let (mut nodes, mut knots) =
            (collected(net.order.iter().map(|&node| node as u32))?, vec![]);
        if has_knots {
            let waiting = |node| net.links.of(node).iter().filter(|link| link.tokens == 0);
            let (count, components) =
                strong_components(net.nodes(), |node| waiting(node).map(|link| link.to as usize))?;
            let members = grouped((count, &components), net.order.iter().copied())?;
            nodes.clear();
            for own in (0..count).rev().map(|component| members.of(component)) {
                if own.len() > 1 {
                    push(&mut knots, nodes.len()..nodes.len() + own.len())?;
                }
                nodes.extend(own.iter().map(|&node| node as u32));
            }
        }
        let pending = Marks::new(nodes.len())?;
        Ok(Self { nodes, knots, pending, at: 0, knot: 0, is_going_down: false })
    }

    /// The node of each rank.
    pub fn nodes(&self) -> &[u32] {
        &self.nodes
    }

    /// Starts anew, with all nodes.
    pub fn fill(&mut self) {
        (0..self.nodes.len()).for_each(|rank| self.pending.insert(rank));
        (self.at, self.knot, self.is_going_down) = (0, 0, false);
    }

    #[inline]
    pub fn add(&mut self, rank: u32) {
        self.pending.insert(rank as usize);
    }

    #[inline]
    pub fn take(&mut self) -> Option<u32> {
        let rank = self.next_in_knot().or_else(|| self.next_onwards())?;
        self.pending.remove(rank);
        self.at = rank;
        Some(self.nodes[rank])
    }

    #[inline]
    fn next_in_knot(&mut self) -> Option<usize> {
        let knot = self.knots.get(self.knot).filter(|knot| knot.start <= self.at)?;
        for _ in 0..2 {
            let next = self.pending.nearest(self.at, self.is_going_down);
            if next.is_some_and(|rank| knot.contains(&rank)) {
                return next;
            }
            self.is_going_down = !self.is_going_down;
        }
        self.is_going_down = false;
        None
    }

    #[inline]
    fn next_onwards(&mut self) -> Option<usize> {
        let rank =
            self.pending.nearest(self.at, false).or_else(|| self.pending.nearest(0, false))?;
        if rank < self.at || self.knots.get(self.knot).is_some_and(|knot| knot.end <= rank) {
            self.knot = self.knots.partition_point(|knot| knot.end <= rank);
        }
        Some(rank)
    }
}

/// A set of numbers, as a tree of words in which the bit number b tells whether the word b + 1 has any. The numbers
/// are the bits of the last row.
struct Marks {
    words: Vec<u64>,
    last_row: usize,
}

impl Marks {
    fn new(count: usize) -> Outcome<Self> {
        let (mut last_row, mut room) = (0, 64);
        while room < count {
            (last_row, room) = (64 * last_row + 1, 64 * room);
        }
        Ok(Self { words: filled(0, last_row + count / 64 + 1)?, last_row })
    }

    #[inline]
    fn insert(&mut self, number: usize) {
        let mut bit = 64 * self.last_row + number;
        loop {
            let before = self.words[bit / 64];
            self.words[bit / 64] |= 1 << (bit % 64);
            if before != 0 || bit < 64 {
                return;
            }
            bit = bit / 64 - 1;
        }
    }

    #[inline]
    fn remove(&mut self, number: usize) {
        let mut bit = 64 * self.last_row + number;
        loop {
            self.words[bit / 64] &= !(1 << (bit % 64));
            if self.words[bit / 64] != 0 || bit < 64 {
                return;
            }
            bit = bit / 64 - 1;
        }
    }

    /// The first from this number upwards, or downwards.
    #[inline]
    fn nearest(&self, number: usize, downwards: bool) -> Option<usize> {
        let beyond = |bit: usize| if downwards { !(!0 << (bit % 64)) } else { !1 << (bit % 64) };
        let first =
            |word: u64| if downwards { word.ilog2() } else { word.trailing_zeros() } as usize;
        let mut bit = 64 * self.last_row + number;
        let mut found = self.words[bit / 64] & (beyond(bit) | 1 << (bit % 64));
        while found == 0 {
            bit = (bit / 64).checked_sub(1)?;
            found = self.words[bit / 64] & beyond(bit);
        }
        bit = bit - bit % 64 + first(found);
        while bit < 64 * self.last_row {
            bit = 64 * (bit + 1) + first(self.words[bit + 1]);
        }
        Some(bit - 64 * self.last_row)
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::Marks;

    #[test]
    fn marks_are_an_ordered_set() {
        let mut random = fastrand::Rng::with_seed(1);
        for count in [1, 64, 65, 4096, 4097, 300_000] {
            let (mut marks, mut plain) = (Marks::new(count).unwrap(), BTreeSet::new());
            for _ in 0..2000 {
                let at = random.usize(..count);
                let (above, below) = (plain.range(at..).next(), plain.range(..=at).next_back());
                assert_eq!(marks.nearest(at, false).as_ref(), above);
                assert_eq!(marks.nearest(at, true).as_ref(), below);
                if let Some(&old) = above.filter(|_| random.bool()) {
                    marks.remove(old);
                    plain.remove(&old);
                } else {
                    marks.insert(at);
                    plain.insert(at);
                }
            }
        }
    }
}
