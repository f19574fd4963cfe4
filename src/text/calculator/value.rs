//! What an expression can be worth.

use std::fmt::{self, Display, Write};

use super::item::{Binary, Item, Unary};
use crate::{Error, Matrix, Result, Series};

#[derive(Clone)]
pub enum Value {
    Plain(Item<Series>),
    /// An answer that is only printed.
    Text(String),
}

const NOT_A_SERIES: Error = Error::Conversion { expected: "series" };

impl From<Series> for Value {
    fn from(series: Series) -> Self {
        Self::Plain(Item::Scalar(series))
    }
}

impl From<Matrix> for Value {
    fn from(matrix: Matrix) -> Self {
        Self::Plain(Item::Matrix(matrix))
    }
}

impl Value {
    pub fn into_plain(self) -> Result<Item<Series>> {
        match self {
            Self::Plain(item) => Ok(item),
            Self::Text(_) => Err(NOT_A_SERIES),
        }
    }

    pub fn into_series(self) -> Result<Series> {
        self.into_plain()?.into_scalar()
    }

    pub fn shape(&self) -> Option<(usize, usize)> {
        match self {
            Self::Plain(item) => item.shape(),
            Self::Text(_) => None,
        }
    }

    pub fn is_epsilon(&self) -> bool {
        matches!(self, Self::Plain(item) if item.is_epsilon())
    }

    pub fn get(&self, row: usize, column: usize) -> Result<Self> {
        match self {
            Self::Plain(item) => item.get(row, column).map(Self::Plain),
            Self::Text(_) => Err(NOT_A_SERIES),
        }
    }

    pub fn set(&mut self, row: usize, column: usize, entry: Self) -> Result<()> {
        match self {
            Self::Plain(item) => item.set(row, column, entry.into_plain()?),
            Self::Text(_) => Err(NOT_A_SERIES),
        }
    }

    pub fn unary(self, operation: Unary) -> Result<Self> {
        self.into_plain()?.unary(operation).map(Self::Plain)
    }

    pub fn binary(self, operation: Binary, other: Self) -> Result<Self> {
        self.into_plain()?.binary(operation, other.into_plain()?).map(Self::Plain)
    }

    pub fn equals(self, other: Self) -> Result<bool> {
        self.into_plain()?.equals(other.into_plain()?)
    }

    pub fn echo(&self, name: &str, out: &mut impl Write) -> fmt::Result {
        match self {
            Self::Plain(item) => item.echo(name, out),
            Self::Text(text) => writeln!(out, "{name}={text}"),
        }
    }
}

impl Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Plain(item) => item.fmt(f),
            Self::Text(text) => text.fmt(f),
        }
    }
}
