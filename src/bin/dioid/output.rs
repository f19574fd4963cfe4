//! Where an answer goes, and in which format.

use std::io::{self, Write, stdout};
use std::path::{Path, PathBuf};

use dioid::formats::table::Style;

use crate::failure::{Outcome, plain};
use crate::files::{has_extension, save};

#[derive(Clone, Copy, clap::ValueEnum)]
pub enum Format {
    #[value(alias = "text")]
    Table,
    Json,
    Csv,
}

impl From<Format> for Style {
    fn from(format: Format) -> Self {
        match format {
            Format::Table => Self::Text,
            Format::Json => Self::Json,
            Format::Csv => Self::Csv,
        }
    }
}

#[derive(clap::Args)]
pub struct Output {
    /// How to print the answer [default: by the extension of --output, else table]
    #[arg(long, value_enum)]
    format: Option<Format>,
    /// Write it to a file instead of standard output
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
}

impl Output {
    /// Refuses a name that promises a format that is not written.
    pub fn style(&self) -> Outcome<Style> {
        let is_named = |extensions: &[&str]| {
            self.output.as_deref().is_some_and(|path| has_extension(path, extensions))
        };
        match self.format {
            _ if is_named(&["xlsx", "xls", "ods", "pdf", "docx", "png", "svg"]) => Err(plain(
                "answers are written as text, CSV or JSON; end the name in .txt, .csv or .json",
            )),
            Some(format) => Ok(format.into()),
            None if is_named(&["json"]) => Ok(Style::Json),
            None if is_named(&["csv"]) => Ok(Style::Csv),
            None => Ok(Style::Text),
        }
    }

    /// Prints or saves the answer, and saves a chart with it. The `inputs` are never replaced.
    pub fn deliver(
        &self,
        inputs: &[&Path],
        chart: Option<(&Path, String)>,
        print: impl FnOnce(Style, &mut Vec<u8>) -> io::Result<()>,
    ) -> Outcome {
        let mut text = Vec::new();
        print(self.style()?, &mut text)?;
        let mut files = Vec::from_iter(self.output.as_deref().map(|path| (path, &text[..])));
        files.extend(chart.as_ref().map(|(path, chart)| (*path, chart.as_bytes())));
        if self.output.is_none() {
            stdout().write_all(&text)?;
        }
        save(&files, inputs)
    }
}
