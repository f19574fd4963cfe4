//! Reads one subsystem: its graph, the resources that it uses, and its due dates.

use super::reader::Reader;
use crate::base::memory::{collected, gathered};
use crate::control::scheduler::one_resource::graph_of;
use crate::control::{Due, Process, Resource, Use};
use crate::formats::graph::place::{Draft, ReadTime};
use crate::formats::value::clock::Role;
use crate::formats::value::fields::{Fields, Keys};
use crate::formats::value::number::POINT;
use crate::formats::value::{Entry, Value};
use crate::graph::{EventGraph, Fraction};
use crate::{Error, INFINITY, Monomial, Result, Series};

const ROLES: [&str; 2] = ["input", "output"];
const USE: Keys = Keys {
    names: &["resource", "take", "release"],
    example: "{ resource = \"oven\", take = \"load\", release = \"unload\" }",
    misplaced: |_| None,
};
const REGULAR_DATES: Keys =
    Keys { names: &["first", "every", "count"], example: "", misplaced: |_| None };

/// Results print their dates like the first one that is read, so that must not hang on the order of a table.
pub fn by_key<'v, 'a>(entries: &'v [Entry<'a>]) -> Result<Vec<&'v Entry<'a>>> {
    let mut sorted = collected(entries)?;
    sorted.sort_unstable_by_key(|entry| &entry.key);
    Ok(sorted)
}

/// Where the file states no input or no output, it is the transition of that name, or else the loose ends.
pub fn settle_ends(graph: &mut EventGraph) -> Result<()> {
    for (side, role) in ROLES.into_iter().enumerate() {
        let ends = match graph.transition(role).filter(|_| graph.stated[side].is_none()) {
            Some(named) => vec![named],
            None if side == 0 => graph.inputs()?,
            None => graph.outputs()?,
        };
        if ends.is_empty() {
            return Err(Error::model(format_args!(
                "say which is the {role} transition, as in {role} = \"a\""
            )));
        }
        graph.stated[side] = Some(ends);
    }
    Ok(())
}

/// The graph of a list of places.
pub fn graph_with(places: &Value<'_>, time: ReadTime<'_>) -> Result<EventGraph> {
    let mut graph = EventGraph::new();
    places.for_each(|table| {
        table.check(Draft::of_table(table, time)?.lend(|place| match place.is_weighted() {
            true => Err(place.refused("has weights or phases, which a subsystem cannot have")),
            false => graph.add_place(place).map(drop),
        }))
    })?;
    Ok(graph)
}

