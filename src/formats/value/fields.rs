//! The keys of a table, with errors that say what to write.

use super::{Entry, Value};
use crate::{Error, Result};

/// What one kind of table may have.
pub struct Keys {
    pub names: &'static [&'static str],
    /// What to write in place of a value that is no table.
    pub example: &'static str,
    /// The error for a key that belongs somewhere else.
    pub misplaced: fn(&str) -> Option<Error>,
}

/// The entries of a table, each under one of the known keys.
pub struct Fields<'v, 'a> {
    pub table: &'v Value<'a>,
    entries: Vec<(&'static str, &'v Value<'a>)>,
}

/// Keys may have any letter case, and be in the singular or the plural.
pub fn is_key(written: &str, known: &str) -> bool {
    known.trim_end_matches('s').eq_ignore_ascii_case(written.trim().trim_end_matches(['s', 'S']))
}

impl Entry<'_> {
    #[cold]
    pub fn given_twice(&self) -> Error {
        Error::model(format_args!("\"{}\" is given twice", self.key))
            .advising("keep one")
            .at(self.position)
    }

    #[cold]
    pub fn unknown(&self, known: &[&str], misplaced: fn(&str) -> Option<Error>) -> Error {
        let (key, all) = (self.key.trim(), known.join(", "));
        let unknown = || {
            Error::model(format_args!("\"{key}\" is not one of the keys here, which are {all}"))
                .suggesting(key, known.iter().copied())
        };
        misplaced(key).unwrap_or_else(unknown).at(self.position)
    }
}

impl<'a> Value<'a> {
    pub fn entries_as(&self, example: &str) -> Result<&[Entry<'a>]> {
        self.entries().ok_or_else(|| self.refuse(format_args!("write this as {example}")))
    }

    pub fn fields(&self, keys: &Keys) -> Result<Fields<'_, 'a>> {
        let mut fields = Fields { table: self, entries: Vec::new() };
        for entry in self.entries_as(keys.example)? {
            match keys.names.iter().find(|known| is_key(&entry.key, known)) {
                Some(known) if fields.get(known).is_none() => {
                    fields.entries.push((known, &entry.value))
                }
                Some(_) => return Err(entry.given_twice()),
                None => return Err(entry.unknown(keys.names, keys.misplaced)),
            }
        }
        Ok(fields)
    }
}

impl<'v, 'a> Fields<'v, 'a> {
    pub fn get(&self, key: &str) -> Option<&'v Value<'a>> {
        self.entries.iter().find(|entry| entry.0 == key).map(|entry| entry.1)
    }

    /// [`Value::map`]. A key that is missing gives nothing.
    pub fn map<T>(
        &self,
        key: &str,
        convert: impl FnMut(&Value<'a>) -> Result<T>,
    ) -> Result<Vec<T>> {
        self.get(key).map_or(Ok(Vec::new()), |list| list.map(convert))
    }

    pub fn required(&self, key: &str, example: &str) -> Result<&'v Value<'a>> {
        self.get(key).ok_or_else(|| {
            let error = self.table.refuse(format_args!("`{key}` is missing here"));
            error.advising(format_args!("add it, as in {key} = {example}"))
        })
    }
}
