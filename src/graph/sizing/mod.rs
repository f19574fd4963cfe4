//! Sizing: the cheapest tokens, or the smallest buffers, with which a graph is fast enough.
//!
//! `space.rs` turns the question into whole *amounts* with costs, `groups.rs` cuts it into parts that can be sized
//! apart, and `search.rs` sizes each. Every design that is given out has been solved exactly, as a whole.

mod blocks;
mod branching;
mod circuits;
mod demand;
mod draft;
mod floor;
mod groups;
mod judge;
mod mending;
mod needs;
mod piece;
mod program;
mod search;
mod shifts;
mod sizer;
mod space;
mod trials;

use self::sizer::Sizer;
use super::{EventGraph, Fraction};
use crate::Result;
use crate::error::attempt;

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
    /// [`Error::Model`](crate::Error::Model) if the target is out of reach, or if there is none and nothing bounds the cycle time.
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
        attempt("size", || Sizer::new(self, sizing, watch)?.design(sizing))
    }

    pub(crate) fn trade_off_watched(&self, sizing: &Sizing, watch: Watch<'_>) -> Result<TradeOff> {
        attempt("size", || Sizer::new(self, sizing, watch)?.trade_off())
    }
}
