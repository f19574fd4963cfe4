//! Keeps the tick fine enough for all times of a graph, or does without one.

use super::record::bounded;
use crate::base::fault::Outcome;
use crate::base::memory::gathered;
use crate::base::stop;
use crate::graph::fraction::{Fraction, lcm};
use crate::graph::model::place::Place;
use crate::graph::{EventGraph, Known};
use crate::{Error, ErrorKind, Result, Subject};

/// The ticks to the unit, once this time is a whole number of them too. Decimals get a power of ten,
/// so that the exponents of a series show the same digits.
fn admitting(scale: i128, time: &Fraction) -> Outcome<i128> {
    if time.denominator() == 1 || scale % time.denominator() == 0 {
        return Ok(scale);
    }
    bounded(lcm(scale, time.parts())?)
}

impl EventGraph {
    pub(in crate::graph) fn has_tick(&self) -> bool {
        self.fine_times.is_empty()
    }

    /// The graph [with rooms](Self::with_rooms), for a question that adds up any of its times.
    pub(in crate::graph) fn in_common_ticks(&self) -> Result<&Self> {
        if self.has_tick() {
            self.with_rooms()
        } else {
            Err(self.blame_fine_time(Error::overflow("")))
        }
    }

    /// All numbers count in ticks, so fine times can make them overflow.
    pub(in crate::graph) fn blame_fine_time(&self, error: Error) -> Error {
        const FINE: i128 = 1_000_000;
        if error.kind() != ErrorKind::Overflow || (self.has_tick() && self.scale < FINE) {
            return error;
        }
        // Without a tick, no single time is to blame, and a short decimal least of all.
        let fineness =
            |time: &Fraction| if self.has_tick() { time.parts() } else { time.denominator() };
        let finest = |place: Place<'_>| place.all_times().copied().max_by_key(fineness);
        let times =
            self.places().enumerate().filter_map(|(index, place)| Some((index, finest(place)?)));
        let Some((place, time)) = times.max_by_key(|(_, time)| fineness(time)) else {
            return error;
        };
        let place = self.place_at(place).to_string();
        let effect = match self.has_tick() {
            true => format!(
                "so all times count in parts of 1/{}, and the numbers grow too large",
                self.scale
            ),
            false => {
                "and the times have no common unit within 96 bits, which their sums need".into()
            }
        };
        let decimals = (4.0 - time.to_f64().abs().log10().floor()).clamp(0.0, 40.0) as usize;
        Error::overflow(format_args!("overflow: the place {place} has the time {time:#}, {effect}"))
            .advising(format_args!(
                "round such times to a few decimals, this one to {:.decimals$}",
                time.to_f64()
            ))
            .about(Subject::Place(place))
    }

    /// Moves the times to the list for those that have no tick.
    pub(super) fn drop_tick(&mut self) -> Outcome<()> {
        self.fine_times = gathered(self.places().map(|place| place.time.map(Ok)))?;
        (0..self.place_count())
            .for_each(|place| self.ticks_mut(place).for_each(|ticks| *ticks = 0));
        self.scale = 1;
        Ok(())
    }

    fn ticks_mut(&mut self, place: usize) -> impl Iterator<Item = &mut i128> {
        let weights = self.weights.get_mut(place).into_iter().flatten();
        let phased = weights.flat_map(|weights| weights.time.values_mut());
        phased.chain([&mut self.records[place].time])
    }

    /// Makes the tick so fine that each of these times is a whole number of them.
    pub(in crate::graph) fn refine<'t>(
        &mut self,
        times: impl IntoIterator<Item = &'t Fraction>,
    ) -> Outcome<()> {
        let scale = times.into_iter().try_fold(self.scale, admitting)?;
        self.check_scale(scale, None).map(|()| self.rescale(scale, None))
    }

    /// The scale that the graph would have, had it been built with this place in the stead of that one.
    pub(super) fn scale_with(&self, index: usize, place: &Place<'_>) -> Outcome<i128> {
        let own = |scale| place.all_times().try_fold(scale, admitting);
        if self.scale == 1 {
            return own(1);
        }
        (0..self.place_count()).try_fold(1, |scale, other| {
            stop::check_at(other)?;
            let times = self.time(other).values.iter().map(|&ticks| self.in_units(ticks));
            let mut times = times.chain(self.max_time(other));
            if other == index {
                own(scale)
            } else {
                times.try_fold(scale, |scale, time| admitting(scale, &time))
            }
        })
    }

    /// Makes sure that the times fit in another scale, but for those of a place that is being replaced.
    pub(super) fn check_scale(&self, scale: i128, replaced: Option<usize>) -> Outcome<()> {
        if scale <= self.scale {
            return Ok(());
        }
        let others = (0..self.place_count()).filter(|&place| Some(place) != replaced);
        let times = others
            .flat_map(|place| self.time(place).values.iter().copied().chain(self.max_ticks(place)));
        let longest = times.map(i128::abs).max();
        bounded(self.in_units(longest.unwrap_or(0)).ticks(scale)?).map(drop)
    }

    pub(super) fn rescale(&mut self, scale: i128, replaced: Option<usize>) {
        if scale == self.scale {
            return;
        }
        let factor = Fraction::reduced(scale, self.scale);
        for place in (0..self.records.len()).filter(|&place| Some(place) != replaced) {
            for time in self.ticks_mut(place) {
                *time = *time / factor.denominator() * factor.numerator();
            }
        }
        self.scale = scale;
        self.known = Known::default();
    }
}
