//! What a plant is to do.

use super::firings::Firings;
use super::routing::{Hold, Routing};
use super::supply::Supply;
use crate::base::fault::{Fault, Outcome};
use crate::base::limit::graph_limit;
use crate::base::memory::filled;
use crate::base::stop;
use crate::base::word::Word;
use crate::control::plant::model::OrderIds;
use crate::error::attempt;
use crate::graph::EventGraph;
use crate::matrix::dioid::Dioid;
use crate::{Counter, Error, INFINITY, Result, Series};

/// The dates of all jobs of a [`Plant`](crate::control::Plant).
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Schedule {
    /// For each process, in order of priority.
    pub jobs: Vec<Jobs>,
    /// What looks like a slip in the plant, such as a transition that leads to no output.
    pub warnings: Vec<String>,
    /// What looks like a slip in the update that led to it.
    pub notes: Vec<String>,
    pub(crate) supplies: Vec<Supply>,
}

/// A job has fired a transition at a date.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Fact {
    pub job: i64,
    pub transition: usize,
    pub date: i64,
}

/// The jobs of one process, counted from 0. A transition that it does not have is [`Error::Model`].
#[derive(Clone, Debug)]
pub struct Jobs {
    pub(crate) process: String,
    pub(super) graph: EventGraph,
    pub(super) count: i64,
    /// How many keep the dates of the plan before.
    pub(crate) kept: i64,
    pub(super) firings: Vec<Firings>,
    pub(super) due: Vec<(usize, Series)>,
    pub(super) holds: Vec<Hold>,
    /// The inputs and the takes.
    pub(super) chosen: Vec<usize>,
    pub(crate) ids: OrderIds,
    /// The kept jobs, in order, whose due date is that of their id and not that of the series.
    pub(super) out_of_turn: Vec<usize>,
    /// In the plan that an update starts from: what is known to have happened, in order, and from when on that may
    /// change other dates.
    pub(crate) facts: Vec<Fact>,
    pub(super) since: i64,
    /// Whether an earliest start or an update may have made jobs late.
    pub(super) is_bounded: bool,
}

impl Jobs {
    /// The jobs before `kept` have these dates. The others have none yet.
    pub(super) fn new(
        routing: &Routing<'_>,
        kept: i64,
        firings: Vec<Firings>,
        is_bounded: bool,
    ) -> Result<Self> {
        let (graph, count) = (routing.process.graph.copy()?, routing.jobs().max(kept));
        let (due, holds) = (Vec::new(), routing.holds.clone());
        Ok(Self {
            process: routing.process.name.clone(),
            graph,
            count,
            kept,
            firings,
            due,
            holds,
            chosen: routing.chosen.clone(),
            ids: OrderIds::default(),
            out_of_turn: Vec::new(),
            facts: Vec::new(),
            since: INFINITY,
            is_bounded,
        })
    }

    /// How many there are, or [`INFINITY`].
    #[must_use]
    pub fn count(&self) -> i64 {
        self.count
    }

    /// The id of the [`Order`](crate::control::Order) that a job is for.
    #[must_use]
    pub fn id(&self, job: i64) -> Option<&str> {
        self.ids.get(job.try_into().ok()?)
    }

    /// When a job fires a transition. `None` if there is no such job, or no input leads to the transition.
    pub fn date(&self, transition: &str, job: i64) -> Result<Option<i64>> {
        self.date_at(self.graph.find(transition)?, job)
    }

    pub(crate) fn transition(&self, name: &str) -> Result<usize> {
        self.graph.find(name)
    }

    pub(crate) fn date_at(&self, transition: usize, job: i64) -> Result<Option<i64>> {
        let date = if (0..self.count).contains(&job) {
            self.firings[transition].date(job)?
        } else {
            INFINITY
        };
        Ok(Some(date).filter(|date| date.is_finite()))
    }

    /// The due date that was asked of a job at an output. If [`Self::date`] is later, the due date could not be
    /// met, and has been relaxed to that. `None` for a job that has started, has no id, and whose date was withdrawn.
    pub fn due(&self, output: &str, job: i64) -> Result<Option<i64>> {
        let output = self.graph.find(output)?;
        let due = self.due.iter().find(|due| due.0 == output).ok_or_else(|| {
            Error::model(format_args!("\"{}\" is not an output", self.graph.name_of(output)))
        })?;
        self.due_in(&due.1, job)
    }

