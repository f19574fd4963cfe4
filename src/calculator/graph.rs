//! The calculator, with the matrices of a graph.

use super::Calculator;
use super::value::Value;
use crate::graph::{EventGraph, StateSpace};
use crate::{Entry, MatrixOf, Result};

/// A, B and C, of variant series if the graph has weights.
pub fn matrices_of(graph: &EventGraph) -> Result<[Value; 3]> {
    fn values<T: Entry>(StateSpace { a, b, c }: StateSpace<T>) -> [Value; 3]
    where
        Value: From<MatrixOf<T>>,
    {
        [a, b, c].map(Value::from)
    }
    if graph.is_weighted() {
        graph.variant_matrices().map(values)
    } else {
        graph.matrices().map(values)
    }
}

/// The transfer, of variant series if the graph has weights.
#[cfg(feature = "cli")]
pub fn transfer_of(graph: &EventGraph) -> Result<Value> {
    if graph.is_weighted() {
        graph.variant_transfer().map(Value::from)
    } else {
        graph.transfer().map(Value::from)
    }
}

impl Calculator {
    /// A calculator whose variables `A`, `B` and `C` are the [matrices](EventGraph::matrices) of a graph.
    pub fn with_graph(graph: &EventGraph) -> Result<Self> {
        let values = matrices_of(graph)?;
        let variables = ["A", "B", "C"].map(String::from).into_iter().zip(values).collect();
        Ok(Self { variables, ..Self::default() })
    }
}
