//! A problem with its orders, and its schedules.

use super::clock::{Clock, Role};
use super::orders::{JobIds, NO_ID, Orders};
use super::problem_file::{Problem, Reader};
use super::time::Time;
use super::values::{Value, with_root};
use crate::Calculator;
use crate::base::limit::graph_limit;
use crate::base::memory::{collected, gathered, push};
use crate::control::{Jobs, Plant, Schedule};
use crate::formats::source::{FileError, Reading, Source};
use crate::graph::names::Texts;
use crate::graph::work::Work;
use crate::{Counter, Error, NEG_INFINITY};

/// What the caller adds to a problem file.
pub struct Request<'a> {
    pub not_before: Option<&'a str>,
    pub iteration_limit: usize,
}

impl Request<'_> {
    fn problem(&self, root: Value<'_>, clock: &mut Clock) -> Reading<Problem> {
        let mut problem = Reader { clock, calculator: Calculator::new() }.problem(root)?;
        if let Some(text) = self.not_before {
            let date =
                Time::parse(text, || Some('.')).and_then(|time| clock.ticks(time, Role::Date));
            problem.not_before =
                Some(date.map_err(|error| Error::model(format_args!("--not-before: {error}")))?);
        }
        Ok(problem)
    }
}

pub struct Model {
    /// With the due dates of the last update.
    pub plant: Plant,
    pub clock: Clock,
    /// The first schedule, and the one after each update.
    pub stages: Vec<Stage>,
    pub notes: Vec<String>,
    warning: Option<String>,
    /// For each process, whether its graph was made from a series.
    is_transfer: Vec<bool>,
    ids: Texts,
}

pub struct Stage {
    pub updated_at: Option<i64>,
    /// No new job starts before it.
    pub now: Option<i64>,
    pub schedule: Schedule,
    /// For each process that has orders, the due date and the id of each job.
    orders: JobIds,
}

/// Points at the subsystem that the error is about, if it names one.
fn blame(source: &Source, problem: &Problem, error: Error) -> FileError {
    let message = error.to_string();
    let names =
        problem.plant.processes.iter().map(|process| format!("subsystem \"{}\"", process.name));
    match names
        .zip(&problem.offsets)
        .find(|(name, _)| message.trim_start_matches("schedule: ").starts_with(name))
    {
        Some((_, &offset)) => source.at_offset(offset, message).caused_by(error),
        None => error.into(),
    }
}

/// A job that is kept keeps its id. Any other id goes to a job with the same due date, if there still is one.
fn carried(before: &[(i64, usize)], jobs: &Jobs) -> Work<Vec<(i64, usize)>> {
    let (kept, open) = before.split_at(before.len().min(jobs.kept as usize));
    let (mut after, due) = (collected(kept.iter().copied())?, &jobs.asked()[0].1);
    let limit = jobs.count().min(2 * graph_limit() as i64);
    for &(date, id) in open.iter().filter(|order| order.1 != NO_ID) {
        let job = due.value_at(date)?.max(after.len() as i64).max(jobs.kept);
        if job < limit && due.date_of(job)? == date {
            (after.len() as i64..job).try_for_each(|_| push(&mut after, (0, NO_ID)))?;
            push(&mut after, (date, id))?;
        }
    }
    Ok(after)
}

impl Model {
    /// The `table` has the orders.
    pub fn solve(
        mut source: Source,
        mut table: Option<Source>,
        request: &Request<'_>,
    ) -> Reading<Self> {
        let (mut clock, mut notes) = (
            Clock::default(),
            table.as_mut().map(|table| std::mem::take(&mut table.notes)).unwrap_or_default(),
        );
        let (mut problem, (jobs, ids)) = with_root(&mut source, |root| {
            let mut problem = request.problem(root, &mut clock)?;
            let mut orders = table
                .as_ref()
                .map(|table| Orders::read(table, &problem, &mut clock))
                .transpose()?;
            let (was_right, note) = clock.settle()?;
            if !was_right {
                problem = request.problem(root, &mut clock)?;
            }
            notes.extend(note.map(|note| format!("{}: {note}", root.source.name)));
            notes.extend(orders.iter_mut().flat_map(|orders| orders.notes.drain(..)));
            let jobs = orders.map(|orders| orders.add_to(&mut problem, &mut clock)).transpose()?;
            Ok((problem, jobs.unwrap_or_default()))
        })?;
        drop(table);
        notes.append(&mut problem.notes);
        problem.plant.iteration_limit = request.iteration_limit;
        let stages = Self::stages(&mut problem, jobs)
            .map_err(|refused| blame(&source, &problem, refused.0))?;
        let idle = problem.plant.processes.iter().filter(|process| process.due.is_empty());
        notes.extend(idle.take(5).map(|process| {
            format!("subsystem \"{}\" has neither `due` nor orders, and so no job", process.name)
        }));
        for pair in stages.windows(2) {
            let jobs = pair[0].schedule.jobs.iter().zip(&pair[1].schedule.jobs);
            let first_due = |jobs: &Jobs| jobs.asked()[0].1.date_of(0);
            for (process, (before, after)) in problem.plant.processes.iter().zip(jobs) {
                if after.kept > 0 && first_due(before)? < first_due(after)? && notes.len() < 20 {
                    notes.push(format!("subsystem \"{}\": an update puts off the due date of its first job, which has started; its list must have the past dates too", process.name));
                }
            }
        }
        let Problem { plant, is_transfer, warning, .. } = problem;
        let warning = warning.map(|warning| format!("{}: {warning}", source.name));
        Ok(Self { plant, clock, stages, notes, warning, is_transfer, ids })
    }

    /// What may make the answer differ from the one that the user meant to ask for.
    pub fn warnings(&self) -> impl Iterator<Item = &String> {
        self.warning.iter().chain(&self.stages[0].schedule.warnings)
    }

    fn stages(problem: &mut Problem, orders: JobIds) -> Work<Vec<Stage>> {
        let (plant, start) = (&mut problem.plant, problem.not_before.unwrap_or(NEG_INFINITY));
        let mut stages = vec![Stage {
            updated_at: None,
            now: problem.not_before,
            schedule: plant.schedule_from(start)?,
            orders,
        }];
        for update in std::mem::take(&mut problem.updates) {
            for (process, due) in update.due {
                due.into_iter()
                    .for_each(|(output, due)| plant.processes[process].set_due(&output, due));
            }
            let (previous, now) = (&stages[stages.len() - 1], update.time.max(start));
            let schedule = plant.update(&previous.schedule, now)?;
            let orders = gathered(
                previous
                    .orders
                    .iter()
                    .zip(&schedule.jobs)
                    .map(|(before, jobs)| carried(before, jobs)),
            )?;
            push(
                &mut stages,
                Stage { updated_at: Some(update.time), now: Some(now), schedule, orders },
            )?;
        }
        Ok(stages)
    }

    pub(crate) fn has_ids(&self) -> bool {
        self.ids.len() > 0
    }

    pub(crate) fn id(&self, stage: &Stage, process: usize, job: i64) -> Option<&str> {
        self.ids.get(stage.orders.get(process)?.get(usize::try_from(job).ok()?)?.1)
    }

    /// How many transitions of a process the user knows of. Those of a series are its two ends.
    pub(crate) fn own_transitions(&self, process: usize) -> usize {
        if self.is_transfer[process] {
            2
        } else {
            self.plant.processes[process].graph.transition_count()
        }
    }
}
