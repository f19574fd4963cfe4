//! Reads an update, and tells which orders it has dropped.

use super::problem_file::{ProblemFile, for_the_top};
use super::quantities::pieces;
use super::reader::Reader;
use super::subsystem::by_key;
use crate::base::memory::{collected, filled, push};
use crate::control::plant::export::{Export, some_of};
use crate::control::plant::orders::without;
use crate::control::{Jobs, Order, Schedule, Update};
use crate::formats::value::clock::{Clock, Role};
use crate::formats::value::fields::{Fields, Keys};
use crate::formats::value::number::POINT;
use crate::formats::value::{Entry, Value};
use crate::{Error, Result};

const UPDATE: Keys = Keys {
    names: &["time", "add", "cancel", "move", "outages", "actual", "orders", "due"],
    example: "a table [[update]] with its time and what has changed",
    misplaced: for_the_top,
};
const ORDER: Keys = Keys {
    names: &["subsystem", "due", "id", "quantity"],
    example: "{ subsystem = \"bread\", due = 20, id = \"A-7\" }",
    misplaced: |_| None,
};

const ACTUAL: Keys = Keys {
    names: &["id", "transition", "date"],
    example: "{ id = \"A-7\", transition = \"output\", date = 20 }",
    misplaced: |_| None,
};

/// The most jobs among which a warning looks for those without an id.
const MOST_COMPARED: i64 = 1 << 22;

/// The entries of a table whose keys are names.
fn named<'v, 'a>(update: &Fields<'v, 'a>, key: &str, advice: &str) -> Result<Vec<&'v Entry<'a>>> {
    let Some(table) = update.get(key) else { return Ok(Vec::new()) };
    by_key(table.entries().ok_or_else(|| table.refuse(advice))?)
}

impl ProblemFile {
    /// The same update, with all the orders of each process, which `fill` gives.
    pub fn exporting(
        &mut self,
        update: Update,
        fill: impl FnOnce(&mut Self, &mut [Export]) -> Result<()>,
    ) -> Result<Update> {
        let mut exports = filled(Export::default(), self.origins.len())?;
        fill(self, &mut exports)?;
        let all = self.names().zip(exports);
        Ok(all.fold(update, |update, (name, export)| update.with_export(name, export)))
    }
}

