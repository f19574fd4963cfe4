//! The paper's Table 1: its rules for monomials and polynomials, and its bounds for series.

use dioid::{Counter, Error, Polynomial, Series};
use proptest::prelude::*;

use crate::generate::{monomial, pair, polynomial};
use crate::naive::{NEG, POS, Raw, Term, is_finite, lcm, minus, plus};

fn prod(r: Term, s: Term) -> Term {
    (plus(r.0, s.0, POS), r.1.min(s.1))
}

fn res(r: Term, s: Term) -> Term {
    (minus(r.0, s.0, NEG), if r.1 < s.1 { r.1 } else { POS })
}

fn dualres(r: Term, s: Term) -> Option<Term> {
    (r.0 == POS || (r.1 <= s.1 && is_finite(s.0))).then(|| (minus(r.0, s.0, POS), r.1))
}

fn meet(r: Term, s: Term) -> Term {
    (r.0.max(s.0), r.1.min(s.1))
}

fn sum(terms: impl IntoIterator<Item = Term>) -> Series {
    Raw::polynomial(terms.into_iter().collect()).build()
}

/// The terms, with ε written out as one.
fn terms(counter: impl Counter) -> Vec<Term> {
    let terms = Raw::of(&counter.into()).p;
    if terms.is_empty() { vec![(POS, NEG)] } else { terms }
}

fn all_pairs(p: &[Term], q: &[Term], rule: fn(Term, Term) -> Term) -> Series {
    sum(p.iter().flat_map(|&r| q.iter().map(move |&s| rule(r, s))))
}

/// The paper's κ, for a difference that grows by `gain` in each `length` from `start` on.
fn kappa(y: &Raw, a: &Raw, start: i128, length: i128, gain: i128) -> i128 {
    let widest = |from: i128, to: i128| {
        (from..to).map(|t| minus(y.value(t), a.value(t), NEG)).max().unwrap_or(NEG)
    };
    let excess = minus(
        widest(y.first_time().min(a.first_time()), start),
        widest(start, start + length),
        NEG,
    );
    1 + (excess.max(0) + gain - 1) / gain
}

proptest! {
    #![proptest_config(crate::config(2000))]

    #[test]
    fn monomials(y in monomial(), a in monomial()) {
        let (r, s) = (terms(y)[0], terms(a)[0]);
        prop_assert_eq!(y.hadamard_prod(&a)?, sum([prod(r, s)]));
        prop_assert_eq!(y.hadamard_res(&a)?, sum([res(r, s)]));
        let expected = dualres(r, s).map(|term| sum([term])).ok_or(Error::DualResidualUndefined);
        prop_assert_eq!(y.hadamard_dualres(&a).map(Series::from), expected);
    }

    #[test]
    fn polynomials(y in polynomial(), a in polynomial()) {
        let (p, q) = (terms(y.clone()), terms(a.clone()));
        prop_assert_eq!(y.hadamard_prod(&a)?, all_pairs(&p, &q, prod));

        let by_each = q.iter().map(|&s| all_pairs(&p, &[s], res));
        let expected = by_each.reduce(|x, z| all_pairs(&terms(x), &terms(z), meet)).unwrap();
        prop_assert_eq!(y.hadamard_res(&a)?, expected);

        let defined = y.is_epsilon() || (p[p.len() - 1].1 <= q[q.len() - 1].1 && is_finite(q[0].0));
        let expected = defined.then(|| sum(p.iter().filter_map(|&r| q.iter().filter_map(|&s| dualres(r, s)).reduce(meet))));
        prop_assert_eq!(y.hadamard_dualres(&a).ok().map(Series::from), expected);
    }

    #[test]
    fn series_repeat_within_the_bounds((y, a) in pair()) {
        let (s, t) = (Raw::of(&y), Raw::of(&a));
        if !s.is_periodic() || !t.is_periodic() || [&s, &t].iter().any(|raw| raw.terms().next().unwrap().0 == NEG) {
            return Ok(());
        }
        let (length, start) = (lcm(s.r.1, t.r.1), s.q[0].1.max(t.q[0].1));
        let (gain_y, gain_a) = (s.r.0 * length / s.r.1, t.r.0 * length / t.r.1);
        let repeats = |result: Series, gain: i128, from: i128| {
            let raw = Raw::of(&result);
            length % raw.r.1 == 0 && raw.r.0 * length == gain * raw.r.1 && raw.p.last().is_none_or(|last| last.1 < from)
        };
        prop_assert!(repeats(y.hadamard_prod(&a)?, gain_y + gain_a, start));
        let (sharp, flat, gain) = (y.hadamard_res(&a)?, y.hadamard_dualres(&a)?, gain_y - gain_a);
        if gain > 0 {
            prop_assert!(repeats(sharp, gain, start + kappa(&s, &t, start, length, gain) * length));
            prop_assert!(repeats(flat, gain, start));
        } else {
            prop_assert!(sharp.throughput().events() == 0 && flat.throughput().events() == 0);
            prop_assert_eq!(flat.is_top(), gain < 0);
        }
    }

    #[test]
    fn every_mix_of_kinds_agrees_with_series(m in monomial(), p in polynomial(), (s, _) in pair()) {
        fn agrees<A: Counter, B: Counter>(a: &A, b: &B) {
            let (x, y): (Series, Series) = (a.clone().into(), b.clone().into());
            assert_eq!(a.hadamard_prod(b).map(Into::into), x.hadamard_prod(&y));
            assert_eq!(a.hadamard_res(b).map(Into::into), x.hadamard_res(&y));
            assert_eq!(a.hadamard_dualres(b).map(Into::into), x.hadamard_dualres(&y));
            assert_eq!(a.oplus(b).map(Into::into), x.oplus(&y));
            assert_eq!(a.inf(b).map(Into::into), x.inf(&y));
            assert_eq!(a.otimes(b).map(Into::into), x.otimes(&y));
            assert_eq!(a.residual(b).map(Into::into), x.residual(&y));
            assert_eq!(a.causal_part().map(Into::into), x.causal_part());
        }
        fn with_each(a: &impl Counter, m: &impl Counter, p: &Polynomial, s: &Series) {
            agrees(a, m);
            agrees(a, p);
            agrees(a, s);
        }
        with_each(&m, &p.terms().next().unwrap_or(m), &p, &s);
        with_each(&p, &m, &p, &s);
        with_each(&s, &m, &p, &s);
    }
}
