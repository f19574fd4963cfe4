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

use clap::{Parser, Subcommand};
use dioid::Calculator;
use dioid::formats::source::Source;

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

fn run(arguments: Arguments) -> Outcome {
    dioid::set_corner_limit(arguments.corner_limit);
    let calculates = arguments.file.is_some() || !arguments.expressions.is_empty();
    match arguments.command {
        Some(_) if calculates => {
            Err(failure::plain("a script or -e cannot go with plot or schedule"))
        }
        Some(Command::Plot(arguments)) => plot::run(&arguments),
        Some(Command::Schedule(arguments)) => schedule::run(&arguments),
        None if !calculates && stdin().is_terminal() => prompt::run(),
        None => {
            let file = arguments.file.as_deref().or((!calculates).then_some(Path::new("-")));
            let mut sources = Vec::from_iter(file.map(Source::read).transpose()?);
            sources
                .extend(arguments.expressions.iter().map(|text| Source::new("<expression>", text)));
            let mut calculator = Calculator::new();
            sources
                .iter()
                .try_for_each(|source| script::run(&mut calculator, source, &mut std::io::stdout()))
        }
    }
}

fn main() -> ExitCode {
    run(Arguments::parse()).map_or_else(|failure| failure.report(), |()| ExitCode::SUCCESS)
}
