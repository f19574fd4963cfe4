//! The dioid of periodic functions, on the tables of `int`s that ETVO's operators hold.
//!
//! A series would give the same results, but it costs a series for each value of the period, where
//! a table costs a division. The tests hold the two to each other.

use std::cmp::Ordering;

use super::ffi::{TermData, TermView};
use super::ints::to_int;
use super::values::repetitions;
use crate::Error;
use crate::base::word::{Integer, Word};
use crate::ffi::bridge::operation_code::unsupported;
use crate::ffi::status::{Attempt, out_of_memory};
use crate::kernel::operation::Operation;
use crate::variant::Kind;
use crate::variant::periodic::check_table;

/// A non-decreasing function with f(k + span) = f(k) + rise.
struct Function<F> {
    span: i64,
    rise: i64,
    at: F,
}

impl<F: Fn(i64) -> i64> Function<F> {
    /// This function after `inner`. Both periods are below 2³¹, and so is `inner` in its first.
    fn after(self, inner: Function<impl Fn(i64) -> i64>) -> Function<impl Fn(i64) -> i64> {
        let common = self.span.gcd(inner.rise);
        Function {
            span: inner.span * (self.span / common),
            rise: self.rise * (inner.rise / common),
            at: move |k| (self.at)((inner.at)(k)),
        }
    }

    /// One shortest period.
    fn tabulated(self, exponent: i64) -> Attempt<TermData> {
        check_table(self.span).map_err(|fault| fault.during("operator"))?;
        let mut values = Vec::new();
        values.try_reserve_exact(self.span.to_count()).map_err(out_of_memory)?;
        for k in 0..self.span {
            values.push(to_int((self.at)(k))?);
        }
        let parts = repetitions(&values, self.rise);
        values.truncate(values.len() / parts.to_count());
        Ok(TermData { values, rise: to_int(self.rise / parts)?, exponent: to_int(exponent)? })
    }
}

impl TermView<'_> {
    pub fn is_finite(self) -> bool {
        self.exponent != i32::MAX && self.values[0] != i32::MAX
    }

    fn span(self) -> i64 {
        self.values.len() as i64
    }

    /// Far outside the range of an `int` it saturates, which no table then accepts.
    pub fn at(self, k: i64) -> i64 {
        if let Some(&value) = usize::try_from(k).ok().and_then(|k| self.values.get(k)) {
            return value.into();
        }
        let laps = k.div_euclid(self.span());
        let first = self.values[(k - laps * self.span()) as usize];
        laps.saturating_mul(self.rise.into()).saturating_add(first.into())
    }

    /// The least k with f(k) ≥ value.
    fn first_reaching(self, value: i64) -> i64 {
        let (last, rise) = (i64::from(self.values[self.values.len() - 1]), i64::from(self.rise));
        let laps = (value - last).ceil_div(rise);
        let within = self.values.partition_point(|&each| i64::from(each) < value - laps * rise);
        laps.saturating_mul(self.span()).saturating_add(within as i64)
    }

    fn function(self) -> Function<impl Fn(i64) -> i64> {
        Function { span: self.span(), rise: self.rise.into(), at: move |k| self.at(k) }
    }

    /// y ↦ the least k with f(k) ≥ y, or else the greatest k with f(k) ≤ y.
    fn inverse(self, least: bool) -> Function<impl Fn(i64) -> i64> {
        let past = i64::from(!least);
        let at = move |y: i64| self.first_reaching(y + past).saturating_sub(past);
        Function { span: self.rise.into(), rise: self.span(), at }
    }

    fn has_slope_of(self, other: Self) -> bool {
        i64::from(self.rise) * other.span() == i64::from(other.rise) * self.span()
    }

    /// Whether f(k) ≤ g(k) for every k. Functions of different slopes are not comparable.
    ///
    /// Let d divide both spans and be the greatest to do so. Less the common slope, f and g repeat.
    /// By the Chinese remainder theorem, any two of their arguments that agree modulo d come
    /// together somewhere. So in each such class, f's highest point must not pass g's lowest. That
    /// takes one look at each table, however long the common period is.
    pub fn is_at_most(self, other: Self) -> bool {
        if !self.has_slope_of(other) || self.values.iter().zip(other.values).any(|(f, g)| f > g) {
            return false;
        }
        if self.span() == other.span() {
            return true;
        }
        let classes = self.span().gcd(other.span());
        let step = i64::from(self.rise) * classes / self.span();
        (0..classes.to_count()).all(|class| {
            let heights = |table: Self| {
                let members = table.values.iter().skip(class).step_by(classes.to_count());
                members.zip(0..).map(move |(&value, laps)| i64::from(value) - laps * step)
            };
            heights(self).max() <= heights(other).min()
        })
    }

    /// The order of the dioid on the functions alone.
    pub fn operator_precedes(self, kind: Kind, other: Self) -> bool {
        if kind == Kind::Time { self.is_at_most(other) } else { other.is_at_most(self) }
    }

    /// `Greater` if this exponent makes a term greater in the dioid than the other's.
    pub fn compare_exponents(self, kind: Kind, other: Self) -> Ordering {
        let order = self.exponent.cmp(&other.exponent);
        if kind == Kind::Event { order } else { order.reverse() }
    }

    /// The maximum or the minimum of the functions, with this term's exponent.
    fn bound(self, other: Self, maximum: bool, operation: &'static str) -> Attempt<TermData> {
        let exponent = self.exponent.into();
        if !self.has_slope_of(other) {
            let [left, right] = [self, other].map(|table| (table.rise.into(), table.span()));
            return Err(Error::Gain { operation, left, right }.into());
        }
        for (low, high) in [(self, other), (other, self)] {
            if low.is_at_most(high) {
                return if maximum { high } else { low }.function().tabulated(exponent);
            }
        }
        let laps = other.span() / self.span().gcd(other.span());
        let pick = if maximum { i64::max } else { i64::min };
        let at = |k| pick(self.at(k), other.at(k));
        Function { span: self.span() * laps, rise: i64::from(self.rise) * laps, at }
            .tabulated(exponent)
    }

    /// The operation on two finite terms. The sum is for terms of one exponent.
    ///
    /// An operator on counters is greater where its function is lower, and one on dates where it is
    /// higher. So a \ y takes each value of y back through a, to the least argument that reaches it
    /// for events and the greatest that does not pass it for dates. And y / a takes each argument
    /// back through a, the other way round, before y.
    pub fn apply(self, operation: Operation, kind: Kind, other: Self) -> Attempt<TermData> {
        let (mine, theirs) = (i64::from(self.exponent), i64::from(other.exponent));
        let on_events = kind == Kind::Event;
        match operation {
            Operation::Sum => self.bound(other, !on_events, "oplus"),
            Operation::Meet => {
                let exponent = if on_events { mine.min(theirs) } else { mine.max(theirs) };
                Self { exponent: to_int(exponent)?, ..self }.bound(other, on_events, "inf")
            }
            Operation::Product => self.function().after(other.function()).tabulated(mine + theirs),
            Operation::LeftResidual => {
                other.inverse(on_events).after(self.function()).tabulated(mine - theirs)
            }
            Operation::RightResidual => {
                self.function().after(other.inverse(!on_events)).tabulated(mine - theirs)
            }
            _ => Err(unsupported()),
        }
    }
}

impl TermData {
    pub fn view(&self) -> TermView<'_> {
        TermView { values: &self.values, rise: self.rise, exponent: self.exponent }
    }
}
