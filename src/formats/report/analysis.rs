//! How fast a graph can run, and what was asked for beside that.

use std::io::{self, Write};

use super::Report;
use super::graph::{Firings, Lane};
use super::table::{Field, Record, Table};
use crate::Result;
use crate::base::memory::collected;
use crate::formats::value::cell::Cell;
use crate::formats::value::number::{phases_text, readable};
use crate::graph::{Analysis, CriticalGraph, EventGraph, Fraction, Phases, Timetable};

pub struct Findings<'a> {
    graph: &'a EventGraph,
    /// The same, with a place for the room in each that has a capacity. Critical places are numbered in it.
    with_rooms: &'a EventGraph,
    analysis: Analysis,
    critical: CriticalGraph,
    /// With its period.
    timetable: Option<(Fraction, Firings<'a>)>,
    pub slack: Option<Vec<Option<Fraction>>>,
    pub bounds: Option<Vec<Option<i64>>>,
}

/// The most components that text lists.
const MOST_COMPONENTS: usize = 20;
/// The most transitions, and the most places, of a critical graph that text lists.
const MOST_CRITICAL: usize = 20;
const PLACE_KEYS: [&str; 4] = ["place", "name", "from", "to"];

impl Report for Findings<'_> {
    fn text(&self, out: &mut dyn Write) -> io::Result<()> {
        self.summary(out)?;
        self.other_circuits(out)?;
        let section = |out: &mut dyn Write, title: &str, table: Table<'_>| {
            writeln!(out, "\n{title}").and_then(|()| table.text(out))
        };
        let (components, count) = (&self.analysis.components, self.analysis.components.len());
        if count > MOST_COMPONENTS {
            let mut shown = Vec::from_iter(0..count);
            shown.sort_by_key(|&index| std::cmp::Reverse(components[index].own_cycle_time));
            let title = format!(
                "The {MOST_COMPONENTS} slowest of {count} components; --format json lists all"
            );
            section(out, &title, self.components(shown.into_iter().take(MOST_COMPONENTS)))?;
        } else if count > 1 {
            section(out, "Components, upstream ones first", self.components(0..count))?;
        }
        if self.graph.is_weighted() {
            section(out, "One iteration", self.firings())?;
        }
        if let Some((period, firings)) = &self.timetable {
            let has_opening = firings.lanes.iter().any(|lane| lane.first > 0);
            let opening = if has_opening { " after the opening phases" } else { "" };
            writeln!(
                out,
                "\nTimetable{opening}, which repeats every {}",
                self.graph.shown(*period)
            )?;
            firings.write_lanes(has_opening, out)?;
        }
        self.places().map_or(Ok(()), |table| section(out, "Places", table))
    }

    /// The tables that were asked for, or else one of the transitions.
    fn tables(&self) -> Vec<Table<'_>> {
        let asked = Vec::from_iter(
            self.timetable.iter().map(|(_, firings)| firings.by_firing()).chain(self.places()),
        );
        if asked.is_empty() { vec![self.transitions().titled("transitions")] } else { asked }
    }

    fn record(&self) -> Result<Record<'_>> {
        let analysis = &self.analysis;
        let mut record = vec![
            ("cycle_time", self.time_or(analysis.cycle_time, "")),
            ("throughput", Field::number_or(analysis.throughput(), "")),
            ("critical_circuit", Field::Names(self.names(&analysis.critical_circuit))),
            ("critical_places", self.some_places(&analysis.critical_places)),
            (
                "critical_graph",
                Field::Record(vec![
                    ("transitions", Field::Names(self.names(&self.critical.transitions))),
                    ("places", self.some_places(&self.critical.places)),
                    ("complete", Field::Cell(Cell::Truth(self.critical.is_complete))),
                ]),
            ),
            ("components", Field::Table(self.components(0..analysis.components.len()))),
        ];
        record.extend(self.graph.unit().map(|unit| ("unit", Field::text(unit))));
        if self.graph.is_weighted() {
            record.push(("firings_per_iteration", Field::Table(self.firings())));
        }
        if let Some((period, firings)) = &self.timetable {
            record.extend([
                ("period", self.time(*period)),
                ("timetable", Field::Table(firings.by_transition(true))),
            ]);
        }
        record.extend(self.places().map(|table| ("places", Field::Table(table))));
        Ok(record)
    }
}

