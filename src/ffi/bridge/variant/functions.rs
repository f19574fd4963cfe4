//! The bridge's operations on periodic functions and on single terms.

use super::ffi::{StepData, StyleData, TermData, TermView};
use super::ints::{kind_of, to_int};
use super::series::sum_of;
use super::values::{self, repetitions};
use crate::base::memory::gathered;
use crate::ffi::bridge::operation_code::OperationCode;
use crate::ffi::status::{guard, set};
use crate::matrix::dioid::Dioid;
use crate::text::output::written;
use crate::text::print_variant::Printer;
use crate::variant::periodic::flaw_of;
use crate::variant::stairs::Slice;
use crate::variant::{Operator, Side};

pub fn is_function(a: &TermView, result: &mut bool) -> u8 {
    set(result, || Ok(flaw_of(a.values, a.rise.into()).is_none()))
}

pub fn repetitions_of(a: &TermView, result: &mut usize) -> u8 {
    let (values, rise) = (a.values, a.rise.into());
    set(result, || {
        Ok(flaw_of(values, rise).map_or_else(|| repetitions(values, rise) as usize, |_| 1))
    })
}

pub fn function_below(a: &TermView, b: &TermView, result: &mut bool) -> u8 {
    set(result, || Ok(a.is_at_most(*b)))
}

pub fn function_at(a: &TermView, k: i64, result: &mut i32) -> u8 {
    set(result, || if a.values == [i32::MAX] { Ok(i32::MAX) } else { to_int(a.at(k)) })
}

/// The values at 0, 1, and so on.
pub fn function_values(a: &TermView, result: &mut [i32]) -> u8 {
    let mut statuses = result.iter_mut().zip(0..).map(|(value, k)| function_at(a, k, value));
    statuses.find(|&status| status != 0).unwrap_or(0)
}

/// Where the highest or the lowest line of the function's slope through its points meets k = 0.
pub fn intercept(a: &TermView, highest: bool, result: &mut f64) -> u8 {
    let slope = f64::from(a.rise) / a.values.len() as f64;
    let all = a.values.iter().zip(0..).map(|(&value, k)| f64::from(value) - slope * f64::from(k));
    set(result, || Ok(all.reduce(if highest { f64::max } else { f64::min }).unwrap_or(0.0)))
}

/// The letter is `m`, `b` or `d`, as in the calculator.
pub fn cyclic(letter: u8, numbers: &[i64], result: &mut TermData) -> u8 {
    set(result, || {
        let operator = match letter {
            b'm' => Operator::mu_cyclic(numbers),
            b'b' => Operator::beta_cyclic(numbers),
            _ => Operator::delay_cyclic(numbers),
        }?;
        let (values, rise) = (operator.values(), operator.rise());
        let parts = repetitions(values, rise);
        let values =
            gathered(values[..values.len() / parts as usize].iter().map(|&value| to_int(value)))?;
        Ok(TermData { values, rise: to_int(rise / parts)?, exponent: 0 })
    })
}

/// The result has no values if it is ε or ⊤, which only an infinite operand can bring about.
pub fn term(
    code: OperationCode,
    time: bool,
    a: &TermView,
    b: &TermView,
    result: &mut TermData,
) -> u8 {
    let kind = kind_of(time);
    set(result, || {
        if a.is_finite() && b.is_finite() {
            return a.apply(code.operation()?, kind, *b);
        }
        let series = sum_of(kind, &[*a])?.operate(code.operation()?, &sum_of(kind, &[*b])?)?;
        let terms = if series.is_top() { vec![] } else { series.form(kind, Side::Left)?.transient };
        terms.first().map_or(Ok(TermData { values: vec![], rise: 1, exponent: 0 }), TermData::new)
    })
}

/// Writes the steps to `room`. There are no more of them than values, nor than the rise.
pub fn steps_of(term: &TermView, style: StyleData, room: &mut [StepData], count: &mut usize) -> u8 {
    let Printer { kind, placement, .. } = style.printer();
    guard(|| {
        for step in values::steps_of(term.values, term.rise.into(), kind, placement) {
            room[*count] = StepData::new(step)?;
            *count += 1;
        }
        Ok(())
    }) as u8
}

pub fn function_text(
    term: &TermView,
    style: StyleData,
    with_exponent: bool,
    result: &mut String,
) -> u8 {
    set(result, || {
        let printer = style.printer();
        let term = Slice::of_term(printer.kind, &term.read()?)?;
        Ok(written(|text| match with_exponent {
            true => printer.term(text, &term),
            false => printer.operator(text, &term.stairs),
        })?)
    })
}

pub fn terms_text(
    terms: &[TermView],
    style: StyleData,
    bracketed: bool,
    result: &mut String,
) -> u8 {
    set(result, || {
        let (printer, [open, close]) =
            (style.printer(), if bracketed { ["(", ")"] } else { [""; 2] });
        let terms = Slice::of_terms(printer.kind, &gathered(terms.iter().map(TermView::read))?)?;
        Ok(written(|text| printer.terms(text, open, &terms, close))?)
    })
}
