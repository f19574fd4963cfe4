//! Numeric (max,+) matrices: storage and access. The operations are in the files beside this one.

mod algebra;
pub mod eigen;
mod means;
pub mod number;
mod paths;
mod product;

use std::borrow::Cow;
use std::fmt::{self, Debug, Display, Formatter};

use self::number::{Number, Ticks};
use super::fraction::lcm;
use crate::base::fault::Outcome;
use crate::base::memory::{collected, gathered, push};
use crate::base::{sort, stop};
use crate::matrix::check_shape;
use crate::matrix::row::{Row, Tally, empty_rows};
use crate::{Error, ErrorKind, MatrixOf, Result};

/// A matrix of exact numbers, whose sum ⊕ is the maximum and whose product ⊗ adds. It stores only the entries that
/// are not ε.
///
/// In x(k+1) = A ⊗ x(k), entry (i, j) is the time from a firing of j to the next one of i: an *arc* from j to i.
///
/// ```
/// use dioid::graph::NumericMatrix;
///
/// let a = NumericMatrix::from_rows([[Some(1), Some(5)], [Some(2), None]])?;
/// assert_eq!(a.power(2)?.to_string(), "[7, 6; 3, 7]");
/// let eigen = a.eigen()?;
/// assert_eq!(format!("{} {}", eigen.value, eigen.vectors), "3.5 [0; -1.5]");
/// # Ok::<(), dioid::Error>(())
/// ```
///
/// # Errors
///
/// [`Error::Shape`] for operands that do not fit, and [`Error::Overflow`] if a number passes 120 bits when it is
/// counted in a unit that suits all entries.
#[derive(Clone)]
pub struct NumericMatrix {
    ticks: MatrixOf<Ticks>,
    /// So many ticks make 1.
    scale: i128,
}

/// Does the work of a public method, whose errors then name this operation.
fn attempt<T>(operation: &'static str, work: impl FnOnce() -> Result<T>) -> Result<T> {
    crate::error::attempt(operation, work).map_err(|error| in_own_words(operation, error))
}

/// An overflow would otherwise speak of a graph.
pub fn in_own_words(operation: &str, error: Error) -> Error {
    match error.kind() {
        ErrorKind::Overflow => Error::overflow(format_args!(
            "{operation}: overflow: the numbers are too large, or have too many decimals, to compute with exactly"
        ))
        .advising("round them, or count in larger units"),
        _ => error,
    }
}

/// A matrix in the making, whose tick gets as fine as its entries ask.
pub struct Draft {
    rows: Vec<Row<Ticks>>,
    columns: usize,
    scale: i128,
    count: usize,
}

impl Draft {
    pub fn new(rows: usize, columns: usize) -> Result<Self> {
        check_shape(rows, columns)?;
        Ok(Self { rows: empty_rows(rows)?, columns, scale: 1, count: 0 })
    }

    /// Makes room for a full row, which then need not grow by steps.
    #[cfg(feature = "python")]
    pub fn expect_row(&mut self, row: usize) -> Outcome<()> {
        Ok(self.rows[row].try_reserve_exact(self.columns.min(1 << 8))?)
    }

    /// Two in one place are added.
    #[inline]
    pub fn add(&mut self, row: usize, column: usize, number: Number) -> Result<()> {
        if row >= self.rows.len() || column >= self.columns {
            let shape = (self.rows.len(), self.columns);
            return Err(Error::Index { index: (row, column), shape });
        }
        let ticks = match number {
            Number::Epsilon => return Ok(()),
            Number::Top => Ticks::TOP,
            Number::Finite(time) => {
                if time.denominator() != 1 && self.scale % time.denominator() != 0 {
                    self.refine(lcm(self.scale, time.denominator())?)?;
                }
                Ticks::finite(time.ticks(self.scale)?)?
            }
        };
        self.count += 1;
        if self.count.is_multiple_of(1024) {
            stop::check()?;
            Tally::new().allow::<Ticks>(self.count)?;
        }
        Ok(push(&mut self.rows[row], (column, ticks))?)
    }

