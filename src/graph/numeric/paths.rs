//! The longest paths along the rows of a matrix, which are its star.
//!
//! This is Johnson's method. One search gives each node a potential, such that no link is longer than the difference
//! between those of its ends. Less the potential, a path then only gets shorter as it goes on, so Dijkstra's search
//! finds each row. That costs entries × log n for each, and nothing for the nodes that it does not reach.
//!
//! A path can go round a positive circuit for ever, so the links of a component that has one count as ⊤.

use std::borrow::Cow;
use std::collections::BinaryHeap;

use super::means::{Means, net, search_order};
use super::number::Ticks;
use crate::Result;
use crate::base::fault::Outcome;
use crate::base::memory::{collected, filled, gathered, push};
use crate::base::stop;
use crate::base::walk::ranks;
use crate::graph::Fraction;
use crate::graph::ratio::search::earliest_from;
use crate::matrix::row::{Row, Tally};

pub struct Paths<'a> {
    rows: Cow<'a, [Row<Ticks>]>,
    potentials: Vec<i128>,
}

/// `None` if a circuit is positive.
fn potentials(rows: &[Row<Ticks>]) -> Outcome<Option<Vec<i128>>> {
    let order = search_order(rows)?;
    let ranks = ranks(&order)?;
    let dates = earliest_from(&net(rows, &order, |node| Some(ranks[node]))?, Fraction::ZERO, &[])?;
    dates.ok().map(|dates| collected(ranks.iter().map(|&rank| dates[rank]))).transpose()
}

/// The rows, with ⊤ for each entry within a component that has a positive circuit.
fn without_positive_circuits(rows: &[Row<Ticks>]) -> Outcome<Vec<Row<Ticks>>> {
    let means = Means::of(rows)?;
    gathered(rows.iter().zip(&means.component).map(|(row, &own)| {
        let is_positive = means.mean(own) > Some(Fraction::ZERO);
        collected(row.iter().map(|&(column, ticks)| {
            (column, if is_positive && means.component[column] == own { Ticks::TOP } else { ticks })
        }))
    }))
}

impl<'a> Paths<'a> {
    pub fn new(mut rows: Cow<'a, [Row<Ticks>]>) -> Outcome<Self> {
        loop {
            match potentials(&rows)? {
                Some(potentials) => return Ok(Self { rows, potentials }),
                None => rows = without_positive_circuits(&rows)?.into(),
            }
        }
    }

    /// The links, as rows and columns, that are as long as the potentials allow. A circuit has the length 0 exactly if
    /// it has only those.
    pub fn tight_links(&self) -> impl Iterator<Item = (usize, usize)> {
        self.rows.iter().enumerate().flat_map(move |(from, row)| {
            let is_tight = move |&&(to, ticks): &&(usize, Ticks)| {
                self.potentials[from] + ticks.0 == self.potentials[to]
            };
            row.iter().filter(is_tight).map(move |entry| (from, entry.0))
        })
    }

    /// Each of these rows, times the star.
    pub fn starting_with<S: AsRef<[(usize, Ticks)]>>(
        &self,
        starts: impl Iterator<Item = S>,
    ) -> Result<Vec<Row<Ticks>>> {
        let lengths = filled(Ticks::EPSILON, self.rows.len())?;
        let mut search =
            Search { paths: self, lengths, reached: Vec::new(), queue: BinaryHeap::new() };
        let mut stored = 0;
        gathered(starts.map(|start| {
            let row = search.row(start.as_ref())?;
            stored += row.len();
            Tally::new().allow::<Ticks>(stored).map(|()| row)
        }))
    }
}

/// Its lists serve one row after another.
struct Search<'a> {
    paths: &'a Paths<'a>,
    lengths: Vec<Ticks>,
    reached: Vec<usize>,
    queue: BinaryHeap<(i128, usize)>,
}

impl Search<'_> {
    fn row(&mut self, start: &[(usize, Ticks)]) -> Outcome<Row<Ticks>> {
        stop::check()?;
        start.iter().try_for_each(|&(node, length)| self.raise(node, length))?;
        let mut steps = 0;
        while let Some((key, node)) = self.queue.pop() {
            let length = self.lengths[node];
            if key != length.0 - self.paths.potentials[node] {
                continue;
            }
            steps += 1;
            stop::check_at(steps)?;
            for &(next, ticks) in &self.paths.rows[node] {
                // A sum with ⊤ passes this test too, unless the node has ⊤ already.
                if length.0 + ticks.0 > self.lengths[next].0 {
                    self.raise(next, length.added(ticks)?)?;
                }
            }
        }
        self.reached.sort_unstable();
        let taken =
            |node: usize| (node, std::mem::replace(&mut self.lengths[node], Ticks::EPSILON));
        collected(self.reached.drain(..).map(taken))
    }

    #[inline]
    fn raise(&mut self, node: usize, length: Ticks) -> Outcome<()> {
        match std::mem::replace(&mut self.lengths[node], length) {
            Ticks::EPSILON => push(&mut self.reached, node)?,
            Ticks::TOP => return Ok(()),
            _ => {}
        }
        self.queue.try_reserve(1)?;
        self.queue.push((length.0 - self.paths.potentials[node], node));
        Ok(())
    }
}
