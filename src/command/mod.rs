//! The `dioid` command: answers about graphs, schedules, a calculator and plots.

mod analyze;
mod draw;
mod feedback;
mod files;
pub mod fuzzing;
mod input;
mod messages;
mod output;
mod plot;
mod progress;
mod prompt;
mod schedule;
mod script;
mod simulate;
mod size;
mod timetable;
mod transfer;

use std::ffi::OsString;
use std::io::{IsTerminal, Write, stdin, stdout};
use std::path::{Path, PathBuf};
use std::sync::mpsc;
use std::time::Duration;

use crate::formats::source::Source;
use crate::text::tokens::starts_coefficient;
use crate::{Calculator, Error, Result, Stopper};
use clap::{Parser, Subcommand};

use self::files::has_extension;
use self::input::{Input, Timing, warn_of_ticks};
use self::messages::{OUTPUT_CLOSED, note, report};

/// Exact algebra for timed event graphs.
///
/// With no argument it runs standard input as a script, or opens a prompt on a terminal.
#[derive(Parser)]
#[command(name = "dioid", version, after_long_help = Calculator::HELP)]
struct Arguments {
    /// A script to run, or - for standard input
    file: Option<PathBuf>,
    /// Statements to run, after the script if there is one
    #[arg(short, long = "eval", value_name = "EXPR", allow_hyphen_values = true)]
    expressions: Vec<String>,
    /// Give the calculator the matrices A, B and C of this graph
    #[arg(long, value_name = "FILE")]
    graph: Option<PathBuf>,
    #[command(flatten)]
    timing: Timing,
    #[command(flatten)]
    input: Input,
    /// The most corners that a result may have
    #[arg(long, global = true, value_name = "N", default_value_t = crate::DEFAULT_CORNER_LIMIT)]
    corner_limit: usize,
    /// Stop with an error after so long. At the prompt it holds for each line, and size gives its best design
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
    /// Find the cycle time, the throughput and the bottleneck of a graph
    #[command(alias = "analyse")]
    Analyze(analyze::Arguments),
    /// Find the cheapest tokens, or the smallest buffers, with which a graph is fast enough
    Size(size::Arguments),
    /// Give the series from the inputs of a graph to its outputs
    Transfer(transfer::Arguments),
    /// Give the earliest dates of the firings of a graph, or the latest that meet due dates
    Simulate(simulate::Arguments),
    /// Find the controller that holds the inputs of a graph back the longest
    Feedback(feedback::Arguments),
    /// Draw a graph with its critical circuit
    Draw(draw::Arguments),
    /// Draw counters as staircases
    Plot(plot::Arguments),
    /// Find just-in-time firing times for subsystems that share resources
    Schedule(schedule::Arguments),
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let seconds = text.parse::<f64>().ok().filter(|&seconds| seconds > 0.0);
    let seconds = seconds.ok_or("write a number of seconds above 0, such as 30 or 0.5")?;
    Ok(Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX))
}

fn calculator(graph: Option<&Path>, own_time: bool, input: &Input) -> Result<Calculator> {
    let mut calculator = match graph.map(|path| input.graph(path)).transpose()? {
        Some(graph) if own_time => {
            graph.unit_note(1.into()).into_iter().for_each(note);
            Calculator::with_graph_in_own_time(&graph)?
        }
        Some(graph) => {
            warn_of_ticks(&graph);
            Calculator::with_graph(&graph)?
        }
        None => input.require_no_settings().map(|()| Calculator::new())?,
    };
    calculator.save = Some(files::save_picture);
    Ok(calculator)
}

fn calculate(
    mut calculator: Calculator,
    file: Option<Source>,
    expressions: &[String],
) -> Result<()> {
    let mut sources = file
        .into_iter()
        .chain(expressions.iter().map(|text| Source::new(Some("<expression>"), text)));
    sources.try_for_each(|source| script::run(&mut calculator, &source, script::Screen))
}

/// Work that waits for a pipe cannot look at a stopper. So a second after the limit, the program is ended.
fn within<T>(limit: Duration, work: impl FnOnce() -> Result<T>) -> Result<T> {
    let (_until_the_end, ended) = mpsc::channel::<()>();
    let _ = std::thread::Builder::new().spawn(move || {
        if ended.recv_timeout(limit.saturating_add(Duration::from_secs(1)))
            == Err(mpsc::RecvTimeoutError::Timeout)
        {
            report(&Error::TimeLimit { operation: "input or output", limit });
            std::process::exit(1);
        }
    });
    Stopper::with_time_limit(limit).run(work)
}

