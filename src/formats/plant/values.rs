//! The values of a TOML file, with errors that say what to write.

use std::fmt::Display;

use toml::Spanned;
use toml::de::{DeTable, DeValue};

use super::time::Time;
use crate::formats::number::{count, number, point_in};
use crate::formats::pasted::mended;
use crate::formats::source::{FileError, Reading, Source};
use crate::graph::Fraction;
use crate::graph::names::suggestion;

#[derive(Clone, Copy)]
pub struct Value<'a> {
    pub source: &'a Source,
    value: &'a Spanned<DeValue<'a>>,
}

/// The entries of a table, each under one of the known keys.
pub struct Fields<'a> {
    pub table: Value<'a>,
    entries: Vec<(&'static str, Value<'a>)>,
}

/// Lends the root of the file. It mends in the source what TOML refuses but a pasted text often has.
pub fn with_root<T>(
    source: &mut Source,
    mut read: impl FnMut(Value<'_>) -> Reading<T>,
) -> Reading<T> {
    let mut attempt =
        |source: &Source| match DeTable::parse(&source.text) {
            Ok(table) => Ok(read(Value {
                source,
                value: &Spanned::new(0..0, DeValue::Table(table.into_inner())),
            })),
            Err(error) => Err(source
                .at_offset(error.span().map_or(0, |span| span.start), advice(error.message()))),
        };
    attempt(source).unwrap_or_else(|_| {
        source.text = mended(&source.text)?;
        attempt(source)?
    })
}

fn advice(cause: &str) -> &'static str {
    const ADVICE: [(&str, &str); 8] = [
        (
            "duplicate",
            "this is given twice; keep one. Several tables of a kind take double brackets, as in [[resource]]",
        ),
        ("cannot extend", "this is given twice; keep one"),
        ("key with no value", "write a line as key = value, and a comment after #"),
        ("escape", "a backslash between quotes must be doubled"),
        ("inline table", "a comma or } is missing here, or a text lacks its quotes"),
        ("table", "write a heading as [resource] or [[subsystem]], on a line of its own"),
        ("array", "a comma or ] is missing here, or a text lacks its quotes"),
        ("comma", "a comma is missing here, or there is one too many"),
    ];
    let known = ADVICE.iter().find(|advice| cause.contains(advice.0));
    known.map_or("write a number as 3 or 2.5, and anything else between straight quotes, as in \"oven\", \"90 min\" or \"08:30\"", |advice| advice.1)
}

impl<'a> Value<'a> {
    pub fn offset(self) -> usize {
        self.value.span().start
    }

    pub fn refuse(self, message: impl Display) -> FileError {
        self.source.at_offset(self.offset(), message)
    }

    pub fn check<T>(self, result: crate::Result<T>) -> Reading<T> {
        result.map_err(|error| self.source.blame(self.offset(), error))
    }

    /// As it stands in the file.
    pub fn written(self) -> &'a str {
        &self.source.text[self.value.span()]
    }

    pub fn text(self) -> Option<&'a str> {
        self.value.get_ref().as_str()
    }

    pub fn is_list(self) -> bool {
        self.value.get_ref().is_array()
    }

    /// The items of a list, or else the value itself.
    pub fn items(self) -> impl ExactSizeIterator<Item = Self> + Clone {
        let items =
            self.value.get_ref().as_array().map_or(std::slice::from_ref(self.value), |items| items);
        items.iter().map(move |value| Self { value, ..self })
    }

    /// If it is a table: each key with its place in the file, and its value.
    pub fn entries(self) -> Option<impl Iterator<Item = (&'a str, usize, Self)>> {
        let table = self.value.get_ref().as_table()?;
        Some(table.iter().map(move |(key, value)| {
            (key.get_ref().trim(), key.span().start, Self { value, ..self })
        }))
    }

    /// Keys may have any letter case, and be in the singular or the plural.
    pub fn fields(self, keys: &[&'static str], example: &str) -> Reading<Fields<'a>> {
        let mut fields = Fields { table: self, entries: Vec::new() };
        for (key, offset, value) in
            self.entries().ok_or_else(|| self.refuse(format_args!("write this as {example}")))?
        {
            let is_alike = |known: &&&str| {
                known.trim_end_matches('s').eq_ignore_ascii_case(key.trim_end_matches(['s', 'S']))
            };
            let flaw = match keys.iter().find(is_alike) {
                Some(known) if fields.get(known).is_none() => {
                    fields.entries.push((known, value));
                    continue;
                }
                Some(_) => "is given twice".into(),
                None if matches!(key, "not_before" | "unit") => {
                    "must stand at the top of the file, above all tables".into()
                }
                None if matches!(key, "time" | "duration") && keys.contains(&"transfer") => {
                    "is called `transfer` in a subsystem".into()
                }
                None if matches!(key, "open" | "days" | "windows")
                    && keys.contains(&"capacity") =>
                {
                    "is not for a resource; give `windows` to the transitions that take it".into()
                }
                None => format!(
                    "is not one of the keys here, which are {}{}",
                    keys.join(", "),
                    suggestion(key, keys.iter().copied())
                ),
            };
            return Err(self.source.at_offset(offset, format_args!("\"{key}\" {flaw}")));
        }
        Ok(fields)
    }

    pub fn name(self) -> Reading<&'a str> {
        let name = self
            .text()
            .or(self.value.get_ref().is_integer().then(|| self.written()))
            .map(str::trim);
        let name = name.filter(|name| !name.is_empty() && !name.contains(char::is_control));
        name.ok_or_else(|| {
            self.refuse("a name must be one line of visible text in quotes, as in \"oven\"")
        })
    }

    /// `None` if it is not written as a number.
    fn number(self) -> Option<Reading<Fraction>> {
        let value = match self.value.get_ref() {
            DeValue::Integer(whole) => i64::from_str_radix(whole.as_str(), whole.radix())
                .map(Fraction::from)
                .or_else(|_| whole.as_str().parse()),
            DeValue::Float(decimal) => number(decimal.as_str(), || Some('.')),
            _ => return None,
        };
        Some(self.check(value))
    }

    pub fn count(self, what: &str, least: i64) -> Reading<i64> {
        let value =
            self.number().or_else(|| self.text()?.trim().parse().ok().map(Ok)).transpose()?;
        match value
            .ok_or_else(|| self.refuse(format_args!("write {what} as a whole number, such as 2")))?
        {
            value if value < least.into() => {
                Err(self.refuse(format_args!("{what} must be at least {least}")))
            }
            value if value >= i64::MAX.into() => {
                Err(self.refuse(format_args!("{what} is too large")))
            }
            value => self.check(count(value, what)),
        }
    }

    pub fn time(self) -> Reading<Time> {
        let text = self.text().unwrap_or(self.written());
        self.number().map_or_else(
            || self.check(Time::parse(text, || point_in(text))),
            |value| value.map(Time::plain),
        )
    }
}

impl<'a> Fields<'a> {
    pub fn get(&self, key: &str) -> Option<Value<'a>> {
        self.entries.iter().find(|entry| entry.0 == key).map(|entry| entry.1)
    }

    /// Nothing if the key is missing.
    pub fn items(&self, key: &str) -> impl Iterator<Item = Value<'a>> + Clone + use<'a> {
        self.get(key).into_iter().flat_map(Value::items)
    }

    pub fn required(&self, key: &str, example: &str) -> Reading<Value<'a>> {
        self.get(key).ok_or_else(|| {
            self.table
                .refuse(format_args!("`{key}` is missing here; add it, as in {key} = {example}"))
        })
    }
}
