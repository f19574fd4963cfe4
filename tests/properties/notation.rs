//! Formulas as the papers print them, against the same in ETVO's notation; and LaTeX, which reads back.

use dioid::variant::VariantSeries;
use dioid::{Calculator, Counter, INFINITY, Matrix, Monomial, NEG_INFINITY, Notation, Series};
use proptest::prelude::*;

use crate::generate::{monomial, series};
use crate::variant::{any_raw, kind};

fn run(script: &str) -> Result<String, String> {
    let mut printed = String::new();
    Calculator::new().run(script, &mut printed).map_err(|error| error.to_string())?;
    Ok(printed.lines().last().unwrap_or_default().into())
}

fn assert_same(pairs: &[(&str, &str)]) {
    for (written, plain) in pairs {
        assert_eq!(run(written), Ok(run(plain).unwrap()), "{written}");
    }
}

#[test]
fn formulas_are_read_as_they_are_pasted() {
    assert_same(&[
        ("-1δ^0 ⊕ (5δ^2)(2δ^1)^*", "g-1.d0+(g5.d2).[g2.d1]*"),
        ("−1δ0 ⊕ (5δ2)(2δ1)∗", "g-1.d0+(g5.d2).[g2.d1]*"),
        ("−1δ −5 ⊕ (3δ 0 )(1δ 2 ) ∗", "g-1.d-5+(g3.d0).[g1.d2]*"),
        ("γ²δ⁷ ⊕ γ³δ¹¹(γδ⁴)*", "g2.d7+g3.d11.[g1.d4]*"),
        ("γ2δ7 ⊕ γ3δ11(γδ4)∗", "g2.d7+g3.d11.[g1.d4]*"),
        ("𝛾2𝛿−7 ⊕ 𝛾3𝛿+∞", "g2.d-7+g3.d+inf"),
        ("γ⁻¹δ⁻²⁰ ⊕ 4δ⁺∞", "g-1.d-20+g4.d+inf"),
        (r"1\delta^{2} \oplus 4\delta^{+\infty}", "g1.d2+g4.d+inf"),
        (r"$\gamma^2\,\delta^{-3}\left(\gamma\delta^4\right)^{\ast}$", "g2.d-3.[g1.d4]*"),
        (r"-\infty\delta^{-\infty} \oplus -2\delta^1 \oplus +\infty\delta^6", "g-2.d1"),
        (r"e\delta^0 \otimes (\varepsilon \oplus \gamma \wedge \top)", "g1"),
        ("γ 2δ 7 ⊕ γ 3δ 11(γδ 4)∗", "g2.d7+g3.d11.[g1.d4]*"),
        ("γ+∞δ−∞ ⊕ γ +∞ δ 3 ⊕ 𝑒", "e"),
        (r"1δ+3 δ^4+5\delta^6", "g1.d1+g3.d4+g5.d6"),
        (r"\[ \mathrm{e} \oplus 4\delta^2. \]", "e+g4.d2"),
        ("3γ^2 ⊕ 5γ³,", "g2.d3+g3.d5"),
        (r"\left(\begin{array}{c|c} \cdot & δ \end{array}\right)", "A=eps(1,2);A(0,1)=d1;e.A"),
        ("γ + 2 δ^3", "g1+g2.d3"),
        ("(g1.d2)*", "[g1.d2]*"),
        ("g^2 d^(-3) + 5d2", "g2.d-3+g5.d2"),
        ("inf(1δ^2, -1δ^0)", "inf(g1.d2, g-1.d0)"),
        ("(γδ² ⊕ δ)^3", "(g1.d2+d1).(g1.d2+d1).(g1.d2+d1)"),
        ("(γδ²)⁰", "e"),
        ("μ₃γβ₂δ²", "m3.g1.b2.d2"),
        (r"\Delta_{4}\delta^2 \oplus \Delta_4\gamma", "D4.d2+D4.g1"),
        (
            r"\begin{bmatrix} e & δ \\ ε & γ \\ \end{bmatrix}^2",
            "A=eps(2,2);A(0,0)=e;A(0,1)=d1;A(1,1)=g1;A.A",
        ),
    ]);
}

