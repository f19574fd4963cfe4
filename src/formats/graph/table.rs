//! A spreadsheet with a row for each place.

use crate::formats::lookalikes::lookalikes;
use crate::formats::number::count;
use crate::formats::sheet::{Column, Row, Sheet};
use crate::formats::source::{Reading, Source};
use crate::graph::{EventGraph, Place};

const FROM: usize = 0;
const TO: usize = 1;
const TOKENS: usize = 2;
const TIME: usize = 3;
const PRODUCE: usize = 4;
const CONSUME: usize = 5;
const NAME: usize = 6;

pub const COLUMNS: [Column; 7] = [
    Column { names: &["from"], is_required: true, is_numeric: false },
    Column { names: &["to"], is_required: true, is_numeric: false },
    Column { names: &["tokens", "token", "initial tokens"], is_required: false, is_numeric: true },
    Column { names: &["time", "holding time", "duration"], is_required: false, is_numeric: true },
    Column { names: &["produce"], is_required: false, is_numeric: true },
    Column { names: &["consume"], is_required: false, is_numeric: true },
    Column { names: &["name", "place"], is_required: false, is_numeric: false },
];

fn place<'a>(row: &'a Row<'_>) -> crate::Result<Place<'a>> {
    let whole = |column: usize, usual: i64| {
        row.number(column)?.map_or(Ok(usual), |value| count(value, COLUMNS[column].names[0]))
    };
    let mut place = Place::new(row.required(FROM)?, row.required(TO)?)
        .with_tokens(whole(TOKENS, 0)?)
        .with_time(row.number(TIME)?.unwrap_or_default())
        .with_weights(whole(PRODUCE, 1)?, whole(CONSUME, 1)?);
    place.name = row.text(NAME);
    Ok(place)
}

pub fn read(source: &mut Source) -> Reading<EventGraph> {
    let (sheet, mut graph) = (Sheet::open(source, &COLUMNS)?, EventGraph::new());
    let mut notes = sheet.read(|row| graph.add_place(place(row)?).map(drop))?;
    for name in [TOKENS, TIME]
        .into_iter()
        .filter(|&column| !sheet.has(column))
        .map(|column| COLUMNS[column].names[0])
    {
        notes.push(format!("there is no column \"{name}\", so that is 0 for every place"));
    }
    if graph.place_count() == 0 {
        return Err(source.at_end("the table has no place under its header"));
    }
    notes.into_iter().chain(lookalikes(&graph)?).for_each(|note| source.note(note));
    Ok(graph)
}
