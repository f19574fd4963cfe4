//! Prints schedules as a table, as JSON or as CSV. Rows are made as they are written, since there can be millions.

use std::cell::Cell;
use std::collections::HashSet;
use std::fmt::Write as _;
use std::io::{self, Write};

use serde::ser::{Error as _, Serialize, SerializeMap, Serializer};
use tabwriter::TabWriter;

use super::listing::{Firing, Listing};
use super::model::{Model, Stage};
use crate::formats::table::{Style, guarded};
use crate::text::output::text_of;
use crate::{INFINITY, Result, Series};

/// A table is aligned in parts of so many rows, which bounds its memory.
const ALIGNED_ROWS: i64 = 100_000;

pub struct Report<'a> {
    model: &'a Model,
    /// The most jobs listed for a subsystem, if the user says.
    most: Option<u32>,
    /// For each schedule, if asked for: the load of each resource, and the number of relaxed dates.
    summaries: Option<Vec<(Vec<f64>, i64)>>,
    /// Whether JSON had null for a series that is too long.
    pub lacks_series: Cell<bool>,
}

pub fn stage_name(index: usize) -> String {
    match index {
        0 => "initial".into(),
        1 => "updated".into(),
        _ => format!("updated {index}"),
    }
}

impl<'a> Report<'a> {
    pub fn new(model: &'a Model, most: Option<u32>, has_summary: bool) -> Result<Self> {
        let summary = |Stage { schedule, .. }: &Stage| Ok((schedule.loads()?, schedule.relaxed()?));
        let summaries = has_summary
            .then(|| model.stages.iter().map(summary).collect::<Result<_>>())
            .transpose()?;
        Ok(Self { model, most, summaries, lacks_series: Cell::new(false) })
    }

    pub fn print(&self, style: Style, out: &mut dyn Write) -> io::Result<()> {
        match (style, &self.summaries) {
            (Style::Json, _) => serde_json::to_writer_pretty(&mut *out, self)
                .map_err(io::Error::from)
                .and_then(|()| writeln!(out)),
            (Style::Text, None) => self.table(out),
            (Style::Csv, None) => self.csv(out),
            (_, Some(summaries)) => self.summary(summaries, style, out),
        }
    }

    /// [`Self::print`] to a text. A stopper or a lack of memory ends it with an error.
    #[cfg(feature = "python")]
    pub fn to_text(&self, style: Style) -> Result<String> {
        crate::text::output::written_as_bytes(|out| self.print(style, out))
    }

