//! What users type in a question for sizing.

use super::dates::Dates;
use crate::formats::value::number::number;
use crate::formats::value::time::unit_called;
use crate::graph::{EventGraph, Fraction};
use crate::{Error, Result};

/// The cycle time of a throughput such as `0.2`, `1/5`, `12/h` or `90 per 8 h`.
pub fn cycle_time_at(throughput: &str, times: &Dates<'_>) -> Result<Fraction> {
    let parts = throughput.split_once(" per ").or_else(|| throughput.rsplit_once('/'));
    let (count, span) = parts.map_or((throughput, "1"), |(count, span)| (count, span.trim()));
    let plain =
        |text: &str| number(text.trim(), &|_| Some(if text.contains(',') { ',' } else { '.' }));
    // A plain rate counts in the unit of the graph, as the one that an analysis gives does.
    let span = match unit_called(span) {
        Some(_) => times.length(&format!("1 {span}")),
        None => plain(span).or_else(|_| times.length(span)),
    }?;
    let count = plain(count).map_err(|error| error.advising("write a rate such as 0.2 or 12/h"))?;
    if count <= Fraction::ZERO || span <= Fraction::ZERO {
        return Err(Error::model("a throughput must be above 0"));
    }
    span / count
}

/// The places in a list such as `pallets,a -> b`. One whose name has a comma must stand alone.
pub fn places_in(graph: &EventGraph, list: &str) -> Result<Vec<usize>> {
    match graph.find_place(list) {
        Err(_) if list.contains(',') => {
            let names = list.split(',').filter(|name| !name.trim().is_empty());
            names.map(|name| graph.find_place(name)).collect()
        }
        place => Ok(vec![place?]),
    }
}
