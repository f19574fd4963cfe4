//! How fast a graph can run, and what was asked for beside that.

use std::io::{self, Write};

use super::Report;
use super::gains::Prospects;
use super::graph::{Firings, Lane};
use super::periods::{Outlook, step_text, write_circuit};
use super::places::{Answers, of_buffers, of_steps, time_or};
use super::table::{Field, Record, Table};
use crate::base::memory::collected;
use crate::formats::value::cell::Cell;
use crate::formats::value::number::readable;
use crate::graph::{Analysis, Buffer, Circuit, EventGraph, Fraction, Step, Timetable};
use crate::{Error, ErrorKind, Result};

/// What is asked beside the cycle time.
#[derive(Clone, Copy, Default)]
pub struct Questions<'q> {
    pub timetable: bool,
    pub slack: bool,
    pub bounds: bool,
    pub gains: bool,
    pub period: Option<Fraction>,
    /// A timetable for that period.
    pub check: Option<&'q [(&'q str, &'q [Fraction])]>,
}

pub struct Findings<'a> {
    graph: &'a EventGraph,
    outlook: Outlook<'a>,
    /// These three are empty if the graph cannot run for ever.
    analysis: Analysis,
    circuit: Circuit,
    critical: Critical,
    /// The one that was asked for, or that of the timetable.
    period: Option<Fraction>,
    /// If a period was asked for. It is `None` if that is impossible.
    margin: Option<Option<Fraction>>,
    timetable: Option<Firings<'a>>,
    places: Answers,
    gains: Option<Prospects<'a>>,
    buffers: Option<Vec<Buffer>>,
    /// Why the graph cannot do what was asked of it. The findings stand all the same.
    pub failure: Option<Error>,
}

#[derive(Default)]
struct Critical {
    transitions: Vec<usize>,
    steps: Vec<Step>,
    is_partial: bool,
}

/// The most components that text lists.
const MOST_COMPONENTS: usize = 20;
/// The most transitions, and the most places, of a critical graph that text lists.
const MOST_CRITICAL: usize = 20;

impl Report for Findings<'_> {
    fn text(&self, out: &mut dyn Write) -> io::Result<()> {
        if self.outlook.periods.runs_for_ever {
            self.summary(out)?;
            self.other_circuits(out)?;
        }
        self.outlook.text(out)?;
        if let Some((period, margin)) =
            self.period.map(|period| self.graph.shown(period)).zip(self.margin)
        {
            match margin {
                Some(margin) => writeln!(
                    out,
                    "Margin            {} at the period {period}",
                    self.graph.readable(margin)
                )?,
                None => writeln!(
                    out,
                    "Margin            none, since the period {period} is impossible"
                )?,
            }
        }
        let section = |out: &mut dyn Write, title: &str, table: Table<'_>| {
            writeln!(out, "\n{title}").and_then(|()| table.text(out))
        };
        let (components, count) = (&self.analysis.components, self.analysis.components.len());
        if count > MOST_COMPONENTS {
            let mut shown = Vec::from_iter(0..count);
            shown.sort_by_key(|&index| std::cmp::Reverse(components[index].own_cycle_time));
            let title = format!(
                "The {MOST_COMPONENTS} slowest of {count} components; --format json lists all"
            );
            section(out, &title, self.components(shown.into_iter().take(MOST_COMPONENTS)))?;
        } else if count > 1 {
            section(out, "Components, upstream ones first", self.components(0..count))?;
        }
        if self.graph.is_weighted() {
            section(out, "One iteration", self.firings())?;
        }
        if let Some((period, firings)) = self.period.zip(self.timetable.as_ref()) {
            let has_opening = firings.lanes.iter().any(|lane| lane.first > 0);
            let opening = if has_opening { " after the opening phases" } else { "" };
            writeln!(
                out,
                "\nTimetable{opening}, which repeats every {}",
                self.graph.shown(period)
            )?;
            firings.write_lanes(has_opening, out)?;
        }
        self.places.table(self.graph).map(|table| section(out, "Places", table)).transpose()?;
        if let Some(gains) = &self.gains {
            writeln!(out).and_then(|()| gains.text(out))?;
        }
        match self.checked() {
            Some((table, true)) => section(
                out,
                "Places that the timetable breaks, by their negative buffer times",
                table,
            ),
            Some((table, false)) => {
                section(out, "The timetable keeps all places, with these buffer times", table)
            }
            None => Ok(()),
        }
    }

    /// The tables that were asked for, or else one of the transitions.
    fn tables(&self) -> Vec<Table<'_>> {
        let mut asked = Vec::from_iter(self.timetable.iter().map(Firings::by_firing));
        asked.extend(self.places.table(self.graph));
        asked.extend(self.gains.iter().flat_map(Report::tables));
        asked.extend(self.checked().map(|(table, _)| table));
        match self.margin {
            _ if !asked.is_empty() => asked,
            Some(margin) => {
                let row = [self.analysis.cycle_time, self.period, margin]
                    .map(|time| self.time_or(time, ""));
                vec![
                    Table::of(&["cycle_time", "period", "margin"], [Vec::from(row)].into_iter())
                        .titled("margin"),
                ]
            }
            None => vec![self.transitions().titled("transitions")],
        }
    }

    fn record(&self) -> Result<Record<'_>> {
        let analysis = &self.analysis;
        let mut record = vec![
            ("cycle_time", self.time_or(analysis.cycle_time, "")),
            ("throughput", Field::number_or(analysis.throughput(), "")),
            ("critical_circuit", Field::Names(self.names(&analysis.critical_circuit))),
            ("critical_places", of_steps(self.graph, &self.circuit.steps)),
            (
                "critical_graph",
                Field::Record(vec![
                    ("transitions", Field::Names(self.names(&self.critical.transitions))),
                    ("places", of_steps(self.graph, &self.critical.steps)),
                    ("complete", Field::Cell(Cell::Truth(!self.critical.is_partial))),
                ]),
            ),
            ("components", Field::Table(self.components(0..analysis.components.len()))),
        ];
        record.extend(self.graph.unit().map(|unit| ("unit", Field::text(unit))));
        if self.graph.is_weighted() {
            record.push(("firings_per_iteration", Field::Table(self.firings())));
        }
        record.extend(self.outlook.record());
        record.extend(self.period.map(|period| ("period", self.time(period))));
        record.extend(self.margin.map(|margin| ("margin", self.time_or(margin, ""))));
        record.extend(
            self.timetable
                .as_ref()
                .map(|firings| ("timetable", Field::Table(firings.by_transition(true)))),
        );
        record.extend(self.places.table(self.graph).map(|table| ("places", Field::Table(table))));
        record.extend(self.gains.as_ref().map(Report::record).transpose()?.into_iter().flatten());
        for (key, only_broken) in [("broken_places", true), ("buffers", false)] {
            record.extend(
                self.buffers.as_ref().map(|buffers| {
                    (key, Field::Table(of_buffers(self.graph, buffers, only_broken)))
                }),
            );
        }
        Ok(record)
    }
}

