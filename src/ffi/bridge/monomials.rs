//! The toolboxes' rules for two monomials.

use super::operation_code::{OperationCode, unsupported};
use super::terms::{Term, unrepresentable};
use crate::base::corner::Corner;
use crate::base::fault::{Fault, Outcome};
use crate::base::word::{INFINITY, NEG_INFINITY, plus};
use crate::ffi::status::set;
use crate::kernel::operation::Operation;

pub fn monomial(code: OperationCode, a: &Term, b: &Term, result: &mut Term) -> u8 {
    set(result, || {
        let operation = code.operation()?;
        let rule: fn(Corner, Corner) -> Outcome<Corner> = match operation {
            Operation::Meet => |a, b| Ok(a.inf(b)),
            Operation::Product => Corner::otimes,
            Operation::HadamardProduct => Corner::hadamard_prod,
            Operation::LeftResidual => |a, b| a.normalized().residual(b.normalized()),
            Operation::DualResidual => |a, b| a.normalized().dual_residual(b.normalized()),
            Operation::HadamardResidual => |a, b| a.normalized().hadamard_res(b.normalized()),
            Operation::HadamardDualResidual => {
                |a, b| a.normalized().hadamard_dualres(b.normalized())
            }
            _ => return Err(unsupported()),
        };
        let corner = a.decode().and_then(|a| rule(a, b.decode()?));
        let corner = corner.map_err(|fault| fault.during(operation.name_on_counters()))?;
        Term::encode(corner).ok_or_else(|| unrepresentable(operation.name_on_counters()))
    })
}

/// These rules take ε as (+∞, −∞), and may return it with only one infinite exponent, which is how
/// the toolboxes print it.
impl Corner {
    fn inf(self, other: Self) -> Self {
        Self::new(self.g.max(other.g), self.d.min(other.d))
    }

    fn otimes(self, other: Self) -> Outcome<Self> {
        Self::of(plus(self.g, other.g, INFINITY), plus(self.d, other.d, NEG_INFINITY))
    }

    fn residual(self, other: Self) -> Outcome<Self> {
        Self::of(minus(self.g, other.g, NEG_INFINITY), minus(self.d, other.d, INFINITY))
    }

    fn dual_residual(self, other: Self) -> Outcome<Self> {
        Self::of(minus(self.g, other.g, INFINITY), minus(self.d, other.d, NEG_INFINITY))
    }

    fn hadamard_prod(self, other: Self) -> Outcome<Self> {
        Self::of(plus(self.g, other.g, INFINITY), Ok(self.d.min(other.d)))
    }

    fn hadamard_res(self, other: Self) -> Outcome<Self> {
        let d = if self.d < other.d { self.d } else { INFINITY };
        Self::of(minus(self.g, other.g, NEG_INFINITY), Ok(d))
    }

    fn hadamard_dualres(self, other: Self) -> Outcome<Self> {
        if !self.is_epsilon() && (other.d < self.d || other.g == NEG_INFINITY) {
            return Err(Fault::DualResidualUndefined);
        }
        Self::of(minus(self.g, other.g, INFINITY), Ok(self.d))
    }

    /// One exponent that makes the result ε excuses an overflow of the other.
    fn of(g: Outcome<i64>, d: Outcome<i64>) -> Outcome<Self> {
        match (g, d) {
            (Ok(INFINITY), Err(_)) | (Err(_), Ok(NEG_INFINITY)) => Ok(Self::EPSILON),
            _ => Ok(Self::new(g?, d?)),
        }
    }
}

/// `a − b`, where ∞ − ∞ is `undecided`.
fn minus(a: i64, b: i64, undecided: i64) -> Outcome<i64> {
    match b {
        INFINITY => plus(a, NEG_INFINITY, undecided),
        NEG_INFINITY => plus(a, INFINITY, undecided),
        _ => plus(a, -b, undecided),
    }
}
