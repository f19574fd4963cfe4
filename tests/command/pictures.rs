//! Plots and Gantt charts.

use crate::Desk;
use crate::plants::problem;
use crate::schedule::STATION;

fn drawn(desk: &Desk, arguments: &[&str]) -> String {
    desk.run(&[arguments, &["out.svg"]].concat()).unwrap();
    desk.read("out.svg")
}

/// The texts of a picture, which must be well-formed.
pub fn texts(picture: &str) -> Vec<String> {
    let document = roxmltree::Document::parse(picture).unwrap();
    let texts = document.descendants().filter(|node| node.has_tag_name("text"));
    texts.map(|node| node.text().unwrap().trim().to_owned()).collect()
}

#[test]
fn the_pictures_of_the_manual_are_current() {
    let desk = Desk::new();
    let chart = drawn(desk.write("p.toml", STATION), &["schedule", "p.toml", "--gantt"]);
    assert!(chart.lines().eq(include_str!("../../docs/train-station.svg").lines()));
    let (y, a) = ("y=g1.d1+g3.d4+g5.d+inf", "a=g0.d0+g1.d2+g2.d6+g3.d+inf");
    let plot = drawn(&desk, &["plot", "--difference", y, a, "-o"]);
    assert!(plot.lines().eq(include_str!("../../docs/residuals.svg").lines()));
    assert!(texts(&plot).contains(&"hadamard_dualres(y, a) = g0.d1+g1.d4+g2.d+inf".into()));
}

#[test]
fn a_plot_marks_the_transient_and_one_period() {
    let labels = texts(&drawn(&Desk::new(), &["plot", "s = d1+g4.d9.[g2.d5]*", "s.s", "-o"]));
    for expected in ["s = d1+g4.d9.[g2.d5]*", "s.s", "transient", "one period: g2.d5, from time 9"]
    {
        assert!(labels.contains(&expected.into()), "{labels:?}");
    }
}

#[test]
fn extreme_counters_make_small_pictures() {
    let picture = drawn(
        &Desk::new(),
        &["plot", "eps", "T", "[g1.d1]*", "d-4000000000000000000+g1.d4000000000000000000", "-o"],
    );
    assert!(picture.len() < 100_000 && !picture.contains("NaN"));
    assert!(texts(&picture).contains(&"−∞".into()));
}

#[test]
fn a_name_stays_text_in_a_chart() {
    let name = "</text><script>&\"";
    let problem = STATION.replace("\"local\"", &format!("'{name}'"));
    let chart = drawn(Desk::new().write("p.toml", problem), &["schedule", "p.toml", "--gantt"]);
    assert!(texts(&chart).contains(&name.into()) && !chart.contains("<script"));
}

#[test]
fn endless_jobs_are_cut_at_one_time() {
    let endless = problem(
        "",
        &["transfer = 3\ndue = \"d10.[g1.d10]*\"", "transfer = 4\ndue = \"d10.[g1.d35]*\""],
    );
    let desk = Desk::new();
    let chart = drawn(desk.write("p.toml", endless), &["schedule", "p.toml", "--gantt"]);
    assert!(
        chart.contains("a 20: 197 to 200") && chart.contains("b 6: ") && !chart.contains("b 7: ")
    );
    assert!(texts(&chart).contains(&"cut: the jobs go on".into()));
    let chart =
        drawn(&desk, &["schedule", "p.toml", "--from", "1000000", "--to", "1000100", "--gantt"]);
    assert!(chart.contains("a 100001: 1000007 to 1000010") && !chart.contains("a 1: "));
    let chart = drawn(&desk, &["schedule", "p.toml", "--to", "1000000000", "--gantt"]);
    assert!(chart.len() < 100_000 && chart.contains("mean number of units"));
}

#[test]
fn many_subsystems_have_colours_of_their_own() {
    let bodies = Vec::from_iter((0..26).map(|due| format!("transfer = 5\ndue = {due}")));
    let plant = problem("", &Vec::from_iter(bodies.iter().map(String::as_str)));
    let chart = drawn(Desk::new().write("p.toml", plant), &["schedule", "p.toml", "--gantt"]);
    let document = roxmltree::Document::parse(&chart).unwrap();
    let bars =
        document.descendants().filter(|node| node.has_tag_name("rect") && node.has_children());
    assert_eq!(
        std::collections::HashSet::<_>::from_iter(bars.map(|bar| bar.attribute("fill"))).len(),
        26
    );
}

#[test]
fn a_curve_that_equals_another_still_shows() {
    let long = format!("{} = g1.d1", "x".repeat(150));
    let picture = drawn(&Desk::new(), &["plot", "g1.d1", &long, "-o"]);
    assert!(picture.contains("stroke-dasharray") && texts(&picture).concat().contains(&long));
}

#[test]
fn a_chart_of_huge_times_ends() {
    let desk = Desk::new();
    desk.write("g", "from,to,tokens,time\nm,m,1,1e28");
    assert!(drawn(&desk, &["simulate", "g", "-n", "1000", "--gantt"]).contains("m 1000: "));
    desk.write("p.toml", problem("", &["transfer = 1\ndue = \"d0.[g1.d1]*\""]));
    let arguments = ["schedule", "p.toml", "--from", "9223372036854775800", "--gantt", "out.svg"];
    assert!(desk.run(&arguments).unwrap_err().contains("overflow"));
}
