//! Reads the times and the series of a problem, in ticks.

use crate::formats::value::Value;
use crate::formats::value::clock::{Clock, Role, is_now};
use crate::formats::value::number::POINT;
use crate::graph::Fraction;
use crate::{Calculator, Result, Series};

pub struct Reader<'a> {
    pub clock: &'a mut Clock,
    pub calculator: Calculator,
}

impl Reader<'_> {
    pub fn ticks(&mut self, value: &Value<'_>, role: Role) -> Result<i64> {
        value.check(self.clock.ticks(value.time(POINT)?, role))
    }

    /// A date, which may be "now".
    pub fn moment(&mut self, value: &Value<'_>) -> Result<i64> {
        match value.text().is_some_and(is_now) {
            true => value.check(self.clock.now()),
            false => self.ticks(value, Role::Date),
        }
    }

    pub fn length(&mut self, value: &Value<'_>, key: &str) -> Result<i64> {
        if value.time(POINT)?.value < Fraction::ZERO {
            return Err(value.refuse(format_args!("{key} must be at least 0")));
        }
        self.ticks(value, Role::Length)
    }

    pub fn period(&mut self, value: &Value<'_>) -> Result<i64> {
        if value.time(POINT)?.value <= Fraction::ZERO {
            return Err(value.refuse("every must be above 0, as in every = \"day\""));
        }
        self.ticks(value, Role::Length)
    }

    /// `None` for a value that is not the text of a series.
    pub fn series(&mut self, value: &Value<'_>, role: Role) -> Result<Option<Series>> {
        let is_time = |text: &&str| {
            text.trim_start_matches([' ', '-']).starts_with(|c: char| c.is_ascii_digit())
                && !text.contains(['δ', '𝛿', 'γ', '𝛾', '\\', '^'])
                || value.time(POINT).is_ok()
        };
        let Some(text) = value.text().filter(|text| !is_time(text)) else { return Ok(None) };
        let series = self.calculator.series(text).map_err(|error| {
            // The caret goes inside the quotes when the text stands there as it is.
            let start = value.written.find(text).filter(|_| error.line == 1);
            let inside: usize = text.chars().take(error.column - 1).map(char::len_utf8).sum();
            error.into_error().at(value.position + start.map_or(0, |start| start + inside))
        })?;
        value.check(self.clock.series(series, role)).map(Some)
    }
}
