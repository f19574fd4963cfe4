//! Any table is refused, or gives a graph or orders. XML is taken as the parts of a workbook, between NUL bytes.
#![no_main]

use std::io::{Cursor, Write};

use dioid::ReadOptions;
use dioid::command::fuzzing::schedule;
use dioid::graph::EventGraph;
use zip::write::SimpleFileOptions;

const PROBLEM: &str = "unit = 'h'\n[[subsystem]]\nname = 'a'\ntransfer = 1";
const PARTS: [&str; 6] = [
    "xl/worksheets/sheet1.xml",
    "xl/sharedStrings.xml",
    "xl/styles.xml",
    "xl/workbook.xml",
    "xl/_rels/workbook.xml.rels",
    "_rels/.rels",
];
/// For the parts that the input lacks.
const USUAL: [&str; 6] = [
    "",
    "",
    "",
    r#"<workbook><sheet name="s" id="r"/></workbook>"#,
    r#"<Relationship Id="r" Type="worksheet" Target="worksheets/sheet1.xml"/>"#,
    r#"<Relationship Type="officeDocument" Target="xl/workbook.xml"/>"#,
];

fn workbook(parts: &[u8]) -> Vec<u8> {
    let (mut archive, mut given) =
        (zip::ZipWriter::new(Cursor::new(Vec::new())), parts.split(|&byte| byte == 0));
    for (path, usual) in PARTS.into_iter().zip(USUAL) {
        archive
            .start_file(
                path,
                SimpleFileOptions::default().compression_method(zip::CompressionMethod::Stored),
            )
            .unwrap();
        archive.write_all(given.next().unwrap_or(usual.as_bytes())).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    // Guessing an encoding takes far longer than all else, so most inputs are made UTF-8.
    let text = String::from_utf8_lossy(bytes);
    let bytes = if bytes.len().is_multiple_of(32) { bytes } else { text.as_bytes() };
    let table = if bytes.starts_with(b"<") { workbook(bytes) } else { bytes.into() };
    if let Ok(graph) = ReadOptions::new().format("csv").parse(&table) {
        assert!(EventGraph::parse(graph.to_toml().unwrap()).unwrap().places().eq(graph.places()));
    } else if let Ok(jobs) = schedule(PROBLEM, Some(&table)) {
        assert!(jobs.starts_with(b"schedule,subsystem,"));
    }
});
