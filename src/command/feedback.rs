//! `dioid feedback`: the controller that holds the inputs back the longest.

use std::io::Write;
use std::path::{Path, PathBuf};

use clap::builder::{PossibleValuesParser, TypedValueParser};

use super::files::{Contents, has_extension, is_standard_output, save};
use super::input::{Input, warn_of_ticks};
use super::messages::{in_formula, note, warn};
use super::output::Format;
use super::progress;
use super::transfer::GraphWithEnds;
use crate::calculator::controllers::{
    Answer, Reference, Remarks, System, Wish, controller, disturbances,
};
use crate::control::Law;
use crate::formats::report::series::SeriesList;
use crate::formats::report::{Report, Style};
use crate::{Error, Result, ScriptError};

#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    plant: GraphWithEnds,
    /// The slowest transfer allowed, in which H is the plant's own: '[g1.d9]*.H' [default: H]
    #[arg(long, value_name = "EXPR")]
    reference: Option<String>,
    /// The kind of controller
    #[arg(long, value_name = "NAME", default_value_t = Law::OutputFeedback, value_parser = law_names())]
    controller: Law,
    /// For an observer: a transition that unknown delays can hit. Repeat it for several [default: all but the outputs]
    #[arg(long, value_name = "NAME", allow_hyphen_values = true)]
    disturbed: Vec<String>,
    /// Write the graph with its controller, or the series as an .xlsx workbook
    #[arg(short, long, value_name = "FILE.toml", value_parser = graph_path)]
    output: Option<PathBuf>,
    /// How to print the series
    #[arg(long, value_enum, default_value = "table")]
    format: Format,
}

fn law_names() -> impl TypedValueParser<Value = Law> {
    PossibleValuesParser::new(Law::ALL.iter().map(|law| law.name()))
        .try_map(|name| name.parse::<Law>())
}

fn graph_path(text: &str) -> Result<PathBuf, &'static str> {
    let path = Some(PathBuf::from(text))
        .filter(|path| path.extension().is_none() || has_extension(path, &["toml", "xlsx"]));
    path.ok_or(
        "graphs are written as TOML, so the name should end in .toml, or in .xlsx for the series",
    )
}

pub fn run(arguments: &Arguments, input: &Input) -> Result<()> {
    let (graph, mut remarks) = (arguments.plant.read(input)?, Remarks::default());
    let workbook = arguments.output.as_deref().filter(|path| has_extension(path, &["xlsx"]));
    let graph_file = arguments.output.as_deref().filter(|_| workbook.is_none());
    if let Some(path) = graph_file.filter(|_| graph.is_weighted()) {
        let cause = format!(
            "{} cannot be written, since the feedback of a graph with weights is not made into places",
            path.display()
        );
        return Err(Error::model(cause).advising("leave out -o to get its series"));
    }
    let reference = arguments.reference.as_deref().map(|text| {
        Reference::Formula(text, |text, mistake| {
            in_formula("<reference>", text, ScriptError::new(mistake, text, 0))
        })
    });
    let disturbed = Some(graph.numbers_of(&arguments.disturbed)?).filter(|all| !all.is_empty());
    let r = disturbed.map(|all| disturbances(graph.transition_count(), all)).transpose()?;
    let (system, wish) = (
        System::Graph(&graph, arguments.plant.timing.own_time.then_some(true)),
        Wish::Greatest {
            law: arguments.controller,
            disturbances: r.as_ref(),
            has_graph: graph_file.is_some(),
        },
    );
    let found = progress::during("finding the controller", || {
        controller(system, &wish, reference, &mut remarks)
    });
    if remarks.counts_ticks && reference.is_some() {
        warn_of_ticks(&graph);
    }
    remarks.notes.iter().for_each(note);
    remarks.warnings.iter().for_each(warn);
    let Answer { series: parts, graph: closed } = found?;
    let list = SeriesList::of_controller(&graph, &parts)?;
    let mut series =
        list.printed(if workbook.is_some() { Style::Workbook } else { arguments.format.into() })?;
    if graph_file.is_some_and(is_standard_output) {
        series = String::from_utf8_lossy(&series)
            .lines()
            .flat_map(|line| format!("# {line}\n").into_bytes())
            .collect();
    }
    if graph_file.is_some() && closed.is_none() {
        return Err(Error::model(
            "this controller has weights or periodic times, so it is not made into places",
        )
        .advising("leave out -o to get its series"));
    }
    let toml =
        graph_file.and(closed).map(|closed| closed.to_toml()).transpose()?.unwrap_or_default();
    let write_graph = |out: &mut dyn Write| out.write_all(toml.as_bytes());
    let write_series = |out: &mut dyn Write| out.write_all(&series);
    let mut files = Vec::from_iter(graph_file.map(|path| (path, &write_graph as Contents<'_>)));
    files.push((workbook.unwrap_or(Path::new("-")), &write_series));
    save(&files, &[&arguments.plant.file])
}
