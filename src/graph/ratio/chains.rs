//! The cycle time of a part without weights, on a net that is smaller than the part.
//!
//! A circuit that comes to a transition with one place after it must go on through that place. So such a
//! transition needs no node, and each link leads straight to the end of its chain. Most transitions of a real
//! graph are of this kind. A place with tokens ends a chain, so that no chain is a circuit.

use super::constraints::{Constraints, Link, NO_PLACE};
use super::search::{Above, Search};
use crate::Result;
use crate::base::fault::Outcome;
use crate::base::memory::{collected, filled, push};
use crate::base::stop;
use crate::base::walk::Lists;
use crate::graph::fraction::Fraction;
use crate::graph::structure::components::Part;

/// In place of an exit: the transition has several after it, or one with tokens.
const FORKS: u32 = NO_PLACE - 1;

/// How fast a strongly connected part can run.
pub struct Pace {
    /// The ticks between two firings of the part's first transition, in the long run.
    pub spacing: Fraction,
    /// The places of a critical circuit. With weights, it may pass a place more than once.
    pub places: Vec<usize>,
    pub evidence: Evidence,
}

/// What a search leaves for later questions.
pub enum Evidence {
    /// The part has weights, or is one circuit.
    None,
    /// A date for each transition at that pace, times the denominator of the spacing. Only their differences
    /// count, which fit even where the dates wrap.
    Potentials(Vec<i128>),
    /// The part's times were too fine for a search. These are its critical places, and whether they are all.
    CriticalPlaces(Vec<usize>, bool),
}

pub fn pace(part: Part<'_>) -> Result<Pace> {
    let places = part.some_circuit()?;
    let records = places.iter().map(|&place| &part.graph.records[place]);
    let tokens = records.clone().map(|record| i128::from(record.tokens)).sum();
    let guess = Fraction::reduced(records.map(|record| record.time).sum(), tokens);
    if places.len() == part.places().len() {
        return Ok(Pace { spacing: guess, places, evidence: Evidence::None });
    }
    let chains = Chains::new(part)?;
    let net = chains.net()?;
    let mut search = Search::new(&net)?;
    let (spacing, places) = match search.greatest(guess)? {
        Above::Nothing => (guess, places),
        Above::Greatest(spacing, places) => (spacing, chains.completed(&places)?),
        Above::Blocked(places) => {
            return Err(part.graph.deadlock_along(&chains.completed(&places)?));
        }
    };
    // Each transition of a chain fires just in time for the chain's end.
    let mut potentials = chains.times;
    for (time, &end) in potentials.iter_mut().zip(&chains.ends) {
        *time = search.date(end as usize).wrapping_sub(time.wrapping_mul(spacing.denominator()));
    }
    Ok(Pace { spacing, places, evidence: Evidence::Potentials(potentials) })
}

struct Chains<'a> {
    part: Part<'a>,
    /// For each transition, the place along which its chain goes on, or else [`FORKS`].
    exits: Vec<u32>,
    /// For each transition, the node at which its chain ends, and the time that it takes to get there.
    ends: Vec<u32>,
    times: Vec<i128>,
    nodes: usize,
}

impl<'a> Chains<'a> {
    fn new(part: Part<'a>) -> Outcome<Self> {
        let (records, mut exits) = (&part.graph.records, filled(NO_PLACE, part.size())?);
        for (place, [from, _]) in part.places() {
            let goes_on = exits[from] == NO_PLACE && records[place].tokens == 0;
            exits[from] = std::hint::select_unpredictable(goes_on, place as u32, FORKS);
        }
        let nodes = exits.iter().filter(|&&exit| exit == FORKS).count();
        let (mut ends, mut times, mut node) =
            (filled(0, part.size())?, filled(0, part.size())?, nodes as u32);
        // A chain leads to later transitions only.
        for (transition, &exit) in exits.iter().enumerate().rev() {
            stop::check_at(transition)?;
            if exit == FORKS {
                node -= 1;
                ends[transition] = node;
            } else {
                let [_, next] = part.ends(exit as usize);
                (ends[transition], times[transition]) =
                    (ends[next], times[next] + records[exit as usize].time);
            }
        }
        Ok(Self { part, exits, ends, times, nodes })
    }

    fn net(&self) -> Outcome<Constraints> {
        let (&Self { part, nodes, ref ends, ref times, .. }, records) =
            (self, &self.part.graph.records);
        let forking = collected(
            part.places()
                .filter(|(_, [from, _])| self.exits[*from] == FORKS)
                .map(|(place, [from, to])| [place as u32, ends[from], to as u32]),
        )?;
        let links = Lists::new(nodes, |add| {
            for &[place, from, to] in &forking {
                let (record, to) = (&records[place as usize], to as usize);
                let time = record.time + times[to];
                add(from as usize, Link { to: ends[to], place, tokens: record.tokens, time });
            }
            stop::check()
        })?;
        Ok(Constraints::new(links, collected(0..nodes)?))
    }

    /// These places of the net, each followed by those of its chain.
    fn completed(&self, places: &[usize]) -> Outcome<Vec<usize>> {
        let mut all = Vec::new();
        let next = |&place: &usize| {
            Some(self.exits[self.part.ends(place)[1]])
                .filter(|&exit| exit != FORKS)
                .map(|exit| exit as usize)
        };
        for &place in places {
            std::iter::successors(Some(place), next).try_for_each(|place| push(&mut all, place))?;
        }
        Ok(all)
    }
}
