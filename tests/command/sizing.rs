//! `dioid size`.

use serde_json::{Value, json};

use crate::{Desk, assert_has};

const ASSEMBLY: &str = include_str!("../../examples/assembly.toml");
/// One more card in either loop gains nothing.
const TIED: &str = "from,to,tokens,time,name,cost\na,a,1,5,,\na,b,0,16,,\nb,c,0,16,,\nb,a,1,0,first,1\nc,b,1,0,second,1";
/// The room of a channel is free only when b ends, so one place of it allows a firing every 3 + 2.
const ACTORS: &str = r#"<sdf3><applicationGraph><sdf>
<actor name="a"><port name="i" type="in" rate="1"/><port name="o" type="out" rate="1"/>
<port name="p" type="out" rate="1"/></actor>
<actor name="b"><port name="i" type="in" rate="1"/></actor>
<channel name="own" srcActor="a" srcPort="o" dstActor="a" dstPort="i" initialTokens="1"/>
<channel name="ab" srcActor="a" srcPort="p" dstActor="b" dstPort="i"/>
</sdf><sdfProperties>
<actorProperties actor="a"><processor default="true"><executionTime time="3"/></processor></actorProperties>
<actorProperties actor="b"><processor default="true"><executionTime time="2"/></processor></actorProperties>
<channelProperties channel="ab"><bufferSize sz="9"/></channelProperties>
</sdfProperties></applicationGraph></sdf3>"#;

fn sized(graph: &str, flags: &[&str]) -> Result<Value, String> {
    let words = [&["size", "graph", "--format", "json"], flags].concat();
    Desk::new().write("graph", graph).run(&words).map(|text| serde_json::from_str(&text).unwrap())
}

/// The cost and the cycle time of each design of a trade-off.
fn front(graph: &str, flags: &[&str]) -> String {
    let answer = sized(graph, &[flags, &["--trade-off"]].concat()).unwrap();
    let pairs = answer["designs"].as_array().unwrap().iter();
    Vec::from_iter(
        pairs.map(|own| format!("{} {}", own["cost"], own["cycle_time"]).replace('"', "")),
    )
    .join(", ")
}

#[test]
fn tokens_that_help_only_together_are_found() {
    let places = json!([{ "name": "first", "tokens": 4 }, { "name": "second", "tokens": 4 }]);
    let design = json!({ "cost": "8", "lower_bound": "8", "optimal": true, "cycle_time": "5", "places": places });
    for flags in
        [&[][..], &["--cycle-time", "5"], &["--throughput", "0.2"], &["--throughput", "1/5"]]
    {
        assert_eq!(sized(TIED, flags).unwrap(), design);
    }
    assert_eq!(front(TIED, &[]), "2 16, 4 8, 6 16/3, 8 5");
    assert_eq!(front(TIED, &["--cycle-time", "9"]), "2 16, 4 8");
    assert_eq!(sized(TIED, &["--vary", "first", "--set", "second.tokens=2"]).unwrap()["cost"], "2");
}

#[test]
fn one_dear_token_can_stand_for_two_cheap_ones() {
    let graph = "from,to,time,cost\ns,l,1,2\ns,r,1,2\nl,j,9,\nr,j,7,\nj,s,2,3";
    assert_eq!(sized(graph, &["--cycle-time", "4"]).unwrap()["cost"], "9");
    assert_eq!(
        sized(graph, &["--cycle-time", "4", "--set", "j->s.cost=4.5"]).unwrap()["cost"],
        "12"
    );
}

#[test]
fn a_target_may_have_a_unit() {
    let graph = "from,to,time,cost\na,a,1 h,1";
    for (flag, target) in
        [("--cycle-time", "5 min"), ("--throughput", "12/h"), ("--throughput", "96 per 8 h")]
    {
        assert_eq!(sized(graph, &[flag, target]).unwrap()["cost"], "12", "{target}");
    }
}

#[test]
fn an_actor_keeps_room_until_it_ends() {
    assert_eq!(front(ACTORS, &["--buffers"]), "1 5, 2 3");
    assert_eq!(front(ACTORS, &["--buffers", "--buffer-sizes"]), "1 5, 2 3");
    assert_eq!(front("from,to,tokens,time\na,a,1,3\na,b,0,3", &["--buffers"]), "1 3");
}

#[test]
fn the_saved_graph_has_the_cycle_time_of_its_design() {
    for (graph, flags, time) in [
        (ASSEMBLY, &["--cycle-time", "7"][..], "7"),
        (ACTORS, &["--buffers", "--cycle-time", "6"], "5"),
        (ACTORS, &["--buffers", "--buffer-sizes", "--cycle-time", "6"], "5"),
        (
            TIED,
            &[
                "--buffers",
                "--vary",
                "a->b",
                "--set",
                "first.tokens=9",
                "--set",
                "second.tokens=9",
                "--cycle-time",
                "8",
            ],
            "8",
        ),
    ] {
        let desk = Desk::new();
        let printed =
            desk.write("graph", graph).run(&[&["size", "graph", "-o", "out.toml"], flags].concat());
        assert_has(&printed.unwrap(), &["proved least"]);
        assert_eq!(crate::cycle_time(desk.read("out.toml")), time);
    }
}

