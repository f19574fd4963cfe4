//! What the command prints about a graph.

use std::io::{self, Write};

use super::number::{phases_text, readable};
use super::table::{Cell, Fields, Style, Table};
use crate::graph::{Analysis, EventGraph, Fraction, Timetable};
use crate::text::output::text_of;
use crate::{Entry, MatrixOf, Result};

/// An analysis, with what was asked for beside it.
pub struct Findings<'a> {
    pub graph: &'a EventGraph,
    pub analysis: Analysis,
    pub timetable: Option<Timetable>,
    pub slack: Option<Vec<Option<Fraction>>>,
    pub bounds: Option<Vec<Option<i64>>>,
}

/// The most components that text lists.
const MOST_COMPONENTS: usize = 20;

impl Findings<'_> {
    pub fn print(&self, style: Style, out: &mut dyn Write) -> io::Result<()> {
        match style {
            Style::Text => self.text(out),
            Style::Csv => self.csv(out),
            Style::Json => self.fields().json(out),
        }
    }

    fn names(&self, transitions: &[usize]) -> Vec<&str> {
        transitions.iter().map(|&transition| self.graph.name_of(transition)).collect()
    }

    fn text(&self, out: &mut dyn Write) -> io::Result<()> {
        let Self { graph, analysis, .. } = self;
        let (each, many) =
            if graph.is_weighted() { ("iteration", "iterations") } else { ("firing", "firings") };
        match analysis.cycle_time {
            Some(time) => writeln!(out, "Cycle time        {} per {each}", readable(time))?,
            None => writeln!(out, "Cycle time        none, since the graph has no circuit")?,
        }
        match analysis.throughput() {
            Some(rate) => {
                writeln!(out, "Throughput        {} {many} per unit of time", readable(rate))?
            }
            None => writeln!(out, "Throughput        unbounded")?,
        }
        if let Some(&first) = analysis.critical_circuit.first() {
            let circuit = self.names(&analysis.critical_circuit).join(" -> ");
            writeln!(out, "Critical circuit  {circuit} -> {}", graph.name_of(first))?;
            let places =
                Vec::from_iter(analysis.critical_places.iter().map(|&place| graph.place_at(place)));
            if places.iter().any(|place| place.name.is_some()) {
                writeln!(
                    out,
                    "Its places        {}",
                    Vec::from_iter(places.iter().map(ToString::to_string)).join(", ")
                )?;
            }
        }
        let mut section = |title: &str, table: Table<'_>| {
            writeln!(out, "\n{title}").and_then(|()| table.text(out))
        };
        let count = analysis.components.len();
        if count > 1 {
            let mut shown = Vec::from_iter(0..count);
            let mut title = "Components, upstream ones first".to_owned();
            if count > MOST_COMPONENTS {
                shown.sort_by_key(|&index| {
                    std::cmp::Reverse(analysis.components[index].own_cycle_time)
                });
                shown.truncate(MOST_COMPONENTS);
                title = format!(
                    "The {MOST_COMPONENTS} slowest of {count} components; --format json lists all"
                );
            }
            section(&title, self.components(shown))?;
        }
        if graph.is_weighted() {
            section("One iteration", self.firings())?;
        }
        if let Some(timetable) = &self.timetable {
            let (mut table, mut opening) = (self.dates(timetable), "");
            if timetable.first_firings.iter().any(|&first| first > 0) {
                (table, opening) =
                    (with_first_firings(table, timetable), " after the opening phases");
            }
            section(
                &format!("Timetable{opening}, which repeats every {:#}", timetable.period),
                table,
            )?;
        }
        self.places().map_or(Ok(()), |table| section("Places", table))
    }

    /// The tables that were asked for, or else one of the transitions.
    fn csv(&self, out: &mut dyn Write) -> io::Result<()> {
        let mut tables =
            self.timetable.iter().map(|timetable| self.dates(timetable)).chain(self.places());
        tables.next().unwrap_or_else(|| self.transitions()).csv(out)?;
        tables.try_for_each(|table| writeln!(out).and_then(|()| table.csv(out)))
    }

    fn fields(&self) -> Fields<'_> {
        let analysis = &self.analysis;
        let critical =
            Table::new(&["place", "name", "from", "to"], analysis.critical_places.len(), |index| {
                self.place_cells(analysis.critical_places[index])
            });
        let mut fields = vec![
            ("cycle_time", Cell::exact(analysis.cycle_time, "")),
            ("throughput", Cell::exact(analysis.throughput(), "")),
            ("critical_circuit", Cell::Names(self.names(&analysis.critical_circuit))),
            ("critical_places", Cell::Table(critical)),
            ("components", Cell::Table(self.components((0..analysis.components.len()).collect()))),
        ];
        if self.graph.is_weighted() {
            fields.push(("firings_per_iteration", Cell::Table(self.firings())));
        }
        if let Some(timetable) = &self.timetable {
            let table = with_first_firings(self.dates(timetable), timetable);
            fields.extend([
                ("period", Cell::Exact(timetable.period)),
                ("timetable", Cell::Table(table)),
            ]);
        }
        fields.extend(self.places().map(|table| ("places", Cell::Table(table))));
        Fields(fields)
    }

    fn components(&self, shown: Vec<usize>) -> Table<'_> {
        Table::new(
            &["cycle_time", "throughput", "own_cycle_time", "transitions"],
            shown.len(),
            move |index| {
                let component = &self.analysis.components[shown[index]];
                vec![
                    Cell::Exact(component.cycle_time),
                    Cell::exact(component.throughput(), "unbounded"),
                    Cell::Exact(component.own_cycle_time),
                    Cell::Names(self.names(&component.transitions)),
                ]
            },
        )
    }

    fn firings(&self) -> Table<'_> {
        Table::new(&["transition", "firings"], self.graph.transition_count(), |index| {
            vec![
                Cell::text(self.graph.name_of(index)),
                Cell::Count(self.analysis.firings_per_iteration[index]),
            ]
        })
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
        analysis
            .critical_circuit
            .iter()
            .zip(1..)
            .for_each(|(&transition, position)| positions[transition] = Some(position));
        let columns = [
            "transition",
            "component",
            "cycle_time",
            "throughput",
            "firings_per_iteration",
            "critical_position",
        ];
        Table::new(&columns, count, move |index| {
            let (number, component) = components[index].unzip();
            vec![
                Cell::text(self.graph.name_of(index)),
                number.map_or(Cell::None(""), Cell::Count),
                Cell::exact(component.map(|component| component.cycle_time), ""),
                Cell::exact(component.and_then(|component| component.throughput()), ""),
                Cell::Count(analysis.firings_per_iteration[index]),
                positions[index].map_or(Cell::None(""), Cell::Count),
            ]
        })
    }

    fn dates<'a>(&'a self, timetable: &'a Timetable) -> Table<'a> {
        Table::new(&["transition", "dates"], timetable.dates.len(), |index| {
            vec![
                Cell::text(self.graph.name_of(index)),
                Cell::Dates(timetable.first_firings[index] + 1, &timetable.dates[index]),
            ]
        })
    }

    fn place_cells(&self, index: usize) -> Vec<Cell<'_>> {
        let place = self.graph.place_at(index);
        let name = place.name.map_or(Cell::None("-"), Cell::text);
        vec![Cell::Count(index as u64 + 1), name, Cell::text(place.from), Cell::text(place.to)]
    }

    fn places(&self) -> Option<Table<'_>> {
        let mut columns = vec!["place", "name", "from", "to", "tokens", "time"];
        if self.graph.is_weighted() {
            columns.extend(["produce", "consume"]);
        }
        columns.extend(self.slack.as_ref().map(|_| "slack"));
        columns.extend(self.bounds.as_ref().map(|_| "most_tokens"));
        let table = Table::new(&columns, self.graph.place_count(), |index| {
            let (mut cells, place) = (self.place_cells(index), self.graph.place_at(index));
            let time = place
                .time
                .constant()
                .map_or_else(|| Cell::text(phases_text(&place.time)), Cell::Exact);
            cells.extend([Cell::Count(place.tokens as u64), time]);
            let weights = [&place.produce, &place.consume].map(|weights| {
                let constant = weights.constant().map(|weight| Cell::Count(weight as u64));
                constant.unwrap_or_else(|| Cell::text(phases_text(weights)))
            });
            cells.extend(weights.into_iter().filter(|_| self.graph.is_weighted()));
            cells.extend(self.slack.as_ref().map(|slack| Cell::exact(slack[index], "unbounded")));
            let most = |bounds: &Vec<Option<i64>>| {
                bounds[index].map_or(Cell::None("unbounded"), |most| Cell::Count(most as u64))
            };
            cells.extend(self.bounds.as_ref().map(most));
            cells
        });
        (self.slack.is_some() || self.bounds.is_some()).then_some(table)
    }
}

