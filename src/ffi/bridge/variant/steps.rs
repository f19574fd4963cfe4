//! The operators with one step in each period: ETVO's `gNg` and `dDd`.

use super::ffi::{StepData, StyleData};
use super::functions::{kind_of, to_int};
use crate::ffi::status::{Attempt, guard, set};
use crate::text::print_variant::Printer;
use crate::variant::periodic::Elementary;

impl StepData {
    pub fn new(Elementary { left, rise, centre, span, right }: Elementary) -> Attempt<Self> {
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

pub fn place(step: &mut StepData, style: StyleData) -> u8 {
    let (read, Printer { kind, placement, .. }) = (step.read(), style.printer());
    set(step, || StepData::new(read.placed(kind, placement)))
}

pub fn step_at(step: StepData, time: bool, k: i32, result: &mut i32) -> u8 {
    set(result, || to_int(step.read().at(kind_of(time), k.into())))
}

/// The values at 0, 1, … for one period: those before its step, and those after.
pub fn step_values(step: StepData, time: bool, result: &mut [i32]) -> u8 {
    let (step, kind) = (step.read(), kind_of(time));
    guard(|| {
        let (before, after) = result.split_at_mut(step.first_run(kind));
        let first = step.at(kind, 0);
        before.fill(to_int(first)?);
        if !after.is_empty() {
            after.fill(to_int(first + i128::from(step.rise))?);
        }
        Ok(())
    }) as u8
}

pub fn step_below(a: StepData, b: StepData, time: bool) -> bool {
    a.read().precedes(kind_of(time), b.read())
}

pub fn step_text(step: StepData, style: StyleData) -> String {
    let mut text = String::new();
    style.printer().elementary(&mut text, step.read()).map(|()| text).unwrap_or_default()
}
