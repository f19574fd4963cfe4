//! The bridge's operations on variant series.

use super::ffi::{
    FormData, GainData, MatrixResult, MatrixView, Packed, StyleData, SummaryData, TermData,
    TermView,
};
use super::ints::{kind_of, to_int};
use crate::base::corner::Corner;
use crate::base::memory::gathered;
use crate::ffi::bridge::matrices::{handed_over, read};
use crate::ffi::bridge::operation_code::OperationCode;
use crate::ffi::bridge::terms::Term as Period;
use crate::ffi::bridge::text::value_of;
use crate::ffi::status::{Attempt, set};
use crate::kernel::curve::Curve;
use crate::matrix::dioid::Dioid;
use crate::text::output::written;
use crate::variant::{Kind, Side, Term, VariantSeries};
use crate::{Error, Monomial};

fn side_of(right: bool) -> Side {
    if right { Side::Right } else { Side::Left }
}

pub fn new_variant() -> Box<VariantSeries> {
    Box::default()
}

/// A function of dates may have any gain here, since `Fmaxp` allows it.
pub fn sum_of(kind: Kind, terms: &[TermView]) -> Attempt<VariantSeries> {
    let terms = gathered(terms.iter().map(TermView::read))?;
    let gain = terms.first().map_or((1, 1), |term| (term.operator.rise(), term.operator.span()));
    Ok(VariantSeries::sum_of(kind, &terms, gain)?)
}

pub fn sum_of_terms(time: bool, terms: &[TermView], result: &mut VariantSeries) -> u8 {
    set(result, || sum_of(kind_of(time), terms))
}

pub fn parse_variant(text: &[u8], time: bool, as_series: bool, result: &mut VariantSeries) -> u8 {
    set(result, || {
        let series = value_of(text)?.variant_series()?;
        series.require(kind_of(time))?;
        if !as_series && series.impulse_response().period().is_some() {
            return Err(Error::Conversion { expected: "polynomial" }.into());
        }
        Ok(series)
    })
}

pub fn from_series(a: &Packed, result: &mut VariantSeries) -> u8 {
    set(result, || Ok(a.to_series()?.try_into()?))
}

pub fn from_core(time: bool, core: &MatrixView, result: &mut VariantSeries) -> u8 {
    set(result, || Ok(VariantSeries::from_core(kind_of(time), &read(core)?)?))
}

pub fn summary(a: &VariantSeries, result: &mut SummaryData) -> u8 {
    set(result, || {
        let response = a.impulse_response();
        Ok(SummaryData {
            is_epsilon: a.is_epsilon(),
            is_e: a.kind().is_none() && response.0.curve() == Curve::monomial(&Corner::E),
            is_top: a.is_top(),
            is_periodic: response.period().is_some(),
        })
    })
}

impl GainData {
    /// Neither is above `LONGEST_PERIOD`, so both fit.
    fn new((rise, span): (i64, i64)) -> Self {
        Self { rise: rise as u32, span: span as u32 }
    }
}

pub fn gain_of(a: &VariantSeries, result: &mut GainData) -> u8 {
    set(result, || Ok(GainData::new(a.gain())))
}

pub fn longest_periods(a: &VariantSeries, time: bool, result: &mut GainData) -> u8 {
    set(result, || Ok(GainData::new(a.longest_periods(kind_of(time))?)))
}

pub fn from_parts(
    p: &VariantSeries,
    q: &VariantSeries,
    r: &Period,
    right: bool,
    result: &mut VariantSeries,
) -> u8 {
    set(result, || {
        let r = r.decode().map_err(|fault| fault.during("series"))?;
        Ok(VariantSeries::from_parts([p, q], r, side_of(right))?)
    })
}

pub fn transient_star(a: &VariantSeries, time: i32, result: &mut VariantSeries) -> u8 {
    set(result, || {
        let time = Period::decode_exponent(time.into()).map_err(|fault| fault.during("star"))?;
        Ok(a.transient_star(time)?)
    })
}

pub fn form_of(a: &VariantSeries, time: bool, right: bool, result: &mut FormData) -> u8 {
    set(result, || {
        let form = a.form(kind_of(time), side_of(right))?;
        let data = |terms: &[Term]| gathered(terms.iter().map(TermData::new));
        let period = form.period.unwrap_or(Monomial::E);
        let (gamma, delta) = (to_int(period.gamma())?, to_int(period.delta())?);
        Ok(FormData {
            transient: data(&form.transient)?,
            pattern: data(&form.pattern)?,
            gamma,
            delta,
        })
    })
}

pub fn terms_until(a: &VariantSeries, time: bool, last: i32, result: &mut VariantSeries) -> u8 {
    set(result, || Ok(a.terms_until(kind_of(time), last.into())?))
}

pub fn response(a: &VariantSeries, time: bool, k: i32, result: &mut Packed) -> u8 {
    set(result, || Packed::new(a.shifted_response(kind_of(time), k)?.0, "impulse_response"))
}

pub fn core_of(
    a: &VariantSeries,
    time: bool,
    ratio: u32,
    greatest: bool,
    result: &mut MatrixResult,
) -> u8 {
    let core = if greatest { VariantSeries::greatest_core } else { VariantSeries::least_core };
    set(result, || handed_over(core(a, kind_of(time), ratio.max(1).into())?))
}

pub fn text(
    a: &VariantSeries,
    style: StyleData,
    right: bool,
    as_series: bool,
    result: &mut String,
) -> u8 {
    set(result, || {
        if a.is_top() && as_series {
            return Ok("(T)".into());
        }
        if a.is_epsilon() || a.is_top() {
            return Ok(a.to_string());
        }
        let printer = style.printer();
        let form = a.outline(printer.kind, side_of(right))?;
        if printer.by_weights {
            form.check_tables()?;
        }
        Ok(written(|text| match as_series {
            true => printer.form(text, &form),
            false => printer.terms(text, "", form.transient(), ""),
        })?)
    })
}

pub fn variant(
    code: OperationCode,
    a: &VariantSeries,
    b: &VariantSeries,
    result: &mut VariantSeries,
) -> u8 {
    set(result, || Ok(a.operate(code.operation()?, b)?))
}

pub fn variant_equal(a: &VariantSeries, b: &VariantSeries, result: &mut bool) -> u8 {
    set(result, || Ok(a.equals(b)?))
}

pub fn variant_below(a: &VariantSeries, b: &VariantSeries, result: &mut bool) -> u8 {
    set(result, || Ok(a.precedes(b)?))
}
