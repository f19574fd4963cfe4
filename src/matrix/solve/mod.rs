//! The least solution of x = Ax ⊕ b, and the star, one strongly connected component at a time.

mod elimination;
pub mod event_graph;
mod simulation;

use petgraph::algo::kosaraju_scc;
use petgraph::graph::{DiGraph, NodeIndex};

use self::elimination::eliminate;
use super::{Entry, MatrixOf};
use crate::Result;
use crate::matrix::row::{Row, Tally, empty_rows, find};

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
        let star = Self::identity(self.columns).and_then(|unit| self.least_solution(&unit));
        star.map_err(|error| error.during("star"))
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
        self.least_solution(b).map_err(|error| error.during("solve"))
    }

    fn least_solution(&self, b: &Self) -> Result<Self> {
        let (mut x, mut tally) = (Self::epsilon(b.rows(), b.columns)?, Tally::new());
        for nodes in self.components() {
            let mut inner: Vec<Row<&T>> = empty_rows(nodes.len())?;
            let mut inputs = empty_rows(nodes.len())?;
            for (local, &i) in nodes.iter().enumerate() {
                for (column, entry) in &b.rows[i] {
                    tally.add(&mut inputs[local], *column, entry.clone())?;
                }
                for (j, entry) in &self.rows[i] {
                    match nodes.binary_search(j) {
                        Ok(source) => inner[local].push((source, entry)),
                        Err(_) => tally.add_multiple(&mut inputs[local], entry, &x.rows[*j])?,
                    }
                }
            }
            let has_circuit = nodes.len() > 1 || find(&inner[0], 0).is_ok();
            let solution = if !has_circuit || inputs.iter().all(Vec::is_empty) {
                inputs
            } else if let Some(solution) = T::solve_connected(&inner, &inputs, &mut tally)? {
                tally.release_rows(&inputs);
                solution
            } else {
                eliminate(&inner, inputs, &mut tally)?
            };
            for (i, row) in nodes.into_iter().zip(solution) {
                x.rows[i] = row;
            }
        }
        Ok(x)
    }

    /// The strongly connected components, each sorted, and each after those that it depends on.
    fn components(&self) -> impl Iterator<Item = Vec<usize>> {
        let mut graph = DiGraph::<(), (), usize>::with_capacity(self.rows(), 2 * self.rows());
        for _ in &self.rows {
            graph.add_node(());
        }
        for (i, j, _) in self.entries() {
            graph.add_edge(NodeIndex::new(i), NodeIndex::new(j), ());
        }
        kosaraju_scc(&graph).into_iter().map(|component| {
            let mut nodes: Vec<usize> = component.into_iter().map(NodeIndex::index).collect();
            nodes.sort_unstable();
            nodes
        })
    }
}
