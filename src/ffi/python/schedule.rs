//! A problem and its schedules, for `python/dioid/_plant/`.

use std::path::PathBuf;

use pyo3::prelude::*;
use pyo3::types::PyList;

use super::call::{compute, wait};
use super::classes::{Object, computed};
use super::errors::{KEYWORDS, exception};
use super::numbers::{Count, Exponent};
use super::tables::{Orders, dicts_of, grid_of};
use super::values::{Purpose, object_of};
use crate::Result;
use crate::base::limit::row_limit;
use crate::base::memory::push;
use crate::calculator::value::Value;
use crate::control::DEFAULT_ITERATION_LIMIT;
use crate::control::plant::update::no_such_process;
use crate::draw::gantt;
use crate::formats::plant::argument::Argument;
use crate::formats::plant::listing::Listing;
use crate::formats::plant::news::{ACTUAL_COLUMNS, read_actual};
use crate::formats::plant::orders::read_alone;
use crate::formats::plant::routes;
use crate::formats::plant::solved::{Request, SolvedProblem, Stage};
use crate::formats::plant::statement::{Statement, addition};
use crate::formats::report::schedule::Schedules;
use crate::formats::report::{Report, Style, orders};
use crate::formats::source::{Decoder, Source};
use crate::formats::table;
use crate::formats::table::headings::Headings;
use crate::formats::table::rows::Rows;
use crate::formats::value::Entry;
use crate::formats::value::cell::Cell;
use crate::formats::value::time::{Form, Time};

/// The name of a problem file, its text, and the notes on it.
#[pyfunction]
pub fn read_problem(
    py: Python<'_>,
    path: PathBuf,
    encoding: Option<&str>,
    columns: Vec<(String, String)>,
) -> PyResult<(Option<String>, String, Vec<String>)> {
    let headings = Headings::new(columns)?;
    let Source { name, text, notes } = wait(py, || {
        let decoder = Decoder::new(encoding, KEYWORDS)?;
        match routes::is_table(&path) {
            true => {
                routes_in(&table::open(&path, decoder, &headings.of(routes::COLUMNS))?, &headings)
            }
            false => headings.check(&[]).and_then(|()| decoder.read(&path)),
        }
    })?;
    Ok((name, text, notes))
}

fn routes_in(rows: &Rows, headings: &Headings) -> Result<Source> {
    headings.check(&[(rows, &headings.of(routes::COLUMNS))])?;
    routes::read(rows, headings)
}

/// The text of the problem file for a header and its rows, and the notes on them.
#[pyfunction]
pub fn routes_text(
    rows: &Bound<'_, PyAny>,
    columns: Vec<(String, String)>,
) -> PyResult<(String, Vec<String>)> {
    let (grid, headings) = (grid_of(rows, "row", Purpose::Plant)?, Headings::new(columns)?);
    let Source { text, notes, .. } = compute(rows.py(), || routes_in(&grid, &headings))?;
    Ok((text, notes))
}

/// A time as text, which keeps how it was written.
fn as_written<'py>(py: Python<'py>, time: Time) -> Object<'py> {
    match time.form {
        Form::Plain => object_of(py, &Cell::Time(time)),
        _ => object_of(py, &Cell::text(time.to_string())),
    }
}

/// The subsystem, the due date, the id and the quantity of each order, and the notes on them.
#[pyfunction]
pub fn order_rows<'py>(
    py: Python<'py>,
    table: &Orders,
) -> PyResult<(Bound<'py, PyList>, Vec<String>)> {
    let (mut rows, listed) = (Vec::new(), PyList::empty(py));
    let notes = compute(py, || {
        read_alone(&table.rows, &table.headings, |subsystem, due, id, quantity| {
            Ok(push(&mut rows, (subsystem.map(String::from), due, id.map(String::from), quantity))?)
        })
    })?;
    for (subsystem, due, id, quantity) in rows {
        listed.append((subsystem, as_written(py, due)?, id, quantity))?;
    }
    Ok((listed, notes))
}

/// The id, the transition and the date of each row of a file, and the notes on them.
#[pyfunction]
pub fn actual_rows<'py>(
    py: Python<'py>,
    path: PathBuf,
    encoding: Option<&str>,
) -> PyResult<(Bound<'py, PyList>, Vec<String>)> {
    let (mut rows, listed) = (Vec::new(), PyList::empty(py));
    let notes = wait(py, || {
        let table = table::open(&path, Decoder::new(encoding, KEYWORDS)?, &ACTUAL_COLUMNS)?;
        read_actual(&table, None, |id, transition, date, unit, _| {
            // The plant's own unit is not known yet, so the date carries that of its heading.
            Ok(push(&mut rows, (id.to_owned(), transition.to_owned(), unit.given_to(date)?))?)
        })
    })?;
    for (id, transition, date) in rows {
        listed.append((id, transition, as_written(py, date)?))?;
    }
    Ok((listed, notes))
}

