//! Reads the files that the command is given, and passes on what the readers have to say.

use std::ffi::OsString;
use std::path::Path;

use super::messages::{FLAGS, note, warn};
use super::progress;
use crate::formats::graph::settings;
use crate::formats::plant::files;
use crate::formats::source::{Decoder, Source};
use crate::formats::table;
use crate::formats::table::column::Column;
use crate::formats::table::headings::Headings;
use crate::formats::table::rows::Rows;
use crate::graph::EventGraph;
use crate::{Error, ReadOptions, Result};

#[derive(clap::Args)]
pub struct Input {
    /// The encoding of the files, such as cp1251, gbk or utf-16 [default: detected]
    #[arg(long, global = true, value_name = "NAME")]
    encoding: Option<String>,
    /// Apply the bufferSize of each channel of an SDF3 file
    #[arg(long, global = true)]
    buffer_sizes: bool,
    /// Change the graph as it is read, as in pallets.tokens=3 or "a -> b.time=25 min". It may be repeated
    #[arg(long = "set", global = true, value_name = "PLACE.KEY=VALUE")]
    settings: Vec<String>,
}

/// How the series of a graph count time.
#[derive(clap::Args)]
pub struct Timing {
    /// State and print series in the graph's own time, where d2.5 is a time of 2.5 [default: in whole ticks]
    #[arg(long)]
    pub own_time: bool,
}

/// For series that the user writes, and that count in the graph's ticks.
pub fn warn_of_ticks(graph: &EventGraph) {
    let warning = graph.tick_warning("--own-time counts in the graph's own time");
    // Whole ticks of a named unit are the graph's own time already.
    match graph.time_unit() == 1.into() {
        true => graph.unit_note(1.into()).into_iter().for_each(note),
        false => warning.into_iter().for_each(warn),
    }
}

impl Input {
    fn decoder(&self) -> Result<Decoder> {
        Decoder::new(self.encoding.as_deref(), FLAGS)
    }

    pub fn table(&self, path: &Path, columns: &[Column]) -> Result<Rows> {
        progress::during(format_args!("reading {}", path.display()), || {
            table::open(path, self.decoder()?, columns)
        })
    }

    /// A problem as TOML, and its orders.
    pub fn problem(
        &self,
        path: &Path,
        orders: Option<&Path>,
        headings: &Headings,
    ) -> Result<(Source, Option<Rows>)> {
        let (mut source, orders) =
            progress::during(format_args!("reading {}", path.display()), || {
                files::open(path, orders, self.decoder()?, headings)
            })?;
        source.notes.drain(..).for_each(note);
        Ok((source, orders))
    }

    /// A script.
    pub fn text(&self, path: &Path) -> Result<Source> {
        let mut source = self.decoder()?.read(path)?;
        source.notes.drain(..).for_each(note);
        Ok(source)
    }

    pub fn graph(&self, path: &Path) -> Result<EventGraph> {
        let options = self.encoding.iter().fold(
            ReadOptions::new().worded(FLAGS).buffer_sizes(self.buffer_sizes),
            ReadOptions::encoding,
        );
        let mut graph =
            progress::during(format_args!("reading {}", path.display()), || options.read(path))?;
        graph.notes().iter().for_each(note);
        let assumed = settings::apply(&mut graph, &self.settings);
        assumed.map_err(|error| error.within("--set"))?.iter().for_each(note);
        Ok(graph)
    }

    /// For a run that reads no graph.
    pub fn require_no_settings(&self) -> Result<()> {
        match self.settings.is_empty() {
            true => Ok(()),
            false => Err(Error::model("--set changes a graph, and none is read here").advising(
                "use it with a command such as analyze, or with --graph; change a problem in its file",
            )),
        }
    }

    /// Of a flag that stands both before and after the command, the parser keeps only the later values.
    pub fn require_all_settings(&self, words: &[OsString]) -> Result<()> {
        let flags = words.iter().filter_map(|word| word.to_str()).take_while(|&word| word != "--");
        let count = flags.filter(|&word| word == "--set" || word.starts_with("--set=")).count();
        match count > self.settings.len() {
            true => Err(Error::model("--set stands both before and after the command")
                .advising("put them all after it")),
            false => Ok(()),
        }
    }
}
