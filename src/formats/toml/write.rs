//! Writes values as TOML, which reads back as the same.

use std::fmt::{self, Display, Formatter, Write};

use crate::formats::value::cell::Cell;
use crate::formats::value::float::typed;
use crate::formats::value::{Content, Entry, Value};

pub struct Toml<'v, T>(pub &'v T);

pub fn quoted(f: &mut Formatter<'_>, text: &str) -> fmt::Result {
    f.write_char('"')?;
    // A reader drops the blanks around a name, unless they are escaped.
    let inner = text.len() - text.trim_start().len()..text.trim_end().len();
    text.char_indices().try_for_each(|(index, c)| match c {
        '"' | '\\' => write!(f, "\\{c}"),
        _ if c.is_control() || !inner.contains(&index) => write!(f, "\\u{:04x}", u32::from(c)),
        _ => f.write_char(c),
    })?;
    f.write_char('"')
}

fn separated<T: Display>(
    f: &mut Formatter<'_>,
    items: impl Iterator<Item = T>,
    separator: &str,
) -> fmt::Result {
    items.enumerate().try_for_each(|(index, item)| {
        write!(f, "{}{item}", if index == 0 { "" } else { separator })
    })
}

/// In quotes where TOML has no such value.
impl Display for Toml<'_, Cell<'_>> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self.0 {
            Cell::Text(text) => quoted(f, text),
            Cell::Number(number)
                if number.decimals().is_none()
                    || typed(*number) != *number
                    || i64::try_from(number.numerator()).is_err() =>
            {
                write!(f, "\"{number}\"")
            }
            cell @ (Cell::Number(_) | Cell::Truth(_)) => cell.fmt(f),
            other => quoted(f, &other.to_string()),
        }
    }
}

impl Display for Toml<'_, Value<'_>> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match &self.0.content {
            Content::Cell(cell) => Toml(cell).fmt(f),
            Content::List(list) => {
                let has_tables = list.items.first().is_some_and(|first| first.entries().is_some());
                f.write_str("[")?;
                separated(f, list.items.iter().map(Toml), if has_tables { ",\n  " } else { ", " })?;
                f.write_str("]")
            }
            Content::Table(table) => {
                f.write_str("{ ")?;
                separated(f, table.entries.iter().map(Toml), ", ")?;
                f.write_str(" }")
            }
        }
    }
}

impl Display for Toml<'_, Entry<'_>> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let Entry { key, value, .. } = self.0;
        match !key.is_empty()
            && key.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'_')
        {
            true => f.write_str(key)?,
            false => quoted(f, key)?,
        }
        write!(f, " = {}", Toml(value))
    }
}