/// Adds the number of the firing that each row of dates starts with.
fn with_first_firings<'a>(mut table: Table<'a>, timetable: &'a Timetable) -> Table<'a> {
    let row = table.row;
    table.columns.insert(1, "first_firing");
    table.row = Box::new(move |index| {
        let mut cells = row(index);
        cells.insert(1, Cell::Count(timetable.first_firings[index] + 1));
        cells
    });
    table
}

/// The dates of some transitions.
pub fn dates(
    graph: &EventGraph,
    shown: &[usize],
    dates: &[Vec<Fraction>],
    style: Style,
    out: &mut dyn Write,
) -> io::Result<()> {
    let table = Table::new(&["transition", "dates"], shown.len(), |index| {
        vec![Cell::text(graph.name_of(shown[index])), Cell::Dates(1, &dates[shown[index]])]
    });
    match style {
        Style::Text => table.text(out),
        Style::Csv => table.csv(out),
        Style::Json => Fields(vec![("firings", Cell::Table(table))]).json(out),
    }
}

/// A matrix of series in print, with the transition that each column comes from and each row goes to.
pub struct SeriesList<'a> {
    graph: &'a EventGraph,
    from: Vec<usize>,
    to: Vec<usize>,
    /// The entries that are not ε, by column and row.
    texts: Vec<((usize, usize), String)>,
}

