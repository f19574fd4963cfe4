//! Prints counters: `g5.d2`, `g2.d+inf`, `eps`, `T`, `g-1.d0+(g5.d2).[g2.d1]*`.

use std::fmt::{self, Debug, Display, Formatter, Write};

use super::padding::padded;
use crate::base::corner::Corner;
use crate::counter::Sealed;
use crate::kernel::curve::Curve;
use crate::{Entry, INFINITY, MatrixOf, Monomial, NEG_INFINITY, Polynomial, Series, Throughput};

fn write_term(f: &mut dyn Write, term: Corner) -> fmt::Result {
    for (prefix, exponent) in [("g", term.g), (".d", term.d)] {
        match exponent {
            INFINITY => write!(f, "{prefix}+inf")?,
            NEG_INFINITY => write!(f, "{prefix}-inf")?,
            _ => write!(f, "{prefix}{exponent}")?,
        }
    }
    Ok(())
}

fn write_terms(f: &mut dyn Write, terms: &[Corner]) -> fmt::Result {
    for (index, &term) in terms.iter().enumerate() {
        f.write_str(if index == 0 { "" } else { "+" })?;
        write_term(f, term)?;
    }
    Ok(())
}

/// ETVO brackets the last term of a polynomial that is held as a series, and leaves a space after a
/// star. `verbatim` keeps both habits.
fn write_curve(f: &mut dyn Write, curve: Curve, verbatim: bool) -> fmt::Result {
    if curve.is_epsilon() || curve.is_top() {
        return f.write_str(if curve.is_top() { "T" } else { "eps" });
    }
    if !curve.is_periodic() && !verbatim {
        return write_terms(f, curve.corners);
    }
    let (p, q) = curve.corners.split_at(curve.start.min(curve.len() - 1));
    write_terms(f, p)?;
    f.write_str(if p.is_empty() { "(" } else { "+(" })?;
    write_terms(f, q)?;
    f.write_str(")")?;
    if curve.is_periodic() {
        f.write_str(".[")?;
        write_term(f, curve.period)?;
        f.write_str(if verbatim { "]* " } else { "]*" })?;
    }
    Ok(())
}

/// Both exponents, even for ε (`g+inf.d-inf`) and ⊤ (`g-inf.d+inf`).
impl Display for Monomial {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        padded(f, |out| write_term(out, self.0))
    }
}

impl Display for Polynomial {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        padded(f, |out| write_curve(out, self.curve(), false))
    }
}

/// `{:#}` prints ETVO's exact bytes: `g0.d1+(g3.d4)` for a polynomial, and a space after `]*`.
impl Display for Series {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let verbatim = f.alternate();
        padded(f, |out| write_curve(out, self.curve(), verbatim))
    }
}

impl Display for Throughput {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        padded(f, |out| match (self.events(), self.time()) {
            (_, 0) => out.write_str("+inf"),
            (events, 1) => write!(out, "{events}"),
            (events, time) => write!(out, "{events}/{time}"),
        })
    }
}

/// A line `[row,column]=entry` for each entry that is not ε, or `eps` if there is none. A width
/// applies to each entry.
impl<T: Entry> Display for MatrixOf<T> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let mut separator = "";
        for (row, column, entry) in self.entries() {
            write!(f, "{separator}[{row},{column}]=")?;
            Display::fmt(entry, f)?;
            separator = "\n";
        }
        f.write_str(if separator.is_empty() { "eps" } else { "" })
    }
}

impl<T: Entry> Debug for MatrixOf<T> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(f, "{}x{} matrix\n{self}", self.rows(), self.columns())
    }
}

macro_rules! debug_as_display {
    ($($kind:ty),*) => {$(
        impl Debug for $kind {
            fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
                write!(f, "{self}")
            }
        }
    )*};
}

debug_as_display!(Monomial, Polynomial, Series);
