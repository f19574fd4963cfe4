//! Solves x = Ax ⊕ b without its terms of very many tokens, in case they make no difference.
//!
//! A buffer that never fills is such a term, and a run would have to go on for as many events as it
//! has tokens to be sure of that. Fewer terms have a least solution that is no greater. So if that
//! one satisfies the other terms too, it is the least solution of all.

use super::components::{Connected, least_solution};
use crate::base::corner::Corner;
use crate::base::memory::filled;
use crate::counter::Sealed;
use crate::kernel::curve::Curve;
use crate::matrix::dioid::Dioid;
use crate::matrix::row::{Row, Tally, empty_rows, find, refusal};
use crate::{INFINITY, Result, Series};

/// How many terms have more tokens than the horizon. Only those of polynomials count.
pub fn far_terms(a: &[Row<&Series>], b: &[Row<Series>], horizon: i64) -> usize {
    let entries =
        a.iter().flatten().map(|entry| entry.1).chain(b.iter().flatten().map(|entry| &entry.1));
    entries.map(|entry| far_part(entry, horizon).len()).sum()
}

fn far_part(entry: &Series, horizon: i64) -> &[Corner] {
    let corners = if entry.period().is_none() { entry.curve().corners } else { &[] };
    &corners[corners.partition_point(|corner| corner.g <= horizon)..]
}

/// `None` if a far term does make a difference.
pub fn solve(
    a: &[Row<&Series>],
    b: &[Row<Series>],
    horizon: i64,
    tally: &mut Tally,
    connected: Connected<Series>,
) -> Result<Option<Vec<Row<Series>>>> {
    let lasts =
        |entry: &Series| far_part(entry, horizon).last().is_some_and(|last| last.d == INFINITY);
    if a.iter().flatten().any(|(_, entry)| lasts(entry)) {
        return Ok(None);
    }
    let near_part = |entry: &Series| match far_part(entry, horizon).len() {
        0 => entry.copy(),
        far => {
            let near = Curve::polynomial(&entry.curve().corners[..entry.size() - far]);
            near.to_staircase().map(Series).map_err(refusal)
        }
    };
    let (mut near_a, mut near_b) = (empty_rows(a.len())?, empty_rows(a.len())?);
    for i in 0..a.len() {
        a[i].iter().try_for_each(|(j, entry)| tally.add(&mut near_a[i], *j, near_part(entry)?))?;
        b[i].iter().try_for_each(|(j, entry)| tally.add(&mut near_b[i], *j, near_part(entry)?))?;
    }
    let all = filled(true, a.len()).map_err(refusal)?;
    let x = least_solution(&near_a, &near_b, all, tally, connected)?;
    tally.release_rows(&near_a);
    tally.release_rows(&near_b);

    let is_far = |entry: &Series| !far_part(entry, horizon).is_empty();
    for (i, row) in x.iter().enumerate() {
        let covers = |column: usize, term: &Series| {
            find(row, column).map_or(Ok(false), |at| term.is_below(&row[at].1))
        };
        for (column, input) in b[i].iter().filter(|(_, entry)| is_far(entry)) {
            if !covers(*column, input)? {
                return Ok(None);
            }
        }
        for (j, place) in a[i].iter().filter(|(_, entry)| is_far(entry)) {
            for (column, upstream) in &x[*j] {
                if !covers(*column, &place.times(upstream)?)? {
                    return Ok(None);
                }
            }
        }
    }
    Ok(Some(x))
}
