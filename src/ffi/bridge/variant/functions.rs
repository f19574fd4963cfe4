//! Translates periodic functions and their steps from and to ETVO's `int`s.

use super::ffi::{StepData, StyleData, TermData};
use crate::ffi::status::{Attempt, Failure, Status, out_of_memory, set};
use crate::text::print_variant::Printer;
use crate::variant::periodic::{
    Elementary, Placement, flaw_of, periodic_value, repetitions, side_by_side,
};
use crate::variant::{Kind, Operator, Term};
use crate::{Error, INFINITY};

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
pub fn to_int(value: impl Into<i128>) -> Attempt<i32> {
    let fitting = i32::try_from(value.into()).ok().filter(|&value| value != i32::MAX);
    fitting.ok_or_else(|| {
        Failure::Other(
            Status::Overflow,
            "overflow: a number of the result does not fit in an int".into(),
        )
    })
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

    pub fn read(&self) -> Attempt<Term> {
        let operator = match self.values[..] {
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

impl StepData {
    fn new(Elementary { left, rise, centre, span, right }: Elementary) -> Attempt<Self> {
        let (rise, span) = (to_int(rise)?.unsigned_abs(), to_int(span)?.unsigned_abs());
        Ok(Self { left: to_int(left)?, rise, centre: to_int(centre)?, span, right: to_int(right)? })
    }

    /// As in ETVO, a period of 0 is 1.
    fn read(self) -> Elementary {
        let (rise, span) = (self.rise.max(1).into(), self.span.max(1).into());
        Elementary {
            left: self.left.into(),
            rise,
            centre: self.centre.into(),
            span,
            right: self.right.into(),
        }
    }
}

pub fn is_function(values: &[i32], rise: i32) -> bool {
    flaw_of(values, rise.into()).is_none()
}

pub fn repetitions_of(values: &[i32], rise: i32) -> usize {
    if is_function(values, rise) { repetitions(values, rise.into()) as usize } else { 1 }
}

/// Functions of different slopes are not comparable.
pub fn function_below(a: &[i32], a_rise: i32, b: &[i32], b_rise: i32, result: &mut bool) -> u8 {
    set(result, || match side_by_side((a, a_rise), (b, b_rise)) {
        Err(Error::Gain { .. }) => Ok(false),
        pairs => Ok(pairs?.0.all(|(x, y)| x <= y)),
    })
}

pub fn function_bound(
    a: &[i32],
    a_rise: i32,
    b: &[i32],
    b_rise: i32,
    maximum: bool,
    result: &mut TermData,
) -> u8 {
    set(result, || {
        let (pairs, rise) = side_by_side((a, a_rise), (b, b_rise))?;
        let values = pairs.map(|(x, y)| to_int(if maximum { x.max(y) } else { x.min(y) }));
        Ok(TermData { values: values.collect::<Attempt<_>>()?, rise: to_int(rise)?, exponent: 0 })
    })
}

pub fn function_at(values: &[i32], rise: i32, k: i64, result: &mut i32) -> u8 {
    set(result, || match values {
        [] | [i32::MAX] => Ok(i32::MAX),
        _ => to_int(periodic_value(values, rise, k.into())),
    })
}

pub fn steps_of(term: &TermData, style: StyleData, result: &mut Vec<StepData>) -> u8 {
    let Printer { kind, placement, .. } = style.printer();
    set(result, || term.read()?.operator.steps(kind, placement).map(StepData::new).collect())
}

pub fn function_text(
    term: &TermData,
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

pub fn place(step: &mut StepData, style: StyleData) -> u8 {
    let (read, Printer { kind, placement, .. }) = (step.read(), style.printer());
    set(step, || StepData::new(read.placed(kind, placement)))
}

pub fn step_at(step: StepData, time: bool, k: i32, result: &mut i32) -> u8 {
    set(result, || to_int(step.read().at(kind_of(time), k.into())))
}

pub fn step_text(step: StepData, style: StyleData) -> String {
    let mut text = String::new();
    style.printer().elementary(&mut text, step.read()).map(|()| text).unwrap_or_default()
}
