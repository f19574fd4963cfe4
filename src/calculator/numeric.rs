//! Numeric matrices in the calculator. A number is a 1 × 1 matrix.

use super::item::Item;
use crate::base::memory::gathered;
use crate::graph::{Number, NumericMatrix};
use crate::kernel::operation::Operation;
use crate::text::latex::{Notation, latex_of, pmatrix};
use crate::{Error, Result, Series};

pub fn single(number: impl Into<Number>) -> Result<NumericMatrix> {
    NumericMatrix::from_rows([[number]])
}

pub fn as_number(matrix: &NumericMatrix) -> Option<Number> {
    matrix.get(0, 0).ok().filter(|_| matrix.shape() == (1, 1))
}

pub fn mixture() -> Error {
    Error::model("a number alone is no term of a series, and a series is no number").advising(
        "beside series, write d3 for a time of 3; in a numeric matrix, write only numbers, eps, e and T",
    )
}

/// ε, e and ⊤ are numbers as well as series.
pub fn from_constants(item: &Item<Series>) -> Result<NumericMatrix> {
    let matrix = item.as_matrix()?;
    let entries = gathered(matrix.entries().map(|(row, column, entry)| match entry {
        _ if *entry == Series::e() => Ok((row, column, Number::from(0))),
        _ if *entry == Series::top() => Ok((row, column, Number::Top)),
        _ => Err(mixture()),
    }))?;
    NumericMatrix::from_entries(matrix.shape(), entries)
}

pub fn operate(
    a: &NumericMatrix,
    operation: Operation,
    b: &NumericMatrix,
) -> Result<NumericMatrix> {
    match operation {
        Operation::Sum => a.oplus(b),
        Operation::Meet => a.inf(b),
        Operation::Product => match (as_number(a), as_number(b)) {
            (Some(number), _) => b.shifted(number),
            (_, Some(number)) => a.shifted(number),
            _ => a.otimes(b),
        },
        Operation::LeftResidual | Operation::RightResidual => match (as_number(b), operation) {
            (Some(Number::Finite(time)), _) => a.shifted(-time),
            (_, Operation::LeftResidual) => a.left_residual(b),
            _ => a.right_residual(b),
        },
        Operation::Star => a.star(),
        Operation::Solve => a.solve(b),
        Operation::Transpose => a.transpose(),
        _ => Err(Error::model(format_args!("{} takes series, and not numbers", operation.name()))),
    }
}

pub fn latex(matrix: &NumericMatrix) -> Result<String> {
    let entry = |row, column| latex_of(&matrix.get(row, column)?, Notation::GammaDelta);
    if matrix.shape() == (1, 1) { entry(0, 0) } else { pmatrix(matrix.shape(), entry) }
}

pub fn count_in(matrix: &NumericMatrix) -> Result<usize> {
    let count = match as_number(matrix) {
        Some(Number::Finite(count)) if count.denominator() == 1 => {
            count.numerator().try_into().ok()
        }
        _ => None,
    };
    count.ok_or_else(|| Error::model("a count must be a whole number, and at least 0"))
}

pub fn column(numbers: Vec<Number>) -> Result<NumericMatrix> {
    NumericMatrix::from_entries(
        (numbers.len(), 1),
        (0..).zip(numbers).map(|(row, each)| (row, 0, each)),
    )
}

/// The entries of a column or of a row.
pub fn vector(matrix: &NumericMatrix) -> Result<Vec<Number>> {
    match matrix.shape() {
        (rows, 1) => gathered((0..rows).map(|row| matrix.get(row, 0))),
        (1, columns) => gathered((0..columns).map(|column| matrix.get(0, column))),
        (rows, columns) => Err(Error::model(format_args!(
            "a vector is needed here, and not a {rows}x{columns} matrix"
        ))),
    }
}

/// A column for each vector.
pub fn orbit(a: &NumericMatrix, start: &NumericMatrix, count: usize) -> Result<NumericMatrix> {
    let orbit = a.orbit(&vector(start)?, count)?;
    let entries = orbit.iter().enumerate().flat_map(|(step, state)| {
        state.iter().enumerate().map(move |(row, &number)| (row, step, number))
    });
    NumericMatrix::from_entries((a.rows(), count), entries)
}

/// The matrix with only its critical entries.
pub fn critical_graph(a: &NumericMatrix) -> Result<NumericMatrix> {
    let arcs = a.eigen()?.critical_graph.into_iter();
    let entries = gathered(arcs.map(|(from, to)| a.get(to, from).map(|entry| (to, from, entry))))?;
    NumericMatrix::from_entries(a.shape(), entries)
}
