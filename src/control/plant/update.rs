//! What changes while a plant runs.

use std::borrow::Cow;

use hashbrown::{HashMap, HashSet};

use super::Plant;
use super::actual::record;
use super::export::Export;
use super::model::{Due, OrderIds, Process};
use super::orders::{Order, no_such_order};
use crate::base::memory::{collected, gathered, push};
use crate::base::stop;
use crate::control::scheduler::schedule::{Jobs, Schedule};
use crate::{Counter, Error, Result, Subject};

/// The news of one moment. [`Plant::apply`] takes it in.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Update {
    /// When it becomes known. No new job starts before that.
    pub time: i64,
    due: Vec<NewDates>,
    /// The process, the due date, the id and the number of jobs of each.
    added: Vec<(String, i64, Option<String>, usize)>,
    /// Ids, each with its new due date unless it is cancelled.
    edited: Vec<(String, Option<i64>)>,
    /// The resource, the stretch, and the units unless it is all of them.
    outages: Vec<(String, (i64, i64), Option<i64>)>,
    /// The id, the transition and the date of each.
    facts: Vec<(String, String, i64)>,
    /// Processes, each with all the orders that it now has.
    exports: Vec<(String, Export)>,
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
        let (due, added, edited, outages, facts, exports) = Default::default();
        Self { time, due, added, edited, outages, facts, exports }
    }

    /// The same update, which also replaces the due dates of an output. They include those of the past.
    #[must_use]
    pub fn with_due(mut self, process: &str, output: &str, due: impl Into<Due>) -> Self {
        self.due.push(NewDates { process: process.into(), output: output.into(), due: due.into() });
        self
    }

    /// The same update, which also adds an order. No other order may have its id.
    #[must_use]
    pub fn adding(self, process: &str, order: Order<'_>) -> Self {
        self.adding_jobs(process, order, 1)
    }

    /// [`Self::adding`], for an order of so many jobs.
    pub(crate) fn adding_jobs(mut self, process: &str, order: Order<'_>, jobs: usize) -> Self {
        self.added.push((process.into(), order.due, order.id.map(String::from), jobs));
        self
    }

    /// The same update, which also takes the order with this id out. A job that has started is finished all the same.
    #[must_use]
    pub fn cancelling(mut self, id: &str) -> Self {
        self.edited.push((id.into(), None));
        self
    }

    /// The same update, which also gives the order with this id another due date.
    #[must_use]
    pub fn moving(mut self, id: &str, due: i64) -> Self {
        self.edited.push((id.into(), Some(due)));
        self
    }

    /// The same update, which also puts all units of a resource out of service from one time to another.
    #[must_use]
    pub fn with_outage(mut self, resource: &str, from: i64, to: i64) -> Self {
        self.outages.push((resource.into(), (from, to), None));
        self
    }

    /// Likewise for only so many units. If too few are idle, the jobs that took theirs last stop.
    #[must_use]
    pub fn with_partial_outage(mut self, resource: &str, from: i64, to: i64, units: i64) -> Self {
        self.outages.push((resource.into(), (from, to), Some(units)));
        self
    }

    /// The same update, which also says when the order with this id really fired a transition. If the order has several
    /// jobs, its first such date is that of the first, and so on.
    #[must_use]
    pub fn with_actual(mut self, id: &str, transition: &str, date: i64) -> Self {
        self.add_actual(id, transition, date);
        self
    }

    pub(crate) fn add_actual(&mut self, id: &str, transition: &str, date: i64) {
        self.facts.push((id.into(), transition.into(), date));
    }

    /// The same update, which also lists all orders that a process now has. They are matched to the old ones by id, and
    /// so are added, moved or cancelled. Those that are finished may be left out.
    ///
    /// # Errors
    ///
    /// [`Error::Model`] for an order without an id.
    pub fn with_orders<'a>(
        self,
        process: &str,
        orders: impl IntoIterator<Item = Order<'a>>,
    ) -> Result<Self> {
        let mut export = Export::default();
        orders.into_iter().try_for_each(|order| export.add(order, Some(1)))?;
        Ok(self.with_export(process, export))
    }

    pub(crate) fn with_export(mut self, process: &str, export: Export) -> Self {
        self.exports.push((process.into(), export));
        self
    }

    /// The processes whose due dates it replaces.
    #[cfg(feature = "formats")]
    pub(crate) fn replaced(&self) -> Vec<String> {
        self.due.iter().map(|dates| dates.process.clone()).collect()
    }

    /// Updates at the same time, which together do what this one says.
    ///
    /// Real dates decide which jobs have started, so they come before orders are moved or cancelled. Those of a new
    /// order come after it. Each step repeats the real dates so far, since a job may have started at this very time.
    fn steps(mut self, previous: &Schedule) -> Result<Vec<Self>> {
        if self.facts.is_empty() {
            return Ok(vec![self]);
        }
        let facts = std::mem::take(&mut self.facts);
        let mut new: HashSet<&str> = facts.iter().map(|fact| &fact.0[..]).collect();
        for (_, _, id) in previous.jobs.iter().flat_map(|jobs| jobs.ids.iter()) {
            new.remove(id);
        }
        self.facts = collected(facts.iter().filter(|fact| !new.contains(&fact.0[..])).cloned())?;
        let is_edited = !self.edited.is_empty() || !self.exports.is_empty();
        let before = (is_edited && !self.facts.is_empty()).then(|| Self {
            facts: self.facts.clone(),
            outages: std::mem::take(&mut self.outages),
            ..Self::at(self.time)
        });
        let after = (facts.len() > self.facts.len())
            .then(|| Self { facts: facts.clone(), ..Self::at(self.time) });
        Ok(before.into_iter().chain([self]).chain(after).collect())
    }

    /// What becomes of each id that it names. An id that it adds is among them, with no date.
    fn fates(&self, processes: &[Process]) -> Result<Fates<'_>> {
        let added = self.added.iter().filter_map(|(_, _, id, _)| Some((id.as_deref()?, None)));
        let all = self.edited.iter().map(|(id, due)| (&id[..], *due)).chain(added.clone());
        let (mut fates, mut is_known) = (HashMap::new(), HashSet::new());
        for (id, due) in all {
            if fates.insert(id, due).is_some() {
                return Err(Error::model(format_args!("the order \"{id}\" is named twice"))
                    .advising("add, move or cancel it only once"));
            }
        }
        let known = processes
            .iter()
            .filter(|_| !fates.is_empty())
            .flat_map(|own| own.ids.iter())
            .map(|(_, _, id)| id);
        is_known.extend(known.clone().filter(|id| fates.contains_key(id)));
        if let Some((id, _)) = self.edited.iter().find(|own| !is_known.contains(&own.0[..])) {
            return Err(no_such_order(id, known));
        } else if let Some((id, _)) = added.into_iter().find(|own| is_known.contains(own.0)) {
            return Err(Error::model(format_args!("there is an order \"{id}\" already"))
                .advising("give the new one another id, or move the old one"));
        }
        Ok(fates)
    }
}

