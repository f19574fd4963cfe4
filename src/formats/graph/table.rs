//! A table with a row for each place.

use super::lookalikes::lookalikes;
use super::place::{Draft, KEYS, Key};
use super::units::Times;
use crate::Result;
use crate::formats::source::about;
use crate::formats::table::column::Column;
use crate::formats::table::rows::Rows;
use crate::formats::table::sheet::Sheet;
use crate::graph::EventGraph;

pub fn columns() -> [Column; KEYS.len()] {
    KEYS.map(Key::column)
}

/// A copy of the graph with the places of the table, and with the notes on that.
pub fn with_places(start: &EventGraph, rows: &Rows) -> Result<EventGraph> {
    let columns = columns();
    let sheet = Sheet::open(rows, &columns)?;
    let mut times = Times::new(start.unit, |unit| format!("a heading \"time ({unit})\""));
    times.hinted = sheet.unit_of(Key::Time as usize);
    let (mut graph, assumed) = times.graph(|times| {
        let mut graph = start.copy()?;
        graph.notes = sheet.read(|row| {
            let draft = Draft::of_row(row, &mut |cell| {
                times.read(cell, row.time(Key::Time as usize, cell)?)
            })?;
            draft.lend(|place| graph.add_place(place)).map(drop)
        })?;
        Ok(graph)
    })?;
    let absent = [Key::Tokens, Key::Time].into_iter().filter(|&key| !sheet.has(key as usize));
    let absent = absent
        .map(|key| format!("there is no column \"{}\", so that is 0 for every place", key.name()));
    graph.notes.extend(absent.chain(assumed).map(|note| sheet.note(note)));
    if graph.place_count() == 0 && rows.is_file() {
        return Err(sheet.lacks("place"));
    }
    Ok(graph)
}

pub fn read(rows: &Rows) -> Result<EventGraph> {
    let (mut graph, name) = (with_places(&EventGraph::new(), rows)?, rows.name());
    graph.notes.extend(lookalikes(&graph)?.into_iter().map(|note| about(name.as_deref(), note)));
    Ok(graph)
}
