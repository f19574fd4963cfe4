//! Input dates and due dates, from the command line, a table or a program.

use std::cell::Cell;
use std::collections::BTreeMap;

use super::departures::from_recurrence;
use super::units::{Statement, counted};
use crate::base::limit::graph_limit;
use crate::base::memory::push;
use crate::base::{sort, stop};
use crate::formats::table::column::Column;
use crate::formats::table::row::Row;
use crate::formats::table::rows::Rows;
use crate::formats::table::sheet::Sheet;
use crate::formats::value::check_length;
use crate::formats::value::time::{Form, Time, assumed_unit, lacks_unit};
use crate::graph::model::unit::{Plain, Unit};
use crate::graph::{EventGraph, Fraction, Replan};
use crate::{Error, Limit, Remedy, Result};

const DATE: usize = 0;
const TRANSITION: usize = 1;
const FIRING: usize = 2;
/// The dates of a transition come in the order of their rows, so the numbers that our own tables have add nothing.
pub const COLUMNS: [Column; 3] = [
    Column::of_numbers(&["date", "due", "due date", "time"]).required(),
    Column::of_names(&["transition"]),
    Column::of_labels(&["firing"]),
];

/// Those of a timetable.
pub const TIMETABLE: [Column; 3] =
    [COLUMNS[DATE], Column::of_names(&["transition", "event", "name"]).required(), COLUMNS[FIRING]];

/// How many firings a simulation shows if nothing else tells.
pub const USUAL_FIRINGS: usize = 10;

/// For each transition, the dates of its firings. With them, what the user should hear of them.
pub struct Plan {
    pub dates: Vec<Vec<Fraction>>,
    pub notes: Vec<String>,
    pub warnings: Vec<String>,
}

/// Dates or delays, by the names of their transitions.
pub struct Lists<'a>(pub Vec<(&'a str, Vec<Fraction>)>);

impl Lists<'_> {
    pub fn lent(&self) -> Vec<(&str, &[Fraction])> {
        self.0.iter().map(|(name, dates)| (*name, &dates[..])).collect()
    }
}

/// The dates of some transitions, in the making.
pub struct Dates<'a> {
    graph: &'a EventGraph,
    unit: Option<Unit>,
    /// The transitions that dates without a name could be meant for.
    usual: Vec<usize>,
    lists: BTreeMap<usize, Vec<Fraction>>,
    /// The lists whose last step goes on for as long as dates are needed.
    endless: Vec<(usize, Vec<Fraction>)>,
    /// How the front end states the unit of a graph.
    statement: Statement,
    has_plain: Cell<bool>,
    has_other_unit: Cell<bool>,
}

impl<'a> Dates<'a> {
    #[must_use]
    pub fn new(graph: &'a EventGraph, usual: Vec<usize>, statement: Statement) -> Self {
        Self {
            graph,
            unit: graph.unit.or(graph.heading_unit.map(Unit::stated)),
            usual,
            lists: BTreeMap::new(),
            endless: Vec::new(),
            statement,
            has_plain: false.into(),
            has_other_unit: false.into(),
        }
    }

    /// A date in the graph's unit.
    pub fn counted(&self, date: Time) -> Result<Fraction> {
        match (date.form, self.unit) {
            (Form::Plain, _) => {
                self.has_plain.set(self.has_plain.get() || date.value != Fraction::ZERO)
            }
            (Form::Duration(own), Some(unit)) if own == unit.seconds => {}
            _ => self.has_other_unit.set(true),
        }
        counted(date, self.unit, self.statement)
    }

    /// A length of time as it is typed, such as a period.
    pub fn length(&self, text: &str) -> Result<Fraction> {
        self.counted(Time::parse(text.trim(), &|_| {
            Some(if text.contains(',') { ',' } else { '.' })
        })?)
    }