#[test]
fn more_tokens_can_leave_no_period() {
    // The loop of b runs at 4 to 5. Two tokens in that of a would make it run at 3 to 3.5.
    let graph = "from,to,tokens,time,max_time,cost\nb,b,1,4,5,\na,b,0,0,,\na,a,0,6,7,1";
    assert_has(&sized(graph, &[]).unwrap_err(), &["no choice of tokens"]);
    let looser = ["--set", "b->b.max_time=6"];
    assert_eq!(sized(graph, &looser).unwrap()["cycle_time"], "6");
    let error = sized(graph, &[&looser[..], &["--cycle-time", "5"]].concat()).unwrap_err();
    assert_has(&error, &["out of reach", "the best is 6"]);
}

#[test]
fn with_weights_even_a_circuit_of_negative_time_needs_a_token() {
    let graph = "from,to,time,produce,cost\na,b,-5,1,1\nb,a,2,1,\nb,c,1,2,";
    assert_eq!(sized(graph, &["--cycle-time", "9"]).unwrap()["cost"], "1");
}

#[test]
fn what_cannot_be_sized_says_why() {
    let (bare, unreadable) =
        ("from,to,tokens,time\na,a,1,5", "from,to,tokens,time,cost\na,a,1,5,high");
    let stopped = "from,to,tokens,time,max_time,cost\na,a,1,0,0,\na,b,0,1,,1\nb,a,0,1,,1";
    for (graph, flags, parts) in [
        (TIED, &["--cycle-time", "4"][..], &["the best is 5", "a -> a"][..]),
        (TIED, &["--cycle-time", "0"], &["above 0"]),
        (TIED, &["--throughput", "-1"], &["--throughput", "above 0"]),
        (TIED, &["--vary", "frist"], &["--vary", "did you mean \"first\""]),
        (TIED, &["--vary", "first,b->a"], &["listed twice"]),
        (TIED, &["--buffers", "--vary", "a->a"], &["no buffer"]),
        (TIED, &["--trade-off", "-o", "out.toml"], &["many designs"]),
        (bare, &[], &["no place has a cost", "--vary"]),
        (bare, &["--buffers"], &["no buffer"]),
        (bare, &["--vary", "a->a"], &["nothing bounds", "--cycle-time"]),
        (bare, &["--vary", "a->a", "--cycle-time", "1e-20"], &["more tokens"]),
        ("from,to,cost\na,b,\nb,a,\nb,c,1", &[], &["deadlock"]),
        ("places = [{ from = 'a', to = 'a', cost = -1 }]", &[], &["negative"]),
        (stopped, &["--cycle-time", "5"], &["no choice of tokens"]),
        (stopped, &[], &["no choice of tokens"]),
        (
            TIED,
            &["--set", "first.capacity=9999", "--cycle-time", "4"],
            &["the best is 5", "a -> a"],
        ),
        (
            TIED,
            &["--set", "first.cost=none", "--set", "second.cost=none"],
            &["no place has a cost"],
        ),
        (TIED, &["--throughput", "4 min"], &["12/h"]),
        (unreadable, &["--cycle-time", "1"], &["graph:2:", "high"]),
    ] {
        assert_has(&sized(graph, flags).unwrap_err(), parts);
    }
}

#[test]
fn a_table_opens_whatever_its_costs_are() {
    for table in ["cost\na,a,1,5,12 €", "cost\na,a,1,5,-3", "cost (EUR),cost (USD)\na,a,1,5,3,4"]
    {
        let table = format!("from,to,tokens,time,{table}");
        assert_eq!(crate::cycle_time(&table), "5");
        assert_has(&crate::graph_notes(&table), &["cannot be sized"]);
    }
}

#[test]
fn a_search_that_is_stopped_gives_a_design_and_a_bound() {
    // So many tangled circuits are far from any proof.
    let (mut draw, mut graph) = (fastrand::Rng::with_seed(1), String::from("from,to,time,cost\n"));
    for _ in 0..900 {
        graph += &format!(
            "t{},t{},{},{}\n",
            draw.u8(..150),
            draw.u8(..150),
            draw.u8(1..30),
            draw.u8(1..9)
        );
    }
    let desk = Desk::new();
    let flags = ["--cycle-time", "20", "--time-limit", "2", "-o", "out.toml"];
    let printed = desk
        .write("graph", &graph)
        .run(&[&["size", "graph", "--format", "json"], &flags[..]].concat());
    let design: Value = serde_json::from_str(&printed.unwrap()).unwrap();
    let number =
        |key: &str| design[key].as_str().unwrap().parse::<dioid::graph::Fraction>().unwrap();
    assert!(design["optimal"] == false && number("lower_bound") < number("cost"));
    assert!(
        number("cycle_time") <= 20.into()
            && design["cycle_time"] == crate::cycle_time(desk.read("out.toml"))
    );
}

#[test]
#[ignore = "needs the public graphs in ../shared"]
fn the_trade_offs_of_public_graphs_are_those_of_kiter() {
    let shared = std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join("../shared");
    let known = std::fs::read_to_string(shared.join("sizing/buffers.tsv")).unwrap();
    let rows = Vec::from_iter(known.lines().skip(1).map(|line| Vec::from_iter(line.split('\t'))));
    for rows in rows.chunk_by(|a, b| a[0] == b[0]) {
        let graph = std::fs::read_to_string(shared.join("graphs").join(rows[0][0])).unwrap();
        let pairs = Vec::from_iter(rows.iter().map(|row| row[1..].join(" ")));
        assert_eq!(front(&graph, &["--buffers"]), pairs.join(", "));
    }
}
