//! `dioid transfer`: the series from inputs to outputs.

use std::path::PathBuf;

use super::input::{Input, Timing};
use super::output::Output;
use super::progress;
use crate::Result;
use crate::calculator::graph::transfer_of;
use crate::formats::report::series::SeriesList;
use crate::graph::EventGraph;

/// A graph, and its inputs and outputs.
#[derive(clap::Args)]
pub struct GraphWithEnds {
    /// The graph, or - for standard input
    pub file: PathBuf,
    /// A transition to take as an input. Repeat it for several [default: the graph's inputs]
    #[arg(long, value_name = "NAME", allow_hyphen_values = true)]
    from: Vec<String>,
    /// A transition to take as an output. Repeat it for several [default: the graph's outputs]
    #[arg(long, value_name = "NAME", allow_hyphen_values = true)]
    to: Vec<String>,
    #[command(flatten)]
    pub timing: Timing,
}

impl GraphWithEnds {
    pub fn read(&self, input: &Input) -> Result<EventGraph> {
        let mut graph = input.graph(&self.file)?;
        if !self.from.is_empty() {
            graph.set_inputs(&self.from)?;
        }
        if !self.to.is_empty() {
            graph.set_outputs(&self.to)?;
        }
        Ok(graph)
    }
}

#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    plant: GraphWithEnds,
    #[command(flatten)]
    output: Output,
}

pub fn run(Arguments { plant, output }: &Arguments, input: &Input) -> Result<()> {
    output.style()?;
    let graph = plant.read(input)?;
    let list = progress::during("finding the transfer", || {
        SeriesList::of_transfer(&graph, &transfer_of(&graph, plant.timing.own_time)?)
    })?;
    output.deliver(&[&plant.file], None, &list)
}
