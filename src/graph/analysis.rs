//! The cycle time of a graph, and what sets it.

use super::EventGraph;
use super::fraction::Fraction;
use super::pace::pace;
use super::part::Partition;
use super::work::{Work, attempt};
use crate::Result;
use crate::base::fault::Outcome;
use crate::base::memory::{filled, push, with_capacity};
use crate::base::stop;
use crate::base::walk::Lists;

/// How fast a graph can run, and what holds it back.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Analysis {
    /// The time of one iteration in the long run: without weights, the greatest ratio of time to
    /// tokens over all circuits. `None` if there is no circuit.
    pub cycle_time: Option<Fraction>,
    /// The transitions of a circuit that sets the cycle time, each once, in the direction of the places.
    pub critical_circuit: Vec<usize>,
    /// Its places, each once. With weights, the firings that hold each other up can go round
    /// several circuits of the graph, and then these lists have them all.
    pub critical_places: Vec<usize>,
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
        attempt("analyze", || Ok(self.analysis()?.0))
    }

    /// [`Analysis::cycle_time`].
    pub fn cycle_time(&self) -> Result<Option<Fraction>> {
        Ok(self.analyze()?.cycle_time)
    }

    pub(super) fn analysis(&self) -> Work<(Analysis, Partition<'_>)> {
        let firings = self.firings_per_iteration()?;
        let (partition, mut analysis) = (Partition::components(self)?, Analysis::default());
        let mut component_of = filled(None, partition.count())?;
        for (number, part) in partition.with_circuits() {
            stop::check_at(analysis.components.len())?;
            let pace = pace(part)?;
            let own = pace.spacing.scaled(firings[part.transitions[0]].into(), self.scale)?;
            if analysis.cycle_time < Some(own) {
                (analysis.cycle_time, analysis.critical_places) = (Some(own), pace.places);
            }
            let transitions = with_capacity(part.size())?;
            component_of[number] = Some(analysis.components.len() as u32);
            let component = Component { transitions, own_cycle_time: own, cycle_time: own };
            push(&mut analysis.components, component)?;
        }
        for (transition, &part) in partition.part_of.iter().enumerate() {
            if let Some(number) = component_of[part] {
                analysis.components[number as usize].transitions.push(transition);
            }
        }
        let places = &mut analysis.critical_places;
        let first = (0..places.len()).min_by_key(|&index| self.joints[places[index]].from());
        places.rotate_left(first.unwrap_or(0));
        let mut is_new = filled(true, self.place_count())?;
        places.retain(|&place| std::mem::take(&mut is_new[place]));
        analysis.critical_circuit = self.transitions_along(places)?;
        if analysis.components.len() > 1 {
            self.slow_down(&mut analysis.components, &partition, component_of)?;
        }
        analysis.firings_per_iteration = firings;
        Ok((analysis, partition))
    }

    /// Gives each component the pace of the slowest one upstream. `slowest` starts as the component of each part.
    fn slow_down(
        &self,
        components: &mut [Component],
        partition: &Partition<'_>,
        mut slowest: Vec<Option<u32>>,
    ) -> Outcome<()> {
        let part_of = &partition.part_of;
        let feeders = Lists::new(partition.count(), |add| {
            let parts =
                self.joints.iter().map(|joint| (part_of[joint.from()], part_of[joint.to()]));
            parts.filter(|(from, to)| from != to).for_each(|(from, to)| add(to, from));
            stop::check()
        })?;
        for part in (0..partition.count()).rev() {
            stop::check_at(part)?;
            let (own, upstream) =
                (slowest[part], feeders.of(part).iter().filter_map(|&feeder| slowest[feeder]));
            slowest[part] =
                upstream.chain(own).max_by_key(|&index| components[index as usize].own_cycle_time);
            if let (Some(own), Some(slowest)) = (own, slowest[part]) {
                components[own as usize].cycle_time = components[slowest as usize].own_cycle_time;
            }
        }
        Ok(())
    }

    /// Refuses a graph that deadlocks or does not balance.
    pub(super) fn require_live(&self) -> Work<()> {
        if self.is_weighted() { self.analysis().map(drop) } else { self.firing_order().map(drop) }
    }
}
