//! Turns ticks back into dates, written like those of the problem.

use std::fmt::{self, Display, Formatter, Write};

use jiff::Timestamp;
use jiff::tz::Offset;
use serde::ser::{Error as _, Serialize, Serializer};
use serde_json::value::RawValue;

use super::{Clock, FIRST_MONDAY, unit_name};
use crate::formats::plant::time::{DAY, Form, HOUR, MINUTE, Order, Spelling, UNITS, WEEK};
use crate::graph::Fraction;

impl Clock {
    #[must_use]
    pub fn show(&self, ticks: i64) -> Shown<'_> {
        Shown { clock: self, ticks: ticks.into(), precision: self.precision.unwrap_or(DAY) }
    }

    /// Round dates for an axis, at most so many, each with one or two lines of text.
    pub(crate) fn marks(&self, low: i128, high: i128, most: f64) -> Vec<(i128, String, String)> {
        let (tick, is_timed) = (self.tick(), matches!(self.form, Form::Clock | Form::Calendar(_)));
        let decimal = || (0..22).flat_map(|power| [1, 2, 5].map(|digit| digit * 10i128.pow(power)));
        let of_day = [1, 5, 15, 30].into_iter().chain(
            [1, 5, 15, 30, 60, 120, 180, 360, 720, 1440, 2880]
                .map(|minutes| minutes * i128::from(MINUTE)),
        );
        let in_ticks = |seconds: i128| {
            seconds
                .checked_mul(tick.denominator())
                .filter(|parts| parts % tick.numerator() == 0)
                .map(|parts| parts / tick.numerator())
        };
        let unit =
            if self.has_units { in_ticks(self.printed_unit().into()).unwrap_or(1) } else { 1 };
        let steps: Vec<i128> = match is_timed {
            true => of_day
                .chain(decimal().filter_map(|weeks| weeks.checked_mul(WEEK.into())))
                .filter_map(in_ticks)
                .collect(),
            false => decimal().filter_map(|count| count.checked_mul(unit)).collect(),
        };
        let step = steps
            .into_iter()
            .find(|&step| step as f64 * most >= (high - low) as f64)
            .unwrap_or(high - low);
        let origin = in_ticks(FIRST_MONDAY.into()).filter(|_| self.is_calendar()).unwrap_or(0);
        let has_clock = in_ticks(DAY.into()).is_some_and(|day| step < day);
        let mut day = String::new();
        let mark = |count: i128| {
            let ticks = origin + count * step;
            let text =
                Shown { clock: self, ticks, precision: if has_clock { MINUTE } else { DAY } }
                    .to_string();
            match text.split_once([' ', 'T']).filter(|_| self.is_calendar()) {
                Some((date, clock)) if std::mem::replace(&mut day, date.into()) == date => {
                    (ticks, clock.into(), String::new())
                }
                Some((date, clock)) => (ticks, clock.into(), date.into()),
                None => (ticks, text, String::new()),
            }
        };
        (-(origin - low).div_euclid(step)..=(high - origin).div_euclid(step)).map(mark).collect()
    }

    /// The seconds of the unit in which dates are printed, or 1 if there are no units.
    fn printed_unit(&self) -> i64 {
        match self.form {
            Form::Duration(unit) => unit,
            _ => self.unit.filter(|_| self.has_units).unwrap_or(1),
        }
    }
}

/// A date as the problem writes them. In JSON a plain one is a number, if a decimal states it exactly.
#[derive(Clone, Copy)]
pub struct Shown<'a> {
    clock: &'a Clock,
    ticks: i128,
    precision: i64,
}

/// Up to three numbers, each with so many digits. It takes a tenth of the time of `write!`, for millions of dates.
fn write_parts(f: &mut Formatter<'_>, mark: char, parts: &[(i64, usize)]) -> fmt::Result {
    let (mut text, mut length) = ([mark as u8; 11], 0);
    for &(mut number, digits) in parts {
        for digit in text[length..length + digits].iter_mut().rev() {
            (*digit, number) = (b'0' + (number % 10) as u8, number / 10);
        }
        length += digits + 1;
    }
    f.write_str(std::str::from_utf8(&text[..length - 1]).map_err(|_| fmt::Error)?)
}

