//! The verbs for event graphs.

use std::path::Path;

use serde_json::{Value, json};

use crate::Desk;
use crate::pictures::texts;

const WORKSHOP: &str = include_str!("../../examples/workshop.toml");
const BAKERY: &str = include_str!("../../examples/bakery.toml");

fn desk_with(graph: &str) -> Desk {
    let desk = Desk::new();
    desk.write("g", graph);
    desk
}

fn answer(desk: &Desk, arguments: &[&str]) -> Value {
    serde_json::from_str(&desk.run(&[arguments, &["--format", "json"]].concat()).unwrap()).unwrap()
}

#[test]
fn the_analysis_has_its_promised_fields() {
    let analysis = answer(&desk_with(WORKSHOP), &["analyze", "g", "--slack", "--bounds"]);
    assert_eq!(
        (&analysis["cycle_time"], &analysis["throughput"]),
        (&json!("13/2"), &json!("2/13"))
    );
    assert_eq!(analysis["critical_circuit"], json!(["drill", "paint", "unload"]));
    assert_eq!(analysis["places"][0]["slack"], Value::Null);
    assert_eq!(analysis["places"][5]["most_tokens"], 2);
    let analysis = answer(&desk_with("from,to,time\na,b,3"), &["analyze", "g"]);
    assert_eq!(
        (&analysis["cycle_time"], &analysis["critical_circuit"]),
        (&Value::Null, &json!([]))
    );
    let analysis = answer(&desk_with(BAKERY), &["analyze", "g"]);
    assert_eq!(analysis["cycle_time"], "107");
    assert_eq!(analysis["firings_per_iteration"][2], json!({"transition": "bake", "firings": 5}));
    let metro = desk_with(include_str!("../../examples/metro.csv"));
    assert_eq!(answer(&metro, &["analyze", "g"])["cycle_time"], "61/6");
}

#[test]
fn equally_slow_machines_are_all_named() {
    let line =
        "from,to,tokens,time,name\na,a,1,5,drill\na,b,0,5,\nb,b,1,4,\nb,c,0,4,\nc,c,1,5,packer";
    let desk = desk_with(line);
    let critical = &answer(&desk, &["analyze", "g"])["critical_graph"];
    assert_eq!(
        (&critical["transitions"], &critical["complete"]),
        (&json!(["a", "c"]), &json!(true))
    );
    assert_eq!(
        critical["places"][1],
        json!({"place": 5, "name": "packer", "from": "c", "to": "c"})
    );
    assert!(desk.run(&["analyze", "g"]).unwrap().contains("All its places    drill, packer"));
    desk.run(&["draw", "g", "-o", "net.dot"]).unwrap();
    let marked = desk
        .read("net.dot")
        .lines()
        .filter(|line| line.contains("->") && line.contains("color"))
        .count();
    assert_eq!(marked, 2);
    let batches = desk_with(
        "from,to,tokens,time,produce,consume\na,b,0,1,100003,99991\nb,a,300000,1,99991,100003",
    );
    assert_eq!(answer(&batches, &["analyze", "g"])["critical_graph"]["complete"], false);
    assert!(batches.run(&["analyze", "g"]).unwrap().contains("may be as slow"));
}

#[test]
fn a_table_of_places_reads_back_as_its_graph() {
    let desk = desk_with(BAKERY);
    desk.run(&["analyze", "g", "--slack", "-o", "places.csv"]).unwrap();
    assert_eq!(answer(&desk, &["analyze", "places.csv"])["cycle_time"], "107");
}

#[test]
#[ignore = "needs the public graphs in ../shared"]
fn the_public_graphs_have_their_cycle_times() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../shared/graphs");
    let table = std::fs::read_to_string(folder.join("expected.tsv")).unwrap();
    for row in table.lines().skip(1).map(|line| Vec::from_iter(line.split('\t'))) {
        let (desk, path) = (Desk::new(), folder.join(row[0]));
        let arguments = ["analyze", path.to_str().unwrap()];
        match (row[3], row[4]) {
            ("refuse", _) => {
                assert!(desk.run(&arguments).unwrap_err().contains("not an event graph"))
            }
            (_, "no circuit") => assert!(answer(&desk, &arguments)["cycle_time"].is_null()),
            (time, _) => {
                assert_eq!(answer(&desk, &arguments)["cycle_time"], time.trim_end_matches("/1"))
            }
        }
    }
}

