//! Each operation equals its definition, and its result is canonical.

use dioid::{Counter, Monomial, Series};
use proptest::prelude::*;

use crate::generate::{causal, hard_pair, monomial, pair, raw, series};
use crate::naive::{self, Op, Raw, assert_follows, is_finite, wide};

proptest! {
    #![proptest_config(crate::config(4000))]

    #[test]
    fn construction(raw in raw()) {
        assert_follows(&raw.build(), 1000, |t| raw.value(t));
    }

    #[test]
    fn hadamard_prod((a, b) in hard_pair()) {
        prop_assert_eq!(Op::HadamardProd.check(&a, &b), b.hadamard_prod(&a));
    }

    #[test]
    fn hadamard_res((y, a) in hard_pair()) {
        Op::HadamardRes.check(&y, &a)?;
    }

    #[test]
    fn hadamard_dualres((y, a) in hard_pair()) {
        // Both orders, since one of the two is usually ⊤ or undefined.
        let _checked = [Op::HadamardDualres.check(&y, &a), Op::HadamardDualres.check(&a, &y)];
    }

    #[test]
    fn oplus((a, b) in hard_pair()) {
        prop_assert_eq!(Op::Oplus.check(&a, &b), b.oplus(&a));
    }

    #[test]
    fn inf((a, b) in hard_pair()) {
        prop_assert_eq!(Op::Inf.check(&a, &b), b.inf(&a));
    }

    #[test]
    fn order((a, b) in hard_pair()) {
        let (raw_a, raw_b) = (Raw::of(&a), Raw::of(&b));
        prop_assert_eq!((a <= b, a >= b), (naive::precedes(&raw_a, &raw_b), naive::precedes(&raw_b, &raw_a)));
        prop_assert!(a <= a.oplus(&b)? && a.inf(&b)? <= a);
    }

    #[test]
    fn otimes((a, b) in pair()) {
        prop_assert_eq!(Op::Otimes.check(&a, &b), b.otimes(&a));
    }

    #[test]
    fn residual((a, b) in pair()) {
        let _checked = [Op::Residual.check(&a, &b), Op::Residual.check(&b, &a)];
    }

    #[test]
    fn star(a in prop_oneof![9 => causal(), 1 => series()]) {
        let _checked = Op::Star.check(&a, &a);
    }

    #[test]
    fn causal_part(a in series()) {
        Op::CausalPart.check(&a, &a)?;
    }

    #[test]
    fn dual_residual(a in series(), m in monomial()) {
        let (g, d) = (wide(m.gamma()), wide(m.delta()));
        let result = a.dual_residual(m)?;
        if is_finite(g) && is_finite(d) {
            let raw = Raw::of(&a);
            assert_follows(&result, 100, |t| naive::minus(raw.value(t + d), g, naive::POS));
        } else {
            let top = m == Monomial::EPSILON && !a.is_epsilon();
            prop_assert_eq!(result, if top { Series::top() } else { Series::epsilon() });
        }
    }
}
