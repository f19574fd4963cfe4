//! The second day: rush orders, cancellations and breakdowns.

use serde_json::{Value, json};

use crate::{Desk, assert_has};

const MILL: &str = "not_before = '06:00'\n[[resource]]\nname = 'mill'\ncapacity = 1\n[[subsystem]]\nname = 'hub'\ntransfer = '2 h'\n";
/// SO-1 is on the mill from 10:00.
const ORDERS: &str = "id,due\nSO-1,12:00\nSO-2,16:00\nSO-3,18:00";
const WORDS: [&str; 4] = ["schedule", "p.toml", "--orders", "o.csv"];

fn desk(update: &str) -> Desk {
    let desk = Desk::new();
    desk.write("p.toml", format!("{MILL}[[update]]\ntime = '11:00'\n{update}"))
        .write("o.csv", ORDERS);
    desk
}

fn last_schedule(update: &str) -> Value {
    let printed = desk(update).run(&[&WORDS[..], &["--format", "json", "--summary"]].concat());
    let answer: Value = serde_json::from_str(&printed.unwrap()).unwrap();
    answer["schedules"].as_array().unwrap().last().unwrap().clone()
}

/// The id, the start, the finish and the due date of each job, and how many are late.
fn jobs(update: &str) -> String {
    let schedule = last_schedule(update);
    let jobs = schedule["subsystems"][0]["firings"].as_array().unwrap().iter();
    let jobs = jobs.map(|job| {
        ["id", "start", "finish", "due"].map(|key| job[key].as_str().unwrap_or("-")).join(" ")
    });
    format!("{}; {}", Vec::from_iter(jobs).join(", "), schedule["relaxed_dates"])
}

#[test]
fn an_order_that_has_started_keeps_its_own_due_date() {
    let first = "SO-1 10:00 12:00 12:00";
    assert_eq!(jobs("due.hub = ['12:00', '11:30']"), format!("{first}, - 12:00 14:00 11:30; 1"));
    assert_eq!(jobs("due.hub = ['15:00']"), format!("{first}, - 13:00 15:00 15:00; 0"));
    let again =
        "due.hub = ['15:00']\n[[update]]\ntime = '11:30'\nadd = { due = '12:00', id = 'SO-2' }";
    assert_eq!(jobs(again), format!("{first}, SO-2 12:00 14:00 12:00, - 14:00 16:00 15:00; 2"));
}

#[test]
fn each_order_that_a_list_drops_is_named() {
    assert_has(&desk("due.hub = ['15:00']").notes(&WORDS), &["warning", "SO-2, SO-3", "`add`"]);
    let desk = Desk::new();
    desk.write(
        "p.toml",
        format!(
            "{MILL}due = ['12:00', '16:00', '18:00']\n[update]\ntime = '07:00'\ndue.hub = ['18:00']"
        ),
    );
    assert_has(&desk.notes(&WORDS[..2]), &["the one due at 12:00, the one due at 16:00;"]);
}

#[test]
fn an_update_says_only_what_has_changed() {
    let update = "add = [{ subsystem = 'hub', due = '11:30', id = 'RUSH' }]\ncancel = ['SO-2']\nmove = { SO-3 = '15:00' }";
    assert_eq!(
        jobs(update),
        "SO-1 10:00 12:00 12:00, RUSH 12:00 14:00 11:30, SO-3 14:00 16:00 15:00; 2"
    );
    let schedule = last_schedule(update);
    let changes = schedule["changes"].as_array().unwrap().iter();
    let rows = Value::from_iter(
        changes.map(|own| json!([own["id"], own["change"], own["moved_by"], own["late_by"]])),
    );
    let expected = json!([
        ["SO-2", "dropped", null, null],
        ["SO-3", "now late", "-120 min", "60 min"],
        ["RUSH", "added", null, "150 min"]
    ]);
    assert_eq!(rows, expected);
    assert_has(&desk("cancel = 'SO-1'").notes(&WORDS), &["\"SO-1\" is cancelled, but has started"]);
}

