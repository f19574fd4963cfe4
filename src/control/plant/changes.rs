//! What an update has done to the orders.

use hashbrown::HashMap;

use crate::Result;
use crate::base::fault::Fault;
use crate::base::memory::push;
use crate::base::stop;
use crate::control::scheduler::schedule::{Jobs, Schedule};
use crate::error::attempt;

/// When an order is finished, and when it is due.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Delivery {
    /// The date of its last output.
    pub finish: i64,
    /// As it was asked for.
    pub due: i64,
    /// How many it has.
    pub jobs: i64,
}

/// An order that an update has added, dropped or moved.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct OrderChange<'a> {
    /// The name of its process.
    pub process: &'a str,
    /// Jobs of one process that share an id are one order, and the last of them counts.
    pub id: &'a str,
    /// `None` if it is new.
    pub before: Option<Delivery>,
    /// `None` if it is no longer planned.
    pub after: Option<Delivery>,
}

impl Schedule {
    /// The orders with an id whose finish, due date or number of jobs differs from that in an earlier schedule.
    ///
    /// ```
    /// use dioid::control::{Order, Plant, Process, Update};
    /// use dioid::graph::{EventGraph, Place};
    ///
    /// let mut baking = EventGraph::new();
    /// baking.add_place(Place::new("load", "unload").with_time(3))?;
    /// let mut plant = Plant::new(vec![], vec![Process::new("bread", baking)]);
    /// plant.processes[0].add_orders([Order::new(20).with_id("hotel")])?;
    /// let first = plant.schedule()?;
    /// let second = plant.apply(&first, Update::at(8).moving("hotel", 10))?;
    /// let hotel = second.changes_since(&first)?[0];
    /// assert_eq!(hotel.after.map(|now| (now.finish, now.due)), Some((11, 10)));
    /// # Ok::<(), dioid::Error>(())
    /// ```
    pub fn changes_since<'a>(&'a self, earlier: &'a Self) -> Result<Vec<OrderChange<'a>>> {
        attempt("schedule", || {
            let earlier: HashMap<_, _> =
                earlier.jobs.iter().map(|jobs| (&jobs.process, jobs)).collect();
            let mut changes = Vec::new();
            for jobs in &self.jobs {
                // For each id, its last job and its number of jobs before and after, in the order in which ids come.
                let (mut numbers, mut orders) = (HashMap::new(), Vec::new());
                let sides = [earlier.get(&jobs.process).copied(), Some(jobs)];
                for (side, own) in
                    sides.iter().enumerate().filter_map(|(side, own)| Some((side, (*own)?)))
                {
                    for (job, _, id) in own.ids.iter() {
                        stop::check_at(job)?;
                        numbers.try_reserve(1).map_err(|_| Fault::OutOfMemory)?;
                        let number = *numbers.entry(id).or_insert(orders.len());
                        (number == orders.len())
                            .then(|| push(&mut orders, (id, [(0, 0); 2])))
                            .transpose()?;
                        let own = &mut orders[number].1[side];
                        *own = (job as u32, own.1 + 1);
                    }
                }
                for (id, last) in orders {
                    let of = |side: usize| {
                        sides[side]
                            .filter(|_| last[side].1 > 0)
                            .map(|jobs| delivery(jobs, last[side]))
                    };
                    let (before, after) = (of(0).transpose()?, of(1).transpose()?);
                    if before != after {
                        push(
                            &mut changes,
                            OrderChange { process: &jobs.process, id, before, after },
                        )?;
                    }
                }
            }
            Ok(changes)
        })
    }
}

impl Jobs {
    /// The date of the last output of a job.
    pub(super) fn finish(&self, job: i64) -> Result<i64> {
        let mut finish = i64::MIN;
        for (output, _) in self.asked() {
            finish = finish.max(self.date_at(*output, job)?.unwrap_or(finish));
        }
        Ok(finish)
    }
}

fn delivery(jobs: &Jobs, (job, count): (u32, u32)) -> Result<Delivery> {
    Ok(Delivery {
        finish: jobs.finish(job.into())?,
        due: jobs.ids.due[job as usize],
        jobs: count.into(),
    })
}
