//! One period of a timetable, as a net with a node for each firing of an iteration.

use std::ops::Range;

use crate::base::memory::{collected, filled, gathered};
use crate::graph::ratio::constraints::{Constraints, Link};
use crate::graph::simulation::dates::Named;
use crate::graph::simulation::run::opening;
use crate::graph::structure::balance::rhythms;
use crate::graph::structure::components::Partition;
use crate::graph::weighted::expansion::Expansion;
use crate::graph::{EventGraph, Fraction};
use crate::{Error, Result, Subject};

pub struct Lap<'a> {
    graph: &'a EventGraph,
    /// Its tokens count periods.
    pub net: Constraints,
    /// The first node of each transition, and then the number of nodes.
    starts: Vec<usize>,
    /// The firing that the first node of each transition stands for.
    pub first_firings: Vec<u64>,
}

impl<'a> Lap<'a> {
    /// The graph must be one with rooms and with a tick.
    pub fn new(graph: &'a EventGraph) -> Result<Self> {
        let (partition, count) = (Partition::whole(graph)?, graph.transition_count());
        let whole = partition.part(graph, 0);
        if !graph.is_weighted() {
            graph.firing_order()?;
            let net = Constraints::of(whole)?;
            return Ok(Self {
                graph,
                net,
                starts: collected(0..=count)?,
                first_firings: filled(0, count)?,
            });
        }
        graph.require_live()?;
        let first_firings = opening(whole)?;
        let expansion = Expansion::exact(whole, &rhythms(whole)?, &first_firings)?;
        let net = expansion.net(|time| time)?;
        let starts =
            collected((0..count).map(|each| expansion.nodes_of(each).start).chain([net.nodes()]))?;
        Ok(Self { graph, net, starts, first_firings })
    }

    pub fn nodes_of(&self, transition: usize) -> Range<usize> {
        self.starts[transition]..self.starts[transition + 1]
    }

    pub fn transition_of(&self, node: usize) -> usize {
        self.starts.partition_point(|&start| start <= node) - 1
    }

    /// The date of each node, from a timetable that must have them all.
    pub fn dates(&self, timetable: &Named<'_>) -> Result<Vec<Fraction>> {
        let mut lists = filled(&[][..], self.graph.transition_count())?;
        for (transition, (_, dates)) in
            self.graph.numbers_of(timetable.iter().map(|each| each.0))?.into_iter().zip(timetable)
        {
            lists[transition] = dates;
        }
        let checked = gathered(lists.into_iter().enumerate().map(|(transition, dates)| {
            let (name, wanted) = (self.graph.name_of(transition), self.nodes_of(transition).len());
            let error = match dates.len() {
                given if given == wanted => return Ok(dates),
                0 => Error::model(format_args!("the timetable has no date for \"{name}\"")),
                given => Error::model(format_args!(
                    "the timetable has {given} dates for \"{name}\", whose firings in a period are {wanted}"
                )),
            };
            Err(error.advising("give one date for each firing of the first period").about(Subject::Transition(name.into())))
        }))?;
        Ok(collected(checked.into_iter().flatten().copied())?)
    }

    /// How much earlier the end of a link could be, as far as that link goes.
    pub fn buffer(
        &self,
        (from, link): (usize, &Link),
        period: Fraction,
        dates: &[Fraction],
    ) -> Result<Fraction> {
        let stay = ((dates[link.to as usize] - dates[from])? + (period * link.tokens)?)?;
        stay - self.graph.in_units(link.time)
    }
}
