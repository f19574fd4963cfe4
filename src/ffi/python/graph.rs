//! An event graph in plain lists and tuples, which `python/dioid/_graph/` gives their names.

use std::path::PathBuf;

use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;
use pyo3::types::PyList;

use super::call::{compute, wait};
use super::classes::{Object, computed, object};
use super::errors::{KEYWORDS, exception, warn};
use super::numbers::{Count, Exact};
use super::tables::{dicts_of, grid_of};
use super::times::{Shown, UNIT_KEYWORD, date_lists, dates_in, exact_time, phases_object};
use super::units::is_own_time;
use super::unlisted::Unlisted;
use super::values::Purpose;
use crate::ReadOptions;
use crate::base::memory::push;
use crate::calculator::graph::{matrices_of, transfer_of};
use crate::calculator::scale::Scale;
use crate::calculator::value::Value;
use crate::draw::gantt::firings;
use crate::formats::graph::dates::{self, Dates, Plan};
use crate::formats::graph::departures::from_cycle_time;
use crate::formats::graph::lookalikes::lookalikes;
use crate::formats::graph::program::with_place;
use crate::formats::graph::table;
use crate::formats::graph::units::unit_in;
use crate::formats::report::analysis::{Findings, Questions};
use crate::formats::report::gains::Prospects;
use crate::formats::report::graph::{Firings, Lane};
use crate::formats::report::{Report, Style};
use crate::formats::value;
use crate::formats::value::cell::Cell;
use crate::formats::value::number::POINT;
use crate::graph::model::unit::Unit;
use crate::graph::{Circuit, EventGraph, FiringsPossible, Fraction};

#[pyclass(module = "dioid._native")]
pub struct Graph(pub EventGraph);

/// Lists of dates, each with the name of its transition unless there is only one choice.
type Lists<'py> = Vec<(Option<String>, Bound<'py, PyAny>)>;

type NamedLists<'py> = Vec<(String, Bound<'py, PyAny>)>;

fn options(format: Option<String>, encoding: Option<String>, buffer_sizes: bool) -> ReadOptions {
    encoding.into_iter().fold(
        format.into_iter().fold(
            ReadOptions::new().worded(KEYWORDS).buffer_sizes(buffer_sizes),
            ReadOptions::format,
        ),
        ReadOptions::encoding,
    )
}

/// Without the last line break, which `print` adds.
pub fn text_of(report: &dyn Report) -> crate::Result<String> {
    Ok(String::from_utf8_lossy(&report.printed(Style::Text)?).trim_end().to_owned())
}

impl Graph {
    fn shown(&self, time: Fraction) -> Shown<'_> {
        Shown(&self.0, time)
    }

    fn shown_if_any(&self, time: Option<Fraction>) -> Option<Shown<'_>> {
        time.map(|time| self.shown(time))
    }

    fn period(&self, given: &Bound<'_, PyAny>) -> PyResult<Fraction> {
        let reader = Dates::new(&self.0, Vec::new(), UNIT_KEYWORD);
        let period = reader.counted(Purpose::Graph.only_cell(given)?.to_time(POINT)?)?;
        warn(given.py(), Vec::from_iter(reader.into_lists()?.1), 1).map(|()| period)
    }

    /// A timetable, or delays.
    fn lists(&self, py: Python<'_>, lists: Lists<'_>) -> PyResult<dates::Lists<'_>> {
        let (lists, note) = self.dates(lists, Vec::new())?.into_lists()?;
        warn(py, Vec::from_iter(note), 1).map(|()| lists)
    }

    /// Those that this graph has given.
    fn own_dates(&self, list: &Bound<'_, PyAny>) -> PyResult<Vec<Fraction>> {
        dates_in(&Dates::new(&self.0, Vec::new(), UNIT_KEYWORD), list)
    }

    fn with_firings<T>(
        &self,
        lists: NamedLists<'_>,
        report: impl FnOnce(&Firings<'_>) -> PyResult<T>,
    ) -> PyResult<T> {
        let dates =
            lists.iter().map(|list| self.own_dates(&list.1)).collect::<PyResult<Vec<_>>>()?;
        let lanes = lists.iter().zip(&dates).map(|((transition, _), dates)| Lane {
            transition,
            first: 0,
            dates,
        });
        report(&Firings { graph: &self.0, lanes: lanes.collect() })
    }

    fn told<'py>(&self, py: Python<'py>, plan: Plan) -> PyResult<Bound<'py, PyList>> {
        warn(py, plan.notes.into_iter().chain(plan.warnings).collect(), 1)?;
        date_lists(py, &self.0, &plan.dates)
    }

    fn named(&self, transitions: &[usize]) -> Vec<&str> {
        transitions.iter().map(|&transition| self.0.name_of(transition)).collect()
    }

    /// `usual` is the transitions that dates without a name could be meant for.
    fn dates(&self, lists: Lists<'_>, usual: Vec<usize>) -> PyResult<Dates<'_>> {
        let mut dates = Dates::new(&self.0, usual, UNIT_KEYWORD);
        for (name, list) in lists {
            let given = dates_in(&dates, &list)?;
            let known = dates.of(name.as_deref())?;
            given.into_iter().try_for_each(|date| push(known, date))?;
        }
        Ok(dates)
    }
}

