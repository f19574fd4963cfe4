//! Subsystems that share one resource, all stated as series.

use super::fixed_point::{DEFAULT_ITERATION_LIMIT, FixedPoint, Plan, Subsystem};
use crate::control::scheduler::one_resource::plans_by_sweeps;
use crate::{Error, Result, Series};

/// Subsystems that share one resource.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Problem {
    /// β: γⁿδᵗ for n units that each recover for a time t after use.
    pub resource: Series,
    /// The subsystems, the highest priority first.
    pub subsystems: Vec<Subsystem>,
    /// The most iterations for one fixed point. A finite list of jobs on a resource γⁿδᵗ needs none.
    pub iteration_limit: usize,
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
        plans_by_sweeps(&self.stated(), None)?.map_or_else(|| self.stated().solve(), Ok)
    }

    /// New plans for this problem's references, when the `previous` ones have run until `time`.
    ///
    /// The counters stay as they were up to and including `time`: so every firing before that date
    /// is kept, and no new one comes before it. A reference that can no longer be met is relaxed by
    /// the least amount. The `previous` plans must be in the present order of the subsystems.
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
        let plans = plans_by_sweeps(&self.stated(), Some((previous, time)))?;
        plans.map_or_else(|| self.stated().update(previous, time), Ok)
    }

    fn stated(&self) -> FixedPoint<'_> {
        let Self { resource, subsystems, iteration_limit } = self;
        FixedPoint { resource, subsystems, iteration_limit: *iteration_limit }
    }
}
