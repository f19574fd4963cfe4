//! Matrices of either kind of series, from any value.

use crate::calculator::value::Value;
use crate::variant::VariantSeries;
use crate::{Entry, Matrix, MatrixOf, Result, Series};

pub trait Kind: Entry {
    fn matrix(value: &Value) -> Result<MatrixOf<Self>>;
}

impl Kind for Series {
    fn matrix(value: &Value) -> Result<Matrix> {
        value.plain()?.as_matrix()?.copy()
    }
}

impl Kind for VariantSeries {
    fn matrix(value: &Value) -> Result<MatrixOf<Self>> {
        value.variant()?.as_matrix()?.copy()
    }
}
