//! Errors in words: where, the cause, and what to do.

use std::borrow::Cow;
use std::fmt::{self, Display, Formatter};

use super::context::Remedy;
use super::{Error, Limit};

/// What [`Error::Conversion`] expects of a variant series of the other kind.
pub const EVENT_VARIANT: &str = "series in E[[d]]";
pub const TIME_VARIANT: &str = "series in T[[g]]";

/// A front end's own words for the remedies that name its flags or functions. Where it has none, Rust's serve.
#[derive(Clone, Copy, Debug)]
pub struct Wording(pub fn(&Remedy) -> Option<&'static str>);

impl Wording {
    pub const RUST: Self = Self(|_| None);

    pub fn of(self, remedy: &Remedy) -> Cow<'_, str> {
        Cow::Borrowed(match (self.0(remedy), remedy) {
            (Some(own), _) => own,
            (_, Remedy::RaiseCornerLimit) => "raise it with set_corner_limit",
            (_, Remedy::RaiseTimeLimit) => "allow more with a new stopper",
            (_, Remedy::RaiseIterationLimit) => "raise it with iteration_limit",
            (_, Remedy::NameEncoding) => "name its encoding",
            (_, Remedy::NameInputs) => "set its inputs",
            (_, Remedy::NameOutputs) => "set its outputs",
            (_, Remedy::NameInputsAndOutputs) => "set its inputs and its outputs",
            (_, Remedy::NameTransition) => "name the transition",
            (_, Remedy::ChartLess) => "chart fewer transitions, or fewer firings",
            (_, Remedy::WriteDot) => "write it with to_dot, for Graphviz",
            (_, Remedy::ReadAsGraph) => "read it as an EventGraph",
            (_, Remedy::ReadAsProblem) => "the command dioid schedule reads it",
            (_, Remedy::ApplyBufferSizes) => {
                "the option buffer_sizes of Rust, Python and the command applies it"
            }
            (_, Remedy::NameVaried) => {
                "give some a cost, or name those that vary, or size the buffers"
            }
            (_, Remedy::GiveTarget) => "give a cycle time as the target",
            (_, Remedy::Respell(name)) => return format!("did you mean \"{name}\"?").into(),
            (_, Remedy::Change(advice)) => advice,
        })
    }
}

impl Default for Wording {
    fn default() -> Self {
        Self::RUST
    }
}

/// A cause may quote a text of any length from a file. It is cut at some pages.
pub fn bounded(cause: impl Display) -> String {
    struct Page(String);
    impl fmt::Write for Page {
        fn write_str(&mut self, piece: &str) -> fmt::Result {
            let room = 4000usize.saturating_sub(self.0.len());
            self.0.extend(piece.chars().take(room));
            if piece.len() > room { Err(fmt::Error) } else { Ok(()) }
        }
    }
    let mut page = Page(String::new());
    let is_whole = fmt::write(&mut page, format_args!("{cause}")).is_ok();
    page.0 + if is_whole { "" } else { "…" }
}

struct Cause<'a>(&'a Error);

impl Display for Cause<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self.0.details().and_then(|details| details.cause.as_deref()) {
            Some(cause) => f.write_str(cause),
            None => self.0.write_cause(f),
        }
    }
}

struct Worded<'a>(&'a Error, Wording);

impl Display for Worded<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let Self(error, wording) = *self;
        let location = error.details().and_then(|details| details.location.as_ref());
        location.map(|location| write!(f, "{location}: error: ")).transpose()?;
        Cause(error).fmt(f)?;
        error.advice().map(|advice| write!(f, "; {advice}")).transpose()?;
        if let Some(remedy) = error.remedy_in_own_words() {
            let joint = if error.advice().is_some() { ", or" } else { ";" };
            write!(f, "{joint} {}", wording.of(&remedy))?;
        }
        f.write_str(location.map_or("", |location| &location.excerpt))
    }
}

impl Display for Error {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::Model { message, .. } | Self::File { message, .. } => f.write_str(message),
            _ => Worded(self, Wording::RUST).fmt(f),
        }
    }
}

impl Error {
    pub(crate) fn worded(&self, wording: Wording) -> impl Display {
        Worded(self, wording)
    }

    pub(super) fn cause(&self) -> impl Display {
        Cause(self)
    }

    pub(super) fn advice(&self) -> Option<&str> {
        self.details().and_then(|details| details.advice.as_deref()).or(match self {
            Self::LimitReached { cause: Limit::Period, .. } => {
                Some("count time or events in larger units")
            }
            Self::Deadlock { .. } => Some("put a token in one of its places"),
            _ => None,
        })
    }

