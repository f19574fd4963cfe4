//! `dioid plot`: which curves go in which panel.

use std::io::sink;
use std::path::{Path, PathBuf};

use crate::draw::staircases::{self, Curve};
use crate::{Calculator, Counter, Error, Result, Series};

use super::files::{picture_path, save_text};
use super::input::Input;
use super::messages::{in_formula, note, warn};
use super::{progress, script};

#[derive(clap::Args)]
pub struct Arguments {
    /// The counters. NAME=EXPR makes one a variable, and labels it
    #[arg(required = true, value_name = "EXPR")]
    pub expressions: Vec<String>,
    /// The picture to write
    #[arg(short, long, value_name = "FILE.svg", value_parser = picture_path)]
    output: PathBuf,
    /// For two counters y and a, also draw y(t) - a(t) beside its two residuals
    #[arg(long)]
    difference: bool,
    /// A script to run first, for its variables
    #[arg(long, value_name = "FILE")]
    script: Option<PathBuf>,
    /// The first time shown
    #[arg(long, value_name = "TIME", allow_negative_numbers = true)]
    from: Option<i64>,
    /// The last time shown
    #[arg(long, value_name = "TIME", allow_negative_numbers = true)]
    to: Option<i64>,
}

/// The calculator has the matrices of the file `graph`.
pub fn run(
    arguments: &Arguments,
    input: &Input,
    mut calculator: Calculator,
    graph: Option<&Path>,
) -> Result<()> {
    if let Some(path) = &arguments.script {
        script::run(&mut calculator, &input.text(path)?, sink())?;
    }
    let picture = progress::during("plotting", || {
        let curves = arguments.expressions.iter().map(|text| curve_of(&mut calculator, text));
        let mut panels = vec![curves.collect::<Result<Vec<Curve>>>()?];
        if arguments.difference {
            panels.push(difference_and_residuals(&panels[0])?);
        }
        if arguments.from.zip(arguments.to).is_some_and(|(from, to)| from >= to) {
            return Err(Error::model("--from must be less than --to"));
        }
        staircases::draw(&panels, arguments.from, arguments.to)
    })?;
    let read = Vec::from_iter(arguments.script.as_deref().into_iter().chain(graph));
    save_text(&arguments.output, &picture, &read)
}

fn curve_of(calculator: &mut Calculator, text: &str) -> Result<Curve> {
    let failure = |error| in_formula("<expression>", text, error);
    let (name, label) = match text.split_once('=') {
        Some((name, value)) => {
            calculator.run(text, &mut String::new()).map_err(failure)?;
            (name, format!("{} = {}", name.trim(), value.trim()))
        }
        None => (text, text.trim().to_owned()),
    };
    let series = calculator.series(name).map_err(failure)?;
    calculator.markers.take_warning().into_iter().for_each(warn);
    Ok(Curve { label, series, minus: None })
}

fn difference_and_residuals(operands: &[Curve]) -> Result<Vec<Curve>> {
    let [Curve { series: y, .. }, Curve { series: a, .. }] = operands else {
        return Err(Error::model("--difference takes two counters, y and a"));
    };
    let labelled = |name: &str, series: Series| Curve {
        label: format!("{name} = {series}"),
        series,
        minus: None,
    };
    let mut curves = vec![
        Curve {
            label: "y(t) − a(t), the first counter minus the second".into(),
            series: y.clone(),
            minus: Some(a.clone()),
        },
        labelled("hadamard_res(y, a)", y.hadamard_res(a)?),
    ];
    match y.hadamard_dualres(a) {
        Err(error @ Error::DualResidualUndefined) => note(error),
        residual => curves.push(labelled("hadamard_dualres(y, a)", residual?)),
    }
    Ok(curves)
}
