//! Sizing in plain tuples, which `python/dioid/_graph/sizing.py` gives their names.

use std::time::{Duration, Instant};

use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::types::{PyFloat, PyString};

use super::call::{compute, search};
use super::errors::{exception, warn};
use super::graph::{Graph, text_of};
use super::numbers::{Count, Exact};
use super::times::{Shown, UNIT_KEYWORD};
use super::values::Purpose;
use crate::base::stop;
use crate::draw::trade_off::draw;
use crate::error::Wording;
use crate::formats::graph::dates::Dates;
use crate::formats::graph::question::{cycle_time_at, places_in};
use crate::formats::graph::units::counted;
use crate::formats::report::sizing::{Front, Sized};
use crate::formats::value::cell::Cell;
use crate::formats::value::number::POINT;
use crate::graph::model::unit::Unit;
use crate::graph::{Design, EventGraph, Fraction, Sizing, TradeOff};
use crate::{ErrorKind, Remedy, Stopper};

const OWN_LIMIT: Wording = Wording(|remedy| {
    matches!(remedy, Remedy::RaiseTimeLimit)
        .then_some("there is no design yet, so give a longer time_limit")
});

/// The fields of a [`Design`], with its cycle time in the graph's unit. Pickles hold this.
#[derive(FromPyObject, IntoPyObject)]
pub struct Plain(Exact, Exact, bool, Option<Exact>, Vec<(usize, i64)>, bool);

impl From<Design> for Plain {
    fn from(design: Design) -> Self {
        let Design { cost, lower_bound, is_optimal, cycle_time, places, is_of_buffers } = design;
        let cycle_time = cycle_time.map(Exact);
        Self(Exact(cost), Exact(lower_bound), is_optimal, cycle_time, places, is_of_buffers)
    }
}

impl From<Plain> for Design {
    fn from(plain: Plain) -> Self {
        let Plain(Exact(cost), Exact(lower_bound), is_optimal, time, places, is_of_buffers) = plain;
        let cycle_time = time.map(|time| time.0);
        Self { cost, lower_bound, is_optimal, cycle_time, places, is_of_buffers }
    }
}

/// The arguments of `EventGraph.size`.
#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub struct Question<'py> {
    cycle_time: Option<Bound<'py, PyAny>>,
    throughput: Option<Bound<'py, PyAny>>,
    /// Names and indices.
    vary: Option<Vec<Bound<'py, PyAny>>>,
    buffers: bool,
    time_limit: Option<Bound<'py, PyAny>>,
}

impl Question<'_> {
    fn sizing(&self, py: Python<'_>, graph: &EventGraph) -> PyResult<Sizing> {
        let mut sizing = if self.buffers { Sizing::buffers() } else { Sizing::tokens() };
        if let Some(vary) = &self.vary {
            let lists = vary.iter().map(|place| match place.cast::<PyString>() {
                Ok(names) => Ok(places_in(graph, &names.to_cow()?)?),
                Err(_) => Ok(vec![place.extract::<Count>()?.0]),
            });
            sizing = sizing.vary(lists.collect::<PyResult<Vec<_>>>()?.concat());
        }
        let times = Dates::new(graph, Vec::new(), UNIT_KEYWORD);
        let target = match (&self.cycle_time, &self.throughput) {
            (None, None) => return Ok(sizing),
            (Some(time), None) => {
                let time = Purpose::Graph.only_cell(time)?.to_time(POINT);
                time.and_then(|time| times.counted(time))
                    .map_err(|error| error.within("cycle_time"))
            }
            (None, Some(rate)) => match Purpose::Graph.only_cell(rate)? {
                // Like the throughputs that the graph gives, it is per the graph's unit.
                Cell::Number(rate) if rate > Fraction::ZERO => Fraction::from(1) / rate,
                Cell::Time(_) => {
                    return Err(PyTypeError::new_err(
                        "a throughput is a number or a text such as \"12/h\"; give a time as cycle_time",
                    ));
                }
                rate => cycle_time_at(&rate.to_string(), &times),
            }
            .map_err(|error| error.within("throughput")),
            _ => return Err(PyTypeError::new_err("give a cycle_time or a throughput, not both")),
        }?;
        warn(py, Vec::from_iter(times.into_lists()?.1), 2)?;
        Ok(sizing.cycle_time(target))
    }

    fn time_limit(&self) -> PyResult<Duration> {
        let is_endless = |limit: &Bound<'_, PyAny>| {
            limit.cast::<PyFloat>().is_ok_and(|limit| limit.value() == f64::INFINITY)
        };
        let Some(limit) = self.time_limit.as_ref().filter(|limit| !is_endless(limit)) else {
            return Ok(Duration::MAX);
        };
        let seconds = (Purpose::Graph.only_cell(limit)?.to_time(POINT))
            .and_then(|time| counted(time, Some(Unit::stated(1)), UNIT_KEYWORD))
            .map_err(|error| error.within("time_limit"))?;
        if seconds < Fraction::ZERO {
            return Err(exception("ModelError", "a time limit must be at least 0"));
        }
        Ok(Duration::try_from_secs_f64(seconds.to_f64()).unwrap_or(Duration::MAX))
    }

    fn answer<T>(
        &self,
        py: Python<'_>,
        graph: &EventGraph,
        find: fn(&EventGraph, &Sizing) -> crate::Result<T>,
        is_partial: fn(&T) -> bool,
    ) -> PyResult<T> {
        let (sizing, limit, start) = (self.sizing(py, graph)?, self.time_limit()?, Instant::now());
        let stopper = Stopper::with_time_limit(limit);
        let found = search(py, is_partial, || stopper.run(|| find(graph, &sizing)))?;
        found.map_err(|error| {
            match error.kind() == ErrorKind::Stopped && start.elapsed() >= limit {
                true => exception("StoppedError", error.worded(OWN_LIMIT)),
                false => error.into(),
            }
        })
    }
}

