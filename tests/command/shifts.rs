//! The hours of resources, time zones, routes that come back, and the priority by due date.

use serde_json::Value;

use crate::{Desk, assert_has};

const WEEKDAYS: &str = "open = ['06:00', '14:00']\ndays = 'Mon-Fri'";

fn mill(top: &str, resource: &str, subsystem: &str) -> String {
    format!(
        "{top}\n[[resource]]\nname = 'mill'\n{resource}\ncapacity = 1\n[[subsystem]]\nname = 'hub'\n{subsystem}\n"
    )
}

fn solved(problem: &str) -> Result<Value, String> {
    let words = ["schedule", "p.toml", "--format", "json", "--summary"];
    let answer: Value =
        serde_json::from_str(&Desk::new().write("p.toml", problem).run(&words)?).unwrap();
    Ok(answer["schedules"].as_array().unwrap().last().unwrap().clone())
}

/// The start and the finish of each job.
fn jobs(problem: &str) -> String {
    let schedule = solved(problem).unwrap();
    let jobs = schedule["subsystems"]
        .as_array()
        .unwrap()
        .iter()
        .flat_map(|own| own["firings"].as_array().unwrap());
    Vec::from_iter(
        jobs.map(|job| format!("{} to {}", job["start"], job["finish"]).replace('"', "")),
    )
    .join(", ")
}

#[test]
fn a_job_fits_in_the_open_hours_or_pauses() {
    let job = "transfer = '3 h'\ndue = ['2026-03-09 07:00']";
    for (more, expected) in [
        ("", "2026-03-06 11:00 to 2026-03-06 14:00"),
        ("pause = true", "2026-03-06 12:00 to 2026-03-09 07:00"),
        ("pause = true\nholidays = [2026-03-06]", "2026-03-05 12:00 to 2026-03-09 07:00"),
        ("holidays = [[2026-03-04, 2026-03-06]]", "2026-03-03 11:00 to 2026-03-03 14:00"),
    ] {
        assert_eq!(jobs(&mill("", &format!("{WEEKDAYS}\n{more}"), job)), expected);
    }
    for top in ["", "not_before = 2026-03-01", "time_zone = 'Asia/Tokyo'"] {
        let error = solved(&mill(top, WEEKDAYS, &job.replace("3 h", "9 h"))).unwrap_err();
        assert_has(&error, &["open hours of \"mill\"", "pause"]);
    }
}

#[test]
fn endless_jobs_keep_to_the_hours_too() {
    let problem = mill(
        "",
        "open = [6, 14]\nevery = 24\npause = true",
        "transfer = 4\ndue = { first = 31, every = 24 }",
    );
    assert!(jobs(&problem).starts_with("11 to 31, 35 to 55, "));
    assert_eq!(solved(&problem).unwrap()["load"]["mill"], 0.5);
    assert_has(&solved(&problem.replace("= 4", "= 10")).unwrap_err(), &["125%"]);
    assert_has(
        &solved(&format!("priority = 'due'\n{problem}")).unwrap_err(),
        &["endless", "`count`"],
    );
}

#[test]
fn a_machine_that_is_full_in_its_open_hours_has_the_load_1() {
    let job = format!("transfer = '2 h'\ndue = [{}]", ["2026-03-10 14:00"; 20].join(", "));
    let window = "windows = { transition = 'input', open = ['06:00', '12:00'], days = 'Mon-Fri' }";
    for problem in [mill("", WEEKDAYS, &job), mill("", "", &format!("{job}\n{window}"))] {
        assert_eq!(solved(&problem).unwrap()["load"]["mill"], 1.0);
    }
}

#[test]
fn an_outage_may_take_only_some_units() {
    let plant = |more: &str| {
        mill("", more, "transfer = 4\ndue = [10, 10]").replace("capacity = 1", "capacity = 2")
    };
    assert_eq!(jobs(&plant("outages = [{ from = 5, to = 8, units = 1 }]")), "2 to 6, 6 to 10");
    let update = "[update]\ntime = 7\noutages.mill = [{ from = 7, to = 9, units = 1 }]";
    assert_eq!(jobs(&(plant("") + update)), "6 to 10, 6 to 12");
    assert_has(
        &solved(&plant("outages = [{ from = 5, to = 8, units = 3 }]")).unwrap_err(),
        &["more units"],
    );
}

