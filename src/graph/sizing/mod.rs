//! Sizing: the cheapest tokens, or the smallest buffers, with which a graph is fast enough.
//!
//! `space.rs` turns the question into whole *amounts* with costs, `groups.rs` cuts it into parts that can be sized
//! apart, and `search.rs` sizes each. Every design that is given out has been solved exactly, as a whole.

mod branching;
mod circuits;
mod demand;
mod groups;
mod judge;
mod piece;
mod program;
mod search;
mod space;
mod trials;

use self::demand::Target;
use self::groups::Groups;
use self::space::{Floor, Space, bound_amounts, floor};
use super::{EventGraph, Fraction};
use crate::base::memory::push;
use crate::base::stop;
use crate::error::attempt;
use crate::{Error, ErrorKind, Remedy, Result, Subject};

/// A question for [`EventGraph::size`] or [`EventGraph::trade_off`]: what may vary, and how fast the graph must run.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Sizing {
    is_of_buffers: bool,
    varied: Option<Vec<usize>>,
    cycle_time: Option<Fraction>,
}

impl Sizing {
    /// Chooses the tokens of each place that has a [cost](super::Place::cost), from 0 upwards.
    #[must_use]
    pub fn tokens() -> Self {
        Self { is_of_buffers: false, varied: None, cycle_time: None }
    }

    /// Chooses the capacity of each place between two different transitions. A design costs their sum.
    #[must_use]
    pub fn buffers() -> Self {
        Self { is_of_buffers: true, ..Self::tokens() }
    }

    /// Only the places of these numbers vary. A token in one that has no cost costs 1.
    #[must_use]
    pub fn vary(self, places: impl IntoIterator<Item = usize>) -> Self {
        Self { varied: Some(places.into_iter().collect()), ..self }
    }

    /// The target. Without one, it is the best cycle time that any design has.
    #[must_use]
    pub fn cycle_time(self, cycle_time: impl Into<Fraction>) -> Self {
        Self { cycle_time: Some(cycle_time.into()), ..self }
    }
}

/// A choice of tokens or capacities that meets a target.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Design {
    /// That of all tokens in the places that vary, or the sum of their capacities.
    pub cost: Fraction,
    /// No design that meets the target costs less.
    pub lower_bound: Fraction,
    /// Whether it is proved to be the cheapest. It is not if the search was stopped, or came to a limit.
    pub is_optimal: bool,
    /// That of the graph with this design. `None` if it has no circuit.
    pub cycle_time: Option<Fraction>,
    /// The number of each place that varies, in order, with its tokens or its capacity.
    pub places: Vec<(usize, i64)>,
    /// Whether those are capacities.
    pub is_of_buffers: bool,
}

/// A design for each pair of cost and cycle time that no other beats in both.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct TradeOff {
    /// From the cheapest to the first that meets the target.
    pub designs: Vec<Design>,
    /// False if the search was stopped. Faster designs are then lacking, and the last ones are not marked optimal.
    pub is_complete: bool,
}

/// How far a search has come.
#[cfg_attr(not(feature = "cli"), expect(dead_code))]
pub(crate) struct Progress {
    /// Of the best design so far.
    pub cost: Option<Fraction>,
    pub lower_bound: Fraction,
    /// In a trade-off: that of the last design.
    pub cycle_time: Option<Fraction>,
}

pub(crate) type Watch<'a> = &'a mut dyn FnMut(Progress);

impl EventGraph {
    /// The cheapest design that meets the target, with no deadlock. With maximum times it must have a
    /// [period](Self::periods) at or under the target.
    ///
    /// The problem is NP-hard. If a [`Stopper`](crate::Stopper) ends the search once it has any design, it gives the
    /// best one with a lower bound, and not an error.
    ///
    /// ```
    /// use dioid::graph::{EventGraph, Place, Sizing};
    ///
    /// let mut cell = EventGraph::new();
    /// cell.add_place(Place::new("drill", "drill").with_tokens(1).with_time(3))?;
    /// let pallets = cell.add_place(Place::new("drill", "drill").with_time(13).with_cost(40))?;
    ///
    /// let design = cell.size(&Sizing::tokens().cycle_time(5))?;
    /// assert_eq!((design.cost, &design.places[..]), (120.into(), &[(pallets, 3)][..]));
    /// assert_eq!(cell.size(&Sizing::tokens())?.cycle_time, Some(3.into()));
    /// # Ok::<(), dioid::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::Model`] if the target is out of reach, or if there is none and nothing bounds the cycle time.
    pub fn size(&self, sizing: &Sizing) -> Result<Design> {
        self.size_watched(sizing, &mut |_| {})
    }

