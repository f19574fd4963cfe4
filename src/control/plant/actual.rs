//! Finds the jobs that real dates are about.

use hashbrown::HashMap;

use super::orders::no_such_order;
use crate::base::fault::Fault;
use crate::base::memory::{collected, push};
use crate::base::sort;
use crate::control::scheduler::schedule::{Fact, Jobs, Schedule};
use crate::{Error, Result, Subject};

/// Adds these ids, transitions and dates to a plan as its facts. None may be later than `now`.
pub fn record(actual: &[(String, String, i64)], now: i64, plan: &mut Schedule) -> Result<()> {
    let mut jobs_of = HashMap::<&str, Vec<(usize, i64)>>::new();
    jobs_of.try_reserve(actual.len()).map_err(|_| Fault::OutOfMemory)?;
    jobs_of.extend(actual.iter().map(|(id, ..)| (&id[..], Vec::new())));
    for (process, jobs) in plan.jobs.iter().enumerate() {
        for (job, _, id) in jobs.ids.iter() {
            jobs_of.get_mut(id).map(|own| push(own, (process, job as i64))).transpose()?;
        }
    }
    let mut actual = collected(actual)?;
    sort::by_key(&mut actual, |&own| own)?;
    for dates in actual.chunk_by(|a, b| (&a.0, &a.1) == (&b.0, &b.1)) {
        let (id, name, _) = dates[0];
        let Some(&(first, _)) = jobs_of[&id[..]].first() else {
            let known = plan.jobs.iter().flat_map(|jobs| jobs.ids.iter()).map(|(_, _, id)| id);
            return Err(no_such_order(id, known));
        };
        let all = jobs_of[&id[..]].iter().filter_map(|&(process, job)| {
            Some((process, job, plan.jobs[process].transition(name).ok()?))
        });
        let all = collected(all)?;
        if all.is_empty() {
            let subject = Subject::Subsystem(plan.jobs[first].process.clone());
            plan.jobs[first]
                .transition(name)
                .map_err(|error| error.within(format_args!("the order \"{id}\"")).about(subject))?;
        } else if dates.len() > all.len() {
            let error = Error::model(format_args!(
                "the order \"{id}\" has more real dates at \"{name}\" than it has jobs"
            ));
            return Err(error.advising("remove the repeated one"));
        } else if dates.iter().any(|own| own.2 > now) {
            let error = Error::model(format_args!(
                "the real date of the order \"{id}\" at \"{name}\" is later than the update"
            ));
            return Err(error.advising("give the update a later time"));
        }
        for (&(process, job, transition), &&(_, _, date)) in all.iter().zip(dates) {
            push(&mut plan.jobs[process].facts, Fact { job, transition, date })?;
        }
    }
    Ok(plan.jobs.iter_mut().try_for_each(|jobs| sort::by_key(&mut jobs.facts, |&fact| fact))?)
}

impl Jobs {
    /// Whether a job is among the first that were planned to have `started`, or has a real date.
    pub(super) fn has_started(&self, job: usize, started: i64) -> bool {
        (job as i64) < started || !self.facts_of(job as i64).is_empty()
    }

    /// Whether it is finished by `now`, as planned or in fact.
    pub(super) fn is_finished(&self, job: usize, now: i64) -> Result<bool> {
        let has_left =
            |output| self.facts_of(job as i64).iter().any(|fact| fact.transition == output);
        Ok(self.asked().iter().all(|own| has_left(own.0)) || self.finish(job as i64)? <= now)
    }
}
