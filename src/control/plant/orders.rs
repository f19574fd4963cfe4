//! Orders: due dates that have an id, and which job each id goes to.

use hashbrown::HashMap;

use super::model::{Due, OrderIds, Process};
use crate::base::fault::{Fault, Outcome};
use crate::base::limit::graph_limit;
use crate::base::memory::{collected, push};
use crate::base::{sort, stop};
use crate::{Counter, Error, Result, Series};

/// A request for one job, which is due at all outputs of its process.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Order<'a> {
    /// When the job is due.
    pub due: i64,
    /// What [`Jobs::id`](crate::control::Jobs::id) calls its job.
    pub id: Option<&'a str>,
}

impl<'a> Order<'a> {
    /// One without an id.
    #[must_use]
    pub fn new(due: i64) -> Self {
        Self { due, id: None }
    }

    /// The same order, with this id.
    #[must_use]
    pub fn with_id(self, id: &'a str) -> Self {
        Self { id: Some(id), ..self }
    }
}

impl Process {
    /// Adds a due date for each order. Its id goes to a job that is due then, as long as there is one.
    ///
    /// # Errors
    ///
    /// [`Error::Model`] unless the due dates so far are the same plain list at all outputs.
    ///
    /// ```
    /// use dioid::control::{Order, Plant, Process};
    /// use dioid::graph::{EventGraph, Place};
    ///
    /// let mut baking = EventGraph::new();
    /// baking.add_place(Place::new("load", "unload").with_time(3))?;
    /// let mut bread = Process::new("bread", baking);
    /// bread.add_orders([Order::new(20).with_id("hotel"), Order::new(9).with_id("school")])?;
    /// let jobs = &Plant::new(vec![], vec![bread]).schedule()?.jobs[0];
    /// assert_eq!((jobs.id(0), jobs.date("load", 0)?), (Some("school"), Some(6)));
    /// # Ok::<(), dioid::Error>(())
    /// ```
    pub fn add_orders<'a>(&mut self, orders: impl IntoIterator<Item = Order<'a>>) -> Result<()> {
        let mut dates = collected(self.order_dates()?.iter().copied())?;
        for Order { due, id } in orders {
            stop::check_at(dates.len())?;
            push(&mut dates, due)?;
            id.map(|id| self.ids.put(self.ids.due.len(), due, id)).transpose()?;
        }
        self.set_all_due(&dates)
    }

    pub(super) fn set_all_due(&mut self, dates: &[i64]) -> Result<()> {
        for output in self.graph.outputs()? {
            let name = self.graph.name_of(output).to_owned();
            self.set_due(&name, collected(dates.iter().copied())?);
        }
        Ok(())
    }

    /// In order.
    pub(super) fn dates_without_id(&self) -> Result<Vec<i64>> {
        Ok(without(self.order_dates()?, self.ids.iter().map(|(_, due, _)| due))?)
    }

    /// Its due dates, if they are the same plain list at all outputs.
    pub(crate) fn order_dates(&self) -> Result<&[i64]> {
        match &self.due[..] {
            [] => Ok(&[]),
            [(_, first @ Due::Dates(dates)), rest @ ..]
                if rest.iter().all(|due| due.1 == *first) =>
            {
                Ok(dates)
            }
            _ => {
                let error = Error::model("orders can join only a plain list of due dates");
                Err(self.blamed(error.advising("remove its `due`, or its orders")))
            }
        }
    }
}

/// The error for an id that no order has.
pub fn no_such_order<'a>(id: &str, known: impl Iterator<Item = &'a str>) -> Error {
    Error::model(format_args!("no order has the id \"{id}\"")).suggesting(id, known)
}

/// These dates in order, less one for each of the others that is among them.
pub fn without(dates: &[i64], others: impl Iterator<Item = i64>) -> Outcome<Vec<i64>> {
    let (mut dates, mut others) = (collected(dates.iter().copied())?, collected(others)?);
    sort::by_key(&mut dates, |&date| date).and(sort::by_key(&mut others, |&date| date))?;
    let mut others = others.into_iter().peekable();
    dates.retain(|&date| {
        while others.next_if(|&other| other < date).is_some() {}
        others.next_if_eq(&date).is_none()
    });
    Ok(dates)
}

impl OrderIds {
    pub fn put(&mut self, index: usize, due: i64, id: &str) -> Outcome<()> {
        self.due.try_reserve(index + 1 - self.due.len())?;
        self.texts.put(index, id)?;
        self.due.resize(index + 1, due);
        Ok(())
    }

    pub fn get(&self, index: usize) -> Option<&str> {
        self.texts.get(index).filter(|id| !id.is_empty())
    }

    /// The index, the due date and the text of each.
    pub fn iter(&self) -> impl Iterator<Item = (usize, i64, &str)> + Clone {
        (0..self.due.len()).filter_map(|index| Some((index, self.due[index], self.get(index)?)))
    }

    /// The due date of each job, if the first `kept` have these ids by their numbers. A job with an id keeps its own
    /// date, and the others get the rest in order. A series of dates never falls, so an own date that is out of turn
    /// has a stand-in there.
    pub fn dealt(&self, dates: &[i64], kept: usize) -> Outcome<Vec<i64>> {
        let own = self.iter().take_while(|order| order.0 < kept).map(|(_, due, _)| due);
        let (mut rest, mut dealt) = (without(dates, own)?.into_iter().peekable(), Vec::new());
        for job in 0..kept.min(self.due.len()) {
            let before = dealt.last().copied().unwrap_or(i64::MIN);
            let after = rest.peek().copied().unwrap_or(i64::MAX);
            match self.order(job).map(|(own, _)| own.clamp(before, after)).or_else(|| rest.next()) {
                Some(date) => push(&mut dealt, date)?,
                None => break,
            }
        }
        collected(dealt.into_iter().chain(rest))
    }

    fn order(&self, index: usize) -> Option<(i64, &str)> {
        self.get(index).map(|id| (self.due[index], id))
    }

    /// The same ids by the numbers of their jobs, which are due as this series says. The first `kept` jobs
    /// keep their `previous` ids. Any other id goes to a job with its due date, if there still is one.
    pub fn by_job(&self, due: &Series, previous: Option<&Self>, kept: i64) -> Result<Self> {
        let (mut jobs, mut started) = (Self::default(), HashMap::<_, usize>::new());
        let past =
            previous.into_iter().flat_map(|ids| (0..ids.due.len()).map(|job| ids.order(job)));
        for (order, job) in past.zip(0..kept) {
            let Some(order @ (date, id)) = order else { continue };
            stop::check_at(job as usize)?;
            jobs.put(job as usize, date, id)?;
            started.try_reserve(1).map_err(|_| Fault::OutOfMemory)?;
            *started.entry(order).or_default() += 1;
        }
        let mut open = collected(self.due.iter().copied().zip(0..))?;
        sort::by_key(&mut open, |&order| order)?;
        for order @ (date, id) in open.into_iter().filter_map(|(_, index)| self.order(index)) {
            stop::check_at(jobs.due.len())?;
            if let Some(count @ 1..) = started.get_mut(&order) {
                *count -= 1;
                continue;
            }
            let job = due.value_at(date)?.max(jobs.due.len() as i64).max(kept);
            if job < 2 * graph_limit() as i64 && due.date_of(job)? == date {
                jobs.put(job as usize, date, id)?;
            }
        }
        Ok(jobs)
    }
}