/// One thing that a program has added to a problem, under its key in a file.
#[pyclass(module = "dioid._native", frozen)]
pub struct Addition(Entry<'static>);

#[pymethods]
impl Addition {
    #[new]
    fn new(key: String, value: &Bound<'_, PyAny>) -> PyResult<Self> {
        Ok(Self(addition(key, Purpose::Plant.value(value)?)?))
    }
}

fn statement<'a>(
    name: Option<&str>,
    text: &str,
    additions: &'a [Bound<'_, Addition>],
) -> Statement<'a> {
    Statement {
        source: Source::new(name, text),
        additions: additions.iter().map(|addition| &addition.get().0).collect(),
    }
}

#[pyfunction]
pub fn problem_text(
    py: Python<'_>,
    text: &str,
    additions: Vec<Bound<'_, Addition>>,
) -> PyResult<String> {
    let statement = statement(None, text, &additions);
    compute(py, || statement.to_toml())
}

#[pyclass(module = "dioid._native", frozen)]
pub struct Solved(SolvedProblem);

fn keyword(
    name: &'static str,
    given: Option<Bound<'_, PyAny>>,
) -> PyResult<Option<Argument<'static>>> {
    given.map(|given| Ok(Argument { name, value: Purpose::Plant.only_cell(&given)? })).transpose()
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
    fn last(&self) -> &Stage {
        &self.0.stages[self.0.stages.len() - 1]
    }

    fn listing(&self, subsystem: &str) -> Result<Listing<'_>> {
        let found = self.0.listings(self.last()).find(|listing| listing.process.name == subsystem);
        found.ok_or_else(|| {
            no_such_process(
                subsystem,
                self.0.plant.processes.iter().map(|process| &process.name[..]),
            )
        })
    }
}

#[pymethods]
impl Solved {
    #[new]
    fn new(
        py: Python<'_>,
        problem: (Option<String>, String, Vec<Bound<'_, Addition>>),
        orders: Option<&Orders>,
        not_before: Option<Bound<'_, PyAny>>,
        iteration_limit: Option<usize>,
    ) -> PyResult<Self> {
        let request = Request {
            orders: orders.map(|orders| (&orders.rows, &orders.headings)),
            news: None,
            not_before: keyword("not_before", not_before)?,
            iteration_limit: iteration_limit.unwrap_or(DEFAULT_ITERATION_LIMIT),
        };
        let statement = statement(problem.0.as_deref(), &problem.1, &problem.2);
        compute(py, || SolvedProblem::new(&statement, &request)).map(Self)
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
        let (problem, count) = (&self.0, self.0.stages.len());
        let shown = if has_history { 0..count } else { count - 1..count };
        let listings =
            problem.stages[shown.clone()].iter().flat_map(|stage| problem.listings(stage));
        check_rows(listings.map(|listing| listing.listed(most(firings))).sum())?;
        let report = Schedules::new(problem, most(firings), false)?;
        dicts_of(py, report.jobs(shown))
    }

    /// Those of the last schedule.
    fn orders<'py>(&self, py: Python<'py>, firings: Option<Count>) -> PyResult<Bound<'py, PyList>> {
        check_rows(self.0.listings(self.last()).map(|own| own.listed(most(firings))).sum())?;
        dicts_of(py, orders::table(&self.0, self.0.stages.len() - 1, most(firings)))
    }

    /// Those of the last update.
    fn changes<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyList>> {
        dicts_of(py, Schedules::new(&self.0, None, false)?.changes(self.0.stages.len() - 1)?)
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
            error.advising(format_args!("its transitions are {}", names.join(", ")))
        })?;
        check_rows(listing.listed(most(firings)))?;
        for job in 0..listing.listed(most(firings)) {
            py.check_signals()?;
            let date = listing.jobs.date_at(transition, job)?;
            dates.append(object_of(
                py,
                &date.map_or(Cell::Empty, |ticks| Cell::Time(self.0.clock.show(ticks))),
            )?)?;
        }
        Ok(dates)
    }

    fn series<'py>(
        &self,
        py: Python<'py>,
        subsystem: &str,
        transition: &str,
        own_time: bool,
    ) -> Object<'py> {
        let scale = own_time.then(|| self.0.clock.scale());
        computed(py, || {
            Ok(Value::from(self.listing(subsystem)?.jobs.series(transition)?).timed(scale))
        })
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

    fn report(&self, py: Python<'_>, format: &str, firings: Option<Count>) -> PyResult<Vec<u8>> {
        let style = match format {
            "csv" => Style::Csv,
            "json" => Style::Json,
            "xlsx" => Style::Workbook,
            _ => Style::Text,
        };
        compute(py, || Schedules::new(&self.0, most(firings), style == Style::Json)?.printed(style))
    }

    fn chart(
        &self,
        py: Python<'_>,
        start: Option<Bound<'_, PyAny>>,
        stop: Option<Bound<'_, PyAny>>,
        firings: Option<Count>,
    ) -> PyResult<String> {
        let range = [keyword("start", start)?, keyword("stop", stop)?];
        compute(py, || gantt::draw(&self.0, range, most(firings)))
    }
}
