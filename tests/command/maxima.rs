//! Maximum holding times, periods and timetables, in each verb.

use dioid::graph::{EventGraph, Fraction};
use serde_json::{Value, json};

use crate::{Desk, assert_has, graph_error};

const BATH: &str = "from,to,tokens,time,max\nin,out,0,3,5\nout,in,1,1,2\n";
const SHUTTLE: &str = "from,to,tokens,time\neast,west,0,25\nwest,east,1,25\n";

/// Two loops at fixed paces, and a place between them.
fn two_paces(first: u32, second: u32, most: &str) -> String {
    format!(
        "from,to,tokens,time,max\na,a,1,{first},{first}\nb,b,1,{second},{second}\na,b,0,0,{most}\n"
    )
}

fn parsed(text: &str) -> Value {
    serde_json::from_str(text).unwrap()
}

fn answer(desk: &Desk, arguments: &[&str]) -> Value {
    parsed(&desk.run(&[arguments, &["--format", "json"]].concat()).unwrap())
}

#[test]
fn a_maximum_goes_by_several_names_and_has_units() {
    let most = |text: &str| EventGraph::parse(text).unwrap().place(0).unwrap().max_time;
    for heading in ["max", "Maximum", "max_time", "Max. time (min)"] {
        assert_eq!(
            most(&format!("from,to,time,{heading}\na,b,1,7\nb,c,1,8\nc,d,1,\n")),
            Some(7.into())
        );
    }
    for none in ["", "-", "inf"] {
        assert_eq!(most(&format!("from,to,min,max\na,b,1,{none}\nb,c,1,2\n")), None);
    }
    assert_eq!(most("from,to,time (min),max (h)\na,b,30,2\nb,c,5,1\nc,d,5,1\n"), Some(120.into()));
    assert_eq!(
        most("places = [{ from = 'a', to = 'b', time = '90 s', max_time = '2 min' }]"),
        Some(120.into())
    );
    assert_eq!(most("places = [{ from = 'a', to = 'b', max = '1/3' }]"), Fraction::new(1, 3).ok());
    assert_has(
        &graph_error("from,to,time,max\na,b,5,3\nb,c,1,2\n"),
        &["a -> b has a max_time below its time"],
    );
}

#[test]
fn the_periods_and_the_firings_are_in_json() {
    let desk = Desk::new();
    let outlook = |report: &Value| {
        json!([report["cycle_time"], report["periods"], report["firings_possible"]])
    };
    for (graph, expected) in [
        (BATH, json!(["4", {"least": "4", "greatest": "7"}, "unbounded"])),
        (SHUTTLE, json!(["50", {"least": "50", "greatest": null}, "unbounded"])),
        ("from,to,time\na,b,1\n", json!([null, {"least": "0", "greatest": null}, "unbounded"])),
        (&two_paces(1, 2, ""), json!(["2", null, "unbounded"])),
    ] {
        assert_eq!(outlook(&answer(desk.write("g.csv", graph), &["analyze", "g.csv"])), expected);
    }
    for (most, possible) in [("", json!("any finite number")), ("10", json!(11))] {
        desk.write("g.csv", two_paces(2, 1, most));
        let [report, error] =
            desk.verdict(&["analyze", "g.csv", "--slack", "--timetable", "--format", "json"]);
        assert_eq!(outlook(&parsed(&report)), json!([null, null, possible]));
        assert_has(
            &error,
            &["a -> a needs a period of at least 2", "raise the max_time of b -> b"],
        );
    }
    assert_has(&desk.run(&["simulate", "g.csv", "-n", "12"]).unwrap_err(), &["fired 11 times"]);
    assert_has(&desk.notes(&["simulate", "g.csv", "-n", "11"]), &["cannot keep them for ever"]);
}

