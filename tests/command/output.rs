//! What the command writes: workbooks, charts, and files that are whole or not there.

use std::io::Read;
use std::process::{Command, Stdio};

use crate::{Desk, assert_has};

const PRESS: &str = "from,to,tokens,time\n=u,10/3,0,0\n10/3,10/3,3,10\n10/3,y,0,2.5\n";
const BATCHES: &str = "from,to,tokens,time,produce,consume\nu,a,0,0,1,1\na,a,1,1,1,1\na,b,0,1,1,211\nb,c,0,50,211,250\nc,y,0,60,250,333\n";

impl Desk {
    fn command(&self, arguments: &[&str]) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_dioid"));
        command
            .args(arguments)
            .current_dir(self.0.path())
            .stdout(Stdio::piped())
            .stderr(Stdio::piped());
        command
    }

    fn files(&self) -> Vec<String> {
        let entries = std::fs::read_dir(self.0.path()).unwrap();
        let mut names =
            Vec::from_iter(entries.map(|entry| entry.unwrap().file_name().into_string().unwrap()));
        names.sort();
        names
    }

    /// The XML of a sheet, which must be well-formed like all other parts.
    fn sheet(&self, name: &str, number: usize) -> String {
        let mut archive =
            zip::ZipArchive::new(std::fs::File::open(self.0.path().join(name)).unwrap()).unwrap();
        for index in 0..archive.len() {
            roxmltree::Document::parse(
                &std::io::read_to_string(archive.by_index(index).unwrap()).unwrap(),
            )
            .unwrap();
        }
        std::io::read_to_string(
            archive.by_name(&format!("xl/worksheets/sheet{number}.xml")).unwrap(),
        )
        .unwrap()
    }
}

#[test]
fn every_table_can_be_a_workbook_in_which_text_stays_text() {
    let desk = Desk::new();
    desk.write("g.csv", PRESS)
        .write("p.toml", "[[subsystem]]\nname = '=p'\ntransfer = '80 min'\ndue = ['0 min', '3 h']");
    let run = |arguments: &[&str], sheet| {
        desk.run(&[arguments, &["-o", "out.xlsx"]].concat()).unwrap();
        desk.sheet("out.xlsx", sheet)
    };
    assert_has(
        &run(&["analyze", "g.csv"], 1),
        &["<v>3.3333333333333335</v>", ">10/3</t>", ">=u</t>"],
    );
    assert_has(
        &run(&["analyze", "g.csv", "--timetable", "--slack"], 2),
        &[">slack</t>", "<v>2.5</v>"],
    );
    assert_has(&run(&["transfer", "g.csv"], 1), &["[g3.d100]*"]);
    assert_has(&run(&["feedback", "g.csv"], 1), &["[g3.d100]*"]);
    assert_has(&run(&["schedule", "p.toml"], 1), &[">-80 min</t>", "<v>0.125</v>", ">=p</t>"]);
    assert_has(&run(&["schedule", "p.toml", "--summary"], 1), &[">relaxed</t>"]);
    assert!(!run(&["simulate", "g.csv", "--input", "1/3,7", "--show", "=u"], 1).contains("<f>"));
    let again = desk.run(&["simulate", "g.csv", "--input-file", "out.xlsx"]);
    assert_eq!(again, desk.run(&["simulate", "g.csv", "--input", "1/3,7"]));
}

#[test]
fn input_dates_go_on_as_far_as_they_are_needed_and_say_when_they_run_out() {
    let desk = Desk::new();
    desk.write("g.csv", BATCHES);
    let dates = |list| desk.run(&["simulate", "g.csv", "--input", list, "-n", "2"]).unwrap();
    assert_eq!(dates("u=0,5,..."), dates("u=0,5,...,5000"));
    assert!(desk.run(&["simulate", "g.csv", "--input", "u=0,5,..."]).is_ok());
    assert!(desk.run(&["simulate", "g.csv", "--due", "y=0,5,...", "-n", "2"]).is_ok());
    assert_has(
        &desk.notes(&["simulate", "g.csv", "--input", "u=0,5", "-n", "2"]),
        &["2 for u", "run out"],
    );
    assert_eq!(desk.notes(&["simulate", "g.csv", "--input", "u=0,5,...", "-n", "2"]), "");
}

