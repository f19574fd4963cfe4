//! The cycle time of a graph after some changes, and how far a cut lowers it.
//!
//! A circuit's ratio is linear in a cut, so the cycle time, which is the greatest of them, is convex in it. It is
//! therefore straight from 0 to some cut exactly if one point between lies on that chord. This needs nothing but cycle
//! times, and so holds with weights and with maxima too.

use crate::base::fault::Fault;
use crate::base::memory::collected;
use crate::graph::fraction::{Fraction, product};
use crate::graph::model::names::Names;
use crate::graph::{EventGraph, Place, Step};
use crate::{ErrorKind, Result};

/// What is done to a place, so that the circuits through one step of it get faster.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Change {
    /// The place, and how those circuits pass it.
    pub step: Step,
    /// The tokens that are added. For a [`Step::Capacity`], the capacity grows by so many instead.
    pub tokens: i64,
    /// What is taken off its time, in each phase down to 0. For a [`Step::MaxTime`], the maximum grows by it instead.
    pub cut: Fraction,
}

impl Change {
    pub(super) fn adding(step: Step, tokens: i64) -> Self {
        Self { step, tokens, cut: Fraction::ZERO }
    }

    pub(super) fn cutting(step: Step, cut: Fraction) -> Self {
        Self { step, tokens: 0, cut }
    }

    fn apply(&self, place: &mut Place<'_>) -> Result<()> {
        let count = match (self.step, &mut place.capacity) {
            (Step::Capacity(_), Some(capacity)) => capacity,
            _ => &mut place.tokens,
        };
        *count = count.checked_add(self.tokens).ok_or(Fault::Overflow)?;
        if let Step::MaxTime(_) = self.step {
            place.max_time = place.max_time.map(|most| most + self.cut).transpose()?;
        } else {
            for time in place.time.values_mut() {
                *time = (*time - self.cut.min(*time).max(Fraction::ZERO))?;
            }
        }
        Ok(())
    }
}

/// A cut, and the cycle time with it.
#[derive(Clone, Copy)]
pub struct Point {
    pub cut: Fraction,
    pub cycle_time: Fraction,
}

impl Point {
    /// What each unit of the cut gains, up to a greater one.
    fn rate_to(self, other: Self) -> Result<Fraction> {
        (self.cycle_time - other.cycle_time)? / (other.cut - self.cut)?
    }

    /// The cycle time at a cut between the two.
    pub fn towards(self, other: Self, cut: Fraction) -> Result<Self> {
        match cut < other.cut {
            true => Ok(Self {
                cut,
                cycle_time: (self.cycle_time - (self.rate_to(other)? * (cut - self.cut)?)?)?,
            }),
            false => Ok(other),
        }
    }
}

impl EventGraph {
    /// The graph with these changes, solved. It is `None` if that cannot run for ever, or a place would overflow.
    pub(super) fn changed(&self, changes: &[Change]) -> Result<Option<Self>> {
        let mut changes = collected(changes)?;
        changes.sort_by_key(|change| change.step.place());
        let (mut changes, names) =
            (changes.into_iter().peekable(), Names::numbered(0..self.transition_count())?);
        let mut graph = Self { scale: self.scale, ..Self::of(names) };
        let solved = self.records.iter().enumerate().try_for_each(|(index, record)| {
            let mut place = self.place_at(index);
            while let Some(change) = changes.next_if(|change| change.step.place() == index) {
                change.apply(&mut place)?;
            }
            place.capacity.map(|capacity| place.check_capacity(capacity)).transpose()?;
            graph.join([record.from(), record.to()], &place).map(drop)
        });
        match solved.and_then(|()| graph.cycle_time()) {
            Err(error) if matches!(error.kind(), ErrorKind::Model | ErrorKind::Deadlock) => {
                Ok(None)
            }
            solved => solved.map(|_| Some(graph)),
        }
    }

    pub(super) fn cycle_time_with(&self, changes: &[Change]) -> Result<Option<Fraction>> {
        self.changed(changes)?.map_or(Ok(None), |graph| graph.cycle_time())
    }

    /// Whether a token for this step is also one fewer for the circuits that pass its place backwards.
    pub(super) fn may_harm(&self, step: Step) -> bool {
        let place = step.place();
        step != Step::Capacity(place)
            && (self.capacity(place).is_some() || self.max_time(place).is_some())
    }

    /// The transitions of a step, in the direction of its circuits.
    pub(super) fn ends_along(&self, step: Step) -> (usize, usize) {
        let (from, to) = self.records[step.place()].ends();
        if let Step::Time(_) = step { (from, to) } else { (to, from) }
    }

    /// The most that can be cut from a step. A maximum can grow without end, which is `None`.
    pub(super) fn cuttable(&self, step: Step) -> Option<Fraction> {
        let longest = |place| self.place_at(place).time.repeated().iter().copied().max();
        match step {
            Step::Time(place) => longest(place).max(Some(Fraction::ZERO)),
            Step::Capacity(_) => Some(Fraction::ZERO),
            Step::MaxTime(_) => None,
        }
    }

    /// Cuts all these steps alike, for as long as the cycle time falls at its first rate. It must be positive at the
    /// `start`.
    ///
    /// That takes two solves if no other circuit takes over, and otherwise a few for each halving of the cut.
    pub(super) fn first_bend(&self, steps: &[Step], start: Point) -> Result<Point> {
        let at = |cut| {
            let changes = collected(steps.iter().map(|&step| Change::cutting(step, cut)))?;
            // A cut only loosens the graph, so it still runs.
            let cycle_time = self.cycle_time_with(&changes)?.unwrap_or(start.cycle_time);
            Result::<_>::Ok(Point { cut, cycle_time })
        };
        let mut far = match steps.iter().filter_map(|&step| self.cuttable(step)).min() {
            Some(Fraction::ZERO) => return Ok(start),
            Some(most) => at(most)?,
            None => {
                let (mut near, mut far) = (start, at(start.cycle_time.rounded_up(self.scale)?)?);
                while far.cycle_time < near.cycle_time {
                    (near, far) = (far, at((far.cut * 2)?)?);
                }
                near
            }
        };
        if far.cycle_time == start.cycle_time {
            return Ok(start);
        }
        let mut beyond = None;
        let rate = loop {
            let (near, rate) = (at(self.between(start, far)?)?, start.rate_to(far)?);
            if start.rate_to(near)? == rate {
                break rate;
            }
            (beyond, far) = (Some(far), near);
        };
        let Some(mut beyond) = beyond else { return Ok(far) };
        loop {
            let middle = at(self.between(far, beyond)?)?;
            if start.rate_to(middle)? == rate {
                far = middle;
                continue;
            }
            // The line through two points past the bend meets the first line no earlier than the bend, and exactly
            // there once both belong to the circuit that takes over.
            let later = middle.rate_to(beyond)?;
            let gap = ((start.cycle_time - middle.cycle_time)? - (later * middle.cut)?)?;
            let meeting = at((gap / (rate - later)?)?)?;
            if start.rate_to(meeting)? == rate {
                return Ok(meeting);
            }
            beyond = middle;
        }
    }

    /// A cut near the middle, which needs as coarse a tick as it can.
    fn between(&self, low: Point, high: Point) -> Result<Fraction> {
        let (middle, mut scale) = (((low.cut + high.cut)? / 2)?, self.scale);
        while middle.rounded_up(scale)? >= high.cut {
            scale = product(scale, 10)?;
        }
        Ok(middle.rounded_up(scale)?)
    }
}
