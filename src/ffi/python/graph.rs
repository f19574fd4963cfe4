//! An event graph in plain lists and tuples, which `python/dioid/_graph/` gives their names.

use std::path::PathBuf;

use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;
use pyo3::types::{PyFloat, PyList, PyString, PyTuple};

use super::call::{compute, wait};
use super::classes::{Element, Object, computed, explained, object};
use super::errors::{KEYWORDS, exception, warn};
use super::numbers::{Count, Exact, listed};
use super::tables::{dicts_of, grid_of};
use super::values::Purpose;
use crate::base::memory::{collected, push};
use crate::calculator::feedback::{Reference, Remarks, controller};
use crate::calculator::graph::{matrices_of, transfer_of};
use crate::calculator::value::Value;
use crate::draw::gantt::firings;
use crate::formats::graph::dates::{Dates, usual_firings};
use crate::formats::graph::lookalikes::lookalikes;
use crate::formats::graph::place::{Draft, plain_time};
use crate::formats::graph::table;
use crate::formats::report::graph::{Firings, Lane};
use crate::formats::table::grid::Provenance;
use crate::formats::value::number::POINT;
use crate::graph::{EventGraph, Fraction, Phases, Place};
use crate::{ReadOptions, Result};

#[pyclass(module = "dioid._native")]
pub struct Graph(EventGraph);

/// Lends the place that a mapping states.
fn with_place<T>(
    given: &Bound<'_, PyAny>,
    borrower: impl FnOnce(Place<'_>) -> Result<T>,
) -> PyResult<T> {
    let table = Purpose::Graph.value(given)?;
    Ok(Draft::of_table(&table, &mut |time| plain_time(time, POINT))?.lend(borrower)?)
}

fn phases_object<'py, T: Copy + Into<Fraction>>(
    py: Python<'py>,
    phases: &Phases<T>,
) -> Object<'py> {
    let list = |values: &[T]| PyTuple::new(py, values.iter().map(|&value| Exact(value.into())));
    match phases.constant() {
        Some(value) => Exact(value.into()).into_pyobject(py),
        None => (list(phases.once())?, list(phases.repeated())?).into_bound_py_any(py),
    }
}

fn date_lists<'py>(py: Python<'py>, lists: &[Vec<Fraction>]) -> PyResult<Bound<'py, PyList>> {
    let all = PyList::empty(py);
    for dates in lists {
        py.check_signals()?;
        all.append(PyList::new(py, dates.iter().copied().map(Exact))?)?;
    }
    Ok(all)
}

/// Lists of dates, each with the name of its transition unless there is only one choice.
type Lists<'py> = Vec<(Option<String>, Bound<'py, PyAny>)>;

/// A date that is `inf` never comes.
fn dates_in(list: &Bound<'_, PyAny>) -> PyResult<Vec<Fraction>> {
    let dates = listed(list, |date| {
        let is_never = date.cast::<PyFloat>().is_ok_and(|date| date.value() == f64::INFINITY);
        (!is_never).then(|| Ok(Purpose::Graph.only_cell(&date)?.to_number(POINT)?)).transpose()
    })?;
    Ok(collected(dates.into_iter().flatten())?)
}

fn options(format: Option<String>, encoding: Option<String>) -> ReadOptions {
    encoding.into_iter().fold(
        format.into_iter().fold(ReadOptions::new().worded(KEYWORDS), ReadOptions::format),
        ReadOptions::encoding,
    )
}

impl Graph {
    fn named(&self, transitions: &[usize]) -> Vec<&str> {
        transitions.iter().map(|&transition| self.0.name_of(transition)).collect()
    }

    /// `usual` is the transitions that dates without a name could be meant for.
    fn dates(&self, lists: Lists<'_>, usual: Vec<usize>) -> PyResult<Dates<'_>> {
        let mut dates = Dates::new(&self.0, usual);
        for (name, list) in lists {
            let known = dates.of(name.as_deref())?;
            dates_in(&list)?.into_iter().try_for_each(|date| push(known, date))?;
        }
        Ok(dates)
    }
}

#[pymethods]
impl Graph {
    #[new]
    fn new() -> Self {
        Self(EventGraph::new())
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
    ) -> PyResult<Self> {
        wait(py, || options(format, encoding).read(path)).map(Self)
    }

    #[staticmethod]
    fn parse(
        py: Python<'_>,
        contents: &[u8],
        format: Option<String>,
        encoding: Option<String>,
    ) -> PyResult<Self> {
        compute(py, || options(format, encoding).parse(contents)).map(Self)
    }

    fn copy(&self, py: Python<'_>) -> PyResult<Self> {
        compute(py, || self.0.copy()).map(Self)
    }

    fn add_transition(&mut self, name: &str) -> PyResult<usize> {
        Ok(self.0.add_transition(name)?)
    }

    fn add_place(&mut self, place: &Bound<'_, PyAny>) -> PyResult<usize> {
        with_place(place, |place| self.0.add_place(place))
    }

    fn set_place(&mut self, index: usize, place: &Bound<'_, PyAny>) -> PyResult<()> {
        with_place(place, |place| self.0.set_place(index, place))
    }