/// Ids, each with its new due date unless it is cancelled.
type Fates<'a> = HashMap<&'a str, Option<i64>>;

impl Process {
    /// Moves and cancels orders. Of the jobs that were planned, those that have started by `now` follow a move, and
    /// are not cancelled. It gives a warning for each such order.
    fn edit_orders(
        &mut self,
        fates: &Fates<'_>,
        planned: Option<&mut Jobs>,
        now: i64,
    ) -> Result<Vec<String>> {
        let (mut started, mut warnings) = (HashMap::<&str, usize>::new(), Vec::new());
        if let Some(jobs) = planned {
            let count = jobs.started(now)?;
            for job in 0..jobs.ids.due.len() {
                let id = jobs.ids.get(job).filter(|_| jobs.has_started(job, count));
                match id.and_then(|id| fates.get_key_value(id)) {
                    Some((_, &Some(due))) => jobs.ids.due[job] = due,
                    Some((&id, None)) => *started.entry(id).or_default() += 1,
                    None => {}
                }
            }
        }
        let mut dates = self.dates_without_id()?;
        let mut ids = OrderIds::default();
        for (index, due, id) in self.ids.iter() {
            stop::check_at(index)?;
            let due = match (fates.get(id), started.get_mut(id)) {
                (Some(None), Some(count @ 1..)) => {
                    *count -= 1;
                    let warning = || {
                        format!(
                            "the order \"{id}\" is cancelled, but has started; its jobs that have are finished all the same"
                        )
                    };
                    warnings.extend((*count == 0).then(warning));
                    due
                }
                (Some(None), _) => continue,
                (moved, _) => moved.copied().flatten().unwrap_or(due),
            };
            ids.put(ids.due.len(), due, id).and(push(&mut dates, due))?;
        }
        self.ids = ids;
        self.set_all_due(&dates).map(|()| warnings)
    }
}

