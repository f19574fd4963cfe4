//! Expressions and scripts.

use crate::{Desk, saved_forms};

fn value(expression: &str) -> Result<String, String> {
    Desk::new().run(&["-e", expression])
}

#[test]
fn every_known_answer_holds() {
    let lines = include_str!("../data/known-answers.txt").lines();
    let rows: Vec<Vec<&str>> = lines
        .filter(|line| line.starts_with(char::is_alphabetic))
        .map(|line| line.split('|').map(str::trim).collect())
        .collect();
    assert_eq!(rows.len(), 19);
    for row in rows {
        assert_eq!(
            value(&format!("{}({}, {})", row[0], row[1], row[2])),
            Ok(format!("{}\n", row[3]))
        );
    }
}

#[test]
fn a_script_in_the_style_of_etvo() {
    let script = "% A ring of two\nSA=eps(2,2)\nSA(1,0)=d3\nSA(0, 1)= g2.d1\nSB=eps(2,1)\nSB(0,0)=g0\n\
                  SH=[SA]*.SB\nsH=SH(1,0)\nsF=pr+(frac(frac(sH,sH),sH))\nsG=sH.[sF.sH]*\n?=(sG,sH)\n\
                  M{inf(sH,d5)}\nrfrac(lfrac(SH,SH),SH)\nSB\nquit\nnot run";
    let expected = "SH(0,0)=(g0.d0).[g2.d4]*\nSH(1,0)=(g0.d3).[g2.d4]*\nsH=(g0.d3).[g2.d4]*\n\
                    sF=(g2.d1).[g2.d4]*\nsG=(g0.d3).[g2.d4]*\ntrue\ng0.d3+g2.d5\n\
                    [0,0]=(g0.d0).[g2.d4]*\n[0,1]=(g0.d-3).[g2.d4]*\nSB(0,0)=g0.d0\n";
    let desk = Desk::new();
    assert_eq!(desk.write("ring.txt", script).run(&["ring.txt"]).as_deref(), Ok(expected));
    assert_eq!(desk.pipe(&[], script.as_bytes()).as_deref(), Ok(expected));
    assert!(
        desk.run(&["ring.txt", "-e", "solve(SA,SB) . d1"])
            .unwrap()
            .ends_with("[1,0]=(g0.d4).[g2.d4]*\n")
    );
}

#[test]
fn ordinary_names_may_start_like_terms() {
    let printed =
        value("d = d2; g2x = g1; delay_1 = d + inf(g2x, T); Total = delay_1 . d+inf;").unwrap();
    assert_eq!(printed, "d=g0.d2\ng2x=g1.d0\ndelay_1=g0.d2\nTotal=g0.d+inf\n");
    assert_eq!(
        value("A=eps(1,2); A; transpose(A); ?=(A, transpose(A))").unwrap(),
        "A=eps(1,2)\neps\nfalse\n"
    );
}

#[test]
fn an_error_shows_its_place() {
    let error = Desk::new().write("bad.txt", "a=γ1\n\tb = a + [g-1.d1]* % why\n").run(&["bad.txt"]);
    let expected = "bad.txt:2:10: error: star: the star of a term with a negative gamma exponent is not causal\n   b = a + [g-1.d1]* % why\n           ^\n";
    assert_eq!(error, Err(expected.into()));
    for (expression, words) in [
        ("x", ":1:1: error: x is not defined"),
        ("g1=d2", ":1:1: error: only a name"),
        ("inf(g1)", "inf takes two arguments"),
        ("sin(g1)", "no function sin"),
        ("eps(2,3).eps(2,3)", ":1:10: error: otimes: the shapes 2x3 and 2x3"),
        ("A=eps(2,2); A(2,0)=e", ":1:13: error: matrix: no entry (2, 0)"),
        ("eps(1000000,1000000)", "limit"),
        ("hadamard_dualres(d5, d4)", "undefined"),
        (&"inf(e,".repeat(10_000), "nested more than 100 deep"),
    ] {
        assert!(value(expression).unwrap_err().contains(words), "{expression}");
    }
    let desk = Desk::new();
    assert!(desk.run(&["missing.txt"]).unwrap_err().contains("cannot read missing.txt"));
    assert!(
        desk.run(&["--corner-limit", "3", "-e", "[g5.d5+g7.d7]*"])
            .unwrap_err()
            .contains("limit of 3")
    );
}

#[test]
fn scripts_read_the_same_however_they_were_saved() {
    let script = "a=g-2.d1+g1.d4 % the end\nhadamard_prod(a,a)\n";
    for bytes in saved_forms(script) {
        let printed = Desk::new().write("s.txt", bytes).run(&["s.txt"]);
        assert_eq!(printed.as_deref(), Ok("a=g-2.d1+g1.d4\ng-4.d1+g2.d4\n"));
    }
}
