//! A problem that is two tables.

use crate::{Desk, assert_has, rows, workbook};

const ROUTES: &str = "product,step,machine,time (min),lot
hub,10,mill,20,5
pin,1,mill,15,
hub,9,lathe,30,5
";
const ORDERS: &str = "product,due,quantity\nhub,10:00,10\npin,10:00,1\n";
const JOBS: &str = "schedule,subsystem,firing,start,finish,due,relaxed_to,at mill
initial,hub,1,08:40,09:40,10:00,,09:20
initial,hub,2,09:10,10:00,10:00,,09:40
initial,pin,1,09:05,09:20,10:00,,09:05
";

fn run(name: &str, routes: impl AsRef<[u8]>, flags: &[&str]) -> Result<String, String> {
    let desk = Desk::new();
    desk.write(name, routes).write("o.csv", ORDERS);
    desk.run(&[&["schedule", name, "--orders", "o.csv", "--format", "csv"], flags].concat())
}

#[test]
fn steps_come_in_any_order_and_a_job_may_wait() {
    assert_eq!(run("r.csv", ROUTES, &[]).unwrap(), JOBS);
    assert_eq!(run("r.xlsx", workbook(&rows(ROUTES)), &[]).unwrap(), JOBS);
    let other = ROUTES.replace("product", "Teil").replace("time", "Zeit");
    let flags = ["--column", "product=Teil", "--column", "time=Zeit"];
    assert_eq!(run("r.csv", other, &flags).unwrap(), JOBS);
}

#[test]
fn a_wrong_step_gets_its_line() {
    for (old, new, words) in [
        ("hub,9", "hub,10", ["r.csv:4", "has a step 10 already"]),
        ("hub,9", "hub,first", ["r.csv:4", "step"]),
        ("1,mill", "1,Mill", ["r.csv:3", "spell them alike"]),
        ("1,mill", "1,", ["r.csv:3", "\"machine\" is empty"]),
        ("30,5", "30,6", ["r.csv:4", "a lot of 5"]),
        ("30,5", "-30,5", ["r.csv:4", "at least 0"]),
        ("30,5", "2026-03-02,5", ["r.csv:4", "is a date"]),
        (" (min)", "", ["has no unit", "a heading \"time (min)\""]),
    ] {
        assert_has(&run("r.csv", ROUTES.replace(old, new), &[]).unwrap_err(), &words);
    }
    let alone = Desk::new().write("r.csv", ROUTES).run(&["schedule", "r.csv"]);
    assert_has(&alone.unwrap_err(), &["a table of orders"]);
}
