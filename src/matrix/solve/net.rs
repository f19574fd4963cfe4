//! A strongly connected matrix of series as places, laid out for a run.
//!
//! A transition far from the inputs has no date until many events have passed, and a run would spend
//! most of its levels waiting for it. So each transition counts its events from its first one: the
//! least number of tokens on a path from an input. A place from u to v then has
//! tokens + first(u) − first(v) tokens, which is never negative, whatever it had before. The dates
//! stay the same, and so do the tokens of each circuit.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use hashbrown::HashMap;

use crate::base::corner::Corner;
use crate::base::fault::{Fault, Outcome};
use crate::base::memory::{collected, filled, push, with_capacity};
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
    from: u32,
    to: u32,
    tokens: i64,
    delay: i64,
}

/// The places that leave each transition. A periodic entry adds a transition with the loop r.
pub struct Net {
    places: Lists<Place>,
    /// The sum of the sizes of the finite delays.
    pub delays: i64,
}

/// A place without its tokens. A run reads all at each level, so they are small.
#[derive(Clone, Copy, Default)]
pub struct Arc {
    from: u32,
    to: u32,
    pub delay: i64,
}

impl Arc {
    #[inline(always)]
    pub fn from(self) -> usize {
        self.from as usize
    }

    #[inline(always)]
    pub fn to(self) -> usize {
        self.to as usize
    }
}

pub struct Arcs {
    /// The first event of each transition, which the run calls 0.
    pub first: Vec<i64>,
    /// The positive numbers of tokens that occur, in increasing order.
    pub markings: Vec<i64>,
    /// For each of them, the places that have so many and a finite delay.
    pub marked: Lists<Arc>,
    /// The places with tokens and the delay +∞, each after the index of its marking.
    pub lasting: Vec<(usize, Arc)>,
    /// Places with no token and a finite delay, each after those that lead to it.
    pub onward: Vec<Arc>,
    /// The other places with no token, in the opposite order: they close a circuit, as a time window
    /// does, or last forever.
    pub closing: Vec<Arc>,
}

