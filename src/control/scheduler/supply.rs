//! The open time that a resource has to offer, against which its load is measured.

use std::sync::Arc;

use super::routing::{Hold, Routing};
use super::service::Service;
use crate::base::fault::{Fault, Outcome};
use crate::base::memory::collected;
use crate::control::plant::shifts::Shifts;

#[derive(Clone, Debug)]
pub struct Supply {
    pub capacity: i64,
    /// `None` if it is always open.
    pub shifts: Option<Arc<Shifts>>,
    /// For charts: its own hours, and its outages, as far as they are known, with the units that each leaves.
    #[cfg(feature = "cli")]
    pub service: Service,
}

impl Supply {
    /// A resource without hours of its own is open whenever the windows of some process let a job work on it.
    pub fn new(
        capacity: i64,
        resource: usize,
        service: &Service,
        routings: &[Routing<'_>],
    ) -> Outcome<Self> {
        let by_windows = || {
            let mut all: Option<Shifts> = None;
            for routing in routings.iter().filter(|routing| routing.jobs() > 0) {
                for hold in routing.holds.iter().filter(|hold| hold.resource == resource) {
                    let Some(own) = usable(routing, hold)? else { return Ok(None) };
                    all = Some(match all.filter(|all| *all != own) {
                        Some(all) => all.combined(&own, true)?,
                        None => own,
                    });
                }
            }
            Ok(all)
        };
        let shifts = match &service.shifts {
            Some(shifts) => Some(shifts.clone()),
            None => match by_windows() {
                // Periods without a small common multiple leave hardly any time closed to all.
                Err(Fault::Overflow | Fault::GraphTooLarge) => None,
                shifts => shifts?.map(Arc::new),
            },
        };
        Ok(Self {
            capacity,
            shifts,
            #[cfg(feature = "cli")]
            service: service.clone(),
        })
    }
}

/// The times at which the windows of its take and its release let a job work. Instants are no hours, and count as none.
fn usable(routing: &Routing<'_>, hold: &Hold) -> Outcome<Option<Shifts>> {
    let (work, mut usable) = (hold.least - hold.recovery, None::<Shifts>);
    for (transition, [early, late]) in [(hold.take, [0, work]), (hold.release, [work, 0])] {
        let (mut either, name) = (None::<Shifts>, routing.name(transition));
        let windows = routing.process.windows.iter();
        for window in windows.filter(|own| own.transition == name && !own.is_once) {
            let open = window
                .open
                .iter()
                .map(|own| (own.0.saturating_sub(early), own.1.saturating_add(late)));
            let own = Shifts::new(&collected(open)?, window.every, &[])?;
            either =
                Some(either.map_or_else(|| Ok(own.clone()), |other| other.combined(&own, true))?);
        }
        usable = match (usable, either) {
            (Some(first), Some(second)) => Some(first.combined(&second, false)?),
            (first, second) => first.or(second),
        };
    }
    Ok(usable)
}
