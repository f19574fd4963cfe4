//! `dioid schedule`: from a problem file and its orders to firing times.

use std::path::{Path, PathBuf};

use super::input::Input;
use super::messages::{note, warn};
use super::output::Output;
use super::progress;
use crate::control::DEFAULT_ITERATION_LIMIT;
use crate::draw::gantt;
use crate::formats::plant::argument::Argument;
use crate::formats::plant::news::{ACTUAL_COLUMNS, News};
use crate::formats::plant::solved::{Request, SolvedProblem};
use crate::formats::plant::statement::Statement;
use crate::formats::plant::{orders, routes};
use crate::formats::report::Style;
use crate::formats::report::schedule::Schedules;
use crate::formats::table::headings::Headings;
use crate::formats::value::cell::Cell;
use crate::{Error, Result};

#[derive(clap::Args)]
pub struct Arguments {
    /// The problem, or - for standard input. A CSV or .xlsx table has the columns product, step, machine and time
    #[arg(value_name = "FILE")]
    pub file: PathBuf,
    /// A CSV or .xlsx table with the columns subsystem, due, id and quantity
    #[arg(long, value_name = "FILE")]
    pub orders: Option<PathBuf>,
    /// What has changed: a file of [[update]] tables, or a new export of the orders. It may be repeated
    #[arg(long = "update", value_name = "FILE")]
    updates: Vec<PathBuf>,
    /// What really happened: a table with the columns id, transition and date
    #[arg(long, value_name = "FILE")]
    actual: Option<PathBuf>,
    /// When an export was made, or `now`. Give one for each. The last is also when --actual is known
    #[arg(long, value_name = "TIME", allow_hyphen_values = true)]
    at: Vec<String>,
    /// What a table calls a column, as in due=Liefertermin or due_time=Uhrzeit. It may be repeated
    #[arg(long = "column", value_name = "NAME=HEADING", value_parser = column)]
    columns: Vec<(String, String)>,
    /// Start no job before this time, and relax the due dates that it makes impossible
    #[arg(long, value_name = "TIME", allow_hyphen_values = true)]
    not_before: Option<String>,
    /// Give the load of each resource and the number of relaxed due dates
    #[arg(long)]
    summary: bool,
    #[command(flatten)]
    output: Output,
    /// Also draw a Gantt chart
    #[arg(long, value_name = "FILE.svg", value_parser = super::files::picture_path)]
    gantt: Option<PathBuf>,
    /// Where the chart starts
    #[arg(long, value_name = "TIME", allow_hyphen_values = true, requires = "gantt")]
    from: Option<String>,
    /// Where the chart ends
    #[arg(long, value_name = "TIME", allow_hyphen_values = true, requires = "gantt")]
    to: Option<String>,
    /// The most firings listed for a subsystem [default: all of a list, 100000 of a series, or 20 if they never end]
    #[arg(short = 'n', long, value_name = "N", value_parser = clap::value_parser!(u32).range(1..))]
    firings: Option<u32>,
    /// The most periods that endless jobs may take to find their rhythm
    #[arg(long, value_name = "N", default_value_t = DEFAULT_ITERATION_LIMIT)]
    iteration_limit: usize,
}

fn column(text: &str) -> Result<(String, String), &'static str> {
    let (name, heading) = text.split_once('=').ok_or("write it as in due=Liefertermin")?;
    Ok((name.into(), heading.into()))
}

fn flag<'a>(name: &'static str, text: &'a Option<String>) -> Option<Argument<'a>> {
    text.as_ref().map(|text| Argument { name, value: Cell::text(text) })
}

/// Each export takes the next time. The real dates go with the last, or take a time that is left.
fn news<'a>(arguments: &'a Arguments, input: &Input, headings: &Headings) -> Result<Vec<News<'a>>> {
    let mut times =
        arguments.at.iter().map(|text| Argument { name: "--at", value: Cell::text(text) });
    let undated = |path: &Path| {
        Error::model(format_args!("the table {} has no time", path.display()))
            .advising("say when it was made, as in --at \"2026-03-03 06:00\" or --at now")
    };
    let mut all = Vec::new();
    for path in &arguments.updates {
        all.push(match routes::is_table(path) {
            true => News::Tables {
                time: times.next().ok_or_else(|| undated(path))?,
                orders: Some(input.table(path, &headings.of(orders::COLUMNS))?),
                actual: None,
            },
            false => News::File(input.text(path)?),
        });
    }
    if let Some(path) = &arguments.actual {
        let rows = Some(input.table(path, &ACTUAL_COLUMNS)?);
        match (times.next(), all.iter_mut().rfind(|news| matches!(news, News::Tables { .. }))) {
            (Some(time), _) => all.push(News::Tables { time, orders: None, actual: rows }),
            (None, Some(News::Tables { actual, .. })) => *actual = rows,
            (None, _) => return Err(undated(path)),
        }
    }
    match times.next() {
        Some(_) => Err(Error::model("there are more times --at than tables for them")
            .advising("give each with --update and a table of orders, or with --actual")),
        None => Ok(all),
    }
}

fn solve(arguments: &Arguments, input: &Input) -> Result<SolvedProblem> {
    let headings = Headings::new(arguments.columns.iter().cloned())?;
    let (source, orders) =
        input.problem(&arguments.file, arguments.orders.as_deref(), &headings)?;
    let statement = Statement { source, additions: Vec::new() };
    let news = news(arguments, input, &headings)?;
    let request = Request {
        news: Some((&news, &headings)),
        orders: orders.as_ref().zip(Some(&headings)),
        not_before: flag("--not-before", &arguments.not_before),
        iteration_limit: arguments.iteration_limit,
    };
    progress::during("scheduling", || SolvedProblem::new(&statement, &request))
}

pub fn run(arguments: &Arguments, input: &Input) -> Result<()> {
    input.require_no_settings()?;
    let (style, problem) = (arguments.output.style()?, solve(arguments, input)?);
    problem.notes.iter().for_each(note);
    problem.warnings().for_each(warn);
    let chart = arguments.gantt.as_deref().map(|path| {
        let range = [flag("--from", &arguments.from), flag("--to", &arguments.to)];
        gantt::draw(&problem, range, arguments.firings).map(|chart| (path, chart))
    });
    let report = Schedules::new(&problem, arguments.firings, arguments.summary)?;
    let tables = arguments.orders.iter().chain(&arguments.updates).chain(&arguments.actual);
    let read = Vec::from_iter(tables.chain([&arguments.file]).map(PathBuf::as_path));
    arguments.output.deliver(&read, chart.transpose()?, &report)?;
    if problem.is_cut(arguments.firings) && (!arguments.summary || style == Style::Json) {
        note("only the first firings are listed; --firings shows more");
    }
    if report.lacks_series.get() {
        note("a series is too long to store, and is given as null; the firings are not affected");
    }
    Ok(())
}
