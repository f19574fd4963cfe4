//! What only ETVO's classes ask of a variant series.

use crate::base::corner::Corner;
use crate::base::memory::push;
use crate::base::word::Word;
use crate::matrix::row::refusal;
use crate::variant::allowance::{Allowance, times};
use crate::variant::runs::Cell;
use crate::variant::{Kind, Side, VariantSeries};
use crate::{Counter, Error, Matrix, Monomial, Result, Series};

impl VariantSeries {
    /// The response to the impulse shifted by k: γᵏ for events, and δᵏ for dates.
    pub(super) fn shifted_response(&self, kind: Kind, k: i32) -> Result<Series> {
        Allowance::run(kind, "impulse_response", |allowance| {
            self.response(allowance, kind.sign() as i64 * i64::from(k))
        })
    }

    /// p ⊕ q·r*, or p ⊕ r*·q. A negative γ exponent of r counts as 0.
    pub(super) fn from_parts([p, q]: [&Self; 2], r: Corner, side: Side) -> Result<Self> {
        let star = Self::try_from(Monomial::new(r.g.max(0), r.d).star()?)?;
        p.oplus(&if side == Side::Right { q.otimes(&star) } else { star.otimes(q) }?)
    }

    /// The meet of the star and of δ to the power `time`, which must be a polynomial.
    pub(super) fn transient_star(&self, time: i64) -> Result<Self> {
        let cut = self.star()?.inf(&Monomial::new(0, time).into())?;
        let is_polynomial = cut.impulse_response().period().is_none();
        is_polynomial.then_some(cut).ok_or(Error::Conversion { expected: "polynomial" })
    }

    /// The sum of its terms up to this exponent.
    pub(super) fn terms_until(&self, kind: Kind, last: i64) -> Result<Self> {
        Allowance::run(kind, "form", |allowance| {
            let slices = self.slices_until(allowance, last)?;
            let first = slices.first().map(|slice| (slice.stairs.rise, slice.stairs.span));
            Self::of_slices(allowance, &slices, first.unwrap_or((1, 1)))
        })
    }

    /// The longest periods, of output and then of input, that a term has.
    pub(super) fn longest_periods(&self, kind: Kind) -> Result<(i64, i64)> {
        if self.is_top() {
            return Ok((1, 1));
        }
        let terms = self.outline(kind, Side::Left)?.slices.into_iter();
        Ok(terms.map(|term| (term.stairs.rise, term.stairs.span)).max().unwrap_or((1, 1)))
    }

    /// The core with only the terms that no later column holds, as ETVO's `getCore` has it.
    pub(super) fn least_core(&self, kind: Kind, ratio: i64) -> Result<Matrix> {
        if self.is_epsilon() || self.is_top() {
            return self.greatest_core(kind, ratio);
        }
        let form = self.outline(kind, Side::Left)?;
        Allowance::run(kind, "core", |allowance| {
            let (rows, columns) = (times(self.gain().0, ratio)?, times(self.gain().1, ratio)?);
            let mut core = Matrix::epsilon(rows.to_count(), columns.to_count())?;
            for k in 0..columns {
                let mut parts = [Vec::new(), Vec::new()];
                for (part, terms) in parts.iter_mut().zip([form.transient(), form.pattern()]) {
                    allowance.spend(terms.len())?;
                    for term in terms {
                        let (corner, extent) = term.response(kind, k).map_err(refusal)?;
                        if kind.position(corner).is_none() || extent.after == 0 {
                            push(part, corner).map_err(refusal)?;
                        }
                    }
                }
                let own = allowance.assembled(parts, form.period.unwrap_or(Corner::E))?;
                for (i, terms) in allowance.split(&own, (rows, 1), |n| Cell::alone(n, rows))? {
                    core.set(i, k as usize, terms)?;
                }
            }
            Ok(core)
        })
    }
}
