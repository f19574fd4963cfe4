//! The `dioid` command, run as a user would run it.

mod calculator;
mod graph_files;
mod graphs;
mod orders;
mod pictures;
mod plants;
mod schedule;
mod slips;
mod tutorial;

use std::io::{Cursor, Write};
use std::process::{Command, Stdio};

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

/// An .xlsx file with these `<row>` elements. The style 1 is that of a date.
fn workbook(rows: &str) -> Vec<u8> {
    let link = |kind: &str, target: &str| {
        format!(
            r#"<Relationships><Relationship Id="r" Type="http://schemas.openxmlformats.org/officeDocument/2006/relationships/{kind}" Target="{target}"/></Relationships>"#
        )
    };
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, contents) in [
        ("_rels/.rels", link("officeDocument", "xl/workbook.xml")),
        ("xl/_rels/workbook.xml.rels", link("worksheet", "worksheets/sheet1.xml")),
        (
            "xl/workbook.xml",
            r#"<workbook><sheets><sheet name="Orders" sheetId="1" r:id="r"/></sheets></workbook>"#
                .into(),
        ),
        (
            "xl/styles.xml",
            r#"<styleSheet><cellXfs><xf numFmtId="0"/><xf numFmtId="22"/></cellXfs></styleSheet>"#
                .into(),
        ),
        (
            "xl/worksheets/sheet1.xml",
            format!("<worksheet><sheetData>{rows}</sheetData></worksheet>"),
        ),
    ] {
        archive.start_file(name, zip::write::SimpleFileOptions::default()).unwrap();
        archive.write_all(contents.as_bytes()).unwrap();
    }
    archive.finish().unwrap().into_inner()
}
