//! `dioid feedback`: the controller that holds the inputs back the longest.

use std::io::{Write, stdout};
use std::path::PathBuf;

use super::files::{has_extension, save_text};
use super::input::Input;
use super::messages::{cannot_print, in_formula, note, warn};
use super::output::Format;
use super::progress;
use super::transfer::GraphWithEnds;
use crate::calculator::feedback::{Controller, Reference, Remarks, controller};
use crate::formats::report::Report;
use crate::formats::report::graph::SeriesList;
use crate::{Result, ScriptError};

#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    plant: GraphWithEnds,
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

pub fn run(arguments: &Arguments, input: &Input) -> Result<()> {
    let (graph, mut remarks) = (arguments.plant.read(input)?, Remarks::default());
    let reference = arguments.reference.as_deref().map_or(Reference::Transfer, |text| {
        Reference::Formula(text, |text, mistake| {
            in_formula("<reference>", text, ScriptError::new(mistake, text, 0))
        })
    });
    let found =
        progress::during("finding the feedback", || controller(&graph, reference, &mut remarks));
    remarks.notes.iter().for_each(note);
    remarks.warnings.iter().for_each(warn);
    let Controller { feedback, graph: closed } = found?;
    let (list, mut text) = (
        SeriesList::new("feedback", &graph, [graph.outputs()?, graph.inputs()?], &feedback)?,
        Vec::new(),
    );
    list.print(arguments.format.into(), &mut text).map_err(cannot_print)?;
    match (&arguments.output, closed) {
        (Some(path), Some(closed)) => {
            if path.as_os_str() == "-" {
                text = String::from_utf8_lossy(&text)
                    .lines()
                    .flat_map(|line| format!("# {line}\n").into_bytes())
                    .collect();
            }
            save_text(path, &closed.to_toml()?, &[&arguments.plant.file])?;
        }
        (Some(path), None) => note(format_args!(
            "{} is not written: for a weighted graph there is only the series",
            path.display()
        )),
        (None, _) => {}
    }
    stdout().write_all(&text).map_err(cannot_print)
}
