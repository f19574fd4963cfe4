//! `dioid simulate`: the earliest dates of the firings, the latest that meet due dates, or those that a delay
//! makes late.

use std::path::{Path, PathBuf};

use super::input::Input;
use super::messages::{note, warn};
use super::output::Output;
use super::progress;
use super::timetable::Given;
use crate::Result;
use crate::draw::gantt::firings;
use crate::formats::graph::dates::{COLUMNS, Dates, Lists, Plan, USUAL_FIRINGS};
use crate::formats::report::graph::{Firings, Lane};
use crate::formats::report::lateness::LateRun;
use crate::formats::value::time::unit_key;
use crate::graph::{EventGraph, Fraction, Lateness};

#[derive(clap::Args)]
#[command(mut_arg("period", |period| period.conflicts_with_all(["input", "input_file", "due", "due_file", "gantt"])))]
#[command(group(clap::ArgGroup::new("backwards").args(["due", "due_file"]).multiple(true)))]
pub struct Arguments {
    /// The graph, or - for standard input
    file: PathBuf,
    /// How many firings of each transition [default: 10, or all that the input dates bring about]
    #[arg(short = 'n', long, value_name = "N", value_parser = clap::value_parser!(u32).range(1..))]
    firings: Option<u32>,
    /// The dates of an input: u=0,5,12, or u=0,5,... for equal steps [default: all at the start]
    #[arg(long, value_name = "NAME=DATES", allow_hyphen_values = true)]
    input: Vec<String>,
    /// A table of input dates, with the columns transition and date
    #[arg(long, value_name = "FILE.csv")]
    input_file: Option<PathBuf>,
    /// Due dates of an output: y=40,50,60. Gives the latest dates that meet them
    #[arg(long, value_name = "NAME=DATES", allow_hyphen_values = true, conflicts_with_all = ["input", "input_file"])]
    due: Vec<String>,
    /// A table of due dates, with the columns transition and date
    #[arg(long, value_name = "FILE.csv", conflicts_with_all = ["input", "input_file"])]
    due_file: Option<PathBuf>,
    /// With due dates: nothing new fires before this date. Due dates that it rules out are relaxed
    #[arg(long, value_name = "DATE", allow_hyphen_values = true, requires = "backwards")]
    not_before: Option<String>,
    /// With due dates: all firings of a transition that have happened, as in u=8,16, or u= for none
    #[arg(long, value_name = "NAME=DATES", allow_hyphen_values = true, requires = "backwards")]
    past: Vec<String>,
    /// A table of those, with the columns transition and date
    #[arg(long, value_name = "FILE.csv", requires = "backwards")]
    past_file: Option<PathBuf>,
    #[command(flatten)]
    given: Given,
    /// Make the first firing of a transition late by so much, in a run to the timetable: depart=7
    #[arg(long, value_name = "NAME=TIME", requires = "period", allow_hyphen_values = true)]
    delay: Vec<String>,
    /// A transition to list. Repeat it for several [default: all]
    #[arg(long, value_name = "NAME", allow_hyphen_values = true)]
    show: Vec<String>,
    /// Also draw a Gantt chart
    #[arg(long, value_name = "FILE.svg", value_parser = super::files::picture_path)]
    gantt: Option<PathBuf>,
    #[command(flatten)]
    output: Output,
}

fn shown(graph: &EventGraph, names: &[String]) -> Result<Vec<usize>> {
    Ok(if names.is_empty() {
        (0..graph.transition_count()).collect()
    } else {
        graph.numbers_of(names)?
    })
}

/// From lists and a table. Dates without a name are for the one transition that is `usual`.
fn dates_in<'a>(
    graph: &'a EventGraph,
    usual: Vec<usize>,
    (lists, table): (&[String], Option<&Path>),
    input: &Input,
) -> Result<Dates<'a>> {
    let mut dates = Dates::new(graph, usual, unit_key);
    lists.iter().try_for_each(|list| dates.add_list(list))?;
    if let Some(path) = table {
        dates.add_table(&input.table(path, &COLUMNS)?)?.iter().for_each(note);
    }
    Ok(dates)
}

