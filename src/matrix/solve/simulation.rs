//! Runs a strongly connected timed event graph, event by event, until its dates repeat.
//!
//! The date of event k at a transition is the latest, over its input places, of the date of event
//! k − tokens upstream plus the delay. A *level* holds the dates of one event at all transitions.
//! Only levels at which a date moves are kept, so the size of the exponents costs nothing. The
//! future depends on the levels that the places remember and on nothing else. So once those have all
//! come again, later by one shift, everything repeats with that shift.
//!
//! Several sets of inputs run side by side, one in each of `L` vector lanes. They share the graph's
//! cycle time, and so come to share a period. A level costs one step for each place.

use super::level::{Date, follow, follow_with_care, is_shifted, moved_since, settle};
use super::net::{Arcs, REACH};
use crate::base::corner::Corner;
use crate::base::fault::{Fault, Outcome};
use crate::base::memory::{filled, push};
use crate::base::stop;
use crate::kernel::canonical::shortest;
use crate::kernel::curve::{Curve, Staircase};
use crate::{INFINITY, corner_limit};

/// The event of level 0.
const LONG_AGO: i64 = -(1 << 62);

/// A date for one event of one transition, in one lane.
#[derive(Clone, Copy)]
pub struct Input {
    pub event: i64,
    pub transition: usize,
    pub lane: usize,
    pub date: i64,
}

/// From its own level on, each transition comes again so many levels later, shifted by the period.
struct Repetition {
    starts: Vec<usize>,
    levels: usize,
    period: Corner,
}

pub struct Simulation<'a, D, const L: usize> {
    arcs: &'a Arcs,
    /// For each marking, the last level that lies at least so many events back.
    lagging: Vec<usize>,
    /// The event of each level. Level 0 stands for all events before the first input.
    events: Vec<i64>,
    dates: &'a mut Vec<D>,
    /// The passes over the places that the run may still make.
    rounds: usize,
    /// `None` if in the end nothing moves.
    repetition: Option<Repetition>,
}

impl<'a, D: Date, const L: usize> Simulation<'a, D, L> {
    /// Runs from inputs in the order of their events. `dates` is memory to reuse.
    ///
    /// It is too much work after so many `rounds`, and too much stored when the dates take the
    /// memory of four times the corner limit.
    #[inline(always)]
    pub fn run(
        arcs: &'a Arcs,
        mut inputs: &[Input],
        rounds: usize,
        dates: &'a mut Vec<D>,
    ) -> Outcome<Self> {
        dates.clear();
        dates.try_reserve(arcs.first.len() * L)?;
        dates.resize(arcs.first.len() * L, D::of(-D::FOREVER));
        let (lagging, events) = (filled(0, arcs.markings.len())?, filled(LONG_AGO, 1)?);
        let mut run = Self { arcs, lagging, events, dates, rounds, repetition: None };
        // Brent's way to find a cycle: compare each level with a checkpoint that moves ever later.
        let mut checkpoint = 0;
        while let Some(event) = run.next_event(inputs) {
            let (now, later) =
                inputs.split_at(inputs.partition_point(|input| input.event <= event));
            let moved = run.fire(event, now)?;
            let level = run.events.len() - 1;
            if !inputs.is_empty() {
                (inputs, checkpoint) = (later, 0);
            } else if moved {
                if let Some(period) = run.period_between(checkpoint, level) {
                    run.repetition =
                        Some(run.traced_back(checkpoint, level - checkpoint, period)?);
                    break;
                }
                if checkpoint == 0 || level - checkpoint > 2 + checkpoint / 4 {
                    checkpoint = level;
                }
            }
        }
        Ok(run)
    }

    /// The next event at which a date can move.
    #[inline(always)]
    fn next_event(&self, inputs: &[Input]) -> Option<i64> {
        let lags = self.arcs.markings.iter().zip(&self.lagging);
        let echoes = lags.filter_map(|(tokens, level)| Some(self.events.get(level + 1)? + tokens));
        echoes.chain(inputs.first().map(|input| input.event)).min()
    }

