//! Places that a program gives one at a time, to a graph that stands.

use super::place::Draft;
use super::units::{Statement, Times, among_plain_numbers};
use crate::Result;
use crate::formats::value::Value;
use crate::formats::value::number::POINT;
use crate::graph::model::unit::{Plain, Unit};
use crate::graph::{EventGraph, Place};

/// Lends the place that a table states. The graph takes on a unit if all its times are 0, and a
/// smaller one unless its own was stated.
pub fn with_place<T>(
    graph: &mut EventGraph,
    table: &Value<'_>,
    statement: Statement,
    borrower: impl FnOnce(&mut EventGraph, Place<'_>) -> Result<T>,
) -> Result<T> {
    let draft =
        |times: &mut Times| Draft::of_table(table, &mut |time| times.read(time, time.time(POINT)?));
    let mut survey = Times::new(None, statement);
    let plain = draft(&mut survey)?;
    let own = survey.surveyed().map(|unit| Unit { plain: Plain::Unclear, ..unit });
    match (graph.unit, own) {
        (None, None) => return plain.lend(|place| borrower(graph, place)),
        (None, Some(_)) if !graph.is_timeless() => {
            return Err(among_plain_numbers("this time", statement));
        }
        (None, Some(_)) => graph.unit = own,
        (Some(unit), Some(own)) if own.seconds < unit.seconds && unit.plain != Plain::Stated => {
            *graph = graph.with_times_scaled((unit.seconds / own.seconds).into())?;
            graph.unit = Some(own);
        }
        _ => {}
    }
    draft(&mut Times::new(graph.unit, statement))?.lend(|place| borrower(graph, place))
}
