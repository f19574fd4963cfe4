//! Adds and changes transitions and places.

use super::place::Place;
use super::record::{PlaceRecord, Weights, bounded};
use crate::base::fault::{Fault, Outcome};
use crate::base::limit::graph_limit;
use crate::base::memory::{boxed, collected, gathered};
use crate::base::stop;
use crate::graph::fraction::Fraction;
use crate::graph::{EventGraph, Known};
use crate::{Error, Result};

/// In bytes. Messages and results copy names freely.
const LONGEST_NAME: usize = 1 << 20;

/// A place that has whole times, and nothing else. Its names are valid.
#[cfg(feature = "formats")]
#[derive(Clone, Copy)]
pub struct PlainPlace<'a> {
    pub names: [&'a str; 2],
    pub tokens: i64,
    pub time: i64,
    /// No less than the time.
    pub max_time: Option<i64>,
}

fn check_name(name: &str) -> Result<()> {
    if name.len() > LONGEST_NAME {
        return Err(Error::model("a name is longer than the limit of 1 MiB"));
    }
    if name.trim().is_empty() || name.contains(char::is_control) {
        return Err(Error::model(format_args!(
            "the name {name:?} must be one line of visible text"
        )));
    }
    Ok(())
}

/// Refuses a time that is too long even for ticks of a whole unit.
fn bounded_time(time: Fraction) -> Outcome<Fraction> {
    bounded(time.numerator() / time.denominator()).map(|_| time)
}

/// Sets an entry of a list that ends after the last one that is there.
#[inline]
fn set_rare<T: Clone>(list: &mut Vec<Option<T>>, index: usize, entry: Option<T>) {
    if entry.is_some() && index >= list.len() {
        list.resize(index + 1, None);
    }
    if let Some(own) = list.get_mut(index) {
        *own = entry;
        list.truncate(list.iter().rposition(Option::is_some).map_or(0, |last| last + 1));
    }
}

impl EventGraph {
    /// A clone that reports a lack of memory.
    pub(crate) fn copy(&self) -> Result<Self> {
        self.rebuilt(self.scale, None)
    }

    /// A copy whose series count so many ticks to the unit, or more if its times need that.
    #[cfg(feature = "cli")]
    pub(crate) fn with_ticks(&self, scale: i128) -> Result<Self> {
        self.rebuilt(scale, None)
    }