    /// The transitions that get a column.
    pub fn columns(&self) -> Vec<&'a str> {
        let mut seen = HashSet::new();
        let all = self.model.listings(&self.model.stages[0]).flat_map(|listing| listing.noted());
        all.filter(|&name| seen.insert(name)).collect()
    }

    /// The header of the CSV file, with these [`Self::columns`].
    pub fn headings(&self, columns: &[&str]) -> impl Iterator<Item = String> {
        let usual = ["schedule", "subsystem", "firing", "start", "finish", "due", "relaxed_to"];
        let usual = usual.into_iter().chain(self.model.has_ids().then_some("id"));
        usual.map(String::from).chain(columns.iter().map(|name| format!("at {name}")))
    }

    fn table(&self, out: &mut dyn Write) -> io::Result<()> {
        let (mut out, model, columns, mut rows) =
            (TabWriter::new(out), self.model, self.columns(), 0);
        let show =
            |date: Option<i64>| date.map_or("-".into(), |date| model.clock.show(date).to_string());
        let (id, more) = (
            if model.has_ids() { "\tid" } else { "" },
            String::from_iter(columns.iter().map(|name| format!("\t{name}"))),
        );
        for stage in &model.stages {
            let gap = if stage.updated_at.is_some() { "\n" } else { "" };
            writeln!(
                out,
                "{gap}{}\nsubsystem\tfiring{id}\tstart{more}\tfinish\tdue",
                model.title(stage)
            )?;
            for listing in model.listings(stage) {
                let name = &listing.process.name;
                for row in listing.rows(self.most, &columns) {
                    let (number, firing, dates) = row.map_err(io::Error::other)?;
                    let mut line = format!("{name}\t{number}");
                    if model.has_ids() {
                        line.extend(["\t", firing.id.unwrap_or("-")]);
                    }
                    let (start, end) = ([Some(firing.start)], [Some(firing.finish), firing.due]);
                    for date in start.into_iter().chain(dates).chain(end) {
                        line.extend(["\t", &show(date)]);
                    }
                    if let Some(date) = firing.relaxed_to {
                        line.extend([", relaxed to ", &show(Some(date))]);
                    }
                    line.push('\n');
                    out.write_all(line.as_bytes())?;
                    rows += 1;
                    if rows % ALIGNED_ROWS == 0 {
                        out.flush()?;
                    }
                }
                if listing.listed(self.most) < listing.jobs.count() {
                    writeln!(
                        out,
                        "{name}{}",
                        "\t...".repeat(4 + columns.len() + usize::from(model.has_ids()))
                    )?;
                }
            }
        }
        out.flush()
    }

    fn csv(&self, out: &mut dyn Write) -> io::Result<()> {
        let (mut out, model, columns, mut cell) =
            (csv::Writer::from_writer(out), self.model, self.columns(), String::new());
        let mut write_dates = |out: &mut csv::Writer<_>, dates: &[Option<i64>]| {
            dates.iter().try_for_each(|date| {
                cell.clear();
                date.map(|date| write!(cell, "{}", model.clock.show(date)));
                out.write_field(&cell)
            })
        };
        out.write_record(self.headings(&columns))?;
        for (stage, which) in model.stages.iter().zip((0..).map(stage_name)) {
            for listing in model.listings(stage) {
                let name = guarded(&listing.process.name);
                for row in listing.rows(self.most, &columns) {
                    let (number, Firing { id, start, finish, due, relaxed_to }, dates) =
                        row.map_err(io::Error::other)?;
                    for field in [&which, &*name, &number.to_string()] {
                        out.write_field(field)?;
                    }
                    write_dates(&mut out, &[Some(start), Some(finish), due, relaxed_to])?;
                    if model.has_ids() {
                        out.write_field(&*guarded(id.unwrap_or_default()))?;
                    }
                    write_dates(&mut out, &dates)?;
                    out.write_record(None::<&str>)?;
                }
            }
        }
        out.flush()
    }

    fn summary(
        &self,
        summaries: &[(Vec<f64>, i64)],
        style: Style,
        out: &mut dyn Write,
    ) -> io::Result<()> {
        let (model, count) = (self.model, |relaxed: i64| {
            if relaxed == INFINITY { "endlessly many".into() } else { relaxed.to_string() }
        });
        if style == Style::Csv {
            let mut out = csv::Writer::from_writer(out);
            out.write_record(["schedule", "resource", "capacity", "load", "relaxed"])?;
            for ((loads, relaxed), which) in summaries.iter().zip((0..).map(stage_name)) {
                let rows = model.plant.resources.iter().zip(loads).map(|(resource, load)| {
                    (guarded(&resource.name), Some(resource.capacity), format!("{load:.4}"))
                });
                for (name, capacity, load) in rows.chain(loads.is_empty().then(Default::default)) {
                    out.serialize((&which, name, capacity, load, count(*relaxed)))?;
                }
            }
            return out.flush();
        }
        let mut out = TabWriter::new(out);
        for (stage, (loads, relaxed)) in model.stages.iter().zip(summaries) {
            let gap = if stage.updated_at.is_some() { "\n" } else { "" };
            writeln!(
                out,
                "{gap}{}{}",
                model.title(stage),
                if loads.is_empty() { "" } else { "\nresource\tcapacity\tload" }
            )?;
            for (resource, load) in model.plant.resources.iter().zip(loads) {
                writeln!(out, "{}\t{}\t{:.1}%", resource.name, resource.capacity, 100.0 * load)?;
            }
            writeln!(out, "Relaxed due dates: {}", count(*relaxed))?;
        }
        out.flush()
    }

    /// `None` for a series that is too long to store.
    fn text<S: Serializer>(&self, series: Result<Series>) -> Result<Option<String>, S::Error> {
        match series.and_then(|series| text_of(&series)) {
            Err(error) if error.is_for_size() => {
                self.lacks_series.set(true);
                Ok(None)
            }
            text => text.map(Some).map_err(S::Error::custom),
        }
    }
}

