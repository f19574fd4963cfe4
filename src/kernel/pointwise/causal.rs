//! The causal projection.

use crate::base::corner::Corner;
use crate::base::fault::Outcome;
use crate::base::limit::Budget;
use crate::base::word::Word;
use crate::kernel::canonical::Builder;
use crate::kernel::cursor::Cursor;
use crate::kernel::curve::{Curve, Staircase};

/// The greatest causal series below `a`: max(0, a(max(t, 0))).
pub fn causal_part<W: Word>(a: Curve<W>, budget: &mut Budget) -> Outcome<Staircase<W>> {
    let mut out = Builder::new(a.len() + 1, budget)?;
    let mut cursor = Cursor::past(a, -W::ONE)?;
    if cursor.here.g <= W::ZERO {
        cursor.pass_value(W::ZERO)?;
        out.push(Corner::new(W::ZERO, cursor.after))?;
    }
    out.followed_by(cursor, budget)
}
