//! What a graph knows from its file that no place shows. Python carries it over wherever it builds a graph anew.

use std::collections::BTreeMap;

use pyo3::prelude::*;

use super::errors::KEYWORDS;
use super::numbers::Exact;
use crate::graph::{EventGraph, Fraction, Phases};
use crate::{Error, ErrorKind, Result};

/// Pickles hold this.
#[derive(FromPyObject, IntoPyObject)]
#[pyo3(from_item_all)]
pub struct Unlisted {
    /// For each actor of an SDF3 file: the phases of its work, and how many of those come only once.
    durations: BTreeMap<String, (Vec<Exact>, usize)>,
    /// Why its costs cannot be used, and whether a file is to blame.
    cost_flaw: Option<(String, bool)>,
}

impl Unlisted {
    pub fn of(graph: &EventGraph) -> Option<Self> {
        let durations = graph.names().zip(&graph.durations).map(|(name, time)| {
            let phases = time.as_slice().values.iter().copied().map(Exact).collect();
            (name.to_owned(), (phases, time.once().len()))
        });
        let cost_flaw = (graph.cost_flaw.as_deref())
            .map(|flaw| (flaw.worded(KEYWORDS).to_string(), flaw.kind() == ErrorKind::File));
        (cost_flaw.is_some() || !graph.durations.is_empty())
            .then(|| Self { durations: durations.collect(), cost_flaw })
    }

    /// Actors go by their names, since the graph may have lost some, or gained other transitions.
    pub fn restore(self, graph: &mut EventGraph) -> Result<()> {
        let actors = graph.names().filter(|_| !self.durations.is_empty());
        let durations = actors.map(|name| match self.durations.get(name) {
            Some((phases, once)) => {
                let mut opening = Vec::from_iter(phases.iter().map(|phase| phase.0));
                let cycle = opening.split_off(phases.len().min(*once));
                Phases::after(opening, cycle)
            }
            None => Ok(Fraction::ZERO.into()),
        });
        graph.durations = durations.collect::<Result<_>>()?;
        graph.cost_flaw = self.cost_flaw.map(|(words, is_of_file)| {
            Box::new(if is_of_file { Error::file(words) } else { Error::model(words) })
        });
        Ok(())
    }
}
