//! How much the time of each place may grow before the cycle time does.
//!
//! The [waits](super::waits) round a circuit add up to what it can spare. So the slack of a place is the
//! least total wait of a circuit through it. In an expansion a circuit can pass one place several times,
//! and must share its wait among them.

use super::circuits::{Arc, find_cheapest};
use super::waits::{Unfolded, waits_from, waits_in};
use crate::Result;
use crate::base::memory::{collected, filled};
use crate::base::walk::Lists;
use crate::error::attempt;
use crate::graph::EventGraph;
use crate::graph::fraction::{Fraction, narrowed, product};
use crate::graph::ratio::constraints::{Constraints, Link};
use crate::graph::ratio::search::{Above, greatest};
use crate::graph::structure::components::Part;

impl EventGraph {
    /// For each place, how much its time may grow before the cycle time does. It is 0 on every
    /// critical circuit, and `None` for a place that is on no circuit.
    ///
    /// On a large, well-knit graph this takes far longer than [`Self::analyze`].
    pub fn slack(&self) -> Result<Vec<Option<Fraction>>> {
        attempt("slack", || {
            let graph = self.with_rooms()?;
            let solution = graph.solution()?;
            let (mut slack, mut waits) =
                (filled(None, graph.place_count())?, filled(None, graph.place_count())?);
            for (number, part) in solution.partition.with_circuits(graph) {
                let firings = solution.firings[part.transitions[0]];
                let spacing =
                    solution.cycle_time.unwrap_or_default().scaled(graph.scale, firings.into())?;
                if part.is_weighted() {
                    weighted(part, spacing, &mut slack)?;
                    continue;
                }
                let arcs = match solution
                    .critical_pace(number)
                    .and_then(|pace| pace.potentials.as_ref())
                {
                    Some(potentials) => collected(waits_from(part, spacing, potentials))?,
                    None => waits_in(&Constraints::of(part)?, spacing)?,
                };
                find_cheapest(part.size(), arcs, &mut waits)?;
                let ticks = product(spacing.denominator(), graph.scale)?;
                for (place, _) in part.places() {
                    slack[place] = waits[place].map(|wait| Fraction::reduced(wait, ticks));
                }
            }
            slack.truncate(self.place_count());
            Ok(slack)
        })
    }
}

/// The slack of a place is the inverse of the greatest ratio of passages through it to waits. So each
/// place takes a search of a net in which those stand for time and tokens.
fn weighted(part: Part<'_>, spacing: Fraction, slack: &mut [Option<Fraction>]) -> Result<()> {
    let Unfolded { net, period } = Unfolded::new(part, spacing)?;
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
        let passages = Constraints::new(links, collected(net.order.iter().copied())?);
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
