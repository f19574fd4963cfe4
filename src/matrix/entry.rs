//! The types that a matrix can hold.

use std::fmt::{Debug, Display};

use super::dioid::Dioid;
use super::row::{Row, Tally};
use super::solve::elimination::Equations;
use super::solve::event_graph;
use crate::{Result, Series};

/// A type that a [`MatrixOf`](crate::MatrixOf) can hold. Its product need not be commutative.
///
/// It is sealed: another crate can neither add a type of entry nor call what matrices ask of one.
///
/// ```compile_fail,E0624
/// fn stored<T: dioid::Entry>(entry: &T) -> usize {
///     entry.size()
/// }
/// ```
///
/// ```compile_fail,E0277
/// # use std::fmt;
/// #[derive(Clone, Debug, PartialEq, Eq)]
/// struct Mine;
/// # impl fmt::Display for Mine { fn fmt(&self, _: &mut fmt::Formatter) -> fmt::Result { Ok(()) } }
/// impl dioid::Entry for Mine {}
/// ```
#[allow(private_bounds, reason = "that is the seal")]
pub trait Entry: Solver + Clone + Debug + Display + Eq {}

/// Like [`Dioid`] it is private, so that other crates can neither implement nor call it.
pub(crate) trait Solver: Dioid {
    /// Solves x = Ax ⊕ b for a strongly connected A, if this type has a way that beats elimination.
    fn solve_connected(_: Equations<'_, Self>, _: &mut Tally) -> Result<Option<Vec<Row<Self>>>> {
        Ok(None)
    }
}

impl Entry for Series {}

impl Solver for Series {
    fn solve_connected(
        equations: Equations<'_, Self>,
        tally: &mut Tally,
    ) -> Result<Option<Vec<Row<Self>>>> {
        event_graph::solve(equations, tally)
    }
}
