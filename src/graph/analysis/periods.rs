//! The periods at which a graph can run, and how long it can if it has none.

use super::solution::Solution;
use crate::base::fault::Outcome;
use crate::base::limit::graph_limit;
use crate::base::memory::{collected, filled};
use crate::error::attempt;
use crate::graph::limits::unrolled::firings_below;
use crate::graph::ratio::constraints::Constraints;
use crate::graph::{EventGraph, Fraction, Step};
use crate::{Error, Result, Subject};

/// The most limits that an error names.
const MOST_NAMED: usize = 8;

/// All periods at which the whole graph can run: those from the least to the greatest.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Periods {
    /// The cycle time, or 0 if that is absent or negative. `None` if there is no common period.
    pub least: Option<Fraction>,
    /// `None` if no period is too long, or there is no common one.
    pub greatest: Option<Fraction>,
    /// The circuit that sets the least period. With no common period, it is one that the other conflicts with.
    pub least_circuit: Option<Circuit>,
    /// The circuit that sets the greatest period, or that leaves no common one.
    pub greatest_circuit: Option<Circuit>,
    /// With no common period it may still run for ever, its components at different paces.
    pub runs_for_ever: bool,
    /// Whether some number of firings is impossible. A graph that neither runs for ever nor breaks a limit can do
    /// any finite number, if some components start late enough.
    pub breaks_a_limit: bool,
}

/// A circuit that bounds the period.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Circuit {
    /// The bound. `None` if the circuit has no tokens in sum, and allows no period.
    pub period: Option<Fraction>,
    /// For the least period, they follow the places that count with their time. For the greatest, those that count
    /// with their maximum. The others are passed backwards.
    pub transitions: Vec<usize>,
    /// In the same order.
    pub steps: Vec<Step>,
}

/// How often every transition can fire, with all limits kept.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum FiringsPossible {
    /// For ever.
    Unbounded,
    /// Any number that is known from the start, but not for ever.
    AnyFiniteNumber,
    /// So many times, and no more.
    Exactly(u64),
    /// A limit must break, but after more firings than the [corner limit](crate::set_corner_limit) lets it try.
    AtLeast(u64),
}

impl std::fmt::Display for FiringsPossible {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self {
            Self::Unbounded => f.write_str("unbounded"),
            Self::AnyFiniteNumber => f.write_str("any finite number"),
            Self::Exactly(count) => write!(f, "{count}"),
            Self::AtLeast(count) => write!(f, "at least {count}"),
        }
    }
}

impl EventGraph {
    /// The periods that keep all maximum times. It costs a few times as much as the cycle time.
    ///
    /// ```
    /// use dioid::graph::{EventGraph, Place, Step};
    ///
    /// // A part is etched for 3 to 5 minutes, and the bath must be refilled within 2.
    /// let mut bath = EventGraph::new();
    /// bath.add_place(Place::new("in", "out").with_time(3).with_max_time(5))?;
    /// bath.add_place(Place::new("out", "in").with_tokens(1).with_time(1).with_max_time(2))?;
    ///
    /// let periods = bath.periods()?;
    /// assert_eq!((periods.least, periods.greatest), (Some(4.into()), Some(7.into())));
    /// assert_eq!(periods.greatest_circuit.unwrap().steps, [Step::MaxTime(0), Step::MaxTime(1)]);
    /// # Ok::<(), dioid::Error>(())
    /// ```
    pub fn periods(&self) -> Result<Periods> {
        attempt("periods", || {
            let graph = self.with_rooms()?;
            graph.periods_in(graph.solved()?)
        })
    }

