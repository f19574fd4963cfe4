//! Checks a process, and lays out its *routing* for the sweeps: the way of a job through places and resources.

use std::fmt::Display;
use std::sync::Arc as Shared;

use super::service::Service;
use crate::base::corner::Corner;
use crate::base::fault::{Fault, Outcome};
use crate::base::memory::{collected, filled, gathered, push};
use crate::base::sort;
use crate::base::walk::strong_components;
use crate::base::word::Word;
use crate::control::plant::calendar::Hours;
use crate::control::plant::model::{Due, OrderIds, Process, Resource, Window};
use crate::control::plant::shifts::Shifts;
use crate::error::suggestion;
use crate::graph::structure::paths::{indices, reached, successors};
use crate::graph::{Fraction, Place};
use crate::matrix::dioid::Dioid;
use crate::{Counter, Error, INFINITY, NEG_INFINITY, Polynomial, Result, Series};

#[derive(Clone, Copy, PartialEq)]
pub struct Arc {
    pub from: usize,
    pub to: usize,
    pub tokens: usize,
    pub time: i64,
}

#[derive(Clone, Copy, Debug)]
pub struct Hold {
    pub resource: usize,
    pub take: usize,
    pub release: usize,
    pub recovery: i64,
    /// The least time for which a job keeps the unit from others.
    pub least: i64,
}

pub struct Routing<'a> {
    pub process: &'a Process,
    /// The places, and one from each transition to itself that keeps its firings in order.
    pub arcs: Vec<Arc>,
    /// For each maximum time, an arc that leads back with a negative time. In the end they are among the `arcs` too.
    pub limits: Vec<Arc>,
    /// The transitions, each before those that wait for it within one job, unless `has_circuit`.
    pub order: Vec<usize>,
    /// Whether there is a circuit without tokens, so that one pass in that order may not be enough.
    pub has_circuit: bool,
    /// The windows of each transition.
    pub hours: Vec<Vec<Hours>>,
    pub holds: Vec<Hold>,
    /// For each hold, the hours of its resource if that ever closes, and whether a job then pauses.
    pub shifts: Vec<Option<(Shared<Shifts>, bool)>>,
    /// For each of the first arcs, the hours outside which its time stands still, if there are any.
    pub paced: Vec<Option<Shared<Shifts>>>,
    /// Whether it holds some resource more than once.
    pub comes_back: bool,
    /// The inputs and the takes.
    pub chosen: Vec<usize>,
    /// The outputs, and their due dates.
    pub due: Vec<(usize, Series)>,
    /// Whether each transition leads to an output or a release.
    pub matters: Vec<bool>,
    pub warnings: Vec<String>,
}

impl<'a> Routing<'a> {
    pub fn new(process: &'a Process, resources: &[Resource], services: &[Service]) -> Result<Self> {
        let (arcs, order, has_circuit, holds, chosen, due, matters, warnings) = Default::default();
        let hours = filled(Vec::new(), process.graph.transition_count())?;
        let mut routing = Self {
            process,
            arcs,
            limits: Vec::new(),
            order,
            has_circuit,
            hours,
            holds,
            shifts: Vec::new(),
            paced: Vec::new(),
            comes_back: false,
            chosen,
            due,
            matters,
            warnings,
        };
        routing.add_places()?;
        routing.add_holds(resources)?;
        routing.add_due_dates()?;
        routing.add_windows()?;
        routing.warn_of_loose_ends()?;
        routing.put_in_order()?;
        routing.require_due_bounds()?;
        routing.measure_holds()?;
        routing.order_visits()?;
        routing.add_shifts(services)?;
        routing.has_circuit |= !routing.limits.is_empty();
        routing.limits.iter().try_for_each(|&limit| push(&mut routing.arcs, limit))?;
        Ok(routing)
    }

    /// The number of transitions.
    pub fn width(&self) -> usize {
        self.hours.len()
    }

    pub fn name(&self, transition: usize) -> &str {
        self.process.graph.name_of(transition)
    }

    /// The number of jobs, or +∞.
    pub fn jobs(&self) -> i64 {
        self.due.first().map_or(0, |due| due.1.value_at(INFINITY).unwrap_or(INFINITY))
    }

