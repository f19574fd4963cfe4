//! A series as a list of terms: its left and right periodic forms.

use super::phases::{Phases, push, times};
use super::{Kind, Operator, VariantSeries, prime_factors};
use crate::base::corner::Corner;
use crate::base::fault::Outcome;
use crate::base::word::{Integer, Word, plus};
use crate::counter::Sealed;
use crate::kernel::lookup::nth_corner;
use crate::matrix::row::refusal;
use crate::{Error, INFINITY, Monomial, Result};

/// On which side of the pattern the star of the period stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub enum Side {
    /// p ⊕ r*·q.
    Left,
    /// p ⊕ q·r*.
    Right,
}

/// An operator times a power of δ in E\[\[δ\]\], or of γ in T\[\[γ\]\].
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Term {
    /// The operator.
    pub operator: Operator,
    /// The exponent of that power.
    pub exponent: i64,
}

/// A periodic form, with the shortest period and then the shortest transient.
///
/// It prints as in ETVO. `{:#}` gives each operator by its weights or its delays.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Form {
    /// What the operators act on.
    pub kind: Kind,
    /// Where the star stands.
    pub side: Side,
    /// The terms of p, by increasing exponent. For a polynomial, those are all its terms.
    pub transient: Vec<Term>,
    /// The terms of q.
    pub pattern: Vec<Term>,
    /// r, unless the series is a polynomial.
    pub period: Option<Monomial>,
}

impl Term {
    /// Its response to the input at position k.
    pub(crate) fn response(&self, kind: Kind, k: i64) -> Outcome<Corner> {
        Ok(kind.corner(self.operator.at(kind.sign() as i64 * k)?, self.exponent))
    }
}

impl VariantSeries {
    /// The periodic form on one side. The kind only makes a difference to an ordinary series.
    ///
    /// # Errors
    ///
    /// [`Error::Conversion`] for the wrong kind, and for ⊤, which has no terms.
    ///
    /// ```
    /// # use dioid::variant::{Kind, Side, VariantSeries};
    /// let a: VariantSeries = "m2.[g1.d3]*".parse()?;
    /// assert_eq!(a.form(Kind::Event, Side::Left)?.to_string(), "[g2.d3]*.(m2.d0)");
    /// assert_eq!(format!("{:#}", a.form(Kind::Event, Side::Right)?), "(g0.m<2>.d0).[g1.d3]*");
    /// # Ok::<(), dioid::Error>(())
    /// ```
    pub fn form(&self, kind: Kind, side: Side) -> Result<Form> {
        let mut form =
            Form { kind, side, transient: Vec::new(), pattern: Vec::new(), period: None };
        if self.responses[0].period().is_none() {
            form.transient = self.terms_until(kind, INFINITY)?;
            return Ok(form);
        }
        let (start, period) = self.regime(kind, side).map_err(|error| error.during("form"))?;
        let last =
            plus(start, kind.fixed(period) - 1, INFINITY).map_err(|fault| fault.during("form"))?;
        let mut terms = self.terms_until(kind, last)?;
        let start = terms.partition_point(|term| term.exponent < start);
        let (start, length, period) = form.shortest(&terms, start, period);
        terms.truncate(start + length);
        form.pattern = terms.split_off(start);
        Ok(Form { transient: terms, period: Some(Monomial(period)), ..form })
    }

    /// An exponent from which the terms repeat, and a period of theirs.
    fn regime(&self, kind: Kind, side: Side) -> Result<(i64, Corner)> {
        let (mut start, mut period) = (i64::MIN, self.responses[0].curve().period);
        let repeated = |period: Corner, laps: i64| {
            Result::Ok(Corner::new(times(period.g, laps)?, times(period.d, laps)?))
        };
        for curve in self.responses.iter().map(Sealed::curve) {
            start = start.max(kind.fixed(curve.corners[curve.start]));
            period = repeated(period, curve.period.g / curve.period.g.gcd(period.g))?;
        }
        if side == Side::Right {
            period = repeated(period, self.rise / self.rise.gcd(kind.varying(period)))?;
            period = kind
                .corner(times(kind.varying(period) / self.rise, self.span())?, kind.fixed(period));
        }
        Ok((start, period))
    }

    /// A term for each exponent up to `last` at which the series changes.
    pub(crate) fn terms_until(&self, kind: Kind, last: i64) -> Result<Vec<Term>> {
        self.require(kind)?;
        if self.is_top() {
            return Err(Error::Conversion { expected: "sum of terms" });
        }
        Phases::run(kind, "form", |phases| {
            let mut exponents = Vec::new();
            for response in self.responses.iter() {
                for corner in (0..).map_while(|index| nth_corner(response.curve(), index)) {
                    let exponent = kind.fixed(corner.map_err(refusal)?);
                    if exponent > last {
                        break;
                    }
                    phases.spend(1)?;
                    push(&mut exponents, exponent).map_err(refusal)?;
                }
            }
            exponents.sort_unstable();
            exponents.dedup();
            const CORNERS_PER_TERM: usize = 4;
            phases
                .spend(exponents.len().saturating_mul(self.responses.len() + CORNERS_PER_TERM))?;
            exponents.into_iter().map(|exponent| self.term_at(phases, exponent)).collect()
        })
    }

    fn term_at(&self, phases: &Phases, exponent: i64) -> Result<Term> {
        let value = |argument: i64| {
            let position = phases.kind.sign() as i64 * argument;
            let value = phases
                .read(&self.responses[position.rem_euclid(self.span()) as usize], exponent)?;
            plus(value, if position < 0 { self.rise } else { 0 }, INFINITY).map_err(refusal)
        };
        let values = (0..self.span()).map(value).collect::<Result<_>>()?;
        Ok(Term { operator: Operator::of(values, self.rise), exponent })
    }
}

impl Form {
    /// The start, the length and the period of the shortest pattern of these terms.
    fn shortest(
        &self,
        terms: &[Term],
        mut start: usize,
        mut period: Corner,
    ) -> (usize, usize, Corner) {
        let follows = |early: &Term, period: Corner, late: &Term| {
            let shift = self.kind.varying(period);
            let (inner, outer) = if self.side == Side::Right { (shift, 0) } else { (0, shift) };
            early.exponent.checked_add(self.kind.fixed(period)) == Some(late.exponent)
                && early.operator.is_shifted(inner, outer, &late.operator)
        };
        let mut pattern = &terms[start..];
        for parts in prime_factors(period.g.gcd(period.d).gcd(pattern.len() as i64)) {
            let (length, step) =
                (pattern.len() / parts.to_count(), Corner::new(period.g / parts, period.d / parts));
            if pattern
                .iter()
                .zip(&pattern[length..])
                .all(|(early, late)| follows(early, step, late))
            {
                (pattern, period) = (&pattern[..length], step);
            }
        }
        while start > 0 && follows(&terms[start - 1], period, &terms[start - 1 + pattern.len()]) {
            start -= 1;
        }
        (start, pattern.len(), period)
    }
}
