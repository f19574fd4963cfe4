//! The dates of a graph's firings.

use std::io::{self, Write};

use super::Report;
use super::table::{Field, Record, Table};
use crate::Result;
use crate::graph::{EventGraph, Fraction};

/// The dates of some firings of one transition.
#[derive(Clone, Copy)]
pub struct Lane<'a> {
    pub transition: &'a str,
    /// The number from 0 of the firing that has the first date.
    pub first: u64,
    pub dates: &'a [Fraction],
}

pub struct Firings<'a> {
    pub graph: &'a EventGraph,
    pub lanes: Vec<Lane<'a>>,
}

impl<'a> Firings<'a> {
    pub fn by_transition(&self, shows_first: bool) -> Table<'_> {
        let keys = ["transition", "first_firing", "dates"];
        let keys = if shows_first { &keys[..] } else { &[keys[0], keys[2]] };
        Table::of(
            keys,
            self.lanes.iter().map(move |lane| {
                let dates = Field::Dates(self.graph, lane.dates);
                let first = shows_first.then_some(Field::Count(lane.first + 1));
                [Field::text(lane.transition)].into_iter().chain(first).chain([dates]).collect()
            }),
        )
    }

    /// Aligning takes much memory for each date, so very many are only set apart.
    pub fn write_lanes(&self, shows_first: bool, out: &mut dyn Write) -> io::Result<()> {
        const MOST_ALIGNED: usize = 1 << 21;
        if self.lanes.iter().map(|lane| lane.dates.len().saturating_sub(10)).sum::<usize>()
            <= MOST_ALIGNED
        {
            return self.by_transition(shows_first).text(out);
        }
        writeln!(out, "transition  {}dates", if shows_first { "first firing  " } else { "" })?;
        self.lanes.iter().try_for_each(|lane| {
            out.write_all(lane.transition.as_bytes())?;
            shows_first.then(|| write!(out, "  {}", lane.first + 1)).transpose()?;
            lane.dates.iter().try_for_each(|&date| write!(out, "  {}", self.graph.shown(date)))?;
            writeln!(out)
        })
    }

    pub fn by_firing(&self) -> Table<'_> {
        Table::of(
            &["transition", "firing", "date"],
            self.lanes.iter().flat_map(|lane| {
                let row = |(&date, number)| {
                    vec![
                        Field::text(lane.transition),
                        Field::Count(number),
                        Field::Cell(self.graph.shown(date)),
                    ]
                };
                lane.dates.iter().zip(lane.first + 1..).map(row)
            }),
        )
        .titled("firings")
    }
}

impl Report for Firings<'_> {
    fn text(&self, out: &mut dyn Write) -> io::Result<()> {
        self.write_lanes(false, out)
    }

    fn tables(&self) -> Vec<Table<'_>> {
        vec![self.by_firing()]
    }

    fn record(&self) -> Result<Record<'_>> {
        Ok(vec![("firings", Field::Table(self.by_transition(false)))])
    }
}
