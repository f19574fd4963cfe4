//! How fast any design can be.

use super::judge::conflict;
use super::piece::Piece;
use crate::Result;
use crate::base::memory::{collected, push};
use crate::graph::analysis::solution::Solution;
use crate::graph::weighted::pace::pace;
use crate::graph::{EventGraph, Fraction, Place};

/// A cycle time that no design beats, and a circuit that shows it.
pub struct Floor {
    pub cycle_time: Fraction,
    pub transitions: Vec<usize>,
}

/// That of the graph in which each place has as many tokens, and each capacity as much room, as any design gives it.
/// If it is above 0 and all knobs are monotone, some design reaches it. It is 0 if maximum times allow no other period,
/// and otherwise `None`.
pub fn floor(whole: &Piece) -> Result<Option<Floor>> {
    let (graph, mut roomy) = (&whole.graph, EventGraph::new());
    roomy.unit = graph.unit;
    graph.names().try_for_each(|name| roomy.add_transition(name).map(drop))?;
    let mut limits = Vec::new();
    for (index, place) in graph.places().enumerate() {
        let ends @ [from, to] = graph.records[index].ends().into();
        let Some((knob, sign)) = whole.knob_of(index) else {
            roomy.join(ends, &place)?;
            continue;
        };
        let knob = &whole.knobs[knob];
        if let Some(max_time) = place.max_time {
            push(&mut limits, ([to, from], Place::new("", "").with_time(-max_time)))?;
        }
        let tokens = match knob.room {
            Some((_, capacity)) if sign < 0 => capacity,
            _ if knob.is_capped => knob.most * knob.step,
            _ => continue,
        };
        roomy.join(ends, &Place { tokens, max_time: None, ..place })?;
    }
    let limited;
    let solution = if limits.is_empty() {
        roomy.solved()?
    } else {
        roomy.firing_order()?;
        limits.iter().try_for_each(|(ends, limit)| roomy.join(*ends, limit).map(drop))?;
        limited = Solution::of_arcs(&roomy)?;
        &limited
    };
    if conflict(solution).is_some() {
        let error = roomy.conflict(&roomy.periods_in(solution)?, None);
        return Err(error.within("whatever is chosen"));
    }
    if solution.limits.is_some() && roomy.periods_in(solution)?.greatest == Some(Fraction::ZERO) {
        return Ok(Some(Floor { cycle_time: Fraction::ZERO, transitions: Vec::new() }));
    }
    let mut slowest = (Fraction::ZERO, None);
    for part in &solution.parts {
        let first = solution.partition.part(&roomy, part.number).transitions[0];
        let time =
            part.cycle_time.scaled(whole.firings[first].into(), solution.firings[first].into())?;
        slowest = if time > slowest.0 { (time, Some(part.number)) } else { slowest };
    }
    let (cycle_time, Some(number)) = slowest else { return Ok(None) };
    let arcs = match solution.critical_pace(number) {
        Some(pace) => collected(pace.places.iter().copied())?,
        // Only with weights, where leaving places out changes what an iteration is.
        None => pace(solution.partition.part(&roomy, number))?.places,
    };
    Ok(Some(Floor { cycle_time, transitions: roomy.circuit(&arcs, None)?.transitions }))
}

/// With maximum times there may be no design, and the search needs an end.
///
/// Take the dates of a design, at its period. Where they have a gap of more than any time and the tokens of any place
/// that is not varied span, all later ones can come a period sooner, which only saves tokens. So the cheapest design
/// has no such gap, and no place holds more tokens than there are periods from its first date to its last.
pub fn bound_amounts(whole: &mut Piece, floor: Fraction) {
    let graph = &whole.graph;
    let times = graph
        .places()
        .map(|place| place.all_times().map(|time| time.to_f64().abs()).fold(0.0, f64::max));
    let tokens = graph.records.iter().map(|record| record.tokens);
    let tokens = tokens.chain(whole.knobs.iter().filter_map(|knob| Some(knob.room?.1))).max();
    let gap = times.fold(0.0, f64::max) / floor.to_f64() + tokens.unwrap_or(0) as f64 + 3.0;
    // At the period 0, tokens only keep a deadlock away.
    let most = if floor == Fraction::ZERO {
        1
    } else {
        (gap * (graph.transition_count() + 1) as f64) as i64
    };
    whole.knobs.iter_mut().for_each(|knob| knob.most = knob.most.min(most));
}
