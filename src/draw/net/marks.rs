//! What both pictures of a net say: which parts are in colour and why, and the labels of the places.

use crate::draw::page::{COLOURS, INK};
use crate::formats::value::number::{phases_text, readable};
use crate::graph::{EventGraph, Fraction, Place};
use crate::{Error, Result};

/// A graph, with the circuits that hold it back, or one that stops it.
pub struct MarkedGraph<'a> {
    pub graph: &'a EventGraph,
    pub caption: String,
    pub marked_transitions: Vec<bool>,
    pub marked_places: Vec<bool>,
}

impl<'a> MarkedGraph<'a> {
    pub fn new(graph: &'a EventGraph) -> Result<Self> {
        let mut marked_transitions = vec![false; graph.transition_count()];
        let mut marked_places = vec![false; graph.place_count()];
        let caption = match graph.analyze() {
            Ok(analysis) => {
                let critical = graph.critical_graph()?;
                critical
                    .transitions
                    .iter()
                    .for_each(|&transition| marked_transitions[transition] = true);
                critical.places.iter().for_each(|&place| marked_places[place] = true);
                let circuits = if critical.places.len() > analysis.critical_places.len() {
                    "circuits"
                } else {
                    "circuit"
                };
                let others = if critical.is_complete { "" } else { ", and perhaps by others" };
                let caption = |time| {
                    format!(
                        "Cycle time {}, set by the {circuits} in orange{others}",
                        readable(time)
                    )
                };
                analysis.cycle_time.map_or("No circuit bounds the throughput".into(), caption)
            }
            Err(Error::Deadlock { circuit }) => {
                let circuit =
                    Vec::from_iter(circuit.iter().filter_map(|name| graph.transition(name)));
                let mut next = vec![None; graph.transition_count()];
                circuit
                    .iter()
                    .zip(circuit.iter().cycle().skip(1))
                    .for_each(|(&from, &to)| next[from] = Some(to));
                circuit.iter().for_each(|&transition| marked_transitions[transition] = true);
                for (record, is_marked) in graph.records().iter().zip(&mut marked_places) {
                    *is_marked = next[record.from()] == Some(record.to())
                        && (record.tokens == 0 || graph.is_weighted());
                }
                "Deadlock: the circuit in orange has too few tokens".into()
            }
            Err(error) => return Err(error),
        };
        Ok(Self { graph, caption, marked_transitions, marked_places })
    }
}

pub fn labels(place: &Place<'_>) -> Vec<String> {
    let time = (place.time.constant() != Some(Fraction::ZERO))
        .then(|| format!("time {}", phases_text(&place.time)));
    let produce = (place.produce.constant() != Some(1))
        .then(|| format!("in {}", phases_text(&place.produce)));
    let consume = (place.consume.constant() != Some(1))
        .then(|| format!("out {}", phases_text(&place.consume)));
    [place.name.map(String::from), time, produce, consume].into_iter().flatten().collect()
}

pub fn ink(is_marked: bool) -> &'static str {
    if is_marked { COLOURS[1] } else { INK }
}
