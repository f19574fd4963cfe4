//! A table with a row for each place.

use super::lookalikes::lookalikes;
use super::place::{Draft, KEYS, Key, plain_time};
use crate::Result;
use crate::formats::source::about;
use crate::formats::table::rows::Rows;
use crate::formats::table::sheet::{Column, Sheet};
use crate::graph::EventGraph;

pub fn columns() -> [Column; KEYS.len()] {
    KEYS.map(Key::column)
}

/// Adds the places to a graph, and gives the notes on the table.
pub fn add_places(graph: &mut EventGraph, rows: &Rows) -> Result<Vec<String>> {
    let columns = columns();
    let sheet = Sheet::open(rows, &columns)?;
    let mut notes = sheet.read(|row| {
        let draft = Draft::of_row(row, &mut |time| plain_time(time, row.decimal_mark))?;
        draft.lend(|place| graph.add_place(place)).map(drop)
    })?;
    for name in
        [Key::Tokens, Key::Time].into_iter().filter(|&key| !sheet.has(key as usize)).map(Key::name)
    {
        notes.push(
            sheet.note(format_args!("there is no column \"{name}\", so that is 0 for every place")),
        );
    }
    if graph.place_count() == 0 && rows.is_file() {
        return Err(sheet.lacks("place"));
    }
    Ok(notes)
}

pub fn read(rows: &Rows) -> Result<EventGraph> {
    let mut graph = EventGraph::new();
    graph.notes = add_places(&mut graph, rows)?;
    let name = rows.name();
    graph.notes.extend(lookalikes(&graph)?.into_iter().map(|note| about(name.as_deref(), note)));
    Ok(graph)
}
