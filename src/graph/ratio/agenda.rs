//! The nodes that a search has yet to scan, and the order in which it takes them.
//!
//! That is first come, first served, from an order in which links without tokens go forwards. But maximum times tie
//! nodes into *knots*, where such links go both ways. Each turn of a path would then cost a pass through all that
//! follows: in a shop whose jobs must not wait, one for each job. So there it is the knots that queue. Each is swept up
//! and down, as Yen proposed, until it has settled.

use std::collections::VecDeque;

use super::constraints::{Constraints, Link};
use crate::base::fault::Outcome;
use crate::base::marks::Marks;
use crate::base::memory::filled;
use crate::base::walk::{Lists, grouped, ranks, strong_components};

pub struct Agenda {
    /// Of nodes, or of knots if there are any.
    queue: VecDeque<u32>,
    knots: Option<Knots>,
}

impl Agenda {
    pub fn new(net: &Constraints) -> Outcome<Self> {
        let mut queue = VecDeque::new();
        queue.try_reserve(net.nodes())?;
        Ok(Self { queue, knots: if net.has_limits() { Knots::of(net)? } else { None } })
    }

    /// Starts anew, with all nodes.
    pub fn fill(&mut self, net: &Constraints) {
        self.queue.clear();
        let Some(knots) = &mut self.knots else {
            return self.queue.extend(net.order.iter().map(|&node| node as u32));
        };
        (0..net.nodes()).for_each(|rank| knots.pending.insert(rank));
        knots.is_queued.fill(true);
        knots.sweep = None;
        self.queue.extend((0..knots.members.nodes() as u32).rev());
    }

    /// The node must not be on it.
    #[inline]
    pub fn add(&mut self, node: u32) {
        let Some(knots) = &mut self.knots else { return self.queue.push_back(node) };
        let knot = knots.knot_of[node as usize];
        knots.pending.insert(knots.ranks[node as usize]);
        if !std::mem::replace(&mut knots.is_queued[knot], true) {
            self.queue.push_back(knot as u32);
        }
    }

    #[inline]
    pub fn take(&mut self) -> Option<u32> {
        match &mut self.knots {
            None => self.queue.pop_front(),
            Some(knots) => knots.take(&mut self.queue),
        }
    }
}

/// The strongly connected components of the links without tokens, those downstream first.
struct Knots {
    members: Lists<usize>,
    knot_of: Vec<usize>,
    /// For each knot. The one that is being swept counts too.
    is_queued: Vec<bool>,
    /// The position of each node among all members.
    ranks: Vec<usize>,
    pending: Marks,
    sweep: Option<Sweep>,
}

#[derive(Clone, Copy)]
struct Sweep {
    knot: usize,
    rank: usize,
    is_going_down: bool,
}

impl Knots {
    /// `None` if each node is alone in its knot, or all are in one. The plain queue is then faster.
    fn of(net: &Constraints) -> Outcome<Option<Self>> {
        let waiting = |link: &Link| (link.tokens == 0).then_some(link.to as usize);
        let (count, knot_of) =
            strong_components(net.nodes(), |node| net.links.of(node).iter().filter_map(waiting))?;
        if count == net.nodes() || count == 1 {
            return Ok(None);
        }
        let members = grouped((count, &knot_of), net.order.iter().copied())?;
        let (ranks, pending) = (ranks(members.all())?, Marks::new(net.nodes())?);
        let is_queued = filled(false, count)?;
        Ok(Some(Self { members, knot_of, is_queued, ranks, pending, sweep: None }))
    }

    fn take(&mut self, queue: &mut VecDeque<u32>) -> Option<u32> {
        loop {
            if let Some(sweep) = self.sweep {
                self.sweep = self.continued(sweep);
                if let Some(Sweep { rank, .. }) = self.sweep {
                    self.pending.remove(rank);
                    return Some(self.members.all()[rank] as u32);
                }
                self.is_queued[sweep.knot] = false;
            }
            let knot = queue.pop_front()? as usize;
            let rank = self.members.indices(knot).start;
            self.sweep = Some(Sweep { knot, rank, is_going_down: false });
        }
    }

    /// At the next pending node of its knot. Where there is none ahead, it turns round.
    fn continued(&self, Sweep { knot, rank, is_going_down }: Sweep) -> Option<Sweep> {
        [is_going_down, !is_going_down].into_iter().find_map(|is_going_down| {
            let rank = self.pending.nearest(rank, is_going_down)?;
            self.members.indices(knot).contains(&rank).then_some(Sweep {
                knot,
                rank,
                is_going_down,
            })
        })
    }
}
