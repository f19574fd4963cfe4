//! How the three kinds of counter convert to, and compare with, one another.

use std::cmp::Ordering;

use crate::base::corner::Corner;
use crate::base::stop;
use crate::counter::Sealed;
use crate::kernel::curve::{Curve, Staircase};
use crate::{Counter, Error, Monomial, Polynomial, Result, Series};

impl Sealed for Monomial {
    #[inline]
    fn curve(&self) -> Curve<'_> {
        Curve::monomial(&self.0)
    }

    fn wrap(staircase: Staircase) -> Self {
        Self(staircase.corners.first().copied().unwrap_or(Corner::EPSILON))
    }
}

impl Sealed for Polynomial {
    #[inline]
    fn curve(&self) -> Curve<'_> {
        self.0.curve()
    }

    #[inline]
    fn wrap(staircase: Staircase) -> Self {
        Self(staircase)
    }
}

impl Sealed for Series {
    #[inline]
    fn curve(&self) -> Curve<'_> {
        self.0.curve()
    }

    #[inline]
    fn wrap(staircase: Staircase) -> Self {
        Self(staircase)
    }
}

impl Counter for Monomial {
    type With<B: Counter> = B;
    type Sum = Polynomial;
}

impl Counter for Polynomial {
    type With<B: Counter> = B::Sum;
    type Sum = Self;
}

impl Counter for Series {
    type With<B: Counter> = Self;
    type Sum = Self;
}

impl From<Monomial> for Polynomial {
    fn from(monomial: Monomial) -> Self {
        Self(Staircase::polynomial(monomial.curve().corners.to_vec()))
    }
}

impl From<Monomial> for Series {
    fn from(monomial: Monomial) -> Self {
        Polynomial::from(monomial).into()
    }
}

impl From<Polynomial> for Series {
    fn from(polynomial: Polynomial) -> Self {
        Self(polynomial.0)
    }
}

impl TryFrom<Series> for Polynomial {
    type Error = Error;

    fn try_from(series: Series) -> Result<Self> {
        if series.period().is_none() {
            Ok(Self(series.0))
        } else {
            Err(Error::Conversion { expected: "polynomial" })
        }
    }
}

impl TryFrom<Series> for Monomial {
    type Error = Error;

    fn try_from(series: Series) -> Result<Self> {
        if series.period().is_none() && series.curve().len() <= 1 {
            Ok(Self::wrap(series.0))
        } else {
            Err(Error::Conversion { expected: "monomial" })
        }
    }
}

impl TryFrom<Polynomial> for Monomial {
    type Error = Error;

    fn try_from(polynomial: Polynomial) -> Result<Self> {
        Series::from(polynomial).try_into()
    }
}

macro_rules! comparable {
    ($($kind:ty: $($other:ty),*;)*) => {$(
        comparable!(@order $kind, $kind);
        $(
            comparable!(@order $kind, $other);

            impl PartialEq<$other> for $kind {
                fn eq(&self, other: &$other) -> bool {
                    self.curve() == other.curve()
                }
            }
        )*
    )*};
    (@order $kind:ty, $other:ty) => {
        /// The dioid's partial order: `a <= b` when a(t) ≥ b(t) at all times.
        impl PartialOrd<$other> for $kind {
            fn partial_cmp(&self, other: &$other) -> Option<Ordering> {
                stop::ignored(|| self.compare(other)).ok().flatten()
            }
        }
    };
}

comparable! {
    Monomial: Polynomial, Series;
    Polynomial: Monomial, Series;
    Series: Monomial, Polynomial;
}