impl Net {
    /// It is an overflow unless the exponents are small, and an entry with a plateau has no causal star.
    pub fn new(a: &[Row<&Series>]) -> Outcome<Self> {
        // Each entry is read once, since its corners may lie anywhere in memory.
        let (mut all, mut nodes) = (with_capacity(a.iter().map(Vec::len).sum())?, a.len());
        let mut link = |from: usize, to: usize, terms: &[Corner]| {
            let mut terms = terms.iter().filter(|term| from != to || term.g != 0 || term.d > 0);
            let (from, to) = (from as u32, to as u32);
            terms.try_for_each(|term| {
                push(&mut all, Place { from, to, tokens: term.g, delay: term.d })
            })
        };
        for (to, row) in a.iter().enumerate() {
            stop::check_at(to)?;
            for &(from, entry) in row {
                let entry = entry.curve();
                if entry.has_plateau() {
                    return Err(Fault::NonCausalStar);
                }
                link(from, to, entry.transient())?;
                if entry.is_periodic() {
                    link(from, nodes, &[Corner::E])?;
                    link(nodes, nodes, &[entry.period])?;
                    link(nodes, to, entry.pattern())?;
                    nodes += 1;
                }
            }
        }
        u32::try_from(nodes).map_err(|_| Fault::Overflow)?;
        let places = Lists::new(nodes, |add| {
            all.iter().for_each(|&place| add(place.from as usize, place));
            stop::check()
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
            self.places.of(from).iter().map(|place| place.to as usize)
        })?)
    }

    /// The layout for inputs at these transitions and events. `rounds` bounds its work, in levels.
    pub fn arcs(&self, inputs: impl Iterator<Item = (usize, i64)>, rounds: usize) -> Outcome<Arcs> {
        let first = self.first_events(inputs, rounds.saturating_mul(self.size()))?;
        let counted =
            |place: &Place| place.tokens + first[place.from as usize] - first[place.to as usize];
        let arc = |&Place { from, to, delay, .. }: &Place| Arc { from, to, delay };
        let empty =
            |from: usize| self.places.of(from).iter().filter(|place| counted(place) == 0).map(arc);
        let order = downstream(first.len(), |from| empty(from).map(Arc::to))?;
        let (rank, mut onward, mut closing) = (ranks(&order)?, Vec::new(), Vec::new());
        for &from in &order {
            stop::check_at(from)?;
            for arc in empty(from) {
                let is_onward = rank[from] < rank[arc.to()] && arc.delay != INFINITY;
                push(if is_onward { &mut onward } else { &mut closing }, arc)?;
            }
        }
        closing.reverse();

        let all = self.places.all().iter().map(|place| (counted(place), arc(place)));
        let with_tokens = all.filter(|&(tokens, _)| tokens > 0);
        let mut numbers = HashMap::new();
        for (index, (tokens, _)) in with_tokens.clone().enumerate() {
            stop::check_at(index)?;
            numbers.try_reserve(1).map_err(|_| Fault::OutOfMemory)?;
            numbers.insert(tokens, 0);
        }
        let mut markings = collected(numbers.keys().copied())?;
        sort::by_key(&mut markings, |&tokens| tokens)?;
        for (number, tokens) in markings.iter().enumerate() {
            numbers.entry(*tokens).and_modify(|own| *own = number);
        }
        let numbered = with_tokens.map(|(tokens, arc)| (numbers[&tokens], arc));
        let mut lasting = Vec::new();
        if self.places.all().iter().any(|place| place.delay == INFINITY) {
            lasting = collected(numbered.clone().filter(|(_, arc)| arc.delay == INFINITY))?;
        }
        let marked = Lists::new(markings.len(), |add| {
            numbered
                .clone()
                .filter(|(_, arc)| arc.delay != INFINITY)
                .for_each(|(at, arc)| add(at, arc));
            stop::check()
        })?;
        Ok(Arcs { first, markings, marked, lasting, onward, closing })
    }

    /// Dijkstra's search, which takes a transition again if a negative marking improves it. A best
    /// path with as many places as there are transitions holds a circuit with fewer than no tokens.
    fn first_events(
        &self,
        inputs: impl Iterator<Item = (usize, i64)>,
        mut steps: usize,
    ) -> Outcome<Vec<i64>> {
        let (mut first, mut queue) = (filled(INFINITY, self.places.nodes())?, Buckets::default());
        let improve = |first: &mut [i64], queue: &mut Buckets, event: i64, length: u32, to: u32| {
            if event >= first[to as usize] {
                return Ok(());
            } else if length as usize >= first.len() {
                return Err(Fault::NonCausalStar);
            }
            first[to as usize] =
                Some(event).filter(|event| event.abs() <= REACH).ok_or(Fault::Overflow)?;
            queue.push(event, (to, length))
        };
        for (transition, event) in inputs {
            improve(&mut first, &mut queue, event, 0, transition as u32)?;
        }
        while let Some((event, bucket)) = queue.pop() {
            for (from, length) in bucket {
                stop::check_at(steps)?;
                steps = steps.checked_sub(1).ok_or(Fault::TooMuchWork)?;
                if event == first[from as usize] {
                    for place in self.places.of(from as usize) {
                        improve(
                            &mut first,
                            &mut queue,
                            event + place.tokens,
                            length + 1,
                            place.to,
                        )?;
                    }
                }
            }
        }
        Ok(first)
    }
}

/// Transitions with the lengths of their paths, by event. A large graph has few events, and many transitions at each.
#[derive(Default)]
struct Buckets {
    events: BinaryHeap<Reverse<i64>>,
    buckets: HashMap<i64, Vec<(u32, u32)>>,
}

impl Buckets {
    fn push(&mut self, event: i64, item: (u32, u32)) -> Outcome<()> {
        self.buckets.try_reserve(1).map_err(|_| Fault::OutOfMemory)?;
        let bucket = self.buckets.entry(event).or_default();
        if bucket.is_empty() {
            self.events.try_reserve(1)?;
            self.events.push(Reverse(event));
        }
        push(bucket, item)
    }

    fn pop(&mut self) -> Option<(i64, Vec<(u32, u32)>)> {
        self.buckets.remove_entry(&self.events.pop()?.0)
    }
}
