//! Writes an answer as JSON, with a list of objects for each table.

use std::io::{self, Write};

use serde_json::ser::{Formatter, PrettyFormatter};

use super::table::{Field, Record, carried};
use crate::formats::value::cell::Cell;
use crate::formats::value::time::{Form, Time};

struct Writer<'a> {
    out: &'a mut dyn Write,
    layout: PrettyFormatter<'static>,
}

pub fn write(record: Record<'_>, out: &mut dyn Write) -> io::Result<()> {
    Writer { out, layout: PrettyFormatter::new() }.object(record.into_iter())?;
    writeln!(out)
}

impl Writer<'_> {
    fn plain(&mut self, value: impl serde::Serialize) -> io::Result<()> {
        Ok(serde_json::to_writer(&mut *self.out, &value)?)
    }

    fn list<T>(
        &mut self,
        items: impl Iterator<Item = T>,
        mut write: impl FnMut(&mut Self, T) -> io::Result<()>,
    ) -> io::Result<()> {
        self.layout.begin_array(self.out)?;
        for (index, item) in items.enumerate() {
            self.layout.begin_array_value(self.out, index == 0)?;
            write(self, item)?;
            self.layout.end_array_value(self.out)?;
        }
        self.layout.end_array(self.out)
    }

    fn object<'k, 'a>(
        &mut self,
        fields: impl Iterator<Item = (&'k str, Field<'a>)>,
    ) -> io::Result<()> {
        self.layout.begin_object(self.out)?;
        for (index, (key, field)) in fields.enumerate() {
            self.layout.begin_object_key(self.out, index == 0)?;
            self.plain(key)?;
            self.layout.begin_object_value(self.out)?;
            self.field(field)?;
            self.layout.end_object_value(self.out)?;
        }
        self.layout.end_object(self.out)
    }

    fn field(&mut self, field: Field<'_>) -> io::Result<()> {
        match field {
            Field::Cell(cell) => self.cell(cell),
            Field::Absent(_) => self.cell(Cell::Empty),
            Field::Count(count) => self.plain(count),
            Field::Share(share) => self.plain(share),
            Field::Names(names) => self.list(names.into_iter(), Self::plain),
            Field::Dates(graph, dates) => {
                self.list(dates.iter().map(|&date| graph.shown(date)), Self::cell)
            }
            Field::Record(record) => self.object(record.into_iter()),
            Field::Table(mut table) => {
                let headings = std::mem::take(&mut table.headings);
                self.list(table.rows(), |writer, row| {
                    writer.object(
                        headings.iter().map(|heading| heading.as_str()).zip(row.map_err(carried)?),
                    )
                })
            }
        }
    }

    /// The numbers of a graph are strings, since JSON's would not keep them exact. A plain date of a schedule
    /// is a number, if a decimal states it.
    fn cell(&mut self, cell: Cell<'_>) -> io::Result<()> {
        match cell {
            Cell::Empty => self.plain(()),
            Cell::Text(text) | Cell::Error(text) => self.plain(text),
            Cell::Truth(truth) => self.plain(truth),
            Cell::Doubtful(_) => self.plain(cell.to_string()),
            Cell::Number(number) => write!(self.out, "\"{number}\""),
            Cell::Time(time @ Time { form: Form::Plain, value, .. })
                if value.decimals().is_some() =>
            {
                write!(self.out, "{time}")
            }
            Cell::Time(time) => write!(self.out, "\"{time}\""),
        }
    }
}