    /// [`Self::due`], at the output that was [asked](Self::asked) for these dates.
    pub(crate) fn due_in(&self, asked: &Series, job: i64) -> Result<Option<i64>> {
        Ok(match self.out_of_turn.binary_search(&(job as usize)) {
            Ok(_) => Some(self.ids.due[job as usize]),
            Err(_) => Some(asked.date_of(job)?).filter(|date| date.is_finite()),
        })
    }

    pub(crate) fn facts_of(&self, job: i64) -> &[Fact] {
        let rest = &self.facts[self.facts.partition_point(|fact| fact.job < job)..];
        &rest[..rest.partition_point(|fact| fact.job == job)]
    }

    /// How many jobs have fired an input or a take before this time.
    pub(crate) fn started(&self, time: i64) -> Result<i64> {
        self.chosen.iter().try_fold(0, |most, &each| Ok(self.before(each, time)?.max(most)))
    }

    /// The dates of a transition as one series.
    ///
    /// # Errors
    ///
    /// [`Error::LimitReached`] if that is too long, as it is when something disturbs an endless plan after
    /// millions of jobs. [`Self::date`] answers even then.
    pub fn series(&self, transition: &str) -> Result<Series> {
        attempt("schedule", || self.firings[self.graph.find(transition)?].to_series(self.count))
    }

    /// How many due dates have been relaxed, or [`INFINITY`].
    pub fn relaxed(&self) -> Result<i64> {
        attempt("schedule", || {
            self.due.iter().filter(|_| self.is_bounded).try_fold(0i64, |count, (output, due)| {
                let mut late = self.firings[*output].late(due, self.count)?;
                for &job in &self.out_of_turn {
                    let date = self.firings[*output].date(job as i64)?;
                    late += i64::from(date > self.ids.due[job])
                        - i64::from(date > due.date_of(job as i64)?);
                }
                Ok(count.saturating_add(late))
            })
        })
    }

    /// The outputs, and the due dates that were asked of them.
    pub(crate) fn asked(&self) -> &[(usize, Series)] {
        &self.due
    }

    /// The due dates of an output, with the relaxed ones moved.
    pub(crate) fn reference(&self, (output, asked): &(usize, Series)) -> Result<Series> {
        attempt("schedule", || match self.relaxed()? {
            0 => asked.copy(),
            _ => asked.oplus(&self.firings[*output].to_series(self.count)?),
        })
    }

    /// How many jobs fire this transition before this time.
    pub(crate) fn before(&self, transition: usize, time: i64) -> Result<i64> {
        self.firings[transition].before(time, self.count)
    }

    /// Visits the dates of each kept job that fires or holds anything after `now`.
    pub(super) fn for_each_running(
        &self,
        now: i64,
        mut visit: impl FnMut(&mut [i64]) -> Outcome<()>,
    ) -> Result<()> {
        let recovery = self.holds.iter().map(|hold| hold.recovery).max().unwrap_or(0);
        let mut dates = filled(0, self.firings.len())?;
        let is_running = |job: i64, dates: &mut [i64]| {
            for (date, firings) in dates.iter_mut().zip(&self.firings) {
                *date = firings.date(job)?;
            }
            Result::<_>::Ok(dates.iter().any(|date| date.saturating_add(recovery) >= now))
        };
        let most = (2 * graph_limit() / dates.len()) as i64;
        if self.kept > most && is_running(self.kept - most - 1, &mut dates)? {
            return Err(Fault::GraphTooLarge.into());
        }
        for job in (0..self.kept).rev() {
            stop::check_at(job as usize)?;
            if !is_running(job, &mut dates)? {
                break;
            }
            visit(&mut dates)?;
        }
        Ok(())
    }
}

impl Schedule {
    /// How many due dates of all processes have been relaxed, or [`INFINITY`].
    pub fn relaxed(&self) -> Result<i64> {
        self.jobs
            .iter()
            .try_fold(0i64, |sum, jobs| jobs.relaxed().map(|own| sum.saturating_add(own)))
    }
}
