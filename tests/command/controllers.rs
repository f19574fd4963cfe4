//! Controllers by name, series in a graph's own time, and plans that go on from the past.

use crate::{Desk, assert_has};

const WORKSHOP: &str = include_str!("../../examples/workshop.toml");
const OVEN: &str = "from,to,tokens,time\nin,oven,0,0.5\noven,oven,1,2\noven,out,0,2\n";

fn desk() -> Desk {
    let desk = Desk::new();
    desk.write("workshop.toml", WORKSHOP).write("oven.csv", OVEN);
    desk
}

fn words(line: &str) -> Vec<&str> {
    line.split(' ').collect()
}

#[test]
fn each_controller_writes_a_graph_that_meets_the_reference() {
    let desk = desk();
    let laws = [
        ("precompensator", &["precompensator"][..]),
        ("output-feedback", &["feedback"]),
        ("precompensated-feedback", &["precompensator", "feedback"]),
        ("state-feedback", &["precompensator", "state_feedback"]),
        ("observer-based", &["precompensator", "state_feedback", "observer"]),
    ];
    for (law, parts) in laws {
        let line = format!(
            "feedback workshop.toml --controller {law} --reference [g1.d8]*.H -o closed.toml --format json"
        );
        let json: serde_json::Value =
            serde_json::from_str(&desk.run(&words(&line)).unwrap()).unwrap();
        assert_eq!(json.as_object().unwrap().len(), 1 + parts.len());
        assert!(parts.iter().all(|&part| json[part][0]["series"].is_string()), "{json}");
        assert_eq!(desk.notes(&words(&line)), "");
        assert_has(&desk.run(&words("analyze closed.toml")).unwrap(), &["Cycle time        8 "]);
    }
}

#[test]
fn what_a_controller_has_no_use_for_is_refused() {
    let error =
        |flags: &str| desk().run(&words(&format!("feedback workshop.toml {flags}"))).unwrap_err();
    assert_has(&error("--disturbed drill"), &["does not depend on what is disturbed"]);
    assert_has(&error("--controller observer --reference H"), &["no reference"]);
    assert_has(&error("--controller observer --disturbed dril"), &["did you mean \"drill\""]);
    assert_has(&error("--controller precompensator --reference d20"), &["cannot keep up"]);
    let early =
        desk().notes(&words("feedback workshop.toml --controller precompensator --reference g1.H"));
    assert_has(&early, &["warning", "before they are requested"]);
}

#[test]
fn a_reference_counts_ticks_with_a_warning_and_own_time_without() {
    let desk = desk();
    let pace = |flags: &str| {
        let notes = desk.notes(&words(&format!("feedback oven.csv -o closed.toml {flags}")));
        (
            desk.run(&words("analyze closed.toml"))
                .unwrap()
                .split_whitespace()
                .nth(2)
                .unwrap()
                .to_owned(),
            notes,
        )
    };
    let (in_ticks, warning) = pace("--reference [g1.d30]*.H");
    assert_eq!(in_ticks, "3");
    assert_has(&warning, &["warning", "a time of 1 is written d10", "--own-time"]);
    assert_eq!(pace("--reference [g1.d30]*.H --own-time"), ("30".into(), String::new()));
    assert_eq!(pace("--reference [g1.d2.125]*.H"), ("2.125".into(), String::new()));
    assert_has(&desk.run(&words("transfer oven.csv --own-time")).unwrap(), &["(g0.d2.5).[g1.d2]*"]);
    assert_eq!(
        desk.run(&words("--graph oven.csv --own-time -e C.solve(A,B).d1")).unwrap(),
        "[0,0]=(g0.d3.5).[g1.d2]*\n"
    );
    assert_has(&desk.run(&words("--graph oven.csv -e d0.5.A")).unwrap_err(), &["--own-time"]);
}

#[test]
fn dates_that_cannot_go_back_are_told_from_the_recurrence() {
    let desk = Desk::new();
    desk.write("swing.csv", "from,to,tokens,time\nb,a,1,5\na,b,1,-3\n")
        .write("sink.csv", "from,to,tokens,time\na,a,1,-1\n");
    assert_has(
        &desk.notes(&words("simulate swing.csv")),
        &["firing 2 of \"b\" is at 0", "gives -3", "orbit"],
    );
    assert_has(
        &desk.notes(&words("analyze sink.csv --timetable")),
        &["period 0", "cycle time is -1"],
    );
    assert_eq!(
        desk.run(&["-e", "orbit([eps, 5; -3, eps], [0; 0], 5)"]).unwrap(),
        "[0, 5, 2, 7, 4; 0, -3, 2, -1, 4]\n"
    );
}