#[test]
fn a_slash_or_a_backslash_between_factors_is_a_residual() {
    assert_same(&[
        (r"g1.d2 \ g3.d5", "g2.d3"),
        (r"γ \ 3δ^5 / d1", "g2.d4"),
        (r"δ \ -2δ^3", "g-2.d2"),
        (r"δ \ +2δ^3", "g2.d2"),
        (r"H=d3; H \ (H/H)", "d-3"),
        ("g3.d5 / 1δ^2 + d1", "g2.d3+d1"),
        ("d9 / d2.d3 ⊙ d9", "d4"),
        (r"m3 \ m6", "lfrac(m6, m3)"),
        (r"A=eps(1,2); A(0,1)=d2; A \ A", "A=eps(1,2); A(0,1)=d2; lfrac(A, A)"),
        (r"\delta \backslash \delta^3", "d2"),
        // LaTeX's space.
        (r"\ \gamma\delta\ \oplus\ \ (\ 2\delta^3\ ) \ ", "g1.d1+g2.d3"),
    ]);
    for either in [r"\gamma \ \delta", r"\gamma\ \delta", r"γ^{1}\ δ^{5}", r"c=\gamma; c \ c"] {
        assert!(run(either).unwrap_err().contains(r"\backslash"), "{either}");
    }
    assert!(run("δ^5/2 γ").unwrap_err().contains("whole numbers"));
    assert!(run(r"H=d1; H\H").unwrap_err().contains("a blank after it"));
}

#[test]
fn every_example_of_the_papers_tutorial_holds() {
    let examples = [
        [r"5\delta^2", r"3\delta^2", r"8\delta^2", r"2\delta^{+\infty}", r"2\delta^2"],
        [
            r"-3\delta^{-1} \oplus -1\delta^2 \oplus 3\delta^4",
            r"-1\delta^1 \oplus 0 \delta^3 \oplus 2\delta^4",
            r"-4\delta^{-1} \oplus -2\delta^1 \oplus -1\delta^2 \oplus 3\delta^3 \oplus 5\delta^4",
            r"-2\delta^{-1} \oplus 0\delta^2 \oplus 3\delta^{+\infty}",
            r"-2\delta^{-1} \oplus -1\delta^2 \oplus 1\delta^4",
        ],
        [
            r"-1\delta^{0} \oplus (5\delta^2) (2\delta^1)^*",
            r"-1\delta^{-5} \oplus (3\delta^0) (1\delta^2)^*",
            r"-2\delta^{-5} \oplus 2\delta^{0} \oplus (9\delta^2 \oplus 12\delta^3)(5\delta^2)^*",
            r"0\delta^0 \oplus (1\delta^2 \oplus 2\delta^3)(3\delta^2)^*",
            r"-4\delta^0 \oplus (1\delta^2 \oplus 2\delta^3)(3\delta^2)^*",
        ],
    ];
    for [first, second, results @ ..] in examples {
        for (sign, result) in [r"\odot", r"\odot^\sharp", r"\odot^\flat"].iter().zip(results) {
            let script = format!("s_1 = {first}; s_2 = {second}; s_1{sign} s_2");
            assert_same(&[(&script, result)]);
            let bare = |text: &str| text.replace([' ', '{', '}'], "");
            let written = result.parse::<Series>().unwrap().to_latex(Notation::Counter).unwrap();
            assert_eq!(bare(&written), bare(result));
        }
    }
}

#[test]
fn a_variable_hides_a_word_of_the_notation() {
    assert_same(&[
        ("γδ⁴ = d9; γδ⁴", "γδ⁴ = d9"),
        ("γδ⁴ = d9\nγδ⁴.γδ³", "g1.d12"),
        ("γδ⁴ = γδ⁴.d1; e.γδ⁴", "g1.d5"),
        ("δ = g7; γ²δ ⊕ δ", "g2.d1"),
        ("γ = eps(1,1); γ(0,0) = d2; γ(0,0)", "d2"),
        ("M{(γδ)} = g4; e.γδ", "g4"),
        ("δ = g7; 2δ^3", "g2.d3"),
        ("d = g5; d + 2δ^3", "g2.d3"),
        ("q = d1; r = g1.d2; q r^*", "d1.[g1.d2]*"),
    ]);
}

#[test]
fn a_slip_is_told_what_to_write() {
    for (script, words) in [
        ("g1.5", "exponents are whole numbers; count in a finer unit"),
        ("g1.d2,5", "finer unit"),
        ("2.5δ^3", "finer unit"),
        (r"\gamma^{1/2}", "finer unit"),
        ("g1.d2 + 3", "a number alone"),
        ("1δ² 3δ⁴", "expected '+' or '.'"),
        ("g1.", "expected a term"),
        ("d = g7; 2d", "a power of δ"),
        ("g1 -1δ^2", "expected '+' or '.'"),
        ("a = g1; a*a", "write a.b for a product"),
        ("q = d1; q(g1)*", "for a product, write q.("),
        ("q = d1; r = g1; qr^*", "for a product, write q.r"),
        ("dd", "dd is not defined"),
        ("b_1", "b_1 is not defined"),
        ("(g1)^-1", "at least 0"),
        ("δ⁹⁹⁹⁹⁹⁹⁹⁹⁹⁹⁹⁹⁹⁹⁹⁹⁹⁹⁹⁹", "does not fit"),
        (r"\gamma \bigoplus \delta", r"found \bigoplus"),
        (r"\begin{pmatrix} e & e \\ e \end{pmatrix}", "another number of entries"),
        (&r"\begin{pmatrix}{".repeat(5000), "nested more than 100 deep"),
    ] {
        let error = run(script).unwrap_err();
        assert!(error.contains(words), "{script}: {error}");
    }
    assert!("g1.d2\ng3.d4".parse::<Series>().is_err());
}

