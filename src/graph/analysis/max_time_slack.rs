//! How far each maximum time may shrink before no period is left.
//!
//! At one period λ, that is the least [wait](super::waits) of a circuit through its arc. Each circuit's wait is a
//! line, λ·tokens − time, so the least of them is concave in λ, and its peak among the periods is sought. A rising line
//! and a falling one hold the peak between them. The circuit that is least where they cross replaces one, until it is
//! no lower than they are.
//!
//! Each period that is tried costs as much as the slack, and serves all maxima of a block. Most peaks lie at an end
//! of the periods, or are flat.

use super::circuits::find_cheapest;
use super::waits::waits_in;
use crate::Result;
use crate::base::fault::Outcome;
use crate::base::memory::{collected, filled, push};
use crate::base::stop;
use crate::base::walk::Lists;
use crate::error::attempt;
use crate::graph::EventGraph;
use crate::graph::fraction::{Fraction, product};
use crate::graph::ratio::constraints::{Constraints, Link};
use crate::graph::structure::blocks::blocks;

impl EventGraph {
    /// For each place, how far its `max_time` may shrink before no period is left. It is `None` for a place that has
    /// no maximum, and for all if there is no common period.
    pub fn max_time_slack(&self) -> Result<Vec<Option<Fraction>>> {
        attempt("slack", || {
            let (mut slack, periods) = (filled(None, self.place_count())?, self.periods()?);
            let Some(least) = periods.least.filter(|_| self.has_maxima()) else { return Ok(slack) };
            let graph = self.with_rooms()?;
            let least = least.scaled(graph.scale, 1)?;
            let greatest = periods.greatest.map(|most| most.scaled(graph.scale, 1)).transpose()?;
            for (_, part) in graph.solved()?.partition.with_circuits(graph) {
                let arcs = collected(part.arcs())?;
                let ends = collected(arcs.iter().map(|(_, ends)| ends.map(|node| node as u32)))?;
                for block in blocks(part.size(), &ends)? {
                    let place_of =
                        |link: usize| arcs[block.arcs[link].0].0.checked_sub(graph.place_count());
                    let maxima =
                        collected((0..block.arcs.len()).filter(|&link| place_of(link).is_some()))?;
                    if maxima.is_empty() {
                        continue;
                    }
                    let links = Lists::new(block.nodes, |add| {
                        for (link, &(index, [from, to])) in block.arcs.iter().enumerate() {
                            let record = graph.arc(arcs[index].0);
                            add(from, Link::new(to, link, record.tokens, record.time));
                        }
                        stop::check()
                    })?;
                    let net = Constraints::new(links, collected(0..block.nodes)?);
                    for (link, peak) in peaks(&net, &maxima, least, greatest)? {
                        slack[place_of(link).unwrap_or(0)] = Some(peak.scaled(1, graph.scale)?);
                    }
                }
            }
            Ok(slack)
        })
    }
}

/// The wait of a circuit at one period, and its tokens.
#[derive(Clone, Copy)]
struct Line {
    period: Fraction,
    wait: Fraction,
    slope: i128,
}

impl Line {
    fn at(self, period: Fraction) -> Result<Fraction> {
        self.wait + (period - self.period)?.scaled(self.slope, 1)?
    }

    fn crossing(self, falling: Self) -> Result<Fraction> {
        let gap = (falling.at(self.period)? - self.wait)?;
        self.period + gap.scaled(1, self.slope - falling.slope)?
    }
}

/// For each link, the line of the circuit through it that waits the least, just beyond a period on this side of it.
/// That is so near that the wait there tells both the wait at the period and the tokens.
fn lines(net: &Constraints, period: Fraction, side: i128) -> Outcome<impl Fn(usize) -> Line> {
    let tokens: i128 = net.links.all().iter().map(|link| i128::from(link.tokens).abs()).sum();
    let parts = 2 * tokens + 1;
    let denominator = product(period.denominator(), parts)?;
    let beyond = Fraction::reduced(product(period.numerator(), parts)? + side, denominator);
    let mut waits = filled(None, net.links.all().len())?;
    find_cheapest(net.nodes(), &waits_in(net, beyond)?, &mut waits)?;
    let factor = denominator / beyond.denominator();
    for wait in waits.iter_mut().flatten() {
        *wait = product(*wait, factor)?;
    }
    Ok(move |link: usize| {
        let both = waits[link].unwrap_or(0);
        let wait = (both + tokens).div_euclid(parts);
        Line {
            period,
            wait: Fraction::reduced(wait, period.denominator()),
            slope: (both - wait * parts) * side,
        }
    })
}

/// For each of these links, the most that its circuits all wait at some period.
fn peaks(
    net: &Constraints,
    links: &[usize],
    least: Fraction,
    greatest: Option<Fraction>,
) -> Result<Vec<(usize, Fraction)>> {
    // No two lines cross beyond this.
    let far = (least + Fraction::reduced(product(net.longest_time()?, 2)? + 1, 1))?;
    let greatest = greatest.unwrap_or(far);
    let at_least = lines(net, least, i128::from(least < greatest))?;
    let (mut found, mut open) = (Vec::new(), Vec::new());
    let rises = |link: &usize| at_least(*link).slope > 0;
    for &link in links.iter().filter(|link| !rises(link)) {
        push(&mut found, (link, at_least(link).wait))?;
    }
    if found.len() < links.len() {
        let at_greatest = lines(net, greatest, -1)?;
        for &link in links.iter().filter(|link| rises(link)) {
            match at_greatest(link) {
                falling if falling.slope < 0 => push(&mut open, (link, at_least(link), falling))?,
                line => push(&mut found, (link, line.wait))?,
            }
        }
    }
    while let Some(&(_, rising, falling)) = open.last() {
        let period = rising.crossing(falling)?;
        let at_period = lines(net, period, 1)?;
        for (link, rising, falling) in std::mem::take(&mut open) {
            let line = at_period(link);
            let is_peak = line.wait == rising.at(period)? && line.wait == falling.at(period)?;
            match line.slope {
                _ if line.slope == 0 || is_peak => push(&mut found, (link, line.wait))?,
                1.. if period > rising.period => push(&mut open, (link, line, falling))?,
                ..=0 if period < falling.period => push(&mut open, (link, rising, line))?,
                _ => push(&mut open, (link, rising, falling))?,
            }
        }
    }
    Ok(found)
}