#[test]
fn a_breakdown_stops_the_job_that_it_catches() {
    let update = "outages = { mill = [['11:00', '13:30']] }";
    let expected = "SO-1 10:00 14:30 12:00, SO-2 14:30 16:30 16:00, SO-3 16:30 18:30 18:00; 3";
    assert_eq!(jobs(update), expected);
    // Neither a later update nor the same news again moves it once more.
    assert_eq!(jobs(&format!("{update}\n[[update]]\ntime = '12:00'\n{update}")), expected);
    assert!(jobs("outages.mill = ['07:00', '10:30']").starts_with("SO-1 10:00 12:30"));
}

#[test]
fn a_breakdown_that_breaks_a_maximum_is_a_warning() {
    let places = "places = [{ from = 'a', to = 'b', time = 4, max_time = 5 }]\ndue = [10]";
    let update = "[update]\ntime = 7\noutages.resource = [7, 9]";
    let desk = Desk::new();
    desk.write("p.toml", crate::plants::problem("", &[places]) + update);
    assert_has(&desk.notes(&WORDS[..2]), &["job 1 pass its max_time between \"a\" and \"b\""]);
}

#[test]
fn an_unknown_or_repeated_id_is_an_error() {
    for (update, words) in [
        ("cancel = ['SO-9']", "no order has the id \"SO-9\""),
        ("move = { S0-2 = '15:00' }", "did you mean \"SO-2\""),
        ("cancel = ['SO-2', 'SO-2']", "named twice"),
        ("cancel = ['SO-2']\nmove.SO-2 = '15:00'", "named twice"),
        ("add = { due = '15:00', id = 'SO-1' }", "\"SO-1\" already"),
        ("cancel = 'SO-2'\n[[update]]\ntime = '12:00'\ncancel = 'SO-2'", "no order has the id"),
        ("add = { subsystem = 'hup', due = '15:00' }", "did you mean \"hub\""),
        ("outages.mil = ['12:00', '13:00']", "did you mean \"mill\""),
        ("due.hub = ['12:00']\ncancel = 'SO-2'", "leave out `due`"),
    ] {
        assert_has(&desk(update).run(&WORDS).unwrap_err(), &["p.toml:", words]);
    }
}

#[test]
fn what_really_happened_replaces_the_plan() {
    let real = |facts: &[(&str, &str, &str)]| {
        let facts = facts.iter().map(|(id, at, date)| {
            format!("{{ id = '{id}', transition = '{at}', date = '{date}' }}")
        });
        format!("actual = [{}]", Vec::from_iter(facts).join(", "))
    };
    let rest = "SO-2 14:00 16:00 16:00, SO-3 16:00 18:00 18:00";
    assert_eq!(
        jobs(&real(&[("SO-1", "input", "10:45")])),
        format!("SO-1 10:45 12:45 12:00, {rest}; 1")
    );
    let early = real(&[("SO-1", "input", "07:00"), ("SO-1", "output", "08:30")]);
    assert_eq!(jobs(&early), format!("SO-1 07:00 08:30 12:00, {rest}; 0"));
    // SO-3 went first, so SO-1 cannot have started as planned.
    let swapped = "SO-3 09:00 11:00 18:00, SO-1 11:00 13:00 12:00, SO-2 14:00 16:00 16:00; 1";
    assert_eq!(jobs(&real(&[("SO-3", "input", "09:00")])), swapped);
    for (facts, words) in [
        (&[("SO-9", "input", "10:00")][..], "no order has the id"),
        (&[("SO-1", "inptu", "10:00")], "did you mean \"input\""),
        (&[("SO-1", "input", "11:30")], "later than the update"),
        (&[("SO-1", "input", "10:00"), ("SO-1", "input", "10:30")], "more real dates"),
        (&[("SO-1", "input", "10:00"), ("SO-1", "output", "09:00")], "before \"input\""),
    ] {
        assert_has(&desk(&real(facts)).run(&WORDS).unwrap_err(), &[words]);
    }
}

