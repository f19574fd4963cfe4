//! The schedules of a problem: their jobs, or the loads of the resources.

use std::collections::HashSet;
use std::io::{self, Write};
use std::ops::Range;

use super::table::{Field, Heading, Record, Table, carried};
use super::{Report, changes, machines, orders};
use crate::control::OrderChange;
use crate::formats::plant::listing::{JobDates, Listing};
use crate::formats::plant::solved::{SolvedProblem, Stage};
use crate::formats::value::cell::Cell;
use crate::text::output::text_of;
use crate::{INFINITY, Result, Series};

pub struct Schedules<'a> {
    problem: &'a SolvedProblem,
    /// The most jobs listed for a subsystem, if the user says.
    most: Option<u32>,
    /// One for each schedule, if they are asked for.
    summaries: Option<Vec<Summary>>,
    has_ids: bool,
    /// The transitions that get a column.
    noted: Vec<&'a str>,
    /// Whether JSON had null for a series that is too long.
    pub lacks_series: std::cell::Cell<bool>,
}

struct Summary {
    loads: Vec<f64>,
    relaxed: i64,
}

impl Summary {
    fn relaxed(&self) -> String {
        if self.relaxed == INFINITY { "endlessly many".into() } else { self.relaxed.to_string() }
    }
}

fn stage_name<'s>(index: usize) -> Field<'s> {
    match index {
        0 => Field::text("initial"),
        1 => Field::text("updated"),
        _ => Field::text(format!("updated {index}")),
    }
}

impl Report for Schedules<'_> {
    fn text(&self, out: &mut dyn Write) -> io::Result<()> {
        for (index, stage) in self.problem.stages.iter().enumerate() {
            writeln!(out, "{}{}", if index == 0 { "" } else { "\n" }, self.problem.title(stage))?;
            let Some(summary) = self.summaries.as_ref().map(|all| &all[index]) else {
                self.jobs_to_read(stage).text(out)?;
                if self.problem.has_quantities() {
                    writeln!(out, "\nOrders")?;
                    orders::table(self.problem, index, self.most).text(out)?;
                }
                self.write_changes(index, out)?;
                continue;
            };
            if !summary.loads.is_empty() {
                Table::of(&["resource", "capacity", "load"], self.loads(summary).map(Vec::from))
                    .text(out)?;
            }
            writeln!(out, "Relaxed due dates: {}", summary.relaxed())?;
            self.write_changes(index, out)?;
        }
        Ok(())
    }

    fn tables(&self) -> Vec<Table<'_>> {
        let Some(summaries) = &self.summaries else {
            return vec![self.jobs(0..self.problem.stages.len()).titled("jobs")];
        };
        let rows = summaries.iter().enumerate().flat_map(|(index, summary)| {
            let none = summary.loads.is_empty().then(|| ["", "", ""].map(Field::Absent));
            self.loads(summary).chain(none).map(move |load| {
                let relaxed = if summary.relaxed == INFINITY {
                    Field::text(summary.relaxed())
                } else {
                    Field::Count(summary.relaxed as u64)
                };
                [stage_name(index)].into_iter().chain(load).chain([relaxed]).collect()
            })
        });
        vec![
            Table::of(&["schedule", "resource", "capacity", "load", "relaxed"], rows)
                .titled("loads"),
        ]
    }

    /// The orders and the machines are those of the last schedule, which is the one to work by.
    fn sheets(&self) -> Vec<Table<'_>> {
        let (mut sheets, last) = (self.tables(), self.problem.stages.len() - 1);
        if self.summaries.is_none() {
            sheets.push(orders::table(self.problem, last, self.most));
            sheets.extend(machines::tables(self.problem, &self.problem.stages[last], self.most));
        }
        sheets
    }

    fn record(&self) -> Result<Record<'_>> {
        let has_changes = self.has_ids && self.problem.stages.len() > 1;
        let summed = self.summaries.iter().flat_map(|_| ["load", "relaxed_dates"]);
        let keys = ["updated_at", "subsystems"].into_iter().chain(summed);
        let has_orders = self.problem.has_quantities();
        let keys = keys
            .chain(has_changes.then_some("changes"))
            .chain(has_orders.then_some("orders"))
            .map(Heading::Key)
            .collect();
        let stages = self.problem.stages.iter().enumerate().map(move |(index, stage)| {
            let mut fields =
                vec![self.date(stage.updated_at), Field::Table(self.subsystems(stage))];
            if let Some(Summary { loads, relaxed }) = self.summaries.as_ref().map(|all| &all[index])
            {
                let loads = self.problem.plant.resources.iter().zip(loads);
                fields.push(Field::Record(
                    loads
                        .map(|(resource, &load)| (&resource.name[..], Field::Share(load)))
                        .collect(),
                ));
                fields.push(if *relaxed == INFINITY {
                    Field::Absent("")
                } else {
                    Field::Count(*relaxed as u64)
                });
            }
            if has_changes {
                fields.push(Field::Table(self.changes(index)?));
            }
            if has_orders {
                fields.push(Field::Table(orders::table(self.problem, index, self.most)));
            }
            Ok(fields)
        });
        Ok(vec![
            ("schedules", Field::Table(Table::new(keys, stages))),
            ("time_unit", Field::text(self.problem.clock.time_unit())),
        ])
    }
}

