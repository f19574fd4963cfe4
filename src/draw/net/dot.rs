//! A net in the DOT language of Graphviz.

use std::fmt::{self, Display, Formatter};

use super::marks::{MarkedGraph, ink, labels};
use crate::draw::page::printable;

/// Graphviz reads backslashes and entities in a label.
fn escaped(text: &str) -> String {
    printable(text).replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;")
}

impl Display for MarkedGraph<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let style = |is_marked: bool| {
            if is_marked { format!("color=\"{}\" penwidth=2", ink(true)) } else { String::new() }
        };
        writeln!(
            f,
            "digraph {{\n  rankdir=LR\n  labelloc=t\n  label=\"{}\"\n  node [shape=box]",
            self.caption
        )?;
        for (index, name) in self.graph.names().enumerate() {
            writeln!(
                f,
                "  t{index} [label=\"{}\" {}]",
                escaped(name),
                style(self.marked_transitions[index])
            )?;
        }
        writeln!(f, "  node [shape=circle width=0.35 margin=0]")?;
        for (index, (place, record)) in self.graph.places().zip(self.graph.records()).enumerate() {
            let tokens = if place.tokens > 3 {
                place.tokens.to_string()
            } else {
                "•".repeat(place.tokens as usize)
            };
            let labels =
                Vec::from_iter(labels(self.graph, &place).iter().map(|label| escaped(label)))
                    .join("\\n");
            let style = style(self.marked_places[index]);
            writeln!(f, "  p{index} [label=\"{tokens}\" xlabel=\"{labels}\" {style}]")?;
            writeln!(f, "  t{} -> p{index} -> t{} [{style}]", record.from(), record.to())?;
        }
        writeln!(f, "}}")
    }
}