impl<'a> Findings<'a> {
    /// A timetable that is asked for goes into `timetable`.
    pub fn new(
        graph: &'a EventGraph,
        asked: Questions<'_>,
        timetable: &'a mut Option<Timetable>,
    ) -> Result<Self> {
        let outlook =
            Outlook { graph, periods: graph.periods()?, possible: graph.firings_possible()? };
        let mut findings = Self {
            graph,
            analysis: Analysis {
                firings_per_iteration: graph.firings_per_iteration()?,
                ..Analysis::default()
            },
            circuit: Circuit { period: None, transitions: Vec::new(), steps: Vec::new() },
            critical: Critical::default(),
            period: asked.period,
            margin: asked.period.map(|_| None),
            timetable: None,
            places: Answers::default(),
            gains: None,
            buffers: asked
                .period
                .zip(asked.check)
                .map(|(period, dates)| graph.check_timetable(period, dates))
                .transpose()?,
            failure: None,
            outlook,
        };
        if findings.outlook.periods.runs_for_ever {
            findings.find_pace(asked)?;
            findings.find_timetable(asked, timetable)?;
        } else {
            findings.failure =
                Some(graph.conflict(&findings.outlook.periods, Some(findings.outlook.possible)));
        }
        let broken =
            findings.buffers.as_ref().and_then(|buffers| graph.require_kept(buffers).err());
        findings.failure = findings.failure.or(broken);
        Ok(findings)
    }

    fn find_pace(&mut self, asked: Questions<'_>) -> Result<()> {
        let graph = self.graph;
        (self.analysis, self.circuit) = (graph.analyze()?, graph.critical_circuit()?);
        let (steps, is_complete) = graph.critical_steps()?;
        self.critical =
            Critical { transitions: graph.ends_of(&steps)?, steps, is_partial: !is_complete };
        self.places = Answers {
            slack: asked.slack.then(|| graph.slack()).transpose()?,
            max_time_slack: (asked.slack && graph.has_maxima())
                .then(|| graph.max_time_slack())
                .transpose()?,
            bounds: asked.bounds.then(|| graph.token_bounds()).transpose()?,
        };
        self.gains = asked.gains.then(|| Prospects::new(graph)).transpose()?;
        Ok(())
    }

    fn find_timetable(
        &mut self,
        asked: Questions<'_>,
        stored: &'a mut Option<Timetable>,
    ) -> Result<()> {
        if asked.period.is_none() && !asked.timetable {
            return Ok(());
        }
        let (graph, period) =
            (self.graph, asked.period.or(self.outlook.periods.least).unwrap_or_default());
        match graph.margin(period) {
            Ok(margin) => self.margin = asked.period.map(|_| Some(margin)),
            Err(error) if error.kind() == ErrorKind::Model => self.failure = Some(error),
            Err(error) => return Err(error),
        }
        if asked.timetable && self.failure.is_none() {
            let timetable = stored.insert(graph.timetable_at(period)?);
            let lanes = graph.names().zip(&timetable.first_firings).zip(&timetable.dates);
            let lanes = collected(lanes.map(|((transition, &first), dates)| Lane {
                transition,
                first,
                dates,
            }))?;
            (self.period, self.timetable) = (Some(period), Some(Firings { graph, lanes }));
        }
        Ok(())
    }