impl<'a> SeriesList<'a> {
    pub fn new<T: Entry>(
        graph: &'a EventGraph,
        from: Vec<usize>,
        to: Vec<usize>,
        matrix: &MatrixOf<T>,
    ) -> Result<Self> {
        let texts =
            matrix.entries().map(|(row, column, entry)| Ok(((column, row), text_of(entry)?)));
        let mut texts = texts.collect::<Result<Vec<_>>>()?;
        texts.sort_unstable_by_key(|entry| entry.0);
        Ok(Self { graph, from, to, texts })
    }

    /// In JSON the list has this `key`.
    pub fn print(&self, key: &'static str, style: Style, out: &mut dyn Write) -> io::Result<()> {
        let unit = self.graph.time_unit();
        let columns =
            &["from", "to", "series", "time_unit"][..if style == Style::Csv { 4 } else { 3 }];
        let table = Table::new(columns, self.from.len().saturating_mul(self.to.len()), |index| {
            let (column, row) = (index / self.to.len(), index % self.to.len());
            let found = self.texts.binary_search_by_key(&(column, row), |entry| entry.0);
            let series = found.map_or("eps", |found| &self.texts[found].1);
            let names =
                [self.graph.name_of(self.from[column]), self.graph.name_of(self.to[row]), series];
            names
                .into_iter()
                .map(Cell::text)
                .chain([Cell::Exact(unit)])
                .take(columns.len())
                .collect()
        });
        match style {
            Style::Text if unit == 1.into() => table.text(out),
            Style::Text => {
                writeln!(out, "d1 stands for a time of {unit:#}").and_then(|()| table.text(out))
            }
            Style::Csv => table.csv(out),
            Style::Json => {
                Fields(vec![("time_unit", Cell::Exact(unit)), (key, Cell::Table(table))]).json(out)
            }
        }
    }
}
