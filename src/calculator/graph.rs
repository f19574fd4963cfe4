//! The series of a graph as values of the calculator, in ticks or in the graph's own time.

use std::fmt::Display;

use super::Calculator;
use super::scale::Scale;
use super::value::Value;
use crate::graph::{EventGraph, StateSpace};
use crate::text::output::{text_of, written};
use crate::{Entry, Error, MatrixOf, Result, Series};

/// A, B and C, of variant series if the graph has weights.
pub fn matrices_of(graph: &EventGraph, own_time: bool) -> Result<[Value; 3]> {
    fn values<T: Entry>(StateSpace { a, b, c }: StateSpace<T>) -> [Value; 3]
    where
        Value: From<MatrixOf<T>>,
    {
        [a, b, c].map(Value::from)
    }
    let values = if graph.is_weighted() {
        values(graph.variant_matrices()?)
    } else {
        values(graph.matrices()?)
    };
    Ok(values.map(|value| value.timed(own_time.then(|| Scale::of(graph)))))
}

/// The transfer, of variant series if the graph has weights.
#[cfg(feature = "cli")]
pub fn transfer_of(graph: &EventGraph, own_time: bool) -> Result<Value> {
    let transfer: Value = if graph.is_weighted() {
        graph.variant_transfer()?.into()
    } else {
        graph.transfer()?.into()
    };
    Ok(transfer.timed(own_time.then(|| Scale::of(graph))))
}

/// The graph of A, B and C, whose series count in this tick.
#[cfg(feature = "cli")]
pub fn graph_of(
    matrices: [&Value; 3],
    scale: Option<Scale>,
    names: [Option<Vec<String>>; 3],
) -> Result<EventGraph> {
    let scale = scale.unwrap_or(Scale::WHOLE);
    let [a, b, c] = matrices.map(|value| value.in_ticks(scale)?.plain()?.as_matrix()?.copy());
    let mut graph = EventGraph::new().with_ticks(scale.ticks)?;
    graph.unit = scale.unit;
    graph.add_matrices([&a?, &b?, &c?], names).map(|()| graph)
}

/// The series of a graph count in its [`time_unit`](Self::time_unit). These translate.
impl EventGraph {
    /// The series that a text states in the graph's own time, where `d2.5` is a time of 2.5.
    ///
    /// # Errors
    ///
    /// [`Error::Model`] if a time is no multiple of the time unit.
    ///
    /// ```
    /// use dioid::graph::{EventGraph, Fraction, Place};
    ///
    /// let mut oven = EventGraph::new();
    /// oven.add_place(Place::new("in", "out").with_time(Fraction::new(5, 2)?))?;
    /// let transfer = oven.transfer_between("in", "out")?;
    /// assert!(transfer <= oven.series_from_own_time("d3")?);
    /// assert_eq!(format!("{transfer} {}", oven.in_own_time(&transfer)?), "g0.d25 g0.d2.5");
    /// # Ok::<(), dioid::Error>(())
    /// ```
    pub fn series_from_own_time(&self, text: &str) -> Result<Series> {
        let value =
            Calculator { refuses_fractions: None, ..Calculator::for_series() }.value(text)?;
        let in_ticks = value.in_ticks(Scale::of(self)).map_err(|error| match error {
            Error::Model { .. } => Error::model(format_args!(
                "a time of this series is no multiple of {:#}, in which the graph counts",
                self.time_unit()
            )),
            error => error,
        });
        in_ticks?.into_owned().into_series()
    }

    /// The text of one of its series, or of a matrix of them, with each time as a number of its own.
    pub fn in_own_time(&self, series: &impl Display) -> Result<String> {
        let ticks = text_of(series)?;
        written(|text| Scale::of(self).write(&ticks, text))
    }
}

impl Calculator {
    /// A calculator whose variables `A`, `B` and `C` are the [matrices](EventGraph::matrices) of a graph. They count in
    /// its [`time_unit`](EventGraph::time_unit).
    pub fn with_graph(graph: &EventGraph) -> Result<Self> {
        const IN_TICKS: &str = "exponents are whole here, since A, B and C count in a finer unit than the graph; \
            ask for the graph's own time, as the command's --own-time does";
        let refuses_fractions = (graph.time_unit() != 1.into()).then_some(IN_TICKS);
        Ok(Self { refuses_fractions, ..Self::with_matrices(matrices_of(graph, false)?) })
    }

    /// [`Self::with_graph`], where `d2.5` is a time of 2.5 and `d3` one of 3, whatever the graph's times are.
    pub fn with_graph_in_own_time(graph: &EventGraph) -> Result<Self> {
        matrices_of(graph, true).map(Self::with_matrices)
    }

    pub(super) fn with_matrices(values: [Value; 3]) -> Self {
        let variables = ["A", "B", "C"].map(String::from).into_iter().zip(values).collect();
        Self { variables, ..Self::default() }
    }
}
