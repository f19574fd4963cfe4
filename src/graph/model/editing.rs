//! Adds and changes transitions and places, and keeps the tick fine enough for their times.

use super::place::Place;
use super::record::{PlaceRecord, Weights, bounded};
use crate::base::fault::{Fault, Outcome};
use crate::base::limit::graph_limit;
use crate::base::memory::{boxed, collected};
use crate::base::stop;
use crate::graph::fraction::{Fraction, lcm};
use crate::graph::{EventGraph, Known};
use crate::{Error, Result};

/// In bytes. Messages and results copy names freely.
const LONGEST_NAME: usize = 1 << 20;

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

/// The ticks to the unit, once this time is a whole number of them too. Decimals get a power of ten,
/// so that the exponents of a series show the same digits.
fn admitting(scale: i128, time: &Fraction) -> Outcome<i128> {
    if time.denominator() == 1 || scale % time.denominator() == 0 {
        return Ok(scale);
    }
    bounded(lcm(scale, time.parts())?)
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
        let mut copy = Self::new();
        self.names().try_for_each(|name| copy.add_transition(name).map(drop))?;
        (copy.scale, copy.unit) = (self.scale, self.unit);
        for (record, place) in self.records.iter().zip(self.places()) {
            copy.join([record.from(), record.to()], &place)?;
        }
        copy.rooms = collected(self.rooms.iter().copied())?;
        (copy.stated, copy.notes) = (self.stated.clone(), self.notes.clone());
        Ok(copy)
    }

    /// A copy in which each time is so many times as large a number.
    #[cfg(feature = "python")]
    pub(crate) fn with_times_scaled(&self, factor: i128) -> Result<Self> {
        let mut copy = Self::new();
        self.names().try_for_each(|name| copy.add_transition(name).map(drop))?;
        for (record, place) in self.records.iter().zip(self.places()) {
            let time = place.time.map(|time| time.scaled(factor, 1))?;
            copy.join([record.from(), record.to()], &Place { time, ..place })?;
        }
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
        let is_retimed = self.existing_place(index)?.time != place.time;
        let scale = if is_retimed { self.scale_with(index, &place)? } else { self.scale };
        let ends = self.add_ends(&place)?;
        let (record, weights) = self.prepared(index, ends, &place, scale)?;
        self.check_scale(scale, Some(index))?;
        self.place_names.replace(index, place.name.unwrap_or_default())?;
        self.rescale(scale, Some(index));
        self.records[index] = record;
        set_rare(&mut self.weights, index, weights);
        set_rare(&mut self.capacities, index, place.capacity);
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

    fn existing_place(&self, index: usize) -> Result<Place<'_>> {
        self.place(index)
            .ok_or_else(|| Error::model(format_args!("there is no place number {index}")))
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
        self.refine(place.time.as_slice().values)?;
        let (record, weights) = self.prepared(index, ends, place, self.scale)?;
        place.name.map(|name| self.place_names.put(index, name)).transpose()?;
        self.records.push(record);
        set_rare(&mut self.weights, index, weights);
        set_rare(&mut self.capacities, index, place.capacity);
        Ok(index)
    }

    /// [`Self::join`] for the usual place, which has a whole time and nothing else.
    #[inline]
    #[cfg(feature = "formats")]
    pub(crate) fn join_plainly(
        &mut self,
        [from, to]: [usize; 2],
        tokens: i64,
        time: i64,
    ) -> Outcome<()> {
        self.make_room()?;
        let time = bounded(Fraction::from(time).ticks(self.scale)?)?;
        self.records.push(PlaceRecord { from: from as u32, to: to as u32, tokens, time });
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
        index: usize,
        [from, to]: [usize; 2],
        place: &Place<'_>,
        scale: i128,
    ) -> Outcome<(PlaceRecord, Option<Box<Weights>>)> {
        self.known = Known::default();
        let time = place.time.map(|time| bounded(time.ticks(scale)?))?;
        let record = PlaceRecord {
            from: from as u32,
            to: to as u32,
            tokens: place.tokens,
            time: time.at(0),
        };
        if place.capacity.is_some() {
            self.capacities.try_reserve((index + 1).saturating_sub(self.capacities.len()))?;
        }
        if !place.is_weighted() {
            return Ok((record, None));
        }
        self.weights.try_reserve((index + 1).saturating_sub(self.weights.len()))?;
        let (produce, consume) = (place.produce.map(Ok)?, place.consume.map(Ok)?);
        Ok((record, Some(boxed(Weights { produce, consume, time })?)))
    }

    /// Makes the tick so fine that each of these times is a whole number of them.
    pub(in crate::graph) fn refine(&mut self, times: &[Fraction]) -> Outcome<()> {
        let scale = times.iter().try_fold(self.scale, admitting)?;
        self.check_scale(scale, None).map(|()| self.rescale(scale, None))
    }

    /// The scale that the graph would have, had it been built with this place in the stead of that one.
    fn scale_with(&self, index: usize, place: &Place<'_>) -> Outcome<i128> {
        let own = |scale| place.time.as_slice().values.iter().try_fold(scale, admitting);
        if self.scale == 1 {
            return own(1);
        }
        (0..self.place_count()).try_fold(1, |scale, other| {
            stop::check_at(other)?;
            let mut times = self.time(other).values.iter().map(|&ticks| self.in_units(ticks));
            if other == index {
                own(scale)
            } else {
                times.try_fold(scale, |scale, time| admitting(scale, &time))
            }
        })
    }

    /// Makes sure that the times fit in another scale, but for those of a place that is being replaced.
    fn check_scale(&self, scale: i128, replaced: Option<usize>) -> Outcome<()> {
        if scale <= self.scale {
            return Ok(());
        }
        let others = (0..self.place_count()).filter(|&place| Some(place) != replaced);
        let longest = others.flat_map(|place| self.time(place).values).map(|time| time.abs()).max();
        bounded(self.in_units(longest.unwrap_or(0)).ticks(scale)?).map(drop)
    }

    fn rescale(&mut self, scale: i128, replaced: Option<usize>) {
        if scale == self.scale {
            return;
        }
        let factor = Fraction::reduced(scale, self.scale);
        for place in (0..self.records.len()).filter(|&place| Some(place) != replaced) {
            let weights = self.weights.get_mut(place).into_iter().flatten();
            let phased = weights.flat_map(|weights| weights.time.values_mut());
            for time in phased.chain([&mut self.records[place].time]) {
                *time = *time / factor.denominator() * factor.numerator();
            }
        }
        self.scale = scale;
        self.known = Known::default();
    }
}