#[test]
fn an_order_that_has_really_started_early_can_be_moved() {
    let early = "actual = [{ id = 'SO-1', transition = 'input', date = '07:00' }, { id = 'SO-2', transition = 'input', date = '10:30' }]";
    assert_eq!(
        jobs(&format!("{early}\nmove.SO-2 = '13:00'")),
        "SO-1 07:00 09:00 12:00, SO-2 10:30 12:30 13:00, SO-3 16:00 18:00 18:00; 0"
    );
}

/// The jobs as CSV, and the notes and warnings, with these files and more flags.
fn beside(files: &[(&str, &str)], flags: &str) -> (Result<String, String>, String) {
    let desk = Desk::new();
    desk.write("p.toml", MILL).write("o.csv", ORDERS);
    for (name, text) in files {
        desk.write(name, text);
    }
    let words = [&WORDS[..], &["--format", "csv"], &Vec::from_iter(flags.split(' '))].concat();
    let jobs = desk.run(&words);
    let notes = if jobs.is_ok() { desk.notes(&words) } else { String::new() };
    (jobs, notes)
}

#[test]
fn an_export_is_the_update_that_leads_to_it() {
    for (export, time, update, warned) in [
        (
            "SO-1,12:00\nSO-3,15:00\nR,11:30",
            "11:00",
            "cancel = 'SO-2'\nmove.SO-3 = '15:00'\nadd = { id = 'R', due = '11:30' }",
            "unless they have started: SO-2",
        ),
        ("SO-3,18:00\nSO-2,16:00", "11:00", "", "all the same: SO-1"),
        ("SO-3,18:00\nSO-2,16:00", "12:00", "", ""),
        ("SO-1,19:00\nSO-2,16:00\nSO-3,18:00", "11:00", "move.SO-1 = '19:00'", ""),
        ("SO-2,14:30\nSO-3,18:00", "15:00", "move.SO-2 = '14:30'", ""),
    ] {
        let stated = |update: &str| {
            beside(
                &[("u.toml", &format!("[[update]]\ntime = '{time}'\n{update}"))],
                "--update u.toml",
            )
            .0
        };
        let table = format!("id,due\n{export}");
        let (jobs, notes) = beside(&[("t.csv", &table)], &format!("--update t.csv --at {time}"));
        assert_eq!(jobs.clone().unwrap(), stated(update).unwrap(), "{export}");
        assert!(notes.contains(warned) && notes.is_empty() == warned.is_empty(), "{notes}");
        let rows =
            export.lines().map(|row| format!("{{ id = '{}' }}", row.replace(',', "', due = '")));
        assert_eq!(jobs, stated(&format!("orders = [{}]", Vec::from_iter(rows).join(", "))));
    }
}

#[test]
fn an_export_may_change_quantities_and_lack_what_is_really_done() {
    let files = [
        ("t.csv", "id,due,qty\nSO-3,18:00,2"),
        ("a.csv", "Order,Transition,Date\nSO-1,output,08:00\nSO-2,output,10:30"),
    ];
    let (jobs, notes) = beside(&files, "--update t.csv --actual a.csv --at 11:00");
    let done = ["06:00,08:00,12:00,,SO-1", "08:30,10:30,16:00,,SO-2"];
    let open = ["14:00,16:00,18:00,,SO-3", "4,16:00,18:00,18:00,,SO-3"];
    assert_has(&jobs.unwrap(), &[done, open].concat());
    assert_eq!(notes, "");
}

