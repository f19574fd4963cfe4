//! The single gains of output feedback and of the observer, for values of any kind.

use super::kind::Kind;
use crate::calculator::scale::Scale;
use crate::calculator::value::Value;
use crate::control::{feedback, observer_of};
use crate::variant::VariantSeries;
use crate::{MatrixOf, Result, Series};

/// A rule that takes matrices of either kind of series.
type Rule<T, const N: usize> = fn([&MatrixOf<T>; N]) -> Result<MatrixOf<T>>;

/// What the rule makes of these values, in a tick and a kind that suit them all.
fn by_rule<const N: usize>(
    values: [&Value; N],
    plain: Rule<Series, N>,
    variant: Rule<VariantSeries, N>,
) -> Result<Value> {
    fn of<T: Kind, const N: usize>(
        values: [&Value; N],
        scale: Scale,
        rule: Rule<T, N>,
    ) -> Result<MatrixOf<T>> {
        let matrices = values
            .iter()
            .map(|value| T::matrix(&*value.in_ticks(scale)?))
            .collect::<Result<Vec<_>>>()?;
        rule(std::array::from_fn(|index| &matrices[index]))
    }
    let scale = Value::shared_scale(values)?;
    let result = match values.iter().all(|value| value.is_ordinary()) {
        true => Value::from(of(values, scale.unwrap_or(Scale::WHOLE), plain)?),
        false => of(values, scale.unwrap_or(Scale::WHOLE), variant)?.into(),
    };
    Ok(result.timed(scale))
}

/// [`control::feedback`](crate::control::feedback) for any two values. It is a scalar if the plant is.
pub fn gain(plant: &Value, reference: &Value) -> Result<Value> {
    let gain = by_rule([plant, reference], |[h, g]| feedback(h, g), |[h, g]| feedback(h, g))?;
    if plant.shape().is_some() { Ok(gain) } else { gain.get(0, 0) }
}

/// [`control::observer`](crate::control::observer) for any A, B, C and R.
pub fn observer(parts: [&Value; 4]) -> Result<Value> {
    by_rule(
        parts,
        |[a, b, c, r]| observer_of([a, b, c], r),
        |[a, b, c, r]| observer_of([a, b, c], r),
    )
}
