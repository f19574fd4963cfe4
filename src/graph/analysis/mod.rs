//! The questions about a graph's pace. All start from its [`Solution`](solution::Solution).

mod bounds;
pub mod changes;
mod circuits;
pub mod critical;
pub mod gains;
mod hubs;
mod max_time_slack;
pub mod periods;
mod rounding;
mod slack;
pub mod solution;
mod timed_bounds;
pub mod together;
mod waits;
mod weighted_slack;

use self::periods::Circuit;
use super::fraction::Fraction;
use super::{EventGraph, Step};
use crate::Result;
use crate::base::memory::{collected, filled, gathered, with_capacity};
use crate::base::stop;
use crate::error::attempt;

/// How fast a graph can run, and what holds it back.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Analysis {
    /// The time of one iteration in the long run: without weights, the greatest ratio of time to
    /// tokens over all circuits. `None` if there is no circuit. With maximum times it is the least
    /// [period](EventGraph::periods), or that of the slowest component if they have none in common.
    pub cycle_time: Option<Fraction>,
    /// The transitions of a circuit that sets the cycle time, in the direction of the places. With weights, the
    /// firings that hold each other up can go round several circuits that meet. It then passes a transition again.
    pub critical_circuit: Vec<usize>,
    /// Its places, each once.
    pub critical_places: Vec<usize>,
    /// The places that it passes backwards, since `from` waits for room in them.
    pub critical_capacities: Vec<usize>,
    /// The places that it passes backwards, since `from` is held back for their maximum time.
    pub critical_maxima: Vec<usize>,
    /// The strongly connected components that have a circuit, upstream ones first.
    pub components: Vec<Component>,
    /// See [`EventGraph::firings_per_iteration`].
    pub firings_per_iteration: Vec<u64>,
}

/// Transitions that all lead to one another, and so keep one pace.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Component {
    /// In increasing order.
    pub transitions: Vec<usize>,
    /// The time that it would take for its share of one iteration, if it never lacked input.
    pub own_cycle_time: Fraction,
    /// The time that it does take: the greatest own one of itself and all components upstream.
    pub cycle_time: Fraction,
}

impl Analysis {
    /// The iterations per unit of time. `None` if nothing bounds them.
    #[must_use]
    pub fn throughput(&self) -> Option<Fraction> {
        self.cycle_time?.inverse()
    }
}

impl Component {
    /// The iterations per unit of time. `None` if nothing bounds them.
    #[must_use]
    pub fn throughput(&self) -> Option<Fraction> {
        self.cycle_time.inverse()
    }
}

impl EventGraph {
    /// The cycle time, a critical circuit, and the pace of each component.
    ///
    /// Without weights it takes some tens of steps for each place. With weights, it takes at worst
    /// some for each firing of an iteration.
    pub fn analyze(&self) -> Result<Analysis> {
        attempt("analyze", || {
            let graph = self.with_rooms()?;
            let (solution, Circuit { transitions, steps, .. }) =
                (graph.solution()?, self.critical_circuit()?);
            Ok(Analysis {
                cycle_time: solution.cycle_time,
                critical_circuit: transitions,
                critical_places: Step::places(&steps, Step::Time)?,
                critical_capacities: Step::places(&steps, Step::Capacity)?,
                critical_maxima: Step::places(&steps, Step::MaxTime)?,
                components: graph.components()?,
                firings_per_iteration: collected(solution.firings.iter().copied())?,
            })
        })
    }

    /// [`Analysis::cycle_time`].
    pub fn cycle_time(&self) -> Result<Option<Fraction>> {
        attempt("analyze", || Ok(self.with_rooms()?.solution()?.cycle_time))
    }

    /// The first one. It is empty if there is none.
    pub(crate) fn critical_circuit(&self) -> Result<Circuit> {
        let graph = self.with_rooms()?;
        let solution = graph.solution()?;
        let arcs = solution.critical.first().map_or(&[][..], |(_, pace)| &pace.places);
        Ok(graph.circuit(arcs, solution.cycle_time)?)
    }

    fn components(&self) -> Result<Vec<Component>> {
        let solution = self.solution()?;
        let slowest = solution.slowest_upstream(self)?;
        let mut index_of = filled(None, solution.partition.count())?;
        let mut components = gathered(solution.parts.iter().zip(0u32..).map(|(own, index)| {
            stop::check_at(index as usize)?;
            index_of[own.number] = Some(index);
            let size = solution.partition.part(self, own.number).size();
            Result::<_>::Ok(Component {
                transitions: with_capacity(size)?,
                own_cycle_time: own.cycle_time,
                cycle_time: solution.parts[slowest[index as usize]].cycle_time,
            })
        }))?;
        for (transition, &part) in solution.partition.part_of.iter().enumerate() {
            if let Some(index) = index_of[part] {
                components[index as usize].transitions.push(transition);
            }
        }
        Ok(components)
    }
}
