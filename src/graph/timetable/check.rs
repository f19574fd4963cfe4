//! What a given timetable has to spare in each place.

use super::lap::Lap;
use crate::base::memory::filled;
use crate::base::stop;
use crate::error::attempt;
use crate::graph::ratio::constraints::NO_PLACE;
use crate::graph::simulation::dates::Named;
use crate::graph::{EventGraph, Fraction, Step};
use crate::{Error, Result, Subject};

/// The most broken places that an error names.
const MOST_NAMED: usize = 5;

/// The times that a timetable has to spare in one place. A negative one is broken.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Buffer {
    /// The *buffer time*: how much longer a token stays than it must. With weights, the least over an iteration.
    pub time: Fraction,
    /// How much longer it could stay, if the place has a maximum time.
    pub to_max_time: Option<Fraction>,
    /// For how long there has been room when a token comes, if the place has a capacity.
    pub room: Option<Fraction>,
}

impl Buffer {
    /// Whether the timetable breaks the time, the maximum or the capacity of the place.
    #[must_use]
    pub fn is_broken(&self) -> bool {
        [Some(self.time), self.to_max_time, self.room]
            .into_iter()
            .flatten()
            .any(|time| time < Fraction::ZERO)
    }
}

impl EventGraph {
    /// For each place, what is left if these dates of the first period are repeated for ever.
    ///
    /// ```
    /// use dioid::graph::{EventGraph, Place};
    ///
    /// let mut shuttle = EventGraph::new();
    /// shuttle.add_place(Place::new("east", "west").with_time(25))?;
    /// shuttle.add_place(Place::new("west", "east").with_tokens(1).with_time(25))?;
    /// let buffers = shuttle.check_timetable(60.into(), &[("east", &[0.into()]), ("west", &[28.into()])])?;
    /// assert_eq!((buffers[0].time, buffers[1].time), (3.into(), 7.into()));
    /// # Ok::<(), dioid::Error>(())
    /// ```
    pub fn check_timetable(&self, period: Fraction, timetable: &Named<'_>) -> Result<Vec<Buffer>> {
        attempt("timetable", || {
            let lap = Lap::new(self.in_common_ticks()?)?;
            self.buffers(&lap, period, &lap.dates(timetable)?)
        })
    }

    pub(super) fn buffers(
        &self,
        lap: &Lap<'_>,
        period: Fraction,
        dates: &[Fraction],
    ) -> Result<Vec<Buffer>> {
        let graph = self.with_rooms()?;
        if period < Fraction::ZERO {
            return Err(Error::model("a period cannot be negative"));
        }
        let mut least = filled(None, graph.arc_bound())?;
        for (from, link) in lap.net.all_links() {
            stop::check_at(from)?;
            let buffer = lap.buffer((from, link), period, dates)?;
            if link.place != NO_PLACE {
                let known: &mut Option<Fraction> = &mut least[link.place as usize];
                *known = Some(known.map_or(buffer, |known| known.min(buffer)));
            } else if buffer < Fraction::ZERO {
                let name = self.name_of(lap.transition_of(from));
                return Err(Error::model(format_args!(
                    "the dates of \"{name}\" must be in order, and within one period"
                ))
                .about(Subject::Transition(name.into())));
            }
        }
        let mut buffers = filled(Buffer::default(), self.place_count())?;
        for (arc, buffer) in least.into_iter().enumerate() {
            match graph.step(arc) {
                Step::Time(place) => buffers[place].time = buffer.unwrap_or_default(),
                Step::MaxTime(place) => buffers[place].to_max_time = buffer,
                Step::Capacity(place) => buffers[place].room = buffer,
            }
        }
        Ok(buffers)
    }

    /// The error for a timetable that has these buffers, if it breaks any place.
    pub(crate) fn require_kept(&self, buffers: &[Buffer]) -> Result<()> {
        let broken = (0..buffers.len()).filter(|&place| buffers[place].is_broken());
        let names = Vec::from_iter(
            broken.clone().take(MOST_NAMED).map(|place| self.place_at(place).to_string()),
        );
        let (which, more) = match broken.count() {
            0 => return Ok(()),
            1 => ("the place", String::new()),
            2..=MOST_NAMED => ("the places", String::new()),
            count => ("the places", format!(" and {} more", count - MOST_NAMED)),
        };
        Err(Error::model(format_args!("the timetable breaks {which} {}{more}", names.join(", ")))
            .advising("move the dates at their ends, or choose another period")
            .about(Subject::Place(names[0].clone())))
    }
}
