//! Turns the times of a problem into whole ticks.
//!
//! The tick depends on all of them. So a problem is read once to survey its times, and unless all were whole
//! numbers, once more to convert them.

mod shown;
mod zone;

use jiff::tz::TimeZone;

pub use self::zone::is_now;
use super::time::{
    DAY, Form, HOUR, MINUTE, Order, Spelling, Time, WEEK, assumed_unit, lacks_unit, unit_key,
    unit_name,
};
use crate::base::fault::Outcome;
use crate::base::word::Word;
use crate::graph::Fraction;
use crate::graph::fraction::{gcd, lcm, narrowed};
use crate::{Error, Result, Series};

/// 1970 began on a Thursday.
pub const FIRST_MONDAY: i64 = 4 * DAY;

/// What a time stands for.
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
    /// The seconds of a plain number.
    unit: Option<i64>,
    /// The seconds of each unit that a length has had.
    units_seen: Vec<i64>,
    /// The grain of plain lengths, of plain dates, which a calendar refuses, and of times with units.
    plain: Grain,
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
    /// That of the first date that has one.
    zone: Option<i32>,
    has_other_zone: bool,
    /// With one, the ticks of a calendar count in UTC.
    time_zone: Option<TimeZone>,
    /// The first and the last date of the calendar, in seconds.
    range: Option<(i128, i128)>,
    /// So that it is the same in both readings.
    now: Option<jiff::Timestamp>,
    has_date_without_zone: bool,
    /// Once the survey is over: in seconds, or in plain numbers if there are no units.
    tick: Option<Fraction>,
}

impl Clock {
    pub fn set_unit(&mut self, seconds: i64) {
        self.unit = Some(seconds);
    }

    /// The seconds that a plain number counts as things stand, or 0 if that is in doubt. `None` if nothing has a unit.
    pub fn plain_unit(&self) -> Option<i64> {
        let only = if let [only] = self.units_seen[..] { only } else { 0 };
        self.unit.or(self.has_units.then_some(only))
    }

    pub fn is_calendar(&self) -> bool {
        matches!(self.form, Form::Calendar(_))
    }

    pub fn is_surveying(&self) -> bool {
        self.tick.is_none()
    }

    /// Whether the ticks given so far will have to be found again.
    pub fn is_provisional(&self) -> bool {
        self.is_surveying()
            && (self.has_units
                || self.plain.0.denominator().max(self.plain_dates.0.denominator()) > 1)
    }

    /// Ends the survey. Tells whether the ticks that it gave were right, and what it had to assume.
    pub fn settle(&mut self) -> Result<(bool, Vec<String>)> {
        self.settle_zone()?;
        let zones = self.zone.filter(|_| self.has_date_without_zone && self.time_zone.is_none()).map(|ahead| {
            let (sign, minutes) = (if ahead < 0 { '-' } else { '+' }, ahead.abs() / 60);
            format!(
                "some dates have a time zone and some have none; those are read at {sign}{:02}:{:02} too, so give them a zone if that is wrong",
                minutes / 60,
                minutes % 60
            )
        });
        let mut notes = Vec::from_iter(zones);
        if !self.is_calendar() {
            self.plain.admit(self.plain_dates.0)?;
        }
        if let (None, &[only], false) =
            (self.unit, &self.units_seen[..], self.plain.0 == Fraction::ZERO)
        {
            self.unit = Some(only);
            notes.push(assumed_unit(only, unit_key));
        }
        let mut grain = self.seconds;
        self.plain
            .0
            .scaled(self.unit.filter(|_| self.has_units).unwrap_or(1).into(), 1)
            .and_then(|plain| grain.admit(plain))?;
        let divides = |&&tick: &&i64| {
            self.has_units
                && grain.0.denominator() == 1
                && grain.0.numerator() % i128::from(tick) == 0
        };
        let parts = grain.0.parts();
        // Printing counts up to two weeks in these parts.
        if self.has_units && parts.checked_mul((2 * WEEK).into()).is_none() {
            return Err(Error::overflow("a time has too fine a part of a second")
                .advising("round the times"));
        }
        self.tick = Some(
            [DAY, HOUR, MINUTE]
                .iter()
                .find(divides)
                .map_or(Fraction::reduced(1, parts), |&tick| tick.into()),
        );
        if self.tick < Some(DAY.into()) {
            self.precision = self.precision.min(Some(MINUTE));
        }
        Ok((!self.has_units && parts == 1, notes))
    }

