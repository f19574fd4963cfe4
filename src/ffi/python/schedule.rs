//! The schedules of a problem, for `python/dioid/_schedule.py`. A plant that is built in code arrives as
//! the text of a problem file, so that both have one reader.

use std::path::PathBuf;

use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;
use pyo3::types::{PyDateTime, PyDelta, PyDict, PyList, PyString, PyTzInfo};

use super::call::{compute, wait};
use super::classes::{Object, computed};
use super::errors::exception;
use super::numbers::{Count, Exact, Exponent};
use crate::base::limit::row_limit;
use crate::control::DEFAULT_ITERATION_LIMIT;
use crate::draw::gantt;
use crate::formats::plant::clock::Meaning;
use crate::formats::plant::listing::{Firing, Listing};
use crate::formats::plant::model::{Model, Request, Stage};
use crate::formats::plant::orders;
use crate::formats::plant::report::{Report, stage_name};
use crate::formats::source::Source;
use crate::formats::table::Style;
use crate::graph::Fraction;
use crate::graph::names::suggestion;
use crate::{Error, Result};

/// What errors call a text, the text, and the notes on it.
type Text = (String, String, Vec<String>);

fn text_of(Source { name, text, notes }: Source) -> Text {
    (name, text, notes)
}

#[pyfunction]
pub fn read_problem(py: Python<'_>, path: PathBuf, encoding: Option<&str>) -> PyResult<Text> {
    let encoding = encoding.map(str::parse).transpose()?;
    wait(py, || Source::read(&path, encoding)).map(text_of)
}

#[pyfunction]
pub fn read_orders(py: Python<'_>, path: PathBuf, encoding: Option<&str>) -> PyResult<Text> {
    let encoding = encoding.map(str::parse).transpose()?;
    wait(py, || orders::open(&path, encoding)).map(text_of)
}

#[pyclass(module = "dioid._native", frozen)]
pub struct Solved(Model);

/// To the microsecond, which is all that Python has.
fn duration(py: Python<'_>, seconds: Fraction) -> PyResult<Bound<'_, PyDelta>> {
    const DAY: i128 = 86_400_000_000;
    let exact = seconds.scaled(1_000_000, 1)?;
    let micros = exact.numerator().div_euclid(exact.denominator());
    let days = i32::try_from(micros.div_euclid(DAY))
        .map_err(|_| exception("RangeError", "a date is too far off for timedelta"))?;
    PyDelta::new(
        py,
        days,
        (micros.rem_euclid(DAY) / 1_000_000) as i32,
        micros.rem_euclid(1_000_000) as i32,
        false,
    )
}

fn most(firings: Option<Count>) -> Option<u32> {
    firings.map(|count| count.0.try_into().unwrap_or(u32::MAX))
}

/// A row of Python's objects takes far more memory than a corner, so fewer are allowed.
fn check_rows(rows: i64) -> PyResult<()> {
    if rows as usize <= row_limit() / 4 {
        return Ok(());
    }
    let advice = "ask for fewer firings, use to_csv, or raise the limit with set_corner_limit";
    Err(exception(
        "LimitError",
        format_args!("{rows} jobs are more than a quarter of the corner limit; {advice}"),
    ))
}

impl Solved {
    fn time<'py>(&self, py: Python<'py>, ticks: Option<i64>) -> Object<'py> {
        match ticks.map(|ticks| self.0.clock.show(ticks).meaning()) {
            None => Ok(py.None().into_bound(py)),
            Some(Meaning::Number(number)) => Exact(number).into_pyobject(py),
            Some(Meaning::Duration(seconds)) => duration(py, seconds).map(Bound::into_any),
            Some(Meaning::Date(seconds, zone)) => {
                let zone = zone
                    .map(|ahead| PyTzInfo::fixed_offset(py, duration(py, ahead.into())?))
                    .transpose()?;
                PyDateTime::new(py, 1970, 1, 1, 0, 0, 0, 0, zone.as_ref())?
                    .add(duration(py, seconds)?)
            }
        }
    }

    fn last(&self) -> &Stage {
        &self.0.stages[self.0.stages.len() - 1]
    }

    fn listing(&self, subsystem: &str) -> Result<Listing<'_>> {
        self.0.listings(self.last()).find(|listing| listing.process.name == subsystem).ok_or_else(
            || {
                let near = suggestion(
                    subsystem,
                    self.0.plant.processes.iter().map(|process| &process.name[..]),
                );
                Error::model(format_args!("no subsystem is called \"{subsystem}\"{near}"))
            },
        )
    }
}

#[pymethods]
impl Solved {
    #[new]
    fn new(
        py: Python<'_>,
        problem: (String, String),
        orders: Option<(String, String)>,
        not_before: Option<&str>,
        iteration_limit: Option<usize>,
    ) -> PyResult<Self> {
        let request = Request {
            not_before,
            iteration_limit: iteration_limit.unwrap_or(DEFAULT_ITERATION_LIMIT),
        };
        let source = |(name, text): (String, String)| Source::new(name, text);
        compute(py, || Model::solve(source(problem), orders.map(source), &request)).map(Self)
    }

