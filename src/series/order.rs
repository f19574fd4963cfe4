//! The partial order.

use super::curve::{Curve, Regime};
use super::gap::Forward;
use crate::error::Outcome;
use crate::limit::Budget;
use crate::word::Word;

/// Whether a ⪯ b, that is a(t) ≥ b(t) at every time.
pub fn precedes<W: Word>(a: Curve<W>, b: Curve<W>, budget: &mut Budget) -> Outcome<bool> {
    if a.plateau() > b.plateau()
        || a.end() > b.end()
        || (!a.ends() && a.period.is_slower_than(b.period))
    {
        return Ok(false);
    }
    if a.end() <= b.plateau() {
        return Ok(true);
    }
    let until = Regime::common(a, b)?.map_or(a.end(), Regime::last);
    Ok(!Forward::new(b, a, b.plateau(), until)?.exceed(W::ZERO, budget)?)
}
