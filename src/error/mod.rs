//! The error type. What an error knows is data, which each front end puts in its own words.

mod context;
mod words;

use std::fmt::Display;
use std::time::Duration;

use self::context::{Context, Details};
pub use self::context::{ErrorKind, Location, Remedy, Subject};
use self::words::bounded;
pub use self::words::{EVENT_VARIANT, TIME_VARIANT, Wording, nearest, suggestion};
use crate::base::fault::Fault;
use crate::base::limit::{LONGEST_PERIOD, corner_limit, graph_limit, row_limit};
use crate::base::stop::{self, Reason};

/// The result of a fallible operation.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// Why an operation gave no answer. Its operands are as they were.
///
/// It prints its cause and what to do. A program can also ask for those as data:
///
/// ```
/// use dioid::graph::{EventGraph, Place};
/// use dioid::{ErrorKind, Remedy, Subject};
///
/// let mut line = EventGraph::new();
/// line.add_place(Place::new("drill", "paint"))?;
/// let error = line.set_inputs(["dril"]).unwrap_err();
/// assert_eq!(error.kind(), ErrorKind::Model);
/// assert_eq!(error.subject(), Some(Subject::Transition("dril".into())));
/// assert_eq!(error.remedy(), Some(Remedy::Respell("drill".into())));
/// # Ok::<(), dioid::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Error {
    /// A finite exponent of the result does not fit in 64 bits, or the numbers of a graph are too large.
    #[non_exhaustive]
    Overflow {
        /// The operation that failed.
        operation: &'static str,
        #[doc(hidden)]
        context: Context,
    },

    /// The result, or the work to find it, is past a limit.
    #[non_exhaustive]
    LimitReached {
        /// The operation that failed.
        operation: &'static str,
        /// The limit in force.
        limit: usize,
        /// What has passed it.
        cause: Limit,
        #[doc(hidden)]
        context: Context,
    },

    /// The time of a [`Stopper`](crate::Stopper) is up.
    #[non_exhaustive]
    TimeLimit {
        /// The operation that was stopped.
        operation: &'static str,
        /// The time that it was given.
        limit: Duration,
    },

    /// A [`Stopper`](crate::Stopper) was cancelled.
    #[non_exhaustive]
    Cancelled {
        /// The operation that was stopped.
        operation: &'static str,
    },

    /// The system refused the memory.
    #[non_exhaustive]
    OutOfMemory {
        /// The operation that failed.
        operation: &'static str,
    },

    /// y ⊙♭ a does not exist, because at some time a is infinite and y is not +∞.
    DualResidualUndefined,

    /// The star of a term, or of a circuit, with a negative γ exponent.
    #[non_exhaustive]
    NonCausalStar {
        /// The operation that failed.
        operation: &'static str,
    },

    /// The period r of p ⊕ q·r* has a negative exponent.
    NegativePeriod,

    /// The result steps down without end as time goes to −∞, so it is not of the form p ⊕ q·r*.
    #[non_exhaustive]
    NoFirstCorner {
        /// The operation that failed.
        operation: &'static str,
    },

    /// A value was asked for as a type too narrow for it.
    #[non_exhaustive]
    Conversion {
        /// The type that was asked for.
        expected: &'static str,
    },

    /// The shapes of two matrices do not suit the operation. A star names its operand twice.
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
    #[non_exhaustive]
    Index {
        /// The row and column asked for.
        index: (usize, usize),
        /// The rows and columns of the matrix.
        shape: (usize, usize),
    },

    /// Two variant series have different gains m/b. A star compares its operand's gain with 1.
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
    #[non_exhaustive]
    Operator {
        /// What is wrong with them.
        reason: &'static str,
    },

    /// No input of this subsystem meets its reference with the resource that is left.
    #[non_exhaustive]
    Infeasible {
        /// The name of the subsystem.
        subsystem: String,
        /// Why, such as the load of a resource, or the transition whose windows run out.
        reason: String,
        #[doc(hidden)]
        context: Context,
    },

    /// The fixed point for this subsystem was still moving at the iteration limit.
    #[non_exhaustive]
    NotSettled {
        /// The name of the subsystem.
        subsystem: String,
        /// The limit in force.
        limit: usize,
        #[doc(hidden)]
        context: Context,
    },

    /// An event graph is not valid, or not one that the question can be asked of.
    #[non_exhaustive]
    Model {
        /// What is wrong, with the name of the place or transition.
        message: String,
        #[doc(hidden)]
        context: Context,
    },

    /// Each transition of a circuit waits for the one before it.
    #[non_exhaustive]
    Deadlock {
        /// The names of its transitions, in the direction of the places.
        circuit: Vec<String>,
        #[doc(hidden)]
        context: Context,
    },

    /// A file cannot be read, or is not what its format asks for.
    #[non_exhaustive]
    File {
        /// The file, the line if there is one, and the cause.
        message: String,
        #[doc(hidden)]
        context: Context,
    },

    /// Malformed text.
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