#[test]
fn the_night_when_the_clocks_change_has_its_real_length() {
    let berlin = |hours: &str, due: &str| {
        jobs(&mill(
            "time_zone = 'Europe/Berlin'",
            hours,
            &format!("transfer = '8 h'\ndue = '{due}'"),
        ))
    };
    assert_eq!(berlin("", "2026-03-29 06:00"), "2026-03-28 21:00 to 2026-03-29 06:00");
    assert_eq!(berlin("", "2026-10-25 06:00"), "2026-10-24 23:00 to 2026-10-25 06:00");
    assert_eq!(berlin("", "2026-10-25 10:30"), "2026-10-25 02:30+01:00 to 2026-10-25 10:30");
    assert_eq!(berlin("", "2026-03-29 04:00Z"), "2026-03-28 21:00+01:00 to 2026-03-29 06:00+02:00");
    // That night shift has only 7 hours.
    assert_eq!(
        berlin("open = ['22:00', '06:00']", "2026-03-29 06:00"),
        "2026-03-27 22:00 to 2026-03-28 06:00"
    );
    assert_eq!(berlin(WEEKDAYS, "2026-07-01 18:00"), "2026-07-01 06:00 to 2026-07-01 14:00");
    let error = solved(&mill("time_zone = 'Europe/Berlim'", "", "transfer = 1\ndue = 2026-03-02"))
        .unwrap_err();
    assert_has(&error, &["did you mean \"Europe/Berlin\""]);
}

#[test]
fn no_job_starts_before_now() {
    let desk = Desk::new();
    desk.write("p.toml", mill("time_zone = 'UTC'", "", "transfer = '1 h'\ndue = 2020-01-01"));
    let before = jiff::Timestamp::now();
    let printed =
        desk.run(&["schedule", "p.toml", "--not-before", "now", "--format", "csv"]).unwrap();
    let start = printed.lines().nth(1).unwrap().split(',').nth(3).unwrap();
    let start: jiff::Timestamp = format!("{start}Z").parse().unwrap();
    assert!(
        (before.as_second()..=jiff::Timestamp::now().as_second() + 60).contains(&start.as_second())
    );
    assert_has(
        &solved(&mill("not_before = 'now'", "", "transfer = 1\ndue = 5")).unwrap_err(),
        &["calendar"],
    );
}

#[test]
fn a_route_may_come_back_to_a_machine() {
    let route = "places = [{ from = 'a', to = 'b', time = 2 }, { from = 'b', to = 'c', time = 3 }, { from = 'c', to = 'd', time = 2 }]";
    let visits = |second: &str| {
        format!(
            "{route}\nuses = [{{ take = 'a', release = 'b' }}, {{ take = '{second}', release = 'd' }}]\ndue = [20, 20]"
        )
    };
    assert_eq!(jobs(&mill("", "", &visits("c"))), "11 to 18, 13 to 20");
    assert_has(&solved(&mill("", "", &visits("a"))).unwrap_err(), &["twice", "neither turn"]);
    assert_has(
        &solved(&mill(
            "",
            "recovery = 4",
            &visits("c").replace("time = 3", "time = 3, max_time = 3"),
        ))
        .unwrap_err(),
        &["recover"],
    );
}

#[test]
fn by_due_dates_no_job_is_late_that_need_not_be() {
    let plant = |top: &str| {
        mill(
            &format!("not_before = 0\n{top}"),
            "",
            "transfer = 2\ndue = [3, 6]\n[[subsystem]]\nname = 'b'\ntransfer = 2\ndue = [5]",
        )
    };
    assert_eq!(jobs(&plant("priority = 'due'")), "0 to 2, 4 to 6, 2 to 4");
    let notes = |top: &str| Desk::new().write("p.toml", plant(top)).notes(&["schedule", "p.toml"]);
    assert_has(&notes(""), &["relaxes 1 of the due dates", "priority = \"due\" would relax 0"]);
    assert_eq!(notes("priority = 'due'"), "");
}
