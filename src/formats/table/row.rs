//! One row of a table, by its columns.

use std::borrow::Cow;
use std::cell::OnceCell;

use super::column::{Column, ColumnUnit};
use crate::formats::value::cell::{Cell, Doubt, rounded};
use crate::formats::value::float::{computed, looks_computed};
use crate::formats::value::number::DecimalMark;
use crate::formats::value::time::{Form, HOUR, MINUTE, Time};
use crate::formats::value::{Content, Value};
use crate::graph::Fraction;
use crate::{Error, Result};

/// What the rows of a table share.
pub(super) struct Layout<'a> {
    pub columns: &'a [Column<'a>],
    /// Where each column stands in a row.
    pub positions: Vec<Option<usize>>,
    pub units: Vec<ColumnUnit>,
    /// The row, the position and the value of the first time that is a float with all its digits.
    pub long_decimal: OnceCell<(usize, usize, Fraction)>,
}

pub struct Row<'r, 'a> {
    /// For [`Rows::blame`](super::rows::Rows::blame).
    pub number: usize,
    pub decimal_mark: DecimalMark<'r>,
    pub(super) layout: &'r Layout<'r>,
    pub(super) cells: &'r [Value<'a>],
}

impl<'r, 'a> Row<'r, 'a> {
    /// `None` for an empty cell.
    pub fn get(&self, column: usize) -> Option<&'r Value<'a>> {
        let position = self.layout.positions[column]?;
        self.cells.iter().find(|cell| cell.position == position)
    }

    pub fn required(&self, column: usize) -> Result<&'r Value<'a>> {
        self.get(column).ok_or_else(|| {
            let name = self.layout.columns[column].names[0];
            let error = Error::model(format_args!("the cell \"{name}\" is empty"))
                .advising("fill it, or remove the row");
            self.layout.positions[column].into_iter().fold(error, Error::at)
        })
    }

    pub fn name(&self, column: usize) -> Result<Option<Cow<'r, str>>> {
        let Some(cell) = self.get(column) else { return Ok(None) };
        let name = cell.name()?;
        // So a spreadsheet exports a long whole number.
        let is_rounded = name.contains("E+") && name.replace(',', ".").parse::<f64>().is_ok();
        cell.check(if is_rounded { Err(rounded(&name)) } else { Ok(Some(name)) })
    }

    /// The date in a column, as [`Self::time_among`] reads it.
    pub fn date(&self, column: usize, plain_unit: Option<i64>) -> Result<Time> {
        let cell = self.required(column)?;
        let time = self.time_among(column, cell, plain_unit)?;
        match (time.form, plain_unit, self.layout.units[column]) {
            (Form::Plain, Some(unit), ColumnUnit::None | ColumnUnit::Unknown) => {
                cell.check(cell.cell("a date")?.check_days(unit)).map(|()| time)
            }
            _ => Ok(time),
        }
    }

    /// A time for a model whose plain numbers count so many seconds, if it has units. A plain number here counts in
    /// the unit that its column shows, if that is another.
    #[inline]
    pub fn time_among(
        &self,
        column: usize,
        cell: &Value<'_>,
        plain_unit: Option<i64>,
    ) -> Result<Time> {
        let time = self.time(column, cell)?;
        match (plain_unit, self.layout.units[column]) {
            (Some(unit), shown @ ColumnUnit::Known(own)) if own != unit => shown.given_to(time),
            _ => Ok(time),
        }
    }

    /// The time in the cell of this column. A long decimal in a table is the result of a formula.
    #[inline]
    pub fn time(&self, column: usize, cell: &Value<'_>) -> Result<Time> {
        let unit = self.layout.units[column];
        let mut time = match (&cell.content, unit) {
            (&Content::Cell(Cell::Doubtful(Doubt::Days(number))), ColumnUnit::Known(_)) => {
                Time::plain(number)
            }
            _ => cell.time(self.decimal_mark)?,
        };
        // A spreadsheet too takes a typed 1:30 for hours and minutes.
        let has_hours = cell.text().is_some() || time.value >= HOUR.into();
        match (time.form, unit) {
            _ if time.precision != MINUTE || !has_hours => {}
            (Form::Clock, ColumnUnit::MinutesAndSeconds) if cell.text().is_some() => {
                time = Time { value: (time.value / MINUTE)?, precision: 1, ..time };
            }
            (Form::Clock, ColumnUnit::MinutesAndSeconds | ColumnUnit::Known(1)) => {
                let error = cell.refuse(format_args!(
                    "{time} is hours and minutes, while the heading speaks of seconds"
                ));
                return Err(error.advising("write all three parts, as in 0:01:30"));
            }
            _ => {}
        }
        if matches!(time.form, Form::Plain) && looks_computed(time.value) {
            if cell.text().is_some_and(|text| !text.contains('/')) {
                time.value = computed(time.value);
            }
            if looks_computed(time.value) {
                self.layout.long_decimal.get_or_init(|| (self.number, cell.position, time.value));
            }
        }
        Ok(time)
    }
}
