//! Times of a graph that have units, such as `25 min` or `1:30`.
//!
//! The graph counts them all in one unit, which depends on all of them. So a file is read once to survey its
//! times, and if any had a unit, once more to convert them.

use super::usual;
use crate::formats::table::column::ColumnUnit;
use crate::formats::value::Value;
use crate::formats::value::cell::Cell;
use crate::formats::value::number::{about, readable};
use crate::formats::value::time::{
    DAY, Form, MINUTE, Time, assumed_unit, lacks_unit, unit_called, unit_name,
};
use crate::graph::model::unit::{Plain, Unit};
use crate::graph::{EventGraph, Fraction};
use crate::{Error, Result};

/// How a source states the unit of its plain numbers.
pub type Statement = fn(&str) -> String;

pub struct Times {
    /// Once the survey is over.
    unit: Option<Unit>,
    statement: Statement,
    /// The seconds of a plain number, if the model says.
    pub stated: Option<i64>,
    /// Likewise, if a heading says. That gives no unit to a graph that has only plain numbers.
    pub hinted: ColumnUnit,
    /// The seconds of each unit that a time has had.
    written: Vec<i64>,
    has_clocks: bool,
    has_durations: bool,
    has_plain: bool,
}

impl Unit {
    pub fn stated(seconds: i64) -> Self {
        Self { name: unit_name(seconds), seconds, is_elapsed: false, plain: Plain::Stated }
    }
}

pub fn unit_in(value: &Value<'_>) -> Result<i64> {
    unit_called(&value.name()?)
        .ok_or_else(|| value.refuse("the unit is one of s, min, h, d and weeks"))
}

fn not_a_date() -> Error {
    Error::model("write a number or a duration here, such as \"90 min\", and not a date")
}

impl Times {
    /// For a graph that may have a unit already.
    pub fn new(unit: Option<Unit>, statement: Statement) -> Self {
        let (stated, hinted, written, has_clocks, has_durations, has_plain) = Default::default();
        Self { unit, statement, stated, hinted, written, has_clocks, has_durations, has_plain }
    }

    /// The time that a value has given, in the graph's unit. During the survey, only a plain one has any.
    #[inline]
    pub fn read(&mut self, value: &Value<'_>, time: Time) -> Result<Option<Fraction>> {
        let unit = match (time.form, self.unit) {
            (Form::Plain, None) => {
                self.has_plain |= time.value != Fraction::ZERO;
                return Ok(Some(time.value));
            }
            (_, Some(unit)) => {
                if self.hinted == ColumnUnit::None {
                    value.check(value.cell("a time")?.check_days(unit.seconds))?;
                }
                return value.check(counted(time, self.unit, self.statement)).map(Some);
            }
            (Form::Calendar(_), None) => return value.check(Err(not_a_date())),
            (Form::Duration(unit), None) => {
                self.has_durations = true;
                unit
            }
            (Form::Clock | Form::Elapsed, None) => {
                self.has_clocks = true;
                time.precision.min(MINUTE)
            }
        };
        if !self.written.contains(&unit) {
            self.written.push(unit);
        }
        Ok(None)
    }

    /// Lets the [quick reader](usual) take what it can, unless plain numbers must be checked against a unit.
    pub fn add_usual(
        &mut self,
        graph: &mut EventGraph,
        text: &mut &str,
        form: usual::Form<'_>,
    ) -> Result<()> {
        if self.unit.is_none() {
            self.has_plain |= usual::add_run(graph, text, form)?;
        }
        Ok(())
    }

    pub fn of_plain_numbers(&self) -> Option<i64> {
        self.stated.or(if let ColumnUnit::Known(unit) = self.hinted { Some(unit) } else { None })
    }

    /// The unit that the survey has found.
    pub fn surveyed(&self) -> Option<Unit> {
        let (smallest, is_elapsed) =
            (self.written.iter().copied().min(), self.has_clocks && !self.has_durations);
        let stated = self
            .of_plain_numbers()
            .filter(|_| self.stated.is_some() || smallest.is_some() && self.has_plain);
        let is_only =
            self.written.len() == 1 && !self.has_clocks && self.hinted == ColumnUnit::None;
        let plain = if is_only { Plain::Assumed } else { Plain::Unclear };
        stated.map(Unit::stated).or(smallest.map(|unit| Unit {
            is_elapsed,
            plain,
            ..Unit::stated(unit)
        }))
    }

