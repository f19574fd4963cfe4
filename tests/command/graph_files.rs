//! The formats of graph files, as people save them and as they get them wrong.

use dioid::graph::EventGraph;
use dioid::{Error, ReadOptions};

/// One graph in each format: two transitions, with the cycle time 7/4.
const TOML: &str = "places = [\n{ from = \"a\", to = \"b\", time = 2.5 },\n{ from = \"b\", to = \"a\", time = 1, tokens = 2 },\n]";
const TABLE: &str = "from,to,time,tokens\na,b,2.5,0\nb,a,1,2\n";
const TEG: &str = "TimedEventGraph 2 2\n0 1: 2.5 0\n1 0: 1 2";
const DIMACS: &str = "c two\np x 2 2\na 1 2 2.5 0\na 2 1 1 2\n";
const JSON: &str = r#"{"nets": [{"transitions": [{"id": 0, "caption": "a"}, {"id": 1, "x": 4}],
"places": [{"id": 0, "tokens": 0}, {"id": 1, "caption": "back", "tokens": 2}],
"arcs": [{"from": "T0", "to": "P0", "duration": 2.5}, {"from": "P0", "to": "T1"},
{"from": "T1", "to": "P1", "duration": 1}, {"from": "P1", "to": "T0"}]}]}"#;
const XML: &str = r#"<sdf3><applicationGraph><csdf>
<actor name="a"><port name="o" type="out" rate="1"/><port name="i" type="in" rate="1"/></actor>
<channel name="ab" srcActor="a" srcPort="o" dstActor="b" dstPort="i"/>
<actor name="b"><port name="o" type="out" rate="1"/><port name="i" type="in" rate="1"/></actor>
<channel name="ba" srcActor="b" srcPort="o" dstActor="a" dstPort="i" initialTokens="2"/>
</csdf><csdfProperties>
<actorProperties actor="a"><processor default="true"><executionTime time="9"/></processor>
<processor default="true"><executionTime time="2.5"/></processor></actorProperties>
<actorProperties actor="b"><processor><executionTime time="1"/></processor></actorProperties>
</csdfProperties></applicationGraph></sdf3>"#;
const SAMPLES: [&str; 6] = [TOML, TABLE, TEG, DIMACS, JSON, XML];

/// The notes, once the graph has been found to be the sample.
fn notes(contents: impl AsRef<[u8]>) -> String {
    let graph = EventGraph::parse(contents).unwrap();
    assert_eq!(graph.cycle_time().unwrap().unwrap().to_string(), "7/4", "{graph:?}");
    graph.notes().join("\n")
}

#[test]
fn every_format_is_recognized_however_it_is_saved() {
    for text in SAMPLES {
        let windows = format!("\u{feff}{}\r\n", text.replace('\n', "\r\n"));
        let wide = Vec::from_iter(windows.encode_utf16().flat_map(u16::to_le_bytes));
        for form in [Vec::from(text), text.replace('\n', "\r").into(), windows.into(), wide] {
            assert_eq!(notes(form), "");
        }
    }
}

#[test]
fn tables_are_read_as_spreadsheets_save_them() {
    for table in [
        "My plant;;;\n;;;\nTOKENS;Time (min);To;From\n;2,5;b;a\n;;;\n2;1;a;b",
        "sep=\t\nfrom\tto\ttime\ttokens\n a \t b \t2.5\t\nb\ta\t1\t2.0\n",
        "from,to,time,tokens\n# a comment\n\"oven\n1\",b,\"2,5\",0\nb,oven 1,1,2\n",
    ] {
        assert_eq!(notes(table), "");
    }
    assert_eq!(notes(TOML.replace("2.5", "2.500_0")), "");
}

#[test]
fn valid_toml_is_read_as_toml_says() {
    let headed = "[[places]]\nfrom = 'a'\nto = \"\\u0062\"\ntime.cycle = [25e-1]\n[[places]]\nfrom = 'b'\nto = 'a'\ntokens = 0x2\n[places.time]\ncycle = 1";
    assert_eq!(notes(headed), "");
}

#[test]
fn toml_that_is_not_valid_keeps_its_value_with_a_note() {
    for (old, new) in [
        ("= 2 ", "= 002 "),
        ("2.5", "5/2"),
        ("2.5", ".25e1"),
        ("= 1,", "=\u{a0}1,"),
        ("\n]", "\n];"),
        (
            "{ from = \"b\", to = \"a\", time = 1, tokens = 2 },\n]",
            "]\n[[places]]\nfrom='b'\nto='a'\ntime=1\ntokens=2",
        ),
    ] {
        assert!(notes(TOML.replace(old, new)).contains("is not valid TOML"), "{new}");
    }
    let graph = EventGraph::parse("places = [{ from = 007, to = 7, time = 1.234.567 }]").unwrap();
    assert!(
        graph.names().eq(["007", "7"]) && graph.place(0).unwrap().time.at(0) == 1_234_567.into()
    );
}

