//! The paths that touch a critical circuit, each as its tokens and its time.
//!
//! Such a path can go round that circuit r any number of times, so together they are p·r*, for a polynomial p. A
//! path adds nothing to that if, at any transition on its way, another path and some turns of r take at least its
//! time with at most its tokens. So paths are extended in order of their tokens, as in Dijkstra's search, and only
//! while none covers them. No circuit is slower than r, so the search ends.
//!
//! It costs a step for each place and each term that p would have at the transition before it. Neither the size of
//! a buffer nor the time that dates take to repeat plays any part.

use std::collections::BTreeMap;

use super::matrices::exponent;
use super::routes::Routes;
use crate::base::corner::Corner;
use crate::base::fault::{Fault, Outcome};
use crate::base::limit::storage_limit;
use crate::base::memory::{filled, push};
use crate::base::stop;
use crate::base::walk::{Lists, ranks};
use crate::graph::structure::paths::reached;
use crate::{NEG_INFINITY, Result};

#[derive(Clone, Copy, Default)]
struct Step {
    to: usize,
    tokens: i64,
    time: i64,
}

/// The graph twice: for the paths that have not yet touched the circuit, and then for those that have. A step
/// without tokens leads to a *state* of a greater number, unless it is a limit. Then some are visited again.
pub struct Stages {
    steps: Lists<Step>,
    /// For each transition, the state of a path that starts there, if it can touch the circuit.
    starts: Vec<Option<usize>>,
    /// For each state, the row of its sink.
    rows: Vec<Option<u32>>,
    period: Corner,
}

impl Stages {
    /// `is_touched` has the transitions that lie on a circuit with this period.
    pub fn new(routes: &Routes, is_touched: &[bool], period: Corner) -> Result<Self> {
        let (count, places) = (is_touched.len(), &routes.graph.records);
        let ranks = ranks(&routes.graph.waiting_order()?.0)?;
        let backwards = places.iter().map(|place| (place.to(), place.from()));
        let leads = reached(count, backwards, (0..count).filter(|&each| is_touched[each]))?;
        let (mut starts, mut rows) = (filled(None, count)?, filled(None, 2 * count)?);
        for each in (0..count).filter(|&each| leads[each]) {
            starts[each] = Some(ranks[each] + if is_touched[each] { count } else { 0 });
        }
        routes.sinks.iter().for_each(|&(sink, row)| rows[count + ranks[sink]] = Some(row as u32));
        let steps = Lists::new(2 * count, |add| {
            for place in places {
                let step = Step {
                    to: count + ranks[place.to()],
                    tokens: place.tokens,
                    time: exponent(place.time)?,
                };
                add(count + ranks[place.from()], step);
                if let Some(to) = starts[place.to()].filter(|_| !is_touched[place.from()]) {
                    add(ranks[place.from()], Step { to, ..step });
                }
            }
            stop::check()
        })?;
        Ok(Self { steps, starts, rows, period })
    }
}

/// The paths to one state, moved back by whole turns of the period until they have fewer tokens than that.
#[derive(Clone, Default)]
struct Staircase {
    /// Two runs, each increasing in tokens and in time: those of earlier turns, and those of the present one.
    corners: Vec<Corner>,
    earlier: usize,
    /// The time of the last of the second run. A look at the list would miss the cache.
    latest: Option<i64>,
    turn: i64,
}

impl Staircase {
    /// Adds a path, unless others cover it. None so far has had more tokens.
    fn admits(&mut self, turn: i64, path: Corner, period: Corner) -> Outcome<bool> {
        if std::mem::replace(&mut self.turn, turn) != turn && self.earlier < self.corners.len() {
            self.corners.sort_unstable_by_key(|corner| (corner.g, std::cmp::Reverse(corner.d)));
            self.corners.dedup_by(|later, before| later.d <= before.d);
            (self.earlier, self.latest) = (self.corners.len(), None);
        }
        let earlier = &self.corners[..self.earlier];
        let fewer = &earlier[..earlier.partition_point(|corner| corner.g <= path.g)];
        let is_covered = self.latest.max(fewer.last().map(|corner| corner.d)) >= Some(path.d)
            || earlier.last().is_some_and(|corner| corner.d.saturating_sub(period.d) >= path.d);
        if !is_covered {
            push(&mut self.corners, path)?;
            self.latest = Some(path.d);
        }
        Ok(!is_covered)
    }
}

