//! The bridge's operations on monomials, polynomials and series.

use super::asked::{Asked, unsupported};
use super::packed::Packed;
use super::terms::{Term, unrepresentable};
use crate::base::corner::Corner;
use crate::base::fault::Outcome;
use crate::base::word::Integer;
use crate::ffi::status::{Failure, Status, set};
use crate::kernel::lookup::date_of;
use crate::kernel::operation::Operation;
use crate::kernel::widths::precedes;

pub fn monomial(asked: Asked, a: &Term, b: &Term, result: &mut Term) -> u8 {
    set(result, || {
        let operation =
            if asked == Asked::DUAL_PRODUCT { Operation::Product } else { asked.operation()? };
        let rule: fn(Corner, Corner) -> Outcome<Corner> = match operation {
            Operation::Meet => |a, b| Ok(a.inf(b)),
            Operation::Product => Corner::otimes,
            Operation::HadamardProduct => Corner::hadamard_prod,
            Operation::LeftResidual | Operation::RightResidual => {
                |a, b| a.normalized().residual(b.normalized())
            }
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

pub fn counter(asked: Asked, a: &Packed, b: &Packed, result: &mut Packed) -> u8 {
    set(result, || {
        if asked == Asked::DUAL_PRODUCT {
            return Packed::new(a.to_series()?.dual_product(&b.to_series()?)?.0, "otimes");
        }
        let operation = asked.operation()?;
        Packed::new(operation.apply(a.curve(), b.curve())?, operation.name_on_counters())
    })
}

/// Whether the term is known not to be below `b`.
pub fn exceeds(term: &Term, b: &Packed, result: &mut bool) -> u8 {
    let exceeds = |corner: Corner| date_of(b.curve(), corner.g).is_ok_and(|date| date < corner.d);
    set(result, || Ok(term.decode().is_ok_and(|corner| !corner.is_epsilon() && exceeds(corner))))
}

pub fn below(a: &Packed, b: &Packed, result: &mut bool) -> u8 {
    set(result, || Ok(precedes(a.curve(), b.curve()).map_err(|fault| fault.during("compare"))?))
}

/// The toolboxes' gcd: `a`, unless `b` is positive.
fn divisor(a: i64, b: i64) -> i64 {
    if b > 0 { Integer::gcd((a % b).abs(), b) } else { a }
}

pub fn greatest_divisor(a: i64, b: i64, result: &mut i64) -> u8 {
    set(result, || Ok(divisor(a, b)))
}

/// The least common multiple, if its magnitude is at most `most`.
pub fn common_multiple(a: i64, b: i64, most: i64, result: &mut i64) -> u8 {
    set(result, || {
        let multiple = (i128::from(a) * i128::from(b)).checked_div(divisor(a, b).into());
        let multiple = i64::try_from(multiple.unwrap_or(0)).ok();
        multiple.filter(|multiple| (-most..=most).contains(multiple)).ok_or_else(|| {
            Failure::Other(Status::Overflow, "lcm: overflow: the result is too large".into())
        })
    })
}