fn raised(number: i64) -> String {
    let small = |c: char| {
        c.to_digit(10).map_or('⁻', |digit| "⁰¹²³⁴⁵⁶⁷⁸⁹".chars().nth(digit as usize).unwrap())
    };
    match number {
        INFINITY => "⁺∞".into(),
        NEG_INFINITY => "⁻∞".into(),
        _ => number.to_string().chars().map(small).collect(),
    }
}

/// From the loosest to the tightest. The three Hadamard operations share a level.
const LEVELS: [&[&str]; 4] = [&["⊕"], &["∧"], &["⊙", "⊙♯", "⊙♭"], &["⊗", " "]];

/// Splits at the last of the loosest signs.
fn naive(operands: &[Series], signs: &[&str]) -> dioid::Result<Series> {
    let last_of = |level: &&[&str]| signs.iter().rposition(|sign| level.contains(sign));
    let Some(at) = LEVELS.iter().find_map(last_of) else { return Ok(operands[0].clone()) };
    let (a, b) =
        (naive(&operands[..=at], &signs[..at])?, naive(&operands[at + 1..], &signs[at + 1..])?);
    match signs[at] {
        "⊕" => a.oplus(&b),
        "∧" => a.inf(&b),
        "⊙" => a.hadamard_prod(&b),
        "⊙♯" => a.hadamard_res(&b),
        "⊙♭" => a.hadamard_dualres(&b),
        _ => a.otimes(&b),
    }
}

proptest! {
    #![proptest_config(crate::config(1000))]

    #[test]
    fn signs_bind_in_their_order(
        parts in prop::collection::vec((0..6i64, 0..9i64, any::<bool>(), prop::sample::select(LEVELS.concat())), 2..7),
    ) {
        let (mut text, mut operands, mut signs) = (String::new(), Vec::new(), Vec::new());
        for (index, &(g, d, has_star, sign)) in parts.iter().enumerate() {
            if index > 0 {
                text += sign;
                signs.push(sign);
            }
            text += &format!("({g}δ^{d}){}", if has_star { "*" } else { "" });
            let term = Series::from(Monomial::new(g, d));
            operands.push(if has_star { term.star()? } else { term });
        }
        prop_assert_eq!(text.parse::<Series>().ok(), naive(&operands, &signs).ok(), "{}", text);
    }

    #[test]
    fn raised_exponents_are_read(m in monomial()) {
        prop_assert_eq!(format!("γ{}δ{}", raised(m.gamma()), raised(m.delta())).parse::<Monomial>()?, m);
    }

    #[test]
    fn latex_reads_back(s in series(), t in series(), m in monomial(), raw in kind().prop_flat_map(any_raw)) {
        let (variant, matrix) = (raw.build(), Matrix::from_rows([[s.clone(), m.into()], [Series::epsilon(), t]])?);
        for notation in [Notation::GammaDelta, Notation::Counter] {
            prop_assert_eq!(&s.to_latex(notation)?.parse::<Series>()?, &s);
            prop_assert_eq!(m.to_latex(notation)?.parse::<Monomial>()?, m);
            prop_assert_eq!(&variant.to_latex(notation)?.parse::<VariantSeries>()?, &variant);
            let mut printed = String::new();
            Calculator::new().run(&matrix.to_latex(notation)?, &mut printed)?;
            prop_assert_eq!(printed, format!("{matrix}\n"));
        }
    }

    #[test]
    fn any_formula_is_read_or_refused(text in r"([γδμ²⁻₂⊕⊙♯∧∗e0-9^_{}() &*-]|\\(delta|infty|left|begin\{pmatrix\}|end\{pmatrix\}|\\|)){0,14}") {
        match text.parse::<Series>() {
            Ok(series) => prop_assert_eq!(series.to_string().parse::<Series>()?, series),
            Err(error) => prop_assert!(error.to_string().contains(": ")),
        }
    }
}