    /// What each faster cycle time costs, up to the target.
    ///
    /// # Errors
    ///
    /// As for [`Self::size`].
    pub fn trade_off(&self, sizing: &Sizing) -> Result<TradeOff> {
        self.trade_off_watched(sizing, &mut |_| {})
    }

    /// A copy with the tokens or the capacities of a design. In a graph from an SDF3 file, each capacity is a place
    /// back, which holds the room until the actor ends.
    pub fn with_design(&self, design: &Design) -> Result<Self> {
        let (mut graph, rooms) = (self.copy()?, self.stated_rooms()?);
        for &(index, size) in &design.places {
            let place = self.existing_place(index)?;
            if !design.is_of_buffers {
                graph.set_place(index, place.with_tokens(size))?;
            } else if self.durations.is_empty() {
                graph.set_place(index, place.with_capacity(size))?;
            } else {
                place.check_capacity(size)?;
                graph.unbound(index);
                match rooms[index] {
                    Some(room) => {
                        graph.change_place(room, |room| room.with_tokens(size - place.tokens))?
                    }
                    None => drop(graph.add_room(index, size)?),
                }
            }
        }
        Ok(graph)
    }

    pub(crate) fn size_watched(&self, sizing: &Sizing, watch: Watch<'_>) -> Result<Design> {
        attempt("size", || {
            let mut sizer = Sizer::new(self, sizing)?;
            if let Some(design) = sizer.cheapest(Target::AtMost(sizer.target), None, watch)? {
                return Ok(design);
            }
            // Only where more tokens can do harm. All designs then tell which is the fastest.
            let mut all = Sizer::new(self, sizing)?.trade_off(watch)?;
            all.designs.pop().filter(|_| all.is_complete).ok_or_else(unfinished)
        })
    }

    pub(crate) fn trade_off_watched(&self, sizing: &Sizing, watch: Watch<'_>) -> Result<TradeOff> {
        attempt("size", || Sizer::new(self, sizing)?.trade_off(watch))
    }
}

/// The error for a search that ended before it had an answer.
fn unfinished() -> Error {
    stop::check().err().unwrap_or(crate::base::fault::Fault::TooMuchStored).into()
}

struct Sizer<'a> {
    graph: &'a EventGraph,
    space: Space,
    groups: Groups,
    target: Fraction,
    is_target_given: bool,
    is_monotone: bool,
}

impl<'a> Sizer<'a> {
    fn new(graph: &'a EventGraph, sizing: &Sizing) -> Result<Self> {
        if sizing.cycle_time.is_some_and(|target| target <= Fraction::ZERO) {
            return Err(Error::model("the target must be a cycle time above 0"));
        }
        let (space, mut whole) = Space::new(graph, sizing)?;
        let (floor, is_monotone) = (floor(&whole)?, whole.is_monotone());
        let target = match (sizing.cycle_time, &floor) {
            (Some(target), Some(floor)) if target < floor.cycle_time && is_monotone => {
                return Err(out_of_reach(graph, target, floor));
            }
            (Some(target), _) => target,
            (None, Some(floor)) => floor.cycle_time,
            (None, None) => {
                let cause = "nothing bounds the cycle time: each circuit gets faster as long as it gets more";
                return Err(Error::model(cause)
                    .with_remedy(Remedy::GiveTarget)
                    .about(Subject::Model));
            }
        };
        if let Some(floor) = floor.filter(|_| !is_monotone && graph.has_maxima()) {
            bound_amounts(&mut whole, floor.cycle_time);
        }
        let is_target_given = sizing.cycle_time.is_some();
        Ok(Self { graph, space, groups: Groups::new(whole)?, target, is_target_given, is_monotone })
    }

