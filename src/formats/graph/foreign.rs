//! Formats of other tools that are not read, so that an error can name them.

use crate::Error;
use crate::formats::source::{cannot_read, head};

/// The error for a text that has failed to be read, if it starts as one of those.
pub fn foreign(name: &str, text: &str) -> Option<Error> {
    let start = head(text, 4096);
    let is_code = |line: &&str| !line.is_empty() && !line.starts_with(['#', '/', '*']);
    let mut lines = start.lines().map(str::trim).filter(is_code);
    let first = lines.next()?.to_lowercase();
    let words = Vec::from_iter(first.split(|c: char| c.is_whitespace() || c == '{').take(2));
    let format = match words[..] {
        _ if first.starts_with('<') && start.contains("<pnml") => "PNML",
        _ if first.starts_with('<') && start.contains("<graphml") => "GraphML",
        _ if first.starts_with('<') && start.contains("<gexf") => "GEXF",
        ["graph", "["] => "GML",
        ["digraph" | "graph", ..] | ["strict", "digraph" | "graph"] if start.contains('{') => {
            "the DOT language of Graphviz"
        }
        ["net" | "tr" | "pl", name] if !name.contains([',', ';', '=']) => "the .net format of TINA",
        _ => return None,
    };
    Some(cannot_read(name, format_args!("it is in {format}, which dioid does not read")).advising(
        "write a row for each place in a CSV file with the columns from, to, tokens and time",
    ))
}
