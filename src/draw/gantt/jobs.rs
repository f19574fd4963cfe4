//! The rows of the subsystems: each job from its start to its finish, its due date, and closed periods.

use std::ops::Range;

use svg::node::element::{Path, Title};

use super::canvas::{Bins, CLOSED, Canvas, FAINT, LATE, tallest};
use super::ids::{abridged, fits, ink_on};
use super::view::{START, job_count, sample};
use crate::Result;
use crate::base::stop;
use crate::control::plant::calendar::Hours;
use crate::draw::lettering::width_of;
use crate::draw::page::{INK, colour, line, printable};
use crate::formats::plant::listing::{JobDates, Listing};

/// More subsystems than this share one row of due dates.
pub const MOST_ROWS: usize = 12;
/// With more jobs in a row, or more open stretches, they are summed up.
const MOST_JOBS: i64 = 70;
const MOST_STRETCHES: usize = 200;
const MOST_LEVELS: usize = 6;
/// Where each bar is named, more jobs than `MOST_JOBS` are drawn if they fit on so many levels.
const MOST_NAMED_LEVELS: usize = 24;
const LEVEL: f64 = 23.0;
const BAR: f64 = 15.0;

pub fn draw(canvas: &mut Canvas<'_>, listings: &[Listing<'_>], now: Option<i64>) -> Result<()> {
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
        if listings.len() <= MOST_ROWS {
            let placed = if canvas.names_all {
                named_levels(canvas, listing, jobs.clone(), now)?
            } else {
                levels(listing, jobs.clone())?
            };
            match placed {
                Some(placed) => bars(canvas, listing, &placed),
                None => shared_row(
                    canvas,
                    std::slice::from_ref(own),
                    (&listing.process.name, &colour(listing.index)),
                )?,
            }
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

/// A job, its level in the row, and the middle of its id if it is sure to have one.
type Placed<'a> = (i64, JobDates<'a>, usize, Option<f64>);

/// What a job takes of its level: its bar and its due date.
fn stretch(firing: &JobDates<'_>) -> [i64; 2] {
    [
        firing.start.min(firing.due.unwrap_or(i64::MAX)),
        firing.finish.max(firing.due.unwrap_or(i64::MIN)),
    ]
}

/// `None` if the jobs are too many.
fn levels<'a>(listing: &Listing<'a>, jobs: Range<i64>) -> Result<Option<Vec<Placed<'a>>>> {
    if jobs.end - jobs.start > MOST_JOBS {
        return Ok(None);
    }
    let (mut placed, mut free_from) = (Vec::new(), [i64::MIN; MOST_LEVELS]);
    for job in jobs {
        let firing = listing.dates(job)?;
        let [start, end] = stretch(&firing);
        let level =
            free_from.iter().position(|&free| free <= start).unwrap_or(job as usize % MOST_LEVELS);
        free_from[level] = end;
        placed.push((job, firing, level, None));
    }
    Ok(Some(placed))
}

/// [`levels`] that never overlap, with room beside a short bar for its id.
fn named_levels<'a>(
    canvas: &Canvas<'_>,
    listing: &Listing<'a>,
    jobs: Range<i64>,
    now: Option<i64>,
) -> Result<Option<Vec<Placed<'a>>>> {
    let most =
        if jobs.end - jobs.start <= MOST_JOBS { MOST_JOBS as usize } else { MOST_NAMED_LEVELS };
    let (mut placed, mut free_from) = (Vec::new(), vec![f64::MIN; most]);
    let at = |date: i64| canvas.view.time.at(date.into());
    for job in jobs {
        let (firing, id) = (listing.dates(job)?, abridged(&listing.label(job)));
        let [mut start, mut end] = stretch(&firing).map(at);
        let (left, right, half) = (at(firing.start), at(firing.finish), width_of(&id) / 2.0 + 3.0);
        let middle = canvas.view.shows((firing.start.into(), firing.finish.into())).then(|| {
            if fits(&id, (left, right)) {
                return left.midpoint(right);
            }
            // An id stands before its bar, unless the edge or the line of `now` is in the way.
            let edge =
                now.map(at).filter(|&now| now <= left && right + 2.0 * half <= canvas.view.right());
            let middle =
                if left - 2.0 * half >= edge.unwrap_or(START) { left - half } else { right + half };
            // The margin keeps an id from being read as that of the next bar.
            (start, end) = (start.min(middle - half - 8.0), end.max(middle + half + 8.0));
            middle
        });
        let Some(level) = free_from.iter().position(|&free| free <= start) else { return Ok(None) };
        free_from[level] = end;
        placed.push((job, firing, level, middle));
    }
    Ok(Some(placed))
}

fn bars(canvas: &mut Canvas<'_>, listing: &Listing<'_>, placed: &[Placed<'_>]) {
    let (name, fill) = (&listing.process.name, colour(listing.index));
    let top = canvas.row(
        name,
        &fill,
        LEVEL * placed.iter().map(|each| each.2 + 1).max().unwrap_or(1) as f64 + 4.0,
    );
    for (job, firing @ JobDates { start, finish, due, .. }, level, middle) in placed {
        let (y, id) = (top + LEVEL * (*level + 1) as f64 - BAR, listing.label(*job));
        if let Some(due) =
            due.filter(|due| due > finish && canvas.view.shows(((*finish).into(), (*due).into())))
        {
            let [from, to] = [*finish, due].map(|date| (canvas.view.time.at(date.into()), y + 0.5));
            canvas.page.add(line(from, to, &fill));
        }
        let tip = format!("{name} {id}: {} to {}", canvas.show(*start), canvas.show(*finish));
        let times = ((*start).into(), (*finish).into());
        let labels: &[&str] = if middle.is_some() { &[] } else { &[&id] };
        canvas.bar(times, (y, BAR), &fill, &tip, labels);
        if let Some(x) = *middle {
            let is_inside =
                (canvas.view.time.at(times.0)..canvas.view.time.at(times.1)).contains(&x);
            let ink = if is_inside { ink_on(&fill) } else { INK };
            canvas.page.text((x.round(), y + BAR / 2.0), "middle", ink, &abridged(&id));
        }
        due_date(canvas, listing, *job, firing, y);
    }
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
