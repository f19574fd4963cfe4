//! Parts of a matrix, and a matrix that is made of parts.

use super::row::{Row, Tally, empty_rows, refusal};
use super::{Entry, MatrixOf, check_shape};
use crate::base::memory::{collected, gathered, push};
use crate::base::walk::Lists;
use crate::base::{sort, stop};
use crate::{Error, Result};

impl<T: Entry> MatrixOf<T> {
    /// The entries in these rows and columns, which may be ranges or lists, in any order.
    ///
    /// ```
    /// let corner = dioid::Matrix::identity(3)?.submatrix(0..2, [1, 2])?;
    /// assert_eq!(corner.to_string(), "[1,0]=g0.d0");
    /// # Ok::<(), dioid::Error>(())
    /// ```
    pub fn submatrix(
        &self,
        rows: impl IntoIterator<Item = usize>,
        columns: impl IntoIterator<Item = usize>,
    ) -> Result<Self> {
        let rows = self.indices(rows, self.rows(), |row| (row, 0))?;
        let columns = self.indices(columns, self.columns, |column| (0, column))?;
        let targets = Lists::new(self.columns, |add| {
            columns.iter().zip(0usize..).for_each(|(&column, target)| add(column, target));
            stop::check()
        })
        .map_err(refusal)?;
        Self::build("submatrix", (rows.len(), columns.len()), |index, row, tally| {
            let mut kept = Row::new();
            for (column, entry) in self.rows.row(rows[index]) {
                let copies = targets.of(column).iter();
                copies.copied().try_for_each(|to| push(&mut kept, (to, entry))).map_err(refusal)?;
            }
            sort::by_key(&mut kept, |entry| entry.0).map_err(refusal)?;
            kept.into_iter().try_for_each(|(column, entry)| tally.add(row, column, entry.copy()?))
        })
    }

    fn indices(
        &self,
        given: impl IntoIterator<Item = usize>,
        size: usize,
        entry: fn(usize) -> (usize, usize),
    ) -> Result<Vec<usize>> {
        let mut indices = Vec::new();
        for index in given {
            if index >= size {
                return Err(Error::Index { index: entry(index), shape: self.shape() });
            }
            check_shape(indices.len() + 1, 0)?;
            push(&mut indices, index).map_err(refusal)?;
        }
        Ok(indices)
    }

    /// The matrix with these rows of blocks. `None` is a block of ε, as large as its neighbours ask.
    ///
    /// ```
    /// use dioid::{Matrix, Monomial};
    ///
    /// let (a, b) = (Matrix::identity(2)?, Matrix::from_rows([[Monomial::new(1, 4)]])?);
    /// let both = Matrix::from_blocks([[Some(&a), None], [None, Some(&b)]])?;
    /// assert_eq!(both.to_string(), "[0,0]=g0.d0\n[1,1]=g0.d0\n[2,2]=g1.d4");
    /// # Ok::<(), dioid::Error>(())
    /// ```
    pub fn from_blocks<'a>(
        rows: impl IntoIterator<Item = impl IntoIterator<Item = Option<&'a Self>>>,
    ) -> Result<Self>
    where
        T: 'a,
    {
        let bands = gathered(rows.into_iter().map(collected)).map_err(refusal)?;
        let widths = widths_of(&bands)?;
        let (mut rows, mut columns, mut tally) = (Vec::new(), None, Tally::new());
        for band in &bands {
            let height = band.iter().flatten().next().map_or(1, |block| block.rows());
            let (mut filled, mut width) = (empty_rows(height)?, 0usize);
            for (block, &usual) in band.iter().zip(&widths) {
                let shape = block.map_or((height, usual), Self::shape);
                if shape.0 != height {
                    return Err(misfit((height, width), shape));
                }
                for (row, column, entry) in block.iter().flat_map(|block| block.entries()) {
                    tally.add(&mut filled[row], width + column, entry.copy()?)?;
                }
                width += shape.1;
                check_shape(rows.len() + height, width)?;
            }
            let columns = *columns.get_or_insert(width);
            if width != columns {
                return Err(misfit((rows.len(), columns), (height, width)));
            }
            rows.try_reserve(height).map_err(refusal)?;
            rows.append(&mut filled);
        }
        Ok(Self::of(rows, columns.unwrap_or(0)))
    }
}

fn misfit(left: (usize, usize), right: (usize, usize)) -> Error {
    Error::Shape { operation: "blocks", left, right }
}

/// For each position in a row of blocks, the width of the first block that stands there, or else 1.
fn widths_of<T: Entry>(bands: &[Vec<Option<&MatrixOf<T>>>]) -> Result<Vec<usize>> {
    let width = |position: usize| {
        let first = bands.iter().find_map(|band| *band.get(position)?);
        first.map_or(1, MatrixOf::columns)
    };
    collected((0..bands.iter().map(Vec::len).max().unwrap_or(0)).map(width)).map_err(refusal)
}
