//! Products and residuals of long series, against one merge for each term.

use dioid::{Counter, INFINITY, Monomial, NEG_INFINITY, Polynomial, Series};
use proptest::prelude::*;
use proptest::sample::select;

/// The step to the next corner on one axis.
#[derive(Clone, Copy, Debug)]
enum Pace {
    Even(i64),
    Random(i64),
    Rising,
    Falling,
    Bursts(i64),
}

fn pace(sizes: &'static [i64]) -> impl Strategy<Value = Pace> {
    let size = || select(sizes);
    prop_oneof![
        2 => size().prop_map(Pace::Even),
        4 => size().prop_map(Pace::Random),
        1 => Just(Pace::Rising),
        1 => Just(Pace::Falling),
        2 => size().prop_map(Pace::Bursts),
    ]
}

fn terms(count: i64, paces: [Pace; 2], seed: u64) -> Vec<Monomial> {
    let (mut random, mut at) = (fastrand::Rng::with_seed(seed), [-40, -7]);
    let next = |index: i64| {
        for (exponent, pace) in at.iter_mut().zip(paces) {
            *exponent += match pace {
                Pace::Even(size) => size,
                Pace::Random(size) => random.i64(1..=size),
                Pace::Rising => 1 + index,
                Pace::Falling => count - index,
                Pace::Bursts(size) => {
                    if random.u8(..20) == 0 {
                        size
                    } else {
                        1
                    }
                }
            };
        }
        Monomial::new(at[0], at[1])
    };
    (0..count).map(next).collect()
}

fn polynomial(sizes: &'static [i64]) -> impl Strategy<Value = Vec<Monomial>> {
    (prop_oneof![30..100i64, 100..500i64], [pace(sizes), pace(sizes)], any::<u64>(), 0..6).prop_map(
        |(count, paces, seed, ending)| {
            let mut terms = terms(count, paces, seed);
            let last = terms[terms.len() - 1].gamma();
            terms.extend((ending == 0).then(|| Monomial::new(last + 2, INFINITY)));
            terms
        },
    )
}

fn sum(terms: &[Monomial]) -> Series {
    terms.iter().copied().collect::<Polynomial>().into()
}

/// The first may have a plateau, or repeat its second half. Then no step is huge, or the result would be.
fn pair() -> impl Strategy<Value = (Series, Vec<Monomial>)> {
    let (small, any) = (&[1, 3, 30], &[1, 3, 30, 1000, 1 << 33, 1 << 47]);
    let finite = (polynomial(any), 0..4).prop_map(|(mut terms, shape)| {
        if shape == 0 {
            terms[0] = Monomial::new(NEG_INFINITY, terms[0].delta());
        }
        sum(&terms)
    });
    let periodic = polynomial(small).prop_map(|mut terms| {
        terms.pop();
        let (p, q) = terms.split_at(terms.len() / 2);
        let (first, last) = (q[0], q[q.len() - 1]);
        let r = Monomial::new(last.gamma() - first.gamma(), last.delta() - first.delta());
        Series::new(&p.iter().copied().collect(), &q.iter().copied().collect(), r).unwrap()
    });
    prop_oneof![3 => (finite, polynomial(any)), 1 => (periodic, polynomial(small))]
}

proptest! {
    #![proptest_config(crate::config(200))]

    #[test]
    fn a_product_is_the_sum_of_the_copies((a, b) in pair()) {
        let copies = b.iter().try_fold(Series::epsilon(), |sum, term| sum.oplus(&a.otimes(term)?));
        prop_assert!(a.otimes(&sum(&b))? == copies?);
    }

    #[test]
    fn a_residual_is_the_meet_of_the_copies((a, b) in pair()) {
        let copies = b.iter().try_fold(Series::top(), |meet, term| meet.inf(&a.residual(term)?));
        prop_assert!(a.residual(&sum(&b))? == copies?);
    }
}

#[test]
fn a_hundred_thousand_corners_each_on_any_number_of_threads() {
    let [a, b] = [1, 2].map(|seed| sum(&terms(100_000, [Pace::Even(1), Pace::Random(30)], seed)));
    let products = [1, 2, 5].map(|threads| {
        dioid::set_threads(threads);
        a.otimes(&b).unwrap()
    });
    dioid::set_threads(0);
    assert!(products.iter().all(|product| *product == products[0]));
    for event in (-78..199_900).step_by(9973) {
        let date =
            |term: Monomial| b.date_of(event - term.gamma()).unwrap().saturating_add(term.delta());
        assert_eq!(products[0].date_of(event).ok(), a.transient().map(date).max());
    }
    assert!(products[0].residual(&b).unwrap() >= a);
}
