//! `dioid schedule`: from a problem file and its orders to firing times.

use std::path::PathBuf;

use crate::control::DEFAULT_ITERATION_LIMIT;
use crate::draw::gantt;
use crate::formats::plant::model::{Model, Request};
use crate::formats::plant::orders;
use crate::formats::plant::report::Report;
use crate::formats::table::Style;

use super::failure::{Outcome, note, noting, plain, warn};
use super::files::has_extension;
use super::input::Input;
use super::output::Output;
use super::progress;

const ORDERS_APART: &str = "name the problem file first, and a table of orders after --orders";

#[derive(clap::Args)]
pub struct Arguments {
    /// The problem, or - for standard input
    #[arg(value_name = "FILE.toml")]
    file: PathBuf,
    /// A CSV or .xlsx table with the columns subsystem, due and id
    #[arg(long, value_name = "FILE")]
    orders: Option<PathBuf>,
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

fn chart(arguments: &Arguments, model: &Model) -> Outcome<String> {
    let date = |flag: &str, text: &Option<String>| {
        let date = text.as_deref().map(|text| model.clock.date(text)).transpose();
        date.map_err(|error| plain(format_args!("--{flag}: {error}")))
    };
    match (date("from", &arguments.from)?, date("to", &arguments.to)?) {
        (Some(from), Some(to)) if from >= to => Err(plain("--from must come before --to")),
        (from, to) => Ok(gantt::draw(model, from, to, arguments.firings)?),
    }
}

pub fn run(arguments: &Arguments, input: &Input) -> Outcome {
    let (style, source) = (arguments.output.style()?, input.text(&arguments.file)?);
    let request = Request {
        not_before: arguments.not_before.as_deref(),
        iteration_limit: arguments.iteration_limit,
    };
    let (table, encoding) = (arguments.orders.as_deref(), input.encoding()?);
    let model = progress::during("scheduling", || {
        Model::solve(source, table.map(|path| orders::open(path, encoding)).transpose()?, &request)
    })
    .map_err(|error| {
        noting(has_extension(&arguments.file, &["csv", "tsv"]), ORDERS_APART)(error.into())
    })?;
    model.notes.iter().for_each(note);
    model.warnings().for_each(warn);
    let chart =
        arguments.gantt.as_deref().map(|path| chart(arguments, &model).map(|chart| (path, chart)));
    let report = Report::new(&model, arguments.firings, arguments.summary)?;
    let read = Vec::from_iter([&*arguments.file].into_iter().chain(table));
    arguments.output.deliver(&read, chart.transpose()?, |style, out| report.print(style, out))?;
    if model.is_cut(arguments.firings) && (!arguments.summary || style == Style::Json) {
        note("only the first firings are listed; --firings shows more");
    }
    if report.lacks_series.get() {
        note("a series is too long to store, and is given as null; the firings are not affected");
    }
    Ok(())
}
