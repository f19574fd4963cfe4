//! The sheets of an Excel workbook, as typed cells.
//!
//! The reader is ours, since a table needs what the libraries leave out or trust: whether formulas have been
//! calculated, hidden rows, the formats of numbers, and limits that are checked while it is unpacked.

mod archive;
mod cells;
mod strings;
mod styles;

use std::sync::Arc;

use self::archive::{Archive, Step, damaged, is_true};
use self::cells::grid_of;
use self::styles::Style;
use super::column::Column;
use super::rows::{MOST_TITLE_LINES, Rows};
use super::sheet::Sheet;
use crate::formats::source::cannot_read;
use crate::graph::model::names::Texts;
use crate::{Error, Result};

/// The most sheets, and the most other parts that a workbook refers to.
const MOST_PARTS: usize = 1 << 12;
/// In bytes, for the name of a sheet or the path of a part.
const LONGEST_PATH: usize = 1 << 10;
const MOST_NOTES: usize = 10;

/// What holds for all sheets.
#[derive(Default)]
struct Workbook {
    /// The name and the path of each visible one.
    sheets: Vec<(String, String)>,
    texts: Arc<Texts>,
    styles: Vec<Style>,
    /// Whether it says that it was not calculated when it was saved, as one does that a script has written.
    is_scripted: bool,
    counts_from_1904: bool,
    /// Whether its formats show different units after numbers, which then cannot be read without them.
    has_several_units: bool,
}

/// One part's reference to another.
struct Link {
    id: String,
    kind: String,
    path: String,
}

/// Those of the part at this path. The archive itself has the empty one.
fn links(archive: &mut Archive<'_>, path: &str) -> Result<Vec<Link>> {
    let (folder, name) = path.split_at(path.rfind('/').map_or(0, |slash| slash + 1));
    let (file, mut links) = (archive.name, Vec::new());
    archive.walk(&format!("{folder}_rels/{name}.rels"), &mut |step| {
        if let Step::Open("Relationship", tag) = step {
            let parts @ [id, kind, target] = &tag.get(["Id", "Type", "Target"]);
            if links.len() == MOST_PARTS || parts.iter().any(|part| part.len() > LONGEST_PATH) {
                return Err(damaged(file));
            }
            let absolute = target.strip_prefix('/').or(target.strip_prefix("../"));
            let path = absolute.map_or_else(
                || format!("{folder}{}", target.trim_start_matches("./")),
                String::from,
            );
            links.push(Link {
                id: id.to_string(),
                kind: kind.rsplit('/').next().unwrap_or_default().into(),
                path,
            });
        }
        Ok(true)
    })?;
    Ok(links)
}

impl Workbook {
    fn read(archive: &mut Archive<'_>) -> Result<Self> {
        let file = archive.name;
        for (part, kind) in [
            ("content.xml", "an OpenDocument file"),
            ("xl/workbook.bin", "a binary workbook"),
            ("Index/Document.iwa", "a file of Numbers"),
        ] {
            if archive.has(part) {
                return Err(cannot_read(file, format_args!("it is {kind}"))
                    .advising("save it as .xlsx or as CSV"));
            }
        }
        let main = links(archive, "")?.into_iter().find(|link| link.kind == "officeDocument");
        let main = main.ok_or_else(|| damaged(file))?.path;
        let (links, mut workbook) = (links(archive, &main)?, Self::default());
        archive.walk(&main, &mut |step| {
            match step {
                Step::Open("workbookPr", tag) => {
                    workbook.counts_from_1904 |= is_true(&tag.get(["date1904"])[0])
                }
                Step::Open("calcPr", tag) => {
                    let [on_opening, on_saving] = tag.get(["fullCalcOnLoad", "calcOnSave"]);
                    workbook.is_scripted =
                        is_true(&on_opening) || matches!(&*on_saving, "0" | "false");
                }
                Step::Open("sheet", tag) => {
                    let [name, state, id] = tag.get(["name", "state", "id"]);
                    let link = links.iter().find(|link| link.id == id && link.kind == "worksheet");
                    if workbook.sheets.len() == MOST_PARTS || name.len() > LONGEST_PATH {
                        return Err(damaged(file));
                    } else if matches!(&*state, "" | "visible") {
                        workbook.sheets.extend(link.map(|link| (name.into(), link.path.clone())));
                    }
                }
                _ => {}
            }
            Ok(true)
        })?;
        // Some writers name these parts without storing them, and some store them without naming them.
        let part = |archive: &Archive<'_>, kind: &str| {
            let link = links.iter().find(|link| link.kind == kind);
            Some(link.map_or(format!("xl/{kind}.xml"), |link| link.path.clone()))
                .filter(|path| archive.has(path))
        };
        if let Some(path) = part(archive, "sharedStrings") {
            workbook.texts = Arc::new(strings::shared_texts(archive, &path)?);
        }
        if let Some(path) = part(archive, "styles") {
            workbook.styles = styles::styles(archive, &path)?;
        }
        let mut units = workbook.styles.iter().filter(|style| matches!(style, Style::Counted(_)));
        workbook.has_several_units =
            units.next().is_some_and(|first| units.any(|other| other != first));
        Ok(workbook)
    }
}

/// The first visible sheet that has the header. Its notes name the others.
pub fn sheet_with(columns: &[Column], name: &str, bytes: &[u8]) -> Result<Rows> {
    let mut archive = Archive::new(name, bytes)?;
    let workbook = Workbook::read(&mut archive)?;
    let (mut filled, mut found) = (Vec::new(), None);
    for sheet in &workbook.sheets {
        let top = grid_of(
            &mut archive,
            &workbook,
            sheet,
            if found.is_some() { 1 } else { MOST_TITLE_LINES },
        )?;
        if top.len() > 0 {
            found = found.or_else(|| {
                Sheet::open(&Rows::Cells(top), columns).is_ok().then_some(filled.len())
            });
            filled.push(sheet);
        }
    }
    if filled.is_empty() {
        return Err(Error::file(format_args!("{name} is empty")));
    }
    let mut grid = grid_of(&mut archive, &workbook, filled.remove(found.unwrap_or(0)), usize::MAX)?;
    let note = |(sheet, _): &(String, String)| {
        format!("{name}, sheet {sheet}: it is not read, since a table is one sheet")
    };
    grid.notes.extend(filled.into_iter().take(MOST_NOTES).map(note));
    Ok(Rows::Cells(grid))
}
