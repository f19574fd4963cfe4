//! A series as a list of terms: its left and right periodic forms.

use super::stairs::Slice;
use super::{Kind, Side, Term, VariantSeries};
use crate::base::memory::gathered;
use crate::{Monomial, Result};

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

impl VariantSeries {
    /// The periodic form on one side. The kind only makes a difference to an ordinary series.
    ///
    /// # Errors
    ///
    /// [`Error::Conversion`](crate::Error::Conversion) for the wrong kind, and for ⊤, which has no terms.
    ///
    /// ```
    /// # use dioid::variant::{Kind, Side, VariantSeries};
    /// let a: VariantSeries = "m2.[g1.d3]*".parse()?;
    /// assert_eq!(a.form(Kind::Event, Side::Left)?.to_string(), "[g2.d3]*.(m2.d0)");
    /// assert_eq!(format!("{:#}", a.form(Kind::Event, Side::Right)?), "(g0.m<2>.d0).[g1.d3]*");
    /// # Ok::<(), dioid::Error>(())
    /// ```
    pub fn form(&self, kind: Kind, side: Side) -> Result<Form> {
        let outline = self.outline(kind, side)?;
        outline.check_tables()?;
        let terms = |slices: &[Slice]| {
            gathered(slices.iter().map(|slice| slice.to_term(kind)))
                .map_err(|fault| fault.during("form"))
        };
        let (transient, pattern) = (terms(outline.transient())?, terms(outline.pattern())?);
        Ok(Form { kind, side, transient, pattern, period: outline.period.map(Monomial) })
    }
}
