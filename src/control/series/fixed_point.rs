//! The fixed points of the Hadamard residuals that define a schedule under one resource.
//!
//! They hold for any series, but they creep: a job that must pass a long one moves by its own length in each
//! iteration. So they serve only where the sweeps of `scheduler/` do not.

use crate::{Counter, Error, INFINITY, Monomial, NEG_INFINITY, Result, Series};

/// The iteration limit of a new [`Problem`](crate::control::Problem) or [`Plant`](crate::control::Plant).
pub const DEFAULT_ITERATION_LIMIT: usize = 10_000;

/// A user of the resource. Its input takes one unit, and its output gives that unit back.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Subsystem {
    /// What errors call it.
    pub name: String,
    /// G, from input to output. It may include the resource's own loop, as H·(β·H)*, or not.
    pub transfer: Series,
    /// z: the dates by which the outputs are due.
    pub reference: Series,
}

impl Subsystem {
    /// The subsystem with these parts.
    pub fn new(name: impl Into<String>, transfer: Series, reference: Series) -> Self {
        Self { name: name.into(), transfer, reference }
    }
}

/// What one subsystem is to do.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Plan {
    /// u: when it takes the resource.
    pub input: Series,
    /// G·u: when it gives the resource back.
    pub output: Series,
    /// The reference that it meets.
    pub reference: Series,
    /// Whether that is later than the one asked for.
    pub relaxed: bool,
}

pub struct FixedPoint<'a> {
    pub resource: &'a Series,
    pub subsystems: &'a [Subsystem],
    pub iteration_limit: usize,
}

impl FixedPoint<'_> {
    pub fn solve(&self) -> Result<Vec<Plan>> {
        let mut higher = Usage::none();
        let plan = |subsystem| {
            let contender = Contender::new(self, subsystem, &higher);
            let plan = contender.plan()?;
            higher = higher.with(&plan.input, &plan.output)?;
            Ok(plan)
        };
        self.subsystems.iter().map(plan).collect()
    }

    /// There is a previous input for each subsystem.
    pub fn update(&self, previous: &[&Series], time: i64) -> Result<Vec<Plan>> {
        let now = Monomial::new(0, time);
        // For each subsystem: what it has done, and what those below it have done.
        let (mut pasts, mut lower) = (Vec::new(), Usage::none());
        for (subsystem, input) in self.subsystems.iter().zip(previous).rev() {
            if input.is_epsilon() {
                return Err(infeasible(subsystem));
            }
            let done = input.hadamard_res(&now)?;
            let with_this = lower.with(&done, &subsystem.transfer.otimes(&done)?)?;
            pasts.push((done, std::mem::replace(&mut lower, with_this)));
        }
        let mut higher = Usage::none();
        let plan = |(subsystem, (done, lower)): (&Subsystem, (Series, Usage))| {
            let others = &higher.with(&lower.taken, &lower.released)?;
            let contender = Contender::new(self, subsystem, others);
            let plan = contender.replan(&done, &done.hadamard_prod(&now)?)?;
            higher = higher.with(&plan.input, &plan.output)?;
            Ok(plan)
        };
        self.subsystems.iter().zip(pasts.into_iter().rev()).map(plan).collect()
    }
}

fn infeasible(subsystem: &Subsystem) -> Error {
    Error::infeasible(&subsystem.name, "no input meets its reference")
}

/// How many units some subsystems have taken and released by each time: the paper's A and R.
struct Usage {
    taken: Series,
    released: Series,
}

impl Usage {
    fn none() -> Self {
        let zero = Series::from(Monomial::new(0, INFINITY));
        Self { taken: zero.clone(), released: zero }
    }

    fn with(&self, input: &Series, output: &Series) -> Result<Self> {
        Ok(Self {
            taken: self.taken.hadamard_prod(input)?,
            released: self.released.hadamard_prod(output)?,
        })
    }
}

/// One subsystem, beside the usage of those that it must leave their units.
struct Contender<'a> {
    problem: &'a FixedPoint<'a>,
    subsystem: &'a Subsystem,
    others: &'a Usage,
    transfer: Series,
}

