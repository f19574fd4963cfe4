//! The long-run rate of a counter.

use std::cmp::Ordering;

use crate::base::corner::Corner;
use crate::base::word::{Integer, Word};

/// Events per unit of time in the long run: the fraction ν/τ in lowest terms.
///
/// It is 0/1 for a polynomial that lasts forever, and 1/0 for a counter that reaches +∞.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Throughput {
    events: i64,
    time: i64,
}

impl Throughput {
    pub(crate) fn of(period: Corner) -> Self {
        let divisor = period.g.gcd(period.d);
        Self { events: period.g / divisor, time: period.d / divisor }
    }

    /// The numerator.
    #[must_use]
    pub const fn events(self) -> i64 {
        self.events
    }

    /// The denominator.
    #[must_use]
    pub const fn time(self) -> i64 {
        self.time
    }
}

impl Ord for Throughput {
    fn cmp(&self, other: &Self) -> Ordering {
        self.events.times(other.time).cmp(&other.events.times(self.time))
    }
}

impl PartialOrd for Throughput {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}
