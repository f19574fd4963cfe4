//! Numeric (max,+) matrices. Each question takes one, or anything that `NumericMatrix` does.

pub mod convert;
mod matrix;

use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;
use pyo3::types::PyList;

use self::convert::{Given, Shown, list_of, rows_of};
use self::matrix::applied;
use super::call::compute;
use super::classes::Object;
use super::errors::exception;
use super::numbers::{Count, Exact, check_length};
use crate::Result;
use crate::calculator::numeric::vector;
use crate::graph::NumericMatrix;

fn asked<T>(
    a: &Bound<'_, PyAny>,
    ask: impl FnOnce(&NumericMatrix) -> Result<T> + Send,
) -> PyResult<T> {
    let given = Given::of(a)?;
    let matrix = given.matrix()?;
    compute(a.py(), || ask(&matrix))
}

/// The greatest mean of a circuit of a (max,+) matrix, or `-inf` if it has none.
///
/// >>> eigenvalue([[1, 5], [2, -math.inf]])
/// Fraction(7, 2)
#[pyfunction]
pub fn eigenvalue(a: &Bound<'_, PyAny>) -> PyResult<Shown> {
    asked(a, NumericMatrix::eigenvalue).map(Shown)
}

/// The value, the vectors, the critical graph, and the period of each of its components.
#[pyfunction]
pub fn eigen<'py>(a: &Bound<'py, PyAny>) -> Object<'py> {
    let (vectors, eigen) =
        asked(a, |a| a.eigen().and_then(|eigen| Ok((eigen.vectors.transpose()?, eigen))))?;
    if check_length(vectors.rows().saturating_mul(vectors.columns())).is_err() {
        let (count, size) = vectors.shape();
        let cause = format!(
            "the {count} eigenvectors of {size} entries each are too many to list; eigenvalue gives the value alone"
        );
        return Err(exception("LimitError", cause));
    }
    (Shown(eigen.value), rows_of(a.py(), &vectors, Shown)?, eigen.critical_graph, eigen.periods)
        .into_bound_py_any(a.py())
}

#[pyfunction]
pub fn least_circuit(a: &Bound<'_, PyAny>) -> PyResult<Option<(Exact, Vec<usize>)>> {
    Ok(asked(a, NumericMatrix::least_circuit)?.map(|(mean, nodes)| (Exact(mean), nodes)))
}

/// The cycle-time vector: for each node, the limit of x(k) / k, or `-inf` if no circuit leads to it.
///
/// >>> cycle_times([[2, None], [0, 5]])
/// [2, 5]
#[pyfunction]
pub fn cycle_times<'py>(a: &Bound<'py, PyAny>) -> PyResult<Bound<'py, PyList>> {
    list_of(a.py(), asked(a, NumericMatrix::cycle_times)?)
}

/// The least k from which A^(k+c) is A^k plus c times the eigenvalue, where c is the cyclicity.
///
/// It raises ModelError if two components of a reducible matrix have different means.
///
/// >>> coupling_time([[0, -3], [-3, -1]])
/// 6
#[pyfunction]
pub fn coupling_time(a: &Bound<'_, PyAny>) -> PyResult<u64> {
    asked(a, NumericMatrix::coupling_time)
}

/// The n vectors x(0), x(1), … of x(k+1) = A x(k). Unlike the dates of a graph, they may go back.
///
/// >>> orbit([[None, 5], [-3, None]], [0, 0], 4)
/// [[0, 0], [5, -3], [2, 2], [7, -1]]
#[pyfunction]
pub fn orbit<'py>(
    a: &Bound<'py, PyAny>,
    x0: &Bound<'py, PyAny>,
    n: Count,
) -> PyResult<Bound<'py, PyList>> {
    let (py, start) = (a.py(), vector(&*Given::or_vector(x0)?.0.matrix()?)?);
    let all = PyList::empty(py);
    for state in asked(a, |a| a.orbit(&start, n.0))? {
        py.check_signals()?;
        all.append(list_of(py, state)?)?;
    }
    Ok(all)
}

/// The greatest x with A x ⪯ b, for a vector or a matrix b. If A x = b has a solution, this is one.
///
/// >>> greatest_solution([[1, 5], [2, 0]], [9, 6])
/// [4, 4]
#[pyfunction]
pub fn greatest_solution<'py>(a: &Bound<'py, PyAny>, b: &Bound<'py, PyAny>) -> Object<'py> {
    applied(a, b, |a, b| b.left_residual(a))
}
