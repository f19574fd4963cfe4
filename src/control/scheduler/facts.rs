//! Puts what really happened in the stead of the planned dates.
//!
//! The dates of a job that are not given follow those that are. Earlier ones come no later than those allow. Later
//! ones come as soon as their places let them, but a take that was yet to come does not move into the past. The
//! [replay](super::breakdown) then settles what that does to other jobs.

use super::firings::{Firings, series_of};
use super::routing::Routing;
use super::schedule::{Fact, Jobs};
use super::sweep::later;
use crate::base::memory::{collected, filled, gathered, push};
use crate::base::{sort, stop};
use crate::control::plant::model::OrderIds;
use crate::{Error, INFINITY, Result};

/// The jobs that have started by `now`, as planned or in fact, in the order in which they did.
pub struct Corrected {
    pub kept: i64,
    pub firings: Vec<Firings>,
    pub ids: OrderIds,
    pub facts: Vec<Fact>,
    pub since: i64,
}

/// The facts of the result are by the new numbers of the jobs.
pub fn corrected(routing: &Routing<'_>, planned: &Jobs, now: i64) -> Result<Corrected> {
    let (started, facts) = (planned.started(now)?, &planned.facts);
    let dates_of = |job: i64| gathered(planned.firings.iter().map(|own| own.date(job)));
    let (mut rows, mut since) = (Vec::new(), now);
    for own in facts.chunk_by(|a, b| a.job == b.job) {
        stop::check()?;
        let (before, job) = (dates_of(own[0].job)?, own[0].job);
        let after = following(routing, &before, (planned.id(job), own), now)?;
        let changed = before.iter().zip(&after).filter(|(before, after)| before != after);
        since = changed.fold(since, |since, (&before, &after)| since.min(before).min(after));
        push(&mut rows, (job, after))?;
    }
    // Any job that fires from then on may have changed places.
    let unharmed = gathered((0..routing.width()).map(|each| planned.before(each, since)))?;
    let is_dated = |each: &usize| planned.date_at(*each, 0).is_ok_and(|date| date.is_some());
    let first = (0..routing.width())
        .filter(is_dated)
        .map(|each| unharmed[each])
        .min()
        .unwrap_or(0)
        .min(facts[0].job);
    for job in (first..started).filter(|&job| planned.facts_of(job).is_empty()) {
        stop::check()?;
        push(&mut rows, (job, dates_of(job)?))?;
    }
    let start = |dates: &[i64]| routing.chosen.iter().map(|&each| dates[each]).min();
    sort::by_key(&mut rows, |(job, dates)| (start(dates), *job))?;

    let (kept, firings) = (first + rows.len() as i64, planned.firings.clone());
    let mut jobs = Corrected { kept, firings, ids: OrderIds::default(), facts: Vec::new(), since };
    let old_numbers = (0..first).chain(rows.iter().map(|row| row.0));
    for (new, old) in old_numbers.enumerate() {
        planned
            .id(old)
            .map(|id| jobs.ids.put(new, planned.ids.due[old as usize], id))
            .transpose()?;
    }
    for index in 0..rows.len() {
        let (old, job) = (rows[index].0, first + index as i64);
        let own = planned.facts_of(old);
        own.iter().try_for_each(|&fact| push(&mut jobs.facts, Fact { job, ..fact }))?;
        for transition in (0..routing.width()).filter(|_| index > 0) {
            let (ahead, date) = (rows[index - 1].1[transition], &mut rows[index].1[transition]);
            if *date < ahead && own.iter().any(|fact| fact.transition == transition) {
                return Err(overtaking(
                    routing,
                    [rows[index - 1].0, old].map(|job| planned.id(job)),
                    transition,
                ));
            }
            *date = ahead.max(*date);
        }
    }
    for (transition, firings) in jobs.firings.iter_mut().enumerate() {
        let dates = collected(rows.iter().map(|row| row.1[transition]))?;
        firings.continue_with(first, series_of(first, &dates, None)?)?;
    }
    Ok(jobs)
}

/// For each transition of a job with these facts, the latest date that they leave it.
pub fn ceilings(routing: &Routing<'_>, facts: &[Fact], dates: &mut [i64]) -> Result<()> {
    facts.iter().for_each(|fact| dates[fact.transition] = fact.date);
    for &transition in routing.order.iter().rev() {
        for arc in routing.waits().filter(|arc| arc.from == transition) {
            dates[transition] = dates[transition].min(later(dates[arc.to], -arc.time)?);
        }
    }
    Ok(())
}

/// The error for a real date of the second of these orders that is before that of the first.
pub fn overtaking(routing: &Routing<'_>, ids: [Option<&str>; 2], transition: usize) -> Error {
    let ([late, early], name) =
        (ids.map(|id| id.unwrap_or("one without an id")), routing.name(transition));
    routing
        .flaw(format_args!("the order {early} has overtaken {late} at \"{name}\", but the jobs of a subsystem keep their order"))
        .advising(format_args!("give the real dates of {late} too, or swap the two"))
}

/// The dates of one job, from its planned ones and its facts.
fn following(
    routing: &Routing<'_>,
    planned: &[i64],
    (id, facts): (Option<&str>, &[Fact]),
    now: i64,
) -> Result<Vec<i64>> {
    let (mut dates, width) = (collected(planned.iter().copied())?, planned.len());
    let (mut is_given, mut is_over) = (filled(false, width)?, filled(false, width)?);
    for fact in facts {
        (dates[fact.transition], is_given[fact.transition], is_over[fact.transition]) =
            (fact.date, true, true);
    }
    for &transition in routing.order.iter().rev() {
        for arc in routing.waits().filter(|arc| arc.from == transition) {
            is_over[transition] |= is_over[arc.to];
            match (is_over[arc.to], is_given[transition]) {
                (true, false) => {
                    dates[transition] = dates[transition].min(later(dates[arc.to], -arc.time)?)
                }
                (true, true) if dates[transition] > dates[arc.to] => {
                    let id = id.unwrap_or_default();
                    let [from, to] = [arc.from, arc.to].map(|end| routing.name(end));
                    return Err(routing
                        .flaw(format_args!(
                            "the order {id} cannot have fired \"{to}\" before \"{from}\""
                        ))
                        .advising("check its real dates"));
                }
                _ => {}
            }
        }
    }
    let has_started = routing.chosen.iter().any(|&each| planned[each] < now);
    for &transition in
        routing.order.iter().filter(|&&each| !is_over[each] && planned[each] != INFINITY)
    {
        let entering = routing.waits().filter(|arc| arc.to == transition);
        if has_started && entering.clone().all(|arc| dates[arc.from] == planned[arc.from]) {
            continue;
        }
        let ready =
            gathered(entering.map(|arc| later(dates[arc.from], arc.time)))?.into_iter().max();
        let is_chosen = routing.chosen.contains(&transition);
        let chosen = is_chosen.then_some(if has_started { planned[transition] } else { now });
        dates[transition] = ready.max(chosen).unwrap_or(planned[transition]);
    }
    Ok(dates)
}
