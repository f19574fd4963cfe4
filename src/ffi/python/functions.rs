//! The functions of the algebra.

use pyo3::prelude::*;
use pyo3::types::PyDict;

use super::classes::{Element, Object, formula as value_of_formula, object, value_of};
use super::numbers::Exponent;
use super::numeric::convert::{Given, Shown};
use super::terms::Term;
use crate::calculator::numeric::as_number;
use crate::calculator::value::Value;
use crate::kernel::operation::Operation;
use crate::{Calculator, Series};

type Operand<'py> = PyRef<'py, Element>;

/// The monomial γᵍδᵈ: g events up to the time d. As a place, it has g tokens and the holding time d.
///
/// >>> gd(1, 2) + gd(4, math.inf)
/// Series('g1.d2+g4.d+inf')
#[pyfunction]
pub fn gd<'py>(g: Exponent, d: &Bound<'py, PyAny>) -> Object<'py> {
    let Term(term, scale) = Term::new(g.0, d)?;
    object(d.py(), Value::from(Series::from(term)).timed(scale))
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
        let value = match value.extract::<Operand<'_>>() {
            Ok(element) if matches!(element.0, Value::Numeric(_)) => {
                Given::of(&value)?.into_matrix()?.into()
            }
            _ => value_of(&value)?,
        };
        // The calculator refuses what is not a name there, such as g1.
        calculator
            .run(&format!("{name} = e"), &mut String::new())
            .map_err(|error| crate::Error::model(format_args!("{name}: {}", error.message)))?;
        calculator.variables.insert(name, value);
    }
    match value_of_formula(py, &calculator, formula)? {
        Value::Numeric(matrix) => match as_number(&matrix) {
            Some(number) => Shown(number).into_pyobject(py),
            None => object(py, matrix),
        },
        value => object(py, value),
    }
}