    /// The graph that `read` gives, which must pass each time through [`Self::read`]. With it comes the note on
    /// what had to be assumed.
    pub fn graph(
        mut self,
        mut read: impl FnMut(&mut Self) -> Result<EventGraph>,
    ) -> Result<(EventGraph, Option<String>)> {
        let graph = read(&mut self)?;
        let Some(unit) = self.surveyed().filter(|_| self.unit.is_none()) else {
            return Ok((graph, None));
        };
        drop(graph);
        self.unit = Some(unit);
        let mut graph = read(&mut self)?;
        graph.unit = self.unit;
        let is_assumed = self.has_plain && self.of_plain_numbers().is_none();
        Ok((graph, is_assumed.then(|| assumed_unit(unit.seconds, self.statement))))
    }
}

pub fn among_plain_numbers(time: &str, statement: Statement) -> Error {
    Error::model(format_args!("{time} has a unit, while the times of the graph are plain numbers"))
        .advising(format_args!(
            "write a plain number too, or state their unit, as with {}",
            statement("min")
        ))
}

/// A time or a date, as a number of a graph's unit.
pub fn counted(time: Time, unit: Option<Unit>, statement: Statement) -> Result<Fraction> {
    match (time.form, unit) {
        (Form::Calendar(_), _) => Err(not_a_date()),
        (Form::Plain, Some(Unit { plain: Plain::Unclear, .. })) if time.value != Fraction::ZERO => {
            Err(lacks_unit(statement))
        }
        (Form::Plain, _) => Ok(time.value),
        (_, Some(unit)) => time.value / unit.seconds,
        (_, None) => Err(among_plain_numbers(&format!("\"{time}\""), statement)),
    }
}

impl EventGraph {
    /// One of its times, in the form that they were written in.
    pub(crate) fn shown(&self, time: Fraction) -> Cell<'static> {
        /// Printing a duration multiplies its parts by the seconds of a week.
        const LARGEST: i128 = 1 << 100;
        let Some(Unit { name, seconds, is_elapsed, .. }) = self.unit else {
            return Cell::Number(time);
        };
        let (form, precision) =
            if is_elapsed { (Form::Elapsed, seconds) } else { (Form::Duration(seconds), DAY) };
        match (time * seconds).ok().filter(|value| value.denominator() < LARGEST) {
            Some(value) => Cell::Time(Time { value, form, precision }),
            None => Cell::text(format!("{time} {name}")),
        }
    }

    pub(crate) fn is_timeless(&self) -> bool {
        self.places().all(|place| place.all_times().all(|&time| time == Fraction::ZERO))
    }

    /// Says what δ¹ stands for, unless that is 1.
    pub(crate) fn unit_note(&self, time_unit: Fraction) -> Option<String> {
        (self.unit.is_some() || time_unit != 1.into())
            .then(|| format!("d1 stands for a time of {}", self.shown(time_unit)))
    }

    /// The warning for series that count in its ticks. The front end says how to ask for its own time.
    pub(crate) fn tick_warning(&self, advice: &str) -> Option<String> {
        let note = self.unit_note(self.time_unit())?;
        Some(match (self.time_unit().denominator(), self.unit()) {
            (1, _) => format!("{note} in the series of this graph; {advice}"),
            (ticks, unit) => format!(
                "{note} in the series of this graph, so a time of 1{} is written d{ticks}; {advice}",
                unit.map_or(String::new(), |unit| format!(" {unit}"))
            ),
        })
    }

    /// [`readable`], for one of its times.
    pub(crate) fn readable(&self, time: Fraction) -> String {
        match self.unit {
            Some(unit)
                if (time * unit.seconds).is_ok_and(|seconds| seconds.decimals().is_none()) =>
            {
                format!("{} (about {} {})", self.shown(time), about(time), unit.name)
            }
            Some(_) => self.shown(time).to_string(),
            None => readable(time),
        }
    }
}
