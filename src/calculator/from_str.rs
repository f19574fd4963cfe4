//! Reads a counter back from text.

use std::str::FromStr;

use super::Calculator;
use crate::variant::VariantSeries;
use crate::{Error, Monomial, Polynomial, Result, Series};

/// Reads what any counter prints, and any other expression of the calculator without variables.
///
/// ```
/// use dioid::{Error, Series};
///
/// assert_eq!("d3.[g1.d2]*".parse::<Series>()?.to_string(), "(g0.d3).[g1.d2]*");
/// assert!(matches!("g1.d-".parse::<Series>(), Err(Error::Syntax { line: 1, column: 6, .. })));
/// # Ok::<(), Error>(())
/// ```
impl FromStr for Series {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        Calculator::for_series().value(text)?.into_series()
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

/// Reads what it prints, and any other expression of the calculator without variables.
impl FromStr for VariantSeries {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        Calculator::for_series().value(text)?.variant_series()
    }
}
