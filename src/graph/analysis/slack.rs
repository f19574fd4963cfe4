//! How much the time of each place may grow before the cycle time does.
//!
//! The [waits](super::waits) round a circuit add up to what it can spare. So the slack of a place is the
//! least total wait of a circuit through it.

use super::circuits::find_cheapest;
use super::waits::{waits_from, waits_in};
use super::weighted_slack;
use crate::Result;
use crate::base::memory::{collected, filled};
use crate::error::attempt;
use crate::graph::EventGraph;
use crate::graph::fraction::{Fraction, product};
use crate::graph::ratio::chains::Evidence;
use crate::graph::ratio::constraints::Constraints;

impl EventGraph {
    /// For each place, how much its time may grow before the cycle time does. It is 0 on every
    /// critical circuit, and `None` for a place that is on no circuit. Nor may the time grow past what the maximum
    /// times allow at that period. Where those leave no common period, each component counts with its own pace.
    ///
    /// On a large, well-knit graph this takes far longer than [`Self::analyze`].
    pub fn slack(&self) -> Result<Vec<Option<Fraction>>> {
        attempt("slack", || {
            let graph = self.in_common_ticks()?;
            let solution = graph.solution()?;
            let (mut slack, mut waits) =
                (filled(None, graph.place_count())?, filled(None, graph.arc_bound())?);
            let slowest = graph
                .periods_in(solution)?
                .least
                .is_none()
                .then(|| solution.slowest_upstream(graph))
                .transpose()?;
            for (index, (number, part)) in solution.partition.with_circuits(graph).enumerate() {
                let own_pace =
                    slowest.as_ref().map(|slowest| solution.parts[slowest[index]].cycle_time);
                let firings = solution.firings[part.transitions[0]];
                let spacing = own_pace
                    .or(solution.cycle_time)
                    .unwrap_or_default()
                    .scaled(graph.scale, firings.into())?;
                if part.is_weighted() {
                    weighted_slack::find(part, spacing, &mut slack)?;
                    continue;
                }
                let arcs = match solution.critical_pace(number).map(|pace| &pace.evidence) {
                    Some(Evidence::Potentials(dates)) => {
                        collected(waits_from(part, spacing, dates))?
                    }
                    _ => waits_in(&Constraints::of(part)?, spacing)?,
                };
                find_cheapest(part.size(), &arcs, &mut waits)?;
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
