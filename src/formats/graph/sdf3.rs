//! The XML of SDF3, for synchronous and cyclo-static dataflow.
//!
//! An actor is a transition and a channel is a place. An actor takes its tokens when it starts and
//! gives them when it ends, so its execution time is the holding time of each channel that leaves it.
//! The reader knows only the five entities of XML itself, and fetches nothing.

use std::borrow::Cow;
use std::fmt::Display;

use hashbrown::HashMap;
use quick_xml::events::{BytesStart, Event};
use quick_xml::{Reader, XmlVersion};

use super::ReadOptions;
use crate::base::fault::Fault;
use crate::base::limit::graph_limit;
use crate::base::memory::{collected, push};
use crate::base::stop;
use crate::formats::source::Source;
use crate::formats::value::LONGEST_TEXT;
use crate::formats::value::float::typed;
use crate::formats::value::number::{count, number};
use crate::graph::{EventGraph, Fraction, Phases, Place};
use crate::{Error, Remedy, Result};

const DEEPEST: usize = 64;
/// In bytes. A list of phases can be long.
const LONGEST_TAG: usize = 64 * LONGEST_TEXT;

#[derive(Default)]
struct Actor {
    ports: HashMap<String, Port>,
    has_properties: bool,
    time: Option<Phases<Fraction>>,
    /// The processors that have a time for it, and whether the chosen one is a default.
    processors: usize,
    has_default: bool,
}

struct Port {
    is_output: bool,
    rates: Phases<i64>,
    is_joined: bool,
}

impl Actor {
    fn has_uneven_phases(&self) -> bool {
        let rates = self.ports.values().map(|port| port.rates.repeated().len());
        let mut lengths = rates
            .chain(self.time.iter().map(|time| time.repeated().len()))
            .filter(|&length| length > 1);
        lengths.next().is_some_and(|first| lengths.any(|length| length != first))
    }
}

struct Channel {
    offset: usize,
    name: Option<String>,
    /// An actor and a port for each end.
    ends: [[String; 2]; 2],
    tokens: i64,
}

#[derive(Default)]
struct Application {
    graph: EventGraph,
    actors: Vec<Actor>,
    channels: Vec<Channel>,
    /// The elements that are open, and the actor that they are about.
    open: Vec<&'static str>,
    actor: usize,
    /// By the name of its channel, each `bufferSize` as it is written, and its offset.
    sizes: HashMap<String, (String, usize)>,
    /// The channel whose properties are open.
    channel: String,
    lacks_size: bool,
    has_latency: bool,
    is_default: bool,
    has_graph: bool,
    /// The values in all lists of phases, which a few bytes such as `999999*1` can make many.
    values: usize,
}

pub fn read(source: &mut Source, options: &ReadOptions) -> Result<EventGraph> {
    let (mut reader, mut model) = (Reader::from_str(&source.text), Application::default());
    let malformed = |offset: u64, cause: &dyn Display| {
        Error::model(format_args!("this is not well-formed XML: {cause}")).at(offset as usize)
    };
    for step in 0.. {
        stop::check_at(step)?;
        let offset = reader.buffer_position() as usize;
        let blame = |error: Error| error.at(offset);
        match reader.read_event().map_err(|error| malformed(reader.error_position(), &error))? {
            Event::Start(_) if model.open.len() == DEEPEST => {
                return Err(blame(Error::model(format_args!(
                    "elements stand more than {DEEPEST} deep"
                ))));
            }
            Event::Start(tag) | Event::Empty(tag) if tag.len() > LONGEST_TAG => {
                return Err(blame(Error::model("this element is longer than the limit of 64 MiB")));
            }
            Event::Start(tag) => {
                let element = model.enter(&tag, offset).map_err(blame)?;
                push(&mut model.open, element)?;
            }
            Event::Empty(tag) => drop(model.enter(&tag, offset).map_err(blame)?),
            Event::End(_) => drop(model.open.pop()),
            Event::GeneralRef(entity)
                if !entity.is_char_ref()
                    && quick_xml::escape::resolve_xml_entity(&entity).is_none() =>
            {
                return Err(no_entities().at(offset));
            }
            Event::Eof if model.open.is_empty() => break,
            Event::Eof => {
                return Err(malformed(
                    offset as u64,
                    &"it ends before all its elements are closed",
                ));
            }
            _ => {}
        }
    }
    if !model.has_graph {
        return Err(Error::model(
            "this is not an SDF3 graph: sdf3/applicationGraph must hold sdf or csdf",
        )
        .at(0));
    }
    model.finish(source, options)
}