    /// So many jobs are due in so much time, if they never end.
    pub fn pace(&self) -> Option<(i64, i64)> {
        self.due.first()?.1.period().map(|period| (period.gamma(), period.delta()))
    }

    pub fn infeasible(&self, reason: impl Display) -> Error {
        Error::infeasible(&self.process.name, reason)
    }

    /// The message, after the name of the process.
    pub fn with_name(&self, message: impl Display) -> String {
        format!("subsystem \"{}\": {message}", self.process.name)
    }

    pub fn flaw(&self, cause: impl Display) -> Error {
        self.process.blamed(Error::model(cause))
    }

    fn find(&self, name: &str) -> Result<usize> {
        self.process.graph.find(name).map_err(|error| self.process.blamed(error))
    }

    /// The arcs by which one transition of a job waits for another.
    pub fn waits(&self) -> impl Iterator<Item = &Arc> + Clone {
        self.arcs.iter().filter(|arc| arc.tokens == 0 && !self.limits.contains(arc))
    }

    pub fn pairs(&self, most_tokens: usize) -> impl Iterator<Item = (usize, usize)> + Clone {
        self.arcs.iter().filter(move |arc| arc.tokens <= most_tokens).map(|arc| (arc.from, arc.to))
    }

    fn whole(&self, place: &Place<'_>, time: Fraction) -> Result<i64> {
        let whole = i64::try_from(time.numerator()).ok().filter(|_| time.denominator() == 1);
        whole.filter(|time| (0..INFINITY).contains(time)).ok_or_else(|| {
            let advice = if time < Fraction::ZERO {
                "state a limit as a max_time"
            } else {
                "count in smaller units"
            };
            self.flaw(format_args!(
                "the place {place} has the time {time:#}, which must be whole and at least 0"
            ))
            .advising(advice)
        })
    }

    fn add_places(&mut self) -> Result<()> {
        let graph = self.process.graph.with_rooms()?;
        for (place, record) in graph.places().zip(graph.records()) {
            let time = self.whole(&place, place.time.at(0))?;
            if place.is_weighted() {
                return Err(self
                    .flaw(format_args!(
                        "the place {place} has weights or phases, which a schedule cannot have"
                    ))
                    .advising("give a batch one firing of each transition"));
            }
            let tokens = usize::try_from(place.tokens).unwrap_or(usize::MAX);
            push(&mut self.arcs, Arc { from: record.from(), to: record.to(), tokens, time })?;
            if let Some(most) = place.max_time {
                if tokens > 0 {
                    let flaw = self.flaw(format_args!("the place {place} has both tokens and a max_time, and a schedule keeps only limits within one job"));
                    return Err(flaw.advising("take that maximum out"));
                }
                let time = -self.whole(&place, most)?;
                push(&mut self.limits, Arc { from: record.to(), to: record.from(), tokens, time })?;
            }
        }
        if graph.has_maxima() {
            graph.cycle_time().map_err(|error| self.process.blamed(error))?;
        }
        for each in 0..self.width() {
            push(&mut self.arcs, Arc { from: each, to: each, tokens: 1, time: 0 })?;
        }
        Ok(())
    }

    fn add_holds(&mut self, resources: &[Resource]) -> Result<()> {
        self.chosen = self.process.graph.inputs()?;
        for used in &self.process.uses {
            let name = &used.resource;
            let Some(resource) = resources.iter().position(|resource| resource.name == *name)
            else {
                let known = resources.iter().map(|resource| &resource.name[..]);
                return Err(self
                    .flaw(format_args!("no resource is called \"{name}\""))
                    .suggesting(name, known));
            };
            self.comes_back |= self.holds.iter().any(|hold| hold.resource == resource);
            let (take, release) = (self.find(&used.take)?, self.find(&used.release)?);
            let recovery = resources[resource].recovery;
            push(&mut self.holds, Hold { resource, take, release, recovery, least: 0 })?;
            push(&mut self.chosen, take)?;
        }
        Ok(())
    }

