//! Sparse rows, and the count of what a matrix operation has stored.

use super::dioid::Dioid;
use crate::base::fault::Fault;
use crate::base::limit::storage_limit;
use crate::base::memory::with_capacity;
use crate::base::stop;
use crate::kernel::operation::Operation;
use crate::{Error, Result};

/// The entries that are not ε, with their columns, in increasing order of column.
pub type Row<T> = Vec<(usize, T)>;

/// A fault of the matrix layer. The public method puts its own name on it.
#[cold]
pub fn refusal(fault: impl Into<Fault>) -> Error {
    fault.into().during("matrix")
}

pub fn empty_rows<T>(count: usize) -> Result<Vec<Row<T>>> {
    let mut rows = with_capacity(count).map_err(refusal)?;
    rows.resize_with(count, Vec::new);
    Ok(rows)
}

pub fn find<T>(row: &Row<T>, column: usize) -> Result<usize, usize> {
    match row.last() {
        Some(&(last, _)) if last >= column => row.binary_search_by_key(&column, |entry| entry.0),
        _ => Err(row.len()),
    }
}

pub fn insert<T>(row: &mut Row<T>, index: usize, entry: (usize, T)) -> Result<()> {
    // Most rows of a large matrix have an entry or two, where a `Vec` would start with room for four.
    if row.len() < 2 { row.try_reserve_exact(1) } else { row.try_reserve(1) }.map_err(refusal)?;
    row.insert(index, entry);
    Ok(())
}

/// The corners that a matrix operation may still store: in all, four times the corner limit.
pub struct Tally {
    room: usize,
    /// For an attempt that takes turns with others, the nanoseconds it has left. They are estimated
    /// from sizes and never read from a clock, so that an outcome is the same on every run.
    patience: Option<usize>,
}

impl Tally {
    /// What an entry takes beside its corners, in corners.
    const OVERHEAD: usize = 6;
    /// Up to this many, moving entries one by one or adding rows in sequence is the quickest.
    const FEW: usize = 32;

    pub fn new() -> Self {
        Self { room: storage_limit(), patience: None }
    }

    pub fn with_patience(&self, patience: Option<usize>) -> Self {
        Self { room: self.room, patience }
    }

    /// Lets a method try. If it runs into a limit that another may avoid, the tally stays as it was.
    pub fn turn<X>(
        &mut self,
        patience: Option<usize>,
        method: impl FnOnce(&mut Self) -> Result<Option<X>>,
    ) -> Result<Option<X>> {
        let mut trial = self.with_patience(patience.into_iter().chain(self.patience).min());
        match method(&mut trial) {
            Ok(Some(x)) => {
                self.room = trial.room;
                Ok(Some(x))
            }
            Err(error) if error.is_for_size() => Ok(None),
            outcome => outcome,
        }
    }

    pub fn patience(&self) -> Option<usize> {
        self.patience
    }

    pub fn room(&self) -> usize {
        self.room
    }

    pub fn weight<T: Dioid>(entry: &T) -> usize {
        entry.size() + Self::OVERHEAD
    }

    /// Refuses at once so many entries that even the smallest would not fit.
    pub fn allow<T: Dioid>(&self, entries: usize) -> Result<()> {
        let fits =
            entries < 1 << 10 || entries.saturating_mul(Self::weight(&T::one())) <= self.room;
        if fits { Ok(()) } else { Err(refusal(Fault::TooMuchStored)) }
    }

    pub fn release<T: Dioid>(&mut self, entry: &T) {
        self.room = self.room.saturating_add(Self::weight(entry));
    }

    pub fn release_rows<T: Dioid>(&mut self, rows: &[Row<T>]) {
        rows.iter().flatten().for_each(|(_, entry)| self.release(entry));
    }

    /// An operation on entries, which counts against the patience.
    #[inline]
    pub fn operate<T: Dioid>(&mut self, operation: Operation, a: &T, b: &T) -> Result<T> {
        match &mut self.patience {
            Some(patience) => a.operate_within(patience, operation, b),
            None => a.operate(operation, b),
        }
    }

    /// row[column] ⊕= term.
    pub fn add<T: Dioid>(&mut self, row: &mut Row<T>, column: usize, term: T) -> Result<()> {
        stop::check().map_err(refusal)?;
        if term.is_zero() {
            return Ok(());
        }
        let stored = match find(row, column) {
            Ok(index) => {
                let sum = self.operate(Operation::Sum, &row[index].1, &term)?;
                self.release(&std::mem::replace(&mut row[index].1, sum));
                &row[index].1
            }
            Err(index) => {
                insert(row, index, (column, term))?;
                &row[index].1
            }
        };
        let room = self.room.checked_sub(Self::weight(stored));
        self.room = room.ok_or_else(|| refusal(Fault::TooMuchStored))?;
        Ok(())
    }

    /// row ⊕= the terms that `term` makes of items in increasing order of column. It takes a time
    /// linear in both, where inserting each would be quadratic.
    fn add_each<T: Dioid, I>(
        &mut self,
        row: &mut Row<T>,
        items: impl IntoIterator<Item = (usize, I)>,
        term: impl Fn(&mut Self, I) -> Result<T>,
    ) -> Result<()> {
        let mut inside = Row::new();
        for (column, item) in items {
            let is_inside =
                row.len() > Self::FEW && find(row, column).is_err_and(|at| at < row.len());
            let term = term(self, item)?;
            self.add(if is_inside { &mut inside } else { row }, column, term)?;
        }
        if inside.len() <= Self::FEW {
            return inside.into_iter().try_for_each(|entry| {
                insert(row, row.partition_point(|other| other.0 < entry.0), entry)
            });
        }
        let merged = with_capacity(row.len() + inside.len()).map_err(refusal)?;
        let mut inside = inside.into_iter().peekable();
        for entry in std::mem::replace(row, merged) {
            row.extend(std::iter::from_fn(|| inside.next_if(|other| other.0 < entry.0)));
            row.push(entry);
        }
        Ok(())
    }

    /// row ⊕= source.
    pub fn add_copies<T: Dioid>(&mut self, row: &mut Row<T>, source: &Row<T>) -> Result<()> {
        self.add_each(row, source.iter().map(|(j, entry)| (*j, entry)), |_, entry| entry.copy())
    }

    /// row ⊕= factor ⊗ source.
    pub fn add_multiple<T: Dioid>(
        &mut self,
        row: &mut Row<T>,
        factor: &T,
        source: &Row<T>,
    ) -> Result<()> {
        let entries = source.iter().map(|(j, entry)| (*j, entry));
        self.add_each(row, entries, |tally, entry| tally.operate(Operation::Product, factor, entry))
    }

    /// The product of a row and a matrix. A long row is halved, or the growing sum would be read once
    /// for every factor.
    pub fn sum_of_multiples<T: Dioid>(
        &mut self,
        factors: &[(usize, T)],
        sources: &[Row<T>],
    ) -> Result<Row<T>> {
        if factors.len() <= Self::FEW {
            let mut row = Row::new();
            factors
                .iter()
                .try_for_each(|(k, factor)| self.add_multiple(&mut row, factor, &sources[*k]))?;
            return Ok(row);
        }
        let (early, late) = factors.split_at(factors.len() / 2);
        let mut row = self.sum_of_multiples(early, sources)?;
        let late = self.sum_of_multiples(late, sources)?;
        self.add_each(&mut row, late, |tally, entry| {
            tally.release(&entry);
            Ok(entry)
        })?;
        Ok(row)
    }
}
