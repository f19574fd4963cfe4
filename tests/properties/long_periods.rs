//! Variant series of long period and few steps, many of which are stored as their mirror images.

use std::hash::{BuildHasher, RandomState};

use dioid::Counter;
use dioid::variant::{Kind, Operator, Side, Term, VariantSeries};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;

use crate::variant::{Raw, input, just_above, kind, monomial, read};

fn term((rise, span): (i64, i64)) -> impl Strategy<Value = Term> {
    (vec((0..span, 0..=rise), 1..3), -4..8i64, -4..8i64).prop_map(
        move |(steps, offset, exponent)| {
            let value = |k| steps.iter().filter(|step| step.0 <= k).map(|step| step.1).max();
            let values = (0..span).map(|k| offset + value(k).unwrap_or(0)).collect();
            Term { operator: Operator::new(values, rise).unwrap(), exponent }
        },
    )
}

fn raw(kind: Kind, gain: (i64, i64)) -> impl Strategy<Value = Raw> {
    let (period, side) = ((1..30i64, 1..5i64), select(vec![Side::Left, Side::Right, Side::Right]));
    (vec(term(gain), 0..2), vec(term(gain), 1..3), period, side)
        .prop_map(move |(p, q, r, side)| Raw { kind, p, q, r, side })
}

fn gain(kind: Kind) -> impl Strategy<Value = (i64, i64)> {
    let period = || select(vec![1, 24, 48, 72]);
    (period(), period()).prop_map(move |(m, b)| (m, if kind == Kind::Event { b } else { m }))
}

fn pair(has_one_gain: bool) -> impl Strategy<Value = (Raw, Raw)> {
    kind().prop_flat_map(|kind| (Just(kind), gain(kind), gain(kind))).prop_flat_map(
        move |(kind, a, b)| (raw(kind, a), raw(kind, if has_one_gain { a } else { b })),
    )
}

/// The same series, built from the columns of its core.
fn from_its_core(kind: Kind, a: &VariantSeries) -> VariantSeries {
    VariantSeries::from_core(kind, &a.core().unwrap()).unwrap()
}

proptest! {
    #![proptest_config(crate::config(100))]

    #[test]
    fn a_series_acts_as_its_terms_do((raw, _) in pair(true), x in input(), k in -80..80i64) {
        let (a, impulse) = (raw.build(), monomial(raw.kind, 0, 0).into());
        let shifted = monomial(raw.kind, k, 0).into();
        for (x, y) in [(&x, &a.apply(&x)?), (&shifted, &a.apply(&shifted)?), (&impulse, a.impulse_response())] {
            for fixed in -20..300 {
                prop_assert_eq!(read(raw.kind, y, fixed), raw.output(x, fixed));
            }
        }
    }

    #[test]
    fn no_result_shows_how_a_series_is_stored((raw, _) in pair(true)) {
        let (kind, a, hasher) = (raw.kind, raw.build(), RandomState::new());
        let b = from_its_core(kind, &a);
        prop_assert_eq!((&a, a.gain(), hasher.hash_one(&a)), (&b, b.gain(), hasher.hash_one(&b)));
        prop_assert_ne!(&a, &b.otimes(&monomial(kind, 1, 0).into())?);
        prop_assert_eq!(a.causal_part()?, VariantSeries::from_core(kind, &a.core()?.causal_part()?)?);
        for side in [Side::Left, Side::Right] {
            prop_assert_eq!(a.form(kind, side)?, b.form(kind, side)?);
            prop_assert_eq!(&a.form(kind, side)?.to_string().parse::<VariantSeries>()?, &a);
        }
    }

    #[test]
    fn sum_meet_and_order((a, b) in pair(true)) {
        let (kind, a, b) = (a.kind, a.build(), b.build());
        let (sum, meet, mut below) = (a.oplus(&b)?, a.inf(&b)?, true);
        for x in (0..a.gain().1.max(b.gain().1)).map(|k| monomial(kind, k, 0).into()) {
            let (y, z) = (a.apply(&x)?, b.apply(&x)?);
            prop_assert_eq!((sum.apply(&x)?, meet.apply(&x)?), (y.oplus(&z)?, y.inf(&z)?));
            below &= y <= z;
        }
        prop_assert_eq!((a <= b, sum == b, meet == a), (below, below, below));
    }

    #[test]
    fn a_product_is_a_composition((a, b) in pair(false), x in input()) {
        let (a, b) = (a.build(), b.build());
        prop_assert_eq!(a.otimes(&b)?.apply(&x)?, a.apply(&b.apply(&x)?)?);
    }

    #[test]
    fn a_residual_is_the_greatest_solution((x, a) in pair(false), side in select(vec![Side::Left, Side::Right])) {
        let (kind, x, a) = (x.kind, x.build(), a.build());
        let times = |x: &VariantSeries| if side == Side::Left { a.otimes(x) } else { x.otimes(&a) };
        let y = times(&x)?;
        let greatest = if side == Side::Left { y.left_residual(&a) } else { y.right_residual(&a) }?;
        prop_assert!(x <= greatest && times(&greatest)? == y);
        for term in just_above(kind, &greatest).into_iter().step_by(23) {
            prop_assert_ne!(times(&term)?.oplus(&y)?, y.clone(), "{} is a solution too", term);
        }
    }

    #[test]
    fn a_star_is_the_sum_of_the_powers(raw in kind().prop_flat_map(|kind| raw(kind, (48, 48))), x in input()) {
        let a = raw.build().otimes(&monomial(raw.kind, 60, 6).into())?;
        let (y, mut sum) = (a.star()?.apply(&x)?, x.clone());
        for _ in 0..30 {
            sum = x.oplus(&a.apply(&sum)?)?;
        }
        for fixed in -20..40 {
            prop_assert_eq!(read(raw.kind, &y, fixed), read(raw.kind, &sum, fixed));
        }
    }
}