impl<'a> Contender<'a> {
    /// When the others release no more than they take, every solution also has βGx ⪯ x, and so
    /// Gx = G(βG)*x. With that transfer, one iteration does what would take one for each firing.
    fn new(problem: &'a FixedPoint<'a>, subsystem: &'a Subsystem, others: &'a Usage) -> Self {
        let (resource, open) = (problem.resource, &subsystem.transfer);
        let is_physical = others.taken <= others.released
            && resource.value_at(0) == resource.value_at(NEG_INFINITY);
        let closed = is_physical.then(|| resource.otimes(open)?.star()?.otimes(open));
        let transfer = closed.and_then(Result::ok).unwrap_or_else(|| open.clone());
        Self { problem, subsystem, others, transfer }
    }

    fn plan(&self) -> Result<Plan> {
        let plan =
            self.latest(self.subsystem.reference.clone(), &Series::top(), &Series::epsilon())?;
        plan.ok_or_else(|| infeasible(self.subsystem))
    }

    /// The plan between `past`, after which everything may fire at once, and `done`, after which
    /// nothing does.
    ///
    /// The least relaxation is the output of the earliest input. Next to endless demand that input
    /// takes an iteration for each firing, so it is found for only as many as turn out to be late.
    fn replan(&self, done: &Series, past: &Series) -> Result<Plan> {
        let asked = &self.subsystem.reference;
        let (first, all) = (asked.value_at(NEG_INFINITY)?, asked.value_at(INFINITY)?);
        // Unless both its own demand and the others' are endless, one try finds all relaxations.
        let is_direct = all != INFINITY || self.others.taken.period().is_none();
        let (mut reference, mut firings) = (asked.clone(), 1);
        loop {
            if let Some(plan) = self.latest(reference, done, past)? {
                return Ok(plan);
            }
            if is_direct && firings > 1 {
                return Err(infeasible(self.subsystem));
            }
            if firings > self.problem.iteration_limit.clamp(1, 1 << 32) as i64 {
                return Err(self.not_settled());
            }
            firings *= 4;
            let count = if is_direct { all } else { first.saturating_add(firings) };
            reference = asked.oplus(&self.earliest_output(past, count)?)?;
        }
    }

    /// The greatest input below `upper` that meets the reference and leaves the others their units,
    /// unless that is ε or is not above `lower`.
    fn latest(&self, reference: Series, upper: &Series, lower: &Series) -> Result<Option<Plan>> {
        let transfer = &self.transfer;
        let input = self.settle(reference.residual(transfer)?.inf(upper)?, |x| {
            if !lower.le(x) {
                return Ok(Series::epsilon());
            }
            let needed = self.others.taken.hadamard_prod(x)?.residual(self.problem.resource)?;
            x.inf(&needed.hadamard_res(&self.others.released)?.residual(transfer)?)
        })?;
        let (output, relaxed) = (transfer.otimes(&input)?, reference != self.subsystem.reference);
        Ok((!input.is_epsilon()).then_some(Plan { input, output, reference, relaxed }))
    }

    /// The outputs before number `count`, for the least input above `start` that leaves the others
    /// their units.
    fn earliest_output(&self, start: &Series, count: i64) -> Result<Series> {
        let last = Monomial::new(count, INFINITY)
            .residual(&Monomial::new(self.transfer.value_at(NEG_INFINITY)?, 0))?;
        let input = self.settle(start.oplus(&last)?, |x| {
            let released = self.others.released.hadamard_prod(&self.transfer.otimes(x)?)?;
            x.oplus(&self.problem.resource.otimes(&released)?.hadamard_dualres(&self.others.taken)?)
        })?;
        let output = self.transfer.otimes(&input)?;
        if count == INFINITY {
            return Ok(output);
        }
        output.inf(&Monomial::new(NEG_INFINITY, output.date_of(count.saturating_sub(1))?))
    }

    fn not_settled(&self) -> Error {
        Error::not_settled(&self.subsystem.name, self.problem.iteration_limit)
    }

    fn settle(&self, mut x: Series, step: impl Fn(&Series) -> Result<Series>) -> Result<Series> {
        for _ in 0..self.problem.iteration_limit {
            let next = step(&x).map_err(|error| match error {
                // The others take units without end, so there is no turn for this one.
                Error::DualResidualUndefined => infeasible(self.subsystem),
                error => error.during("schedule"),
            })?;
            if next == x {
                return Ok(x);
            }
            x = next;
        }
        Err(self.not_settled())
    }
}
