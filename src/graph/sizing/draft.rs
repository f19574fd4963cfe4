//! A first design in a few tries, however many knobs there are.

use super::demand::Target;
use super::piece::{Knob, Piece};
use super::trials::Trials;
use crate::Result;
use crate::base::fault::Outcome;
use crate::base::memory::{collected, gathered};
use crate::base::stop;
use crate::graph::Timetable;
use crate::graph::model::phases::Flow;

/// A timetable is made only if the ends of all places together fire no more often in an iteration.
const MOST_FIRINGS: u128 = 1 << 22;

/// Doubles all amounts until they meet the target. It then gives those that a timetable of that design uses, which
/// may be far less. Where times are 0 they can be too few, so the caller must try them.
pub fn draft(trials: &mut Trials, mut amounts: Vec<i64>) -> Result<Vec<i64>> {
    while trials.failure(&amounts)?.is_some() {
        let mut has_grown = false;
        for (amount, knob) in
            amounts.iter_mut().zip(&trials.piece.knobs).filter(|each| each.1.is_monotone)
        {
            has_grown |= *amount < knob.most;
            *amount = (2 * *amount + 1).min(knob.most);
        }
        if !has_grown {
            return Ok(amounts);
        }
    }
    let piece = &mut trials.piece;
    let ends = piece.graph.records.iter().flat_map(|record| [record.from(), record.to()]);
    if ends.map(|end| u128::from(piece.firings[end])).sum::<u128>() > MOST_FIRINGS {
        return Ok(amounts);
    }
    piece.set(&amounts);
    let timetable = match trials.target {
        Target::AtMost(period) => piece.graph.timetable_at(period),
        _ => piece.graph.timetable(),
    };
    let Some(timetable) = timetable.ok().filter(|own| own.period.numerator() > 0) else {
        return Ok(stop::check().map(|()| amounts)?);
    };
    Ok(gathered(piece.knobs.iter().zip(amounts).map(|(knob, amount)| match knob.is_monotone {
        true => used(piece, knob, &timetable).map(|used| used.clamp(knob.least, amount)),
        false => Ok(amount),
    }))?)
}

/// The least amount with which each firing finds its tokens ready at its date.
fn used(
    piece: &Piece,
    knob: &Knob,
    Timetable { period, dates, first_firings }: &Timetable,
) -> Outcome<i64> {
    stop::check()?;
    let (place, (from, to)) =
        (piece.graph.place_at(knob.place), piece.graph.records[knob.place].ends());
    let (given, taken) =
        (Flow::new(place.produce.as_slice())?, Flow::new(place.consume.as_slice())?);
    let (period, first) = (period.to_f64(), first_firings[from]);
    let ready = dates[from].iter().zip(first..);
    let mut ready =
        collected(ready.map(|(date, firing)| date.to_f64() + place.time.at(firing).to_f64()))?;
    // Tokens leave in order, so none is ready before those of earlier firings.
    let mut latest = ready.iter().copied().fold(f64::MIN, f64::max) - period;
    for date in &mut ready {
        latest = latest.max(*date);
        *date = latest;
    }
    let per_iteration = (given.of(first + ready.len() as u64) - given.of(first)) as f64;
    let lacking = dates[to].iter().zip(first_firings[to]..).map(|(date, firing)| {
        let date = date.to_f64() + 1e-9 * period;
        let iterations = ((date - ready[0]) / period).floor();
        let firings = ready.partition_point(|&own| own <= date - iterations * period) as u64;
        (taken.of(firing + 1) - given.of(first + firings)) as f64 - iterations * per_iteration
    });
    Ok((lacking.fold(0.0, f64::max) / knob.step as f64).ceil() as i64)
}
