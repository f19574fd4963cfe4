//! The columns that a table may have, and what a heading says: a name, and perhaps a unit in brackets.

use crate::Result;
use crate::formats::value::time::{Form, Time, unit_called};

/// A column goes by any of its names. Messages use the first.
#[derive(Clone, Copy)]
pub struct Column<'a> {
    pub names: &'static [&'static str],
    /// What the user has said that it is called. That comes before its names.
    pub heading: Option<&'a str>,
    pub is_required: bool,
    pub kind: Kind,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    /// That of a transition or a subsystem.
    Name,
    /// Any text, such as an id.
    Label,
    Number,
}

impl Column<'_> {
    pub const fn of_names(names: &'static [&'static str]) -> Self {
        Self { names, heading: None, is_required: false, kind: Kind::Name }
    }

    pub const fn of_labels(names: &'static [&'static str]) -> Self {
        Self { kind: Kind::Label, ..Self::of_names(names) }
    }

    pub const fn of_numbers(names: &'static [&'static str]) -> Self {
        Self { kind: Kind::Number, ..Self::of_names(names) }
    }

    pub const fn required(self) -> Self {
        Self { is_required: true, ..self }
    }

    /// Where its [`Self::heading`] stands among these.
    pub fn named_in(&self, headings: &[String]) -> Option<usize> {
        let heading = self.heading?;
        let plain = plain_heading(heading);
        let is_alike = |own: &String| !plain.is_empty() && plain_heading(own) == plain;
        headings
            .iter()
            .position(|own| own == heading)
            .or_else(|| headings.iter().position(is_alike))
    }
}

/// `Holding_Time (min)` is `holding time`.
pub fn plain_heading(heading: &str) -> String {
    let name = heading.split(['(', '[']).next().unwrap_or_default().to_lowercase();
    Vec::from_iter(name.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty()))
        .join(" ")
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum ColumnUnit {
    #[default]
    None,
    /// With its seconds.
    Known(i64),
    /// As in `time (mm:ss)`.
    MinutesAndSeconds,
    Unknown,
}

impl ColumnUnit {
    /// A plain number becomes so many of this unit, if it is known.
    pub fn given_to(self, time: Time) -> Result<Time> {
        match (time.form, self) {
            (Form::Plain, Self::Known(own)) => {
                Ok(Time { value: (time.value * own)?, form: Form::Duration(own), ..time })
            }
            _ => Ok(time),
        }
    }

    /// That of `time (min)` or `time [in h]`.
    pub fn of(heading: &str) -> Self {
        let Some(inside) = heading.split(['(', '[']).nth(1) else { return Self::None };
        let inside = inside
            .split([')', ']'])
            .next()
            .unwrap_or_default()
            .trim_start_matches("in ")
            .to_lowercase();
        match inside.split_once(':') {
            Some((first, second)) if first.starts_with('m') && second.starts_with('s') => {
                Self::MinutesAndSeconds
            }
            _ => unit_called(&inside).map_or(Self::Unknown, Self::Known),
        }
    }
}
