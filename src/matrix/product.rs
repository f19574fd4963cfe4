//! The matrix product and its two residuals.

use super::row::{Row, Tally, refusal};
use super::{Entry, MatrixOf};
use crate::base::fault::Outcome;
use crate::base::memory::{collected, filled, push};
use crate::base::{sort, stop};
use crate::kernel::operation::Operation;
use crate::{Error, Result};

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
        let blamed = |error: Error| error.during("otimes");
        let (left, right) =
            (self.rows.lists().map_err(blamed)?, other.rows.lists().map_err(blamed)?);
        // A row of the product has at least as many entries as each row of B that it takes in.
        let fewest = |row: &Row<T>| row.iter().map(|(k, _)| right[*k].len()).max();
        let entries = left.iter().filter_map(fewest).fold(0, usize::saturating_add);
        Tally::new().allow::<T>(entries).map_err(blamed)?;
        Self::build("otimes", (self.rows(), other.columns), |i, row, tally| {
            tally.sum_of_multiples(&left[i], &right).map(|sum| *row = sum)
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
        let blamed = |error: Error| error.during("left_residual");
        let (divisors, rows) = (a.by_column().map_err(blamed)?, self.rows.lists().map_err(blamed)?);
        let free = divisors.iter().filter(|divisor| divisor.is_empty()).count();
        Tally::new().allow::<T>(free.saturating_mul(self.columns)).map_err(blamed)?;
        Self::build("left_residual", (a.columns, self.columns), |i, row, tally| {
            let mut add = |j| {
                let quotient =
                    |&(k, divisor)| self.at(k, j).operate(Operation::LeftResidual, divisor);
                tally.add(row, j, meet_of(divisors[i].iter().map(quotient))?)
            };
            // One ε of Y makes the meet ε, so only the columns of the shortest row can show.
            match divisors[i].iter().map(|&(k, _)| &rows[k]).min_by_key(|row| row.len()) {
                Some(shortest) => shortest.iter().try_for_each(|entry| add(entry.0)),
                None => (0..self.columns).try_for_each(add),
            }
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
        let blamed = |error: Error| error.during("right_residual");
        let (waiting, free) = self.rows_by_rarest_column(a).map_err(refusal).map_err(blamed)?;
        Tally::new().allow::<T>(free.len().saturating_mul(self.rows())).map_err(blamed)?;
        Self::build("right_residual", (self.rows(), a.rows()), |i, row, tally| {
            let met = self.rows.row(i).flat_map(|(k, _)| &waiting[k]);
            let mut candidates = collected(met.chain(&free).copied()).map_err(refusal)?;
            sort::by_key(&mut candidates, |&j| j).map_err(refusal)?;
            candidates.into_iter().try_for_each(|j| {
                let quotient =
                    |(k, divisor)| self.at(i, k).operate(Operation::RightResidual, divisor);
                tally.add(row, j, meet_of(a.rows.row(j).map(quotient))?)
            })
        })
    }

    /// Entry (i, j) of Y / A is ε unless row i of Y has an entry wherever row j of A has one.
    /// So this lists each j under the one of its columns in which Y has the fewest entries, and
    /// returns the empty rows of A, which give ⊤, in a list of their own.
    fn rows_by_rarest_column(&self, a: &Self) -> Outcome<(Vec<Vec<usize>>, Vec<usize>)> {
        let mut counts = filled(0usize, self.columns)?;
        self.entries().for_each(|(_, k, _)| counts[k] += 1);
        let (mut waiting, mut free) = (filled(Vec::new(), self.columns)?, Vec::new());
        for j in 0..a.rows() {
            stop::check_at(j)?;
            let rarest = a.rows.row(j).map(|entry| entry.0).min_by_key(|&k| counts[k]);
            push(rarest.map_or(&mut free, |k| &mut waiting[k]), j)?;
        }
        Ok((waiting, free))
    }
}

/// The greatest lower bound of the terms. Those after an ε are not computed.
pub(crate) fn meet_of<T: Entry>(mut terms: impl Iterator<Item = Result<T>>) -> Result<T> {
    let mut bound = terms.next().unwrap_or_else(T::greatest)?;
    while !bound.is_zero()
        && let Some(term) = terms.next()
    {
        bound = bound.operate(Operation::Meet, &term?)?;
    }
    Ok(bound)
}
