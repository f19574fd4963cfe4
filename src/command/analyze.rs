//! `dioid analyze`: how fast a graph can run, and what holds it back.

use std::path::PathBuf;

use super::input::Input;
use super::messages::warn;
use super::output::Output;
use super::progress;
use super::timetable::Given;
use crate::Result;
use crate::formats::graph::dates::Lists;
use crate::formats::graph::departures::from_cycle_time;
use crate::formats::report::analysis::{Findings, Questions};

#[derive(clap::Args)]
pub struct Arguments {
    /// The graph, or - for standard input
    file: PathBuf,
    /// Also give dates that repeat with the cycle time, or with --period
    #[arg(long)]
    timetable: bool,
    /// Also give how much the time of each place may grow before the cycle time does, and each maximum may shrink
    #[arg(long)]
    slack: bool,
    /// Also give the most tokens that each place can hold
    #[arg(long)]
    bounds: bool,
    /// Also give what one more token, or a shorter time, would gain in each critical place
    #[arg(long)]
    gains: bool,
    #[command(flatten)]
    given: Given,
    #[command(flatten)]
    output: Output,
}

pub fn run(arguments: &Arguments, input: &Input) -> Result<()> {
    arguments.output.style()?;
    let graph = &input.graph(&arguments.file)?;
    let (period, dates) = arguments.given.read(graph, input)?;
    let (dates, mut stored) = (dates.as_ref().map(Lists::lent), None);
    let &Arguments { timetable, slack, bounds, gains, .. } = arguments;
    let questions = Questions { timetable, slack, bounds, gains, period, check: dates.as_deref() };
    let stored = &mut stored;
    let findings = progress::during("analyzing", move || Findings::new(graph, questions, stored))?;
    if timetable && period.is_none() {
        from_cycle_time(graph).into_iter().for_each(warn);
    }
    let read =
        Vec::from_iter([&*arguments.file].into_iter().chain(arguments.given.check.as_deref()));
    arguments.output.deliver(&read, None, &findings)?;
    findings.failure.map_or(Ok(()), Err)
}
