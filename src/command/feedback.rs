//! `dioid feedback`: the controller that holds the inputs back the longest.

use std::io::{Write, stdout};
use std::path::PathBuf;

use crate::control::{close_loop, feedback};
use crate::formats::answers::SeriesList;
use crate::formats::source::Source;
use crate::graph::EventGraph;
use crate::{Calculator, Entry, MatrixOf, ScriptError};

use super::failure::{Outcome, note, plain, warn};
use super::files::{has_extension, save_text};
use super::input::Input;
use super::output::Format;
use super::progress;
use super::transfer::Plant;

#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    plant: Plant,
    /// The slowest transfer allowed, in which H is the plant's own: '[g1.d9]*.H' [default: H]
    #[arg(long, value_name = "EXPR")]
    reference: Option<String>,
    /// Write the graph with its controller
    #[arg(short, long, value_name = "FILE.toml", value_parser = graph_path)]
    output: Option<PathBuf>,
    /// How to print the series
    #[arg(long, value_enum, default_value = "table")]
    format: Format,
}

fn graph_path(text: &str) -> Result<PathBuf, &'static str> {
    let path = Some(PathBuf::from(text))
        .filter(|path| path.extension().is_none() || has_extension(path, &["toml"]));
    path.ok_or("graphs are written as TOML, so the name should end in .toml")
}

type Evaluate<T> = fn(&mut Calculator, &str, &MatrixOf<T>) -> Result<MatrixOf<T>, ScriptError>;

fn gain<T: Entry>(
    graph: &EventGraph,
    plant: &MatrixOf<T>,
    reference: Option<&str>,
    evaluate: Evaluate<T>,
) -> Outcome<MatrixOf<T>> {
    let Some(text) = reference else { return Ok(feedback(plant, plant)?) };
    let mut calculator = Calculator::with_graph(graph)?;
    let reference = evaluate(&mut calculator, text, plant).map_err(|error| {
        Source::new("<reference>", text).located(error.line, error.column, error.message)
    })?;
    calculator.markers.take_warning().into_iter().for_each(warn);
    let (rows, columns) = (plant.rows(), plant.columns());
    if (reference.rows(), reference.columns()) != (rows, columns) {
        return Err(plain(format_args!(
            "the reference must be a {rows}x{columns} matrix, with a row for each output and a column for each input, as [g1.d9]*.H is"
        )));
    }
    Ok(feedback(plant, &reference)?)
}

pub fn run(arguments: &Arguments, input: &Input) -> Outcome {
    let (graph, reference) = (arguments.plant.read(input)?, arguments.reference.as_deref());
    let unit = graph.time_unit();
    if reference.is_some() && unit != 1.into() {
        note(format_args!(
            "in the reference, as in all series of this graph, a time of 1 is written d{}",
            unit.denominator()
        ));
    }
    let (from, to) = (graph.outputs()?, graph.inputs()?);
    let (list, closed) = progress::during("finding the feedback", || {
        if graph.is_weighted() {
            let gain =
                gain(&graph, &graph.variant_transfer()?, reference, Calculator::variant_reference)?;
            return Outcome::Ok((SeriesList::new(&graph, from, to, &gain)?, None));
        }
        let closed = close_loop(
            &graph,
            &gain(&graph, &graph.transfer()?, reference, Calculator::reference)?,
        )?;
        Ok((SeriesList::new(&graph, from, to, &closed.feedback)?, Some(closed)))
    })?;
    let mut text = Vec::new();
    list.print("feedback", arguments.format.into(), &mut text)?;
    closed.iter().flat_map(|closed| &closed.notes).for_each(note);
    match (&arguments.output, closed) {
        (Some(path), Some(closed)) => {
            if path.as_os_str() == "-" {
                text = String::from_utf8_lossy(&text)
                    .lines()
                    .flat_map(|line| format!("# {line}\n").into_bytes())
                    .collect();
            }
            save_text(path, &closed.graph.to_toml()?, &[&arguments.plant.file])?;
        }
        (Some(path), None) => note(format_args!(
            "{} is not written: for a weighted graph there is only the series",
            path.display()
        )),
        (None, _) => {}
    }
    Ok(stdout().write_all(&text)?)
}
