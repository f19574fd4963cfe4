//! The calculator's functions.

use super::item::{Binary, Unary};
use super::value::Value;
use crate::{Counter, Matrix, Result, Series};

pub struct Function {
    pub name: &'static str,
    pub arity: usize,
    /// A function of one argument ignores the second.
    pub apply: fn(Value, Value) -> Result<Value>,
}

const fn function(
    name: &'static str,
    arity: usize,
    apply: fn(Value, Value) -> Result<Value>,
) -> Function {
    Function { name, arity, apply }
}

pub const FUNCTIONS: &[Function] = &[
    function("oplus", 2, |a, b| a.binary(Binary::Sum, b)),
    function("otimes", 2, |a, b| a.binary(Binary::Product, b)),
    function("inf", 2, |a, b| a.binary(Binary::Meet, b)),
    function("lfrac", 2, |a, b| a.binary(Binary::LeftResidual, b)),
    function("rfrac", 2, |a, b| a.binary(Binary::RightResidual, b)),
    function("frac", 2, |a, b| Ok(a.into_series()?.residual(&b.into_series()?)?.into())),
    function("solve", 2, |a, b| a.binary(Binary::Solve, b)),
    function("star", 1, |a, _| a.unary(Unary::Star)),
    function("pr+", 1, |a, _| a.unary(Unary::CausalPart)),
    function("transpose", 1, |a, _| a.unary(Unary::Transpose)),
    function("?=", 2, |a, b| Ok(Value::Text(a.equals(b)?.to_string()))),
    function("hadamard_prod", 2, |a, b| {
        entrywise(a, b, Series::hadamard_prod, Matrix::hadamard_prod)
    }),
    function("hadamard_res", 2, |a, b| entrywise(a, b, Series::hadamard_res, Matrix::hadamard_res)),
    function("hadamard_dualres", 2, |a, b| {
        entrywise(a, b, Series::hadamard_dualres, Matrix::hadamard_dualres)
    }),
];

fn entrywise(
    a: Value,
    b: Value,
    on_series: fn(&Series, &Series) -> Result<Series>,
    on_matrices: fn(&Matrix, &Matrix) -> Result<Matrix>,
) -> Result<Value> {
    if a.shape().or(b.shape()).is_some() {
        Ok(on_matrices(&a.into_plain()?.into_matrix()?, &b.into_plain()?.into_matrix()?)?.into())
    } else {
        Ok(on_series(&a.into_series()?, &b.into_series()?)?.into())
    }
}
