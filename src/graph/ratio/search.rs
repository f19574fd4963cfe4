//! The greatest ratio of time to tokens over the circuits of a net, in exact integers.
//!
//! A period λ is at least that ratio exactly when no circuit has a positive lag, time − λ·tokens.
//! Each round looks for the longest paths under one λ, by Bellman and Ford's method. If they settle,
//! they are a schedule of that period, so no ratio is greater. If not, the tree of paths closes a
//! circuit, whose ratio is greater and becomes the next λ. So λ rises through ratios of circuits,
//! and ends at the greatest. Before each round a scout raises λ cheaply, so that few are needed.
//!
//! The arcs of maximum times have fewer than no tokens. A circuit of that kind has a lag that only grows with λ, so
//! the first one that a round meets ends the search.
//!
//! When a node's date rises, its subtree is taken apart, as Tarjan proposed. That spares the scans of
//! dates that will rise anyway, and shows a circuit the moment it closes. A round costs at worst
//! nodes × links, and in practice a few scans of each link. Unlike Howard's policy iteration, it does
//! not pay for a whole scan at each step along a long line.

use super::agenda::Agenda;
use super::constraints::{Constraints, Link, NO_PLACE};
use super::scout::Scout;
use crate::base::fault::Outcome;
use crate::base::memory::{collected, filled, push};
use crate::base::stop;
use crate::base::walk::Lists;
use crate::graph::fraction::{Fraction, product};

/// What lies above a given ratio. A circuit is a list of places, in their direction.
pub enum Above {
    Nothing,
    Greatest(Fraction, Vec<usize>),
    /// A circuit that no period from the given one upwards can serve, since it has no tokens, or fewer.
    Blocked(Vec<usize>),
}

pub fn greatest(net: &Constraints, floor: Fraction) -> Outcome<Above> {
    Search::new(net)?.greatest(floor)
}

/// The earliest dates from 0 on of a schedule, times the denominator of its period. No circuit may
/// have a greater ratio.
pub fn earliest(net: &Constraints, period: Fraction) -> Outcome<Vec<i128>> {
    let dates = earliest_from(net, period, &[])?;
    debug_assert!(dates.is_ok());
    Ok(dates.unwrap_or_default())
}

/// Likewise from these dates on, where they are given, or else a circuit that allows no such schedule.
pub fn earliest_from(
    net: &Constraints,
    period: Fraction,
    starts: &[i128],
) -> Outcome<Result<Vec<i128>, Vec<usize>>> {
    let mut search = Search::new(net)?;
    Ok(match search.round(period, starts)? {
        Above::Nothing => Ok(search.dates()?),
        Above::Greatest(_, circuit) | Above::Blocked(circuit) => Err(circuit),
    })
}

/// A circuit whose lengths add up to 0 or more. Each link has its length as its time, and no tokens.
pub fn circuit_from_zero_up(
    mut net: Lists<Link>,
    order: Vec<usize>,
) -> Outcome<Option<Vec<usize>>> {
    // No circuit has so many links, so their ones only break a tie.
    let factor = net.nodes() as i128 + 1;
    for link in net.all_mut() {
        link.time = product(link.time, factor)? + 1;
    }
    Ok(earliest_from(&Constraints::new(net, order), Fraction::ZERO, &[])?.err())
}

/// The depth of a node that has been taken out of its tree, and waits for its date to rise.
const LOOSE: u32 = u32::MAX;

/// Each tree of paths is kept as a linked list in preorder, so the subtree of a node is the deeper nodes
/// that follow it. All lists start and end at one spare node of depth 0.
#[derive(Clone, Copy, Default)]
struct Node {
    date: i128,
    previous: u32,
    next: u32,
    depth: u32,
    is_queued: bool,
}

pub struct Search<'a> {
    net: &'a Constraints,
    nodes: Vec<Node>,
    /// The node and the link that gave each node its date.
    parents: Vec<(u32, u32)>,
    agenda: Agenda,
    /// The links and nodes visited in this round.
    work: usize,
}

impl<'a> Search<'a> {
    pub fn new(net: &'a Constraints) -> Outcome<Self> {
        let (nodes, parents) =
            (filled(Node::default(), net.nodes() + 1)?, filled((0, 0), net.nodes())?);
        Ok(Self { net, nodes, parents, agenda: Agenda::new(net)?, work: 0 })
    }

    pub fn greatest(&mut self, floor: Fraction) -> Outcome<Above> {
        let (above, blocked) = self.climb(floor)?;
        Ok(blocked.map_or(above, Above::Blocked))
    }

