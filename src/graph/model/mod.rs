//! What a graph holds: its transitions and places, their names, and its inputs and outputs.

pub mod arcs;
mod capacity;
pub mod editing;
pub mod names;
pub mod phases;
pub mod place;
pub mod record;
mod tick;
pub mod unit;

use std::fmt;

use self::names::Names;
use self::phases::PhaseSlice;
use self::place::Place;
use self::record::{PlaceRecord, Weights};
use super::EventGraph;
use super::fraction::Fraction;
use crate::base::memory::{collected, filled, gathered};
use crate::error::{attempt, nearest};
use crate::{Error, Result, Subject};

impl EventGraph {
    /// A graph with no transition.
    #[must_use]
    pub fn new() -> Self {
        Self::of(Names::default())
    }

    pub(crate) fn of(transitions: Names) -> Self {
        let (records, place_names, weights, capacities, rooms, unit, stated, notes, known) =
            Default::default();
        Self {
            transitions,
            records,
            place_names,
            weights,
            capacities,
            maxima: Vec::new(),
            costs: Vec::new(),
            cost_flaw: None,
            durations: Vec::new(),
            rooms,
            unit,
            heading_unit: None,
            scale: 1,
            fine_times: Vec::new(),
            stated,
            notes,
            known,
        }
    }

    /// The number of transitions.
    #[must_use]
    pub fn transition_count(&self) -> usize {
        self.transitions.texts.len()
    }

    /// The number of places.
    #[must_use]
    pub fn place_count(&self) -> usize {
        self.records.len()
    }

    /// The number of the transition with this name.
    #[must_use]
    pub fn transition(&self, name: &str) -> Option<usize> {
        self.transitions.find(name)
    }

    pub(crate) fn find(&self, name: &str) -> Result<usize> {
        self.transition(name).ok_or_else(|| {
            let is_small = (1..=4).contains(&self.transition_count());
            let only = match is_small && nearest(name, self.names()).is_none() {
                true => format!(", but only {}", Vec::from_iter(self.names()).join(", ")),
                false => String::new(),
            };
            Error::model(format_args!("the graph has no transition \"{name}\"{only}"))
                .about(Subject::Transition(name.into()))
                .suggesting(name, self.names())
        })
    }

    /// This name, with a number after it if a transition has it.
    pub(crate) fn unused_name(&self, wish: &str) -> String {
        let mut names =
            [wish.to_owned()].into_iter().chain((2u64..).map(|number| format!("{wish} {number}")));
        names.find(|name| self.transition(name).is_none()).unwrap_or_default()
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
        (index < self.records.len()).then(|| self.place_at(index))
    }

    /// The number of the one place that has this name, or else that goes `from -> to`.
    #[cfg(feature = "cli")]
    pub(crate) fn find_place(&self, name: &str) -> Result<usize> {
        let name = name.trim();
        let is_named = |&place: &usize| self.place_names.get(place).is_some_and(|own| own == name);
        let ends = Vec::from_iter(name.match_indices("->").filter_map(|(at, _)| {
            self.transition(name[..at].trim()).zip(self.transition(name[at + 2..].trim()))
        }));
        let joins = |&place: &usize| ends.contains(&self.records[place].ends());
        let mut found = collected((0..self.place_count()).filter(is_named))?;
        if found.is_empty() {
            found = collected((0..self.place_count()).filter(joins))?;
            // Results call a place by its ends only if it has no name.
            if found.iter().any(|&place| self.place_at(place).name.is_none()) {
                found.retain(|&place| self.place_at(place).name.is_none());
            }
        }
        let error = match found[..] {
            [place] => return Ok(place),
            [] => Error::model(format_args!("the graph has no place \"{name}\""))
                .advising("give its name, or its two transitions as in \"a -> b\"")
                .suggesting(name, self.places().filter_map(|place| place.name)),
            _ => Error::model(format_args!("{} places go by \"{name}\"", found.len()))
                .advising("give each a name of its own"),
        };
        Err(error.about(Subject::Place(name.into())))
    }

