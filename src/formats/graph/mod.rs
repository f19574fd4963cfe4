//! Graph files: which format a file has, and the way in for all of them.

#[cfg(feature = "cli")]
pub mod dates;
#[cfg(feature = "cli")]
pub mod departures;
mod foreign;
pub mod lookalikes;
mod numbered;
mod petri_net_editor;
pub mod place;
#[cfg(feature = "python")]
pub mod program;
#[cfg(feature = "cli")]
pub mod question;
mod sdf3;
#[cfg(feature = "cli")]
pub mod settings;
pub mod table;
pub mod toml;
pub mod units;
mod usual;
mod write;

use std::path::Path;

use self::foreign::foreign;
use super::source::encoding::Accents;
use super::source::{Decoder, Source, contents, first_lines};
use super::table::in_workbook;
use super::table::rows::Rows;
use crate::base::memory::collected;
use crate::error::{Wording, attempt};
use crate::graph::EventGraph;
use crate::{Error, Result};

#[derive(Clone, Copy)]
enum Format {
    Table,
    Sdf3,
    /// Its reader may add notes to the source, and marks an error with its offset.
    Text(fn(&mut Source) -> Result<EventGraph>),
}

const FORMATS: [(&[&str], Format); 6] = [
    (&["toml"], Format::Text(toml::read)),
    (&["csv", "tsv", "tab"], Format::Table),
    (&["teg"], Format::Text(numbered::read_teg)),
    (&["d", "dimacs"], Format::Text(numbered::read_dimacs)),
    (&["json"], Format::Text(petri_net_editor::read)),
    (&["xml", "sdf3"], Format::Sdf3),
];

fn format_called(extension: &str) -> Option<Format> {
    let is_it = |name: &&str| name.eq_ignore_ascii_case(extension.trim_start_matches('.'));
    FORMATS.iter().find(|format| format.0.iter().any(is_it)).map(|format| format.1)
}

/// By the first line that is not a comment.
fn recognized(text: &str) -> Format {
    let mut lines = first_lines(text)
        .map(str::trim)
        .filter(|line| !line.is_empty() && !line.starts_with('#') && !line.starts_with("; "));
    let line = lines.next().unwrap_or_default();
    let is_key =
        |key: &str| key.trim().chars().all(|c| c.is_alphabetic() || c == '"') && key != "sep";
    Format::Text(match line.split_whitespace().next().unwrap_or_default() {
        word if word.starts_with('<') => return Format::Sdf3,
        word if word.starts_with('{') => petri_net_editor::read,
        word if word.eq_ignore_ascii_case(numbered::TEG_WORD) => numbered::read_teg,
        "p" | "c" => numbered::read_dimacs,
        word if word.starts_with('[')
            || line.split_once('=').is_some_and(|(key, _)| is_key(key)) =>
        {
            toml::read
        }
        _ => return Format::Table,
    })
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
    buffer_sizes: bool,
    wording: Wording,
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

    /// Whether the `bufferSize` of each channel of an SDF3 file is applied, as a channel back that holds its room.
    #[must_use]
    pub fn buffer_sizes(self, buffer_sizes: bool) -> Self {
        Self { buffer_sizes, ..self }
    }

    /// Notes then speak in a front end's terms.
    pub(crate) fn worded(self, wording: Wording) -> Self {
        Self { wording, ..self }
    }

    /// The graph in a file. The path `-` is standard input.
    pub fn read(&self, path: impl AsRef<Path>) -> Result<EventGraph> {
        let path = path.as_ref();
        let is_packed =
            path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("gz"));
        let unpacked = path.file_stem().filter(|_| is_packed).map_or(path, Path::new);
        let format = unpacked.extension().and_then(|extension| format_called(extension.to_str()?));
        let (name, bytes) = attempt("read", || contents(path))?;
        self.graph_in(&name, bytes, format)
    }

    /// The graph in the contents of a file.
    pub fn parse(&self, contents: impl AsRef<[u8]>) -> Result<EventGraph> {
        let bytes =
            collected(contents.as_ref().iter().copied()).map_err(|fault| fault.during("read"))?;
        self.graph_in("<text>", bytes, None)
    }

    fn graph_in(
        &self,
        name: &str,
        bytes: Vec<u8>,
        by_extension: Option<Format>,
    ) -> Result<EventGraph> {
        let graph = attempt("read", || match in_workbook(name, &bytes, &table::columns())? {
            Some(rows) => table::read(&rows),
            None => {
                let decoder = Decoder::new(self.encoding.as_deref(), self.wording)?;
                self.graph_of(name, decoder.decode(name, bytes, Accents::Guessed)?, by_extension)
            }
        })?;
        if graph.is_weighted() {
            graph.firings_per_iteration()?;
        }
        Ok(graph)
    }

    fn graph_of(
        &self,
        name: &str,
        mut source: Source,
        by_extension: Option<Format>,
    ) -> Result<EventGraph> {
        let format = match &self.format {
            Some(format) => format_called(format).ok_or_else(|| {
                Error::file(format_args!("no format is called \"{format}\""))
                    .advising("try toml, csv, teg, dimacs, json or xml")
            })?,
            None => by_extension.unwrap_or_else(|| recognized(&source.text)),
        };
        source.drop_padding();
        if source.text.trim().is_empty() {
            return Err(Error::file(format_args!("{name} is empty")));
        }
        let foreign = foreign(name, &source.text);
        let read = match format {
            Format::Table => {
                return table::read(&Rows::Text(source)).map_err(|error| foreign.unwrap_or(error));
            }
            Format::Sdf3 => sdf3::read(&mut source, self),
            Format::Text(read) => read(&mut source),
        };
        let mut graph = read.map_err(|error| foreign.unwrap_or_else(|| source.locate(error)))?;
        graph.notes = source.notes;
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
