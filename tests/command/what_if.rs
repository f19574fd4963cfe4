//! `--set` and `--gains`.

use serde_json::Value;

use crate::{Desk, assert_has};

const WORKSHOP: &str = include_str!("../../examples/workshop.toml");
const TIED: &str =
    "from,to,tokens,time,name\na,a,1,5,\na,b,0,16,\nb,c,0,16,\nb,a,1,0,first\nc,b,1,0,second";
const ACTORS: &str = r#"<sdf3><applicationGraph><sdf>
<actor name="a"><port name="i" type="in" rate="1"/><port name="o" type="out" rate="1"/>
<port name="p" type="out" rate="1"/></actor>
<actor name="b"><port name="i" type="in" rate="1"/><port name="j" type="in" rate="1"/>
<port name="o" type="out" rate="1"/></actor>
<channel name="one" srcActor="a" srcPort="o" dstActor="b" dstPort="i"/>
<channel name="two" srcActor="a" srcPort="p" dstActor="b" dstPort="j"/>
<channel name="back" srcActor="b" srcPort="o" dstActor="a" dstPort="i" initialTokens="1"/>
</sdf><sdfProperties>
<actorProperties actor="a"><processor default="true"><executionTime time="9"/></processor></actorProperties>
<actorProperties actor="b"><processor default="true"><executionTime time="2"/></processor></actorProperties>
</sdfProperties></applicationGraph></sdf3>"#;

fn analyzed(graph: &str, flags: &[&str]) -> Result<String, String> {
    Desk::new().write("graph", graph).run(&[&["analyze", "graph"], flags].concat())
}

/// The first line of the analysis, or the error.
fn with(graph: &str, settings: &[&str]) -> String {
    let flags = Vec::from_iter(settings.iter().flat_map(|setting| ["--set", setting]));
    analyzed(graph, &flags).unwrap_or_else(|error| error).lines().next().unwrap().to_owned()
}

#[test]
fn every_verb_answers_as_for_the_changed_file() {
    let (set, edited) = (Desk::new(), Desk::new());
    set.write("w.toml", WORKSHOP);
    edited.write(
        "w.toml",
        WORKSHOP.replace("tokens = 2", "tokens = 3").replace("time = 7", "time = 20"),
    );
    for words in [
        "analyze w.toml --slack",
        "transfer w.toml",
        "simulate w.toml -n 5",
        "feedback w.toml",
        "draw w.toml -o out.svg",
        "--graph w.toml -e C.A*.B",
        "--graph w.toml plot C.A*.B -o out.svg",
    ] {
        let answer = |desk: &Desk, more: &[&str]| {
            desk.write("out.svg", "");
            let words = Vec::from_iter(words.split(' ').chain(more.iter().copied()));
            desk.run(&words).unwrap() + &desk.read("out.svg")
        };
        let changed = answer(&set, &["--set", "pallets.tokens=3", "--set=paint->unload.time=20"]);
        assert_eq!(changed, answer(&edited, &[]), "{words}");
        assert_ne!(changed, answer(&set, &[]), "{words}");
    }
}

#[test]
fn names_and_values_are_those_of_a_file() {
    let odd = r#"places = [{ name = "v1.2 a.time=b", from = "a", to = "a", tokens = 1, time = 3, max_time = 4 }]"#;
    let minutes = "from,to,tokens,time\na,a,1,10 min";
    for (graph, settings, time) in [
        (odd, &["v1.2 a.time=b.time=3.5"][..], "3.5 "),
        (odd, &["a -> a.time = 9", "a->a.max_time=10"], "9 "),
        (odd, &["a->a.max time=10", "a->a.time=9"], "9 "),
        (odd, &["a->a.time=28/3", "a->a.max_time=inf"], "28/3 "),
        (odd, &["a->a.time=[1, 8]", "a->a.max_time=none"], "9 per iteration"),
        (
            odd,
            &["a->a.time={ once = [50], cycle = [1, 2] }", "a->a.max_time=none"],
            "3 per iteration",
        ),
        (odd, &["a->a.tokens=2", "a->a.cost=2.5"], "1.5 "),
        (minutes, &["a->a.time=1:30"], "90 min"),
        (minutes, &["a->a.time=30 s"], "0.5 min"),
        (minutes, &["a->a.time=[\"1 h\", \"5 min\"]"], "65 min"),
        (minutes, &["a->a.time=[1 h, 5 min]"], "65 min"),
        (minutes, &["a->a.tokens=2"], "5 min"),
        ("from,to,tokens,time (min)\na,a,1,10", &["a->a.time=2 h"], "120 "),
        (ACTORS, &["a.time=4"], "6 "),
        (ACTORS, &["a.time=4", "b.time=1", "back.tokens=2"], "2.5 "),
    ] {
        assert_has(&with(graph, settings), &[&format!("Cycle time        {time}")]);
    }
    let notes =
        Desk::new().write("g.csv", minutes).notes(&["analyze", "g.csv", "--set", "a->a.time=7"]);
    assert_has(&notes, &["numbers without a unit are read in min"]);
}

