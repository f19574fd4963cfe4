//! The greatest circuit mean of each strongly connected component of a matrix.
//!
//! A matrix is a net in which every link has one token, so this is the search for the cycle time of a graph. Here a
//! link goes from a row to a column, against its arc, which changes no circuit's mean.

use super::number::Ticks;
use crate::base::fault::Outcome;
use crate::base::memory::{collected, filled, with_capacity};
use crate::base::stop;
use crate::base::walk::{Lists, downstream, grouped, strong_components};
use crate::graph::Fraction;
use crate::graph::ratio::constraints::{Constraints, Link};
use crate::graph::ratio::search::{Above, greatest};
use crate::matrix::row::Row;

pub struct Means {
    /// For each node. The entries of a row are in columns of its own component, or of one with a smaller number.
    pub component: Vec<usize>,
    pub members: Lists<usize>,
    /// For each component that has a circuit: the greatest mean in ticks, and the nodes of a circuit that has it.
    pub slowest: Vec<Option<(Fraction, Vec<usize>)>>,
}

/// The columns of a row, but for entries that are ⊤.
fn columns(row: &Row<Ticks>) -> impl Iterator<Item = usize> {
    row.iter().filter(|entry| entry.1.is_finite()).map(|entry| entry.0)
}

/// The net of these nodes, in this order. `number` gives the position of each, and `None` for any other node.
pub fn net(
    rows: &[Row<Ticks>],
    nodes: &[usize],
    number: impl Fn(usize) -> Option<usize>,
) -> Outcome<Constraints> {
    let links = Lists::new(nodes.len(), |add| {
        nodes.iter().enumerate().try_for_each(|(from, &node)| {
            for &(column, ticks) in rows[node].iter().filter(|entry| entry.1.is_finite()) {
                number(column)
                    .into_iter()
                    .for_each(|to| add(from, Link::new(to, node, 1, ticks.0)));
            }
            stop::check_at(from)
        })
    })?;
    Ok(Constraints::new(links, collected(0..nodes.len())?))
}

/// An order in which a search along the rows ends soon.
pub fn search_order(rows: &[Row<Ticks>]) -> Outcome<Vec<usize>> {
    downstream(rows.len(), |node| columns(&rows[node]))
}

impl Means {
    /// It leaves out the entries that are ⊤.
    pub fn of(rows: &[Row<Ticks>]) -> Outcome<Self> {
        let (count, component) = strong_components(rows.len(), |node| columns(&rows[node]))?;
        let members = grouped((count, &component), search_order(rows)?.iter().copied())?;
        let (mut position, mut slowest) = (filled(0, rows.len())?, with_capacity(count)?);
        for number in 0..count {
            stop::check_at(number)?;
            let nodes = members.of(number);
            nodes.iter().enumerate().for_each(|(index, &node)| position[node] = index);
            let net = net(rows, nodes, |node| (component[node] == number).then(|| position[node]))?;
            let least = net.links.all().iter().map(|link| link.time).min();
            slowest.push(match least.map(|least| greatest(&net, Fraction::whole(least - 1))) {
                Some(Ok(Above::Greatest(mean, circuit))) => Some((mean, circuit)),
                Some(Err(fault)) => return Err(fault),
                _ => None,
            });
        }
        Ok(Self { component, members, slowest })
    }

    pub fn mean(&self, component: usize) -> Option<Fraction> {
        self.slowest[component].as_ref().map(|slowest| slowest.0)
    }

    /// That of the whole matrix, with its circuit.
    pub fn greatest(&self) -> Option<&(Fraction, Vec<usize>)> {
        self.slowest.iter().flatten().max_by_key(|slowest| slowest.0)
    }
}
