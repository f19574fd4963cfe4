//! The orders that an update has changed.

use super::table::{Field, Table};
use crate::control::{Delivery, OrderChange};
use crate::formats::value::clock::Clock;

const KEYS: [&str; 8] =
    ["subsystem", "id", "change", "finish", "finish_before", "moved_by", "due", "late_by"];

fn lateness(delivery: Delivery) -> Option<i128> {
    Some(i128::from(delivery.finish) - i128::from(delivery.due)).filter(|&late| late > 0)
}

fn kind(&OrderChange { before, after, .. }: &OrderChange<'_>) -> &'static str {
    let (Some(before), Some(after)) = (before, after) else {
        return if before.is_none() { "added" } else { "dropped" };
    };
    match (lateness(before), lateness(after)) {
        (None, Some(_)) => "now late",
        _ if after.jobs < before.jobs => "fewer jobs",
        _ if after.jobs > before.jobs => "more jobs",
        (Some(_), None) => "now on time",
        _ if before.finish == after.finish => "due date moved",
        _ => "moved",
    }
}

pub fn table<'a>(changes: Vec<OrderChange<'a>>, clock: &'a Clock) -> Table<'a> {
    let rows = changes.into_iter().map(move |change @ OrderChange { before, after, .. }| {
        let date = |ticks: Option<i64>| Field::time_or_dash(ticks.map(|ticks| clock.show(ticks)));
        let length =
            |ticks: Option<i128>| Field::time_or_dash(ticks.map(|ticks| clock.show_length(ticks)));
        let finishes = [after, before].map(|own| own.map(|own| own.finish));
        let shift =
            finishes[0].zip(finishes[1]).map(|(new, old)| i128::from(new) - i128::from(old));
        let names = [change.process, change.id, kind(&change)].map(Field::text);
        let due = date(after.or(before).map(|own| own.due));
        let times = [
            date(finishes[0]),
            date(finishes[1]),
            length(shift),
            due,
            length(after.and_then(lateness)),
        ];
        names.into_iter().chain(times).collect()
    });
    Table::of(&KEYS, rows).titled("changes")
}
