//! The calculator: variables, statements and what they print.

mod evaluate;
mod from_str;
mod functions;
pub(crate) mod graph;
pub(crate) mod item;
pub(crate) mod markers;
mod picture;
#[cfg(feature = "c")]
mod printed_matrix;
#[cfg(feature = "serde")]
mod serialize;
pub(crate) mod value;

use std::collections::BTreeMap;
use std::fmt::{self, Write};

use self::markers::Markers;
use self::picture::Save;
use self::value::Value;
use crate::base::stop;
use crate::text::expression::{Expression, Form, Statement};
use crate::text::output::{Watched, interruption};
use crate::text::parse::{expression, statements};
use crate::text::problem::{Cause, Parsed, Position, Problem};
use crate::{Result, Series};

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
}

/// Where a script stopped, and why.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("line {line}, column {column}: {message}")]
#[non_exhaustive]
pub struct ScriptError {
    /// The line, from 1.
    pub line: usize,
    /// The column in characters, from 1.
    pub column: usize,
    /// What is wrong there.
    pub message: String,
}

impl ScriptError {
    fn new(problem: Problem, text: &str, lines_before: usize) -> Self {
        let (line, column) = problem.position.within(text);
        let message = match problem.cause {
            Cause::Text(message) => message,
            Cause::Operation(error) => error.to_string(),
        };
        Self { line: lines_before + line, column, message }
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

    /// Runs the lines of a script, and writes what they print.
    ///
    /// # Errors
    ///
    /// The first error ends the run. The variables keep what the statements before it gave them.
    pub fn run(&mut self, script: &str, out: &mut impl Write) -> Result<(), ScriptError> {
        for (number, line) in script.lines().enumerate() {
            let code = line.split('%').next().unwrap_or_default();
            statements(code, &|name| self.variables.contains_key(name))
                .and_then(|parsed| {
                    parsed.iter().try_for_each(|each| self.execute(each, &mut Watched(&mut *out)))
                })
                .map_err(|problem| ScriptError::new(problem, code, number))?;
        }
        Ok(())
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
        let value = self.parsed(text).and_then(|parsed| self.owned(&parsed));
        value.map_err(|problem| problem.into_error(text))
    }

    fn value_as<T>(&self, text: &str, convert: fn(Value) -> Result<T>) -> Result<T, ScriptError> {
        let converted = self.parsed(text).and_then(|parsed| {
            convert(self.owned(&parsed)?).map_err(|error| parsed.position.blame(error))
        });
        converted.map_err(|problem| ScriptError::new(problem, text, 0))
    }

    fn parsed<'a>(&self, text: &'a str) -> Parsed<Expression<'a>> {
        expression(text, &|name| self.variables.contains_key(name))
    }

    fn execute(
        &mut self,
        Statement { target, value }: &Statement,
        out: &mut impl Write,
    ) -> Parsed<()> {
        stop::check().map_err(|fault| value.position.refuse(fault))?;
        let printed = match (target, &value.form) {
            (Some(target), _) => return self.assign(target, self.owned(value)?, out),
            (None, &Form::Name(name)) => {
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
        match target.form {
            Form::Name(name) => {
                let printed = value.echo(name, out);
                self.variables.insert(name.to_owned(), value);
                check_written(printed, position)
            }
            Form::Indexed(name, row, column) => {
                let matrix = self.variables.get_mut(name).ok_or_else(|| undefined(name, position))?;
                matrix.set(row, column, value).map_err(|error| position.blame(error))
            }
            _ => Err(position.problem(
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
                Some((first, second)) => position.problem(format!(
                    "{name} is not defined; for a product, write {first}.{second}"
                )),
                None => undefined(name, position),
            }
        })
    }
}

fn undefined(name: &str, position: Position) -> Problem {
    position.problem(match name {
        "g" | "d" => {
            format!("{name} needs an exponent, or else a value as a variable")
        }
        _ => format!("{name} is not defined"),
    })
}

fn check_written(outcome: fmt::Result, position: Position) -> Parsed<()> {
    outcome.map_err(|_| match interruption() {
        Some(error) => position.blame(error),
        None => position.problem("the result could not be written"),
    })
}
