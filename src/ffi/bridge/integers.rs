//! The toolboxes' `gcd` and `lcm`.

use crate::base::word::Integer;
use crate::ffi::status::{Failure, Status, set};

/// As in the toolboxes, it is `a` unless `b` is positive.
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
