//! The calculator's functions.

use super::numeric::{column, count_in, critical_graph, orbit, single};
use super::value::Value;
use crate::graph::{Fraction, Number};
use crate::kernel::operation::Operation;
use crate::matrix::dioid::Dioid;
use crate::text::output::text_of;
use crate::variant::{Kind, Side, VariantSeries};
use crate::{Counter, Matrix, Notation, Result};

#[derive(Clone, Copy)]
pub struct Function {
    pub name: &'static str,
    pub arity: usize,
    action: Action,
}

/// It gets as many arguments as its function takes.
type Apply = fn(&[&Value]) -> Result<Value>;

#[derive(Clone, Copy)]
enum Action {
    Algebra(Operation),
    Own(Apply),
}

impl Function {
    pub fn all() -> impl Iterator<Item = Self> {
        let of_algebra = Operation::ALL.iter().filter_map(|&operation| {
            let (name, arity) = (operation.name_in_calculator()?, operation.operands());
            Some(Self { name, arity, action: Action::Algebra(operation) })
        });
        of_algebra.chain(OWN.iter().copied())
    }

    pub fn call(self, arguments: &[&Value]) -> Result<Value> {
        match self.action {
            Action::Algebra(operation) => {
                arguments[0].operate(operation, arguments.get(1).copied().unwrap_or(&Value::UNUSED))
            }
            Action::Own(apply) => apply(arguments),
        }
    }
}

const fn function(name: &'static str, arity: usize, apply: Apply) -> Function {
    Function { name, arity, action: Action::Own(apply) }
}

/// Those that only the calculator has.
const OWN: &[Function] = &[
    function("frac", 2, |a| frac(a[0], a[1])),
    function("?=", 2, |a| Ok(Value::Text(a[0].equals(a[1])?.to_string()))),
    function("latex", 1, |a| a[0].latex(Notation::GammaDelta).map(Value::Text)),
    function("counter_latex", 1, |a| a[0].latex(Notation::Counter).map(Value::Text)),
    function("identity", 1, |a| Ok(Matrix::identity(count_in(&*a[0].numeric()?)?)?.into())),
    function("left", 1, |a| formed(a[0], Side::Left)),
    function("right", 1, |a| formed(a[0], Side::Right)),
    function("asMuVar", 1, |a| by_weights(a[0], Kind::Event)),
    function("asDeltaVar", 1, |a| by_weights(a[0], Kind::Time)),
    function("asCoreEd", 1, |a| core(a[0], Kind::Event)),
    function("asCoreTg", 1, |a| core(a[0], Kind::Time)),
    function("EdToMM", 1, |a| impulse_response(a[0], Kind::Event)),
    function("TgToMM", 1, |a| impulse_response(a[0], Kind::Time)),
    function("MMToEd", 1, |a| Ok(a[0].plain()?.scalar()?.copy()?.into())),
    function("MMToTg", 1, |a| Ok(a[0].plain()?.scalar()?.copy()?.into())),
    function("eigenvalue", 1, |a| number(a[0].numeric()?.eigenvalue()?)),
    function("eigenvectors", 1, |a| Ok(a[0].numeric()?.eigen()?.vectors.into())),
    function("cyclicity", 1, |a| count(a[0].numeric()?.eigen()?.cyclicity()?)),
    function("critical_graph", 1, |a| Ok(critical_graph(&*a[0].numeric()?)?.into())),
    function("least_circuit_mean", 1, |a| {
        number(a[0].numeric()?.least_circuit()?.map_or(Number::Top, |least| least.0.into()))
    }),
    function("cycle_times", 1, |a| Ok(column(a[0].numeric()?.cycle_times()?)?.into())),
    function("coupling_time", 1, |a| count(a[0].numeric()?.coupling_time()?)),
    function("orbit", 3, |a| {
        Ok(orbit(&*a[0].numeric()?, &*a[1].numeric()?, count_in(&*a[2].numeric()?)?)?.into())
    }),
];

fn number(number: Number) -> Result<Value> {
    single(number).map(Value::from)
}

fn count(count: u64) -> Result<Value> {
    number(Fraction::whole(count.into()).into())
}

fn frac(a: &Value, b: &Value) -> Result<Value> {
    match Value::shared_scale([a, b])? {
        Some(scale) => Ok(frac(&*a.in_ticks(scale)?, &*b.in_ticks(scale)?)?.timed(Some(scale))),
        None => Ok(a.plain()?.scalar()?.residual(b.plain()?.scalar()?)?.into()),
    }
}

fn core(a: &Value, kind: Kind) -> Result<Value> {
    Ok(Value::from(of_kind(a.bare(), kind)?.core()?).timed(a.scale()))
}

fn impulse_response(a: &Value, kind: Kind) -> Result<Value> {
    Ok(Value::from(of_kind(a.bare(), kind)?.impulse_response().copy()?).timed(a.scale()))
}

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
