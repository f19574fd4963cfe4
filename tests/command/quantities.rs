//! Orders of several jobs.

use crate::{Desk, assert_has};

const PLANT: &str = "not_before = 0\n[resource]\nname = \"mill\"\ncapacity = 1
[[subsystem]]\nname = \"hub\"\ntransfer = 2\nlot = 10\n";
const ORDERS: &str = "id,due,quantity\nA,20,25\n,30,11\n,30,3\nB,40,\n";

fn run(more: &str, orders: &str, flags: &[&str]) -> Result<String, String> {
    let desk = Desk::new();
    desk.write("p.toml", format!("{PLANT}{more}")).write("o.csv", orders);
    desk.run(&[&["schedule", "p.toml", "--orders", "o.csv"], flags].concat())
}

/// The id, quantity, jobs, start, finish and lateness of each order in the last schedule.
fn lines(more: &str, flags: &[&str]) -> Vec<String> {
    let json = run(more, ORDERS, &[flags, &["--format", "json"]].concat()).unwrap();
    let json: serde_json::Value = serde_json::from_str(&json).unwrap();
    let orders = json["schedules"].as_array().unwrap().last().unwrap()["orders"].as_array();
    let keys = ["id", "quantity", "jobs", "start", "finish", "late_by"];
    let line = |order: &serde_json::Value| keys.map(|key| order[key].to_string()).join(" ");
    orders.unwrap().iter().map(|order| line(order).replace('"', "").replace("null", "-")).collect()
}

#[test]
fn an_order_is_as_many_jobs_as_its_lots() {
    let all = ["A 25 3 14 20 -", "- 11 2 24 28 -", "- 3 1 28 30 -", "B 10 1 38 40 -"];
    assert_eq!(lines("", &[]), all);
    assert_eq!(lines("", &["--firings", "1"]), all[..1]);
    assert_eq!(lines("", &["--not-before", "15"])[0], "A 25 3 15 21 1");
    assert_has(&run("", ORDERS, &[]).unwrap(), &["\nOrders\nsubsystem  id  quantity  jobs"]);
    assert_eq!(run("", ORDERS, &["--format", "csv"]).unwrap().lines().count(), 8);
}

#[test]
fn an_update_takes_the_jobs_of_an_order_together() {
    let add = "[[update]]\ntime = 1\nadd = [{ due = 50, id = \"C\", quantity = 21 }]\n";
    assert_eq!(lines(add, &[])[4], "C 21 3 44 50 -");
    let moved = format!("{add}[[update]]\ntime = 2\nmove = {{ C = 60 }}\ncancel = [\"A\"]");
    assert_eq!(lines(&moved, &[])[2..], ["B 10 1 38 40 -", "C 21 3 54 60 -"]);
    assert_eq!(lines("[[update]]\ntime = 15\ncancel = [\"A\"]", &[])[0], "A 10 1 14 16 -");
    let again = "[[update]]\ntime = 1\ncancel = [\"A\"]
[[update]]\ntime = 2\nadd = [{ due = 20, id = \"A\", quantity = 30 }]";
    assert_eq!(lines(again, &[])[0], "A 30 3 14 20 -");
}

#[test]
fn a_wrong_quantity_is_refused() {
    for (quantity, words) in [
        ("5 kg", "rename the column"),
        ("0", "at least 1"),
        ("2.5", "whole number"),
        ("9000000000000000000", "larger `lot`"),
        ("90000000000000000000", "too large"),
    ] {
        let error = run("", &ORDERS.replace("25", quantity), &[]).unwrap_err();
        assert_has(&error, &["o.csv:2", "quantity", words]);
    }
    let add = "[[update]]\ntime = 1\nadd = [{ due = 50, quantity = 1000000000000 }]";
    assert_has(&run(add, ORDERS, &[]).unwrap_err(), &["larger `lot`"]);
}
