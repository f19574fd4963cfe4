//! Names the operations, and runs each on 64 bits or, when that overflows, on 256.

use super::convolution::{product, repeat, residual, star};
use super::curve::{Curve, Staircase};
use super::pointwise::{bounds, hadamard, order};
use crate::Result;
use crate::base::corner::Corner;
use crate::base::fault::{Fault, Outcome};
use crate::base::limit::{Budget, corner_limit};
use crate::base::word::{Wide, Word, narrow, widen};

/// An operation on counters. Those with one operand ignore the second.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operation {
    Sum,
    Meet,
    Product,
    Residual,
    /// The second operand is a monomial.
    DualResidual,
    HadamardProduct,
    HadamardResidual,
    HadamardDualResidual,
    Star,
    CausalPart,
    /// p ⊕ q·r*, with this r.
    FromParts(Corner),
}

impl Operation {
    /// The name of the public method, for error messages.
    pub fn name(self) -> &'static str {
        match self {
            Self::Sum => "oplus",
            Self::Meet => "inf",
            Self::Product => "otimes",
            Self::Residual => "residual",
            Self::DualResidual => "dual_residual",
            Self::HadamardProduct => "hadamard_prod",
            Self::HadamardResidual => "hadamard_res",
            Self::HadamardDualResidual => "hadamard_dualres",
            Self::Star => "star",
            Self::CausalPart => "causal_part",
            Self::FromParts(_) => "series",
        }
    }

    #[inline]
    pub fn apply(self, a: Curve, b: Curve) -> Result<Staircase> {
        self.attempt(a, b).map_err(|fault| fault.during(self.name()))
    }

    #[inline]
    pub fn apply_to(self, a: Curve) -> Result<Staircase> {
        self.apply(a, Curve::polynomial(&[]))
    }

    /// [`Self::apply`] for callers that name the operation themselves.
    #[inline]
    pub fn attempt(self, a: Curve, b: Curve) -> Outcome<Staircase> {
        let limit = corner_limit();
        let mut result = match self.run(a, b, |exponent| exponent, limit) {
            Err(Fault::Overflow) => self.run_wide(a, b, limit)?,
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
    fn run_wide(self, a: Curve, b: Curve, limit: usize) -> Outcome<Staircase> {
        let result = self.run(widened(a)?.curve(), widened(b)?.curve(), widen, limit)?;
        converted(result.curve(), narrow)
    }

    fn run<W: Word>(
        self,
        a: Curve<W>,
        b: Curve<W>,
        word: fn(i64) -> W,
        limit: usize,
    ) -> Outcome<Staircase<W>> {
        a.check_range()?;
        b.check_range()?;
        let budget = &mut Budget::new::<W>(limit);
        match self {
            Self::Sum => bounds::sum(a, b, budget),
            Self::Meet => bounds::meet(a, b, budget),
            Self::Product => product::product(a, b, budget),
            Self::Residual => residual::residual(a, b, budget),
            Self::DualResidual => residual::dual_residual(a, b, budget),
            Self::HadamardProduct => hadamard::product(a, b, budget),
            Self::HadamardResidual => hadamard::residual(a, b, budget),
            Self::HadamardDualResidual => hadamard::dual_residual(a, b, budget),
            Self::Star => star::star(a, budget),
            Self::CausalPart => star::causal_part(a, budget),
            Self::FromParts(r) => {
                let r = Corner::new(word(r.g), word(r.d));
                Curve::monomial(&r).check_range()?;
                repeat::from_parts(a, b, r, budget)
            }
        }
    }
}

/// Whether a ⪯ b. No limit applies, and 256 bits always suffice, so only memory can run out.
pub fn precedes(a: Curve, b: Curve) -> Outcome<bool> {
    fn run<W: Word>(a: Curve<W>, b: Curve<W>) -> Outcome<bool> {
        a.check_range()?;
        b.check_range()?;
        order::precedes(a, b, &mut Budget::new::<W>(usize::MAX))
    }
    run(a, b).or_else(|_| run(widened(a)?.curve(), widened(b)?.curve()))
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
    let mut corners = Vec::new();
    corners.try_reserve_exact(curve.len())?;
    for &corner in curve.corners {
        corners.push(convert(corner)?);
    }
    Ok(Staircase { corners, start: curve.start, period: convert(curve.period)? })
}
