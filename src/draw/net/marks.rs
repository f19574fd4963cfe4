//! What both pictures of a net say: which parts are in colour and why, and the labels of the places.

use crate::draw::page::{COLOURS, INK};
use crate::formats::value::number::phases_text;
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
        // The room in a place is drawn as that place.
        let with_rooms = graph.with_rooms()?;
        let mut mark =
            |place: usize| marked_places[with_rooms.room_of(place).unwrap_or(place)] = true;
        let caption = match with_rooms.analyze() {
            Ok(analysis) => {
                let critical = with_rooms.critical_graph()?;
                critical
                    .transitions
                    .iter()
                    .for_each(|&transition| marked_transitions[transition] = true);
                critical.places.iter().copied().for_each(&mut mark);
                let circuits = if critical.places.len() > analysis.critical_places.len() {
                    "circuits"
                } else {
                    "circuit"
                };
                let others = if critical.is_complete { "" } else { ", and perhaps by others" };
                let caption = |time| {
                    format!(
                        "Cycle time {}, set by the {circuits} in orange{others}",
                        graph.readable(time)
                    )
                };
                analysis.cycle_time.map_or("No circuit bounds the throughput".into(), caption)
            }
            Err(Error::Deadlock { circuit, .. }) => {
                let circuit =
                    Vec::from_iter(circuit.iter().filter_map(|name| graph.transition(name)));
                circuit.iter().for_each(|&transition| marked_transitions[transition] = true);
                with_rooms.lacking_along(&circuit).for_each(mark);
                "Deadlock: the circuit in orange has too few tokens".into()
            }
            Err(error) => return Err(error),
        };
        Ok(Self { graph, caption, marked_transitions, marked_places })
    }
}

pub fn labels(graph: &EventGraph, place: &Place<'_>) -> Vec<String> {
    let count = |count: i64| count.to_string();
    let time = (place.time.constant() != Some(Fraction::ZERO)).then(|| {
        format!("time {}", phases_text(&place.time, |time| graph.shown(time).to_string()))
    });
    let produce = (place.produce.constant() != Some(1))
        .then(|| format!("in {}", phases_text(&place.produce, count)));
    let consume = (place.consume.constant() != Some(1))
        .then(|| format!("out {}", phases_text(&place.consume, count)));
    let capacity = place.capacity.map(|capacity| format!("capacity {capacity}"));
    [place.name.map(String::from), time, produce, consume, capacity].into_iter().flatten().collect()
}

pub fn ink(is_marked: bool) -> &'static str {
    if is_marked { COLOURS[1] } else { INK }
}
