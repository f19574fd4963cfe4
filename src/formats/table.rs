//! Prints answers as aligned text, as CSV or as JSON.

use std::borrow::Cow;
use std::io::{self, Write};

use serde::ser::{Serialize, Serializer};
use tabwriter::TabWriter;

use crate::graph::Fraction;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Style {
    Text,
    Csv,
    Json,
}

pub enum Cell<'a> {
    /// A name, which a spreadsheet must not run as a formula.
    Text(Cow<'a, str>),
    Names(Vec<&'a str>),
    Count(u64),
    Exact(Fraction),
    /// What text shows for a value that CSV leaves empty, and JSON gives as null.
    None(&'static str),
    /// The number from 1 of a firing, and the dates from it on. CSV has a row for each.
    Dates(u64, &'a [Fraction]),
    Table(Table<'a>),
}

/// Rows are made as they are written, since there can be millions.
pub struct Table<'a> {
    pub columns: Vec<&'static str>,
    pub length: usize,
    pub row: Box<dyn Fn(usize) -> Vec<Cell<'a>> + 'a>,
}

/// A JSON object with its fields in this order.
pub struct Fields<'a>(pub Vec<(&'static str, Cell<'a>)>);

/// A spreadsheet would run some names as formulas.
#[must_use]
pub fn guarded(name: &str) -> Cow<'_, str> {
    if name.trim_start().starts_with(['=', '+', '-', '@']) {
        format!("'{name}").into()
    } else {
        name.into()
    }
}

impl<'a> Cell<'a> {
    #[must_use]
    pub fn exact(value: Option<Fraction>, otherwise: &'static str) -> Self {
        value.map_or(Self::None(otherwise), Self::Exact)
    }

    pub fn text(text: impl Into<Cow<'a, str>>) -> Self {
        Self::Text(text.into())
    }

    fn printed(&self, style: Style) -> String {
        const MOST_NAMES: usize = 6;
        match self {
            Self::Text(text) if style == Style::Csv => guarded(text).into(),
            Self::Text(text) => text.to_string(),
            Self::Names(names) if names.len() > MOST_NAMES => {
                format!(
                    "{} and {} more",
                    names[..MOST_NAMES - 1].join(", "),
                    names.len() - (MOST_NAMES - 1)
                )
            }
            Self::Names(names) => names.join(", "),
            Self::Count(count) => count.to_string(),
            Self::Exact(value) => format!("{value:#}"),
            Self::None(word) if style == Style::Text => (*word).into(),
            Self::Dates(_, []) => "-".into(),
            Self::Dates(_, dates) => {
                Vec::from_iter(dates.iter().map(|date| format!("{date:#}"))).join("\t")
            }
            Self::None(_) | Self::Table(_) => String::new(),
        }
    }
}

impl<'a> Table<'a> {
    pub fn new(
        columns: &[&'static str],
        length: usize,
        row: impl Fn(usize) -> Vec<Cell<'a>> + 'a,
    ) -> Self {
        Self { columns: columns.to_vec(), length, row: Box::new(row) }
    }

    fn rows(&self) -> impl Iterator<Item = Vec<Cell<'a>>> {
        (0..self.length).map(&self.row)
    }

    pub fn text(&self, out: &mut dyn Write) -> io::Result<()> {
        let mut out = TabWriter::new(out);
        writeln!(out, "{}", self.columns.join("\t").replace('_', " "))?;
        for row in self.rows() {
            writeln!(
                out,
                "{}",
                Vec::from_iter(row.iter().map(|cell| cell.printed(Style::Text))).join("\t")
            )?;
        }
        out.flush()
    }

    pub fn csv(&self, out: &mut dyn Write) -> io::Result<()> {
        let mut out = csv::Writer::from_writer(out);
        let columns = self.columns.iter().flat_map(|name| {
            if *name == "dates" { &["firing", "date"] } else { std::slice::from_ref(name) }
        });
        out.write_record(columns)?;
        for row in self.rows() {
            let printed = |cells: &[Cell<'_>]| {
                Vec::from_iter(cells.iter().map(|cell| cell.printed(Style::Csv)))
            };
            let [before @ .., Cell::Dates(first, dates)] = &row[..] else {
                out.write_record(printed(&row))?;
                continue;
            };
            for (date, firing) in dates.iter().zip(*first..) {
                out.write_record(
                    printed(before).into_iter().chain([firing.to_string(), format!("{date:#}")]),
                )?;
            }
        }
        out.flush()
    }
}

impl Fields<'_> {
    pub fn json(&self, out: &mut dyn Write) -> io::Result<()> {
        serde_json::to_writer_pretty(&mut *out, self)?;
        writeln!(out)
    }
}

impl Serialize for Fields<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self.0.iter().map(|(key, cell)| (key, cell)))
    }
}

/// Times are strings, since JSON's numbers would not keep them exact.
impl Serialize for Cell<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self {
            Self::Text(text) => text.serialize(serializer),
            Self::Names(names) => names.serialize(serializer),
            Self::Count(count) => count.serialize(serializer),
            Self::Exact(value) => serializer.collect_str(value),
            Self::None(_) => serializer.serialize_none(),
            Self::Dates(_, dates) => {
                serializer.collect_seq(dates.iter().map(|&date| Cell::Exact(date)))
            }
            Self::Table(table) => serializer.collect_seq(
                table.rows().map(|row| Fields(table.columns.iter().copied().zip(row).collect())),
            ),
        }
    }
}
