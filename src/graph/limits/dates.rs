//! The earliest and the latest dates of a graph with limits.
//!
//! A limit can hold back a firing upstream, or an earlier one, so no token game finds these. They are settled part by
//! part, since a maximum ties the two ends of its place into one. The latest dates are the earliest ones of the graph
//! turned round, with their signs changed.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::mem::take;

use super::unrolled::{Paced, UNBOUND, partner, settle_by_unrolling};
use crate::base::fault::Outcome;
use crate::base::memory::{collected, filled};
use crate::base::stop;
use crate::base::walk::Lists;
use crate::graph::EventGraph;
use crate::graph::fraction::Fraction;
use crate::graph::ratio::constraints::{Constraints, Link};
use crate::graph::structure::components::Partition;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Direction {
    Forwards,
    Backwards,
}

impl Direction {
    fn turn(self, from: usize, link: Link) -> (usize, Link) {
        match self {
            Self::Forwards => (from, link),
            Self::Backwards => {
                (link.to as usize, Link { to: from as u32, tokens: -link.tokens, ..link })
            }
        }
    }

    fn net(self, net: Constraints) -> Outcome<Constraints> {
        if self == Self::Forwards {
            return Ok(net);
        }
        let links = Lists::new(net.nodes(), |add| {
            net.all_links()
                .map(|(from, &link)| self.turn(from, link))
                .for_each(|(from, link)| add(from, link));
            stop::check()
        })?;
        Ok(Constraints::new(links, collected(net.order.iter().rev().copied())?))
    }
}

/// Lowers each count of firings to what the others bring about. Nor does a part enter a place that it could not
/// leave in time. A maximum on a place with tokens only holds among the firings that happen.
pub fn cut_short(graph: &EventGraph, counts: &mut [usize]) -> Outcome<()> {
    let after = Lists::new(counts.len(), |add| {
        for arc in graph.arcs().filter(|arc| arc.tokens >= 0) {
            add(arc.from(), (arc.to(), usize::try_from(arc.tokens).unwrap_or(usize::MAX)));
        }
        stop::check()
    })?;
    let mut fewest = BinaryHeap::from(collected(counts.iter().copied().zip(0..).map(Reverse))?);
    while let Some(Reverse((count, transition))) = fewest.pop() {
        stop::check_at(transition)?;
        for &(next, tokens) in after.of(transition) {
            if count.saturating_add(tokens) < counts[next] {
                counts[next] = count + tokens;
                fewest.try_reserve(1)?;
                fewest.push(Reverse((counts[next], next)));
            }
        }
    }
    Ok(())
}

/// Raises the dates of each transition as little as the graph asks. False if no dates keep all limits. `period_of`
/// gives a period of the part with this number, in ticks, if it has one.
pub fn settle(
    graph: &EventGraph,
    (partition, period_of): (&Partition, &dyn Fn(usize) -> Outcome<Option<Fraction>>),
    direction: Direction,
    dates: &mut [Vec<i128>],
) -> Outcome<bool> {
    let part_of = &partition.part_of;
    let onward = Lists::new(dates.len(), |add| {
        for record in
            graph.records.iter().filter(|record| part_of[record.from()] != part_of[record.to()])
        {
            let (from, link) = direction
                .turn(record.from(), Link::new(record.to(), 0, record.tokens, record.time));
            add(from, link);
        }
        stop::check()
    })?;
    for step in 0..partition.count() {
        let number =
            if direction == Direction::Forwards { partition.count() - 1 - step } else { step };
        let part = partition.part(graph, number);
        let net = direction.net(Constraints::of(part)?.in_order()?)?;
        let mut own = collected(part.transitions.iter().map(|&each| take(&mut dates[each])))?;
        match period_of(number)? {
            Some(period) if direction == Direction::Forwards => {
                Paced::new(&net, period)?.settle(&mut own)?
            }
            Some(period) => Paced::new(&net, period.scaled(-1, 1)?)?.settle(&mut own)?,
            None if settle_by_unrolling(&net, &mut own)? => {}
            None => return Ok(false),
        }
        for (&transition, own) in part.transitions.iter().zip(own) {
            for link in onward.of(transition) {
                stop::check()?;
                let next = &mut dates[link.to as usize];
                for (firing, &date) in own.iter().enumerate().filter(|each| *each.1 != UNBOUND) {
                    if let Some(partner) = partner(firing, link.tokens, next.len()) {
                        next[partner] = next[partner].max(date + link.time);
                    }
                }
            }
            dates[transition] = own;
        }
    }
    Ok(true)
}

/// The bounds on the first firings of a transition: the start, and the dates that it is given.
pub fn from_start(count: usize, start: i128, given: &[i128]) -> Outcome<Vec<i128>> {
    let mut bounds = filled(UNBOUND, count)?;
    bounds.iter_mut().take(1).for_each(|first| *first = start);
    bounds.iter_mut().zip(given).for_each(|(bound, &date)| *bound = date);
    Ok(bounds)
}