fn no_entities() -> Error {
    Error::model("entities are not expanded").advising("write the text itself, and &amp; for &")
}

/// The values of these attributes.
fn attributes<'a, const N: usize>(
    tag: &'a BytesStart<'_>,
    names: [&str; N],
) -> Result<[Option<Cow<'a, str>>; N]> {
    let mut values = [const { None }; N];
    for attribute in tag.attributes().with_checks(false) {
        let attribute = attribute.map_err(|_| {
            Error::model("this is not well-formed XML: write each attribute as name=\"value\"")
        })?;
        if let Some(index) =
            names.iter().position(|&name| name.eq_ignore_ascii_case(attribute.key.0))
        {
            let value =
                attribute.normalized_value(XmlVersion::Implicit1_0).map_err(|_| no_entities())?;
            if values[index].replace(value).is_some() {
                return Err(Error::model(format_args!(
                    "the attribute \"{}\" is given twice",
                    names[index]
                )));
            }
        }
    }
    Ok(values)
}

fn required(value: Option<Cow<'_, str>>, name: &str) -> Result<String> {
    let value = value
        .ok_or_else(|| Error::model(format_args!("this element lacks the attribute \"{name}\"")))?;
    Ok(value.trim().to_owned())
}

fn decimal(text: &str) -> Result<Fraction> {
    let text = text.trim();
    if text.contains(':') {
        return Err(Error::model(format_args!("\"{text:.60}\" is a rate with a threshold, as Turbine writes it, and dioid does not read those"))
            .advising("generate the graph without thresholds"));
    } else if text.contains(char::is_whitespace) {
        return Err(Error::model(format_args!("\"{text:.60}\" is not one number"))
            .advising("put commas between phases, and no blank within a number"));
    }
    number(text, &|_| Some('.')).map(typed)
}