/// A JSON list or object whose items are made as they are written.
struct List<F>(F);
struct Object<F>(F);

impl<I: Iterator<Item: Serialize>, F: Fn() -> I> Serialize for List<F> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.0())
    }
}

impl<'a, V: Serialize, I: Iterator<Item = (&'a str, V)>, F: Fn() -> I> Serialize for Object<F> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self.0())
    }
}

impl Serialize for Report<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut map = serializer.serialize_map(None)?;
        map.serialize_entry(
            "schedules",
            &List(|| (0..self.model.stages.len()).map(|index| StageReport(self, index))),
        )?;
        map.serialize_entry("time_unit", &self.model.clock.time_unit())?;
        map.end()
    }
}

struct StageReport<'a>(&'a Report<'a>, usize);
struct ListingReport<'a>(&'a Report<'a>, Listing<'a>);
struct JobReport<'a>(&'a Listing<'a>, i64);

impl Serialize for StageReport<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let (Self(report, index), mut map) = (self, serializer.serialize_map(None)?);
        let (model, stage) = (report.model, &report.model.stages[*index]);
        map.serialize_entry("updated_at", &stage.updated_at.map(|time| model.clock.show(time)))?;
        map.serialize_entry(
            "subsystems",
            &List(|| model.listings(stage).map(|listing| ListingReport(report, listing))),
        )?;
        if let Some((loads, relaxed)) = report.summaries.as_ref().map(|all| &all[*index]) {
            map.serialize_entry(
                "load",
                &Object(|| {
                    model.plant.resources.iter().map(|resource| &resource.name[..]).zip(loads)
                }),
            )?;
            map.serialize_entry(
                "relaxed_dates",
                &Some(relaxed).filter(|&&count| count != INFINITY),
            )?;
        }
        map.end()
    }
}

impl Serialize for ListingReport<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let (Self(report, listing @ Listing { process, jobs, .. }), mut map) =
            (self, serializer.serialize_map(None)?);
        let (listed, asked) = (listing.listed(report.most), &jobs.asked()[0]);
        map.serialize_entry("name", &process.name)?;
        map.serialize_entry("transfer", &report.text::<S>(listing.transfer())?)?;
        for (key, transition) in [("input", listing.inputs()[0]), ("output", asked.0)] {
            map.serialize_entry(
                key,
                &report.text::<S>(jobs.series(process.graph.name_of(transition)))?,
            )?;
        }
        map.serialize_entry("reference", &report.text::<S>(jobs.reference(asked))?)?;
        map.serialize_entry("relaxed", &(jobs.relaxed().map_err(S::Error::custom)? > 0))?;
        map.serialize_entry("complete", &(listed == jobs.count()))?;
        map.serialize_entry("firings", &List(|| (0..listed).map(|job| JobReport(listing, job))))?;
        map.end()
    }
}

impl Serialize for JobReport<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let (&Self(listing @ Listing { model, process, jobs, index, .. }, job), mut map) =
            (self, serializer.serialize_map(None)?);
        let Firing { id, start, finish, due, relaxed_to } =
            listing.firing(job).map_err(S::Error::custom)?;
        let show = |date: Option<i64>| date.map(|date| model.clock.show(date));
        for (key, date) in [
            ("start", Some(start)),
            ("finish", Some(finish)),
            ("due", due),
            ("relaxed_to", relaxed_to),
        ] {
            map.serialize_entry(key, &show(date))?;
        }
        let dates = (0..model.own_transitions(*index))
            .map(|transition| jobs.date_at(transition, job).map(show));
        let dates = dates.collect::<Result<Vec<_>>>().map_err(S::Error::custom)?;
        map.serialize_entry("at", &Object(|| process.graph.names().zip(&dates)))?;
        model.has_ids().then(|| map.serialize_entry("id", &id)).transpose()?;
        map.end()
    }
}
