//! The rows of a matrix, between operations.
//!
//! A row is a sorted list, so an entry that is set in the middle of a long one would move all later ones. Such a
//! change waits in a search tree instead, until the tree has a quarter of the size of the row.
//! So setting n entries in any order costs n log n.

use std::borrow::Cow;
use std::collections::BTreeMap;
use std::hash::{Hash, Hasher};
use std::iter::Peekable;

use super::dioid::Dioid;
use super::row::{Row, empty_rows, find, insert, refusal};
use crate::Result;
use crate::base::memory::{probe, with_capacity};
use crate::base::stop;

/// Moving so many entries costs about as much as a change of the tree.
const FEW: usize = 128;

/// By column. `None` removes an entry.
type Changes<T> = BTreeMap<usize, Option<T>>;

#[derive(Clone)]
pub struct Storage<T> {
    rows: Vec<Row<T>>,
    /// By row.
    waiting: BTreeMap<usize, Changes<T>>,
}

impl<T> From<Vec<Row<T>>> for Storage<T> {
    fn from(rows: Vec<Row<T>>) -> Self {
        Self { rows, waiting: BTreeMap::new() }
    }
}

/// The entries of a row with its changes.
#[derive(Clone)]
struct Changed<R, C>(R, C);

impl<E, R, C> Iterator for Changed<Peekable<R>, Peekable<C>>
where
    R: Iterator<Item = (usize, E)>,
    C: Iterator<Item = (usize, Option<E>)>,
{
    type Item = (usize, E);

    fn next(&mut self) -> Option<(usize, E)> {
        let Self(row, changes) = self;
        loop {
            let is_first = |change: &(usize, _)| row.peek().is_none_or(|entry| change.0 <= entry.0);
            let Some((column, change)) = changes.next_if(is_first) else { return row.next() };
            row.next_if(|entry| entry.0 == column);
            if let Some(entry) = change {
                return Some((column, entry));
            }
        }
    }
}

impl<T> Storage<T> {
    pub fn len(&self) -> usize {
        self.rows.len()
    }

    pub fn get(&self, row: usize, column: usize) -> Option<&T> {
        match self.waiting.get(&row).and_then(|changes| changes.get(&column)) {
            Some(change) => change.as_ref(),
            None => find(&self.rows[row], column).ok().map(|index| &self.rows[row][index].1),
        }
    }

    /// `None` removes the entry.
    pub fn set(&mut self, row: usize, column: usize, value: Option<T>) -> Result<()> {
        let (entries, changes) = (&mut self.rows[row], self.waiting.get(&row));
        let found = find(entries, column);
        let is_near_end = entries.len() - found.unwrap_or_else(|index| index) <= FEW;
        let is_waiting = changes.is_some_and(|changes| changes.contains_key(&column));
        match (found, value) {
            (Ok(index), Some(value)) if !is_waiting => entries[index].1 = value,
            (Err(_), None) if !is_waiting => {}
            (Ok(index), None) if !is_waiting && is_near_end => drop(entries.remove(index)),
            (Err(index), Some(value)) if !is_waiting && is_near_end => {
                insert(entries, index, (column, value))?;
            }
            (_, value) => {
                if changes.is_some_and(|changes| changes.len() > entries.len() / 4) {
                    self.apply_changes(row)?;
                }
                // A tree cannot report a lack of memory.
                probe::<[(usize, T); 64]>().map_err(refusal)?;
                self.waiting.entry(row).or_default().insert(column, value);
            }
        }
        Ok(())
    }

    fn apply_changes(&mut self, row: usize) -> Result<()> {
        let more = self.waiting.get(&row).map_or(0, BTreeMap::len);
        let new = with_capacity(self.rows[row].len() + more).map_err(refusal)?;
        let old = std::mem::replace(&mut self.rows[row], new).into_iter();
        let changes = self.waiting.remove(&row).unwrap_or_default().into_iter();
        self.rows[row].extend(Changed(old.peekable(), changes.peekable()));
        Ok(())
    }

    /// The entries of a row, with their columns.
    pub fn row(&self, row: usize) -> impl Iterator<Item = (usize, &T)> + Clone {
        let changes = self.waiting.get(&row).into_iter().flatten();
        Changed(
            self.rows[row].iter().map(|(column, entry)| (*column, entry)).peekable(),
            changes.map(|(column, change)| (*column, change.as_ref())).peekable(),
        )
    }

    /// Row by row, each after its row and column.
    pub fn entries(&self) -> impl Iterator<Item = (usize, usize, &T)> + Clone {
        (0..self.len()).flat_map(|i| self.row(i).map(move |(j, entry)| (i, j, entry)))
    }

    #[cfg(feature = "cpp-bridge")]
    pub fn into_entries(self) -> impl Iterator<Item = (usize, usize, T)> {
        let Self { rows, mut waiting } = self;
        rows.into_iter().enumerate().flat_map(move |(i, row)| {
            let changes = waiting.remove(&i).unwrap_or_default().into_iter();
            Changed(row.into_iter().peekable(), changes.peekable())
                .map(move |(j, entry)| (i, j, entry))
        })
    }
}

impl<T: Dioid + Clone> Storage<T> {
    /// All rows as lists. That takes a copy if a change is waiting.
    pub fn lists(&self) -> Result<Cow<'_, [Row<T>]>> {
        if self.waiting.is_empty() {
            return Ok(Cow::Borrowed(&self.rows));
        }
        let mut rows = empty_rows(self.len())?;
        for (i, j, entry) in self.entries() {
            stop::check_at(j).map_err(refusal)?;
            let end = rows[i].len();
            insert(&mut rows[i], end, (j, entry.copy()?))?;
        }
        Ok(Cow::Owned(rows))
    }
}

impl<T: PartialEq> PartialEq for Storage<T> {
    fn eq(&self, other: &Self) -> bool {
        self.len() == other.len() && self.entries().eq(other.entries())
    }
}

impl<T: Eq> Eq for Storage<T> {}

impl<T: Hash> Hash for Storage<T> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (self.len(), self.entries().count()).hash(state);
        self.entries().for_each(|entry| entry.hash(state));
    }
}
