//! A strongly connected matrix of series as places, laid out for a run.
//!
//! A transition far from the inputs has no date until many events have passed, and a run would spend
//! most of its levels waiting for it. So each transition counts its events from its first one: the
//! least number of tokens on a path from an input. A place from u to v then has
//! tokens + first(u) − first(v) tokens, which is never negative, whatever it had before. The dates
//! stay the same, and so do the tokens of each circuit.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::base::corner::Corner;
use crate::base::fault::{Fault, Outcome};
use crate::base::memory::{collected, filled, push};
use crate::base::walk::{Lists, downstream, ranks};
use crate::base::{sort, stop};
use crate::counter::Sealed;
use crate::matrix::row::Row;
use crate::{INFINITY, Series};

/// The most that the finite delays may add up to, and the greatest exponent of an input or a place.
pub const SMALL: i64 = 1 << 58;
/// The greatest finite date or event that a run may reach.
pub const REACH: i64 = 1 << 60;

#[derive(Clone, Copy, Default)]
struct Place {
    to: usize,
    tokens: i64,
    delay: i64,
}

/// The places that leave each transition. A periodic entry adds a transition with the loop r.
pub struct Net {
    places: Lists<Place>,
    /// The sum of the sizes of the finite delays.
    pub delays: i64,
}

/// A place, with the index of its number of tokens among those that occur.
pub struct Arc {
    pub from: usize,
    pub to: usize,
    pub marking: usize,
    pub delay: i64,
}

#[derive(Default)]
pub struct Arcs {
    /// The first event of each transition, which the run calls 0.
    pub first: Vec<i64>,
    /// The positive numbers of tokens that occur, in increasing order.
    pub markings: Vec<i64>,
    /// The places with tokens and a finite delay.
    pub marked: Vec<Arc>,
    /// Those with tokens and the delay +∞.
    pub lasting: Vec<Arc>,
    /// Places with no token and a finite delay, each after those that lead to it.
    pub onward: Vec<Arc>,
    /// The other places with no token, in the opposite order: they close a circuit, as a time window
    /// does, or last forever.
    pub closing: Vec<Arc>,
}

impl Net {
    /// It is an overflow unless the exponents are small. No entry has a plateau.
    pub fn new(a: &[Row<&Series>]) -> Outcome<Self> {
        let periodic = a.iter().flatten().filter(|(_, entry)| entry.curve().is_periodic());
        let places = Lists::new(a.len() + periodic.count(), |add| {
            let mut link = |from: usize, to: usize, terms: &[Corner]| {
                for term in terms.iter().filter(|term| from != to || term.g != 0 || term.d > 0) {
                    add(from, Place { to, tokens: term.g, delay: term.d });
                }
            };
            let mut added = a.len();
            for (to, row) in a.iter().enumerate() {
                stop::check_at(to)?;
                for &(from, entry) in row {
                    let entry = entry.curve();
                    link(from, to, entry.transient());
                    if entry.is_periodic() {
                        link(from, added, &[Corner::E]);
                        link(added, added, &[entry.period]);
                        link(added, to, entry.pattern());
                        added += 1;
                    }
                }
            }
            Ok(())
        })?;
        let finite = places.all().iter().filter(|place| place.delay != INFINITY);
        let delays = finite.fold(0i64, |sum, place| sum.saturating_add(place.delay.abs()));
        let is_small =
            delays <= SMALL && places.all().iter().all(|place| place.tokens.abs() <= SMALL);
        if is_small { Ok(Self { places, delays }) } else { Err(Fault::Overflow) }
    }

    /// What one level of a run visits.
    pub fn size(&self) -> usize {
        self.places.nodes() + self.places.all().len()
    }

    /// A number for each transition, such that neighbours tend to have neighbouring numbers.
    pub fn positions(&self) -> Outcome<Vec<usize>> {
        ranks(&downstream(self.places.nodes(), |from| {
            self.places.of(from).iter().map(|place| place.to)
        })?)
    }

    /// The layout for inputs at these transitions and events. `rounds` bounds its work, in levels.
    pub fn arcs(&self, inputs: impl Iterator<Item = (usize, i64)>, rounds: usize) -> Outcome<Arcs> {
        let first = self.first_events(inputs, rounds.saturating_mul(self.size()))?;
        let leaving = |from: usize| {
            let first = &first;
            let counted = move |place: &Place| place.tokens + first[from] - first[place.to];
            self.places.of(from).iter().map(move |place| Place { tokens: counted(place), ..*place })
        };
        let nodes = self.places.nodes();
        let order = downstream(nodes, |from| {
            leaving(from).filter(|place| place.tokens == 0).map(|place| place.to)
        })?;
        let (rank, mut arcs) = (ranks(&order)?, Arcs::default());
        let arc = |from, Place { to, delay, .. }, marking| Arc { from, to, marking, delay };
        for &from in &order {
            stop::check_at(from)?;
            for place in leaving(from).filter(|place| place.tokens == 0) {
                let is_onward = rank[from] < rank[place.to] && place.delay != INFINITY;
                let list = if is_onward { &mut arcs.onward } else { &mut arcs.closing };
                push(list, arc(from, place, 0))?;
            }
        }
        arcs.closing.reverse();

        let marked = |from| leaving(from).filter(|place| place.tokens > 0);
        let mut markings = collected((0..nodes).flat_map(marked).map(|place| place.tokens))?;
        sort::by_key(&mut markings, |&tokens| tokens)?;
        markings.dedup();
        for from in 0..nodes {
            stop::check_at(from)?;
            for place in marked(from) {
                let lasts = place.delay == INFINITY;
                let list = if lasts { &mut arcs.lasting } else { &mut arcs.marked };
                let marking = markings.partition_point(|&fewer| fewer < place.tokens);
                push(list, arc(from, place, marking))?;
            }
        }
        // The copy drops the room of the duplicates.
        Ok(Arcs { markings: collected(markings)?, first, ..arcs })
    }

    /// Dijkstra's search, which takes a transition again if a negative marking improves it. A best
    /// path with as many places as there are transitions holds a circuit with fewer than no tokens.
    fn first_events(
        &self,
        inputs: impl Iterator<Item = (usize, i64)>,
        steps: usize,
    ) -> Outcome<Vec<i64>> {
        let (mut first, mut queue) = (filled(INFINITY, self.places.nodes())?, BinaryHeap::new());
        let improve =
            |first: &mut [i64], queue: &mut BinaryHeap<_>, event: i64, length: usize, to: usize| {
                if event < first[to] {
                    if length >= first.len() {
                        return Err(Fault::NonCausalStar);
                    }
                    first[to] =
                        Some(event).filter(|event| event.abs() <= REACH).ok_or(Fault::Overflow)?;
                    queue.try_reserve(1)?;
                    queue.push(Reverse((event, length, to)));
                }
                Ok(())
            };
        for (transition, event) in inputs {
            improve(&mut first, &mut queue, event, 0, transition)?;
        }
        for step in 0..steps {
            stop::check_at(step)?;
            let Some(Reverse((event, length, from))) = queue.pop() else { return Ok(first) };
            if event == first[from] {
                for place in self.places.of(from) {
                    improve(&mut first, &mut queue, event + place.tokens, length + 1, place.to)?;
                }
            }
        }
        Err(Fault::TooMuchWork)
    }
}
