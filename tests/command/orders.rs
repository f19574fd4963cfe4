//! Orders from a spreadsheet.

use crate::plants::problem;
use crate::{Desk, workbook};

const EXPECTED: &str = "schedule,subsystem,firing,start,finish,due,relaxed_to,id
initial,a,1,2026-03-02 07:00,2026-03-02 08:30,2026-03-02 08:30,,007
initial,a,2,2026-03-13 22:30,2026-03-14 00:00,2026-03-14 00:00,,'=x
initial,b,1,2026-03-02 06:00,2026-03-02 07:00,2026-03-02 08:00,,
";

fn schedule(orders: impl AsRef<[u8]>, more: &str) -> Result<String, String> {
    let (desk, plant) =
        (Desk::new(), problem("", &["transfer = \"90 min\"", "transfer = \"1 h\""]));
    desk.write("p.toml", plant + more)
        .write("orders", orders)
        .run(&["schedule", "p.toml", "--orders", "orders", "--format", "csv"])
}

const TABLE: &str = "Week 10;;\n\nDue date;ID;Subsystem\n2026-03-14;=x;a\n;;\n2026-03-02 08:00;;B\n2026-03-02 08:30;007;a\n";

#[test]
fn rows_come_in_any_order_and_keep_their_ids() {
    assert_eq!(schedule(TABLE, "").unwrap(), EXPECTED);
    let update = "[update]\ntime = 2026-03-05\ndue.a = [2026-03-02 08:30, 2026-03-10, 2026-03-14]";
    let ids = Vec::from_iter(
        schedule(TABLE, update)
            .unwrap()
            .lines()
            .skip(4)
            .map(|row| row.rsplit(',').next().unwrap().to_owned()),
    );
    assert_eq!(ids, ["007", "", "'=x", ""]);
}

#[test]
fn a_wrong_order_gets_its_line() {
    for (old, new, words) in [
        (";B", ";c", "orders:6:1: error: no subsystem is called \"c\""),
        ("2026-03-14", "03/04/2026", "orders:4:1: error: this date is ambiguous"),
        ("2026-03-14", "46095", "orders:4:1: error: other dates are in the calendar"),
        ("2026-03-14", "", "orders:4:1: error: the cell \"due\" is empty"),
    ] {
        let error = schedule(TABLE.replace(old, new), "").unwrap_err();
        assert!(error.contains(words), "{error}");
    }
}

#[test]
fn a_workbook_is_read_like_its_text() {
    let text = |cell: &str, text: &str| {
        format!(r#"<c r="{cell}" t="inlineStr"><is><t>{text}</t></is></c>"#)
    };
    let row = |row: usize, name: &str, days: f64, id: &str| {
        format!(
            r#"<row r="{row}">{}<c r="C{row}" s="1"><v>{days}</v></c>{}</row>"#,
            text(&format!("B{row}"), name),
            text(&format!("D{row}"), id)
        )
    };
    let header = format!(
        r#"<row r="2">{}{}{}</row>"#,
        text("B2", "Subsystem"),
        text("C2", "Due"),
        text("D2", "Id")
    );
    let rows = [
        header,
        row(3, "a", 46095.0, "=x"),
        row(5, "b", 46_083.333_333_333_3, ""),
        row(6, "a", 46_083.354_166_666_6, "007"),
    ];
    let bytes = workbook(&rows.concat());
    assert_eq!(schedule(&bytes, "").unwrap(), EXPECTED);
    assert!(schedule(&bytes[..bytes.len() / 2], "").unwrap_err().contains("not a whole .xlsx"));
}
