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