impl<'a> Schedules<'a> {
    pub fn new(problem: &'a SolvedProblem, most: Option<u32>, has_summary: bool) -> Result<Self> {
        let summary = |Stage { schedule, .. }: &Stage| {
            Ok(Summary { loads: schedule.loads()?, relaxed: schedule.relaxed()? })
        };
        let summaries = has_summary
            .then(|| problem.stages.iter().map(summary).collect::<Result<_>>())
            .transpose()?;
        let (all, mut seen) = (problem.listings(&problem.stages[0]), HashSet::new());
        let noted =
            all.flat_map(|listing| listing.noted()).filter(|&name| seen.insert(name)).collect();
        Ok(Self {
            problem,
            most,
            summaries,
            has_ids: problem.has_ids(),
            noted,
            lacks_series: false.into(),
        })
    }

    fn changed(&self, stage: usize) -> Result<Vec<OrderChange<'a>>> {
        match &self.problem.stages[..=stage] {
            [.., before, after] => after.schedule.changes_since(&before.schedule),
            _ => Ok(Vec::new()),
        }
    }

    /// The orders that the update before a schedule has changed.
    pub fn changes(&self, stage: usize) -> Result<Table<'a>> {
        Ok(changes::table(self.changed(stage)?, &self.problem.clock))
    }

    fn write_changes(&self, stage: usize, out: &mut dyn Write) -> io::Result<()> {
        match self.changed(stage).map_err(carried)? {
            _ if stage == 0 || !self.has_ids => Ok(()),
            changed if changed.is_empty() => writeln!(out, "\nNo order with an id has moved."),
            changed => {
                writeln!(out, "\nWhat has changed")?;
                changes::table(changed, &self.problem.clock).text(out)
            }
        }
    }

    fn date<'s>(&self, ticks: Option<i64>) -> Field<'s> {
        Field::time_or_dash(ticks.map(|ticks| self.problem.clock.show(ticks)))
    }

    fn id<'s>(&self, job: &JobDates<'s>) -> Option<Field<'s>> {
        self.has_ids.then(|| job.id.map_or(Field::Absent("-"), Field::text))
    }

    fn loads<'s>(&'s self, summary: &'s Summary) -> impl Iterator<Item = [Field<'s>; 3]> {
        self.problem.plant.resources.iter().zip(&summary.loads).map(|(resource, &load)| {
            [
                Field::text(&resource.name),
                Field::Count(resource.capacity as u64),
                Field::Share(load),
            ]
        })
    }

    /// A row for each listed job, which `row` makes of its number from 1, its dates, and those at the noted transitions.
    fn rows<'s>(
        &'s self,
        listing: Listing<'s>,
        row: impl Fn(Field<'s>, JobDates<'s>, &mut dyn Iterator<Item = Field<'s>>) -> Vec<Field<'s>>
        + 's,
    ) -> impl Iterator<Item = Result<Vec<Field<'s>>>> {
        let transitions =
            Vec::from_iter(self.noted.iter().map(|name| listing.process.graph.transition(name)));
        (0..listing.listed(self.most)).map(move |job| {
            let date =
                |own: &Option<usize>| own.map_or(Ok(None), |own| listing.jobs.date_at(own, job));
            let noted = transitions.iter().map(date).collect::<Result<Vec<_>>>()?;
            Ok(row(
                Field::Count(job as u64 + 1),
                listing.dates(job)?,
                &mut noted.into_iter().map(|date| self.date(date)),
            ))
        })
    }

    /// The jobs of some of the schedules, as CSV and Python have them.
    pub fn jobs(&self, stages: Range<usize>) -> Table<'_> {
        let keys = ["schedule", "subsystem", "firing", "start", "finish", "due", "relaxed_to"];
        let keys = keys.into_iter().chain(self.has_ids.then_some("id")).map(Heading::Key);
        let headings = Vec::from_iter(
            keys.chain(self.noted.iter().map(|name| Heading::Name(format!("at {name}").into()))),
        );
        let width = headings.len();
        let listings = stages.flat_map(|index| {
            self.problem.listings(&self.problem.stages[index]).map(move |listing| (index, listing))
        });
        Table::new(
            headings,
            listings.flat_map(move |(index, listing)| {
                self.rows(listing, move |number, job, noted| {
                    let mut fields = Vec::with_capacity(width);
                    fields.extend([stage_name(index), Field::text(&listing.process.name), number]);
                    fields.extend(
                        [Some(job.start), Some(job.finish), job.due, job.relaxed_to]
                            .map(|date| self.date(date)),
                    );
                    fields.extend(self.id(&job).into_iter().chain(noted));
                    fields
                })
            }),
        )
    }

    /// The jobs of one schedule, with their dates in the order in which they come.
    fn jobs_to_read<'s>(&'s self, stage: &'s Stage) -> Table<'s> {
        let before = ["subsystem", "firing"]
            .into_iter()
            .chain(self.has_ids.then_some("id"))
            .chain(["start"]);
        let noted = self.noted.iter().map(|&name| Heading::Name(name.into()));
        let headings = Vec::from_iter(
            before.map(Heading::Key).chain(noted).chain(["finish", "due"].map(Heading::Key)),
        );
        let width = headings.len();
        Table::new(
            headings,
            self.problem.listings(stage).flat_map(move |listing| {
                let name = || Field::text(&listing.process.name);
                let is_cut = listing.listed(self.most) < listing.jobs.count();
                let dots = is_cut.then(|| {
                    Ok([name()].into_iter().chain((1..width).map(|_| Field::text("..."))).collect())
                });
                let jobs = self.rows(listing, move |number, job, noted| {
                    let show = |date| self.problem.clock.show(date);
                    let due = match job.due.zip(job.relaxed_to) {
                        Some((due, later)) => {
                            Field::text(format!("{}, relaxed to {}", show(due), show(later)))
                        }
                        None => self.date(job.due),
                    };
                    let before = [name(), number]
                        .into_iter()
                        .chain(self.id(&job))
                        .chain([self.date(Some(job.start))]);
                    before.chain(noted).chain([self.date(Some(job.finish)), due]).collect()
                });
                jobs.chain(dots)
            }),
        )
    }

    fn subsystems<'s>(&'s self, stage: &'s Stage) -> Table<'s> {
        let keys =
            ["name", "transfer", "input", "output", "reference", "relaxed", "complete", "firings"];
        Table::new(
            keys.map(Heading::Key).into(),
            self.problem.listings(stage).map(|listing @ Listing { process, jobs, .. }| {
                let (listed, asked) = (listing.listed(self.most), &jobs.asked()[0]);
                Ok(vec![
                    Field::text(&process.name),
                    self.series(listing.transfer())?,
                    self.series(jobs.series(process.graph.name_of(listing.inputs()[0])))?,
                    self.series(jobs.series(process.graph.name_of(asked.0)))?,
                    self.series(jobs.reference(asked))?,
                    Field::Cell(Cell::Truth(jobs.relaxed()? > 0)),
                    Field::Cell(Cell::Truth(listed == jobs.count())),
                    Field::Table(self.firings(listing)),
                ])
            }),
        )
    }

    fn firings<'s>(&'s self, listing: Listing<'s>) -> Table<'s> {
        let keys = ["start", "finish", "due", "relaxed_to", "at"]
            .into_iter()
            .chain(self.has_ids.then_some("id"));
        Table::new(
            keys.map(Heading::Key).collect(),
            (0..listing.listed(self.most)).map(move |number| {
                let (job, own) =
                    (listing.dates(number)?, 0..self.problem.own_transitions(listing.index));
                let at = listing.process.graph.names().zip(own).map(|(name, transition)| {
                    Ok((name, self.date(listing.jobs.date_at(transition, number)?)))
                });
                let dates = [Some(job.start), Some(job.finish), job.due, job.relaxed_to]
                    .map(|date| self.date(date));
                Ok(dates
                    .into_iter()
                    .chain([Field::Record(at.collect::<Result<_>>()?)])
                    .chain(self.id(&job))
                    .collect())
            }),
        )
    }

    /// Nothing for a series that is too long to store.
    fn series<'s>(&self, series: Result<Series>) -> Result<Field<'s>> {
        match series.and_then(|series| text_of(&series)) {
            Err(error) if error.is_for_size() => {
                self.lacks_series.set(true);
                Ok(Field::Absent(""))
            }
            text => text.map(Field::text),
        }
    }
}
