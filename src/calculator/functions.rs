//! The calculator's functions.

use super::item::{Binary, Unary};
use super::value::Value;
use crate::variant::{Kind, Side, VariantSeries};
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
    function("left", 1, |a, _| formed(a, Side::Left)),
    function("right", 1, |a, _| formed(a, Side::Right)),
    function("asMuVar", 1, |a, _| by_weights(a, Kind::Event)),
    function("asDeltaVar", 1, |a, _| by_weights(a, Kind::Time)),
    function("asCoreEd", 1, |a, _| Ok(of_kind(a, Kind::Event)?.core()?.into())),
    function("asCoreTg", 1, |a, _| Ok(of_kind(a, Kind::Time)?.core()?.into())),
    function("EdToMM", 1, |a, _| Ok(of_kind(a, Kind::Event)?.impulse_response().clone().into())),
    function("TgToMM", 1, |a, _| Ok(of_kind(a, Kind::Time)?.impulse_response().clone().into())),
    function("MMToEd", 1, |a, _| Ok(a.into_series()?.into())),
    function("MMToTg", 1, |a, _| Ok(a.into_series()?.into())),
];

fn of_kind(a: Value, kind: Kind) -> Result<VariantSeries> {
    let series = a.into_variant_series()?;
    series.require(kind).map(|()| series)
}

fn formed(a: Value, side: Side) -> Result<Value> {
    let series = a.into_variant_series()?;
    if series.is_top() {
        return Ok(series.into());
    }
    let form = series.form(series.kind().unwrap_or(Kind::Event), side)?;
    Ok(Value::Formed(series, form))
}

fn by_weights(a: Value, kind: Kind) -> Result<Value> {
    let side = if let Value::Formed(_, form) = &a { form.side } else { Side::Left };
    let series = a.into_variant_series()?;
    Ok(Value::Text(if series.is_top() {
        series.to_string()
    } else {
        format!("{:#}", series.form(kind, side)?)
    }))
}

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
