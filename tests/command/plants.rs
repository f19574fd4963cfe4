//! Problems with several resources, windows, updates and units.

use serde_json::{Value, json};

use crate::Desk;

/// A problem with one unit, and a subsystem for each of these bodies.
pub fn problem(top: &str, subsystems: &[&str]) -> String {
    let tables = subsystems
        .iter()
        .zip('a'..)
        .map(|(body, name)| format!("[[subsystem]]\nname = \"{name}\"\n{body}\n"));
    format!("{top}\n[resource]\ncapacity = 1.0\n{}", String::from_iter(tables))
}

fn solved(problem: &str, flags: &[&str]) -> Result<Value, String> {
    let printed = Desk::new()
        .write("p.toml", problem)
        .run(&[&["schedule", "p.toml", "--format", "json"], flags].concat())?;
    Ok(serde_json::from_str(&printed).unwrap())
}

/// The dates of a transition in the last schedule.
fn dates(problem: &str, subsystem: usize, transition: &str) -> Value {
    let answer = solved(problem, &[]).unwrap();
    let last = answer["schedules"].as_array().unwrap().last().unwrap();
    last["subsystems"][subsystem]["firings"]
        .as_array()
        .unwrap()
        .iter()
        .map(|job| job["at"][transition].clone())
        .collect()
}

#[test]
fn durations_cost_nothing() {
    let long = problem(
        "",
        &["transfer = 900000000\ndue = [1000000000]", "transfer = 1\ndue = [1000000000, 5]"],
    );
    assert_eq!(dates(&long, 1, "input"), json!([4, 99_999_999]));
    let updated = format!(
        "{long}[[update]]\ntime = 100000001\ndue.b = [5, 6, 100000002]\n[[update]]\ntime = 200000000"
    );
    assert_eq!(dates(&updated, 1, "output"), json!([5, 100_000_000, 1_000_000_001]));
    let summary = &solved(&updated, &["--summary"]).unwrap()["schedules"][2];
    assert_eq!(
        (&summary["relaxed_dates"], &summary["updated_at"]),
        (&json!(2), &json!(200_000_000))
    );
    assert!((summary["load"]["resource"].as_f64().unwrap() - 0.9).abs() < 1e-6);
}

#[test]
fn times_come_back_as_they_were_written() {
    for (top, body, expected) in [
        ("", "transfer = 0.25\ndue = [2.5, 1]", json!([0.75, 2.25])),
        ("", "transfer = \"d2\"\ndue = 2.5", json!([0.5])),
        ("", "transfer = \"90 min\"\ndue = [\"08:00\", 00:30]", json!(["23:00 -1d", "06:30"])),
        ("", "transfer = \"1 h 30 min\"\ndue = [\"8 h\"]", json!(["6.5 h"])),
        ("", "transfer = \"20 min\"\ndue = [\"8 h\", \"0 h\"]", json!(["-20 min", "7 h 40 min"])),
        ("unit = \"h\"", "transfer = \"45 min\"\ndue = [8]", json!([7.25])),
        (
            "unit = \"min\"",
            "transfer = 90\ndue = [2026-03-01T01:00:00]",
            json!(["2026-02-28T23:30:00"]),
        ),
        ("", "transfer = \"2 days\"\ndue = [\"01.03.2028\"]", json!(["28.02.2028"])),
        (
            "",
            "transfer = \"1 h\"\ndue = [\"3/4/2026 1:00 pm\", \"3/25/2026\"]",
            json!(["03/04/2026 12:00", "03/24/2026 23:00"]),
        ),
        (
            "",
            "transfer = \"1 d\"\ndue = [\"3/4/2026\", \"25/3/2026\"]",
            json!(["24/03/2026", "02/04/2026"]),
        ),
        ("", "transfer = \"30 s\"\ndue = [\"2 Mar 2026 08:00\"]", json!(["2026-03-02 07:59:30"])),
        (
            "",
            "transfer = \"1 h\"\ndue = [\"2026-03-02 08:00+02:00\", \"2026-03-02 09:00Z\"]",
            json!(["2026-03-02 07:00+02:00", "2026-03-02 10:00+02:00"]),
        ),
        (
            "",
            "transfer = \"1 h\"\ndue = { first = \"2026-03-02\", every = \"week\", count = 2 }",
            json!(["2026-03-01 23:00", "2026-03-08 23:00"]),
        ),
    ] {
        assert_eq!(dates(&problem(top, &[body]), 0, "input"), expected, "{body}");
    }
}

#[test]
fn windows_and_outages_are_kept() {
    let lights = "transfer = 4\nwindows = { transition = \"input\", at = [3, 4, 17, 30] }\ndue = [23, 23]\nuses = []";
    assert_eq!(dates(&problem("", &[lights]), 0, "input"), json!([4, 17]));
    let weekdays = "transfer = \"1 h\"\nwindows = [{ transition = \"input\", open = [22:00, 06:00], days = \"Mon-Fri\" }]\ndue = [2026-03-02 12:00]";
    assert_eq!(dates(&problem("", &[weekdays]), 0, "input"), json!(["2026-02-28 06:00"]));
    let closed = problem("", &["transfer = 4\ndue = [20, 27]"])
        .replace("1.0", "1\nrecovery = 1\noutages = [10, 23]");
    assert_eq!(dates(&closed, 0, "input"), json!([5, 23]));
    assert_eq!(dates(&format!("not_before = 6\n{closed}"), 0, "output"), json!([27, 32]));
}

