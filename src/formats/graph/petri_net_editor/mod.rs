//! The JSON of TimedPetriNetEditor, which can hold any Petri net.

mod net;

use std::borrow::Cow;
use std::collections::{BTreeMap, HashMap, HashSet};

use serde::Deserialize;
use serde::de::IgnoredAny;
use serde_json::error::Category;
use serde_json::value::RawValue;

use self::net::{Slot, Transition};
use crate::base::memory::push;
use crate::base::stop;
use crate::error::suggestion;
use crate::formats::source::{Source, one_line};
use crate::formats::value::float::computed;
use crate::formats::value::number::{POINT, count, number};
use crate::graph::{EventGraph, Fraction};
use crate::{Error, Result};

const FILE: &str = "an object with a list \"nets\", each of which has the lists \"places\", \"transitions\" and \"arcs\"";
const NODE: &str = "an object with an \"id\", and a text as its \"caption\"";
const ARC: &str = "an arc with the texts \"from\" and \"to\"";

/// The most bytes, and the most items. The editor's nets are drawn by hand, and all items are held at once.
const LARGEST: usize = 1 << 26;
const MOST_ITEMS: usize = 1 << 20;
const MOST_NOTES: usize = 20;

/// Items stay text at first, so that an error can point at one, and decimals stay exact.
#[derive(Deserialize)]
struct File<'a> {
    #[serde(borrow)]
    nets: Vec<SavedNet<'a>>,
    r#type: Option<&'a RawValue>,
}

#[derive(Deserialize)]
struct SavedNet<'a> {
    name: Option<String>,
    #[serde(borrow)]
    places: Vec<&'a RawValue>,
    transitions: Vec<&'a RawValue>,
    arcs: Vec<&'a RawValue>,
    r#type: Option<&'a RawValue>,
}

#[derive(Deserialize)]
struct Node<'a> {
    #[serde(borrow)]
    id: &'a RawValue,
    caption: Option<String>,
    tokens: Option<&'a RawValue>,
    capacity: Option<&'a RawValue>,
    delay: Option<&'a RawValue>,
}

#[derive(Deserialize)]
struct Arc<'a> {
    #[serde(borrow)]
    from: Cow<'a, str>,
    #[serde(borrow)]
    to: Cow<'a, str>,
    duration: Option<&'a RawValue>,
    weight: Option<&'a RawValue>,
    kind: Option<String>,
}

struct Reader<'a> {
    source: &'a Source,
    graph: EventGraph,
    notes: Vec<String>,
}