    fn notes(&self) -> Vec<&str> {
        self.0.notes.iter().chain(self.0.warnings()).map(String::as_str).collect()
    }

    fn is_cut(&self, firings: Option<Count>) -> bool {
        self.0.is_cut(most(firings))
    }

    /// With the columns of the CSV file.
    fn rows<'py>(
        &self,
        py: Python<'py>,
        firings: Option<Count>,
        has_history: bool,
    ) -> PyResult<Bound<'py, PyList>> {
        let (model, rows) = (&self.0, PyList::empty(py));
        let first = if has_history { 0 } else { model.stages.len() - 1 };
        let listings = model.stages[first..].iter().flat_map(|stage| model.listings(stage));
        check_rows(listings.map(|listing| listing.listed(most(firings))).sum())?;
        let report = Report::new(model, most(firings), false)?;
        let columns = report.columns();
        let keys = Vec::from_iter(report.headings(&columns).map(|name| PyString::new(py, &name)));
        for (index, stage) in model.stages.iter().enumerate().skip(first) {
            for listing in model.listings(stage) {
                let labels = [&stage_name(index), &listing.process.name]
                    .map(|label| PyString::new(py, label).into_any());
                for listed in listing.rows(most(firings), &columns) {
                    py.check_signals()?;
                    let (number, Firing { id, start, finish, due, relaxed_to }, noted) = listed?;
                    let time = |date| self.time(py, date);
                    let cells = labels
                        .iter()
                        .cloned()
                        .map(Ok)
                        .chain([number.into_bound_py_any(py)])
                        .chain([Some(start), Some(finish), due, relaxed_to].map(time))
                        .chain(model.has_ids().then(|| id.into_bound_py_any(py)))
                        .chain(noted.into_iter().map(time));
                    let row = py.get_type::<PyDict>().call0()?;
                    keys.iter().zip(cells).try_for_each(|(key, cell)| row.set_item(key, cell?))?;
                    rows.append(row)?;
                }
            }
        }
        Ok(rows)
    }

    fn dates<'py>(
        &self,
        py: Python<'py>,
        subsystem: &str,
        transition: &str,
        firings: Option<Count>,
    ) -> PyResult<Bound<'py, PyList>> {
        let (listing, dates) = (self.listing(subsystem)?, PyList::empty(py));
        let transition = listing.process.graph.find(transition).map_err(|error| {
            let names = Vec::from_iter(listing.process.graph.names().take(20));
            Error::model(format_args!("{error}; its transitions are {}", names.join(", ")))
        })?;
        check_rows(listing.listed(most(firings)))?;
        for job in 0..listing.listed(most(firings)) {
            py.check_signals()?;
            dates.append(self.time(py, listing.jobs.date_at(transition, job)?)?)?;
        }
        Ok(dates)
    }

    fn series<'py>(&self, py: Python<'py>, subsystem: &str, transition: &str) -> Object<'py> {
        computed(py, || self.listing(subsystem)?.jobs.series(transition))
    }

    fn time_unit(&self) -> String {
        self.0.clock.time_unit()
    }

    fn loads(&self, py: Python<'_>) -> PyResult<Vec<(&str, f64)>> {
        let loads = compute(py, || self.last().schedule.loads())?;
        Ok(self.0.plant.resources.iter().map(|resource| &resource.name[..]).zip(loads).collect())
    }

    fn relaxed(&self, py: Python<'_>) -> PyResult<Exponent> {
        compute(py, || self.last().schedule.relaxed()).map(Exponent)
    }

    /// The number of jobs of each subsystem.
    fn counts(&self) -> Vec<(&str, Exponent)> {
        self.0
            .listings(self.last())
            .map(|listing| (&listing.process.name[..], Exponent(listing.jobs.count())))
            .collect()
    }

    fn report(&self, py: Python<'_>, format: &str, firings: Option<Count>) -> PyResult<String> {
        let style = match format {
            "csv" => Style::Csv,
            "json" => Style::Json,
            _ => Style::Text,
        };
        compute(py, || Report::new(&self.0, most(firings), style == Style::Json)?.to_text(style))
    }

    fn chart(
        &self,
        py: Python<'_>,
        start: Option<&str>,
        stop: Option<&str>,
        firings: Option<Count>,
    ) -> PyResult<String> {
        let date = |text: Option<&str>| text.map(|text| self.0.clock.date(text)).transpose();
        compute(py, || match (date(start)?, date(stop)?) {
            (Some(from), Some(to)) if from >= to => {
                Err(Error::model("the chart must start before it stops"))
            }
            (from, to) => gantt::draw(&self.0, from, to, most(firings)),
        })
    }
}
