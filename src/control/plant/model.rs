//! A plant, as users state it.

use crate::base::fault::Outcome;
use crate::base::memory::push;
use crate::graph::EventGraph;
use crate::graph::model::names::Texts;
use crate::{Counter, Error, Series, Subject};

/// Units that are all alike, such as the ovens of a bakery.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Resource {
    /// What processes and errors call it.
    pub name: String,
    /// The number of units.
    pub capacity: i64,
    /// How long a unit rests after use.
    pub recovery: i64,
    /// From when to when all units are out of service. A job and its recovery may touch either end.
    pub outages: Vec<(i64, i64)>,
    /// Likewise for only so many units.
    pub partial_outages: Vec<((i64, i64), i64)>,
    /// From when to when it works, or `None` for always. Recovery goes on while it is closed.
    pub open: Option<Vec<(i64, i64)>>,
    /// The period with which those hours repeat, into the past and the future.
    pub every: Option<i64>,
    /// From when to when it is closed all the same.
    pub holidays: Vec<(i64, i64)>,
    /// Whether a job stops when it closes, and goes on when it opens. Otherwise a job must fit in the open hours.
    pub pauses: bool,
}

impl Resource {
    /// So many units, which need no recovery and are always in service.
    pub fn new(name: impl Into<String>, capacity: i64) -> Self {
        let (outages, partial_outages, open, every, holidays, pauses) = Default::default();
        Self {
            name: name.into(),
            capacity,
            recovery: 0,
            outages,
            partial_outages,
            open,
            every,
            holidays,
            pauses,
        }
    }

    /// The same resource, with this recovery.
    #[must_use]
    pub fn with_recovery(self, recovery: i64) -> Self {
        Self { recovery, ..self }
    }

    /// The same resource, with one more outage.
    #[must_use]
    pub fn with_outage(mut self, from: i64, to: i64) -> Self {
        self.outages.push((from, to));
        self
    }

    /// Of all units, unless it says how many.
    pub(crate) fn add_outage(&mut self, stretch: (i64, i64), units: Option<i64>) -> Outcome<()> {
        match units {
            Some(units) => push(&mut self.partial_outages, (stretch, units)),
            None => push(&mut self.outages, stretch),
        }
    }

    /// The same resource, which is open for these hours in each period of this length.
    #[must_use]
    pub fn with_hours(self, open: impl IntoIterator<Item = (i64, i64)>, every: i64) -> Self {
        Self { open: Some(open.into_iter().collect()), every: Some(every), ..self }
    }
}

/// Which jobs get their dates first, where they compete.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Priority {
    /// All those of the first process, then those of the second, and so on.
    #[default]
    Order,
    /// Those of all processes go by their due dates. None may be endless.
    Due,
}

/// A job holds one unit of a resource from its firing of one transition to its firing of another.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Use {
    /// The name of the resource.
    pub resource: String,
    /// The transition that takes the unit.
    pub take: String,
    /// The transition that gives it back.
    pub release: String,
}

/// Times at which a transition may fire. One with several windows may fire in any of them.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Window {
    /// The name of the transition.
    pub transition: String,
    /// From when to when it is open, both ends included, in any order.
    pub open: Vec<(i64, i64)>,
    /// Whether it fires at most once at each time.
    pub is_once: bool,
    /// The period with which they repeat, into the past and the future.
    pub every: Option<i64>,
}

impl Window {
    /// The transition fires only at these instants, once at each.
    pub fn instants(transition: impl Into<String>, dates: impl IntoIterator<Item = i64>) -> Self {
        Self {
            is_once: true,
            ..Self::hours(transition, dates.into_iter().map(|date| (date, date)))
        }
    }

    /// The transition fires only within these opening hours, which include both ends.
    pub fn hours(
        transition: impl Into<String>,
        open: impl IntoIterator<Item = (i64, i64)>,
    ) -> Self {
        let open = open.into_iter().collect();
        Self { transition: transition.into(), open, is_once: false, every: None }
    }

    /// The same window, repeated with this period.
    #[must_use]
    pub fn every(self, period: i64) -> Self {
        Self { every: Some(period), ..self }
    }
}

/// The due dates of an output: one for each job.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Due {
    /// In any order. The earliest is that of the first job.
    Dates(Vec<i64>),
    /// `d10.[g1.d5]*` is a job every 5 from time 10 on. A polynomial ends with the number of jobs, as
    /// `d10+g3.d+inf` does.
    Series(Series),
}

impl From<Vec<i64>> for Due {
    fn from(dates: Vec<i64>) -> Self {
        Self::Dates(dates)
    }
}

impl<const N: usize> From<[i64; N]> for Due {
    fn from(dates: [i64; N]) -> Self {
        Self::Dates(dates.into())
    }
}

impl From<Series> for Due {
    fn from(series: Series) -> Self {
        Self::Series(series)
    }
}

impl Due {
    /// Why this series cannot be one of due dates, if it cannot.
    pub(crate) fn flaw_of(series: &Series) -> Option<&'static str> {
        match series.value_at(crate::NEG_INFINITY) {
            Ok(0) if series.throughput().time() == 0 => Some(
                "this asks for endlessly many firings by its last date: end it with their number, as in +g2.d+inf",
            ),
            Ok(0) => None,
            _ => Some("due dates must start with the first firing, at g0"),
        }
    }
}

/// A subsystem of a plant: an event graph without weights, in which a *job* is one firing of each
/// transition. Its times are whole and not negative.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Process {
    /// What errors call it.
    pub name: String,
    /// The scheduler chooses the dates of its inputs, and of the transitions that take a resource. All
    /// others fire as early as they can.
    pub graph: EventGraph,
    /// It may take a resource again once it has released it.
    pub uses: Vec<Use>,
    /// A transition that has none may fire at any time.
    pub windows: Vec<Window>,
    /// Outputs by name, each with equally many due dates. With none, there is no job.
    pub due: Vec<(String, Due)>,
    pub(crate) ids: OrderIds,
}

/// Ids, each with the due date of its order. An empty one stands for none.
#[derive(Clone, Debug, Default)]
pub(crate) struct OrderIds {
    pub due: Vec<i64>,
    pub texts: Texts,
}

impl Process {
    /// One that uses no resource and has no job.
    pub fn new(name: impl Into<String>, graph: EventGraph) -> Self {
        let (uses, windows, due, ids) = Default::default();
        Self { name: name.into(), graph, uses, windows, due, ids }
    }

    /// The same error, as one of this process.
    pub(crate) fn blamed(&self, error: Error) -> Error {
        error
            .within(format_args!("subsystem \"{}\"", self.name))
            .about(Subject::Subsystem(self.name.clone()))
    }

    /// The same process, which also holds this resource between two transitions.
    #[must_use]
    pub fn with_use(mut self, resource: &str, take: &str, release: &str) -> Self {
        let [resource, take, release] = [resource, take, release].map(String::from);
        self.uses.push(Use { resource, take, release });
        self
    }

    /// The same process, with one more window.
    #[must_use]
    pub fn with_window(mut self, window: Window) -> Self {
        self.windows.push(window);
        self
    }

    /// The same process, after [`Self::set_due`].
    #[must_use]
    pub fn with_due(mut self, output: &str, due: impl Into<Due>) -> Self {
        self.set_due(output, due);
        self
    }

    /// Replaces the due dates of an output.
    pub fn set_due(&mut self, output: &str, due: impl Into<Due>) {
        self.due.retain(|known| known.0 != output);
        self.due.push((output.into(), due.into()));
    }
}
