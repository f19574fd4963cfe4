//! Times with units in a graph, and the ways in which programs write times.

use dioid::graph::EventGraph;

use crate::{Desk, assert_has, cycle_time, graph_error, graph_notes};

fn ring(first: &str, second: &str) -> String {
    format!("from;to;tokens;time\nu;a;0;0\na;b;0;{first}\nb;a;1;{second}\nb;y;0;0\n")
}

fn run(graph: &str, arguments: &[&str]) -> Result<String, String> {
    Desk::new().pipe(&[&arguments[..1], &["-"], &arguments[1..]].concat(), graph.as_bytes())
}

#[test]
fn every_spelling_of_a_duration_has_its_length() {
    for (text, minutes) in [
        ("1 h 30 min", "115"),
        ("1,5 h", "115"),
        ("1:30", "115"),
        ("-0:05", "20"),
        ("30:00", "1825"),
        ("1 days 06:00:00", "1825"),
        ("1 day, 6:00:00", "1825"),
        ("-1 days +23:55:00", "20"),
        ("P1DT6H", "1825"),
        ("PT1H30M", "115"),
    ] {
        let graph = EventGraph::parse(ring(text, "25 min")).unwrap();
        assert_eq!(
            (graph.unit(), &graph.cycle_time().unwrap().unwrap().to_string()[..]),
            (Some("min"), minutes),
            "{text}"
        );
        let back = EventGraph::parse(graph.to_toml().unwrap()).unwrap();
        assert!(back.unit() == graph.unit() && back.places().eq(graph.places()), "{text}");
    }
    let timeless = EventGraph::parse(ring("0:00", "0")).unwrap().to_toml().unwrap();
    assert_eq!(EventGraph::parse(timeless).unwrap().unit(), Some("min"));
    for wrong in ["P1M", "2026-03-02", "5 kg"] {
        assert_has(&graph_error(ring(wrong, "25 min")), &[":3:"]);
    }
}

#[test]
fn a_plain_number_beside_units_needs_one() {
    assert_eq!(cycle_time(ring("5", "25 min")), "30");
    assert_has(&graph_notes(ring("5", "25 min")), &["read in min"]);
    assert_has(&graph_error(ring("5", "1:30")), &[":3:", "no unit"]);
    let mixed = ring("5", "25 min") + "a;a;1;1 h\n";
    assert_has(&graph_error(&mixed), &[":3:", "no unit", "time (min)"]);
    assert_eq!(cycle_time(mixed.replace(";time", ";time (h)")), "65/12");
    assert_eq!(
        EventGraph::parse(ring("5", "2").replace(";time", ";time (h)")).unwrap().unit(),
        None
    );
    assert_eq!(
        cycle_time(
            "places = [{ from = 'a', to = 'a', tokens = 1, time = [2, '30 s'] }]\nunit = 'min'"
        ),
        "5/2"
    );
}

#[test]
fn times_print_as_they_were_written() {
    let (words, clock) = (ring("1 h", "25 min"), ring("29:00", "1:30"));
    assert_has(&run(&words, &["analyze"]).unwrap(), &["85 min per firing", "firings per min"]);
    assert_has(
        &run(&words, &["analyze", "--format", "json"]).unwrap(),
        &[r#""cycle_time": "85 min""#, r#""unit": "min""#],
    );
    assert_has(&run(&clock, &["analyze", "--slack"]).unwrap(), &["30:30 per firing", "29:00"]);
    assert_has(
        &run(&words, &["transfer"]).unwrap(),
        &["d1 stands for a time of 1 min", "(g0.d60).[g1.d85]*"],
    );
    let dates =
        run(&words, &["simulate", "--input", "0, 1 h 30 min,...", "-n", "3", "--format", "csv"]);
    assert_has(&dates.unwrap(), &["y,3,240 min"]);
    assert_has(
        &run(&clock, &["simulate", "--due", "27:30", "--format", "csv"]).unwrap(),
        &["u,1,-1:30"],
    );
    assert_has(&run(&words, &["simulate", "--input", "5"]).unwrap_err(), &["no unit"]);
    assert_has(
        &run(&ring("1", "2"), &["simulate", "--input", "5 min"]).unwrap_err(),
        &["plain numbers"],
    );
}

fn schedule(due: &str) -> Desk {
    let desk = Desk::new();
    desk.write("p.toml", format!("[[subsystem]]\nname = 'p'\ntransfer = '1 h'\ndue = {due}"));
    desk
}

#[test]
fn every_spelling_of_a_zone_has_its_offset() {
    for zone in ["+0100", "+01", " +01:00", " UTC+1", " GMT+0100"] {
        let desk = schedule(&format!("['2026-03-02 12:00Z', '2026-03-02 08:30{zone}']"));
        assert_has(&desk.run(&["schedule", "p.toml"]).unwrap(), &["2026-03-02 07:30Z"]);
    }
}

#[test]
fn a_date_without_a_zone_among_others_does_not_pass_in_silence() {
    let desk = schedule("['2026-03-02 08:30+01:00', '2026-03-02 12:00']");
    assert_has(&desk.notes(&["schedule", "p.toml"]), &["time zone", "+01:00"]);
    let desk = schedule("['2026-03-02 08:30+01:00', '2026-03-02 12:00', '2026-06-02 08:30+02:00']");
    assert_has(&desk.run(&["schedule", "p.toml"]).unwrap_err(), &["no time zone"]);
}

#[test]
fn a_heading_is_obeyed_or_the_cell_is_refused() {
    let headed = |unit: &str, first, second| {
        ring(first, second).replace(";time", &format!(";time ({unit})"))
    };
    assert_eq!(cycle_time(headed("mm:ss", "1:30", "0:30")), "120");
    assert_has(&graph_error(headed("s", "1:30", "20")), &[":3:", "0:01:30"]);
    assert_has(&graph_error(headed("ms", "100", "2 s")), &[":3:", "no unit"]);
    assert_has(&graph_error(ring("1.500 min", "0")), &["can mean 1.500 or 1500"]);
}

#[test]
fn plain_dates_take_the_only_unit_with_a_note() {
    let desk = Desk::new();
    desk.write("g.csv", ring("10 min", "0"));
    assert_has(&desk.notes(&["simulate", "g.csv", "--input", "0,5"]), &["read in min"]);
    assert_has(&desk.run(&["simulate", "g.csv", "--input", "2,1 h"]).unwrap_err(), &["no unit"]);
}
