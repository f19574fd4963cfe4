//! The dates of firings: the earliest ones, and the latest that meet due dates.

use std::borrow::Cow;

use super::run::{NEVER, Run};
use crate::base::fault::{Fault, Outcome};
use crate::base::limit::graph_limit;
use crate::base::memory::{collected, filled, gathered, push};
use crate::base::stop;
use crate::base::walk::Lists;
use crate::error::attempt;
use crate::graph::EventGraph;
use crate::graph::fraction::Fraction;
use crate::graph::limits::dates::{Direction, cut_short, from_start, settle};
use crate::graph::limits::unrolled::UNBOUND;
use crate::graph::model::phases::Flow;
use crate::graph::model::record::bounded;
use crate::graph::structure::components::Partition;
use crate::graph::structure::paths::indices;
use crate::{Error, Limit, Result, Subject};

/// Dates for some transitions, by name.
pub type Named<'a> = [(&'a str, &'a [Fraction])];

impl EventGraph {
    /// For each transition, the earliest dates of its first firings.
    ///
    /// A transition that is named in `inputs` fires once for each of its dates, and not before it.
    /// When those run out, the lists of all that depend on it end early. The run starts at 0, or at
    /// the first input date if that is earlier, with the initial tokens ready. A transition's dates never go back,
    /// even where times are negative. [`NumericMatrix::orbit`](crate::graph::NumericMatrix::orbit) lets them.
    ///
    /// Maximum times are kept among the firings that are asked for, by holding earlier ones back. So more firings
    /// may have later dates, and too many are an [`Error::Model`].
    ///
    /// ```
    /// use dioid::graph::{EventGraph, Fraction, Place};
    ///
    /// let mut press = EventGraph::new();
    /// press.add_place(Place::new("part", "press"))?;
    /// press.add_place(Place::new("press", "press").with_tokens(1).with_time(4))?;
    /// let dates = press.simulate(&[("part", &[0, 1, 20].map(Fraction::from))], 10)?;
    /// assert_eq!(dates[1], [0, 4, 20].map(Fraction::from));
    /// # Ok::<(), dioid::Error>(())
    /// ```
    pub fn simulate(&self, inputs: &Named<'_>, firings: usize) -> Result<Vec<Vec<Fraction>>> {
        attempt("simulate", || {
            self.check_firings(firings)?;
            self.earliest(inputs, filled(firings, self.transition_count())?)
        })
    }

    /// [`Self::simulate`], with a number of firings for each transition.
    pub(super) fn earliest(
        &self,
        inputs: &Named<'_>,
        mut counts: Vec<usize>,
    ) -> Result<Vec<Vec<Fraction>>> {
        let (graph, given, has_limits) = self.in_ticks(inputs)?;
        let start = given.iter().flatten().flatten().fold(0, |start, &date| date.min(start));
        if has_limits {
            for (count, dates) in counts.iter_mut().zip(&given) {
                *count = dates.as_ref().map_or(*count, Vec::len).min(*count);
            }
            cut_short(&graph, &mut counts)?;
            let bounds = given.iter().zip(counts).map(|(dates, count)| {
                from_start(count, start, dates.as_deref().unwrap_or_default())
            });
            return graph.within_limits(Direction::Forwards, gathered(bounds)?);
        }
        let (whole, mut dates) = (Partition::whole(&graph)?, filled(Vec::new(), counts.len())?);
        let targets = collected(counts.into_iter().map(|count| count as u64))?;
        Run::new(whole.part(&graph, 0), start)?.reach(&targets, |firing| {
            if let Some(given) = &given[firing.transition] {
                let date = usize::try_from(firing.number).ok().and_then(|number| given.get(number));
                firing.stamp.date = firing.stamp.date.max(date.copied().unwrap_or(NEVER));
            }
            if firing.number < targets[firing.transition] && firing.stamp.date != NEVER {
                push(&mut dates[firing.transition], graph.in_units(firing.stamp.date))?;
            }
            Ok(())
        })?;
        Ok(dates)
    }

