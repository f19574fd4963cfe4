//! Reads a problem into a plant and its updates.

use std::collections::HashMap;

use super::quantities::{Quantities, pieces};
use super::reader::Reader;
use super::statement::Statement;
use super::subsystem::settle_ends;
use crate::base::memory::push;
use crate::base::stop;
use crate::control::plant::update::no_such_process;
use crate::control::{Plant, Priority, Resource, Update};
use crate::formats::graph::lookalikes::lookalikes;
use crate::formats::graph::units::unit_in;
use crate::formats::value::Value;
use crate::formats::value::fields::Keys;
use crate::formats::value::number::POINT;
use crate::{Error, Remedy, Result};

const MOST_NOTES: usize = 20;

/// The keys at the top that take one value.
const SETTINGS: [&str; 4] = ["unit", "not_before", "priority", "time_zone"];
const FILE: Keys = Keys {
    names: &["unit", "not_before", "priority", "time_zone", "resource", "subsystem", "update"],
    example: "",
    misplaced: |_| None,
};
const RESOURCE: Keys = Keys {
    names: &[
        "name", "capacity", "recovery", "outages", "open", "every", "days", "holidays", "pause",
    ],
    example: "a table [resource] with its capacity",
    misplaced: |key| match key {
        "windows" => Some(
            Error::model("\"windows\" are for transitions")
                .advising("give a resource `open` and `days`"),
        ),
        _ => for_the_top(key),
    },
};
const SUBSYSTEM: Keys = Keys {
    names: &["name", "due", "transfer", "places", "input", "output", "uses", "windows", "lot"],
    example: "a table [[subsystem]]",
    misplaced: |key| match key {
        "time" | "duration" => {
            Some(Error::model(format_args!("\"{key}\" is called `transfer` in a subsystem")))
        }
        _ => for_the_top(key),
    },
};

pub(super) fn for_the_top(key: &str) -> Option<Error> {
    let error = || {
        Error::model(format_args!("\"{key}\" must stand at the top of the file, above all tables"))
    };
    SETTINGS.contains(&key).then(error)
}

pub struct ProblemFile {
    pub plant: Plant,
    pub not_before: Option<i64>,
    /// Each with where its time stands in the file, if it does.
    pub updates: Vec<(Update, Option<usize>)>,
    /// For each process, how it was stated.
    pub origins: Vec<ProcessOrigin>,
    pub process_by_name: HashMap<String, usize>,
    pub notes: Vec<String>,
    pub warning: Option<String>,
    /// How many jobs the orders have asked for so far.
    pub ordered: usize,
}

pub struct ProcessOrigin {
    /// Where its name stands in the file, if it does.
    pub offset: Option<usize>,
    /// Whether its graph was made from a series.
    pub is_transfer: bool,
    pub quantities: Quantities,
}

impl ProblemFile {
    pub fn names(&self) -> impl ExactSizeIterator<Item = &str> + Clone {
        self.plant.processes.iter().map(|process| &process.name[..])
    }

    /// The one that an order is for.
    pub fn process_called(&self, name: Option<&str>) -> Result<usize> {
        let Some(name) = name else {
            let missing = || {
                Error::model("this order names no subsystem")
                    .advising("give it one, in a column or under a key \"subsystem\"")
            };
            return (self.names().len() == 1).then_some(0).ok_or_else(missing);
        };
        if let Some(&process) = self.process_by_name.get(name) {
            return Ok(process);
        }
        let alike =
            self.names().zip(0..).filter(|known| known.0.to_lowercase() == name.to_lowercase());
        match Vec::from_iter(alike)[..] {
            [(_, only)] => Ok(only),
            _ => Err(no_such_process(name, self.names())),
        }
    }
}