    /// The note on plain dates for a graph that does not say what those count.
    fn assumed_unit(&self) -> Result<Option<String>> {
        match self.unit.filter(|unit| unit.plain == Plain::Assumed && self.has_plain.get()) {
            Some(_) if self.has_other_unit.get() => {
                Err(lacks_unit(self.statement).within("a date"))
            }
            unit => Ok(unit.map(|unit| assumed_unit(unit.seconds, self.statement))),
        }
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

    /// `u=0,5,10`. With `...` the last step goes on, up to the date after the dots if there is one.
    pub fn add_list(&mut self, text: &str) -> Result<()> {
        let (name, list) =
            text.rsplit_once('=').map_or((None, text), |(name, list)| (Some(name), list));
        let transition = self.transition(name)?;
        // Between semicolons, a comma is a decimal mark.
        let (separator, mark) = if list.contains(';') { (';', ',') } else { (',', '.') };
        let time =
            |item: &str| Time::parse(item, &|_| Some(if item.contains('.') { '.' } else { mark }));
        let read = |list: &str| {
            // A blank parts two dates, unless it stands within one such as `1 h 30 min`.
            let is_one = |item: &str| item.contains(char::is_alphabetic) && time(item).is_ok();
            let items = list
                .split(separator)
                .flat_map(|item| item.splitn(if is_one(item) { 1 } else { usize::MAX }, ' '));
            let dates = items.filter(|item| !item.is_empty()).map(|item| self.counted(time(item)?));
            dates.collect::<Result<Vec<_>>>()
        };
        let (first, last) = list.split_once("...").or_else(|| list.split_once('…')).unzip();
        let mut dates = read(first.unwrap_or(list))?;
        match (last.map(read).transpose()?.as_deref(), &dates[..]) {
            (None, _) => {}
            (Some([]), [_, _, ..]) => {
                self.endless.push((transition, dates));
                return Ok(());
            }
            (Some(&[end]), &[.., before, last]) => {
                let count =
                    steps_to(end, last, (last - before)?)?.saturating_add(dates.len() as u64);
                continue_to(&mut dates, count)?;
            }
            _ => {
                return Err(Error::model(
                    "give two dates before the dots, and at most one after them, as in 0,5,...,50",
                ));
            }
        }
        self.of(name)?.append(&mut dates);
        Ok(())
    }

    /// A table with the column `date`, and `transition` unless there is only one choice. Gives the notes on it.
    pub fn add_table(&mut self, rows: &Rows) -> Result<Vec<String>> {
        self.add_rows(&Sheet::open(rows, &COLUMNS)?, &mut |_| Ok(()))
    }

    /// Likewise for the dates of one period.
    pub fn add_timetable(&mut self, rows: &Rows) -> Result<Vec<String>> {
        let (is_weighted, mut first) = (self.graph.is_weighted(), None);
        self.add_rows(&Sheet::open(rows, &TIMETABLE)?, &mut |row| {
            let Some(firing) = row.name(FIRING)?.filter(|_| !is_weighted) else { return Ok(()) };
            match first.get_or_insert_with(|| firing.to_string()) {
                first if *first == firing => Ok(()),
                first => Err(Error::model(format_args!(
                    "this is the date of firing {firing}, and one above is that of firing {first}"
                ))
                .advising(
                    "give the dates of one period: those of the same firing of each transition",
                )),
            }
        })
    }

    fn add_rows(
        &mut self,
        sheet: &Sheet<'_>,
        check: &mut dyn FnMut(&Row<'_, '_>) -> Result<()>,
    ) -> Result<Vec<String>> {
        let mut above = None;
        let plain_unit =
            self.unit.map(|unit| if unit.plain == Plain::Unclear { 0 } else { unit.seconds });
        let notes = sheet.read(|row| {
            if above.replace(row.number).is_some_and(|above| sheet.has_gap(above, row.number)) {
                return Err(Error::model(
                    "a date above this one is blank, and later ones would move up",
                )
                .advising("fill it, or remove its row"));
            }
            check(row)?;
            let date = row.required(DATE)?;
            let time = row.date(DATE, plain_unit).map_err(|error| error.within("date"))?;
            let date = date.check(self.counted(time))?;
            let dates = self.of(row.name(TRANSITION)?.as_deref())?;
            check_length(dates.len(), "dates")?;
            Ok(push(dates, date)?)
        })?;
        if above.is_none() { Err(sheet.lacks("date")) } else { Ok(notes) }
    }

    /// The earliest dates of so many firings: by default ten, or all that these input dates bring about.
    /// A graph that `is_matrix` was made from a numeric one.
    pub fn simulate(mut self, asked: Option<usize>, is_matrix: bool) -> Result<Plan> {
        let (each, assumed) = (self.graph.firings_per_iteration()?, self.assumed_unit()?);
        let asked = asked.or(self.is_too_long(&each, USUAL_FIRINGS).then_some(USUAL_FIRINGS));
        match asked.filter(|_| !self.endless.is_empty()) {
            Some(firings) => {
                let needed = self.graph.firings_needed(firings)?;
                self.end_lists(|transition| needed[transition])?
            }
            None => self.end_lists(|transition| each[transition] * USUAL_FIRINGS as u64)?,
        }
        let firings = asked.unwrap_or_else(|| self.usual_firings(&each));
        let dates = self.graph.simulate(&self.sorted()?, firings)?;
        let note = asked.and_then(|firings| self.shortage(&dates, firings));
        let is_given = |transition| self.lists.contains_key(&transition);
        Ok(Plan {
            notes: assumed.into_iter().chain(note).chain(self.short_life()?).collect(),
            warnings: Vec::from_iter(from_recurrence(self.graph, &dates, is_given, is_matrix)?),
            dates,
        })
    }

    /// The latest dates that meet these due dates, up to so many for each transition. They go on from the `past`, with
    /// nothing new before a date that the same reader has read.
    pub fn just_in_time(
        mut self,
        asked: Option<usize>,
        past: Self,
        not_before: Option<Fraction>,
    ) -> Result<Plan> {
        let (each, count) = (self.graph.firings_per_iteration()?, asked.unwrap_or(USUAL_FIRINGS));
        let (mut past, assumed) = past.into_lists()?;
        past.0.iter_mut().try_for_each(|(_, dates)| sort::by_key(dates, |&date| date))?;
        let assumed = self.assumed_unit()?.or(assumed);
        let is_too_long = self.is_too_long(&each, count);
        self.end_lists(|transition| if is_too_long { 1 } else { each[transition] } * count as u64)?;
        let graph = self.graph;
        let Replan { mut dates, relaxed, assumed: unseen } =
            graph.just_in_time_from(&self.sorted()?, &past.lent(), not_before)?;
        let late = listed(graph, &dates, &relaxed, "at")
            .map(|firings| format!("some due dates cannot be met, and are relaxed: {firings}"));
        let unseen = listed(graph, &dates, &unseen, "by").map(|firings| {
            format!(
                "the plan counts on firings that the past does not list: {firings}; if they have not happened, list \
                 their transitions too, even with no date"
            )
        });
        dates.iter_mut().for_each(|dates| dates.truncate(asked.unwrap_or(usize::MAX)));
        let notes = assumed.into_iter().chain(self.short_life()?).collect();
        Ok(Plan { dates, notes, warnings: late.into_iter().chain(unseen).collect() })
    }

    /// The lists as they stand, each with the name of its transition, and the note on them.
    pub fn into_lists(self) -> Result<(Lists<'a>, Option<String>)> {
        if !self.endless.is_empty() {
            return Err(
                Error::model("this list cannot go on for ever").advising("leave out the dots")
            );
        }
        let assumed = self.assumed_unit()?;
        let named = self.lists.into_iter().map(|(each, dates)| (self.graph.name_of(each), dates));
        Ok((Lists(named.collect()), assumed))
    }

    /// The note for a graph whose limits do not let it go on for ever.
    fn short_life(&self) -> Result<Option<String>> {
        let is_short = self.graph.has_maxima() && !self.graph.periods()?.runs_for_ever;
        Ok(is_short.then(|| "these firings keep all limits, but the graph cannot keep them for ever; its periods tell why".into()))
    }

    /// Whether endless lists cannot go on for so many iterations.
    fn is_too_long(&self, each: &[u64], iterations: usize) -> bool {
        let firings = each.iter().map(|&firings| u128::from(firings)).sum::<u128>();
        !self.endless.is_empty()
            && firings.saturating_mul(iterations as u128) > 2 * graph_limit() as u128
    }

    fn end_lists(&mut self, count: impl Fn(usize) -> u64) -> Result<()> {
        for (transition, mut dates) in std::mem::take(&mut self.endless) {
            continue_to(&mut dates, count(transition))?;
            dates.extend(self.lists.remove(&transition).unwrap_or_default());
            self.lists.insert(transition, dates);
        }
        Ok(())
    }

    /// Each list in order, with the name of its transition.
    fn sorted(&mut self) -> Result<Vec<(&str, &[Fraction])>> {
        for dates in self.lists.values_mut().filter(|dates| !dates.is_sorted()) {
            sort::by_key(dates, |&date| date)?;
        }
        Ok(self
            .lists
            .iter()
            .map(|(&transition, dates)| (self.graph.name_of(transition), &dates[..]))
            .collect())
    }

    /// Ten, or the most firings that any transition makes in the iterations that the input dates cover.
    fn usual_firings(&self, each: &[u64]) -> usize {
        let iterations = self
            .lists
            .iter()
            .map(|(&input, dates)| (dates.len() as u64).div_ceil(each[input]))
            .max();
        let firings =
            iterations.unwrap_or(0).saturating_mul(each.iter().copied().max().unwrap_or(1));
        (firings.min((2 * graph_limit() / each.len().max(1)) as u64) as usize).max(USUAL_FIRINGS)
    }

    /// The note for input dates that run out before so many firings.
    fn shortage(&self, dates: &[Vec<Fraction>], firings: usize) -> Option<String> {
        let stopped = (0..dates.len())
            .rev()
            .min_by_key(|&each| dates[each].len())
            .filter(|&each| dates[each].len() < firings)?;
        let counts =
            self.lists.iter().take(5).map(|(&input, dates)| {
                format!("{} for {}", dates.len(), self.graph.name_of(input))
            });
        Some(format!(
            "the input dates ({}) run out, so {} stops after {} of the {firings} firings; give more dates to go on",
            Vec::from_iter(counts).join(", "),
            self.graph.name_of(stopped),
            dates[stopped].len()
        ))
    }
}

/// The first few of these firings with their dates, if there are any.
fn listed(
    graph: &EventGraph,
    dates: &[Vec<Fraction>],
    firings: &[(usize, usize)],
    joint: &str,
) -> Option<String> {
    const FEW: usize = 5;
    let first = firings.iter().take(FEW).map(|&(each, firing)| {
        format!(
            "firing {} of {} {joint} {}",
            firing + 1,
            graph.name_of(each),
            graph.shown(dates[each][firing])
        )
    });
    let more = (firings.len() > FEW).then(|| format!("and {} more", firings.len() - FEW));
    (!firings.is_empty()).then(|| Vec::from_iter(first.chain(more)).join(", "))
}

/// How many steps lead from the last date to the end.
fn steps_to(end: Fraction, last: Fraction, step: Fraction) -> Result<u64> {
    let steps = (step > Fraction::ZERO).then(|| (end - last)? / step).transpose()?;
    let whole = steps.filter(|steps| steps.denominator() == 1 && *steps >= Fraction::ZERO);
    let missed = || Error::model(format_args!("steps of {step:#} do not lead up to {end:#}"));
    Ok(whole.ok_or_else(missed)?.numerator().try_into().unwrap_or(u64::MAX))
}

/// Repeats the step between the last two dates, until there are so many.
fn continue_to(dates: &mut Vec<Fraction>, count: u64) -> Result<()> {
    let most = 2 * graph_limit();
    if count > most as u64 {
        let cause = format!("the dots stand for more than the limit of {most} dates");
        return Err(Error::past(Limit::Graph, most, cause).advising("ask for fewer dates"));
    }
    let step = (dates[dates.len() - 1] - dates[dates.len() - 2])?;
    for done in dates.len()..count as usize {
        stop::check_at(done)?;
        push(dates, (dates[done - 1] + step)?)?;
    }
    Ok(())
}
