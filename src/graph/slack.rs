//! How much the time of each place may grow before the cycle time does.
//!
//! In a periodic schedule, let the *wait* of a link be the time that its tokens spend beyond their
//! holding time. Round a circuit the waits add up to λ·tokens − time, which is what that circuit can
//! spare. So the slack of a place is the least total wait of a circuit through it. In an expansion a
//! circuit can pass one place several times, and must share its wait among them.

use super::EventGraph;
use super::balance::rhythms;
use super::circuits::{Arc, find_cheapest};
use super::expansion::Expansion;
use super::fraction::{Fraction, narrowed, product};
use super::net::{Link, Net};
use super::part::Part;
use super::ratio::{Above, earliest, greatest};
use super::run::opening;
use super::work::{Work, attempt};
use crate::Result;
use crate::base::fault::Outcome;
use crate::base::memory::{collected, filled};
use crate::base::walk::Lists;

impl EventGraph {
    /// For each place, how much its time may grow before the cycle time does. It is 0 on every
    /// critical circuit, and `None` for a place that is on no circuit.
    ///
    /// On a large, well-knit graph this takes far longer than [`Self::analyze`].
    pub fn slack(&self) -> Result<Vec<Option<Fraction>>> {
        attempt("slack", || {
            let (analysis, partition) = self.analysis()?;
            let (mut slack, mut waits) =
                (filled(None, self.place_count())?, filled(None, self.place_count())?);
            for (_, part) in partition.with_circuits() {
                let firings = analysis.firings_per_iteration[part.transitions[0]];
                let spacing =
                    analysis.cycle_time.unwrap_or_default().scaled(self.scale, firings.into())?;
                if part.is_weighted() {
                    weighted(part, spacing, &mut slack)?;
                    continue;
                }
                find_cheapest(part.size(), waits_in(&Net::of(part)?, spacing)?, &mut waits)?;
                let ticks = product(spacing.denominator(), self.scale)?;
                for (place, _) in part.places() {
                    slack[place] = waits[place].map(|wait| Fraction::reduced(wait, ticks));
                }
            }
            Ok(slack)
        })
    }
}

/// Each link, with its wait times the denominator of the period.
fn waits_in(net: &Net, period: Fraction) -> Outcome<Vec<Arc>> {
    let dates = earliest(net, period)?;
    let links =
        (0..net.nodes()).flat_map(|from| net.links.of(from).iter().map(move |link| (from, link)));
    collected(links.map(|(from, link)| Arc {
        ends: [from as u32, link.to],
        place: link.place,
        cost: dates[link.to as usize] - dates[from] - link.lag(period),
    }))
}

/// The slack of a place is the inverse of the greatest ratio of passages through it to waits. So each
/// place takes a search of a net in which those stand for time and tokens.
fn weighted(part: Part<'_>, spacing: Fraction, slack: &mut [Option<Fraction>]) -> Work<()> {
    let (rhythms, opening) = (rhythms(part)?, opening(part)?);
    let period = spacing.scaled(rhythms[0].firings().into(), 1)?;
    let net = Expansion::exact(part, &rhythms, &opening)?.net(|time| time)?;
    let (waits, ticks) =
        (waits_in(&net, period)?, product(period.denominator(), part.graph.scale)?);
    for (place, _) in part.places() {
        let links = Lists::new(net.nodes(), |add| {
            waits.iter().try_for_each(|&Arc { ends: [from, to], place: own, cost }| {
                let time = (own as usize == place).into();
                add(from as usize, Link { to, place: own, tokens: narrowed(cost)?, time });
                Ok(())
            })
        })?;
        let passages = Net::new(links, collected(net.order.iter().copied())?);
        slack[place] = match greatest(&passages, Fraction::ZERO)? {
            Above::Nothing => None,
            Above::Blocked(_) => Some(Fraction::ZERO),
            Above::Greatest(ratio, _) => {
                ratio.inverse().map(|wait| wait.scaled(1, ticks)).transpose()?
            }
        };
    }
    Ok(())
}
