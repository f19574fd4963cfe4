//! A whole new list of orders, matched to the old one by id.

use super::model::{OrderIds, Process};
use super::orders::{Order, without};
use crate::base::fault::Outcome;
use crate::base::memory::{collected, push};
use crate::base::{sort, stop};
use crate::control::scheduler::schedule::Jobs;
use crate::{Error, Result};

/// The orders of one process, row by row.
#[derive(Clone, Debug, Default)]
pub(crate) struct Export {
    rows: OrderIds,
    /// How many each row asks for.
    jobs: Vec<usize>,
}

impl PartialEq for Export {
    fn eq(&self, other: &Self) -> bool {
        self.jobs == other.jobs && self.rows.iter().eq(other.rows.iter())
    }
}

impl Eq for Export {}

impl Export {
    pub fn add(&mut self, order: Order<'_>, jobs: usize) -> Result<()> {
        let Some(id) = order.id.filter(|id| !id.is_empty()) else {
            return Err(Error::model("this order has no id")
                .advising("give it one, since new orders are matched to the old by their ids"));
        };
        self.rows.put(self.jobs.len(), order.due, id)?;
        Ok(push(&mut self.jobs, jobs)?)
    }
}

/// The index, the due date and the text of each, in the order of the texts and then of the dates.
fn by_id(ids: &OrderIds) -> Outcome<Vec<(usize, i64, &str)>> {
    let mut all = collected(ids.iter())?;
    sort::by_key(&mut all, |&(index, due, id)| (id, due, index)).map(|()| all)
}

/// The first of these sorted orders, as far as they have this id. They leave the list.
fn take<'l, 'a>(list: &mut &'l [(usize, i64, &'a str)], id: &str) -> &'l [(usize, i64, &'a str)] {
    let own;
    (own, *list) = list.split_at(list.iter().take_while(|order| order.2 == id).count());
    own
}

/// The first of some names, and how many more there are.
pub(crate) fn some_of<T: AsRef<str>>(names: &[T]) -> String {
    const MOST_NAMED: usize = 50;
    let (named, rest) = names.split_at(names.len().min(MOST_NAMED));
    let named = Vec::from_iter(named.iter().map(T::as_ref)).join(", ");
    if rest.is_empty() { named } else { format!("{named}, and {} more", rest.len()) }
}

impl Process {
    /// Replaces the orders that have an id, and gives warnings for those that the export lacks.
    ///
    /// The jobs of an id that have started by `now` get its first new dates. If it has fewer, the rest keep their own.
    /// An export need not list what is finished, so that gets no warning.
    pub(super) fn take_in(
        &mut self,
        export: &Export,
        planned: Option<&mut Jobs>,
        now: i64,
    ) -> Result<Vec<String>> {
        if export.jobs.is_empty() && self.ids.due.is_empty() {
            return Ok(Vec::new());
        }
        let mut dates = without(self.order_dates()?, self.ids.iter().map(|(_, due, _)| due))?;
        let started = planned.as_ref().map_or(Ok(0), |jobs| jobs.started(now))?;
        let begun = |job: usize| planned.as_deref().filter(|jobs| jobs.has_started(job, started));
        let old = by_id(planned.as_ref().map_or(&self.ids, |jobs| &jobs.ids))?;
        let new = by_id(&export.rows)?;
        let (mut old_left, mut new_left) = (&old[..], &new[..]);
        let (mut dropped, mut running, mut moved) = (Vec::new(), Vec::new(), Vec::new());
        let mut ids = OrderIds::default();
        for (row, due, id) in export.rows.iter() {
            stop::check_at(row)?;
            (0..export.jobs[row]).try_for_each(|_| ids.put(ids.due.len(), due, id))?;
        }
        while let Some(id) =
            old_left.first().into_iter().chain(new_left.first()).map(|own| own.2).min()
        {
            stop::check_at(old_left.len() + new_left.len())?;
            let (jobs, rows) = (take(&mut old_left, id), take(&mut new_left, id));
            let mut asked =
                rows.iter().flat_map(|own| std::iter::repeat_n(own.1, export.jobs[own.0]));
            // Rows that share an id are the lines of one order only if it has had as many jobs before.
            if rows.len() > 1 && asked.clone().count() > jobs.len() {
                let error = Error::model(format_args!(
                    "the new orders have the id \"{id}\" more than once"
                ));
                return Err(error.advising("give each row an id of its own, or join them"));
            }
            let (mut is_running, mut is_dropped) = (false, false);
            for &(job, own, _) in jobs {
                let Some(plan) = begun(job) else {
                    is_dropped = rows.is_empty();
                    continue;
                };
                match asked.next() {
                    Some(due) => push(&mut moved, (job, due))?,
                    None => ids.put(ids.due.len(), own, id)?,
                }
                is_running |= rows.is_empty() && !plan.is_finished(job, now)?;
            }
            is_dropped.then(|| push(&mut dropped, id)).transpose()?;
            is_running.then(|| push(&mut running, id)).transpose()?;
        }
        let fates = [(dropped, "are cancelled"), (running, "have started, and so are finished")];
        let warnings = fates.iter().filter(|own| !own.0.is_empty()).map(|(ids, fate)| {
            let (name, ids) = (&self.name, some_of(ids));
            format!("subsystem \"{name}\": the new orders lack these, which {fate}: {ids}")
        });
        let warnings = warnings.collect();
        if let Some(jobs) = planned {
            moved.into_iter().for_each(|(job, due)| jobs.ids.due[job] = due);
        }
        ids.due.iter().try_for_each(|&due| push(&mut dates, due))?;
        self.ids = ids;
        self.set_all_due(&dates).map(|()| warnings)
    }
}
