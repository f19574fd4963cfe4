//! Input dates and due dates, from the command line, a table or a program.

use std::collections::BTreeMap;

use crate::base::limit::graph_limit;
use crate::base::memory::push;
use crate::formats::table::rows::Rows;
use crate::formats::table::sheet::{Column, Sheet};
use crate::formats::value::number::number;
use crate::graph::{EventGraph, Fraction};
use crate::{Error, Limit, Remedy, Result};

const DATE: usize = 0;
const TRANSITION: usize = 1;
pub const COLUMNS: [Column; 2] = [
    Column::of_numbers(&["date", "due", "due date", "time"]).required(),
    Column::of_names(&["transition"]),
];

/// The dates of some transitions, in the making.
pub struct Dates<'a> {
    graph: &'a EventGraph,
    /// The transitions that dates without a name could be meant for.
    usual: Vec<usize>,
    lists: BTreeMap<usize, Vec<Fraction>>,
}

impl<'a> Dates<'a> {
    #[must_use]
    pub fn new(graph: &'a EventGraph, usual: Vec<usize>) -> Self {
        Self { graph, usual, lists: Default::default() }
    }

    fn transition(&self, name: Option<&str>) -> Result<usize> {
        match (name, &self.usual[..]) {
            (Some(name), _) => {
                self.graph.transition(name).map_or_else(|| self.graph.find(name.trim()), Ok)
            }
            (None, &[only]) => Ok(only),
            (None, _) => Err(Error::model("it is not clear which transition the dates are for")
                .with_remedy(Remedy::NameTransition)),
        }
    }

    /// The dates so far of a transition, to add to.
    pub fn of(&mut self, name: Option<&str>) -> Result<&mut Vec<Fraction>> {
        Ok(self.lists.entry(self.transition(name)?).or_default())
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
                |item: &str| number(item, &|_| Some(if item.contains('.') { '.' } else { mark }));
            items.map(date).collect::<Result<Vec<_>>>()
        };
        let mut dates = match list.split_once("...").or_else(|| list.split_once('…')) {
            None => read(list)?,
            Some((first, last)) => {
                let each = self.graph.firings_per_iteration()?[transition];
                continued(read(first)?, &read(last)?, each.saturating_mul(iterations as u64))?
            }
        };
        self.of(name)?.append(&mut dates);
        Ok(())
    }

    /// A table with the column `date`, and `transition` unless there is only one choice. Gives the notes on it.
    pub fn add_table(&mut self, rows: &Rows) -> Result<Vec<String>> {
        let (sheet, mut is_empty) = (Sheet::open(rows, &COLUMNS)?, true);
        let notes = sheet.read(|row| {
            is_empty = false;
            let date = row
                .required(DATE)?
                .number(row.decimal_mark)
                .map_err(|error| error.within("date"))?;
            Ok(push(self.of(row.name(TRANSITION)?.as_deref())?, date)?)
        })?;
        if is_empty { Err(sheet.lacks("date")) } else { Ok(notes) }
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
    let step = (*last - *before)?;
    let more = match end {
        [end] => {
            let steps = (step > Fraction::ZERO).then(|| (*end - *last)? / step).transpose()?;
            let whole = steps.filter(|steps| steps.denominator() == 1 && *steps >= Fraction::ZERO);
            let missed =
                || Error::model(format_args!("steps of {step:#} do not lead up to {end:#}"));
            whole.ok_or_else(missed)?.numerator()
        }
        _ => i128::from(count) - dates.len() as i128,
    };
    let most = 2 * graph_limit();
    if more > most as i128 {
        let cause = format!("the dots stand for more than the limit of {most} dates");
        return Err(Error::past(Limit::Graph, most, cause).advising("ask for fewer dates"));
    }
    for _ in 0..more {
        let next = (dates[dates.len() - 1] + step)?;
        push(&mut dates, next)?;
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
