//! The tables of an analysis that have a row for a place.

use super::table::{Field, Table};
use crate::formats::value::cell::Cell;
use crate::formats::value::number::phases_text;
use crate::graph::{Buffer, EventGraph, Fraction, Phases, Step};

const KEYS: [&str; 4] = ["place", "name", "from", "to"];

/// What was asked about each place.
#[derive(Default)]
pub struct Answers {
    pub slack: Option<Vec<Option<Fraction>>>,
    pub max_time_slack: Option<Vec<Option<Fraction>>>,
    pub bounds: Option<Vec<Option<i64>>>,
}

pub fn time_or<'f>(graph: &EventGraph, time: Option<Fraction>, word: &'static str) -> Field<'f> {
    time.map_or(Field::Absent(word), |time| Field::Cell(graph.shown(time)))
}

/// Those under [`KEYS`]. The room in a place has that place's number, and runs the other way.
fn step_fields(graph: &EventGraph, step: Step) -> Vec<Field<'_>> {
    let place = graph.place_at(step.place());
    let (name, from, to) = match step {
        Step::Capacity(_) => (Field::text(place.room_name()), place.to, place.from),
        _ => (place.name.map_or(Field::Absent("-"), Field::text), place.from, place.to),
    };
    vec![Field::Count(step.place() as u64 + 1), name, Field::text(from), Field::text(to)]
}

pub fn of_steps<'a>(graph: &'a EventGraph, steps: &'a [Step]) -> Field<'a> {
    Field::Table(Table::of(&step_keys(graph), steps.iter().map(move |&step| step_row(graph, step))))
}

pub fn step_keys(graph: &EventGraph) -> Vec<&'static str> {
    let keys = KEYS.into_iter().chain(graph.has_capacities().then_some("room"));
    keys.chain(graph.has_maxima().then_some("counts_with")).collect()
}

/// The fields under [`step_keys`].
pub fn step_row(graph: &EventGraph, step: Step) -> Vec<Field<'_>> {
    let (mut fields, is_room) = (step_fields(graph, step), matches!(step, Step::Capacity(_)));
    fields.extend(graph.has_capacities().then_some(Field::Cell(Cell::Truth(is_room))));
    fields.extend(graph.has_maxima().then(|| Field::text(step.counts_with())));
    fields
}

/// The keys of what the model says of a place.
fn model_keys(graph: &EventGraph) -> Vec<&'static str> {
    let mut keys = [&KEYS[..], &["tokens", "time"]].concat();
    keys.extend(graph.has_maxima().then_some("max_time"));
    if graph.is_weighted() {
        keys.extend(["produce", "consume"]);
    }
    keys.extend(graph.has_capacities().then_some("capacity"));
    keys
}

fn model_fields(graph: &EventGraph, index: usize) -> Vec<Field<'_>> {
    let (place, mut fields) = (graph.place_at(index), step_fields(graph, Step::Time(index)));
    fields
        .extend([count(place.tokens), phased(&place.time, |time| Field::Cell(graph.shown(time)))]);
    fields.extend(graph.has_maxima().then(|| time_or(graph, place.max_time, "-")));
    if graph.is_weighted() {
        fields.extend([phased(&place.produce, count), phased(&place.consume, count)]);
    }
    fields.extend(graph.has_capacities().then(|| place.capacity.map_or(Field::Absent("-"), count)));
    fields
}

impl Answers {
    pub fn table<'a>(&'a self, graph: &'a EventGraph) -> Option<Table<'a>> {
        let mut keys = model_keys(graph);
        keys.extend(self.slack.as_ref().map(|_| "slack"));
        keys.extend(self.max_time_slack.as_ref().map(|_| "max_time_slack"));
        keys.extend(self.bounds.as_ref().map(|_| "most_tokens"));
        let rows = (0..graph.place_count()).map(move |index| {
            let mut fields = model_fields(graph, index);
            fields
                .extend(self.slack.as_ref().map(|slack| time_or(graph, slack[index], "unbounded")));
            fields.extend(
                self.max_time_slack.as_ref().map(|slack| time_or(graph, slack[index], "-")),
            );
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

/// What a timetable has to spare, in all places or in those that it breaks.
pub fn of_buffers<'a>(
    graph: &'a EventGraph,
    buffers: &'a [Buffer],
    only_broken: bool,
) -> Table<'a> {
    let mut keys = model_keys(graph);
    keys.push("buffer");
    keys.extend(graph.has_maxima().then_some("buffer_to_max_time"));
    keys.extend(graph.has_capacities().then_some("buffer_of_room"));
    let shown =
        buffers.iter().enumerate().filter(move |(_, buffer)| !only_broken || buffer.is_broken());
    let rows = shown.map(move |(index, buffer)| {
        let mut fields = model_fields(graph, index);
        fields.push(time_or(graph, Some(buffer.time), ""));
        fields.extend(graph.has_maxima().then(|| time_or(graph, buffer.to_max_time, "-")));
        fields.extend(graph.has_capacities().then(|| time_or(graph, buffer.room, "-")));
        fields
    });
    Table::of(&keys, rows).titled(if only_broken { "broken places" } else { "buffers" })
}

fn count<'a>(count: i64) -> Field<'a> {
    Field::Count(count as u64)
}

fn phased<'a, T: Copy>(phases: &Phases<T>, constant: impl Fn(T) -> Field<'a>) -> Field<'a> {
    phases.constant().map_or_else(
        || Field::text(phases_text(phases, |value| constant(value).to_text())),
        &constant,
    )
}
