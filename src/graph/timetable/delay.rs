//! How a delay spreads through a timetable, after Goverde's analysis of railways.
//!
//! No firing comes before its planned date. A late one passes its delay on through each place, less the buffer time
//! of that place. No buffer is negative, so Dijkstra's search finds the late firings, the latest first, at a
//! logarithm for each of them and each of their places.
//!
//! A delay never dies out if it reaches a circuit with tokens that has no buffer. A way without buffers has passed
//! such a circuit once it has gained more periods than all links without buffers have tokens.

use std::collections::BinaryHeap;

use hashbrown::HashMap;

use super::lap::Lap;
use crate::base::fault::Fault;
use crate::base::limit::graph_limit;
use crate::base::memory::{gathered, push};
use crate::base::{sort, stop};
use crate::error::attempt;
use crate::graph::simulation::dates::Named;
use crate::graph::{EventGraph, Fraction};
use crate::{Error, Limit, Result};

/// What a delay does to a run by a timetable.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Lateness {
    /// In the order in which they happen.
    pub firings: Vec<LateFiring>,
    /// Whether all later firings are on time.
    pub dies_out: bool,
}

/// A firing that comes after its date in the timetable.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct LateFiring {
    /// The number of the transition.
    pub transition: usize,
    /// The number of its firing, from 0.
    pub firing: u64,
    /// The date in the timetable.
    pub planned: Fraction,
    /// The date at which it does fire.
    pub date: Fraction,
    /// The difference of the two.
    pub delay: Fraction,
}

/// A node of the lap, and the number of a period.
type Firing = (u32, i64);

impl EventGraph {
    /// Runs to a timetable, with these delays of the first firings of some transitions. If the delay never dies out,
    /// the run ends after so many periods. A maximum time is kept by holding firings back, as in [`Self::simulate`].
    ///
    /// # Errors
    ///
    /// [`Error::Model`] if the timetable itself [breaks a place](Self::check_timetable).
    ///
    /// ```
    /// use dioid::graph::{EventGraph, Place};
    ///
    /// let mut shuttle = EventGraph::new();
    /// shuttle.add_place(Place::new("east", "west").with_time(25))?;
    /// shuttle.add_place(Place::new("west", "east").with_tokens(1).with_time(25))?;
    /// let timetable = [("east", &[0.into()][..]), ("west", &[28.into()])];
    /// let late = shuttle.spread_delay(60.into(), &timetable, &[("east", &[12.into()])], 10)?;
    /// assert!(late.dies_out && late.firings.iter().map(|firing| firing.delay).eq([12, 9, 2].map(Into::into)));
    /// # Ok::<(), dioid::Error>(())
    /// ```
    pub fn spread_delay(
        &self,
        period: Fraction,
        timetable: &Named<'_>,
        delays: &Named<'_>,
        periods: usize,
    ) -> Result<Lateness> {
        attempt("simulate", || {
            let mut lap = Lap::new(self.in_common_ticks()?)?;
            lap.net = lap.net.in_order()?;
            let dates = lap.dates(timetable)?;
            self.require_kept(&self.buffers(&lap, period, &dates)?)?;
            let buffers =
                gathered(lap.net.all_links().map(|link| lap.buffer(link, period, &dates)))?;
            let first = self.first_delays(&lap, delays)?;
            let (late, dies_out) = match spread(&lap, &buffers, &first, None)? {
                Some(late) => (late, true),
                None => (first_periods(&lap, &buffers, &first, periods)?, false),
            };
            let mut firings = gathered(late.into_iter().map(|((node, laps), delay)| {
                let (node, transition) = (node as usize, lap.transition_of(node as usize));
                let (own, planned) = (lap.nodes_of(transition), (dates[node] + (period * laps)?)?);
                let before = (laps as u64).checked_mul(own.len() as u64).ok_or(Fault::Overflow)?;
                let firing = before
                    .saturating_add(lap.first_firings[transition] + (node - own.start) as u64);
                Result::<_>::Ok(LateFiring {
                    transition,
                    firing,
                    planned,
                    date: (planned + delay)?,
                    delay,
                })
            }))?;
            sort::by_key(&mut firings, |late| (late.date, late.transition, late.firing))?;
            Ok(Lateness { firings, dies_out })
        })
    }

