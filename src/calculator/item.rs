//! A scalar or a matrix of one type of entry. A scalar and a 1 × 1 matrix stand for each other.

use std::fmt::{self, Display, Write};

use crate::{Entry, Error, MatrixOf, Result};

pub const NOT_A_MATRIX: Error = Error::Conversion { expected: "matrix" };

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Binary {
    Sum,
    Meet,
    Product,
    LeftResidual,
    RightResidual,
    Solve,
}

#[derive(Clone, Copy)]
pub enum Unary {
    Star,
    CausalPart,
    Transpose,
}

#[derive(Clone)]
pub enum Item<T> {
    Scalar(T),
    Matrix(MatrixOf<T>),
}

impl<T: Entry> Item<T> {
    pub fn shape(&self) -> Option<(usize, usize)> {
        self.matrix().ok().map(MatrixOf::shape)
    }

    pub fn is_epsilon(&self) -> bool {
        match self {
            Self::Scalar(scalar) => scalar.is_zero(),
            Self::Matrix(matrix) => matrix.entries().next().is_none(),
        }
    }

    fn matrix(&self) -> Result<&MatrixOf<T>> {
        match self {
            Self::Scalar(_) => Err(NOT_A_MATRIX),
            Self::Matrix(matrix) => Ok(matrix),
        }
    }

    pub fn into_scalar(self) -> Result<T> {
        match self {
            Self::Scalar(scalar) => Ok(scalar),
            Self::Matrix(matrix) if matrix.shape() == (1, 1) => matrix.get(0, 0).cloned(),
            Self::Matrix(_) => Err(Error::Conversion { expected: "series" }),
        }
    }

    pub fn into_matrix(self) -> Result<MatrixOf<T>> {
        match self {
            Self::Scalar(scalar) => MatrixOf::from_rows([[scalar]]),
            Self::Matrix(matrix) => Ok(matrix),
        }
    }

    pub fn converted<U: Entry + TryFrom<T, Error = Error>>(self) -> Result<Item<U>> {
        match self {
            Self::Scalar(scalar) => scalar.try_into().map(Item::Scalar),
            Self::Matrix(matrix) => {
                matrix.map("conversion", |entry| entry.clone().try_into()).map(Item::Matrix)
            }
        }
    }

    pub fn get(&self, row: usize, column: usize) -> Result<Self> {
        self.matrix()?.get(row, column).cloned().map(Self::Scalar)
    }

    pub fn set(&mut self, row: usize, column: usize, entry: Self) -> Result<()> {
        match self {
            Self::Scalar(_) => Err(NOT_A_MATRIX),
            Self::Matrix(matrix) => matrix.set(row, column, entry.into_scalar()?),
        }
    }

    pub fn unary(self, operation: Unary) -> Result<Self> {
        match (operation, self) {
            (Unary::Star, Self::Scalar(a)) => a.closure().map(Self::Scalar),
            (Unary::CausalPart, Self::Scalar(a)) => a.causal().map(Self::Scalar),
            (Unary::Transpose, scalar @ Self::Scalar(_)) => Ok(scalar),
            (Unary::Star, Self::Matrix(a)) => a.star().map(Self::Matrix),
            (Unary::CausalPart, Self::Matrix(a)) => a.causal_part().map(Self::Matrix),
            (Unary::Transpose, Self::Matrix(a)) => a.transpose().map(Self::Matrix),
        }
    }

    pub fn binary(self, operation: Binary, other: Self) -> Result<Self> {
        let matrix = match (self, other) {
            (Self::Scalar(a), Self::Scalar(b)) => {
                return on_scalars(operation, &a, &b).map(Self::Scalar);
            }
            (Self::Scalar(a), Self::Matrix(b)) if operation == Binary::Product => {
                b.map("otimes", |entry| a.times(entry))
            }
            (Self::Matrix(a), Self::Scalar(b)) if operation == Binary::Product => {
                a.map("otimes", |entry| entry.times(&b))
            }
            (a, b) => on_matrices(operation, &a.into_matrix()?, &b.into_matrix()?),
        };
        matrix.map(Self::Matrix)
    }

    pub fn equals(self, other: Self) -> Result<bool> {
        Ok(self.into_matrix()? == other.into_matrix()?)
    }

    /// As ETVO does it: `name=value`, or a line for each entry that is not ε.
    pub fn echo(&self, name: &str, out: &mut impl Write) -> fmt::Result {
        match self {
            Self::Scalar(scalar) => writeln!(out, "{name}={scalar}"),
            Self::Matrix(matrix) => matrix
                .entries()
                .try_for_each(|(i, j, entry)| writeln!(out, "{name}({i},{j})={entry}")),
        }
    }
}

fn on_scalars<T: Entry>(operation: Binary, a: &T, b: &T) -> Result<T> {
    match operation {
        Binary::Sum => a.plus(b),
        Binary::Meet => a.meet(b),
        Binary::Product => a.times(b),
        Binary::LeftResidual => a.under(b),
        Binary::RightResidual => a.over(b),
        Binary::Solve => a.closure()?.times(b),
    }
}

fn on_matrices<T: Entry>(
    operation: Binary,
    a: &MatrixOf<T>,
    b: &MatrixOf<T>,
) -> Result<MatrixOf<T>> {
    match operation {
        Binary::Sum => a.oplus(b),
        Binary::Meet => a.inf(b),
        Binary::Product => a.otimes(b),
        Binary::LeftResidual => a.left_residual(b),
        Binary::RightResidual => a.right_residual(b),
        Binary::Solve => a.solve(b),
    }
}

impl<T: Entry> Display for Item<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Scalar(scalar) => Display::fmt(scalar, f),
            Self::Matrix(matrix) => Display::fmt(matrix, f),
        }
    }
}
