//! A table with a row for each order.

use super::problem_file::ProblemFile;
use super::quantities::pieces;
use crate::base::memory::{filled, push};
use crate::control::Order;
use crate::formats::table::column::Column;
use crate::formats::table::headings::Headings;
use crate::formats::table::row::Row;
use crate::formats::table::rows::Rows;
use crate::formats::table::sheet::Sheet;
use crate::formats::value::check_length;
use crate::formats::value::clock::{Clock, Role};
use crate::formats::value::time::{DAY, Form, Time};
use crate::graph::Fraction;
use crate::graph::model::names::Texts;
use crate::{Error, Result};

const DUE: usize = 0;
const SUBSYSTEM: usize = 1;
const ID: usize = 2;
const QUANTITY: usize = 3;
const DUE_TIME: usize = 4;
pub const ID_COLUMN: Column =
    Column::of_labels(&["id", "order id", "order", "order no", "order number"]);
pub const COLUMNS: [Column; 5] = [
    Column::of_numbers(&["due", "due date", "duedate", "deadline", "date"]).required(),
    Column::of_names(&["subsystem", "product"]),
    ID_COLUMN,
    Column::of_numbers(&["quantity", "qty"]),
    Column::of_labels(&["due time"]),
];

pub struct Orders<'a> {
    source: &'a Rows,
    rows: Vec<OrderRow>,
    /// By the index of the row.
    ids: Texts,
    /// Likewise, if the table has that column. An empty cell is 0.
    quantities: Vec<i64>,
    pub notes: Vec<String>,
}

struct OrderRow {
    due: Time,
    process: usize,
    /// Where the date stands.
    row: u32,
    column: u32,
}

/// The due date of a row that may have its time of day in another column.
fn with_time_of_day(date: Time, row: &Row<'_, '_>) -> Result<Time> {
    let Some(cell) = row.get(DUE_TIME) else { return Ok(date) };
    let time = cell.time(row.decimal_mark)?;
    let is_midnight =
        date.value.denominator() == 1 && date.value.numerator() % i128::from(DAY) == 0;
    if !matches!(date.form, Form::Calendar(_)) || !is_midnight {
        let error = cell
            .refuse(format_args!("a due time goes with a day alone, and the due date is {date}"));
        return Err(error.advising("write that as in 2026-03-02, or leave this cell empty"));
    } else if !matches!(time.form, Form::Clock | Form::Elapsed)
        || !(Fraction::ZERO..=DAY.into()).contains(&time.value)
    {
        let error = cell.refuse(format_args!("the due time {time} is not a time of day"));
        return Err(error.advising("write it as in 08:30"));
    }
    let precision = date.precision.min(time.precision);
    Ok(Time { value: (date.value + time.value)?, precision, ..date })
}

fn quantity_in(row: &Row<'_, '_>) -> Result<Option<i64>> {
    let quantity = row.get(QUANTITY).map(|cell| pieces(cell, "quantity", row.decimal_mark));
    quantity.transpose().map_err(|error| {
        error
            .advising("write the number of pieces, or rename the column if it means something else")
    })
}

/// Visits the subsystem, the due date, the id and the quantity of each row, and gives the notes on the table.
#[cfg(feature = "python")]
pub fn read_alone(
    source: &Rows,
    headings: &Headings,
    mut visit: impl FnMut(Option<&str>, Time, Option<&str>, Option<i64>) -> Result<()>,
) -> Result<Vec<String>> {
    let columns = headings.of(COLUMNS);
    let sheet = Sheet::open(source, &columns)?;
    sheet.read(|row| {
        // The plant's own unit is not known yet, so the date carries that of its heading.
        let due = sheet.unit_of(DUE).given_to(with_time_of_day(row.date(DUE, None)?, row)?)?;
        visit(row.name(SUBSYSTEM)?.as_deref(), due, row.name(ID)?.as_deref(), quantity_in(row)?)
    })
}

impl<'a> Orders<'a> {
    /// The clock surveys the due dates, which stay as they are until [`Self::visit`]. There are `total` jobs already.
    pub fn read(
        source: &'a Rows,
        headings: &Headings,
        problem: &ProblemFile,
        mut total: usize,
        clock: &mut Clock,
    ) -> Result<Self> {
        let columns = headings.of(COLUMNS);
        let (sheet, mut rows, mut ids) =
            (Sheet::open(source, &columns)?, Vec::new(), Texts::default());
        let (plain_unit, mut quantities) = (clock.plain_unit(), Vec::new());
        let mut notes = sheet.read(|row| {
            check_length(rows.len(), "orders")?;
            let process = problem.process_called(row.name(SUBSYSTEM)?.as_deref())?;
            let cell = row.required(DUE)?;
            let due = with_time_of_day(row.date(DUE, plain_unit)?, row)?;
            cell.check(clock.ticks(due, Role::Date))?;
            row.name(ID)?.map(|id| ids.put(rows.len(), &id)).transpose()?;
            let quantity = quantity_in(row)?;
            let counted = problem.origins[process].quantities.count(quantity, &mut total);
            row.get(QUANTITY).unwrap_or(cell).check(counted)?;
            sheet
                .has(QUANTITY)
                .then(|| push(&mut quantities, quantity.unwrap_or(0)))
                .transpose()?;
            Ok(push(
                &mut rows,
                OrderRow { due, process, row: row.number as u32, column: cell.position as u32 },
            )?)
        })?;
        notes.extend(rows.is_empty().then(|| sheet.note("it has no order under its header")));
        Ok(Self { source, rows, ids, quantities, notes })
    }

    /// Visits the process of each order, the order and the number of its jobs if it has a quantity.
    /// It is first planned at this stage.
    pub fn visit<'s>(
        &'s self,
        stage: usize,
        problem: &mut ProblemFile,
        clock: &mut Clock,
        mut visit: impl FnMut(usize, Order<'s>, Option<usize>) -> Result<()>,
    ) -> Result<()> {
        for (index, &OrderRow { due, process, row, column }) in self.rows.iter().enumerate() {
            let blame = |error: Error| self.source.blame(row as usize, error.at(column as usize));
            let mut order = Order::new(clock.ticks(due, Role::Date).map_err(blame)?);
            order.id = self.ids.get(index).filter(|id| !id.is_empty());
            let quantity = self.quantities.get(index).copied().filter(|&quantity| quantity > 0);
            let quantities = &mut problem.origins[process].quantities;
            // In a later export, an order without a quantity keeps the one that it has.
            if stage == 0 || quantity.is_some() {
                quantities.note(stage, order.due, order.id, quantity)?;
            }
            let jobs = quantity.map(|quantity| quantities.jobs_for(quantity) as usize);
            visit(process, order, jobs).map_err(blame)?;
        }
        Ok(())
    }

    pub fn add_to(self, problem: &mut ProblemFile, clock: &mut Clock) -> Result<()> {
        let mut all = filled(Vec::new(), problem.origins.len())?;
        self.visit(0, problem, clock, |process, order, jobs| {
            Ok((0..jobs.unwrap_or(1)).try_for_each(|_| push(&mut all[process], order))?)
        })?;
        let mut ordered =
            problem.plant.processes.iter_mut().zip(all).filter(|each| !each.1.is_empty());
        ordered.try_for_each(|(process, orders)| process.add_orders(orders))
    }
}
