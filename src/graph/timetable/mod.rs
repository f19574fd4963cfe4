//! Dates that repeat with a period: the earliest ones, what given ones have to spare, and how they take a delay.

pub mod check;
pub mod delay;
mod lap;

use std::borrow::Cow;

use self::lap::Lap;
use crate::Result;
use crate::base::fault::Fault;
use crate::base::memory::{collected, filled, gathered};
use crate::base::stop;
use crate::base::walk::Lists;
use crate::error::attempt;
use crate::graph::EventGraph;
use crate::graph::fraction::{Fraction, product};
use crate::graph::ratio::chains::{Evidence, Pace};
use crate::graph::ratio::constraints::Constraints;
use crate::graph::ratio::search::{earliest, earliest_from};
use crate::graph::structure::paths::indices;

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
            if !graph.is_weighted() {
                let dates = gathered(earliest_by_parts(graph, in_ticks)?.chunks(1).map(in_units))?;
                return Ok(Timetable { period, dates, first_firings: filled(0, count)? });
            }
            let lap = Lap::new(graph)?;
            let all = earliest(&lap.net, in_ticks)?;
            let dates = gathered((0..count).map(|each| in_units(&all[lap.nodes_of(each)])))?;
            Ok(Timetable { period, dates, first_firings: lap.first_firings })
        })
    }
}

/// The earliest dates of a graph without weights, times the denominator of the period. One search over all parts would
/// go through those downstream again whenever a date upstream rises.
fn earliest_by_parts(graph: &EventGraph, period: Fraction) -> Result<Vec<i128>> {
    let (solution, mut dates) = (graph.solved()?, filled(0, graph.transition_count())?);
    let (partition, part_of) = (&solution.partition, &solution.partition.part_of);
    let entering = Lists::new(partition.count(), |add| {
        for (record, place) in graph.records.iter().zip(0u32..) {
            if part_of[record.from()] != part_of[record.to()] {
                add(part_of[record.to()], place);
            }
        }
        stop::check()
    })?;
    for number in (0..partition.count()).rev() {
        stop::check_at(number)?;
        for record in indices(entering.of(number)).map(|place| &graph.records[place]) {
            let terms = [
                dates[record.from()],
                product(record.time, period.denominator())?,
                -product(record.tokens.into(), period.numerator())?,
            ];
            let date = terms
                .into_iter()
                .try_fold(0, i128::checked_add)
                .filter(|&date| date < i128::MAX / 2);
            dates[record.to()] = dates[record.to()].max(date.ok_or(Fault::Overflow)?);
        }
        let part = partition.part(graph, number);
        let own = match solution.critical_pace(number) {
            _ if part.places().len() == 0 => continue,
            // The search for the least period has left just these dates.
            Some(Pace { spacing, evidence: Evidence::Potentials(own), .. })
                if *spacing == period && entering.of(number).is_empty() && part.has_limits() =>
            {
                Cow::Borrowed(own)
            }
            _ => {
                let starts = collected(part.transitions.iter().map(|&each| dates[each]))?;
                Cow::Owned(
                    earliest_from(&Constraints::of(part)?, period, &starts)?.unwrap_or_default(),
                )
            }
        };
        part.transitions.iter().zip(&*own).for_each(|(&each, &date)| dates[each] = date);
    }
    Ok(dates)
}
