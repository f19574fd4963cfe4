//! The plant of a controller: its matrices, its transfer, and formulas in those.

use std::cell::OnceCell;

use super::{Remarks, System};
use crate::calculator::Calculator;
use crate::calculator::graph::{matrices_of, transfer_of};
use crate::calculator::scale::Scale;
use crate::calculator::value::Value;
use crate::text::mistake::Mistake;
use crate::{Error, Result};

/// A system, with the transfer once that is known.
pub struct Plant<'a> {
    pub system: System<'a>,
    transfer: OnceCell<Value>,
}

impl<'a> Plant<'a> {
    pub fn new(system: System<'a>) -> Self {
        Self { system, transfer: OnceCell::new() }
    }

    pub fn is_plain(&self) -> bool {
        match self.system {
            System::Graph(graph, _) => !graph.is_weighted(),
            System::Matrices(all) => all.iter().all(|value| value.is_ordinary()),
        }
    }

    pub fn matrices(&self, own_time: bool) -> Result<[Value; 3]> {
        match self.system {
            System::Graph(graph, _) => matrices_of(graph, own_time),
            System::Matrices([a, b, c]) => Ok([a.copy()?, b.copy()?, c.copy()?]),
        }
    }

    /// That of a graph counts ticks.
    fn known_transfer(&self) -> Result<&Value> {
        if let Some(known) = self.transfer.get() {
            return Ok(known);
        }
        let transfer = match self.system {
            System::Graph(graph, _) => transfer_of(graph, false),
            System::Matrices([a, b, c]) => a.response(b, c),
        }?;
        Ok(self.transfer.get_or_init(|| transfer))
    }

    pub fn transfer(&self, own_time: bool) -> Result<Value> {
        let scale = match self.system {
            System::Graph(graph, _) if own_time => Some(Scale::of(graph)),
            _ => None,
        };
        Ok(self.known_transfer()?.copy()?.timed(scale))
    }

    /// A formula with a time such as `d2.5` cannot be meant in ticks.
    pub fn formula(
        &self,
        text: &str,
        report: fn(&str, Mistake) -> Error,
        remarks: &mut Remarks,
    ) -> Result<Value> {
        let evaluate = |own_time: bool| {
            let mut calculator = Calculator::with_matrices(self.matrices(own_time)?);
            calculator.variables.insert("H".into(), self.transfer(own_time)?);
            let value = calculator.evaluated(text).map_err(|mistake| report(text, mistake))?;
            Result::<_>::Ok((value, calculator.markers.take_warning()))
        };
        let (value, warning) =
            match (self.system, evaluate(matches!(self.system, System::Graph(_, Some(true))))?) {
                (System::Graph(_, None), (value, _)) if value.scale().is_some() => evaluate(true)?,
                (_, first) => first,
            };
        remarks.warnings.extend(warning);
        Ok(value)
    }

    /// A given value, with the unit that it has in this plant. That matters only beside one that has its own.
    pub fn meant(&self, value: &Value, scale: Option<Scale>) -> Result<Value> {
        let ticks = match (self.system, scale, value.scale()) {
            (System::Graph(graph, None), Some(_), None) => Some(Scale::of(graph)),
            _ => None,
        };
        Ok(value.copy()?.timed(ticks))
    }

    pub fn require_shape(&self, reference: &Value) -> Result<()> {
        let [(rows, columns), given] =
            [self.known_transfer()?, reference].map(|value| value.shape().unwrap_or((1, 1)));
        if given == (rows, columns) {
            return Ok(());
        }
        Err(Error::model(format_args!(
            "the reference must be a {rows}x{columns} matrix, with a row for each output and a column for each input, as [g1.d9]*.H is"
        )))
    }

    /// A tick that suits it and these values, unless all is in ticks already.
    pub fn shared_scale(&self, given: &[&Value]) -> Result<Option<Scale>> {
        let (graph, others) = match self.system {
            System::Matrices(all) => {
                return Value::shared_scale(all.into_iter().chain(given.iter().copied()));
            }
            System::Graph(graph, own_time) => {
                match (own_time, Value::shared_scale(given.iter().copied())?) {
                    (None | Some(false), None) => return Ok(None),
                    (Some(false), Some(_)) => {
                        return Err(Error::model("a series has a unit, or a time that is not whole, while ticks are asked for")
                        .advising("ask for the graph's own time instead"));
                    }
                    (_, others) => (graph, others),
                }
            }
        };
        let shared = Scale::of(graph).shared_with(others.unwrap_or(Scale::WHOLE))?;
        match shared.unit.filter(|_| graph.unit.is_none()) {
            Some(unit) => Err(Error::model(format_args!(
                "a series counts in {}, while the times of the graph are plain numbers",
                unit.name
            ))
            .advising("give the graph a unit, or the series none")),
            None => Ok(Some(shared)),
        }
    }
}
