//! `dioid analyze`: how fast a graph can run, and what holds it back.

use std::path::PathBuf;

use super::input::Input;
use super::output::Output;
use super::progress;
use crate::Result;
use crate::formats::report::analysis::Findings;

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

pub fn run(arguments: &Arguments, input: &Input) -> Result<()> {
    arguments.output.style()?;
    let graph = &input.graph(&arguments.file)?;
    let (mut findings, timetable) = progress::during("analyzing", || {
        let mut findings = Findings::new(graph)?;
        let timetable = arguments.timetable.then(|| graph.timetable()).transpose()?;
        findings.slack = arguments.slack.then(|| graph.slack()).transpose()?;
        findings.bounds = arguments.bounds.then(|| graph.token_bounds()).transpose()?;
        Result::<_>::Ok((findings, timetable))
    })?;
    timetable.as_ref().map(|timetable| findings.show_timetable(timetable)).transpose()?;
    arguments.output.deliver(&[&arguments.file], None, &findings)
}
