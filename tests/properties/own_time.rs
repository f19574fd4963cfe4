//! Series in a model's own time are series in ticks, with each δ exponent divided.

use dioid::{Calculator, Series};
use proptest::collection::vec;
use proptest::prelude::*;

use crate::config;

/// Terms, and a period, with times in sixths.
type Sixths = (Vec<(i64, i64)>, Option<(i64, i64)>);

fn sixths() -> impl Strategy<Value = Sixths> {
    let time = || {
        (-5..30i64, prop::sample::select(vec![1, 2, 3, 6])).prop_map(|(count, step)| count * step)
    };
    (
        vec((0..5i64, time()), 1..4),
        prop::option::of((1..4i64, time().prop_map(|time| time.abs() + 3))),
    )
}

fn text((terms, period): &Sixths, time: fn(i64) -> String) -> String {
    let term = |&(events, sixths): &(i64, i64)| format!("g{events}.d{}", time(sixths));
    let sum = Vec::from_iter(terms.iter().map(term)).join("+");
    format!("({sum}){}", period.map_or(String::new(), |period| format!(".[{}]*", term(&period))))
}

fn in_units(sixths: i64) -> String {
    format!("{:#}", dioid::graph::Fraction::new(sixths, 6).unwrap())
}

fn printed(script: &str) -> Option<String> {
    let mut printed = String::new();
    Calculator::new().run(script, &mut printed).ok().map(|()| printed.trim_end().into())
}

fn in_own_time(ticks: &str) -> String {
    let mut parts = ticks.split(".d");
    let first = parts.next().unwrap().to_owned();
    parts.fold(first, |so_far, part| {
        let end = part.find(|c: char| c != '-' && !c.is_ascii_digit()).unwrap_or(part.len());
        format!(
            "{so_far}.d{}{}",
            part[..end].parse().map_or(part[..end].into(), in_units),
            &part[end..]
        )
    })
}

#[test]
fn only_the_calculator_reads_a_time_that_is_not_whole() {
    assert_eq!(printed("γδ^{2.5} ⊕ 3δ^7/2").unwrap(), "g1.d2.5+g3.d3.5");
    assert!("d2.5".parse::<Series>().unwrap_err().to_string().contains("finer unit"));
    assert_eq!(printed("g2.5").or(printed("d2.3δ^4")).or(printed("D4 . d0.5")), None);
}

proptest! {
    #![proptest_config(config(300))]

    #[test]
    fn every_operation_commutes_with_the_tick(a in sixths(), b in sixths()) {
        let formulas = [
            "A + B", "A . B", "A ∧ B", "A / B", "frac(A, B)", "A ⊙ B", "A ⊙♯ B", "A ⊙♭ B", "pr+(A) . B", "(g1 . A)^+ + B",
            "A . m2 . B . b3", "[A, eps; g1, B]^2", "?=(A + B, A)",
        ];
        for formula in formulas {
            let with = |time| formula.replace('A', &format!("({})", text(&a, time))).replace('B', &format!("({})", text(&b, time)));
            let (ticks, own) = (printed(&with(|sixths| sixths.to_string())), printed(&with(in_units)));
            if formula.contains("m2") {
                let (ticks, own) = (ticks.unwrap(), own.unwrap());
                prop_assert_eq!(printed(&format!("?=({own}, {})", in_own_time(&ticks))).unwrap(), "true");
            } else {
                prop_assert_eq!(own, ticks.as_deref().map(in_own_time), "{}", formula);
            }
        }
        let own = text(&a, in_units);
        for printer in ["", "latex", "counter_latex"] {
            let again = printed(&format!("{printer}({own})")).unwrap();
            prop_assert_eq!(printed(&format!("?=({own}, {again})")).unwrap(), "true");
        }
    }
}
