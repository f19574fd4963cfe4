//! Reads the files that the command is given, and passes on what the readers have to say.

use std::path::Path;

use crate::ReadOptions;
use crate::formats::encoding::Encoding;
use crate::formats::source::Source;
use crate::graph::EventGraph;

use super::failure::{Outcome, note};
use super::progress;

#[derive(clap::Args)]
pub struct Input {
    /// The encoding of the files, such as cp1251, gbk or utf-16 [default: detected]
    #[arg(long, global = true, value_name = "NAME")]
    encoding: Option<String>,
}

impl Input {
    pub fn encoding(&self) -> Outcome<Option<Encoding>> {
        Ok(self.encoding.as_deref().map(str::parse).transpose()?)
    }

    /// A script or a problem file.
    pub fn text(&self, path: &Path) -> Outcome<Source> {
        let mut source = Source::read(path, self.encoding()?)?;
        source.notes.drain(..).for_each(note);
        Ok(source)
    }

    pub fn graph(&self, path: &Path) -> Outcome<EventGraph> {
        let options = self.encoding.iter().fold(ReadOptions::new(), ReadOptions::encoding);
        let graph =
            progress::during(format_args!("reading {}", path.display()), || options.read(path))?;
        graph.notes().iter().for_each(note);
        Ok(graph)
    }
}
