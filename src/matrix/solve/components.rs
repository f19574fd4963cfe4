//! Solves x = Ax ⊕ b one strongly connected component at a time, upstream ones first.

use std::mem::take;

use super::elimination::{Equations, eliminate};
use crate::Result;
use crate::base::fault::Outcome;
use crate::base::memory::{collected, push, with_capacity};
use crate::base::stop;
use crate::base::walk::{grouped, strong_components};
use crate::kernel::operation::Operation;
use crate::matrix::dioid::Dioid;
use crate::matrix::row::{Row, Tally, empty_rows, find, refusal};

/// A way to solve one component that beats elimination, or else gives `None`.
pub type Connected<T> = fn(Equations<'_, T>, &mut Tally) -> Result<Option<Vec<Row<T>>>>;

/// A row that is not wanted may be left empty.
pub fn least_solution<T: Dioid>(
    a: &[Row<T>],
    b: &[Row<T>],
    mut wanted: Vec<bool>,
    tally: &mut Tally,
    connected: Connected<T>,
) -> Result<Vec<Row<T>>> {
    let mut x = empty_rows(a.len())?;
    let sources = |i: usize| a[i].iter().map(|entry| entry.0);
    let (count, numbers) = strong_components(a.len(), sources).map_err(refusal)?;
    let components = grouped((count, &numbers), 0..a.len()).map_err(refusal)?;
    for (i, row) in a.iter().enumerate().filter(|_| count > 1) {
        row.iter().for_each(|&(j, _)| wanted[j] |= numbers[j] != numbers[i]);
    }
    for nodes in (0..count).map(|number| components.of(number)) {
        // The rows of this component are still empty, so this adds only what comes from upstream.
        let input = |i: usize, tally: &mut Tally| {
            let mut row = tally.sum_of_multiples(&a[i], &x)?;
            tally.add_copies(&mut row, &b[i]).map(|()| row)
        };
        if let [i] = *nodes {
            x[i] = through_own_loop(&a[i], i, input(i, tally)?, tally)?;
        } else {
            let mut inputs = with_capacity(nodes.len()).map_err(refusal)?;
            for &i in nodes {
                inputs.push(input(i, tally)?);
            }
            if inputs.iter().all(Vec::is_empty) {
                continue;
            }
            let inner = restricted(a, nodes).map_err(refusal)?;
            let wanted = collected(nodes.iter().map(|&i| wanted[i])).map_err(refusal)?;
            let equations = Equations { a: &inner, b: &inputs, wanted: &wanted };
            let mut solution = match connected(equations, tally)? {
                Some(solution) => solution,
                None => eliminate(equations, tally)?,
            };
            tally.release_rows(&inputs);
            nodes.iter().zip(&mut solution).for_each(|(&i, row)| x[i] = take(row));
        }
    }
    Ok(x)
}

fn through_own_loop<T: Dioid>(
    equation: &Row<T>,
    i: usize,
    input: Row<T>,
    tally: &mut Tally,
) -> Result<Row<T>> {
    let (Ok(index), false) = (find(equation, i), input.is_empty()) else { return Ok(input) };
    let (own_loop, mut row) = (&equation[index].1, Row::new());
    tally.add_multiple(&mut row, &own_loop.operate(Operation::Star, own_loop)?, &input)?;
    tally.release_rows(&[input]);
    Ok(row)
}

/// The entries between these sorted nodes, which are numbered anew.
fn restricted<'a, T>(a: &'a [Row<T>], nodes: &[usize]) -> Outcome<Vec<Row<&'a T>>> {
    let is_range = nodes[nodes.len() - 1] - nodes[0] < nodes.len();
    let number = |node: usize| match is_range {
        true => node.checked_sub(nodes[0]).filter(|&number| number < nodes.len()),
        false => nodes.binary_search(&node).ok(),
    };
    let mut inner = with_capacity(nodes.len())?;
    for &i in nodes {
        stop::check_at(inner.len())?;
        let mut row = with_capacity(a[i].len())?;
        row.extend(a[i].iter().filter_map(|(j, entry)| Some((number(*j)?, entry))));
        push(&mut inner, row)?;
    }
    Ok(inner)
}
