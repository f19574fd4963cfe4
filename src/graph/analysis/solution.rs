//! A graph is solved once, and keeps what later questions need until it is changed.

use std::sync::Arc;

use super::rounding::stand_in;
use crate::base::fault::{Fault, Outcome};
use crate::base::memory::{collected, filled, probe, push};
use crate::base::stop;
use crate::base::walk::Lists;
use crate::graph::fraction::Fraction;
use crate::graph::limits::span::{Ceiling, span};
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
    pub limits: Option<Limits>,
}

pub struct PacedPart {
    pub number: usize,
    /// The time of its share of one iteration, if it never lacked input.
    pub cycle_time: Fraction,
}

/// What the limits on holding times leave of the periods.
pub struct Limits {
    /// For each of [`Solution::parts`].
    pub spans: Vec<Span>,
    /// The indices of the parts that have the highest floor and the lowest ceiling. If the graph cannot run for ever,
    /// they are two that conflict, and if it must break a limit they are the same.
    pub floor: usize,
    pub ceiling: Option<usize>,
    pub runs_for_ever: bool,
}

pub struct Span {
    /// The arcs of the circuit that sets the part's cycle time, if any does.
    pub floor: Vec<usize>,
    /// Its spacing is in the graph's unit.
    pub ceiling: Option<Ceiling>,
}

type PaceOf = fn(Part<'_>) -> Result<Pace>;

impl Solution {
    /// That of a graph in which any circuit without tokens is a limit, and can be kept.
    pub fn of_arcs(graph: &EventGraph) -> Result<Self> {
        let (order, circuit) = graph.waiting_order()?;
        Self::new(graph, (order, circuit.is_some() || graph.has_maxima()), any_pace)
    }

    fn new(
        graph: &EventGraph,
        (order, has_limits): (Vec<usize>, bool),
        pace_of: PaceOf,
    ) -> Result<Self> {
        if has_limits && !graph.has_tick() {
            return Err(Fault::Overflow.into());
        }
        let (firings, partition) =
            (graph.firings_per_iteration()?, Partition::components(graph, &order)?);
        drop(order);
        let (mut cycle_time, mut parts, mut critical, mut spans) =
            (None, Vec::new(), Vec::new(), Vec::new());
        for (count, (number, part)) in partition.with_circuits(graph).enumerate() {
            stop::check_at(count)?;
            let (pace, mut ceiling) =
                if has_limits && part.has_limits() { span(part)? } else { (pace_of(part)?, None) };
            if let Some(Ceiling { spacing: Some(spacing), .. }) = &mut ceiling {
                *spacing = spacing.scaled(1, graph.scale)?;
            }
            if has_limits {
                push(&mut spans, Span { floor: collected(pace.places.iter().copied())?, ceiling })?;
            }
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
        let mut solution = Self { partition, firings, cycle_time, parts, critical, limits: None };
        solution.limits = has_limits.then(|| solution.judged(graph, spans)).transpose()?;
        Ok(solution)
    }

    /// A part that has a period can start as late as it likes, so any finite number of its firings is possible. For
    /// ever, it must also be able to go as slowly as all that feed it.
    fn judged(&self, graph: &EventGraph, spans: Vec<Span>) -> Outcome<Limits> {
        let ceilings = spans
            .iter()
            .enumerate()
            .filter_map(|(index, span)| Some((index, span.ceiling.as_ref()?.spacing)));
        let conflict = |floor_of: &dyn Fn(usize) -> usize| {
            let mut all = ceilings.clone().map(|(index, most)| (floor_of(index), index, most));
            all.find(|&(floor, _, most)| most < Some(self.parts[floor].cycle_time))
        };
        let slowest = self.slowest_upstream(graph)?;
        if let Some((floor, ceiling, _)) =
            conflict(&|own| own).or_else(|| conflict(&|own| slowest[own]))
        {
            return Ok(Limits { floor, ceiling: Some(ceiling), runs_for_ever: false, spans });
        }
        let floor = self
            .parts
            .iter()
            .position(|part| Some(part.cycle_time) == self.cycle_time)
            .unwrap_or(0);
        let ceiling = ceilings.min_by_key(|&(_, most)| most).map(|(index, _)| index);
        Ok(Limits { floor, ceiling, runs_for_ever: true, spans })
    }

    /// The index in [`Self::parts`] of the part with this number.
    pub fn index_of(&self, number: usize) -> Option<usize> {
        self.parts.binary_search_by(|own| number.cmp(&own.number)).ok()
    }

    /// Whether one of [`Self::parts`] has a period of its own.
    pub fn has_period(&self, index: usize) -> bool {
        let ceiling = self.limits.as_ref().and_then(|limits| limits.spans[index].ceiling.as_ref());
        ceiling.is_none_or(|ceiling| ceiling.spacing >= Some(self.parts[index].cycle_time))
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
    let (solution, critical) = (graph.solved_by(pace_in_ticks)?, graph.critical_graph()?);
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
    /// The graph must be one [with rooms](Self::with_rooms). It may be unable to keep its limits.
    pub(in crate::graph) fn solved(&self) -> Result<&Solution> {
        debug_assert!(!self.has_capacities());
        self.solved_by(any_pace).map_err(|error| self.blame_fine_time(error))
    }

    fn solved_by(&self, pace_of: PaceOf) -> Result<&Solution> {
        if let Some(known) = self.known.solution.get() {
            return Ok(known);
        }
        // Two threads may both solve it. One that waited for the other could not be stopped.
        let solution = Solution::new(self, self.firing_order()?, pace_of)?;
        probe::<Solution>()?;
        Ok(self.known.solution.get_or_init(|| Arc::new(solution)))
    }

    /// Likewise, for a graph that can run for ever.
    pub(in crate::graph) fn solution(&self) -> Result<&Solution> {
        let solution = self.solved()?;
        match solution.limits.as_ref().is_none_or(|limits| limits.runs_for_ever) {
            true => Ok(solution),
            false => Err(self.conflict(&self.periods_in(solution)?, None)),
        }
    }

    /// Refuses a graph that deadlocks, does not balance, or cannot keep its limits.
    pub(in crate::graph) fn require_live(&self) -> Result<()> {
        if self.is_weighted() || self.firing_order()?.1 {
            self.solution().map(drop)
        } else {
            Ok(())
        }
    }
}