impl Reader<'_> {
    /// `root` is that of the statement's text.
    pub fn problem(&mut self, statement: &Statement<'_>, root: &Value<'_>) -> Result<ProblemFile> {
        if root.entries().into_iter().flatten().any(|entry| entry.key == "places") {
            let error = root.refuse("this is a graph, and a problem has [[subsystem]] tables");
            return Err(error.with_remedy(Remedy::ReadAsGraph));
        }
        let file = root.fields(&FILE)?;
        if let Some(list) =
            SETTINGS.into_iter().filter_map(|key| file.get(key)).find(|value| value.is_list())
        {
            return Err(list.refuse("write one value here, and not a list"));
        }
        statement.for_each(&file, "unit", |unit, _| {
            unit_in(unit).map(|unit| self.clock.set_unit(unit))
        })?;
        statement.for_each(&file, "time_zone", |zone, _| {
            zone.check(self.clock.set_time_zone(&zone.name()?))
        })?;
        let (not_before, updates, origins, process_by_name, notes, warning) = Default::default();
        let plant = Plant::new(Vec::new(), Vec::new());
        let mut problem = ProblemFile {
            plant,
            not_before,
            updates,
            origins,
            process_by_name,
            notes,
            warning,
            ordered: 0,
        };
        statement.for_each(&file, "priority", |rule, _| {
            problem.plant.priority = match &rule.name()?.to_lowercase()[..] {
                "due" => Priority::Due,
                "order" | "file" => Priority::Order,
                _ => {
                    return Err(
                        rule.refuse("the priority is \"due\", or \"order\" for that of the file")
                    );
                }
            };
            Ok(())
        })?;
        statement.for_each(&file, "resource", |resource, _| {
            Ok(push(&mut problem.plant.resources, self.resource(resource)?)?)
        })?;
        statement.for_each(&file, "subsystem", |subsystem, is_in_file| {
            self.add_process(subsystem, is_in_file, &mut problem)
        })?;
        if problem.origins.is_empty() && file.get("subsystem").is_none() {
            let error = root.refuse("there is nothing to schedule");
            return Err(
                error.advising("add a [[subsystem]] table with its name, transfer and due dates")
            );
        }
        statement.for_each(&file, "not_before", |date, _| {
            self.moment(date).map(|date| problem.not_before = Some(date))
        })?;
        statement.for_each(&file, "update", |update, is_in_file| {
            self.add_update(update, is_in_file, &mut problem)
        })?;
        problem.warning = self.calculator.markers.take_warning();
        Ok(problem)
    }

    fn resource(&mut self, value: &Value<'_>) -> Result<Resource> {
        let fields = value.fields(&RESOURCE)?;
        let name = fields.get("name").map_or(Ok("resource".into()), Value::name)?;
        let mut resource =
            Resource::new(name, fields.required("capacity", "1")?.count("capacity", 1)?);
        resource.recovery =
            fields.get("recovery").map_or(Ok(0), |time| self.length(time, "recovery"))?;
        for (stretch, units) in self.outages(fields.get("outages"))? {
            resource.add_outage(stretch, units)?;
        }
        self.set_hours(&mut resource, &fields)?;
        Ok(resource)
    }

    fn add_process(
        &mut self,
        value: &Value<'_>,
        is_in_file: bool,
        problem: &mut ProblemFile,
    ) -> Result<()> {
        stop::check()?;
        let fields = value.fields(&SUBSYSTEM)?;
        let name = fields.required("name", "\"bread\"")?;
        if problem.process_by_name.insert(name.name()?.into(), problem.origins.len()).is_some() {
            return Err(name.refuse("another subsystem has this name"));
        }
        let mut graph = self.graph(name, &fields)?;
        if let Some(places) = fields.get("places") {
            if problem.notes.len() < MOST_NOTES {
                let name = name.name()?;
                problem.notes.extend(
                    lookalikes(&graph)?
                        .into_iter()
                        .map(|note| format!("subsystem \"{name}\": {note}")),
                );
            }
            places.check(settle_ends(&mut graph))?;
        }
        let process = self.process(&name.name()?, graph, &fields, &problem.plant.resources)?;
        let lot = fields.get("lot").map_or(Ok(1), |lot| pieces(lot, "lot", POINT))?;
        let origin = ProcessOrigin {
            offset: is_in_file.then_some(name.position),
            is_transfer: fields.get("transfer").is_some(),
            quantities: Quantities::new(lot),
        };
        push(&mut problem.origins, origin)?;
        Ok(push(&mut problem.plant.processes, process)?)
    }
}
