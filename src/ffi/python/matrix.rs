//! The methods of `Matrix`.

use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;
use pyo3::types::{PyList, PyString, PyTuple, PyType};

use super::arrays::dates_array;
use super::call::compute;
use super::classes::{Element, Object, PyMatrix, base, computed, object, value_of};
use super::errors::exception;
use super::indices::{part, position};
use super::numbers::{Count, Exponent, check_length, listed};
use super::terms::{Term, dates_of};
use super::units::with_unit;
use crate::base::memory::{collected, filled, gathered};
use crate::calculator::value::Value;
use crate::kernel::operation::Operation;
use crate::{Counter, Error, Matrix, Monomial, NEG_INFINITY, Result, Series};

type This<'py> = PyRef<'py, PyMatrix>;
type Shape = (usize, usize);

fn shape_of(element: &Element) -> Shape {
    element.0.shape().unwrap_or_default()
}

fn tabulated<T>(
    py: Python<'_>,
    rows: Vec<Vec<T>>,
    entry: impl Fn(T) -> Result<Value> + Send,
) -> PyResult<Value>
where
    T: Send,
{
    let columns = rows.first().map_or(0, Vec::len);
    if let Some(odd) = rows.iter().position(|row| row.len() != columns) {
        return Err(exception(
            "ModelError",
            format_args!("row {odd} has {} entries, and row 0 has {columns}", rows[odd].len()),
        ));
    }
    compute(py, move || {
        let mut matrix = Value::from(Matrix::epsilon(rows.len(), columns)?);
        for (index, row) in rows.into_iter().enumerate() {
            row.into_iter()
                .enumerate()
                .try_for_each(|(column, given)| matrix.set(index, column, entry(given)?))?;
        }
        Ok::<_, Error>(matrix)
    })
}

fn rows_of<'py>(table: &Bound<'py, PyAny>) -> Object<'py> {
    table.py().import("dioid._tables")?.call_method1("rows_of", (table,))
}

#[pymethods]
impl PyMatrix {
    #[new]
    #[pyo3(signature = (rows, unit = None))]
    fn new(
        rows: &Bound<'_, PyAny>,
        unit: Option<&Bound<'_, PyAny>>,
    ) -> PyResult<PyClassInitializer<Self>> {
        let value = if rows.is_instance_of::<PyString>() || rows.is_instance_of::<Element>() {
            match value_of(rows)? {
                matrix if matrix.shape().is_some() => matrix,
                scalar => tabulated(rows.py(), vec![vec![scalar]], Ok)?,
            }
        } else {
            tabulated(
                rows.py(),
                listed(&rows_of(rows)?, |row| listed(&row, |entry| value_of(&entry)))?,
                Ok,
            )?
        };
        Ok(base(with_unit(value, unit)?).add_subclass(Self))
    }

