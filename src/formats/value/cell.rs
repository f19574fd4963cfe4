//! The smallest thing that is read or written: one cell of a table, or one value of a file.

use std::borrow::Cow;
use std::fmt::{self, Display, Formatter};

use super::number::{DecimalMark, not_a_number, number};
use super::time::Time;
use crate::graph::Fraction;
use crate::{Error, Result};

/// A source that knows the type of a cell says so. What it gives as text is read when a number or a time is needed.
#[derive(Clone, Default)]
pub enum Cell<'a> {
    #[default]
    Empty,
    Text(Cow<'a, str>),
    Number(Fraction),
    Truth(bool),
    /// A date, a time of day or a duration.
    Time(Time),
    /// What a spreadsheet shows for a formula that has failed, such as `#N/A`.
    Error(Cow<'a, str>),
}

impl<'a> Cell<'a> {
    pub fn text(text: impl Into<Cow<'a, str>>) -> Self {
        Self::Text(text.into())
    }

    /// A number may serve as a name too.
    #[inline]
    pub fn to_name(&self) -> Result<Cow<'_, str>> {
        match self {
            Self::Text(text) => Ok(Cow::Borrowed(text)),
            Self::Error(error) => Err(failed(error)),
            other => Ok(other.to_string().into()),
        }
    }

    #[inline]
    pub fn to_number(&self, mark: DecimalMark<'_>) -> Result<Fraction> {
        match self {
            Self::Number(number) => Ok(*number),
            Self::Text(text) => number(text, mark),
            Self::Error(error) => Err(failed(error)),
            other => Err(not_a_number(&other.to_string())),
        }
    }

    pub fn to_time(&self, mark: DecimalMark<'_>) -> Result<Time> {
        match self {
            Self::Time(time) => Ok(*time),
            Self::Number(number) => Ok(Time::plain(*number)),
            other => Time::parse(&other.to_name()?, mark),
        }
    }
}

fn failed(error: &str) -> Error {
    Error::model(format_args!("the cell holds the error {error}"))
        .advising("mend its formula in the spreadsheet")
}

/// As a person would write it.
impl Display for Cell<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::Empty => Ok(()),
            Self::Text(text) | Self::Error(text) => f.write_str(text),
            Self::Number(number) => write!(f, "{number:#}"),
            Self::Truth(truth) => truth.fmt(f),
            Self::Time(time) => time.fmt(f),
        }
    }
}
