//! The exact pace of a part whose times are too fine for a common tick, such as a hundred of the form 3600/n.
//!
//! A *stand-in* for the part keeps some times, and rounds the others up to a tick that suits those. No circuit is
//! faster in it. So if no time of its critical circuits was rounded, those are the critical circuits of the part,
//! and have the same ratio. Otherwise their times are kept too, in the next stand-in.
//!
//! The tick has some 60 bits, so the first stand-in nearly always shows the right circuits, and the second proves it.

use crate::Result;
use crate::base::fault::{Fault, Outcome};
use crate::base::memory::{collected, filled};
use crate::graph::EventGraph;
use crate::graph::fraction::lcm;
use crate::graph::model::place::Place;
use crate::graph::structure::components::Part;

/// The ticks of the longest time, unless the times that are kept need more.
const FINEST: i128 = 1 << 60;

/// A stand-in whose `critical_places` are all exact. It has the part's own numbers for transitions and places.
pub fn stand_in(
    part: Part<'_>,
    critical_places: impl Fn(&EventGraph) -> Result<Vec<usize>>,
) -> Result<EventGraph> {
    let places = collected(part.places().map(|(place, ends)| (part.graph.place_at(place), ends)))?;
    let mut is_kept = filled(false, places.len())?;
    loop {
        let scale = scale_for(places.iter().map(|each| &each.0).zip(&is_kept))?;
        let mut graph = EventGraph { scale, ..EventGraph::new() };
        for &transition in part.transitions {
            graph.add_transition(part.graph.name_of(transition))?;
        }
        for (place, ends) in &places {
            let time = place.time.map(|time| time.rounded_up(scale))?;
            graph.join(*ends, &Place { time, ..place.clone() })?;
        }
        if !graph.has_tick() {
            return Err(Fault::Overflow.into());
        }
        let critical = critical_places(&graph)?;
        if critical.iter().all(|&place| graph.place_at(place).time == places[place].0.time) {
            return Ok(graph);
        }
        critical.into_iter().for_each(|place| is_kept[place] = true);
    }
}

/// The ticks to the unit: a multiple of the denominators that are kept.
fn scale_for<'a>(places: impl Iterator<Item = (&'a Place<'a>, &'a bool)>) -> Outcome<i128> {
    let (mut scale, mut longest) = (1, 1);
    for (place, &is_kept) in places {
        for time in place.time.as_slice().values {
            longest = longest.max(time.numerator().abs() / time.denominator() + 1);
            scale = if is_kept { lcm(scale, time.denominator())? } else { scale };
        }
    }
    Ok(scale * (FINEST / longest / scale).max(1))
}
