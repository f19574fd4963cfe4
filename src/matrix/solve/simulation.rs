//! Runs a strongly connected timed event graph, event by event, until its dates repeat.
//!
//! The date of event k at a transition is the latest, over its input places, of the date of event
//! k − tokens upstream plus the delay. A *level* holds the dates of one event at all transitions.
//! Only levels at which a date moves are kept, so the size of the exponents costs nothing.

use crate::base::corner::Corner;
use crate::base::fault::{Fault, Outcome};
use crate::corner_limit;
use crate::kernel::canonical::shortest;
use crate::kernel::curve::{Curve, Staircase};

/// The most that the delays may add up to, and the greatest exponent of an input or a place.
const SMALL: i64 = 1 << 58;
/// The greatest date or event that a run may reach.
const REACH: i64 = 1 << 60;
/// The date of an event before any input. With all delays added it stays below `NEVER / 2`.
const NEVER: i64 = -(1 << 62);

#[derive(Clone, Copy)]
pub struct Place {
    pub from: usize,
    pub to: usize,
    pub tokens: i64,
    pub delay: i64,
}

/// A place, with the index of its number of tokens among those that occur.
struct Arc {
    from: usize,
    to: usize,
    marking: usize,
    delay: i64,
}

/// How a run ended: the levels after the first of these repeat with the period, or nothing moves.
pub type Repetition = Option<(usize, Corner)>;

pub struct Simulation {
    transitions: usize,
    /// The positive numbers of tokens that occur, in increasing order.
    markings: Vec<i64>,
    marked: Vec<Arc>,
    /// The places with no token, each after those that lead to it.
    unmarked: Vec<Place>,
    /// For each marking, the last level that lies at least so many events back.
    lagging: Vec<usize>,
    /// The event of each level. Level 0 stands for all events before the first input.
    events: Vec<i64>,
    dates: Vec<i64>,
    corners: Vec<Corner>,
}

impl Simulation {
    /// `None` unless the exponents are small, no marking is negative and each circuit has a token.
    pub fn new(transitions: usize, mut places: Vec<Place>) -> Option<Self> {
        places.retain(|place| place.from != place.to || place.tokens != 0 || place.delay > 0);
        let delays =
            places.iter().try_fold(0i64, |sum, place| sum.checked_add(place.delay.abs()))?;
        if delays > SMALL || places.iter().any(|place| !(0..=SMALL).contains(&place.tokens)) {
            return None;
        }
        let (unmarked, marked): (Vec<Place>, Vec<Place>) =
            places.iter().partition(|place| place.tokens == 0);
        let mut markings: Vec<i64> = marked.iter().map(|place| place.tokens).collect();
        markings.sort_unstable();
        markings.dedup();
        let arc = |Place { from, to, tokens, delay }| Arc {
            from,
            to,
            marking: markings.partition_point(|&fewer| fewer < tokens),
            delay,
        };
        Some(Self {
            transitions,
            marked: marked.into_iter().map(arc).collect(),
            unmarked: in_firing_order(transitions, unmarked)?,
            lagging: vec![0; markings.len()],
            markings,
            events: Vec::new(),
            dates: Vec::new(),
            corners: Vec::new(),
        })
    }

    /// Runs from these inputs. `None` means that the run was given up: it is so long, or its
    /// exponents so large, that elimination does better.
    pub fn run(&mut self, inputs: &mut [(usize, Corner)]) -> Outcome<Option<Repetition>> {
        if inputs.iter().any(|(_, term)| term.g.abs().max(term.d.abs()) > SMALL) {
            return Ok(None);
        }
        inputs.sort_unstable_by_key(|(_, term)| term.g);
        let (n, mut inputs) = (self.transitions, &*inputs);
        let patience =
            n.saturating_mul(n).saturating_mul(64).saturating_add(256 + 4 * inputs.len());
        let most_levels = patience.min(corner_limit().saturating_mul(2).max(1 << 16) / n);
        self.lagging.fill(0);
        self.events.clear();
        self.events.push(NEVER);
        self.dates.clear();
        self.dates.resize(n, NEVER);
        // Brent's way to find a cycle: compare each level with a checkpoint that moves ever later.
        let mut checkpoint = 0;
        for _ in 0..most_levels {
            let Some(event) = self.next_event(inputs) else { return Ok(Some(None)) };
            let (now, later) = inputs.split_at(inputs.partition_point(|(_, term)| term.g <= event));
            inputs = later;
            let moved = self.fire(event, now)?;
            let level = self.events.len() - 1;
            if event > REACH || self.level(level).iter().any(|&date| date > REACH) {
                break;
            }
            if !now.is_empty() || !later.is_empty() {
                checkpoint = 0;
            } else if moved {
                if let Some(period) = self.period_between(checkpoint, level) {
                    return Ok(Some(Some((checkpoint, period))));
                }
                if checkpoint == 0 || level - checkpoint > 2 + checkpoint / 4 {
                    checkpoint = level;
                }
            }
        }
        Ok(None)
    }