    /// During the survey, this is right only for a whole number.
    pub fn ticks(&mut self, time: Time, role: Role) -> Result<i64> {
        let ticks = match self.tick {
            None => self
                .survey(time, role)
                .map(|()| if time.value.denominator() == 1 { time.value } else { 1.into() }),
            Some(tick) => self.value(time, role)?.scaled(tick.denominator(), tick.numerator()),
        };
        let ticks = i64::try_from(ticks?.numerator()).ok().filter(|ticks| ticks.is_finite());
        ticks.ok_or_else(|| {
            Error::overflow(
                "this time is too large, for the finest part of a unit that the problem has",
            )
            .advising("round the times, or count in larger units")
        })
    }

    /// Whether the ticks of this time are right by now.
    pub fn knows(&self, time: Time) -> bool {
        self.tick.is_some() || matches!(time.form, Form::Plain) && time.value.denominator() == 1
    }

    fn survey(&mut self, time: Time, role: Role) -> Outcome<()> {
        let rank = |form: Form| match form {
            Form::Plain => 0,
            Form::Duration(_) => 1,
            Form::Clock | Form::Elapsed => 2,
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
                let date = time.value.numerator() / time.value.denominator();
                self.range =
                    Some(self.range.map_or((date, date), |own| (own.0.min(date), own.1.max(date))));
                self.has_other_zone |= zone.is_some() && zone != self.zone;
                self.has_date_without_zone |= zone.is_none() && time.precision < DAY;
                self.seconds.admit(i64::from(zone.unwrap_or(0)).into())?;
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
                        "this date is ambiguous, since the day or the month may come first, and the other dates do not tell which").advising("write the year first, as in 2026-03-02",
                    ));
                }
                if self.time_zone.is_some() {
                    let wall = (time.value
                        + i64::from(doubt.filter(|_| self.has_month_first).unwrap_or(0)))?;
                    return wall - i64::from(zone.unwrap_or_else(|| self.offset_on_the_wall(wall)));
                } else if zone.is_none() && time.precision < DAY && self.has_other_zone {
                    return Err(Error::model(
                        "this date has no time zone, while the others are in several",
                    )
                    .advising("give it one, as in 2026-03-02 08:30+01:00"));
                }
                shift = doubt.filter(|_| self.has_month_first).unwrap_or(0)
                    + zone.map_or(0, |zone| self.zone.unwrap_or(zone) - zone);
            }
            _ if role == Role::Date && self.is_calendar() => {
                return Err(Error::model(
                    "other dates are in the calendar, so this one must be too, as in 2026-03-02 08:30").advising("in a spreadsheet, format its cell as a date",
                ));
            }
            Form::Plain if self.has_units && time.value != Fraction::ZERO => {
                factor = self.unit.ok_or_else(|| lacks_unit(unit_key))?;
            }
            _ => {}
        }
        (time.value * factor)? + i64::from(shift)
    }

    /// The same series in ticks. Its δ exponents are plain numbers.
    pub fn series(&mut self, series: Series, role: Role) -> Result<Series> {
        let factor = self.ticks(Time::plain(1.into()), role)?;
        if factor == 1 {
            return Ok(series);
        }
        series.stretched((factor.into(), 1)).ok().flatten().ok_or_else(|| {
            Error::overflow("a time of this series is too large for the finest part of a unit that the problem has")
        })
    }

    /// A date from outside the problem, rounded down to a tick.
    pub fn date(&self, time: Time) -> Result<i64> {
        let (value, tick) = (self.value(time, Role::Date)?, self.tick());
        if !matches!(time.form, Form::Plain) && !self.has_units {
            return Err(Error::model(format_args!(
                "the problem counts time in plain numbers, so write one instead of \"{time}\""
            )));
        }
        let ticks = value.scaled(tick.denominator(), tick.numerator())?;
        Ok(narrowed(ticks.numerator().div_euclid(ticks.denominator()))?)
    }

    fn tick(&self) -> Fraction {
        self.tick.unwrap_or(1.into())
    }

    /// A length of time, which may be negative.
    pub fn show_length(&self, ticks: i128) -> Time {
        let tick = self.tick();
        let value = Fraction::reduced(ticks * tick.numerator(), tick.denominator());
        let unit = self.unit.unwrap_or(if tick >= MINUTE.into() { MINUTE } else { 1 });
        match self.has_units {
            true => Time { value, form: Form::Duration(unit), precision: DAY },
            false => Time::plain(value),
        }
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

    /// The same, for a series that keeps it.
    #[cfg(feature = "python")]
    pub fn scale(&self) -> crate::calculator::scale::Scale {
        let (tick, stated) = (self.tick(), crate::graph::model::unit::Unit::stated);
        let unit = self
            .has_units
            .then(|| stated(if tick.denominator() > 1 { 1 } else { tick.numerator() as i64 }));
        crate::calculator::scale::Scale { ticks: tick.denominator(), unit }
    }
}