impl Application {
    /// Takes in an element, and gives what its children know it by.
    fn enter(&mut self, tag: &BytesStart<'_>, offset: usize) -> Result<&'static str> {
        match (self.open.last().copied().unwrap_or_default(), tag.local_name().into_inner()) {
            (_, "applicationGraph") => return Ok("application"),
            ("application", "sdf" | "csdf") if self.has_graph => {
                return Err(Error::model("the file has a second graph")
                    .advising("put each in a file of its own"));
            }
            ("application", "sdf" | "csdf") => {
                self.has_graph = true;
                return Ok("graph");
            }
            ("graph", "actor") => {
                let [name] = attributes(tag, ["name"])?;
                self.actor = self.graph.add_transition(&required(name, "name")?)?;
                if self.actor < self.actors.len() {
                    return Err(Error::model("another actor has this name"));
                }
                push(&mut self.actors, Actor::default())?;
                return Ok("actor");
            }
            ("actor", "port") => {
                let [name, direction, rate] = attributes(tag, ["name", "type", "rate"])?;
                let rates =
                    self.phases(&required(rate, "rate")?, |value| count(value, "a rate"))?;
                let is_output = required(direction, "type")?.eq_ignore_ascii_case("out");
                self.actors[self.actor].ports.try_reserve(1).map_err(|_| Fault::OutOfMemory)?;
                let port = Port { is_output, rates, is_joined: false };
                if self.actors[self.actor].ports.insert(required(name, "name")?, port).is_some() {
                    return Err(Error::model("another port of this actor has this name"));
                }
            }
            ("graph", "channel") => {
                let keys = ["name", "srcActor", "srcPort", "dstActor", "dstPort", "initialTokens"];
                let [name, giver, exit, taker, entrance, tokens] = attributes(tag, keys)?;
                let ends = [
                    [required(giver, keys[1])?, required(exit, keys[2])?],
                    [required(taker, keys[3])?, required(entrance, keys[4])?],
                ];
                let tokens = tokens.map_or(Ok(0), |tokens| count(decimal(&tokens)?, keys[5]))?;
                let name = name.map(|name| name.trim().to_owned()).filter(|name| !name.is_empty());
                push(&mut self.channels, Channel { offset, name, ends, tokens })?;
            }
            (_, "actorProperties") => {
                let [name] = attributes(tag, ["actor"])?;
                self.actor = self.graph.find(&required(name, "actor")?)?;
                if std::mem::replace(&mut self.actors[self.actor].has_properties, true) {
                    return Err(Error::model("this actor has its properties twice")
                        .advising("keep one of them"));
                }
                return Ok("properties");
            }
            ("properties", "processor") => {
                let [default] = attributes(tag, ["default"])?;
                self.is_default = default.is_some_and(|default| {
                    default.trim().eq_ignore_ascii_case("true") || default == "1"
                });
                return Ok("processor");
            }
            ("processor", "executionTime") => {
                let [time] = attributes(tag, ["time"])?;
                let time = self.phases(&required(time, "time")?, Ok)?;
                let actor = &mut self.actors[self.actor];
                actor.processors += 1;
                if self.is_default || actor.time.is_none() {
                    (actor.time, actor.has_default) = (Some(time), self.is_default);
                }
            }
            (_, "channelProperties") => {
                self.channel =
                    attributes(tag, ["channel"])?[0].as_deref().unwrap_or_default().trim().into();
                return Ok("channel properties");
            }
            ("channel properties", "bufferSize") => {
                let [size] = attributes(tag, ["sz"])?;
                self.lacks_size |= size.is_none();
                if let Some(size) = size {
                    self.sizes.try_reserve(1).map_err(|_| Fault::OutOfMemory)?;
                    self.sizes.insert(std::mem::take(&mut self.channel), (size.into(), offset));
                }
            }
            ("channel properties", "latency") => self.has_latency = true,
            ("graph" | "actor", other) => {
                return Err(Error::model(format_args!(
                    "a graph has actors, ports and channels, but no \"{other}\""
                )));
            }
            _ => {}
        }
        Ok("other")
    }

    /// `1,0,2`, with `3*1` for `1,1,1`. What stands before a semicolon comes once.
    fn phases<T: Copy>(
        &mut self,
        text: &str,
        convert: impl Fn(Fraction) -> Result<T>,
    ) -> Result<Phases<T>> {
        let (first, cycle) = text.split_once(';').unwrap_or(("", text));
        let (mut values, mut once) = (Vec::new(), 0);
        for list in [first, cycle] {
            once = values.len();
            for item in list.split(',').filter(|_| !list.trim().is_empty()) {
                let (times, value) = match item.split_once('*') {
                    Some((times, value)) => (
                        count(decimal(times)?, "a repetition")?.try_into().unwrap_or(usize::MAX),
                        value,
                    ),
                    None => (1, item),
                };
                self.count_values(times)?;
                values.try_reserve(times).map_err(Fault::from)?;
                values.resize(values.len() + times, convert(decimal(value)?)?);
            }
        }
        Phases::of(values, once)
    }

    fn count_values(&mut self, more: usize) -> Result<()> {
        self.values = self.values.saturating_add(more);
        if self.values > 2 * graph_limit() { Err(Fault::GraphTooLarge.into()) } else { Ok(()) }
    }

    /// Marks the port as joined, and gives its actor and its rates.
    fn join_port(
        &mut self,
        [actor, port]: &[String; 2],
        is_output: bool,
    ) -> Result<(usize, Phases<i64>)> {
        let index = self.graph.find(actor)?;
        match self.actors[index].ports.get_mut(port) {
            Some(own) if own.is_joined => Err(Error::model(format_args!(
                "the port \"{port}\" of the actor \"{actor}\" has a channel already"
            ))
            .advising("give this one a port of its own")),
            Some(own) if own.is_output == is_output => {
                own.is_joined = true;
                Ok((index, own.rates.clone()))
            }
            _ => {
                let kind = if is_output { "out" } else { "in" };
                Err(Error::model(format_args!(
                    "the actor \"{actor}\" has no port \"{port}\" of the type \"{kind}\""
                )))
            }
        }
    }

    /// False for a channel that is left out.
    fn add_channel(
        &mut self,
        Channel { name, ends: [giver, taker], tokens, .. }: &Channel,
    ) -> Result<bool> {
        let ((from, produce), (_, consume)) =
            (self.join_port(giver, true)?, self.join_port(taker, false)?);
        if [&produce, &consume]
            .iter()
            .all(|rates| rates.as_slice().values.iter().all(|&rate| rate == 0))
        {
            return Ok(false);
        }
        let time = self.actors[from].time.clone().unwrap_or(Fraction::ZERO.into());
        self.count_values(
            time.as_slice().values.len()
                + produce.as_slice().values.len()
                + consume.as_slice().values.len(),
        )?;
        let place = Place {
            name: name.as_deref(),
            tokens: *tokens,
            time,
            produce,
            consume,
            ..Place::new(&giver[0], &taker[0])
        };
        self.graph.add_place(place).map(|_| true)
    }

    fn apply_sizes(&mut self) -> Result<()> {
        for index in 0..self.graph.place_count() {
            let (place, (from, to)) =
                (self.graph.place_at(index), self.graph.records()[index].ends());
            let Some((size, offset)) = place.name.and_then(|name| self.sizes.remove(name)) else {
                continue;
            };
            // SDF3 writes -1 for no limit, and gives a channel from an actor to itself none.
            if from == to || size.trim() == "-1" {
                continue;
            }
            let size = decimal(&size)
                .and_then(|size| count(size, "sz"))
                .and_then(|size| place.check_capacity(size).map(|()| size));
            self.graph.add_room(index, size.map_err(|error| error.at(offset))?)?;
        }
        match self.sizes.iter().min_by_key(|size| size.1.1) {
            Some((name, (_, offset))) => {
                Err(Error::model(format_args!("no channel is called \"{name}\"")).at(*offset))
            }
            None => Ok(()),
        }
    }

    fn finish(mut self, source: &mut Source, options: &ReadOptions) -> Result<EventGraph> {
        for channel in std::mem::take(&mut self.channels) {
            if !self.add_channel(&channel).map_err(|error| error.at(channel.offset))? {
                let [[from, _], [to, _]] = &channel.ends;
                channel.name.iter().for_each(|name| drop(self.sizes.remove(name)));
                source.note(format_args!(
                    "a channel from {from} to {to} moves no token, and is left out"
                ));
            }
        }
        let times = self.actors.iter().map(|actor| actor.time.clone());
        self.graph.durations = collected(times.map(|time| time.unwrap_or(Fraction::ZERO.into())))?;
        if options.buffer_sizes {
            self.apply_sizes()?;
        } else if !self.sizes.is_empty() {
            source.note(format_args!(
                "the bufferSize of its channels is not applied, as in SDF3's own analysis; {}",
                options.wording.of(&Remedy::ApplyBufferSizes)
            ));
        }
        if self.lacks_size {
            source.note("a bufferSize has no sz, and so limits nothing");
        }
        if self.has_latency {
            source.note("the latency of its channels is not used, as in SDF3's own analysis");
        }
        let mut note = |applies: fn(&Actor) -> bool, what: &str| {
            let mut names = self.graph.names().zip(&self.actors).filter(|each| applies(each.1));
            if let Some((first, _)) = names.next() {
                let others = Some(names.count())
                    .filter(|&count| count > 0)
                    .map(|count| format!(" and {count} more"));
                source.note(format_args!(
                    "for the actor {first}{}, {what}",
                    others.unwrap_or_default()
                ));
            }
        };
        note(|actor| actor.time.is_none(), "no execution time is given, so it is 0");
        note(
            |actor| actor.processors > 1 && !actor.has_default,
            "no processor is the default, so the first one counts",
        );
        note(|actor| actor.ports.values().any(|port| !port.is_joined), "a port has no channel");
        note(
            Actor::has_uneven_phases,
            "the lists of phases differ in length, so each repeats by itself",
        );
        Ok(self.graph)
    }
}
