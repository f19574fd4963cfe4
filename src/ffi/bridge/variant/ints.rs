//! Translates kinds, styles and terms from and to ETVO's `int`s.

use super::ffi::{StyleData, TermData, TermView};
use crate::INFINITY;
use crate::base::memory::{collected, gathered};
use crate::ffi::status::{Attempt, Failure, Status};
use crate::text::print_variant::Printer;
use crate::variant::periodic::Placement;
use crate::variant::{Kind, Operator, Term};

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
            values: gathered(values)?,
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
                collected(self.values.iter().map(|&value| value.into()))?,
                self.rise.into(),
            )?,
        };
        Ok(Term {
            operator,
            exponent: if self.exponent == i32::MAX { INFINITY } else { self.exponent.into() },
        })
    }
}