impl Reader<'_> {
    pub fn add_update(
        &mut self,
        value: &Value<'_>,
        is_in_file: bool,
        problem: &mut ProblemFile,
    ) -> Result<()> {
        let fields = value.fields(&UPDATE)?;
        let time = fields.required("time", "30")?;
        let mut update = Update::at(self.moment(time)?);
        time.check(self.check_turn(&update, problem))?;
        if let Some(orders) = fields.get("orders") {
            update = problem.exporting(update, |problem, exports| {
                let before = std::mem::take(&mut problem.ordered);
                let read = orders.for_each(|value| {
                    let (process, due, id, jobs) = self.order(value, true, problem)?;
                    value.check(exports[process].add(Order { due, id: id.as_deref() }, jobs))
                });
                problem.ordered = before;
                read
            })?;
        }
        for entry in named(&fields, "due", "name the subsystem, as in due = { bread = [10, 20] }")?
        {
            let name = entry.key.trim();
            let Some(&index) = problem.process_by_name.get(name) else {
                return Err(Error::model("no subsystem has this name")
                    .suggesting(name, problem.names())
                    .at(entry.position));
            };
            let graph = &problem.plant.processes[index].graph;
            for (output, due) in self.due_by_output(&entry.value, graph)? {
                update = update.with_due(name, &output, due);
            }
        }
        for (process, due, id, jobs) in
            fields.map("add", |order| self.order(order, false, problem))?
        {
            let order = Order { due, id: id.as_deref() };
            update = update.adding_jobs(
                &problem.plant.processes[process].name,
                order,
                jobs.unwrap_or(1),
            );
        }
        for id in fields.map("cancel", |id| Ok(id.name()?.into_owned()))? {
            update = update.cancelling(&id);
        }
        for entry in named(&fields, "move", "give each id its new date, as in move = { A-7 = 30 }")?
        {
            update = update.moving(entry.key.trim(), self.ticks(&entry.value, Role::Date)?);
        }
        for entry in
            named(&fields, "outages", "name the resource, as in outages = { oven = [[10, 20]] }")?
        {
            for ((from, to), units) in self.outages(Some(&entry.value))? {
                update = match units {
                    Some(units) => update.with_partial_outage(entry.key.trim(), from, to, units),
                    None => update.with_outage(entry.key.trim(), from, to),
                };
            }
        }
        let fact = |item: &Value<'_>| {
            let fields = item.fields(&ACTUAL)?;
            let [id, name] = [("id", "\"A-7\""), ("transition", "\"output\"")]
                .map(|(key, example)| fields.required(key, example)?.name().map(String::from));
            Ok((id?, name?, self.ticks(fields.required("date", "20")?, Role::Date)?))
        };
        for (id, transition, date) in fields.map("actual", fact)? {
            update = update.with_actual(&id, &transition, date);
        }
        Ok(push(&mut problem.updates, (update, is_in_file.then_some(time.position)))?)
    }

    pub fn check_turn(&self, update: &Update, problem: &ProblemFile) -> Result<()> {
        match problem.updates.last().map(|last| last.0.time) {
            Some(last) if last > update.time && !self.clock.is_provisional() => {
                let last = self.clock.show(last);
                Err(Error::model(format_args!("this update comes before the one at {last}"))
                    .advising("put them in order of time"))
            }
            _ => Ok(()),
        }
    }

    /// Its process, its due date, its id and the number of its jobs if it has a quantity.
    fn order(
        &mut self,
        value: &Value<'_>,
        is_exported: bool,
        problem: &mut ProblemFile,
    ) -> Result<(usize, i64, Option<String>, Option<usize>)> {
        let fields = value.fields(&ORDER)?;
        let [name, id] =
            ["subsystem", "id"].map(|key| fields.get(key).map(Value::name).transpose());
        let process = value.check(problem.process_called(name?.as_deref()))?;
        let (due, id) = (self.ticks(fields.required("due", "20")?, Role::Date)?, id?);
        let quantity =
            fields.get("quantity").map(|own| pieces(own, "quantity", POINT)).transpose()?;
        let quantities = &mut problem.origins[process].quantities;
        let jobs = value.check(quantities.count(quantity, &mut problem.ordered))?;
        if !is_exported || quantity.is_some() {
            quantities.note(problem.updates.len() + 1, due, id.as_deref(), quantity)?;
        }
        Ok((process, due, id.map(Into::into), quantity.map(|_| jobs)))
    }
}

/// A warning for each of these processes whose new list of due dates has lost orders. One without an id goes by its
/// date, and is missed only if such orders have become fewer.
pub fn dropped(
    processes: &[String],
    [before, after]: [&Schedule; 2],
    clock: &Clock,
) -> Result<Vec<String>> {
    let (mut warnings, mut changes) = (Vec::new(), Vec::new());
    let pairs = before.jobs.iter().zip(&after.jobs);
    for (old, new) in pairs.filter(|(old, _)| processes.contains(&old.process)) {
        let mut names = Vec::new();
        let [old_ids, new_ids] = [old, new].map(|jobs| jobs.ids.iter().count() as i64);
        if new_ids < old_ids {
            if changes.is_empty() {
                changes = after.changes_since(before)?;
            }
            let lost =
                changes.iter().filter(|own| own.process == old.process && own.after.is_none());
            names = collected(lost.map(|own| own.id.to_owned()))?;
        }
        if new.count() - new_ids < old.count() - old_ids && old.count() <= MOST_COMPARED {
            let lost = without(&bare_dates(old)?, bare_dates(new)?.into_iter())?;
            lost.iter().try_for_each(|&due| {
                push(&mut names, format!("the one due at {}", clock.show(due)))
            })?;
        }
        warnings.extend((!names.is_empty()).then(|| {
            format!(
                "subsystem \"{}\": the due dates of an update replace all others, and drop these orders: {}; to keep them, write `add` or `move` instead",
                old.process,
                some_of(&names)
            )
        }));
    }
    Ok(warnings)
}

/// The due dates of the jobs that have no id.
fn bare_dates(jobs: &Jobs) -> Result<Vec<i64>> {
    let mut dates = Vec::new();
    for job in (0..jobs.count()).filter(|&job| jobs.id(job).is_none()) {
        jobs.due_in(&jobs.asked()[0].1, job)?.map(|due| push(&mut dates, due)).transpose()?;
    }
    Ok(dates)
}
