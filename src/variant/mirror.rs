//! The mirror image of a series: what takes position k to n there, takes −n to −k here.
//!
//! It keeps sums and the order, and reverses products. So it makes the right form the left one, and
//! one residual the other. Δ₃₆₀₀·(γδ⁷)* has 3,600 different columns, and its mirror image has one.

use super::Kind;
use super::allowance::{Allowance, times};
use super::columns::Columns;
use super::runs::{Extent, runs_of};
use crate::base::corner::Corner;
use crate::base::fault::Fault;
use crate::base::memory::push;
use crate::base::word::{Integer, Word, narrow};
use crate::counter::Sealed;
use crate::matrix::row::refusal;
use crate::{Result, Series};

/// Reads the columns of the mirror image.
pub struct Mirror<'a> {
    of: &'a Columns,
    /// The least and the greatest varying exponent that is stored.
    stored: [i128; 2],
    /// That of the image's columns, unless they are polynomials.
    period: Option<Corner>,
}

impl<'a> Mirror<'a> {
    pub fn new(allowance: &mut Allowance, of: &'a Columns) -> Result<Self> {
        allowance.spend(of.size())?;
        let corners = of.runs.iter().flat_map(|run| run.value.curve().corners);
        let finite =
            corners.map(|&corner| allowance.kind.varying(corner)).filter(|x| x.is_finite());
        let stored = [finite.clone().min(), finite.max()].map(|end| end.unwrap_or(0).into());
        let period = of.response().period().map(|_| of.right_period(allowance)).transpose()?;
        Ok(Self { of, stored, period })
    }

    pub fn columns(&self, allowance: &mut Allowance) -> Result<Columns> {
        Columns::tabulated(allowance, (self.of.span, self.of.rise), |allowance, k| {
            Ok((self.column(allowance, k)?, Extent::UNKNOWN))
        })
    }

    /// Each run of each lap gives it one term: at minus the run's last position, with the best fixed
    /// exponent that the run reaches at position −k. That exponent is monotone, so the cost is a
    /// logarithm for each corner of the transient and of one period.
    pub fn column(&self, allowance: &mut Allowance, k: i64) -> Result<Series> {
        let (kind, rise) = (allowance.kind, i128::from(self.of.rise));
        let origin = -kind.sign() * i128::from(k);
        let first = (self.stored[0] - origin).floor_div(rise) - 1;
        let regime = (self.stored[1] - origin).ceil_div(rise) + 2;
        let laps = self.period.map_or(0, |period| kind.varying(period) / self.of.span);
        let mut transient = self.terms(allowance, origin, first, regime - first)?;
        let pattern = self.terms(allowance, origin, regime, laps.into())?;
        let last = self.of.response().curve().corners.last();
        if let Some(&forever) = last.filter(|&&last| kind.position(last).is_none()) {
            push(&mut transient, forever).map_err(refusal)?;
        }
        allowance.assembled([transient, pattern], self.period.unwrap_or(Corner::E))
    }

    /// The terms from so many laps, in the order of their exponents.
    fn terms(
        &self,
        allowance: &mut Allowance,
        origin: i128,
        first: i128,
        laps: i128,
    ) -> Result<Vec<Corner>> {
        let (kind, Columns { rise, span, runs }) = (allowance.kind, self.of);
        let (mut terms, count) = (Vec::new(), runs.len() as i64);
        let length = times(i64::try_from(laps).map_err(|_| refusal(Fault::Overflow))?, count)?;
        if length == 0 {
            return Ok(terms);
        }
        let run_at = |index: i64| {
            let within =
                if kind == Kind::Event { count - 1 - index % count } else { index % count };
            (first + i128::from(index / count), &runs[within as usize])
        };
        let exponent = |wide: i128| narrow(wide.into()).map_err(refusal);
        let reaches = runs_of(length, |index| {
            allowance.spend(Allowance::OVERHEAD / 2)?;
            let (lap, run) = run_at(index);
            let reach = kind.reach(&run.value, exponent(origin + lap * i128::from(*rise))?)?;
            Ok((reach, Extent::UNKNOWN))
        })?;
        let mut start = 0;
        for reach in reaches {
            let (lap, run) = run_at(if kind == Kind::Event { start } else { reach.last });
            let varying = lap * i128::from(*span) - kind.sign() * i128::from(run.last);
            push(&mut terms, kind.corner(exponent(varying)?, reach.value)).map_err(refusal)?;
            start = reach.last + 1;
        }
        Ok(terms)
    }
}
