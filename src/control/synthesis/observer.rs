//! Estimates the dates inside a plant from those of its inputs and outputs.

use crate::error::attempt;
use crate::graph::StateSpace;
use crate::{Entry, MatrixOf, Result};

/// The greatest causal gain L of the observer x̂ = Ax̂ ⊕ Bu ⊕ Ly of Hardouin, Maia, Cottenceau and
/// Lhommeau, for the plant x = Ax ⊕ Bu ⊕ Rw, y = Cx. The estimate x̂ is never later than x, whatever
/// the disturbances w that enter through `r`. As in all series, the tokens of the start count as there since long ago.
///
/// It is the causal part of (A*B / CA*B) ∧ (A*R / CA*R), with a row for each transition and a column
/// for each output.
pub fn observer<T: Entry>(plant: &StateSpace<T>, r: &MatrixOf<T>) -> Result<MatrixOf<T>> {
    observer_of([&plant.a, &plant.b, &plant.c], r)
}

pub(crate) fn observer_of<T: Entry>(
    [a, b, c]: [&MatrixOf<T>; 3],
    r: &MatrixOf<T>,
) -> Result<MatrixOf<T>> {
    attempt("observer", || {
        let bound = |entrance: &MatrixOf<T>| {
            let states = a.solve(entrance)?;
            states.right_residual(&c.otimes(&states)?)
        };
        bound(b)?.inf(&bound(r)?)?.causal_part()
    })
}
