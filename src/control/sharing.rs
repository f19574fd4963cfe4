//! The two fixed points of one subsystem that competes with given others.

use super::{Plan, Problem, Subsystem};
use crate::{Counter, Error, INFINITY, Monomial, Result, Series};

/// How many units some subsystems have taken and released by each time: the paper's A and R.
pub struct Usage {
    pub taken: Series,
    pub released: Series,
}

impl Usage {
    pub fn none() -> Self {
        let zero = Series::from(Monomial::new(0, INFINITY));
        Self { taken: zero.clone(), released: zero }
    }

    pub fn with(&self, input: &Series, output: &Series) -> Result<Self> {
        Ok(Self {
            taken: self.taken.hadamard_prod(input)?,
            released: self.released.hadamard_prod(output)?,
        })
    }
}

pub struct Contender<'a> {
    pub problem: &'a Problem,
    pub subsystem: &'a Subsystem,
    pub others: &'a Usage,
}

impl Contender<'_> {
    /// The greatest input below `bound` that meets the reference and leaves the others their units.
    pub fn latest(&self, reference: Series, bound: &Series) -> Result<Plan> {
        let Subsystem { name, transfer, .. } = self.subsystem;
        let input = self.settle(reference.residual(transfer)?.inf(bound)?, |x| {
            let needed = self.others.taken.hadamard_prod(x)?.residual(&self.problem.resource)?;
            x.inf(&needed.hadamard_res(&self.others.released)?.residual(transfer)?)
        })?;
        if input.is_epsilon() {
            return Err(Error::Infeasible { subsystem: name.clone() });
        }
        let relaxed = reference != self.subsystem.reference;
        Ok(Plan { output: transfer.otimes(&input)?, input, reference, relaxed })
    }

    /// The least input above `start` that leaves the others their units.
    pub fn earliest(&self, start: Series) -> Result<Series> {
        self.settle(start, |x| {
            let released =
                self.others.released.hadamard_prod(&self.subsystem.transfer.otimes(x)?)?;
            x.oplus(&self.problem.resource.otimes(&released)?.hadamard_dualres(&self.others.taken)?)
        })
    }

    fn settle(&self, mut x: Series, step: impl Fn(&Series) -> Result<Series>) -> Result<Series> {
        let (subsystem, limit) = (&self.subsystem.name, self.problem.iteration_limit);
        for _ in 0..limit {
            let next = step(&x).map_err(|error| match error {
                // The others take units without end, so there is no turn for this one.
                Error::DualResidualUndefined => Error::Infeasible { subsystem: subsystem.clone() },
                error => error.during("schedule"),
            })?;
            if next == x {
                return Ok(x);
            }
            x = next;
        }
        Err(Error::NotSettled { subsystem: subsystem.clone(), limit })
    }
}
