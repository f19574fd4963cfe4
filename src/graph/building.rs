//! Adds transitions and places to a graph, and keeps its tick fine enough for their times.

use super::fraction::{Fraction, lcm, product};
use super::work::refusal;
use super::{EventGraph, Joint, Place, Weights, bounded};
use crate::base::fault::{Fault, Outcome};
use crate::base::limit::graph_limit;
use crate::base::memory::boxed;
use crate::base::stop;
use crate::{Error, Result};

fn check_name(name: &str) -> Result<()> {
    if name.trim().is_empty() || name.contains(char::is_control) {
        return Err(Error::model(format_args!(
            "the name {name:?} must be one line of visible text"
        )));
    }
    Ok(())
}

impl EventGraph {
    /// A clone that reports a lack of memory.
    pub(crate) fn copy(&self) -> Result<Self> {
        let mut copy = Self::new();
        self.names().try_for_each(|name| copy.add_transition(name).map(drop))?;
        copy.scale = self.scale;
        for (joint, place) in self.joints.iter().zip(self.places()) {
            copy.join([joint.from(), joint.to()], &place)?;
        }
        (copy.stated, copy.notes) = (self.stated.clone(), self.notes.clone());
        Ok(copy)
    }

    /// The number of the transition with this name, which is added if it is new.
    pub fn add_transition(&mut self, name: &str) -> Result<usize> {
        if let Some(known) = self.transition(name) {
            return Ok(known);
        }
        check_name(name)?;
        self.transitions.add(name).map_err(refusal)
    }

    /// Adds the place, and its transitions if they are new. Gives its number.
    pub fn add_place(&mut self, place: Place<'_>) -> Result<usize> {
        place.check()?;
        check_name(place.to)?;
        place.name.map(check_name).transpose()?;
        let ends = [self.add_transition(place.from)?, self.add_transition(place.to)?];
        self.join(ends, &place)
    }

    /// [`Self::add_place`], between two transitions that exist.
    pub(crate) fn join(&mut self, [from, to]: [usize; 2], place: &Place<'_>) -> Result<usize> {
        let index = self.joints.len();
        let mut add = || {
            self.make_room()?;
            self.refine(place.time.turns().values)?;
            let time = place.time.map(|time| bounded(time.ticks(self.scale)?))?;
            let joint =
                Joint { from: from as u32, to: to as u32, tokens: place.tokens, time: time.at(0) };
            // All that can fail comes before the place is stored.
            let mut weights = None;
            if place.is_weighted() {
                let (produce, consume) = (place.produce.map(Ok)?, place.consume.map(Ok)?);
                weights = Some(boxed(Weights { produce, consume, time })?);
                self.weights.try_reserve(index + 1 - self.weights.len())?;
            }
            place.name.map(|name| self.place_names.put(index, name)).transpose()?;
            if weights.is_some() {
                self.weights.resize(index, None);
                self.weights.push(weights);
            }
            self.joints.push(joint);
            Ok(index)
        };
        add().map_err(refusal)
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
        let time = bounded(product(time.into(), self.scale)?)?;
        self.joints.push(Joint { from: from as u32, to: to as u32, tokens, time });
        Ok(())
    }

    #[inline]
    fn make_room(&mut self) -> Outcome<()> {
        stop::check_at(self.joints.len())?;
        if self.joints.len() >= 2 * graph_limit() {
            return Err(Fault::GraphTooLarge);
        }
        Ok(self.joints.try_reserve(1)?)
    }

    /// Makes the tick so fine that each of these times is a whole number of them. Decimals get a power
    /// of ten, so that the exponents of a series show the same digits.
    pub(super) fn refine(&mut self, times: &[Fraction]) -> Outcome<()> {
        let mut scale = self.scale;
        for time in times.iter().filter(|time| time.denominator() > 1) {
            if scale % time.denominator() != 0 {
                scale = lcm(scale, time.parts())?;
            }
        }
        if scale == self.scale {
            return Ok(());
        }
        let factor = bounded(scale)? / self.scale;
        let times = (0..self.joints.len()).flat_map(|place| self.time(place).values);
        bounded(product(times.map(|time| time.abs()).max().unwrap_or(0), factor)?)?;
        let phased =
            self.weights.iter_mut().flatten().flat_map(|weights| weights.time.values_mut());
        let plain = self.joints.iter_mut().map(|joint| &mut joint.time);
        plain.chain(phased).for_each(|time| *time *= factor);
        self.scale = scale;
        Ok(())
    }
}
