//! What the user calls some columns, where that is none of their usual names.

use super::column::{Column, plain_heading};
use super::rows::Rows;
use super::sheet::Sheet;
use crate::{Error, Result};

/// Each is a name of a column, and the heading that stands for it.
#[derive(Clone, Default)]
pub struct Headings(Vec<(String, String)>);

impl Headings {
    pub fn new(pairs: impl IntoIterator<Item = (String, String)>) -> Result<Self> {
        let mut all = Vec::<(String, String)>::new();
        for (key, heading) in pairs {
            let (key, heading) = (plain_heading(&key), heading.trim().to_owned());
            if heading.is_empty() {
                return Err(Error::model(format_args!("the heading for \"{key}\" is empty"))
                    .advising("give it as it stands in the table"));
            } else if all.iter().any(|known| known.0 == key) {
                return Err(Error::model(format_args!("the column \"{key}\" is named twice"))
                    .advising("keep one"));
            }
            all.push((key, heading));
        }
        Ok(Self(all))
    }

    #[cfg(feature = "python")]
    pub fn pairs(&self) -> &[(String, String)] {
        &self.0
    }

    /// The same columns, with their headings. Two tables may have a column under two names, each its own first.
    pub fn of<const N: usize>(&self, columns: [Column<'static>; N]) -> [Column<'_>; N] {
        columns.map(|column| {
            let given = |name: &&str| self.0.iter().find(|pair| pair.0 == *name);
            Column {
                heading: column.names.iter().find_map(given).map(|pair| &pair.1[..]),
                ..column
            }
        })
    }

    /// Refuses a heading that is of no use to any of these tables, whose columns come from [`Self::of`].
    pub fn check(&self, tables: &[(&Rows, &[Column<'_>])]) -> Result<()> {
        for (key, _) in &self.0 {
            let columns = tables.iter().flat_map(|table| table.1);
            if tables.is_empty() {
                return Err(Error::model(format_args!(
                    "the column \"{key}\" is named, but no table is read"
                ))
                .advising("give a table of orders"));
            } else if !columns.clone().any(|column| column.names.contains(&&key[..])) {
                let names = columns.map(|column| column.names[0]);
                let all = Vec::from_iter(names.clone()).join(", ");
                let cause = format!("\"{key}\" is not one of the columns, which are {all}");
                return Err(Error::model(cause).suggesting(key, names));
            }
        }
        let (mut used, mut seen) = (Vec::new(), Vec::new());
        for &(rows, columns) in tables.iter().filter(|_| !self.0.is_empty()) {
            let sheet = Sheet::open(rows, columns)?;
            let found = columns.iter().filter(|own| own.named_in(&sheet.header.headings).is_some());
            used.extend(found.map(|column| (column.names, column.heading)));
            seen.extend(sheet.header.headings);
        }
        let is_used = |(key, heading): &&(String, String)| {
            used.iter().any(|own| own.0.contains(&&key[..]) && own.1 == Some(heading))
        };
        match self.0.iter().find(|pair| !is_used(pair)) {
            Some((key, heading)) if seen.contains(heading) => {
                Err(Error::model(format_args!("\"{heading}\" is not read as \"{key}\""))
                    .advising("name each column once, and by a heading of its own table"))
            }
            Some((key, heading)) => {
                let cause =
                    format!("no column has the heading \"{heading}\", which is to be \"{key}\"");
                Err(Error::model(cause).suggesting(heading, seen.iter().map(String::as_str)))
            }
            None => Ok(()),
        }
    }
}