    #[cold]
    fn refine(&mut self, scale: i128) -> Outcome<()> {
        let factor = scale / std::mem::replace(&mut self.scale, scale);
        let mut all = self.rows.iter_mut().flatten();
        all.try_for_each(|(_, ticks)| ticks.refined(factor).map(|refined| *ticks = refined))
    }

    pub fn finish(mut self) -> Result<NumericMatrix> {
        for row in self.rows.iter_mut().filter(|row| !row.is_sorted_by(|a, b| a.0 < b.0)) {
            sort::by_key(row, |&(column, ticks)| (column, -ticks.0))?;
            row.dedup_by_key(|entry| entry.0);
        }
        Ok(NumericMatrix { ticks: MatrixOf::of(self.rows, self.columns), scale: self.scale })
    }
}

impl NumericMatrix {
    /// The matrix whose entries are all ε.
    pub fn epsilon(rows: usize, columns: usize) -> Result<Self> {
        MatrixOf::epsilon(rows, columns).map(|ticks| Self { ticks, scale: 1 })
    }

    /// The square matrix with 0 on its diagonal and ε elsewhere.
    pub fn identity(size: usize) -> Result<Self> {
        MatrixOf::identity(size).map(|ticks| Self { ticks, scale: 1 })
    }

    /// The matrix with these rows, which must be equally long.
    pub fn from_rows(
        rows: impl IntoIterator<Item = impl IntoIterator<Item = impl Into<Number>>>,
    ) -> Result<Self> {
        Self::drafted(|| {
            let mut draft = Draft::new(0, 0)?;
            for (index, entries) in rows.into_iter().enumerate() {
                check_shape(index + 1, 0)?;
                push(&mut draft.rows, Row::new())?;
                let (columns, mut length) = (draft.columns, 0);
                for entry in entries {
                    length += 1;
                    check_shape(1, length)?;
                    draft.columns = draft.columns.max(length);
                    draft.add(index, length - 1, entry.into())?;
                }
                if index > 0 && length != columns {
                    let (left, right) = ((index, columns), (1, length));
                    return Err(Error::Shape { operation: "from_rows", left, right });
                }
            }
            Ok(draft)
        })
    }

    /// The matrix with these entries, each after its row and column. Of two in one place, the greater counts.
    pub fn from_entries(
        (rows, columns): (usize, usize),
        entries: impl IntoIterator<Item = (usize, usize, impl Into<Number>)>,
    ) -> Result<Self> {
        Self::drafted(|| {
            let mut draft = Draft::new(rows, columns)?;
            entries.into_iter().try_for_each(|(i, j, number)| draft.add(i, j, number.into()))?;
            Ok(draft)
        })
    }

    fn drafted(fill: impl FnOnce() -> Result<Draft>) -> Result<Self> {
        attempt("matrix", || fill()?.finish())
    }