    /// The places that a given timetable breaks, or else all, and which of the two it is.
    fn checked(&self) -> Option<(Table<'_>, bool)> {
        let buffers = self.buffers.as_ref()?;
        let is_broken = buffers.iter().any(Buffer::is_broken);
        Some((of_buffers(self.graph, buffers, is_broken), is_broken))
    }

    fn names(&self, transitions: &[usize]) -> Vec<&str> {
        transitions.iter().map(|&transition| self.graph.name_of(transition)).collect()
    }

    fn time<'f>(&self, time: Fraction) -> Field<'f> {
        Field::Cell(self.graph.shown(time))
    }

    fn time_or<'f>(&self, time: Option<Fraction>, word: &'static str) -> Field<'f> {
        time_or(self.graph, time, word)
    }

    fn summary(&self, out: &mut dyn Write) -> io::Result<()> {
        let Self { graph, analysis, .. } = self;
        let (each, many) =
            if graph.is_weighted() { ("iteration", "iterations") } else { ("firing", "firings") };
        match analysis.cycle_time {
            Some(time) => writeln!(out, "Cycle time        {} per {each}", graph.readable(time))?,
            None => writeln!(out, "Cycle time        none, since the graph has no circuit")?,
        }
        match analysis.throughput() {
            Some(rate) => writeln!(
                out,
                "Throughput        {} {many} per {}",
                readable(rate),
                graph.unit().unwrap_or("unit of time")
            )?,
            None => writeln!(out, "Throughput        unbounded")?,
        }
        write_circuit(graph, "Critical circuit  ", &self.circuit, out)
    }

    /// The critical graph, where it is more than the circuit that has been named.
    fn other_circuits(&self, out: &mut dyn Write) -> io::Result<()> {
        let Critical { transitions, steps, is_partial } = &self.critical;
        let listed = |count: usize, name: &dyn Fn(usize) -> String| {
            let shown = Vec::from_iter((0..count.min(MOST_CRITICAL)).map(name)).join(", ");
            if count > MOST_CRITICAL {
                format!("{shown} and {} more", count - MOST_CRITICAL)
            } else {
                shown
            }
        };
        if steps.len() > self.circuit.steps.len() {
            let names =
                listed(transitions.len(), &|index| self.graph.name_of(transitions[index]).into());
            writeln!(
                out,
                "Critical graph    {names}: several circuits are equally slow, and all must get faster"
            )?;
            writeln!(
                out,
                "All its places    {}",
                listed(steps.len(), &|index| step_text(self.graph, steps[index]))
            )?;
        }
        if *is_partial {
            let reason = match self.graph.is_weighted() {
                true => "an iteration has too many firings to look for them",
                false => "limits that leave no play hide them",
            };
            writeln!(out, "Other circuits    may be as slow; {reason}")?;
        }
        Ok(())
    }

    fn components<'s>(&'s self, shown: impl Iterator<Item = usize> + 's) -> Table<'s> {
        Table::of(
            &["cycle_time", "throughput", "own_cycle_time", "transitions"],
            shown.map(|index| {
                let component = &self.analysis.components[index];
                vec![
                    self.time(component.cycle_time),
                    Field::number_or(component.throughput(), "unbounded"),
                    self.time(component.own_cycle_time),
                    Field::Names(self.names(&component.transitions)),
                ]
            }),
        )
    }

    fn firings(&self) -> Table<'_> {
        let counts = self.graph.names().zip(&self.analysis.firings_per_iteration);
        Table::of(
            &["transition", "firings"],
            counts.map(|(name, &count)| vec![Field::text(name), Field::Count(count)]),
        )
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
        for (&transition, position) in analysis.critical_circuit.iter().zip(1..) {
            positions[transition].get_or_insert(position);
        }
        let keys = [
            "transition",
            "component",
            "cycle_time",
            "throughput",
            "firings_per_iteration",
            "critical_position",
        ];
        Table::of(
            &keys,
            (0..count).map(move |index| {
                let (number, component) = components[index].unzip();
                vec![
                    Field::text(self.graph.name_of(index)),
                    number.map_or(Field::Absent(""), Field::Count),
                    self.time_or(component.map(|component| component.cycle_time), ""),
                    Field::number_or(component.and_then(|component| component.throughput()), ""),
                    Field::Count(analysis.firings_per_iteration[index]),
                    positions[index].map_or(Field::Absent(""), Field::Count),
                ]
            }),
        )
    }
}
