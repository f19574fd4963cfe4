//! Makes the net of a part without weights smaller.
//!
//! A circuit that comes to a transition with one place after it must go on through that place. So such a
//! transition needs no node, and each link leads straight to the end of its chain. Most transitions of a real
//! graph are of this kind. A place with tokens ends a chain, so that no chain is a circuit.

use super::net::{Link, NO_PLACE, Net};
use super::part::Part;
use crate::base::fault::Outcome;
use crate::base::memory::{collected, filled, push};
use crate::base::stop;
use crate::base::walk::Lists;

/// In place of an exit: the transition has several after it, or one with tokens.
const FORKS: u32 = NO_PLACE - 1;

pub struct Chains<'a> {
    part: Part<'a>,
    /// For each transition, the place along which its chain goes on, or else [`FORKS`].
    exits: Vec<u32>,
}

impl<'a> Chains<'a> {
    pub fn new(part: Part<'a>) -> Outcome<Self> {
        let mut exits = filled(NO_PLACE, part.size())?;
        for (place, [from, _]) in part.places() {
            let goes_on = exits[from] == NO_PLACE && part.graph.joints[place].tokens == 0;
            exits[from] = std::hint::select_unpredictable(goes_on, place as u32, FORKS);
        }
        stop::check().map(|()| Self { part, exits })
    }

    pub fn net(&self) -> Outcome<Net> {
        let (part, joints) = (self.part, &self.part.graph.joints);
        let nodes = self.exits.iter().filter(|&&exit| exit == FORKS).count();
        // The node at which each chain ends, and its time. A chain leads to later transitions only.
        let (mut ends, mut times, mut node) =
            (filled(0, part.size())?, filled(0, part.size())?, nodes as u32);
        for (transition, &exit) in self.exits.iter().enumerate().rev() {
            stop::check_at(transition)?;
            if exit == FORKS {
                node -= 1;
                ends[transition] = node;
            } else {
                let [_, next] = part.ends(exit as usize);
                (ends[transition], times[transition]) =
                    (ends[next], times[next] + joints[exit as usize].time);
            }
        }
        let forking = collected(
            part.places()
                .filter(|(_, [from, _])| self.exits[*from] == FORKS)
                .map(|(place, [from, to])| [place as u32, ends[from], to as u32]),
        )?;
        let links = Lists::new(nodes, |add| {
            for &[place, from, to] in &forking {
                let (joint, to) = (&joints[place as usize], to as usize);
                let time = joint.time + times[to];
                add(from as usize, Link { to: ends[to], place, tokens: joint.tokens, time });
            }
            stop::check()
        })?;
        Ok(Net::new(links, collected(0..nodes)?))
    }

    /// These places of the net, each followed by those of its chain.
    pub fn completed(&self, places: &[usize]) -> Outcome<Vec<usize>> {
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