    /// Adds the level of `event`, if a date moves there.
    #[inline(always)]
    fn fire(&mut self, event: i64, inputs: &[Input]) -> Outcome<bool> {
        let (arcs, n, end) = (self.arcs, self.arcs.first.len(), self.dates.len());
        for (tokens, level) in arcs.markings.iter().zip(&mut self.lagging) {
            if self.events.get(*level + 1).is_some_and(|next| next + tokens <= event) {
                *level += 1;
            }
        }
        self.make_room(n * L)?;
        self.dates.extend_from_within(end - n * L..);
        let (past, now) = self.dates.as_chunks_mut::<L>().0.split_at_mut(end / L);
        for input in inputs {
            let date = &mut now[input.transition][input.lane];
            *date = D::of(input.date).max(*date);
        }
        for (marking, level) in self.lagging.iter().enumerate() {
            let sources = &past[level * n..][..n];
            for arc in arcs.marked.of(marking) {
                follow(&mut now[arc.to()], sources[arc.from()], arc.delay);
            }
        }
        for &(marking, arc) in &arcs.lasting {
            follow_with_care(
                &mut now[arc.to()],
                past[self.lagging[marking] * n + arc.from()],
                INFINITY,
            );
        }
        settle(now, &arcs.onward, &arcs.closing, &mut self.rounds)?;

        let moved = moved_since(past[end / L - n..].as_flattened(), now.as_flattened_mut())?;
        if event > REACH {
            return Err(Fault::Overflow);
        }
        if moved {
            push(&mut self.events, event)?;
        } else {
            self.dates.truncate(end);
        }
        Ok(moved)
    }

    fn make_room(&mut self, more: usize) -> Outcome<()> {
        let dates_per_corner = size_of::<Corner>() / size_of::<D>();
        let length = self.dates.len();
        if length + more > corner_limit().saturating_mul(4 * dates_per_corner).max(1 << 17) {
            return Err(Fault::TooMuchStored);
        }
        if length + more > self.dates.capacity() {
            self.dates.try_reserve_exact(more + (length / 4).max(1024))?;
        }
        Ok(())
    }

    #[inline(always)]
    fn level(&self, level: usize) -> &[[D; L]] {
        let n = self.arcs.first.len();
        &self.dates.as_chunks().0[level * n..][..n]
    }

    /// The shift from level `early` to level `late`, if it also holds for all that the places
    /// still remember, and so for all that is to come.
    #[inline(always)]
    fn period_between(&self, early: usize, late: usize) -> Option<Corner> {
        let forgotten = self.events[early].checked_sub(*self.arcs.markings.last()?)?;
        let oldest =
            self.events[..early].partition_point(|&event| event <= forgotten).checked_sub(1)?;
        let [before, after]: [i64; 2] = [early, late].map(|level| self.level(level)[0][0].into());
        let delay = after.checked_sub(before).filter(|delay| (1..=2 * D::REACH).contains(delay))?;
        let period = Corner::new(self.events[late] - self.events[early], delay);
        // Oldest first: that is where a transient still shows, and so most tries end at once.
        for old in oldest..=early {
            let new = old + (late - early);
            let mut dates = self.level(old).iter().zip(self.level(new));
            if self.events[old] + period.g != self.events[new]
                || !dates.all(|(old, new)| is_shifted(old, period.d, new))
            {
                return None;
            }
        }
        Some(period)
    }

    /// Most transitions repeat long before the last one does, and need be read only that far.
    #[inline(always)]
    fn traced_back(&self, known: usize, levels: usize, period: Corner) -> Outcome<Repetition> {
        let differs = |&level: &usize| self.events[level] + period.g != self.events[level + levels];
        let earliest = (0..known).rfind(differs).map_or(0, |level| level + 1);
        let mut starts = filled(earliest, self.arcs.first.len())?;
        for level in earliest..known {
            stop::check()?;
            let pairs = self.level(level).iter().zip(self.level(level + levels));
            for (start, (old, new)) in starts.iter_mut().zip(pairs) {
                *start = if is_shifted(old, period.d, new) { *start } else { level + 1 };
            }
        }
        Ok(Repetition { starts, levels, period })
    }

    /// The series of one transition in one lane, later by `events`. `corners` is memory to reuse.
    pub fn firings(
        &self,
        transition: usize,
        lane: usize,
        events: i64,
        corners: &mut Vec<Corner>,
    ) -> Outcome<Staircase> {
        let regime =
            self.repetition.as_ref().map(|it| (it.starts[transition], it.levels, it.period));
        let end = regime.map_or(self.events.len(), |(start, levels, _)| start + levels + 1);
        let (offset, stride) = (events + self.arcs.first[transition], self.arcs.first.len() * L);
        corners.clear();
        corners.try_reserve(end)?;
        let mut latest = -D::FOREVER;
        for (level, &event) in self.events[..end].iter().enumerate() {
            let date = self.dates[level * stride + transition * L + lane].into();
            if date > latest {
                latest = date;
                corners.push(Corner::new(
                    event + offset,
                    if date == D::FOREVER { INFINITY } else { date },
                ));
            }
        }
        let curve = match regime {
            Some((level, _, period)) => {
                let start =
                    corners.partition_point(|corner| corner.g <= self.events[level] + offset);
                shortest(Curve { corners, start, period })
            }
            None => Curve::polynomial(corners),
        };
        if curve.len() > corner_limit() {
            return Err(Fault::LimitReached);
        }
        curve.to_staircase()
    }
}
