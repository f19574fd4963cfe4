//! What the holds of a routing imply: how long they take, in which order they come, and when their work stands still.

use std::sync::Arc as Shared;

use super::routing::{Hold, Routing};
use super::service::Service;
use crate::Result;
use crate::base::fault::Outcome;
use crate::base::memory::{collected, filled, gathered};
use crate::base::sort;
use crate::base::walk::ranks;
use crate::control::plant::shifts::Shifts;
use crate::graph::structure::paths::reached;

impl Routing<'_> {
    /// Finds each [`Hold::least`], from the longest path without tokens between its take and its release.
    pub fn measure_holds(&mut self) -> Result<()> {
        let ranks = ranks(&self.order)?;
        let mut waits = collected(self.arcs.iter().filter(|arc| arc.tokens == 0))?;
        sort::by_key(&mut waits, |arc| ranks[arc.from])?;
        self.holds = gathered(self.holds.iter().map(|&hold| {
            let (mut longest, mut is_moving) = (filled(None, self.width())?, true);
            longest[hold.take] = Some(hold.recovery);
            while std::mem::take(&mut is_moving) {
                for arc in &waits {
                    let time = longest[arc.from].map(|time: i64| time.saturating_add(arc.time));
                    is_moving |= time > longest[arc.to];
                    longest[arc.to] = longest[arc.to].max(time);
                }
            }
            let [take, release] = [hold.take, hold.release].map(|each| self.name(each));
            longest[hold.release].map_or_else(
                || Err(self.flaw(format_args!("a path without tokens must lead from the take \"{take}\" to its release \"{release}\", or else a job could give back what it has not taken"))),
                |least| Ok(Hold { least, ..hold }),
            )
        }))?;
        Ok(())
    }

    /// Refuses two holds of one resource unless one comes after the other.
    pub fn order_visits(&self) -> Result<()> {
        if !self.comes_back {
            return Ok(());
        }
        let after = gathered(
            self.holds.iter().map(|own| reached(self.width(), self.pairs(0), [own.release])),
        )?;
        for (first, (hold, used)) in self.holds.iter().zip(&self.process.uses).enumerate() {
            let clashes = |(second, other): (usize, &Hold)| {
                other.resource == hold.resource
                    && !after[first][other.take]
                    && !after[second][hold.take]
            };
            if self.holds.iter().enumerate().take(first).any(clashes) {
                return Err(self
                    .flaw(format_args!("it takes \"{}\" twice, and neither turn comes after the other", used.resource))
                    .advising("join the release of one to the take of the other by a place without tokens"));
            }
        }
        Ok(())
    }

    pub fn add_shifts(&mut self, services: &[Service]) -> Outcome<()> {
        let of = |hold: &Hold| {
            services[hold.resource].shifts.clone().map(|own| (own, services[hold.resource].pauses))
        };
        self.shifts = collected(self.holds.iter().map(of))?;
        self.paced = self.hours_of_arcs(|pauses| pauses)?;
        Ok(())
    }

    /// For each arc, whether it lies between the take and the release of a hold.
    pub fn arcs_within(&self, hold: &Hold) -> Outcome<Vec<bool>> {
        let arcs = self
            .arcs
            .iter()
            .map(|arc| (arc, arc.tokens == 0 && arc.time >= 0 && !self.limits.contains(arc)));
        let waits = arcs.clone().filter(|each| each.1).map(|(arc, _)| (arc.from, arc.to));
        let after = reached(self.width(), waits.clone(), [hold.take])?;
        let before = reached(self.width(), waits.map(|(from, to)| (to, from)), [hold.release])?;
        collected(arcs.map(|(arc, waits)| waits && after[arc.from] && before[arc.to]))
    }

    /// For each arc, the hours that all resources round it have in common. It is empty if none has any. Only those
    /// resources count that pass the test, which is told whether they pause.
    pub fn hours_of_arcs(&self, counts: fn(bool) -> bool) -> Outcome<Vec<Option<Shared<Shifts>>>> {
        let mut all = Vec::new();
        for (hold, shifts) in self.holds.iter().zip(&self.shifts) {
            let Some((shifts, _)) = shifts.as_ref().filter(|own| counts(own.1)) else { continue };
            all =
                if all.is_empty() { filled(None::<Shared<Shifts>>, self.arcs.len())? } else { all };
            for (own, _) in all.iter_mut().zip(self.arcs_within(hold)?).filter(|each| each.1) {
                *own = Some(match own.take().filter(|own| own != shifts) {
                    Some(other) => Shared::new(other.combined(shifts, false)?),
                    None => shifts.clone(),
                });
            }
        }
        Ok(all)
    }

    /// About the most that hours which repeat can add to the time of a job.
    pub fn closed_time(&self) -> i64 {
        let periods = self.shifts.iter().flatten().filter_map(|own| own.0.every);
        let paced = self.arcs.iter().zip(&self.paced).filter_map(|(arc, shifts)| {
            let shifts = shifts.as_ref()?;
            Some(((arc.time as f64 / shifts.share()) as i64).saturating_add(shifts.every?))
        });
        periods.chain(paced).fold(0, i64::saturating_add)
    }
}