fn run(arguments: &Arguments, words: &[OsString]) -> Result<()> {
    let Arguments { file, expressions, graph, timing, input, command, .. } = arguments;
    input.require_all_settings(words)?;
    crate::set_corner_limit(arguments.corner_limit);
    crate::set_threads(arguments.threads.unwrap_or(0));
    let calculates = file.is_some() || !expressions.is_empty();
    let calculator = || calculator(graph.as_deref(), timing.own_time, input);
    let work = || match command {
        Some(_) if calculates => {
            Err(Error::model("a script or -e cannot go with a command such as plot or schedule"))
        }
        Some(Command::Plot(arguments)) => {
            plot::run(arguments, input, calculator()?, graph.as_deref())
        }
        Some(_) if graph.is_some() => Err(Error::model(
            "--graph is for the calculator and plot; name the file after the command",
        )),
        Some(_) if timing.own_time => Err(Error::model(
            "--own-time is for transfer and feedback, and stands after the command",
        )),
        Some(Command::Analyze(arguments)) => analyze::run(arguments, input),
        Some(Command::Size(own)) => size::run(own, input, arguments.time_limit),
        Some(Command::Transfer(arguments)) => transfer::run(arguments, input),
        Some(Command::Simulate(arguments)) => simulate::run(arguments, input),
        Some(Command::Feedback(arguments)) => feedback::run(arguments, input),
        Some(Command::Draw(arguments)) => draw::run(arguments, input),
        Some(Command::Schedule(arguments)) => schedule::run(arguments, input),
        None => {
            let script = if calculates { file.as_deref() } else { Some(Path::new("-")) };
            calculate(calculator()?, script.map(|path| input.text(path)).transpose()?, expressions)
        }
    };
    match arguments.time_limit {
        limit if command.is_none() && !calculates && stdin().is_terminal() => {
            prompt::run(calculator()?, limit)
        }
        Some(limit) if !matches!(command, Some(Command::Size(_))) => within(limit, work),
        _ => work(),
    }
}

/// What may explain a failure: a file that is meant for another command.
fn mix_up(arguments: &Arguments) -> Option<&'static str> {
    match (&arguments.command, &arguments.file) {
        (None, Some(script)) if has_extension(script, &["toml", "csv", "xml"]) => Some(
            "the file was run as a script; for a model, put a command such as analyze or schedule before it",
        ),
        (Some(Command::Plot(plot)), _)
            if plot.expressions.iter().any(|text| Path::new(text).is_file()) =>
        {
            Some("plot takes formulas; dioid draw shows the graph in a file")
        }
        (Some(Command::Schedule(schedule)), _)
            if schedule.orders.is_none() && has_extension(&schedule.file, &["csv", "tsv"]) =>
        {
            Some("name the problem file first, and a table of orders after --orders")
        }
        _ => None,
    }
}

/// Where the words make no sense as they stand, a command may be the name of a script, such as
/// `transfer`, and an option may be a series to plot, such as `-1δ^0`.
fn arguments(words: &[OsString]) -> Result<Arguments, clap::Error> {
    let reread = |word: &OsString| match word.to_str() {
        Some(name) if Command::has_subcommand(name) && Path::new(name).is_file() => {
            Path::new(".").join(name).into()
        }
        Some(series) if series.starts_with('-') && starts_coefficient(series) => {
            format!(" {series}").into()
        }
        _ => word.clone(),
    };
    Arguments::try_parse_from(words)
        .or_else(|error| Arguments::try_parse_from(words.iter().map(reread)).map_err(|_| error))
}

/// Runs the command with these words, of which the first is its name. Gives the exit status.
#[must_use]
pub fn main(words: &[OsString]) -> u8 {
    let status = match arguments(words) {
        Ok(arguments) => match run(&arguments, words) {
            Err(error) if error != OUTPUT_CLOSED => {
                report(&error);
                mix_up(&arguments).into_iter().for_each(note);
                1
            }
            _ => 0,
        },
        Err(error) => {
            // Help that nobody reads is no failure.
            let _ = error.print();
            error.exit_code() as u8
        }
    };
    let _ = stdout().flush();
    status
}
