//! Matrices: storage and access. The operations are in the files beside this one.

mod blocks;
pub(crate) mod dioid;
pub(crate) mod entry;
mod entrywise;
pub(crate) mod product;
pub(crate) mod row;
pub(crate) mod solve;
mod storage;

use std::borrow::Cow;
use std::ops::Index;
use std::sync::atomic::{AtomicUsize, Ordering};

pub use self::entry::Entry;
use self::row::{Row, Tally, empty_rows, refusal};
use self::storage::Storage;
use crate::base::fault::Fault;
use crate::base::limit::row_limit;
use crate::base::memory::push;
use crate::base::{stop, threads};
use crate::{Error, Result, Series};

/// A matrix of [`Series`]. In a timed event graph, entry (i, j) is the place from transition j to
/// transition i: γⁿδᵗ for n tokens and a holding time t.
///
/// ```
/// use dioid::{Matrix, Monomial};
///
/// let mut a = Matrix::epsilon(2, 2)?;
/// a.set(1, 0, Monomial::new(0, 3))?;
/// a.set(0, 1, Monomial::new(2, 1))?;
/// assert_eq!(a.star()?.get(1, 0)?.to_string(), "(g0.d3).[g2.d4]*");
/// # Ok::<(), dioid::Error>(())
/// ```
pub type Matrix = MatrixOf<Series>;

/// A matrix over any [`Entry`] type. It stores only the entries that are not ε.
///
/// # Errors
///
/// Operands whose shapes do not fit give [`Error::Shape`]. An operation also passes on the errors
/// of its entries, and gives [`Error::LimitReached`] if it would store more than four times the
/// [corner limit](crate::set_corner_limit) in all.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct MatrixOf<T> {
    columns: usize,
    rows: Storage<T>,
    /// What [`Self::get`] lends for an entry that is not stored.
    epsilon: T,
}

type Fill<'a, T> = dyn Fn(usize, &mut Row<T>, &mut Tally) -> Result<()> + Sync + 'a;

/// Refuses more rows or columns than the corner limit, or than its default if that is more.
pub(crate) fn check_shape(rows: usize, columns: usize) -> Result<()> {
    if rows.max(columns) <= row_limit() { Ok(()) } else { Err(refusal(Fault::TooManyRows)) }
}

impl<T: Entry> MatrixOf<T> {
    /// The matrix whose entries are all ε.
    ///
    /// # Errors
    ///
    /// [`Error::LimitReached`] for more than 2²⁴ rows or columns, unless the corner limit has been raised.
    pub fn epsilon(rows: usize, columns: usize) -> Result<Self> {
        check_shape(rows, columns)?;
        Ok(Self::of(empty_rows(rows)?, columns))
    }

    pub(crate) fn of(rows: Vec<Row<T>>, columns: usize) -> Self {
        Self { columns, rows: rows.into(), epsilon: T::zero() }
    }

    /// The square matrix with e on its diagonal and ε elsewhere.
    pub fn identity(size: usize) -> Result<Self> {
        let one = T::one();
        Self::build("matrix", (size, size), |index, row, tally| tally.add(row, index, one.copy()?))
    }

    /// The matrix with these rows, which must be equally long.
    ///
    /// ```
    /// use dioid::{Matrix, Monomial};
    ///
    /// let m = Matrix::from_rows([[Monomial::E, Monomial::EPSILON, Monomial::new(1, 2)]])?;
    /// assert_eq!(m.to_string(), "[0,0]=g0.d0\n[0,2]=g1.d2");
    /// # Ok::<(), dioid::Error>(())
    /// ```
    pub fn from_rows(
        rows: impl IntoIterator<Item = impl IntoIterator<Item = impl Into<T>>>,
    ) -> Result<Self> {
        let (mut all, mut columns, mut tally) = (Vec::new(), None, Tally::new());
        for entries in rows {
            let (mut row, mut length) = (Row::new(), 0);
            for entry in entries {
                tally.add(&mut row, length, entry.into())?;
                length += 1;
                check_shape(1, length)?;
            }
            let columns = *columns.get_or_insert(length);
            if length != columns {
                let (left, right) = ((all.len(), columns), (1, length));
                return Err(Error::Shape { operation: "from_rows", left, right });
            }
            check_shape(all.len() + 1, length)?;
            push(&mut all, row).map_err(refusal)?;
        }
        Ok(Self::of(all, columns.unwrap_or(0)))
    }

    /// The number of rows.
    pub fn rows(&self) -> usize {
        self.rows.len()
    }

    /// The number of columns.
    pub fn columns(&self) -> usize {
        self.columns
    }

    /// The entry at this row and column, counted from 0, or [`Error::Index`].
    pub fn get(&self, row: usize, column: usize) -> Result<&T> {
        self.check_index(row, column)?;
        Ok(self.at(row, column))
    }

