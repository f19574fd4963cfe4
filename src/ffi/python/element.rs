//! The operators and methods that all classes of the algebra share.

use std::cmp::Ordering;
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};

use pyo3::IntoPyObjectExt;
use pyo3::basic::CompareOp;
use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::types::PyDict;

use super::call::compute;
use super::classes::{Element, Object, PySeries, base, computed};
use super::errors::exception;
use super::units::unit_of;
use crate::calculator::item::Item;
use crate::calculator::scale::Scale;
use crate::calculator::value::Value;
use crate::kernel::operation::Operation;
use crate::matrix::dioid::Dioid;
use crate::text::output::text_of;
use crate::{Counter, Entry, Error, Notation, Result};

impl Element {
    #[inline]
    pub fn operate<'py>(&self, py: Python<'py>, operation: Operation, other: &Self) -> Object<'py> {
        // Two series are the usual operands, and the calculator's choice of types would take a sixth of the time.
        if let (Value::Plain(Item::Scalar(a)), Value::Plain(Item::Scalar(b))) = (&self.0, &other.0)
        {
            let series = compute(py, || a.operate(operation, b))?;
            return Bound::new(py, base(series).add_subclass(PySeries)).map(Bound::into_any);
        }
        computed(py, || self.0.operate(operation, &other.0))
    }

    fn compare(&self, other: &Self) -> Result<Option<Ordering>> {
        match (&self.0, &other.0) {
            (Value::Plain(Item::Scalar(a)), Value::Plain(Item::Scalar(b))) => a.compare(b),
            (a, b) => a.compare(b),
        }
    }

    fn equals(&self, other: &Self) -> Result<bool> {
        match (&self.0, &other.0) {
            (Value::Plain(Item::Scalar(a)), Value::Plain(Item::Scalar(b))) => Ok(a == b),
            (Value::Variant(Item::Scalar(a)), Value::Variant(Item::Scalar(b))) => a.equals(b),
            // Two values that cannot be made of one kind are not equal.
            (a, b) => a.equals(b).or_else(|error| {
                if matches!(error, Error::Conversion { .. } | Error::Model { .. }) {
                    Ok(false)
                } else {
                    Err(error)
                }
            }),
        }
    }
}

fn corners_of<T: Entry>(item: &Item<T>) -> usize {
    match item {
        Item::Scalar(series) => series.size(),
        Item::Matrix(matrix) => matrix.entries().map(|(.., entry)| entry.size()).sum(),
    }
}

