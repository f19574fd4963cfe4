//! `dioid analyze`: how fast a graph can run, and what holds it back.

use std::path::PathBuf;

use crate::formats::answers::Findings;

use super::failure::Outcome;
use super::input::Input;
use super::output::Output;
use super::progress;

#[derive(clap::Args)]
pub struct Arguments {
    /// The graph, or - for standard input
    file: PathBuf,
    /// Also give dates that repeat with the cycle time
    #[arg(long)]
    timetable: bool,
    /// Also give how much the time of each place may grow before the cycle time does
    #[arg(long)]
    slack: bool,
    /// Also give the most tokens that each place can hold
    #[arg(long)]
    bounds: bool,
    #[command(flatten)]
    output: Output,
}

pub fn run(arguments: &Arguments, input: &Input) -> Outcome {
    arguments.output.style()?;
    let graph = &input.graph(&arguments.file)?;
    let findings = progress::during("analyzing", || {
        Outcome::Ok(Findings {
            graph,
            analysis: graph.analyze()?,
            timetable: arguments.timetable.then(|| graph.timetable()).transpose()?,
            slack: arguments.slack.then(|| graph.slack()).transpose()?,
            bounds: arguments.bounds.then(|| graph.token_bounds()).transpose()?,
        })
    })?;
    arguments.output.deliver(&[&arguments.file], None, |style, out| findings.print(style, out))
}
