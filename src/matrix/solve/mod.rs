//! The least solution of x = Ax ⊕ b, and the star, one strongly connected component at a time.

mod components;
pub mod elimination;
pub mod event_graph;
mod level;
mod near;
mod net;
pub mod runs;
mod simulation;

use super::row::{Tally, refusal};
use super::{Entry, MatrixOf};
use crate::Result;
use crate::base::memory::filled;

impl<T: Entry> MatrixOf<T> {
    /// The Kleene star A* = I ⊕ A ⊕ A² ⊕ … of a square matrix.
    ///
    /// # Errors
    ///
    /// [`NonCausalStar`](crate::Error::NonCausalStar) if a circuit has a negative γ exponent.
    ///
    /// ```
    /// # use dioid::{Matrix, Monomial as M};
    /// let a = Matrix::from_rows([[M::EPSILON, M::new(2, 1)], [M::new(0, 3), M::EPSILON]])?;
    /// assert_eq!(a.star()?.get(0, 1)?.to_string(), "(g2.d1).[g2.d4]*");
    /// # Ok::<(), dioid::Error>(())
    /// ```
    pub fn star(&self) -> Result<Self> {
        self.require(self.rows() == self.columns, self, "star")?;
        let star =
            Self::identity(self.columns).and_then(|unit| self.least_solution(&unit, None, None));
        star.map_err(|error| error.during("star"))
    }

    /// A⁺ = A ⊕ A² ⊕ …, which is the star without the paths of no step. It has the errors of [`Self::star`].
    ///
    /// ```
    /// # use dioid::{Matrix, Monomial as M};
    /// let a = Matrix::from_rows([[M::new(1, 4)]])?;
    /// assert_eq!(a.plus()?.get(0, 0)?.to_string(), "(g1.d4).[g1.d4]*");
    /// # Ok::<(), dioid::Error>(())
    /// ```
    pub fn plus(&self) -> Result<Self> {
        self.require(self.rows() == self.columns, self, "plus")?;
        self.least_solution(self, None, None).map_err(|error| error.during("plus"))
    }

    /// The least solution A* ⊗ B of X = A ⊗ X ⊕ B, found without forming A*.
    ///
    /// # Errors
    ///
    /// [`NonCausalStar`](crate::Error::NonCausalStar) if B reaches a circuit with a negative γ
    /// exponent.
    ///
    /// ```
    /// # use dioid::{Matrix, Monomial as M};
    /// let a = Matrix::from_rows([[M::EPSILON, M::new(2, 1)], [M::new(0, 3), M::EPSILON]])?;
    /// let b = Matrix::from_rows([[M::E], [M::EPSILON]])?;
    /// assert_eq!(a.solve(&b)?.get(1, 0)?.to_string(), "(g0.d3).[g2.d4]*");
    /// # Ok::<(), dioid::Error>(())
    /// ```
    pub fn solve(&self, b: &Self) -> Result<Self> {
        self.require(self.rows() == self.columns && self.columns == b.rows(), b, "solve")?;
        self.least_solution(b, None, None).map_err(|error| error.during("solve"))
    }

    /// C ⊗ A* ⊗ B for this A, without the rows of A* ⊗ B that C does not read.
    pub(crate) fn response(&self, b: &Self, c: &Self, patience: Option<usize>) -> Result<Self> {
        self.require(self.rows() == self.columns && self.columns == b.rows(), b, "solve")?;
        let c_if_fit = Some(c).filter(|c| c.columns == self.rows());
        c.otimes(
            &self.least_solution(b, c_if_fit, patience).map_err(|error| error.during("solve"))?,
        )
    }

    /// With a `reader`, only the rows for its columns are sure to be there. With `patience`, it gives up after about so
    /// many nanoseconds for each component.
    pub(crate) fn least_solution(
        &self,
        b: &Self,
        reader: Option<&Self>,
        patience: Option<usize>,
    ) -> Result<Self> {
        let mut wanted = filled(reader.is_none(), self.rows()).map_err(refusal)?;
        reader.into_iter().flat_map(Self::entries).for_each(|(_, row, _)| wanted[row] = true);
        let mut tally = Tally::new().with_patience(patience);
        let (a, inputs) = (self.rows.lists()?, b.rows.lists()?);
        let rows = components::least_solution(&a, &inputs, wanted, &mut tally, T::solve_connected)?;
        Ok(Self::of(rows, b.columns))
    }
}
