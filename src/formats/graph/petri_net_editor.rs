//! The JSON of TimedPetriNetEditor, which can hold any Petri net.

use std::borrow::Cow;
use std::collections::{BTreeMap, HashMap, HashSet};

use serde::Deserialize;
use serde::de::IgnoredAny;
use serde_json::error::Category;
use serde_json::value::RawValue;

use crate::base::stop;
use crate::error::suggestion;
use crate::formats::source::{Source, one_line};
use crate::formats::value::number::{POINT, count, number};
use crate::graph::{EventGraph, Fraction, Place};
use crate::{Error, Result};

const FILE: &str = "an object with a list \"nets\", each of which has the lists \"places\", \"transitions\" and \"arcs\"";
const NODE: &str = "an object with an \"id\", and a text as its \"caption\"";
const ARC: &str = "an arc with the texts \"from\" and \"to\"";

/// Items stay text at first, so that an error can point at one, and decimals stay exact.
#[derive(Deserialize)]
struct File<'a> {
    #[serde(borrow)]
    nets: Vec<SavedNet<'a>>,
}

#[derive(Deserialize)]
struct SavedNet<'a> {
    name: Option<String>,
    #[serde(borrow)]
    places: Vec<&'a RawValue>,
    transitions: Vec<&'a RawValue>,
    arcs: Vec<&'a RawValue>,
}

#[derive(Deserialize)]
struct Node<'a> {
    #[serde(borrow)]
    id: &'a RawValue,
    caption: Option<String>,
    tokens: Option<&'a RawValue>,
}

#[derive(Deserialize)]
struct Arc<'a> {
    #[serde(borrow)]
    from: Cow<'a, str>,
    #[serde(borrow)]
    to: Cow<'a, str>,
    duration: Option<&'a RawValue>,
}

/// A place, and the arcs that have come to it so far.
struct Slot<'a> {
    text: &'a str,
    name: String,
    tokens: i64,
    time: Fraction,
    givers: Vec<usize>,
    takers: Vec<usize>,
}

struct Reader<'a> {
    source: &'a Source,
    graph: EventGraph,
    notes: Vec<String>,
}

pub fn read(source: &mut Source) -> Result<EventGraph> {
    let mut reader = Reader { source, graph: EventGraph::new(), notes: Vec::new() };
    let File { nets } = reader.parsed(&source.text, FILE)?;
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
        const MOST_NOTES: usize = 20;
        let item = self.parsed(text, expected)?;
        for key in self.parsed::<BTreeMap<String, IgnoredAny>>(text, expected)?.keys() {
            if !used.iter().chain(&["x", "y", "angle"]).any(|known| known == key) {
                let near = suggestion(key, used.iter().copied());
                let note = format!("the key \"{key}\" is not used{near}");
                if self.notes.len() < MOST_NOTES && !self.notes.contains(&note) {
                    self.notes.push(note);
                }
            }
        }
        Ok(item)
    }

    fn number(&self, value: Option<&RawValue>) -> Result<Fraction> {
        let Some(text) = value.map(|value| value.get().trim_matches('"')) else {
            return Ok(Fraction::ZERO);
        };
        number(text, POINT).map_err(|error| self.blame(text, error))
    }

    /// What arcs call the node, and what people do.
    fn names(&self, node: &Node<'_>, letter: char) -> Result<(String, String)> {
        let id = format!("{letter}{}", self.number(Some(node.id))?);
        let caption = node.caption.as_deref().map(one_line).filter(|caption| !caption.is_empty());
        Ok((id.clone(), caption.unwrap_or(id)))
    }

    fn add_net(&mut self, net: &SavedNet<'a>, prefix: &str) -> Result<()> {
        let (mut transitions, mut places, mut slots) = (HashMap::new(), HashMap::new(), Vec::new());
        for text in net.transitions.iter().map(|item| item.get()) {
            let node = self.item(text, NODE, &["id", "caption"])?;
            let (id, caption) = self.names(&node, 'T')?;
            let mut name = format!("{prefix}{caption}");
            while self.graph.transition(&name).is_some() && !transitions.contains_key(&id) {
                name = format!("{name} ({id})");
                self.notes.push(format!(
                    "two transitions have the caption \"{caption}\", so one is called \"{name}\""
                ));
            }
            if transitions.insert(id, self.graph.add_transition(&name)?).is_some() {
                return Err(self.refuse(text, "another transition has this id"));
            }
        }
        for text in net.places.iter().map(|item| item.get()) {
            let node = self.item(text, NODE, &["id", "caption", "tokens"])?;
            let (id, caption) = self.names(&node, 'P')?;
            let tokens = count(self.number(node.tokens)?, "tokens")
                .map_err(|error| self.blame(text, error))?;
            if places.insert(id, slots.len()).is_some() {
                return Err(self.refuse(text, "another place has this id"));
            }
            let (name, (time, givers, takers)) = (format!("{prefix}{caption}"), Default::default());
            slots.push(Slot { text, name, tokens, time, givers, takers });
        }
        for text in net.arcs.iter().map(|item| item.get()) {
            let Arc { from, to, duration } = self.item(text, ARC, &["from", "to", "duration"])?;
            let time = self.number(duration)?;
            if let (Some(&giver), Some(&place)) = (transitions.get(&*from), places.get(&*to)) {
                slots[place].givers.push(giver);
                slots[place].time = time;
            } else if let (Some(&place), Some(&taker)) = (places.get(&*from), transitions.get(&*to))
            {
                slots[place].takers.push(taker);
                if time != Fraction::ZERO {
                    self.notes.push(format!("the duration of the arc from {from} to {to} is not used: only an arc into a place has one"));
                }
            } else {
                return Err(self.refuse(text, format_args!("an arc joins a place and a transition of its net, but this one goes from {from} to {to}")));
            }
        }
        slots.iter().try_for_each(|slot| self.add_place(slot))
    }

    fn add_place(
        &mut self,
        Slot { text, name, tokens, time, givers, takers }: &Slot<'_>,
    ) -> Result<()> {
        let (&[from], &[to]) = (&givers[..], &takers[..]) else {
            let (givers, takers) = (givers.len(), takers.len());
            return Err(self.refuse(text, format_args!(
                "this net is not an event graph: the place {name} has {givers} arcs in and {takers} out, and must have one of each"
            )));
        };
        let place = Place::new("", "").with_name(name).with_tokens(*tokens).with_time(*time);
        self.graph.join([from, to], &place).map(drop).map_err(|error| self.blame(text, error))
    }
}