    fn first_delays(&self, lap: &Lap<'_>, delays: &Named<'_>) -> Result<Vec<(Firing, Fraction)>> {
        let mut first = Vec::new();
        for (transition, (name, delays)) in
            self.numbers_of(delays.iter().map(|each| each.0))?.into_iter().zip(delays)
        {
            let own = lap.nodes_of(transition);
            for (firing, &delay) in delays.iter().enumerate() {
                if delay < Fraction::ZERO {
                    return Err(Error::model(format_args!(
                        "the delay of \"{name}\" is negative, and nothing fires before its date in the timetable"
                    )));
                }
                let node = (own.start + firing % own.len()) as u32;
                push(&mut first, ((node, (firing / own.len()) as i64), delay))?;
            }
        }
        Ok(first)
    }
}

/// The late firings in so many periods of an endless delay. A maximum lets later firings hold these back, so it looks
/// ever further ahead, until that changes nothing.
fn first_periods(
    lap: &Lap<'_>,
    buffers: &[Fraction],
    first: &[(Firing, Fraction)],
    periods: usize,
) -> Result<HashMap<Firing, Fraction>> {
    let end = i64::try_from(periods).unwrap_or(i64::MAX);
    let looking = |ahead: i64| {
        let late = spread(lap, buffers, first, Some(end.saturating_add(ahead)))?;
        let mut late = late.unwrap_or_default();
        late.retain(|&(_, laps), _| laps < end);
        Result::<_>::Ok(late)
    };
    let back = lap.net.links.all().iter().fold(0, |most, link| most.max(-link.tokens));
    let (mut late, mut ahead) = (looking(0)?, back.saturating_mul(4));
    while ahead > 0 {
        let further = looking(ahead)?;
        if further == late {
            break;
        }
        (late, ahead) = (further, ahead.saturating_mul(2));
    }
    Ok(late)
}

/// The delay of each late firing before the period `end`. Without an end, `None` if they never cease.
fn spread(
    lap: &Lap<'_>,
    buffers: &[Fraction],
    first: &[(Firing, Fraction)],
    end: Option<i64>,
) -> Result<Option<HashMap<Firing, Fraction>>> {
    let tight =
        lap.net.links.all().iter().zip(buffers).filter(|(_, buffer)| **buffer == Fraction::ZERO);
    let tight_tokens: i128 = tight.map(|(link, _)| i128::from(link.tokens.max(0))).sum();
    // Each comes with the period in which its way last met a buffer. Among equals the last goes first, which soon
    // shows an endless way.
    let (mut late, mut latest) = (HashMap::new(), BinaryHeap::new());
    let offer = |latest: &mut BinaryHeap<_>, (node, laps): Firing, delay: Fraction, since: i64| {
        if delay > Fraction::ZERO && laps >= 0 && end.is_none_or(|end| laps < end) {
            latest.try_reserve(1)?;
            latest.push((delay, laps, node, since));
        }
        Ok::<_, Fault>(())
    };
    first.iter().try_for_each(|&(firing, delay)| offer(&mut latest, firing, delay, firing.1))?;
    while let Some((delay, laps, node, since)) = latest.pop() {
        late.try_reserve(1).map_err(|_| Fault::OutOfMemory)?;
        if late.try_insert((node, laps), delay).is_err() {
            continue;
        } else if end.is_none() && i128::from(laps - since) > tight_tokens {
            return Ok(None);
        } else if late.len() > graph_limit() / 4 {
            let cause = format!("more than the limit of {} firings are late", graph_limit() / 4);
            return Err(Error::past(Limit::Graph, graph_limit() / 4, cause)
                .advising("try a shorter delay, or a longer period"));
        }
        stop::check_at(late.len())?;
        for (index, link) in lap.net.links.numbered(node as usize) {
            let next = laps.checked_add(link.tokens).ok_or(Fault::Overflow)?;
            let since = if buffers[index] == Fraction::ZERO { since } else { next };
            offer(&mut latest, (link.to, next), (delay - buffers[index])?, since)?;
        }
    }
    Ok(Some(late))
}