fn front(designs: Vec<Plain>, is_complete: bool) -> TradeOff {
    TradeOff { designs: designs.into_iter().map(Design::from).collect(), is_complete }
}

/// A design outlives the stopper that cut its search short, and can still be used within that block.
fn unstopped<T>(py: Python<'_>, work: impl FnOnce() -> crate::Result<T> + Send) -> PyResult<T> {
    compute(py, || stop::ignored(work))
}

/// Sizes a copy of a graph, and answers for the designs of that copy.
#[pyclass(module = "dioid._native", frozen)]
pub struct Sizer(EventGraph);

#[pymethods]
impl Sizer {
    #[new]
    fn new(py: Python<'_>, graph: &Graph) -> PyResult<Self> {
        unstopped(py, || graph.0.copy()).map(Self)
    }

    fn graph(&self, py: Python<'_>) -> PyResult<Graph> {
        unstopped(py, || self.0.copy()).map(Graph)
    }

    fn size(&self, py: Python<'_>, question: Question<'_>) -> PyResult<Plain> {
        question.answer(py, &self.0, EventGraph::size, |found| !found.is_optimal).map(Plain::from)
    }

    /// The designs, and whether they are all.
    fn trade_off(&self, py: Python<'_>, question: Question<'_>) -> PyResult<(Vec<Plain>, bool)> {
        let found =
            question.answer(py, &self.0, EventGraph::trade_off, |found| !found.is_complete)?;
        Ok((found.designs.into_iter().map(Plain::from).collect(), found.is_complete))
    }

    /// What results call each place.
    fn labels(&self) -> Vec<String> {
        self.0.places().map(|place| place.to_string()).collect()
    }

    fn unit(&self) -> Option<&str> {
        self.0.unit()
    }

    fn shown(&self, time: Exact) -> Shown<'_> {
        Shown(&self.0, time.0)
    }

    fn with_design(&self, py: Python<'_>, design: Plain) -> PyResult<Graph> {
        unstopped(py, || self.0.with_design(&design.into())).map(Graph)
    }

    fn design_text(&self, py: Python<'_>, design: Plain) -> PyResult<String> {
        unstopped(py, || text_of(&Sized { graph: &self.0, design: &design.into() }))
    }

    fn trade_off_text(
        &self,
        py: Python<'_>,
        designs: Vec<Plain>,
        is_complete: bool,
    ) -> PyResult<String> {
        let trade_off = &front(designs, is_complete);
        unstopped(py, || text_of(&Front { graph: &self.0, trade_off }))
    }

    fn chart(&self, py: Python<'_>, designs: Vec<Plain>, is_complete: bool) -> PyResult<String> {
        unstopped(py, || draw(&self.0, &front(designs, is_complete)))
    }
}
