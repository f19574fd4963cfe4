//! Input dates and due dates, from the command line or from a table.

use std::path::Path;

use super::encoding::Encoding;
use super::number::number;
use super::sheet::{Column, Sheet};
use super::source::{Reading, Source};
use super::workbook;
use crate::base::limit::graph_limit;
use crate::base::memory::push;
use crate::graph::work::refusal;
use crate::graph::{EventGraph, Fraction};
use crate::{Error, Result};

const DATE: usize = 0;
const TRANSITION: usize = 1;
const COLUMNS: [Column; 2] = [
    Column { names: &["date", "due", "due date", "time"], is_required: true, is_numeric: true },
    Column { names: &["transition"], is_required: false, is_numeric: false },
];

/// The file of a table of dates.
pub fn open(path: &Path, encoding: Option<Encoding>) -> Reading<Source> {
    workbook::open(path, encoding, &COLUMNS)
}

/// The dates of some transitions, in the making.
pub struct Dates<'a> {
    graph: &'a EventGraph,
    /// The transitions that dates without a name could be meant for.
    usual: Vec<usize>,
    lists: std::collections::BTreeMap<usize, Vec<Fraction>>,
}

impl<'a> Dates<'a> {
    #[must_use]
    pub fn new(graph: &'a EventGraph, usual: Vec<usize>) -> Self {
        Self { graph, usual, lists: Default::default() }
    }

    fn transition(&self, name: Option<&str>) -> Result<usize> {
        match (name, &self.usual[..]) {
            (Some(name), _) => self.graph.find(name.trim()),
            (None, &[only]) => Ok(only),
            (None, _) => Err(Error::model(
                "say which transition the dates are for, as in u=0,5,10 or in a column \"transition\"",
            )),
        }
    }

    /// `u=0,5,10`. With `...` the last step goes on: up to the date after the dots, or else for as
    /// many `iterations`.
    pub fn add_list(&mut self, text: &str, iterations: usize) -> Result<()> {
        let (name, list) =
            text.rsplit_once('=').map_or((None, text), |(name, list)| (Some(name), list));
        let transition = self.transition(name)?;
        // Between semicolons, a comma is a decimal mark.
        let (separator, mark) = if list.contains(';') { (';', ',') } else { (',', '.') };
        let read = |list: &str| {
            let items = list.split([separator, ' ']).filter(|item| !item.is_empty());
            let date =
                |item: &str| number(item, || Some(if item.contains('.') { '.' } else { mark }));
            items.map(date).collect::<Result<Vec<_>>>()
        };
        let mut dates = match list.split_once("...").or_else(|| list.split_once('…')) {
            None => read(list)?,
            Some((first, last)) => {
                let each = self.graph.firings_per_iteration()?[transition];
                continued(read(first)?, &read(last)?, each.saturating_mul(iterations as u64))?
            }
        };
        self.lists.entry(transition).or_default().append(&mut dates);
        Ok(())
    }

    /// A table with the column `date`, and `transition` unless that goes without saying.
    pub fn add_table(&mut self, source: &mut Source) -> Reading<()> {
        let mut is_empty = true;
        let notes = Sheet::open(source, &COLUMNS)?.read(|row| {
            is_empty = false;
            row.required(DATE)?;
            let list = self.lists.entry(self.transition(row.text(TRANSITION))?).or_default();
            push(list, row.number(DATE)?.unwrap_or_default()).map_err(refusal)
        })?;
        if is_empty {
            return Err(source.at_end("the table has no date under its header"));
        }
        notes.into_iter().for_each(|note| source.note(note));
        Ok(())
    }

    /// Each list in order, with the name of its transition.
    pub fn sorted(&mut self) -> Vec<(&str, &[Fraction])> {
        self.lists.values_mut().for_each(|dates| dates.sort_unstable());
        self.lists
            .iter()
            .map(|(&transition, dates)| (self.graph.name_of(transition), &dates[..]))
            .collect()
    }
}

/// Repeats the last step up to the `end` if there is one, and otherwise until there are `count` dates.
fn continued(mut dates: Vec<Fraction>, end: &[Fraction], count: u64) -> Result<Vec<Fraction>> {
    let ([.., before, last], [] | [_]) = (&dates[..], end) else {
        return Err(Error::model(
            "give two dates before the dots, and at most one after them, as in 0,5,...,50",
        ));
    };
    let minus = |a: Fraction, b: Fraction| b.scaled(-1, 1).and_then(|b| a.plus(b)).map_err(refusal);
    let (last, step) = (*last, minus(*last, *before)?);
    let more = match end {
        [end] => {
            let way = minus(*end, last)?;
            let steps =
                (step > Fraction::ZERO).then(|| way.scaled(step.denominator(), step.numerator()));
            let steps = steps.transpose().map_err(refusal)?;
            let whole = steps.filter(|steps| steps.denominator() == 1 && *steps >= Fraction::ZERO);
            let missed =
                || Error::model(format_args!("steps of {step:#} do not lead up to {end:#}"));
            whole.ok_or_else(missed)?.numerator()
        }
        _ => i128::from(count) - dates.len() as i128,
    };
    if more > 2 * graph_limit() as i128 {
        return Err(Error::model(format_args!(
            "the dots stand for more than the limit of {} dates; ask for fewer dates",
            2 * graph_limit()
        )));
    }
    for _ in 0..more {
        dates[dates.len() - 1]
            .plus(step)
            .and_then(|next| push(&mut dates, next))
            .map_err(refusal)?;
    }
    Ok(dates)
}

/// How many firings a simulation shows if nothing else tells.
pub const USUAL_FIRINGS: usize = 10;

/// [`USUAL_FIRINGS`], or the most firings that any transition makes in the iterations that the input dates cover.
pub fn usual_firings(graph: &EventGraph, inputs: &[(&str, &[Fraction])]) -> Result<usize> {
    let (each, mut iterations) = (graph.firings_per_iteration()?, 0);
    for (name, dates) in inputs {
        iterations = iterations.max((dates.len() as u64).div_ceil(each[graph.find(name)?]));
    }
    let firings = iterations.saturating_mul(each.iter().copied().max().unwrap_or(1));
    Ok((firings.min((2 * graph_limit() / each.len().max(1)) as u64) as usize).max(USUAL_FIRINGS))
}