/// States to visit, the least first. A bit of `groups` says that a word of `states` has any.
struct Agenda {
    states: Vec<u64>,
    groups: Vec<u64>,
    /// No group before it has any.
    first: usize,
}

impl Agenda {
    fn new(count: usize) -> Outcome<Self> {
        Ok(Self {
            states: filled(0, count.div_ceil(64))?,
            groups: filled(0, count.div_ceil(4096))?,
            first: 0,
        })
    }

    fn insert(&mut self, state: usize) {
        self.states[state / 64] |= 1 << (state % 64);
        self.groups[state / 4096] |= 1 << (state / 64 % 64);
        self.first = self.first.min(state / 4096);
    }

    fn pop(&mut self) -> Option<usize> {
        self.first += self.groups[self.first..].iter().position(|&group| group != 0)?;
        let group = &mut self.groups[self.first];
        let index = 64 * self.first + group.trailing_zeros() as usize;
        let word = &mut self.states[index];
        let state = 64 * index + word.trailing_zeros() as usize;
        *word &= *word - 1;
        *group &= *group - u64::from(*word == 0);
        Some(state)
    }
}

/// The search from one source.
pub struct Search<'a> {
    stages: &'a Stages,
    /// For each state, the greatest time of a path so far.
    times: Vec<i64>,
    staircases: Vec<Staircase>,
    agenda: Agenda,
    /// By their tokens, the paths that wait to be looked at: a state and a time.
    waiting: BTreeMap<i64, Vec<(usize, i64)>>,
    /// Lists for those, to be used again.
    spare: Vec<Vec<(usize, i64)>>,
    /// The paths that may still be stored.
    room: usize,
    /// The terms of p, each with the row of its sink.
    pub terms: Vec<(u32, Corner)>,
}

impl<'a> Search<'a> {
    /// `None` if no path from this transition touches the circuit.
    pub fn new(stages: &'a Stages, source: usize) -> Outcome<Option<Self>> {
        let (Some(start), count) = (stages.starts[source], stages.rows.len()) else {
            return Ok(None);
        };
        Ok(Some(Self {
            stages,
            times: filled(NEG_INFINITY, count)?,
            staircases: filled(Staircase::default(), count)?,
            agenda: Agenda::new(count)?,
            waiting: BTreeMap::from([(0, vec![(start, 0)])]),
            spare: Vec::new(),
            room: storage_limit(),
            terms: Vec::new(),
        }))
    }

    fn offer(&mut self, state: usize, time: i64) {
        if time > self.times[state] {
            self.times[state] = time;
            self.agenda.insert(state);
        }
    }

    /// Extends the waiting paths that have the fewest tokens. Gives the steps that it took, or `None` at the end.
    pub fn advance(&mut self) -> Outcome<Option<usize>> {
        let Some((tokens, mut paths)) = self.waiting.pop_first() else { return Ok(None) };
        let (&Stages { ref steps, ref rows, period, .. }, mut work) = (self.stages, paths.len());
        let (turn, sum) =
            (tokens / period.g, |a: i64, b: i64| exponent(i128::from(a) + i128::from(b)));
        let back = exponent(-i128::from(turn) * i128::from(period.d))?;
        paths.drain(..).for_each(|(state, time)| self.offer(state, time));
        push(&mut self.spare, paths)?;
        let rest = tokens % period.g;
        while let Some(state) = self.agenda.pop() {
            let time = self.times[state];
            if !self.staircases[state].admits(turn, Corner::new(rest, sum(time, back)?), period)? {
                continue;
            }
            self.room = self.room.checked_sub(1).ok_or(Fault::TooMuchStored)?;
            stop::check_at(self.room)?;
            rows[state]
                .map(|row| push(&mut self.terms, (row, Corner::new(tokens, time))))
                .transpose()?;
            work += steps.of(state).len();
            for step in steps.of(state) {
                match sum(time, step.time)? {
                    later if later <= self.times[step.to] => {}
                    later if step.tokens == 0 => self.offer(step.to, later),
                    later => {
                        let paths = self.waiting.entry(sum(tokens, step.tokens)?);
                        push(
                            paths.or_insert_with(|| self.spare.pop().unwrap_or_default()),
                            (step.to, later),
                        )?;
                    }
                }
            }
        }
        Ok(Some(work))
    }
}