/// What was too large. All but the period and the picture grow with the [corner limit](crate::set_corner_limit).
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
    /// The places of a net, or the bars of a chart.
    Picture,
}

impl std::error::Error for Error {}

impl Error {
    /// What sort of failure it is.
    #[must_use]
    pub fn kind(&self) -> ErrorKind {
        match self {
            Self::Overflow { .. } => ErrorKind::Overflow,
            Self::LimitReached { .. } | Self::NotSettled { .. } => ErrorKind::Limit,
            Self::OutOfMemory { .. } => ErrorKind::OutOfMemory,
            Self::TimeLimit { .. } | Self::Cancelled { .. } => ErrorKind::Stopped,
            Self::DualResidualUndefined
            | Self::NonCausalStar { .. }
            | Self::NoFirstCorner { .. } => ErrorKind::Undefined,
            Self::NegativePeriod
            | Self::Conversion { .. }
            | Self::Shape { .. }
            | Self::Gain { .. }
            | Self::Operator { .. } => ErrorKind::Operand,
            Self::Index { .. } => ErrorKind::Index,
            Self::Model { .. } => ErrorKind::Model,
            Self::Deadlock { .. } => ErrorKind::Deadlock,
            Self::Infeasible { .. } => ErrorKind::Infeasible,
            Self::File { .. } => ErrorKind::File,
            Self::Syntax { .. } => ErrorKind::Syntax,
        }
    }

    /// The part of a graph or a plant that it is about.
    #[must_use]
    pub fn subject(&self) -> Option<Subject> {
        match self {
            Self::Deadlock { circuit, .. } => Some(Subject::Circuit(circuit.clone())),
            Self::Infeasible { subsystem, .. } | Self::NotSettled { subsystem, .. } => {
                Some(Subject::Subsystem(subsystem.clone()))
            }
            _ => self.details()?.subject.clone(),
        }
    }

    /// Where it is, in a file or a text.
    #[must_use]
    pub fn location(&self) -> Option<Location> {
        match *self {
            Self::Syntax { line, column, .. } => {
                Some(Location { line, column, ..Location::default() })
            }
            _ => self.details()?.location.clone(),
        }
    }

    /// What to do about it.
    #[must_use]
    pub fn remedy(&self) -> Option<Remedy> {
        self.remedy_in_own_words().or_else(|| self.advice().map(|text| Remedy::Change(text.into())))
    }

    /// A remedy that a front end may have words of its own for.
    fn remedy_in_own_words(&self) -> Option<Remedy> {
        self.details().and_then(|details| details.remedy.clone()).or(match self {
            Self::LimitReached { cause: Limit::Period | Limit::Picture, .. } => None,
            Self::LimitReached { .. } => Some(Remedy::RaiseCornerLimit),
            Self::TimeLimit { .. } => Some(Remedy::RaiseTimeLimit),
            Self::NotSettled { .. } => Some(Remedy::RaiseIterationLimit),
            _ => None,
        })
    }

    fn details(&self) -> Option<&Details> {
        match self {
            Self::Overflow { context, .. }
            | Self::LimitReached { context, .. }
            | Self::Infeasible { context, .. }
            | Self::NotSettled { context, .. }
            | Self::Model { context, .. }
            | Self::Deadlock { context, .. }
            | Self::File { context, .. } => context.0.as_deref(),
            _ => None,
        }
    }

    /// Whether something grew too large, so that another way to the result may still succeed.
    pub(crate) fn is_for_size(&self) -> bool {
        matches!(self, Self::LimitReached { .. } | Self::Overflow { .. } | Self::OutOfMemory { .. })
    }

    /// Whether a model's own contents are the cause, and not the algebra, the system or a stopper.
    pub(crate) fn is_of_model(&self) -> bool {
        self.details().is_some_and(|details| details.cause.is_some())
    }
}

/// Making an error, and adding what each layer knows of it.
#[cfg_attr(not(feature = "cli"), allow(dead_code))]
impl Error {
    #[cold]
    pub(crate) fn model(cause: impl Display) -> Self {
        Self::Model { message: String::new(), context: Context::NONE }.because(cause)
    }

    #[cold]
    pub(crate) fn file(cause: impl Display) -> Self {
        Self::File { message: String::new(), context: Context::NONE }.because(cause)
    }

    /// A number of a graph or a plant is too large.
    #[cold]
    pub(crate) fn overflow(cause: impl Display) -> Self {
        Fault::Overflow.during("graph").because(cause).about(Subject::Model)
    }

    /// A graph or a plant, or what is asked of it, is past a limit.
    #[cold]
    pub(crate) fn past(cause: Limit, limit: usize, words: impl Display) -> Self {
        let bare = Self::LimitReached { operation: "graph", limit, cause, context: Context::NONE };
        bare.because(words).about(Subject::Model)
    }

