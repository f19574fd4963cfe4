//! A table with a row for each place.

use std::cell::RefCell;

use super::lookalikes::lookalikes;
use super::place::{Draft, KEYS, Key};
use super::units::Times;
use super::usual::Form;
use crate::Result;
use crate::formats::source::about;
use crate::formats::table::column::{Column, ColumnUnit};
use crate::formats::table::rows::Rows;
use crate::formats::table::sheet::Sheet;
use crate::graph::EventGraph;

pub fn columns() -> [Column<'static>; KEYS.len()] {
    KEYS.map(Key::column)
}

/// A copy of the graph with the places of the table, and with the notes on that.
pub fn with_places(start: &EventGraph, rows: &Rows) -> Result<EventGraph> {
    let (columns, mut without_cost) = (columns(), columns());
    without_cost[Key::Cost as usize].names = &["\0"];
    let (sheet, mut cost_flaw) = match Sheet::open(rows, &columns) {
        Ok(sheet) => (sheet, None),
        Err(error) => (Sheet::open(rows, &without_cost).map_err(|_| error.clone())?, Some(error)),
    };
    let mut times = Times::new(start.unit, |unit| format!("a heading \"time ({unit})\""));
    let units = [Key::Time, Key::MaxTime].map(|key| sheet.unit_of(key as usize));
    times.hinted = if units[0] == ColumnUnit::None { units[1] } else { units[0] };
    let plain_unit = start.unit.map(|unit| unit.seconds).or(times.of_plain_numbers());
    let is_plain = |&column: &usize| {
        column != Key::MaxTime as usize || [ColumnUnit::None, times.hinted].contains(&units[1])
    };
    let (delimiter, in_row) = sheet.text_layout().unwrap_or_default();
    let keys =
        Vec::from_iter(in_row.into_iter().map(|column| Some(KEYS[column.filter(is_plain)?])));
    let (mut graph, assumed) = times.graph(|times| {
        let reading = RefCell::new((start.copy()?, times));
        let mut shortcut = |text: &mut &str| {
            let (graph, times) = &mut *reading.borrow_mut();
            times.add_usual(graph, text, Form::Row { delimiter, columns: &keys })
        };
        let notes = sheet.read_with(Some(&mut shortcut), |row| {
            let (graph, times) = &mut *reading.borrow_mut();
            let (draft, flaw) = Draft::of_row(row, &mut |key, cell| {
                times.read(cell, row.time_among(key as usize, cell, plain_unit)?)
            })?;
            if cost_flaw.is_none() {
                cost_flaw = flaw.map(|flaw| rows.blame(row.number, flaw));
            }
            draft.lend(|place| graph.add_place(place)).map(drop)
        })?;
        let (mut graph, _) = reading.into_inner();
        graph.notes = notes;
        Ok(graph)
    })?;
    graph.heading_unit = graph.heading_unit.or(plain_unit);
    if let Some(flaw) = cost_flaw {
        graph
            .notes
            .push(sheet.note("the column \"cost\" cannot be read, so the graph cannot be sized"));
        graph.cost_flaw = Some(Box::new(flaw));
    }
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
