//! Turns the times of a problem into whole ticks, and back.
//!
//! The tick depends on all of them. So a problem is read once to survey its times, and unless all were whole
//! numbers, once more to convert them.

use std::fmt::{self, Display, Formatter, Write};

use jiff::Timestamp;
use jiff::tz::Offset;
use serde::ser::{Error as _, Serialize, Serializer};
use serde_json::value::RawValue;

use super::time::{DAY, Form, HOUR, MINUTE, Order, Spelling, Time, UNITS, WEEK};
use crate::base::fault::Outcome;
use crate::base::word::Word;
use crate::graph::Fraction;
use crate::graph::fraction::{gcd, lcm, narrowed};
use crate::graph::work::refusal;
use crate::{Error, Monomial, Polynomial, Result, Series};

/// 1970 began on a Thursday.
pub(super) const FIRST_MONDAY: i64 = 4 * DAY;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    Length,
    Date,
    /// A date, or a time within a period.
    Opening,
}

/// The largest fraction that divides all those so far.
#[derive(Clone, Copy, Default)]
struct Grain(Fraction);

impl Grain {
    fn admit(&mut self, value: Fraction) -> Outcome<()> {
        if self.0 != 1.into() || value.denominator() > 1 {
            let above = gcd(self.0.numerator(), value.numerator().abs());
            self.0 = Fraction::reduced(above, lcm(self.0.denominator(), value.denominator())?);
        }
        Ok(())
    }
}

#[derive(Default)]
pub struct Clock {
    /// The seconds of a plain number, and the units that durations have had.
    unit: Option<i64>,
    units_seen: Vec<i64>,
    plain: Grain,
    /// Those of plain dates, which a calendar refuses.
    plain_dates: Grain,
    seconds: Grain,
    has_units: bool,
    /// How dates are printed.
    form: Form,
    /// The seconds of the last part that times of day have shown.
    precision: Option<i64>,
    /// What dates with slashes have shown about their order.
    has_day_first: bool,
    has_month_first: bool,
    zone: Option<i64>,
    /// Once the survey is over: in seconds, or in plain numbers if there are no units.
    tick: Option<Fraction>,
}

fn unit_name(seconds: i64) -> &'static str {
    UNITS.iter().find(|unit| unit.0 == seconds).map_or("", |unit| unit.1[0])
}

impl Clock {
    pub(super) fn set_unit(&mut self, seconds: i64) {
        self.unit = Some(seconds);
    }

    pub(super) fn is_calendar(&self) -> bool {
        matches!(self.form, Form::Calendar(_))
    }

    pub(super) fn is_surveying(&self) -> bool {
        self.tick.is_none()
    }

    /// Whether the ticks given so far will have to be found again.
    pub(super) fn is_provisional(&self) -> bool {
        self.is_surveying()
            && (self.has_units
                || self.plain.0.denominator().max(self.plain_dates.0.denominator()) > 1)
    }

    /// Ends the survey. Tells whether the ticks that it gave were right, and what it had to assume.
    pub(super) fn settle(&mut self) -> Result<(bool, Option<String>)> {
        let mut note = None;
        if !self.is_calendar() {
            self.plain.admit(self.plain_dates.0).map_err(refusal)?;
        }
        if let (None, &[only], false) =
            (self.unit, &self.units_seen[..], self.plain.0 == Fraction::ZERO)
        {
            self.unit = Some(only);
            note = Some(format!(
                "numbers without a unit are read in {0}, as the others are; unit = \"{0}\" at the top says so",
                unit_name(only)
            ));
        }
        let mut grain = self.seconds;
        self.plain
            .0
            .scaled(self.unit.filter(|_| self.has_units).unwrap_or(1).into(), 1)
            .and_then(|plain| grain.admit(plain))
            .map_err(refusal)?;
        let divides = |&&tick: &&i64| {
            self.has_units
                && grain.0.denominator() == 1
                && grain.0.numerator() % i128::from(tick) == 0
        };
        let parts = grain.0.decimals().map_or(grain.0.denominator(), |digits| 10i128.pow(digits));
        self.tick = Some(
            [DAY, HOUR, MINUTE]
                .iter()
                .find(divides)
                .map_or(Fraction::reduced(1, parts), |&tick| tick.into()),
        );
        if self.tick < Some(DAY.into()) {
            self.precision = self.precision.min(Some(MINUTE));
        }
        Ok((!self.has_units && parts == 1, note))
    }

    /// During the survey, this is right only for a whole number.
    pub(super) fn ticks(&mut self, time: Time, role: Role) -> Result<i64> {
        let ticks = match self.tick {
            None => self
                .survey(time, role)
                .map(|()| if time.value.denominator() == 1 { time.value } else { 1.into() }),
            Some(tick) => self.value(time, role)?.scaled(tick.denominator(), tick.numerator()),
        };
        let ticks = i64::try_from(ticks.map_err(refusal)?.numerator())
            .ok()
            .filter(|ticks| ticks.is_finite());
        ticks.ok_or_else(|| Error::model("this time is too large, for the finest part of a unit that the problem has; round the times, or count in larger units"))
    }

