//! Capacities, and the files of other tools: what they mean there, they mean here.

use dioid::ReadOptions;
use dioid::graph::{EventGraph, Fraction, Place};

use crate::{Desk, assert_has, cycle_time, graph_error, graph_notes};

const BUFFER: &str =
    "name,from,to,tokens,time,capacity\n,u,a,0,0,\nbelt,a,b,0,10,2\n,b,b,1,3,inf\n,b,y,0,0,\n";

#[test]
fn a_capacity_is_named_where_it_holds_the_plant_back() {
    let desk = Desk::new();
    desk.write("g.csv", BUFFER)
        .write("full.csv", "name,from,to,tokens,capacity\nbelt,a,b,1,1\n,a,b,0,");
    assert_has(
        &desk.run(&["analyze", "g.csv", "--bounds"]).unwrap(),
        &["5 per firing", "belt, room in belt", "capacity"],
    );
    let json: serde_json::Value =
        serde_json::from_str(&desk.run(&["analyze", "g.csv", "--format", "json"]).unwrap())
            .unwrap();
    let room = serde_json::json!({ "place": 2, "name": "room in belt", "from": "b", "to": "a", "room": true });
    assert_eq!(json["critical_places"][1], room);
    assert_has(
        &desk.run(&["analyze", "full.csv"]).unwrap_err(),
        &["deadlock", "raise the capacity of the place belt"],
    );
    desk.run(&["draw", "g.csv", "-o", "g.svg"]).unwrap();
    assert_has(&desk.read("g.svg"), &["capacity 2"]);
    desk.run(&["feedback", "g.csv", "-o", "closed.toml"]).unwrap();
    assert_has(&desk.read("closed.toml"), &["capacity = 2"]);
    for (wrong, words) in
        [("0,10,0", "no token can pass"), ("3,10,2", "holds 3 tokens"), ("0,10,2.5", "whole")]
    {
        assert_has(&graph_error(BUFFER.replace("0,10,2", wrong)), &[":3:", words]);
    }
}

#[test]
fn a_subsystem_keeps_its_capacities() {
    let problem = "[[subsystem]]\nname = 'p'\nplaces = [{ from = 'a', to = 'b', time = 10, capacity = 1 }]\ndue = [50, 50]";
    let jobs = Desk::new().pipe(&["schedule", "-", "--format", "csv"], problem.as_bytes()).unwrap();
    assert_has(&jobs, &["p,1,30,40", "p,2,40,50"]);
}

#[test]
fn a_loop_has_room_for_what_it_takes_out() {
    assert_eq!(cycle_time("from,to,tokens,time,capacity\na,a,1,4,1"), "4");
    let phased = "places = [{ from = 'a', to = 'a', tokens = 1, produce = [2, 0], capacity = 1 }]";
    assert_has(&graph_error(phased), &["holds 2 tokens"]);
}

/// T0 fills P0 in 10, and T1 sends 4 tokens back through P1 in 2. Each has these further keys.
fn net([full, first, second, arc]: [&str; 4]) -> String {
    format!(
        r#"{{"type": "Timed Petri net", "nets": [{{"places": [{{"id": 0 {full}}}, {{"id": 1, "tokens": 4}}],
        "transitions": [{{"id": 0 {first}}}, {{"id": 1 {second}}}],
        "arcs": [{{"from": "T0", "to": "P0", "duration": 10 {arc}}}, {{"from": "P0", "to": "T1" {arc}}},
        {{"from": "T1", "to": "P1", "duration": 2 {arc}}}, {{"from": "P1", "to": "T0" {arc}}}]}}]}}"#
    )
}

