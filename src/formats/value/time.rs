//! One time as people write it: a number, a duration, a clock time or a calendar date.

use crate::Error;
use crate::graph::Fraction;

pub const MINUTE: i64 = 60;
pub const HOUR: i64 = 60 * MINUTE;
pub const DAY: i64 = 24 * HOUR;
pub const WEEK: i64 = 7 * DAY;

/// The seconds of each unit, and its names. Messages and results use the first.
pub const UNITS: [(i64, &[&str]); 5] = [
    (1, &["s", "sec", "secs", "second", "seconds", "sek"]),
    (MINUTE, &["min", "m", "mn", "mins", "minute", "minutes"]),
    (HOUR, &["h", "hr", "hrs", "hour", "hours", "hourly", "std"]),
    (DAY, &["d", "day", "days", "daily"]),
    (WEEK, &["weeks", "w", "wk", "week", "weekly"]),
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
        "numbers without a unit are read in {0}, as the others are; {1} would say so",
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
}