    fn survey(&mut self, time: Time, role: Role) -> Outcome<()> {
        let rank = |form: Form| match form {
            Form::Plain => 0,
            Form::Duration(_) => 1,
            Form::Clock => 2,
            Form::Calendar(_) => 3,
        };
        if role != Role::Length && rank(time.form) > rank(self.form) {
            self.form = time.form;
        }
        self.precision = Some(self.precision.unwrap_or(DAY).min(time.precision));
        match time.form {
            Form::Plain if role == Role::Date => return self.plain_dates.admit(time.value),
            Form::Plain => return self.plain.admit(time.value),
            Form::Duration(unit) if role == Role::Length && !self.units_seen.contains(&unit) => {
                self.units_seen.push(unit)
            }
            Form::Calendar(Spelling { order, separator, doubt, zone, .. }) => {
                self.has_day_first |= order == Order::Dmy && separator != '.' && doubt.is_none();
                self.has_month_first |= order == Order::Mdy;
                self.zone = self.zone.or(zone);
                self.seconds.admit(zone.unwrap_or(0).into())?;
            }
            _ => {}
        }
        self.has_units = true;
        self.seconds.admit(time.value)
    }

    fn value(&self, time: Time, role: Role) -> Result<Fraction> {
        let (mut factor, mut shift) = (1, 0);
        match time.form {
            Form::Calendar(_) if role == Role::Length => {
                return Err(Error::model(
                    "write a duration here, such as \"90 min\", and not a date",
                ));
            }
            Form::Calendar(Spelling { doubt, zone, .. }) => {
                if doubt.is_some_and(|doubt| doubt != 0)
                    && self.has_day_first == self.has_month_first
                {
                    return Err(Error::model(
                        "this date is ambiguous, since the day or the month may come first, and the other dates do not tell which; write the year first, as in 2026-03-02",
                    ));
                }
                shift = doubt.filter(|_| self.has_month_first).unwrap_or(0)
                    + zone.map_or(0, |zone| self.zone.unwrap_or(zone) - zone);
            }
            _ if role == Role::Date && self.is_calendar() => {
                return Err(Error::model(
                    "other dates are in the calendar, so this one must be too, as in 2026-03-02 08:30; in a spreadsheet, format its cell as a date",
                ));
            }
            Form::Plain if self.has_units && time.value != Fraction::ZERO => {
                factor = self.unit.ok_or_else(|| Error::model("this number has no unit, while other times do; write it as in \"4 min\", or put unit = \"min\" at the top of the problem"))?;
            }
            _ => {}
        }
        time.value
            .scaled(factor.into(), 1)
            .and_then(|value| value.plus(shift.into()))
            .map_err(refusal)
    }

    /// The same series in ticks. Its δ exponents are plain numbers.
    pub(super) fn series(&mut self, series: Series, role: Role) -> Result<Series> {
        let factor = self.ticks(Time::plain(1.into()), role)?;
        if factor == 1 {
            return Ok(series);
        }
        let scaled = |term: Monomial| match term.delta() {
            delta if delta.is_finite() => {
                delta.checked_mul(factor).map(|delta| Monomial::new(term.gamma(), delta))
            }
            _ => Some(term),
        };
        let parts = || {
            let (p, q) = (
                series.transient().map(scaled).collect::<Option<Polynomial>>()?,
                series.pattern().map(scaled).collect::<Option<Polynomial>>()?,
            );
            Some((p, q, series.period().map_or(Some(Monomial::E), scaled)?))
        };
        let (p, q, r) = parts().ok_or_else(|| Error::model("a time of this series is too large for the finest part of a unit that the problem has"))?;
        Series::new(&p, &q, r)
    }

    /// A date from the command line.
    pub fn date(&self, text: &str) -> Result<i64> {
        let time = Time::parse(text, || Some('.'))?;
        let (value, tick) = (self.value(time, Role::Date)?, self.tick());
        if !matches!(time.form, Form::Plain) && !self.has_units {
            return Err(Error::model(format_args!(
                "the problem counts time in plain numbers, so write one instead of \"{text}\""
            )));
        }
        let ticks = value.scaled(tick.denominator(), tick.numerator()).map_err(refusal)?;
        narrowed(ticks.numerator().div_euclid(ticks.denominator())).map_err(refusal)
    }

    fn tick(&self) -> Fraction {
        self.tick.unwrap_or(1.into())
    }

    /// What d1 stands for in a series.
    #[must_use]
    pub fn time_unit(&self) -> String {
        match self.tick() {
            tick if !self.has_units => tick.to_string(),
            tick if tick.denominator() > 1 => format!("{tick:#} s"),
            tick => format!("1 {}", unit_name(tick.numerator() as i64)),
        }
    }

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

    /// What a tick is divided by for a number in print.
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