    /// The matrix whose entries are all ε.
    ///
    /// >>> a = Matrix.epsilon(2, 3)
    /// >>> a[0, 1] = gd(1, 4)
    /// >>> a.shape, a.entries()
    /// ((2, 3), [(0, 1, Series('g1.d4'))])
    #[staticmethod]
    fn epsilon(py: Python<'_>, rows: Count, columns: Count) -> Object<'_> {
        computed(py, || Matrix::epsilon(rows.0, columns.0))
    }

    /// The square matrix with e on its diagonal.
    #[staticmethod]
    fn identity(py: Python<'_>, size: Count) -> Object<'_> {
        computed(py, || Matrix::identity(size.0))
    }

    /// The matrix with these entries (row, column, series). Two in one place are added.
    #[classmethod]
    fn from_entries<'py>(
        class: &Bound<'py, PyType>,
        shape: Shape,
        entries: &Bound<'py, PyAny>,
    ) -> Object<'py> {
        let entries = listed(entries, |entry| {
            let (row, column, series): (usize, usize, Bound<'_, PyAny>) =
                entry.py().get_type::<PyTuple>().call1((entry,))?.extract()?;
            Ok((row, column, value_of(&series)?))
        })?;
        computed(class.py(), || {
            let mut matrix = Value::from(Matrix::epsilon(shape.0, shape.1)?);
            for (row, column, entry) in entries {
                let sum = matrix.get(row, column)?.operate(Operation::Sum, &entry)?;
                matrix.set(row, column, sum)?;
            }
            Ok(matrix)
        })
    }

    /// The matrix with these rows of blocks. None is a block of ε, as large as its neighbours ask.
    ///
    /// >>> print(Matrix.block([[Matrix.identity(2), None], [None, "g1.d4"]])[1:, 1:])
    /// [0,0]=g0.d0
    /// [1,1]=g1.d4
    #[staticmethod]
    fn block<'py>(rows: &Bound<'py, PyAny>) -> Object<'py> {
        let blocks = listed(rows, |row| listed(&row, |block| value_of(&block)))?;
        computed(rows.py(), || Value::from_blocks(&blocks))
    }

    /// A numeric (max,+) matrix: each time t becomes γⁿδᵗ with so many tokens, and `-inf` becomes ε.
    ///
    /// >>> a = Matrix.from_times([[2, -math.inf], [3, 1]])
    /// >>> (a @ a).dates()
    /// array([[  4., -inf],
    ///        [  5.,   2.]])
    #[staticmethod]
    #[pyo3(signature = (times, *, tokens = 0))]
    fn from_times<'py>(times: &Bound<'py, PyAny>, tokens: i64) -> Object<'py> {
        let (rows, Exponent(tokens)) =
            (listed(&rows_of(times)?, |row| dates_of(&row, None))?, Exponent::of_whole(tokens)?);
        let scale = Term::shared_scale(rows.iter().map(|row| row.1))?;
        let terms = |(dates, own): (Vec<i64>, _)| {
            collected(dates.into_iter().map(|time| Term(Monomial::new(tokens, time), own)))
        };
        let rows = gathered(rows.into_iter().map(terms))?;
        let matrix =
            tabulated(times.py(), rows, |term| Ok(Series::from(term.in_ticks(scale)?).into()))?;
        object(times.py(), matrix.timed(scale))
    }

    /// The date of one event in each entry, as a numeric (max,+) matrix. Without NumPy, it gives lists.
    #[pyo3(signature = (event = 0))]
    fn dates(this: This<'_>, event: i64) -> Object<'_> {
        let (py, value, (rows, columns)) =
            (this.py(), &this.as_super().0, shape_of(this.as_super()));
        check_length(rows.saturating_mul(columns))?;
        let mut dates = filled(NEG_INFINITY, rows * columns)?;
        compute(py, || {
            value.bare().plain()?.as_matrix()?.entries().try_for_each(|(row, column, entry)| {
                entry.date_of(event).map(|date| dates[row * columns + column] = date)
            })
        })?;
        let flat = dates_array(py, dates, value.scale().map_or(1, |scale| scale.ticks))?;
        match flat.cast::<PyList>() {
            Ok(list) => Vec::from_iter(
                (0..rows).map(|row| list.get_slice(row * columns, (row + 1) * columns)),
            )
            .into_bound_py_any(py),
            Err(_) => flat.call_method1("reshape", (rows, columns)),
        }
    }

    /// The number of rows, and of columns.
    #[getter]
    fn shape(this: This<'_>) -> Shape {
        shape_of(this.as_super())
    }

    /// The entries that are not ε, row by row, as (row, column, series).
    fn entries(this: This<'_>) -> PyResult<Bound<'_, PyList>> {
        let (py, matrix, list) = (this.py(), &this.as_super().0, PyList::empty(this.py()));
        for (row, column) in matrix.positions()? {
            py.check_signals()?;
            list.append((row, column, object(py, matrix.get(row, column)?)?))?;
        }
        Ok(list)
    }

    /// A matrix that can change without this one.
    fn copy(this: This<'_>) -> Object<'_> {
        let value = &this.as_super().0;
        computed(this.py(), || value.copy())
    }

    /// The transpose.
    #[getter(T)]
    fn transpose(this: This<'_>) -> Object<'_> {
        this.as_super().operate(this.py(), Operation::Transpose, this.as_super())
    }

    /// The least solution of `x == self @ x + b`. It is `self.star() @ b`, found without the star.
    ///
    /// >>> print(Matrix([["g1.d5"]]).solve(Matrix([["d4"]])))
    /// [0,0]=(g0.d4).[g1.d5]*
    fn solve<'py>(this: This<'py>, b: This<'py>) -> Object<'py> {
        this.as_super().operate(this.py(), Operation::Solve, b.as_super())
    }

    fn __matmul__<'py>(this: This<'py>, other: This<'py>) -> Object<'py> {
        this.as_super().operate(this.py(), Operation::Product, other.as_super())
    }

    fn __getitem__<'py>(this: This<'py>, key: &Bound<'py, PyAny>) -> Object<'py> {
        part(&this.as_super().0, key, object)
    }

    fn __setitem__(
        this: &Bound<'_, Self>,
        key: &Bound<'_, PyAny>,
        value: &Bound<'_, PyAny>,
    ) -> PyResult<()> {
        let shape = shape_of(&*this.as_super().try_borrow()?);
        let ((row, column), entry) = (position(key, shape)?, value_of(value)?);
        Ok(this.as_super().try_borrow_mut()?.0.set(row, column, entry)?)
    }

    #[classattr]
    const __hash__: Option<Py<PyAny>> = None;

    fn __reduce__<'py>(this: &Bound<'py, Self>) -> Object<'py> {
        let parts = (Self::shape(this.try_borrow()?), Self::entries(this.try_borrow()?)?);
        (this.get_type().getattr("from_entries")?, parts).into_bound_py_any(this.py())
    }

    fn _repr_html_<'py>(this: &Bound<'py, Self>) -> Object<'py> {
        this.py().import("dioid._display")?.call_method1("table", (this,))
    }
}
