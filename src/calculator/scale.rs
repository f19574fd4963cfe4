//! Series in a model's own time.
//!
//! The algebra has whole exponents, so it counts in *ticks*. Multiplying all times by one number commutes with every
//! operation. So values in different ticks are brought to a common one, and the tick shows only when they print.

use std::fmt::{self, Write};

use super::item::Item;
use crate::base::fault::Outcome;
use crate::graph::fraction::lcm;
use crate::graph::model::unit::Unit;
use crate::graph::{EventGraph, Fraction};
use crate::text::tokens::{NOT_WHOLE, is_in_word};
use crate::variant::{Kind, VariantSeries};
use crate::{Entry, Error, Result, Series};

/// What δ¹ stands for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Scale {
    /// So many ticks make the unit.
    pub ticks: i128,
    /// Such as minutes. A value that has none takes that of any other.
    pub unit: Option<Unit>,
}

impl Scale {
    pub const WHOLE: Self = Self { ticks: 1, unit: None };

    pub fn of(graph: &EventGraph) -> Self {
        Self { ticks: graph.time_unit().denominator(), unit: graph.unit }
    }

    /// Its tick, as a number of another unit.
    fn tick_in(self, unit: Option<Unit>) -> Outcome<Fraction> {
        let seconds = self.unit.zip(unit).map(|(own, other)| (own.seconds, other.seconds));
        let (own, other) = seconds.unwrap_or((1, 1));
        Fraction::reduced(1, self.ticks).scaled(own.into(), other.into())
    }

    /// A tick that suits both, in the unit of the first that has one.
    pub fn shared_with(self, other: Self) -> Outcome<Self> {
        let unit = self.unit.or(other.unit);
        Ok(Self { ticks: lcm(self.ticks, other.tick_in(unit)?.denominator())?, unit })
    }

    /// Likewise for any number of them.
    pub fn shared(mut scales: impl Iterator<Item = Self>) -> Outcome<Option<Self>> {
        scales.next().map(|first| scales.try_fold(first, Self::shared_with)).transpose()
    }

    /// How many ticks of the other make one of its own.
    pub fn factor_to(self, other: Self) -> Outcome<Fraction> {
        self.tick_in(other.unit)?.scaled(other.ticks, 1)
    }

    /// Writes a text that was printed in ticks, with each δ exponent as a number of the unit.
    pub fn write(self, mut text: &str, out: &mut impl Write) -> fmt::Result {
        while let Some(at) = text.find('d') {
            let (before, rest) = text.split_at(at + 1);
            let end = rest.find(|c: char| !is_in_word(c) && c != '-').unwrap_or(rest.len());
            out.write_str(before)?;
            match rest[..end].parse().ok().filter(|_| !before[..at].ends_with(is_in_word)) {
                Some(ticks) => write!(out, "{:#}", Fraction::reduced(ticks, self.ticks))?,
                None => out.write_str(&rest[..end])?,
            }
            text = &rest[end..];
        }
        out.write_str(text)
    }
}

/// An entry whose times can be multiplied by a positive number.
pub trait Stretch: Entry {
    fn stretch(&self, factor: Fraction) -> Result<Self>;
}

impl Stretch for Series {
    fn stretch(&self, factor: Fraction) -> Result<Self> {
        let stretched = self.stretched((factor.numerator(), factor.denominator()));
        stretched.map_err(|fault| fault.during("time unit"))?.ok_or_else(|| Error::model(NOT_WHOLE))
    }
}

impl Stretch for VariantSeries {
    fn stretch(&self, factor: Fraction) -> Result<Self> {
        match self.kind() {
            Some(Kind::Time) => Err(date_dependent()),
            _ => self.retimed(|series| series.stretch(factor)),
        }
    }
}

/// Its operators have a value for each tick, so they cannot change to another.
pub fn date_dependent() -> Error {
    Error::model(
        "a series whose times depend on the date cannot go with one that counts in another unit",
    )
    .advising("write all times as whole numbers of one unit")
}

impl Item<VariantSeries> {
    pub fn depends_on_date(&self) -> bool {
        let depends = |series: &VariantSeries| series.kind() == Some(Kind::Time);
        match self {
            Self::Scalar(series) => depends(series),
            Self::Matrix(matrix) => matrix.entries().any(|(.., entry)| depends(entry)),
        }
    }
}

impl<T: Stretch> Item<T> {
    pub fn stretch(&self, factor: Fraction) -> Result<Self> {
        match self {
            Self::Scalar(scalar) => scalar.stretch(factor).map(Self::Scalar),
            Self::Matrix(matrix) => {
                matrix.map("time unit", |entry| entry.stretch(factor)).map(Self::Matrix)
            }
        }
    }
}
