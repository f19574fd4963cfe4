//! The operators with one step in each period: ETVO's `gNg` and `dDd`.

use super::ffi::{StepData, StyleData};
use super::ints::{kind_of, to_int};
use crate::base::word::{Integer, Word};
use crate::ffi::status::{Attempt, guard, out_of_memory, set};
use crate::text::print_variant::Printer;
use crate::variant::Kind;
use crate::variant::periodic::{Elementary, quotient};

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

impl Elementary {
    /// Its value at k.
    fn at(self, kind: Kind, k: i128) -> i128 {
        let laps = kind.sign() * quotient(kind.sign() * (k + self.right), self.span);
        self.left + i128::from(self.rise) * (self.centre + laps)
    }

    /// How many arguments from 0 on have its value at 0.
    fn first_run(self, kind: Kind) -> usize {
        let span = i128::from(self.span);
        let last = if kind == Kind::Event { span - 1 - self.right } else { -self.right };
        (last - quotient(last, self.span) * span + 1) as usize
    }

    /// Whether it is below the other in the dioid. Different gains are not comparable.
    ///
    /// On counters this one's function must be the higher. It is nearest to failing at the last
    /// argument of each of its stairs, and over all stairs those arguments fall at every place of the
    /// other's period that agrees with them modulo the spans' common divisor. The worst of those
    /// places is the first on a stair of the other. For dates all of this is mirrored.
    fn precedes(self, kind: Kind, other: Self) -> bool {
        if self.rise.times(other.span) != other.rise.times(self.span) {
            return false;
        }
        let (common, unit) = if self.span == other.span {
            (self.span, self.rise)
        } else {
            let common = self.span.gcd(other.span);
            (common, self.rise / (self.span / common))
        };
        let (sign, unit) = (kind.sign(), i128::from(unit));
        let base = |step: Self| sign * (step.left + i128::from(step.rise) * step.centre);
        let lead = i128::from(self.span) - 1 + sign * (other.right - self.right);
        base(self) >= base(other) + unit * quotient(lead, common)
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

pub fn step_below(a: StepData, b: StepData, time: bool, result: &mut bool) -> u8 {
    set(result, || Ok(a.read().precedes(kind_of(time), b.read())))
}

pub fn step_text(step: StepData, style: StyleData, result: &mut String) -> u8 {
    guard(|| style.printer().elementary(result, step.read()).map_err(out_of_memory)) as u8
}