    /// The dates that follow from these bounds, which going backwards have the other sign.
    fn within_limits(
        &self,
        direction: Direction,
        mut dates: Vec<Vec<i128>>,
    ) -> Result<Vec<Vec<Fraction>>> {
        let solution = self.solved()?;
        let period_of = |number| match solution.index_of(number) {
            Some(index) if !solution.has_period(index) => Ok(None),
            index => {
                let own = index.map(|index| solution.parts[index].cycle_time).unwrap_or_default();
                own.max(Fraction::ZERO).scaled(self.scale, 1).map(Some)
            }
        };
        if !settle(self, (&solution.partition, &period_of), direction, &mut dates)? {
            return Err(self.conflict(&self.periods()?, Some(self.firings_possible()?)));
        }
        let sign = if direction == Direction::Forwards { 1 } else { -1 };
        Ok(gathered(dates.into_iter().map(|dates| {
            collected(
                dates
                    .into_iter()
                    .take_while(|&date| date != UNBOUND)
                    .map(|date| self.in_units(sign * date)),
            )
        }))?)
    }

    pub(in crate::graph) fn check_firings(&self, firings: usize) -> Result<()> {
        let (count, most) = (self.transition_count(), 2 * graph_limit());
        if firings.saturating_mul(count) <= most {
            return Ok(());
        }
        let cause = format!(
            "{firings} firings of {count} transitions are more than the limit of {most} dates"
        );
        Err(Error::past(Limit::Graph, most, cause).advising("ask for fewer"))
    }

    /// How often each transition fires, at most, before all have done so many firings.
    #[cfg(feature = "cli")]
    pub(crate) fn firings_needed(&self, firings: usize) -> Result<Vec<u64>> {
        self.check_firings(firings)?;
        let (graph, _, has_limits) = self.in_ticks(&[])?;
        if has_limits {
            return Ok(filled(firings as u64, self.transition_count())?);
        }
        let whole = Partition::whole(&graph)?;
        let mut run = Run::new(whole.part(&graph, 0), 0)?;
        run.reach(&filled(firings as u64, self.transition_count())?, |_| Ok(()))?;
        Ok(run.fired)
    }

    /// For each transition, the latest dates at which it can fire if the named ones are to meet their
    /// due dates. Those of the inputs are the *just-in-time* input, H \ z.
    ///
    /// A list has only the firings that the due dates need. A date can be negative.
    ///
    /// ```
    /// use dioid::graph::{EventGraph, Fraction, Place};
    ///
    /// let mut press = EventGraph::new();
    /// press.add_place(Place::new("start", "end").with_time(4))?;
    /// press.add_place(Place::new("end", "start").with_tokens(1))?;
    /// let dates = press.just_in_time(&[("end", &[10, 30, 30].map(Fraction::from))])?;
    /// assert_eq!(dates[0], [6, 22, 26].map(Fraction::from));
    /// # Ok::<(), dioid::Error>(())
    /// ```
    pub fn just_in_time(&self, due: &Named<'_>) -> Result<Vec<Vec<Fraction>>> {
        self.latest(due, 0)
    }

