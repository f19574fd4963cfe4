//! The calculator: variables, statements and what they print.

#[cfg(feature = "cli")]
pub(crate) mod controllers;
mod evaluate;
mod from_str;
mod functions;
pub(crate) mod graph;
pub(crate) mod item;
pub(crate) mod markers;
pub(crate) mod numeric;
mod picture;
#[cfg(feature = "c")]
mod printed_matrix;
pub(crate) mod scale;
#[cfg(feature = "serde")]
mod serialize;
pub(crate) mod value;

use std::collections::BTreeMap;
use std::fmt::{self, Write};

use self::markers::Markers;
use self::picture::Save;
use self::value::Value;
use crate::base::stop;
use crate::base::threads::on_large_stack;
use crate::text::expression::{Expression, Form, Statement};
use crate::text::mistake::{Cause, Mistake, Parsed, Position, TOO_DEEP};
use crate::text::output::{Text, Watched, interruption};
use crate::text::parse::{DEEPEST, SHALLOW, expression, statements};
use crate::text::tokens::NOT_WHOLE;
use crate::{Error, Result, Series};

/// Runs scripts in the language of ETVO's calculator.
///
/// ```
/// let (mut calculator, mut printed) = (dioid::Calculator::new(), String::new());
/// calculator.run("a = g1.d4 + g2.d9  % two terms\n[a]*", &mut printed)?;
/// assert_eq!(printed, "a=g1.d4+g2.d9\n(g0.d0+g1.d4).[g2.d9]*\n");
/// # Ok::<(), dioid::ScriptError>(())
/// ```
#[derive(Default)]
pub struct Calculator {
    pub(crate) variables: BTreeMap<String, Value>,
    pub(crate) markers: Markers,
    /// Only the front ends let a script write files.
    pub(crate) save: Option<Save>,
    /// Where a series is asked for, a number alone is a slip.
    pub(crate) refuses_numbers: bool,
    /// What to say to a time such as `d2.5`, where all exponents must be whole.
    pub(crate) refuses_fractions: Option<&'static str>,
}

/// Where a script stopped, and why.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ScriptError {
    /// The line, from 1.
    pub line: usize,
    /// The column in characters, from 1.
    pub column: usize,
    /// What is wrong there.
    pub message: String,
    cause: Box<Error>,
}

impl fmt::Display for ScriptError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "line {}, column {}: {}", self.line, self.column, self.message)
    }
}

impl std::error::Error for ScriptError {}

impl ScriptError {
    pub(crate) fn new(mistake: Mistake, text: &str, lines_before: usize) -> Self {
        let (line, column) = mistake.position.within(text);
        let cause = Box::new(match mistake.cause {
            Cause::Text(message) => Error::model(message),
            Cause::Operation(error) => error.restated(),
            Cause::TooDeep => Error::model(TOO_DEEP),
        });
        Self { line: lines_before + line, column, message: cause.to_string(), cause }
    }

    /// Without the line and the column, for a front end to locate and to word.
    #[cfg(feature = "formats")]
    pub(crate) fn into_error(self) -> Error {
        *self.cause
    }
}

impl Calculator {
    /// A summary of the language, for a prompt to print.
    pub const HELP: &str = include_str!("help.txt");

    /// A calculator with no variable.
    #[must_use]
    pub fn new() -> Self {
        Self::default()
    }

    /// One that reads a series, with whole exponents.
    pub(crate) fn for_series() -> Self {
        Self { refuses_numbers: true, refuses_fractions: Some(NOT_WHOLE), ..Self::default() }
    }

    /// Runs the lines of a script, and writes what they print.
    ///
    /// # Errors
    ///
    /// The first error ends the run. The variables keep what the statements before it gave them.
    pub fn run(&mut self, script: &str, out: &mut impl Write) -> Result<(), ScriptError> {
        for (number, line) in script.lines().enumerate() {
            let code = line.split('%').next().unwrap_or_default();
            let outcome = match self.run_line(code, SHALLOW, out) {
                Err(Mistake { cause: Cause::TooDeep, position }) => {
                    let mut printed = String::new();
                    let outcome =
                        on_large_stack(|| self.run_line(code, DEEPEST, &mut Text(&mut printed)));
                    check_written(out.write_str(&printed), position).and(outcome)
                }
                outcome => outcome,
            };
            outcome.map_err(|mistake| ScriptError::new(mistake, code, number))?;
        }
        Ok(())
    }

