//! Solves the problem, and lists its plans firing by firing.

use serde::Serialize;

use super::problem::Model;
use super::source::Reading;
use crate::control::{Plan, Problem, Subsystem};
use crate::{Counter, INFINITY};

/// The plans of all subsystems: the first ones, or those after the update.
#[derive(Serialize)]
pub struct Schedule {
    pub updated_at: Option<i64>,
    pub subsystems: Vec<Listing>,
}

#[derive(Serialize)]
pub struct Listing {
    pub name: String,
    pub transfer: String,
    pub input: String,
    pub output: String,
    pub reference: String,
    pub relaxed: bool,
    /// False if there are more firings than are listed.
    pub complete: bool,
    pub firings: Vec<Firing>,
}

#[derive(Serialize)]
pub struct Firing {
    pub start: i64,
    pub finish: i64,
    /// As it was asked for. An update can withdraw the date of a firing that has started.
    pub due: Option<i64>,
    /// The later date that replaces it, if it can no longer be met.
    pub relaxed_to: Option<i64>,
}

impl Schedule {
    pub fn all(model: &Model, most_firings: Option<u32>) -> Reading<Vec<Self>> {
        let list = |updated_at: Option<i64>, problem: &Problem, plans: &[Plan]| {
            let listings = problem
                .subsystems
                .iter()
                .zip(plans)
                .map(|(subsystem, plan)| Listing::new(subsystem, plan, most_firings));
            Reading::Ok(Self { updated_at, subsystems: listings.collect::<Reading<_>>()? })
        };
        let plans = model.problem.solve().map_err(|error| model.blame(error))?;
        let mut schedules = vec![list(None, &model.problem, &plans)?];
        if let Some((time, problem)) = &model.update {
            let plans = problem.update(&plans, *time).map_err(|error| model.blame(error))?;
            schedules.push(list(Some(*time), problem, &plans)?);
        }
        Ok(schedules)
    }
}

impl Listing {
    fn new(subsystem: &Subsystem, plan: &Plan, most_firings: Option<u32>) -> Reading<Self> {
        let count = plan.input.value_at(INFINITY)?;
        let listed =
            count.min(most_firings.map_or(if count == INFINITY { 20 } else { 100_000 }, i64::from));
        let firing = |event: i64| {
            let (due, allowed) =
                (subsystem.reference.date_of(event)?, plan.reference.date_of(event)?);
            Ok(Firing {
                start: plan.input.date_of(event)?,
                finish: plan.output.date_of(event)?,
                due: (due != INFINITY).then_some(due),
                relaxed_to: (allowed != due).then_some(allowed),
            })
        };
        Ok(Self {
            name: subsystem.name.clone(),
            transfer: subsystem.transfer.to_string(),
            input: plan.input.to_string(),
            output: plan.output.to_string(),
            reference: plan.reference.to_string(),
            relaxed: plan.relaxed,
            complete: listed == count,
            firings: (0..listed).map(firing).collect::<Reading<_>>()?,
        })
    }
}
