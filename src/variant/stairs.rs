//! A term whose operator is kept by its steps, so that a long period costs nothing.

use super::periodic::{Elementary, Operator, Placement};
use super::runs::{Extent, Run, Runs};
use super::{Kind, Term};
use crate::base::corner::Corner;
use crate::base::fault::Outcome;
use crate::base::memory::{gathered, push, with_capacity};
use crate::base::word::{INFINITY, narrow};
use crate::base::{sort, stop};

/// An operator as a function of positions. With no step at all, it is the date +∞.
pub type Stairs = Runs<i128>;

/// A [`Term`], by its steps.
#[derive(Clone)]
pub struct Slice {
    pub stairs: Stairs,
    pub exponent: i64,
}

impl Stairs {
    pub const NEVER: Self = Self { rise: 1, span: 1, runs: Vec::new() };

    /// The operator with one step, which takes all of 0..`span` to this position.
    pub fn single((rise, span): (i64, i64), position: i128) -> Self {
        Self { rise, span, runs: vec![Run { last: span - 1, value: position }] }
    }

    /// It keeps the period that the operator has, even if a shorter one would do.
    pub fn of_operator(kind: Kind, operator: &Operator) -> Outcome<Self> {
        if operator.is_infinite() {
            return Ok(Self::NEVER);
        }
        let at = |k: i64| kind.sign() * operator.wide_at(kind.sign() * i128::from(k));
        let (mut runs, mut value) = (Vec::new(), at(0));
        for last in 0..operator.span() {
            let next = at(last + 1);
            if next != value {
                push(&mut runs, Run { last, value })?;
            }
            value = next;
        }
        Ok(Self { rise: operator.rise(), span: operator.span(), runs })
    }

    pub fn is_never(&self) -> bool {
        self.runs.is_empty()
    }

    #[inline]
    pub fn at(&self, k: i64) -> (i128, Extent) {
        let cell = self.cell(k);
        (self.runs[cell.index].value + i128::from(cell.laps) * i128::from(self.rise), cell.extent)
    }

    /// [`Self::at`], as a function of exponents rather than positions.
    pub fn exponent_at(&self, kind: Kind, exponent: i64) -> i128 {
        kind.sign() * self.at(kind.sign() as i64 * exponent).0
    }

    /// Each step from k to n becomes one from −n to −k.
    pub fn mirrored(mut self) -> Outcome<Self> {
        let (rise, span) = (i128::from(self.span), i128::from(self.rise));
        for run in &mut self.runs {
            let (laps, last) = ((-run.value).div_euclid(span), (-run.value).rem_euclid(span));
            *run = Run { last: last as i64, value: -i128::from(run.last) - laps * rise };
        }
        sort::by_key(&mut self.runs, |run| run.last)?;
        Ok(Self { rise: self.span, span: self.rise, runs: self.runs })
    }

    /// Whether `other` is k ↦ f(k + inner) + outer. Both have their shortest periods.
    pub fn is_shifted(&self, inner: i64, outer: i64, other: &Self) -> bool {
        let is_step = |run: &Run<i128>| {
            let (value, extent) = other.at(run.last - inner.rem_euclid(self.span));
            let laps = i128::from(inner.div_euclid(self.span));
            extent.after == 0
                && value - laps * i128::from(self.rise) == run.value + i128::from(outer)
        };
        (self.rise, self.span, self.runs.len()) == (other.rise, other.span, other.runs.len())
            && self.runs.iter().all(is_step)
    }

    /// The terms of which it is the sum, by increasing exponent of their inputs.
    pub fn steps(
        &self,
        kind: Kind,
        placement: Placement,
    ) -> impl ExactSizeIterator<Item = Elementary> {
        let (count, has_zero) = (self.runs.len(), self.runs[0].last == 0);
        (0..count).map(move |order| {
            let index = match kind {
                Kind::Event => order,
                Kind::Time if has_zero => (count - order) % count,
                Kind::Time => count - 1 - order,
            };
            let Run { last, value } = self.runs[index];
            let (left, right) =
                (kind.sign() * value, kind.sign() * i128::from(self.span - 1 - last));
            Elementary { left, rise: self.rise, centre: 0, span: self.span, right }
                .placed(kind, placement)
        })
    }
}

impl Slice {
    pub fn of_term(kind: Kind, term: &Term) -> Outcome<Self> {
        Ok(Self { stairs: Stairs::of_operator(kind, &term.operator)?, exponent: term.exponent })
    }

    pub fn of_terms<'a>(
        kind: Kind,
        terms: impl IntoIterator<Item = &'a Term>,
    ) -> Outcome<Vec<Self>> {
        gathered(terms.into_iter().map(|term| Self::of_term(kind, term)))
    }

    pub fn to_term(&self, kind: Kind) -> Outcome<Term> {
        let Self { stairs, exponent } = self;
        let mut values = with_capacity(stairs.span as usize)?;
        for argument in 0..stairs.span {
            stop::check_at(argument as usize)?;
            values.push(match stairs.is_never() {
                true => INFINITY,
                false => narrow(stairs.exponent_at(kind, argument).into())?,
            });
        }
        Ok(Term { operator: Operator::of(values, stairs.rise), exponent: *exponent })
    }

    /// Its response to the input at position k.
    pub fn response(&self, kind: Kind, k: i64) -> Outcome<(Corner, Extent)> {
        if self.stairs.is_never() {
            return Ok((kind.corner(INFINITY, self.exponent), Extent::ALL));
        }
        let (position, extent) = self.stairs.at(k);
        Ok((kind.corner(narrow((kind.sign() * position).into())?, self.exponent), extent))
    }
}
