//! A design, and the designs of a trade-off.

use std::io::{self, Write};

use super::Report;
use super::places::time_or;
use super::table::{Field, Heading, Record, Table};
use crate::Result;
use crate::formats::value::cell::Cell;
use crate::formats::value::number::readable;
use crate::graph::{Design, EventGraph, TradeOff};

/// The most places that text gives a column each.
const MOST_COLUMNS: usize = 12;

#[derive(Clone, Copy)]
pub struct Sized<'a> {
    pub graph: &'a EventGraph,
    pub design: &'a Design,
}

impl<'a> Sized<'a> {
    fn key(self) -> &'static str {
        if self.design.is_of_buffers { "capacity" } else { "tokens" }
    }

    fn name(self, place: usize) -> String {
        self.graph.place_at(place).to_string()
    }

    /// `shows_now` adds what the graph has.
    fn places(self, shows_now: bool) -> Table<'a> {
        let rows = self.design.places.iter().map(move |&(index, size)| {
            let place = self.graph.place_at(index);
            let now = if self.design.is_of_buffers { place.capacity } else { Some(place.tokens) };
            let now = now.map_or(Field::Absent("-"), |now| Field::Count(now as u64));
            let row = [Field::text(self.name(index)), Field::Count(size as u64)];
            row.into_iter().chain(shows_now.then_some(now)).collect()
        });
        Table::of(&["name", self.key(), "now"][..2 + usize::from(shows_now)], rows).titled("places")
    }

    /// Those under [`FIGURES`].
    fn figures(self) -> [Field<'a>; 4] {
        let &Design { cost, lower_bound, is_optimal, cycle_time, .. } = self.design;
        let (cycle_time, is_optimal) =
            (time_or(self.graph, cycle_time, "none"), Cell::Truth(is_optimal));
        [Field::number(cost), Field::number(lower_bound), Field::Cell(is_optimal), cycle_time]
    }

    fn fields(self) -> impl Iterator<Item = Field<'a>> {
        self.figures().into_iter().chain([Field::Table(self.places(false))])
    }
}

const FIGURES: [&str; 4] = ["cost", "lower_bound", "optimal", "cycle_time"];

fn unit(graph: &EventGraph) -> Option<(&str, Field<'_>)> {
    graph.unit().map(|unit| ("unit", Field::text(unit)))
}

impl Report for Sized<'_> {
    fn text(&self, out: &mut dyn Write) -> io::Result<()> {
        let Self { graph, design } = *self;
        let proof = match design.is_optimal {
            true => "proved least".into(),
            false => format!("not proved least; none is below {}", readable(design.lower_bound)),
        };
        let title = if design.is_of_buffers { "Total capacity" } else { "Cost" };
        writeln!(out, "{title:18}{}, {proof}", readable(design.cost))?;
        let each = if graph.is_weighted() { "iteration" } else { "firing" };
        match design.cycle_time {
            Some(time) => writeln!(out, "Cycle time        {} per {each}\n", graph.readable(time))?,
            None => writeln!(out, "Cycle time        none, since the graph has no circuit\n")?,
        }
        self.places(!design.is_of_buffers || graph.has_capacities()).text(out)
    }

    /// Each row has the figures too, so that no reader takes a design for the cheapest unawares.
    fn tables(&self) -> Vec<Table<'_>> {
        let keys = [&["name", self.key()][..], &FIGURES].concat();
        let rows = self.design.places.iter().map(|&(place, size)| {
            let own = [Field::text(self.name(place)), Field::Count(size as u64)];
            own.into_iter().chain(self.figures()).collect()
        });
        vec![Table::of(&keys, rows).titled("places")]
    }

    fn record(&self) -> Result<Record<'_>> {
        let keys = FIGURES.into_iter().chain(["places"]);
        Ok(keys.zip(self.fields()).chain(unit(self.graph)).collect())
    }
}

pub struct Front<'a> {
    pub graph: &'a EventGraph,
    pub trade_off: &'a TradeOff,
}

impl Front<'_> {
    fn designs(&self) -> impl Iterator<Item = Sized<'_>> {
        self.trade_off.designs.iter().map(|design| Sized { graph: self.graph, design })
    }

    /// A row for each design, with those of the [`FIGURES`] that are wanted, and a column for each of these places.
    fn table(&self, figures: &'static [usize], places: Vec<usize>) -> Table<'_> {
        let names = self.designs().take(1).flat_map(|first| {
            places
                .iter()
                .map(move |&at| Heading::Name(first.name(first.design.places[at].0).into()))
        });
        let headings = figures.iter().map(|&at| Heading::Key(FIGURES[at])).chain(names).collect();
        let rows = self.designs().map(move |sized| {
            let mut all = sized.figures().map(Some);
            let sizes = places.iter().map(|&at| Field::Count(sized.design.places[at].1 as u64));
            Ok(figures.iter().filter_map(|&at| all[at].take()).chain(sizes).collect())
        });
        Table::new(headings, rows).titled("designs")
    }

    fn places(&self) -> std::ops::Range<usize> {
        0..self.trade_off.designs.first().map_or(0, |first| first.places.len())
    }
}

impl Report for Front<'_> {
    fn text(&self, out: &mut dyn Write) -> io::Result<()> {
        let TradeOff { designs, is_complete } = self.trade_off;
        let differs =
            |&at: &usize| designs.iter().any(|each| each.places[at] != designs[0].places[at]);
        let is_wide = self.places().len() > MOST_COLUMNS;
        let shown =
            Vec::from_iter(self.places().filter(|at| !is_wide || differs(at)).take(MOST_COLUMNS));
        let hidden = self.places().len() - shown.len();
        self.table(if *is_complete { &[0, 3] } else { &[0, 3, 2, 1] }, shown).text(out)?;
        if hidden > 0 {
            writeln!(out, "\nIt leaves out {hidden} of the places, which CSV and JSON have.")?;
        }
        if !is_complete {
            writeln!(out, "\nThe search was cut short, so faster designs are missing.")?;
        }
        Ok(())
    }

    fn tables(&self) -> Vec<Table<'_>> {
        vec![self.table(&[0, 3, 2, 1], self.places().collect())]
    }

    fn record(&self) -> Result<Record<'_>> {
        let keys = [&FIGURES[..], &["places"]].concat();
        let designs = Table::of(&keys, self.designs().map(|sized| sized.fields().collect()));
        let complete = Field::Cell(Cell::Truth(self.trade_off.is_complete));
        let record = [("designs", Field::Table(designs)), ("complete", complete)];
        Ok(record.into_iter().chain(unit(self.graph)).collect())
    }
}
