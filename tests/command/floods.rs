//! Small files that unpack to far more than memory holds. Each ends in an answer or an error.

use std::io::Write;
use std::process::Command;
use std::time::Duration;

use dioid::graph::EventGraph;
use dioid::{ErrorKind, Stopper};
use flate2::write::GzEncoder;

use crate::{Book, Desk, assert_has, cycle_time, graph_error, rows, workbook};

const MEGABYTES: usize = 300;
const PROBLEM: &str = "[[subsystem]]\nname = 'p'\ntransfer = 1\n";

/// A gzip file may have several members, so one megabyte is packed only once.
fn flood(start: &str, piece: &str, end: &str) -> Vec<u8> {
    let packed = |text: &str| {
        let mut encoder = GzEncoder::new(Vec::new(), flate2::Compression::fast());
        encoder.write_all(text.as_bytes()).and_then(|()| encoder.finish()).unwrap()
    };
    [packed(start), packed(&piece.repeat((1 << 20) / piece.len())).repeat(MEGABYTES), packed(end)]
        .concat()
}

/// What the command says under a cap of 1 GB, where it must end in order.
fn capped(arguments: &str, contents: Vec<u8>) -> String {
    let desk = Desk::new();
    desk.write("flood", contents).write("p.toml", PROBLEM);
    let script = format!("ulimit -v 1000000; exec \"$0\" {arguments}");
    let output = Command::new("sh")
        .args(["-c", &script, env!("CARGO_BIN_EXE_dioid")])
        .current_dir(desk.0.path())
        .output()
        .unwrap();
    assert!(matches!(output.status.code(), Some(0 | 1)), "{output:?}");
    String::from_utf8([output.stdout, output.stderr].concat()).unwrap()
}

#[test]
fn a_flood_in_a_graph_is_refused() {
    const HEADER: &str = "from,to,tokens,time\n";
    for (start, piece, end, words) in [
        ("from,to,tokens,time\na,a,1,2", ",", "\n", "Cycle time"),
        (HEADER, "a,", "\n", "limit"),
        (HEADER, "a", ",b,0,1\n", "limit"),
        ("places = [{ from = '", "a", "', to = 'b' }]", "name"),
        ("places = [{ from = 'a', to = 'b', time = ", "1", " }]", "limit"),
        ("{\"nets\": [{\"places\": [", "0,", "0]}]}", "limit"),
        ("<sdf3>", "<a>", "", "deep"),
        ("TimedEventGraph 1 1\n0 0: ", "1", " 1", "not a number"),
    ] {
        assert_has(&capped("analyze flood", flood(start, piece, end)), &[words]);
    }
}

#[test]
fn a_flood_of_due_dates_is_refused() {
    let listed = capped("schedule flood", flood(&format!("{PROBLEM}due = ["), "1,", "]"));
    let ordered = capped("schedule p.toml --orders flood", flood("due\n", "1\n", ""));
    for answer in [listed, ordered] {
        assert!(answer.contains("limit") || answer.contains("out of memory"), "{answer}");
    }
}

#[test]
fn a_workbook_is_not_trusted() {
    // It declares four billion texts.
    assert_eq!(cycle_time(workbook(&rows("from,to,tokens,time\na,a,1,3"))), "3");
    let long = format!("<si><t>{}</t></si>", "a".repeat(3 << 20));
    assert_has(
        &graph_error(Book { shared: &long, ..Book::default() }.bytes()),
        &["limit of 1 MiB"],
    );
    assert_has(&graph_error(workbook(&"<a>".repeat(1000))), &["not a whole .xlsx"]);
    assert_has(
        &graph_error(workbook(r#"<row r="4000000000"><c r="ZZZ4000000000"><v>1</v></c></row>"#)),
        &["out of order"],
    );
}

#[test]
fn a_stopper_is_obeyed_within_a_workbook() {
    // Without a stop, this would be refused as empty.
    let blank = workbook(&"<row/>".repeat(5_000_000));
    let error = Stopper::with_time_limit(Duration::from_millis(20))
        .run(|| EventGraph::parse(blank))
        .unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Stopped);
}
