//! A scalar or a matrix of one type of entry. A scalar and a 1 × 1 matrix stand for each other.

use std::borrow::Cow;
use std::fmt::{self, Display, Write};

use crate::kernel::operation::Operation;
use crate::{Entry, Error, MatrixOf, Result};

pub const NOT_A_MATRIX: Error = Error::Conversion { expected: "matrix" };
pub const NOT_A_SERIES: Error = Error::Conversion { expected: "series" };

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

    pub fn scalar(&self) -> Result<&T> {
        match self {
            Self::Scalar(scalar) => Ok(scalar),
            Self::Matrix(matrix) if matrix.shape() == (1, 1) => matrix.get(0, 0),
            Self::Matrix(_) => Err(NOT_A_SERIES),
        }
    }

    pub fn into_scalar(self) -> Result<T> {
        match self {
            Self::Scalar(scalar) => Ok(scalar),
            matrix => matrix.scalar()?.copy(),
        }
    }

    pub fn as_matrix(&self) -> Result<Cow<'_, MatrixOf<T>>> {
        match self {
            Self::Scalar(scalar) => MatrixOf::from_rows([[scalar.copy()?]]).map(Cow::Owned),
            Self::Matrix(matrix) => Ok(Cow::Borrowed(matrix)),
        }
    }

    pub fn copy(&self) -> Result<Self> {
        match self {
            Self::Scalar(scalar) => scalar.copy().map(Self::Scalar),
            Self::Matrix(matrix) => matrix.copy().map(Self::Matrix),
        }
    }

    pub fn converted<U: Entry + TryFrom<T, Error = Error>>(&self) -> Result<Item<U>> {
        let convert = |entry: &T| entry.copy()?.try_into();
        match self {
            Self::Scalar(scalar) => convert(scalar).map(Item::Scalar),
            Self::Matrix(matrix) => matrix.map("conversion", convert).map(Item::Matrix),
        }
    }

    pub fn get(&self, row: usize, column: usize) -> Result<Self> {
        self.matrix()?.get(row, column)?.copy().map(Self::Scalar)
    }

    pub fn set(&mut self, row: usize, column: usize, entry: Self) -> Result<()> {
        match self {
            Self::Scalar(_) => Err(NOT_A_MATRIX),
            Self::Matrix(matrix) => matrix.set(row, column, entry.into_scalar()?),
        }
    }

    pub fn operate(&self, operation: Operation, other: &Self) -> Result<Self> {
        let matrix = match (self, other) {
            (Self::Scalar(a), Self::Scalar(b)) => return a.operate(operation, b).map(Self::Scalar),
            (Self::Scalar(a), Self::Matrix(b)) if operation == Operation::Product => {
                b.map("otimes", |entry| a.times(entry))
            }
            (Self::Matrix(a), Self::Scalar(b)) if operation == Operation::Product => {
                a.map("otimes", |entry| entry.times(b))
            }
            (a, b) => a.as_matrix()?.operate(operation, &*b.as_matrix()?),
        };
        matrix.map(Self::Matrix)
    }

    /// `c.solve(self, b)`.
    pub fn response(&self, b: &Self, c: &Self) -> Result<Self> {
        match c {
            Self::Scalar(_) => c.operate(Operation::Product, &self.operate(Operation::Solve, b)?),
            Self::Matrix(c) => {
                self.as_matrix()?.response(&*b.as_matrix()?, c, None).map(Self::Matrix)
            }
        }
    }

    /// By repeated squaring.
    pub fn power(&self, power: u64) -> Result<Self> {
        let mut result = match self {
            Self::Scalar(_) => Self::Scalar(T::one()),
            Self::Matrix(matrix) => {
                matrix.require(matrix.rows() == matrix.columns(), matrix, "power")?;
                Self::Matrix(MatrixOf::identity(matrix.rows())?)
            }
        };
        for bit in (0..u64::BITS - power.leading_zeros()).rev() {
            result = result.operate(Operation::Product, &result)?;
            if power >> bit & 1 == 1 {
                result = result.operate(Operation::Product, self)?;
            }
        }
        Ok(result)
    }

    pub fn plus(&self) -> Result<Self> {
        match self {
            Self::Scalar(a) => a.times(&a.operate(Operation::Star, a)?).map(Self::Scalar),
            Self::Matrix(matrix) => matrix.plus().map(Self::Matrix),
        }
    }

    pub fn equals(&self, other: &Self) -> Result<bool> {
        Ok(self.as_matrix()? == other.as_matrix()?)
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

impl<T: Entry> Display for Item<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Scalar(scalar) => Display::fmt(scalar, f),
            Self::Matrix(matrix) => Display::fmt(matrix, f),
        }
    }
}
