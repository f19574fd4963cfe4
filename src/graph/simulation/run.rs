//! Plays the token game, with each firing as early as it can be.
//!
//! A transition that lacks tokens calls on the one that gives them. If the calls come back to one
//! that is itself waiting, they have gone round a circuit that can never fire again. A firing costs
//! a step for each of its places, and only the tokens that are in the places are stored.

use std::collections::VecDeque;

use crate::Result;
use crate::base::fault::{Fault, Outcome};
use crate::base::limit::graph_limit;
use crate::base::memory::{collected, filled, push};
use crate::base::stop;
use crate::base::walk::Lists;
use crate::graph::model::phases::PhaseSlice;
use crate::graph::structure::components::Part;
use crate::graph::structure::paths::indices;

/// The date of what never happens.
pub const NEVER: i128 = i128::MAX;

/// A date in ticks, and a mark that goes along with whatever that date holds up.
#[derive(Clone, Copy)]
pub struct Stamp {
    pub date: i128,
    pub mark: u32,
}

/// What a run tells of each firing. The listener may change the stamp.
pub struct Firing {
    pub transition: usize,
    pub number: u64,
    /// The place that it waited for, by its number in the part, unless that was its own last firing.
    pub cause: Option<usize>,
    pub stamp: Stamp,
}

/// Tokens that become ready together.
struct Batch {
    count: i64,
    mark: u32,
    date: i128,
}

struct Cursor<'a, T> {
    phases: PhaseSlice<'a, T>,
    phase: usize,
}

impl<'a, T: Copy> Cursor<'a, T> {
    fn new(phases: PhaseSlice<'a, T>) -> Self {
        Self { phases, phase: 0 }
    }

    #[inline]
    fn advance(&mut self) -> T {
        let value = self.phases.values[self.phase];
        self.phase = if self.phase + 1 == self.phases.values.len() {
            self.phases.once
        } else {
            self.phase + 1
        };
        value
    }
}

/// A place during a run.
struct Queue<'a> {
    /// The tokens beyond the `wanted` ones, which the next firing takes.
    surplus: i128,
    wanted: i64,
    /// Their dates increase.
    batches: VecDeque<Batch>,
    produce: Cursor<'a, i64>,
    consume: Cursor<'a, i64>,
    time: Cursor<'a, i128>,
    place: usize,
    from: usize,
}

/// A transition that has been called on to fire.
struct Call {
    transition: usize,
    /// The queue that its caller waits at.
    fills: Option<usize>,
    /// How many queues before it are known to have enough tokens.
    checked: usize,
}

pub struct Run<'a> {
    part: Part<'a>,
    queues: Vec<Queue<'a>>,
    before: Lists<u32>,
    after: Lists<u32>,
    pub fired: Vec<u64>,
    last: Vec<Stamp>,
    /// The steps that it may still take, and the batches that it may still make room for.
    steps: u64,
    room: usize,
}

impl<'a> Run<'a> {
    /// The most steps of one run: at the default limit, a few minutes' worth.
    pub fn most_steps() -> u64 {
        1024 * graph_limit() as u64
    }

    /// Nothing fires before `start`.
    pub fn new(part: Part<'a>, start: i128) -> Outcome<Self> {
        let (graph, mut queues) = (part.graph, Vec::new());
        for (place, [from, _]) in part.places() {
            stop::check_at(place)?;
            let (count, mut batches) = (graph.records[place].tokens, VecDeque::new());
            if count > 0 {
                batches.try_reserve_exact(1)?;
                batches.push_back(Batch { count, mark: 0, date: start });
            }
            let (produce, time) =
                (Cursor::new(graph.produce(place)), Cursor::new(graph.time(place)));
            let mut consume = Cursor::new(graph.consume(place));
            let wanted = consume.advance();
            let surplus = i128::from(count - wanted);
            let queue = Queue { surplus, wanted, batches, produce, consume, time, place, from };
            push(&mut queues, queue)?;
        }
        let (after, before) = (part.places_at(0)?, part.places_at(1)?);
        let (fired, last) =
            (filled(0, part.size())?, filled(Stamp { date: start, mark: 0 }, part.size())?);
        let (steps, room) = (Self::most_steps(), 4 * graph_limit());
        Ok(Self { part, queues, before, after, fired, last, steps, room })
    }

