//! The latest dates, when some firings have happened and no other may come before now.
//!
//! The past and the present bound dates from below, and due dates from above. A run from the lower bounds gives the
//! earliest dates, so a due date can be met exactly if it is no earlier than those. The others are relaxed to them.
//! The latest dates under the upper bounds are then no earlier than that run, so they keep the lower bounds too.

use super::dates::Named;
use crate::base::memory::{collected, filled, gathered, push};
use crate::error::attempt;
use crate::graph::{EventGraph, Fraction};
use crate::{Error, Result, Subject};

/// A just-in-time plan that goes on from what has happened. A firing is a transition and its number from 0.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Replan {
    /// For each transition: the dates of its past firings, and then the latest dates of those that are still needed.
    pub dates: Vec<Vec<Fraction>>,
    /// The firings that cannot meet their due dates. Each comes as early as it can.
    pub relaxed: Vec<(usize, usize)>,
    /// The firings that the past does not tell of, and that the plan needs to have happened already.
    pub assumed: Vec<(usize, usize)>,
}

type Lists = Vec<Vec<Fraction>>;

impl EventGraph {
    /// [`Self::just_in_time`] with no new firing before `not_before`, nor before the last date of the `past`.
    ///
    /// A transition that is named in `past` has fired at just those dates. An input that is not has fired only as far
    /// as they need it. Any other transition is taken to have fired as soon as it could.
    ///
    /// # Errors
    ///
    /// [`Error::Model`] if the graph cannot have fired at those dates.
    ///
    /// ```
    /// use dioid::graph::{EventGraph, Fraction, Place};
    ///
    /// let mut press = EventGraph::new();
    /// press.add_place(Place::new("start", "end").with_time(4))?;
    /// press.add_place(Place::new("end", "start").with_tokens(1))?;
    /// let (due, past) = ([10, 12, 30].map(Fraction::from), [Fraction::from(6)]);
    /// let plan = press.just_in_time_from(&[("end", &due)], &[("start", &past)], Some(11.into()))?;
    /// assert_eq!(plan.dates[0], [6, 11, 26].map(Fraction::from));
    /// assert_eq!(plan.relaxed, [(1, 1)]);
    /// # Ok::<(), dioid::Error>(())
    /// ```
    pub fn just_in_time_from(
        &self,
        due: &Named<'_>,
        past: &Named<'_>,
        not_before: Option<Fraction>,
    ) -> Result<Replan> {
        let Some(now) = past.iter().flat_map(|each| each.1).copied().chain(not_before).max() else {
            return Ok(Replan { dates: self.just_in_time(due)?, ..Replan::default() });
        };
        attempt("just in time", || {
            let forced =
                self.latest(past, due.iter().map(|each| each.1.len()).max().unwrap_or(0))?;
            let has_past = !past.is_empty();
            let (due, past) = (self.by_number(due)?, self.by_number(past)?);
            let latest = |floor: &dyn Fn(usize, usize) -> Fraction| {
                let bounds = gathered((0..due.len()).map(|each| {
                    let (done, due) =
                        (past[each].unwrap_or_default(), due[each].unwrap_or_default());
                    let later =
                        (done.len()..due.len()).map(|firing| due[firing].max(floor(each, firing)));
                    collected(done.iter().copied().chain(later))
                }))?;
                self.just_in_time(&self.named(&bounds)?)
            };
            let counts = collected(latest(&|_, _| now)?.iter().map(Vec::len))?;

            let start =
                forced.iter().flatten().copied().fold(now.min(Fraction::ZERO), Fraction::min);
            let mut runs_freely = collected(past.iter().map(|done| has_past && done.is_none()))?;
            self.inputs()?.into_iter().for_each(|input| runs_freely[input] = false);
            let floors = gathered(counts.iter().enumerate().map(|(each, &count)| {
                let done = past[each].unwrap_or(&forced[each]).iter().map(|&date| date.min(now));
                let floors = done.chain(std::iter::repeat(now)).take(count);
                collected(floors.map(|floor| if runs_freely[each] { start } else { floor }))
            }))?;
            let earliest = self.earliest(&self.named(&floors)?, counts)?;
            self.require_possible(&past, &earliest, now)?;

            let mut plan = Replan {
                dates: latest(&|each, firing| earliest[each][firing])?,
                ..Replan::default()
            };
            for (each, dates) in plan.dates.iter().enumerate() {
                for (firing, &date) in dates.iter().enumerate() {
                    if due[each].and_then(|due| due.get(firing)).is_some_and(|&due| due < date) {
                        push(&mut plan.relaxed, (each, firing))?;
                    }
                    if date < now && forced[each].get(firing).is_none_or(|&forced| forced > now) {
                        push(&mut plan.assumed, (each, firing))?;
                    }
                }
            }
            Ok(plan)
        })
    }

    fn by_number<'a>(&self, named: &Named<'a>) -> Result<Vec<Option<&'a [Fraction]>>> {
        let mut lists = filled(None, self.transition_count())?;
        let transitions = self.numbers_of(named.iter().map(|each| each.0))?;
        transitions.into_iter().zip(named).for_each(|(each, named)| lists[each] = Some(named.1));
        Ok(lists)
    }

    fn named<'a>(&'a self, lists: &'a Lists) -> Result<Vec<(&'a str, &'a [Fraction])>> {
        Ok(collected(self.names().zip(lists.iter().map(Vec::as_slice)))?)
    }

    /// Refuses the first firing of the past that the run cannot have at its date.
    fn require_possible(
        &self,
        past: &[Option<&[Fraction]>],
        earliest: &Lists,
        now: Fraction,
    ) -> Result<()> {
        let firings = past.iter().zip(earliest).enumerate().flat_map(|(each, (done, earliest))| {
            let dates = done.unwrap_or_default().iter().zip(earliest).zip(1..);
            dates.map(move |((&date, &least), firing)| (date, least, each, firing))
        });
        let Some((date, least, each, firing)) = firings.filter(|each| each.0 < each.1).min() else {
            return Ok(());
        };
        let (name, unit) =
            (self.name_of(each), self.unit().map_or(String::new(), |unit| format!(" {unit}")));
        let limit = if self.has_maxima() { ", or a maximum time is broken" } else { "" };
        Err(Error::model(format_args!(
            "firing {firing} of \"{name}\" is said to have happened at {date:#}{unit}, but with the rest of the past, and \
             nothing else before {now:#}{unit}, it cannot come before {least:#}{unit}"
        ))
        .advising(format_args!("a date is wrong, or a firing before it is missing from its list{limit}"))
        .about(Subject::Transition(name.into())))
    }
}
