//! The bridge's operations on polynomials and series.

use super::operation_code::OperationCode;
use super::packed::Packed;
use super::terms::Term;
use crate::base::corner::Corner;
use crate::ffi::status::set;
use crate::kernel::lookup::date_of;
use crate::kernel::widths::precedes;

pub fn counter(code: OperationCode, a: &Packed, b: &Packed, result: &mut Packed) -> u8 {
    set(result, || {
        if code == OperationCode::DUAL_PRODUCT {
            return Packed::new(a.to_series()?.dual_product(&b.to_series()?)?.0, "otimes");
        }
        let operation = code.operation()?;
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
