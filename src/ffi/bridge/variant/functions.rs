//! Translates periodic functions and terms from and to ETVO's `int`s.

use super::ffi::{Operation as Asked, StepData, StyleData, TermData, TermView};
use super::series::{applied, sum_of};
use crate::INFINITY;
use crate::ffi::status::{Attempt, Failure, Status, guard, out_of_memory, set};
use crate::text::print_variant::Printer;
use crate::variant::periodic::{self, Placement, flaw_of, repetitions};
use crate::variant::{Kind, Operator, Side, Term};

pub fn kind_of(time: bool) -> Kind {
    if time { Kind::Time } else { Kind::Event }
}

impl StyleData {
    pub fn printer(self) -> Printer {
        let placement = [Placement::Left, Placement::Centre].get(self.placement as usize).copied();
        Printer {
            kind: kind_of(self.time),
            placement: placement.unwrap_or(Placement::Right),
            by_weights: self.by_weights,
        }
    }
}

/// The greatest `int` stands for +∞, so no finite number may be it.
#[inline]
pub fn to_int(value: impl Into<i128>) -> Attempt<i32> {
    i32::try_from(value.into()).ok().filter(|&value| value != i32::MAX).ok_or_else(not_an_int)
}

#[cold]
fn not_an_int() -> Failure {
    let message = "overflow: a number of the result does not fit in an int";
    Failure::Other(Status::Overflow, message.into())
}

fn exponent_to_int(exponent: i64) -> Attempt<i32> {
    if exponent == INFINITY { Ok(i32::MAX) } else { to_int(exponent) }
}

impl TermData {
    pub fn new(Term { operator, exponent }: &Term) -> Attempt<Self> {
        let values = operator.values().iter().map(|&value| exponent_to_int(value));
        Ok(Self {
            values: values.collect::<Attempt<_>>()?,
            rise: to_int(operator.rise())?,
            exponent: exponent_to_int(*exponent)?,
        })
    }
}

impl TermView<'_> {
    pub fn read(&self) -> Attempt<Term> {
        let operator = match self.values {
            [i32::MAX] => Operator::of(vec![INFINITY], 1),
            _ => Operator::new(
                self.values.iter().map(|&value| value.into()).collect(),
                self.rise.into(),
            )?,
        };
        Ok(Term {
            operator,
            exponent: if self.exponent == i32::MAX { INFINITY } else { self.exponent.into() },
        })
    }
}

pub fn is_function(a: &TermView) -> bool {
    flaw_of(a.values, a.rise.into()).is_none()
}

pub fn repetitions_of(a: &TermView) -> usize {
    if is_function(a) { repetitions(a.values, a.rise.into()) as usize } else { 1 }
}

pub fn function_below(a: &TermView, b: &TermView) -> bool {
    a.is_at_most(*b)
}

pub fn function_at(a: &TermView, k: i64, result: &mut i32) -> u8 {
    set(result, || if a.values == [i32::MAX] { Ok(i32::MAX) } else { to_int(a.at(k)) })
}

/// The values at 0, 1, and so on.
pub fn function_values(a: &TermView, result: &mut [i32]) -> u8 {
    let statuses = result.iter_mut().zip(0..).map(|(value, k)| function_at(a, k, value));
    { statuses }.find(|&status| status != 0).unwrap_or(0)
}

/// Where the highest or the lowest line of the function's slope through its points meets k = 0.
pub fn intercept(a: &TermView, highest: bool) -> f64 {
    let slope = f64::from(a.rise) / a.values.len() as f64;
    let all = a.values.iter().zip(0..).map(|(&value, k)| f64::from(value) - slope * f64::from(k));
    all.reduce(if highest { f64::max } else { f64::min }).unwrap_or(0.0)
}

/// The letter is `m`, `b` or `d`, as in the calculator.
pub fn cyclic(letter: u8, numbers: &[i64], result: &mut TermData) -> u8 {
    set(result, || {
        let operator = match letter {
            b'm' => Operator::mu_cyclic(numbers),
            b'b' => Operator::beta_cyclic(numbers),
            _ => Operator::delay_cyclic(numbers),
        };
        TermData::new(&Term { operator: operator?.reduced(), exponent: 0 })
    })
}

/// The result has no values if it is ε or ⊤, which only an infinite operand can bring about.
pub fn term(asked: Asked, time: bool, a: &TermView, b: &TermView, result: &mut TermData) -> u8 {
    let kind = kind_of(time);
    set(result, || {
        if a.is_finite() && b.is_finite() {
            return a.apply(asked, kind, *b);
        }
        let series = applied(asked, &sum_of(kind, &[*a])?, &sum_of(kind, &[*b])?)?;
        let terms = if series.is_top() { vec![] } else { series.form(kind, Side::Left)?.transient };
        terms.first().map_or(Ok(TermData { values: vec![], rise: 1, exponent: 0 }), TermData::new)
    })
}

/// There are no more steps than values, nor than the rise.
pub fn steps_of(term: &TermView, style: StyleData, room: &mut [StepData], count: &mut usize) -> u8 {
    let Printer { kind, placement, .. } = style.printer();
    guard(|| {
        for step in periodic::steps_of(term.values, term.rise.into(), kind, placement) {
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
        let (term, printer, mut text) = (term.read()?, style.printer(), String::new());
        let written = if with_exponent {
            printer.term(&mut text, &term)
        } else {
            printer.operator(&mut text, &term.operator)
        };
        written.map(|()| text).map_err(out_of_memory)
    })
}

pub fn terms_text(
    terms: &[TermView],
    style: StyleData,
    bracketed: bool,
    result: &mut String,
) -> u8 {
    set(result, || {
        let terms = terms.iter().map(TermView::read).collect::<Attempt<Vec<_>>>()?;
        let ([open, close], mut text) =
            (if bracketed { ["(", ")"] } else { [""; 2] }, String::new());
        style.printer().terms(&mut text, open, &terms, close).map(|()| text).map_err(out_of_memory)
    })
}
