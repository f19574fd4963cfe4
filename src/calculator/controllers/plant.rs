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
    pub fn new(system: System<'a>, is_timed: bool) -> Self {
        let system = match system {
            System::Graph(graph, own_time) => System::Graph(graph, own_time || is_timed),
            matrices => matrices,
        };
        Self { system, transfer: OnceCell::new() }
    }

    pub fn is_plain(&self) -> bool {
        match self.system {
            System::Graph(graph, _) => !graph.is_weighted(),
            System::Matrices(all) => {
                all.iter().all(|value| matches!(value.bare(), Value::Plain(_)))
            }
        }
    }

    pub fn matrices(&self) -> Result<[Value; 3]> {
        match self.system {
            System::Graph(graph, own_time) => matrices_of(graph, own_time),
            System::Matrices([a, b, c]) => Ok([a.copy()?, b.copy()?, c.copy()?]),
        }
    }

    pub fn transfer(&self) -> Result<&Value> {
        if let Some(known) = self.transfer.get() {
            return Ok(known);
        }
        let transfer = match self.system {
            System::Graph(graph, own_time) => transfer_of(graph, own_time),
            System::Matrices([a, b, c]) => a.response(b, c),
        }?;
        Ok(self.transfer.get_or_init(|| transfer))
    }

    /// A formula with a time such as `d2.5` cannot be meant in ticks.
    pub fn formula(
        &mut self,
        text: &str,
        report: fn(&str, Mistake) -> Error,
        remarks: &mut Remarks,
    ) -> Result<Value> {
        let mut calculator = Calculator::with_matrices(self.matrices()?);
        calculator.variables.insert("H".into(), self.transfer()?.copy()?);
        let value = calculator.evaluated(text).map_err(|mistake| report(text, mistake))?;
        if value.scale().is_some() && matches!(self.system, System::Graph(_, false)) {
            *self = Self::new(self.system, true);
            return self.formula(text, report, remarks);
        }
        remarks.warnings.extend(calculator.markers.take_warning());
        Ok(value)
    }

    pub fn require_shape(&self, reference: &Value) -> Result<()> {
        let [(rows, columns), given] =
            [self.transfer()?, reference].map(|value| value.shape().unwrap_or((1, 1)));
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
            System::Graph(_, false) => return Ok(None),
            System::Graph(graph, true) => (graph, Value::shared_scale(given.iter().copied())?),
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
