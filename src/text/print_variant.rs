//! Prints variant series: `((m3.b2.d2))+[g1.d1]*.((g6.m3.b2.g1+g8.m3.b2).d7)`.

use std::fmt::{self, Debug, Display, Formatter, Write};

use super::padding::padded;
use crate::variant::periodic::{Elementary, Placement};
use crate::variant::{Form, Kind, Operator, Side, Term, VariantSeries};
use crate::{INFINITY, Monomial};

#[derive(Clone, Copy)]
pub struct Printer {
    pub kind: Kind,
    pub placement: Placement,
    /// Whether an operator is given by its weights or delays, rather than as a sum.
    pub by_weights: bool,
}

fn joined<W: Write, T>(
    out: &mut W,
    [open, separator, close]: [&str; 3],
    items: impl IntoIterator<Item = T>,
    write: impl Fn(&mut W, T) -> fmt::Result,
) -> fmt::Result {
    out.write_str(open)?;
    for (index, item) in items.into_iter().enumerate() {
        out.write_str(if index == 0 { "" } else { separator })?;
        write(out, item)?;
    }
    out.write_str(close)
}

impl Printer {
    /// The letters of the exponent that the operators act on, and of the other one.
    fn letters(self) -> (char, char) {
        if self.kind == Kind::Event { ('g', 'd') } else { ('d', 'g') }
    }

    /// It leaves out the factors that are e.
    pub fn elementary(self, out: &mut impl Write, step: Elementary) -> fmt::Result {
        let (shift, Elementary { left, rise, centre, span, right }) = (self.letters().0, step);
        if (rise, span) == (1, 1) {
            return write!(out, "{shift}{}", left + centre + right);
        }
        let factor = |letter: char, exponent: i128, neutral: i128| {
            (exponent != neutral).then(|| format!("{letter}{exponent}"))
        };
        let middle = match self.kind {
            Kind::Event => {
                [factor('m', rise.into(), 1), factor('g', centre, 0), factor('b', span.into(), 1)]
            }
            Kind::Time if centre == 0 => [factor('D', rise.into(), 1), None, None],
            Kind::Time => [Some(format!("D(d{centre}){rise}")), None, None],
        };
        let factors =
            [factor(shift, left, 0)].into_iter().chain(middle).chain([factor(shift, right, 0)]);
        joined(out, ["", ".", ""], factors.flatten(), |out, factor| out.write_str(&factor))
    }

    pub fn operator(self, out: &mut impl Write, operator: &Operator) -> fmt::Result {
        let (arguments, at) = (0..i128::from(operator.span()), |k| operator.wide_at(k));
        if operator.is_infinite() {
            out.write_str("d+inf")
        } else if !self.by_weights {
            joined(out, ["", "+", ""], operator.steps(self.kind, self.placement), |out, step| {
                self.elementary(out, step)
            })
        } else if self.kind == Kind::Event {
            write!(out, "g{}.", at(0))?;
            joined(out, ["m<", ",", ">"], arguments, |out, k| write!(out, "{}", at(k + 1) - at(k)))
        } else {
            joined(out, ["d<", ",", ">"], arguments, |out, date| write!(out, "{}", at(date) - date))
        }
    }

    pub fn term(self, out: &mut impl Write, Term { operator, exponent }: &Term) -> fmt::Result {
        let is_sum = !self.by_weights && operator.steps(self.kind, self.placement).nth(1).is_some();
        joined(out, if is_sum { ["(", "", ")"] } else { [""; 3] }, [operator], |out, operator| {
            self.operator(out, operator)
        })?;
        match *exponent {
            INFINITY => write!(out, ".{}+inf", self.letters().1),
            _ => write!(out, ".{}{exponent}", self.letters().1),
        }
    }

    pub fn terms(
        self,
        out: &mut impl Write,
        open: &str,
        terms: &[Term],
        close: &str,
    ) -> fmt::Result {
        joined(out, [open, "+", close], terms, |out, term| self.term(out, term))
    }

    pub fn form(self, out: &mut impl Write, form: &Form) -> fmt::Result {
        let Form { transient, pattern, side, .. } = form;
        let Some(Monomial(period)) = form.period else {
            return if transient.is_empty() {
                out.write_str("eps")
            } else {
                self.terms(out, "(", transient, ")")
            };
        };
        if !transient.is_empty() {
            self.terms(out, "((", transient, "))+")?;
        }
        let (varying, fixed) = self.letters();
        let star =
            format!("[{varying}{}.{fixed}{}]*", self.kind.varying(period), self.kind.fixed(period));
        match side {
            Side::Left => self.terms(out, &format!("{star}.("), pattern, ")"),
            Side::Right => self.terms(out, "(", pattern, &format!(").{star}")),
        }
    }
}

impl Display for Form {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let printer =
            Printer { kind: self.kind, placement: Placement::Left, by_weights: f.alternate() };
        padded(f, |mut out| printer.form(&mut out, self))
    }
}

/// The left [form](VariantSeries::form), or the text of an ordinary series. When that form is past
/// the limit, it is a sum over the columns of the core, which parses back just as well.
impl Display for VariantSeries {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let Some(kind) = self.kind() else {
            return padded(f, |out| write!(out, "{}", self.impulse_response()));
        };
        if let Ok(form) = self.form(kind, Side::Left) {
            return Display::fmt(&form, f);
        }
        let (printer, (rise, span)) =
            (Printer { kind, placement: Placement::Left, by_weights: false }, self.gain());
        padded(f, |mut out| {
            joined(&mut out, ["", "+", ""], (0..).zip(self.columns()), |f, (k, column)| {
                write!(f, "({column}).")?;
                let right = kind.sign() * (i128::from(span) - 1 - k);
                printer.elementary(f, Elementary { left: 0, rise, centre: 0, span, right })
            })
        })
    }
}

impl Debug for VariantSeries {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(f, "{self}")
    }
}
