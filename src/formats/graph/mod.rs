//! Graph files: which format a file has, and the way in for all of them.

mod numbered;
mod petri_net_editor;
mod sdf3;
mod table;
mod toml;
mod write;

use std::path::Path;

use super::encoding::{Accents, Encoding};
use super::source::{FileError, Reading, Source, contents};
#[cfg(feature = "cli")]
use super::workbook;
use crate::base::memory::collected;
use crate::graph::EventGraph;
use crate::{Error, Result};

/// A reader may add notes to the source.
type Reader = fn(&mut Source) -> Reading<EventGraph>;

const READERS: [(&[&str], Reader); 6] = [
    (&["toml"], toml::read),
    (&["csv", "tsv", "tab"], table::read),
    (&["teg"], numbered::read_teg),
    (&["d", "dimacs"], numbered::read_dimacs),
    (&["json"], petri_net_editor::read),
    (&["xml", "sdf3"], sdf3::read),
];

fn reader_for(extension: &str) -> Option<Reader> {
    let is_it = |name: &&str| name.eq_ignore_ascii_case(extension.trim_start_matches('.'));
    READERS.iter().find(|reader| reader.0.iter().any(is_it)).map(|reader| reader.1)
}

/// By the first line that is not a comment.
fn recognized(text: &str) -> Reader {
    let mut lines =
        text.lines().map(str::trim).filter(|line| !line.is_empty() && !line.starts_with('#'));
    let line = lines.next().unwrap_or_default();
    let is_key =
        |key: &str| key.trim().chars().all(|c| c.is_alphabetic() || c == '"') && key != "sep";
    match line.split_whitespace().next().unwrap_or_default() {
        word if word.starts_with('<') => sdf3::read,
        word if word.starts_with('{') => petri_net_editor::read,
        word if word.eq_ignore_ascii_case(numbered::TEG_WORD) => numbered::read_teg,
        "p" | "c" => numbered::read_dimacs,
        word if word.starts_with('[')
            || line.split_once('=').is_some_and(|(key, _)| is_key(key)) =>
        {
            toml::read
        }
        _ => table::read,
    }
}

/// How to read a graph, where the file does not tell. It needs the feature `formats`.
///
/// ```
/// let table = b"From;To;Tokens;Time\n\xcf\xe5\xf7\xfc;\xcf\xe5\xf7\xfc;2;4,5";
/// let graph = dioid::ReadOptions::new().encoding("cp1251").parse(table)?;
/// assert_eq!(graph.name(0), Some("Печь"));
/// assert_eq!(graph.cycle_time()?, Some("2.25".parse()?));
/// # Ok::<(), dioid::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct ReadOptions {
    format: Option<String>,
    encoding: Option<String>,
}

impl ReadOptions {
    /// The format is told by the file's extension or its first line, and the encoding is detected.
    #[must_use]
    pub fn new() -> Self {
        Self::default()
    }

    /// One of `toml`, `csv`, `teg`, `dimacs`, `json` and `xml`.
    #[must_use]
    pub fn format(self, format: impl Into<String>) -> Self {
        Self { format: Some(format.into()), ..self }
    }

    /// A name such as `utf-16`, `cp1251` or `gbk`.
    #[must_use]
    pub fn encoding(self, encoding: impl Into<String>) -> Self {
        Self { encoding: Some(encoding.into()), ..self }
    }

    /// The graph in a file. The path `-` is standard input.
    pub fn read(&self, path: impl AsRef<Path>) -> Result<EventGraph> {
        let path = path.as_ref();
        let is_packed =
            path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("gz"));
        let unpacked = path.file_stem().filter(|_| is_packed).map_or(path, Path::new);
        let reader = unpacked.extension().and_then(|extension| reader_for(extension.to_str()?));
        let (name, bytes) = contents(path).map_err(FileError::into_error)?;
        self.graph_in(&name, bytes, reader)
    }

    /// The graph in the contents of a file.
    pub fn parse(&self, contents: impl AsRef<[u8]>) -> Result<EventGraph> {
        let bytes =
            collected(contents.as_ref().iter().copied()).map_err(|fault| fault.during("read"))?;
        self.graph_in("<text>", bytes, None)
    }

    fn graph_in(&self, name: &str, bytes: Vec<u8>, reader: Option<Reader>) -> Result<EventGraph> {
        #[cfg(feature = "cli")]
        if super::source::is_workbook(&bytes) {
            let sheet = workbook::sheet_with(&table::COLUMNS, name, bytes);
            return self.graph_of(sheet.map_err(FileError::into_error)?, Some(table::read));
        }
        let source = Source::decode(name, bytes, self.chosen_encoding()?, Accents::Guessed);
        self.graph_of(source.map_err(FileError::into_error)?, reader)
    }

    fn chosen_encoding(&self) -> Result<Option<Encoding>> {
        self.encoding.as_deref().map(str::parse).transpose()
    }

    fn graph_of(&self, mut source: Source, by_extension: Option<Reader>) -> Result<EventGraph> {
        let read = match &self.format {
            Some(format) => reader_for(format).ok_or_else(|| Error::File {
                message: format!(
                    "no format is called \"{format}\"; try toml, csv, teg, dimacs, json or xml"
                ),
            })?,
            None => by_extension.unwrap_or_else(|| recognized(&source.text)),
        };
        source.drop_padding();
        if source.text.trim().is_empty() {
            return Err(Error::File { message: format!("{} is empty", source.name) });
        }
        let mut graph = read(&mut source).map_err(|error| error.into_error().during("read"))?;
        graph.notes = source.notes;
        if graph.is_weighted() {
            graph.firings_per_iteration()?;
        }
        Ok(graph)
    }
}

/// These need the feature `formats`.
impl EventGraph {
    /// The graph in a file: TOML, a table of places, `.teg`, DIMACS, TimedPetriNetEditor's JSON or
    /// SDF3's XML, packed with gzip or not. See [`Self::notes`] and [`ReadOptions`].
    ///
    /// # Errors
    ///
    /// [`Error::File`] with the line and the cause, or [`Error::Model`] if the weights do not balance.
    pub fn read(path: impl AsRef<Path>) -> Result<Self> {
        ReadOptions::new().read(path)
    }

    /// [`Self::read`], from the contents of the file.
    pub fn parse(contents: impl AsRef<[u8]>) -> Result<Self> {
        ReadOptions::new().parse(contents)
    }
}