#[test]
fn a_limit_may_be_written_as_a_negative_time() {
    let desk = Desk::new();
    let etching = |limit| {
        format!("from,to,tokens,time\netch,rinse,0,3\nrinse,etch,0,{limit}\nrinse,rinse,1,4\n")
    };
    desk.write("g.csv", etching(-5));
    assert_eq!(answer(&desk, &["analyze", "g.csv"])["cycle_time"], "4");
    let dates = answer(&desk, &["simulate", "g.csv", "-n", "4"]);
    assert_eq!(dates["firings"][0]["dates"], json!(["0", "2", "6", "10"]));
    let error = desk.write("g.csv", etching(-2)).run(&["analyze", "g.csv"]).unwrap_err();
    assert!(error.contains("max_time") && !error.contains("put a token"), "{error}");
}

#[test]
fn no_verb_ignores_a_maximum() {
    let desk = Desk::new();
    desk.write("bath.csv", BATH).write("batch.csv", "from,to,time,max,produce\nu,y,1,2,3\n");
    for verb in
        [&["analyze"][..], &["simulate"], &["transfer"], &["feedback"], &["draw", "-o", "g.svg"]]
    {
        assert_has(
            &desk.run(&[verb, &["batch.csv"]].concat()).unwrap_err(),
            &["max_time", "weights"],
        );
    }
    for verb in ["transfer", "feedback"] {
        let error = desk.run(&[verb, "bath.csv", "--from", "in", "--to", "out"]).unwrap_err();
        assert_has(&error, &["out -> in has both tokens and a max_time"]);
    }
    desk.run(&["draw", "bath.csv", "-o", "g.svg"]).unwrap();
    assert_has(&desk.read("g.svg"), &["max 5", "periods up to 7"]);
    let places = &answer(&desk, &["analyze", "bath.csv", "--slack"])["places"];
    assert_eq!([&places[0]["max_time_slack"], &places[1]["max_time_slack"]], ["2", "1"]);
}

#[test]
fn a_timetable_is_made_and_checked_for_a_period() {
    let desk = Desk::new();
    desk.write("bath.csv", BATH);
    assert_eq!(answer(&desk, &["analyze", "bath.csv", "--period", "6.5"])["margin"], "5/2");
    for (period, reason) in [("3", "too short"), ("8", "allows a period of at most 7")] {
        assert_has(&desk.verdict(&["analyze", "bath.csv", "--period", period])[1], &[reason]);
    }
    desk.run(&["analyze", "bath.csv", "--period", "7", "--timetable", "-o", "t.csv"]).unwrap();
    let check = |period| {
        ["analyze", "bath.csv", "--period", period, "--check", "t.csv", "--format", "json"]
    };
    assert_eq!(desk.notes(&check("7")), "");
    assert_eq!(parsed(&desk.run(&check("7")).unwrap())["buffers"][0]["buffer"], "2");
    let [report, error] = desk.verdict(&check("5"));
    assert_eq!(parsed(&report)["broken_places"][0]["buffer"], "-1");
    assert_has(&error, &["breaks the place out -> in"]);
    desk.write("t.csv", "transition,date\nin,0\n");
    assert_has(&desk.run(&check("7")).unwrap_err(), &["no date for \"out\""]);
}

#[test]
fn a_delay_dies_out_only_if_the_period_has_a_margin() {
    let desk = Desk::new();
    desk.write("g.csv", SHUTTLE.replace("25", "25 min"))
        .write("t.csv", "transition,date\neast,8:00\nwest,8:25\n");
    let run = |period| {
        answer(
            &desk,
            &[
                "simulate",
                "g.csv",
                "--period",
                period,
                "--check",
                "t.csv",
                "--delay",
                "east=12 min",
            ],
        )
    };
    let (spare, tight) = (run("1 h"), run("50 min"));
    let delays =
        Vec::from_iter(spare["late_firings"].as_array().unwrap().iter().map(|late| &late["delay"]));
    assert_eq!(delays, ["12 min", "12 min", "2 min", "2 min"]);
    assert_eq!([&spare["dies_out"], &tight["dies_out"]], [true, false]);
    assert!(
        tight["died_out_at"].is_null() && tight["late_firings"].as_array().unwrap().len() == 20
    );
}

