//! Random operands that favour the hard cases.

use dioid::{Counter, Monomial, Polynomial, Series};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;

use crate::naive::{NEG, POS, Raw, Term};

pub fn term() -> impl Strategy<Value = Term> + Clone {
    let gamma = prop_oneof![60 => -8..=20i128, 1 => Just(NEG), 1 => Just(POS)];
    let delta = prop_oneof![40 => -10..=25i128, 1 => Just(NEG), 2 => Just(POS)];
    (gamma, delta)
}

/// Corners whose steps are mostly up to `step`, with a long plateau or a high jump now and then.
fn staircase(count: std::ops::Range<usize>, step: Term) -> impl Strategy<Value = Vec<Term>> {
    let stride = |most: i128| prop_oneof![20 => 1..=most, 1 => 1..=12 * most];
    (-6..=6i128, -8..=8i128, vec((stride(step.0), stride(step.1)), count)).prop_map(
        |(g, d, steps)| {
            steps
                .into_iter()
                .scan((g, d), |at, (g, d)| Some(std::mem::replace(at, (at.0 + g, at.1 + d))))
                .collect()
        },
    )
}

fn raw_polynomial() -> impl Strategy<Value = Raw> {
    let long = (prop_oneof![9 => staircase(1..8, (4, 5)), 1 => staircase(30..80, (3, 3))], 0..12u8);
    let long = long.prop_map(|(mut terms, shape)| {
        if shape < 5 {
            terms.last_mut().unwrap().1 = POS;
        }
        if shape % 11 == 0 {
            terms[0].0 = NEG;
        }
        terms
    });
    prop_oneof![4 => vec(term(), 0..5), 8 => long, 1 => Just(vec![(NEG, POS)])]
        .prop_map(Raw::polynomial)
}

/// A series with this period: either overlapping parts, or a transient and then a dense pattern.
fn raw_periodic(r: Term) -> impl Strategy<Value = Raw> {
    let scattered = (vec(term(), 0..4), vec((-8..=20i128, -10..=25i128), 1..4))
        .prop_map(move |(p, q)| Raw { p, q, r });
    let orderly =
        (staircase(1..6, (4, 5)), vec((0..r.0, 0..r.1), 1..5)).prop_map(move |(mut p, offsets)| {
            let (g, d) = p.pop().unwrap();
            Raw {
                p,
                q: offsets.into_iter().map(|offset| (g + offset.0, d + offset.1)).collect(),
                r,
            }
        });
    prop_oneof![scattered, orderly]
}

fn period() -> impl Strategy<Value = Term> + Clone {
    (1..=12i128, 1..=12i128)
}

/// Any p, q and r, the degenerate periods too.
pub fn raw() -> impl Strategy<Value = Raw> {
    let exponent = || prop_oneof![6 => 1..=12i128, 1 => Just(0), 1 => Just(POS)];
    let far_term = (-8..=400i128, -10..=400i128);
    (
        vec(term(), 0..5),
        vec(prop_oneof![5 => term(), 1 => far_term], 0..7),
        (exponent(), exponent()),
    )
        .prop_map(|(p, q, r)| Raw { p, q, r })
}

pub fn series() -> impl Strategy<Value = Series> {
    prop_oneof![2 => raw_polynomial(), 3 => period().prop_flat_map(raw_periodic)]
        .prop_map(|raw| raw.build())
}

pub fn polynomial() -> impl Strategy<Value = Polynomial> {
    raw_polynomial().prop_map(|raw| raw.build().try_into().unwrap())
}

pub fn monomial() -> impl Strategy<Value = Monomial> {
    let exponent = || select(vec![NEG, -3, -1, 0, 1, 2, 5, POS]);
    (exponent(), exponent())
        .prop_map(|term| Raw::polynomial(vec![term]).build().try_into().unwrap())
}

/// A series with no negative γ exponent, and seldom a delay without a token.
pub fn causal() -> impl Strategy<Value = Series> {
    (series(), 0..8i64, -6..6i64).prop_map(|(series, tokens, delay)| {
        let first = series.value_at(i64::MIN).unwrap().clamp(-100, 100);
        series.otimes(&Monomial::new(tokens - first, delay)).unwrap()
    })
}

fn with_periods(
    periods: impl Strategy<Value = (Term, Term)>,
) -> impl Strategy<Value = (Series, Series)> {
    (periods, any::<bool>())
        .prop_flat_map(|((r, s), swap)| {
            if swap {
                (raw_periodic(s), raw_periodic(r))
            } else {
                (raw_periodic(r), raw_periodic(s))
            }
        })
        .prop_map(|(a, b)| (a.build(), b.build()))
}

fn equal_throughputs(
    factor: std::ops::RangeInclusive<i128>,
) -> impl Strategy<Value = (Term, Term)> {
    ((1..=3i128, 1..=3i128), factor.clone(), factor)
        .prop_map(|((g, d), i, j)| ((g * i, d * i), (g * j, d * j)))
}

/// Periods that differ by at most one in each exponent, and so are often coprime.
fn neighbours(periods: impl Strategy<Value = Term>) -> impl Strategy<Value = (Term, Term)> {
    (periods, 0..=1i128, 0..=1i128).prop_map(|(r, g, d)| (r, (r.0 + g, r.1 + d)))
}

pub fn pair() -> impl Strategy<Value = (Series, Series)> {
    prop_oneof![
        5 => (series(), series()),
        2 => with_periods(equal_throughputs(1..=5)),
        2 => with_periods(neighbours(period())),
    ]
}

/// Pairs that take hundreds of periods to settle, which is what reaches the lattice search.
pub fn slow_pair() -> impl Strategy<Value = (Series, Series)> {
    let apart = |pair| (pair, -40..=40i64, -3000..=3000i64);
    let periods = prop_oneof![
        neighbours((1..=2i128, 70..=400i128)),
        neighbours((70..=300i128, 70..=300i128)),
        equal_throughputs(70..=400)
    ];
    apart(with_periods(periods)).prop_map(|((a, b), g, d): ((Series, Series), i64, i64)| {
        (a.otimes(&Monomial::new(g / 8, if g % 2 == 0 { d } else { 0 })).unwrap(), b)
    })
}

pub fn hard_pair() -> impl Strategy<Value = (Series, Series)> {
    prop_oneof![12 => pair(), 1 => slow_pair()]
}
