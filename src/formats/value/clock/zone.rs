//! The time zone of a problem, and the present moment.
//!
//! In a time zone, ticks count in UTC, so that each night has its real length. Hours that repeat on the wall clock then
//! repeat in no period of ticks, and are listed one by one instead.

use jiff::Timestamp;
use jiff::tz::{AmbiguousOffset, Offset, TimeZone};

use super::{Clock, Role};
use crate::base::fault::Fault;
use crate::base::limit::graph_limit;
use crate::base::memory::push;
use crate::base::stop;
use crate::formats::value::time::{DAY, Form, MINUTE, Spelling, Time};
use crate::graph::fraction::{Fraction, narrowed};
use crate::{Error, Result};

/// Hours are listed for so many seconds before the first date of a problem, and after its last.
const MARGIN: i128 = 5 * 366 * DAY as i128;

pub fn is_now(text: &str) -> bool {
    text.trim().eq_ignore_ascii_case("now")
}

fn instant(seconds: Fraction) -> Option<Timestamp> {
    let whole = seconds.numerator().div_euclid(seconds.denominator());
    Timestamp::from_second(whole.try_into().ok()?).ok()
}

impl Clock {
    pub fn set_time_zone(&mut self, name: &str) -> Result<()> {
        let zone = TimeZone::get(name).map_err(|_| {
            let known = Vec::from_iter(jiff::tz::db().available().map(|own| own.to_string()));
            Error::model(format_args!("no time zone is called \"{name}\""))
                .advising("write one such as \"Europe/Berlin\"")
                .suggesting(name, known.iter().map(|own| &own[..]))
        })?;
        self.time_zone = Some(zone);
        Ok(())
    }

    /// During the survey it has none.
    pub fn has_time_zone(&self) -> bool {
        self.time_zone.is_some() && !self.is_surveying()
    }

    pub(super) fn settle_zone(&mut self) -> Result<()> {
        if self.now.is_some() && !self.is_calendar() {
            let error =
                Error::model("\"now\" is a date of the calendar, and the problem has no others");
            return Err(error.advising(
                "give its due dates a day, as in 2026-03-02 08:30, or name a time instead",
            ));
        }
        let Some(zone) = &self.time_zone else { return Ok(()) };
        let Some((first, last)) = self.range else {
            let error = Error::model("a time_zone needs dates of the calendar");
            return Err(
                error.advising("give the due dates a day, as in 2026-03-02 08:30, or leave it out")
            );
        };
        let [first, last] =
            [first - MARGIN, last + MARGIN].map(|date| instant(Fraction::whole(date)));
        let (first, last) = (first.unwrap_or(Timestamp::MIN), last.unwrap_or(Timestamp::MAX));
        let changes = zone.following(first).take_while(|change| change.timestamp() <= last);
        for offset in changes.map(|change| change.offset()).chain([zone.to_offset(first)]) {
            self.seconds.admit(i64::from(offset.seconds()).into())?;
        }
        Ok(())
    }

    /// The seconds ahead of UTC at a date on the wall clock. In an hour that is skipped or comes twice, it is those from
    /// before the change.
    pub(super) fn offset_on_the_wall(&self, date: Fraction) -> i32 {
        let Some((zone, date)) = self.time_zone.as_ref().zip(instant(date)) else { return 0 };
        match zone.to_ambiguous_timestamp(Offset::UTC.to_datetime(date)).offset() {
            AmbiguousOffset::Unambiguous { offset: before }
            | AmbiguousOffset::Gap { before, .. }
            | AmbiguousOffset::Fold { before, .. } => before.seconds(),
        }
    }

    /// A date in UTC as the wall clock shows it. With it comes the offset, if the problem's dates have one or the wall
    /// clock alone would mean another date.
    pub(super) fn on_the_wall_at(&self, date: Fraction) -> Option<(Fraction, Option<i32>)> {
        let offset = self.time_zone.as_ref()?.to_offset(instant(date)?).seconds();
        let wall = (date + i64::from(offset)).ok()?;
        let is_needed = self.zone.is_some() || self.offset_on_the_wall(wall) != offset;
        Some((wall, is_needed.then_some(offset)))
    }

    /// The ticks of a date as the wall clock shows it.
    pub(super) fn wall_ticks(&self, real: i128) -> i128 {
        let wall = self.tick().scaled(real, 1).ok().and_then(|date| self.on_the_wall_at(date));
        wall.and_then(|(date, _)| (date / self.tick()).ok()).map_or(real, Fraction::numerator)
    }

    pub(super) fn real_ticks(&self, wall: i128) -> Result<i128> {
        let wall = self.tick().scaled(wall, 1)?;
        Ok(((wall - i64::from(self.offset_on_the_wall(wall)))? / self.tick())?.numerator())
    }

    /// The real stretches of those that repeat on the wall clock, all in ticks.
    pub fn on_the_wall(&self, stretches: &[(i64, i64)], every: i64) -> Result<Vec<(i64, i64)>> {
        let (tick, (first, last)) = (self.tick(), self.range.unwrap_or_default());
        let lap = |seconds: i128| {
            let ticks = Fraction::whole(seconds).scaled(tick.denominator(), tick.numerator())?;
            Result::<_>::Ok(ticks.numerator() / ticks.denominator() / i128::from(every))
        };
        let mut all = Vec::new();
        for lap in lap(first - MARGIN)?..=lap(last + MARGIN)? {
            stop::check()?;
            let real = |ticks: i64| {
                Result::<_>::Ok(narrowed(
                    self.real_ticks(i128::from(ticks) + lap * i128::from(every))?,
                )?)
            };
            for &(from, to) in stretches {
                let from = real(from)?;
                push(&mut all, (from, real(to)?.max(from)))?;
            }
            if all.len() > graph_limit() {
                return Err(Fault::GraphTooLarge.into());
            }
        }
        Ok(all)
    }

    /// The next whole minute, in the time zone of the problem, or else in that of its dates or of this computer.
    pub fn now(&mut self) -> Result<i64> {
        let now = *self.now.get_or_insert_with(Timestamp::now);
        let date = (now.as_second() + MINUTE - 1).div_euclid(MINUTE) * MINUTE;
        if self.is_surveying() {
            // It has no say in how dates are printed.
            let (first, last) = self.range.unwrap_or((date.into(), date.into()));
            (self.range, self.has_units) =
                (Some((first.min(date.into()), last.max(date.into()))), true);
            self.precision = self.precision.min(Some(MINUTE)).or(Some(MINUTE));
            return Ok(self.seconds.admit(MINUTE.into()).map(|()| date)?);
        }
        let (zone, ahead) = match self.time_zone.is_some() || self.zone.is_some() {
            true => (Some(0), 0),
            false => (None, TimeZone::system().to_offset(now).seconds().into()),
        };
        let form = Form::Calendar(Spelling { zone, ..Spelling::ISO });
        self.ticks(Time { value: (date + ahead).into(), form, precision: MINUTE }, Role::Date)
    }
}
