//! What an expression can be worth. An ordinary operand becomes variant when it meets a variant one.

use std::fmt::{self, Display, Write};

use super::item::{Item, NOT_A_MATRIX};
use crate::kernel::operation::Operation;
use crate::variant::{Form, VariantSeries};
use crate::{Error, Matrix, Result, Series};

#[derive(Clone)]
pub enum Value {
    Plain(Item<Series>),
    Variant(Item<VariantSeries>),
    /// A variant series that prints in the form that was asked for.
    Formed(VariantSeries, Form),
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

impl From<VariantSeries> for Value {
    fn from(series: VariantSeries) -> Self {
        Self::Variant(Item::Scalar(series))
    }
}

impl Value {
    /// What stands for the second operand of a function that has one.
    pub const UNUSED: Self = Self::Plain(Item::Scalar(Series::epsilon()));

    pub fn into_plain(self) -> Result<Item<Series>> {
        match self {
            Self::Plain(item) => Ok(item),
            _ => self.into_variant()?.converted(),
        }
    }

    pub fn into_variant(self) -> Result<Item<VariantSeries>> {
        match self {
            Self::Plain(item) => item.converted(),
            Self::Variant(item) => Ok(item),
            Self::Formed(series, _) => Ok(Item::Scalar(series)),
            Self::Text(_) => Err(NOT_A_SERIES),
        }
    }

    pub fn into_series(self) -> Result<Series> {
        self.into_plain()?.into_scalar()
    }

    pub fn into_variant_series(self) -> Result<VariantSeries> {
        self.into_variant()?.into_scalar()
    }

    pub fn shape(&self) -> Option<(usize, usize)> {
        match self {
            Self::Plain(item) => item.shape(),
            Self::Variant(item) => item.shape(),
            _ => None,
        }
    }

    pub fn is_epsilon(&self) -> bool {
        match self {
            Self::Plain(item) => item.is_epsilon(),
            Self::Variant(item) => item.is_epsilon(),
            _ => false,
        }
    }

    pub fn get(&self, row: usize, column: usize) -> Result<Self> {
        match self {
            Self::Plain(item) => item.get(row, column).map(Self::Plain),
            Self::Variant(item) => item.get(row, column).map(Self::Variant),
            _ => Err(NOT_A_MATRIX),
        }
    }

    pub fn set(&mut self, row: usize, column: usize, entry: Self) -> Result<()> {
        match (&mut *self, entry) {
            (Self::Plain(item), Self::Plain(entry)) => item.set(row, column, entry),
            (Self::Variant(item), entry) => item.set(row, column, entry.into_variant()?),
            (_, entry) => {
                let mut item = self.clone().into_variant()?;
                item.set(row, column, entry.into_variant()?)?;
                *self = Self::Variant(item);
                Ok(())
            }
        }
    }

    pub fn operate(self, operation: Operation, other: Self) -> Result<Self> {
        let are_plain = matches!((&self, &other), (Self::Plain(_), Self::Plain(_)));
        if are_plain || VariantSeries::method(operation).is_none() {
            self.into_plain()?.operate(operation, other.into_plain()?).map(Self::Plain)
        } else {
            self.into_variant()?.operate(operation, other.into_variant()?).map(Self::Variant)
        }
    }

    pub fn equals(self, other: Self) -> Result<bool> {
        match (self, other) {
            (Self::Plain(a), Self::Plain(b)) => a.equals(b),
            (a, b) => a.into_variant()?.equals(b.into_variant()?),
        }
    }

    pub fn echo(&self, name: &str, out: &mut impl Write) -> fmt::Result {
        match self {
            Self::Plain(item) => item.echo(name, out),
            Self::Variant(item) => item.echo(name, out),
            _ => writeln!(out, "{name}={self}"),
        }
    }
}

impl Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Plain(item) => item.fmt(f),
            Self::Variant(item) => item.fmt(f),
            Self::Formed(_, form) => form.fmt(f),
            Self::Text(text) => text.fmt(f),
        }
    }
}
