//! Turns ticks back into times, in the form that those of the problem have.

use super::{Clock, FIRST_MONDAY};
use crate::formats::value::time::{DAY, Form, MINUTE, Order, Spelling, Time, WEEK};
use crate::graph::Fraction;

impl Clock {
    pub fn show(&self, ticks: i64) -> Time {
        let mut time = self.time_at(ticks.into(), self.precision.unwrap_or(DAY));
        if let Form::Calendar(Spelling { zone, .. }) = &mut time.form
            && let Some(on_the_wall) = self.on_the_wall_at(time.value)
        {
            (time.value, *zone) = on_the_wall;
        }
        time
    }

    fn time_at(&self, ticks: i128, precision: i64) -> Time {
        let (mut form, mut unit, tick) = (self.form, 1, self.tick());
        match &mut form {
            Form::Plain => unit = self.printed_unit(),
            Form::Calendar(Spelling { order, separator, zone, .. }) => {
                if *order != Order::Ymd {
                    *order = if self.has_month_first && *separator != '.' {
                        Order::Mdy
                    } else {
                        Order::Dmy
                    };
                }
                *zone = self.zone.filter(|_| self.time_zone.is_none());
            }
            _ => {}
        }
        let value =
            Fraction::reduced(ticks * tick.numerator(), tick.denominator() * i128::from(unit));
        Time { value, form, precision }
    }

    /// Round dates for an axis, at most so many, each with one or two lines of text. A day has its weekday.
    pub fn marks(&self, low: i128, high: i128, most: f64) -> Vec<(i128, String, String)> {
        let mut marks = self.marks_on_the_wall(self.wall_ticks(low), self.wall_ticks(high), most);
        marks.iter_mut().for_each(|mark| mark.0 = self.real_ticks(mark.0).unwrap_or(mark.0));
        marks
    }

    fn marks_on_the_wall(&self, low: i128, high: i128, most: f64) -> Vec<(i128, String, String)> {
        let high = high.max(low + 1);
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
            let text = self.time_at(ticks, if has_clock { MINUTE } else { DAY }).to_string();
            match text.split_once([' ', 'T']).filter(|_| self.is_calendar()) {
                Some((date, clock)) if std::mem::replace(&mut day, date.into()) == date => {
                    (ticks, clock.into(), String::new())
                }
                Some((date, clock)) => {
                    (ticks, clock.into(), format!("{} {date}", self.weekday(ticks)))
                }
                None if self.is_calendar() => (ticks, text, self.weekday(ticks).into()),
                None => (ticks, text, String::new()),
            }
        };
        (-(origin - low).div_euclid(step)..=(high - origin).div_euclid(step)).map(mark).collect()
    }

    fn weekday(&self, ticks: i128) -> &'static str {
        let seconds = (ticks * self.tick().numerator()).div_euclid(self.tick().denominator());
        let day = (seconds - i128::from(FIRST_MONDAY)).div_euclid(DAY.into());
        ["Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"][day.rem_euclid(7) as usize]
    }

    /// The seconds of the unit in which dates are printed, or 1 if there are no units.
    fn printed_unit(&self) -> i64 {
        match self.form {
            Form::Duration(unit) => unit,
            _ => self.unit.filter(|_| self.has_units).unwrap_or(1),
        }
    }
}
