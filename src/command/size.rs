//! `dioid size`: the cheapest tokens, or the smallest buffers, with which a graph is fast enough.

use std::io::Write;
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use super::files::{has_extension, picture_path};
use super::input::Input;
use super::messages::{note, warn};
use super::output::Output;
use super::{progress, within};
use crate::draw::trade_off::draw;
use crate::formats::graph::dates::Dates;
use crate::formats::graph::question::{cycle_time_at, places_in};
use crate::formats::report::sizing::{Front, Sized};
use crate::formats::value::number::readable;
use crate::formats::value::time::unit_key;
use crate::graph::sizing::Progress;
use crate::graph::{EventGraph, Sizing};
use crate::{Error, Result, Stopper};

#[derive(clap::Args)]
#[command(mut_arg("output", |output| output.help(
    "Save the sized graph, if the name ends in .toml. Any other file gets the answer"
)))]
pub struct Arguments {
    /// The graph, or - for standard input
    file: PathBuf,
    /// The target, such as 5 or "90 s" [default: the best that can be reached]
    #[arg(long, value_name = "TIME", allow_hyphen_values = true)]
    cycle_time: Option<String>,
    /// The target as a rate, such as 0.2 or 12/h
    #[arg(long, value_name = "RATE", allow_hyphen_values = true, conflicts_with = "cycle_time")]
    throughput: Option<String>,
    /// The places to size, such as "pallets,a -> b" [default: those with a cost, or all buffers]
    #[arg(long, value_name = "PLACES")]
    vary: Vec<String>,
    /// Choose capacities with the least sum, instead of tokens
    #[arg(long)]
    buffers: bool,
    /// Give what each cycle time costs, up to the target
    #[arg(long)]
    trade_off: bool,
    /// Also draw that as a staircase
    #[arg(long, value_name = "FILE.svg", value_parser = picture_path, requires = "trade_off")]
    plot: Option<PathBuf>,
    #[command(flatten)]
    output: Output,
}

impl Arguments {
    fn sizing(&self, graph: &EventGraph) -> Result<Sizing> {
        let mut sizing = if self.buffers { Sizing::buffers() } else { Sizing::tokens() };
        if !self.vary.is_empty() {
            let lists = self.vary.iter().map(|list| places_in(graph, list));
            let lists =
                lists.collect::<Result<Vec<_>>>().map_err(|error| error.within("--vary"))?;
            sizing = sizing.vary(lists.concat());
        }
        let times = Dates::new(graph, Vec::new(), unit_key);
        let target = match (&self.cycle_time, &self.throughput) {
            (Some(text), _) => times.length(text).map_err(|error| error.within("--cycle-time"))?,
            (_, Some(text)) => {
                cycle_time_at(text, &times).map_err(|error| error.within("--throughput"))?
            }
            _ => return Ok(sizing),
        };
        times.into_lists()?.1.iter().for_each(note);
        Ok(sizing.cycle_time(target))
    }
}

/// The time limit is for reading and searching. What has been found by then is still written.
pub fn run(arguments: &Arguments, input: &Input, time_limit: Option<Duration>) -> Result<()> {
    let (output, graph_file) = arguments.output.without(|path| has_extension(path, &["toml"]));
    output.style()?;
    if graph_file.is_some() && arguments.trade_off {
        let error = Error::model("a trade-off has many designs, and a TOML file holds one");
        return Err(error.advising("leave out --trade-off, and give its cycle time"));
    }
    let (stopper, read) =
        (time_limit.map_or_else(Stopper::new, Stopper::with_time_limit), &*arguments.file);
    let graph = &match time_limit {
        Some(limit) => within(limit, || input.graph(read)),
        None => input.graph(read),
    }?;
    let sizing = arguments.sizing(graph)?;
    cancel_at_interrupt(stopper.clone());
    let watch = &mut |progress| progress::rename(|| described(graph, &progress));
    if arguments.trade_off {
        let find = || stopper.run(|| graph.trade_off_watched(&sizing, watch));
        let trade_off = &progress::during("sizing", find)?;
        if !trade_off.is_complete {
            warn("the search was cut short, so the trade-off lacks its faster designs");
        }
        let plot =
            arguments.plot.as_deref().map(|path| draw(graph, trade_off).map(|svg| (path, svg)));
        return output.deliver(&[read], plot.transpose()?, &Front { graph, trade_off });
    }
    let design =
        &progress::during("sizing", || stopper.run(|| graph.size_watched(&sizing, watch)))?;
    if !design.is_optimal {
        warn("the search was cut short, so a cheaper design may exist");
    }
    let toml = |path| Ok((path, graph.with_design(design)?.to_toml()?));
    let sized: Result<Option<(&Path, String)>> = graph_file.map(toml).transpose();
    output.deliver(&[read], sized?, &Sized { graph, design })
}

/// A second Ctrl-C ends the program.
fn cancel_at_interrupt(stopper: Stopper) {
    let is_repeated = AtomicBool::new(false);
    let _ = ctrlc::set_handler(move || {
        if is_repeated.swap(true, Ordering::Relaxed) {
            let _ = std::io::stderr().write_all(b"\n");
            std::process::exit(130);
        }
        stopper.cancel();
    });
}

fn described(graph: &EventGraph, &Progress { cost, lower_bound, cycle_time }: &Progress) -> String {
    let reached = cycle_time.map(|time| format!("cycle time {}; next ", graph.shown(time)));
    let best = cost.map(|cost| format!("best {}, ", readable(cost))).unwrap_or_default();
    format!(
        "sizing: {}{best}at least {}; Ctrl-C gives the best so far",
        reached.unwrap_or_default(),
        readable(lower_bound)
    )
}
