//! The basic operators, and sums of terms.

use super::phases::{Phases, push, times};
use super::{Kind, Operator, Term, VariantSeries};
use crate::base::corner::Corner;
use crate::base::fault::Fault;
use crate::base::word::{Integer, Word, narrow};
use crate::matrix::check_shape;
use crate::matrix::row::refusal;
use crate::{Error, Result};

impl VariantSeries {
    /// μₘ, written `m3`: each event gives m.
    pub fn mu(m: i64) -> Result<Self> {
        Self::tabulated(Kind::Event, m, 1, |_| 0)
    }

    /// β_b, written `b2`: each b events give one.
    pub fn beta(b: i64) -> Result<Self> {
        Self::tabulated(Kind::Event, 1, b, |_| 0)
    }

    /// ∇ₙ = μₙβₙ, written `N2`: events pass in batches of n.
    pub fn nabla(n: i64) -> Result<Self> {
        Self::tabulated(Kind::Event, n, n, |_| 0)
    }

    /// Written `m<1,0,2>`: the events in turn give so many each.
    pub fn mu_cyclic(weights: &[i64]) -> Result<Self> {
        Self::of_operator(Kind::Event, Operator::mu_cyclic(weights)?)
    }

    /// Written `b<1,0,2>`: the outputs in turn take so many events each.
    pub fn beta_cyclic(weights: &[i64]) -> Result<Self> {
        Self::of_operator(Kind::Event, Operator::beta_cyclic(weights)?)
    }

    /// Δ_ω, written `D4`: an event waits for the next date that is a multiple of ω.
    pub fn synchronize(omega: i64) -> Result<Self> {
        Self::tabulated(Kind::Time, omega, omega, |date| if date == 0 { 0 } else { omega.into() })
    }

    /// Written `d<0,0,2,1>`: an event at date t waits for the delay at t modulo their number.
    ///
    /// # Errors
    ///
    /// [`Error::Operator`] if a delay is more than 1 shorter than the one before it.
    pub fn delay_cyclic(delays: &[i64]) -> Result<Self> {
        Self::of_operator(Kind::Time, Operator::delay_cyclic(delays)?)
    }

    fn tabulated(kind: Kind, rise: i64, span: i64, value: impl Fn(i64) -> i128) -> Result<Self> {
        Self::of_operator(kind, Operator::tabulated(rise, span, value)?)
    }

    fn of_operator(kind: Kind, operator: Operator) -> Result<Self> {
        let sum = Self::from_terms(kind, &[Term { operator, exponent: 0 }]);
        sum.map_err(|error| error.during("operator"))
    }

    /// The sum of terms. It is [`Error::Gain`] unless their gains are the same fraction, and for
    /// dates that is 1.
    pub fn from_terms(kind: Kind, terms: &[Term]) -> Result<Self> {
        let first = terms.first().map(|term| (term.operator.rise(), term.operator.span()));
        Self::sum_of(kind, terms, first.filter(|_| kind == Kind::Event).unwrap_or((1, 1)))
    }

    /// The sum of terms that have this gain.
    pub(crate) fn sum_of(
        kind: Kind,
        terms: &[Term],
        (mut rise, mut span): (i64, i64),
    ) -> Result<Self> {
        Phases::run(kind, "oplus", |phases| {
            for Term { operator, .. } in terms {
                let (left, right) = ((rise, span), (operator.rise(), operator.span()));
                if rise.times(right.1) != span.times(right.0) {
                    return Err(Error::Gain { operation: "oplus", left, right });
                }
                let laps = right.1 / span.gcd(right.1);
                (rise, span) = (times(rise, laps)?, times(span, laps)?);
            }
            let responses = phases.list(span, |phases, k| {
                phases.spend(terms.len())?;
                let corners = terms.iter().map(|term| term.response(kind, k));
                let corners = corners.collect::<Result<Vec<Corner>, Fault>>().map_err(refusal)?;
                phases.assembled([corners, Vec::new()], Corner::E)
            })?;
            Self::try_from(responses[0].clone())?;
            Self::new(phases, rise, responses)
        })
    }
}

/// The functions of the operators of the same names above.
impl Operator {
    pub(crate) fn mu_cyclic(weights: &[i64]) -> Result<Self> {
        let (totals, sum) = running_totals(weights)?;
        Self::tabulated(sum, weights.len() as i64, |k| totals[k as usize].into())
    }

    pub(crate) fn beta_cyclic(weights: &[i64]) -> Result<Self> {
        let (totals, sum) = running_totals(weights)?;
        let served = |k: i64| totals.partition_point(|&total| total <= k) as i128 - 1;
        Self::tabulated(weights.len() as i64, sum, served)
    }

    pub(crate) fn delay_cyclic(delays: &[i64]) -> Result<Self> {
        let count = delays.len() as i64;
        Self::tabulated(count, count, |date| i128::from(date) + i128::from(delays[date as usize]))
    }

    fn tabulated(rise: i64, span: i64, value: impl Fn(i64) -> i128) -> Result<Self> {
        let build = || {
            check_shape(1, span.max(0).to_count())?;
            let mut values = Vec::new();
            (0..span)
                .try_for_each(|k| push(&mut values, narrow(value(k).into())?))
                .map_err(refusal)?;
            Self::new(values, rise)
        };
        build().map_err(|error| error.during("operator"))
    }
}

/// The sum of the weights before each one, and the sum of all.
fn running_totals(weights: &[i64]) -> Result<(Vec<i64>, i64)> {
    let (mut totals, mut sum) = (Vec::new(), 0i64);
    for &weight in weights {
        if weight < 0 {
            return Err(Error::Operator { reason: "a weight is negative" });
        }
        totals.push(sum);
        sum = sum.checked_add(weight).ok_or_else(|| Fault::Overflow.during("operator"))?;
    }
    Ok((totals, sum))
}
