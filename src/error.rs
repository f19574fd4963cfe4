//! The error type.

use std::fmt;
use std::time::Duration;

use crate::base::fault::Fault;
use crate::base::limit::{LONGEST_PERIOD, corner_limit, graph_limit, row_limit};
use crate::base::stop::{self, Reason};

/// The result of a fallible operation.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// Why an operation gave no answer. Its operands are as they were.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A finite exponent of the result does not fit in 64 bits.
    #[error("{operation}: overflow: an exponent of the result does not fit in 64 bits")]
    #[non_exhaustive]
    Overflow {
        /// The operation that failed.
        operation: &'static str,
    },

    /// The result, or the work to find it, is past a limit.
    #[error("{operation}: {}", Refusal(*cause, *limit))]
    #[non_exhaustive]
    LimitReached {
        /// The operation that failed.
        operation: &'static str,
        /// The limit in force.
        limit: usize,
        /// What has passed it.
        cause: Limit,
    },

    /// The time of a [`Stopper`](crate::Stopper) is up.
    #[error("{operation}: stopped at the time limit of {} s; allow more with --time-limit or a new stopper", limit.as_secs_f64())]
    #[non_exhaustive]
    TimeLimit {
        /// The operation that was stopped.
        operation: &'static str,
        /// The time that it was given.
        limit: Duration,
    },

    /// A [`Stopper`](crate::Stopper) was cancelled.
    #[error("{operation}: cancelled")]
    #[non_exhaustive]
    Cancelled {
        /// The operation that was stopped.
        operation: &'static str,
    },

    /// The system refused the memory.
    #[error("{operation}: out of memory")]
    #[non_exhaustive]
    OutOfMemory {
        /// The operation that failed.
        operation: &'static str,
    },

    /// y ⊙♭ a does not exist, because at some time a is infinite and y is not +∞.
    #[error(
        "hadamard_dualres: undefined: at some time the right operand is infinite \
         and the left one is not +inf"
    )]
    DualResidualUndefined,

    /// The star of a term, or of a circuit, with a negative γ exponent.
    #[error("{operation}: the star of a term with a negative gamma exponent is not causal")]
    #[non_exhaustive]
    NonCausalStar {
        /// The operation that failed.
        operation: &'static str,
    },

    /// The period r of p ⊕ q·r* has a negative exponent.
    #[error("series: the period has a negative exponent")]
    NegativePeriod,

    /// The result steps down without end as time goes to −∞, so it is not of the form p ⊕ q·r*.
    #[error("{operation}: the result has no first corner, so it is not a periodic series")]
    #[non_exhaustive]
    NoFirstCorner {
        /// The operation that failed.
        operation: &'static str,
    },

    /// A value was asked for as a type too narrow for it.
    #[error("conversion: the value is not a {expected}{}", for_a_kind(expected))]
    #[non_exhaustive]
    Conversion {
        /// The type that was asked for.
        expected: &'static str,
    },

    /// The shapes of two matrices do not suit the operation. A star names its operand twice.
    #[error(
        "{operation}: the shapes {}x{} and {}x{} do not fit{}",
        left.0, left.1, right.0, right.1, for_a_star(operation, "; a star needs a square matrix")
    )]
    #[non_exhaustive]
    Shape {
        /// The operation that failed.
        operation: &'static str,
        /// The rows and columns of the first operand.
        left: (usize, usize),
        /// The rows and columns of the second operand.
        right: (usize, usize),
    },

    /// There is no such entry in the matrix.
    #[error("matrix: no entry ({}, {}) in a {}x{} matrix", index.0, index.1, shape.0, shape.1)]
    #[non_exhaustive]
    Index {
        /// The row and column asked for.
        index: (usize, usize),
        /// The rows and columns of the matrix.
        shape: (usize, usize),
    },

    /// Two variant series have different gains m/b. A star compares its operand's gain with 1.
    #[error(
        "{operation}: the gains {}/{} and {}/{} differ{}",
        left.0, left.1, right.0, right.1, for_a_star(operation, "; a star needs the gain 1")
    )]
    #[non_exhaustive]
    Gain {
        /// The operation that failed.
        operation: &'static str,
        /// The m and b of the first operand.
        left: (i64, i64),
        /// The m and b of the second operand.
        right: (i64, i64),
    },

    /// The numbers do not describe a variant operator.
    #[error("invalid operator: {reason}")]
    #[non_exhaustive]
    Operator {
        /// What is wrong with them.
        reason: &'static str,
    },

    /// No input of this subsystem meets its reference with the resource that is left.
    #[error("schedule: subsystem \"{subsystem}\" is infeasible: {reason}")]
    #[non_exhaustive]
    Infeasible {
        /// The name of the subsystem.
        subsystem: String,
        /// Why, such as the load of a resource, or the transition whose windows run out.
        reason: String,
    },

    /// The fixed point for this subsystem was still moving at the iteration limit.
    #[error(
        "schedule: subsystem \"{subsystem}\" has not settled after {limit} iterations: \
         either the gaps that others leave are too few for its endless due dates, or the iteration limit is too low"
    )]
    #[non_exhaustive]
    NotSettled {
        /// The name of the subsystem.
        subsystem: String,
        /// The limit in force.
        limit: usize,
    },

    /// An event graph is not valid, or not one that the question can be asked of.
    #[error("{message}")]
    #[non_exhaustive]
    Model {
        /// What is wrong, with the name of the place or transition.
        message: String,
    },

    /// Each transition of a circuit waits for the one before it.
    #[error(
        "deadlock: the circuit {} has too few tokens for its transitions to go on firing; put a token in one of its places",
        Circuit(circuit)
    )]
    #[non_exhaustive]
    Deadlock {
        /// The names of its transitions, in the direction of the places.
        circuit: Vec<String>,
    },

    /// A file cannot be read, or is not what its format asks for.
    #[error("{message}")]
    #[non_exhaustive]
    File {
        /// The file, the line if there is one, and the cause.
        message: String,
    },

    /// Malformed text.
    #[error("parse: line {line}, column {column}: {message}")]
    #[non_exhaustive]
    Syntax {
        /// The line, from 1.
        line: usize,
        /// The column in characters, from 1.
        column: usize,
        /// What is wrong there.
        message: String,
    },
}