#[test]
fn the_editors_weights_delays_and_capacities_count() {
    for (keys, time) in [
        (["", "", "", ""], "3"),
        (["", "", "", r#","weight": 4"#], "12"),
        ([r#","capacity": 0"#, r#","delay": 0"#, "", r#","kind": "normal""#], "3"),
        ([r#","capacity": 2"#, "", "", ""], "5"),
        (["", r#","delay": 0.10000000149011612"#, "", ""], "121/40"),
        (["", r#","delay": 7"#, "", ""], "7"),
        ([r#","capacity": 1"#, r#","delay": 1"#, r#","delay": 3"#, ""], "14"),
    ] {
        assert_eq!(
            (&cycle_time(net(keys))[..], &graph_notes(net(keys))[..]),
            (time, ""),
            "{keys:?}"
        );
    }
    let delayed = EventGraph::parse(net(["", r#","delay": 7"#, "", ""])).unwrap();
    assert_eq!(delayed.simulate(&[], 2).unwrap()[0], [7, 14].map(Fraction::from));
}

#[test]
fn what_is_no_event_graph_in_the_editor_is_refused() {
    for (arc, words) in [
        (r#","kind": "inhibitor""#, "inhibitor"),
        (r#","kind": "reset""#, "reset"),
        (r#","weight": 0"#, "at least 1"),
    ] {
        assert_has(&graph_error(net(["", "", "", arc])), &[":3:", words]);
    }
    assert_has(&graph_error(net([""; 4]).replace("Timed Petri net", "GRAFCET")), &["GRAFCET"]);
}

#[test]
fn a_place_with_no_arc_out_is_an_output() {
    let with_end = |keys: &str| {
        net([""; 4])
            .replace(
                r#""places": ["#,
                &format!(r#""places": [{{"id": 2, "caption": "done" {keys}}}, {{"id": 3}}, "#),
            )
            .replace(r#""arcs": ["#, r#""arcs": [{"from": "T1", "to": "P2", "duration": 5}, "#)
    };
    let graph = EventGraph::parse(with_end("")).unwrap();
    assert_eq!(graph.transfer_between("T0", "done").unwrap().to_string(), "(g0.d15).[g4.d12]*");
    assert_has(&graph.notes().concat(), &["P3", "left out"]);
    assert_has(&graph_error(with_end(r#","capacity": 9"#)), &["stops for good"]);
}

const DATAFLOW: &str = r#"<sdf3><applicationGraph><sdf>
<actor name="a"><port type="out" name="o" rate="1"/></actor><actor name="b"><port type="in" name="i" rate="1"/></actor>
<channel name="ab" srcActor="a" srcPort="o" dstActor="b" dstPort="i"/></sdf><sdfProperties>
<actorProperties actor="a"><processor><executionTime time="3"/></processor></actorProperties>
<actorProperties actor="b"><processor><executionTime time="5"/></processor></actorProperties>
<channelProperties channel="ab"><bufferSize sz="2"/><latency minimal="1"/></channelProperties>
</sdfProperties></applicationGraph></sdf3>"#;

#[test]
fn the_buffer_sizes_of_sdf3_are_noted_or_applied() {
    let desk = Desk::new();
    assert_has(
        &desk.write("g.xml", DATAFLOW).notes(&["analyze", "g.xml"]),
        &["bufferSize", "--buffer-sizes", "latency"],
    );
    assert_has(
        &desk.run(&["analyze", "g.xml", "--buffer-sizes"]).unwrap(),
        &["4 per firing", "room in ab"],
    );
    let sized = |old, new| ReadOptions::new().buffer_sizes(true).parse(DATAFLOW.replace(old, new));
    assert_eq!(
        sized("/></sdf>", " initialTokens=\"1\"/></sdf>").unwrap().place(1).unwrap().tokens,
        1
    );
    assert_has(
        &sized("channel=\"ab\"", "channel=\"ba\"").unwrap_err().to_string(),
        &[":6:", "no channel"],
    );
}

#[test]
fn sdf3_has_strict_numbers_and_its_declared_encoding() {
    assert_has(
        &graph_error(DATAFLOW.replace("time=\"3\"", "time=\"100 200\"")),
        &[":4:", "commas"],
    );
    assert_has(&graph_error(DATAFLOW.replace("rate=\"1\"", "rate=\"1:2\"")), &[":2:", "threshold"]);
    let text = format!(
        "<?xml version='1.0' encoding='ISO-8859-2'?>{}",
        DATAFLOW.replace("\"b\"", "\"~\"")
    );
    let graph = EventGraph::parse(Vec::from_iter(
        text.bytes().map(|byte| if byte == b'~' { 0xb3 } else { byte }),
    ))
    .unwrap();
    assert!(graph.name(1) == Some("ł") && !graph.notes().concat().contains("guess"));
}

#[test]
fn a_format_that_is_not_read_is_named() {
    for (text, format) in [
        ("// plant\ndigraph G {\n a -> b\n}", "Graphviz"),
        ("strict digraph{ a -> b [label=\"3\"] }", "Graphviz"),
        ("<?xml version=\"1.0\"?>\n<pnml><net/></pnml>", "PNML"),
        ("<graphml><graph/></graphml>", "GraphML"),
        ("net plant\ntr t1 [2,2] p1 -> p2\npl p1 (1)", "TINA"),
        ("tr t1 [2,2] p1 -> p2\npl p1 (1)", "TINA"),
    ] {
        assert_has(&graph_error(text), &[format, "does not read"]);
    }
}

#[test]
fn a_line_of_toml_after_a_semicolon_is_no_place() {
    let place = |time| format!("{{ from = 'a', to = 'a', tokens = 1, time = {time} }},");
    let text = format!("; our plant\nplaces = [\n{}\n  ;{}\n]", place(7), place(70));
    assert_eq!(cycle_time(&text), "7");
    assert_has(&graph_notes(&text), &["line 1", "line 4", "comment"]);
}

#[test]
fn names_that_differ_in_a_blank_come_back_apart() {
    let mut graph = EventGraph::new();
    for name in ["a", "a ", " a", "\u{a0}a\u{a0}"] {
        graph.add_place(Place::new("a", name).with_name(name)).unwrap();
    }
    graph.set_outputs(["a "]).unwrap();
    let back = EventGraph::parse(graph.to_toml().unwrap()).unwrap();
    assert!(back.places().eq(graph.places()) && back.outputs() == graph.outputs());
    assert_eq!(cycle_time("places = [{ from = 'a ', to = \" a\", tokens = 1, time = 2 }]"), "2");
}

#[test]
fn a_weighted_circuit_is_printed_as_a_walk_that_exists() {
    let star =
        "from,to,tokens,time,produce,consume\na,b,8,5,2,4\nb,a,1,7,4,2\na,c,10,8,3,4\nc,a,1,2,4,3";
    let answer = Desk::new().pipe(&["analyze", "-"], star.as_bytes()).unwrap();
    assert!(
        ["a -> c -> a -> b -> a", "a -> b -> a -> c -> a"].iter().any(|walk| answer.contains(walk)),
        "{answer}"
    );
}
