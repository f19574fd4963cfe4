//! The entries, the parts and the blocks of a matrix of any kind.

use std::borrow::Cow;

use super::Value;
use crate::base::memory::gathered;
use crate::calculator::item::{Item, NOT_A_MATRIX};
use crate::calculator::numeric;
use crate::calculator::scale::Scale;
use crate::graph::NumericMatrix;
use crate::{Entry, Error, MatrixOf, Result};

impl Value {
    pub fn shape(&self) -> Option<(usize, usize)> {
        match self.bare() {
            Self::Plain(item) => item.shape(),
            Self::Variant(item) => item.shape(),
            Self::Numeric(matrix) => Some(matrix.shape()),
            _ => None,
        }
    }

    /// Whether it is a series or a matrix of them, with nothing but ε.
    pub fn is_epsilon(&self) -> bool {
        match self.bare() {
            Self::Plain(item) => item.is_epsilon(),
            Self::Variant(item) => item.is_epsilon(),
            _ => false,
        }
    }

    /// The row and the column of each entry that is not ε.
    #[cfg(feature = "cli")]
    pub fn positions(&self) -> Result<Vec<(usize, usize)>> {
        fn of<T>(entries: impl Iterator<Item = (usize, usize, T)>) -> Result<Vec<(usize, usize)>> {
            Ok(crate::base::memory::collected(entries.map(|(row, column, _)| (row, column)))?)
        }
        match self.bare() {
            Self::Plain(Item::Matrix(matrix)) => of(matrix.entries()),
            Self::Variant(Item::Matrix(matrix)) => of(matrix.entries()),
            Self::Numeric(matrix) => of(matrix.entries()),
            _ => Err(NOT_A_MATRIX),
        }
    }

    pub fn get(&self, row: usize, column: usize) -> Result<Self> {
        match self {
            Self::Plain(item) => item.get(row, column).map(Self::Plain),
            Self::Variant(item) => item.get(row, column).map(Self::Variant),
            Self::Timed(ticks, scale) => Ok(ticks.get(row, column)?.timed(Some(*scale))),
            Self::Numeric(matrix) => numeric::single(matrix.get(row, column)?).map(Self::Numeric),
            _ => Err(NOT_A_MATRIX),
        }
    }

    pub fn set(&mut self, row: usize, column: usize, entry: Self) -> Result<()> {
        let scale = Self::shared_scale([&*self, &entry])?;
        let (mut widened, entry) = match (&mut *self, entry) {
            (Self::Plain(item), Self::Plain(entry)) => return item.set(row, column, entry),
            (Self::Numeric(matrix), entry) => {
                let number = numeric::as_number(&*entry.numeric()?);
                return matrix.set(
                    row,
                    column,
                    number.ok_or(Error::Conversion { expected: "number" })?,
                );
            }
            (Self::Timed(ticks, own), entry) if scale == Some(*own) => {
                return ticks.set(row, column, entry.in_ticks(*own)?.copy()?);
            }
            (Self::Variant(item), entry) if scale.is_none() => {
                return item.set(row, column, entry.variant()?.copy()?);
            }
            (own, _) if own.shape().is_none() => return Err(NOT_A_MATRIX),
            (own, entry) => (own.widened(&entry, scale)?, entry),
        };
        widened.set(row, column, entry).map(|()| *self = widened)
    }

    /// A copy of the kind that can hold this entry.
    fn widened(&self, entry: &Self, scale: Option<Scale>) -> Result<Self> {
        Ok(match (entry, scale) {
            (Self::Numeric(_), _) => Self::Numeric(self.numeric()?.into_owned()),
            (_, Some(shared)) => self.in_ticks(shared)?.copy()?.timed(scale),
            _ => Self::Variant(self.variant()?.into_owned()),
        })
    }

    pub fn submatrix(
        &self,
        rows: impl Iterator<Item = usize>,
        columns: impl Iterator<Item = usize>,
    ) -> Result<Self> {
        let part: Self = match self.bare() {
            Self::Plain(Item::Matrix(matrix)) => matrix.submatrix(rows, columns)?.into(),
            Self::Variant(Item::Matrix(matrix)) => matrix.submatrix(rows, columns)?.into(),
            Self::Numeric(matrix) => matrix.submatrix(rows, columns)?.into(),
            _ => return Err(NOT_A_MATRIX),
        };
        Ok(part.timed(self.scale()))
    }

    /// From rows of matrices and series. The series ε fills as large a block as its neighbours ask.
    pub fn from_blocks(rows: &[Vec<Self>]) -> Result<Self> {
        let all = || rows.iter().flatten();
        if all().any(|block| matches!(block, Self::Numeric(_))) {
            let blocks = each_block(rows, Self::numeric)?;
            let lent = blocks.iter().map(|row| row.iter().map(Option::as_deref));
            NumericMatrix::from_blocks(lent).map(Self::from)
        } else if let Some(scale) = Self::shared_scale(all())? {
            let in_ticks =
                |row: &Vec<Self>| gathered(row.iter().map(|each| each.in_ticks(scale)?.copy()));
            Ok(Self::from_blocks(&gathered(rows.iter().map(in_ticks))?)?.timed(Some(scale)))
        } else if all().all(|block| matches!(block, Self::Plain(_))) {
            joined(&each_block(rows, Self::plain)?).map(Self::from)
        } else {
            joined(&each_block(rows, Self::variant)?).map(Self::from)
        }
    }
}

type Blocks<T> = Vec<Vec<Option<T>>>;

fn each_block<'a, T>(
    rows: &'a [Vec<Value>],
    convert: fn(&'a Value) -> Result<T>,
) -> Result<Blocks<T>> {
    let block = |block: &'a Value| {
        (block.shape().is_some() || !block.is_epsilon()).then(|| convert(block)).transpose()
    };
    gathered(rows.iter().map(|row| gathered(row.iter().map(block))))
}

fn joined<T: Entry>(blocks: &Blocks<Cow<'_, Item<T>>>) -> Result<MatrixOf<T>> {
    let matrices = gathered(blocks.iter().map(|row| {
        gathered(row.iter().map(|block| block.as_deref().map(Item::as_matrix).transpose()))
    }))?;
    MatrixOf::from_blocks(matrices.iter().map(|row| row.iter().map(Option::as_deref)))
}
