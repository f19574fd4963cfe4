//! What a transfer depends on: the transitions on some path from a source to a sink, and the places between them.

use crate::Result;
use crate::base::fault::Outcome;
use crate::base::memory::{collected, filled};
use crate::graph::EventGraph;
use crate::graph::model::names::Names;
use crate::graph::model::record::PlaceRecord;
use crate::graph::structure::paths::reached;

pub struct Routes {
    /// It has no weights, and its times are ticks.
    pub graph: EventGraph,
    /// Each is a transition, with the number of its column or its row in the transfer.
    pub sources: Vec<(usize, usize)>,
    pub sinks: Vec<(usize, usize)>,
}

impl Routes {
    /// Those along these places, between so many transitions.
    pub fn new(
        count: usize,
        places: impl Iterator<Item = PlaceRecord> + Clone,
        ends: [&[(usize, usize)]; 2],
    ) -> Result<Self> {
        let pairs = places.clone().map(|place| place.ends());
        let is_fed = reached(count, pairs.clone(), ends[0].iter().map(|end| end.0))?;
        let matters =
            reached(count, pairs.map(|(from, to)| (to, from)), ends[1].iter().map(|end| end.0))?;
        let (mut numbers, mut kept) = (filled(None, count)?, 0);
        for transition in (0..count).filter(|&each| is_fed[each] && matters[each]) {
            numbers[transition] = Some(kept);
            kept += 1;
        }
        let mut graph = EventGraph::of(Names::numbered(0..kept as usize)?);
        graph.records = collected(places.filter_map(|place| {
            Some(PlaceRecord { from: numbers[place.from()]?, to: numbers[place.to()]?, ..place })
        }))?;
        let renumbered =
            |ends: &[(usize, usize)]| -> Outcome<_> {
                collected(ends.iter().filter_map(|&(transition, index)| {
                    Some((numbers[transition]? as usize, index))
                }))
            };
        Ok(Self { graph, sources: renumbered(ends[0])?, sinks: renumbered(ends[1])? })
    }

    /// The paths that pass none of these transitions.
    pub fn avoiding(&self, is_avoided: &[bool]) -> Result<Self> {
        let places = self
            .graph
            .records
            .iter()
            .filter(|place| !is_avoided[place.from()] && !is_avoided[place.to()]);
        let sources =
            collected(self.sources.iter().copied().filter(|source| !is_avoided[source.0]))?;
        Self::new(is_avoided.len(), places.copied(), [&sources, &self.sinks])
    }

    pub fn size(&self) -> usize {
        self.graph.transition_count() + self.graph.place_count()
    }
}
