//! Prints a time in its own form, so that it reads back.

use std::fmt::{self, Display, Formatter, Write};

use jiff::Timestamp;
use jiff::tz::Offset;

use super::time::{DAY, Form, HOUR, MINUTE, Order, Spelling, Time, UNITS, unit_name};
use crate::graph::Fraction;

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

/// In this unit if a decimal says it, and otherwise with smaller ones, as in `7 h 40 min`.
fn duration(f: &mut Formatter<'_>, seconds: Fraction, unit: i64) -> fmt::Result {
    let value = (seconds / unit).map_err(|_| fmt::Error)?;
    let Some(&(smaller, _)) =
        UNITS.iter().rfind(|each| each.0 < unit).filter(|_| value.decimals().is_none())
    else {
        return write!(f, "{value:#} {}", unit_name(unit));
    };
    let (size, parts) = (seconds.numerator().abs(), i128::from(unit) * seconds.denominator());
    f.write_str(if seconds < Fraction::ZERO { "-" } else { "" })?;
    if size >= parts {
        write!(f, "{} {} ", size / parts, unit_name(unit))?;
    }
    duration(f, Fraction::reduced(size % parts, seconds.denominator()), smaller)
}

impl Time {
    /// The seconds since midnight, with as many parts as they need or as its precision asks.
    fn time_of_day(&self, f: &mut Formatter<'_>, seconds: Fraction) -> fmt::Result {
        let (parts, scale) = (seconds.numerator(), seconds.denominator());
        let minutes = (parts / scale) as i64 / MINUTE;
        write_parts(f, ':', &[(minutes / 60, 2), (minutes % 60, 2)])?;
        self.odd_seconds(f, seconds)
    }

    fn elapsed(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let (sign, size) =
            if self.value < Fraction::ZERO { ("-", -self.value) } else { ("", self.value) };
        let minutes = size.numerator() / size.denominator() / 60;
        write!(f, "{sign}{}:{:02}", minutes / 60, minutes % 60)?;
        self.odd_seconds(f, size)
    }

    /// What is left of them after whole minutes.
    fn odd_seconds(&self, f: &mut Formatter<'_>, seconds: Fraction) -> fmt::Result {
        let (parts, scale) = (seconds.numerator(), seconds.denominator());
        match Fraction::reduced(parts % (60 * scale), scale) {
            Fraction::ZERO if self.precision > 1 => Ok(()),
            rest => write!(f, ":{}{rest:#}", if rest < 10.into() { "0" } else { "" }),
        }
    }
}

impl Display for Time {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let Self { value: seconds, form, .. } = *self;
        match form {
            Form::Plain => return write!(f, "{:#}", self.value),
            Form::Duration(unit) => return duration(f, seconds, unit),
            Form::Elapsed => return self.elapsed(f),
            _ => {}
        }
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
        let (
            Form::Calendar(Spelling { order, separator: mark, before_clock, zone, .. }),
            Some(midnight),
        ) = (form, midnight)
        else {
            self.time_of_day(f, rest)?;
            return if days == 0 { Ok(()) } else { write!(f, " {days:+}d") };
        };
        let date = Offset::UTC.to_datetime(midnight);
        let [year, month, day] =
            [(date.year().into(), 4), (date.month().into(), 2), (date.day().into(), 2)];
        let parts = match order {
            Order::Ymd => [year, month, day],
            Order::Mdy => [month, day, year],
            Order::Dmy => [day, month, year],
        };
        write_parts(f, mark, &parts)?;
        if rest == Fraction::ZERO && self.precision == DAY {
            return Ok(());
        }
        f.write_char(before_clock)?;
        self.time_of_day(f, rest)?;
        match zone.map(i64::from) {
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