    /// A copy whose tick starts at this scale. One place may be replaced, between two transitions that exist.
    fn rebuilt(
        &self,
        scale: i128,
        change: Option<(usize, [usize; 2], &Place<'_>)>,
    ) -> Result<Self> {
        let mut copy =
            Self { scale, unit: self.unit, heading_unit: self.heading_unit, ..Self::new() };
        self.names().try_for_each(|name| copy.add_transition(name).map(drop))?;
        for (index, (record, place)) in self.records.iter().zip(self.places()).enumerate() {
            match change {
                Some((changed, ends, new)) if changed == index => copy.join(ends, new),
                _ => copy.join([record.from(), record.to()], &place),
            }?;
        }
        copy.rooms = collected(self.rooms.iter().copied())?;
        (copy.stated, copy.notes) = (self.stated.clone(), self.notes.clone());
        copy.durations = gathered(self.durations.iter().map(|duration| duration.map(Ok)))?;
        copy.cost_flaw.clone_from(&self.cost_flaw);
        Ok(copy)
    }

    /// A copy in which each time is so many times as large a number.
    #[cfg(feature = "python")]
    pub(crate) fn with_times_scaled(&self, factor: i128) -> Result<Self> {
        let mut copy = Self::new();
        self.names().try_for_each(|name| copy.add_transition(name).map(drop))?;
        for (record, place) in self.records.iter().zip(self.places()) {
            let time = place.time.map(|time| time.scaled(factor, 1))?;
            let max_time = place.max_time.map(|time| time.scaled(factor, 1)).transpose()?;
            copy.join([record.from(), record.to()], &Place { time, max_time, ..place })?;
        }
        let durations = self.durations.iter().map(|time| time.map(|time| time.scaled(factor, 1)));
        (copy.durations, copy.cost_flaw) = (gathered(durations)?, self.cost_flaw.clone());
        Ok(Self { stated: self.stated.clone(), notes: self.notes.clone(), ..copy })
    }

    /// The number of the transition with this name, which is added if it is new.
    pub fn add_transition(&mut self, name: &str) -> Result<usize> {
        if let Some(known) = self.transition(name) {
            return Ok(known);
        }
        check_name(name)?;
        self.known = Known::default();
        Ok(self.transitions.add(name)?)
    }

    /// Adds the place, and its transitions if they are new. Gives its number.
    pub fn add_place(&mut self, place: Place<'_>) -> Result<usize> {
        let ends = self.add_ends(&place)?;
        self.join(ends, &place)
    }

    /// Replaces the place of this number. New transitions are added, and those that it leaves stay.
    ///
    /// # Errors
    ///
    /// [`Error::Model`] if there is no such place, or the new one is not valid.
    pub fn set_place(&mut self, index: usize, place: Place<'_>) -> Result<()> {
        self.existing_place(index)?;
        place.time.map(bounded_time)?;
        let ends = self.add_ends(&place)?;
        if self.has_tick() {
            match self.replace(index, ends, &place) {
                Err(Fault::Overflow) => {}
                replaced => return Ok(replaced?),
            }
        }
        self.rebuilt(1, Some((index, ends, &place))).map(|graph| *self = graph)
    }

    fn replace(&mut self, index: usize, ends: [usize; 2], place: &Place<'_>) -> Outcome<()> {
        let is_retimed = !self.place_at(index).all_times().eq(place.all_times());
        let scale = if is_retimed { self.scale_with(index, place)? } else { self.scale };
        let (record, weights) =
            self.prepared(ends, place, index, |time| bounded(time.ticks(scale)?))?;
        self.check_scale(scale, Some(index))?;
        self.place_names.replace(index, place.name.unwrap_or_default())?;
        self.rescale(scale, Some(index));
        self.records[index] = record;
        set_rare(&mut self.weights, index, weights);
        set_rare(&mut self.capacities, index, place.capacity);
        set_rare(&mut self.maxima, index, place.max_time);
        set_rare(&mut self.costs, index, place.cost);
        Ok(())
    }

    /// [`Self::set_place`] with what a function makes of the present place.
    ///
    /// ```
    /// use dioid::graph::{EventGraph, Place};
    ///
    /// let mut ring = EventGraph::new();
    /// let pallets = ring.add_place(Place::new("drill", "drill").with_tokens(2).with_time(12))?;
    /// ring.change_place(pallets, |place| place.with_tokens(3))?;
    /// assert_eq!(ring.cycle_time()?, Some(4.into()));
    /// # Ok::<(), dioid::Error>(())
    /// ```
    pub fn change_place(
        &mut self,
        index: usize,
        change: impl FnOnce(Place<'_>) -> Place<'_>,
    ) -> Result<()> {
        let place = change(self.existing_place(index)?);
        let (name, from, to) =
            (place.name.map(String::from), place.from.to_owned(), place.to.to_owned());
        let place = Place { name: name.as_deref(), from: &from, to: &to, ..place };
        self.set_place(index, place)
    }

    pub(in crate::graph) fn existing_place(&self, index: usize) -> Result<Place<'_>> {
        self.place(index)
            .ok_or_else(|| Error::model(format_args!("there is no place number {index}")))
    }

    /// Takes a place's capacity away.
    pub(in crate::graph) fn unbound(&mut self, place: usize) {
        self.known = Known::default();
        set_rare(&mut self.capacities, place, None);
    }

    /// Checks a place, and gives the numbers of its transitions.
    fn add_ends(&mut self, place: &Place<'_>) -> Result<[usize; 2]> {
        place.check()?;
        check_name(place.to)?;
        place.name.map(check_name).transpose()?;
        Ok([self.add_transition(place.from)?, self.add_transition(place.to)?])
    }

    /// [`Self::add_place`], between two transitions that exist. The place is not checked.
    pub(crate) fn join(&mut self, ends: [usize; 2], place: &Place<'_>) -> Result<usize> {
        let index = self.records.len();
        self.make_room()?;
        let in_ticks = match self.has_tick() {
            true => self.refine(place.all_times()).map(|()| self.scale),
            false => Err(Fault::Overflow),
        };
        let prepared = in_ticks.and_then(|scale| {
            self.prepared(ends, place, index, |time| bounded(time.ticks(scale)?))
        });
        let ((record, weights), fine_time) = match prepared {
            Err(Fault::Overflow) => {
                (self.prepared(ends, place, index, |_| Ok(0))?, Some(place.time.map(bounded_time)?))
            }
            prepared => (prepared?, None),
        };
        if fine_time.is_some() && self.has_tick() {
            self.drop_tick()?;
        }
        self.fine_times.try_reserve(fine_time.iter().len()).map_err(Fault::from)?;
        place.name.map(|name| self.place_names.put(index, name)).transpose()?;
        self.fine_times.extend(fine_time);
        self.records.push(record);
        set_rare(&mut self.weights, index, weights);
        set_rare(&mut self.capacities, index, place.capacity);
        set_rare(&mut self.maxima, index, place.max_time);
        set_rare(&mut self.costs, index, place.cost);
        Ok(index)
    }

    /// [`Self::add_place`] for some tens at once, whose names are looked up side by side.
    #[cfg(feature = "formats")]
    pub(crate) fn add_plain_places(&mut self, places: &[PlainPlace<'_>]) -> Result<()> {
        let numbers = self.transitions.find_or_add(places.iter().flat_map(|place| place.names))?;
        let mut all = places.iter().zip(numbers.as_chunks().0);
        all.try_for_each(|(&PlainPlace { tokens, time, max_time, .. }, &ends)| {
            let Some(max_time) = max_time else { return self.join_plainly(ends, tokens, time) };
            let place = Place::new("", "").with_tokens(tokens).with_time(time);
            self.join(ends, &place.with_max_time(max_time)).map(drop)
        })
    }

    /// [`Self::join`] for the usual place, which has a whole time and nothing else.
    #[inline]
    #[cfg(feature = "formats")]
    pub(crate) fn join_plainly(
        &mut self,
        [from, to]: [usize; 2],
        tokens: i64,
        time: i64,
    ) -> Result<()> {
        if self.scale != 1 || !self.has_tick() {
            let place = Place::new("", "").with_tokens(tokens).with_time(time);
            return self.join([from, to], &place).map(drop);
        }
        self.make_room()?;
        self.records.push(PlaceRecord {
            from: from as u32,
            to: to as u32,
            tokens,
            time: time.into(),
        });
        Ok(())
    }

    #[inline]
    fn make_room(&mut self) -> Outcome<()> {
        stop::check_at(self.records.len())?;
        if self.records.len() >= 2 * graph_limit() {
            return Err(Fault::GraphTooLarge);
        }
        self.known = Known::default();
        Ok(self.records.try_reserve(1)?)
    }

    /// What is stored of a place, and the room for it, so that storing it cannot fail halfway.
    fn prepared(
        &mut self,
        [from, to]: [usize; 2],
        place: &Place<'_>,
        index: usize,
        in_ticks: impl Fn(Fraction) -> Outcome<i128>,
    ) -> Outcome<(PlaceRecord, Option<Box<Weights>>)> {
        self.known = Known::default();
        let time = place.time.map(&in_ticks)?;
        let record = PlaceRecord {
            from: from as u32,
            to: to as u32,
            tokens: place.tokens,
            time: time.at(0),
        };
        if place.capacity.is_some() {
            self.capacities.try_reserve((index + 1).saturating_sub(self.capacities.len()))?;
        }
        if place.cost.is_some() {
            self.costs.try_reserve((index + 1).saturating_sub(self.costs.len()))?;
        }
        if let Some(max_time) = place.max_time {
            in_ticks(bounded_time(max_time)?)?;
            self.maxima.try_reserve((index + 1).saturating_sub(self.maxima.len()))?;
        }
        if !place.is_weighted() {
            return Ok((record, None));
        }
        self.weights.try_reserve((index + 1).saturating_sub(self.weights.len()))?;
        let (produce, consume) = (place.produce.map(Ok)?, place.consume.map(Ok)?);
        Ok((record, Some(boxed(Weights { produce, consume, time })?)))
    }
}
