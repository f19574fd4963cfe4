//! The long-run rate of a counter.

use std::cmp::Ordering;
use std::fmt;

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
    pub const fn events(self) -> i64 {
        self.events
    }

    /// The denominator.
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

impl fmt::Display for Throughput {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.time {
            0 => f.write_str("+inf"),
            1 => write!(f, "{}", self.events),
            time => write!(f, "{}/{time}", self.events),
        }
    }
}
