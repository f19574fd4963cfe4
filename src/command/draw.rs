//! `dioid draw`: a picture of the net.

use std::path::PathBuf;

use super::files::{has_extension, picture_path, save_text};
use super::input::Input;
use super::progress;
use crate::Result;

const DOT: [&str; 2] = ["dot", "gv"];

#[derive(clap::Args)]
pub struct Arguments {
    /// The graph, or - for standard input
    file: PathBuf,
    /// The picture to write, or a .dot file for Graphviz
    #[arg(short, long, value_name = "FILE.svg", value_parser = net_path)]
    output: PathBuf,
}

fn net_path(text: &str) -> Result<PathBuf, &'static str> {
    let dot = Some(PathBuf::from(text)).filter(|path| has_extension(path, &DOT));
    dot.or(picture_path(text).ok()).ok_or("the name should end in .svg, or in .dot for Graphviz")
}

pub fn run(Arguments { file, output }: &Arguments, input: &Input) -> Result<()> {
    let graph = input.graph(file)?;
    let picture = progress::during("drawing", || {
        if has_extension(output, &DOT) { graph.to_dot() } else { graph.to_svg() }
    })?;
    save_text(output, &picture, &[file])
}