    /// The slowest circuit that it has met, and the one that then blocks the way, if any does.
    pub fn climb(&mut self, floor: Fraction) -> Outcome<(Above, Option<Vec<usize>>)> {
        let (mut period, mut above, mut scout) = (floor, Above::Nothing, Scout::new(self.net)?);
        loop {
            if let Some((ratio, circuit)) = scout.above(period)? {
                (period, above) = (ratio, Above::Greatest(ratio, circuit));
            }
            match self.round(period, &[])? {
                Above::Nothing => return Ok((above, None)),
                Above::Blocked(circuit) => return Ok((above, Some(circuit))),
                Above::Greatest(ratio, circuit) => {
                    (period, above) = (ratio, Above::Greatest(ratio, circuit))
                }
            }
        }
    }

    /// Once the search has ended, a node's date in a schedule of the last period, times its denominator.
    pub fn date(&self, node: usize) -> i128 {
        self.nodes[node].date
    }

    pub fn dates(&self) -> Outcome<Vec<i128>> {
        collected((0..self.net.nodes()).map(|node| self.date(node)))
    }

    /// After its first circuit a round goes on for a while, and gives the best one that it meets.
    /// Otherwise a line of ever slower machines would take a round for each.
    fn round(&mut self, period: Fraction, starts: &[i128]) -> Outcome<Above> {
        let (net, spare) = (self.net, self.net.nodes() as u32);
        net.check_period(period)?;
        self.nodes.fill(Node { date: 0, previous: spare, next: spare, depth: 0, is_queued: true });
        self.nodes.iter_mut().zip(starts).for_each(|(node, &start)| node.date = start);
        self.agenda.fill(net);
        self.work = 0;
        let (mut best, mut enough, mut scans) = (Above::Nothing, usize::MAX, 0);
        while let Some(from) = self.agenda.take().filter(|_| self.work < enough) {
            scans += 1;
            stop::check_at(scans)?;
            self.nodes[from as usize].is_queued = false;
            for (index, link) in net.links.numbered(from as usize) {
                let Node { date, depth, .. } = self.nodes[from as usize];
                if depth == LOOSE {
                    break;
                }
                self.work += 1;
                let date = date + link.lag(period);
                if date <= self.nodes[link.to as usize].date {
                    continue;
                }
                if link.to != from && !self.loosen_below(link.to, from) {
                    self.attach(link.to, (from, index as u32), date);
                    continue;
                }
                enough = enough.min(self.work + (self.work / 4).max(2 * net.links.all().len()));
                let Some(ratio) = Link::ratio(self.circuit(from, link)) else {
                    return Ok(Above::Blocked(self.places_of(from, link)?));
                };
                if !matches!(best, Above::Greatest(known, _) if known >= ratio) {
                    best = Above::Greatest(ratio, self.places_of(from, link)?);
                }
            }
        }
        Ok(best)
    }

    /// Takes the subtree below `top` apart, and tells whether `sought` was in it.
    fn loosen_below(&mut self, top: u32, sought: u32) -> bool {
        let Node { next: mut node, depth, .. } = self.nodes[top as usize];
        let mut is_found = false;
        if depth == LOOSE || node as usize == self.net.nodes() {
            return false;
        }
        while self.nodes[node as usize].depth > depth {
            is_found |= node == sought;
            self.nodes[node as usize].depth = LOOSE;
            node = self.nodes[node as usize].next;
            self.work += 1;
        }
        self.link(top, node);
        is_found
    }

    /// Moves a node with nothing below it under a new parent.
    fn attach(&mut self, node: u32, (parent, link): (u32, u32), date: i128) {
        let Node { previous, next, depth, is_queued, .. } = self.nodes[node as usize];
        if depth != LOOSE {
            self.link(previous, next);
        }
        let Node { next, depth, .. } = self.nodes[parent as usize];
        self.nodes[node as usize] =
            Node { date, previous: parent, next, depth: depth + 1, is_queued: true };
        self.nodes[parent as usize].next = node;
        self.nodes[next as usize].previous = node;
        self.parents[node as usize] = (parent, link);
        if !is_queued {
            self.agenda.add(node);
        }
    }

    fn link(&mut self, first: u32, second: u32) {
        self.nodes[first as usize].next = second;
        self.nodes[second as usize].previous = first;
    }

    /// The circuit that this link closes, backwards.
    fn circuit(&self, from: u32, closing: &'a Link) -> impl Iterator<Item = &'a Link> {
        let steps = std::iter::successors(Some((from, closing)), move |&(node, _)| {
            let (parent, link) = self.parents[node as usize];
            (node != closing.to).then(|| (parent, &self.net.links.all()[link as usize]))
        });
        steps.map(|(_, link)| link)
    }

    fn places_of(&self, from: u32, closing: &'a Link) -> Outcome<Vec<usize>> {
        let mut places = Vec::new();
        for link in self.circuit(from, closing).filter(|link| link.place != NO_PLACE) {
            push(&mut places, link.place as usize)?;
        }
        places.reverse();
        Ok(places)
    }
}