#[test]
fn a_plan_goes_on_from_the_past() {
    let desk = desk();
    desk.write("past.csv", "transition,date\norder,8\ndrill,9\n");
    let plan = |flags: &str| {
        words(&format!("simulate workshop.toml --due ship=30,32,34 --show order {flags}")).join(" ")
    };
    assert_has(&desk.run(&words(&plan("--not-before 10"))).unwrap(), &["order       10  18  23"]);
    assert_has(&desk.notes(&words(&plan("--not-before 10"))), &["relaxed: firing 3 of ship at 36"]);
    assert_has(
        &desk.run(&words(&plan("--past-file past.csv --not-before 12"))).unwrap(),
        &["order       8   16  21"],
    );
    assert_has(&desk.notes(&words(&plan("--past 8 --not-before 12"))), &["firing 1 of drill by 9"]);
    assert_has(
        &desk.notes(&words(&plan("--past 8 --past drill= --not-before 12"))),
        &["firing 3 of ship at 37"],
    );
    assert_has(
        &desk.run(&words(&plan("--past 8 --past drill=8"))).unwrap_err(),
        &["firing 1 of \"drill\"", "before 9"],
    );
}

#[test]
fn the_calculator_has_numbers_blocks_and_the_notation_of_papers() {
    let last = |script: &str| {
        Desk::new().run(&["-e", script]).map(|out| out.lines().last().unwrap().to_owned())
    };
    let answers = [
        ("A = [1 5; 2 eps]; eigenvalue(A)", "3.5"),
        ("eigenvectors([[1, 5], [2, -inf]])", "[0; -1.5]"),
        ("A = [1, 5; 2, .]; (-3.5 . A)^+", "[0, 1.5; -1.5, 0]"),
        ("A = [1, 5; 2, 0]; A \\ [9; 6]", "[4; 4]"),
        ("A = eps(2,2); A(0,1) = 1/3; A(1,0) = 1; least_circuit_mean(A)", "2/3"),
        ("cycle_times([2, eps; 0, 1])", "[2; 2]"),
        ("coupling_time([0 -3; -3 -1])", "6"),
        ("critical_graph([1, 5; 2, 3])", "[eps, 5; 2, eps]"),
        ("cyclicity([1, 5; 2, 3])", "2"),
        ("A = [1, 2; 3, 4]; B = [A, eps; eps, identity(1)]; B(1:, :)", "[3, 4, eps; eps, eps, 0]"),
        ("latex([1, eps; 0.5, T])", r"\begin{pmatrix} 1 & \varepsilon \\ 0.5 & \top \end{pmatrix}"),
        (r"\begin{pmatrix} -1 & 2 \\ \cdot & -2 \end{pmatrix}^*", "[0, 2; eps, 0]"),
        ("s_{1} = g1.d2; s_1^{+}", "(g1.d2).[g1.d2]*"),
        (r"G_{\mathrm{ref}} = d3; G_{ref} . [g1]^+ + (g2)⁺", "g1.d3"),
        ("a = g1.d2; a^+2", "g2.d4"),
        ("δ^+ 2 + γ²δ^+ inf", "g0.d2+g2.d+inf"),
        ("[1 .5 2.; +3 1e-1 inf]", "[1, 0.5, 2; 3, 0.1, T]"),
        ("A = [1 5; 2 eps]; A / eigenvalue(A)", "[-2.5, 1.5; -1.5, eps]"),
        ("[e e]*", "g0.d0"),
    ];
    for (script, answer) in answers {
        assert_eq!(last(script).unwrap(), answer, "{script}");
    }
    let errors = [
        ("A = [1, 2]; [A A; A A]", "write a comma"),
        ("x = 1; [x .5; x .5]", "write a comma"),
        ("[1, 2; 3]", "another number of entries"),
        ("g1.d2 + 3", "write d3"),
        ("eigenvalue([g1.d2, e])", "a series is no number"),
        ("coupling_time([1, eps; 0, 2])", "no coupling time"),
        ("A = [1, 2]; A(0, 1:5)", "no entry"),
    ];
    for (script, error) in errors {
        assert_has(&last(script).unwrap_err(), &[error]);
    }
}