#[test]
fn dates_are_converted_to_the_unit_of_a_heading() {
    let desk = Desk::new();
    desk.write("g.csv", SHUTTLE.replace("time", "time (min)"));
    let check = ["analyze", "g.csv", "--period", "1 h", "--check", "t.csv"];
    for table in [
        "transition,date (s)\neast,0\nwest,1800",
        "event,time (h)\neast,0\nwest,0.5",
        "name,date\neast,8:00\nwest,8:30",
        "transition,name,date\neast,Harbour,0\nwest,Airport,30",
    ] {
        desk.write("t.csv", table);
        assert_eq!(answer(&desk, &check)["buffers"][0]["buffer"], "5", "{table}");
    }
    desk.write("due.csv", "transition,date (h)\nwest,2");
    let latest = desk.run(&["simulate", "g.csv", "--due-file", "due.csv", "--format", "csv"]);
    assert_has(&latest.unwrap(), &["east,1,95"]);
}

#[test]
fn a_timetable_has_one_period_whose_length_may_be_a_plain_number() {
    let desk = Desk::new();
    desk.write("g.csv", SHUTTLE.replace("25", "25 min"))
        .write("t.csv", "transition,firing,date\neast,1,8:00\nwest,1,8:30");
    let check = ["analyze", "g.csv", "--period", "60", "--check", "t.csv"];
    assert_has(&desk.notes(&check), &["read in min"]);
    desk.write("t.csv", "transition,firing,date\neast,2,9:00\nwest,1,8:30");
    assert_has(&desk.run(&check).unwrap_err(), &["t.csv:3:", "firing 1", "firing 2"]);
}

#[test]
fn an_endless_delay_holds_back_the_last_firings_that_are_listed() {
    let desk = Desk::new();
    desk.write("g.csv", "from,to,tokens,time,max\na,m,1,3,3\nm,b,1,3,3\nb,b,1,12,\n");
    let run = answer(&desk, &["simulate", "g.csv", "--period", "12", "--delay", "b=5", "-n", "3"]);
    let late = run["late_firings"].as_array().unwrap();
    assert!(late.len() == 9 && late.iter().all(|firing| firing["delay"] == "5"), "{run}");
}

#[test]
fn a_negative_time_lets_a_place_fill_further() {
    let graph = "from,to,tokens,time\na,b,1,1\nb,a,0,-10\na,a,1,1\n";
    assert_eq!(EventGraph::parse(graph).unwrap().token_bounds().unwrap()[0], Some(12));
}

#[test]
fn a_schedule_keeps_the_maxima_within_a_job() {
    let desk = Desk::new();
    let problem = |limit: &str, windows: &str| {
        let places = format!(
            "[{{ from = 'bake', to = 'baked', time = 30 }}, {{ from = 'baked', to = 'pack', {limit} }}]"
        );
        let own = format!(
            "places = {places}\nuses = [{{ resource = 'oven', release = 'baked' }}]\nwindows = [{windows}]"
        );
        format!(
            "[resource]\nname = 'oven'\ncapacity = 1\n[[subsystem]]\nname = 'bread'\n{own}\ndue = [100, 100]\n"
        )
    };
    let run =
        |text: String| desk.write("p.toml", text).run(&["schedule", "p.toml", "--format", "csv"]);
    let late = "{ transition = 'pack', open = [90, 100] }";
    assert_has(
        &run(problem("max_time = 20", late)).unwrap(),
        &["1,40,90,100,,70", "2,70,100,100,,100"],
    );
    assert_has(&run(problem("max_time = 10", late)).unwrap_err(), &["windows of \"pack\" run out"]);
    assert_has(&run(problem("time = 20, max_time = 20.5", "")).unwrap(), &["2,50,100,100,,80"]);
    let apart = "{ transition = 'baked', open = [0, 5], every = 60 }, { transition = 'pack', open = [30, 35], every = 60 }";
    assert_has(&run(problem("max_time = 10", apart)).unwrap_err(), &["near enough", "max_time"]);
    assert_has(
        &run(problem("max_time = 10, tokens = 1", "")).unwrap_err(),
        &["both tokens and a max_time"],
    );
}
