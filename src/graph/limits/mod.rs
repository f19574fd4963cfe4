//! Limits on holding times: a `max_time`, or a circuit without tokens whose times add up to less than 0.
//!
//! Such nets are called P-time event graphs. The theory is that of Zorzenon, Komenda and Raisch (2021), and of
//! Zorzenon, Balun and Raisch for plants that can run for any finite time.

pub mod dates;
pub mod span;
pub mod unrolled;

use super::EventGraph;
use super::ratio::constraints::Link;
use super::ratio::search::circuit_from_zero_up;
use crate::Result;
use crate::base::memory::collected;
use crate::base::stop;
use crate::base::walk::Lists;

impl EventGraph {
    /// The [waiting order](Self::waiting_order) of a graph that has no deadlock, and whether it has limits.
    pub(in crate::graph) fn firing_order(&self) -> Result<(Vec<usize>, bool)> {
        let (order, circuit) = self.waiting_order()?;
        let Some(circuit) = circuit else { return Ok((order, self.has_maxima())) };
        let empty = || self.records.iter().enumerate().filter(|(_, record)| record.tokens == 0);
        if self.is_weighted() || empty().all(|(_, record)| record.time >= 0) {
            return Err(self.deadlock(circuit));
        }
        let links = Lists::new(order.len(), |add| {
            for (place, record) in empty() {
                add(record.from(), Link::new(record.to(), place, 0, record.time));
            }
            stop::check()
        })?;
        match circuit_from_zero_up(links, collected(order.iter().copied())?)? {
            Some(places) => Err(self.deadlock_along(&places)),
            None => Ok((order, true)),
        }
    }
}
