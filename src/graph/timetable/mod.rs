//! Dates that repeat with a period: the earliest ones, what given ones have to spare, and how they take a delay.

pub mod check;
pub mod delay;
mod lap;

use self::lap::Lap;
use crate::Result;
use crate::base::memory::{collected, filled, gathered};
use crate::error::attempt;
use crate::graph::EventGraph;
use crate::graph::fraction::{Fraction, product};
use crate::graph::ratio::search::earliest;

/// Dates that can be repeated for ever.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Timetable {
    /// The one that was asked for. Otherwise the cycle time, or 0 if there is none or it is negative.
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
            self.timetable_at(self.cycle_time()?.unwrap_or_default().max(Fraction::ZERO))
        })
    }

    /// The earliest timetable, from the date 0 on, that has this period. It keeps all maximum times.
    ///
    /// # Errors
    ///
    /// [`Error::Model`](crate::Error::Model) if that is not one of the graph's [periods](Self::periods).
    pub fn timetable_at(&self, period: Fraction) -> Result<Timetable> {
        attempt("timetable", || {
            self.margin(period)?;
            let (graph, in_ticks) = (self.in_common_ticks()?, period.scaled(self.scale, 1)?);
            let (count, ticks) =
                (self.transition_count(), product(in_ticks.denominator(), self.scale)?);
            let in_units = |dates: &[i128]| {
                collected(dates.iter().map(|&date| Fraction::reduced(date, ticks)))
            };
            if let Some((part, known)) = graph.solved()?.schedule_of_all(graph, in_ticks) {
                let dates =
                    gathered((0..count).map(|each| in_units(&known[part.local(each)..][..1])))?;
                return Ok(Timetable { period, dates, first_firings: filled(0, count)? });
            }
            let lap = Lap::new(graph)?;
            let all = earliest(&lap.net, in_ticks)?;
            let dates = gathered((0..count).map(|each| in_units(&all[lap.nodes_of(each)])))?;
            Ok(Timetable { period, dates, first_firings: lap.first_firings })
        })
    }
}