#[pymethods]
impl Graph {
    #[new]
    fn new(unit: Option<&str>) -> PyResult<Self> {
        let mut graph = EventGraph::new();
        graph.unit = unit
            .map(|unit| unit_in(&value::Value::of(Cell::text(unit))))
            .transpose()?
            .map(Unit::stated);
        Ok(Self(graph))
    }

    fn unit(&self) -> Option<&str> {
        self.0.unit()
    }

    fn lookalikes(&self) -> PyResult<Vec<String>> {
        Ok(lookalikes(&self.0)?)
    }

    #[staticmethod]
    fn read(
        py: Python<'_>,
        path: PathBuf,
        format: Option<String>,
        encoding: Option<String>,
        buffer_sizes: bool,
    ) -> PyResult<Self> {
        wait(py, || options(format, encoding, buffer_sizes).read(path)).map(Self)
    }

    #[staticmethod]
    fn parse(
        py: Python<'_>,
        contents: &[u8],
        format: Option<String>,
        encoding: Option<String>,
        buffer_sizes: bool,
    ) -> PyResult<Self> {
        compute(py, || options(format, encoding, buffer_sizes).parse(contents)).map(Self)
    }

    fn copy(&self, py: Python<'_>) -> PyResult<Self> {
        compute(py, || self.0.copy()).map(Self)
    }

    fn unlisted(&self) -> Option<Unlisted> {
        Unlisted::of(&self.0)
    }

    fn set_unlisted(&mut self, unlisted: Unlisted) -> PyResult<()> {
        Ok(unlisted.restore(&mut self.0)?)
    }

    fn add_transition(&mut self, name: &str) -> PyResult<usize> {
        Ok(self.0.add_transition(name)?)
    }

    fn add_place(&mut self, place: &Bound<'_, PyAny>) -> PyResult<usize> {
        Ok(with_place(
            &mut self.0,
            &Purpose::Graph.value(place)?,
            UNIT_KEYWORD,
            EventGraph::add_place,
        )?)
    }

    fn set_place(&mut self, index: usize, place: &Bound<'_, PyAny>) -> PyResult<()> {
        let table = Purpose::Graph.value(place)?;
        Ok(with_place(&mut self.0, &table, UNIT_KEYWORD, |graph, place| {
            graph.set_place(index, place)
        })?)
    }

    /// From a header and rows of cells. Gives the notes on them.
    fn add_table(&mut self, rows: &Bound<'_, PyAny>) -> PyResult<Vec<String>> {
        let (py, rows) = (rows.py(), grid_of(rows, "place", Purpose::Graph)?);
        self.0 = compute(py, || table::with_places(&self.0, &rows))?;
        Ok(std::mem::take(&mut self.0.notes))
    }

