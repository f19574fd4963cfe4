//! A problem with its orders, and its schedules.

use std::collections::HashSet;

use super::argument::Argument;
use super::news::News;
use super::orders::Orders;
use super::problem_file::{ProblemFile, ProcessOrigin};
use super::reader::Reader;
use super::statement::Statement;
use super::update::dropped;
use crate::base::memory::push;
use crate::control::{Jobs, Plant, Priority, Schedule};
use crate::formats::source::{Source, about};
use crate::formats::table::headings::Headings;
use crate::formats::table::rows::Rows;
use crate::formats::toml::{self, Document};
use crate::formats::value::clock::Clock;
use crate::{Calculator, Error, ErrorKind, NEG_INFINITY, Result, Subject};

const MOST_NOTES: usize = 20;

/// What the caller adds to a problem.
pub struct Request<'a> {
    /// With what its columns are called.
    pub orders: Option<(&'a Rows, &'a Headings)>,
    /// They come after the problem's own updates.
    pub news: Option<(&'a [News<'a>], &'a Headings)>,
    pub not_before: Option<Argument<'a>>,
    pub iteration_limit: usize,
}

pub struct SolvedProblem {
    /// With the due dates of the last update.
    pub plant: Plant,
    pub clock: Clock,
    /// The first schedule, and the one after each update.
    pub stages: Vec<Stage>,
    pub notes: Vec<String>,
    warning: Option<String>,
    pub(super) origins: Vec<ProcessOrigin>,
}

pub struct Stage {
    pub updated_at: Option<i64>,
    /// No new job starts before it.
    pub now: Option<i64>,
    pub schedule: Schedule,
}

/// The tick depends on all times, so unless all were whole numbers, the problem is read a second time.
fn read(
    statement: &Statement<'_>,
    request: &Request<'_>,
    clock: &mut Clock,
) -> Result<ProblemFile> {
    let source = &statement.source;
    let Document { root, notes } = toml::read(&source.text, &mut |_, _| Ok(false))?;
    let in_ticks = |clock: &mut Clock| {
        let mut reader = Reader { clock, calculator: Calculator::for_series() };
        let mut problem = reader.problem(statement, &root)?;
        if let Some(date) = &request.not_before {
            problem.not_before = Some(date.moment(reader.clock)?);
        }
        if let Some((all, headings)) = request.news {
            all.iter().try_for_each(|news| reader.add_news(news, headings, &mut problem))?;
        }
        Result::<_>::Ok(problem)
    };
    let mut problem = in_ticks(clock)?;
    let mut orders = request
        .orders
        .map(|(rows, headings)| Orders::read(rows, headings, &problem, problem.ordered, clock))
        .transpose()?;
    let (was_right, assumed) = clock.settle()?;
    if !was_right {
        drop(problem);
        problem = in_ticks(clock)?;
    }
    let notes = notes.into_iter().chain(assumed).map(|note| about(source.name.as_deref(), note));
    problem
        .notes
        .splice(..0, notes.chain(orders.iter_mut().flat_map(|orders| orders.notes.drain(..))));
    orders.map(|orders| orders.add_to(&mut problem, clock)).transpose()?;
    problem.plant.iteration_limit = request.iteration_limit;
    Ok(problem)
}

/// The note for a schedule that would relax fewer due dates if its jobs went by those.
fn by_due_dates(
    plant: &Plant,
    own: &Schedule,
    plan: impl Fn(&Plant) -> Result<Schedule>,
) -> Option<String> {
    /// A larger plant is not planned twice for the sake of a note.
    const MOST_JOBS: i64 = 200_000;
    let jobs = own.jobs.iter().map(Jobs::count).fold(0, i64::saturating_add);
    if plant.priority == Priority::Due || plant.processes.len() < 2 || jobs > MOST_JOBS {
        return None;
    }
    let relaxed = own.relaxed().ok().filter(|&count| count > 0)?;
    let rival = plan(&Plant { priority: Priority::Due, ..plant.clone() }).ok()?;
    let fewer = rival.relaxed().ok().filter(|&count| count < relaxed)?;
    Some(format!(
        "the order of the subsystems relaxes {relaxed} of the due dates, where priority = \"due\" would relax {fewer}"
    ))
}

