//! The operations on values of any two kinds.

use std::borrow::Cow;

use super::Value;
use crate::calculator::item::Item;
use crate::calculator::numeric;
use crate::calculator::scale::Scale;
use crate::graph::NumericMatrix;
use crate::kernel::operation::Operation;
use crate::variant::VariantSeries;
use crate::{Result, Series};

/// Two operands, made of one kind.
enum Pair<'a> {
    Plain([&'a Item<Series>; 2]),
    Variant([Cow<'a, Item<VariantSeries>>; 2]),
    Timed([Cow<'a, Value>; 2], Scale),
    Numeric([Cow<'a, NumericMatrix>; 2]),
}

impl<'a> Pair<'a> {
    fn of(a: &'a Value, b: &'a Value) -> Result<Self> {
        Ok(match (a, b) {
            (Value::Plain(a), Value::Plain(b)) => Self::Plain([a, b]),
            (Value::Numeric(_), _) | (_, Value::Numeric(_)) => {
                Self::Numeric([a.numeric()?, b.numeric()?])
            }
            _ => match Value::shared_scale([a, b])? {
                Some(scale) => Self::Timed([a.in_ticks(scale)?, b.in_ticks(scale)?], scale),
                None => Self::Variant([a.variant()?, b.variant()?]),
            },
        })
    }
}

impl Value {
    pub fn operate(&self, operation: Operation, other: &Self) -> Result<Self> {
        let is_series = |value: &Self| !matches!(value, Self::Timed(..) | Self::Numeric(_));
        if !VariantSeries::has(operation) && is_series(self) && is_series(other) {
            return self.plain()?.operate(operation, &*other.plain()?).map(Self::Plain);
        }
        match Pair::of(self, other)? {
            Pair::Plain([a, b]) => a.operate(operation, b).map(Self::Plain),
            Pair::Variant([a, b]) => a.operate(operation, &b).map(Self::Variant),
            Pair::Timed([a, b], scale) => Ok(a.operate(operation, &b)?.timed(Some(scale))),
            Pair::Numeric([a, b]) => numeric::operate(&a, operation, &b).map(Self::Numeric),
        }
    }

    /// `c.solve(self, b)`, for a matrix.
    pub fn response(&self, b: &Self, c: &Self) -> Result<Self> {
        if let Some(scale) = Self::shared_scale([self, b, c])? {
            let [a, b, c] = [self.in_ticks(scale)?, b.in_ticks(scale)?, c.in_ticks(scale)?];
            return Ok(a.response(&b, &c)?.timed(Some(scale)));
        }
        match (Pair::of(self, b)?, c) {
            (Pair::Plain([a, b]), Self::Plain(c)) => a.response(b, c).map(Self::Plain),
            (Pair::Variant([a, b]), c) => a.response(&b, &*c.variant()?).map(Self::Variant),
            _ => c.operate(Operation::Product, &self.operate(Operation::Solve, b)?),
        }
    }

    pub fn power(&self, power: u64) -> Result<Self> {
        match self {
            Self::Plain(item) => item.power(power).map(Self::Plain),
            Self::Timed(ticks, scale) => Ok(ticks.power(power)?.timed(Some(*scale))),
            Self::Numeric(matrix) => matrix.power(power).map(Self::Numeric),
            _ => self.variant()?.power(power).map(Self::Variant),
        }
    }

    /// a ⊕ a² ⊕ …
    pub fn plus(&self) -> Result<Self> {
        match self {
            Self::Plain(item) => item.plus().map(Self::Plain),
            Self::Timed(ticks, scale) => Ok(ticks.plus()?.timed(Some(*scale))),
            Self::Numeric(matrix) => matrix.plus().map(Self::Numeric),
            _ => self.variant()?.plus().map(Self::Variant),
        }
    }

    pub fn equals(&self, other: &Self) -> Result<bool> {
        match Pair::of(self, other)? {
            Pair::Plain([a, b]) => a.equals(b),
            Pair::Variant([a, b]) => a.equals(&b),
            Pair::Timed([a, b], _) => a.equals(&b),
            Pair::Numeric([a, b]) => Ok(a == b),
        }
    }

    #[cfg(feature = "cli")]
    pub fn compare(&self, other: &Self) -> Result<Option<std::cmp::Ordering>> {
        match Pair::of(self, other)? {
            Pair::Plain([a, b]) => a.as_matrix()?.compare(&*b.as_matrix()?),
            Pair::Variant([a, b]) => a.as_matrix()?.compare(&*b.as_matrix()?),
            Pair::Timed([a, b], _) => a.compare(&b),
            Pair::Numeric([a, b]) => a.compare(&b),
        }
    }
}
