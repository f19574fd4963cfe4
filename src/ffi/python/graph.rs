//! An event graph in plain lists and tuples, which `python/dioid/_graph.py` gives their names.

use std::path::PathBuf;

use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;
use pyo3::types::{PyFloat, PyList, PyTuple};

use super::call::{compute, wait};
use super::classes::{Element, Object, computed, object};
use super::errors::exception;
use super::numbers::{Count, Exact, Exponent, listed};
use crate::base::memory::collected;
use crate::calculator::graph::matrices_of;
use crate::calculator::value::Value;
use crate::draw::firings;
use crate::formats::dates::usual_firings;
use crate::formats::lookalikes::lookalikes;
use crate::graph::{EventGraph, Fraction, Phases, Place};
use crate::{ReadOptions, control};

#[pyclass(module = "dioid._native")]
pub struct Graph(EventGraph);

fn count(given: Bound<'_, PyAny>) -> PyResult<i64> {
    if given.extract::<f64>()?.fract() == 0.0 {
        return Ok(given.extract::<Exponent>()?.0);
    }
    let message = format!("tokens and weights are whole numbers, and {given} is not");
    Err(exception("ModelError", message))
}

fn time(given: Bound<'_, PyAny>) -> PyResult<Fraction> {
    Ok(given.extract::<Exact>()?.0)
}

/// A number, or a pair of lists: the phases that come once, and those that repeat.
fn phases<'py, T: Copy>(
    given: Bound<'py, PyAny>,
    read: fn(Bound<'py, PyAny>) -> PyResult<T>,
) -> PyResult<Phases<T>> {
    match given.cast::<PyTuple>() {
        Ok(pair) => {
            Ok(Phases::after(listed(&pair.get_item(0)?, read)?, listed(&pair.get_item(1)?, read)?)?)
        }
        Err(_) => read(given).map(Phases::from),
    }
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

type Dates<'py> = Vec<(String, Bound<'py, PyAny>)>;

/// Dates may come in any order, as in the command. One that is `inf` never comes.
fn sorted(given: Dates<'_>) -> PyResult<Vec<(String, Vec<Fraction>)>> {
    let date = |date: Bound<'_, PyAny>| {
        let is_never = date.cast::<PyFloat>().is_ok_and(|date| date.value() == f64::INFINITY);
        (!is_never).then(|| time(date)).transpose()
    };
    let sort = |(name, dates)| {
        let mut dates = collected(listed(&dates, date)?.into_iter().flatten())?;
        dates.sort_unstable();
        Ok((name, dates))
    };
    given.into_iter().map(sort).collect()
}

fn borrowed(lists: &[(String, Vec<Fraction>)]) -> Vec<(&str, &[Fraction])> {
    lists.iter().map(|(name, dates)| (&name[..], &dates[..])).collect()
}

fn options(format: Option<String>, encoding: Option<String>) -> ReadOptions {
    encoding.into_iter().fold(
        format.into_iter().fold(ReadOptions::new(), ReadOptions::format),
        ReadOptions::encoding,
    )
}

impl Graph {
    fn named(&self, transitions: &[usize]) -> Vec<&str> {
        transitions.iter().map(|&transition| self.0.name_of(transition)).collect()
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

    fn add_place<'py>(
        &mut self,
        names: (String, String, Option<String>),
        tokens: Bound<'py, PyAny>,
        phased: (Bound<'py, PyAny>, Bound<'py, PyAny>, Bound<'py, PyAny>),
    ) -> PyResult<usize> {
        let ((from, to, name), (times, produce, consume)) = (names, phased);
        let mut place = Place::new(&from, &to).with_tokens(count(tokens)?);
        (place.name, place.time) = (name.as_deref(), phases(times, time)?);
        (place.produce, place.consume) = (phases(produce, count)?, phases(consume, count)?);
        Ok(self.0.add_place(place)?)
    }

    fn counts(&self) -> (usize, usize) {
        (self.0.transition_count(), self.0.place_count())
    }

    fn transitions<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyList>> {
        PyList::new(py, self.0.names())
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
        let analysis = compute(py, || self.0.analyze())?;
        Ok((analysis.cycle_time.map(Exact), analysis.throughput().map(Exact)))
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
        inputs: Dates<'py>,
        firings: Option<Count>,
    ) -> PyResult<Bound<'py, PyList>> {
        let inputs = sorted(inputs)?;
        let dates = compute(py, || {
            let inputs = borrowed(&inputs);
            self.0.simulate(
                &inputs,
                firings.map_or_else(|| usual_firings(&self.0, &inputs), |count| Ok(count.0))?,
            )
        })?;
        date_lists(py, &dates)
    }

    fn just_in_time<'py>(&self, py: Python<'py>, due: Dates<'py>) -> PyResult<Bound<'py, PyList>> {
        let due = sorted(due)?;
        date_lists(py, &compute(py, || self.0.just_in_time(&borrowed(&due)))?)
    }

    /// The Gantt chart of these dates.
    fn chart(&self, py: Python<'_>, dates: Dates<'_>) -> PyResult<String> {
        let lists = sorted(dates)?;
        compute(py, || {
            let (shown, mut dates) = (
                self.0.numbers_of(lists.iter().map(|list| &list.0))?,
                vec![Vec::new(); self.0.transition_count()],
            );
            shown.iter().zip(lists).for_each(|(&transition, list)| dates[transition] = list.1);
            firings::draw(&self.0, &shown, &dates)
        })
    }

    fn matrices<'py>(&self, py: Python<'py>) -> PyResult<Vec<Bound<'py, PyAny>>> {
        let matrices = compute(py, || matrices_of(&self.0))?;
        matrices.into_iter().map(|matrix| object(py, matrix)).collect()
    }

    fn transfer<'py>(&self, py: Python<'py>) -> Object<'py> {
        computed(py, || {
            if self.0.is_weighted() {
                self.0.variant_transfer().map(Value::from)
            } else {
                self.0.transfer().map(Value::from)
            }
        })
    }

    fn transfer_between<'py>(&self, py: Python<'py>, source: &str, target: &str) -> Object<'py> {
        computed(py, || match self.0.is_weighted() {
            true => self.0.variant_transfer_between(source, target).map(Value::from),
            false => self.0.transfer_between(source, target).map(Value::from),
        })
    }

    /// The graph with its controller, the feedback that this realises, and the notes.
    fn close_loop<'py>(&self, gain: PyRef<'py, Element>) -> Object<'py> {
        let (py, gain) = (gain.py(), &gain.0);
        let closed = compute(py, || control::close_loop(&self.0, &*gain.plain()?.as_matrix()?))?;
        (Self(closed.graph), object(py, closed.feedback)?, closed.notes).into_bound_py_any(py)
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
