//! What newcomers get wrong, and what the command tells them.

use crate::Desk;

const WORKSHOP: &str = include_str!("../../examples/workshop.toml");
const OVEN: &str = include_str!("../../examples/oven.toml");

#[test]
fn a_name_with_one_wrong_letter_gets_a_note() {
    let desk = Desk::new();
    for (key, right, wrong) in [
        ("to", "paint", "piant"),
        ("to", "unload", "unloa"),
        ("from", "unload", "unlpad"),
        ("to", "drill", "drilll"),
    ] {
        let slip = |name| format!("{key} = \"{name}\"");
        desk.write("w.toml", WORKSHOP.replacen(&slip(right), &slip(wrong), 1));
        let notes = desk.notes(&["analyze", "w.toml"]);
        assert_eq!(notes.matches("are two transitions").count(), 1, "{notes}");
        assert!(notes.contains(&format!("{right:?}")) && notes.contains(wrong), "{notes}");
    }
    let places = r#"[{ from = "cut", to = "cut done" }, { from = "cutdone", to = "end" }]"#;
    desk.write("p.toml", format!("[[subsystem]]\nname = \"a\"\ndue = [9]\nplaces = {places}"));
    assert!(desk.notes(&["schedule", "p.toml"]).contains("are two transitions"));
}

#[test]
fn names_that_are_close_on_purpose_get_none() {
    let rows = "cell 1,cell 2\ncell 2,cell a\ncell b,cellC\ncellD,bake\nbake,oven\noven,baked\npick,weigh\nweigh,pack\nlift,oven\nleft,oven";
    let desk = Desk::new();
    desk.write("g.csv", format!("from,to,tokens,time\n{rows}"));
    assert_eq!(desk.notes(&["analyze", "g.csv"]), "");
    let apart = r#"places = [{ from = "coil", to = "a" }, { from = "b", to = "cool" }]"#;
    desk.write("g.toml", apart);
    assert!(desk.notes(&["analyze", "g.toml"]).contains("are two transitions"));
    desk.write("g.toml", format!("inputs = [\"coil\"]\noutputs = [\"cool\"]\n{apart}"));
    assert_eq!(desk.notes(&["analyze", "g.toml"]), "");
}

#[test]
fn a_file_for_another_command_names_that_command() {
    let desk = Desk::new();
    desk.write("w.toml", WORKSHOP).write("p.toml", OVEN).write("o.csv", "due\n5\n");
    for (arguments, advice) in [
        (&["w.toml"][..], "analyze or schedule"),
        (&["analyze", "p.toml"], "dioid schedule"),
        (&["schedule", "o.csv"], "--orders"),
        (&["plot", "w.toml", "-o", "w.svg"], "dioid draw"),
    ] {
        assert!(desk.run(arguments).unwrap_err().contains(advice), "{arguments:?}");
    }
}

#[test]
fn a_key_in_the_wrong_place_names_the_right_one() {
    let window = "transfer = 3\nwindows = [{ transition = \"start\", at = [1] }]";
    for (right, wrong, advice) in [
        ("transfer = ", "time = ", "`transfer`"),
        ("recovery = ", "windows = ", "`open`"),
        ("transfer = \"50 min\"", window, "but only input, output"),
    ] {
        let error = Desk::new().pipe(&["schedule", "-"], OVEN.replace(right, wrong).as_bytes());
        assert!(error.unwrap_err().contains(advice), "{wrong}");
    }
}

#[test]
fn dots_stand_for_equal_steps() {
    let desk = Desk::new();
    desk.write("w.toml", WORKSHOP);
    let shipped = |dates| desk.run(&["simulate", "w.toml", "--input", dates, "--show", "ship"]);
    assert_eq!(shipped("0,10,...,30"), shipped("0,10,20,30"));
    assert!(shipped("0,10,...,35").unwrap_err().contains("do not lead up to 35"));
    assert!(shipped("0,1,...,1e30").unwrap_err().contains("fewer dates"));
    assert!(shipped("5,5,...,35").unwrap_err().contains("do not lead up to 35"));
    assert!(desk.notes(&["simulate", "w.toml", "--due", "30,32,..."]).contains("start at -22"));
}
