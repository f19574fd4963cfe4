//! Prints variant series: `((m3.b2.d2))+[g1.d1]*.((g6.m3.b2.g1+g8.m3.b2).d7)`.

use std::fmt::{self, Debug, Display, Formatter, Write};

use super::padding::padded;
use crate::INFINITY;
use crate::variant::outline::Outline;
use crate::variant::periodic::{Elementary, Placement};
use crate::variant::stairs::{Slice, Stairs};
use crate::variant::{Form, Kind, Side, VariantSeries};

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
        let mut separator = "";
        let mut factor = |is_e: bool, text: fmt::Arguments| match is_e {
            true => Ok(()),
            false => write!(out, "{}{text}", std::mem::replace(&mut separator, ".")),
        };
        factor(left == 0, format_args!("{shift}{left}"))?;
        match self.kind {
            Kind::Event => {
                factor(rise == 1, format_args!("m{rise}"))?;
                factor(centre == 0, format_args!("g{centre}"))?;
                factor(span == 1, format_args!("b{span}"))?;
            }
            Kind::Time if centre == 0 => factor(rise == 1, format_args!("D{rise}"))?,
            Kind::Time => factor(false, format_args!("D(d{centre}){rise}"))?,
        }
        factor(right == 0, format_args!("{shift}{right}"))
    }

    pub fn operator(self, out: &mut impl Write, stairs: &Stairs) -> fmt::Result {
        let (arguments, at) = (0..stairs.span, |k| stairs.exponent_at(self.kind, k));
        if stairs.is_never() {
            out.write_str("d+inf")
        } else if !self.by_weights {
            joined(out, ["", "+", ""], stairs.steps(self.kind, self.placement), |out, step| {
                self.elementary(out, step)
            })
        } else if self.kind == Kind::Event {
            write!(out, "g{}.", at(0))?;
            joined(out, ["m<", ",", ">"], arguments, |out, k| write!(out, "{}", at(k + 1) - at(k)))
        } else {
            let delay = |date: i64| at(date) - i128::from(date);
            joined(out, ["d<", ",", ">"], arguments, |out, date| write!(out, "{}", delay(date)))
        }
    }

    pub fn term(self, out: &mut impl Write, Slice { stairs, exponent }: &Slice) -> fmt::Result {
        let is_sum = !self.by_weights && stairs.runs.len() > 1;
        out.write_str(if is_sum { "(" } else { "" })?;
        self.operator(out, stairs)?;
        out.write_str(if is_sum { ")" } else { "" })?;
        match *exponent {
            INFINITY => write!(out, ".{}+inf", self.letters().1),
            _ => write!(out, ".{}{exponent}", self.letters().1),
        }
    }

    pub fn terms(
        self,
        out: &mut impl Write,
        open: &str,
        terms: &[Slice],
        close: &str,
    ) -> fmt::Result {
        joined(out, [open, "+", close], terms, |out, term| self.term(out, term))
    }

    pub fn form(self, out: &mut impl Write, form: &Outline) -> fmt::Result {
        let (transient, pattern) = (form.transient(), form.pattern());
        let Some(period) = form.period else {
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
        match form.side {
            Side::Left => self.terms(out, &format!("{star}.("), pattern, ")"),
            Side::Right => self.terms(out, "(", pattern, &format!(").{star}")),
        }
    }
}

impl Display for Outline {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let printer =
            Printer { kind: self.kind, placement: Placement::Left, by_weights: f.alternate() };
        padded(f, |mut out| printer.form(&mut out, self))
    }
}

impl Display for Form {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let Self { kind, side, .. } = *self;
        let terms = self.transient.iter().chain(&self.pattern);
        let slices = Slice::of_terms(kind, terms).map_err(|_| fmt::Error)?;
        let (start, period) = (self.transient.len(), self.period.map(|period| period.0));
        Outline { kind, side, slices, start, period }.fmt(f)
    }
}

/// The left [form](VariantSeries::form), or the text of an ordinary series. When that form is past
/// the limit, it is a sum of ordinary series times operators, which parses back just as well.
impl Display for VariantSeries {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let Some(kind) = self.kind() else {
            return padded(f, |out| write!(out, "{}", self.impulse_response()));
        };
        if let Ok(form) = self.outline(kind, Side::Left) {
            return Display::fmt(&form, f);
        }
        let (printer, (rise, span)) =
            (Printer { kind, placement: Placement::Left, by_weights: false }, self.gain());
        let step = |last: i64, position: i64| {
            let [left, right] = [position, span - 1 - last].map(|n| kind.sign() * i128::from(n));
            Elementary { left, rise, centre: 0, span, right }
        };
        padded(f, |mut out| {
            joined(&mut out, ["", "+", ""], &self.stored().runs, |out, run| {
                if self.is_mirrored() {
                    printer.elementary(out, step(0, -run.last))?;
                    write!(out, ".({})", run.value)
                } else {
                    write!(out, "({}).", run.value)?;
                    printer.elementary(out, step(run.last, 0))
                }
            })
        })
    }
}

impl Debug for VariantSeries {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(f, "{self}")
    }
}