    pub(crate) fn infeasible(subsystem: &str, reason: impl Display) -> Self {
        Self::Infeasible {
            subsystem: subsystem.into(),
            reason: reason.to_string(),
            context: Context::NONE,
        }
    }

    pub(crate) fn deadlock(circuit: Vec<String>) -> Self {
        Self::Deadlock { circuit, context: Context::NONE }
    }

    pub(crate) fn not_settled(subsystem: &str, limit: usize) -> Self {
        Self::NotSettled { subsystem: subsystem.into(), limit, context: Context::NONE }
    }

    fn because(self, cause: impl Display) -> Self {
        self.amended(|details| details.cause = Some(bounded(cause)))
    }

    /// The same words, as a fault of the model or the script in which the operation stands.
    pub(crate) fn restated(self) -> Self {
        let (advice, remedy) = (self.advice().map(String::from), self.remedy_in_own_words());
        Self::model(self.cause())
            .amended(|details| (details.advice, details.remedy) = (advice, remedy))
    }

    /// What to change in the model, in words that suit every front end.
    pub(crate) fn advising(self, advice: impl Display) -> Self {
        self.amended(|details| details.advice = Some(advice.to_string()))
    }

    pub(crate) fn with_remedy(self, remedy: Remedy) -> Self {
        self.amended(|details| details.remedy = Some(remedy))
    }

    /// Offers the known name that is nearest to a slip, if any is near.
    pub(crate) fn suggesting<'a>(self, slip: &str, known: impl Iterator<Item = &'a str>) -> Self {
        nearest(slip, known)
            .into_iter()
            .fold(self, |error, name| error.with_remedy(Remedy::Respell(name.into())))
    }

    pub(crate) fn about(self, subject: Subject) -> Self {
        self.amended(|details| details.subject = Some(subject))
    }

    /// Says before the cause which part of the model has it, as in `time: "x" is not a number`.
    pub(crate) fn within(self, part: impl Display) -> Self {
        match self.details().and_then(|details| details.cause.clone()) {
            Some(cause) => self.because(format_args!("{part}: {cause}")),
            None => self,
        }
    }

    /// Marks where a reader has met a fault of the model. The first mark counts, being the closest.
    pub(crate) fn at(self, position: usize) -> Self {
        if !self.is_of_model() {
            return self;
        }
        self.amended(|details| details.position = details.position.or(Some(position)))
    }

    /// Takes that mark off, for whoever knows what it stands for.
    pub(crate) fn unmarked(self) -> (Self, Option<usize>) {
        match self.details().and_then(|details| details.position) {
            None => (self, None),
            position => (self.amended(|details| details.position = None), position),
        }
    }

    pub(crate) fn located(self, location: Location) -> Self {
        self.amended(|details| details.location = Some(location))
    }

    /// [`Self::located`] for a fault that reading has found. In a file, that is an [`Error::File`].
    pub(crate) fn found_at(self, location: Location) -> Self {
        match self {
            Self::Model { message, context } if location.file.is_some() => {
                Self::File { message, context }
            }
            error => error,
        }
        .located(location)
    }

    /// It does nothing to the errors of the algebra, which say all that there is to say.
    fn amended(mut self, amend: impl FnOnce(&mut Details)) -> Self {
        if let Self::Overflow { context, .. }
        | Self::LimitReached { context, .. }
        | Self::Infeasible { context, .. }
        | Self::NotSettled { context, .. }
        | Self::Model { context, .. }
        | Self::Deadlock { context, .. }
        | Self::File { context, .. } = &mut self
        {
            amend(context.0.get_or_insert_default());
        }
        let text = self.worded(Wording::RUST).to_string();
        if let Self::Model { message, .. } | Self::File { message, .. } = &mut self {
            *message = text;
        }
        self
    }

    /// The same error, blamed on the operation that the user called rather than on a step of it.
    #[cold]
    pub(crate) fn during(mut self, outer: &'static str) -> Self {
        if let Self::Overflow { operation, .. }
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
        let past =
            |cause, limit| Error::LimitReached { operation, limit, cause, context: Context::NONE };
        match self {
            Self::Overflow => Error::Overflow { operation, context: Context::NONE },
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

/// Above the algebra, the numbers that can overflow are those of a graph or a plant.
#[doc(hidden)]
impl From<Fault> for Error {
    #[cold]
    fn from(fault: Fault) -> Self {
        match fault {
            Fault::Overflow => Self::overflow(
                "overflow: the times, tokens or weights of the graph are too large to compute with exactly",
            )
            .advising("round the times to fewer decimals, or count in larger units"),
            _ => fault.during("graph"),
        }
    }
}

/// Does the work of a public method, whose errors then name this operation.
pub fn attempt<T>(operation: &'static str, work: impl FnOnce() -> Result<T>) -> Result<T> {
    stop::check()
        .map_err(Error::from)
        .and_then(|()| work())
        .map_err(|error| error.during(operation))
}
