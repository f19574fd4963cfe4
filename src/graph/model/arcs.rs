//! Maximum holding times. A place from a to b with m tokens and the times t to T says t ≤ b(k + m) − a(k) ≤ T.
//! So its maximum is one more *arc*, from b to a, with the time −T and −m tokens.
//!
//! A place is the arc of its own number, and the maxima are numbered after all places.

use super::record::PlaceRecord;
use crate::Result;
use crate::base::fault::Outcome;
use crate::base::memory::collected;
use crate::graph::EventGraph;
use crate::graph::fraction::Fraction;

/// How a circuit passes the place of this number.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Step {
    /// Its `to` waits for its time.
    Time(usize),
    /// Its `from` is held back, or a token would stay too long.
    MaxTime(usize),
    /// Its `from` waits for room.
    Capacity(usize),
}

impl Step {
    /// The number of the place.
    #[must_use]
    pub fn place(self) -> usize {
        let (Self::Time(place) | Self::MaxTime(place) | Self::Capacity(place)) = self;
        place
    }

    /// The position of its kind: times, capacities, and then maxima.
    pub(in crate::graph) fn rank(self) -> usize {
        match self {
            Self::Time(_) => 0,
            Self::Capacity(_) => 1,
            Self::MaxTime(_) => 2,
        }
    }

    /// The word for it in results.
    #[cfg(feature = "cli")]
    pub(crate) fn counts_with(self) -> &'static str {
        match self {
            Self::Time(_) => "minimum",
            Self::MaxTime(_) => "maximum",
            Self::Capacity(_) => "capacity",
        }
    }

    /// The places of those steps that are of one kind.
    pub(crate) fn places(steps: &[Self], kind: fn(usize) -> Self) -> Outcome<Vec<usize>> {
        collected(steps.iter().filter(|&&step| step == kind(step.place())).map(|step| step.place()))
    }
}

impl EventGraph {
    pub(crate) fn has_maxima(&self) -> bool {
        !self.maxima.is_empty()
    }

    pub(crate) fn max_time(&self, place: usize) -> Option<Fraction> {
        *self.maxima.get(place)?
    }

    /// The tick is kept such that they fit. A graph that has none gives 0.
    #[inline]
    pub(in crate::graph) fn max_ticks(&self, place: usize) -> Option<i128> {
        let max_time = self.maxima.get(place)?.as_ref()?;
        Some(if self.has_tick() { max_time.ticks(self.scale).unwrap_or(0) } else { 0 })
    }

    pub(super) fn require_plain_maxima(&self) -> Result<()> {
        match self.maxima.len().checked_sub(1).filter(|_| self.is_weighted()) {
            Some(place) => Err(self
                .place_at(place)
                .refused("has a max_time, which cannot be kept in a graph with weights or phases")
                .advising("give each firing of a batch or a phase its own transition")),
            None => Ok(()),
        }
    }

    /// All numbers of arcs are below this.
    pub(in crate::graph) fn arc_bound(&self) -> usize {
        self.records.len() + self.maxima.len()
    }

    /// The arc of a place's maximum, if it has one.
    #[inline]
    pub(in crate::graph) fn arc_of_maximum(&self, place: usize) -> Option<usize> {
        self.maxima.get(place)?.as_ref().map(|_| self.records.len() + place)
    }

    pub(in crate::graph) fn arc_numbers(&self) -> impl Iterator<Item = usize> + Clone {
        let maxima = (0..self.maxima.len()).filter_map(|place| self.arc_of_maximum(place));
        (0..self.records.len()).chain(maxima)
    }

    pub(crate) fn arcs(&self) -> impl Iterator<Item = PlaceRecord> + Clone {
        self.arc_numbers().map(|arc| self.arc(arc))
    }

    #[inline]
    pub(in crate::graph) fn arc(&self, arc: usize) -> PlaceRecord {
        let Some(place) = arc.checked_sub(self.records.len()) else { return self.records[arc] };
        let PlaceRecord { from, to, tokens, .. } = self.records[place];
        PlaceRecord {
            from: to,
            to: from,
            tokens: -tokens,
            time: -self.max_ticks(place).unwrap_or(0),
        }
    }

    /// In the graph [with rooms](Self::with_rooms): what an arc stands for.
    pub(crate) fn step(&self, arc: usize) -> Step {
        match arc.checked_sub(self.records.len()) {
            Some(place) => Step::MaxTime(place),
            None => self.room_of(arc).map_or(Step::Time(arc), Step::Capacity),
        }
    }

    pub(in crate::graph) fn steps(&self, arcs: &[usize]) -> Outcome<Vec<Step>> {
        collected(arcs.iter().map(|&arc| self.step(arc)))
    }
}
