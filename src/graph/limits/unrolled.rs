//! The dates of so many firings of each node of a net, whose links may also lead to earlier firings.
//!
//! They are the longest paths in the *unrolled* net, which has a node for each firing. If the net has a periodic
//! schedule, no link gains on that. So Dijkstra's search applies, in the order of how late each firing is against
//! the schedule, and costs a logarithm for each firing and link. A net that has no period is written out for Bellman
//! and Ford's search, which may find that there are no such dates.

use std::collections::BinaryHeap;

use crate::base::fault::{Fault, Outcome};
use crate::base::limit::graph_limit;
use crate::base::memory::{collected, filled, gathered};
use crate::base::stop;
use crate::base::walk::Lists;
use crate::graph::fraction::{Fraction, product};
use crate::graph::ratio::constraints::{Constraints, Link};
use crate::graph::ratio::search::{earliest, earliest_from};

/// The date of a firing that nothing bounds. Sums of times do not lift it above its half.
pub const UNBOUND: i128 = i128::MIN / 2;

/// The firing that a link with so many tokens leads to, if it is one of so many.
pub fn partner(firing: usize, tokens: i64, count: usize) -> Option<usize> {
    firing.checked_add_signed(isize::try_from(tokens).ok()?).filter(|&partner| partner < count)
}

/// A net that has a period, and a schedule for it.
pub struct Paced<'a> {
    net: &'a Constraints,
    period: Fraction,
    schedule: Vec<i128>,
}

impl<'a> Paced<'a> {
    pub fn new(net: &'a Constraints, period: Fraction) -> Outcome<Self> {
        Ok(Self { net, period, schedule: earliest(net, period)? })
    }

    /// How late a firing is against the schedule, times the denominator of the period.
    fn lateness(&self, node: usize, firing: usize, date: i128) -> Outcome<i128> {
        let planned =
            product(self.period.numerator(), firing as i128)?.checked_add(self.schedule[node]);
        let date = product(date, self.period.denominator())?;
        planned.and_then(|planned| date.checked_sub(planned)).ok_or(Fault::Overflow)
    }

    /// Raises each node's dates as little as the links ask.
    pub fn settle(&self, dates: &mut [Vec<i128>]) -> Outcome<()> {
        let mut latest = BinaryHeap::new();
        for (node, own) in dates.iter().enumerate() {
            for (firing, &date) in own.iter().enumerate().filter(|each| *each.1 != UNBOUND) {
                latest.try_reserve(1)?;
                latest.push((self.lateness(node, firing, date)?, node as u32, firing as u32));
            }
        }
        let mut steps = 0;
        while let Some((lateness, node, firing)) = latest.pop() {
            steps += 1;
            stop::check_at(steps)?;
            let (node, firing) = (node as usize, firing as usize);
            let date = dates[node][firing];
            if lateness < self.lateness(node, firing, date)? {
                continue;
            }
            for link in self.net.links.of(node) {
                let (own, date) = (&mut dates[link.to as usize], date + link.time);
                if let Some(next) =
                    partner(firing, link.tokens, own.len()).filter(|&next| own[next] < date)
                {
                    own[next] = date;
                    latest.try_reserve(1)?;
                    latest.push((
                        self.lateness(link.to as usize, next, date)?,
                        link.to,
                        next as u32,
                    ));
                }
            }
        }
        Ok(())
    }
}

/// [`Paced::settle`] for any net. False if no dates keep all its links.
pub fn settle_by_unrolling(net: &Constraints, dates: &mut [Vec<i128>]) -> Outcome<bool> {
    let (width, count) = (net.nodes(), dates.iter().map(Vec::len).max().unwrap_or(0));
    if count.saturating_mul(net.links.all().len()) > 2 * graph_limit() {
        return Err(Fault::GraphTooLarge);
    }
    let firings =
        || (0..count).flat_map(|firing| net.order.iter().map(move |&node| (node, firing)));
    let existing = || firings().filter(|&(node, firing)| firing < dates[node].len());
    let links = Lists::new(count * width, |add| {
        for (node, firing) in existing() {
            for link in net.links.of(node) {
                if let Some(next) = partner(firing, link.tokens, dates[link.to as usize].len()) {
                    let to = (next * width) as u32 + link.to;
                    add(firing * width + node, Link { to, tokens: 0, ..*link });
                }
            }
        }
        stop::check()
    })?;
    let order = collected(firings().map(|(node, firing)| firing * width + node))?;
    let mut starts = filled(UNBOUND, count * width)?;
    existing().for_each(|(node, firing)| starts[firing * width + node] = dates[node][firing]);
    let Ok(all) = earliest_from(&Constraints::new(links, order), Fraction::ZERO, &starts)? else {
        return Ok(false);
    };
    for (node, own) in dates.iter_mut().enumerate() {
        for (date, &found) in own.iter_mut().zip(all[node..].iter().step_by(width)) {
            *date = if found > UNBOUND / 2 { found } else { UNBOUND };
        }
    }
    Ok(true)
}

/// How often each node of a net can fire, if that is fewer than `most` times. The net must keep its firings in order.
pub fn firings_below(net: &Constraints, most: usize) -> Outcome<Option<usize>> {
    let is_possible = |count: usize| {
        settle_by_unrolling(net, &mut gathered((0..net.nodes()).map(|_| filled(0, count)))?)
    };
    let (mut possible, mut too_many) = (0, None);
    while too_many != Some(possible + 1) && possible < most {
        let count =
            too_many.map_or((2 * possible).clamp(1, most), |too_many| possible.midpoint(too_many));
        if is_possible(count)? {
            possible = count;
        } else {
            too_many = Some(count);
        }
    }
    Ok(too_many.map(|_| possible))
}
