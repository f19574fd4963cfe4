//! With the axes swapped, the rises of a residual are the corners of a product.

use crate::base::corner::Corner;
use crate::base::fault::Outcome;
use crate::base::limit::Budget;
use crate::base::word::Word;
use crate::kernel::canonical::Builder;
use crate::kernel::curve::{Curve, Staircase};

pub fn swapped<W: Word>(corner: Corner<W>) -> Corner<W> {
    Corner::new(corner.d, corner.g)
}

/// The counter whose rises are the corners of `front`, with the axes swapped.
pub fn with_rises<W: Word>(front: Curve<W>, budget: &mut Budget) -> Outcome<Staircase<W>> {
    let mut out = Builder::new(front.len() + 1, budget)?;
    if !front.has_plateau() {
        out.push(Corner::new(W::NEG_INFINITY, front.corners[0].g))?;
    }
    let start = out.corners.len() + front.start;
    front.rises(0).try_for_each(|rise| out.push(swapped(rise)))?;
    if front.is_periodic() {
        return out.into_periodic(start, swapped(front.period), budget);
    }
    if front.ends() {
        out.push(Corner::new(front.end(), W::INFINITY))?;
    }
    out.into_polynomial(budget)
}
