//! What a design must meet: a target for its cycle time, and the conditions on its amounts that follow from that.

use crate::base::fault::Outcome;
use crate::base::memory::collected;
use crate::base::word::Wide;
use crate::graph::fraction::{Fraction, gcd};

/// A time in it is above 0.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Target {
    /// Any design that runs.
    Any,
    AtMost(Fraction),
    Below(Fraction),
}

impl Target {
    pub fn admits(self, cycle_time: Option<Fraction>) -> bool {
        match self {
            Self::Any => true,
            Self::AtMost(most) => cycle_time <= Some(most),
            Self::Below(bound) => cycle_time < Some(bound),
        }
    }

    /// The same target, with so many ticks to the unit.
    pub fn in_ticks(self, scale: i128) -> Outcome<Self> {
        Ok(match self {
            Self::Any => Self::Any,
            Self::AtMost(most) => Self::AtMost(most.scaled(scale, 1)?),
            Self::Below(bound) => Self::Below(bound.scaled(scale, 1)?),
        })
    }

    /// The fewest tokens with which a circuit of this time meets it. Unless the time is positive, that holds only for
    /// a period of exactly the target.
    pub fn tokens_for(self, time: i128) -> i128 {
        let (Self::AtMost(period) | Self::Below(period)) = self else { return 1 };
        let (time, period) = (Wide::from(time) * period.denominator(), period.numerator().into());
        let is_enough = matches!(self, Self::AtMost(_)) && time % period == Wide::ZERO;
        let tokens = time.div_euclid(period) + Wide::from(!is_enough);
        tokens.clamp((i128::MIN / 2).into(), (i128::MAX / 2).into()).as_i128()
    }
}

/// The amounts, each times its factor, must add up to at least `least`.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Row {
    /// Each knob once, in order, with a factor other than 0.
    pub terms: Vec<(usize, i64)>,
    pub least: i128,
}

impl Row {
    pub fn new(terms: impl Iterator<Item = (usize, i64)>, least: i128) -> Outcome<Self> {
        let mut terms = collected(terms)?;
        terms.sort_unstable();
        terms.dedup_by(|later, first| {
            first.1 += if later.0 == first.0 { later.1 } else { 0 };
            later.0 == first.0
        });
        terms.retain(|term| term.1 != 0);
        Ok(Self { terms, least })
    }

    /// Divided by the greatest divisor of its factors. Whole amounts let the right side be rounded up.
    pub fn reduced(mut self) -> Self {
        let common = self.terms.iter().fold(0, |common, term| gcd(common, term.1.into())).max(1);
        self.terms.iter_mut().for_each(|term| term.1 /= common as i64);
        Self { least: -(-self.least).div_euclid(common), ..self }
    }

    pub fn sum(&self, amounts: &[i64]) -> i128 {
        self.terms
            .iter()
            .map(|&(knob, factor)| i128::from(factor) * i128::from(amounts[knob]))
            .sum()
    }

    pub fn holds(&self, amounts: &[i64]) -> bool {
        self.sum(amounts) >= self.least
    }

    /// Its right side, for floating point. 128 bits would take long to convert.
    pub fn side(&self) -> f64 {
        self.least.clamp(i64::MIN.into(), i64::MAX.into()) as i64 as f64
    }

    /// By how much a point between designs falls short of it.
    pub fn shortfall(&self, point: &[f64]) -> f64 {
        let terms = self.terms.iter().map(|&(knob, factor)| factor as f64 * point[knob]);
        self.side() - terms.sum::<f64>()
    }

    /// The row that holds exactly if this one does not.
    pub fn opposite(&self) -> Outcome<Self> {
        Self::new(self.terms.iter().map(|&(knob, factor)| (knob, -factor)), 1 - self.least)
    }

    pub fn renumbered(&self, number: impl Fn(usize) -> usize) -> Outcome<Self> {
        Self::new(self.terms.iter().map(|&(knob, factor)| (number(knob), factor)), self.least)
    }
}

/// At least one of its rows must hold.
pub type Clause = Vec<Row>;