    /// [`Self::just_in_time`]. Maximum times are kept among at least so many firings.
    pub(super) fn latest(&self, due: &Named<'_>, firings: usize) -> Result<Vec<Vec<Fraction>>> {
        attempt("just in time", || {
            let (graph, due, has_limits) = self.in_ticks(due)?;
            if has_limits {
                let count = due.iter().flatten().map(Vec::len).fold(firings, usize::max);
                self.check_firings(count)?;
                let bounds = due.iter().map(|dates| {
                    let given = dates.iter().flatten().map(|date| -date);
                    collected(given.chain(std::iter::repeat(UNBOUND)).take(count))
                });
                return graph.within_limits(Direction::Backwards, gathered(bounds)?);
            }
            let targets =
                collected(due.iter().map(|dates| dates.as_ref().map_or(0, Vec::len) as u64))?;
            let (whole, mut needed) = (Partition::whole(&graph)?, Vec::new());
            let mut run = Run::new(whole.part(&graph, 0), 0)?;
            run.reach(&targets, |firing| match needed.len() < 2 * graph_limit() {
                true => push(&mut needed, (firing.transition, firing.number as usize)),
                false => Err(Fault::GraphTooLarge),
            })?;
            let mut latest =
                gathered(run.fired.iter().map(|&count| filled(NEVER, count as usize)))?;
            for (latest, due) in latest.iter_mut().zip(&due) {
                let due = due.as_deref().unwrap_or_default();
                latest[..due.len()].copy_from_slice(due);
            }
            graph.pass_backwards(&needed, &mut latest)?;
            let in_units =
                |dates: Vec<i128>| collected(dates.into_iter().map(|date| graph.in_units(date)));
            Ok(gathered(latest.into_iter().map(in_units))?)
        })
    }

    /// Each firing comes in time for its own next one, and for each that takes its first token.
    /// Those are all later in the `order` of a run, so one pass from its end settles every date.
    fn pass_backwards(&self, order: &[(usize, usize)], latest: &mut [Vec<i128>]) -> Outcome<()> {
        let after = Lists::new(self.transition_count(), |add| {
            self.records.iter().zip(0..).for_each(|(record, place)| add(record.from(), place));
            stop::check()
        })?;
        let flows = gathered((0..self.place_count()).map(|place| {
            Outcome::Ok((Flow::new(self.produce(place))?, Flow::new(self.consume(place))?))
        }))?;
        for (step, &(transition, number)) in order.iter().enumerate().rev() {
            stop::check_at(step)?;
            let (own, firing) = (&latest[transition], number as u64);
            let mut date = own[number].min(own.get(number + 1).copied().unwrap_or(NEVER));
            let gives = |&place: &usize| self.produce(place).at(firing) > 0;
            for place in indices(after.of(transition)).filter(gives) {
                let (record, (given, taken)) = (&self.records[place], &flows[place]);
                let taker =
                    usize::try_from(taken.within(i128::from(record.tokens) + given.of(firing)));
                if let Some(taken_at) = taker.ok().and_then(|taker| latest[record.to()].get(taker))
                {
                    let time = self.time(place).at(firing);
                    date = date.min(taken_at.checked_sub(time).ok_or(Fault::Overflow)?);
                }
            }
            latest[transition][number] = date;
        }
        Ok(())
    }

    /// The graph with a tick that is fine enough for these dates, the dates of each transition, and whether it has
    /// limits.
    #[expect(clippy::type_complexity, reason = "a name would say no more than the line above")]
    fn in_ticks(&self, named: &Named<'_>) -> Result<(Cow<'_, Self>, Vec<Option<Vec<i128>>>, bool)> {
        let mut graph = Cow::Borrowed(self.in_common_ticks()?);
        // These refuse weights that do not balance, and a circuit without tokens, however short the run.
        self.firings_per_iteration()?;
        let (_, has_limits) = graph.firing_order()?;
        for (name, dates) in named {
            if !dates.is_sorted() {
                return Err(Error::model(format_args!(
                    "the dates of \"{name}\" must be in order, the earliest first"
                ))
                .about(Subject::Transition((*name).into())));
            }
            if dates.iter().any(|date| graph.scale % date.denominator() != 0) {
                if let Cow::Borrowed(shared) = graph {
                    graph = Cow::Owned(shared.copy()?);
                }
                graph.to_mut().refine(*dates)?;
            }
        }
        let mut all = filled(None, self.transition_count())?;
        let transitions = self.numbers_of(named.iter().map(|each| each.0))?;
        for (transition, (_, dates)) in transitions.into_iter().zip(named) {
            all[transition] =
                Some(gathered(dates.iter().map(|date| bounded(date.ticks(graph.scale)?)))?);
        }
        Ok((graph, all, has_limits))
    }
}