/// What was too large. All but the period grow with the [corner limit](crate::set_corner_limit).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Limit {
    /// The corners of one series.
    Corners,
    /// The corners that one operation visits.
    Work,
    /// The corners of all the series that one operation holds, as in a matrix.
    Storage,
    /// The rows or the columns of a matrix.
    Rows,
    /// The period, weight or batch size of a variant series.
    Period,
    /// The transitions, places or dates of an event graph.
    Graph,
    /// The firings of one iteration of a weighted graph.
    Iteration,
}

/// What [`Error::Conversion`] expects of a variant series of the other kind.
pub const EVENT_VARIANT: &str = "series in E[[d]]";
pub const TIME_VARIANT: &str = "series in T[[g]]";

fn for_a_kind(expected: &str) -> &'static str {
    match expected {
        EVENT_VARIANT | TIME_VARIANT => "; weights and periodic times do not mix",
        _ => "",
    }
}

fn for_a_star(operation: &str, advice: &'static str) -> &'static str {
    if operation == "star" { advice } else { "" }
}

struct Circuit<'a>(&'a [String]);

impl fmt::Display for Circuit<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.iter().try_for_each(|name| write!(f, "{name} -> "))?;
        f.write_str(self.0.first().map_or("", String::as_str))
    }
}

struct Refusal(Limit, usize);

impl fmt::Display for Refusal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self(cause, limit) = *self;
        let subject = match cause {
            Limit::Rows => "the matrix",
            Limit::Graph => "the graph",
            Limit::Period => "a period, weight or batch size",
            _ => "the computation",
        };
        let detail = match cause {
            Limit::Corners => " corners",
            Limit::Work => " corners, since it would visit over 16 times as many",
            Limit::Storage => " corners, since its series together would hold over 4 times as many",
            Limit::Rows => " rows or columns",
            Limit::Period => ", which cannot be raised",
            Limit::Graph => " transitions, and twice as many places or dates",
            Limit::Iteration => {
                " corners, since one iteration of the graph has too many firings to go through"
            }
        };
        let advice = match cause {
            Limit::Period => "count time or events in larger units",
            _ => "raise it with --corner-limit or set_corner_limit",
        };
        write!(f, "{subject} is too large for the limit of {limit}{detail}; {advice}")
    }
}

impl Error {
    #[cold]
    pub(crate) fn model(message: impl fmt::Display) -> Self {
        Self::Model { message: message.to_string() }
    }

    /// Whether something grew too large, so that another way to the result may still succeed.
    pub(crate) fn is_for_size(&self) -> bool {
        matches!(self, Self::LimitReached { .. } | Self::Overflow { .. } | Self::OutOfMemory { .. })
    }

    /// The same error, blamed on the operation that the user called rather than on a step of it.
    #[cold]
    pub(crate) fn during(mut self, outer: &'static str) -> Self {
        if let Self::Overflow { operation }
        | Self::LimitReached { operation, .. }
        | Self::TimeLimit { operation, .. }
        | Self::Cancelled { operation }
        | Self::OutOfMemory { operation }
        | Self::NonCausalStar { operation }
        | Self::NoFirstCorner { operation } = &mut self
        {
            *operation = outer;
        }
        self
    }
}

impl Fault {
    #[cold]
    pub fn during(self, operation: &'static str) -> Error {
        let past = |cause, limit| Error::LimitReached { operation, limit, cause };
        match self {
            Self::Overflow => Error::Overflow { operation },
            Self::LimitReached => past(Limit::Corners, corner_limit()),
            Self::TooMuchWork => past(Limit::Work, corner_limit()),
            Self::TooMuchStored => past(Limit::Storage, corner_limit()),
            Self::TooManyRows => past(Limit::Rows, row_limit()),
            Self::PeriodTooLong => past(Limit::Period, LONGEST_PERIOD as usize),
            Self::GraphTooLarge => past(Limit::Graph, graph_limit()),
            Self::IterationTooLong => past(Limit::Iteration, graph_limit()),
            Self::Stopped => match stop::reason() {
                Some(Reason::TimeLimit(limit)) => Error::TimeLimit { operation, limit },
                _ => Error::Cancelled { operation },
            },
            Self::OutOfMemory => Error::OutOfMemory { operation },
            Self::DualResidualUndefined => Error::DualResidualUndefined,
            Self::NonCausalStar => Error::NonCausalStar { operation },
            Self::NegativePeriod => Error::NegativePeriod,
            Self::NoFirstCorner => Error::NoFirstCorner { operation },
        }
    }
}
