//! What an analysis says of the periods, and of the circuits that bound them.

use std::io::{self, Write};

use super::places::{of_steps, time_or};
use super::table::{Field, Record};
use crate::graph::{Circuit, EventGraph, FiringsPossible, Periods, Step};

pub struct Outlook<'a> {
    pub graph: &'a EventGraph,
    pub periods: Periods,
    pub possible: FiringsPossible,
}

/// A line for its transitions, and one for its places where that says more.
pub fn write_circuit(
    graph: &EventGraph,
    label: &str,
    circuit: &Circuit,
    out: &mut dyn Write,
) -> io::Result<()> {
    let Some(first) = circuit.transitions.first() else { return Ok(()) };
    let way =
        Vec::from_iter(circuit.transitions.iter().chain([first]).map(|&each| graph.name_of(each)));
    writeln!(out, "{label}{}", way.join(" -> "))?;
    let is_named =
        |step: &Step| !matches!(step, Step::Time(place) if graph.place_at(*place).name.is_none());
    if graph.has_maxima() || circuit.steps.iter().any(is_named) {
        let places = Vec::from_iter(circuit.steps.iter().map(|&step| step_text(graph, step)));
        writeln!(out, "Its places        {}", places.join(", "))?;
    }
    Ok(())
}

/// Where there are maxima, it says which of its times a place counts with.
pub fn step_text(graph: &EventGraph, step: Step) -> String {
    let place = graph.place_at(step.place());
    match (step, place.max_time) {
        (Step::Capacity(_), _) => place.room_name(),
        (Step::MaxTime(_), Some(most)) => format!("{place} (maximum {})", graph.shown(most)),
        _ if graph.has_maxima() => format!("{place} (minimum {})", graph.shown(place.time.at(0))),
        _ => place.to_string(),
    }
}

impl Outlook<'_> {
    /// Only a graph with maxima has more to say than its cycle time.
    pub fn text(&self, out: &mut dyn Write) -> io::Result<()> {
        let (graph, periods) = (self.graph, &self.periods);
        if !graph.has_maxima() {
            return Ok(());
        }
        let range = match (periods.least, periods.greatest) {
            (Some(least), Some(most)) if least == most => format!("only {}", graph.shown(least)),
            (Some(least), Some(most)) => format!("{} to {}", graph.shown(least), graph.shown(most)),
            (Some(least), None) => format!("{} or longer", graph.shown(least)),
            _ if periods.breaks_a_limit => "none".into(),
            _ => "none that all components have in common".into(),
        };
        writeln!(out, "Periods           {range}")?;
        if periods.least.is_none() {
            let possible = match self.possible {
                FiringsPossible::Unbounded => "unbounded: it can run for ever, its components at different paces".into(),
                FiringsPossible::AnyFiniteNumber => "any finite number, if some components start late enough, but it cannot run for ever".into(),
                count => format!("{count}, and then a limit must break"),
            };
            writeln!(out, "Firings possible  {possible}")?;
        }
        // With a common period, the least one's circuit is the critical one.
        let floor = periods.least_circuit.as_ref().filter(|_| periods.least.is_none());
        for (label, circuit) in [
            ("Least period      ", floor),
            ("Greatest period   ", periods.greatest_circuit.as_ref()),
        ] {
            let Some(circuit) = circuit else { continue };
            let label = circuit.period.map_or("Limits conflict   on ".into(), |period| {
                format!("{label}{}, set by ", graph.shown(period))
            });
            write_circuit(graph, &label, circuit, out)?;
        }
        Ok(())
    }

    pub fn record(&self) -> Record<'_> {
        let (graph, periods) = (self.graph, &self.periods);
        if graph.is_weighted() {
            return Vec::new();
        }
        let range = periods.least.map_or(Field::Absent(""), |least| {
            Field::Record(vec![
                ("least", time_or(graph, Some(least), "")),
                ("greatest", time_or(graph, periods.greatest, "")),
            ])
        });
        let possible = match self.possible {
            FiringsPossible::Exactly(count) => Field::Count(count),
            other => Field::text(other.to_string()),
        };
        let mut record = vec![("periods", range), ("firings_possible", possible)];
        if graph.has_maxima() {
            record.push(("least_period_circuit", self.circuit(periods.least_circuit.as_ref())));
            record
                .push(("greatest_period_circuit", self.circuit(periods.greatest_circuit.as_ref())));
        }
        record
    }

    fn circuit<'s>(&'s self, circuit: Option<&'s Circuit>) -> Field<'s> {
        circuit.map_or(Field::Absent(""), |circuit| {
            Field::Record(vec![
                ("period", time_or(self.graph, circuit.period, "")),
                (
                    "transitions",
                    Field::Names(
                        circuit.transitions.iter().map(|&each| self.graph.name_of(each)).collect(),
                    ),
                ),
                ("places", of_steps(self.graph, &circuit.steps)),
            ])
        })
    }
}