fn stages(problem: &mut ProblemFile, clock: &Clock, source: &Source) -> Result<Vec<Stage>> {
    let (plant, start) = (&mut problem.plant, problem.not_before.unwrap_or(NEG_INFINITY));
    let mut schedule = plant.schedule_from(start)?;
    schedule.notes.extend(by_due_dates(plant, &schedule, |rival| rival.schedule_from(start)));
    let mut stages = vec![Stage { updated_at: None, now: problem.not_before, schedule }];
    for (mut update, offset) in std::mem::take(&mut problem.updates) {
        let (updated_at, now) = (update.time, update.time.max(start));
        update.time = now;
        let (previous, replaced) = (&stages[stages.len() - 1].schedule, update.replaced());
        let mut schedule = plant.apply(previous, update).map_err(|error| match offset {
            _ if error.subject().is_some() || error.kind() != ErrorKind::Model => error,
            Some(offset) => error.located(source.location_of(offset)),
            None => error.within(format_args!("the update at {}", clock.show(updated_at))),
        })?;
        let dropped = dropped(&replaced, [previous, &schedule], clock)?;
        schedule.warnings.extend(dropped);
        if stages.iter().all(|stage| stage.schedule.notes.is_empty()) {
            let note = by_due_dates(plant, &schedule, |rival| rival.update(&schedule, now));
            schedule.notes.extend(note);
        }
        push(&mut stages, Stage { updated_at: Some(updated_at), now: Some(now), schedule })?;
    }
    Ok(stages)
}

/// Points at the subsystem that the error is about.
fn blame(source: &Source, problem: &ProblemFile, error: Error) -> Error {
    let Some(Subject::Subsystem(name)) = error.subject() else { return error };
    match problem.process_by_name.get(&name).and_then(|&process| problem.origins[process].offset) {
        Some(offset) => error.located(source.location_of(offset)),
        None => error,
    }
}

impl SolvedProblem {
    pub fn new(statement: &Statement<'_>, request: &Request<'_>) -> Result<Self> {
        let (source, mut clock) = (&statement.source, Clock::default());
        let mut problem = read(statement, request, &mut clock)
            .map_err(|error| source.locate(error).during("read"))?;
        let stages =
            stages(&mut problem, &clock, source).map_err(|error| blame(source, &problem, error))?;
        let ProblemFile { plant, origins, warning, mut notes, .. } = problem;
        let idle = plant.processes.iter().filter(|process| process.due.is_empty());
        notes.extend(idle.take(5).map(|process| {
            format!("subsystem \"{}\" has neither `due` nor orders, and so no job", process.name)
        }));
        let room = MOST_NOTES.saturating_sub(notes.len());
        notes.extend(stages.iter().flat_map(|stage| &stage.schedule.notes).take(room).cloned());
        let warning = warning.map(|warning| about(source.name.as_deref(), warning));
        Ok(Self { plant, clock, stages, notes, warning, origins })
    }

    /// What may make the answer differ from the one that the user meant to ask for.
    pub fn warnings(&self) -> impl Iterator<Item = &String> {
        let (all, mut seen) =
            (self.stages.iter().flat_map(|stage| &stage.schedule.warnings), HashSet::new());
        self.warning.iter().chain(all).filter(move |&warning| seen.insert(warning))
    }

    pub fn has_ids(&self) -> bool {
        self.stages
            .iter()
            .flat_map(|stage| &stage.schedule.jobs)
            .any(|jobs| !jobs.ids.due.is_empty())
    }

    pub fn has_quantities(&self) -> bool {
        self.origins.iter().any(|origin| origin.quantities.is_used)
    }

    /// How many transitions of a process the user knows of. Those of a series are its two ends.
    pub fn own_transitions(&self, process: usize) -> usize {
        if self.origins[process].is_transfer {
            2
        } else {
            self.plant.processes[process].graph.transition_count()
        }
    }
}