    /// `None` if there is no design.
    fn cheapest(
        &mut self,
        target: Target,
        cycle_time: Option<Fraction>,
        watch: Watch<'_>,
    ) -> Result<Option<Design>> {
        let space = &self.space;
        let outcome = self.groups.solve(target, &mut |groups| {
            let cost = groups.best().and_then(|best| space.price(best.cost).ok());
            let lower_bound = space.price(groups.bound()).unwrap_or_default();
            watch(Progress { cost, lower_bound, cycle_time });
        });
        match (outcome, self.groups.best()) {
            (Err(error), Some(best)) if is_cut_short(&error) => {
                space.design(best, self.groups.bound()).map(Some)
            }
            (Err(error), _) => Err(error),
            (Ok(()), Some(best)) => space.design(best, best.cost).map(Some),
            (Ok(()), None) if self.is_monotone => Err(Error::overflow(
                "overflow: the target needs more tokens in one place than can be counted",
            )
            .advising("choose a longer cycle time")),
            (Ok(()), None) => Ok(None),
        }
    }

    /// Each step finds the cheapest design that is faster than the last, which it beats if it costs the same.
    fn trade_off(&mut self, watch: Watch<'_>) -> Result<TradeOff> {
        let (mut designs, mut last) = (Vec::<Design>::new(), None);
        loop {
            let design = match self.cheapest(last.map_or(Target::Any, Target::Below), last, watch) {
                Ok(Some(design)) => design,
                Ok(None) => return self.exhausted(designs),
                Err(error) if is_cut_short(&error) && !designs.is_empty() => break,
                Err(error) => return Err(error),
            };
            watch(Progress {
                cost: None,
                lower_bound: design.lower_bound,
                cycle_time: design.cycle_time,
            });
            let is_optimal = design.is_optimal;
            last = design.cycle_time;
            designs.pop_if(|slower| slower.cost == design.cost);
            push(&mut designs, design)?;
            if !is_optimal {
                break;
            } else if last <= Some(self.target) {
                return Ok(TradeOff { designs, is_complete: true });
            }
        }
        // A faster design may yet have the same cost.
        let bound = self.space.price(self.groups.bound())?;
        designs.iter_mut().for_each(|design| design.is_optimal &= design.cost < bound);
        Ok(TradeOff { designs, is_complete: false })
    }

    /// No design is faster than the last of these, and that has not met the target.
    fn exhausted(&self, designs: Vec<Design>) -> Result<TradeOff> {
        let Some(fastest) = designs.last() else {
            let error = Error::model(
                "no choice of tokens lets the graph run: each has a deadlock, or no period",
            );
            return Err(error
                .advising("raise a capacity or a max_time, or let other places vary")
                .about(Subject::Model));
        };
        if !self.is_target_given {
            return Ok(TradeOff { designs, is_complete: true });
        }
        let transitions = self.graph.with_design(fastest)?.critical_circuit()?.transitions;
        let floor = Floor { cycle_time: fastest.cycle_time.unwrap_or_default(), transitions };
        Err(out_of_reach(self.graph, self.target, &floor))
    }
}

fn is_cut_short(error: &Error) -> bool {
    matches!(error.kind(), ErrorKind::Stopped | ErrorKind::Limit | ErrorKind::OutOfMemory)
}

fn out_of_reach(graph: &EventGraph, target: Fraction, floor: &Floor) -> Error {
    Error::model(format_args!(
        "the cycle time {} is out of reach: the best is {}, since nothing that varies makes the circuit {} faster",
        graph.time_text(target),
        graph.time_text(floor.cycle_time),
        graph.way(&floor.transitions)
    ))
    .advising("choose a longer one, or shorten a time on that circuit, or let its tokens vary")
    .about(graph.subject(&floor.transitions))
}