    fn write_cause(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let for_a_star = |operation: &str, rule| if operation == "star" { rule } else { "" };
        match self {
            Self::Overflow { operation, .. } => {
                write!(
                    f,
                    "{operation}: overflow: an exponent of the result does not fit in 64 bits"
                )
            }
            Self::LimitReached { operation, limit, cause, .. } => {
                let (what, unit) = cause.words();
                write!(f, "{operation}: {what} is too large for the limit of {limit}{unit}")
            }
            Self::TimeLimit { operation, limit } => {
                write!(f, "{operation}: stopped at the time limit of {} s", limit.as_secs_f64())
            }
            Self::Cancelled { operation } => write!(f, "{operation}: cancelled"),
            Self::OutOfMemory { operation } => write!(f, "{operation}: out of memory"),
            Self::DualResidualUndefined => f.write_str(
                "hadamard_dualres: undefined: at some time the right operand is infinite \
                 and the left one is not +inf",
            ),
            Self::NonCausalStar { operation } => {
                write!(
                    f,
                    "{operation}: the star of a term with a negative gamma exponent is not causal"
                )
            }
            Self::NegativePeriod => f.write_str("series: the period has a negative exponent"),
            Self::NoFirstCorner { operation } => {
                write!(
                    f,
                    "{operation}: the result has no first corner, so it is not a periodic series"
                )
            }
            Self::Conversion { expected } => {
                let is_kind = [EVENT_VARIANT, TIME_VARIANT].contains(expected);
                let rule = if is_kind { "; weights and periodic times do not mix" } else { "" };
                write!(f, "conversion: the value is not a {expected}{rule}")
            }
            Self::Shape { operation, left: (a, b), right: (c, d) } => {
                let rule = for_a_star(operation, "; a star needs a square matrix");
                write!(f, "{operation}: the shapes {a}x{b} and {c}x{d} do not fit{rule}")
            }
            Self::Index { index: (row, column), shape: (rows, columns) } => {
                write!(f, "matrix: no entry ({row}, {column}) in a {rows}x{columns} matrix")
            }
            Self::Gain { operation, left: (a, b), right: (c, d) } => {
                let rule = for_a_star(operation, "; a star needs the gain 1");
                write!(f, "{operation}: the gains {a}/{b} and {c}/{d} differ{rule}")
            }
            Self::Operator { reason } => write!(f, "invalid operator: {reason}"),
            Self::Infeasible { subsystem, reason, .. } => {
                write!(f, "schedule: subsystem \"{subsystem}\" is infeasible: {reason}")
            }
            Self::NotSettled { subsystem, limit, .. } => write!(
                f,
                "schedule: subsystem \"{subsystem}\" has not settled after {limit} iterations: either the \
                 gaps that others leave are too few for its endless due dates, or the iteration limit is too low"
            ),
            Self::Model { message, .. } | Self::File { message, .. } => f.write_str(message),
            Self::Deadlock { circuit, .. } => {
                f.write_str("deadlock: the circuit ")?;
                circuit.iter().try_for_each(|name| write!(f, "{name} -> "))?;
                let first = circuit.first().map_or("", String::as_str);
                write!(f, "{first} has too few tokens for its transitions to go on firing")
            }
            Self::Syntax { line, column, message } => {
                write!(f, "parse: line {line}, column {column}: {message}")
            }
        }
    }
}

impl Limit {
    /// What is too large, and what follows the number.
    fn words(self) -> (&'static str, &'static str) {
        const COMPUTATION: &str = "the computation";
        match self {
            Self::Corners => (COMPUTATION, " corners"),
            Self::Work => (COMPUTATION, " corners, since it would visit over 16 times as many"),
            Self::Storage => {
                (COMPUTATION, " corners, since its series together would hold over 4 times as many")
            }
            Self::Iteration => (
                COMPUTATION,
                " corners, since one iteration of the graph has too many firings to go through",
            ),
            Self::Rows => ("the matrix", " rows or columns"),
            Self::Period => ("a period, weight or batch size", ", which cannot be raised"),
            Self::Graph => ("the graph", " transitions, and twice as many places or dates"),
            Self::Picture => ("the picture", " shapes"),
        }
    }
}

/// The known name that a slip of the pen may stand for.
pub fn nearest<'a>(slip: &str, known: impl Iterator<Item = &'a str>) -> Option<&'a str> {
    const LONGEST: usize = 200;
    let slip = Some(slip).filter(|slip| slip.len() <= LONGEST)?.to_lowercase();
    let allowed = slip.chars().count().div_ceil(3).min(slip.chars().count().saturating_sub(1));
    let alike = known.filter(|name| name.len().abs_diff(slip.len()) <= 2 * allowed);
    let distances = alike.map(|name| (strsim::osa_distance(&slip, &name.to_lowercase()), name));
    distances.min_by_key(|each| each.0).filter(|each| each.0 <= allowed).map(|each| each.1)
}

/// For a note: `; did you mean "…"?` if one of the known names is near, and otherwise nothing.
pub fn suggestion<'a>(slip: &str, known: impl Iterator<Item = &'a str>) -> String {
    nearest(slip, known).map_or(String::new(), |name| format!("; did you mean \"{name}\"?"))
}
