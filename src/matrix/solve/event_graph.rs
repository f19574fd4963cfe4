//! Solves x = Ax ⊕ b for a strongly connected matrix of series.
//!
//! Running it as an event graph costs far less than arithmetic on series, as long as the dates soon
//! repeat. Where they do not, elimination is quick on a small or thin graph, and leaving out the
//! largest buffers is quick on any. No size tells which it will be, so they take turns, and each turn
//! is four times as long as the last. That costs a small multiple of the best of them.

use super::elimination::{Equations, eliminate};
use super::near;
use super::runs::{Runs, Setback};
use crate::base::fault::Fault;
use crate::base::memory::collected;
use crate::base::sort;
use crate::counter::Sealed;
use crate::matrix::dioid::Dioid;
use crate::matrix::row::{Row, Tally, empty_rows, refusal};
use crate::{Result, Series};

/// The rounds of the first turn, which is all that most graphs need.
const FIRST_TURN: usize = 1 << 10;

/// The least solution, or `None` if only elimination is left.
pub fn solve(
    equations: Equations<'_, Series>,
    tally: &mut Tally,
) -> Result<Option<Vec<Row<Series>>>> {
    let Equations { a, b, .. } = equations;
    let entries = || a.iter().flatten().map(|(_, entry)| entry.curve());
    let mut columns = collected(b.iter().flatten().map(|entry| entry.0)).map_err(refusal)?;
    sort::by_key(&mut columns, |&column| column).map_err(refusal)?;
    columns.dedup();
    tally.allow::<Series>(a.len().saturating_mul(columns.len()))?;
    let mut runs = match Runs::new(a, b) {
        // Every entry lies on a circuit, so one ⊤ reaches all, and any other plateau has no causal star.
        // Elimination would give ⊤ or that error depending on the order of its pivots.
        Err(Fault::NonCausalStar) if entries().any(|entry| entry.is_top()) => {
            return flooded(a.len(), &columns, tally).map(Some);
        }
        Err(Fault::Overflow) => return Ok(None),
        runs => runs.map_err(refusal)?,
    };
    let (mut rounds, mut left_out) = (FIRST_TURN + 4 * runs.most_inputs(), 0);
    loop {
        let allowed =
            tally.patience().map_or(usize::MAX, |time| time / runs.cost_of_a_round().max(1));
        let is_last_turn = match runs.advance(rounds.min(allowed), tally.room()) {
            Ok(()) => return runs.into_rows(tally).map(Some),
            Err(Setback::Fatal(fault)) => return Err(refusal(fault)),
            Err(setback) => matches!(setback, Setback::Unable) || allowed <= rounds,
        };
        // A run that is out of memory may have got less far than its rounds allow.
        let horizon = if is_last_turn { FIRST_TURN / 16 } else { rounds / 2 } as i64;
        let far = near::far_terms(a, b, horizon);
        if far > 0 && far != left_out {
            left_out = far;
            if let Some(x) = tally.turn(None, |tally| near::solve(a, b, horizon, tally, solve))? {
                return Ok(Some(x));
            }
        }
        if is_last_turn {
            return Ok(None);
        }
        let patience = rounds.saturating_mul(runs.cost_of_a_round());
        if let Some(x) =
            tally.turn(Some(patience), |tally| eliminate(equations, tally).map(Some))?
        {
            return Ok(Some(x));
        }
        rounds = rounds.saturating_mul(4);
    }
}

/// ⊤ throughout each column that has an input.
fn flooded(rows: usize, columns: &[usize], tally: &mut Tally) -> Result<Vec<Row<Series>>> {
    let (mut x, top) = (empty_rows(rows)?, Series::top());
    for row in &mut x {
        columns.iter().try_for_each(|&column| tally.add(row, column, top.copy()?))?;
    }
    Ok(x)
}