    /// From a header and rows of cells. Gives the notes on them.
    fn add_table(&mut self, rows: &Bound<'_, PyAny>) -> PyResult<Vec<String>> {
        let (py, rows) = (rows.py(), grid_of(rows, Provenance::Program("place"), Purpose::Graph)?);
        compute(py, || table::add_places(&mut self.0, &rows))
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
        let (time, produce, consume) = (
            phases_object(py, &place.time)?,
            phases_object(py, &place.produce)?,
            phases_object(py, &place.consume)?,
        );
        (place.from, place.to, place.tokens, time, place.name, produce, consume)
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

    fn time_unit(&self) -> Exact {
        Exact(self.0.time_unit())
    }

    /// The cycle time and the throughput.
    fn pace(&self, py: Python<'_>) -> PyResult<(Option<Exact>, Option<Exact>)> {
        let time = compute(py, || self.0.cycle_time())?;
        Ok((time.map(Exact), time.and_then(Fraction::inverse).map(Exact)))
    }

    fn analyze<'py>(&self, py: Python<'py>) -> Object<'py> {
        let analysis = compute(py, || self.0.analyze())?;
        let components = analysis.components.iter().map(|each| {
            (
                self.named(&each.transitions),
                Exact(each.cycle_time),
                each.throughput().map(Exact),
                Exact(each.own_cycle_time),
            )
        });
        (
            analysis.cycle_time.map(Exact),
            analysis.throughput().map(Exact),
            self.named(&analysis.critical_circuit),
            &analysis.critical_places,
            PyList::new(py, components)?,
            &analysis.firings_per_iteration,
        )
            .into_bound_py_any(py)
    }

    fn critical_graph(&self, py: Python<'_>) -> PyResult<(Vec<&str>, Vec<usize>, bool)> {
        let critical = compute(py, || self.0.critical_graph())?;
        Ok((self.named(&critical.transitions), critical.places, critical.is_complete))
    }

    fn timetable<'py>(&self, py: Python<'py>) -> Object<'py> {
        let timetable = compute(py, || self.0.timetable())?;
        (Exact(timetable.period), date_lists(py, &timetable.dates)?, timetable.first_firings)
            .into_bound_py_any(py)
    }

    fn slack<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyList>> {
        PyList::new(py, compute(py, || self.0.slack())?.into_iter().map(|slack| slack.map(Exact)))
    }

    fn token_bounds(&self, py: Python<'_>) -> PyResult<Vec<Option<i64>>> {
        compute(py, || self.0.token_bounds())
    }

    fn simulate<'py>(
        &self,
        py: Python<'py>,
        inputs: Lists<'py>,
        firings: Option<Count>,
    ) -> PyResult<Bound<'py, PyList>> {
        let mut inputs = self.dates(inputs, self.0.inputs()?)?;
        let dates = compute(py, || {
            let inputs = inputs.sorted();
            self.0.simulate(
                &inputs,
                firings.map_or_else(|| usual_firings(&self.0, &inputs), |count| Ok(count.0))?,
            )
        })?;
        date_lists(py, &dates)
    }

    fn just_in_time<'py>(&self, py: Python<'py>, due: Lists<'py>) -> PyResult<Bound<'py, PyList>> {
        let mut due = self.dates(due, self.0.outputs()?)?;
        date_lists(py, &compute(py, || self.0.just_in_time(&due.sorted()))?)
    }

    /// The Gantt chart of these dates.
    fn chart(&self, py: Python<'_>, lists: Vec<(String, Bound<'_, PyAny>)>) -> PyResult<String> {
        let (shown, mut dates) = (
            self.0.numbers_of(lists.iter().map(|list| &list.0))?,
            vec![Vec::new(); self.0.transition_count()],
        );
        for (&transition, (_, list)) in shown.iter().zip(&lists) {
            dates[transition] = dates_in(list)?;
            dates[transition].sort_unstable();
        }
        compute(py, || firings::draw(&self.0, &shown, &dates))
    }

    /// A row for each of these dates.
    fn rows<'py>(
        &self,
        py: Python<'py>,
        lists: Vec<(String, Bound<'py, PyAny>)>,
    ) -> PyResult<Bound<'py, PyList>> {
        let dates = lists.iter().map(|list| dates_in(&list.1)).collect::<PyResult<Vec<_>>>()?;
        let lanes = lists.iter().zip(&dates).map(|((transition, _), dates)| Lane {
            transition,
            first: 0,
            dates,
        });
        dicts_of(py, Firings(lanes.collect()).by_firing())
    }

    fn matrices<'py>(&self, py: Python<'py>) -> PyResult<Vec<Bound<'py, PyAny>>> {
        let matrices = compute(py, || matrices_of(&self.0))?;
        matrices.into_iter().map(|matrix| object(py, matrix)).collect()
    }

    fn transfer<'py>(&self, py: Python<'py>) -> Object<'py> {
        computed(py, || transfer_of(&self.0))
    }

    fn transfer_between<'py>(&self, py: Python<'py>, source: &str, target: &str) -> Object<'py> {
        computed(py, || match self.0.is_weighted() {
            true => self.0.variant_transfer_between(source, target).map(Value::from),
            false => self.0.transfer_between(source, target).map(Value::from),
        })
    }

    /// The feedback for a formula or a value, and the graph with it.
    fn feedback<'py>(&self, py: Python<'py>, reference: Option<Bound<'py, PyAny>>) -> Object<'py> {
        let text = reference
            .as_ref()
            .and_then(|text| text.cast::<PyString>().ok())
            .map(|text| text.to_cow())
            .transpose()?;
        let element = reference
            .as_ref()
            .filter(|_| text.is_none())
            .map(|value| value.extract::<PyRef<'_, Element>>())
            .transpose()?;
        let reference = match (&text, &element) {
            (Some(text), _) => {
                Reference::Formula(text, |text, mistake| explained(text, mistake.into_error(text)))
            }
            (_, Some(element)) => Reference::Value(&element.0),
            _ => Reference::Transfer,
        };
        let mut remarks = Remarks::default();
        let found = compute(py, || controller(&self.0, reference, &mut remarks));
        warn(py, remarks.notes.into_iter().chain(remarks.warnings).collect(), 1)?;
        let found = found?;
        (object(py, found.feedback)?, found.graph.map(Self)).into_bound_py_any(py)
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
