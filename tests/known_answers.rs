//! Worked examples, inputs that the toolboxes get wrong, and short results that lie far away.

use dioid::{Counter, Error, Monomial, Polynomial, Series};

fn series(text: &str) -> Series {
    text.parse().unwrap()
}

fn apply(operation: &str, a: &str, b: &str) -> dioid::Result<Series> {
    let (a, b) = (series(a), series(b));
    match operation {
        "hadamard_prod" => a.hadamard_prod(&b),
        "hadamard_res" => a.hadamard_res(&b),
        "hadamard_dualres" => a.hadamard_dualres(&b),
        "oplus" => a.oplus(&b),
        "inf" => a.inf(&b),
        "otimes" => a.otimes(&b),
        "frac" => a.residual(&b),
        "star" => a.star(),
        _ => panic!("unknown operation {operation}"),
    }
}

/// Checks each line `operation | left | right | result`, and counts them.
fn check_table(table: &str) -> usize {
    let lines = table.lines().filter(|line| !line.is_empty() && !line.starts_with('#'));
    for line in lines.clone() {
        let [operation, a, b, expected] = Vec::from_iter(line.split('|').map(str::trim))[..] else {
            panic!("malformed line {line}");
        };
        let printed = apply(operation, a, b).map(|result| result.to_string());
        assert_eq!(printed.as_deref(), Ok(expected), "{line}");
    }
    lines.count()
}

#[test]
fn the_paper_and_the_toolboxes_mistakes() {
    assert_eq!(check_table(include_str!("data/known-answers.txt")), 19);
}

#[test]
fn short_results_far_away() {
    assert!(check_table(include_str!("data/far-answers.txt")) > 0);
}

/// The dates of a star are the longest way to make up each number of events from the terms.
#[test]
fn a_star_with_thousands_of_terms_that_show() {
    const EVENTS: i64 = 100_000;
    for (first, second) in [(101, 103), (201, 205), (301, 302)] {
        let a = series(&format!("g1.([g{first}.d{}]*+[g{second}.d{}]*)", 3 * first, 3 * second));
        let (star, mut dates) = (a.star().unwrap(), vec![0]);
        let corners = a.corners().map(Result::unwrap);
        let terms = Vec::from_iter(corners.take_while(|term| term.gamma() < EVENTS));
        for event in 1..EVENTS {
            let fitting = terms.iter().take_while(|term| term.gamma() <= event);
            let ways = fitting.map(|term| dates[(event - term.gamma()) as usize] + term.delta());
            dates.push(ways.max().unwrap());
            assert_eq!(star.date_of(event).ok(), dates.last().copied(), "{a} at {event}");
        }
    }
}

#[test]
fn each_refusal_names_its_cause() {
    let message = |operation, a, b| apply(operation, a, b).unwrap_err().to_string();
    assert_eq!(
        message("hadamard_prod", "g9223372036854775806", "g1"),
        "hadamard_prod: overflow: an exponent of the result does not fit in 64 bits"
    );
    assert_eq!(
        message("hadamard_prod", "[g1.d1000000007]*", "[g1.d998244353]*"),
        "hadamard_prod: the computation is too large for the limit of 16777216 corners; \
         raise it with set_corner_limit"
    );
    assert!(
        message("hadamard_dualres", "g1.d5", "g1.d4").starts_with("hadamard_dualres: undefined")
    );
    assert!(message("frac", "g-inf.d0+g0.d+inf", "[g1.d1]*").contains("no first corner"));
    assert!(matches!(series("g-1.d3").star(), Err(Error::NonCausalStar { .. })));
    for period in [Monomial::new(-1, 2), Monomial::new(1, -2), Monomial::TOP] {
        assert_eq!(
            Series::new(&Polynomial::e(), &Polynomial::e(), period),
            Err(Error::NegativePeriod)
        );
    }
    assert!(matches!("[g1.d1]*".parse::<Polynomial>(), Err(Error::Conversion { .. })));
    assert!(matches!("g1.d1+g2.d2".parse::<Monomial>(), Err(Error::Conversion { .. })));
}

#[test]
fn malformed_text_is_located() {
    let deep = "(".repeat(10_000);
    for (text, expected) in [
        (
            "",
            "line 1, column 1: expected a term such as g1.d2, eps or T, or a bracket, found the end of the text",
        ),
        ("γ1.δx", "line 1, column 4: δx is not defined"),
        ("g1.d", "line 1, column 4: d needs an exponent, or else a value as a variable"),
        ("g1.d2+\r\n [g1.d1]", "line 2, column 9: expected '*', found the end of the text"),
        ("g1\nd2", "line 2, column 1: expected '+' or '.', found 'd'"),
        ("g1.d-", "line 1, column 6: expected an exponent, found the end of the text"),
        ("g9223372036854775807", "line 1, column 2: the exponent does not fit in 64 bits"),
        (&deep, "line 1, column 102: brackets are nested more than 100 deep"),
    ] {
        assert_eq!(text.parse::<Series>().unwrap_err().to_string(), format!("parse: {expected}"));
    }
}

#[test]
fn pasted_signs_read_as_plain_ones() {
    assert_eq!(
        series("\u{feff} γ−1·δ0 ⊕ (γ5 ⊗ δ2).[ g2.d1 ]*\r\n"),
        series("g-1.d0+(g5.d2).[g2.d1]*")
    );
    assert_eq!(series("ε + g1.d∞"), series("g1.d+inf"));
}

#[test]
fn the_corners_of_a_periodic_series_end_in_an_overflow() {
    let corners: Vec<_> = series("[g1.d4000000000000000000]*").corners().collect();
    assert!(matches!(corners[..], [Ok(_), Ok(_), Ok(_), Err(Error::Overflow { .. })]));
}

#[test]
fn throughputs_are_ordered_fractions() {
    let throughputs =
        ["g1.d+inf", "[g4.d6]*", "[g6.d3]*", "g1.d5"].map(|text| series(text).throughput());
    assert_eq!(throughputs.map(|throughput| throughput.to_string()), ["0", "2/3", "2", "+inf"]);
    assert!(throughputs.is_sorted());
}
