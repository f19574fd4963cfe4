//! Writes a graph in our own format.

use std::fmt::{self, Display, Formatter};

use super::place::KEYS;
use crate::Result;
use crate::formats::toml::write::{Toml, quoted};
use crate::formats::value::{Entry, Value};
use crate::graph::EventGraph;
use crate::text::output::text_of;

impl EventGraph {
    /// The text of a TOML file that reads back as this graph. It needs the feature `formats`.
    pub fn to_toml(&self) -> Result<String> {
        text_of(GraphFile(self))
    }
}

struct GraphFile<'a>(&'a EventGraph);

impl GraphFile<'_> {
    fn names(
        &self,
        f: &mut Formatter<'_>,
        key: &str,
        transitions: impl Iterator<Item = usize>,
    ) -> fmt::Result {
        write!(f, "{key} = [")?;
        for (index, transition) in transitions.enumerate() {
            f.write_str(if index == 0 { "" } else { ", " })?;
            quoted(f, self.0.name_of(transition))?;
        }
        writeln!(f, "]")
    }
}

impl Display for GraphFile<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let graph = self.0;
        // Times such as 1:30 say their unit themselves, but a time of 0 is not written.
        if let Some(unit) = graph.unit.filter(|unit| !unit.is_elapsed || graph.is_timeless()) {
            writeln!(f, "unit = \"{}\"", unit.name)?;
        }
        for (key, stated) in ["inputs", "outputs"].iter().zip(&graph.stated) {
            stated.as_ref().map(|ends| self.names(f, key, ends.iter().copied())).transpose()?;
        }
        // Transitions are numbered as they are first named, so they are listed if the places would
        // name them in another order, or not all.
        let mut ends = graph.records().iter().flat_map(|record| [record.from(), record.to()]);
        if ends.try_fold(0, |named, end| (end <= named).then(|| named.max(end + 1)))
            != Some(graph.transition_count())
        {
            self.names(f, "transitions", 0..graph.transition_count())?;
        }
        writeln!(f, "places = [")?;
        for place in graph.places() {
            let entries = KEYS
                .iter()
                .filter_map(|key| Some(Entry::new(key.name(), key.stated(graph, &place)?)));
            writeln!(f, "  {},", Toml(&Value::table(entries.collect())))?;
        }
        writeln!(f, "]")
    }
}
