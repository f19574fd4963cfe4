//! Looks for a slow circuit of a net, quickly and with no promise to find the slowest.
//!
//! A sweep goes through the nodes against their order, and each chooses the link that starts its
//! longest path so far. The choices close circuits, as the policies of Howard's method do. Floating
//! point only guides the choices: the ratio of a circuit is exact.
//!
//! A sweep reads memory in order, so on a large net it costs a tenth of a round of the exact search.
//! It also sees at once a circuit through a long chain without tokens, which that search would
//! approach only by many short ones.

use super::constraints::{Constraints, Link, NO_PLACE};
use crate::base::fault::Outcome;
use crate::base::memory::{collected, filled};
use crate::base::stop;
use crate::graph::fraction::Fraction;

/// A walk overwrites each successor that it passes with this bit and the node that it started at.
const WALKED: u32 = 1 << 31;

pub struct Scout<'a> {
    net: &'a Constraints,
    /// That of the last sweep.
    period: f64,
    /// How many sweeps in a row may gain little.
    patience: u32,
    lengths: Vec<f64>,
    /// The index of each node's chosen link, and where that leads until a walk has passed.
    choices: Vec<u32>,
    successors: Vec<u32>,
}

impl<'a> Scout<'a> {
    /// Each node of the net must have a link.
    pub fn new(net: &'a Constraints) -> Outcome<Self> {
        // The larger the net, the more sweeps a round of the exact search is worth: below 2¹¹ nodes, none.
        let patience = net.nodes().ilog2().saturating_sub(9) / 2;
        let nodes = if patience > 0 { net.nodes() } else { 0 };
        let (choices, successors) = (filled(0, nodes)?, filled(0, nodes)?);
        Ok(Self { net, period: 0.0, patience, lengths: filled(0.0, nodes)?, choices, successors })
    }

    /// The ratio and the places of a circuit above `floor`. It gives up when a few sweeps in a row
    /// have gained less than a hundredth.
    pub fn above(&mut self, mut floor: Fraction) -> Outcome<Option<(Fraction, Vec<usize>)>> {
        let (mut best, mut idle) = (None, 0);
        while idle < self.patience {
            let before = floor.to_f64();
            self.sweep(before)?;
            if let Some((ratio, start)) = self.slowest_circuit()?.filter(|found| found.0 > floor) {
                let places = self.circuit(start).filter(|link| link.place != NO_PLACE);
                best = Some((ratio, collected(places.map(|link| link.place as usize))?));
                floor = ratio;
            }
            idle = if floor.to_f64() - before > before.abs() / 100.0 { 0 } else { idle + 1 };
        }
        // It sees no path that turns back, so under limits it may never find anything.
        if best.is_none() && self.net.has_limits() {
            self.patience = self.patience.saturating_sub(1);
        }
        Ok(best)
    }

    fn sweep(&mut self, period: f64) -> Outcome<()> {
        // The lengths under a far longer period would outweigh all that follows.
        if 2.0 * period.abs() < std::mem::replace(&mut self.period, period).abs() {
            self.lengths.fill(0.0);
        }
        for &node in self.net.order.iter().rev() {
            stop::check_at(node)?;
            let (mut longest, mut choice) = (f64::MIN, 0);
            for (index, link) in self.net.links.numbered(node) {
                let lag = (link.time as i64) as f64 - period * link.tokens as f64;
                let length = self.lengths[link.to as usize] + lag;
                choice = std::hint::select_unpredictable(length > longest, index, choice);
                longest = longest.max(length);
            }
            (self.lengths[node], self.choices[node]) = (longest, choice as u32);
            self.successors[node] = self.net.links.all()[choice].to;
        }
        Ok(())
    }

    /// The greatest ratio among the circuits of chosen links, and a node on that circuit.
    fn slowest_circuit(&mut self) -> Outcome<Option<(Fraction, u32)>> {
        let mut slowest = None;
        for root in 0..self.net.nodes() as u32 {
            stop::check_at(root as usize)?;
            let mut node = root;
            while self.successors[node as usize] < WALKED {
                node = std::mem::replace(&mut self.successors[node as usize], WALKED | root);
            }
            if self.successors[node as usize] == WALKED | root {
                slowest = slowest.max(Link::ratio(self.circuit(node)).map(|ratio| (ratio, node)));
            }
        }
        Ok(slowest)
    }

    fn circuit(&self, start: u32) -> impl Iterator<Item = &'a Link> {
        let chosen = |node: u32| &self.net.links.all()[self.choices[node as usize] as usize];
        std::iter::successors(Some(chosen(start)), move |link| {
            (link.to != start).then(|| chosen(link.to))
        })
    }
}
