//! The methods of `NumericMatrix`.

use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;
use pyo3::types::{PyList, PyType};

use super::convert::{Given, Shown, flat, number_of, of_entries, rows_of};
use crate::calculator::numeric::single;
use crate::calculator::value::Value;
use crate::ffi::python::call::compute;
use crate::ffi::python::classes::{Element, Object, PyNumericMatrix, base, computed, object};
use crate::ffi::python::indices::{part, position};
use crate::ffi::python::numbers::{Count, listed};
use crate::graph::{Number, NumericMatrix};
use crate::kernel::operation::Operation;
use crate::{Result, Series};

type This<'py> = PyRef<'py, PyNumericMatrix>;
type Shape = (usize, usize);

/// An operation on a matrix and on another or a vector, which then gives a vector.
pub fn applied<'py>(
    a: &Bound<'py, PyAny>,
    b: &Bound<'py, PyAny>,
    apply: fn(&NumericMatrix, &NumericMatrix) -> Result<NumericMatrix>,
) -> Object<'py> {
    let (py, a, (b, is_vector)) = (a.py(), Given::of(a)?, Given::or_vector(b)?);
    let (a, b) = (a.matrix()?, b.matrix()?);
    let result = compute(py, || apply(&a, &b))?;
    if is_vector { flat(py, &result) } else { object(py, result) }
}

#[pymethods]
impl PyNumericMatrix {
    #[new]
    fn new(rows: &Bound<'_, PyAny>) -> PyResult<PyClassInitializer<Self>> {
        Ok(base(Given::of(rows)?.into_matrix()?).add_subclass(Self))
    }

    /// The matrix whose entries are all ε.
    #[staticmethod]
    fn epsilon(py: Python<'_>, rows: Count, columns: Count) -> Object<'_> {
        computed(py, || NumericMatrix::epsilon(rows.0, columns.0))
    }

    /// The square matrix with 0 on its diagonal, and ε elsewhere.
    #[staticmethod]
    fn identity(py: Python<'_>, size: Count) -> Object<'_> {
        computed(py, || NumericMatrix::identity(size.0))
    }

    /// The matrix with these entries (row, column, number). Of two in one place, the greater counts.
    ///
    /// >>> NumericMatrix.from_entries((2, 2), [(0, 1, 5), (1, 0, 0.5)]).tolist()
    /// [[-inf, 5], [Fraction(1, 2), -inf]]
    #[classmethod]
    fn from_entries<'py>(
        class: &Bound<'py, PyType>,
        shape: (Count, Count),
        entries: &Bound<'py, PyAny>,
    ) -> Object<'py> {
        object(class.py(), of_entries((shape.0.0, shape.1.0), entries)?)
    }