impl Reader<'_> {
    pub fn graph(&mut self, name: &Value<'_>, subsystem: &Fields<'_, '_>) -> Result<EventGraph> {
        let names_ends = ROLES.iter().any(|role| subsystem.get(role).is_some());
        let places = match (subsystem.get("transfer"), subsystem.get("places")) {
            (Some(transfer), None) if !names_ends => {
                return name.check(graph_of(&self.transfer(transfer)?));
            }
            (None, Some(places)) => places,
            _ => {
                return Err(name.refuse(
                    "give either `transfer`, or `places` with their `input` and `output`",
                ));
            }
        };
        let mut graph = graph_with(places, &mut |time| {
            let written = time.time(POINT)?;
            if written.value < Fraction::ZERO {
                return Err(time
                    .refuse("time must be at least 0")
                    .advising("state a limit as a max_time"));
            }
            let ticks = self.length(time, "time")?;
            Ok(self.clock.knows(written).then(|| ticks.into()))
        })?;
        for (side, role) in ROLES.into_iter().enumerate() {
            if let Some(list) = subsystem.get(role) {
                let ends = list.map(|end| end.check(graph.find(&end.name()?)))?;
                let names = ends.iter().map(|&end| graph.name_of(end));
                graph.stated[side] = Some(list.check(graph.numbers_of(names))?);
            }
        }
        Ok(graph)
    }

    fn transfer(&mut self, value: &Value<'_>) -> Result<Series> {
        match self.series(value, Role::Length)? {
            Some(series) => Ok(series),
            None => Ok(Monomial::new(0, self.length(value, "transfer")?).into()),
        }
    }

    pub fn process(
        &mut self,
        name: &str,
        graph: EventGraph,
        subsystem: &Fields<'_, '_>,
        resources: &[Resource],
    ) -> Result<Process> {
        let mut process = Process::new(name, graph);
        process.uses = uses(&process.graph, subsystem, resources)?;
        process.windows = subsystem.map("windows", |window| self.window(window, &process.graph))?;
        process.due = subsystem
            .get("due")
            .map_or(Ok(Vec::new()), |due| self.due_by_output(due, &process.graph))?;
        Ok(process)
    }

    /// The same dates for all outputs, or a table with those of each.
    pub fn due_by_output(
        &mut self,
        value: &Value<'_>,
        graph: &EventGraph,
    ) -> Result<Vec<(String, Due)>> {
        let outputs =
            Vec::from_iter(graph.outputs()?.into_iter().map(|output| graph.name_of(output)));
        let is_regular = |entry: &Entry<'_>| {
            matches!(entry.key.trim(), "first" | "every") && !outputs.contains(&entry.key.trim())
        };
        let Some(entries) = value.entries().filter(|entries| !entries.iter().any(is_regular))
        else {
            let due = self.due(value)?;
            return Ok(outputs.into_iter().map(|output| (output.into(), due.clone())).collect());
        };
        gathered(by_key(entries)?.into_iter().map(|entry| match entry.key.trim() {
            output if outputs.contains(&output) => Ok((output.into(), self.due(&entry.value)?)),
            other => {
                let all = outputs.join(", ");
                let cause = format!(
                    "\"{other}\" is not an output of this subsystem, whose outputs are {all}"
                );
                Err(Error::model(cause).at(entry.position))
            }
        }))
    }

    fn due(&mut self, value: &Value<'_>) -> Result<Due> {
        if let Some(series) = self.series(value, Role::Date)? {
            return Due::flaw_of(&series).map_or(Ok(series.into()), |flaw| Err(value.refuse(flaw)));
        } else if value.entries().is_none() {
            return value.map(|date| self.ticks(date, Role::Date)).map(Due::Dates);
        }
        let fields = value.fields(&REGULAR_DATES)?;
        let first = self.ticks(fields.required("first", "10")?, Role::Date)?;
        let every = self.period(fields.required("every", "5")?)?;
        let count = fields.get("count").map_or(Ok(INFINITY), |count| count.count("count", 0))?;
        let end = Monomial::new(count, INFINITY).into();
        Ok(Series::new(&end, &Monomial::new(0, first).into(), Monomial::new(1, every))?.into())
    }
}

/// A use need not name the resource if the plant has only one, nor the transitions that take and release it if
/// those are the only input and the only output. If all three can be left out, so can the key `uses`.
fn uses(
    graph: &EventGraph,
    subsystem: &Fields<'_, '_>,
    resources: &[Resource],
) -> Result<Vec<Use>> {
    let only_resource = if let [only] = resources { Some(&only.name[..]) } else { None };
    let [input, output] = graph.stated.each_ref().map(|ends| match ends.as_deref() {
        Some(&[only]) => Some(graph.name_of(only)),
        _ => None,
    });
    let Some(list) = subsystem.get("uses") else {
        return match (only_resource, input, output) {
            _ if resources.is_empty() => Ok(Vec::new()),
            (Some(resource), Some(take), Some(release)) => {
                Ok(vec![Use { resource: resource.into(), take: take.into(), release: release.into() }])
            }
            _ => Err(subsystem.table.refuse(format_args!(
                "say which resources this subsystem holds, as in uses = [{}], or uses = [] for none",
                USE.example
            ))),
        };
    };
    list.map(|value| {
        // A text alone is the name of the resource.
        let fields = value.text().is_none().then(|| value.fields(&USE)).transpose()?;
        let part = |key: &str, usual: Option<&str>| match fields
            .as_ref()
            .and_then(|fields| fields.get(key))
        {
            Some(name) if key == "resource" => Ok(name.name()?.into_owned()),
            Some(name) => Ok(graph.name_of(name.check(graph.find(&name.name()?))?).to_owned()),
            None => usual.map(str::to_owned).ok_or_else(|| {
                value
                    .refuse(format_args!("`{key}` is missing here"))
                    .advising(format_args!("write {}", USE.example))
            }),
        };
        Ok(Use {
            resource: part("resource", value.text().or(only_resource))?,
            take: part("take", input)?,
            release: part("release", output)?,
        })
    })
}