#[test]
fn no_setting_is_lost_in_silence() {
    for (graph, settings, words) in [
        (WORKSHOP, &["palets.tokens=3"][..], "did you mean \"pallets\"?"),
        (WORKSHOP, &["pallets.tokns=3"], "did you mean \"tokens\"?"),
        (WORKSHOP, &["pallets.to=dril"], "did you mean \"drill\"?"),
        (WORKSHOP, &["pallets=3"], "as in pallets.tokens=3"),
        (WORKSHOP, &["pallets.tokens="], "the value is missing"),
        (WORKSHOP, &["pallets.tokens=2.5"], "pallets.tokens=2.5: tokens must be a whole number"),
        (WORKSHOP, &["pallets.time=5 min"], "has a unit, while the times of the graph are plain"),
        (WORKSHOP, &["pallets.time=[]"], "needs at least one value"),
        (WORKSHOP, &["pallets.time=[1,,2]"], "is not a number"),
        (WORKSHOP, &["pallets.capacity=1"], "holds 2 tokens, and has the capacity 1"),
        (WORKSHOP, &["pallets.produce=2"], "the weights do not balance"),
        (WORKSHOP, &["drill.time=3"], "\"drill\" is a transition"),
        (WORKSHOP, &["pallets.tokens=3", "unload->drill.tokens=3"], "both set the same tokens"),
        (ACTORS, &["a -> b.tokens=1"], "2 places go by"),
        (ACTORS, &["a.tokens=1"], "an actor, which has only a time"),
        (ACTORS, &["a.time=1", "one.time=2"], "both set the same time"),
    ] {
        assert_has(&with(graph, settings), &["error: --set", words]);
    }
    let desk = Desk::new();
    desk.write("w.toml", WORKSHOP).write("oven.toml", include_str!("../../examples/oven.toml"));
    for (words, cause) in [
        ("schedule oven.toml", "none is read here"),
        ("-e 1", "none is read here"),
        ("plot g1.d2 -o out.svg", "none is read here"),
        ("--set drilling.time=1 analyze w.toml", "both before and after"),
    ] {
        let words = Vec::from_iter(words.split(' ').chain(["--set", "pallets.tokens=3"]));
        assert_has(&desk.run(&words).unwrap_err(), &[cause]);
    }
}

#[test]
fn tied_circuits_must_change_together() {
    let together = "No single change helps. Together, these give the cycle time 8:\n  \
        add 1 token to first\n  add 1 token to second\n";
    assert!(analyzed(TIED, &["--gains"]).unwrap().ends_with(together));
    let csv = analyzed(TIED, &["--gains", "--format", "csv"]).unwrap();
    assert_has(&csv, &["\n4,first,b,a,16,0,16\n", "cycle_time_together\n4,first,b,a,1,0,8\n"]);
    let answer: Value =
        serde_json::from_str(&analyzed(TIED, &["--gains", "--format", "json"]).unwrap()).unwrap();
    assert_eq!(answer["gains"][0]["cycle_time_with_token"], "16");
    assert_eq!(answer["together"]["cycle_time"], "8");
    assert_eq!(answer["together"]["changes"][1]["name"], "second");

    let desk = Desk::new();
    desk.write("tied.csv", TIED)
        .run(&["analyze", "tied.csv", "--gains", "-o", "gains.xlsx"])
        .unwrap();
    let book = std::fs::File::open(desk.0.path().join("gains.xlsx")).unwrap();
    let index = std::io::read_to_string(
        zip::ZipArchive::new(book).unwrap().by_name("xl/workbook.xml").unwrap(),
    );
    assert_has(&index.unwrap(), &["name=\"gains\"", "name=\"together\""]);
}

#[test]
fn a_token_can_be_too_few_or_too_many() {
    let gains = |graph| analyzed(graph, &["--gains"]).unwrap();
    let batches = "from,to,tokens,time,produce,consume\na,a,5,6,5,5";
    assert_has(
        &gains(batches),
        &["No single token helps. This gives the cycle time 3:\n  add 5 tokens to a -> a"],
    );
    // One circuit passes a -> b forwards, and another goes back through its room.
    let crowded = "from,to,tokens,time,capacity\na,b,0,12,3\nb,a,3,0,\na,b,0,11,";
    assert_has(&gains(crowded), &["5.5 (worse)"]);
    let full = "from,to,tokens,time,capacity\na,a,1,4,1\nb,b,1,4,1";
    assert_has(
        &gains(full),
        &["impossible", "cut the time of a -> a by 4", "cut the time of b -> b by 4"],
    );
    assert_has(&gains("from,to,time\na,b,3"), &["There is nothing to gain"]);
}