    /// All places.
    #[must_use]
    pub fn places(&self) -> impl ExactSizeIterator<Item = Place<'_>> {
        (0..self.records.len()).map(|index| self.place_at(index))
    }

    pub(crate) fn place_at(&self, index: usize) -> Place<'_> {
        let record = &self.records[index];
        let mut place = Place::new(self.name_of(record.from()), self.name_of(record.to()))
            .with_tokens(record.tokens)
            .with_time(self.in_units(record.time));
        place.name = self.place_names.get(index).filter(|name| !name.is_empty());
        (place.capacity, place.max_time) = (self.capacity(index), self.max_time(index));
        place.cost = self.costs.get(index).copied().flatten();
        if let Some(Weights { produce, consume, time }) = self.weights_of(index) {
            (place.produce, place.consume) = (produce.clone(), consume.clone());
            place.time = time.converted(|ticks| self.in_units(ticks));
        }
        if let Some(time) = self.fine_times.get(index) {
            place.time = time.clone();
        }
        place
    }

    /// Whether any place has a weight other than 1, or phases.
    #[must_use]
    pub fn is_weighted(&self) -> bool {
        !self.weights.is_empty()
    }

    /// The time that δ¹ stands for in the graph's series, whose exponents are whole. It is 1 if all
    /// holding times are whole, 1/10 if they have one decimal, and so on. A graph whose times have no
    /// common unit within 96 bits has no series, and gives 1.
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
        self.ends(&self.stated[0], PlaceRecord::to)
    }

    /// The outputs that were set, or else the transitions with no place after them.
    pub fn outputs(&self) -> Result<Vec<usize>> {
        self.ends(&self.stated[1], PlaceRecord::from)
    }

    /// The transitions that lack a place before them, and those that lack one after them.
    #[cfg(feature = "formats")]
    pub(crate) fn loose_ends(&self) -> Result<[Vec<usize>; 2]> {
        Ok([self.ends(&None, PlaceRecord::to)?, self.ends(&None, PlaceRecord::from)?])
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

    fn ends(
        &self,
        stated: &Option<Vec<usize>>,
        end: fn(&PlaceRecord) -> usize,
    ) -> Result<Vec<usize>> {
        if let Some(stated) = stated {
            return Ok(collected(stated.iter().copied())?);
        }
        let mut is_free = filled(true, self.transition_count())?;
        self.records.iter().for_each(|record| is_free[end(record)] = false);
        Ok(collected((0..is_free.len()).filter(|&transition| is_free[transition]))?)
    }

    /// The numbers of these transitions. A name that is unknown, or given twice, is [`Error::Model`].
    pub fn numbers_of(
        &self,
        names: impl IntoIterator<Item = impl AsRef<str>>,
    ) -> Result<Vec<usize>> {
        let mut is_named = filled(false, self.transition_count())?;
        let mut find = |name: &str| match self.find(name)? {
            transition if !std::mem::replace(&mut is_named[transition], true) => Ok(transition),
            _ => Err(Error::model(format_args!("the transition \"{name}\" is listed twice"))
                .about(Subject::Transition(name.into()))),
        };
        attempt("graph", || gathered(names.into_iter().map(|name| find(name.as_ref()))))
    }

    pub(crate) fn records(&self) -> &[PlaceRecord] {
        &self.records
    }

    pub(super) fn in_units(&self, ticks: i128) -> Fraction {
        Fraction::reduced(ticks, self.scale)
    }

    pub(super) fn weights_of(&self, place: usize) -> Option<&Weights> {
        self.weights.get(place)?.as_deref()
    }

    pub(super) fn produce(&self, place: usize) -> PhaseSlice<'_, i64> {
        self.weights_of(place)
            .map_or(PhaseSlice::constant(&1), |weights| weights.produce.as_slice())
    }

    pub(super) fn consume(&self, place: usize) -> PhaseSlice<'_, i64> {
        self.weights_of(place)
            .map_or(PhaseSlice::constant(&1), |weights| weights.consume.as_slice())
    }

    pub(super) fn time(&self, place: usize) -> PhaseSlice<'_, i128> {
        let plain = PhaseSlice::constant(&self.records[place].time);
        self.weights_of(place).map_or(plain, |weights| weights.time.as_slice())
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