    /// The matrix with these rows of blocks. None is a block of ε, as large as its neighbours ask.
    ///
    /// >>> print(NumericMatrix.block([[NumericMatrix.identity(2), None], [None, 7]]))
    /// [0, eps, eps; eps, 0, eps; eps, eps, 7]
    #[staticmethod]
    fn block<'py>(rows: &Bound<'py, PyAny>) -> Object<'py> {
        let block = |block: Bound<'py, PyAny>| match (block.is_none(), block.try_iter()) {
            (true, _) => Ok(Value::from(Series::epsilon())),
            (_, Ok(_)) => Given::of(&block)?.into_matrix().map(Value::from),
            _ => Ok(single(number_of(&block)?)?.into()),
        };
        let blocks = listed(rows, |row| listed(&row, block))?;
        computed(rows.py(), || Value::from_blocks(&blocks)?.numeric()?.copy())
    }

    /// The number of rows, and of columns.
    #[getter]
    fn shape(this: This<'_>) -> Shape {
        this.as_super().0.shape().unwrap_or_default()
    }

    /// The transpose.
    #[getter(T)]
    fn transpose(this: This<'_>) -> Object<'_> {
        this.as_super().operate(this.py(), Operation::Transpose, this.as_super())
    }

    /// The entries that are not ε, row by row, as (row, column, number).
    fn entries(this: This<'_>) -> PyResult<Bound<'_, PyList>> {
        let (list, matrix) = (PyList::empty(this.py()), this.as_super().0.numeric()?);
        for (row, column, number) in matrix.entries() {
            this.py().check_signals()?;
            list.append((row, column, Shown(number)))?;
        }
        Ok(list)
    }

    /// Its rows, with exact numbers. `numpy.asarray` gives floats.
    fn tolist(this: This<'_>) -> PyResult<Bound<'_, PyList>> {
        rows_of(this.py(), &*this.as_super().0.numeric()?, Shown)
    }

    /// A matrix that can change without this one.
    fn copy(this: This<'_>) -> Object<'_> {
        let value = &this.as_super().0;
        computed(this.py(), || value.copy())
    }

    /// The least solution of `x == self @ x + b`, for a vector or a matrix b.
    ///
    /// >>> NumericMatrix([[-1, 2], [-3, None]]).solve([0, 1])
    /// [3, 1]
    fn solve<'py>(this: &Bound<'py, Self>, b: &Bound<'py, PyAny>) -> Object<'py> {
        applied(this, b, NumericMatrix::solve)
    }

    fn __matmul__<'py>(this: &Bound<'py, Self>, other: &Bound<'py, PyAny>) -> Object<'py> {
        applied(this, other, NumericMatrix::otimes)
    }

    fn __rmatmul__<'py>(this: &Bound<'py, Self>, other: &Bound<'py, PyAny>) -> Object<'py> {
        match Given::or_vector(other)? {
            (_, true) => applied(this, other, |a, x| a.transpose()?.otimes(x)),
            _ => applied(other, this, NumericMatrix::otimes),
        }
    }

    fn __mul__<'py>(this: &Bound<'py, Self>, other: &Bound<'py, PyAny>) -> Object<'py> {
        match other.is_instance_of::<Element>() || other.try_iter().is_ok() {
            true => Self::__matmul__(this, other),
            false => Self::__rmul__(this, other),
        }
    }

    fn __rmul__<'py>(this: &Bound<'py, Self>, number: &Bound<'py, PyAny>) -> Object<'py> {
        let (element, number) = (this.as_super().try_borrow()?, number_of(number)?);
        let matrix = element.0.numeric()?;
        computed(this.py(), || matrix.shifted(number))
    }

    fn __getitem__<'py>(this: This<'py>, key: &Bound<'py, PyAny>) -> Object<'py> {
        part(&this.as_super().0, key, |py, entry| {
            Shown(entry.numeric()?.get(0, 0)?).into_pyobject(py)
        })
    }

    fn __setitem__(
        this: &Bound<'_, Self>,
        key: &Bound<'_, PyAny>,
        value: &Bound<'_, PyAny>,
    ) -> PyResult<()> {
        let ((row, column), entry) =
            (position(key, Self::shape(this.try_borrow()?))?, single(number_of(value)?)?);
        Ok(this.as_super().try_borrow_mut()?.0.set(row, column, entry.into())?)
    }

    fn __iter__(this: This<'_>) -> Object<'_> {
        Self::tolist(this)?.try_iter().map(Bound::into_any)
    }

    #[pyo3(signature = (dtype = None, copy = None))]
    fn __array__<'py>(
        this: This<'py>,
        dtype: Option<Bound<'py, PyAny>>,
        copy: Option<bool>,
    ) -> Object<'py> {
        if copy == Some(false) {
            return Err(pyo3::exceptions::PyValueError::new_err(
                "an array is always a copy of the matrix",
            ));
        }
        let (py, matrix) = (this.py(), this.as_super().0.numeric()?);
        let rows = rows_of(py, &matrix, |number| match number {
            Number::Epsilon => f64::NEG_INFINITY,
            Number::Finite(time) => time.to_f64(),
            Number::Top => f64::INFINITY,
        })?;
        py.import("numpy")?
            .call_method1("array", (rows, dtype))?
            .call_method1("reshape", (matrix.shape(),))
    }

    /// So NumPy leaves `x @ a` to this class.
    #[classattr]
    #[expect(non_upper_case_globals, reason = "it is NumPy's name")]
    const __array_ufunc__: Option<Py<PyAny>> = None;

    #[classattr]
    const __hash__: Option<Py<PyAny>> = None;

    fn __reduce__<'py>(this: &Bound<'py, Self>) -> Object<'py> {
        let parts = (Self::shape(this.try_borrow()?), Self::entries(this.try_borrow()?)?);
        (this.get_type().getattr("from_entries")?, parts).into_bound_py_any(this.py())
    }
}
