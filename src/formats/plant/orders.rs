//! A table with a row for each order.

use std::path::Path;

use super::clock::{Clock, Role};
use super::problem_file::Problem;
use super::time::Time;
use crate::base::memory::{collected, filled, push};
use crate::base::sort;
use crate::control::Due;
use crate::formats::encoding::Encoding;
use crate::formats::sheet::{Column, Row, Sheet};
use crate::formats::source::{FileError, Reading, Source};
use crate::formats::workbook;
use crate::graph::names::{Texts, suggestion};
use crate::graph::work::refusal;
use crate::{Error, Result};

const DUE: usize = 0;
const SUBSYSTEM: usize = 1;
const ID: usize = 2;
const COLUMNS: [Column; 3] = [
    Column {
        names: &["due", "due date", "duedate", "deadline", "date"],
        is_required: true,
        is_numeric: true,
    },
    Column { names: &["subsystem", "product"], is_required: false, is_numeric: false },
    Column {
        names: &["id", "order id", "order", "order no", "order number"],
        is_required: false,
        is_numeric: false,
    },
];

/// Stands for the id of a job that has none.
pub const NO_ID: usize = usize::MAX;

/// The rows of the table: the process, the due date and the number of the id of each.
pub struct Orders<'a> {
    source: &'a Source,
    rows: Vec<(usize, Time, usize)>,
    ids: Texts,
    pub notes: Vec<String>,
}

/// For each process, the due date and the number of the id of each job, the earliest first.
pub type JobIds = Vec<Vec<(i64, usize)>>;

/// A text file, or the first sheet of a workbook that has the header.
pub fn open(path: &Path, encoding: Option<Encoding>) -> Reading<Source> {
    workbook::open(path, encoding, &COLUMNS)
}

fn process_called(name: Option<&str>, problem: &Problem) -> Result<usize> {
    let names = problem.plant.processes.iter().map(|process| &process.name[..]);
    let Some(name) = name else {
        let missing =
            || Error::model("this order names no subsystem; give it one in a column \"subsystem\"");
        return (names.len() == 1).then_some(0).ok_or_else(missing);
    };
    if let Some(&process) = problem.process_by_name.get(name) {
        return Ok(process);
    }
    let alike =
        names.clone().zip(0..).filter(|known| known.0.to_lowercase() == name.to_lowercase());
    if let [(_, only)] = Vec::from_iter(alike)[..] {
        return Ok(only);
    }
    let near = suggestion(name, names);
    Err(Error::model(format_args!("no subsystem is called \"{name}\"{near}")))
}

impl<'a> Orders<'a> {
    /// The clock surveys the due dates, which stay as they are until [`Self::add_to`].
    pub fn read(source: &'a Source, problem: &Problem, clock: &mut Clock) -> Reading<Self> {
        let (mut rows, mut ids) = (Vec::new(), Texts::default());
        let notes = Sheet::open(source, &COLUMNS)?.read(|row| {
            let (process, text) =
                (process_called(row.text(SUBSYSTEM), problem)?, row.required(DUE)?);
            let (due, number) = (Time::parse(text, || row.decimal_mark(text))?, ids.len());
            clock.ticks(due, Role::Date)?;
            let id = row.text(ID).map_or(Ok(NO_ID), |id| ids.put(number, id).map(|()| number));
            id.and_then(|id| push(&mut rows, (process, due, id))).map_err(refusal)
        })?;
        let empty = rows.is_empty().then(|| "it has no order under its header".into());
        let notes =
            notes.into_iter().chain(empty).map(|note| format!("{}: {note}", source.name)).collect();
        Ok(Self { source, rows, ids, notes })
    }

    /// Reads up to this row again, to show it.
    fn blame(&self, index: usize, error: Error) -> FileError {
        let mut rows = 0..index;
        let fail = |_: &Row<'_>| rows.next().map(drop).ok_or_else(|| error.clone());
        Sheet::open(self.source, &COLUMNS)
            .and_then(|sheet| sheet.read(fail))
            .err()
            .unwrap_or(error.into())
    }

    /// Adds the orders to the due dates of the problem, and gives the ids of its jobs. An order is due at all outputs
    /// of its subsystem.
    pub fn add_to(self, problem: &mut Problem, clock: &mut Clock) -> Reading<(JobIds, Texts)> {
        let (mut all, mut ids) = (filled(Vec::new(), problem.offsets.len())?, Texts::default());
        for (index, &(process, due, id)) in self.rows.iter().enumerate() {
            let due = clock.ticks(due, Role::Date).map_err(|error| self.blame(index, error))?;
            push(&mut all[process], (due, id))?;
        }
        for (process, jobs) in
            problem.plant.processes.iter_mut().zip(&mut all).filter(|each| !each.1.is_empty())
        {
            match &process.due[..] {
                [] => {}
                [(_, first @ Due::Dates(dates)), rest @ ..] if rest.iter().all(|due| due.1 == *first) => {
                    dates.iter().try_for_each(|&date| push(jobs, (date, NO_ID)))?;
                }
                _ => return Err(Error::model(format_args!(
                    "subsystem \"{}\": orders can join only a plain list of due dates; remove its `due`, or its orders", process.name
                )).into()),
            }
            sort::by_key(jobs, |&job| job)?;
            // The ids are stored again in the order of the jobs, so that printing them runs through memory once.
            for (_, number) in jobs.iter_mut().filter(|job| job.1 != NO_ID) {
                let id = self.ids.get(std::mem::replace(number, ids.len())).unwrap_or_default();
                ids.put(*number, id)?;
            }
            for output in process.graph.outputs()? {
                let name = process.graph.name_of(output).to_owned();
                process.set_due(&name, collected(jobs.iter().map(|job| job.0))?);
            }
        }
        Ok((all, ids))
    }
}
