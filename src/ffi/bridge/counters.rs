//! The bridge's operations on monomials, polynomials and series.

use std::pin::Pin;

use super::ffi::{Operation as Asked, Sink, View};
use super::terms::{Buffer, Term, unrepresentable, write};
use crate::Series;
use crate::corner::Corner;
use crate::error::{Fault, Outcome};
use crate::ffi::status::{Failure, Status, guard};
use crate::series::curve::{Curve, Staircase};
use crate::series::operation::{Operation, precedes};
use crate::word::Integer;

pub fn unsupported() -> Failure {
    Failure::Other(Status::Internal, "internal error: no such operation on this type".into())
}

fn translated(operation: Asked) -> Option<Operation> {
    Some(match operation {
        Asked::canonical => Operation::Canonical,
        Asked::oplus => Operation::Sum,
        Asked::inf => Operation::Meet,
        Asked::otimes | Asked::dual_product => Operation::Product,
        Asked::left_residual | Asked::right_residual => Operation::Residual,
        Asked::dual_residual => Operation::DualResidual,
        Asked::hadamard_prod => Operation::HadamardProduct,
        Asked::hadamard_res => Operation::HadamardResidual,
        Asked::hadamard_dualres => Operation::HadamardDualResidual,
        Asked::star => Operation::Star,
        Asked::causal_part => Operation::CausalPart,
        _ => return None,
    })
}

pub fn monomial(operation: Asked, a: &Term, b: &Term, result: &mut Term) -> u8 {
    guard(|| {
        let operation = translated(operation).ok_or_else(unsupported)?;
        let rule: fn(Corner, Corner) -> Outcome<Corner> = match operation {
            Operation::Meet => |a, b| Ok(a.inf(b)),
            Operation::Product => Corner::otimes,
            Operation::HadamardProduct => Corner::hadamard_prod,
            Operation::Residual => |a, b| a.normalized().residual(b.normalized()),
            Operation::DualResidual => |a, b| a.normalized().dual_residual(b.normalized()),
            Operation::HadamardResidual => |a, b| a.normalized().hadamard_res(b.normalized()),
            Operation::HadamardDualResidual => {
                |a, b| a.normalized().hadamard_dualres(b.normalized())
            }
            _ => return Err(unsupported()),
        };
        let corner = a.decode().and_then(|a| rule(a, b.decode()?));
        let corner = corner.map_err(|fault| fault.during(operation.name()))?;
        *result = Term::encode(corner).ok_or_else(|| unrepresentable(operation.name()))?;
        Ok(())
    }) as u8
}

/// # Safety
///
/// The views are as [`View::read`] needs them.
pub unsafe fn counter(asked: Asked, a: &View, b: &View, sink: Pin<&mut Sink>) -> u8 {
    guard(|| {
        let operation = translated(asked).ok_or_else(unsupported)?;
        let named = |fault: Fault| fault.during(operation.name());
        let (mut first, mut second) = (Buffer::new(), Buffer::new());
        // SAFETY: the caller vouches for the views.
        let a = unsafe { a.read(&mut first) }.map_err(named)?;
        // SAFETY: likewise.
        let b = unsafe { b.read(&mut second) }.map_err(named)?;
        let result = match asked {
            Asked::dual_product => dual_product(a, b)?,
            _ => operation.attempt(a, b).map_err(named)?,
        };
        write(result.curve(), sink, 0, operation.name())
    }) as u8
}

#[cold]
fn dual_product(a: Curve, b: Curve) -> crate::Result<Staircase> {
    let series = |curve: Curve| Operation::Canonical.apply_to(curve).map(Series);
    Ok(series(a)?.dual_product(&series(b)?)?.0)
}

/// Whether a = b, or whether a ⪯ b.
///
/// # Safety
///
/// The views are as [`View::read`] needs them.
pub unsafe fn compare(a: &View, b: &View, or_below: bool, result: &mut bool) -> u8 {
    let decide = || {
        let (mut first, mut second) = (Buffer::new(), Buffer::new());
        // SAFETY: the caller vouches for the views.
        let (a, b) = unsafe { (a.read(&mut first)?, b.read(&mut second)?) };
        // A polynomial has one form only, while a period may be longer than it need be.
        let may_be_equal = a.is_periodic() && b.is_periodic();
        Ok(a == b || (or_below || may_be_equal && precedes(b, a)?) && precedes(a, b)?)
    };
    guard(|| {
        *result = decide().map_err(|fault: Fault| fault.during("compare"))?;
        Ok(())
    }) as u8
}

/// The toolboxes' gcd: `a`, unless `b` is positive.
pub fn greatest_divisor(a: i64, b: i64) -> i64 {
    if b > 0 { Integer::gcd((a % b).abs(), b) } else { a }
}

/// The least common multiple, if its magnitude is at most `most`.
pub fn common_multiple(a: i64, b: i64, most: i64, result: &mut i64) -> u8 {
    guard(|| {
        let multiple = (i128::from(a) * i128::from(b)).checked_div(greatest_divisor(a, b).into());
        let multiple = i64::try_from(multiple.unwrap_or(0)).ok();
        *result =
            multiple.filter(|multiple| (-most..=most).contains(multiple)).ok_or_else(|| {
                Failure::Other(Status::Overflow, "lcm: overflow: the result is too large".into())
            })?;
        Ok(())
    }) as u8
}
