//! `dioid transfer`: the series from inputs to outputs.

use std::path::PathBuf;

use crate::formats::answers::SeriesList;
use crate::graph::EventGraph;

use super::failure::{Outcome, plain};
use super::input::Input;
use super::output::Output;
use super::progress;

/// A graph with at least one input and one output.
#[derive(clap::Args)]
pub struct Plant {
    /// The graph, or - for standard input
    pub file: PathBuf,
    /// A transition to take as an input. Repeat it for several [default: the graph's inputs]
    #[arg(long, value_name = "NAME", allow_hyphen_values = true)]
    from: Vec<String>,
    /// A transition to take as an output. Repeat it for several [default: the graph's outputs]
    #[arg(long, value_name = "NAME", allow_hyphen_values = true)]
    to: Vec<String>,
}

impl Plant {
    pub fn read(&self, input: &Input) -> Outcome<EventGraph> {
        let mut graph = input.graph(&self.file)?;
        if !self.from.is_empty() {
            graph.set_inputs(&self.from)?;
        }
        if !self.to.is_empty() {
            graph.set_outputs(&self.to)?;
        }
        match (graph.inputs()?.is_empty(), graph.outputs()?.is_empty()) {
            (false, false) => Ok(graph),
            (true, true) => Err(plain(
                "the graph has no input and no output, since every transition has places before and after it; name them with --from and --to",
            )),
            (true, _) => Err(plain(
                "the graph has no input, since every transition has a place before it; name one with --from",
            )),
            (_, true) => Err(plain(
                "the graph has no output, since every transition has a place after it; name one with --to",
            )),
        }
    }
}

#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    plant: Plant,
    #[command(flatten)]
    output: Output,
}

pub fn run(Arguments { plant, output }: &Arguments, input: &Input) -> Outcome {
    output.style()?;
    let graph = plant.read(input)?;
    let (from, to) = (graph.inputs()?, graph.outputs()?);
    let list = progress::during("finding the transfer", || match graph.is_weighted() {
        true => SeriesList::new(&graph, from, to, &graph.variant_transfer()?),
        false => SeriesList::new(&graph, from, to, &graph.transfer()?),
    })?;
    output.deliver(&[&plant.file], None, |style, out| list.print("transfer", style, out))
}
