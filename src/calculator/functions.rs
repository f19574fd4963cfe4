//! The calculator's functions.

use super::value::Value;
use crate::kernel::operation::Operation;
use crate::matrix::dioid::Dioid;
use crate::text::output::text_of;
use crate::variant::{Kind, Side, VariantSeries};
use crate::{Counter, Notation, Result};

#[derive(Clone, Copy)]
pub struct Function {
    pub name: &'static str,
    pub arity: usize,
    action: Action,
}

/// A function of one argument ignores the second.
#[derive(Clone, Copy)]
enum Action {
    Algebra(Operation),
    Own(fn(&Value, &Value) -> Result<Value>),
}

impl Function {
    pub fn all() -> impl Iterator<Item = Self> {
        let of_algebra = Operation::ALL.iter().filter_map(|&operation| {
            let (name, arity) = (operation.name_in_calculator()?, operation.operands());
            Some(Self { name, arity, action: Action::Algebra(operation) })
        });
        of_algebra.chain(OWN.iter().copied())
    }

    pub fn call(self, first: &Value, second: &Value) -> Result<Value> {
        match self.action {
            Action::Algebra(operation) => first.operate(operation, second),
            Action::Own(apply) => apply(first, second),
        }
    }
}

const fn function(
    name: &'static str,
    arity: usize,
    apply: fn(&Value, &Value) -> Result<Value>,
) -> Function {
    Function { name, arity, action: Action::Own(apply) }
}

/// Those that only the calculator has.
const OWN: &[Function] = &[
    function("frac", 2, |a, b| Ok(a.plain()?.scalar()?.residual(b.plain()?.scalar()?)?.into())),
    function("?=", 2, |a, b| Ok(Value::Text(a.equals(b)?.to_string()))),
    function("latex", 1, |a, _| a.latex(Notation::GammaDelta).map(Value::Text)),
    function("counter_latex", 1, |a, _| a.latex(Notation::Counter).map(Value::Text)),
    function("left", 1, |a, _| formed(a, Side::Left)),
    function("right", 1, |a, _| formed(a, Side::Right)),
    function("asMuVar", 1, |a, _| by_weights(a, Kind::Event)),
    function("asDeltaVar", 1, |a, _| by_weights(a, Kind::Time)),
    function("asCoreEd", 1, |a, _| Ok(of_kind(a, Kind::Event)?.core()?.into())),
    function("asCoreTg", 1, |a, _| Ok(of_kind(a, Kind::Time)?.core()?.into())),
    function("EdToMM", 1, |a, _| Ok(of_kind(a, Kind::Event)?.impulse_response().copy()?.into())),
    function("TgToMM", 1, |a, _| Ok(of_kind(a, Kind::Time)?.impulse_response().copy()?.into())),
    function("MMToEd", 1, |a, _| Ok(a.plain()?.scalar()?.copy()?.into())),
    function("MMToTg", 1, |a, _| Ok(a.plain()?.scalar()?.copy()?.into())),
];

fn of_kind(a: &Value, kind: Kind) -> Result<VariantSeries> {
    let series = a.variant_series()?;
    series.require(kind).map(|()| series)
}

fn formed(a: &Value, side: Side) -> Result<Value> {
    let series = a.variant_series()?;
    if series.is_top() {
        return Ok(series.into());
    }
    let form = series.outline(series.kind().unwrap_or(Kind::Event), side)?;
    Ok(Value::Formed(series, form))
}

pub fn by_weights(a: &Value, kind: Kind) -> Result<Value> {
    let side = if let Value::Formed(_, form) = a { form.side } else { Side::Left };
    let series = a.variant_series()?;
    if series.is_top() {
        return Ok(Value::Text(series.to_string()));
    }
    let form = series.outline(kind, side)?;
    form.check_tables()?;
    text_of(format_args!("{form:#}")).map(Value::Text)
}
