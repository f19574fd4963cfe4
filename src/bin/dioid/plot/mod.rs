//! `dioid plot`: which curves go in which panel, and over which times.

mod panel;

use std::io::sink;
use std::path::PathBuf;

use dioid::{Calculator, Counter, Error, INFINITY, NEG_INFINITY, Series};

use self::panel::Curve;
use crate::drawing::{Axis, LEFT, Page, RIGHT, picture_path};
use crate::failure::{Outcome, located, plain, say};
use crate::files::{Source, save};
use crate::{progress, script};

#[derive(clap::Args)]
pub struct Arguments {
    /// The counters. NAME=EXPR makes one a variable, and labels it
    #[arg(required = true, value_name = "EXPR")]
    expressions: Vec<String>,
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

pub fn run(arguments: &Arguments) -> Outcome {
    let mut calculator = Calculator::new();
    if let Some(path) = &arguments.script {
        script::run(&mut calculator, &Source::read(path)?, &mut sink())?;
    }
    let picture = progress::during("plotting", || {
        let curves = arguments.expressions.iter().map(|text| curve_of(&mut calculator, text));
        let mut panels = vec![curves.collect::<Outcome<Vec<Curve>>>()?];
        if arguments.difference {
            panels.push(difference_and_residuals(&panels[0])?);
        }
        let (time, mut page) = (window(arguments, &panels)?, Page::new());
        panels.iter().try_for_each(|curves| panel::draw(&mut page, curves, time))?;
        Outcome::Ok(page.finish())
    })?;
    save(&[(&arguments.output, picture.as_bytes())], arguments.script.as_deref())
}

fn curve_of(calculator: &mut Calculator, text: &str) -> Outcome<Curve> {
    let failure = |error: dioid::ScriptError| {
        located(&Source::new("<expression>", text), error.line, error.column, error.message)
    };
    let (name, label) = match text.split_once('=') {
        Some((name, value)) => {
            calculator.run(text, &mut String::new()).map_err(failure)?;
            (name, format!("{} = {}", name.trim(), value.trim()))
        }
        None => (text, text.trim().to_owned()),
    };
    Ok(Curve { label, series: calculator.series(name).map_err(failure)?, minus: None })
}

fn difference_and_residuals(operands: &[Curve]) -> Outcome<Vec<Curve>> {
    let [Curve { series: y, .. }, Curve { series: a, .. }] = operands else {
        return Err(plain("--difference takes two counters, y and a"));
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
        Err(error @ Error::DualResidualUndefined) => say(format_args!("dioid: note: {error}")),
        residual => curves.push(labelled("hadamard_dualres(y, a)", residual?)),
    }
    Ok(curves)
}

/// Unless asked otherwise: every transient and two periods, with a margin.
fn window(arguments: &Arguments, panels: &[Vec<Curve>]) -> Outcome<Axis> {
    let mut times = Vec::new();
    for series in panels.iter().flatten().map(|curve| &curve.series) {
        let transient =
            series.transient().map(|term| term.delta()).filter(|&time| time != INFINITY);
        times.extend(transient.clone().take(1).chain(transient.rev().take(1)).map(i128::from));
        times.extend(
            panel::regime(series)
                .into_iter()
                .flat_map(|(start, length)| [start, start + 2 * length]),
        );
    }
    let (first, last) = (*times.iter().min().unwrap_or(&0), *times.iter().max().unwrap_or(&0));
    let (margin, span) = ((last - first) / 12 + 2, last - first + 4);
    let (from, to) = match (arguments.from.map(i128::from), arguments.to.map(i128::from)) {
        (Some(from), Some(to)) if from >= to => return Err(plain("--from must be less than --to")),
        (Some(from), to) => (from, to.unwrap_or((last + margin).max(from + span))),
        (None, Some(to)) => ((first - margin).min(to - span), to),
        (None, None) => (first - margin, last + margin),
    };
    let finite = |time: i128| time.clamp(i128::from(NEG_INFINITY) + 1, i128::from(INFINITY) - 2);
    Ok(Axis::new(finite(from), finite(to), LEFT, RIGHT))
}
