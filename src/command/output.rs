//! Where an answer goes, and in which format.

use std::io::Write;
use std::path::{Path, PathBuf};

use super::files::{Contents, has_extension, save};
use crate::formats::report::{Report, Style};
use crate::{Error, Result};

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
    /// Write it to a file instead of standard output. A name that ends in .xlsx makes a workbook
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
}

impl Output {
    /// Takes the file out if it is one that is not for the answer, which is then printed.
    pub fn without(&self, is_other: fn(&Path) -> bool) -> (Self, Option<&Path>) {
        let other = self.output.as_deref().filter(|path| is_other(path));
        (
            Self { format: self.format, output: self.output.clone().filter(|_| other.is_none()) },
            other,
        )
    }

    /// Refuses a name that promises a format that is not written.
    pub fn style(&self) -> Result<Style> {
        let is_named = |extensions: &[&str]| {
            self.output.as_deref().is_some_and(|path| has_extension(path, extensions))
        };
        match self.format {
            None if is_named(&["xlsx"]) => Ok(Style::Workbook),
            Some(_) if is_named(&["xlsx"]) => {
                Err(Error::model("a workbook has a format of its own")
                    .advising("leave out --format"))
            }
            _ if is_named(&[
                "xlsm", "xlsb", "xls", "ods", "numbers", "pdf", "doc", "docx", "odt", "png", "jpg",
                "jpeg", "svg", "parquet", "zip", "gz",
            ]) =>
            {
                Err(Error::model("answers are written as text, CSV, JSON or an .xlsx workbook")
                    .advising("end the name in .txt, .csv, .json or .xlsx"))
            }
            Some(format) => Ok(format.into()),
            None if is_named(&["json"]) => Ok(Style::Json),
            None if is_named(&["csv"]) => Ok(Style::Csv),
            None => Ok(Style::Text),
        }
    }

    /// Prints or saves the answer, and saves a chart or a graph with it. The `inputs` are never replaced.
    pub fn deliver(
        &self,
        inputs: &[&Path],
        chart: Option<(&Path, String)>,
        report: &dyn Report,
    ) -> Result<()> {
        let style = self.style()?;
        let answer = |out: &mut dyn Write| report.print(style, out);
        let picture = |out: &mut dyn Write| {
            chart.iter().try_for_each(|chart| out.write_all(chart.1.as_bytes()))
        };
        let mut files: Vec<(&Path, Contents<'_>)> =
            vec![(self.output.as_deref().unwrap_or(Path::new("-")), &answer)];
        files.extend(chart.as_ref().map(|chart| (chart.0, &picture as Contents<'_>)));
        save(&files, inputs)
    }
}
