//! Updates that are given beside a problem: a file of them, a new export of the orders, or a table of real dates.

use super::argument::Argument;
use super::orders::{ID_COLUMN, Orders};
use super::problem_file::ProblemFile;
use super::reader::Reader;
use crate::base::memory::push;
use crate::control::Update;
use crate::formats::source::{Source, about};
use crate::formats::table::column::{Column, ColumnUnit};
use crate::formats::table::headings::Headings;
use crate::formats::table::rows::Rows;
use crate::formats::table::sheet::Sheet;
use crate::formats::toml::{self, Document};
use crate::formats::value::clock::Role;
use crate::formats::value::fields::Keys;
use crate::formats::value::time::Time;
use crate::formats::value::{Value, check_length};
use crate::{Error, Result};

const FILE: Keys = Keys {
    names: &["update"],
    example: "",
    misplaced: |key| {
        let error =
            Error::model(format_args!("a file of updates cannot have \"{key}\" at its top"));
        Some(error.advising("start each update with a line [[update]]"))
    },
};

const ID: usize = 0;
const TRANSITION: usize = 1;
const DATE: usize = 2;
pub const ACTUAL_COLUMNS: [Column; 3] = [
    ID_COLUMN.required(),
    Column::of_names(&["transition"]).required(),
    Column::of_numbers(&["date", "time", "actual"]).required(),
];

#[cfg_attr(not(feature = "cli"), expect(dead_code))]
#[expect(clippy::large_enum_variant, reason = "there is one for each file that the user names")]
pub enum News<'a> {
    /// It has only `[[update]]` tables.
    File(Source),
    Tables {
        time: Argument<'a>,
        orders: Option<Rows>,
        actual: Option<Rows>,
    },
}

/// Visits the id, the transition and the date of each row, with the unit in the heading of the date, and its cell.
/// It gives the notes on the table.
pub fn read_actual(
    rows: &Rows,
    plain_unit: Option<i64>,
    mut visit: impl FnMut(&str, &str, Time, ColumnUnit, &Value<'_>) -> Result<()>,
) -> Result<Vec<String>> {
    let (sheet, mut count) = (Sheet::open(rows, &ACTUAL_COLUMNS)?, 0);
    sheet.read(|row| {
        check_length(count, "real dates")?;
        count += 1;
        let [id, transition] = [ID, TRANSITION].map(|column| {
            row.required(column).and(row.name(column)).map(Option::unwrap_or_default)
        });
        visit(
            &id?,
            &transition?,
            row.date(DATE, plain_unit)?,
            sheet.unit_of(DATE),
            row.required(DATE)?,
        )
    })
}

impl Reader<'_> {
    pub fn add_news(
        &mut self,
        news: &News<'_>,
        headings: &Headings,
        problem: &mut ProblemFile,
    ) -> Result<()> {
        let (time, orders, actual) = match news {
            News::Tables { time, orders, actual } => (time, orders, actual),
            News::File(source) => {
                return self.add_file(source, problem).map_err(|error| source.locate(error));
            }
        };
        let mut update = Update::at(time.moment(self.clock)?);
        self.check_turn(&update, problem).map_err(|error| error.within(time.name))?;
        if let Some(rows) = orders {
            let mut orders = Orders::read(rows, headings, problem, 0, self.clock)?;
            problem.notes.append(&mut orders.notes);
            update = problem.exporting(update, |problem, exports| {
                orders.visit(
                    problem.updates.len() + 1,
                    problem,
                    self.clock,
                    |process, order, jobs| exports[process].add(order, jobs),
                )
            })?;
        }
        if let Some(rows) = actual {
            let notes =
                read_actual(rows, self.clock.plain_unit(), |id, transition, date, _, cell| {
                    update.add_actual(
                        id,
                        transition,
                        cell.check(self.clock.ticks(date, Role::Date))?,
                    );
                    Ok(())
                })?;
            problem.notes.extend(notes);
        }
        Ok(push(&mut problem.updates, (update, None))?)
    }

    fn add_file(&mut self, source: &Source, problem: &mut ProblemFile) -> Result<()> {
        let Document { root, notes } = toml::read(&source.text, &mut |_, _| Ok(false))?;
        problem.notes.extend(notes.into_iter().map(|note| about(source.name.as_deref(), note)));
        let Some(updates) = root.fields(&FILE)?.get("update") else {
            return Err(root.refuse("this file has no [[update]] table"));
        };
        updates.for_each(|update| self.add_update(update, false, problem))
    }
}