#[pymethods]
impl Element {
    fn __add__<'py>(&self, other: PyRef<'py, Self>) -> Object<'py> {
        self.operate(other.py(), Operation::Sum, &other)
    }

    /// `sum` starts from 0.
    fn __radd__<'py>(&self, py: Python<'py>, other: i64) -> Object<'py> {
        if other == 0 {
            computed(py, || self.0.copy())
        } else {
            Ok(py.NotImplemented().into_bound(py))
        }
    }

    fn __mul__<'py>(&self, other: PyRef<'py, Self>) -> Object<'py> {
        self.operate(other.py(), Operation::Product, &other)
    }

    fn __and__<'py>(&self, other: PyRef<'py, Self>) -> Object<'py> {
        self.operate(other.py(), Operation::Meet, &other)
    }

    fn __truediv__<'py>(&self, other: PyRef<'py, Self>) -> Object<'py> {
        self.right_residual(other)
    }

    fn __pow__<'py>(
        &self,
        py: Python<'py>,
        power: i128,
        modulo: Option<Bound<'py, PyAny>>,
    ) -> Object<'py> {
        match (u64::try_from(power), modulo) {
            (_, Some(_)) => Ok(py.NotImplemented().into_bound(py)),
            (Ok(power), _) => computed(py, || self.0.power(power)),
            _ => Err(exception("ModelError", "a power must be at least 0, and fit in 64 bits")),
        }
    }

    fn __richcmp__<'py>(&self, other: PyRef<'py, Self>, relation: CompareOp) -> Object<'py> {
        let (py, other) = (other.py(), &*other);
        let kind = |value: &Value| (value.shape().is_some(), matches!(value, Value::Numeric(_)));
        if kind(&self.0) != kind(&other.0) {
            return Ok(py.NotImplemented().into_bound(py));
        }
        let holds = compute(py, || match relation {
            CompareOp::Eq => self.equals(other),
            CompareOp::Ne => self.equals(other).map(|is_equal| !is_equal),
            _ => {
                self.compare(other).map(|order| order.is_some_and(|order| relation.matches(order)))
            }
        });
        holds?.into_bound_py_any(py)
    }

    fn __hash__(&self) -> PyResult<u64> {
        let hasher = BuildHasherDefault::<DefaultHasher>::new();
        match &self.0 {
            Value::Plain(Item::Scalar(series)) => Ok(hasher.hash_one(series)),
            Value::Variant(Item::Scalar(series)) => Ok(hasher.hash_one(series.impulse_response())),
            Value::Timed(ticks, Scale { unit: None, .. }) if ticks.shape().is_none() => {
                let response = Value::from(ticks.variant_series().map_or_else(
                    |_| ticks.plain()?.scalar()?.copy(),
                    |series| series.impulse_response().copy(),
                )?)
                .timed(self.0.scale());
                // One with whole times equals the series that has no unit.
                match response.plain() {
                    Ok(whole) => Ok(hasher.hash_one(whole.scalar()?)),
                    Err(_) => Ok(hasher.hash_one(text_of(&response)?)),
                }
            }
            Value::Timed(ticks, _) if ticks.shape().is_none() => Err(PyTypeError::new_err(
                "a series in a unit such as minutes has no hash; use its text as a key",
            )),
            _ => Err(PyTypeError::new_err("a matrix can change, and so has no hash")),
        }
    }

    fn __str__(&self, py: Python<'_>) -> PyResult<String> {
        compute(py, || text_of(&self.0))
    }

    /// The printed text is what every later release reads.
    fn __reduce__<'py>(this: &Bound<'py, Self>) -> Object<'py> {
        match unit_of(this.py(), &this.try_borrow()?.0)? {
            unit if unit.is_none() => {
                (this.get_type(), (this.str()?,)).into_bound_py_any(this.py())
            }
            unit => (this.get_type(), (this.str()?, unit)).into_bound_py_any(this.py()),
        }
    }

    fn __repr__<'py>(this: &Bound<'py, Self>) -> Object<'py> {
        this.py().import("dioid._display")?.call_method1("text", (this,))
    }

    fn _repr_latex_<'py>(this: &Bound<'py, Self>) -> Object<'py> {
        this.py().import("dioid._display")?.call_method1("formula", (this,))
    }

    /// The corners that it stores, which tell whether it is too long to show.
    fn _size(&self) -> usize {
        match self.0.bare() {
            Value::Plain(item) => corners_of(item),
            Value::Variant(item) => corners_of(item),
            _ => 0,
        }
    }

    /// The Kleene star e ⊕ a ⊕ a² ⊕ …: what a loop through a does.
    ///
    /// >>> print(gd(2, 5).star())
    /// (g0.d0).[g2.d5]*
    fn star<'py>(&self, py: Python<'py>) -> Object<'py> {
        self.operate(py, Operation::Star, self)
    }

    /// a ⊕ a² ⊕ …: the star without its e.
    ///
    /// >>> print(gd(2, 5).plus())
    /// (g2.d5).[g2.d5]*
    fn plus<'py>(&self, py: Python<'py>) -> Object<'py> {
        computed(py, || self.0.plus())
    }

    /// What its times count: 1 or a name such as "min" if it is in a model's own time, and otherwise None.
    #[getter]
    fn unit<'py>(&self, py: Python<'py>) -> Object<'py> {
        unit_of(py, &self.0)
    }

    /// The greatest x with `a * x <= self`. For a transfer a and due dates, it is the latest input.
    ///
    /// >>> print(Series.from_dates([20, 21]).left_residual(Series("d4.[g1.d5]*")))
    /// g0.d12+g1.d17+g2.d+inf
    fn left_residual<'py>(&self, a: PyRef<'py, Self>) -> Object<'py> {
        self.operate(a.py(), Operation::LeftResidual, &a)
    }

    /// The greatest x with `x * a <= self`, which is `self / a`.
    ///
    /// >>> gd(5, 7) / gd(2, 3)
    /// Series('g3.d4')
    fn right_residual<'py>(&self, a: PyRef<'py, Self>) -> Object<'py> {
        self.operate(a.py(), Operation::RightResidual, &a)
    }

    /// The greatest value below this one with no negative exponent, which a controller can realise.
    ///
    /// >>> Series("g-2.d-1+g-1.d3").causal_part()
    /// Series('g0.d3')
    fn causal_part<'py>(&self, py: Python<'py>) -> Object<'py> {
        self.operate(py, Operation::CausalPart, self)
    }

    /// The formula in LaTeX, which reads back. With `counter`, a monomial is nδᵗ rather than γⁿδᵗ.
    ///
    /// >>> print(gd(5, 2).to_latex(), gd(5, 2).to_latex(counter=True))
    /// \gamma^{5}\delta^{2} 5\delta^{2}
    #[pyo3(signature = (*, counter = false))]
    fn to_latex(&self, py: Python<'_>, counter: bool) -> PyResult<String> {
        compute(py, || self.0.latex(if counter { Notation::Counter } else { Notation::GammaDelta }))
    }

    /// Draws the staircase on Matplotlib axes, from the time `start` to `stop`, and returns them.
    ///
    /// A matrix draws each entry that is not ε, and a variant series its impulse response. Other
    /// keywords, such as `label` and `color`, go to Matplotlib.
    #[pyo3(signature = (ax = None, *, start = None, stop = None, **style))]
    fn plot<'py>(
        this: &Bound<'py, Self>,
        ax: Option<Bound<'py, PyAny>>,
        start: Option<Bound<'py, PyAny>>,
        stop: Option<Bound<'py, PyAny>>,
        style: Option<&Bound<'py, PyDict>>,
    ) -> Object<'py> {
        this.py().import("dioid._plot")?.call_method("staircases", (this, ax, start, stop), style)
    }
}
