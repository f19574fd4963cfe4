//! Reads a problem file into a plant.

mod hours;

use std::collections::HashMap;

use super::clock::{Clock, Role};
use super::time::unit_called;
use super::values::{Fields, Value};
use crate::base::memory::{gathered, push};
use crate::base::stop;
use crate::control::plant::graph_of;
use crate::control::{Due, Plant, Process, Resource};
use crate::formats::lookalikes::lookalikes;
use crate::formats::source::Reading;
use crate::graph::names::suggestion;
use crate::graph::{EventGraph, Fraction, Place};
use crate::{Calculator, INFINITY, Monomial, Series};

pub struct Problem {
    pub plant: Plant,
    pub not_before: Option<i64>,
    pub updates: Vec<Update>,
    /// For each process, where its name stands in the file.
    pub offsets: Vec<usize>,
    /// For each process, whether its graph was made from a series.
    pub is_transfer: Vec<bool>,
    pub process_by_name: HashMap<String, usize>,
    pub notes: Vec<String>,
    pub warning: Option<String>,
}

pub struct Update {
    pub time: i64,
    /// Processes, with the new due dates of some outputs.
    pub due: Vec<(usize, Vec<(String, Due)>)>,
}

pub struct Reader<'a> {
    pub clock: &'a mut Clock,
    pub calculator: Calculator,
}

const ROLES: [&str; 2] = ["input", "output"];
const MOST_NOTES: usize = 20;

/// Where the file states no input or no output, it is the transition of that name, or else the loose ends.
fn with_ends(mut graph: EventGraph, places: Value<'_>) -> Reading<EventGraph> {
    for (side, role) in ROLES.into_iter().enumerate() {
        let ends = match graph.transition(role).filter(|_| graph.stated[side].is_none()) {
            Some(named) => vec![named],
            None if side == 0 => graph.inputs()?,
            None => graph.outputs()?,
        };
        if ends.is_empty() {
            let message = format!("say which is the {role} transition, as in {role} = \"a\"");
            return Err(places.refuse(message));
        }
        graph.stated[side] = Some(ends);
    }
    Ok(graph)
}

