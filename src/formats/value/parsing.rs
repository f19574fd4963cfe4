//! Tells which kind of time a text is, and reads durations as people and programs write them.

use super::calendar::{calendar, signed_clock};
use super::number::{DecimalMark, LONGEST_NUMBER, number};
use super::time::{DAY, Form, Time, unit_called};
use crate::graph::Fraction;
use crate::{Error, Result};

impl Time {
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

fn not_a_time(text: &str) -> Error {
    let shown: String = text.chars().take(60).collect();
    Error::model(format_args!("\"{shown}\" is not a time")).advising(
        "write a number, a duration such as \"90 min\" (s, min, h, d, weeks), a clock time such as \"08:30\", or a date such as \"2026-03-02 08:30\"",
    )
}

fn duration(text: &str, decimal_mark: DecimalMark<'_>) -> Result<Time> {
    let size = text.trim_start_matches(['-', '−']);
    let signed = |time: Time| if size == text { time } else { Time { value: -time.value, ..time } };
    match days_and_clock(text).or_else(|| iso(size).map(signed)) {
        Some(time) => Ok(time),
        None => with_units(size, decimal_mark)?.map(signed).ok_or_else(|| not_a_time(text)),
    }
}

/// `1 days 06:00:00` of pandas, and `1 day, 6:00:00` of Python. A minus is that of the days alone.
fn days_and_clock(text: &str) -> Option<Time> {
    let (days, rest) = text.split_once(" day")?;
    let clock = signed_clock(rest.trim_start_matches(['s', ',', ' ']))?;
    Some(Time::duration((clock.value + i64::from(days.parse::<i32>().ok()?) * DAY).ok()?))
}

/// `PT1H30M` or `P1DT6H`. Months and years have no one length.
fn iso(text: &str) -> Option<Time> {
    let parts = text
        .strip_prefix('P')
        .filter(|parts| parts.starts_with(|c: char| c == 'T' || c.is_ascii_digit()))?;
    let (days, clock) = parts.split_once('T').unwrap_or((parts, ""));
    let words = format!("{days}{clock}");
    let is_valid =
        !days.contains(['M', 'H', 'S']) && words.starts_with(|c: char| c.is_ascii_digit());
    let time = with_units(&words, &|count| count.chars().find(|c| !c.is_ascii_digit())).ok()??;
    is_valid.then(|| Time::duration(time.value))
}

/// `90 min`, `1 h 30 min`, or a unit alone. A number that is wrong before a right unit is an error.
fn with_units(text: &str, decimal_mark: DecimalMark<'_>) -> Result<Option<Time>> {
    let (mut rest, mut value, mut least) = (text, Fraction::ZERO, i64::MAX);
    while !rest.is_empty() {
        let (count, after) = rest.split_at(rest.find(char::is_alphabetic).unwrap_or(rest.len()));
        let (word, after) =
            after.split_at(after.find(|c: char| !c.is_alphabetic()).unwrap_or(after.len()));
        let Some(unit) = unit_called(word).filter(|&unit| unit < least) else { return Ok(None) };
        let count = if word == text { 1.into() } else { number(count.trim(), decimal_mark)? };
        value = (value + (count * unit)?)?;
        (rest, least) = (after.trim_start(), unit);
    }
    Ok((least < i64::MAX).then_some(Time { value, form: Form::Duration(least), precision: DAY }))
}
