//! Timed event graphs: how fast they can run, what holds them back, and their transfer series.
//!
//! ```
//! use dioid::graph::{EventGraph, Place};
//!
//! // Two pallets go round: 3 minutes at a drill that takes one at a time, and 4 on the way back.
//! let mut cell = EventGraph::new();
//! cell.add_place(Place::new("start", "end").with_time(3))?;
//! cell.add_place(Place::new("end", "start").with_tokens(1).with_name("drill"))?;
//! cell.add_place(Place::new("end", "start").with_tokens(2).with_time(4).with_name("pallets"))?;
//!
//! let analysis = cell.analyze()?;
//! assert_eq!(analysis.cycle_time, Some("7/2".parse()?));
//! assert_eq!(analysis.critical_places, [0, 2]);
//! # Ok::<(), dioid::Error>(())
//! ```
//!
//! Transitions and places are numbered from 0, in the order in which they are added.

mod analysis;
mod balance;
mod bounds;
mod building;
mod chains;
mod circuits;
mod dates;
mod expansion;
pub(crate) mod fraction;
pub(crate) mod names;
mod net;
mod pace;
mod part;
pub(crate) mod paths;
mod phases;
mod place;
mod ratio;
mod realisation;
mod recurrence;
mod run;
mod scout;
mod slack;
mod transfer;
pub(crate) mod work;

use std::fmt;

pub use self::analysis::{Analysis, Component};
pub use self::dates::Timetable;
pub use self::fraction::Fraction;
use self::names::{Names, Texts, suggestion};
pub use self::phases::Phases;
use self::phases::Turns;
pub use self::place::Place;
pub use self::transfer::StateSpace;
use self::work::{attempt, refusal};
use crate::base::fault::{Fault, Outcome};
use crate::base::memory::{collected, filled, gathered};
use crate::{Error, Result};

/// A timed event graph, with or without weights: named transitions, joined by [`Place`]s.
///
/// # Errors
///
/// A question about a graph whose weights do not balance gives [`Error::Model`], and one about a
/// graph that comes to a halt gives [`Error::Deadlock`].
#[derive(Clone)]
pub struct EventGraph {
    transitions: Names,
    joints: Vec<Joint>,
    /// These two lists end after the last place that has a name, or weights.
    place_names: Texts,
    weights: Vec<Option<Box<Weights>>>,
    /// Times are stored in ticks, so many to the unit.
    scale: i128,
    /// The inputs and the outputs, where the model states them.
    pub(crate) stated: [Option<Vec<usize>>; 2],
    pub(crate) notes: Vec<String>,
}

/// What every place has. Its time is in ticks, and with phases is that of the first.
#[derive(Clone, Copy)]
pub(crate) struct Joint {
    from: u32,
    to: u32,
    pub tokens: i64,
    time: i128,
}

impl Joint {
    pub fn from(&self) -> usize {
        self.from as usize
    }

    pub fn to(&self) -> usize {
        self.to as usize
    }

    pub fn ends(&self) -> (usize, usize) {
        (self.from(), self.to())
    }
}

/// What only a place with weights or phases has.
#[derive(Clone)]
struct Weights {
    produce: Phases<i64>,
    consume: Phases<i64>,
    time: Phases<i128>,
}

/// The most ticks in a time or a date. Sums of a billion of them still fit.
const LONGEST_TIME: i128 = 1 << 96;

fn bounded(ticks: i128) -> Outcome<i128> {
    if (-LONGEST_TIME..=LONGEST_TIME).contains(&ticks) { Ok(ticks) } else { Err(Fault::Overflow) }
}

impl EventGraph {
    /// A graph with no transition.
    #[must_use]
    pub fn new() -> Self {
        Self::of(Names::default())
    }

    pub(crate) fn of(transitions: Names) -> Self {
        let (joints, place_names, weights, stated, notes) = Default::default();
        Self { transitions, joints, place_names, weights, scale: 1, stated, notes }
    }

    /// The number of transitions.
    #[must_use]
    pub fn transition_count(&self) -> usize {
        self.transitions.texts.len()
    }

    /// The number of places.
    #[must_use]
    pub fn place_count(&self) -> usize {
        self.joints.len()
    }

    /// The number of the transition with this name.
    #[must_use]
    pub fn transition(&self, name: &str) -> Option<usize> {
        self.transitions.find(name)
    }

    pub(crate) fn find(&self, name: &str) -> Result<usize> {
        self.transition(name).ok_or_else(|| {
            let mut near = suggestion(name, self.names());
            if near.is_empty() && (1..=4).contains(&self.transition_count()) {
                near = format!(", but only {}", Vec::from_iter(self.names()).join(", "));
            }
            Error::model(format_args!("the graph has no transition \"{name}\"{near}"))
        })
    }

    /// The name of a transition.
    #[must_use]
    pub fn name(&self, transition: usize) -> Option<&str> {
        self.transitions.texts.get(transition)
    }

    pub(crate) fn name_of(&self, transition: usize) -> &str {
        self.name(transition).unwrap_or_default()
    }

