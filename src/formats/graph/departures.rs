//! Where the dates of a graph are not those of its matrix, since they never go back.

use crate::Result;
use crate::base::memory::filled;
use crate::base::stop;
use crate::graph::{EventGraph, Fraction};

/// The warning for simulated dates that are not those of x(k+1) = A ⊗ x(k), in a graph with one token in each place.
/// `is_given` tells the transitions that have dates of their own. One with no place before it counts only if the graph
/// `is_matrix`, and is otherwise an input.
pub fn from_recurrence(
    graph: &EventGraph,
    dates: &[Vec<Fraction>],
    is_given: impl Fn(usize) -> bool,
    is_matrix: bool,
) -> Result<Option<String>> {
    let is_plain = !graph.is_weighted() && !graph.has_maxima() && !graph.has_capacities();
    if !is_plain || graph.records().iter().any(|record| record.tokens != 1) {
        return Ok(None);
    }
    let mut is_fed = filled(false, dates.len())?;
    graph.records().iter().for_each(|record| is_fed[record.to()] = true);
    let goes_back = graph.places().any(|place| place.time.at(0) < Fraction::ZERO);
    // Without a negative time, only a row of ε can depart, and it does so at once.
    let firings =
        dates.iter().map(Vec::len).max().unwrap_or(0).min(if goes_back { usize::MAX } else { 2 });
    for firing in 1..firings {
        stop::check()?;
        let mut next = filled(None, dates.len())?;
        for (record, place) in graph.records().iter().zip(graph.places()) {
            let date = dates[record.from()].get(firing - 1).map(|&date| date + place.time.at(0));
            next[record.to()] = next[record.to()].max(date.transpose()?);
        }
        let departs = |&each: &usize| {
            let date = dates[each].get(firing).copied();
            date.is_some() && date != next[each] && !is_given(each) && (is_matrix || is_fed[each])
        };
        if let Some(each) = (0..dates.len()).find(departs) {
            return Ok(Some(format!(
                "the dates of a transition never go back, so firing {} of \"{}\" is at {}, where x(k+1) = A x(k) gives {}; \
                 the function orbit follows that recurrence",
                firing + 1,
                graph.name_of(each),
                graph.shown(dates[each][firing]),
                next[each].map_or("-inf".into(), |date| graph.shown(date).to_string()),
            )));
        }
    }
    Ok(None)
}

/// The warning for a timetable that is to have the cycle time as its period, if that is negative.
pub fn from_cycle_time(graph: &EventGraph) -> Option<String> {
    let time = graph.cycle_time().ok()?.filter(|&time| time < Fraction::ZERO)?;
    Some(format!(
        "the dates of a transition never go back, so the timetable has the period 0, though the cycle time is {}; the \
         function orbit follows x(k+1) = A x(k)",
        graph.shown(time)
    ))
}