#[test]
fn a_bar_has_the_length_of_the_work_that_it_starts() {
    let desk = Desk::new();
    desk.write("g.csv", "from,to,tokens,time\na,b,1,4\nb,a,1,6\nb,y,0,0")
        .run(&["simulate", "g.csv", "--gantt", "g.svg"])
        .unwrap();
    let text = desk.read("g.svg");
    let picture = roxmltree::Document::parse(&text).unwrap();
    let firings = picture
        .descendants()
        .filter(|node| node.has_tag_name("title"))
        .map(|title| title.parent().unwrap());
    let widths =
        Vec::from_iter(firings.filter_map(|shape| shape.attribute("width")?.parse::<f64>().ok()));
    assert!(widths.len() == 20 && widths.iter().all(|&width| width > 30.0), "{widths:?}");
}

#[test]
fn a_chart_is_written_though_the_reader_of_the_dates_leaves() {
    let desk = Desk::new();
    let mut child = desk
        .write("g.csv", PRESS)
        .command(&["simulate", "g.csv", "-n", "9000", "--gantt", "g.svg"])
        .spawn()
        .unwrap();
    child.stdout.take().unwrap().read_exact(&mut [0]).unwrap();
    assert!(child.wait().unwrap().success());
    assert!(desk.read("g.svg").trim_end().ends_with("</svg>"));
}

#[test]
fn a_feedback_that_fails_leaves_its_file() {
    let desk = Desk::new();
    desk.write("weighted.csv", BATCHES).write("g.csv", PRESS).write("closed.toml", "old");
    assert_has(
        &desk.run(&["feedback", "weighted.csv", "-o", "closed.toml"]).unwrap_err(),
        &["weights", "leave out -o"],
    );
    if cfg!(target_os = "linux") {
        let full = std::fs::File::create("/dev/full").unwrap();
        let output = desk
            .command(&["feedback", "g.csv", "-o", "closed.toml"])
            .stdout(full)
            .output()
            .unwrap();
        assert_eq!(output.status.code(), Some(1));
    }
    assert_eq!(desk.read("closed.toml"), "old");
}

#[test]
fn a_run_that_is_killed_leaves_no_file_behind() {
    let desk = Desk::new();
    let mut child = desk
        .write("g.csv", PRESS)
        .command(&["simulate", "g.csv", "-n", "9000", "--gantt", "g.svg"])
        .spawn()
        .unwrap();
    // The chart is written first, and gets its name only when all dates have been read.
    child.stdout.as_mut().unwrap().read_exact(&mut [0]).unwrap();
    child.kill().and_then(|()| child.wait()).unwrap();
    assert_eq!(desk.files(), ["g.csv"]);
}

#[test]
fn the_time_limit_holds_while_a_pipe_stands_still() {
    let mut child = Desk::new()
        .command(&["analyze", "-", "--time-limit", "0.1"])
        .current_dir(".")
        .stdin(Stdio::piped())
        .spawn()
        .unwrap();
    let _open = child.stdin.take();
    assert_has(
        &String::from_utf8(child.wait_with_output().unwrap().stderr).unwrap(),
        &["time limit"],
    );
}

#[test]
fn a_workbook_has_a_sheet_for_the_orders_and_for_each_machine() {
    let desk = Desk::new();
    desk.write("r.csv", "product,step,machine,time\nhub,1,<a/b>,2\npin,1,<a/b>,1\npin,2,JOBS,1")
        .write("o.csv", "product,due,id\nhub,20,late\npin,10,early");
    desk.run(&["schedule", "r.csv", "--orders", "o.csv", "-o", "plan.xlsx"]).unwrap();
    let is_in_order = |sheet: usize, words: [&str; 2]| {
        let sheet = desk.sheet("plan.xlsx", sheet);
        sheet.find(words[0]).unwrap() < sheet.find(words[1]).unwrap()
    };
    assert!(is_in_order(1, ["relaxed_to", ">late<"]) && is_in_order(2, ["quantity", ">late<"]));
    assert!(is_in_order(3, [">early<", ">late<"]));
    assert!(!desk.sheet("plan.xlsx", 4).contains(">late<"));
}