#[test]
fn a_code_page_is_guessed_or_given() {
    let russian = b"from,to,time,tokens\n\xcf\xe5\xf7\xfc,\xd1\xea\xeb\xe0\xe4,2.5,0\n\xd1\xea\xeb\xe0\xe4,\xcf\xe5\xf7\xfc,1,2";
    let chinese = b"from,to,time,tokens\n\xca\xfd\xbf\xd8\xbb\xfa\xb4\xb2,\xb3\xc9\xc6\xb7\xb2\xd6\xbf\xe2,2.5,0\n\xb3\xc9\xc6\xb7\xb2\xd6\xbf\xe2,\xca\xfd\xbf\xd8\xbb\xfa\xb4\xb2,1,2";
    for (bytes, encoding, name) in [(&russian[..], "cp1251", "Печь"), (chinese, "gbk", "数控机床")]
    {
        assert!(notes(bytes).contains("guess"));
        assert_eq!(EventGraph::parse(bytes).unwrap().name(0), Some(name));
        let graph = ReadOptions::new().encoding(encoding).parse(bytes).unwrap();
        assert!(graph.name(0) == Some(name) && graph.notes().is_empty());
    }
}

#[test]
fn nothing_is_left_out_in_silence() {
    for (text, old, new, words) in [
        (TABLE, "tokens\na,b,2.5,0", "tokens,owner\na,b,2.5,0,9", "\"owner\" is not used"),
        (TABLE, "a,b,", "# b,b,9,1\na,b,", "comments"),
        (TABLE, "b,a,1,2", "b,a,1,2\nb,Ａ,1,2", "spell them alike"),
        (TOML, "\n]", "{ from = \"b\", to = \"A.\" }]", "spell them alike"),
        (JSON, "\"x\"", "\"Caption\"", "did you mean \"caption\""),
        (XML, "</actor>", "<port name=\"x\" type=\"in\" rate=\"1\"/></actor>", "no channel"),
    ] {
        let notes = notes(text.replacen(old, new, 1));
        assert!(notes.contains(words), "{notes}");
    }
}

#[test]
fn a_bad_file_gets_its_line_and_the_cause() {
    for (text, old, new, line, words) in [
        (TOML, "tokens", "tokkens", 3, "did you mean \"tokens\""),
        (TOML, "= 2 ", "= -2 ", 3, "whole number"),
        (TOML, "places", "transitions = [\"a\", \"B\"]\nplaces", 1, "did you mean \"B\""),
        (TABLE, "2.5", "2.5 kg", 2, "is not a time"),
        (TABLE, "b,a", "b,", 3, "\"to\" is empty"),
        (TABLE, "tokens\na,b,2.5,0", "tokens,note\na,b,2.5,0,\"big oven", 2, "never closes"),
        (TEG, "1 0:", "1 2:", 3, "2"),
        (DIMACS, "a 2 1", "a 0 1", 4, "0"),
        (JSON, "\"to\": \"P0\"", "\"to\": \"P1\"", 2, "the place P0"),
        (XML, "dstPort=\"i\"", "dstPort=\"o\"", 3, "no port \"o\""),
        (XML, "srcActor=\"b\"", "srcActor=\"a\"", 5, "has a channel already"),
        (XML, "actor=\"b\"", "actor=\"a\"", 9, "twice"),
        (XML, "name=\"ab\"", "name=\"&secret;\"", 3, "not expanded"),
    ] {
        let message = EventGraph::parse(text.replacen(old, new, 1)).unwrap_err().to_string();
        assert!(
            message.contains(&format!("<text>:{line}:")) && message.contains(words),
            "{message}"
        );
    }
    let unbalanced = EventGraph::parse(XML.replacen("rate=\"1\"", "rate=\"2\"", 1)).unwrap_err();
    assert!(matches!(unbalanced, Error::Model { .. }) && unbalanced.to_string().contains("ba"));
}

