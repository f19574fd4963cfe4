//! Gives an expression its value. That of a variable is lent, since a copy may be large.

use std::borrow::Cow;
use std::iter::{repeat, zip};

use super::Calculator;
use super::functions::Function;
use super::numeric::single;
use super::scale::Scale;
use super::value::Value;
use crate::base::corner::Corner;
use crate::base::memory::{gathered, push};
use crate::base::word::Word;
use crate::graph::fraction::product;
use crate::graph::series::matrices::exponent;
use crate::kernel::operation::Operation;
use crate::text::expression::{Expression, Form, Letter};
use crate::text::mistake::{Parsed, Position};
use crate::text::parse::number_alone;
use crate::variant::VariantSeries;
use crate::{Matrix, Monomial, Polynomial, Series};

impl Calculator {
    pub(super) fn evaluate(&self, expression: &Expression) -> Parsed<Cow<'_, Value>> {
        let position = expression.position;
        let value = match &expression.form {
            Form::Term(term) => Series::from_corner(self.markers.read(*term)).map(Value::from),
            Form::Timed(..) => return self.sum(std::slice::from_ref(expression)),
            &Form::Number(number) if self.refuses_numbers => {
                return Err(position.mistake(number_alone(number)));
            }
            &Form::Number(number) => single(number).map(Value::from),
            &Form::Operator(letter, number) => match letter {
                Letter::Mu => VariantSeries::mu(number),
                Letter::Beta => VariantSeries::beta(number),
                Letter::Nabla => VariantSeries::nabla(number),
                Letter::Delta => VariantSeries::synchronize(number),
            }
            .map(Value::from),
            Form::Cyclic(letter, numbers) => match letter {
                Letter::Mu => VariantSeries::mu_cyclic(numbers),
                Letter::Beta => VariantSeries::beta_cyclic(numbers),
                _ => VariantSeries::delay_cyclic(numbers),
            }
            .map(Value::from),
            Form::Chain(Operation::Sum, terms) => return self.sum(terms),
            Form::Chain(operation, operands) => {
                return self
                    .fold(self.evaluate(&operands[0])?, zip(repeat(*operation), &operands[1..]));
            }
            Form::Mixed(operands, operations) => {
                return self.fold(
                    self.evaluate(&operands[0])?,
                    zip(operations.iter().copied(), &operands[1..]),
                );
            }
            Form::Power(inner, power) => self.evaluate(inner)?.power(*power),
            Form::Plus(inner) => self.evaluate(inner)?.plus(),
            Form::Matrix(rows) => {
                let row = |row: &Vec<Expression>| {
                    listed(position, row.iter().map(|each| self.owned(each)))
                };
                Value::from_blocks(&listed(position, rows.iter().map(row))?)
            }
            Form::Star(inner) => self.evaluate(inner)?.operate(Operation::Star, &Value::UNUSED),
            Form::Name(name) => return self.variable(name, position).map(Cow::Borrowed),
            Form::Indexed(name, rows, columns) if matches!(&**name, "eps" | "ε") => {
                Matrix::epsilon(*rows, *columns).map(Value::from)
            }
            Form::Indexed(name, row, column) => self.variable(name, position)?.get(*row, *column),
            Form::Part(name, spans) => {
                let (matrix, [rows, columns]) = (self.variable(name, position)?, **spans);
                let (height, width) = matrix.shape().unwrap_or_default();
                matrix.submatrix(
                    rows.0..rows.1.unwrap_or(height),
                    columns.0..columns.1.unwrap_or(width),
                )
            }
            Form::Picture(..) => {
                return Err(position.mistake("a picture has no value; put it on a line of its own"));
            }
            Form::Call(name, arguments) => {
                let function = self.function(name, arguments.len(), position)?;
                let values = listed(position, arguments.iter().map(|each| self.evaluate(each)))?;
                function.call(&Vec::from_iter(values.iter().map(|value| &**value)))
            }
        };
        value.map(Cow::Owned).map_err(|error| position.blame(error))
    }

    fn function(&self, name: &str, arguments: usize, position: Position) -> Parsed<Function> {
        match Function::all().find(|function| function.name == name) {
            Some(function) if function.arity == arguments => Ok(function),
            Some(function) => {
                let wanted =
                    ["one argument", "two arguments", "three arguments"][function.arity - 1];
                Err(position.mistake(format!("{name} takes {wanted}")))
            }
            None if self.variables.contains_key(name) => Err(position
                .mistake(format!("there is no function {name}; for a product, write {name}.(…)"))),
            None => Err(position.mistake(format!("there is no function {name}"))),
        }
    }

    /// The value, to keep.
    pub(super) fn owned(&self, expression: &Expression) -> Parsed<Value> {
        match self.evaluate(expression)? {
            Cow::Owned(value) => Ok(value),
            Cow::Borrowed(value) => value.copy().map_err(|error| expression.position.blame(error)),
        }
    }

    /// The plain terms are summed in one go, which keeps a long series from costing n².
    fn sum(&self, terms: &[Expression]) -> Parsed<Cow<'_, Value>> {
        let is_term = |term: &&Expression| matches!(term.form, Form::Term(_) | Form::Timed(..));
        let others = terms.iter().filter(|term| !is_term(term));
        if others.clone().count() == terms.len() {
            return self.fold(self.evaluate(&terms[0])?, zip(repeat(Operation::Sum), &terms[1..]));
        }
        let (scale, position) = (self.scale_of(terms)?, terms[0].position);
        let ticks = scale.map_or(1, |scale| scale.ticks);
        let corner = |term: &Expression| match term.form {
            Form::Timed(events, time) => Ok(Corner::new(events, exponent(time.ticks(ticks)?)?)),
            Form::Term(term) => match self.markers.read(term) {
                Corner { g, d } if d.is_finite() => {
                    Ok(Corner::new(g, exponent(product(d.into(), ticks)?)?))
                }
                infinite => Ok(infinite),
            },
            _ => Ok(Corner::EPSILON),
        };
        let corners =
            terms.iter().map(|term| corner(term).map(|Corner { g, d }| Monomial::new(g, d).0));
        let first = gathered(corners).and_then(Polynomial::from_corners);
        let first = Value::from(Series::from(first.map_err(|fault| position.refuse(fault))?));
        self.fold(Cow::Owned(first.timed(scale)), zip(repeat(Operation::Sum), others))
    }

    /// A tick for these terms, if any has a time that is not whole.
    fn scale_of(&self, terms: &[Expression]) -> Parsed<Option<Scale>> {
        terms.iter().try_fold(None, |scale: Option<Scale>, term| {
            let Form::Timed(_, time) = term.form else { return Ok(scale) };
            if let Some(refusal) = self.refuses_fractions {
                return Err(term.position.mistake(refusal));
            }
            let own = Scale { ticks: time.denominator(), unit: None };
            let shared = scale.map_or(Ok(own), |scale| scale.shared_with(own));
            shared.map(Some).map_err(|fault| term.position.refuse(fault))
        })
    }

    fn fold<'a, 'b>(
        &'a self,
        first: Cow<'a, Value>,
        rest: impl IntoIterator<Item = (Operation, &'b Expression<'b>)>,
    ) -> Parsed<Cow<'a, Value>> {
        rest.into_iter().try_fold(first, |so_far, (operation, next)| {
            let blame = |error| next.position.blame(error);
            let right = match (operation, &next.form) {
                // The rows that the factor does not read can be far longer than the result.
                (Operation::Product, Form::Call(name, arguments))
                    if name == "solve" && arguments.len() == 2 =>
                {
                    let (a, b) = (self.evaluate(&arguments[0])?, self.evaluate(&arguments[1])?);
                    if a.shape().is_some() {
                        return a.response(&b, &so_far).map(Cow::Owned).map_err(blame);
                    }
                    Cow::Owned(a.operate(Operation::Solve, &b).map_err(blame)?)
                }
                _ => self.evaluate(next)?,
            };
            // In a \ y, the divisor comes first.
            let value = match operation {
                Operation::LeftResidual => right.operate(operation, &so_far),
                _ => so_far.operate(operation, &right),
            };
            value.map(Cow::Owned).map_err(blame)
        })
    }
}

fn listed<T>(position: Position, items: impl Iterator<Item = Parsed<T>>) -> Parsed<Vec<T>> {
    let mut list = Vec::new();
    for item in items {
        push(&mut list, item?).map_err(|fault| position.refuse(fault))?;
    }
    Ok(list)
}
