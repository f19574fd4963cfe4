//! What both pictures of a net say: which parts are in colour and why, and the labels of the places.

use crate::draw::page::{COLOURS, INK};
use crate::formats::value::number::phases_text;
use crate::graph::{EventGraph, Fraction, Place, Step};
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
        let (caption, steps) = match verdict(graph) {
            Err(Error::Deadlock { circuit, .. }) => {
                let circuit =
                    Vec::from_iter(circuit.iter().filter_map(|name| graph.transition(name)));
                let with_rooms = graph.with_rooms()?;
                let steps = with_rooms.lacking_along(&circuit).map(|place| with_rooms.step(place));
                ("Deadlock: the circuit in orange has too few tokens".into(), steps.collect())
            }
            verdict => verdict?,
        };
        let mut marked_transitions = vec![false; graph.transition_count()];
        let mut marked_places = vec![false; graph.place_count()];
        graph
            .ends_of(&steps)?
            .into_iter()
            .for_each(|transition| marked_transitions[transition] = true);
        steps.iter().for_each(|step| marked_places[step.place()] = true);
        Ok(Self { graph, caption, marked_transitions, marked_places })
    }
}

/// The caption, and the steps that it speaks of.
fn verdict(graph: &EventGraph) -> Result<(String, Vec<Step>)> {
    let periods = graph.periods()?;
    if !periods.runs_for_ever {
        let circuits = periods.least_circuit.into_iter().chain(periods.greatest_circuit);
        let caption = "It cannot run for ever: the times and the maxima in orange conflict";
        return Ok((caption.into(), circuits.flat_map(|circuit| circuit.steps).collect()));
    }
    let (circuit, (steps, is_complete)) = (graph.critical_circuit()?, graph.critical_steps()?);
    let circuits = if steps.len() > circuit.steps.len() { "circuits" } else { "circuit" };
    let others = if is_complete { "" } else { ", and perhaps by others" };
    let mut caption = match circuit.period.filter(|_| !steps.is_empty()) {
        Some(time) => {
            format!("Cycle time {}, set by the {circuits} in orange{others}", graph.readable(time))
        }
        None => "No circuit bounds the throughput".into(),
    };
    match (periods.least, periods.greatest) {
        (None, _) => caption += "; no common period",
        (_, Some(most)) => caption += &format!("; periods up to {}", graph.readable(most)),
        _ => {}
    }
    Ok((caption, steps))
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
    let max_time = place.max_time.map(|time| format!("max {}", graph.shown(time)));
    [place.name.map(String::from), time, max_time, produce, consume, capacity]
        .into_iter()
        .flatten()
        .collect()
}

pub fn ink(is_marked: bool) -> &'static str {
    if is_marked { COLOURS[1] } else { INK }
}
