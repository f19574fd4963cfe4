//! What an error tells a program: its kind, subject, location and remedy.

use std::fmt::{self, Display, Formatter};

/// What sort of failure an [`Error`](crate::Error) is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// A number is too large to compute with exactly.
    Overflow,
    /// The result, or the work to find it, is past a limit.
    Limit,
    /// The system refused the memory.
    OutOfMemory,
    /// A stopper was cancelled, or its time is up.
    Stopped,
    /// The result does not exist, or is no periodic series.
    Undefined,
    /// An operand does not suit the operation.
    Operand,
    /// There is no such entry.
    Index,
    /// A graph or a plant is not valid, or does not suit the question.
    Model,
    /// A graph comes to a halt.
    Deadlock,
    /// No schedule serves a subsystem.
    Infeasible,
    /// A file cannot be read, or is not what its format asks for.
    File,
    /// A text is no formula.
    Syntax,
}

/// The part of a graph or a plant that an error is about, by its name.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Subject {
    /// The graph or the plant as a whole.
    Model,
    /// A transition.
    Transition(String),
    /// A place. One without a name is `from -> to`.
    Place(String),
    /// The transitions of a circuit, in the direction of the places.
    Circuit(Vec<String>),
    /// A subsystem of a plant.
    Subsystem(String),
    /// A resource of a plant.
    Resource(String),
}

/// What to do about an error.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Remedy {
    /// Raise the [corner limit](crate::set_corner_limit).
    RaiseCornerLimit,
    /// Allow more time.
    RaiseTimeLimit,
    /// Raise the iteration limit of a problem or a plant.
    RaiseIterationLimit,
    /// Say which encoding the file has.
    NameEncoding,
    /// Say which transitions are the inputs.
    NameInputs,
    /// Say which transitions are the outputs.
    NameOutputs,
    /// Say both.
    NameInputsAndOutputs,
    /// Say which transition some dates are for.
    NameTransition,
    /// Chart fewer transitions or fewer firings.
    ChartLess,
    /// Leave the layout of a net to Graphviz.
    WriteDot,
    /// Read the file as a graph.
    ReadAsGraph,
    /// Read the file as a problem to schedule.
    ReadAsProblem,
    /// Ask for the buffer sizes of an SDF3 file to be applied.
    ApplyBufferSizes,
    /// Say which places sizing may vary.
    NameVaried,
    /// Give sizing a cycle time to meet.
    GiveTarget,
    /// Write this name, which is near to the unknown one.
    Respell(String),
    /// Change the model or the file, as this text says.
    Change(String),
}

/// A place in a file or a text.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Location {
    /// The path of the file, or a name such as `<stdin>`.
    pub file: Option<String>,
    /// The sheet of a workbook.
    pub sheet: Option<String>,
    /// The line or the row, from 1.
    pub line: usize,
    /// The column, from 1: in characters, or in a sheet in cells. It is 0 for a whole row.
    pub column: usize,
    /// The line and a caret under it, each after a line break.
    pub(crate) excerpt: String,
}

impl Display for Location {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let Self { line, column, .. } = *self;
        match (&self.file, &self.sheet) {
            (None, _) => write!(f, "line {line}, column {column}"),
            (Some(file), None) => write!(f, "{file}:{line}:{column}"),
            (Some(file), Some(sheet)) if column == 0 => {
                write!(f, "{file}, sheet {sheet}, row {line}")
            }
            (Some(file), Some(sheet)) => {
                write!(f, "{file}, sheet {sheet}, cell {}{line}", Self::letters(column))
            }
        }
    }
}

impl Location {
    /// What a spreadsheet calls the column of this number: A for 1, and AA for 27.
    pub(crate) fn letters(column: usize) -> String {
        let Some(index) = column.checked_sub(1) else { return String::new() };
        format!("{}{}", Self::letters(index / 26), char::from(b'A' + (index % 26) as u8))
    }
}

/// What the layers above the algebra add to an error. It is boxed, since every result has room for one.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Context(pub(super) Option<Box<Details>>);

impl Context {
    pub(super) const NONE: Self = Self(None);
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(super) struct Details {
    /// In the terms of the model, where the variant's own words would not do.
    pub cause: Option<String>,
    pub subject: Option<Subject>,
    /// The offset that a reader has marked, until it becomes the location.
    pub position: Option<usize>,
    pub location: Option<Location>,
    pub advice: Option<String>,
    pub remedy: Option<Remedy>,
}
