//! The slack of the places of a weighted part.
//!
//! In an expansion a circuit can pass one place several times, and must share its [wait](super::waits) among them.
//! So the slack is the inverse of the greatest ratio of passages to waits, and each place takes a search of a net in
//! which those stand for time and tokens.
//!
//! Any expansion that has a schedule at the cycle time gives a slack that is not too great. It is exact if the
//! transitions of the tightest circuit repeat equally often, and otherwise they are unfolded until they do, as for
//! the [pace](crate::graph::weighted::pace). So a place costs a few searches, of a net in which only its own circuits
//! are unfolded. Once that has cost as much as the whole expansion, it takes that one, which all places share.

use std::sync::{Arc as Shared, OnceLock};

use super::hubs::Arc;
use super::waits::waits_in;
use crate::Result;
use crate::base::fault::{Fault, Outcome};
use crate::base::memory::{collected, probe};
use crate::base::threads;
use crate::base::walk::Lists;
use crate::graph::fraction::{Fraction, narrowed, product};
use crate::graph::ratio::constraints::{Constraints, Link};
use crate::graph::ratio::search::{Above, greatest};
use crate::graph::simulation::run::opening;
use crate::graph::structure::balance::{Rhythm, rhythms};
use crate::graph::structure::components::Part;
use crate::graph::weighted::expansion::{Expansion, unfold};

/// `spacing` is the ticks between two firings of the part's first transition.
pub fn find(part: Part<'_>, spacing: Fraction, slack: &mut [Option<Fraction>]) -> Result<()> {
    let (rhythms, opening) = (rhythms(part)?, opening(part)?);
    let unfolder = Unfolder {
        part,
        period: spacing.scaled(rhythms[0].firings().into(), 1)?,
        whole_size: Expansion::exact(part, &rhythms, &opening).map_or(u128::MAX, |all| all.size()),
        rhythms: &rhythms,
        opening: &opening,
        whole: OnceLock::new(),
    };
    let start = unfolder.schedule(collected(rhythms.iter().map(|rhythm| rhythm.laps))?, &mut 0)?;
    let mut found = collected(part.places().map(|(place, _)| (place, None)))?;
    threads::for_each(&mut found, false, |_, (place, own)| {
        unfolder.slack(*place, start.clone()).map(|slack| *own = slack)
    })?;
    found.into_iter().for_each(|(place, own)| slack[place] = own);
    Ok(())
}

/// An expansion with its waits at the cycle time.
struct Schedule {
    repeats: Vec<u64>,
    order: Vec<usize>,
    waits: Vec<Arc>,
    /// The waits that make one unit of time.
    scale: i128,
}

impl Schedule {
    /// The least wait for each passage through a place, and the places of a circuit that has it.
    fn tightest(&self, place: usize) -> Outcome<(Option<Fraction>, Vec<usize>)> {
        let links = Lists::new(self.order.len(), |add| {
            self.waits.iter().try_for_each(|&Arc { ends: [from, to], place: own, cost }| {
                let time = (own as usize == place).into();
                add(from as usize, Link { to, place: own, tokens: narrowed(cost)?, time });
                Ok(())
            })
        })?;
        let passages = Constraints::new(links, collected(self.order.iter().copied())?);
        Ok(match greatest(&passages, Fraction::ZERO)? {
            Above::Nothing => (None, Vec::new()),
            Above::Blocked(circuit) => (Some(Fraction::ZERO), circuit),
            Above::Greatest(ratio, circuit) => {
                (ratio.inverse().map(|wait| wait.scaled(1, self.scale)).transpose()?, circuit)
            }
        })
    }
}

struct Unfolder<'a> {
    part: Part<'a>,
    rhythms: &'a [Rhythm],
    opening: &'a [u64],
    /// The ticks of one iteration.
    period: Fraction,
    whole_size: u128,
    whole: OnceLock<Shared<Schedule>>,
}

impl Unfolder<'_> {
    fn slack(&self, place: usize, mut schedule: Shared<Schedule>) -> Outcome<Option<Fraction>> {
        let mut spent = 0;
        loop {
            let mut repeats = collected(schedule.repeats.iter().copied())?;
            match schedule.tightest(place) {
                // The whole expansion has the smallest numbers.
                Err(Fault::Overflow) if repeats.iter().any(|&count| count > 1) => repeats.fill(1),
                Ok((_, circuit)) if unfold(self.part, &mut repeats, &circuit) => {}
                found => return Ok(found?.0),
            }
            schedule = self.schedule(repeats, &mut spent)?;
        }
    }

    /// Unfolds further until there is a schedule. `spent` counts the links of all the nets that it makes.
    fn schedule(&self, mut repeats: Vec<u64>, spent: &mut u128) -> Outcome<Shared<Schedule>> {
        /// Making a net and its schedule costs about as much as so many searches.
        const SEARCHES: u128 = 3;
        loop {
            let expansion = Expansion::new(self.part, self.rhythms, self.opening, &repeats)?;
            *spent += SEARCHES * expansion.size();
            if expansion.grain == 1 || *spent >= self.whole_size {
                return self.whole();
            }
            repeats.copy_from_slice(expansion.repeats());
            let too_slow = self.net(&expansion).and_then(|(net, period)| {
                Ok(match greatest(&net, period)? {
                    Above::Nothing => Ok(self.with_waits(&expansion, net, period)?),
                    Above::Greatest(_, circuit) | Above::Blocked(circuit) => Err(circuit),
                })
            });
            match too_slow {
                Ok(Ok(schedule)) => return Ok(schedule),
                Ok(Err(circuit)) if unfold(self.part, &mut repeats, &circuit) => {}
                Ok(Err(_)) | Err(Fault::Overflow) => return self.whole(),
                Err(fault) => return Err(fault),
            }
        }
    }

    fn whole(&self) -> Outcome<Shared<Schedule>> {
        if let Some(known) = self.whole.get() {
            return Ok(known.clone());
        }
        let expansion = Expansion::exact(self.part, self.rhythms, self.opening)?;
        let (net, period) = self.net(&expansion)?;
        let schedule = self.with_waits(&expansion, net, period)?;
        Ok(self.whole.get_or_init(|| schedule).clone())
    }

    /// The net, and the period for one of its tokens.
    fn net(&self, expansion: &Expansion<'_>) -> Outcome<(Constraints, Fraction)> {
        Ok((expansion.net(|time| time)?, self.period.scaled(1, expansion.grain)?))
    }

    fn with_waits(
        &self,
        expansion: &Expansion<'_>,
        net: Constraints,
        period: Fraction,
    ) -> Outcome<Shared<Schedule>> {
        let repeats = collected(expansion.repeats().iter().copied())?;
        let (waits, scale) =
            (waits_in(&net, period)?, product(period.denominator(), self.part.graph.scale)?);
        probe::<Schedule>()?;
        Ok(Shared::new(Schedule { repeats, order: net.order, waits, scale }))
    }
}
