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
        ("eps(100000000,1)", "limit"),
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

#[test]
fn weighted_and_periodic_graphs() {
    let script = "EA=eps(2,2); EA(0,0)=g1.d4; EA(1,0)=m3; EB=eps(2,1); EB(0,0)=d4.b2; EH=[EA]*.EB\n\
                  eh=right(EH(1,0)); asMuVar(eh); EdToMM(eh); asCoreEd(b2); ?=(eh,EH(1,0)); left(eh)\n\
                  tH=D3.[MMToTg(g1.d1).d<0,2,1>]*; asDeltaVar(tH); TgToMM(tH); N2+m<1,1>; b<1,1>.MMToEd(d2)";
    let expected = "EH(0,0)=[g1.d4]*.(b2.d4)\nEH(1,0)=[g3.d4]*.(m3.b2.d4)\neh=(m3.b2.d4).[g2.d4]*\n\
                    (g0.m<0,3>.d4).[g2.d4]*\n(g0.d4).[g3.d4]*\n[0,0]=g0.d0\n[0,1]=g0.d0\ntrue\n[g3.d4]*.(m3.b2.d4)\n\
                    tH=[d3.g1]*.(D3.g0)\n[d3.g1]*.(d<0,2,1>.g0)\n(g0.d0).[g1.d3]*\n(m2.b2.d0)\ng0.d2\n";
    assert_eq!(value(script).as_deref(), Ok(expected));
    assert!(value("asMuVar(D2)").unwrap_err().contains("not a series in E[[d]]"));
    assert!(value("hadamard_prod(m2, e)").unwrap_err().contains("in g and d alone"));
}

#[test]
fn the_time_limit_and_the_threads_are_flags() {
    let endless = "x=[g2000.d2000+g2001.d2001]*; x.x";
    let arguments = ["--time-limit", "0.01", "-e", endless];
    assert!(Desk::new().run(&arguments).unwrap_err().contains("the time limit of 0.01 s"));
    assert!(Desk::new().run(&["--time-limit", "soon"]).unwrap_err().contains("number of seconds"));
    let arguments = ["--threads", "3", "--time-limit", "1e30", "-e", "g1.d2"];
    assert_eq!(Desk::new().run(&arguments).unwrap(), "g1.d2\n");
}

#[test]
fn a_formula_may_start_with_a_minus() {
    assert_eq!(value("-1δ^0 ⊕ (5δ^2)(2δ^1)^*").unwrap(), "g-1.d0+(g5.d2).[g2.d1]*\n");
    assert_eq!(
        value("counter_latex(-1δ^0); latex(g1.d2)").unwrap(),
        "-1\\delta^{0}\n\\gamma\\delta^{2}\n"
    );
    let desk = Desk::new();
    desk.run(&["plot", "-1δ^0 ⊕ 5δ^2", "-o", "step.svg"]).unwrap();
    assert!(desk.read("step.svg").contains("-1δ^0 ⊕ 5δ^2"));
    desk.write("plant.toml", "[[subsystem]]\nname = 'a'\ntransfer = '0δ^4'\ndue = '0δ^9 ⊕ 1δ^∞'");
    assert!(
        desk.run(&["schedule", "plant.toml", "--format", "csv"]).unwrap().contains("a,1,5,9,9")
    );
}

#[test]
fn the_toolboxes_infinity_stays_finite_with_a_warning() {
    let desk = Desk::new();
    assert_eq!(desk.pipe(&["-e", "g1.d2147483647 . d1"], b"").unwrap(), "g1.d2147483648\n");
    desk.write("script", "a = g1.d4  % d2147483647\nb = a + g2.d2147483647\nb");
    desk.write("line.csv", "from,to,time,tokens\nu,a,1,0\na,a,3,1\na,y,1,0\n");
    desk.write(
        "plan.toml",
        "[[subsystem]]\nname = 'a'\ntransfer = 2\ndue = 'g0.d9+g1.d2147483647+g2.d+inf'",
    );
    assert_eq!(
        desk.notes(&["script"]),
        "dioid: warning: script, line 2: d2147483647 is finite here, though ETVO reads it as infinite; for that, write d+inf\n"
    );
    for (arguments, advice) in [
        (&["-e", "γ^2 δ^{2147483647}"][..], "write d+inf"),
        (&["-e", "g-2147483647.d1"], "write g-inf"),
        (&["plot", "g1.d2147483647", "-o", "a.svg"], "write d+inf"),
        (&["feedback", "line.csv", "--reference", "H + g9.d-2147483647"], "write d-inf"),
        (&["schedule", "plan.toml"], "plan.toml: d2147483647 is finite"),
    ] {
        assert!(desk.notes(arguments).contains(advice), "{arguments:?}");
    }
    assert_eq!(desk.notes(&["-e", "x2147483647 = d2147483646.d1 + g1.d21474836470"]), "");
}

#[test]
fn a_picture_is_saved_under_the_name_of_its_variable() {
    let desk = Desk::new();
    let printed = desk.pipe(&["-e", "a = m<2,1>.d3; MakePovEd(a, 4, 6, 5)"], b"").unwrap();
    assert!(printed.ends_with("m<2,1>.d3)\n"), "{printed}");
    assert!(desk.read("a.pov").contains("box { <0, 0, 6>, <1, 3, 2> "));
    for (statement, cause) in [
        ("MakePovTg(a, 4, 6, 5)", "not a series in T[[g]]"),
        ("MakePovEd(b, 4, 6, 5)", "b is not defined"),
        ("MakePovEd(a, 4, 0, 5)", "an axis ends between"),
        ("MakePovEd(a, 4, 6)", "expected ','"),
        ("MakePovEd(a, 2000000000, 6, 5)", "limit"),
        ("c = MakePovEd(a, 4, 6, 5)", "has no value"),
    ] {
        let error = desk.pipe(&["-e", "a = m2", "-e", statement], b"").unwrap_err();
        assert!(error.contains(cause), "{statement}: {error}");
    }
    let in_library =
        dioid::Calculator::new().run("a = e; MakePovEd(a, 1, 1, 1)", &mut String::new());
    assert!(in_library.unwrap_err().message.contains("writes no files"));
}
