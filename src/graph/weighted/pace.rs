//! The cycle time of a strongly connected part with weights. Two methods take turns:
//!
//! - *Refinement* starts with one lap of each transition. The greatest ratio of that expansion is the
//!   period of a schedule, so the cycle time is no greater. If the transitions of its critical circuit
//!   repeat equally often, the circuit is real, and the cycle time is no smaller. If not, they are
//!   unfolded until they do. Each round lowers a number of repeats to one of its divisors, so it ends.
//! - A *run* needs no memory for the firings of an iteration, and wins where refinement would have to
//!   unfold nearly all. It is slow only where the dates take many iterations to repeat.

use super::expansion::{Expansion, unfold};
use super::recurrence::Recurrence;
use crate::Result;
use crate::base::fault::Fault;
use crate::base::memory::collected;
use crate::graph::fraction::Fraction;
use crate::graph::ratio::chains::{Evidence, Pace};
use crate::graph::ratio::search::{Above, greatest};
use crate::graph::simulation::run::{Run, opening};
use crate::graph::structure::balance::{Rhythm, rhythms};
use crate::graph::structure::components::Part;

pub fn pace(part: Part<'_>) -> Result<Pace> {
    let rhythms = rhythms(part)?;
    let (period, places) = Weighted::new(part, &rhythms, &opening(part)?)?.period()?;
    let places = if places.is_empty() { part.some_circuit()? } else { places };
    Ok(Pace {
        spacing: period.scaled(1, rhythms[0].firings().into())?,
        places,
        evidence: Evidence::None,
    })
}

/// How many steps of a run take as long as the search on one link.
const STEPS_PER_LINK: u128 = 32;
/// A run leaps about in memory, so with more places than fit in the cache its steps take several times as long.
const CACHED_PLACES: usize = 1 << 13;

struct Weighted<'a> {
    part: Part<'a>,
    rhythms: &'a [Rhythm],
    opening: &'a [u64],
    repeats: Vec<u64>,
    run: Option<Recurrence<'a>>,
    /// The steps of one iteration, those that refinement has taken, and those that the run has.
    iteration: u128,
    refined: u128,
    ran: u128,
    /// The steps of refinement's last round.
    round: u128,
}

impl<'a> Weighted<'a> {
    fn new(part: Part<'a>, rhythms: &'a [Rhythm], opening: &'a [u64]) -> Result<Self> {
        let ends = part.places().flat_map(|(_, ends)| ends).chain(0..part.size());
        let iteration = ends.map(|node| u128::from(rhythms[node].firings())).sum();
        let repeats = collected(rhythms.iter().map(|rhythm| rhythm.laps))?;
        Ok(Self {
            part,
            rhythms,
            opening,
            repeats,
            run: None,
            iteration,
            refined: 0,
            round: 0,
            ran: 0,
        })
    }

    /// The ticks of one iteration, and critical places unless that is 0.
    fn period(mut self) -> Result<(Fraction, Vec<usize>)> {
        // A circuit without tokens shows only if it takes time. So where a time is not positive, the
        // answer waits in `found` until a second search, with all times 1, has found some schedule.
        let times = self.part.places().flat_map(|(place, _)| self.part.graph.time(place).values);
        let may_hide_deadlock = times.into_iter().any(|&time| time <= 0);
        let mut found = None;
        loop {
            let expansion = Expansion::new(self.part, self.rhythms, self.opening, &self.repeats)?;
            self.repeats.copy_from_slice(expansion.repeats());
            self.round = STEPS_PER_LINK * expansion.size();
            self.refined += self.round;
            if let Some(answer) = self.let_run(!expansion.fits())? {
                return Ok(answer);
            }
            let seeks_deadlock = found.is_some();
            let net =
                if seeks_deadlock { expansion.net(|_| 1) } else { expansion.net(|time| time) };
            let above = match net.and_then(|net| greatest(&net, Fraction::ZERO)) {
                // The whole expansion has the smallest numbers.
                Err(Fault::Overflow) if expansion.grain > 1 => {
                    self.repeats.fill(1);
                    continue;
                }
                above => above?,
            };
            let answer = match (above, found.take()) {
                (Above::Blocked(places), earlier) => {
                    if !self.unfold(&places) {
                        return Err(self.part.graph.deadlock_along(&places));
                    }
                    found = earlier;
                    continue;
                }
                (_, Some(answer)) => return Ok(answer),
                (Above::Nothing, None) => (Fraction::ZERO, Vec::new()),
                (Above::Greatest(_, places), None) if self.unfold(&places) => continue,
                (Above::Greatest(ratio, places), None) => {
                    (ratio.scaled(expansion.grain, 1)?, places)
                }
            };
            if !may_hide_deadlock {
                return Ok(answer);
            }
            found = Some(answer);
        }
    }

    /// False if the circuit is real already.
    fn unfold(&mut self, places: &[usize]) -> bool {
        if !unfold(self.part, &mut self.repeats, places) {
            return false;
        }
        // The last possible round would cost about as much as those so far and a few more.
        if self.refined + 8 * self.round > STEPS_PER_LINK * self.iteration {
            self.repeats.fill(1);
        }
        true
    }

    /// Lets the run catch up with refinement, or go on to its end if it is `alone`.
    fn let_run(&mut self, alone: bool) -> Result<Option<(Fraction, Vec<usize>)>> {
        // Some steps are set aside for the run's warm-up.
        let most = u128::from(Run::most_steps()) - self.iteration.min(Run::most_steps().into()) / 8;
        let slowness = (self.part.places().len() / CACHED_PLACES).clamp(1, 8) as u128;
        while self.ran + self.iteration
            <= if alone { most } else { most.min(self.refined / slowness) }
        {
            self.ran += self.iteration;
            let run = match &mut self.run {
                Some(run) => run,
                none => none.insert(Recurrence::new(self.part, self.rhythms, self.opening)?),
            };
            if let Some(answer) = run.advance()? {
                return Ok(Some(answer));
            }
        }
        Ok(None)
    }
}
