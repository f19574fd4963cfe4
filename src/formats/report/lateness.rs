//! The firings that a delay makes late, and when it has died out.

use std::io::{self, Write};

use super::Report;
use super::places::time_or;
use super::table::{Field, Record, Table};
use crate::Result;
use crate::base::memory::{collected, filled};
use crate::formats::value::cell::Cell;
use crate::graph::{EventGraph, Fraction, LateFiring, Lateness};

pub struct LateRun<'a> {
    graph: &'a EventGraph,
    period: Fraction,
    listed: Vec<LateFiring>,
    count: usize,
    /// The last late firing, unless there is none or they never cease.
    last: Option<LateFiring>,
    dies_out: bool,
}

impl<'a> LateRun<'a> {
    /// It lists the firings of the `shown` transitions, up to so many of each.
    pub fn new(
        graph: &'a EventGraph,
        period: Fraction,
        Lateness { firings, dies_out }: Lateness,
        (shown, most): (&[usize], Option<usize>),
    ) -> Result<Self> {
        let mut is_shown = filled(false, graph.transition_count())?;
        shown.iter().for_each(|&transition| is_shown[transition] = true);
        let is_listed = |late: &LateFiring| {
            is_shown[late.transition] && most.is_none_or(|most| late.firing < most as u64)
        };
        let listed = collected(firings.iter().copied().filter(is_listed))?;
        let last = firings.last().copied().filter(|_| dies_out);
        Ok(Self { graph, period, listed, count: firings.len(), last, dies_out })
    }

    fn table(&self) -> Table<'_> {
        let rows = self.listed.iter().map(|late| {
            let times = [late.planned, late.date, late.delay]
                .map(|time| Field::Cell(self.graph.shown(time)));
            [Field::text(self.graph.name_of(late.transition)), Field::Count(late.firing + 1)]
                .into_iter()
                .chain(times)
                .collect()
        });
        Table::of(&["transition", "firing", "planned", "date", "delay"], rows)
            .titled("late firings")
    }
}

impl Report for LateRun<'_> {
    fn text(&self, out: &mut dyn Write) -> io::Result<()> {
        if !self.listed.is_empty() {
            self.table().text(out)?;
            writeln!(out)?;
        }
        match self.last {
            Some(last) => writeln!(
                out,
                "The delay has died out at {}, with firing {} of {}. Late firings in all: {}",
                self.graph.shown(last.date),
                last.firing + 1,
                self.graph.name_of(last.transition),
                self.count
            ),
            None if self.dies_out => writeln!(out, "No firing is late"),
            None => writeln!(
                out,
                "The delay never dies out: it reaches a circuit that has no buffer time at this period"
            ),
        }
    }

    fn tables(&self) -> Vec<Table<'_>> {
        vec![self.table()]
    }

    fn record(&self) -> Result<Record<'_>> {
        Ok(vec![
            ("period", time_or(self.graph, Some(self.period), "")),
            ("dies_out", Field::Cell(Cell::Truth(self.dies_out))),
            ("died_out_at", time_or(self.graph, self.last.map(|last| last.date), "")),
            ("late_firings", Field::Table(self.table())),
        ])
    }
}
