//! Columns that the user names, and a date in two of them.

use crate::{Desk, assert_has};

const ORDERS: &str = "Product;Liefertermin;Uhrzeit\nA;02.03.2026;08:30\nB;03.03.2026;\n";
const NAMES: [&str; 3] = ["due=liefertermin", "due_time=Uhrzeit", "id=Product"];

fn run(orders: &str, columns: &[&str]) -> Result<String, String> {
    let (desk, mut words) =
        (Desk::new(), vec!["schedule", "p.toml", "--orders", "o.csv", "--format", "csv"]);
    desk.write("p.toml", "[[subsystem]]\nname = 'hub'\ntransfer = '2 h'").write("o.csv", orders);
    words.extend(columns.iter().flat_map(|column| ["--column", column]));
    desk.run(&words)
}

#[test]
fn a_named_column_comes_before_the_usual_names() {
    let jobs = run(ORDERS, &NAMES).unwrap();
    assert_has(
        &jobs,
        &["1,02.03.2026 06:30,02.03.2026 08:30,02.03.2026 08:30,,A", "03.03.2026 00:00,,B"],
    );
    let usual = ORDERS.replace("Product;Liefertermin;Uhrzeit", "id;Due date;Due time");
    assert_eq!(run(&usual, &[]).unwrap(), jobs);
}

#[test]
fn a_name_that_is_of_no_use_is_refused() {
    for (column, words) in [
        ("quantity", "as in due=Liefertermin"),
        ("quantity=", "is empty"),
        ("quantity=Menge", "no column has the heading \"Menge\""),
        ("amount=Uhrzeit", "not one of the columns"),
        ("due=Uhrzeit", "named twice"),
        ("quantity=Uhrzeit", "named for two columns"),
    ] {
        assert_has(&run(ORDERS, &[&NAMES[..], &[column]].concat()).unwrap_err(), &[words]);
    }
    assert_has(&run(ORDERS, &["due=Termin"]).unwrap_err(), &["the column \"Termin\""]);
}

#[test]
fn a_due_time_is_a_time_of_its_day() {
    for (old, new, words) in [
        ("08:30", "8", "not a time of day"),
        ("08:30", "25:00", "not a time of day"),
        ("02.03.2026", "02.03.2026 07:00", "a day alone"),
    ] {
        assert_has(&run(&ORDERS.replace(old, new), &NAMES).unwrap_err(), &["o.csv:2", words]);
    }
}
