//! The `dioid` command, run as a user would run it.

mod calculator;
#[cfg(target_os = "linux")]
mod controllers;
mod floods;
mod graph_files;
mod graphs;
mod headings;
mod legibility;
mod maxima;
mod orders;
mod other_tools;
mod output;
mod pictures;
mod plants;
mod quantities;
mod routes;
mod schedule;
mod shifts;
mod sizing;
mod slips;
mod spreadsheets;
mod tutorial;
mod units;
mod updates;
mod what_if;

use std::io::{Cursor, Write};
use std::process::{Command, Stdio};

use dioid::graph::EventGraph;
use tempfile::TempDir;

/// A folder to run the command in.
struct Desk(TempDir);

impl Desk {
    fn new() -> Self {
        Self(TempDir::new().unwrap())
    }

    fn write(&self, name: &str, contents: impl AsRef<[u8]>) -> &Self {
        std::fs::write(self.0.path().join(name), contents).unwrap();
        self
    }

    fn read(&self, name: &str) -> String {
        std::fs::read_to_string(self.0.path().join(name)).unwrap()
    }

    /// Standard output on success, and standard error on an orderly failure.
    fn pipe(&self, arguments: &[&str], input: &[u8]) -> Result<String, String> {
        let mut command = Command::new(env!("CARGO_BIN_EXE_dioid"));
        command.args(arguments).current_dir(self.0.path());
        let mut child = command
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::piped())
            .spawn()
            .unwrap();
        child.stdin.take().unwrap().write_all(input).unwrap();
        let output = child.wait_with_output().unwrap();
        match output.status.code() {
            Some(0) => Ok(String::from_utf8(output.stdout).unwrap()),
            Some(1 | 2) => Err(String::from_utf8(output.stderr).unwrap()),
            _ => panic!("{output:?}"),
        }
    }

    /// Standard output and standard error of a run that reports, and then fails.
    fn verdict(&self, arguments: &[&str]) -> [String; 2] {
        let mut command = Command::new(env!("CARGO_BIN_EXE_dioid"));
        let output = command.args(arguments).current_dir(self.0.path()).output().unwrap();
        assert_eq!(output.status.code(), Some(1), "{output:?}");
        [output.stdout, output.stderr].map(|text| String::from_utf8(text).unwrap())
    }

    /// Standard error on success.
    fn notes(&self, arguments: &[&str]) -> String {
        let mut command = Command::new(env!("CARGO_BIN_EXE_dioid"));
        let output = command.args(arguments).current_dir(self.0.path()).output().unwrap();
        assert!(output.status.success(), "{output:?}");
        String::from_utf8(output.stderr).unwrap()
    }

    fn run(&self, arguments: &[&str]) -> Result<String, String> {
        self.pipe(arguments, b"")
    }
}

/// The same text as different editors save it. It must have a comment that ends with `end`.
fn saved_forms(text: &str) -> Vec<Vec<u8>> {
    let utf16 =
        |text: String, order: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(order).collect();
    let (before, after) = text.split_once("end\n").unwrap();
    vec![
        format!("\u{feff}{text}").into(),
        utf16(format!("\u{feff}{}", text.replace('\n', "\r\n")), u16::to_le_bytes),
        utf16(format!("\u{feff}{text}"), u16::to_be_bytes),
        utf16(text.into(), u16::to_le_bytes),
        [before.as_bytes(), b"caf\xe9\n", after.as_bytes()].concat(),
        text.replace('\n', "\r").into(),
        text.replace('\n', " \t\n  ").replace('=', "\u{a0}= ").into(),
        format!("{};", text.trim_end()).into(),
        text.replace('-', "−").replace("g1", "γ1").replace(".d", ".δ").into(),
    ]
}

/// An .xlsx file with these `<row>` elements.
fn workbook(rows: &str) -> Vec<u8> {
    Book { rows, ..Book::default() }.bytes()
}

/// The styles from 1 on are a date, `0`, `[h]:mm`, `0 "min"`, `h:mm`, and `0.0 "h"` if it has hours.
#[derive(Default)]
struct Book<'a> {
    rows: &'a str,
    /// What follows the rows in the sheet, and the sheets in the workbook.
    after_rows: &'a str,
    after_sheets: &'a str,
    shared: &'a str,
    has_hours: bool,
}

impl Book<'_> {
    fn bytes(&self) -> Vec<u8> {
        let Self { rows, after_rows, after_sheets, shared, has_hours } = self;
        let link = |kind: &str, target: &str| {
            format!(
                r#"<Relationships><Relationship Id="r" Type="http://schemas.openxmlformats.org/officeDocument/2006/relationships/{kind}" Target="{target}"/></Relationships>"#
            )
        };
        let formats = [22, 1, 46, 164, 20].into_iter().chain(has_hours.then_some(165));
        let styles =
            String::from_iter(formats.map(|number| format!(r#"<xf numFmtId="{number}"/>"#)));
        let codes = r#"<numFmt numFmtId="164" formatCode="0\ &quot;min&quot;"/><numFmt numFmtId="165" formatCode="0.0&quot; h&quot;"/>"#;
        let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
        for (name, contents) in [
            ("_rels/.rels", link("officeDocument", "xl/workbook.xml")),
            ("xl/_rels/workbook.xml.rels", link("worksheet", "worksheets/sheet1.xml")),
            (
                "xl/workbook.xml",
                format!(
                    r#"<workbook><sheets><sheet name="Orders" r:id="r"/></sheets>{after_sheets}</workbook>"#
                ),
            ),
            (
                "xl/styles.xml",
                format!(
                    "<styleSheet><numFmts>{codes}</numFmts><cellXfs><xf/>{styles}</cellXfs></styleSheet>"
                ),
            ),
            ("xl/sharedStrings.xml", format!(r#"<sst uniqueCount="4000000000">{shared}</sst>"#)),
            (
                "xl/worksheets/sheet1.xml",
                format!("<worksheet><sheetData>{rows}</sheetData>{after_rows}</worksheet>"),
            ),
        ] {
            let options = zip::write::SimpleFileOptions::default()
                .compression_method(zip::CompressionMethod::Stored);
            archive.start_file(name, options).unwrap();
            archive.write_all(contents.as_bytes()).unwrap();
        }
        archive.finish().unwrap().into_inner()
    }
}

/// The `<row>` elements of lines whose cells stand between commas. A cell is a number, a text, or its own XML.
fn rows(lines: &str) -> String {
    let cell = |text: &str| match text {
        _ if text.starts_with('<') => text.to_owned(),
        _ if text.is_empty() || text.parse::<f64>().is_ok() => format!("<c><v>{text}</v></c>"),
        _ => format!(r#"<c t="inlineStr"><is><t>{}</t></is></c>"#, text.replace(';', ",")),
    };
    String::from_iter(
        lines
            .lines()
            .map(|line| format!("<row>{}</row>", String::from_iter(line.split(',').map(cell)))),
    )
}

fn cycle_time(contents: impl AsRef<[u8]>) -> String {
    EventGraph::parse(contents).unwrap().cycle_time().unwrap().unwrap().to_string()
}

fn graph_notes(contents: impl AsRef<[u8]>) -> String {
    EventGraph::parse(contents).unwrap().notes().join("\n")
}

fn graph_error(contents: impl AsRef<[u8]>) -> String {
    EventGraph::parse(contents).unwrap_err().to_string()
}

#[track_caller]
fn assert_has(text: &str, parts: &[&str]) {
    assert!(parts.iter().all(|part| text.contains(part)), "{parts:?} are not all in: {text}");
}