    /// It unrolls the firings only if a limit must break, and then up to an eighth of the corner limit for all
    /// places and transitions together.
    pub fn firings_possible(&self) -> Result<FiringsPossible> {
        attempt("periods", || {
            let graph = self.with_rooms()?;
            let solution = graph.solved()?;
            let mut possible = match &solution.limits {
                Some(limits) if !limits.runs_for_ever => FiringsPossible::AnyFiniteNumber,
                _ => return Ok(FiringsPossible::Unbounded),
            };
            let broken = (0..solution.parts.len()).filter(|&index| !solution.has_period(index));
            let broken =
                broken.map(|index| solution.partition.part(graph, solution.parts[index].number));
            let size: usize = broken.clone().map(|part| part.size() + part.arcs().count()).sum();
            let mut most = (graph_limit() / 8 / size.max(1)).max(1);
            for part in broken {
                match firings_below(&Constraints::of(part)?.in_order()?, most)? {
                    Some(count) => {
                        (most, possible) = (count, FiringsPossible::Exactly(count as u64))
                    }
                    None if possible == FiringsPossible::AnyFiniteNumber => {
                        possible = FiringsPossible::AtLeast(most as u64);
                    }
                    None => {}
                }
            }
            Ok(possible)
        })
    }

    /// How much longer this period is than the least.
    ///
    /// # Errors
    ///
    /// [`Error::Model`] if the graph cannot run at it. That names the circuit which forbids it.
    pub fn margin(&self, period: Fraction) -> Result<Fraction> {
        let periods = self.periods()?;
        let Some(least) = periods.least else { return Err(self.conflict(&periods, None)) };
        let (circuit, flaw, advice) = match &periods {
            _ if period < Fraction::ZERO => {
                return Err(Error::model("a period cannot be negative"));
            }
            Periods { least_circuit: Some(circuit), .. } if period < least => (
                circuit,
                "short",
                "choose a longer one, or shorten a time on that circuit, or add a token to it",
            ),
            Periods { greatest_circuit: Some(circuit), greatest: Some(most), .. }
                if period > *most =>
            {
                (circuit, "long", "choose a shorter one, or raise a max_time on that circuit")
            }
            _ => return period - least,
        };
        let demand = self.demand(circuit, period < least);
        Err(Error::model(format_args!(
            "the period {} is too {flaw}: {demand}",
            self.time_text(period)
        ))
        .advising(advice)
        .about(self.subject(&circuit.transitions)))
    }

    pub(in crate::graph) fn periods_in(&self, solution: &Solution) -> Result<Periods> {
        let mut periods = Periods {
            least: solution.cycle_time.max(Some(Fraction::ZERO)),
            greatest: None,
            least_circuit: None,
            greatest_circuit: None,
            runs_for_ever: true,
            breaks_a_limit: false,
        };
        let Some(limits) = &solution.limits else {
            if let Some((_, pace)) =
                solution.critical.first().filter(|_| periods.least == solution.cycle_time)
            {
                periods.least_circuit = Some(self.circuit(&pace.places, periods.least)?);
            }
            return Ok(periods);
        };
        let (floor, least) =
            (&limits.spans[limits.floor].floor, Some(solution.parts[limits.floor].cycle_time));
        let ceiling = limits.ceiling.and_then(|index| limits.spans[index].ceiling.as_ref());
        if !floor.is_empty() && ceiling.is_none_or(|ceiling| ceiling.spacing.is_some()) {
            periods.least_circuit = Some(self.circuit(floor, least)?);
        }
        if let Some(ceiling) = ceiling {
            let mut circuit = self.circuit(&ceiling.arcs, ceiling.spacing)?;
            circuit.steps.reverse();
            circuit.transitions[1..].reverse();
            periods.greatest_circuit = Some(circuit);
            (periods.least, periods.greatest) =
                if ceiling.spacing < least { (None, None) } else { (least, ceiling.spacing) };
        }
        periods.runs_for_ever = limits.runs_for_ever;
        periods.breaks_a_limit = !limits.runs_for_ever && limits.ceiling == Some(limits.floor);
        Ok(periods)
    }

