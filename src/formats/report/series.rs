//! The series of a graph: its transfer, or the parts of a controller.

use std::io::{self, Write};

use super::Report;
use super::table::{Field, Record, Table};
use crate::Result;
use crate::calculator::controllers::Parts;
use crate::calculator::value::Value;
use crate::graph::{EventGraph, Fraction};
use crate::text::output::text_of;

pub struct SeriesList<'a> {
    graph: &'a EventGraph,
    /// What δ¹ stands for.
    time_unit: Fraction,
    matrices: Vec<Printed>,
}

/// A matrix in print, with the transition that each column comes from and each row goes to.
struct Printed {
    /// What JSON calls it.
    key: &'static str,
    title: &'static str,
    ends: [Vec<usize>; 2],
    /// The entries that are not ε, by column and row.
    texts: Vec<((usize, usize), String)>,
}

impl<'a> SeriesList<'a> {
    pub fn of_transfer(graph: &'a EventGraph, transfer: &Value) -> Result<Self> {
        let mut list = Self { graph, time_unit: graph.time_unit(), matrices: Vec::new() };
        list.add(("transfer", ""), [graph.inputs()?, graph.outputs()?], transfer).map(|()| list)
    }

    pub fn of_controller(graph: &'a EventGraph, parts: &Parts<Value>) -> Result<Self> {
        let mut list = Self { graph, time_unit: graph.time_unit(), matrices: Vec::new() };
        let (inputs, outputs) = (graph.inputs()?, graph.outputs()?);
        let all = Vec::from_iter(0..graph.transition_count());
        let state_feedback = match parts[3] {
            Some(_) => "State feedback, from the estimates to the requests",
            None => "State feedback, from the transitions to the requests",
        };
        let feedback =
            if parts[0].is_some() { "Feedback, from the outputs to the requests" } else { "" };
        let headings = [
            (
                ("precompensator", "Precompensator, from the requests to the inputs"),
                [&inputs, &inputs],
            ),
            (("feedback", feedback), [&outputs, &inputs]),
            (("state_feedback", state_feedback), [&all, &inputs]),
            (("observer", "Observer, from the outputs to the estimates"), [&outputs, &all]),
        ];
        for (part, (heading, ends)) in parts.iter().zip(headings) {
            part.iter().try_for_each(|part| list.add(heading, ends.map(Vec::clone), part))?;
        }
        Ok(list)
    }

    fn add(
        &mut self,
        (key, title): (&'static str, &'static str),
        ends: [Vec<usize>; 2],
        matrix: &Value,
    ) -> Result<()> {
        if matrix.scale().is_some() {
            self.time_unit = 1.into();
        }
        let text = |(row, column)| Ok(((column, row), text_of(matrix.get(row, column)?)?));
        let mut texts = matrix.positions()?.into_iter().map(text).collect::<Result<Vec<_>>>()?;
        texts.sort_unstable_by_key(|entry| entry.0);
        self.matrices.push(Printed { key, title, ends, texts });
        Ok(())
    }

    fn time_unit(&self) -> Field<'_> {
        Field::Cell(self.graph.shown(self.time_unit))
    }

    fn table<'b>(&'b self, matrix: &'b Printed, shows_unit: bool) -> Table<'b> {
        let Printed { ends: [from, to], texts, .. } = matrix;
        let keys = &["from", "to", "series", "time_unit"][..3 + usize::from(shows_unit)];
        let pairs = (0..from.len()).flat_map(|column| (0..to.len()).map(move |row| (column, row)));
        Table::of(
            keys,
            pairs.map(move |(column, row)| {
                let found = texts.binary_search_by_key(&(column, row), |entry| entry.0);
                let series = found.map_or("eps", |found| &texts[found].1);
                let texts = [self.graph.name_of(from[column]), self.graph.name_of(to[row]), series];
                texts
                    .into_iter()
                    .map(Field::text)
                    .chain(shows_unit.then(|| self.time_unit()))
                    .collect()
            }),
        )
    }
}

impl Report for SeriesList<'_> {
    fn text(&self, out: &mut dyn Write) -> io::Result<()> {
        self.graph.unit_note(self.time_unit).map(|note| writeln!(out, "{note}")).transpose()?;
        for (index, matrix) in self.matrices.iter().enumerate() {
            if !matrix.title.is_empty() {
                writeln!(out, "{}{}", if index == 0 { "" } else { "\n" }, matrix.title)?;
            }
            self.table(matrix, false).text(out)?;
        }
        Ok(())
    }

    fn tables(&self) -> Vec<Table<'_>> {
        self.matrices.iter().map(|matrix| self.table(matrix, true).titled(matrix.key)).collect()
    }

    fn record(&self) -> Result<Record<'_>> {
        let tables =
            self.matrices.iter().map(|each| (each.key, Field::Table(self.table(each, false))));
        Ok([("time_unit", self.time_unit())].into_iter().chain(tables).collect())
    }
}
