//! `dioid schedule`: from a problem file to firing times.

use std::path::PathBuf;

use dioid::control::DEFAULT_ITERATION_LIMIT;
use dioid::draw::gantt;
use dioid::formats::listing::Schedule;
use dioid::formats::problem::Model;
use dioid::formats::report::{csv, json, table};
use dioid::formats::table::Style;

use crate::failure::{Outcome, note};
use crate::input::Input;
use crate::output::Output;
use crate::progress;

#[derive(clap::Args)]
pub struct Arguments {
    /// The problem, or - for standard input
    #[arg(value_name = "FILE.toml")]
    file: PathBuf,
    #[command(flatten)]
    output: Output,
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

pub fn run(arguments: &Arguments, input: &Input) -> Outcome {
    let source = input.text(&arguments.file)?;
    let (model, schedules) = progress::during("scheduling", || {
        let model = Model::read(source, arguments.iteration_limit)?;
        let schedules = Schedule::all(&model, arguments.firings)?;
        Outcome::Ok((model, schedules))
    })?;
    let chart = arguments.gantt.as_deref().map(|path| (path, gantt::draw(&model, &schedules)));
    arguments.output.deliver(&[&arguments.file], chart, |style, out| match style {
        Style::Text => table(&schedules, out),
        Style::Json => json(&schedules, out),
        Style::Csv => csv(&schedules, out),
    })?;
    if schedules.iter().flat_map(|schedule| &schedule.subsystems).any(|listing| !listing.complete) {
        note("only the first firings are listed; --firings shows more");
    }
    Ok(())
}
