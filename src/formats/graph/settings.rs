//! Changes to a graph that has been read, each written as `place.key=value`.
//!
//! A place is written out by its [keys](super::place), the settings replace some, and it is read again. So a value
//! means what it would in a file, and the settings of one place are checked only together.

use std::collections::BTreeMap;

use super::place::{Draft, KEYS, Key, unknown_key};
use super::units::counted;
use crate::formats::toml;
use crate::formats::value::cell::Cell;
use crate::formats::value::number::POINT;
use crate::formats::value::time::{Form, assumed_unit, unit_key};
use crate::formats::value::{Entry, Value};
use crate::graph::model::unit::{Plain, Unit};
use crate::graph::{EventGraph, Fraction, Place};
use crate::{Error, Result};

struct Setting<'a> {
    text: &'a str,
    /// A place, or an actor.
    name: &'a str,
    key: Key,
    value: &'a str,
    /// The value as a line of TOML, unless it is a bare number or word.
    line: Option<String>,
}

/// Applies all of them. All names are those of the graph before. Gives the note on what had to be assumed.
pub fn apply(graph: &mut EventGraph, settings: &[String]) -> Result<Option<String>> {
    if settings.is_empty() {
        return Ok(None);
    }
    let settings =
        settings.iter().map(|text| Setting::new(text).map_err(|error| error.within(text)));
    let settings = settings.collect::<Result<Vec<_>>>()?;
    let (mut by_place, mut by_actor) = (BTreeMap::new(), BTreeMap::new());
    for setting in &settings {
        let blamed = |error: Error| error.within(setting.text);
        let (actor, places) = setting.targets(graph).map_err(blamed)?;
        if let Some(actor) = actor {
            setting.join(by_actor.entry(actor).or_default())?;
        }
        places
            .into_iter()
            .try_for_each(|place| setting.join(by_place.entry(place).or_default()))?;
    }
    let mut reader =
        Reader { unit: graph.unit.or(graph.heading_unit.map(Unit::stated)), has_plain: false };
    for (actor, own) in by_actor {
        let ends =
            [Key::From, Key::To].map(|key| Entry::new(key.name(), Value::of(Cell::text("actor"))));
        graph.durations[actor] =
            reader.with_draft(ends.into(), &own, |draft| Ok(draft.lend(|place| place.time)))?;
    }
    for (index, own) in by_place {
        // The names are copied, since the graph must be free to change.
        let place = graph.place_at(index);
        let (name, from, to) =
            (place.name.map(String::from), place.from.to_owned(), place.to.to_owned());
        let place = Place { name: name.as_deref(), from: &from, to: &to, ..place };
        let stated = KEYS.into_iter().filter(|&key| own.iter().all(|setting| setting.key != key));
        let stated =
            stated.filter_map(|key| Some(Entry::new(key.name(), key.stated(graph, &place)?)));
        reader.with_draft(stated.collect(), &own, |draft| {
            draft.lend(|place| {
                [place.from, place.to].into_iter().try_for_each(|end| graph.find(end).map(drop))?;
                graph.set_place(index, place)
            })
        })?;
    }
    if graph.is_weighted() {
        graph.firings_per_iteration()?;
    }
    let assumed = reader.unit.filter(|unit| reader.has_plain && unit.plain == Plain::Assumed);
    Ok(assumed.map(|unit| assumed_unit(unit.seconds, unit_key)))
}

impl<'a> Setting<'a> {
    /// A name may hold dots and `=`, and a table of phases holds `=`. But no value has a key after a dot.
    fn new(text: &'a str) -> Result<Self> {
        let splits = text.match_indices('=').filter_map(|(at, _)| {
            let (name, key) = text[..at].rsplit_once('.')?;
            Some((name.trim(), key.trim(), text[at + 1..].trim()))
        });
        let mut known =
            splits.clone().filter_map(|(name, key, value)| Some((name, Key::called(key)?, value)));
        match (known.next_back(), splits.clone().next()) {
            (Some((.., "")), _) => {
                Err(Error::model("the value is missing").advising("write it after the ="))
            }
            (Some((name, key, value)), _) => {
                let line =
                    value.starts_with(['[', '{', '"', '\'']).then(|| format!("value = {value}"));
                Ok(Self { text, name, key, value, line })
            }
            (None, Some((_, key, _))) => Err(unknown_key(key)),
            (None, None) => Err(Error::model("this is no setting")
                .advising("write a place, a key and a value, as in pallets.tokens=3")),
        }
    }