    /// From its first transition on, with each arc once.
    pub(in crate::graph) fn circuit(
        &self,
        arcs: &[usize],
        period: Option<Fraction>,
    ) -> Outcome<Circuit> {
        let first = (0..arcs.len()).min_by_key(|&index| self.arc(arcs[index]).from());
        let (before, after) = arcs.split_at(first.unwrap_or(0));
        let mut arcs = collected(after.iter().chain(before).copied())?;
        let transitions = if self.is_weighted() {
            let mut is_new = filled(true, self.place_count())?;
            arcs.retain(|&place| std::mem::take(&mut is_new[place]));
            self.walk_along(&arcs)?
        } else {
            collected(arcs.iter().map(|&arc| self.arc(arc).from()))?
        };
        Ok(Circuit { period, transitions, steps: self.steps(&arcs)? })
    }

    /// The error for a graph with no common period, which names the limits in conflict.
    pub(crate) fn conflict(&self, periods: &Periods, possible: Option<FiringsPossible>) -> Error {
        let outlook = match possible {
            _ if periods.runs_for_ever => {
                "the components of the graph have no period in common".into()
            }
            _ if !periods.breaks_a_limit => {
                "the graph can keep its limits for any finite number of firings, but not for ever"
                    .into()
            }
            Some(FiringsPossible::Exactly(0)) => {
                "the graph must break a limit in its first firings".into()
            }
            Some(FiringsPossible::Exactly(1)) => {
                "the graph must break a limit, after each transition has fired once".into()
            }
            Some(count @ (FiringsPossible::Exactly(_) | FiringsPossible::AtLeast(_))) => {
                format!(
                    "the graph must break a limit, after each transition has fired {count} times"
                )
            }
            _ => "the graph must break a limit".into(),
        };
        let Some(ceiling) = &periods.greatest_circuit else { return Error::model(outlook) };
        let floor = periods
            .least_circuit
            .as_ref()
            .map(|floor| format!("{}, while ", self.demand(floor, true)));
        let maxima = ceiling.steps.iter().filter(|step| matches!(step, Step::MaxTime(_)));
        let mut names = Vec::from_iter(
            maxima.take(MOST_NAMED + 1).map(|step| self.place_at(step.place()).to_string()),
        );
        names
            .get_mut(MOST_NAMED)
            .into_iter()
            .for_each(|last| *last = "another on that circuit".into());
        Error::model(format_args!(
            "{outlook}: {}{}",
            floor.unwrap_or_default(),
            self.demand(ceiling, false)
        ))
        .advising(format_args!(
            "raise the max_time of {}, or shorten a time that it conflicts with",
            names.join(" or of ")
        ))
        .about(self.subject(&ceiling.transitions))
    }

    /// A circuit, for a message.
    pub(in crate::graph) fn way(&self, transitions: &[usize]) -> String {
        let shown = transitions.iter().take(3 * MOST_NAMED).map(|&each| self.name_of(each));
        let cut = (transitions.len() > 3 * MOST_NAMED).then_some("...");
        let first = transitions.first().map(|&first| self.name_of(first));
        Vec::from_iter(shown.chain(cut).chain(first)).join(" -> ")
    }

    fn demand(&self, circuit: &Circuit, is_floor: bool) -> String {
        let way = self.way(&circuit.transitions);
        match circuit.period.map(|period| self.time_text(period)) {
            Some(period) if is_floor => {
                format!("the circuit {way} needs a period of at least {period}")
            }
            Some(period) => format!("the circuit {way} allows a period of at most {period}"),
            None => format!("the times on the circuit {way} are longer than its maxima allow"),
        }
    }

    pub(in crate::graph) fn subject(&self, transitions: &[usize]) -> Subject {
        Subject::Circuit(transitions.iter().map(|&each| self.name_of(each).into()).collect())
    }

    /// For a message.
    pub(in crate::graph) fn time_text(&self, time: Fraction) -> String {
        self.unit().map_or_else(|| format!("{time:#}"), |unit| format!("{time:#} {unit}"))
    }
}
