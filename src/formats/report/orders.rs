//! A line for each order of a schedule.

use super::table::{Field, Heading, Table, unfolded};
use crate::formats::plant::solved::SolvedProblem;

const KEYS: [&str; 8] =
    ["subsystem", "id", "quantity", "jobs", "start", "finish", "due", "late_by"];

/// `most` bounds the lines of each subsystem.
pub fn table(problem: &SolvedProblem, stage: usize, most: Option<u32>) -> Table<'_> {
    let rows = problem.listings(&problem.stages[stage]).flat_map(move |listing| {
        unfolded(listing.orders(stage, most)).map(move |order| {
            let (order, clock) = (order?, &problem.clock);
            let quantity = order.quantity(listing.quantities().lot);
            let date =
                |ticks: Option<i64>| Field::time_or_dash(ticks.map(|ticks| clock.show(ticks)));
            Ok(vec![
                Field::text(&listing.process.name),
                order.id.map_or(Field::Absent("-"), Field::text),
                u64::try_from(quantity)
                    .map_or_else(|_| Field::text(quantity.to_string()), Field::Count),
                Field::Count(order.jobs as u64),
                date(Some(order.start)),
                date(Some(order.finish)),
                date(order.due),
                Field::time_or_dash((order.late_by > 0).then(|| clock.show_length(order.late_by))),
            ])
        })
    });
    Table::new(KEYS.map(Heading::Key).into(), rows).titled("orders")
}