#[test]
fn phases_repeat_after_those_that_come_once() {
    let graph = EventGraph::parse(XML.replace("rate=\"1\"", "rate=\"3;2*1,0\"")).unwrap();
    let produce = graph.place(0).unwrap().produce;
    assert_eq!((produce.once(), produce.repeated()), (&[3][..], &[1, 1, 0][..]));
    let flood = XML.replace("rate=\"1\"", "rate=\"99999999999*1\"");
    assert!(EventGraph::parse(flood).unwrap_err().to_string().contains("limit"));
}

#[test]
fn a_damaged_file_is_read_whole_or_refused() {
    let mut draw = fastrand::Rng::with_seed(1);
    let mut outcomes = [0, 0];
    for text in SAMPLES.into_iter().flat_map(|text| [text; 2000]) {
        let (mut bytes, start) = (text.as_bytes().to_vec(), draw.usize(..text.len()));
        let source = draw.usize(..text.len());
        let piece =
            text.bytes().skip(source).take(draw.usize(..4)).chain(draw.bool().then(|| draw.u8(..)));
        bytes.splice(start..text.len().min(start + draw.usize(..4)), piece);
        let graph = EventGraph::parse(&bytes);
        outcomes[usize::from(graph.is_ok())] += 1;
        if let Ok(graph) = graph {
            assert!(
                EventGraph::parse(graph.to_toml().unwrap()).unwrap().places().eq(graph.places())
            );
        }
    }
    assert!(outcomes.iter().all(|&count| count > 1000), "{outcomes:?}");
}

/// A blank or a comment at the end of each line keeps the quick reader away.
#[test]
fn long_runs_of_usual_places_read_like_any_others() {
    const NAMES: [&str; 9] = ["a", "b", "7", "07", "a b", "é1", "to", "Total", "a-"];
    const NUMBERS: [&str; 9] = ["0", "1", "12", "3", "2.5", "007", "-1", "1e2", "1234567890123456"];
    let mut draw = fastrand::Rng::with_seed(1);
    for _ in 0..300 {
        let (mut keys, oddness) = (["from", "to", "tokens", "time"], draw.u16(1..2000));
        draw.shuffle(&mut keys);
        let places = Vec::from_iter((0..draw.usize(1..300)).map(|_| {
            keys.map(|key| {
                let choice =
                    if draw.u16(..oddness) == 0 { draw.usize(..9) } else { draw.usize(..4) };
                match key {
                    "from" | "to" => format!("\"{}\"", NAMES[choice]),
                    _ => NUMBERS[choice].to_owned(),
                }
            })
        }));
        let lines =
            |line: &dyn Fn(&[String; 4]) -> String| String::from_iter(places.iter().map(line));
        let pairs = |values: &[String; 4], between: &str| {
            Vec::from_iter(keys.iter().zip(values).map(|(key, value)| format!("{key} = {value}")))
                .join(between)
        };
        let files = |blank: &str, comment: &str| {
            let row = |values: &[String; 4]| values.join(",").replace('"', "") + blank + "\n";
            let braces = lines(&|values| format!("{{ {} }},{comment}\n", pairs(values, ", ")));
            [
                format!("{}\n{}", keys.join(","), lines(&row)),
                format!("places = [\n{braces}]"),
                lines(&|values| format!("[[places]]{comment}\n{}\n", pairs(values, "\n"))),
            ]
        };
        let read = |text| {
            let graph = EventGraph::parse(text)
                .map_err(|error| error.to_string().lines().take(1).collect::<String>())?;
            Ok::<_, String>((graph.to_toml().unwrap(), graph.notes().to_vec()))
        };
        assert_eq!(files("", "").map(read), files(" ", " #").map(read));
    }
}

#[test]
fn a_table_may_be_a_workbook() {
    let cell = r#"<c t="inlineStr"><is><t>"#;
    let row = |line: &str| {
        format!(
            "<row>{cell}{}</t></is></c></row>",
            line.replace(',', &format!("</t></is></c>{cell}"))
        )
    };
    let rows = String::from_iter(TABLE.lines().map(row));
    assert_eq!(notes(crate::workbook(&rows)), "");
    let with_time = |time| crate::workbook(&rows.replace(&format!("{cell}2.5</t></is></c>"), time));
    assert_eq!(notes(with_time("<c><f>5/2</f><v>2.5</v></c>")), "");
    let error = EventGraph::parse(with_time("<c><f>5/2</f><v></v></c>")).unwrap_err();
    assert!(
        error.to_string().contains("cell C2: error: time: this formula has no value"),
        "{error}"
    );
    assert_eq!(
        notes(crate::workbook(&(rows.clone() + r#"<row><c t="str"><f>""</f><v></v></c></row>"#))),
        ""
    );
}
