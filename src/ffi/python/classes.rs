//! The classes of the algebra. Each holds a value of the calculator, which knows what goes with what.

use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::types::PyString;

use super::call::compute;
use super::errors::warn;
use crate::calculator::item::Item;
use crate::calculator::value::Value;
use crate::variant::VariantSeries;
use crate::{Calculator, Error, Result, Series};

/// What series, variant series and matrices have in common.
///
/// `a + b` is the sum ⊕, `a * b` the product ⊗, `a & b` the greatest lower bound ∧, `y / a` the right
/// residual, and `a ** n` a power. `a <= b` is the partial order: both it and `a >= b` can be false.
#[pyclass(module = "dioid", subclass)]
pub struct Element(pub Value);

/// A counter: how often a transition has fired by each time. It cannot be changed.
///
/// The text may be in the notation of ETVO, as a paper prints it, or in LaTeX. `unit` is the time that `d1` stands for,
/// such as 1, 0.1 or "min". With one, or with a time such as `d2.5`, the series is in a model's own time.
///
/// >>> Series("-1δ^0 ⊕ (5δ^2)(2δ^1)^*")
/// Series('g-1.d0+(g5.d2).[g2.d1]*')
/// >>> gd(-1, 0) + gd(5, 2) * gd(2, 1).star() == _
/// True
/// >>> Series("d25", unit=0.1) <= Series("d3")
/// True
#[pyclass(module = "dioid", name = "Series", extends = Element)]
pub struct PySeries;

/// The series of a graph with weights, or with times that depend on the date. It cannot be changed.
///
/// >>> pairs = VariantSeries("b2.d3")
/// >>> pairs.gain
/// (1, 2)
/// >>> print(pairs.apply(Series.from_dates([0, 1, 5, 6])))
/// g0.d4+g1.d9+g2.d+inf
#[pyclass(module = "dioid", name = "VariantSeries", extends = Element)]
pub struct PyVariantSeries;

/// A sparse matrix of series. Entry (i, j) is the place from transition j to transition i.
///
/// An entry is given as a series, as its text, or as None for ε.
///
/// >>> a = Matrix([[None, gd(2, 1)], ["d3", None]])
/// >>> print(a.star()[1, 0])
/// (g0.d3).[g2.d4]*
/// >>> print(a @ a)
/// [0,0]=g2.d4
/// [1,1]=g2.d4
#[pyclass(module = "dioid", name = "Matrix", extends = Element)]
pub struct PyMatrix;

/// A (max,+) matrix of exact numbers, in which ε is `-inf` or None. Entry (i, j) is the arc from j to i.
///
/// It is made from rows, an array, a DataFrame, a SciPy sparse matrix, a mapping from (row, column), or a networkx
/// graph with weights. `a + b` is the maximum, `a @ x` the product with a matrix or a vector, and `3 * a` adds 3.
///
/// >>> a = NumericMatrix([[1, 5], [2, None]])
/// >>> (a ** 2).tolist(), a @ [0, 0]
/// ([[7, 6], [3, 7]], [5, 2])
#[pyclass(module = "dioid", name = "NumericMatrix", extends = Element)]
pub struct PyNumericMatrix;

pub type Object<'py> = PyResult<Bound<'py, PyAny>>;

pub fn base(value: impl Into<Value>) -> PyClassInitializer<Element> {
    Element(value.into()).into()
}

/// An instance of the class that suits the value.
#[inline]
pub fn object(py: Python<'_>, value: impl Into<Value>) -> Object<'_> {
    instance(py, value.into())
}

fn instance(py: Python<'_>, value: Value) -> Object<'_> {
    Ok(match value.bare() {
        Value::Plain(Item::Scalar(_)) => {
            Bound::new(py, base(value).add_subclass(PySeries))?.into_any()
        }
        Value::Variant(Item::Scalar(_)) => {
            Bound::new(py, base(value).add_subclass(PyVariantSeries))?.into_any()
        }
        Value::Numeric(_) => Bound::new(py, base(value).add_subclass(PyNumericMatrix))?.into_any(),
        Value::Formed(series, _) => return object(py, series.clone()),
        Value::Text(text) => PyString::new(py, text).into_any(),
        _ => Bound::new(py, base(value).add_subclass(PyMatrix))?.into_any(),
    })
}

/// [`compute`], and the result as an [`object`].
#[inline]
pub fn computed<T: Into<Value>>(
    py: Python<'_>,
    work: impl FnOnce() -> Result<T> + Send,
) -> Object<'_> {
    object(py, compute(py, work)?)
}

/// Adds what may explain a mistake in a formula.
pub fn explained(text: &str, mut error: Error) -> Error {
    // What Python makes of \varepsilon, \beta, \ast, \flat, \top, \right and \nabla between plain quotes.
    const ESCAPED: [&str; 7] = ["\x0b", "\x08", "\x07", "\x0c", "\top", "\right", "\nabla"];
    if let Error::Syntax { message, .. } = &mut error
        && ESCAPED.iter().any(|escaped| text.contains(escaped))
    {
        message.push_str("; Python has read a backslash as an escape, so write LaTeX as r\"…\"");
    }
    error
}

pub fn formula(py: Python<'_>, calculator: &Calculator, text: &str) -> PyResult<Value> {
    let value = compute(py, || calculator.value(text).map_err(|error| explained(text, error)))?;
    calculator.markers.take_warning().map_or(Ok(()), |warning| warn(py, vec![warning], 0))?;
    Ok(value)
}

/// A copy of a series or a matrix of them, the value of a text, or ε for None.
pub fn value_of(given: &Bound<'_, PyAny>) -> PyResult<Value> {
    if let Some(element) =
        given.cast::<Element>().ok().filter(|_| !given.is_instance_of::<PyNumericMatrix>())
    {
        let value = &element.try_borrow()?.0;
        compute(given.py(), || value.copy())
    } else if let Ok(text) = given.cast::<PyString>() {
        formula(
            given.py(),
            &Calculator { refuses_fractions: None, ..Calculator::for_series() },
            &text.to_cow()?,
        )
    } else if given.is_none() {
        Ok(Series::epsilon().into())
    } else {
        Err(PyTypeError::new_err(format!(
            "a series or its text is needed here, not {}; gd(0, 3) is a delay of 3, and Series.from_dates and Matrix.from_times take numbers",
            given.get_type().name()?
        )))
    }
}

impl Element {
    /// Its exponents, and how many ticks make its unit.
    pub fn in_ticks(&self) -> Result<(&Series, i128)> {
        match self.0.bare() {
            Value::Plain(item) => {
                Ok((item.scalar()?, self.0.scale().map_or(1, |scale| scale.ticks)))
            }
            _ => Err(Error::Conversion { expected: "series" }),
        }
    }

    /// Likewise without its unit.
    pub fn variant(&self) -> Result<VariantSeries> {
        self.0.bare().variant_series()
    }
}
