//! A graph is solved once, and keeps what later questions need until it is changed.

use std::sync::Arc;

use super::rounding::stand_in;
use crate::base::fault::Outcome;
use crate::base::memory::{collected, filled, probe, push};
use crate::base::stop;
use crate::base::walk::Lists;
use crate::graph::fraction::Fraction;
use crate::graph::ratio::chains::{self, Evidence, Pace};
use crate::graph::structure::components::{Part, Partition};
use crate::graph::{EventGraph, weighted};
use crate::{ErrorKind, Result};

pub struct Solution {
    pub partition: Partition,
    /// How often each transition fires in an iteration.
    pub firings: Vec<u64>,
    pub cycle_time: Option<Fraction>,
    /// The parts that have a circuit, upstream ones first.
    pub parts: Vec<PacedPart>,
    /// Those of them that set the cycle time, by their numbers.
    pub critical: Vec<(usize, Pace)>,
}

pub struct PacedPart {
    pub number: usize,
    /// The time of its share of one iteration, if it never lacked input.
    pub cycle_time: Fraction,
}

impl Solution {
    fn new(graph: &EventGraph, pace_of: fn(Part<'_>) -> Result<Pace>) -> Result<Self> {
        let (firings, partition) = (graph.firings_per_iteration()?, Partition::components(graph)?);
        let (mut cycle_time, mut parts, mut critical) = (None, Vec::new(), Vec::new());
        for (number, part) in partition.with_circuits(graph) {
            stop::check_at(parts.len())?;
            let pace = pace_of(part)?;
            let own = pace.spacing.scaled(firings[part.transitions[0]].into(), graph.scale)?;
            if cycle_time < Some(own) {
                cycle_time = Some(own);
                critical.clear();
            }
            if cycle_time == Some(own) {
                push(&mut critical, (number, pace))?;
            }
            push(&mut parts, PacedPart { number, cycle_time: own })?;
        }
        Ok(Self { partition, firings, cycle_time, parts, critical })
    }

    /// The pace of a part, if it sets the cycle time.
    pub fn critical_pace(&self, number: usize) -> Option<&Pace> {
        let found = self.critical.binary_search_by(|own| number.cmp(&own.0));
        found.ok().map(|index| &self.critical[index].1)
    }

    /// For each of [`Self::parts`], the index of the slowest among itself and all that lead to it.
    pub fn slowest_upstream(&self, graph: &EventGraph) -> Outcome<Vec<usize>> {
        if self.parts.len() <= 1 {
            return filled(0, self.parts.len());
        }
        let (count, part_of) = (self.partition.count(), &self.partition.part_of);
        let feeders = Lists::new(count, |add| {
            let parts =
                graph.records.iter().map(|record| (part_of[record.from()], part_of[record.to()]));
            parts.filter(|(from, to)| from != to).for_each(|(from, to)| add(to, from));
            stop::check()
        })?;
        let mut slowest = filled(None, count)?;
        self.parts.iter().zip(0u32..).for_each(|(part, index)| slowest[part.number] = Some(index));
        for number in (0..count).rev() {
            stop::check_at(number)?;
            let upstream = feeders.of(number).iter().filter_map(|&feeder| slowest[feeder]);
            slowest[number] = upstream
                .chain(slowest[number])
                .max_by_key(|&index| self.parts[index as usize].cycle_time);
        }
        collected(self.parts.iter().map(|part| slowest[part.number].unwrap_or(0) as usize))
    }
}

fn pace_in_ticks(part: Part<'_>) -> Result<Pace> {
    if part.is_weighted() { weighted::pace::pace(part) } else { chains::pace(part) }
}

/// Where the ticks are too fine, or there are none, it solves a [stand-in](super::rounding).
fn any_pace(part: Part<'_>) -> Result<Pace> {
    if part.graph.has_tick() {
        match pace_in_ticks(part) {
            Err(error) if error.kind() == ErrorKind::Overflow && part.graph.scale > 1 => {}
            pace => return pace,
        }
    }
    let graph = stand_in(part, |graph| {
        graph.solved_by(pace_in_ticks)?;
        Ok(graph.critical_graph()?.places)
    })?;
    let (solution, critical) = (graph.solution()?, graph.critical_graph()?);
    let numbers = collected(part.places().map(|(place, _)| place))?;
    let in_part = |places: &[usize]| collected(places.iter().map(|&place| numbers[place]));
    let cycle_time = solution.parts[0].cycle_time;
    Ok(Pace {
        spacing: cycle_time.scaled(part.graph.scale, solution.firings[0].into())?,
        places: in_part(&solution.critical[0].1.places)?,
        evidence: Evidence::CriticalPlaces(in_part(&critical.places)?, critical.is_complete),
    })
}

impl EventGraph {
    /// The graph must be one [with rooms](Self::with_rooms).
    pub(in crate::graph) fn solution(&self) -> Result<&Solution> {
        debug_assert!(!self.has_capacities());
        self.solved_by(any_pace).map_err(|error| self.blame_fine_time(error))
    }

    fn solved_by(&self, pace_of: fn(Part<'_>) -> Result<Pace>) -> Result<&Solution> {
        if let Some(known) = self.known.solution.get() {
            return Ok(known);
        }
        // Two threads may both solve it. One that waited for the other could not be stopped.
        let solution = Solution::new(self, pace_of)?;
        probe::<Solution>()?;
        Ok(self.known.solution.get_or_init(|| Arc::new(solution)))
    }

    /// Refuses a graph that deadlocks or does not balance.
    pub(in crate::graph) fn require_live(&self) -> Result<()> {
        if self.is_weighted() { self.solution().map(drop) } else { self.firing_order().map(drop) }
    }
}
