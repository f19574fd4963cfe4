//! What changes while a plant runs.

use hashbrown::HashMap;

use super::Plant;
use super::model::Due;
use crate::base::memory::{gathered, push};
use crate::control::scheduler::schedule::{Jobs, Schedule};
use crate::{Counter, Error, Result, Subject};

/// The news of one moment. [`Plant::apply`] takes it in.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Update {
    /// When it becomes known. No new job starts before that.
    pub time: i64,
    due: Vec<NewDates>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
struct NewDates {
    process: String,
    output: String,
    due: Due,
}

impl Update {
    /// One that changes nothing yet.
    #[must_use]
    pub fn at(time: i64) -> Self {
        Self { time, due: Vec::new() }
    }

    /// The same update, which also replaces the due dates of an output. They include those of the past.
    #[must_use]
    pub fn with_due(mut self, process: &str, output: &str, due: impl Into<Due>) -> Self {
        self.due.push(NewDates { process: process.into(), output: output.into(), due: due.into() });
        self
    }
}

/// The error for a name that no process has.
pub fn no_such_process<'a>(name: &str, known: impl Iterator<Item = &'a str>) -> Error {
    let error = Error::model(format_args!("no subsystem is called \"{name}\""));
    error.about(Subject::Subsystem(name.into())).suggesting(name, known)
}

impl Plant {
    /// Changes the plant as the update says, and then does what [`Self::update`] does.
    ///
    /// ```
    /// use dioid::control::{Plant, Process, Update};
    /// use dioid::graph::{EventGraph, Place};
    ///
    /// let mut baking = EventGraph::new();
    /// baking.add_place(Place::new("load", "unload").with_time(3))?;
    /// let mut plant = Plant::new(vec![], vec![Process::new("bread", baking).with_due("unload", [20])]);
    /// let first = plant.schedule()?;
    /// let second = plant.apply(&first, Update::at(8).with_due("bread", "unload", [10]))?;
    /// assert_eq!((second.jobs[0].date("unload", 0)?, second.relaxed()?), (Some(11), 1));
    /// # Ok::<(), dioid::Error>(())
    /// ```
    pub fn apply(&mut self, previous: &Schedule, update: Update) -> Result<Schedule> {
        let changed = self.numbers_of(update.due.iter().map(|dates| &dates.process[..]))?;
        let mut replaced = Vec::new();
        for (number, NewDates { output, due, .. }) in changed.into_iter().zip(update.due) {
            let process = &mut self.processes[number];
            push(&mut replaced, (number, process.due.clone()))?;
            process.set_due(&output, due);
        }
        let schedule =
            self.update(previous, update.time).and_then(|schedule| noted(schedule, previous));
        if schedule.is_err() {
            replaced.into_iter().rev().for_each(|(number, due)| self.processes[number].due = due);
        }
        schedule
    }

    fn numbers_of<'a>(&self, processes: impl Iterator<Item = &'a str>) -> Result<Vec<usize>> {
        let names = self.processes.iter().map(|process| &process.name[..]);
        let numbers: HashMap<_, _> = names.clone().zip(0..).collect();
        gathered(processes.map(|name| {
            numbers.get(name).copied().ok_or_else(|| no_such_process(name, names.clone()))
        }))
    }
}

/// Notes a list of due dates that seems to have left out those of the past.
fn noted(mut schedule: Schedule, previous: &Schedule) -> Result<Schedule> {
    let first_due = |jobs: &Jobs| jobs.asked()[0].1.date_of(0);
    let earlier: HashMap<_, _> = previous.jobs.iter().map(|jobs| (&jobs.process, jobs)).collect();
    for jobs in schedule.jobs.iter().filter(|jobs| jobs.kept > 0) {
        if first_due(earlier[&jobs.process])? < first_due(jobs)? {
            let note = format!(
                "subsystem \"{}\": an update puts off the due date of its first job, which has started; its list must have the past dates too",
                jobs.process
            );
            push(&mut schedule.notes, note)?;
        }
    }
    Ok(schedule)
}
