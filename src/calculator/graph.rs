//! The calculator, with the matrices of a graph.

use std::borrow::Cow;

use super::item::Item;
use super::value::Value;
use super::{Calculator, ScriptError};
use crate::graph::{EventGraph, StateSpace};
use crate::variant::VariantSeries;
use crate::{Entry, Matrix, MatrixOf, Result};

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

    /// The matrix that an expression gives, in which `H` is this one.
    #[cfg(feature = "cli")]
    pub(crate) fn reference(&mut self, text: &str, plant: &Matrix) -> Result<Matrix, ScriptError> {
        self.with_plant(text, Value::Plain(Item::Matrix(plant.clone())), Value::plain)
    }

    /// [`Self::reference`] for a weighted graph.
    #[cfg(feature = "cli")]
    pub(crate) fn variant_reference(
        &mut self,
        text: &str,
        plant: &MatrixOf<VariantSeries>,
    ) -> Result<MatrixOf<VariantSeries>, ScriptError> {
        self.with_plant(text, Value::Variant(Item::Matrix(plant.clone())), Value::variant)
    }

    fn with_plant<T: Entry>(
        &mut self,
        text: &str,
        plant: Value,
        convert: fn(&Value) -> Result<Cow<'_, Item<T>>>,
    ) -> Result<MatrixOf<T>, ScriptError> {
        self.variables.insert("H".into(), plant);
        let matrix = self.parsed(text).and_then(|parsed| {
            let value = self.owned(&parsed)?;
            convert(&value)
                .and_then(|item| item.as_matrix()?.copy())
                .map_err(|error| parsed.position.blame(error))
        });
        matrix.map_err(|problem| ScriptError::new(problem, text, 0))
    }
}