    fn add_due_dates(&mut self) -> Result<()> {
        let outputs = self.process.graph.outputs()?;
        for (name, _) in &self.process.due {
            if !outputs.contains(&self.find(name)?) {
                return Err(
                    self.flaw(format_args!("\"{name}\" has due dates, but is not an output"))
                );
            }
        }
        for output in outputs {
            let due = self.process.due.iter().rfind(|due| due.0 == self.name(output));
            let series = match due.map(|due| &due.1) {
                Some(Due::Series(series)) => match Due::flaw_of(series) {
                    Some(flaw) => return Err(self.flaw(flaw)),
                    None => series.copy()?,
                },
                Some(Due::Dates(dates)) => due_series(dates)?,
                None => due_series(&[])?,
            };
            if let Some((first, dates)) = self.due.first()
                && (dates.value_at(INFINITY)?, dates.throughput())
                    != (series.value_at(INFINITY)?, series.throughput())
            {
                let (first, other) = (self.name(*first), self.name(output));
                return Err(self.flaw(format_args!("a job fires each output once, so \"{first}\" and \"{other}\" need equally many due dates, or endless ones at one pace")));
            }
            push(&mut self.due, (output, series))?;
        }
        if self.due.is_empty() || self.chosen.is_empty() {
            return Err(self.flaw("it needs an input and an output").advising("name them"));
        }
        Ok(())
    }

    /// Lets each of the first jobs keep the due date of its id. It gives those for which the series then has a stand-in.
    pub fn deal_due_dates(&mut self, ids: &OrderIds, kept: i64) -> Result<Vec<usize>> {
        let out_of_turn = |series: &Series| {
            let kept = ids.iter().take_while(|order| (order.0 as i64) < kept);
            collected(
                kept.filter(|&(job, due, _)| series.date_of(job as i64) != Ok(due))
                    .map(|order| order.0),
            )
        };
        match self.process.order_dates() {
            Ok(dates) if !out_of_turn(&self.due[0].1)?.is_empty() => {
                let series = due_series(&ids.dealt(dates, kept as usize)?)?;
                self.due.iter_mut().try_for_each(|due| series.copy().map(|copy| due.1 = copy))?;
                Ok(out_of_turn(&series)?)
            }
            _ => Ok(Vec::new()),
        }
    }

    /// The windows of a transition that have one period become one list.
    fn add_windows(&mut self) -> Result<()> {
        let windows = &self.process.windows;
        let mut all =
            gathered(windows.iter().map(|window| {
                self.find(&window.transition).map(|transition| (transition, window))
            }))?;
        sort::by_key(&mut all, |&(transition, window)| (transition, window.every))?;
        for own in all.chunk_by(|a, b| a.0 == b.0) {
            let (transition, is_once) = (own[0].0, own[0].1.is_once);
            own.iter().try_for_each(|(_, window)| self.check_window(window, is_once))?;
            // Times are whole, so firing once at each instant means firing at least 1 apart.
            push(
                &mut self.arcs,
                Arc { from: transition, to: transition, tokens: 1, time: is_once.into() },
            )?;
            for alike in own.chunk_by(|a, b| a.1.every == b.1.every) {
                let open =
                    collected(alike.iter().flat_map(|(_, window)| window.open.iter().copied()))?;
                push(&mut self.hours[transition], Hours::new(&open, alike[0].1.every)?)?;
            }
        }
        Ok(())
    }

    fn check_window(&self, window: &Window, is_once: bool) -> Result<()> {
        let flaw = if window.open.iter().any(|(from, to)| from > to) {
            "closes before it opens"
        } else if window.open.iter().any(|(from, to)| !from.is_finite() || !to.is_finite()) {
            "has an infinite end"
        } else if window.every.is_some_and(|period| period <= 0) {
            "must repeat after a time above 0"
        } else if window.is_once != is_once {
            "has instants, and another has opening hours; give it one kind"
        } else {
            return Ok(());
        };
        Err(self.flaw(format_args!("a window of \"{}\" {flaw}", window.transition)))
    }

