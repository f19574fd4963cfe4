//! Controllers: output [`feedback`], the [`observer`], and just-in-time schedules for subsystems that
//! share a resource.
//!
//! The method for schedules is that of Zorzenon et al. (WODES 2022).
//!
//! ```
//! use dioid::control::{Problem, Subsystem};
//!
//! // One machine, which rests 1 between jobs. Two jobs of 4 and 2 are both due at 10.
//! let mut problem = Problem::new("g1.d1".parse()?);
//! for (name, transfer) in [("urgent", "d4"), ("other", "d2")] {
//!     let subsystem = Subsystem::new(name, transfer.parse()?, "g0.d10+g1.d+inf".parse()?);
//!     problem.subsystems.push(subsystem);
//! }
//! let plans = problem.solve()?;
//! assert_eq!(plans[0].input.to_string(), "g0.d6+g1.d+inf");
//! assert_eq!(plans[1].input.to_string(), "g0.d3+g1.d+inf");
//! # Ok::<(), dioid::Error>(())
//! ```

mod feedback;
mod sharing;

#[cfg(feature = "c")]
pub(crate) use self::feedback::observer_of;
pub use self::feedback::{ClosedLoop, close_loop, feedback, observer};
use self::sharing::{Contender, Usage};
use crate::{Counter, Error, Monomial, Result, Series};

/// The iteration limit of a new [`Problem`].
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

/// Subsystems that share one resource.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Problem {
    /// β: γⁿδᵗ for n units that each recover for a time t after use.
    pub resource: Series,
    /// The subsystems, the highest priority first.
    pub subsystems: Vec<Subsystem>,
    /// The most iterations for one fixed point.
    pub iteration_limit: usize,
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

impl Problem {
    /// A problem with no subsystem yet.
    #[must_use]
    pub fn new(resource: Series) -> Self {
        Self { resource, subsystems: Vec::new(), iteration_limit: DEFAULT_ITERATION_LIMIT }
    }

    /// The latest inputs that meet the references, a plan for each subsystem.
    ///
    /// With A and R the Hadamard products of the inputs and of the outputs before subsystem k, its
    /// input is the greatest x with Gₖx ⪯ zₖ and Gₖx ⪯ (β \ (A ⊙ x)) ⊙♯ R.
    ///
    /// # Errors
    ///
    /// [`Error::Infeasible`] if only ε does, and [`Error::NotSettled`] past the iteration limit.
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

    /// New plans for this problem's references, when the `previous` ones have run until `time`.
    ///
    /// The counters stay as they were up to and including `time`: so every firing before that date
    /// is kept, and no new one comes before it. A reference that can no longer be met is relaxed by
    /// the least amount.
    ///
    /// # Errors
    ///
    /// Those of [`Self::solve`], and [`Error::Shape`] unless each subsystem has a previous plan.
    ///
    /// ```
    /// # use dioid::control::{Problem, Subsystem};
    /// let mut problem = Problem::new("g1.d1".parse()?);
    /// problem.subsystems.push(Subsystem::new("job", "d4".parse()?, "d20+g1.d+inf".parse()?));
    /// let plans = problem.solve()?;
    /// // At time 8 the job is brought forward to 10. It cannot end before 12.
    /// problem.subsystems[0].reference = "d10+g1.d+inf".parse()?;
    /// let plans = problem.update(&plans, 8)?;
    /// assert!(plans[0].relaxed);
    /// assert_eq!(plans[0].reference.to_string(), "g0.d12+g1.d+inf");
    /// # Ok::<(), dioid::Error>(())
    /// ```
    pub fn update(&self, previous: &[Plan], time: i64) -> Result<Vec<Plan>> {
        self.update_inputs(&previous.iter().map(|plan| &plan.input).collect::<Vec<_>>(), time)
    }

    pub(crate) fn update_inputs(&self, previous: &[&Series], time: i64) -> Result<Vec<Plan>> {
        if previous.len() != self.subsystems.len() {
            let (left, right) = ((self.subsystems.len(), 1), (previous.len(), 1));
            return Err(Error::Shape { operation: "update", left, right });
        }
        let now = Monomial::new(0, time);
        // For each subsystem: what it has done, and what those below it have done.
        let (mut pasts, mut lower) = (Vec::new(), Usage::none());
        for (subsystem, input) in self.subsystems.iter().zip(previous).rev() {
            if input.is_epsilon() {
                return Err(Error::Infeasible { subsystem: subsystem.name.clone() });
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
