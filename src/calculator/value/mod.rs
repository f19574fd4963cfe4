//! What an expression can be worth. An ordinary operand becomes variant, timed or numeric when it meets such a one.

mod algebra;
mod parts;
mod print;

use std::borrow::Cow;

use super::item::{Item, NOT_A_SERIES};
use super::numeric;
use super::scale::{Scale, date_dependent};
use crate::graph::NumericMatrix;
use crate::text::output::text_of;
use crate::variant::VariantSeries;
use crate::variant::outline::Outline;
use crate::{Matrix, MatrixOf, Result, Series};

#[derive(Clone)]
pub enum Value {
    Plain(Item<Series>),
    Variant(Item<VariantSeries>),
    /// A plain or a variant value that knows what its δ¹ stands for. Beside it, that of any other is the unit.
    Timed(Box<Value>, Scale),
    Numeric(NumericMatrix),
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

impl From<NumericMatrix> for Value {
    fn from(matrix: NumericMatrix) -> Self {
        Self::Numeric(matrix)
    }
}

impl Value {
    /// Passed as the second operand to an operation that has only one.
    pub const UNUSED: Self = Self::Plain(Item::Scalar(Series::epsilon()));

    pub fn plain(&self) -> Result<Cow<'_, Item<Series>>> {
        match self {
            Self::Plain(item) => Ok(Cow::Borrowed(item)),
            Self::Timed(..) => self.in_ticks(Scale::WHOLE)?.plain()?.copy().map(Cow::Owned),
            _ => self.variant()?.converted().map(Cow::Owned),
        }
    }

    pub fn variant(&self) -> Result<Cow<'_, Item<VariantSeries>>> {
        match self {
            Self::Plain(item) => item.converted().map(Cow::Owned),
            Self::Variant(item) => Ok(Cow::Borrowed(item)),
            Self::Timed(..) => self.in_ticks(Scale::WHOLE)?.variant()?.copy().map(Cow::Owned),
            Self::Numeric(_) => Err(numeric::mixture()),
            Self::Formed(series, _) => Ok(Cow::Owned(Item::Scalar(series.clone()))),
            Self::Text(_) => Err(NOT_A_SERIES),
        }
    }

    pub fn numeric(&self) -> Result<Cow<'_, NumericMatrix>> {
        match self {
            Self::Numeric(matrix) => Ok(Cow::Borrowed(matrix)),
            Self::Plain(item) => numeric::from_constants(item).map(Cow::Owned),
            _ => Err(numeric::mixture()),
        }
    }

    pub fn into_series(self) -> Result<Series> {
        match self {
            Self::Plain(item) => item.into_scalar(),
            _ => self.plain()?.into_owned().into_scalar(),
        }
    }

    pub fn variant_series(&self) -> Result<VariantSeries> {
        self.variant()?.scalar().cloned()
    }

    /// The same exponents, with this meaning, if there is one.
    pub fn timed(self, scale: Option<Scale>) -> Self {
        match scale {
            Some(scale) => Self::Timed(Box::new(self), scale),
            None => self,
        }
    }

    pub fn scale(&self) -> Option<Scale> {
        if let Self::Timed(_, scale) = self { Some(*scale) } else { None }
    }

    /// A tick that suits them all, if any is timed.
    pub fn shared_scale<'a>(values: impl IntoIterator<Item = &'a Self>) -> Result<Option<Scale>> {
        Scale::shared(values.into_iter().filter_map(Self::scale))
            .map_err(|fault| fault.during("time unit"))
    }

    /// Its exponents, whatever they stand for.
    pub fn bare(&self) -> &Self {
        if let Self::Timed(ticks, _) = self { ticks } else { self }
    }

    /// Whether it holds no time-variant or weighted series, whatever its unit.
    #[cfg(feature = "cli")]
    pub fn is_ordinary(&self) -> bool {
        matches!(self.bare(), Self::Plain(_))
    }

    #[cfg(feature = "python")]
    pub fn into_bare(self) -> (Self, Option<Scale>) {
        if let Self::Timed(ticks, scale) = self { (*ticks, Some(scale)) } else { (self, None) }
    }

    /// The exponents that it has in this tick. It is an error if they are not whole.
    pub fn in_ticks(&self, scale: Scale) -> Result<Cow<'_, Self>> {
        let factor = self.scale().unwrap_or(Scale::WHOLE).factor_to(scale);
        Ok(match (self.bare(), factor.map_err(|fault| fault.during("time unit"))?) {
            (Self::Numeric(_), _) => return Err(numeric::mixture()),
            (Self::Variant(item), _) if scale.ticks != 1 && item.depends_on_date() => {
                return Err(date_dependent());
            }
            (bare, factor) if factor == 1.into() => Cow::Borrowed(bare),
            (Self::Plain(item), factor) => Cow::Owned(Self::Plain(item.stretch(factor)?)),
            (bare, factor) => Cow::Owned(Self::Variant(bare.variant()?.stretch(factor)?)),
        })
    }

    /// A clone that can report a lack of memory.
    pub fn copy(&self) -> Result<Self> {
        Ok(match self {
            Self::Plain(item) => Self::Plain(item.copy()?),
            Self::Variant(item) => Self::Variant(item.copy()?),
            Self::Timed(ticks, scale) => ticks.copy()?.timed(Some(*scale)),
            Self::Numeric(matrix) => Self::Numeric(matrix.copy()?),
            Self::Formed(series, form) => {
                Self::Formed(series.clone(), series.outline(form.kind, form.side)?)
            }
            Self::Text(text) => Self::Text(text_of(text)?),
        })
    }
}
