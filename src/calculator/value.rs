//! What an expression can be worth. An ordinary operand becomes variant when it meets a variant one.

use std::borrow::Cow;
use std::fmt::{self, Display, Write};

use super::item::{Item, NOT_A_MATRIX, NOT_A_SERIES};
use crate::kernel::operation::Operation;
use crate::text::latex::{Notation, latex_of};
use crate::text::output::text_of;
use crate::variant::VariantSeries;
use crate::variant::outline::Outline;
use crate::{Matrix, MatrixOf, Result, Series};

#[derive(Clone)]
pub enum Value {
    Plain(Item<Series>),
    Variant(Item<VariantSeries>),
    /// A variant series that prints in the form that was asked for.
    Formed(VariantSeries, Outline),
    /// An answer that is only printed.
    Text(String),
}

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

impl From<MatrixOf<VariantSeries>> for Value {
    fn from(matrix: MatrixOf<VariantSeries>) -> Self {
        Self::Variant(Item::Matrix(matrix))
    }
}

impl Value {
    /// Passed as the second operand to an operation that has only one.
    pub const UNUSED: Self = Self::Plain(Item::Scalar(Series::epsilon()));

    pub fn plain(&self) -> Result<Cow<'_, Item<Series>>> {
        match self {
            Self::Plain(item) => Ok(Cow::Borrowed(item)),
            _ => self.variant()?.converted().map(Cow::Owned),
        }
    }

    pub fn variant(&self) -> Result<Cow<'_, Item<VariantSeries>>> {
        match self {
            Self::Plain(item) => item.converted().map(Cow::Owned),
            Self::Variant(item) => Ok(Cow::Borrowed(item)),
            Self::Formed(series, _) => Ok(Cow::Owned(Item::Scalar(series.clone()))),
            Self::Text(_) => Err(NOT_A_SERIES),
        }
    }

    pub fn into_series(self) -> Result<Series> {
        match self {
            Self::Plain(item) => item.into_scalar(),
            _ => self.variant_series()?.try_into(),
        }
    }

    pub fn variant_series(&self) -> Result<VariantSeries> {
        self.variant()?.scalar().cloned()
    }

    /// A clone that can report a lack of memory.
    pub fn copy(&self) -> Result<Self> {
        Ok(match self {
            Self::Plain(item) => Self::Plain(item.copy()?),
            Self::Variant(item) => Self::Variant(item.copy()?),
            Self::Formed(series, form) => {
                Self::Formed(series.clone(), series.outline(form.kind, form.side)?)
            }
            Self::Text(text) => Self::Text(text_of(text)?),
        })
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
            (Self::Variant(item), entry) => item.set(row, column, entry.variant()?.copy()?),
            (_, entry) => {
                let mut item = self.variant()?.into_owned();
                item.set(row, column, entry.variant()?.copy()?)?;
                *self = Self::Variant(item);
                Ok(())
            }
        }
    }

    pub fn operate(&self, operation: Operation, other: &Self) -> Result<Self> {
        let are_plain = matches!((self, other), (Self::Plain(_), Self::Plain(_)));
        if are_plain || !VariantSeries::has(operation) {
            self.plain()?.operate(operation, &*other.plain()?).map(Self::Plain)
        } else {
            self.variant()?.operate(operation, &*other.variant()?).map(Self::Variant)
        }
    }

    /// `c.solve(self, b)`, for a matrix.
    pub fn response(&self, b: &Self, c: &Self) -> Result<Self> {
        match (self, b) {
            (Self::Plain(a), Self::Plain(b)) => match c {
                Self::Plain(c) => a.response(b, c).map(Self::Plain),
                _ => c.operate(Operation::Product, &Self::Plain(a.operate(Operation::Solve, b)?)),
            },
            _ => self.variant()?.response(&*b.variant()?, &*c.variant()?).map(Self::Variant),
        }
    }

    pub fn power(&self, power: u64) -> Result<Self> {
        match self {
            Self::Plain(item) => item.power(power).map(Self::Plain),
            _ => self.variant()?.power(power).map(Self::Variant),
        }
    }

    pub fn latex(&self, notation: Notation) -> Result<String> {
        match self {
            Self::Plain(Item::Matrix(matrix)) => matrix.to_latex(notation),
            Self::Variant(Item::Matrix(matrix)) => matrix.to_latex(notation),
            Self::Text(_) => Err(NOT_A_SERIES),
            series => latex_of(series, notation),
        }
    }

    pub fn equals(&self, other: &Self) -> Result<bool> {
        match (self, other) {
            (Self::Plain(a), Self::Plain(b)) => a.equals(b),
            (a, b) => a.variant()?.equals(&*b.variant()?),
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
