//! The basic operators, and sums of terms.

use super::allowance::{Allowance, times};
use super::columns::Columns;
use super::periodic::check_table;
use super::runs::Extent;
use super::stairs::{Slice, Stairs};
use super::{Kind, Operator, Term, VariantSeries};
use crate::base::corner::Corner;
use crate::base::fault::{Fault, Outcome};
use crate::base::memory::{push, with_capacity};
use crate::base::stop;
use crate::base::word::{Integer, Word, narrow};
use crate::matrix::row::refusal;
use crate::{Error, Result};

impl VariantSeries {
    /// μₘ, written `m3`: each event gives m.
    pub fn mu(m: i64) -> Result<Self> {
        Self::of_one_step(Kind::Event, m, 1)
    }

    /// β_b, written `b2`: each b events give one.
    pub fn beta(b: i64) -> Result<Self> {
        Self::of_one_step(Kind::Event, 1, b)
    }

    /// ∇ₙ = μₙβₙ, written `N2`: events pass in batches of n.
    pub fn nabla(n: i64) -> Result<Self> {
        Self::of_one_step(Kind::Event, n, n)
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
        Self::of_one_step(Kind::Time, omega, omega)
    }

    /// Written `d<0,0,2,1>`: an event at date t waits for the delay at t modulo their number.
    ///
    /// # Errors
    ///
    /// [`Error::Operator`] if a delay is more than 1 shorter than the one before it.
    pub fn delay_cyclic(delays: &[i64]) -> Result<Self> {
        Self::of_operator(Kind::Time, Operator::delay_cyclic(delays)?)
    }

    /// The operator that takes all positions of a span to 0.
    fn of_one_step(kind: Kind, rise: i64, span: i64) -> Result<Self> {
        // This refuses a rise or a span below 1, in the words used for any operator.
        Operator::new(vec![0], rise.min(span))?;
        let slice = Slice { stairs: Stairs::single((rise, span), 0), exponent: 0 };
        Allowance::run(kind, "operator", |allowance| {
            Self::of_slices(allowance, &[slice], (rise, span))
        })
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
    pub(crate) fn sum_of(kind: Kind, terms: &[Term], gain: (i64, i64)) -> Result<Self> {
        Allowance::run(kind, "oplus", |allowance| {
            Self::of_slices(allowance, &Slice::of_terms(kind, terms).map_err(refusal)?, gain)
        })
    }

    pub(crate) fn of_slices(
        allowance: &mut Allowance,
        slices: &[Slice],
        (mut rise, mut span): (i64, i64),
    ) -> Result<Self> {
        for Slice { stairs, .. } in slices {
            let (left, right) = ((rise, span), (stairs.rise, stairs.span));
            if rise.times(right.1) != span.times(right.0) {
                return Err(Error::Gain { operation: "oplus", left, right });
            }
            let laps = right.1 / span.gcd(right.1);
            (rise, span) = (times(rise, laps)?, times(span, laps)?);
        }
        let columns = Columns::tabulated(allowance, (rise, span), |allowance, k| {
            allowance.spend(slices.len())?;
            let (mut corners, mut shared) =
                (with_capacity(slices.len()).map_err(refusal)?, Extent::ALL);
            for slice in slices {
                let (corner, extent) = slice.response(allowance.kind, k).map_err(refusal)?;
                corners.push(corner);
                shared = shared.shared_with(extent);
            }
            Ok((allowance.assembled([corners, Vec::new()], Corner::E)?, shared))
        })?;
        super::require_first_value(columns.response())?;
        Self::new(allowance, columns, false)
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
            check_table(span)?;
            let mut values = with_capacity(span.max(0).to_count())?;
            for k in 0..span {
                stop::check_at(k as usize)?;
                values.push(narrow(value(k).into())?);
            }
            Outcome::Ok(values)
        };
        Self::new(build().map_err(|fault| fault.during("operator"))?, rise)
    }
}

/// The sum of the weights before each one, and the sum of all.
fn running_totals(weights: &[i64]) -> Result<(Vec<i64>, i64)> {
    let (mut totals, mut sum) = (Vec::new(), 0i64);
    for &weight in weights {
        if weight < 0 {
            return Err(Error::Operator { reason: "a weight is negative" });
        }
        push(&mut totals, sum).map_err(|fault| fault.during("operator"))?;
        sum = sum.checked_add(weight).ok_or_else(|| Fault::Overflow.during("operator"))?;
    }
    Ok((totals, sum))
}
