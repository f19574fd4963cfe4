//! The rows of the subsystems: each job from its start to its finish, its due date, and closed periods.

use std::ops::Range;

use svg::node::element::{Path, Title};

use super::canvas::{Bins, CLOSED, Canvas, LATE, tallest};
use super::view::{START, job_count, sample};
use crate::Result;
use crate::base::stop;
use crate::control::plant::calendar::Hours;
use crate::draw::page::{INK, colour, line, printable};
use crate::formats::plant::listing::{JobDates, Listing};

/// More subsystems than this share one row of due dates.
pub const MOST_ROWS: usize = 12;
/// With more jobs in a row, or more open stretches, they are summed up.
const MOST_JOBS: i64 = 70;
const MOST_STRETCHES: usize = 200;
const MOST_LEVELS: usize = 6;
const LEVEL: f64 = 23.0;
const BAR: f64 = 15.0;
const FAINT: &str = "#777777";

pub fn draw(canvas: &mut Canvas<'_>, listings: &[Listing<'_>]) -> Result<()> {
    let all = listings
        .iter()
        .map(|listing| Ok((listing, canvas.view.jobs(listing, 0)?)))
        .collect::<Result<Vec<_>>>()?;
    canvas.heading("jobs");
    if listings.len() > MOST_ROWS {
        shared_row(canvas, &all, ("due dates", INK))?;
    }
    let mut room = MOST_ROWS;
    for own @ (listing, jobs) in &all {
        if listings.len() <= MOST_ROWS && jobs.end - jobs.start <= MOST_JOBS {
            bars(canvas, listing, jobs.clone())?;
        } else if listings.len() <= MOST_ROWS {
            shared_row(
                canvas,
                std::slice::from_ref(own),
                (&listing.process.name, &colour(listing.index)),
            )?;
        }
        let timed =
            listing.process.graph.names().filter(|name| {
                listing.process.windows.iter().any(|window| window.transition == *name)
            });
        for transition in timed.take(room) {
            closed_periods(canvas, listing, transition, listings.len() > MOST_ROWS)?;
            room -= 1;
        }
    }
    Ok(())
}

/// A marker whose tip is at `y`. A late job has a red one, and a red line up to its finish.
fn due_date(
    canvas: &mut Canvas<'_>,
    listing: &Listing<'_>,
    job: i64,
    firing: &JobDates<'_>,
    y: f64,
) {
    let Some(due) = firing.due else { return };
    let (late, time) = (firing.relaxed_to.unwrap_or(due), canvas.view.time);
    if late > due {
        canvas.bar((due.into(), late.into()), (y - 3.5, 2.5), LATE, "", &[]);
    }
    if canvas.view.shows((due.into(), due.into())) {
        let tip = format!(
            "{} {}: due {}{}",
            listing.process.name,
            listing.label(job),
            canvas.show(due),
            if late > due { ", late" } else { "" }
        );
        let marker = Path::new().set("d", format!("M{},{y}l-4,-7h8z", time.at(due.into())));
        canvas.page.add(
            marker
                .set("fill", if late > due { LATE } else { INK })
                .add(Title::new(printable(&tip))),
        );
    }
}

fn bars(canvas: &mut Canvas<'_>, listing: &Listing<'_>, jobs: Range<i64>) -> Result<()> {
    let (mut placed, mut free_from) = (Vec::new(), [i64::MIN; MOST_LEVELS]);
    for job in jobs {
        let firing = listing.dates(job)?;
        let (start, end) = (
            firing.start.min(firing.due.unwrap_or(i64::MAX)),
            firing.finish.max(firing.due.unwrap_or(i64::MIN)),
        );
        let level =
            free_from.iter().position(|&free| free <= start).unwrap_or(job as usize % MOST_LEVELS);
        free_from[level] = end;
        placed.push((job, firing, level));
    }
    let (name, fill) = (&listing.process.name, colour(listing.index));
    let top = canvas.row(
        name,
        &fill,
        LEVEL * placed.iter().map(|each| each.2 + 1).max().unwrap_or(1) as f64 + 4.0,
    );
    for (job, firing @ JobDates { start, finish, due, .. }, level) in &placed {
        let (y, id) = (top + LEVEL * (*level + 1) as f64 - BAR, listing.label(*job));
        if let Some(due) =
            due.filter(|due| due > finish && canvas.view.shows(((*finish).into(), (*due).into())))
        {
            let [from, to] = [*finish, due].map(|date| (canvas.view.time.at(date.into()), y + 0.5));
            canvas.page.add(line(from, to, &fill));
        }
        let tip = format!("{name} {id}: {} to {}", canvas.show(*start), canvas.show(*finish));
        canvas.bar(((*start).into(), (*finish).into()), (y, BAR), &fill, &tip, &[&id]);
        due_date(canvas, listing, *job, firing, y);
    }
    Ok(())
}

/// The due dates alone, or how many fall in each part of the view.
fn shared_row(
    canvas: &mut Canvas<'_>,
    all: &[(&Listing<'_>, Range<i64>)],
    (name, fill): (&str, &str),
) -> Result<()> {
    let count = job_count(all.iter().map(|(_, jobs)| jobs));
    let height = if count <= MOST_JOBS { 16.0 } else { 34.0 };
    let top = canvas.row(name, fill, height);
    let mut layers = [LATE, fill]
        .map(|fill| (Bins::new(&canvas.view, count.saturating_mul(3)), fill.to_owned()));
    for (listing, jobs) in all {
        for (job, weight) in sample(jobs.clone()) {
            stop::check()?;
            match listing.dates(job)? {
                firing if count <= MOST_JOBS => due_date(canvas, listing, job, &firing, top + 12.0),
                JobDates { due, relaxed_to, .. } => due
                    .into_iter()
                    .for_each(|due| layers[usize::from(relaxed_to.is_none())].0.count(due, weight)),
            }
        }
    }
    let most = tallest(&layers);
    canvas.columns(&layers, (top + 4.0, height - 6.0), most);
    if count > MOST_JOBS {
        canvas.page.top += 17.0;
        let text = format!("jobs that fall due: up to {most:.0} in a column");
        canvas.page.text((START, top + height + 6.0), "start", FAINT, &text);
    }
    Ok(())
}

fn closed_periods(
    canvas: &mut Canvas<'_>,
    listing: &Listing<'_>,
    transition: &str,
    names_process: bool,
) -> Result<()> {
    let (name, time) = (&listing.process.name, canvas.view.time);
    let top = canvas.row(
        &if names_process { format!("{name}: {transition}") } else { transition.into() },
        FAINT,
        16.0,
    );
    let mut open = Vec::new();
    for window in listing.process.windows.iter().filter(|window| window.transition == transition) {
        let hours = Hours::new(&window.open, window.every)?;
        open.extend(hours.between(time.low, time.high).take(MOST_STRETCHES + 1));
    }
    let (place, tip) = ((top + 3.0, 10.0), format!("{name}: {transition} is closed"));
    if open.len() > MOST_STRETCHES {
        canvas.page.text((START, top + 8.0), "start", FAINT, "opens too often to draw here");
        return Ok(());
    }
    canvas.bar((time.low, time.high), place, CLOSED, &tip, &[]);
    open.into_iter().for_each(|stretch| canvas.bar(stretch, place, "white", "", &[]));
    Ok(())
}
