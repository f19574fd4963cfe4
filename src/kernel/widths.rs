//! Runs a kernel on 64 bits or, when that overflows, on 256.

use super::curve::{Curve, Staircase};
use super::pointwise::order;
use crate::base::corner::Corner;
use crate::base::fault::{Fault, Outcome};
use crate::base::limit::{Budget, corner_limit};
use crate::base::word::{Wide, Word, narrow, widen};
use crate::base::{memory, stop};

/// An algorithm on two counters that works in either width.
pub trait Kernel: Copy {
    fn run<W: Word>(self, curves: [Curve<W>; 2], budget: &mut Budget) -> Outcome<Staircase<W>>;
}

#[inline]
pub fn on_either_width(kernel: impl Kernel, curves: [Curve; 2]) -> Outcome<Staircase> {
    on_either_width_within(corner_limit(), kernel, curves)
}

/// The same under another corner limit.
#[inline]
pub fn on_either_width_within(
    limit: usize,
    kernel: impl Kernel,
    curves: [Curve; 2],
) -> Outcome<Staircase> {
    stop::check()?;
    let mut result = match in_range(kernel, curves, limit) {
        Err(Fault::Overflow) => on_256_bits(kernel, curves, limit)?,
        result => result?,
    };
    let length = result.corners.len();
    if length > limit {
        return Err(Fault::LimitReached);
    }
    if result.corners.capacity() > 2 * length + 64 {
        result.corners.shrink_to_fit();
    }
    Ok(result)
}

#[cold]
fn on_256_bits(kernel: impl Kernel, [a, b]: [Curve; 2], limit: usize) -> Outcome<Staircase> {
    let result = in_range(kernel, [widened(a)?.curve(), widened(b)?.curve()], limit)?;
    converted(result.curve(), narrow)
}

fn in_range<W: Word>(
    kernel: impl Kernel,
    [a, b]: [Curve<W>; 2],
    limit: usize,
) -> Outcome<Staircase<W>> {
    a.check_range()?;
    b.check_range()?;
    kernel.run([a, b], &mut Budget::new(limit))
}

/// Whether a ⪯ b. No limit applies and 256 bits suffice, so it fails only for memory or a stop.
pub fn precedes(a: Curve, b: Curve) -> Outcome<bool> {
    fn run<W: Word>(a: Curve<W>, b: Curve<W>) -> Outcome<bool> {
        a.check_range()?;
        b.check_range()?;
        order::precedes(a, b, &mut Budget::new(usize::MAX))
    }
    match run(a, b) {
        Err(Fault::Overflow) => run(widened(a)?.curve(), widened(b)?.curve()),
        result => result,
    }
}

fn widened(curve: Curve) -> Outcome<Staircase<Wide>> {
    converted(curve, |exponent| Ok(widen(exponent)))
}

fn converted<A: Word, B: Word>(
    curve: Curve<A>,
    convert: fn(A) -> Outcome<B>,
) -> Outcome<Staircase<B>> {
    let convert =
        |corner: Corner<A>| Outcome::Ok(Corner::new(convert(corner.g)?, convert(corner.d)?));
    let mut corners = memory::with_capacity(curve.len())?;
    for (index, &corner) in curve.corners.iter().enumerate() {
        stop::check_at(index)?;
        corners.push(convert(corner)?);
    }
    Ok(Staircase { corners, start: curve.start, period: convert(curve.period)? })
}