/// The error for a name that no process has.
pub fn no_such_process<'a>(name: &str, known: impl Iterator<Item = &'a str>) -> Error {
    let error = Error::model(format_args!("no subsystem is called \"{name}\""));
    error.about(Subject::Subsystem(name.into())).suggesting(name, known)
}

impl Plant {
    /// Changes the plant as the update says, and then does what [`Self::update`] does. After an error it is as it was.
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
        let mut plant = self.clone();
        let (mut earlier, mut warnings) = (Cow::Borrowed(previous), Vec::new());
        for step in update.steps(previous)? {
            let mut schedule = plant.take_in(&earlier, step)?;
            warnings.append(&mut schedule.warnings);
            earlier = Cow::Owned(schedule);
        }
        let mut seen = HashSet::new();
        warnings.retain(|warning| seen.insert(warning.clone()));
        *self = plant;
        Ok(Schedule { warnings, ..earlier.into_owned() })
    }

    fn take_in(&mut self, previous: &Schedule, update: Update) -> Result<Schedule> {
        let fates = update.fates(&self.processes)?;
        let replaced = self.numbers_of(update.due.iter().map(|dates| &dates.process[..]))?;
        for (&number, NewDates { output, due, .. }) in replaced.iter().zip(&update.due) {
            self.processes[number].set_due(output, due.clone());
        }
        let receivers = self.numbers_of(update.added.iter().map(|order| &order.0[..]))?;
        let (mut previous, mut warnings) = (Cow::Borrowed(previous), Vec::new());
        if !update.facts.is_empty() {
            record(&update.facts, update.time, previous.to_mut())?;
        }
        for (number, process) in self.processes.iter_mut().enumerate() {
            let added = update.added.iter().zip(&receivers).filter(|each| *each.1 == number);
            let mut added = added
                .flat_map(|((_, due, id, jobs), _)| {
                    std::iter::repeat_n(Order { due: *due, id: id.as_deref() }, *jobs)
                })
                .peekable();
            let is_edited =
                !fates.is_empty() && process.ids.iter().any(|(_, _, id)| fates.contains_key(id));
            if (is_edited || added.peek().is_some()) && replaced.contains(&number) {
                let error = Error::model(
                    "one update cannot both replace its due dates and change single orders",
                );
                return Err(process.blamed(error.advising("leave out `due`")));
            } else if is_edited {
                let jobs =
                    previous.to_mut().jobs.iter_mut().find(|jobs| jobs.process == process.name);
                warnings.extend(process.edit_orders(&fates, jobs, update.time)?);
            }
            added.peek().is_some().then(|| process.add_orders(added)).transpose()?;
        }
        let listed = self.numbers_of(update.exports.iter().map(|export| &export.0[..]))?;
        if !listed.is_empty() && update.due.len() + update.added.len() + update.edited.len() > 0 {
            return Err(Error::model("one update cannot both list all orders and change some")
                .advising("give `add`, `move`, `cancel` or `due` an update of their own"));
        }
        for (&number, (name, export)) in listed.iter().zip(&update.exports) {
            let jobs = previous.to_mut().jobs.iter_mut().find(|jobs| jobs.process == *name);
            warnings.extend(self.processes[number].take_in(export, jobs, update.time)?);
        }
        for &(ref name, outage, units) in &update.outages {
            let Some(number) = self.resources.iter().position(|resource| resource.name == *name)
            else {
                let error = Error::model(format_args!("no resource is called \"{name}\""));
                return Err(error.suggesting(name, self.resources.iter().map(|own| &own.name[..])));
            };
            self.resources[number].add_outage(outage, units)?;
        }
        let mut schedule = self.update(&previous, update.time)?;
        schedule.warnings.append(&mut warnings);
        for number in replaced {
            // An order that has lost its date is gone for good, and one that has started has its date in the list again.
            let process = &mut self.processes[number];
            process.ids.clone_from(&schedule.jobs[number].ids);
            if !process.ids.due.is_empty() && process.order_dates().is_ok() {
                process.edit_orders(&Fates::new(), None, update.time)?;
            }
        }
        noted(schedule, &previous)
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
    for jobs in schedule.jobs.iter().filter(|jobs| jobs.kept > 0 && jobs.id(0).is_none()) {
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
