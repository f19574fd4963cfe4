//! Reads a counter back from text.

use std::str::FromStr;

use super::parse::{Expression, expression};
use crate::{Counter, Error, Monomial, Polynomial, Result, Series};

fn evaluate(expression: &Expression) -> Result<Series> {
    match expression {
        Expression::Term(term) => Ok(Monomial::new(term.g, term.d).into()),
        Expression::Star(inner) => evaluate(inner)?.star(),
        Expression::Product(factors) => factors
            .iter()
            .try_fold(Series::e(), |product, factor| product.otimes(&evaluate(factor)?)),
        Expression::Sum(terms) => {
            // The plain terms are summed in one go, which keeps a long series from costing n².
            let plain = terms.iter().filter_map(|term| match term {
                Expression::Term(term) => Some(Monomial::new(term.g, term.d)),
                _ => None,
            });
            let mut others = terms.iter().filter(|term| !matches!(term, Expression::Term(_)));
            others.try_fold(plain.collect::<Polynomial>().into(), |sum: Series, term| {
                sum.oplus(&evaluate(term)?)
            })
        }
    }
}

/// Reads what any counter prints, and any other sum, product or star of monomials.
///
/// ```
/// use dioid::{Error, Series};
///
/// assert_eq!("d3.[g1.d2]*".parse::<Series>()?.to_string(), "(g0.d3).[g1.d2]*");
/// assert!(matches!("g1.d".parse::<Series>(), Err(Error::Syntax { line: 1, column: 5, .. })));
/// # Ok::<(), Error>(())
/// ```
impl FromStr for Series {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        evaluate(&expression(text)?)
    }
}

/// Reads a [`Series`], which must be a polynomial.
impl FromStr for Polynomial {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        text.parse::<Series>()?.try_into()
    }
}

/// Reads a [`Series`], which must be a monomial.
impl FromStr for Monomial {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        text.parse::<Series>()?.try_into()
    }
}
