//! A whole new list of orders, matched to the old one by id.

use super::model::{OrderIds, Process};
use super::orders::Order;
use crate::base::fault::Outcome;
use crate::base::memory::{collected, push};
use crate::base::{sort, stop};
use crate::control::scheduler::schedule::Jobs;
use crate::{Error, Result};

/// The orders of one process, row by row.
#[derive(Clone, Debug, Default)]
pub(crate) struct Export {
    rows: OrderIds,
    /// How many each row asks for, if it says so.
    jobs: Vec<Option<usize>>,
}

impl PartialEq for Export {
    fn eq(&self, other: &Self) -> bool {
        self.jobs == other.jobs && self.rows.iter().eq(other.rows.iter())
    }
}

impl Eq for Export {}

impl Export {
    pub fn add(&mut self, order: Order<'_>, jobs: Option<usize>) -> Result<()> {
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

/// Lists an id once, however many of its jobs come in a row.
fn name<'a>(ids: &mut Vec<&'a str>, id: &'a str) -> Outcome<()> {
    if ids.last() == Some(&id) { Ok(()) } else { push(ids, id) }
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
    /// An export need not list what is finished, be it an order or a line of one.
    pub(super) fn take_in(
        &mut self,
        export: &Export,
        planned: Option<&mut Jobs>,
        now: i64,
    ) -> Result<Vec<String>> {
        if export.jobs.is_empty() && self.ids.due.is_empty() {
            return Ok(Vec::new());
        }
        let mut dates = self.dates_without_id()?;
        let started = planned.as_ref().map_or(Ok(0), |jobs| jobs.started(now))?;
        let begun = |job: usize| planned.as_deref().filter(|jobs| jobs.has_started(job, started));
        let old = by_id(planned.as_ref().map_or(&self.ids, |jobs| &jobs.ids))?;
        let new = by_id(&export.rows)?;
        let (mut old_left, mut new_left) = (&old[..], &new[..]);
        let (mut dropped, mut running, mut surplus) = Default::default();
        let (mut moved, mut unlisted) = (Vec::new(), Vec::new());
        let mut counts = collected(export.jobs.iter().map(|jobs| jobs.unwrap_or(1)))?;
        while let Some(id) =
            old_left.first().into_iter().chain(new_left.first()).map(|own| own.2).min()
        {
            stop::check_at(old_left.len() + new_left.len())?;
            let (jobs, rows) = (take(&mut old_left, id), take(&mut new_left, id));
            let has_lines = jobs.windows(2).any(|pair| pair[0].1 != pair[1].1);
            match *rows {
                [(row, ..)] if !has_lines && export.jobs[row].is_none() => {
                    counts[row] = jobs.len().max(1);
                }
                // Rows that share an id are the lines of one order only if it has had as many jobs before.
                [_, _, ..] if rows.iter().map(|own| counts[own.0]).sum::<usize>() > jobs.len() => {
                    let cause = format!("the new orders have the id \"{id}\" more than once");
                    return Err(Error::model(cause)
                        .advising("give each row an id of its own, or join them"));
                }
                _ => {}
            }
            let mut asked = rows.iter().flat_map(|own| std::iter::repeat_n(own.1, counts[own.0]));
            for &(job, own, _) in jobs {
                let Some(plan) = begun(job) else {
                    rows.is_empty().then(|| name(&mut dropped, id)).transpose()?;
                    continue;
                };
                let is_listed = rows.binary_search_by_key(&own, |row| row.1).is_ok();
                let is_over =
                    (rows.is_empty() || has_lines && !is_listed) && plan.is_finished(job, now)?;
                if is_over {
                    push(&mut unlisted, (own, id))?;
                } else if let Some(due) = asked.next() {
                    push(&mut moved, (job, due))?;
                } else {
                    push(&mut unlisted, (own, id))?;
                    name(if rows.is_empty() { &mut running } else { &mut surplus }, id)?;
                }
            }
        }
        let listed = export
            .rows
            .iter()
            .flat_map(|(row, due, id)| std::iter::repeat_n((due, id), counts[row]));
        let mut ids = OrderIds::default();
        for (index, (due, id)) in listed.chain(unlisted).enumerate() {
            stop::check_at(index).and(ids.put(index, due, id))?;
        }
        let fates = [
            (dropped, "lack these, whose jobs are cancelled unless they have started"),
            (running, "lack these, whose jobs that have started are finished all the same"),
            (surplus, "ask for less of these than has started, which is finished all the same"),
        ];
        let warnings = fates.iter().filter(|own| !own.0.is_empty()).map(|(ids, fate)| {
            format!("subsystem \"{}\": the new orders {fate}: {}", self.name, some_of(ids))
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
