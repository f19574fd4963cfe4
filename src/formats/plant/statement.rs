//! A problem as it is stated: the text of a file, and what a program has added to it.

use crate::formats::source::Source;
use crate::formats::value::fields::Fields;
use crate::formats::value::{Entry, Value};
use crate::{Error, Result};

pub struct Statement<'a> {
    pub source: Source,
    /// Each is one more item under a key of the file, such as a table under `subsystem`.
    pub additions: Vec<&'a Entry<'static>>,
}

impl Statement<'_> {
    /// Visits the items under a key at the top, those of the file first. It says whether each is from the file.
    pub(super) fn for_each(
        &self,
        file: &Fields<'_, '_>,
        key: &str,
        mut visit: impl FnMut(&Value<'_>, bool) -> Result<()>,
    ) -> Result<()> {
        file.get(key).map(|list| list.for_each(|item| visit(item, true))).transpose()?;
        let mut added = self.additions.iter().filter(|entry| entry.key == key);
        added.try_for_each(|entry| {
            visit(&entry.value, false).map_err(|error| in_addition(entry, error))
        })
    }

    /// The text of a problem file that says the same.
    #[cfg(feature = "python")]
    pub fn to_toml(&self) -> Result<String> {
        use std::fmt::Write;

        use crate::formats::toml::write::Toml;
        crate::text::output::written(|out| {
            let (tables, settings): (Vec<&Entry<'_>>, Vec<_>) =
                self.additions.iter().partition(|entry| entry.value.entries().is_some());
            settings.iter().try_for_each(|&setting| writeln!(out, "{}", Toml(setting)))?;
            out.write_str(&self.source.text)?;
            tables.iter().try_for_each(|table| {
                writeln!(out, "\n[[{}]]", table.key)?;
                table
                    .value
                    .entries()
                    .into_iter()
                    .flatten()
                    .try_for_each(|entry| writeln!(out, "{}", Toml(entry)))
            })
        })
    }
}

/// Checks what can be known of an addition by itself, which is its places, so that the error comes from the
/// program's line that has the fault.
#[cfg(feature = "python")]
pub fn addition(key: String, value: Value<'static>) -> Result<Entry<'static>> {
    let entry = Entry::new(key, value);
    let places = entry.value.entries().into_iter().flatten().find(|own| own.key == "places");
    let graph = places.map(|places| super::subsystem::graph_with(&places.value, &mut |_| Ok(None)));
    graph.transpose().map_err(|error| in_addition(&entry, error))?;
    Ok(entry)
}

/// Says where an error is in what a program has added, as in `subsystem "cake", due[2]`.
fn in_addition(entry: &Entry<'_>, error: Error) -> Error {
    let (error, position) = error.unmarked();
    let Some(position) = position else { return error };
    let name = entry.value.entries().into_iter().flatten().find(|own| own.key == "name");
    let name = name
        .and_then(|name| name.value.text())
        .map_or(String::new(), |name| format!(" \"{name}\""));
    let path = entry.value.path_to(position).unwrap_or_default().replacen('.', ", ", 1);
    error.within(format_args!("{}{name}{path}", entry.key))
}