impl<'a> Findings<'a> {
    pub fn new(graph: &'a EventGraph) -> Result<Self> {
        let with_rooms = graph.with_rooms()?;
        Ok(Self {
            graph,
            with_rooms,
            analysis: with_rooms.analyze()?,
            critical: with_rooms.critical_graph()?,
            timetable: None,
            slack: None,
            bounds: None,
        })
    }

    pub fn show_timetable(&mut self, timetable: &'a Timetable) -> Result<()> {
        let lanes = self.graph.names().zip(&timetable.first_firings).zip(&timetable.dates);
        let lanes = collected(lanes.map(|((transition, &first), dates)| Lane {
            transition,
            first,
            dates,
        }))?;
        self.timetable = Some((timetable.period, Firings { graph: self.graph, lanes }));
        Ok(())
    }

    fn names(&self, transitions: &[usize]) -> Vec<&str> {
        transitions.iter().map(|&transition| self.graph.name_of(transition)).collect()
    }

    fn time<'f>(&self, time: Fraction) -> Field<'f> {
        Field::Cell(self.graph.shown(time))
    }

    fn time_or<'f>(&self, time: Option<Fraction>, word: &'static str) -> Field<'f> {
        time.map_or(Field::Absent(word), |time| self.time(time))
    }

    fn summary(&self, out: &mut dyn Write) -> io::Result<()> {
        let Self { graph, analysis, .. } = self;
        let (each, many) =
            if graph.is_weighted() { ("iteration", "iterations") } else { ("firing", "firings") };
        match analysis.cycle_time {
            Some(time) => writeln!(out, "Cycle time        {} per {each}", graph.readable(time))?,
            None => writeln!(out, "Cycle time        none, since the graph has no circuit")?,
        }
        match analysis.throughput() {
            Some(rate) => writeln!(
                out,
                "Throughput        {} {many} per {}",
                readable(rate),
                graph.unit().unwrap_or("unit of time")
            )?,
            None => writeln!(out, "Throughput        unbounded")?,
        }
        if let Some(&first) = analysis.critical_circuit.first() {
            let circuit = self.names(&analysis.critical_circuit).join(" -> ");
            writeln!(out, "Critical circuit  {circuit} -> {}", graph.name_of(first))?;
            let places =
                analysis.critical_places.iter().map(|&place| self.with_rooms.place_at(place));
            if places.clone().any(|place| place.name.is_some()) {
                writeln!(
                    out,
                    "Its places        {}",
                    Vec::from_iter(places.map(|place| place.to_string())).join(", ")
                )?;
            }
        }
        Ok(())
    }

    /// The critical graph, where it is more than the circuit that has been named.
    fn other_circuits(&self, out: &mut dyn Write) -> io::Result<()> {
        let CriticalGraph { transitions, places, is_complete, .. } = &self.critical;
        let listed = |all: &[usize], name: &dyn Fn(usize) -> String| {
            let shown =
                Vec::from_iter(all.iter().take(MOST_CRITICAL).map(|&each| name(each))).join(", ");
            if all.len() > MOST_CRITICAL {
                format!("{shown} and {} more", all.len() - MOST_CRITICAL)
            } else {
                shown
            }
        };
        if places.len() > self.analysis.critical_places.len() {
            let names = listed(transitions, &|transition| self.graph.name_of(transition).into());
            writeln!(
                out,
                "Critical graph    {names}: several circuits are equally slow, and all must get faster"
            )?;
            writeln!(
                out,
                "All its places    {}",
                listed(places, &|place| self.with_rooms.place_at(place).to_string())
            )?;
        }
        if !is_complete {
            writeln!(
                out,
                "Other circuits    may be as slow; an iteration has too many firings to look for them"
            )?;
        }
        Ok(())
    }

    fn components<'s>(&'s self, shown: impl Iterator<Item = usize> + 's) -> Table<'s> {
        Table::of(
            &["cycle_time", "throughput", "own_cycle_time", "transitions"],
            shown.map(|index| {
                let component = &self.analysis.components[index];
                vec![
                    self.time(component.cycle_time),
                    Field::number_or(component.throughput(), "unbounded"),
                    self.time(component.own_cycle_time),
                    Field::Names(self.names(&component.transitions)),
                ]
            }),
        )
    }

    fn firings(&self) -> Table<'_> {
        let counts = self.graph.names().zip(&self.analysis.firings_per_iteration);
        Table::of(
            &["transition", "firings"],
            counts.map(|(name, &count)| vec![Field::text(name), Field::Count(count)]),
        )
    }

    fn transitions(&self) -> Table<'_> {
        let (count, analysis) = (self.graph.transition_count(), &self.analysis);
        let (mut components, mut positions) = (vec![None; count], vec![None; count]);
        for (component, number) in analysis.components.iter().zip(1..) {
            component
                .transitions
                .iter()
                .for_each(|&transition| components[transition] = Some((number, component)));
        }
        for (&transition, position) in analysis.critical_circuit.iter().zip(1..) {
            positions[transition].get_or_insert(position);
        }
        let keys = [
            "transition",
            "component",
            "cycle_time",
            "throughput",
            "firings_per_iteration",
            "critical_position",
        ];
        Table::of(
            &keys,
            (0..count).map(move |index| {
                let (number, component) = components[index].unzip();
                vec![
                    Field::text(self.graph.name_of(index)),
                    number.map_or(Field::Absent(""), Field::Count),
                    self.time_or(component.map(|component| component.cycle_time), ""),
                    Field::number_or(component.and_then(|component| component.throughput()), ""),
                    Field::Count(analysis.firings_per_iteration[index]),
                    positions[index].map_or(Field::Absent(""), Field::Count),
                ]
            }),
        )
    }

    /// The fields under [`PLACE_KEYS`]. The room in a place has that place's number.
    fn place_fields(&self, index: usize) -> Vec<Field<'_>> {
        let (place, number) =
            (self.with_rooms.place_at(index), self.with_rooms.room_of(index).unwrap_or(index));
        let name = place.name.map_or(Field::Absent("-"), Field::text);
        vec![Field::Count(number as u64 + 1), name, Field::text(place.from), Field::text(place.to)]
    }

    fn some_places<'s>(&'s self, places: &'s [usize]) -> Field<'s> {
        let has_rooms = self.graph.has_capacities();
        let keys = Vec::from_iter(PLACE_KEYS.into_iter().chain(has_rooms.then_some("room")));
        Field::Table(Table::of(
            &keys,
            places.iter().map(move |&place| {
                let is_room = Field::Cell(Cell::Truth(self.with_rooms.room_of(place).is_some()));
                self.place_fields(place).into_iter().chain(has_rooms.then_some(is_room)).collect()
            }),
        ))
    }

    fn places(&self) -> Option<Table<'_>> {
        let mut keys = [&PLACE_KEYS[..], &["tokens", "time"]].concat();
        if self.graph.is_weighted() {
            keys.extend(["produce", "consume"]);
        }
        keys.extend(self.graph.has_capacities().then_some("capacity"));
        keys.extend(self.slack.as_ref().map(|_| "slack"));
        keys.extend(self.bounds.as_ref().map(|_| "most_tokens"));
        let count = |count: i64| Field::Count(count as u64);
        let rows = self.graph.places().enumerate().map(move |(index, place)| {
            let mut fields = self.place_fields(index);
            fields.extend([count(place.tokens), phased(&place.time, |time| self.time(time))]);
            if self.graph.is_weighted() {
                fields.extend([phased(&place.produce, count), phased(&place.consume, count)]);
            }
            if self.graph.has_capacities() {
                fields.push(place.capacity.map_or(Field::Absent("-"), count));
            }
            fields.extend(self.slack.as_ref().map(|slack| self.time_or(slack[index], "unbounded")));
            fields.extend(
                self.bounds
                    .as_ref()
                    .map(|bounds| bounds[index].map_or(Field::Absent("unbounded"), count)),
            );
            fields
        });
        (self.slack.is_some() || self.bounds.is_some())
            .then(|| Table::of(&keys, rows).titled("places"))
    }
}

fn phased<'a, T: Copy>(phases: &Phases<T>, constant: impl Fn(T) -> Field<'a>) -> Field<'a> {
    phases.constant().map_or_else(
        || Field::text(phases_text(phases, |value| constant(value).to_text())),
        &constant,
    )
}
