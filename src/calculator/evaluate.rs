//! Gives an expression its value. That of a variable is lent, since a copy may be large.

use std::borrow::Cow;
use std::iter::{repeat, zip};

use super::Calculator;
use super::functions::Function;
use super::value::Value;
use crate::base::memory::collected;
use crate::kernel::operation::Operation;
use crate::text::expression::{Expression, Form, Letter};
use crate::text::mistake::{Parsed, Position};
use crate::variant::VariantSeries;
use crate::{Matrix, Monomial, Polynomial, Series};

impl Calculator {
    pub(super) fn evaluate(&self, expression: &Expression) -> Parsed<Cow<'_, Value>> {
        let position = expression.position;
        let value = match &expression.form {
            Form::Term(term) => Series::from_corner(self.markers.read(*term)).map(Value::from),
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
            Form::Matrix(columns, entries) => {
                return self.matrix(position, *columns, entries).map(Cow::Owned);
            }
            Form::Star(inner) => self.evaluate(inner)?.operate(Operation::Star, &Value::UNUSED),
            Form::Name(name) => return self.variable(name, position).map(Cow::Borrowed),
            &Form::Indexed("eps" | "ε", rows, columns) => {
                Matrix::epsilon(rows, columns).map(Value::from)
            }
            &Form::Indexed(name, row, column) => self.variable(name, position)?.get(row, column),
            Form::Picture(..) => {
                return Err(position.mistake("a picture has no value; put it on a line of its own"));
            }
            Form::Call(name, arguments) => {
                let function = Function::all().find(|function| function.name == *name);
                let function = function.ok_or_else(|| {
                    let advice = if self.variables.contains_key(*name) {
                        format!("; for a product, write {name}.(…)")
                    } else {
                        String::new()
                    };
                    position.mistake(format!("there is no function {name}{advice}"))
                })?;
                if arguments.len() != function.arity {
                    let wanted = if function.arity == 1 { "one argument" } else { "two arguments" };
                    return Err(position.mistake(format!("{name} takes {wanted}")));
                }
                let first = self.evaluate(&arguments[0])?;
                let second =
                    arguments.get(1).map(|argument| self.evaluate(argument)).transpose()?;
                function.call(&first, second.as_deref().unwrap_or(&Value::UNUSED))
            }
        };
        value.map(Cow::Owned).map_err(|error| position.blame(error))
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
        let plain = |term: &Expression| match term.form {
            Form::Term(term) => {
                let term = self.markers.read(term);
                Some(Monomial::new(term.g, term.d).0)
            }
            _ => None,
        };
        if terms.iter().all(|term| plain(term).is_none()) {
            return self.fold(self.evaluate(&terms[0])?, zip(repeat(Operation::Sum), &terms[1..]));
        }
        let first = collected(terms.iter().filter_map(plain)).and_then(Polynomial::from_corners);
        let first = Series::from(first.map_err(|fault| terms[0].position.refuse(fault))?);
        let others = terms.iter().filter(|term| plain(term).is_none());
        self.fold(Cow::Owned(first.into()), zip(repeat(Operation::Sum), others))
    }

    fn matrix(&self, position: Position, columns: usize, entries: &[Expression]) -> Parsed<Value> {
        let matrix = Matrix::epsilon(entries.len() / columns.max(1), columns);
        let mut matrix = Value::from(matrix.map_err(|error| position.blame(error))?);
        for (index, entry) in entries.iter().enumerate() {
            matrix
                .set(index / columns, index % columns, self.owned(entry)?)
                .map_err(|error| entry.position.blame(error))?;
        }
        Ok(matrix)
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
                (Operation::Product, Form::Call("solve", arguments)) if arguments.len() == 2 => {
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