    fn counts(&self) -> (usize, usize) {
        (self.0.transition_count(), self.0.place_count())
    }

    fn transitions<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyList>> {
        PyList::new(py, self.0.names())
    }

    fn place_names(&self) -> Vec<Option<&str>> {
        self.0.places().map(|place| place.name).collect()
    }

    fn place<'py>(&self, py: Python<'py>, index: usize) -> Object<'py> {
        let place =
            self.0.place(index).ok_or_else(|| exception("EntryError", "there is no such place"))?;
        let count = |count: i64| count.into_bound_py_any(py);
        let time = phases_object(py, &place.time, |time| exact_time(py, &self.0, time))?;
        let (produce, consume) =
            (phases_object(py, &place.produce, count)?, phases_object(py, &place.consume, count)?);
        let max_time = place.max_time.map(|time| exact_time(py, &self.0, time)).transpose()?;
        (
            place.from,
            place.to,
            place.tokens,
            time,
            place.name,
            produce,
            consume,
            place.capacity,
            max_time,
            place.cost.map(Exact),
        )
            .into_bound_py_any(py)
    }

    /// The inputs or the outputs, and whether the model states them.
    fn ends(&self, are_outputs: bool) -> PyResult<(Vec<&str>, bool)> {
        let ends = if are_outputs { self.0.outputs() } else { self.0.inputs() }?;
        Ok((self.named(&ends), self.0.stated[usize::from(are_outputs)].is_some()))
    }

    fn set_ends(&mut self, are_outputs: bool, names: Vec<String>) -> PyResult<()> {
        Ok(if are_outputs { self.0.set_outputs(names) } else { self.0.set_inputs(names) }?)
    }

    fn notes(&self) -> Vec<String> {
        self.0.notes().to_vec()
    }

    fn is_weighted(&self) -> bool {
        self.0.is_weighted()
    }

    fn time_unit(&self) -> Shown<'_> {
        self.shown(self.0.time_unit())
    }

    /// The cycle time and the throughput.
    fn pace(&self, py: Python<'_>) -> PyResult<(Option<Shown<'_>>, Option<Exact>)> {
        let time = compute(py, || self.0.cycle_time())?;
        Ok((time.map(|time| self.shown(time)), time.and_then(Fraction::inverse).map(Exact)))
    }

    fn analyze<'py>(&self, py: Python<'py>) -> Object<'py> {
        let analysis = compute(py, || self.0.analyze())?;
        let components = analysis.components.iter().map(|each| {
            (
                self.named(&each.transitions),
                self.shown(each.cycle_time),
                each.throughput().map(Exact),
                self.shown(each.own_cycle_time),
            )
        });
        (
            analysis.cycle_time.map(|time| self.shown(time)),
            analysis.throughput().map(Exact),
            self.named(&analysis.critical_circuit),
            (&analysis.critical_places, &analysis.critical_capacities, &analysis.critical_maxima),
            PyList::new(py, components)?,
            &analysis.firings_per_iteration,
        )
            .into_bound_py_any(py)
    }

    /// What the command prints.
    fn analysis_text(&self, py: Python<'_>) -> PyResult<String> {
        compute(py, || text_of(&Findings::new(&self.0, Questions::default(), &mut None)?))
    }

    fn gains<'py>(&self, py: Python<'py>) -> Object<'py> {
        let (text, gains) = compute(py, || {
            let prospects = Prospects::new(&self.0)?;
            text_of(&prospects).map(|text| (text, prospects.gains))
        })?;
        let places = gains.places.iter().map(|gain| {
            (
                (gain.step.place(), gain.step.counts_with()),
                self.shown_if_any(gain.cycle_time_with_token),
                self.shown(gain.cut),
                self.shown(gain.cycle_time_with_cut),
            )
        });
        let together = gains.together.as_ref().map(|joint| {
            let changes = joint.changes.iter().map(|change| {
                (
                    (change.step.place(), change.step.counts_with()),
                    change.tokens,
                    self.shown(change.cut),
                )
            });
            (Vec::from_iter(changes), self.shown(joint.cycle_time))
        });
        (PyList::new(py, places)?, together, text).into_bound_py_any(py)
    }

    fn critical_graph<'py>(&self, py: Python<'py>) -> Object<'py> {
        let critical = compute(py, || self.0.critical_graph())?;
        (
            self.named(&critical.transitions),
            (critical.places, critical.capacities, critical.maxima),
            critical.is_complete,
        )
            .into_bound_py_any(py)
    }

    fn periods<'py>(&self, py: Python<'py>) -> Object<'py> {
        let periods = compute(py, || self.0.periods())?;
        let circuits = [&periods.least_circuit, &periods.greatest_circuit].map(|circuit| {
            let Circuit { period, transitions, steps } = circuit.as_ref()?;
            let steps = Vec::from_iter(steps.iter().map(|step| (step.place(), step.counts_with())));
            Some((self.shown_if_any(*period), self.named(transitions), steps))
        });
        let ends = [periods.least, periods.greatest].map(|end| self.shown_if_any(end));
        (ends, circuits, periods.runs_for_ever, periods.breaks_a_limit).into_bound_py_any(py)
    }

    fn firings_possible<'py>(&self, py: Python<'py>) -> Object<'py> {
        match compute(py, || self.0.firings_possible())? {
            FiringsPossible::Exactly(count) => count.into_bound_py_any(py),
            other => other.to_string().into_bound_py_any(py),
        }
    }

    fn margin(&self, py: Python<'_>, period: &Bound<'_, PyAny>) -> PyResult<Shown<'_>> {
        let period = self.period(period)?;
        Ok(self.shown(compute(py, || self.0.margin(period))?))
    }

    fn max_time_slack<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyList>> {
        PyList::new(
            py,
            compute(py, || self.0.max_time_slack())?
                .into_iter()
                .map(|slack| self.shown_if_any(slack)),
        )
    }

    fn check_timetable<'py>(
        &self,
        period: &Bound<'py, PyAny>,
        dates: Lists<'py>,
    ) -> PyResult<Bound<'py, PyList>> {
        let (py, period, dates) =
            (period.py(), self.period(period)?, self.lists(period.py(), dates)?);
        let buffers = compute(py, || self.0.check_timetable(period, &dates.lent()))?
            .into_iter()
            .map(|buffer| {
                let limits = [buffer.to_max_time, buffer.room].map(|time| self.shown_if_any(time));
                (self.shown(buffer.time), limits, buffer.is_broken())
            });
        PyList::new(py, buffers)
    }

    fn spread_delay<'py>(
        &self,
        period: &Bound<'py, PyAny>,
        dates: Lists<'py>,
        delays: Lists<'py>,
        periods: Count,
    ) -> Object<'py> {
        let (py, period) = (period.py(), self.period(period)?);
        let (dates, delays) = (self.lists(py, dates)?, self.lists(py, delays)?);
        let late =
            compute(py, || self.0.spread_delay(period, &dates.lent(), &delays.lent(), periods.0))?;
        let firings = late.firings.iter().map(|late| {
            (
                self.0.name_of(late.transition),
                late.firing,
                self.shown(late.planned),
                self.shown(late.date),
                self.shown(late.delay),
            )
        });
        (PyList::new(py, firings)?, late.dies_out).into_bound_py_any(py)
    }

    fn timetable<'py>(&self, py: Python<'py>, period: Option<Bound<'py, PyAny>>) -> Object<'py> {
        let period = period.map(|period| self.period(&period)).transpose()?;
        let timetable = compute(py, || {
            period.map_or_else(|| self.0.timetable(), |period| self.0.timetable_at(period))
        })?;
        warn(py, Vec::from_iter(period.is_none().then(|| from_cycle_time(&self.0)).flatten()), 1)?;
        (
            self.shown(timetable.period),
            date_lists(py, &self.0, &timetable.dates)?,
            timetable.first_firings,
        )
            .into_bound_py_any(py)
    }

    fn slack<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyList>> {
        PyList::new(
            py,
            compute(py, || self.0.slack())?
                .into_iter()
                .map(|slack| slack.map(|time| self.shown(time))),
        )
    }

    fn token_bounds(&self, py: Python<'_>) -> PyResult<Vec<Option<i64>>> {
        compute(py, || self.0.token_bounds())
    }

    fn simulate<'py>(
        &self,
        py: Python<'py>,
        inputs: Lists<'py>,
        firings: Option<Count>,
        is_matrix: bool,
    ) -> PyResult<Bound<'py, PyList>> {
        let inputs = self.dates(inputs, self.0.inputs()?)?;
        self.told(py, compute(py, || inputs.simulate(firings.map(|count| count.0), is_matrix))?)
    }

    fn just_in_time<'py>(
        &self,
        py: Python<'py>,
        due: Lists<'py>,
        past: Lists<'py>,
        not_before: Option<Bound<'py, PyAny>>,
    ) -> PyResult<Bound<'py, PyList>> {
        let (due, past) =
            (self.dates(due, self.0.outputs()?)?, self.dates(past, self.0.inputs()?)?);
        let date = |given: Bound<'_, PyAny>| {
            PyResult::Ok(past.counted(Purpose::Graph.only_cell(&given)?.to_time(POINT)?)?)
        };
        let not_before = not_before.map(date).transpose()?;
        self.told(py, compute(py, || due.just_in_time(None, past, not_before))?)
    }

    /// The Gantt chart of these dates.
    fn chart(&self, py: Python<'_>, lists: NamedLists<'_>) -> PyResult<String> {
        let (shown, mut dates) = (
            self.0.numbers_of(lists.iter().map(|list| &list.0))?,
            vec![Vec::new(); self.0.transition_count()],
        );
        for (&transition, (_, list)) in shown.iter().zip(&lists) {
            dates[transition] = self.own_dates(list)?;
            dates[transition].sort_unstable();
        }
        compute(py, || firings::draw(&self.0, &shown, &dates))
    }

    /// A row for each of these dates.
    fn rows<'py>(&self, py: Python<'py>, lists: NamedLists<'py>) -> PyResult<Bound<'py, PyList>> {
        self.with_firings(lists, |firings| dicts_of(py, firings.by_firing()))
    }

    fn workbook(&self, py: Python<'_>, lists: NamedLists<'_>) -> PyResult<Vec<u8>> {
        self.with_firings(lists, |firings| compute(py, || firings.printed(Style::Workbook)))
    }

    fn numbers_of(&self, names: Vec<String>) -> PyResult<Vec<usize>> {
        Ok(self.0.numbers_of(names)?)
    }

    fn matrices<'py>(
        &self,
        py: Python<'py>,
        own_time: Option<bool>,
    ) -> PyResult<Vec<Bound<'py, PyAny>>> {
        let own_time = is_own_time(py, &self.0, own_time)?;
        let matrices = compute(py, || matrices_of(&self.0, own_time))?;
        matrices.into_iter().map(|matrix| object(py, matrix)).collect()
    }

    fn transfer<'py>(
        &self,
        py: Python<'py>,
        ends: Option<(String, String)>,
        own_time: Option<bool>,
    ) -> Object<'py> {
        let own_time = is_own_time(py, &self.0, own_time)?;
        computed(py, || {
            let series: Value = match (&ends, self.0.is_weighted()) {
                (None, _) => return transfer_of(&self.0, own_time),
                (Some((source, target)), true) => {
                    self.0.variant_transfer_between(source, target)?.into()
                }
                (Some((source, target)), false) => self.0.transfer_between(source, target)?.into(),
            };
            Ok(series.timed(own_time.then(|| Scale::of(&self.0))))
        })
    }

    fn to_toml(&self, py: Python<'_>) -> PyResult<String> {
        compute(py, || self.0.to_toml())
    }

    fn to_svg(&self, py: Python<'_>) -> PyResult<String> {
        compute(py, || self.0.to_svg())
    }

    fn to_dot(&self, py: Python<'_>) -> PyResult<String> {
        compute(py, || self.0.to_dot())
    }
}
