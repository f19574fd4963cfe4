//! When the units of a resource are in service.

use std::collections::HashSet;
use std::sync::Arc;

use super::occupancy::Occupancy;
use crate::base::fault::Outcome;
use crate::base::memory::{collected, gathered, push};
use crate::base::sort;
use crate::base::word::Word;
use crate::control::plant::model::Resource;
use crate::control::plant::shifts::Shifts;
use crate::{Error, INFINITY, Result, Subject};

#[derive(Clone, Debug)]
pub struct Service {
    capacity: i64,
    /// Stretches, apart and in order, each with the units that are left in it. Those are fewer than all.
    pub outages: Vec<((i64, i64), i64)>,
    /// `None` if it is always open.
    pub shifts: Option<Arc<Shifts>>,
    pub pauses: bool,
}

pub fn services(resources: &[Resource]) -> Result<Vec<Service>> {
    let mut names = HashSet::new();
    gathered(resources.iter().map(|resource @ Resource { name, .. }| {
        match flaw(resource).or((!names.insert(name)).then_some("has the name of another")) {
            Some(flaw) => Err(Error::model(format_args!("the resource \"{name}\" {flaw}"))
                .about(Subject::Resource(name.clone()))),
            None => Ok(Service::new(resource)?),
        }
    }))
}

fn flaw(resource: &Resource) -> Option<&'static str> {
    let is_odd = |&(from, to): &(i64, i64)| from > to || !from.is_finite() || !to.is_finite();
    let partial = resource.partial_outages.iter();
    Some(if resource.capacity < 1 {
        "needs a capacity of at least 1"
    } else if !(0..INFINITY).contains(&resource.recovery) {
        "needs a finite recovery of at least 0"
    } else if resource.outages.iter().chain(partial.clone().map(|own| &own.0)).any(is_odd) {
        "needs outages that are finite, and end after they start"
    } else if partial.into_iter().any(|own| !(1..=resource.capacity).contains(&own.1)) {
        "has an outage of no unit, or of more units than it has"
    } else if resource.open.iter().flatten().chain(&resource.holidays).any(is_odd) {
        "needs hours and holidays that are finite, and end after they start"
    } else if resource.every.is_some_and(|period| period <= 0) {
        "needs hours that repeat after a time above 0"
    } else {
        return None;
    })
}

impl Service {
    fn new(resource: &Resource) -> Outcome<Self> {
        let &Resource { capacity, every, pauses, ref holidays, .. } = resource;
        let all = resource.outages.iter().map(|&outage| (outage, capacity));
        let all = all.chain(resource.partial_outages.iter().copied());
        let mut edges =
            collected(all.flat_map(|((from, to), units)| [(from, -units), (to, units)]))?;
        sort::by_key(&mut edges, |&edge| edge)?;
        let (mut outages, mut left) = (Vec::new(), i128::from(capacity));
        for pair in edges.windows(2) {
            left += i128::from(pair[0].1);
            if pair[0].0 < pair[1].0 && left < i128::from(capacity) {
                push(&mut outages, ((pair[0].0, pair[1].0), left.max(0) as i64))?;
            }
        }
        let shifts = match &resource.open {
            Some(open) => Some(Shifts::new(open, every, holidays)?),
            None if holidays.is_empty() => None,
            None => Some(Shifts::new(&[(0, 1)], Some(1), holidays)?),
        };
        Ok(Self { capacity, outages, shifts: shifts.map(Arc::new), pauses })
    }

    /// With no job in it, and no outage.
    pub fn all_in_service(&self) -> Outcome<Occupancy> {
        Occupancy::new(self.capacity, std::iter::empty())
    }

    /// With no job in it, and with its dates converted.
    pub fn occupancy(&self, convert: impl Fn(i64) -> i64) -> Outcome<Occupancy> {
        let converted =
            |&((from, to), left): &((i64, i64), i64)| ((convert(from), convert(to)), left);
        Occupancy::new(self.capacity, self.outages.iter().map(converted))
    }
}
