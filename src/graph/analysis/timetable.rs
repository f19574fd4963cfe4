//! Dates that repeat with the cycle time.

use crate::Result;
use crate::base::memory::{collected, gathered};
use crate::error::attempt;
use crate::graph::EventGraph;
use crate::graph::fraction::{Fraction, product};
use crate::graph::ratio::search::earliest;
use crate::graph::simulation::run::opening;
use crate::graph::structure::balance::rhythms;
use crate::graph::structure::components::Partition;
use crate::graph::weighted::expansion::Expansion;

/// Dates that can be repeated for ever at the pace of the cycle time.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Timetable {
    /// The cycle time, or 0 if there is none or it is negative.
    pub period: Fraction,
    /// For each transition, the dates of its firings in one iteration. Without weights there is one.
    pub dates: Vec<Vec<Fraction>>,
    /// For each transition, the number from 0 of the firing that has its first date. It is 0 unless
    /// the graph has phases that come only once: the timetable starts when they are over.
    pub first_firings: Vec<u64>,
}

impl EventGraph {
    /// The earliest timetable, from the date 0 on, that has the cycle time as its period.
    pub fn timetable(&self) -> Result<Timetable> {
        attempt("timetable", || {
            let period = self.cycle_time()?.unwrap_or_default().max(Fraction::ZERO);
            let graph = self.in_common_ticks()?;
            let (partition, in_ticks) = (Partition::whole(graph)?, period.scaled(self.scale, 1)?);
            let whole = partition.part(graph, 0);
            let first_firings = opening(whole)?;
            let expansion = Expansion::exact(whole, &rhythms(whole)?, &first_firings)?;
            let all = earliest(&expansion.net(|time| time)?, in_ticks)?;
            let ticks = product(in_ticks.denominator(), self.scale)?;
            let dates = gathered((0..self.transition_count()).map(|transition| {
                let own = &all[expansion.nodes_of(transition)];
                collected(own.iter().map(|&date| Fraction::reduced(date, ticks)))
            }))?;
            Ok(Timetable { period, dates, first_firings })
        })
    }
}
