//! Large exponents, through the symmetries: scaling and shifting the operands scales and shifts the
//! result. At the edge of 64 bits, an overflow is reported exactly when that result does not fit.

use dioid::{Error, Series};
use proptest::prelude::*;
use proptest::sample::select;

use crate::generate::{causal, hard_pair, pair};
use crate::naive::{Op, Raw, Term, is_finite};

const EDGE: i128 = i64::MAX as i128 - 1;

/// How to place one axis of the operands.
#[derive(Clone, Copy, Debug)]
struct Placement {
    scale: i128,
    /// For each operand: against the lower edge (−1), unmoved (0), or against the upper edge (1).
    sides: [i128; 2],
    margin: i128,
}

fn placement() -> impl Strategy<Value = Placement> {
    let scale = select(vec![1, 1000, 1_000_000_007, 1 << 53, EDGE]);
    (scale, [-1..=1i128, -1..=1i128], select(vec![0, 1, 40, 5000, 7 << 60]))
        .prop_map(|(scale, sides, margin)| Placement { scale, sides, margin })
}

impl Placement {
    /// The scale, and the shift of each operand. They are `tied` if the operation needs them equal.
    fn fit(self, operands: [&Raw; 2], axis: fn(Term) -> i128, tied: bool) -> (i128, [i128; 2]) {
        let exponents = |raw: &Raw| -> Vec<i128> {
            raw.p.iter().chain(&raw.q).map(|&term| axis(term)).filter(|&x| is_finite(x)).collect()
        };
        let both = [exponents(operands[0]), exponents(operands[1])].concat();
        let largest = both
            .iter()
            .map(|x| x.abs())
            .chain(operands.map(|raw| axis(raw.r)))
            .max()
            .unwrap()
            .max(1);
        let scale = self.scale.min(EDGE / largest);
        let shift = |values: &[i128], side: i128| {
            let outermost = values.iter().map(|x| x * side * scale).max().unwrap_or(0);
            side * (EDGE - self.margin - outermost).max(0)
        };
        let own = |i: usize| shift(&exponents(operands[i]), self.sides[i]);
        (scale, if tied { [shift(&both, self.sides[0]); 2] } else { [own(0), own(1)] })
    }
}

/// The moved series, or `None` if it does not fit.
fn moved(series: &Series, scale: Term, shift: Term) -> Option<Series> {
    let raw = Raw::of(series);
    let place =
        |x: i128, scale: i128, shift: i128| if is_finite(x) { x * scale + shift } else { x };
    let terms = |terms: &[Term]| {
        terms
            .iter()
            .map(|&(g, d)| (place(g, scale.0, shift.0), place(d, scale.1, shift.1)))
            .collect()
    };
    let moved =
        Raw { p: terms(&raw.p), q: terms(&raw.q), r: (raw.r.0 * scale.0, raw.r.1 * scale.1) };
    let series = moved.try_build()?.unwrap();
    assert_eq!(
        Raw::of(&series).terms().take(99).collect::<Vec<_>>(),
        moved.terms().take(99).collect::<Vec<_>>()
    );
    Some(series)
}

fn check(op: Op, a: &Series, b: &Series, mut gamma: Placement, mut delta: Placement) {
    // For γ and for δ: how the second operand's shift enters the result, 0 if both must be equal.
    let signs = match op {
        Op::Oplus | Op::Inf => (0, 0),
        Op::HadamardProd => (1, 0),
        Op::HadamardRes | Op::HadamardDualres => (-1, 0),
        Op::Otimes => (1, 1),
        Op::Residual => (-1, -1),
        Op::Star | Op::CausalPart => {
            (gamma.sides, delta.sides) = ([0; 2], [0; 2]);
            (0, 0)
        }
    };
    let raws = [&Raw::of(a), &Raw::of(b)];
    let (g_scale, g) = gamma.fit(raws, |term| term.0, signs.0 == 0);
    let (d_scale, d) = delta.fit(raws, |term| term.1, signs.1 == 0);
    let scale = (g_scale, d_scale);
    let (x, y) = (moved(a, scale, (g[0], d[0])).unwrap(), moved(b, scale, (g[1], d[1])).unwrap());
    if op == Op::Oplus {
        assert_eq!(x.partial_cmp(&y), a.partial_cmp(b), "the order of {x} and {y}");
    }
    let shift = (g[0] + signs.0 * g[1], d[0] + signs.1 * d[1]);
    match (op.apply(&x, &y), op.apply(a, b).map(|small| moved(&small, scale, shift))) {
        (Err(Error::Overflow { .. }), Ok(None)) => {}
        (large, expected) => assert_eq!(large.map(Some), expected, "{op:?} of {x} and {y}"),
    }
}

proptest! {
    #![proptest_config(crate::config(3000))]

    #[test]
    fn pointwise_operations((a, b) in hard_pair(), gamma in placement(), delta in placement()) {
        for op in &Op::ALL[..5] {
            check(*op, &a, &b, gamma, delta);
        }
    }

    #[test]
    fn products_and_residuals((a, b) in pair(), gamma in placement(), delta in placement()) {
        for op in [Op::Otimes, Op::Residual, Op::CausalPart] {
            check(op, &a, &b, gamma, delta);
        }
    }

    #[test]
    fn stars(a in causal(), gamma in placement(), delta in placement()) {
        check(Op::Star, &a, &a, gamma, delta);
    }
}
