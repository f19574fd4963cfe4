//! The keys of a place. TOML, tables and Python all read and write them through this file.

use std::borrow::Cow;

use crate::formats::table::column::Column;
use crate::formats::table::column::plain_heading;
use crate::formats::table::row::Row;
use crate::formats::value::cell::Cell;
use crate::formats::value::fields::{Keys, is_key};
use crate::formats::value::float::computed;
use crate::formats::value::number::{DecimalMark, POINT, count};
use crate::formats::value::{Content, Entry, Value};
use crate::graph::{EventGraph, Fraction, Phases, Place};
use crate::{Error, Result};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Key {
    From,
    To,
    Tokens,
    Time,
    MaxTime,
    Produce,
    Consume,
    Capacity,
    Cost,
    Name,
}

/// In the order in which they are written.
pub const KEYS: [Key; 10] = [
    Key::From,
    Key::To,
    Key::Tokens,
    Key::Time,
    Key::MaxTime,
    Key::Produce,
    Key::Consume,
    Key::Capacity,
    Key::Cost,
    Key::Name,
];
pub const EXAMPLE: &str = "{ from = \"a\", to = \"b\", tokens = 1, time = 3 }";

impl Key {
    pub const fn column(self) -> Column<'static> {
        match self {
            Self::From => Column::of_names(&["from", "source"]).required(),
            Self::To => Column::of_names(&["to", "target"]).required(),
            Self::Tokens => Column::of_numbers(&["tokens", "token", "initial tokens"]),
            Self::Time => Column::of_numbers(&[
                "time",
                "holding time",
                "duration",
                "min time",
                "minimum time",
                "min",
                "minimum",
            ]),
            Self::MaxTime => Column::of_numbers(&[
                "max_time",
                "max time",
                "maximum time",
                "max holding time",
                "maximum holding time",
                "max duration",
                "max",
                "maximum",
            ]),
            Self::Produce => Column::of_numbers(&["produce"]),
            Self::Consume => Column::of_numbers(&["consume"]),
            Self::Capacity => Column::of_numbers(&["capacity"]),
            // Prices may be written unlike the other numbers, so they tell nothing of those.
            Self::Cost => Column::of_labels(&["cost"]),
            Self::Name => Column::of_labels(&["name", "place"]),
        }
    }

    pub const fn name(self) -> &'static str {
        self.column().names[0]
    }

    /// A key may be written as the heading of its column may.
    #[inline]
    pub fn called(written: &str) -> Option<Self> {
        KEYS.into_iter().find(|key| key.name() == written).or_else(|| {
            let plain = plain_heading(written);
            KEYS.into_iter().find(|key| key.column().names.iter().any(|name| is_key(&plain, name)))
        })
    }

    /// What a place has under this key, unless that goes without saying.
    pub fn stated<'a>(self, graph: &EventGraph, place: &Place<'a>) -> Option<Value<'a>> {
        let name = |name: &'a str| Value::of(Cell::text(name));
        let count = |count: i64| Cell::Number(count.into());
        match self {
            Self::From => Some(name(place.from)),
            Self::To => Some(name(place.to)),
            Self::Tokens => phases_value(&place.tokens.into(), 0, count),
            Self::Time => phases_value(&place.time, Fraction::ZERO, |time| graph.shown(time)),
            Self::MaxTime => place.max_time.map(|time| Value::of(graph.shown(time))),
            Self::Produce => phases_value(&place.produce, 1, count),
            Self::Consume => phases_value(&place.consume, 1, count),
            Self::Capacity => place.capacity.map(count).map(Value::of),
            Self::Cost => place.cost.map(Cell::Number).map(Value::of),
            Self::Name => place.name.map(name),
        }
    }
}

/// A place as far as it has been read.
pub struct Draft<'v> {
    from: Option<Cow<'v, str>>,
    to: Option<Cow<'v, str>>,
    name: Option<Cow<'v, str>>,
    numbers: Place<'static>,
}