impl Shown<'_> {
    fn in_units_of(&self, unit: i64) -> Fraction {
        let tick = self.clock.tick();
        Fraction::reduced(self.ticks * tick.numerator(), tick.denominator() * i128::from(unit))
    }

    /// In this unit if a decimal says it, and otherwise with smaller ones, as in `7 h 40 min`.
    fn duration(&self, f: &mut Formatter<'_>, unit: i64) -> fmt::Result {
        let value = self.in_units_of(unit);
        let Some(&(smaller, _)) =
            UNITS.iter().rfind(|each| each.0 < unit).filter(|_| value.decimals().is_none())
        else {
            return write!(f, "{value:#} {}", unit_name(unit));
        };
        let (tick, whole) = (self.clock.tick(), value.numerator().abs() / value.denominator());
        f.write_str(if self.ticks < 0 { "-" } else { "" })?;
        if whole > 0 {
            write!(f, "{whole} {} ", unit_name(unit))?;
        }
        let ticks =
            self.ticks.abs() - whole * i128::from(unit) * tick.denominator() / tick.numerator();
        Self { ticks, ..*self }.duration(f, smaller)
    }

    /// The seconds since midnight, with as many parts as they need or as the problem has.
    fn time_of_day(&self, f: &mut Formatter<'_>, seconds: Fraction) -> fmt::Result {
        let (parts, scale) = (seconds.numerator(), seconds.denominator());
        let minutes = (parts / scale) as i64 / MINUTE;
        write_parts(f, ':', &[(minutes / 60, 2), (minutes % 60, 2)])?;
        match Fraction::reduced(parts % (60 * scale), scale) {
            Fraction::ZERO if self.precision > 1 => Ok(()),
            rest => write!(f, ":{}{rest:#}", if rest < 10.into() { "0" } else { "" }),
        }
    }
}

impl Display for Shown<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let (clock, form) = (self.clock, self.clock.form);
        match form {
            Form::Plain if !clock.has_units && clock.tick() == 1.into() => {
                return write!(f, "{}", self.ticks);
            }
            Form::Plain => return write!(f, "{:#}", self.in_units_of(clock.printed_unit())),
            Form::Duration(unit) => return self.duration(f, unit),
            _ => {}
        }
        let seconds = self.in_units_of(1);
        let length = i128::from(DAY) * seconds.denominator();
        let (days, rest) = (
            seconds.numerator().div_euclid(length),
            Fraction::reduced(seconds.numerator().rem_euclid(length), seconds.denominator()),
        );
        // The calendar is shown from the year 0 to 9999, and the rest as so many days from 1970.
        let midnight = i64::try_from(days * i128::from(DAY))
            .ok()
            .filter(|&second| second >= -719_528 * DAY)
            .and_then(|second| Timestamp::from_second(second).ok());
        let (Form::Calendar(Spelling { order, separator: mark, before_clock, .. }), Some(midnight)) =
            (form, midnight)
        else {
            self.time_of_day(f, rest)?;
            return if days == 0 { Ok(()) } else { write!(f, " {days:+}d") };
        };
        let date = Offset::UTC.to_datetime(midnight);
        let [year, month, day] =
            [(date.year().into(), 4), (date.month().into(), 2), (date.day().into(), 2)];
        let parts = match order {
            Order::Ymd => [year, month, day],
            _ if clock.has_month_first && mark != '.' => [month, day, year],
            _ => [day, month, year],
        };
        write_parts(f, mark, &parts)?;
        if rest == Fraction::ZERO && self.precision == DAY {
            return Ok(());
        }
        f.write_char(before_clock)?;
        self.time_of_day(f, rest)?;
        match clock.zone {
            None => Ok(()),
            Some(0) => f.write_str("Z"),
            Some(zone) => write!(
                f,
                "{}{:02}:{:02}",
                if zone < 0 { '-' } else { '+' },
                zone.abs() / HOUR,
                zone.abs() % HOUR / MINUTE
            ),
        }
    }
}

impl Serialize for Shown<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let number = matches!(self.clock.form, Form::Plain)
            .then(|| self.in_units_of(self.clock.printed_unit()));
        match number.filter(|number| number.decimals().is_some()) {
            Some(whole) if whole.denominator() == 1 => serializer.serialize_i128(whole.numerator()),
            Some(_) => RawValue::from_string(self.to_string())
                .map_err(S::Error::custom)?
                .serialize(serializer),
            None => serializer.collect_str(self),
        }
    }
}

/// A date for a language that has types for them.
#[cfg(feature = "python")]
pub enum Meaning {
    Number(Fraction),
    /// In seconds. A clock time counts from midnight.
    Duration(Fraction),
    /// The seconds since 1970 in its own zone, and those by which that is ahead of UTC.
    Date(Fraction, Option<i64>),
}

#[cfg(feature = "python")]
impl Shown<'_> {
    pub fn meaning(&self) -> Meaning {
        match self.clock.form {
            Form::Plain => Meaning::Number(self.in_units_of(self.clock.printed_unit())),
            Form::Calendar(_) => Meaning::Date(self.in_units_of(1), self.clock.zone),
            _ => Meaning::Duration(self.in_units_of(1)),
        }
    }
}