#[test]
fn every_verb_names_a_deadlock() {
    let desk = desk_with("from,to\nu,a\na,b\nb,c\nc,a\nc,y");
    for verb in ["analyze", "transfer", "simulate", "feedback"] {
        assert!(desk.run(&[verb, "g"]).unwrap_err().contains("a -> b -> c -> a"), "{verb}");
    }
    desk.run(&["draw", "g", "-o", "net.svg"]).unwrap();
    assert!(desk.read("net.svg").to_lowercase().contains("deadlock"));
}

#[test]
fn decimal_times_scale_the_series() {
    let desk = desk_with("from,to,tokens,time\nu,m,0,0.5\nm,m,1,2.5\nm,y,0,0");
    let transfer = answer(&desk, &["transfer", "g"]);
    assert_eq!(transfer["time_unit"], "1/10");
    assert_eq!(transfer["transfer"][0]["series"], "(g0.d5).[g1.d25]*");
    assert!(desk.notes(&["feedback", "g", "--reference", "[g1.d30]*.H"]).contains("d10"));
    assert_eq!(desk.run(&["--graph", "g", "-e", "A(1,1)"]).unwrap().trim(), "g1.d25");
}

#[test]
fn dates_come_from_lists_and_tables() {
    let desk = desk_with(WORKSHOP);
    let shipped = |arguments: &[&str]| {
        let arguments = [&["simulate", "g", "--show", "ship"], arguments].concat();
        answer(&desk, &arguments)["firings"][0]["dates"].clone()
    };
    assert_eq!(shipped(&["--input", "order=0,20,...", "-n", "3"]), json!(["13", "33", "53"]));
    assert_eq!(shipped(&["--input", "0,5;20,5"]), json!(["27/2", "67/2"]));
    desk.write("in.csv", "Date\n20\n0\n").write("none.csv", "date\n");
    assert_eq!(shipped(&["--input-file", "in.csv", "--gantt", "run.svg"]), json!(["13", "33"]));
    assert!(texts(&desk.read("run.svg")).contains(&"ship".into()));
    assert!(
        desk.run(&["simulate", "g", "--input-file", "none.csv"]).unwrap_err().contains("no date")
    );
    assert!(
        desk.run(&["simulate", "g", "-n", "4000000000"]).unwrap_err().contains("ask for fewer")
    );
    let all =
        answer(&desk_with(BAKERY), &["simulate", "g", "--input", "0,200,400", "--show", "ship"]);
    assert_eq!(all["firings"][0]["dates"].as_array().unwrap().len(), 36);
}

#[test]
fn no_file_that_is_read_is_overwritten() {
    let desk = desk_with(WORKSHOP);
    desk.write("g.toml", WORKSHOP).write("d.csv", "date\n30\n");
    for arguments in [
        &["feedback", "g.toml", "-o", "g.toml"][..],
        &["--graph", "g", "plot", "e", "-o", "g"],
        &["simulate", "g.toml", "--input-file", "d.csv", "-o", "d.csv"],
        &["simulate", "g.toml", "--due-file", "d.csv", "-o", "d.csv"],
    ] {
        assert!(desk.run(arguments).unwrap_err().contains("already reads or writes"));
    }
    assert_eq!((desk.read("g.toml"), desk.read("d.csv")), (WORKSHOP.into(), "date\n30\n".into()));
}

#[test]
fn a_feedback_keeps_the_transfer_or_says_why_not() {
    let desk = desk_with(WORKSHOP);
    assert_eq!(desk.notes(&["feedback", "g", "-o", "closed.toml"]), "");
    assert_eq!(desk.run(&["transfer", "closed.toml"]), desk.run(&["transfer", "g"]));
    let refusal = |reference| desk.run(&["feedback", "g", "--reference", reference]).unwrap_err();
    assert!(refusal("d1").contains("earlier than the plant"));
    assert!(refusal("d5.H").contains("[M]*.H"));
    let stocked = desk_with("from,to,time,tokens\nu,m,1,0\nm,m,8,1\nm,y,1,1");
    assert!(stocked.notes(&["feedback", "g"]).contains("starts at 0"));
    assert!(answer(&desk_with(BAKERY), &["feedback", "g"])["feedback"][0]["series"].is_string());
}

#[test]
fn names_stay_text() {
    let desk = desk_with("from,to,tokens,time\n<b>&,=1+1,1,2\n=1+1,\"a\"\"\\\",0,1\n");
    desk.run(&["draw", "g", "-o", "net.svg"]).unwrap();
    assert!(texts(&desk.read("net.svg")).contains(&"<b>&".into()));
    desk.run(&["draw", "g", "-o", "net.dot"]).unwrap();
    assert!(desk.read("net.dot").contains(r#""a\"\\""#));
    assert!(desk.run(&["simulate", "g", "--format", "csv"]).unwrap().contains("\n'=1+1,"));
}