#[test]
fn what_has_no_schedule_is_refused_with_the_reason() {
    let line = "places = [{ from = \"a\", to = \"b\", time = 1 }, { from = \"b\", to = \"c\" }, { from = \"a\", to = \"d\", tokens = 1 }]\n";
    let refusal = |body: &str| solved(&problem("", &[body]), &[]).unwrap_err();
    for (rest, words) in [
        ("due = [1]", "say which resources"),
        ("uses = []\ndue = { c = [1], d = [1, 2] }", "equally many due dates"),
        ("output = \"d\"", "from \"a\" to an output"),
        ("output = \"c\"\nuses = [{ take = \"b\", release = \"a\" }]", "to its release"),
        ("output = \"c\"\nuses = [{ release = \"b\" }, { take = \"a\" }]", "twice"),
        ("output = \"c\"\nuses = [\"resorce\"]", "did you mean \"resource\""),
        (
            "output = \"c\"\ndue = [5, 6]\nwindows = [{ transition = \"b\", at = [2] }]",
            "\"b\" run out",
        ),
    ] {
        let error = refusal(&format!("{line}{rest}"));
        assert!(error.contains(words) && error.ends_with("^\n"), "{error}");
    }
    for date in ["3/4/2026", "13.04.26"] {
        assert!(refusal(&format!("transfer = \"1 h\"\ndue = \"{date}\"")).contains("ambiguous"));
    }
    assert!(refusal("transfer = \"1 h\"\ndue = \"2026-02-30\"").contains("not in the calendar"));
    let desk = Desk::new();
    assert!(
        desk.write("p.toml", problem("", &["transfer = 1"]))
            .run(&["schedule", "p.toml", "-o", "plan.ods"])
            .is_err()
    );
}

#[test]
fn an_endless_overload_is_told_after_a_start_too() {
    let shift = "transfer = \"1 h\"\nwindows = { transition = \"input\", open = [08:00, 16:00] }\ndue = { first = 2026-03-02, every = \"2 h\" }";
    assert!(
        solved(&problem("not_before = 2026-03-02", &[shift]), &[])
            .unwrap_err()
            .contains("too short or too few")
    );
    // The first endless subsystem may fall behind for ever after an update.
    let behind =
        problem("", &["transfer = 7\ndue = [14]\n[update]\ntime = 21\ndue.a = \"d33.[g1.d6]*\""]);
    assert_eq!(dates(&behind, 0, "input")[19], 7 * 21);
}

#[test]
fn slips_still_run_but_are_told() {
    for (more, words) in [
        (
            "{ from = \"input\", to = \"paint\" }, { from = \"Paint\", to = \"output\", time = 30 }",
            "\"paint\" leads to no output, so its times do not count; did you mean \"Paint\"",
        ),
        ("{ from = \"wash\", to = \"input\", time = 9 }", "\"wash\" is reached from no input"),
        (
            "{ from = \"output\", to = \"pack\" }, { from = \"pack\", to = \"pack\", time = 9 }",
            "\"pack\" has no token",
        ),
        ("{ from = \"input\", to = \"x\" }, { from = \"x\", to = \"input\" }", "has no token"),
    ] {
        let problem = problem(
            "",
            &[&format!(
                "places = [{{ from = \"input\", to = \"output\", time = 2 }}, {more}]\ndue = [40]"
            )],
        );
        assert_eq!(dates(&problem, 0, "input"), json!([38]));
        let notes = Desk::new().write("p.toml", &problem).notes(&["schedule", "p.toml"]);
        assert!(notes.contains(words), "{notes}");
    }
}

#[test]
fn a_series_that_is_too_long_is_null() {
    let far = problem(
        "",
        &["transfer = 30\ndue = [1790000000]", "transfer = 20\ndue = \"d60.[g1.d60]*\""],
    );
    let endless = &solved(&far, &["--firings", "2"]).unwrap()["schedules"][0]["subsystems"][1];
    assert_eq!((&endless["input"], &endless["firings"][1]["start"]), (&Value::Null, &json!(100)));
    assert!(
        Desk::new()
            .write("p.toml", far)
            .notes(&["schedule", "p.toml", "--format", "json"])
            .contains("null")
    );
}

#[test]
#[ignore = "needs the problems in ../shared"]
fn the_shared_problems_have_their_answers() {
    let folder = std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join("../shared/schedules");
    for (file, subsystem, transition, expected) in [
        ("avoidable-lateness", 1, "output", json!([4])),
        ("breakdown", 0, "output", json!(["10:00", "14:00"])),
        ("shift-pause", 0, "input", json!(["2026-03-06 12:00"])),
        ("green-light", 0, "cross", json!([5, 11, 18, 25])),
        ("long-and-short", 1, "input", json!([395_140])),
        ("two-resources", 1, "bake", json!([12, 22])),
        ("typo", 0, "input", json!([38])),
        ("update-during-long-job", 0, "input", json!([20_000])),
    ] {
        let problem = std::fs::read_to_string(folder.join(format!("{file}.toml"))).unwrap();
        assert_eq!(dates(&problem, subsystem, transition), expected, "{file}");
    }
}

#[test]
fn a_time_that_would_be_misread_is_refused() {
    let window = |keys| format!("due = 2026-03-05\nwindows = {{ transition = 'input', {keys} }}");
    for (rest, words) in [
        (window("open = [2026-03-02 08:00, 2026-03-02 16:00], days = 'Mon'"), "of their own"),
        (window("at = [2026-03-02 08:00, 09:00]"), "of their own"),
        ("due = '2026-03-05 12:00+02:00:00.5'".into(), "time of day"),
        (format!("due = '00:00:00.{:036}'", 1), "round the times"),
        ("due = 'd1317624576693539401+g1.d+inf'\n[update]\ntime = '1/7'".into(), "too large"),
    ] {
        let error = solved(&problem("", &[&format!("transfer = 0\n{rest}")]), &[]).unwrap_err();
        assert!(error.contains(words), "{error}");
    }
}
