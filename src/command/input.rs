//! Reads the files that the command is given, and passes on what the readers have to say.

use std::path::Path;

use super::messages::{FLAGS, note};
use super::progress;
use crate::formats::source::{Decoder, Source};
use crate::formats::table;
use crate::formats::table::column::Column;
use crate::formats::table::rows::Rows;
use crate::graph::EventGraph;
use crate::{ReadOptions, Result};

#[derive(clap::Args)]
pub struct Input {
    /// The encoding of the files, such as cp1251, gbk or utf-16 [default: detected]
    #[arg(long, global = true, value_name = "NAME")]
    encoding: Option<String>,
    /// Apply the bufferSize of each channel of an SDF3 file
    #[arg(long, global = true)]
    buffer_sizes: bool,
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

    /// A script or a problem file.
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
        let graph =
            progress::during(format_args!("reading {}", path.display()), || options.read(path))?;
        graph.notes().iter().for_each(note);
        Ok(graph)
    }
}
