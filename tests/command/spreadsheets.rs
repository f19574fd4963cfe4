//! Tables as spreadsheets and scripts save them: read as they were meant, or refused with the cell.

use dioid::graph::EventGraph;

use crate::{Book, Desk, assert_has, cycle_time, graph_error, graph_notes, rows, workbook};

const SCRIPTED: &str = r#"<calcPr fullCalcOnLoad="1"/>"#;

fn places(lines: &str) -> String {
    rows(&format!("from,to,tokens,time\n{lines}"))
}

fn scripted(rows: &str) -> Vec<u8> {
    Book { rows, after_sheets: SCRIPTED, ..Book::default() }.bytes()
}

fn merged(rows: &str, range: &str) -> Vec<u8> {
    Book {
        rows,
        after_rows: &format!(r#"<mergeCells><mergeCell ref="{range}"/></mergeCells>"#),
        ..Book::default()
    }
    .bytes()
}

/// The CSV of the jobs of a product that takes no time, in a problem with this at its top.
fn jobs(top: &str, orders: impl AsRef<[u8]>) -> Result<String, String> {
    let desk = Desk::new();
    desk.write("p.toml", format!("{top}\n[[subsystem]]\nname = 'p'\ntransfer = 0"))
        .write("orders", orders);
    desk.run(&["schedule", "p.toml", "--orders", "orders", "--format", "csv"])
}

#[test]
fn a_formula_that_was_never_calculated_is_refused_where_it_counts() {
    let zero = "<c><f>2*30</f><v>0</v></c>";
    assert_has(
        &graph_error(scripted(&places(&format!("a,a,1,{zero}")))),
        &["cell D2", "no value yet"],
    );
    assert_has(
        &graph_error(scripted(&places(&format!("a,{zero},1,5")))),
        &["cell B2", "no value yet"],
    );
    assert_has(
        &graph_error(scripted(&rows(&format!("from,to,{zero}\na,a,1")))),
        &["cell C1", "no value yet"],
    );
    let array = r#"<c><f t="array" ref="A2:E2">X</f><v>0</v></c>"#;
    let filled = rows(&format!("note,from,to,tokens,time\n{array},0,0,0,0"));
    assert_has(&graph_error(scripted(&filled)), &["cell B2", "no value yet"]);
    let (rows_by_hand, after_sheets) =
        (&places(&format!("a,a,1,{zero}")), r#"<calcPr calcMode="manual" calcOnSave="0"/>"#);
    assert_has(
        &graph_error(Book { rows: rows_by_hand, after_sheets, ..Book::default() }.bytes()),
        &["no value yet"],
    );
    assert_eq!(cycle_time(workbook(&places(&format!("a,a,1,{zero}")))), "0");
    assert_eq!(cycle_time(scripted(&places("a,a,1,<c><f>2*30</f><v>60</v></c>"))), "60");
    assert_eq!(
        cycle_time(scripted(&rows(&format!("from,to,tokens,time,cost\na,a,1,4,{zero}")))),
        "4"
    );
}

#[test]
fn a_merged_cell_holds_for_each_of_its_rows() {
    assert_eq!(cycle_time(merged(&places("a,b,0,3\nb,c,0,\nc,a,1,"), "D2:D4")), "9");
    assert_eq!(cycle_time(merged(&places("a,b,0,3\nb,a,1,99"), "D2:D3")), "6");
    assert_eq!(cycle_time(merged(&places("a,a,1,3\n,a,1,8"), "A2:A3")), "8");
    assert_eq!(cycle_time(merged(&(rows("Our plant") + &places("a,a,1,3")), "A1:D1")), "3");
    assert_has(&graph_error(merged(&places("a,a,2,"), "C2:D2")), &["cell D2", "merged"]);
}

#[test]
fn a_number_does_not_take_the_decimal_mark_of_a_text() {
    assert_eq!(cycle_time(workbook(&places("a,b,0,2.125\nb,a,1,1;5"))), "29/8");
}

#[test]
fn an_error_is_neither_a_name_nor_a_comment() {
    for error in
        ["#N/A", "#REF!", "#DIV/0!", "#NAME?", "#WERT!", "#NV", "#¡VALOR!", "#Н/Д", "Err:502"]
    {
        for line in [
            format!("{error},a,0,4"),
            format!("a,{error},0,4"),
            format!("a,a,1,{error}"),
            error.into(),
        ] {
            assert_has(
                &graph_error(format!("from,to,tokens,time\na,a,1,1\n{line}")),
                &[":3:", error],
            );
            assert_has(
                &graph_error(workbook(&places(&format!("a,a,1,1\n{line}")))),
                &["3: error", error],
            );
        }
    }
    assert_has(
        &graph_error(workbook(&places(r#"<c t="e"><v>#NEW!</v></c>,a,1,1"#))),
        &["cell A2", "#NEW!"],
    );
    assert_eq!(cycle_time("from,to,tokens,time,note\n#NAME\n#1,#1,1,2,#N/A"), "2");
}

#[test]
fn a_float_is_the_fraction_that_it_stands_for() {
    let floats = [
        (4.0 / 60.0, "1/15"),
        (0.1 + 0.2, "3/10"),
        (0.1f32.into(), "1/10"),
        (3600.0 / 67.0, "3600/67"),
        (100.3 - 100.1, "1/5"),
        (0.1 + 0.2 - 0.3, "0"),
        (((46083.0 + 8.5 / 24.0) - (46083.0 + 8.0 / 24.0)) * 24.0, "1/2"),
    ];
    for (float, exact) in floats {
        assert_eq!(cycle_time(workbook(&places(&format!("a,a,1,{float}")))), exact);
        assert_eq!(cycle_time(format!("from,to,tokens,time\na,a,1,{float}")), exact);
    }
    assert_eq!(cycle_time("from;to;tokens;time\na;a;1;0,0666666666666667"), "1/15");
    let toml =
        |time: &str| format!("places = [{{ from = 'a', to = 'a', tokens = 1, time = {time} }}]");
    assert_eq!(cycle_time(toml("0.30000000000000004")), "3/10");
    let exact = EventGraph::parse(toml("'0.30000000000000004'")).unwrap();
    assert_eq!(cycle_time(exact.to_toml().unwrap()), "7500000000000001/25000000000000000");
}

#[test]
fn a_float_that_stands_for_no_fraction_is_named() {
    let root = workbook(&places(&format!("u,a,0,0\na,a,1,{}\na,y,0,5000000", 2f64.sqrt())));
    assert_has(&graph_notes(&root), &["cell D3", "1.4142135623731", "round"]);
    let error = EventGraph::parse(root).unwrap().transfer().unwrap_err().to_string();
    assert_has(&error, &["the place a -> a", "1.4142135623731", "round"]);
}

#[test]
fn the_days_of_pandas_are_not_taken_for_hours() {
    let due = |days: &str| scripted(&rows(&format!(r#"due{}<c s="2"><v>{days}</v></c>"#, '\n')));
    for days in ["1.25", "2"] {
        assert_has(&jobs("unit = 'h'", due(days)).unwrap_err(), &["cell A2", "timedelta"]);
    }
    assert_eq!(
        cycle_time(scripted(&rows("from,to,tokens,time (min)\na,a,1,<c s=\"2\"><v>2.5</v></c>"))),
        "5/2"
    );
    assert_has(&jobs("", due("2")).unwrap(), &[",2,2,2,"]);
    assert_has(&jobs("unit = 'h'", "due\n1 days 06:00:00").unwrap(), &[",30 h,"]);
}

#[test]
fn the_unit_of_a_heading_or_a_format_counts() {
    assert_has(&jobs("unit = 'h'", "due (min)\n90").unwrap(), &[",90 min,"]);
    assert_has(&jobs("", "due (min)\n90").unwrap(), &[",90,"]);
    assert_has(
        &jobs("unit = 'h'", workbook(&rows("due\n<c s=\"4\"><v>90</v></c>"))).unwrap(),
        &[",90 min,"],
    );
    let mixed = places("a,b,0,<c s=\"4\"><v>30</v></c>\nb,a,1,<c s=\"6\"><v>2</v></c>");
    assert_eq!(
        cycle_time(Book { rows: &mixed, has_hours: true, ..Book::default() }.bytes()),
        "150"
    );
}

#[test]
fn dates_and_durations_have_their_values() {
    let elapsed = places(
        "a,b,0,<c s=\"3\"><v>1.25</v></c>\nb,a,1,<c s=\"5\"><v>0.020833333333333332</v></c>",
    );
    assert_eq!(cycle_time(workbook(&elapsed)), "1830");
    let date = rows("due\n<c s=\"1\"><v>46083.354166666664</v></c>");
    assert_has(&jobs("", workbook(&date)).unwrap(), &["2026-03-02 08:30"]);
    let of_a_mac =
        Book { rows: &date, after_sheets: r#"<workbookPr date1904="true"/>"#, ..Book::default() };
    assert_has(&jobs("", of_a_mac.bytes()).unwrap(), &["2030-03-03 08:30"]);
}

#[test]
fn a_hidden_row_counts_with_a_note() {
    let hidden =
        workbook(&(places("a,a,1,2") + &rows("a,a,1,9").replace("<row>", r#"<row hidden="1">"#)));
    assert_eq!(cycle_time(&hidden), "9");
    assert_has(&graph_notes(&hidden), &["row 3 is hidden"]);
}

#[test]
fn a_last_row_of_totals_is_left_out() {
    let table = |last: &str| format!("from,to,tokens,time\na,b,0,5\nb,a,1,2.5\n{last}\n");
    for last in ["Total,,1,7.5", ",Summe:,,7.5", ",,1,7.5", "TOTAL,,,\n# as of May"] {
        assert_eq!(cycle_time(table(last)), "15/2");
        assert_has(&graph_notes(table(last)), &["totals"]);
    }
    for last in [",,1,8", "Total,,1,7.5\na,a,1,1", "c,,1,7.5"] {
        assert_has(&graph_error(table(last)), &[":4:", "is empty"]);
    }
    assert_eq!(cycle_time(table("sum,sum,1,9")), "9");
    for orders in [
        "id,due\nA,4\nTotal,4",
        "subsystem,due,pieces\np,4,7\nTotal,,7",
        "subsystem,due\np,4\nTotal,1",
        "due,pieces\n4,7\n,7",
    ] {
        assert_eq!(jobs("", orders).unwrap().lines().count(), 2);
    }
}

#[test]
fn an_id_that_has_lost_digits_is_refused() {
    assert_has(&jobs("", "id,due\n1.23457E+15,4").unwrap_err(), &[":2:", "lost its last digits"]);
    assert_has(
        &jobs("", workbook(&rows("id,due\n1234567890123450,4"))).unwrap_err(),
        &["cell A2", "lost"],
    );
    assert_has(
        &jobs("", scripted(&rows("id,due\n1234567890123456,4"))).unwrap(),
        &["1234567890123456"],
    );
}

#[test]
fn a_shared_text_may_have_runs_escapes_and_a_reading() {
    let shared = r#"<si><r><t>R&amp;</t></r><r><t xml:space="preserve">D_x000D_ 1</t></r><rPh><t>reading</t></rPh></si>"#;
    let named = |number: u8| {
        let rows = &places(&format!(r#"<c t="s"><v>{number}</v></c>,a,1,1"#));
        Book { rows, shared, ..Book::default() }.bytes()
    };
    assert_eq!(EventGraph::parse(named(0)).unwrap().name(0), Some("R&D 1"));
    assert_has(&graph_error(named(1)), &["not a whole .xlsx"]);
}

#[test]
fn two_stray_quotes_do_not_swallow_rows() {
    assert_has(&graph_error("from,to,tokens,time\n\"a,a,1,9\n5\" pipe,a,1,2"), &[":2:", "quote"]);
    assert_eq!(
        cycle_time("from,to,tokens,time\n\"5\"\" pipe,\nlong\",\"5\"\" pipe, long\" ,1,2"),
        "2"
    );
}

#[test]
fn a_last_row_that_may_be_meant_is_no_row_of_totals() {
    assert_has(&jobs("", "id,due\nA,4\n#N/A,4").unwrap_err(), &[":3:", "#N/A"]);
    for orders in ["id,due\nTotal,4\nTotal,4", "id,due\nA,4\nSUM,5", "due\n4\n4"] {
        assert_eq!(jobs("", orders).unwrap().lines().count(), 3);
    }
    assert_has(
        &graph_error("from,to,tokens,time\na,sum,0,3\nsum,a,1,4\nsum,,1,7"),
        &[":4:", "is empty"],
    );
}

#[test]
fn a_blank_among_dates_does_not_shift_the_later_ones() {
    let desk = Desk::new();
    desk.write("g.csv", "from,to\nu,y");
    let dates = |table: Vec<u8>| {
        desk.write("dates", table).run(&["simulate", "g.csv", "--input-file", "dates"])
    };
    for table in ["date\n1\n\"\"\n9".into(), workbook(&rows("date\n1\n\n9"))] {
        assert_has(&dates(table).unwrap_err(), &["blank"]);
    }
    assert!(dates("date\r\r\n1\r\r\n9\r\r\n".into()).is_ok());
}
