//! Capacities. The free *room* in a place is the tokens of one more place, which runs the other way: a firing of
//! `from` claims room, and a firing of `to` gives it back at once. Every question is put to the graph that has
//! those places, so no algorithm knows of capacities.

use std::sync::Arc;

use super::phases::{Flow, Phases};
use super::place::Place;
use crate::Result;
use crate::base::memory::{collected, filled, probe, push};
use crate::base::stop;
use crate::graph::EventGraph;
use crate::graph::fraction::{Fraction, lcm};

impl Place<'_> {
    /// The place whose tokens are the free room in this one. It names no transition, and so can only be joined.
    pub(crate) fn room<'n>(&self, capacity: i64, name: &'n str) -> Place<'n> {
        let (produce, consume) = (self.consume.clone(), self.produce.clone());
        let room = Place::new("", "").with_tokens(capacity - self.tokens);
        Place { produce, consume, ..room.with_name(name) }
    }

    pub(crate) fn room_name(&self) -> String {
        format!("room in {self}")
    }

    pub(crate) fn check_capacity(&self, capacity: i64) -> Result<()> {
        if capacity < 1 {
            let error =
                self.refused(&format!("has the capacity {capacity}, so no token can pass it"));
            return Err(
                error.advising("give it at least 1, or leave the capacity out for no limit")
            );
        }
        let most = i128::from(self.tokens) + self.gain_in_loop()?;
        if most > i128::from(capacity) {
            let error =
                self.refused(&format!("holds {most} tokens, and has the capacity {capacity}"));
            return Err(error.advising("raise the capacity, or take tokens out"));
        }
        Ok(())
    }

    /// In a loop: the most tokens beyond those at the start. A firing takes from its own loop before it gives, so
    /// they hang on nothing else.
    pub(in crate::graph) fn gain_in_loop(&self) -> Result<i128> {
        if self.from != self.to {
            return Ok(0);
        }
        let (produce, consume) = (self.produce.as_slice(), self.consume.as_slice());
        let (given, taken) = (Flow::new(produce)?, Flow::new(consume)?);
        let cycle = lcm(produce.repeated().len() as i128, consume.repeated().len() as i128)?;
        let mut gain = 0;
        for firings in 0..=produce.once.max(consume.once) as u64 + cycle as u64 {
            stop::check_at(firings as usize)?;
            gain = gain.max(given.of(firings) - taken.of(firings));
        }
        Ok(gain)
    }
}

impl EventGraph {
    pub(crate) fn has_capacities(&self) -> bool {
        !self.capacities.is_empty()
    }

    /// The same graph without capacities. After its own places, it has one for the room in each that had one.
    pub(crate) fn with_rooms(&self) -> Result<&Self> {
        self.require_plain_maxima()?;
        if !self.has_capacities() {
            return Ok(self);
        } else if let Some(known) = self.known.with_rooms.get() {
            return Ok(known);
        }
        let mut graph = self.copy()?;
        graph.capacities.clear();
        for (index, record) in self.records.iter().enumerate() {
            if let Some(capacity) = self.capacity(index).filter(|_| record.from != record.to) {
                graph.join_room(index, capacity, Fraction::ZERO.into())?;
                push(&mut graph.rooms, index)?;
            }
        }
        probe::<Self>()?;
        Ok(self.known.with_rooms.get_or_init(|| Arc::new(graph)))
    }

    /// Bounds a place by one more, which holds its room. An actor of an SDF3 file gives room back when it ends.
    pub(crate) fn add_room(&mut self, place: usize, capacity: i64) -> Result<usize> {
        let duration = self.durations.get(self.records[place].to()).cloned();
        self.join_room(place, capacity, duration.unwrap_or(Fraction::ZERO.into()))
    }

    /// In a graph from an SDF3 file whose buffer sizes were applied: for each place, the one that holds its room.
    pub(in crate::graph) fn stated_rooms(&self) -> Result<Vec<Option<usize>>> {
        let mut rooms = filled(None, self.place_count())?;
        let places = (0..self.place_count()).filter(|_| !self.durations.is_empty());
        let mut named =
            collected(places.filter_map(|index| Some((self.place_names.get(index)?, index))))?;
        named.sort_unstable();
        for &(name, index) in &named {
            let (name, (from, to)) =
                (Place::new("", "").with_name(name).room_name(), self.records[index].ends());
            let found = named.binary_search_by_key(&&name[..], |each| each.0).map(|at| named[at].1);
            rooms[index] = found.ok().filter(|&room| self.records[room].ends() == (to, from));
        }
        Ok(rooms)
    }

    fn join_room(&mut self, index: usize, capacity: i64, time: Phases<Fraction>) -> Result<usize> {
        let (place, (from, to)) = (self.place_at(index), self.records[index].ends());
        self.join([to, from], &Place { time, ..place.room(capacity, &place.room_name()) })
    }

    pub(in crate::graph) fn capacity(&self, place: usize) -> Option<i64> {
        *self.capacities.get(place)?
    }

    /// In the graph [with rooms](Self::with_rooms): the place whose room this one is, if it is one.
    pub(crate) fn room_of(&self, place: usize) -> Option<usize> {
        Some(self.rooms[place.checked_sub(self.records.len() - self.rooms.len())?])
    }
}
