//! The operations of the algebra on numeric matrices.

use std::cmp::Ordering;

use super::number::{Number, Ticks};
use super::paths::Paths;
use super::product::product;
use super::{NumericMatrix, attempt};
use crate::base::memory::{collected, filled, gathered, with_capacity};
use crate::base::stop;
use crate::graph::fraction::lcm;
use crate::matrix::row::Tally;
use crate::{Error, MatrixOf, Result};

type Counted = MatrixOf<Ticks>;

impl NumericMatrix {
    /// The sum A ⊕ B: the greater of each two entries.
    pub fn oplus(&self, other: &Self) -> Result<Self> {
        self.combined(other, "oplus", Counted::oplus)
    }

    /// A ∧ B: the lesser of each two entries.
    pub fn inf(&self, other: &Self) -> Result<Self> {
        self.combined(other, "inf", Counted::inf)
    }

    /// The product A ⊗ B, whose entry (i, j) is the greatest A(i, k) + B(k, j).
    pub fn otimes(&self, other: &Self) -> Result<Self> {
        self.combined(other, "otimes", product)
    }

    /// The product with a number, which is added to each entry.
    pub fn shifted(&self, number: impl Into<Number>) -> Result<Self> {
        self.combined(&Self::from_rows([[number]])?, "otimes", |all, number| {
            all.map("otimes", |entry| Ok(entry.added(*number.at(0, 0))?))
        })
    }

    /// A \ B, where B is this matrix: the greatest X with A ⊗ X ⪯ B.
    ///
    /// ```
    /// # use dioid::graph::NumericMatrix;
    /// let (a, b) = (NumericMatrix::from_rows([[1, 5], [2, 0]])?, NumericMatrix::from_rows([[9], [6]])?);
    /// assert_eq!(b.left_residual(&a)?.to_string(), "[4; 4]");
    /// # Ok::<(), dioid::Error>(())
    /// ```
    pub fn left_residual(&self, a: &Self) -> Result<Self> {
        self.combined(a, "left_residual", Counted::left_residual)
    }

    /// B / A, where B is this matrix: the greatest X with X ⊗ A ⪯ B.
    pub fn right_residual(&self, a: &Self) -> Result<Self> {
        self.combined(a, "right_residual", Counted::right_residual)
    }

    /// The transpose.
    pub fn transpose(&self) -> Result<Self> {
        self.ticks.transpose().map(|ticks| self.with(ticks))
    }

    /// The order, entry by entry. It is `None` if neither matrix is below the other.
    pub fn compare(&self, other: &Self) -> Result<Option<Ordering>> {
        attempt("compare", || {
            let scale = lcm(self.scale, other.scale)?;
            self.in_ticks(scale)?.compare(&*other.in_ticks(scale)?)
        })
    }

    /// Aᵏ, by repeated squaring.
    pub fn power(&self, power: u64) -> Result<Self> {
        self.require_square("power")?;
        let Some(highest) = power.checked_ilog2() else { return Self::identity(self.rows()) };
        attempt("power", || {
            let mut result = None;
            for bit in (0..highest).rev() {
                let root = result.as_ref().unwrap_or(&self.ticks);
                let square = product(root, root)?;
                result = Some(if power >> bit & 1 == 1 {
                    product(&self.ticks, &square)?
                } else {
                    square
                });
            }
            result.map_or_else(|| self.copy(), |ticks| Ok(self.with(ticks)))
        })
    }

    /// A* = I ⊕ A ⊕ A² ⊕ …: the longest paths. An entry is ⊤ if its paths can go round a positive circuit.
    ///
    /// ```
    /// let a = dioid::graph::NumericMatrix::from_rows([[Some(-1), Some(2)], [Some(-3), None]])?;
    /// assert_eq!(a.star()?.to_string(), "[0, 2; -3, 0]");
    /// # Ok::<(), dioid::Error>(())
    /// ```
    pub fn star(&self) -> Result<Self> {
        self.require_square("star")?;
        attempt("star", || {
            let starts = (0..self.rows()).map(|node| [(node, Ticks(0))]);
            let rows = Paths::new(self.ticks.lists()?)?.starting_with(starts)?;
            Ok(self.with(Counted::of(rows, self.columns())))
        })
    }

