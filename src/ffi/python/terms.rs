//! Terms and dates from Python, whose times need not be whole.

use pyo3::prelude::*;
use pyo3::types::PyIterator;

use super::arrays::exponents;
use super::classes::Element;
use super::errors::exception;
use super::numbers::{Exponent, listed};
use super::numeric::convert::number_of;
use crate::base::memory::gathered;
use crate::base::word::Word;
use crate::calculator::scale::Scale;
use crate::graph::series::matrices::exponent;
use crate::graph::{Fraction, Number};
use crate::{Monomial, Result};

/// A monomial, and what its δ¹ stands for if that is not simply 1.
#[derive(Clone, Copy)]
pub struct Term(pub Monomial, pub Option<Scale>);

impl Term {
    #[inline]
    pub fn new(events: i64, time: &Bound<'_, PyAny>) -> PyResult<Self> {
        match time.extract::<Exponent>() {
            Ok(whole) => Ok(Self(Monomial::new(events, whole.0), None)),
            Err(error) => match time.extract::<f64>().ok().and_then(|_| number_of(time).ok()) {
                Some(Number::Finite(time)) => {
                    let scale = Scale { ticks: time.denominator(), unit: None };
                    let ticks = exponent(time.numerator()).map_err(|_| error)?;
                    Ok(Self(Monomial::new(events, ticks), Some(scale)))
                }
                _ => Err(error),
            },
        }
    }

    /// From a series of one term, or from a pair (events, time).
    pub fn of(given: &Bound<'_, PyAny>) -> PyResult<Self> {
        if let Ok(element) = given.extract::<PyRef<'_, Element>>() {
            return Ok(Self(element.in_ticks()?.0.clone().try_into()?, element.0.scale()));
        }
        match &listed(given, Ok)?[..] {
            [events, time] => Self::new(events.extract::<Exponent>()?.0, time),
            _ => Err(exception("ModelError", "a term is a pair (events, time)")),
        }
    }

    /// A tick that suits them all.
    pub fn shared_scale(scales: impl IntoIterator<Item = Option<Scale>>) -> Result<Option<Scale>> {
        Ok(Scale::shared(scales.into_iter().flatten())?)
    }

    pub fn in_ticks(self, scale: Option<Scale>) -> Result<Monomial> {
        let (Some(scale), time) = (scale, self.0.delta()) else { return Ok(self.0) };
        if !time.is_finite() {
            return Ok(self.0);
        }
        let factor = self.1.unwrap_or(Scale::WHOLE).factor_to(scale)?;
        Ok(Monomial::new(self.0.gamma(), exponent((factor * time)?.numerator())?))
    }

    /// Its time, as a number of its unit.
    pub fn time(self) -> Option<Fraction> {
        let time = Some(self.0.delta()).filter(|time| time.is_finite())?;
        Some(Fraction::reduced(time.into(), self.1.map_or(1, |scale| scale.ticks)))
    }
}

/// Dates, counted in a tick that suits them and this other scale.
pub fn dates_of(
    items: &Bound<'_, PyAny>,
    other: Option<Scale>,
) -> PyResult<(Vec<i64>, Option<Scale>)> {
    // An iterator can be read only once.
    let is_once = items.is_instance_of::<PyIterator>();
    if let Some(whole) = (other.is_none() && !is_once).then(|| exponents(items).ok()).flatten() {
        return Ok((whole, None));
    }
    let terms = listed(items, |date| Term::new(0, &date))?;
    let scale = Term::shared_scale([other].into_iter().chain(terms.iter().map(|term| term.1)))?;
    Ok((
        gathered(terms.into_iter().map(|term| term.in_ticks(scale).map(|term| term.delta())))?,
        scale,
    ))
}