/// Without a timetable, it takes the earliest one of that period.
fn spread_delay<'a>(
    graph: &'a EventGraph,
    (period, timetable): (Fraction, Option<Lists<'a>>),
    texts: &[String],
    periods: Option<usize>,
) -> Result<Lateness> {
    let mut delays = Dates::new(graph, Vec::new(), unit_key);
    texts
        .iter()
        .try_for_each(|text| delays.add_list(text).map_err(|error| error.within("--delay")))?;
    let (delays, assumed) = delays.into_lists()?;
    assumed.iter().for_each(note);
    progress::during("simulating", || {
        let timetable = match timetable {
            Some(timetable) => timetable,
            None => Lists(graph.names().zip(graph.timetable_at(period)?.dates).collect()),
        };
        graph.spread_delay(
            period,
            &timetable.lent(),
            &delays.lent(),
            periods.unwrap_or(USUAL_FIRINGS),
        )
    })
}

pub fn run(arguments: &Arguments, input: &Input) -> Result<()> {
    arguments.output.style()?;
    let graph = input.graph(&arguments.file)?;
    let (shown, asked) =
        (shown(&graph, &arguments.show)?, arguments.firings.map(|count| count as usize));
    if let (Some(period), timetable) = arguments.given.read(&graph, input)? {
        let lateness = spread_delay(&graph, (period, timetable), &arguments.delay, asked)?;
        let read =
            Vec::from_iter([&*arguments.file].into_iter().chain(arguments.given.check.as_deref()));
        return arguments.output.deliver(
            &read,
            None,
            &LateRun::new(&graph, period, lateness, (&shown, asked))?,
        );
    }
    let is_forward = arguments.due.is_empty() && arguments.due_file.is_none();
    let (ends, lists, table) = match is_forward {
        true => (graph.inputs()?, &arguments.input, arguments.input_file.as_deref()),
        false => (graph.outputs()?, &arguments.due, arguments.due_file.as_deref()),
    };
    let given = dates_in(&graph, ends, (lists, table), input)?;
    let past = dates_in(
        &graph,
        graph.inputs()?,
        (&arguments.past, arguments.past_file.as_deref()),
        input,
    )?;
    let not_before = arguments.not_before.as_ref().map(|date| past.length(date));
    let not_before = not_before.transpose().map_err(|error| error.within("--not-before"))?;
    let is_free =
        not_before.is_none() && arguments.past.is_empty() && arguments.past_file.is_none();
    let Plan { dates, notes, warnings } = match is_forward {
        true => progress::during("simulating", || given.simulate(asked, false))?,
        false => progress::during("planning", || given.just_in_time(asked, past, not_before))?,
    };
    notes.iter().for_each(note);
    warnings.iter().for_each(warn);
    let start = dates.iter().filter_map(|dates| dates.first()).min();
    if let Some(&start) = start.filter(|&&start| !is_forward && is_free && start < Fraction::ZERO) {
        note(format_args!(
            "to meet these due dates, the plant must start at {}, before the time 0; --not-before 0 relaxes them instead",
            graph.shown(start)
        ));
    }
    let chart = arguments
        .gantt
        .as_deref()
        .map(|path| firings::draw(&graph, &shown, &dates).map(|chart| (path, chart)));
    let read = Vec::from_iter(
        [&*arguments.file].into_iter().chain(table).chain(arguments.past_file.as_deref()),
    );
    let lanes = shown.iter().map(|&each| Lane {
        transition: graph.name_of(each),
        first: 0,
        dates: &dates[each],
    });
    arguments.output.deliver(
        &read,
        chart.transpose()?,
        &Firings { graph: &graph, lanes: lanes.collect() },
    )
}
