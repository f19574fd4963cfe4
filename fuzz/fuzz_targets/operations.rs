//! Sequences of operations, each fed by earlier results and checked against its naive twin.
#![no_main]

#[allow(dead_code)]
#[path = "../../tests/properties/naive.rs"]
mod naive;

use arbitrary::Arbitrary;
use dioid::Series;
use naive::{NEG, Op, POS, Raw, Term, assert_follows, is_finite};

#[derive(Arbitrary, Debug)]
enum Step {
    Build { p: Vec<(i8, i8)>, q: Vec<(i8, i8)>, r: (u8, u8) },
    Apply { operation: u8, a: u8, b: u8 },
}

fn terms(bytes: &[(i8, i8)]) -> Vec<Term> {
    let exponent = |byte: i8| match byte {
        i8::MIN => NEG,
        i8::MAX => POS,
        _ => (byte / 2).into(),
    };
    bytes.iter().take(8).map(|&(g, d)| (exponent(g), exponent(d))).collect()
}

/// Whether the naive twins can afford it as an operand.
fn is_small(series: &Series) -> bool {
    let Raw { p, q, r } = Raw::of(series);
    let exponents = p.iter().chain(&q).flat_map(|term| [term.0, term.1]);
    p.len() + q.len() <= 40
        && r.0.max(r.1) <= 24
        && exponents.filter(|&exponent| is_finite(exponent)).all(|exponent| exponent.abs() <= 150)
}

libfuzzer_sys::fuzz_target!(|steps: Vec<Step>| {
    let mut pool = vec![Series::e()];
    for step in steps.into_iter().take(16) {
        let pick = |index: u8| &pool[usize::from(index) % pool.len()];
        let result = match step {
            Step::Build { p, q, r } => {
                let raw =
                    Raw { p: terms(&p), q: terms(&q), r: ((r.0 % 25).into(), (r.1 % 25).into()) };
                let series = raw.build();
                assert_follows(&series, 300, |t| raw.value(t));
                Ok(series)
            }
            Step::Apply { operation, a, b } => {
                Op::ALL[usize::from(operation) % Op::ALL.len()].check(pick(a), pick(b))
            }
        };
        pool.extend(result.ok().filter(is_small));
    }
});
