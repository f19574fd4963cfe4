//! Values as text and as LaTeX.

use std::fmt::{self, Display, Write};

use super::Value;
use crate::Result;
use crate::calculator::item::NOT_A_SERIES;
use crate::calculator::numeric;
use crate::text::latex::{Notation, latex_of, pmatrix};
use crate::text::output::{text_of, written};

impl Value {
    pub fn latex(&self, notation: Notation) -> Result<String> {
        match (self, self.shape()) {
            (Self::Text(_), _) => Err(NOT_A_SERIES),
            (Self::Numeric(matrix), _) => numeric::latex(matrix),
            (_, Some(shape)) => {
                pmatrix(shape, |row, column| latex_of(&self.get(row, column)?, notation))
            }
            (series, None) => latex_of(series, notation),
        }
    }

    pub fn echo(&self, name: &str, out: &mut impl Write) -> fmt::Result {
        match self {
            Self::Plain(item) => item.echo(name, out),
            Self::Variant(item) => item.echo(name, out),
            Self::Timed(ticks, scale) => {
                let text = written(|text| ticks.echo(name, text));
                scale.write(&text.map_err(|_| fmt::Error)?, out)
            }
            _ => writeln!(out, "{name}={self}"),
        }
    }
}

impl Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Plain(item) => item.fmt(f),
            Self::Variant(item) => item.fmt(f),
            Self::Timed(ticks, scale) => scale.write(&text_of(ticks).map_err(|_| fmt::Error)?, f),
            Self::Numeric(matrix) => match numeric::as_number(matrix) {
                Some(number) => number.fmt(f),
                None => matrix.fmt(f),
            },
            Self::Formed(_, form) => form.fmt(f),
            Self::Text(text) => text.fmt(f),
        }
    }
}
