//! The calculator, with the matrices of a graph.

use super::Calculator;
use super::value::Value;
use crate::graph::{EventGraph, StateSpace};
use crate::{Entry, MatrixOf, Result};
#[cfg(feature = "cli")]
use crate::{Matrix, ScriptError, variant::VariantSeries};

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

impl Calculator {
    /// A calculator whose variables `A`, `B` and `C` are the [matrices](EventGraph::matrices) of a graph.
    pub fn with_graph(graph: &EventGraph) -> Result<Self> {
        let values = matrices_of(graph)?;
        let variables = ["A", "B", "C"].map(String::from).into_iter().zip(values).collect();
        Ok(Self { variables, ..Self::default() })
    }

    /// The reference of a feedback: the matrix that an expression gives, in which `H` is the plant.
    #[cfg(feature = "cli")]
    pub(crate) fn reference(&mut self, text: &str, plant: &Matrix) -> Result<Matrix, ScriptError> {
        self.variables.insert("H".into(), plant.clone().into());
        self.value_as(text, |value| value.plain()?.as_matrix()?.copy())
    }

    /// [`Self::reference`] for a weighted graph.
    #[cfg(feature = "cli")]
    pub(crate) fn variant_reference(
        &mut self,
        text: &str,
        plant: &MatrixOf<VariantSeries>,
    ) -> Result<MatrixOf<VariantSeries>, ScriptError> {
        self.variables.insert("H".into(), plant.clone().into());
        self.value_as(text, |value| value.variant()?.as_matrix()?.copy())
    }
}