    /// A⁺ = A ⊕ A² ⊕ …: the longest paths of at least one step.
    pub fn plus(&self) -> Result<Self> {
        self.require_square("plus")?;
        attempt("plus", || times_star(&self.ticks, &self.ticks).map(|ticks| self.with(ticks)))
    }

    /// The least solution A* ⊗ B of X = A ⊗ X ⊕ B, found without forming A*.
    pub fn solve(&self, b: &Self) -> Result<Self> {
        self.require_square("solve")?;
        self.combined(b, "solve", |a, b| {
            a.require(a.columns() == b.rows(), b, "solve")?;
            times_star(&b.transpose()?, &a.transpose()?)?.transpose()
        })
    }

    /// So many vectors of x(k+1) = A ⊗ x(k), from x(0) on. Unlike the dates of a graph, they may go back.
    ///
    /// ```
    /// use dioid::graph::{Number, NumericMatrix};
    ///
    /// let a = NumericMatrix::from_rows([[None, Some(5)], [Some(-3), None]])?;
    /// let orbit = a.orbit(&[0.into(), 0.into()], 5)?;
    /// assert_eq!(Vec::from_iter(orbit.iter().map(|x| x[0])), [0, 5, 2, 7, 4].map(Number::from));
    /// # Ok::<(), dioid::Error>(())
    /// ```
    pub fn orbit(&self, start: &[Number], count: usize) -> Result<Vec<Vec<Number>>> {
        self.require_square("orbit")?;
        if start.len() != self.rows() {
            let (given, size) = (start.len(), self.rows());
            let cause =
                format!("orbit: x(0) has {given} entries, and the matrix has {size} columns");
            return Err(Error::model(cause));
        }
        attempt("orbit", || {
            Tally::new().allow::<Ticks>(count.saturating_mul(start.len().max(1)))?;
            let start = Self::from_rows([start.iter().copied()])?;
            let scale = lcm(self.scale, start.scale)?;
            let (a, start) = (self.in_ticks(scale)?, start.in_ticks(scale)?);
            let (rows, mut state) = (a.lists()?, filled(Ticks::EPSILON, a.rows())?);
            start.entries().for_each(|(_, index, &ticks)| state[index] = ticks);
            let mut orbit = with_capacity(count)?;
            for step in 0..count {
                stop::check()?;
                if step > 0 {
                    state = gathered(rows.iter().map(|row| {
                        let terms = row.iter().map(|&(column, ticks)| (ticks, state[column]));
                        let reached = terms.filter(|term| term.1 != Ticks::EPSILON);
                        let latest = reached.max_by_key(|(entry, date)| entry.0 + date.0);
                        latest.map_or(Ok(Ticks::EPSILON), |(entry, date)| entry.added(date))
                    }))?;
                }
                orbit.push(collected(state.iter().map(|ticks| ticks.number(scale)))?);
            }
            Ok(orbit)
        })
    }

    /// An operation on both, counted in one tick.
    fn combined(
        &self,
        other: &Self,
        operation: &'static str,
        combine: impl FnOnce(&Counted, &Counted) -> Result<Counted>,
    ) -> Result<Self> {
        attempt(operation, || {
            let scale = lcm(self.scale, other.scale)?;
            Ok(Self { ticks: combine(&*self.in_ticks(scale)?, &*other.in_ticks(scale)?)?, scale })
        })
    }
}

/// B ⊗ A*.
fn times_star(b: &Counted, a: &Counted) -> Result<Counted> {
    let rows = Paths::new(a.lists()?)?.starting_with(b.lists()?.iter())?;
    Ok(Counted::of(rows, a.columns()))
}