pub fn read(source: &mut Source) -> Result<EventGraph> {
    let mut reader = Reader { source, graph: EventGraph::new(), notes: Vec::new() };
    // An item has a comma after it, and at most seven within.
    if source.text.len() > LARGEST
        || source.text.matches(',').count() > 8 * MOST_ITEMS
        || source.text.matches('{').count() > MOST_ITEMS
    {
        let error = Error::model(
            "the net is larger than the limit of 64 MiB, or of a million nodes and arcs",
        );
        return Err(error.advising("write it as a CSV or TOML file").at(0));
    }
    let File { nets, r#type } = reader.parsed(&source.text, FILE)?;
    let types = nets.iter().map(|net| net.r#type).chain([r#type]).flatten().map(RawValue::get);
    if let Some(grafcet) = types.into_iter().find(|kind| kind.to_lowercase().contains("grafcet")) {
        return Err(reader.refuse(grafcet, "a GRAFCET is not an event graph, since its transitions wait for conditions, and a step holds no more than one token"));
    }
    if nets.is_empty() {
        return Err(Error::model("the list \"nets\" is empty").at(0));
    }
    let names: HashSet<_> = nets.iter().filter_map(|net| net.name.as_deref()).collect();
    for (net, number) in nets.iter().zip(1..) {
        let prefix = match &net.name {
            _ if nets.len() == 1 => String::new(),
            Some(name) if names.len() == nets.len() => format!("{}/", one_line(name)),
            _ => format!("net {number}/"),
        };
        reader.add_net(net, &prefix)?;
    }
    let Reader { graph, mut notes, .. } = reader;
    if nets.len() > 1 {
        notes.push(format!(
            "its {} nets are read side by side, and each name starts with that of its net",
            nets.len()
        ));
    }
    notes.into_iter().for_each(|note| source.note(note));
    Ok(graph)
}

impl<'a> Reader<'a> {
    fn blame(&self, part: &str, error: Error) -> Error {
        error.at(self.source.offset_of(part))
    }

    fn refuse(&self, part: &str, cause: impl std::fmt::Display) -> Error {
        self.blame(part, Error::model(cause))
    }

    fn parsed<T: Deserialize<'a>>(&self, part: &'a str, expected: &str) -> Result<T> {
        stop::check()?;
        serde_json::from_str(part).map_err(|error| {
            let line = part.split('\n').nth(error.line().saturating_sub(1)).unwrap_or(part);
            let column =
                (0..error.column()).rfind(|&column| line.is_char_boundary(column)).unwrap_or(0);
            let cause = match error.classify() {
                Category::Data => format!("it needs {expected}"),
                Category::Eof => "it ends before all its brackets are closed".into(),
                _ => "a comma, a quote or a bracket is wrong here".into(),
            };
            self.refuse(
                &line[column..],
                format_args!("this is not the JSON of TimedPetriNetEditor: {cause}"),
            )
        })
    }

    /// A node or an arc. Notes each key that is neither `used` nor about the drawing, once.
    fn item<T: Deserialize<'a>>(
        &mut self,
        text: &'a str,
        expected: &str,
        used: &[&str],
    ) -> Result<T> {
        let item = self.parsed(text, expected)?;
        for key in
            self.parsed::<BTreeMap<String, IgnoredAny>>(text, expected)?.keys().take(MOST_NOTES)
        {
            if !used.iter().chain(&["x", "y", "angle"]).any(|known| known == key) {
                let near = suggestion(key, used.iter().copied());
                self.note(format!("the key \"{key:.60}\" is not used{near}"));
            }
        }
        Ok(item)
    }

    fn note(&mut self, note: String) {
        if self.notes.len() < MOST_NOTES && !self.notes.contains(&note) {
            self.notes.push(note);
        }
    }

    /// The editor saves 32-bit floats.
    fn number(&self, value: Option<&RawValue>) -> Result<Fraction> {
        let Some(text) = value.map(|value| value.get().trim_matches('"')) else {
            return Ok(Fraction::ZERO);
        };
        number(text, POINT).map(computed).map_err(|error| self.blame(text, error))
    }

    fn count(&self, value: Option<&RawValue>, what: &str) -> Result<Option<i64>> {
        let whole = |value: &RawValue| {
            count(self.number(Some(value))?, what).map_err(|error| self.blame(value.get(), error))
        };
        value.map(whole).transpose()
    }

    /// What arcs call the node, and what people do.
    fn names(&self, node: &Node<'_>, letter: char) -> Result<(String, String)> {
        let id = format!("{letter}{}", self.number(Some(node.id))?);
        let caption = node.caption.as_deref().map(one_line).filter(|caption| !caption.is_empty());
        Ok((id.clone(), caption.unwrap_or(id)))
    }

    fn add_net(&mut self, net: &SavedNet<'a>, prefix: &str) -> Result<()> {
        let transitions = self.transitions(net, prefix)?;
        let (mut places, mut slots) = (HashMap::new(), Vec::new());
        for text in net.places.iter().map(|item| item.get()) {
            let node = self.item(text, NODE, &["id", "caption", "tokens", "capacity"])?;
            let (id, caption) = self.names(&node, 'P')?;
            if places.insert(id, slots.len()).is_some() {
                return Err(self.refuse(text, "another place has this id"));
            }
            let slot = Slot {
                offset: self.source.offset_of(text),
                name: format!("{prefix}{caption}"),
                tokens: self.count(node.tokens, "tokens")?.unwrap_or(0),
                // The editor has 0 for no limit.
                capacity: self.count(node.capacity, "capacity")?.filter(|&capacity| capacity > 0),
                ..Slot::default()
            };
            push(&mut slots, slot)?;
        }
        for text in net.arcs.iter().map(|item| item.get()) {
            let arc: Arc<'_> =
                self.item(text, ARC, &["from", "to", "duration", "weight", "kind"])?;
            let (Arc { from, to, .. }, time, weight) =
                (&arc, self.number(arc.duration)?, self.weight(&arc, text)?);
            if let (Some(&giver), Some(&place)) = (transitions.get(&**from), places.get(&**to)) {
                slots[place].givers.push((giver, weight));
                slots[place].time = time;
            } else if let (Some(&place), Some(&taker)) =
                (places.get(&**from), transitions.get(&**to))
            {
                slots[place].takers.push((taker, weight));
                if time != Fraction::ZERO {
                    self.note(format!("the duration of the arc from {from} to {to} is not used: only an arc into a place has one"));
                }
            } else {
                return Err(self.refuse(text, format_args!("an arc joins a place and a transition of its net, but this one goes from {from} to {to}")));
            }
        }
        for slot in slots {
            if !slot.add_to(&mut self.graph).map_err(|error| error.at(slot.offset))? {
                self.note(format!(
                    "the place {} has no arc out, and so holds nothing up; it is left out",
                    slot.name
                ));
            }
        }
        Ok(())
    }

    /// By what arcs call them.
    fn transitions(
        &mut self,
        net: &SavedNet<'a>,
        prefix: &str,
    ) -> Result<HashMap<String, Transition>> {
        let mut added = Vec::new();
        for text in net.transitions.iter().map(|item| item.get()) {
            let node = self.item(text, NODE, &["id", "caption", "delay"])?;
            let (id, caption) = self.names(&node, 'T')?;
            let mut name = format!("{prefix}{caption}");
            if self.graph.transition(&name).is_some() {
                name = self.graph.unused_name(&format!("{name} ({id})"));
                self.note(format!(
                    "two transitions have the caption \"{caption}\", so one is called \"{name}\""
                ));
            }
            push(
                &mut added,
                (text, id, self.graph.add_transition(&name)?, self.number(node.delay)?),
            )?;
        }
        // Only now, so that the net's own transitions keep their names and their order.
        let mut transitions = HashMap::new();
        for (text, id, number, delay) in added {
            if delay < Fraction::ZERO {
                return Err(self.refuse(text, "a delay must be at least 0"));
            } else if transitions
                .insert(id, Transition::new(&mut self.graph, number, delay)?)
                .is_some()
            {
                return Err(self.refuse(text, "another transition has this id"));
            }
        }
        Ok(transitions)
    }

    /// That of an ordinary arc. Any other is refused.
    fn weight(&self, arc: &Arc<'_>, text: &str) -> Result<i64> {
        let kind = arc.kind.as_deref().unwrap_or_default().to_lowercase();
        if !["", "normal", "standard", "regular", "ordinary"].contains(&&kind[..]) {
            let cause = format!(
                "this net is not an event graph: the arc from {} to {} is of the kind \"{kind}\"",
                arc.from, arc.to
            );
            return Err(self.refuse(text, cause).advising(
                "keep to ordinary arcs; a place's capacity can often stand for an inhibitor",
            ));
        }
        match self.count(arc.weight, "weight")? {
            Some(0) => Err(self.refuse(text, "the weight of an arc must be at least 1")),
            weight => Ok(weight.unwrap_or(1)),
        }
    }
}
