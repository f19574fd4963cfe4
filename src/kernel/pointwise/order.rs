//! The partial order.

use super::gap::Forward;
use crate::base::fault::Outcome;
use crate::base::limit::Budget;
use crate::base::word::Word;
use crate::kernel::curve::{Curve, Regime};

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
