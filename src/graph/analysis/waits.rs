//! In a periodic schedule, the *wait* of a link is the time that its tokens spend beyond their holding time.
//!
//! No wait is negative. Round a circuit they add up to λ·tokens − time, which is what that circuit can
//! spare, whichever schedule of the period λ is taken. Each is given times the denominator of λ.

use super::hubs::Arc;
use crate::Result;
use crate::base::fault::Outcome;
use crate::base::memory::collected;
use crate::graph::fraction::Fraction;
use crate::graph::ratio::constraints::Constraints;
use crate::graph::ratio::search::earliest;
use crate::graph::simulation::run::opening;
use crate::graph::structure::balance::rhythms;
use crate::graph::structure::components::Part;
use crate::graph::weighted::expansion::Expansion;

/// Those of any net, from its earliest schedule.
pub fn waits_in(net: &Constraints, period: Fraction) -> Outcome<Vec<Arc>> {
    let dates = earliest(net, period)?;
    collected(net.all_links().map(|(from, link)| Arc {
        ends: [from as u32, link.to],
        place: link.place,
        cost: dates[link.to as usize] - dates[from] - link.lag(period),
    }))
}

/// Those of a part without weights, from the potentials that the search for its pace has left.
pub fn waits_from(
    part: Part<'_>,
    period: Fraction,
    potentials: &[i128],
) -> impl Iterator<Item = Arc> {
    part.arcs().map(move |(place, [from, to])| {
        let record = part.graph.arc(place);
        let allowed = i128::from(record.tokens) * period.numerator();
        let lag = record.time.wrapping_mul(period.denominator()).wrapping_sub(allowed);
        let cost = potentials[to].wrapping_sub(potentials[from]).wrapping_sub(lag);
        Arc { ends: [from as u32, to as u32], place: place as u32, cost }
    })
}

/// A weighted part with a node for each firing of an iteration, and the ticks of that iteration.
pub struct Unfolded {
    pub net: Constraints,
    pub period: Fraction,
}

impl Unfolded {
    /// The most links that it would have.
    pub fn size(part: Part<'_>) -> Result<u128> {
        let (rhythms, opening) = (rhythms(part)?, opening(part)?);
        Ok(Expansion::exact(part, &rhythms, &opening)
            .map_or(u128::MAX, |expansion| expansion.size()))
    }

    /// `spacing` is the ticks between two firings of the part's first transition.
    pub fn new(part: Part<'_>, spacing: Fraction) -> Result<Self> {
        let (rhythms, opening) = (rhythms(part)?, opening(part)?);
        let period = spacing.scaled(rhythms[0].firings().into(), 1)?;
        Ok(Self { net: Expansion::exact(part, &rhythms, &opening)?.net(|time| time)?, period })
    }
}
