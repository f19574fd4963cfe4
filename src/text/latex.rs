//! Writes values as LaTeX, which parses back.
//!
//! It parses what the value prints, and writes that tree with the brackets that it needs. So every
//! kind of series has one writer, which cannot disagree with the printed form.

use std::fmt::{self, Display, Formatter};

use super::expression::{Expression, Form, Letter};
use super::output::text_of;
use super::parse::{DEEPEST, expression};
use crate::base::corner::Corner;
use crate::base::fault::Fault;
use crate::kernel::operation::Operation;
use crate::variant::VariantSeries;
use crate::{
    Entry, INFINITY, MatrixOf, Monomial, NEG_INFINITY, Polynomial, Result, Series, corner_limit,
};

/// How LaTeX writes a monomial.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Notation {
    /// γⁿδᵗ.
    #[default]
    GammaDelta,
    /// nδᵗ, as in papers on counters.
    Counter,
}

struct Number(i64);

impl Display for Number {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self.0 {
            INFINITY => f.write_str("+\\infty"),
            NEG_INFINITY => f.write_str("-\\infty"),
            number => write!(f, "{number}"),
        }
    }
}

struct Latex<'a>(&'a Expression<'a>, Notation);

impl Latex<'_> {
    fn term(&self, f: &mut Formatter<'_>, term: Corner) -> fmt::Result {
        match (term, self.1) {
            (Corner::EPSILON, _) => f.write_str("\\varepsilon"),
            (Corner::TOP, _) => f.write_str("\\top"),
            (_, Notation::Counter) => write!(f, "{}\\delta^{{{}}}", Number(term.g), Number(term.d)),
            (Corner::E, _) => f.write_str("e"),
            _ => [("gamma", term.g), ("delta", term.d)].into_iter().try_for_each(
                |(letter, power)| match power {
                    0 => Ok(()),
                    1 => write!(f, "\\{letter}"),
                    _ => write!(f, "\\{letter}^{{{}}}", Number(power)),
                },
            ),
        }
    }

    /// It leaves out the factors that are e, unless all are.
    fn product(&self, f: &mut Formatter<'_>, factors: &[Expression<'_>]) -> fmt::Result {
        let shows = |factor: &&Expression<'_>| !matches!(factor.form, Form::Term(Corner::E));
        if !factors.iter().any(|factor| shows(&factor)) {
            return self.term(f, Corner::E);
        }
        factors.iter().filter(shows).try_for_each(|factor| match (&factor.form, self.1) {
            (Form::Chain(Operation::Sum, _), _)
            | (Form::Term(_) | Form::Timed(..), Notation::Counter) => {
                write!(f, "({})", Latex(factor, self.1))
            }
            _ => Latex(factor, self.1).fmt(f),
        })
    }
}

impl Display for Latex<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match &self.0.form {
            &Form::Term(term) => self.term(f, term),
            &Form::Timed(events, time) => {
                match self.1 {
                    Notation::Counter => Number(events).fmt(f),
                    Notation::GammaDelta if events == 0 => Ok(()),
                    Notation::GammaDelta => self.term(f, Corner::new(events, 0)),
                }?;
                write!(f, "\\delta^{{{time:#}}}")
            }
            Form::Number(number) => write!(f, "{number:#}"),
            Form::Operator(Letter::Mu, number) => write!(f, "\\mu_{{{number}}}"),
            Form::Operator(Letter::Beta, number) => write!(f, "\\beta_{{{number}}}"),
            Form::Operator(Letter::Delta, number) => write!(f, "\\Delta_{{{number}}}"),
            Form::Chain(Operation::Product, factors) => self.product(f, factors),
            Form::Chain(Operation::Sum, terms) => {
                terms.iter().enumerate().try_for_each(|(index, term)| {
                    f.write_str(if index == 0 { "" } else { " \\oplus " })?;
                    Latex(term, self.1).fmt(f)
                })
            }
            Form::Star(inner) => write!(f, "({})^{{*}}", Latex(inner, self.1)),
            // No value prints anything else.
            _ => Err(fmt::Error),
        }
    }
}

pub fn latex_of(value: &impl Display, notation: Notation) -> Result<String> {
    let printed = text_of(value)?;
    let tree = expression(&printed, &|_| false, DEEPEST)
        .map_err(|mistake| mistake.into_error(&printed))?;
    text_of(Latex(&tree, notation))
}

macro_rules! to_latex {
    ($($kind:ty),*) => {$(
        impl $kind {
            /// The formula in LaTeX, without dollar signs. It parses back.
            pub fn to_latex(&self, notation: Notation) -> Result<String> {
                latex_of(self, notation)
            }
        }
    )*};
}

to_latex!(Monomial, Polynomial, Series, VariantSeries);

impl<T: Entry> MatrixOf<T> {
    /// A `pmatrix` in LaTeX, which the [`Calculator`](crate::Calculator) reads back.
    ///
    /// ```
    /// use dioid::{Matrix, Monomial, Notation};
    ///
    /// let row = Matrix::from_rows([[Monomial::new(5, 2), Monomial::EPSILON]])?;
    /// assert_eq!(row.to_latex(Notation::Counter)?, r"\begin{pmatrix} 5\delta^{2} & \varepsilon \end{pmatrix}");
    /// # Ok::<(), dioid::Error>(())
    /// ```
    pub fn to_latex(&self, notation: Notation) -> Result<String> {
        pmatrix(self.shape(), |row, column| latex_of(self.at(row, column), notation))
    }
}

/// With the LaTeX of each entry.
pub fn pmatrix(
    (rows, columns): (usize, usize),
    entry: impl Fn(usize, usize) -> Result<String>,
) -> Result<String> {
    let (count, mut text) = (rows.saturating_mul(columns), String::from("\\begin{pmatrix} "));
    if count > corner_limit() {
        return Err(Fault::LimitReached.during("latex"));
    }
    let mut add = |piece: &str| {
        text.try_reserve(piece.len())
            .map(|()| text.push_str(piece))
            .map_err(|_| Fault::OutOfMemory.during("latex"))
    };
    for index in 0..count {
        let (row, column) = (index / columns, index % columns);
        if index > 0 {
            add(if column > 0 { " & " } else { " \\\\ " })?;
        }
        add(&entry(row, column)?)?;
    }
    add(" \\end{pmatrix}").map(|()| text)
}
