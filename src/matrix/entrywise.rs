//! The operations that act on each entry alone.

use std::cmp::Ordering;

use super::{Entry, Matrix, MatrixOf};
use crate::Result;
use crate::base::stop;
use crate::counter::ordering;
use crate::kernel::operation::Operation;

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
        self.zip(Operation::Sum, other)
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
        self.zip(Operation::Meet, other)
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
        self.operate(Operation::CausalPart, self)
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
        let columns = self.by_column().map_err(|error| error.during("transpose"))?;
        Self::build("transpose", (self.columns, self.rows()), |j, row, tally| {
            columns[j].iter().try_for_each(|&(i, entry)| tally.add(row, i, entry.copy()?))
        })
    }

    /// The dioid's partial order, entry by entry. It is `None` if neither matrix is below the other,
    /// as for different shapes. Unlike `partial_cmp`, it reports a comparison that was refused.
    ///
    /// ```
    /// # use dioid::{Matrix, Monomial as M};
    /// let a = Matrix::from_rows([[M::new(1, 2), M::EPSILON]])?;
    /// let b = Matrix::from_rows([[M::new(1, 4), M::new(1, 5)]])?;
    /// assert_eq!(a.compare(&b)?, Some(std::cmp::Ordering::Less));
    /// assert!(a <= b);
    /// # Ok::<(), dioid::Error>(())
    /// ```
    pub fn compare(&self, other: &Self) -> Result<Option<Ordering>> {
        ordering(self, other, Self::precedes)
    }

    fn precedes(&self, other: &Self) -> Result<bool> {
        if self.shape() != other.shape() {
            return Ok(false);
        }
        for (i, j, entry) in self.entries() {
            stop::check().map_err(|fault| fault.during("compare"))?;
            if !entry.is_below(other.at(i, j))? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// A clone that can report a lack of memory.
    pub(crate) fn copy(&self) -> Result<Self> {
        self.map("copy", T::copy)
    }

    /// Applies a function that leaves ε as it is.
    pub(crate) fn map<U: Entry>(
        &self,
        operation: &'static str,
        apply: impl Fn(&T) -> Result<U> + Sync,
    ) -> Result<MatrixOf<U>> {
        MatrixOf::build(operation, self.shape(), |i, row, tally| {
            self.rows.row(i).try_for_each(|(j, entry)| tally.add(row, j, apply(entry)?))
        })
    }

    /// Any operation. One that matrices give no meaning of their own acts on each entry.
    pub(crate) fn operate(&self, operation: Operation, other: &Self) -> Result<Self> {
        match operation {
            Operation::Product => self.otimes(other),
            Operation::LeftResidual => self.left_residual(other),
            Operation::RightResidual => self.right_residual(other),
            Operation::Star => self.star(),
            Operation::Solve => self.solve(other),
            Operation::Transpose => self.transpose(),
            _ if operation.operands() == 2 => self.zip(operation, other),
            _ => self.map(operation.name(), |entry| entry.operate(operation, entry)),
        }
    }

    fn zip(&self, operation: Operation, other: &Self) -> Result<Self> {
        let combine = |a: &T, b: &T| a.operate(operation, b);
        let operation = operation.name();
        self.require(self.shape() == other.shape(), other, operation)?;
        if !combine(&self.epsilon, &self.epsilon).is_ok_and(|value| value.is_zero()) {
            stop::check().map_err(|fault| fault.during(operation))?;
            return Self::tabulate(operation, self.shape(), |i, j| {
                combine(self.at(i, j), other.at(i, j))
            });
        }
        Self::build(operation, self.shape(), |i, row, tally| {
            let [mut left, mut right] = [self, other].map(|matrix| matrix.rows.row(i).peekable());
            while let Some(j) =
                [left.peek(), right.peek()].iter().flatten().map(|entry| entry.0).min()
            {
                let [a, b] = [&mut left, &mut right].map(|rest| {
                    rest.next_if(|entry| entry.0 == j).map_or(&self.epsilon, |entry| entry.1)
                });
                tally.add(row, j, combine(a, b)?)?;
            }
            Ok(())
        })
    }
}

/// [`MatrixOf::compare`], where a refusal is `None` too.
impl<T: Entry> PartialOrd for MatrixOf<T> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        stop::ignored(|| self.compare(other)).ok().flatten()
    }
}

impl Matrix {
    /// The [Hadamard product](crate::Counter::hadamard_prod) A ⊙ B, entry by entry.
    ///
    /// ```
    /// # use dioid::{Matrix, Monomial as M};
    /// let a = Matrix::from_rows([[M::new(1, 2), M::new(0, 5)]])?;
    /// let b = Matrix::from_rows([[M::new(3, 4), M::new(1, 5)]])?;
    /// assert_eq!(a.hadamard_prod(&b)?.to_string(), "[0,0]=g4.d2\n[0,1]=g1.d5");
    /// # Ok::<(), dioid::Error>(())
    /// ```
    pub fn hadamard_prod(&self, other: &Self) -> Result<Self> {
        self.zip(Operation::HadamardProduct, other)
    }

    /// The [residual](crate::Counter::hadamard_res) Y ⊙♯ A, entry by entry.
    ///
    /// ```
    /// # use dioid::{Matrix, Monomial as M};
    /// let a = Matrix::from_rows([[M::new(1, 2), M::new(0, 5)]])?;
    /// let b = Matrix::from_rows([[M::new(3, 4), M::new(1, 5)]])?;
    /// assert_eq!(a.hadamard_res(&b)?.to_string(), "[0,0]=g-2.d2\n[0,1]=g-1.d+inf");
    /// # Ok::<(), dioid::Error>(())
    /// ```
    pub fn hadamard_res(&self, a: &Self) -> Result<Self> {
        self.zip(Operation::HadamardResidual, a)
    }

    /// The [dual residual](crate::Counter::hadamard_dualres) Y ⊙♭ A, entry by entry. It is undefined if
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
        self.zip(Operation::HadamardDualResidual, a)
    }
}
