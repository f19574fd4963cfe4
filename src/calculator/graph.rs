//! The calculator, with the matrices of a graph.

use super::Calculator;
use super::item::Item;
use super::value::Value;
use crate::graph::{EventGraph, StateSpace};
use crate::{Entry, Result};

impl Calculator {
    /// A calculator whose variables `A`, `B` and `C` are the [matrices](EventGraph::matrices) of a graph.
    pub fn with_graph(graph: &EventGraph) -> Result<Self> {
        fn values<T: Entry>(
            StateSpace { a, b, c }: StateSpace<T>,
            wrap: fn(Item<T>) -> Value,
        ) -> [Value; 3] {
            [a, b, c].map(|matrix| wrap(Item::Matrix(matrix)))
        }
        let values = match graph.is_weighted() {
            true => values(graph.variant_matrices()?, Value::Variant),
            false => values(graph.matrices()?, Value::Plain),
        };
        Ok(Self { variables: ["A", "B", "C"].map(String::from).into_iter().zip(values).collect() })
    }
}
