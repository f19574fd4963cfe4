//! Draws who holds each unit of the resource, and when.

use svg::node::element::Title;

use super::page::{Axis, INK, LEFT, LETTER, LINE, Page, RIGHT, bar, colour, line};
use crate::formats::listing::{Firing, Schedule};
use crate::formats::problem::Model;
use crate::formats::report::title;

const LANE: f64 = 36.0;
const BAR: f64 = 24.0;
const RECOVERY_COLOUR: &str = "#999999";
const RECOVERY_OPACITY: f64 = 0.35;

/// One firing of one subsystem, on one unit.
struct Hold<'a> {
    subsystem: usize,
    number: usize,
    firing: &'a Firing,
    unit: usize,
}

#[must_use]
pub fn draw(model: &Model, schedules: &[Schedule]) -> String {
    let recovery = i128::from(model.recovery);
    let firings = schedules
        .iter()
        .flat_map(|schedule| &schedule.subsystems)
        .flat_map(|listing| &listing.firings);
    let spans =
        firings.flat_map(|firing| [firing.start.into(), i128::from(firing.finish) + recovery]);
    let times = spans.chain(model.update.as_ref().map(|update| update.0.into()));
    let (first, last) = (times.clone().min().unwrap_or(0), times.max().unwrap_or(0));
    let margin = (last - first) / 40 + 1;
    let (time, mut page) = (Axis::new(first - margin, last + margin, LEFT, RIGHT), Page::new());
    for (index, subsystem) in model.problem.subsystems.iter().enumerate() {
        page.key(colour(index), 1.0, &subsystem.name);
    }
    if recovery > 0 {
        page.key(RECOVERY_COLOUR, RECOVERY_OPACITY, "recovery");
    }
    for schedule in schedules {
        panel(&mut page, model, schedule, time);
    }
    page.finish()
}

/// Gives each firing the first unit that is free.
fn holds(schedule: &Schedule, recovery: i128) -> Vec<Hold<'_>> {
    let mut holds = Vec::new();
    for (subsystem, listing) in schedule.subsystems.iter().enumerate() {
        let firings = listing.firings.iter().zip(1..);
        holds.extend(firings.map(|(firing, number)| Hold { subsystem, number, firing, unit: 0 }));
    }
    holds.sort_by_key(|hold| (hold.firing.start, hold.firing.finish));
    let mut free_from: Vec<i128> = Vec::new();
    // A firing that takes no time at all needs no unit of its own.
    for hold in
        holds.iter_mut().filter(|hold| recovery > 0 || hold.firing.finish > hold.firing.start)
    {
        let free = free_from.iter().position(|&time| time <= i128::from(hold.firing.start));
        hold.unit = free.unwrap_or(free_from.len());
        free_from.resize(free_from.len().max(hold.unit + 1), 0);
        free_from[hold.unit] = i128::from(hold.firing.finish) + recovery;
    }
    holds
}

fn panel(page: &mut Page, model: &Model, schedule: &Schedule, time: Axis) {
    let holds = holds(schedule, model.recovery.into());
    let units = holds.iter().map(|hold| hold.unit + 1).max().unwrap_or(1);
    let heading = format!("{}: {}, capacity {}", title(schedule), model.resource, model.capacity);
    page.text((LEFT, page.top + 8.0), "start", INK, &heading);
    page.top += 1.2 * LINE;
    let (top, height) = (page.top, LANE * units as f64);
    let middle = |unit: usize| top + LANE * (unit as f64 + 0.5);
    page.time_axis(time, height);
    for unit in 0..units {
        page.text((LEFT - 8.0, middle(unit)), "end", INK, &format!("unit {}", unit + 1));
    }
    for Hold { subsystem, number, firing, unit } in holds {
        let Firing { start, finish, relaxed_to, .. } = *firing;
        let [left, right, free] =
            [start.into(), finish.into(), i128::from(finish) + i128::from(model.recovery)]
                .map(|date| time.at(date));
        let y = middle(unit) - BAR / 2.0;
        if model.recovery > 0 {
            page.add(
                bar((right, free), y, BAR, RECOVERY_COLOUR).set("fill-opacity", RECOVERY_OPACITY),
            );
        }
        let late = if relaxed_to.is_some() { " late" } else { "" };
        let tip =
            format!("{} {number}: {start} to {finish}{late}", schedule.subsystems[subsystem].name);
        page.add(bar((left, right), y, BAR, colour(subsystem)).add(Title::new(tip)));
        let label = format!("{number}{late}");
        if right - left >= label.len() as f64 * LETTER {
            page.text((left.midpoint(right), middle(unit)), "middle", "white", &label);
        }
    }
    if let Some(date) = schedule.updated_at {
        let x = time.at(date.into());
        page.add(line((x, top - 4.0), (x, top + height), INK).set("stroke-dasharray", "4 3"));
    }
    page.top += height + 2.2 * LINE;
}