    /// The names of all transitions.
    #[must_use]
    pub fn names(&self) -> impl ExactSizeIterator<Item = &str> {
        (0..self.transition_count()).map(|transition| self.name_of(transition))
    }

    /// The place with this number.
    #[must_use]
    pub fn place(&self, index: usize) -> Option<Place<'_>> {
        (index < self.joints.len()).then(|| self.place_at(index))
    }

    /// All places.
    #[must_use]
    pub fn places(&self) -> impl ExactSizeIterator<Item = Place<'_>> {
        (0..self.joints.len()).map(|index| self.place_at(index))
    }

    pub(crate) fn place_at(&self, index: usize) -> Place<'_> {
        let joint = &self.joints[index];
        let mut place = Place::new(self.name_of(joint.from()), self.name_of(joint.to()))
            .with_tokens(joint.tokens)
            .with_time(self.in_units(joint.time));
        place.name = self.place_names.get(index).filter(|name| !name.is_empty());
        if let Some(Weights { produce, consume, time }) = self.weights_of(index) {
            (place.produce, place.consume) = (produce.clone(), consume.clone());
            place.time = time.converted(|ticks| self.in_units(ticks));
        }
        place
    }

    /// Whether any place has a weight other than 1, or phases.
    #[must_use]
    pub fn is_weighted(&self) -> bool {
        !self.weights.is_empty()
    }

    /// The time that δ¹ stands for in the graph's series, whose exponents are whole. It is 1 if all
    /// holding times are whole, 1/10 if they have one decimal, and so on.
    #[must_use]
    pub fn time_unit(&self) -> Fraction {
        self.in_units(1)
    }

    /// What had to be guessed or left out when the graph was read from a file.
    #[must_use]
    pub fn notes(&self) -> &[String] {
        &self.notes
    }

    /// The inputs that were set, or else the transitions with no place before them.
    pub fn inputs(&self) -> Result<Vec<usize>> {
        self.ends(&self.stated[0], Joint::to).map_err(refusal)
    }

    /// The outputs that were set, or else the transitions with no place after them.
    pub fn outputs(&self) -> Result<Vec<usize>> {
        self.ends(&self.stated[1], Joint::from).map_err(refusal)
    }

    /// The transitions that lack a place before them, and those that lack one after them.
    #[cfg(feature = "formats")]
    pub(crate) fn loose_ends(&self) -> Outcome<[Vec<usize>; 2]> {
        Ok([self.ends(&None, Joint::to)?, self.ends(&None, Joint::from)?])
    }

    /// Chooses the inputs.
    pub fn set_inputs(&mut self, names: impl IntoIterator<Item = impl AsRef<str>>) -> Result<()> {
        self.stated[0] = Some(self.numbers_of(names)?);
        Ok(())
    }

    /// Chooses the outputs.
    pub fn set_outputs(&mut self, names: impl IntoIterator<Item = impl AsRef<str>>) -> Result<()> {
        self.stated[1] = Some(self.numbers_of(names)?);
        Ok(())
    }

    fn ends(&self, stated: &Option<Vec<usize>>, end: fn(&Joint) -> usize) -> Outcome<Vec<usize>> {
        if let Some(stated) = stated {
            return collected(stated.iter().copied());
        }
        let mut is_free = filled(true, self.transition_count())?;
        self.joints.iter().for_each(|joint| is_free[end(joint)] = false);
        collected((0..is_free.len()).filter(|&transition| is_free[transition]))
    }

    /// The numbers of these transitions. A name that is unknown, or given twice, is [`Error::Model`].
    pub fn numbers_of(
        &self,
        names: impl IntoIterator<Item = impl AsRef<str>>,
    ) -> Result<Vec<usize>> {
        let mut is_named = filled(false, self.transition_count()).map_err(refusal)?;
        let mut find = |name: &str| match self.find(name)? {
            transition if !std::mem::replace(&mut is_named[transition], true) => Ok(transition),
            _ => Err(Error::model(format_args!("the transition \"{name}\" is listed twice"))),
        };
        attempt("graph", || gathered(names.into_iter().map(|name| Ok(find(name.as_ref())?))))
    }

    pub(crate) fn joints(&self) -> &[Joint] {
        &self.joints
    }

    fn in_units(&self, ticks: i128) -> Fraction {
        Fraction::reduced(ticks, self.scale)
    }

    fn weights_of(&self, place: usize) -> Option<&Weights> {
        self.weights.get(place)?.as_deref()
    }

    fn produce(&self, place: usize) -> Turns<'_, i64> {
        self.weights_of(place).map_or(Turns::constant(&1), |weights| weights.produce.turns())
    }

    fn consume(&self, place: usize) -> Turns<'_, i64> {
        self.weights_of(place).map_or(Turns::constant(&1), |weights| weights.consume.turns())
    }

    fn time(&self, place: usize) -> Turns<'_, i128> {
        let plain = Turns::constant(&self.joints[place].time);
        self.weights_of(place).map_or(plain, |weights| weights.time.turns())
    }
}

impl Default for EventGraph {
    fn default() -> Self {
        Self::new()
    }
}

impl fmt::Debug for EventGraph {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("EventGraph ")?;
        f.debug_list().entries(self.places()).finish()
    }
}
