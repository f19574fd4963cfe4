//! `dioid schedule`: from a problem file to firing times.

use std::io::{self, Write, stdout};
use std::path::{Path, PathBuf};

use dioid::control::DEFAULT_ITERATION_LIMIT;
use dioid::draw::gantt;
use dioid::formats::listing::Schedule;
use dioid::formats::problem::Model;
use dioid::formats::report::{csv, json, table};
use dioid::formats::source::Source;

use crate::failure::{Outcome, say};
use crate::files::save;
use crate::progress;

#[derive(clap::Args)]
pub struct Arguments {
    /// The problem, or - for standard input
    #[arg(value_name = "FILE.toml")]
    file: PathBuf,
    /// How to print the firing times [default: by the extension of --output, else table]
    #[arg(long, value_enum)]
    format: Option<Format>,
    /// Write them to a file instead of standard output
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// Also draw a Gantt chart of the resource's use
    #[arg(long, value_name = "FILE.svg", value_parser = crate::files::picture_path)]
    gantt: Option<PathBuf>,
    /// The most firings listed for a subsystem [default: 100000, or 20 if they never end]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(1..=1_000_000))]
    firings: Option<u32>,
    /// The most iterations for one fixed point
    #[arg(long, value_name = "N", default_value_t = DEFAULT_ITERATION_LIMIT)]
    iteration_limit: usize,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    Table,
    Json,
    Csv,
}

impl Format {
    fn for_file(path: Option<&Path>) -> Self {
        match path.and_then(Path::extension) {
            Some(extension) if extension.eq_ignore_ascii_case("json") => Self::Json,
            Some(extension) if extension.eq_ignore_ascii_case("csv") => Self::Csv,
            _ => Self::Table,
        }
    }

    fn write(self, schedules: &[Schedule]) -> io::Result<Vec<u8>> {
        let mut out = Vec::new();
        match self {
            Self::Table => table(schedules, &mut out)?,
            Self::Json => json(schedules, &mut out)?,
            Self::Csv => csv(schedules, &mut out)?,
        }
        Ok(out)
    }
}

pub fn run(arguments: &Arguments) -> Outcome {
    let source = Source::read(&arguments.file)?;
    let (model, schedules) = progress::during("scheduling", || {
        let model = Model::read(source, arguments.iteration_limit)?;
        let schedules = Schedule::all(&model, arguments.firings)?;
        Outcome::Ok((model, schedules))
    })?;
    let format = arguments.format.unwrap_or_else(|| Format::for_file(arguments.output.as_deref()));
    let text = format.write(&schedules)?;
    let chart = arguments.gantt.as_deref().map(|path| (path, gantt::draw(&model, &schedules)));
    let mut files = Vec::from_iter(arguments.output.as_deref().map(|path| (path, &text[..])));
    files.extend(chart.as_ref().map(|(path, chart)| (*path, chart.as_bytes())));
    if arguments.output.is_none() {
        stdout().write_all(&text)?;
    }
    save(&files, Some(&arguments.file))?;
    if schedules.iter().flat_map(|schedule| &schedule.subsystems).any(|listing| !listing.complete) {
        say("dioid: note: only the first firings are listed; --firings shows more");
    }
    Ok(())
}
