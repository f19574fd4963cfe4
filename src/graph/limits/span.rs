//! The periods at which a strongly connected part with limits can run.
//!
//! Dates x + kλ keep every limit exactly if no circuit has time − λ·tokens > 0. So a circuit with tokens puts a
//! *floor* under λ, one with fewer than none a *ceiling* over it, and one with none must not have a positive time.
//! Dates that repeat only every few firings allow no other periods.
//!
//! The search for the slowest circuit raises λ from 0 to the highest floor, unless a circuit of the other kinds is in
//! its way. With the signs of the tokens turned, the same search lowers λ to the lowest ceiling.

use crate::base::fault::Outcome;
use crate::graph::fraction::Fraction;
use crate::graph::ratio::chains::{Evidence, Pace};
use crate::graph::ratio::constraints::Constraints;
use crate::graph::ratio::search::{Above, Search, greatest};
use crate::graph::structure::components::Part;

/// A circuit that bounds the period from above.
pub struct Ceiling {
    /// In ticks. `None`, which is the lowest, if it allows no period.
    pub spacing: Option<Fraction>,
    pub arcs: Vec<usize>,
}

/// The highest floor, which has no places if it is 0, and the lowest ceiling. If the part has no period, they are
/// instead some floor, and a ceiling below it.
pub fn span(part: Part<'_>) -> Outcome<(Pace, Option<Ceiling>)> {
    let mut net = Constraints::of(part)?;
    let mut search = Search::new(&net)?;
    let (floor, blocked) = search.climb(Fraction::ZERO)?;
    let (spacing, places) = match floor {
        Above::Greatest(spacing, arcs) => (spacing, arcs),
        _ => (Fraction::ZERO, Vec::new()),
    };
    if let Some(arcs) = blocked {
        let records = arcs.iter().map(|&arc| part.graph.arc(arc));
        let tokens: i128 = records.clone().map(|record| i128::from(record.tokens)).sum();
        let time: i128 = records.map(|record| record.time).sum();
        let ceiling =
            Ceiling { spacing: (tokens < 0).then(|| Fraction::reduced(-time, -tokens)), arcs };
        return Ok((Pace { spacing, places, evidence: Evidence::None }, Some(ceiling)));
    }
    let pace = Pace { spacing, places, evidence: Evidence::Potentials(search.dates()?) };
    drop(search);
    if net.links.all().iter().all(|link| link.tokens >= 0) {
        return Ok((pace, None));
    }
    net.negate_tokens();
    let ceiling = match greatest(&net, Fraction::reduced(-net.longest_time()? - 1, 1))? {
        Above::Greatest(negated, arcs) => {
            Some(Ceiling { spacing: Some(negated.scaled(-1, 1)?), arcs })
        }
        _ => None,
    };
    Ok((pace, ceiling))
}
