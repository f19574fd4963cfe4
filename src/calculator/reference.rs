//! The reference of a feedback, as the command takes it.

use std::borrow::Cow;

use super::item::Item;
use super::value::Value;
use super::{Calculator, ScriptError};
use crate::variant::VariantSeries;
use crate::{Entry, Matrix, MatrixOf, Result};

impl Calculator {
    /// The matrix that an expression gives, in which `H` is this one.
    pub(crate) fn reference(&mut self, text: &str, plant: &Matrix) -> Result<Matrix, ScriptError> {
        self.with_plant(text, Value::Plain(Item::Matrix(plant.clone())), Value::plain)
    }

    /// [`Self::reference`] for a weighted graph.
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
