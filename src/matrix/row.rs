//! Sparse rows, and the count of what a matrix operation has stored.

use super::dioid::Dioid;
use crate::base::fault::Fault;
use crate::{Error, Result, corner_limit};

/// The entries that are not ε, with their columns, in increasing order of column.
pub type Row<T> = Vec<(usize, T)>;

/// A fault of the matrix layer. The public method puts its own name on it.
pub fn refusal(fault: impl Into<Fault>) -> Error {
    fault.into().during("matrix")
}

pub fn empty_rows<T>(count: usize) -> Result<Vec<Row<T>>> {
    let mut rows = Vec::new();
    rows.try_reserve_exact(count).map_err(refusal)?;
    rows.resize_with(count, Vec::new);
    Ok(rows)
}

pub fn find<T>(row: &Row<T>, column: usize) -> Result<usize, usize> {
    match row.last() {
        Some(&(last, _)) if last >= column => row.binary_search_by_key(&column, |entry| entry.0),
        _ => Err(row.len()),
    }
}

/// The corners that a matrix operation may still store: in all, four times the corner limit.
pub struct Tally {
    room: usize,
}

impl Tally {
    /// What an entry takes beside its corners, in corners.
    const OVERHEAD: usize = 6;
    /// Allowed on top of any limit, so that a tiny limit refuses only entries that pass it.
    const SLACK: usize = 1 << 16;

    pub fn new() -> Self {
        Self { room: corner_limit().saturating_mul(4).saturating_add(Self::SLACK) }
    }

    /// Refuses at once so many entries that even the smallest would not fit.
    pub fn allow<T: Dioid>(&self, entries: usize) -> Result<()> {
        let fits = entries.saturating_mul(T::one().size() + Self::OVERHEAD) <= self.room;
        if fits { Ok(()) } else { Err(refusal(Fault::LimitReached)) }
    }

    pub fn release<T: Dioid>(&mut self, entry: &T) {
        self.room = self.room.saturating_add(entry.size() + Self::OVERHEAD);
    }

    pub fn release_rows<T: Dioid>(&mut self, rows: &[Row<T>]) {
        rows.iter().flatten().for_each(|(_, entry)| self.release(entry));
    }

    /// row[column] ⊕= term.
    pub fn add<T: Dioid>(&mut self, row: &mut Row<T>, column: usize, term: T) -> Result<()> {
        if term.is_zero() {
            return Ok(());
        }
        let stored = match find(row, column) {
            Ok(index) => {
                let sum = row[index].1.plus(&term)?;
                self.release(&std::mem::replace(&mut row[index].1, sum));
                &row[index].1
            }
            Err(index) => {
                row.try_reserve(1).map_err(refusal)?;
                row.insert(index, (column, term));
                &row[index].1
            }
        };
        let room = self.room.checked_sub(stored.size() + Self::OVERHEAD);
        self.room = room.ok_or_else(|| refusal(Fault::LimitReached))?;
        Ok(())
    }

    /// row ⊕= factor ⊗ source.
    pub fn add_multiple<T: Dioid>(
        &mut self,
        row: &mut Row<T>,
        factor: &T,
        source: &Row<T>,
    ) -> Result<()> {
        source.iter().try_for_each(|(column, entry)| self.add(row, *column, factor.times(entry)?))
    }
}