    /// Fires each transition until it has fired as often as its target, or more often where
    /// another's target needs that.
    pub fn reach(
        &mut self,
        targets: &[u64],
        mut listen: impl FnMut(&mut Firing) -> Outcome<()>,
    ) -> Result<()> {
        let (mut calls, mut is_called) = (Vec::new(), filled(false, targets.len())?);
        for root in 0..targets.len() {
            push(&mut calls, Call { transition: root, fills: None, checked: 0 })?;
            is_called[root] = true;
            while let Some(Call { transition, fills, checked }) = calls.last_mut() {
                let is_behind = self.fired[*transition] < targets[*transition];
                let must_fire = fills.map_or(is_behind, |queue| self.queues[queue].surplus < 0);
                let rest = &self.before.of(*transition)[*checked..];
                match rest.iter().position(|&queue| self.queues[queue as usize].surplus < 0) {
                    None if must_fire || is_behind => {
                        *checked = 0;
                        self.fire(*transition, &mut listen)?;
                    }
                    Some(index) if must_fire => {
                        *checked += index;
                        let queue = rest[index] as usize;
                        let giver = self.queues[queue].from;
                        if std::mem::replace(&mut is_called[giver], true) {
                            let waiting = calls
                                .iter()
                                .map(|call| call.transition)
                                .skip_while(|&each| each != giver);
                            let mut circuit =
                                collected(waiting.map(|each| self.part.transitions[each]))?;
                            circuit.reverse();
                            return Err(self.part.graph.deadlock(circuit));
                        }
                        push(
                            &mut calls,
                            Call { transition: giver, fills: Some(queue), checked: 0 },
                        )?;
                    }
                    _ => {
                        is_called[*transition] = false;
                        calls.pop();
                    }
                }
            }
        }
        Ok(())
    }

    #[inline]
    fn fire(
        &mut self,
        transition: usize,
        listen: &mut impl FnMut(&mut Firing) -> Outcome<()>,
    ) -> Outcome<()> {
        let (before, after) = (self.before.of(transition), self.after.of(transition));
        let steps = self
            .steps
            .checked_sub((1 + before.len() + after.len()) as u64)
            .ok_or(Fault::IterationTooLong)?;
        // Once in 2¹⁶ steps.
        if std::mem::replace(&mut self.steps, steps) >> 16 != steps >> 16 {
            stop::check()?;
        }
        let mut firing = Firing {
            transition,
            number: self.fired[transition],
            cause: None,
            stamp: self.last[transition],
        };
        for index in indices(before) {
            let queue = &mut self.queues[index];
            let mut wanted = queue.wanted;
            while let Some(batch) = queue.batches.front_mut().filter(|_| wanted > 0) {
                if batch.date > firing.stamp.date {
                    (firing.stamp, firing.cause) =
                        (Stamp { date: batch.date, mark: batch.mark }, Some(index));
                }
                (batch.count, wanted) = (batch.count - wanted, wanted - batch.count);
                if batch.count <= 0 {
                    queue.batches.pop_front();
                }
            }
            queue.wanted = queue.consume.advance();
            queue.surplus -= i128::from(queue.wanted);
        }
        listen(&mut firing)?;
        let Stamp { date, mark } = firing.stamp;
        for index in indices(after) {
            let queue = &mut self.queues[index];
            let (count, time) = (queue.produce.advance(), queue.time.advance());
            let date = if date == NEVER {
                NEVER
            } else {
                date.checked_add(time).ok_or(Fault::Overflow)?
            };
            queue.surplus += i128::from(count);
            match queue.batches.back_mut() {
                _ if count == 0 => {}
                // Tokens leave in order, so these cannot be ready before the last ones.
                Some(last) if last.date >= date && last.count <= i64::MAX - count => {
                    last.count += count
                }
                _ => {
                    if queue.batches.len() == queue.batches.capacity() {
                        let more = queue.batches.len().max(1);
                        self.room = self.room.checked_sub(more).ok_or(Fault::IterationTooLong)?;
                        queue.batches.try_reserve_exact(more)?;
                    }
                    queue.batches.push_back(Batch { count, mark, date });
                }
            }
        }
        self.last[transition] = firing.stamp;
        self.fired[transition] += 1;
        Ok(())
    }

    /// The number in the graph of a [`Firing::cause`].
    pub fn place(&self, cause: usize) -> usize {
        self.queues[cause].place
    }

    /// All that the later dates depend on, as a count, a date and a mark: the last firing of each
    /// transition, and each batch of tokens.
    pub fn state(&mut self) -> impl Iterator<Item = (i64, i128, &mut u32)> {
        let batches = self.queues.iter_mut().flat_map(|queue| &mut queue.batches);
        let firings = self.last.iter_mut().map(|stamp| (0, stamp.date, &mut stamp.mark));
        firings.chain(batches.map(|batch| (batch.count, batch.date, &mut batch.mark)))
    }
}

/// The *opening*: how often each transition must fire until all phases that come only once are over.
pub fn opening(part: Part<'_>) -> Result<Vec<u64>> {
    let (graph, mut targets) = (part.graph, filled(0, part.size())?);
    for (place, [from, to]) in part.places() {
        targets[from] =
            targets[from].max(graph.produce(place).once.max(graph.time(place).once) as u64);
        targets[to] = targets[to].max(graph.consume(place).once as u64);
    }
    if targets.iter().all(|&target| target == 0) {
        return Ok(targets);
    }
    let mut run = Run::new(part, 0)?;
    run.reach(&targets, |_| Ok(()))?;
    Ok(run.fired)
}