    /// [`MatrixOf::from_blocks`].
    pub fn from_blocks<'a>(
        rows: impl IntoIterator<Item = impl IntoIterator<Item = Option<&'a Self>>>,
    ) -> Result<Self> {
        attempt("blocks", || {
            let bands = gathered(rows.into_iter().map(collected))?;
            let mut blocks = bands.iter().flatten().flatten();
            let scale = blocks.try_fold(1, |scale, block| lcm(scale, block.scale))?;
            let refined =
                |block: &Option<&'a Self>| block.map(|own| own.in_ticks(scale)).transpose();
            let bands = gathered(bands.iter().map(|band| gathered(band.iter().map(refined))))?;
            let lent = bands.iter().map(|band| band.iter().map(Option::as_deref));
            Ok(Self { ticks: MatrixOf::from_blocks(lent)?, scale })
        })
    }

    /// [`MatrixOf::submatrix`].
    pub fn submatrix(
        &self,
        rows: impl IntoIterator<Item = usize>,
        columns: impl IntoIterator<Item = usize>,
    ) -> Result<Self> {
        self.ticks.submatrix(rows, columns).map(|ticks| self.with(ticks))
    }

    /// The number of rows.
    #[must_use]
    pub fn rows(&self) -> usize {
        self.ticks.rows()
    }

    /// The number of columns.
    #[must_use]
    pub fn columns(&self) -> usize {
        self.ticks.columns()
    }

    /// The entry at this row and column, counted from 0, or [`Error::Index`].
    pub fn get(&self, row: usize, column: usize) -> Result<Number> {
        Ok(self.ticks.get(row, column)?.number(self.scale))
    }

    /// Replaces the entry at this row and column, or returns [`Error::Index`].
    pub fn set(&mut self, row: usize, column: usize, number: impl Into<Number>) -> Result<()> {
        attempt("matrix", || {
            let entry = Self::from_rows([[number]])?;
            let scale = lcm(self.scale, entry.scale)?;
            let ticks = *entry.in_ticks(scale)?.at(0, 0);
            if let Cow::Owned(refined) = self.in_ticks(scale)? {
                *self = Self { ticks: refined, scale };
            }
            self.ticks.set(row, column, ticks)
        })
    }

    /// The entries that are not ε, row by row, each after its row and column.
    pub fn entries(&self) -> impl Iterator<Item = (usize, usize, Number)> + Clone {
        self.ticks.entries().map(|(row, column, ticks)| (row, column, ticks.number(self.scale)))
    }

    pub(crate) fn shape(&self) -> (usize, usize) {
        self.ticks.shape()
    }

    /// A clone that can report a lack of memory.
    pub(crate) fn copy(&self) -> Result<Self> {
        self.ticks.copy().map(|ticks| self.with(ticks))
    }

    fn with(&self, ticks: MatrixOf<Ticks>) -> Self {
        Self { ticks, scale: self.scale }
    }

    /// With so many ticks to 1, which must be a multiple of its own.
    fn in_ticks(&self, scale: i128) -> Result<Cow<'_, MatrixOf<Ticks>>> {
        match scale / self.scale {
            1 => Ok(Cow::Borrowed(&self.ticks)),
            factor => self.ticks.map("matrix", |ticks| Ok(ticks.refined(factor)?)).map(Cow::Owned),
        }
    }

    fn require_square(&self, operation: &str) -> Result<()> {
        match self.shape() {
            (rows, columns) if rows == columns => Ok(()),
            (rows, columns) => Err(Error::model(format_args!(
                "{operation}: the matrix must be square, and this one is {rows}x{columns}"
            ))),
        }
    }
}

impl PartialEq for NumericMatrix {
    fn eq(&self, other: &Self) -> bool {
        self.shape() == other.shape() && self.entries().eq(other.entries())
    }
}

impl Eq for NumericMatrix {}

/// As the calculator reads it: `[1, 5; 2, eps]`. A large one that is mostly ε has a line `[row,column]=entry` for each
/// other entry.
impl Display for NumericMatrix {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        const LARGE: usize = 10_000;
        let ((rows, columns), stored) = (self.shape(), self.ticks.entries().count());
        let size = rows.saturating_mul(columns);
        if size == 0 || size > LARGE && stored == 0 {
            return write!(f, "eps({rows},{columns})");
        } else if size > LARGE.max(4 * stored) {
            return self.entries().enumerate().try_for_each(|(index, (row, column, entry))| {
                write!(f, "{}[{row},{column}]={entry}", if index == 0 { "" } else { "\n" })
            });
        }
        for (row, column) in (0..size).map(|index| (index / columns, index % columns)) {
            let before = match (row, column) {
                (0, 0) => "[",
                (_, 0) => "; ",
                _ => ", ",
            };
            write!(f, "{before}{}", self.ticks.at(row, column).number(self.scale))?;
        }
        f.write_str("]")
    }
}

impl Debug for NumericMatrix {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        Display::fmt(self, f)
    }
}
