//! Writes tables as an .xlsx workbook, row by row. A cell has its type, so a spreadsheet reinterprets nothing.

use std::fmt::Write as _;
use std::io::{self, BufWriter, Write};

use quick_xml::escape::{escape, partial_escape};
use zip::ZipWriter;
use zip::write::SimpleFileOptions;

use super::bytes::Bytes;
use super::sheet_names::SheetNames;
use super::table::{Field, Table, carried};
use crate::formats::value::cell::Cell;
use crate::formats::value::time::{DAY, Form, Time};
use crate::graph::Fraction;
use crate::{Error, Location};

/// What one sheet can hold. A longer table goes on in another.
const MOST_ROWS: usize = 1 << 20;
const MOST_COLUMNS: usize = 1 << 14;
const LONGEST_TEXT: usize = 32_767;
/// A spreadsheet keeps 15 digits.
const LARGEST_WHOLE: i128 = 10i128.pow(15);
/// The serial numbers of 1970-01-01, of the first day on which all spreadsheets agree, and of the year 10000.
const EPOCH: f64 = 25_569.0;
const DATES: std::ops::Range<f64> = 61.0..2_958_466.0;

const PROLOGUE: &str = "<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"yes\"?>\n";
const SCHEMAS: &str = "http://schemas.openxmlformats.org";
const TYPES: &str = "application/vnd.openxmlformats";

/// The number formats so far. The styles 0 and 1 are the plain and the bold one, and these follow.
#[derive(Default)]
struct Formats(Vec<String>);

impl Formats {
    fn style(&mut self, code: &str) -> usize {
        2 + self.0.iter().position(|known| known == code).unwrap_or_else(|| {
            self.0.push(code.into());
            self.0.len() - 1
        })
    }

    /// The number that a field is stored as, and its style. `None` for one that is stored as text.
    fn number(&mut self, field: &Field<'_>) -> Option<(f64, usize)> {
        let plain = |value: Fraction| {
            (value.numerator().abs() / value.denominator() < LARGEST_WHOLE)
                .then(|| (value.to_f64(), 0))
        };
        let Time { value, form, precision } = match *field {
            Field::Count(count) => return plain(i64::try_from(count).ok()?.into()),
            Field::Share(share) => return Some((share, self.style("0.0%"))),
            Field::Cell(
                Cell::Number(value) | Cell::Time(Time { value, form: Form::Plain, .. }),
            ) => return plain(value),
            Field::Cell(Cell::Time(time)) => time,
            _ => return None,
        };
        let seconds = match value.denominator() {
            1 if value.numerator() % 60 == 0 && precision > 1 => "",
            1 => ":ss",
            _ => ":ss.000",
        };
        let days = value.to_f64() / DAY as f64;
        let Form::Calendar(spelling) = form else {
            // A spreadsheet cannot show a negative time, nor less than a millisecond.
            let is_shown = (0.0..DATES.end).contains(&days) && 1000 % value.denominator() == 0;
            return is_shown.then(|| (days, self.style(&format!("[h]:mm{seconds}"))));
        };
        let clock = if precision == DAY && days.fract() == 0.0 {
            String::new()
        } else {
            format!("\\ hh:mm{seconds}")
        };
        // Nor has it time zones.
        let is_shown = DATES.contains(&(EPOCH + days)) && spelling.zone.is_none();
        is_shown.then(|| (EPOCH + days, self.style(&format!("yyyy\\-mm\\-dd{clock}"))))
    }

