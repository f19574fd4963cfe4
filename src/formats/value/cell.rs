//! The smallest thing that is read or written: one cell of a table, or one value of a file.

use std::borrow::Cow;
use std::fmt::{self, Display, Formatter};

use super::number::{DecimalMark, number};
use super::time::{DAY, Time};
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
    Doubtful(Doubt),
}

/// Why a cell may not hold what its author saw or meant.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Doubt {
    /// A formula that no program has computed.
    Uncalculated,
    /// It is merged with a cell to its left.
    Merged,
    /// A number that a script has formatted without decimals. That is how pandas saves a timedelta, in days.
    Days(Fraction),
    /// A float that is too large to keep the last digits of a whole number.
    Rounded(Fraction),
}

/// What spreadsheets in the larger languages show for an error, between `#` and `!` or `?`.
const ERRORS: &str = "N/A NA NV N/D N/B N/V I/T Н/Д SAKNAS PUUTTUU YOK HIÁNYZIK NENÍ_K_DISPOZICI \
    REF BEZUG RIF VERW ADR REFERENS ССЫЛКА VALUE WERT VALEUR VALOR VALORE WAARDE ARG VÄRDEFEL ЗНАЧ \
    DIV/0 DEEL/0 DZIEL/0 DIVISION/0 ДЕЛ/0 NAME NOM NOMBRE NOME NAAM NAZWA NAMN ИМЯ NUM ZAHL GETAL LICZBA ЧИСЛО \
    NULL NUL NULO NULLO LEEG ПУСТО SPILL ÜBERLAUF CALC ERROR FIELD BLOCKED CONNECT BUSY UNKNOWN PYTHON GETTING_DATA";

#[inline]
fn is_error(text: &str) -> bool {
    if let Some(word) = text.strip_prefix('#') {
        // Without its mark, a word such as #NAME may be a comment or a name.
        let bare = word.trim_start_matches(['¡', '¿']).trim_end_matches(['!', '?']);
        let is_marked =
            bare != word || bare.contains(['/', '_']) || matches!(bare, "NV" | "YOK" | "HIÁNYZIK");
        return is_marked && ERRORS.split(' ').any(|known| known == bare);
    }
    text.strip_prefix("Err:5").is_some_and(|code| code.len() == 2 && code.parse::<u8>().is_ok())
}

impl<'a> Cell<'a> {
    pub fn text(text: impl Into<Cow<'a, str>>) -> Self {
        Self::Text(text.into())
    }

    /// A text from a table, which a spreadsheet may have written for an error.
    #[inline]
    pub fn in_table(text: impl Into<Cow<'a, str>>) -> Self {
        let text = text.into();
        if is_error(&text) { Self::Error(text) } else { Self::Text(text) }
    }

    /// The value of a float.
    #[cfg(feature = "python")]
    pub fn of_float(value: Fraction) -> Self {
        match value.denominator() == 1 && value.numerator().abs() >= 1 << f64::MANTISSA_DIGITS {
            true => Self::Doubtful(Doubt::Rounded(value)),
            false => Self::Number(value),
        }
    }

    /// A number may serve as a name too.
    #[inline]
    pub fn to_name(&self) -> Result<Cow<'_, str>> {
        match self {
            Self::Text(text) => Ok(Cow::Borrowed(text)),
            Self::Error(error) => Err(failed(error)),
            Self::Doubtful(doubt) if !matches!(doubt, Doubt::Days(_)) => Err(doubt.error()),
            other => Ok(other.to_string().into()),
        }
    }

    #[inline]
    pub fn to_number(&self, mark: DecimalMark<'_>) -> Result<Fraction> {
        match self {
            Self::Number(number) | Self::Doubtful(Doubt::Days(number) | Doubt::Rounded(number)) => {
                Ok(*number)
            }
            other => number(&other.to_name()?, mark),
        }
    }

    #[inline]
    pub fn to_time(&self, mark: DecimalMark<'_>) -> Result<Time> {
        match self {
            Self::Time(time) => Ok(*time),
            Self::Doubtful(doubt @ Doubt::Days(days)) if days.denominator() > 1 => {
                Err(doubt.error())
            }
            Self::Number(_) | Self::Doubtful(_) => self.to_number(mark).map(Time::plain),
            other => Time::parse(&other.to_name()?, mark),
        }
    }

    /// Refuses a whole number that may count days, where a plain one counts these seconds.
    pub fn check_days(&self, unit: i64) -> Result<()> {
        match self {
            Self::Doubtful(doubt @ Doubt::Days(_)) if unit != DAY => Err(doubt.error()),
            _ => Ok(()),
        }
    }
}

fn failed(error: &str) -> Error {
    Error::model(format_args!("the cell holds the error {error}"))
        .advising("mend its formula in the spreadsheet")
}

impl Doubt {
    #[cold]
    pub fn error(self) -> Error {
        match self {
            Self::Uncalculated => Error::model("this formula has no value yet, since a script has written it").advising(
                "open the workbook in a spreadsheet program, and save it; in LibreOffice, press Ctrl+Shift+F9 first",
            ),
            Self::Merged => Error::model("this cell is merged with the one to its left, so it has no value of its own")
                .advising("unmerge them, and fill each"),
            Self::Days(days) => Error::model(format_args!(
                "{days:#} may be a number of days, which is how pandas saves a timedelta"
            ))
            .advising("save that column as text, with .astype(str); if it is a plain number, give it the format General"),
            Self::Rounded(number) => rounded(&number.to_string()),
        }
    }
}

/// For a name or an id that has been stored as a float.
pub fn rounded(shown: &str) -> Error {
    Error::model(format_args!("{shown} has been stored as a number, and has lost its last digits"))
        .advising("store that column as text")
}

/// As a person would write it.
impl Display for Cell<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::Empty | Self::Doubtful(Doubt::Uncalculated | Doubt::Merged) => Ok(()),
            Self::Text(text) | Self::Error(text) => f.write_str(text),
            Self::Number(number) | Self::Doubtful(Doubt::Days(number) | Doubt::Rounded(number)) => {
                write!(f, "{number:#}")
            }
            Self::Truth(truth) => truth.fmt(f),
            Self::Time(time) => time.fmt(f),
        }
    }
}
