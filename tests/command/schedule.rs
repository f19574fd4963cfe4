//! Problem files, and the three ways to print a schedule.

use crate::{Desk, saved_forms};

pub const STATION: &str = include_str!("../../examples/train-station.toml");
const SMALL: &str = "[resource] # the end\ncapacity = 1\n[[subsystem]]\nname = \"a\"\ntransfer = \"d4+g1.d9\"\ndue = [-5, 20]\n";

fn schedule(problem: impl AsRef<[u8]>, format: &str) -> Result<String, String> {
    Desk::new().write("p.toml", problem).run(&["schedule", "p.toml", "--format", format])
}

#[test]
fn the_train_station() {
    let json: serde_json::Value =
        serde_json::from_str(&schedule(STATION, "json").unwrap()).unwrap();
    let column = |plan: usize, key: &str| {
        [0, 1, 2].map(|k| json["schedules"][plan]["subsystems"][k][key].clone())
    };
    assert_eq!(
        column(0, "transfer"),
        ["(g0.d6).[g1.d5]*", "(g0.d4).[g2.d7]*", "(g0.d7+g1.d9).[g2.d10]*"]
    );
    assert_eq!(
        column(0, "input"),
        [
            "g0.d13+g1.d21+g2.d48+g3.d53+g4.d+inf",
            "g0.d14+g1.d36+g2.d46+g3.d+inf",
            "g0.d28+g1.d38+g2.d+inf"
        ]
    );
    assert_eq!(
        column(1, "input"),
        [
            "g0.d13+g1.d21+g2.d43+g3.d48+g4.d53+g5.d+inf",
            "g0.d14+g1.d36+g2.d41+g3.d+inf",
            "g0.d28+g1.d57+g2.d+inf"
        ]
    );
    assert_eq!(column(1, "relaxed"), [false, false, true]);
    assert_eq!(column(1, "reference")[2], "g0.d47+g1.d64+g2.d+inf");
    assert!(
        schedule(STATION, "csv")
            .unwrap()
            .ends_with("updated,freight,1,28,35,47,\nupdated,freight,2,57,64,47,64\n")
    );
    assert!(
        schedule(STATION, "table")
            .unwrap()
            .ends_with("freight    2       57     64      47, relaxed to 64\n")
    );
}

#[test]
fn problems_read_the_same_however_they_were_saved() {
    for bytes in saved_forms(SMALL) {
        assert!(
            schedule(bytes, "csv")
                .unwrap()
                .ends_with("\ninitial,a,1,-9,-5,-5,\ninitial,a,2,16,20,20,\n")
        );
    }
}

#[test]
fn a_wrong_problem_is_located() {
    for (old, new, words) in [
        ("capacity = 1", "capacity = 0", ":2:12: error: capacity must be at least 1"),
        ("capacity", "capcity", ":2:1: error: \"capcity\" is not one of the keys here"),
        ("capacity = 1", "capacity = { n = 1 }", "write capacity as a whole number"),
        ("capacity = 1", "capacity = 1.5", "capacity must be a whole number"),
        ("\"a\"", "a", "between straight quotes"),
        ("20]", "20", "a comma or ] is missing"),
        ("[-5, 20]", "[true]", "is not a time; write a number"),
        ("[-5, 20]", "[\"2026-03-02\"]", "no unit"),
        ("[-5, 20]", "\"[g1.d1]*\"", ":4:8: error: schedule: subsystem \"a\" is infeasible"),
        ("[-5, 20]", "\"d10\"", "end it with their number"),
        ("d4+g1", "d4++g1", ":5:16: error: expected a term"),
        ("d4+g1.d9", "g1.d9", "a path without tokens"),
        ("d4+g1.d9", "d+inf", "gets stuck"),
        ("transfer = \"d4+g1.d9\"", "", "either `transfer`, or `places`"),
        (
            "transfer = \"d4+g1.d9\"",
            "places = [{from = \"input\", to = \"input\", tokens = 1}]",
            "the output transition",
        ),
        ("20]", "20]\n[update]\ntime = 0\ndue.b = []", ":9:5: error: no subsystem has this name"),
    ] {
        let error = schedule(SMALL.replace(old, new), "table").unwrap_err();
        assert!(error.contains(words) && error.ends_with("^\n"), "{error}");
    }
}

#[test]
fn endless_firings_are_cut_and_marked() {
    let table = schedule(SMALL.replace("[-5, 20]", "\"d4.[g1.d10]*\""), "table").unwrap();
    assert!(
        table.ends_with(
            "a          20      190    194     194\na          ...     ...    ...     ...\n"
        ),
        "{table}"
    );
}

#[test]
fn a_name_stays_text_in_csv() {
    let csv = schedule(SMALL.replace("\"a\"", "'=SUM(1,\"2\")'"), "csv").unwrap();
    assert!(csv.ends_with("initial,\"'=SUM(1,\"\"2\"\")\",2,16,20,20,\n"), "{csv}");
}

#[test]
fn a_failed_run_leaves_files_as_they_were() {
    let desk = Desk::new();
    desk.write("old.csv", "old").write("good.toml", SMALL).write("bad.toml", "[resource");
    assert!(desk.run(&["schedule", "bad.toml", "-o", "old.csv"]).is_err());
    assert!(
        desk.run(&["schedule", "good.toml", "-o", "old.csv", "--gantt", "no/such.svg"]).is_err()
    );
    assert!(desk.run(&["schedule", "good.toml", "-o", "good.toml"]).is_err());
    assert!(desk.run(&["plot", "g1", "-o", "old.csv"]).unwrap_err().contains("SVG"));
    assert!(desk.run(&["plot", "g1", "-o", "-"]).unwrap().starts_with("<svg"));
    assert_eq!((desk.read("old.csv"), desk.read("good.toml")), ("old".into(), SMALL.into()));
    assert_eq!(std::fs::read_dir(desk.0.path()).unwrap().count(), 3);
    assert_eq!(desk.run(&["schedule", "good.toml", "-o", "old.csv"]), Ok(String::new()));
    assert!(desk.read("old.csv").starts_with("schedule,subsystem,"));
}