    /// The next event at which a date can move.
    fn next_event(&self, inputs: &[(usize, Corner)]) -> Option<i64> {
        let lags = self.markings.iter().zip(&self.lagging);
        let echoes = lags.filter_map(|(tokens, level)| Some(self.events.get(level + 1)? + tokens));
        echoes.chain(inputs.first().map(|(_, term)| term.g)).min()
    }

    /// Adds the level of `event`, if a date moves there.
    fn fire(&mut self, event: i64, inputs: &[(usize, Corner)]) -> Outcome<bool> {
        let (n, end) = (self.transitions, self.dates.len());
        for (tokens, level) in self.markings.iter().zip(&mut self.lagging) {
            if self.events.get(*level + 1).is_some_and(|next| next + tokens <= event) {
                *level += 1;
            }
        }
        self.dates.try_reserve(n)?;
        self.dates.extend_from_within(end - n..);
        let (past, now) = self.dates.split_at_mut(end);
        for &(transition, term) in inputs {
            now[transition] = now[transition].max(term.d);
        }
        for arc in &self.marked {
            let date = past[self.lagging[arc.marking] * n + arc.from] + arc.delay;
            now[arc.to] = now[arc.to].max(date);
        }
        for place in &self.unmarked {
            now[place.to] = now[place.to].max(now[place.from] + place.delay);
        }
        for date in &mut *now {
            *date = if *date < NEVER / 2 { NEVER } else { *date };
        }
        let moved = *now != past[end - n..];
        if moved {
            self.events.try_reserve(1)?;
            self.events.push(event);
        } else {
            self.dates.truncate(end);
        }
        Ok(moved)
    }

    fn level(&self, level: usize) -> &[i64] {
        &self.dates[level * self.transitions..][..self.transitions]
    }

    /// The shift from level `early` to level `late`, if it also holds for all that the places
    /// still remember, and so for all that is to come.
    fn period_between(&self, early: usize, late: usize) -> Option<Corner> {
        let period = Corner::new(
            self.events[late] - self.events[early],
            self.level(late)[0] - self.level(early)[0],
        );
        let forgotten = self.events[early] - self.markings.last()?;
        let oldest =
            self.events[..early].partition_point(|&event| event <= forgotten).checked_sub(1)?;
        // Oldest first: that is where a transient still shows, and so most tries end at once.
        let repeats = (oldest..=early).all(|old| {
            let new = old + (late - early);
            let mut dates = self.level(old).iter().zip(self.level(new));
            self.events[old] + period.g == self.events[new]
                && dates.all(|(&old, &new)| old != NEVER && old + period.d == new)
        });
        repeats.then_some(period)
    }

    /// The series of one transition in the last run.
    pub fn firings(&mut self, transition: usize, repetition: Repetition) -> Outcome<Staircase> {
        self.corners.clear();
        self.corners.try_reserve(self.events.len())?;
        let mut latest = NEVER;
        for (&event, level) in self.events.iter().zip(self.dates.chunks_exact(self.transitions)) {
            if level[transition] > latest {
                latest = level[transition];
                self.corners.push(Corner::new(event, latest));
            }
        }
        let curve = match repetition {
            Some((level, period)) => {
                let start = self.corners.partition_point(|corner| corner.g <= self.events[level]);
                shortest(Curve { corners: &self.corners, start, period })
            }
            None => Curve::polynomial(&self.corners),
        };
        if curve.len() > corner_limit() {
            return Err(Fault::LimitReached);
        }
        curve.to_staircase()
    }
}

/// Sorts places with no token so that each follows those that lead to it, unless they form a circuit.
fn in_firing_order(transitions: usize, mut places: Vec<Place>) -> Option<Vec<Place>> {
    let mut graph = petgraph::graph::DiGraph::<(), (), usize>::with_capacity(transitions, 0);
    graph.extend_with_edges(places.iter().map(|place| (place.from, place.to)));
    let mut rank = vec![0; transitions];
    for (position, node) in petgraph::algo::toposort(&graph, None).ok()?.into_iter().enumerate() {
        rank[node.index()] = position;
    }
    places.sort_unstable_by_key(|place| rank[place.from]);
    Some(places)
}
