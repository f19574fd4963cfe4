//! The jobs of a subsystem, put together again into the orders that they are for.

use hashbrown::HashMap;

use super::listing::Listing;
use super::quantities::Quantities;
use crate::Result;
use crate::base::fault::Fault;
use crate::base::memory::{collected, push};
use crate::base::{sort, stop};

pub struct OrderLine<'a> {
    pub id: Option<&'a str>,
    pub jobs: i64,
    pub start: i64,
    pub finish: i64,
    /// That of its last job.
    pub due: Option<i64>,
    /// The most by which one of its jobs is late.
    pub late_by: i128,
    /// The pieces that were asked for, and the jobs that those are.
    stated: (i128, i64),
    /// Whether an update has stated them, and so all of the order.
    is_restated: bool,
}

impl OrderLine<'_> {
    /// An order that was cancelled after its start has only the pieces of the jobs that are left. One that
    /// was cut has those of all that had started.
    pub fn quantity(&self, lot: i64) -> i128 {
        let (pieces, jobs) = self.stated;
        match self.jobs < jobs {
            true => pieces.min(i128::from(self.jobs) * i128::from(lot)),
            false if self.is_restated && self.jobs > jobs => {
                i128::from(self.jobs) * i128::from(lot)
            }
            false => pieces + i128::from(self.jobs - jobs) * i128::from(lot),
        }
    }
}

/// For each id the stage that has stated it last, its pieces and its jobs. Rows that share an id add up.
fn by_id(quantities: &Quantities, stage: usize) -> Result<HashMap<&str, (usize, i128, i64)>> {
    let mut all = HashMap::new();
    for order in quantities.stated.iter().filter(|order| order.stage <= stage) {
        let Some(id) = order.id.as_deref() else { continue };
        all.try_reserve(1).map_err(|_| Fault::OutOfMemory)?;
        let own = all.entry(id).or_insert((0, 0, 0));
        if order.stage > own.0 {
            *own = (order.stage, 0, 0);
        }
        if order.stage == own.0 {
            own.1 += i128::from(order.quantity);
            own.2 += quantities.jobs_for(order.quantity);
        }
    }
    Ok(all)
}

impl<'a> Listing<'a> {
    pub fn quantities(&self) -> &'a Quantities {
        &self.problem.origins[self.index].quantities
    }

    /// In the order of their first jobs. Jobs without an id go to the orders without one by their due dates, and each
    /// that is left is an order by itself. `stage` is the number of the schedule.
    pub fn orders(&self, stage: usize, most: Option<u32>) -> Result<Vec<OrderLine<'a>>> {
        let quantities = self.quantities();
        let (named, all) = (by_id(quantities, stage)?, quantities.stated.iter());
        let bare = all.filter(|order| order.stage <= stage && order.id.is_none());
        let mut bare = collected(bare.enumerate().map(|(index, order)| (order, index)))?;
        sort::by_key(&mut bare, |&(order, index)| (order.due, order.stage, index))?;
        let mut bare = bare.into_iter().map(|each| each.0).peekable();
        let (mut lines, mut numbers) = (Vec::<OrderLine<'a>>::new(), HashMap::new());
        let mut last_bare: Option<usize> = None;
        // An order is never cut, however few jobs are listed.
        let is_list = self.process.order_dates().is_ok() && self.jobs.count() < crate::INFINITY;
        for number in 0..if is_list { self.jobs.count() } else { self.listed(most) } {
            stop::check_at(number as usize)?;
            let job = self.dates(number)?;
            let has_room = |&line: &usize| {
                lines[line].due == job.due && lines[line].jobs < lines[line].stated.1
            };
            numbers.try_reserve(1).map_err(|_| Fault::OutOfMemory)?;
            let line = match job.id {
                Some(id) => *numbers.entry(id).or_insert(lines.len()),
                None => *last_bare.insert(last_bare.filter(has_room).unwrap_or(lines.len())),
            };
            if line == lines.len() {
                let stated = match job.id {
                    Some(id) => named.get(id).map(|own| (own.1, own.2)),
                    None => {
                        while bare.next_if(|order| Some(order.due) < job.due).is_some() {}
                        bare.next_if(|order| Some(order.due) == job.due).map(|order| {
                            (order.quantity.into(), quantities.jobs_for(order.quantity))
                        })
                    }
                };
                let (id, start, finish, stated) =
                    (job.id, job.start, job.finish, stated.unwrap_or_default());
                let is_restated = id.and_then(|id| named.get(id)).is_some_and(|own| own.0 > 0);
                let new = OrderLine {
                    id,
                    jobs: 0,
                    start,
                    finish,
                    due: None,
                    late_by: 0,
                    stated,
                    is_restated,
                };
                push(&mut lines, new)?;
            }
            let late_by = job.relaxed_to.zip(job.due);
            let late_by = late_by.map_or(0, |(date, due)| i128::from(date) - i128::from(due));
            let line = &mut lines[line];
            (line.jobs, line.due) = (line.jobs + 1, job.due);
            (line.finish, line.late_by) = (line.finish.max(job.finish), line.late_by.max(late_by));
        }
        lines.truncate(most.map_or(usize::MAX, |most| most as usize));
        Ok(lines)
    }
}
