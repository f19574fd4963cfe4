//! A table with a row for each order.

use super::problem_file::ProblemFile;
use crate::base::memory::{filled, push};
use crate::control::Order;
use crate::formats::table::column::Column;
use crate::formats::table::rows::Rows;
use crate::formats::table::sheet::Sheet;
use crate::formats::value::check_length;
use crate::formats::value::clock::{Clock, Role};
use crate::formats::value::time::Time;
use crate::graph::model::names::Texts;
use crate::{Error, Result};

const DUE: usize = 0;
const SUBSYSTEM: usize = 1;
const ID: usize = 2;
pub const COLUMNS: [Column; 3] = [
    Column::of_numbers(&["due", "due date", "duedate", "deadline", "date"]).required(),
    Column::of_names(&["subsystem", "product"]),
    Column::of_labels(&["id", "order id", "order", "order no", "order number"]),
];

pub struct Orders<'a> {
    source: &'a Rows,
    rows: Vec<OrderRow>,
    /// By the index of the row.
    ids: Texts,
    pub notes: Vec<String>,
}

struct OrderRow {
    due: Time,
    process: usize,
    /// Where the date stands.
    row: u32,
    column: u32,
}

impl<'a> Orders<'a> {
    /// The clock surveys the due dates, which stay as they are until [`Self::add_to`].
    pub fn read(source: &'a Rows, problem: &ProblemFile, clock: &mut Clock) -> Result<Self> {
        let (sheet, mut rows, mut ids) =
            (Sheet::open(source, &COLUMNS)?, Vec::new(), Texts::default());
        let plain_unit = clock.plain_unit();
        let mut notes = sheet.read(|row| {
            check_length(rows.len(), "orders")?;
            let process = problem.process_called(row.name(SUBSYSTEM)?.as_deref())?;
            let cell = row.required(DUE)?;
            let due = row.date(DUE, plain_unit)?;
            cell.check(clock.ticks(due, Role::Date))?;
            row.name(ID)?.map(|id| ids.put(rows.len(), &id)).transpose()?;
            Ok(push(
                &mut rows,
                OrderRow { due, process, row: row.number as u32, column: cell.position as u32 },
            )?)
        })?;
        notes.extend(rows.is_empty().then(|| sheet.note("it has no order under its header")));
        Ok(Self { source, rows, ids, notes })
    }

    pub fn add_to(self, problem: &mut ProblemFile, clock: &mut Clock) -> Result<()> {
        let mut all = filled(Vec::new(), problem.origins.len())?;
        for (index, OrderRow { due, process, row, column }) in self.rows.into_iter().enumerate() {
            let blame = |error: Error| self.source.blame(row as usize, error.at(column as usize));
            let mut order = Order::new(clock.ticks(due, Role::Date).map_err(blame)?);
            order.id = self.ids.get(index).filter(|id| !id.is_empty());
            push(&mut all[process], order)?;
        }
        let mut ordered =
            problem.plant.processes.iter_mut().zip(all).filter(|each| !each.1.is_empty());
        ordered.try_for_each(|(process, orders)| process.add_orders(orders))
    }
}