#[test]
fn faults_in_what_is_given_beside_the_problem_are_errors() {
    let export = "--update t.csv --at 11:00";
    for (name, text, flags, parts) in [
        ("t.csv", "id,due\nA,15:00\nA,16:00", export, ["\"A\" more than once", "11:00"]),
        ("t.csv", "id,due\nA,15:00\n,16:00", export, ["no id", "t.csv:3"]),
        ("t.csv", "id,due\nA,15:00", "--update t.csv", ["has no time", "--at"]),
        (
            "t.csv",
            "id,due\nA,15:00",
            "--update t.csv --at 11:00 --update t.csv --at 10:00",
            ["--at", "order of time"],
        ),
        ("t.csv", "", "--at 11:00", ["more times", "--update"]),
        (
            "a.csv",
            "id,transition,date\nSO-9,input,09:00",
            "--actual a.csv --at 11:00",
            ["SO-9", "no order"],
        ),
        ("u.toml", "time = '11:00'", "--update u.toml", ["u.toml:1", "[[update]]"]),
        (
            "u.toml",
            "[update]\ntime = '11:00'\norders = []\ncancel = 'SO-2'",
            "--update u.toml",
            ["all orders", "their own"],
        ),
    ] {
        assert_has(&beside(&[(name, text)], flags).0.unwrap_err(), &parts);
    }
}

#[test]
fn real_dates_decide_what_has_started() {
    // SO-1 holds the mill until 15:00, so SO-2 has not started at 14:00.
    let late = "[[update]]\ntime = '15:00'\nactual = { id = 'SO-1', transition = 'output', date = '15:00' }";
    assert_eq!(
        jobs(&format!("{late}\ncancel = 'SO-2'")),
        "SO-1 10:00 15:00 12:00, SO-3 16:00 18:00 18:00; 1"
    );
    let rush = "add = { id = 'R', due = '09:00' }\nactual = { id = 'R', transition = 'input', date = '07:00' }";
    assert!(jobs(rush).starts_with("R 07:00 09:00 09:00, SO-1 10:00 12:00 12:00, SO-2 14:00"));
    let clash =
        desk("actual = { id = 'SO-2', transition = 'input', date = '10:30' }").notes(&WORDS);
    assert_has(&clash, &["warning", "SO-2", "hold all units"]);
}

#[test]
fn a_job_that_a_real_delay_holds_up_keeps_to_the_open_hours() {
    let hours = MILL.replace("capacity = 1", "capacity = 1\nopen = ['06:00', '16:00']");
    let files = [
        ("p.toml", &hours[..]),
        ("o.csv", "id,due\nA,12:00\nB,14:00"),
        ("a.csv", "id,transition,date\nA,output,15:00"),
    ];
    let jobs = beside(&files, "--actual a.csv --at 15:30").0.unwrap();
    assert_has(&jobs, &["2,06:00 +1d,08:00 +1d,14:00,08:00 +1d,B"]);
}

#[test]
fn an_export_changes_a_quantity_only_where_it_has_one() {
    let desk = Desk::new();
    desk.write("p.toml", format!("{MILL}lot = 10")).write("o.csv", "id,due,qty\nA,16:00,25");
    for (export, time, pieces, change, warning) in [
        ("id,due\nA,17:00", "07:00", 25, "moved", ""),
        ("id,due,qty\nA,16:00,15", "07:00", 15, "fewer jobs", ""),
        ("id,due,qty\nA,16:00,5", "13:00", 20, "fewer jobs", "ask for less"),
    ] {
        let words = [&WORDS[..], &["--update", "t.csv", "--at", time, "--format", "json"]].concat();
        let answer: Value =
            serde_json::from_str(&desk.write("t.csv", export).run(&words).unwrap()).unwrap();
        let (last, notes) = (&answer["schedules"][1], desk.notes(&words));
        assert_eq!(last["orders"][0]["quantity"], pieces, "{export}");
        assert_eq!(last["changes"][0]["change"], change, "{export}");
        assert!(notes.contains(warning) && notes.is_empty() == warning.is_empty(), "{notes}");
    }
}