    /// Replaces the entry at this row and column, or returns [`Error::Index`].
    pub fn set(&mut self, row: usize, column: usize, value: impl Into<T>) -> Result<()> {
        self.check_index(row, column)?;
        self.rows.set(row, column, Some(value.into()).filter(|value| !value.is_zero()))
    }

    /// The entries that are not ε, row by row, each after its row and column.
    pub fn entries(&self) -> impl Iterator<Item = (usize, usize, &T)> + Clone {
        self.rows.entries()
    }

    /// [`Self::entries`], given away.
    #[cfg(feature = "cpp-bridge")]
    pub(crate) fn into_entries(self) -> impl Iterator<Item = (usize, usize, T)> {
        self.rows.into_entries()
    }

    /// Each row as a list.
    pub(crate) fn lists(&self) -> Result<Cow<'_, [Row<T>]>> {
        self.rows.lists()
    }

    pub(crate) fn shape(&self) -> (usize, usize) {
        (self.rows(), self.columns)
    }

    /// The entry at an index that is known to be valid.
    pub(crate) fn at(&self, row: usize, column: usize) -> &T {
        self.rows.get(row, column).unwrap_or(&self.epsilon)
    }

    fn check_index(&self, row: usize, column: usize) -> Result<()> {
        if row < self.rows() && column < self.columns {
            Ok(())
        } else {
            Err(Error::Index { index: (row, column), shape: self.shape() })
        }
    }

    pub(crate) fn require(&self, fits: bool, other: &Self, operation: &'static str) -> Result<()> {
        if fits {
            Ok(())
        } else {
            Err(Error::Shape { operation, left: self.shape(), right: other.shape() })
        }
    }

    /// The result of `operation`, filled row by row, on several threads if that takes long.
    pub(crate) fn build(
        operation: &'static str,
        shape: (usize, usize),
        fill: impl Fn(usize, &mut Row<T>, &mut Tally) -> Result<()> + Sync,
    ) -> Result<Self> {
        Self::build_with(operation, shape, &fill)
    }

    /// One copy of this serves all operations.
    fn build_with(
        operation: &'static str,
        (rows, columns): (usize, usize),
        fill: &Fill<'_, T>,
    ) -> Result<Self> {
        let (whole, stored) = (Tally::new(), AtomicUsize::new(0));
        // Each row has a tally of its own, so that the order of the rows decides no refusal.
        let fill = |index: usize, row: &mut Row<T>| {
            stop::check().map_err(refusal)?;
            let mut tally = whole.with_patience(None);
            fill(index, row, &mut tally)?;
            let used = whole.room().saturating_sub(tally.room());
            let fits = stored.fetch_add(used, Ordering::Relaxed) + used <= whole.room();
            if fits { Ok(()) } else { Err(refusal(Fault::TooMuchStored)) }
        };
        let matrix = check_shape(rows, columns).and_then(|()| {
            let mut rows = empty_rows(rows)?;
            threads::for_each(&mut rows, false, fill).map(|()| Self::of(rows, columns))
        });
        matrix.map_err(|error| error.during(operation))
    }

    /// The result of `operation`, filled entry by entry, for a result that is seldom ε.
    pub(crate) fn tabulate(
        operation: &'static str,
        (rows, columns): (usize, usize),
        mut entry: impl FnMut(usize, usize) -> Result<T>,
    ) -> Result<Self> {
        let mut fill = || {
            if rows.saturating_mul(columns) > row_limit() {
                return Err(refusal(Fault::TooMuchStored));
            }
            check_shape(rows, columns)?;
            let (mut rows, mut tally) = (empty_rows(rows)?, Tally::new());
            for (i, row) in rows.iter_mut().enumerate() {
                (0..columns).try_for_each(|j| tally.add(row, j, entry(i, j)?))?;
            }
            Ok(Self::of(rows, columns))
        };
        fill().map_err(|error| error.during(operation))
    }

    /// For each column, its entries that are not ε, with their rows.
    fn by_column(&self) -> Result<Vec<Row<&T>>> {
        let mut columns = empty_rows(self.columns)?;
        for (i, j, entry) in self.entries() {
            stop::check_at(i).map_err(refusal)?;
            push(&mut columns[j], (i, entry)).map_err(refusal)?;
        }
        Ok(columns)
    }
}

/// `a[(row, column)]`. Like a slice, it panics outside the matrix, where [`MatrixOf::get`] gives an
/// error.
///
/// ```
/// let a = dioid::Matrix::identity(2)?;
/// assert_eq!(format!("{} {}", a[(1, 1)], a[(0, 1)]), "g0.d0 eps");
/// # Ok::<(), dioid::Error>(())
/// ```
impl<T: Entry> Index<(usize, usize)> for MatrixOf<T> {
    type Output = T;

    #[track_caller]
    fn index(&self, (row, column): (usize, usize)) -> &T {
        match self.get(row, column) {
            Ok(entry) => entry,
            Err(error) => panic!("{error}"),
        }
    }
}
