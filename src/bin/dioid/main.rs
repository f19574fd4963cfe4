//! The `dioid` command: a calculator, plots, and schedules.

mod failure;
mod files;
mod plot;
mod progress;
mod prompt;
mod schedule;
mod script;

use std::io::{IsTerminal, stdin};
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::time::Duration;

use clap::{Parser, Subcommand};
use dioid::formats::source::Source;
use dioid::{Calculator, Stopper};

use self::failure::Outcome;

/// Exact algebra for timed event graphs.
///
/// With no argument it runs standard input as a script, or opens a prompt on a terminal.
#[derive(Parser)]
#[command(name = "dioid", version, after_long_help = Calculator::HELP)]
struct Arguments {
    /// A script to run, or - for standard input
    file: Option<PathBuf>,
    /// Statements to run, after the script if there is one
    #[arg(short, long = "eval", value_name = "EXPR")]
    expressions: Vec<String>,
    /// The most corners that a result may have
    #[arg(long, global = true, value_name = "N", default_value_t = dioid::DEFAULT_CORNER_LIMIT)]
    corner_limit: usize,
    /// Stop with an error after so long. At the prompt, it holds for each line
    #[arg(long, global = true, value_name = "SECONDS", value_parser = seconds)]
    time_limit: Option<Duration>,
    /// The most threads that one operation uses [default: one for each core]
    #[arg(long, global = true, value_name = "N")]
    threads: Option<usize>,
    #[command(subcommand)]
    command: Option<Command>,
}

#[derive(Subcommand)]
enum Command {
    /// Draw counters as staircases
    Plot(plot::Arguments),
    /// Find just-in-time firing times for subsystems that share a resource
    Schedule(schedule::Arguments),
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let seconds = text.parse::<f64>().ok().filter(|&seconds| seconds > 0.0);
    let seconds = seconds.ok_or("write a number of seconds above 0, such as 30 or 0.5")?;
    Ok(Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX))
}

fn calculate(file: Option<&Path>, expressions: &[String]) -> Outcome {
    let mut sources = Vec::from_iter(file.map(Source::read).transpose()?);
    sources.extend(expressions.iter().map(|text| Source::new("<expression>", text)));
    let mut calculator = Calculator::new();
    sources.iter().try_for_each(|source| script::run(&mut calculator, source, script::Screen))
}

fn run(arguments: Arguments) -> Outcome {
    let Arguments { file, expressions, corner_limit, time_limit, threads, command } = arguments;
    dioid::set_corner_limit(corner_limit);
    dioid::set_threads(threads.unwrap_or(0));
    let calculates = file.is_some() || !expressions.is_empty();
    let work = || match &command {
        Some(_) if calculates => {
            Err(failure::plain("a script or -e cannot go with plot or schedule"))
        }
        Some(Command::Plot(arguments)) => plot::run(arguments),
        Some(Command::Schedule(arguments)) => schedule::run(arguments),
        None if calculates => calculate(file.as_deref(), &expressions),
        None => calculate(Some(Path::new("-")), &[]),
    };
    match time_limit {
        _ if command.is_none() && !calculates && stdin().is_terminal() => prompt::run(time_limit),
        Some(limit) => Stopper::with_time_limit(limit).run(work),
        None => work(),
    }
}

fn main() -> ExitCode {
    run(Arguments::parse()).map_or_else(|failure| failure.report(), |()| ExitCode::SUCCESS)
}
