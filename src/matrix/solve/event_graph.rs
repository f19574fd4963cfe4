//! Solves x = Ax ⊕ b for a strongly connected matrix of series by running it as an event graph.

use std::collections::BTreeMap;

use super::simulation::{Place, Simulation};
use crate::base::corner::Corner;
use crate::base::fault::Fault;
use crate::counter::Sealed;
use crate::matrix::row::{Row, Tally, empty_rows, refusal};
use crate::{Counter, INFINITY, Result, Series};

/// The finite terms of one column of b that share a period, each with its transition.
type Inputs = Vec<(usize, Corner)>;

/// The least solution, or `None` if the graph cannot be run or takes too long to repeat.
pub fn solve(
    a: &[Row<&Series>],
    b: &[Row<Series>],
    tally: &mut Tally,
) -> Result<Option<Vec<Row<Series>>>> {
    let entries = || a.iter().flatten().map(|(_, entry)| entry.curve());
    // Every entry lies on a circuit. Elimination would settle these two by the order of its pivots.
    if entries().any(|entry| entry.is_top()) {
        return flooded(b, tally).map(Some);
    }
    if entries().any(|entry| entry.has_plateau()) {
        return Err(refusal(Fault::NonCausalStar));
    }
    let (transitions, places) = places_of(a);
    let (Some(mut simulation), Some(groups)) = (Simulation::new(transitions, places), grouped(b))
    else {
        return Ok(None);
    };
    let mut x = empty_rows(a.len())?;
    for ((column, g, d), mut inputs) in groups {
        let Some(run) = simulation.run(&mut inputs).map_err(refusal)? else {
            tally.release_rows(&x);
            return Ok(None);
        };
        let repetition =
            (d > 0).then(|| Series::from_corner(Corner::new(g, d)).star()).transpose()?;
        for (transition, row) in x.iter_mut().enumerate() {
            let mut firings = Series(simulation.firings(transition, run).map_err(refusal)?);
            if let Some(repetition) = &repetition {
                firings = firings.otimes(repetition)?;
            }
            tally.add(row, column, firings)?;
        }
    }
    Ok(Some(x))
}

/// ⊤ throughout each column that has an input.
fn flooded(b: &[Row<Series>], tally: &mut Tally) -> Result<Vec<Row<Series>>> {
    let mut columns: Vec<usize> = b.iter().flatten().map(|entry| entry.0).collect();
    columns.sort_unstable();
    columns.dedup();
    let mut x = empty_rows(b.len())?;
    for row in &mut x {
        columns.iter().try_for_each(|&column| tally.add(row, column, Series::top()))?;
    }
    Ok(x)
}

/// The number of transitions, and the places. A periodic entry adds a transition with a loop r.
fn places_of(a: &[Row<&Series>]) -> (usize, Vec<Place>) {
    let (mut transitions, mut places) = (a.len(), Vec::new());
    let mut link = |from: usize, to: usize, terms: &[Corner]| {
        places.extend(terms.iter().map(|term| Place { from, to, tokens: term.g, delay: term.d }));
    };
    for (to, row) in a.iter().enumerate() {
        for &(from, entry) in row {
            let entry = entry.curve();
            link(from, to, entry.transient());
            if entry.is_periodic() {
                link(from, transitions, &[Corner::E]);
                link(transitions, transitions, &[entry.period]);
                link(transitions, to, entry.pattern());
                transitions += 1;
            }
        }
    }
    (transitions, places)
}

/// Splits b by column and by period, since A*·(q·r*) = (A*·q)·r*. The transient has the period e,
/// and γⁿδ^+∞ is γⁿ·δ*. A plateau at −∞ cannot be split so.
fn grouped(b: &[Row<Series>]) -> Option<BTreeMap<(usize, i64, i64), Inputs>> {
    let mut groups = BTreeMap::<_, Inputs>::new();
    for (transition, row) in b.iter().enumerate() {
        for (column, entry) in row {
            let entry = entry.curve();
            if entry.has_plateau() {
                return None;
            }
            for (index, &term) in entry.corners.iter().enumerate() {
                let (term, r) = match term.d {
                    INFINITY => (Corner::new(term.g, 0), entry.period),
                    _ if index >= entry.start => (term, entry.period),
                    _ => (term, Corner::E),
                };
                groups.entry((*column, r.g, r.d)).or_default().push((transition, term));
            }
        }
    }
    Some(groups)
}
