//! Spares the search designs that are the same but for a firing.
//!
//! Where all places round a transition vary, firing it turns one design into another of the same pace. If that saves
//! cost, no cheapest design has the tokens for it, and if it adds cost, none has those for undoing it. If the cost stays,
//! some cheapest design has fired it as often as it can. That comes to an end if a transition of a lower number feeds it.
//!
//! Only graphs with weights need this. Without, the rows of the circuits are the same for all those designs.

use std::cmp::Ordering;

use super::demand::{Clause, Row};
use super::piece::Piece;
use crate::base::fault::Outcome;
use crate::base::memory::{collected, filled, gathered, push};

#[derive(Clone, Default)]
struct Transition {
    is_fixed: bool,
    is_fed_from_below: bool,
    /// The knobs after it and before it, each with the steps of one firing.
    knobs: [Vec<(usize, i64)>; 2],
}

/// For each knob, the clauses whose first row is about it. Whatever the target, some cheapest design keeps them all.
pub fn settled(whole: &Piece) -> Outcome<Vec<Vec<Clause>>> {
    let (graph, mut clauses) = (&whole.graph, filled(Vec::new(), whole.knobs.len())?);
    if !graph.is_weighted() {
        return Ok(clauses);
    }
    let mut transitions = filled(Transition::default(), graph.transition_count())?;
    for (index, record) in graph.records.iter().enumerate() {
        let ((from, to), weights) = (record.ends(), [graph.produce(index), graph.consume(index)]);
        let knob = whole.knob_of(index).map(|(knob, _)| (knob, &whole.knobs[knob]));
        let knob = knob.filter(|(_, own)| own.is_monotone && own.least == 0);
        transitions[from].is_fixed |= graph.time(index).values.len() > 1;
        transitions[to].is_fed_from_below |= from < to;
        for (side, end) in [from, to].into_iter().enumerate() {
            match (weights[side].values, knob) {
                ([_], _) if from == to => {}
                ([weight], Some((knob, own))) => {
                    push(&mut transitions[end].knobs[side], (knob, weight / own.step))?
                }
                _ => transitions[end].is_fixed = true,
            }
        }
    }
    for Transition { knobs: [after, before], is_fed_from_below, .. } in
        transitions.iter().filter(|own| !own.is_fixed)
    {
        let cost = |knobs: &[(usize, i64)]| {
            let mut costs = knobs
                .iter()
                .map(|&(knob, steps)| i128::from(whole.knobs[knob].cost) * i128::from(steps));
            costs.try_fold(0, i128::checked_add)
        };
        let lacking = match cost(after).zip(cost(before)).map(|(after, before)| after.cmp(&before))
        {
            Some(Ordering::Greater) => after,
            Some(Ordering::Less) => before,
            Some(Ordering::Equal) if *is_fed_from_below => before,
            _ => continue,
        };
        let fewer = |&(knob, steps): &(usize, i64)| {
            collected([(knob, -1)]).map(|terms| Row { terms, least: (1 - steps).into() })
        };
        push(&mut clauses[lacking[0].0], gathered(lacking.iter().map(fewer))?)?;
    }
    Ok(clauses)
}
