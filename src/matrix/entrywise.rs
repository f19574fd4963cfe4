//! The operations that act on each entry alone.

use super::{Entry, Matrix, MatrixOf};
use crate::{Counter, Result, Series};

impl<T: Entry> MatrixOf<T> {
    /// The sum A ⊕ B, entry by entry.
    ///
    /// ```
    /// # use dioid::{Matrix, Monomial as M};
    /// let a = Matrix::from_rows([[M::new(1, 2), M::new(0, 5)]])?;
    /// let b = Matrix::from_rows([[M::new(3, 4), M::new(1, 5)]])?;
    /// assert_eq!(a.oplus(&b)?.to_string(), "[0,0]=g1.d2+g3.d4\n[0,1]=g0.d5");
    /// # Ok::<(), dioid::Error>(())
    /// ```
    pub fn oplus(&self, other: &Self) -> Result<Self> {
        self.zip("oplus", other, T::plus)
    }

    /// The greatest lower bound A ∧ B, entry by entry.
    ///
    /// ```
    /// # use dioid::{Matrix, Monomial as M};
    /// let a = Matrix::from_rows([[M::new(1, 2), M::new(0, 5)]])?;
    /// let b = Matrix::from_rows([[M::new(3, 4), M::new(1, 5)]])?;
    /// assert_eq!(a.inf(&b)?.to_string(), "[0,0]=g3.d2\n[0,1]=g1.d5");
    /// # Ok::<(), dioid::Error>(())
    /// ```
    pub fn inf(&self, other: &Self) -> Result<Self> {
        self.zip("inf", other, T::meet)
    }

    /// The causal projection of each entry.
    ///
    /// ```
    /// # use dioid::{Matrix, Monomial as M};
    /// let a = Matrix::from_rows([[M::new(-1, 2), M::new(0, -5)]])?;
    /// assert_eq!(a.causal_part()?.to_string(), "[0,0]=g0.d2");
    /// # Ok::<(), dioid::Error>(())
    /// ```
    pub fn causal_part(&self) -> Result<Self> {
        self.map("causal_part", T::causal)
    }

    /// The transpose.
    ///
    /// ```
    /// # use dioid::{Matrix, Monomial as M};
    /// let a = Matrix::from_rows([[M::new(1, 2), M::new(0, 5)]])?;
    /// assert_eq!(a.transpose()?.to_string(), "[0,0]=g1.d2\n[1,0]=g0.d5");
    /// # Ok::<(), dioid::Error>(())
    /// ```
    pub fn transpose(&self) -> Result<Self> {
        let columns = self.by_column()?;
        Self::build("transpose", (self.columns, self.rows()), |j, row, tally| {
            columns[j].iter().try_for_each(|&(i, entry)| tally.add(row, i, entry.clone()))
        })
    }

    /// Applies a function that leaves ε as it is.
    pub(crate) fn map<U: Entry>(
        &self,
        operation: &'static str,
        apply: impl Fn(&T) -> Result<U>,
    ) -> Result<MatrixOf<U>> {
        MatrixOf::build(operation, self.shape(), |i, row, tally| {
            self.rows[i].iter().try_for_each(|(j, entry)| tally.add(row, *j, apply(entry)?))
        })
    }

    fn zip(
        &self,
        operation: &'static str,
        other: &Self,
        combine: impl Fn(&T, &T) -> Result<T>,
    ) -> Result<Self> {
        self.require(self.shape() == other.shape(), other, operation)?;
        let entry = |i: usize, j: usize| combine(self.at(i, j), other.at(i, j));
        if !combine(&self.epsilon, &self.epsilon).is_ok_and(|value| value.is_zero()) {
            return Self::tabulate(operation, self.shape(), entry);
        }
        Self::build(operation, self.shape(), |i, row, tally| {
            let stored = self.rows[i].iter().chain(&other.rows[i]);
            let mut columns: Vec<usize> = stored.map(|entry| entry.0).collect();
            columns.sort();
            columns.dedup();
            columns.into_iter().try_for_each(|j| tally.add(row, j, entry(i, j)?))
        })
    }
}

impl Matrix {
    /// The [Hadamard product](Counter::hadamard_prod) A ⊙ B, entry by entry.
    ///
    /// ```
    /// # use dioid::{Matrix, Monomial as M};
    /// let a = Matrix::from_rows([[M::new(1, 2), M::new(0, 5)]])?;
    /// let b = Matrix::from_rows([[M::new(3, 4), M::new(1, 5)]])?;
    /// assert_eq!(a.hadamard_prod(&b)?.to_string(), "[0,0]=g4.d2\n[0,1]=g1.d5");
    /// # Ok::<(), dioid::Error>(())
    /// ```
    pub fn hadamard_prod(&self, other: &Self) -> Result<Self> {
        self.zip("hadamard_prod", other, Series::hadamard_prod)
    }

    /// The [residual](Counter::hadamard_res) Y ⊙♯ A, entry by entry.
    ///
    /// ```
    /// # use dioid::{Matrix, Monomial as M};
    /// let a = Matrix::from_rows([[M::new(1, 2), M::new(0, 5)]])?;
    /// let b = Matrix::from_rows([[M::new(3, 4), M::new(1, 5)]])?;
    /// assert_eq!(a.hadamard_res(&b)?.to_string(), "[0,0]=g-2.d2\n[0,1]=g-1.d+inf");
    /// # Ok::<(), dioid::Error>(())
    /// ```
    pub fn hadamard_res(&self, a: &Self) -> Result<Self> {
        self.zip("hadamard_res", a, Series::hadamard_res)
    }

    /// The [dual residual](Counter::hadamard_dualres) Y ⊙♭ A, entry by entry. It is undefined if
    /// one entry is.
    ///
    /// ```
    /// # use dioid::{Matrix, Monomial as M};
    /// let a = Matrix::from_rows([[M::new(1, 2), M::new(0, 5)]])?;
    /// let b = Matrix::from_rows([[M::new(3, 4), M::new(1, 5)]])?;
    /// assert_eq!(a.hadamard_dualres(&b)?.to_string(), "[0,0]=g-2.d2\n[0,1]=g-1.d5");
    /// # Ok::<(), dioid::Error>(())
    /// ```
    pub fn hadamard_dualres(&self, a: &Self) -> Result<Self> {
        self.zip("hadamard_dualres", a, Series::hadamard_dualres)
    }
}
