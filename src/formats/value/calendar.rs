//! Reads times of day and dates.

use jiff::civil::Date;
use jiff::tz::Offset;

use super::number::number;
use super::time::{DAY, Form, HOUR, MINUTE, Order, Spelling, Time};
use crate::graph::Fraction;
use crate::{Error, Result};

const MONTHS: [&str; 12] = [
    "january",
    "february",
    "march",
    "april",
    "may",
    "june",
    "july",
    "august",
    "september",
    "october",
    "november",
    "december",
];

fn digits(text: &str) -> Option<i64> {
    text.parse().ok().filter(|_| text.len() <= 9 && text.bytes().all(|byte| byte.is_ascii_digit()))
}

/// Also `-1:30`, which is an hour and a half before midnight.
pub fn signed_clock(text: &str) -> Option<Time> {
    match text.strip_prefix(['-', '−', '+']).filter(|rest| !rest.contains(char::is_alphabetic)) {
        Some(rest) if text.starts_with('+') => clock(rest),
        Some(rest) => clock(rest).map(|time| Time { value: -time.value, ..time }),
        None => clock(text),
    }
}

/// `8:30`, `08:30:15.5`, `8:30 pm`, or `01:30 +1d` for the next day.
fn clock(text: &str) -> Option<Time> {
    let (text, days) = match text
        .rsplit_once(' ')
        .and_then(|(clock, days)| Some((clock, days.strip_suffix('d')?)))
    {
        Some((clock, days)) => (clock, i64::from(days.parse::<i32>().ok()?)),
        None => (text, 0),
    };
    let (text, half) = text.split_at(text.find(char::is_alphabetic).unwrap_or(text.len()));
    let mut parts = text.trim_end().splitn(3, ':');
    let (hours, minutes) = (
        digits(parts.next()?)?,
        parts.next().filter(|minutes| minutes.len() == 2).and_then(digits)?,
    );
    let hours = match &half.to_ascii_lowercase().replace('.', "")[..] {
        "" => hours,
        "am" if hours <= 12 => hours % 12,
        "pm" if hours <= 12 => hours % 12 + 12,
        _ => return None,
    };
    let (seconds, precision) = match parts.next() {
        Some(seconds) => {
            (number(seconds, &|_| seconds.chars().find(|c| !c.is_ascii_digit())).ok()?, 1)
        }
        None => (Fraction::ZERO, MINUTE),
    };
    let is_valid = minutes < 60 && (Fraction::ZERO..60.into()).contains(&seconds);
    let value = (seconds + (days * DAY + hours * HOUR + minutes * MINUTE)).ok()?;
    is_valid.then_some(Time { value, form: Form::Clock, precision })
}

fn midnight(year: i64, month: i64, day: i64) -> Option<i64> {
    let date =
        Date::new(year.try_into().ok()?, month.try_into().ok()?, day.try_into().ok()?).ok()?;
    Some(Offset::UTC.to_timestamp(date.into()).ok()?.as_second())
}

fn month_called(word: &str) -> Option<i64> {
    let word = (word.len() >= 3 && !word.starts_with(|c: char| c.is_ascii_digit()))
        .then(|| word.to_lowercase())?;
    MONTHS.iter().position(|month| month.starts_with(&word)).map(|index| index as i64 + 1)
}

/// The three parts of a date, the mark after the first, and what follows them.
fn date_parts(text: &str) -> Option<([&str; 3], char, &str)> {
    const MARKS: [char; 5] = ['-', '/', '.', ' ', ','];
    let (first, rest) = text.split_at(text.find(MARKS)?);
    let (second, tail) = rest.trim_start_matches(MARKS).split_once(MARKS)?;
    let tail = tail.trim_start_matches(MARKS);
    let (third, tail) =
        tail.split_at(tail.find(|c: char| !c.is_ascii_digit()).unwrap_or(tail.len()));
    Some(([first, second, third], rest.chars().next()?, tail))
}

/// `Z`, `UTC`, `+01:00`, `+0100`, `+01` or `UTC+1`.
fn seconds_ahead(zone: &str) -> Option<i32> {
    let offset = ["Z", "z", "UTC", "GMT"].iter().find_map(|name| zone.strip_prefix(name));
    if offset == Some("") {
        return Some(0);
    }
    let offset = offset.unwrap_or(zone).trim_end_matches(" UTC");
    let size = offset.strip_prefix(['+', '-'])?;
    let ahead = match (digits(size), size.len()) {
        (Some(hours), 1 | 2) => (hours * HOUR).into(),
        (Some(both), 4) if both % 100 < 60 => (both / 100 * HOUR + both % 100 * MINUTE).into(),
        _ => clock(size)?.value,
    };
    let is_valid = ahead.denominator() == 1 && (Fraction::ZERO..=DAY.into()).contains(&ahead);
    is_valid.then(|| ahead.numerator() as i32 * if offset.starts_with('-') { -1 } else { 1 })
}

/// `None` if it does not look like a date.
pub fn calendar(text: &str) -> Result<Option<Time>> {
    let Some(([first, second, third], separator, rest)) = date_parts(text) else { return Ok(None) };
    let refuse = |flaw: &str| {
        Err(Error::model(format_args!("\"{text}\" {flaw}"))
            .advising("write it as in 2026-03-02 or 2026-03-02 08:30"))
    };
    let is_numeric = matches!(separator, '-' | '/' | '.') && second.len() <= 2 && first.len() <= 4;
    let numeric = |order| Spelling { order, separator, ..Spelling::ISO };
    let (mut spelling, [year, month, day]) =
        match ([first, second, third].map(digits), [first, second].map(month_called)) {
            ([Some(day), None, Some(year)], [_, Some(month)])
            | ([None, Some(day), Some(year)], [Some(month), _]) => {
                (Spelling::ISO, [year, month, day])
            }
            ([Some(year), Some(month), Some(day)], _) if is_numeric && first.len() == 4 => {
                (numeric(Order::Ymd), [year, month, day])
            }
            ([Some(month), Some(day @ 13..), Some(year)], _) if is_numeric && separator != '.' => {
                (numeric(Order::Mdy), [year, month, day])
            }
            ([Some(day), Some(month), Some(year)], _) if is_numeric => {
                (numeric(Order::Dmy), [year, month, day])
            }
            _ => return Ok(None),
        };
    if first.len() < 4 && third.len() < 4 {
        return refuse("is ambiguous, since its year does not have four digits");
    }
    let Some(date) = midnight(year, month, day) else { return refuse("is not in the calendar") };
    if spelling.order == Order::Dmy && separator != '.' {
        spelling.doubt = midnight(year, day, month).map(|swapped| (swapped - date) as i32);
    }
    spelling.before_clock = if rest.starts_with(['T', 't']) { 'T' } else { ' ' };
    let rest = rest.trim_start_matches(['T', 't', ' ', ',']);
    let (rest, zone) =
        rest.split_at(rest.find(['Z', 'z', '+', '-', 'U', 'G']).unwrap_or(rest.len()));
    let time = if rest.is_empty() { Some(Time::plain(Fraction::ZERO)) } else { clock(rest.trim()) };
    spelling.zone = seconds_ahead(zone);
    match time
        .filter(|time| time.value <= DAY.into() && (zone.is_empty() || spelling.zone.is_some()))
    {
        Some(time) => {
            Ok(Some(Time { value: (time.value + date)?, form: Form::Calendar(spelling), ..time }))
        }
        None => refuse("does not end with a time of day"),
    }
}