    fn run_line(&mut self, code: &str, deepest: usize, out: &mut impl Write) -> Parsed<()> {
        let parsed = statements(code, &|name| self.variables.contains_key(name), deepest)?;
        parsed.iter().try_for_each(|each| self.execute(each, &mut Watched(&mut *out)))
    }

    /// The value of an expression, which must be a series.
    pub fn series(&self, text: &str) -> Result<Series, ScriptError> {
        self.value_as(text, Value::into_series)
    }

    /// The names of the variables, and then those of the functions.
    pub fn names(&self) -> impl Iterator<Item = &str> {
        let functions = functions::Function::all().map(|function| function.name);
        self.variables.keys().map(String::as_str).chain(functions)
    }

    pub(crate) fn value(&self, text: &str) -> Result<Value> {
        self.evaluated(text).map_err(|mistake| mistake.into_error(text))
    }

    pub(crate) fn evaluated(&self, text: &str) -> Parsed<Value> {
        self.located(text).map(|(value, _)| value)
    }

    fn value_as<T>(&self, text: &str, convert: fn(Value) -> Result<T>) -> Result<T, ScriptError> {
        let converted = self
            .located(text)
            .and_then(|(value, position)| convert(value).map_err(|error| position.blame(error)));
        converted.map_err(|mistake| ScriptError::new(mistake, text, 0))
    }

    /// The value of an expression, and where that starts.
    fn located(&self, text: &str) -> Parsed<(Value, Position)> {
        let within = |deepest| {
            let parsed = expression(text, &|name| self.variables.contains_key(name), deepest)?;
            Ok((self.owned(&parsed)?, parsed.position))
        };
        match within(SHALLOW) {
            Err(Mistake { cause: Cause::TooDeep, .. }) => on_large_stack(|| within(DEEPEST)),
            outcome => outcome,
        }
    }

    fn execute(
        &mut self,
        Statement { target, value }: &Statement,
        out: &mut impl Write,
    ) -> Parsed<()> {
        stop::check().map_err(|fault| value.position.refuse(fault))?;
        let printed = match (target, &value.form) {
            (Some(target), _) => return self.assign(target, self.owned(value)?, out),
            (None, Form::Name(name)) => {
                let known = self.variable(name, value.position)?;
                match known.shape().filter(|_| known.is_epsilon()) {
                    Some((rows, columns)) => writeln!(out, "{name}=eps({rows},{columns})"),
                    None => known.echo(name, out),
                }
            }
            (None, &Form::Picture(kind, name, bounds)) => {
                writeln!(out, "{}", self.picture(kind, name, bounds, value.position)?)
            }
            (None, _) => writeln!(out, "{}", self.evaluate(value)?),
        };
        check_written(printed, value.position)
    }

    fn assign(&mut self, target: &Expression, value: Value, out: &mut impl Write) -> Parsed<()> {
        let position = target.position;
        match &target.form {
            Form::Name(name) => {
                let printed = value.echo(name, out);
                self.variables.insert(name.to_string(), value);
                check_written(printed, position)
            }
            Form::Indexed(name, row, column) => {
                let matrix = self.variables.get_mut(&**name).ok_or_else(|| undefined(name, position))?;
                matrix.set(*row, *column, value).map_err(|error| position.blame(error))
            }
            _ => Err(position.mistake(
                "only a name or an entry of a matrix can be assigned, and e, eps, T and terms such as g1 are not names",
            )),
        }
    }

    fn variable(&self, name: &str, position: Position) -> Parsed<&Value> {
        self.variables.get(name).ok_or_else(|| {
            let split = self.variables.keys().find_map(|first| {
                name.strip_prefix(first)
                    .filter(|second| self.variables.contains_key(*second))
                    .map(|second| (first, second))
            });
            match split {
                Some((first, second)) => position.mistake(format!(
                    "{name} is not defined; for a product, write {first}.{second}"
                )),
                None => undefined(name, position),
            }
        })
    }
}

fn undefined(name: &str, position: Position) -> Mistake {
    position.mistake(match name {
        "g" | "d" => {
            format!("{name} needs an exponent, or else a value as a variable")
        }
        _ => format!("{name} is not defined"),
    })
}

fn check_written(outcome: fmt::Result, position: Position) -> Parsed<()> {
    outcome.map_err(|_| match interruption() {
        Some(error) => position.blame(error),
        None => position.mistake("the result could not be written"),
    })
}