/// Reads one holding time. It is `None` if it can be known only in a second reading, once all units have been seen.
pub type ReadTime<'t> = &'t mut dyn FnMut(&Value<'_>) -> Result<Option<Fraction>>;
type ReadTimeOf<'t> = &'t mut dyn FnMut(Key, &Value<'_>) -> Result<Option<Fraction>>;

impl<'v> Draft<'v> {
    fn new() -> Self {
        Self { from: None, to: None, name: None, numbers: Place::new("", "") }
    }

    #[inline]
    fn set(
        &mut self,
        key: Key,
        value: &'v Value<'_>,
        mark: DecimalMark<'_>,
        time: ReadTimeOf<'_>,
    ) -> Result<()> {
        let named = |error: Error| error.within(key.name());
        let whole = |value: &Value<'_>| {
            value.check(count(computed(value.number(mark).map_err(named)?), key.name()))
        };
        match key {
            Key::From => self.from = Some(value.name()?),
            Key::To => self.to = Some(value.name()?),
            Key::Tokens => self.numbers.tokens = whole(value)?,
            Key::Time => {
                self.numbers.time =
                    phases(value, |phase| time(key, phase).map(Option::unwrap_or_default))
                        .map_err(named)?
            }
            Key::Produce => self.numbers.produce = phases(value, whole)?,
            Key::Consume => self.numbers.consume = phases(value, whole)?,
            Key::Capacity | Key::MaxTime if value.text().is_some_and(is_unlimited) => {}
            Key::MaxTime => self.numbers.max_time = time(key, value).map_err(named)?,
            Key::Capacity => self.numbers.capacity = Some(whole(value)?),
            Key::Cost
                if value
                    .text()
                    .is_some_and(|text| text == "-" || text.eq_ignore_ascii_case("none")) => {}
            Key::Cost => {
                let cost = computed(value.number(mark).map_err(named)?);
                if cost < Fraction::ZERO {
                    return Err(value.refuse("a cost cannot be negative"));
                }
                self.numbers.cost = Some(cost);
            }
            Key::Name => self.name = Some(value.name()?),
        }
        Ok(())
    }

    /// From the row of a table whose columns are those of [`KEYS`]. With it comes why its cost is left out, if it is.
    pub fn of_row(row: &Row<'v, '_>, time: ReadTimeOf<'_>) -> Result<(Self, Option<Error>)> {
        let (mut draft, mut cost_flaw) = (Self::new(), None);
        for (column, key) in KEYS.into_iter().enumerate() {
            let value = if key.column().is_required {
                Some(row.required(column)?)
            } else {
                row.get(column)
            };
            match value.map(|value| draft.set(key, value, row.decimal_mark, time)) {
                Some(Err(error)) if key == Key::Cost => cost_flaw = Some(error),
                outcome => drop(outcome.transpose()?),
            }
        }
        Ok((draft, cost_flaw))
    }

    pub fn of_table(table: &'v Value<'_>, time: ReadTime<'_>) -> Result<Self> {
        let (mut draft, mut is_given) = (Self::new(), [false; KEYS.len()]);
        for entry in table.entries_as(EXAMPLE)? {
            let key = Key::called(&entry.key).ok_or_else(|| unknown(entry))?;
            if std::mem::replace(&mut is_given[key as usize], true) {
                return Err(entry.given_twice());
            }
            draft.set(key, &entry.value, POINT, &mut |_, value| time(value))?;
        }
        if draft.from.is_none() || draft.to.is_none() {
            return Err(table.refuse("a place needs both \"from\" and \"to\""));
        }
        Ok(draft)
    }

    pub fn lend<T>(self, borrower: impl FnOnce(Place<'_>) -> T) -> T {
        let [from, to] = [&self.from, &self.to].map(|end| end.as_deref().unwrap_or_default());
        borrower(Place { name: self.name.as_deref(), from, to, ..self.numbers })
    }
}

fn is_unlimited(text: &str) -> bool {
    ["inf", "+inf", "infinity", "∞", "-", "none", "unlimited", "unbounded"]
        .iter()
        .any(|word| word.eq_ignore_ascii_case(text))
}

fn unknown(entry: &Entry<'_>) -> Error {
    let key = entry.key.trim();
    if ["inputs", "outputs", "unit"].iter().any(|ends| is_key(key, ends)) {
        return Error::model(format_args!("\"{key}\" must stand above the first [[places]]"))
            .at(entry.position);
    }
    unknown_key(key).at(entry.position)
}

pub fn unknown_key(key: &str) -> Error {
    let known = KEYS.map(Key::name);
    Error::model(format_args!("a place has no \"{key}\", but only {}", known.join(", ")))
        .suggesting(key, known.into_iter())
}

const PHASES: Keys = Keys { names: &["once", "cycle"], example: "", misplaced: |_| None };

/// `3`, `[1, 0, 2]` or `{ once = [5], cycle = [1, 0] }`.
#[inline]
fn phases<T: Copy>(
    value: &Value<'_>,
    mut read: impl FnMut(&Value<'_>) -> Result<T>,
) -> Result<Phases<T>> {
    match value.content {
        Content::Cell(_) => read(value).map(Phases::from),
        Content::List(_) => value.check(Phases::cycle(value.map(read)?)),
        Content::Table(_) => {
            let fields = value.fields(&PHASES)?;
            value.check(Phases::after(
                fields.map("once", &mut read)?,
                fields.map("cycle", &mut read)?,
            ))
        }
    }
}

fn phases_value<T: Copy + Eq>(
    phases: &Phases<T>,
    usual: T,
    cell: impl Fn(T) -> Cell<'static>,
) -> Option<Value<'static>> {
    let number = |&value: &T| Value::of(cell(value));
    let list = |values: &[T]| Value::list(values.iter().map(number).collect());
    match (phases.constant(), phases.once()) {
        (Some(value), _) => (value != usual).then(|| number(&value)),
        (None, []) => Some(list(phases.repeated())),
        (None, once) => Some(Value::table(vec![
            Entry::new("once", list(once)),
            Entry::new("cycle", list(phases.repeated())),
        ])),
    }
}