impl Reader<'_> {
    pub fn problem(&mut self, root: Value<'_>) -> Reading<Problem> {
        if root.entries().is_some_and(|mut all| all.any(|entry| entry.0 == "places")) {
            return Err(root.refuse("this is a graph, which dioid analyze and dioid simulate read; a problem has [[subsystem]] tables"));
        }
        let file = root.fields(&["unit", "not_before", "resource", "subsystem", "update"], "")?;
        if let Some(unit) = file.get("unit") {
            self.clock.set_unit(
                unit_called(unit.name()?)
                    .ok_or_else(|| unit.refuse("the unit is one of s, min, h, d and weeks"))?,
            );
        }
        let resources = gathered(file.items("resource").map(|resource| self.resource(resource)))?;
        let plant = Plant::new(resources, Vec::new());
        let mut problem = Problem {
            plant,
            not_before: None,
            updates: Vec::new(),
            offsets: Vec::new(),
            is_transfer: Vec::new(),
            process_by_name: HashMap::new(),
            notes: Vec::new(),
            warning: None,
        };
        if file.get("subsystem").is_none() {
            return Err(root.refuse("there is nothing to schedule; add a [[subsystem]] table with its name, transfer and due dates"));
        }
        file.items("subsystem")
            .try_for_each(|subsystem| self.add_process(subsystem, &mut problem))?;
        problem.not_before =
            file.get("not_before").map(|date| self.ticks(date, Role::Date)).transpose()?;
        file.items("update").try_for_each(|update| self.add_update(update, &mut problem))?;
        problem.warning = self.calculator.markers.take_warning();
        Ok(problem)
    }

    fn ticks(&mut self, value: Value<'_>, role: Role) -> Reading<i64> {
        value.check(self.clock.ticks(value.time()?, role))
    }

    /// A missing one is 0.
    fn length(&mut self, fields: &Fields<'_>, key: &str) -> Reading<i64> {
        match fields.get(key) {
            Some(value) if value.time()?.value < Fraction::ZERO => {
                Err(value.refuse(format_args!("{key} must be at least 0")))
            }
            value => value.map_or(Ok(0), |value| self.ticks(value, Role::Length)),
        }
    }

    fn period(&mut self, value: Value<'_>) -> Reading<i64> {
        if value.time()?.value <= Fraction::ZERO {
            return Err(value.refuse("every must be above 0, as in every = \"day\""));
        }
        self.ticks(value, Role::Length)
    }

    fn resource(&mut self, value: Value<'_>) -> Reading<Resource> {
        let fields = value.fields(
            &["name", "capacity", "recovery", "outages"],
            "a table [resource] with its capacity",
        )?;
        let name = fields.get("name").map_or(Ok("resource"), Value::name)?;
        let mut resource =
            Resource::new(name, fields.required("capacity", "1")?.count("capacity", 1)?);
        resource.recovery = self.length(&fields, "recovery")?;
        resource.outages = self.outages(fields.get("outages"))?;
        Ok(resource)
    }

    fn add_process(&mut self, value: Value<'_>, problem: &mut Problem) -> Reading<()> {
        stop::check()?;
        let keys = ["name", "due", "transfer", "places", "input", "output", "uses", "windows"];
        let fields = value.fields(&keys, "a table [[subsystem]]")?;
        let name = fields.required("name", "\"bread\"")?;
        if problem.process_by_name.insert(name.name()?.into(), problem.offsets.len()).is_some() {
            return Err(name.refuse("another subsystem has this name"));
        }
        let names_ends = fields.get("input").or(fields.get("output")).is_some();
        let graph = match (fields.get("transfer"), fields.get("places")) {
            (Some(transfer), None) if !names_ends => {
                name.check(graph_of(&self.transfer(transfer)?))?
            }
            (None, Some(places)) => {
                let (graph, name) = (self.graph(&fields, places)?, name.name()?);
                if problem.notes.len() < MOST_NOTES {
                    let named = |note| format!("subsystem \"{name}\": {note}");
                    problem.notes.extend(lookalikes(&graph)?.into_iter().map(named));
                }
                with_ends(graph, places)?
            }
            _ => {
                return Err(name.refuse(
                    "give either `transfer`, or `places` with their `input` and `output`",
                ));
            }
        };
        let mut process =
            Self::with_uses(Process::new(name.name()?, graph), &fields, &problem.plant.resources)?;
        process.windows =
            gathered(fields.items("windows").map(|window| self.window(window, &process.graph)))?;
        process.due = fields
            .get("due")
            .map_or(Ok(Vec::new()), |due| self.due_by_output(due, &process.graph))?;
        push(&mut problem.offsets, name.offset())?;
        push(&mut problem.is_transfer, fields.get("transfer").is_some())?;
        Ok(push(&mut problem.plant.processes, process)?)
    }

    /// `None` for a value that is not the text of a series.
    fn series(&mut self, value: Value<'_>, role: Role) -> Reading<Option<Series>> {
        let is_time = |text: &&str| {
            text.trim_start_matches([' ', '-']).starts_with(|c: char| c.is_ascii_digit())
                && !text.contains(['δ', '𝛿', 'γ', '𝛾', '\\', '^'])
                || value.time().is_ok()
        };
        let Some(text) = value.text().filter(|text| !is_time(text)) else { return Ok(None) };
        let series = self.calculator.series(text).map_err(|error| {
            // The caret goes inside the quotes when the text stands there as it is.
            let start = value.written().find(text).filter(|_| error.line == 1);
            let inside: usize = text.chars().take(error.column - 1).map(char::len_utf8).sum();
            value
                .source
                .at_offset(value.offset() + start.map_or(0, |start| start + inside), error.message)
        })?;
        value.check(self.clock.series(series, role)).map(Some)
    }

    fn transfer(&mut self, value: Value<'_>) -> Reading<Series> {
        match self.series(value, Role::Length)? {
            Some(series) => Ok(series),
            None if value.time()?.value < Fraction::ZERO => {
                Err(value.refuse("transfer must be at least 0"))
            }
            None => Ok(Monomial::new(0, self.ticks(value, Role::Length)?).into()),
        }
    }

    fn graph(&mut self, subsystem: &Fields<'_>, places: Value<'_>) -> Reading<EventGraph> {
        let mut graph = EventGraph::new();
        for value in places.items() {
            let fields = value.fields(
                &["from", "to", "tokens", "time", "name"],
                "{ from = \"a\", to = \"b\", time = 3 }",
            )?;
            let mut place = Place::new(
                fields.required("from", "\"a\"")?.name()?,
                fields.required("to", "\"b\"")?.name()?,
            );
            place.tokens =
                fields.get("tokens").map_or(Ok(0), |tokens| tokens.count("tokens", 0))?;
            place.name = fields.get("name").map(Value::name).transpose()?;
            value.check(graph.add_place(place.with_time(self.length(&fields, "time")?)))?;
        }
        for (side, role) in ROLES.into_iter().enumerate() {
            if let Some(list) = subsystem.get(role) {
                let ends = gathered(list.items().map(|end| end.check(graph.find(end.name()?))))?;
                let names = ends.iter().map(|&end| graph.name_of(end));
                graph.stated[side] = Some(list.check(graph.numbers_of(names))?);
            }
        }
        Ok(graph)
    }

    /// With one resource, one input and one output, all of a use goes without saying.
    fn with_uses(
        mut process: Process,
        subsystem: &Fields<'_>,
        resources: &[Resource],
    ) -> Reading<Process> {
        const EXAMPLE: &str = "{ resource = \"oven\", take = \"load\", release = \"unload\" }";
        let [input, output] = process.graph.stated.clone().map(|ends| match ends.as_deref() {
            Some(&[only]) => Some(process.graph.name_of(only).to_owned()),
            _ => None,
        });
        if subsystem.get("uses").is_none() {
            return match (resources, input, output) {
                ([], ..) => Ok(process),
                ([only], Some(input), Some(output)) => Ok(process.with_use(&only.name, &input, &output)),
                _ => Err(subsystem.table.refuse(format_args!("say which resources this subsystem holds, as in uses = [{EXAMPLE}], or uses = [] for none"))),
            };
        }
        let only =
            resources.first().filter(|_| resources.len() == 1).map(|resource| &resource.name[..]);
        for value in subsystem.items("uses") {
            // A text alone is the name of the resource.
            let keys = ["resource", "take", "release"];
            let fields =
                value.text().is_none().then(|| value.fields(&keys, EXAMPLE)).transpose()?;
            let stated = |key: &str| fields.as_ref()?.get(key);
            let part = |key: &str, usual: Option<&str>| match stated(key) {
                Some(name) if key == "resource" => name.name().map(str::to_owned),
                Some(name) => {
                    name.check(process.graph.find(name.name()?)).and(name.name()).map(str::to_owned)
                }
                None => usual.map(str::to_owned).ok_or_else(|| {
                    value.refuse(format_args!("`{key}` is missing here; write {EXAMPLE}"))
                }),
            };
            let (resource, take) =
                (part("resource", value.text().or(only))?, part("take", input.as_deref())?);
            let release = part("release", output.as_deref())?;
            process = process.with_use(&resource, &take, &release);
        }
        Ok(process)
    }

    /// The same dates for all outputs, or a table with those of each.
    fn due_by_output(
        &mut self,
        value: Value<'_>,
        graph: &EventGraph,
    ) -> Reading<Vec<(String, Due)>> {
        let outputs =
            Vec::from_iter(graph.outputs()?.into_iter().map(|output| graph.name_of(output)));
        let is_regular =
            |(key, ..): (&str, _, _)| matches!(key, "first" | "every") && !outputs.contains(&key);
        let Some(entries) =
            value.entries().filter(|_| !value.entries().is_some_and(|mut all| all.any(is_regular)))
        else {
            let due = self.due(value)?;
            return Ok(outputs.into_iter().map(|output| (output.into(), due.clone())).collect());
        };
        gathered(entries.map(|(output, offset, dates)| match outputs.contains(&output) {
            true => Ok((output.into(), self.due(dates)?)),
            false => Err(value.source.at_offset(
                offset,
                format_args!(
                    "\"{output}\" is not an output of this subsystem, whose outputs are {}",
                    outputs.join(", ")
                ),
            )),
        }))
    }

    fn due(&mut self, value: Value<'_>) -> Reading<Due> {
        if let Some(series) = self.series(value, Role::Date)? {
            return Due::flaw_of(&series).map_or(Ok(series.into()), |flaw| Err(value.refuse(flaw)));
        } else if value.entries().is_none() {
            return gathered(value.items().map(|date| self.ticks(date, Role::Date)))
                .map(Due::Dates);
        }
        let fields = value.fields(&["first", "every", "count"], "")?;
        let first = self.ticks(fields.required("first", "10")?, Role::Date)?;
        let every = self.period(fields.required("every", "5")?)?;
        let count = fields.get("count").map_or(Ok(INFINITY), |count| count.count("count", 0))?;
        let end = Monomial::new(count, INFINITY).into();
        Ok(Series::new(&end, &Monomial::new(0, first).into(), Monomial::new(1, every))?.into())
    }

    fn add_update(&mut self, value: Value<'_>, problem: &mut Problem) -> Reading<()> {
        let fields =
            value.fields(&["time", "due"], "a table [[update]] with its time and due dates")?;
        let time = fields.required("time", "30")?;
        let mut update = Update { time: self.ticks(time, Role::Date)?, due: Vec::new() };
        if !self.clock.is_provisional()
            && problem.updates.last().is_some_and(|last| last.time > update.time)
        {
            return Err(
                time.refuse("this update comes before the one above it; put them in order of time")
            );
        }
        if let Some(due) = fields.get("due") {
            let entries = due.entries().ok_or_else(|| {
                due.refuse("name the subsystem, as in due = { bread = [10, 20] }")
            })?;
            for (name, offset, dates) in entries {
                let Some(&index) = problem.process_by_name.get(name) else {
                    let names = problem.plant.processes.iter().map(|process| &process.name[..]);
                    let message = format!("no subsystem has this name{}", suggestion(name, names));
                    return Err(value.source.at_offset(offset, message));
                };
                push(
                    &mut update.due,
                    (index, self.due_by_output(dates, &problem.plant.processes[index].graph)?),
                )?;
            }
        }
        Ok(push(&mut problem.updates, update)?)
    }
}
