//! The functions of the algebra, and the controllers.

use pyo3::prelude::*;
use pyo3::types::PyDict;

use super::classes::{Element, Object, computed, object, value_of};
use super::numbers::Exponent;
use crate::calculator::feedback::gain;
use crate::calculator::item::Item;
use crate::calculator::value::Value;
use crate::kernel::operation::Operation;
use crate::{Calculator, Entry, Monomial, Result, Series, control};

type Operand<'py> = PyRef<'py, Element>;

/// The monomial γᵍδᵈ: g events up to the time d. As a place, it has g tokens and the holding time d.
///
/// >>> gd(1, 2) + gd(4, math.inf)
/// Series('g1.d2+g4.d+inf')
#[pyfunction]
pub fn gd(py: Python<'_>, g: Exponent, d: Exponent) -> Object<'_> {
    object(py, Series::from(Monomial::new(g.0, d.0)))
}

/// The Hadamard product a ⊙ b, which adds the counts at each time. On matrices it goes entry by entry.
///
/// >>> hadamard_prod(gd(5, 2), gd(3, 2))
/// Series('g8.d2')
#[pyfunction]
pub fn hadamard_prod<'py>(a: Operand<'py>, b: Operand<'py>) -> Object<'py> {
    a.operate(a.py(), Operation::HadamardProduct, &b)
}

/// The residual y ⊙♯ a: the greatest x with `hadamard_prod(a, x) <= y`.
///
/// >>> hadamard_res(gd(5, 2), gd(3, 2))
/// Series('g2.d+inf')
#[pyfunction]
pub fn hadamard_res<'py>(y: Operand<'py>, a: Operand<'py>) -> Object<'py> {
    y.operate(y.py(), Operation::HadamardResidual, &a)
}

/// The dual residual y ⊙♭ a: the least x with `hadamard_prod(a, x) >= y`.
///
/// It raises UndefinedError if at some time a is infinite and y is not +∞.
///
/// >>> hadamard_dualres(gd(5, 2), gd(3, 2))
/// Series('g2.d2')
#[pyfunction]
pub fn hadamard_dualres<'py>(y: Operand<'py>, a: Operand<'py>) -> Object<'py> {
    y.operate(y.py(), Operation::HadamardDualResidual, &a)
}

/// The value of a formula in the calculator's language, with these variables.
///
/// >>> evaluate(r"r_1 \odot^\sharp r_2", r_1=gd(5, 2), r_2="3δ^2")
/// Series('g2.d+inf')
#[pyfunction]
#[pyo3(signature = (formula, /, **variables))]
pub fn evaluate<'py>(
    py: Python<'py>,
    formula: &str,
    variables: Option<&Bound<'py, PyDict>>,
) -> Object<'py> {
    let mut calculator = Calculator::new();
    for (name, value) in variables.into_iter().flatten() {
        let name: String = name.extract()?;
        let value = value_of(&value)?;
        // The calculator refuses what is not a name there, such as g1.
        calculator
            .run(&format!("{name} = e"), &mut String::new())
            .map_err(|error| crate::Error::model(format_args!("{name}: {}", error.message)))?;
        calculator.variables.insert(name, value);
    }
    object(py, super::classes::formula(py, &calculator, formula)?)
}

/// The greatest causal feedback with which a transfer is no slower than the reference, by default itself.
///
/// >>> print(feedback(Series("d7.[g1.d3]*")))
/// (g3.d2).[g1.d3]*
#[pyfunction]
#[pyo3(signature = (transfer, reference = None))]
pub fn feedback<'py>(transfer: Operand<'py>, reference: Option<Operand<'py>>) -> Object<'py> {
    let (plant, reference) = (&transfer.0, &reference.as_ref().unwrap_or(&transfer).0);
    computed(transfer.py(), || gain(plant, reference))
}

fn observer_of<T: Entry>(parts: [Result<std::borrow::Cow<'_, Item<T>>>; 4]) -> Result<Item<T>> {
    let [a, b, c, r] = parts;
    let (a, b, c, r) = (a?, b?, c?, r?);
    control::observer_of([&*a.as_matrix()?, &*b.as_matrix()?, &*c.as_matrix()?], &*r.as_matrix()?)
        .map(Item::Matrix)
}

/// The greatest gain L of the observer x̂ = Ax̂ ⊕ Bu ⊕ Ly, for the plant x = Ax ⊕ Bu ⊕ Rw, y = Cx.
///
/// The estimate is never later than the state, whatever the disturbances w.
///
/// >>> one = Matrix.identity(1)
/// >>> print(observer(Matrix([["g1.d5"]]), one, one, one))
/// [0,0]=(g0.d0).[g1.d5]*
#[pyfunction]
pub fn observer<'py>(
    a: Operand<'py>,
    b: Operand<'py>,
    c: Operand<'py>,
    r: Operand<'py>,
) -> Object<'py> {
    let parts = [&a.0, &b.0, &c.0, &r.0];
    computed(a.py(), || match parts.iter().all(|part| matches!(part, Value::Plain(_))) {
        true => observer_of(parts.map(Value::plain)).map(Value::Plain),
        false => observer_of(parts.map(Value::variant)).map(Value::Variant),
    })
}
