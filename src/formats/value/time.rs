//! One time as people write it: a number, a duration, a clock time or a calendar date.

use jiff::civil::Date;
use jiff::tz::Offset;

use super::duration::{duration, not_a_time};
use super::number::{DecimalMark, LONGEST_NUMBER, number};
use crate::graph::Fraction;
use crate::{Error, Result};

pub const MINUTE: i64 = 60;
pub const HOUR: i64 = 60 * MINUTE;
pub const DAY: i64 = 24 * HOUR;
pub const WEEK: i64 = 7 * DAY;

/// The seconds of each unit, and its names. Messages and results use the first.
pub const UNITS: [(i64, &[&str]); 5] = [
    (1, &["s", "sec", "secs", "second", "seconds"]),
    (MINUTE, &["min", "m", "mn", "mins", "minute", "minutes"]),
    (HOUR, &["h", "hr", "hrs", "hour", "hours", "hourly"]),
    (DAY, &["d", "day", "days", "daily"]),
    (WEEK, &["weeks", "w", "wk", "week", "weekly"]),
];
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

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Order {
    Ymd,
    Dmy,
    Mdy,
}

/// How a calendar date was written.
#[derive(Clone, Copy)]
pub struct Spelling {
    pub order: Order,
    pub separator: char,
    pub before_clock: char,
    /// The seconds ahead of UTC.
    pub zone: Option<i32>,
    /// For a date that was read with the day first and may have the month first: the seconds to add in that case.
    pub doubt: Option<i32>,
}

impl Spelling {
    /// As in `2026-03-02 08:30`.
    pub const ISO: Self =
        Self { order: Order::Ymd, separator: '-', before_clock: ' ', zone: None, doubt: None };
}

#[derive(Clone, Copy, Default)]
pub enum Form {
    #[default]
    Plain,
    /// With the seconds of its smallest unit.
    Duration(i64),
    Clock,
    /// A duration that prints as `30:00` or `-1:30`. It is read as a clock time.
    Elapsed,
    Calendar(Spelling),
}

#[derive(Clone, Copy)]
pub struct Time {
    /// In seconds, unless it is plain. A calendar counts from 1970.
    pub value: Fraction,
    pub form: Form,
    /// The seconds of the last part that a clock or a date showed.
    pub precision: i64,
}

pub fn unit_called(word: &str) -> Option<i64> {
    let is_it = |name: &&str| name.eq_ignore_ascii_case(word.trim().trim_end_matches('.'));
    UNITS.iter().find(|unit| unit.1.iter().any(is_it)).map(|unit| unit.0)
}

pub fn unit_name(seconds: i64) -> &'static str {
    UNITS.iter().find(|unit| unit.0 == seconds).map_or("", |unit| unit.1[0])
}

/// How a TOML file states the unit of its plain numbers.
pub fn unit_key(unit: &str) -> String {
    format!("unit = \"{unit}\" at the top")
}

/// The note for a model that has plain numbers beside times in one unit.
pub fn assumed_unit(seconds: i64, statement: fn(&str) -> String) -> String {
    format!(
        "numbers without a unit are read in {0}, as the others are; {1} says so",
        unit_name(seconds),
        statement(unit_name(seconds))
    )
}

/// The error for a plain number beside times in several units.
pub fn lacks_unit(statement: fn(&str) -> String) -> Error {
    Error::model("this number has no unit, while other times do").advising(format_args!(
        "write it as in \"4 min\", or state the unit of such numbers, as with {}",
        statement("min")
    ))
}

fn digits(text: &str) -> Option<i64> {
    text.parse().ok().filter(|_| text.len() <= 9 && text.bytes().all(|byte| byte.is_ascii_digit()))
}

impl Time {
    pub fn plain(value: Fraction) -> Self {
        Self { value, form: Form::Plain, precision: DAY }
    }

    /// So many seconds, counted in the largest of hours, minutes and seconds that they are a whole number of.
    pub fn duration(seconds: Fraction) -> Self {
        let divides =
            |&unit: &i64| seconds.denominator() == 1 && seconds.numerator() % i128::from(unit) == 0;
        let unit = [HOUR, MINUTE].into_iter().find(divides).unwrap_or(1);
        Self { value: seconds, form: Form::Duration(unit), precision: DAY }
    }

    /// A clock time or a date, which shows its seconds only if it has any.
    pub fn to_the_minute(seconds: Fraction, form: Form) -> Self {
        let is_round = seconds.denominator() == 1 && seconds.numerator() % i128::from(MINUTE) == 0;
        Self { value: seconds, form, precision: if is_round { MINUTE } else { 1 } }
    }

    pub fn parse(text: &str, decimal_mark: DecimalMark<'_>) -> Result<Self> {
        let text = text.trim();
        if let Ok(whole) = text.parse::<i64>() {
            return Ok(Self::plain(whole.into()));
        }
        if text.len() > LONGEST_NUMBER {
            return Err(not_a_time(text));
        } else if let Some(time) = calendar(text)?.or_else(|| signed_clock(text)) {
            return Ok(time);
        }
        match number(text, decimal_mark) {
            Err(_) if text.contains(|c: char| c.is_alphabetic() || c == ':') => {
                duration(text, decimal_mark)
            }
            value => value.map(Self::plain),
        }
    }
}

/// Also `-1:30`, which is an hour and a half before midnight.
pub(super) fn signed_clock(text: &str) -> Option<Time> {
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
fn calendar(text: &str) -> Result<Option<Time>> {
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
