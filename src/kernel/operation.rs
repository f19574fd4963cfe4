//! The one list of operations. Matrices, the calculator and the C++ bridge follow from it.

use super::canonical::canonical;
use super::convolution::{product, repeat, residual, star};
use super::curve::{Curve, Staircase};
use super::pointwise::{bounds, causal, hadamard};
use super::widths::{Kernel, on_either_width};
use crate::Result;
use crate::base::corner::Corner;
use crate::base::fault::Outcome;
use crate::base::limit::Budget;
use crate::base::word::Word;

/// Each line gives the variant with its operands, its name in Rust and C++, its name in the
/// calculator if it has one, and its kernel on counters.
macro_rules! operations {
    ($($(#[$doc:meta])* $variant:ident($($operand:ident),+) $name:literal $($typed:literal)? => $kernel:path,)*) => {
        /// An operation of the algebra. Those with one operand ignore the second.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Operation {
            $($(#[$doc])* $variant,)*
        }

        impl Operation {
            pub const ALL: &[Self] = &[$(Self::$variant),*];

            pub const fn name(self) -> &'static str {
                match self { $(Self::$variant => $name,)* }
            }

            pub fn name_in_calculator(self) -> Option<&'static str> {
                match self { $(Self::$variant => None$(.or(Some($typed)))?,)* }
            }

            pub const fn operands(self) -> usize {
                match self { $(Self::$variant => [$(stringify!($operand)),+].len(),)* }
            }
        }

        impl Kernel for Operation {
            #[inline]
            fn run<W: Word>(self, curves: [Curve<W>; 2], budget: &mut Budget) -> Outcome<Staircase<W>> {
                match self {
                    $(Self::$variant => {
                        let [$($operand,)+ ..] = curves;
                        $kernel($($operand,)+ budget)
                    })*
                }
            }
        }
    };
}

operations! {
    Sum(a, b) "oplus" "oplus" => bounds::sum,
    Meet(a, b) "inf" "inf" => bounds::meet,
    Product(a, b) "otimes" "otimes" => product::product,
    LeftResidual(y, a) "left_residual" "lfrac" => residual::residual,
    RightResidual(y, a) "right_residual" "rfrac" => residual::residual,
    /// The divisor is a monomial.
    DualResidual(y, a) "dual_residual" => residual::dual_residual,
    HadamardProduct(a, b) "hadamard_prod" "hadamard_prod" => hadamard::product,
    HadamardResidual(y, a) "hadamard_res" "hadamard_res" => hadamard::residual,
    HadamardDualResidual(y, a) "hadamard_dualres" "hadamard_dualres" => hadamard::dual_residual,
    Star(a) "star" "star" => star::star,
    CausalPart(a) "causal_part" "pr+" => causal::causal_part,
    Solve(a, b) "solve" "solve" => solve,
    Transpose(a) "transpose" "transpose" => canonical,
}

impl Operation {
    /// Counters commute, so they have one residual.
    pub const RESIDUAL: Self = Self::RightResidual;

    /// The name of the method of [`Counter`](crate::Counter), for error messages.
    pub fn name_on_counters(self) -> &'static str {
        if matches!(self, Self::LeftResidual | Self::RESIDUAL) { "residual" } else { self.name() }
    }

    #[inline]
    pub fn apply(self, a: Curve, b: Curve) -> Result<Staircase> {
        on_either_width(self, [a, b]).map_err(|fault| fault.during(self.name_on_counters()))
    }

    #[inline]
    pub fn apply_to(self, a: Curve) -> Result<Staircase> {
        self.apply(a, Curve::polynomial(&[]))
    }
}

fn solve<W: Word>(a: Curve<W>, b: Curve<W>, budget: &mut Budget) -> Outcome<Staircase<W>> {
    product::product(star::star(a, budget)?.curve(), b, budget)
}

/// p ⊕ q·r* in canonical form, for any polynomials p and q.
#[inline]
pub fn from_parts(p: Curve, q: Curve, r: Corner) -> Result<Staircase> {
    on_either_width(FromParts(r), [p, q]).map_err(|fault| fault.during("series"))
}

/// The kernel of p ⊕ q·r*, which holds r.
#[derive(Clone, Copy)]
struct FromParts(Corner);

impl Kernel for FromParts {
    fn run<W: Word>(self, [p, q]: [Curve<W>; 2], budget: &mut Budget) -> Outcome<Staircase<W>> {
        let r = Corner::new(W::of_exponent(self.0.g), W::of_exponent(self.0.d));
        Curve::monomial(&r).check_range()?;
        repeat::from_parts(p, q, r, budget)
    }
}