    fn warn_of_loose_ends(&mut self) -> Result<()> {
        const MOST: usize = 10;
        let (count, graph) = (self.width(), &self.process.graph);
        let ends =
            self.due.iter().map(|due| due.0).chain(self.holds.iter().map(|hold| hold.release));
        let all = self.pairs(usize::MAX).chain(self.limits.iter().map(|arc| (arc.from, arc.to)));
        let matters = reached(count, all.clone().map(|(from, to)| (to, from)), ends)?;
        let timed = (0..count).filter(|&each| !self.hours[each].is_empty());
        let is_fed = reached(count, all, self.chosen.iter().copied().chain(timed))?;
        self.matters = matters;
        let loose =
            collected((0..count).filter(|&each| !is_fed[each] || !self.matters[each]).take(MOST))?;
        for transition in loose {
            let name = graph.name_of(transition);
            let near = suggestion(name, graph.names().filter(|&other| other != name));
            let flaw =
                if is_fed[transition] { "leads to no output" } else { "is reached from no input" };
            push(
                &mut self.warnings,
                format!("\"{name}\" {flaw}, so its times do not count{near}"),
            )?;
        }
        Ok(())
    }

    /// A circuit without tokens can never fire. If it takes no time, it is scheduled as if its
    /// transitions fired together. If it has no effect on the outputs, it is left out.
    fn put_in_order(&mut self) -> Result<()> {
        let (count, onward) = (self.width(), successors(self.width(), self.pairs(0))?);
        let (_, group) = strong_components(count, |node| indices(onward.of(node)))?;
        self.order = collected(0..count)?;
        sort::by_key(&mut self.order, |&each| std::cmp::Reverse(group[each]))?;
        let closes = |arc: &Arc| arc.tokens == 0 && group[arc.from] == group[arc.to];
        let Some(first) = self.arcs.iter().find(|arc| closes(arc)).map(|arc| arc.from) else {
            return Ok(());
        };
        let is_fed = reached(count, self.pairs(usize::MAX), self.chosen.iter().copied())?;
        let delays = |arc: &&Arc| closes(arc) && (arc.time > 0 || !self.hours[arc.to].is_empty());
        let slow = collected(self.arcs.iter().filter(delays).map(|arc| arc.to))?;
        if let Some(&stuck) = slow.iter().find(|&&each| is_fed[each] && self.matters[each]) {
            return Err(self
                .flaw(format_args!(
                    "the subsystem gets stuck: it has a circuit without a token through \"{}\"",
                    self.name(stuck)
                ))
                .advising("put one in a place of it"));
        }
        let stalled = slow.iter().copied().filter(|&each| is_fed[each]);
        let is_dead = reached(count, self.pairs(usize::MAX), stalled)?;
        let mut is_slow = filled(false, count)?;
        slow.iter().for_each(|&each| is_slow[group[each]] = true);
        self.arcs.retain(|arc| !(is_dead[arc.to] || closes(arc) && is_slow[group[arc.to]]));
        self.has_circuit = true;
        let name = self.process.graph.name_of(first);
        Ok(push(
            &mut self.warnings,
            format!(
                "a circuit through \"{name}\" has no token, so the real plant would stand still there; put one in a place of it"
            ),
        )?)
    }

    fn require_due_bounds(&self) -> Result<()> {
        let limits = self.limits.iter().map(|arc| (arc.from, arc.to));
        let backwards = self.pairs(0).chain(limits).map(|(from, to)| (to, from));
        let is_bounded = reached(self.width(), backwards, self.due.iter().map(|due| due.0))?;
        if let Some(&free) = self.chosen.iter().find(|&&each| !is_bounded[each]) {
            let hints =
                String::from_iter(self.warnings.iter().take(2).map(|hint| format!(". {hint}")));
            return Err(self.flaw(format_args!("a path without tokens must lead from \"{}\" to an output, or else no due date bounds its last firing{hints}", self.name(free))));
        }
        Ok(())
    }
}

/// The series of these due dates, which ends with their number.
fn due_series(dates: &[i64]) -> Outcome<Series> {
    if dates.contains(&INFINITY) || dates.contains(&NEG_INFINITY) {
        return Err(Fault::Overflow);
    }
    let mut terms = collected(dates.iter().chain([&INFINITY]).map(|&date| Corner::new(0, date)))?;
    sort::by_key(&mut terms, |term| term.d)?;
    terms.iter_mut().zip(0..).for_each(|(term, job)| term.g = job);
    Polynomial::from_corners(terms).map(Series::from)
}