    /// The actor whose time it sets, if any, and the places that it changes.
    fn targets(&self, graph: &EventGraph) -> Result<(Option<usize>, Vec<usize>)> {
        let (transition, has_actors) = (graph.transition(self.name), !graph.durations.is_empty());
        let leaving = |from| {
            (0..graph.place_count()).filter(move |&place| graph.records()[place].from() == from)
        };
        if let Some(actor) = transition.filter(|_| has_actors && self.key == Key::Time) {
            return Ok((Some(actor), leaving(actor).collect()));
        }
        let error = match graph.find_place(self.name) {
            Ok(place) => return Ok((None, vec![place])),
            Err(error) if graph.places().any(|place| place.name == Some(self.name)) => {
                return Err(error);
            }
            Err(error) => error,
        };
        let Some(transition) = transition else {
            let actors = graph.names().filter(|_| has_actors && self.key == Key::Time);
            return Err(error.suggesting(self.name, actors));
        };
        let what = if has_actors {
            "an actor, which has only a time"
        } else {
            "a transition, and not a place"
        };
        let example = graph.place(leaving(transition).next().unwrap_or(0));
        let example = example.map(|place| format!(", such as \"{place}\"")).unwrap_or_default();
        Err(Error::model(format_args!("\"{}\" is {what}", self.name))
            .advising(format_args!("name a place{example}")))
    }

    /// Adds it to the settings of one place or actor.
    fn join<'s>(&'s self, others: &mut Vec<&'s Self>) -> Result<()> {
        if let Some(other) = others.iter().find(|other| other.key == self.key) {
            let cause =
                format!("{} and {} both set the same {}", other.text, self.text, self.key.name());
            return Err(Error::model(cause).advising("keep one of them"));
        }
        others.push(self);
        Ok(())
    }

    fn value(&self) -> Result<Value<'_>> {
        // A shell takes the quotes away, so the items of a list may go without them too.
        let list = self.value.strip_prefix('[').and_then(|rest| rest.strip_suffix(']'));
        if let Some(items) = list.filter(|items| !items.contains(['"', '\''])) {
            let items = items.trim().split_terminator(',');
            return Ok(Value::list(items.map(|item| Value::of(Cell::text(item.trim()))).collect()));
        }
        let Some(line) = &self.line else { return Ok(Value::of(Cell::text(self.value))) };
        match toml::read(line, &mut |_, _| Ok(false))?.root.entries() {
            Some([entry]) => Ok(entry.value.clone()),
            _ => Err(Error::model("this is more than one value")),
        }
    }
}

struct Reader {
    unit: Option<Unit>,
    /// Whether a setting has had a time without a unit.
    has_plain: bool,
}

impl Reader {
    /// Lends the place that has these entries and those of the settings, which are blamed for any error.
    fn with_draft<'a, T>(
        &mut self,
        mut entries: Vec<Entry<'a>>,
        settings: &[&'a Setting<'_>],
        borrower: impl FnOnce(Draft<'_>) -> Result<T>,
    ) -> Result<T> {
        let all = Vec::from_iter(settings.iter().map(|setting| setting.text)).join(", ");
        for setting in settings {
            let value = setting.value().map_err(|error| error.within(setting.text))?;
            entries.push(Entry::new(setting.key.name(), value));
        }
        let table = Value::table(entries);
        let draft = Draft::of_table(&table, &mut |value| {
            let time = value.time(POINT)?;
            self.has_plain |= matches!(time.form, Form::Plain) && time.value != Fraction::ZERO;
            counted(time, self.unit, unit_key).map(Some)
        });
        draft.and_then(borrower).map_err(|error| error.within(all))
    }
}