    fn part(&self) -> String {
        let (mut codes, mut styles) = (String::new(), String::new());
        // The numbers below are those of the built-in formats.
        for (code, number) in self.0.iter().zip(164..) {
            let _ = write!(codes, r#"<numFmt numFmtId="{number}" formatCode="{code}"/>"#);
            let _ = write!(styles, r#"<xf numFmtId="{number}" applyNumberFormat="1"/>"#);
        }
        let font = r#"<sz val="11"/><name val="Calibri"/>"#;
        format!(
            r#"<styleSheet xmlns="{SCHEMAS}/spreadsheetml/2006/main"><numFmts>{codes}</numFmts><fonts><font>{font}</font><font><b/>{font}</font></fonts><fills><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill></fills><borders><border/></borders><cellStyleXfs><xf/></cellStyleXfs><cellXfs><xf/><xf fontId="1" applyFont="1"/>{styles}</cellXfs><cellStyles><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles></styleSheet>"#
        )
        .replace("<numFmts></numFmts>", "")
    }
}

fn too_large(what: &str) -> io::Error {
    carried(Error::model(format_args!("{what} for a workbook")).advising("write it as CSV"))
}

fn write_text(out: &mut dyn Write, cell: &str, style: usize, text: &str) -> io::Result<()> {
    if text.len() > LONGEST_TEXT && text.encode_utf16().count() > LONGEST_TEXT {
        return Err(too_large("a text of the answer is too long"));
    }
    // `_x000D_` would be read as an escape, and XML lacks two characters.
    let text = partial_escape(text)
        .replace("_x", "_x005F_x")
        .replace('\u{fffe}', "_xFFFE_")
        .replace('\u{ffff}', "_xFFFF_");
    write!(
        out,
        r#"<c r="{cell}" s="{style}" t="inlineStr"><is><t xml:space="preserve">{text}</t></is></c>"#
    )
}

type Rows<'r, 'a> = &'r mut dyn Iterator<Item = crate::Result<Vec<Field<'a>>>>;

fn write_sheet(
    out: &mut dyn Write,
    headings: &[String],
    rows: Rows<'_, '_>,
    formats: &mut Formats,
) -> io::Result<()> {
    let letters = Vec::from_iter((1..=headings.len()).map(Location::letters));
    write!(
        out,
        r#"{PROLOGUE}<worksheet xmlns="{SCHEMAS}/spreadsheetml/2006/main"><sheetViews><sheetView workbookViewId="0"><pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/></sheetView></sheetViews><cols><col min="1" max="{}" width="19" customWidth="1"/></cols><sheetData><row r="1">"#,
        headings.len()
    )?;
    letters
        .iter()
        .zip(headings)
        .try_for_each(|(letters, heading)| write_text(out, &format!("{letters}1"), 1, heading))?;
    for (number, fields) in (2..=MOST_ROWS).zip(rows) {
        write!(out, r#"</row><row r="{number}">"#)?;
        for (letters, field) in letters.iter().zip(&fields.map_err(carried)?) {
            match (formats.number(field), field) {
                (Some((value, style)), _) => {
                    write!(out, r#"<c r="{letters}{number}" s="{style}"><v>{value}</v></c>"#)?
                }
                (None, Field::Absent(_)) => {}
                (None, _) => write_text(out, &format!("{letters}{number}"), 0, &field.to_text())?,
            }
        }
    }
    out.write_all(b"</row></sheetData></worksheet>").and_then(|()| out.flush())
}

/// The parts that say where the sheets with these names are.
fn index(names: &[String]) -> [(&'static str, String); 4] {
    let each = |write: &dyn Fn(usize, &str) -> String| {
        String::from_iter((1..).zip(names).map(|(number, name)| write(number, name)))
    };
    let link = |id: &str, kind: &str, path: &str| {
        format!(
            r#"<Relationship Id="{id}" Type="{SCHEMAS}/officeDocument/2006/relationships/{kind}" Target="{path}"/>"#
        )
    };
    let links = |all: String| {
        format!(
            r#"<Relationships xmlns="{SCHEMAS}/package/2006/relationships">{all}</Relationships>"#
        )
    };
    let typed = |path: &str, kind: &str| {
        format!(
            r#"<Override PartName="/xl/{path}.xml" ContentType="{TYPES}-officedocument.spreadsheetml.{kind}+xml"/>"#
        )
    };
    let types = typed("workbook", "sheet.main")
        + &typed("styles", "styles")
        + &each(&|number, _| typed(&format!("worksheets/sheet{number}"), "worksheet"));
    let sheets = each(&|number, name| {
        let name = escape(name);
        format!(r#"<sheet name="{name}" sheetId="{number}" r:id="rId{number}"/>"#)
    });
    let sheet_links = each(&|number, _| {
        link(&format!("rId{number}"), "worksheet", &format!("worksheets/sheet{number}.xml"))
    });
    [
        (
            "[Content_Types].xml",
            format!(
                r#"<Types xmlns="{SCHEMAS}/package/2006/content-types"><Default Extension="rels" ContentType="{TYPES}-package.relationships+xml"/><Default Extension="xml" ContentType="application/xml"/>{types}</Types>"#
            ),
        ),
        ("_rels/.rels", links(link("rId1", "officeDocument", "xl/workbook.xml"))),
        (
            "xl/workbook.xml",
            format!(
                r#"<workbook xmlns="{SCHEMAS}/spreadsheetml/2006/main" xmlns:r="{SCHEMAS}/officeDocument/2006/relationships"><bookViews><workbookView/></bookViews><sheets>{sheets}</sheets></workbook>"#
            ),
        ),
        ("xl/_rels/workbook.xml.rels", links(sheet_links + &link("rId0", "styles", "styles.xml"))),
    ]
}

/// The archive is made in memory, where a row takes some tens of bytes, since each part's size stands before it.
pub fn write(tables: Vec<Table<'_>>, out: &mut dyn Write) -> io::Result<()> {
    let (mut archive, mut formats, mut names) =
        (ZipWriter::new(Bytes::default()), Formats::default(), Vec::new());
    let options = SimpleFileOptions::default().compression_level(Some(2));
    let mut taken = SheetNames::new();
    for mut table in tables {
        let (title, headings) = (
            table.title,
            Vec::from_iter(table.headings.iter().map(|heading| heading.as_str().to_owned())),
        );
        if headings.len() > MOST_COLUMNS {
            return Err(too_large("the answer has too many columns"));
        }
        let mut rows = table.rows().peekable();
        loop {
            names.push(taken.add(title));
            archive.start_file(format!("xl/worksheets/sheet{}.xml", names.len()), options)?;
            write_sheet(
                &mut BufWriter::with_capacity(1 << 16, &mut archive),
                &headings,
                &mut rows,
                &mut formats,
            )?;
            if rows.peek().is_none() {
                break;
            }
        }
    }
    for (path, contents) in index(&names).into_iter().chain([("xl/styles.xml", formats.part())]) {
        archive.start_file(path, options)?;
        write!(archive, "{PROLOGUE}{contents}")?;
    }
    out.write_all(&archive.finish()?.into_inner())
}
