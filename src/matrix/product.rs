//! The matrix product and its two residuals.

use super::row::{Row, Tally};
use super::{Entry, MatrixOf};
use crate::Result;
use crate::kernel::operation::Operation;

impl<T: Entry> MatrixOf<T> {
    /// The product A ⊗ B. It takes one product of entries for each pair that is not ε.
    ///
    /// ```
    /// # use dioid::{Matrix, Monomial as M};
    /// let a = Matrix::from_rows([[M::new(1, 2), M::new(0, 5)]])?;
    /// let x = Matrix::from_rows([[M::new(0, 7)], [M::E]])?;
    /// assert_eq!(a.otimes(&x)?.to_string(), "[0,0]=g0.d5+g1.d9");
    /// # Ok::<(), dioid::Error>(())
    /// ```
    pub fn otimes(&self, other: &Self) -> Result<Self> {
        self.require(self.columns == other.rows(), other, "otimes")?;
        let fewest = |row: &Row<T>| row.iter().map(|(k, _)| other.rows[*k].len()).max();
        let entries = self.rows.iter().filter_map(fewest).fold(0, usize::saturating_add);
        Tally::new().allow::<T>(entries).map_err(|error| error.during("otimes"))?;
        Self::build("otimes", (self.rows(), other.columns), |i, row, tally| {
            let mut factors = self.rows[i].iter();
            factors.try_for_each(|(k, factor)| tally.add_multiple(row, factor, &other.rows[*k]))
        })
    }

    /// The left residual A \ Y, where Y is this matrix: the greatest X with A ⊗ X ⪯ Y.
    ///
    /// ```
    /// # use dioid::{Matrix, Monomial as M};
    /// let a = Matrix::from_rows([[M::new(1, 2), M::new(0, 5)]])?;
    /// let y = Matrix::from_rows([[M::new(1, 9)]])?;
    /// assert_eq!(y.left_residual(&a)?.to_string(), "[0,0]=g0.d7\n[1,0]=g1.d4");
    /// # Ok::<(), dioid::Error>(())
    /// ```
    pub fn left_residual(&self, a: &Self) -> Result<Self> {
        self.require(self.rows() == a.rows(), a, "left_residual")?;
        let columns = a.by_column()?;
        Self::tabulate("left_residual", (a.columns, self.columns), |i, j| {
            meet_of(
                columns[i]
                    .iter()
                    .map(|&(k, divisor)| self.at(k, j).operate(Operation::LeftResidual, divisor)),
            )
        })
    }

    /// The right residual Y / A, where Y is this matrix: the greatest X with X ⊗ A ⪯ Y.
    ///
    /// ```
    /// # use dioid::{Matrix, Monomial as M};
    /// let a = Matrix::from_rows([[M::new(1, 2), M::new(0, 5)]])?;
    /// let b = Matrix::from_rows([[M::new(3, 4), M::new(1, 5)]])?;
    /// assert_eq!(b.right_residual(&a)?.to_string(), "[0,0]=g2.d0");
    /// # Ok::<(), dioid::Error>(())
    /// ```
    pub fn right_residual(&self, a: &Self) -> Result<Self> {
        self.require(self.columns == a.columns, a, "right_residual")?;
        Self::tabulate("right_residual", (self.rows(), a.rows()), |i, j| {
            meet_of(
                a.rows[j]
                    .iter()
                    .map(|(k, divisor)| self.at(i, *k).operate(Operation::RightResidual, divisor)),
            )
        })
    }
}

/// The greatest lower bound of the terms. Those after an ε are not computed.
pub(crate) fn meet_of<T: Entry>(mut terms: impl Iterator<Item = Result<T>>) -> Result<T> {
    let mut bound = terms.next().unwrap_or_else(|| Ok(T::greatest()))?;
    while !bound.is_zero()
        && let Some(term) = terms.next()
    {
        bound = bound.operate(Operation::Meet, &term?)?;
    }
    Ok(bound)
}
