//! The rows of one resource: a lane for each unit, or how many are in use.

use std::ops::Range;

use super::canvas::{Bins, CLOSED, Canvas, RECOVERY, tallest};
use super::ids::{Ids, PITCH, Tag, abridged};
use super::jobs::MOST_ROWS;
use super::view::{START, View, finite, job_count, sample};
use crate::Result;
use crate::base::stop;
use crate::control::scheduler::service::Service;
use crate::control::{Resource, Use};
use crate::draw::page::{INK, colour};
use crate::formats::plant::listing::Listing;

const LANE: f64 = 28.0;
const BAR: f64 = 22.0;
const PROFILE: f64 = 72.0;
/// With more than these, bars would be too thin to tell apart.
const MOST_IN_A_LANE: usize = 100;
const MOST_LANES: usize = 12;

/// A subsystem that uses the resource, and its jobs in view.
pub struct User<'a> {
    listing: &'a Listing<'a>,
    used: &'a Use,
    pub jobs: Range<i64>,
}

impl User<'_> {
    pub fn hold(&self, job: i64) -> Result<(i128, i128)> {
        stop::check()?;
        let date = |name: &str| {
            self.listing.jobs.date(name, job).map(|date| i128::from(date.unwrap_or(0)))
        };
        Ok((date(&self.used.take)?, date(&self.used.release)?))
    }
}

/// When it starts and ends, its user, and its job.
type Hold = ((i128, i128), usize, i64);

pub fn users<'a>(
    view: &View,
    resource: &Resource,
    listings: &'a [Listing<'a>],
) -> Result<Vec<User<'a>>> {
    let mut users = Vec::new();
    for listing in listings {
        for used in listing.process.uses.iter().filter(|used| used.resource == resource.name) {
            users.push(User { listing, used, jobs: view.jobs(listing, resource.recovery)? });
        }
    }
    Ok(users)
}

fn most_in_a_lane(canvas: &Canvas<'_>) -> usize {
    let named = if canvas.names_all { (canvas.view.right() - START) / PITCH } else { 0.0 };
    MOST_IN_A_LANE.max(named as usize)
}

pub fn draw(
    canvas: &mut Canvas<'_>,
    (resource, service): (&Resource, &Service),
    listings: &[Listing<'_>],
) -> Result<()> {
    let users = users(&canvas.view, resource, listings)?;
    let count = job_count(users.iter().map(|user| &user.jobs));
    let heading = format!("{}, capacity {}", resource.name, resource.capacity);
    let lanes = if count <= (most_in_a_lane(canvas) * MOST_LANES) as i64 {
        lanes(canvas, &users, resource.recovery.into())?
    } else {
        None
    };
    let Some(lanes) = lanes else {
        canvas.heading(&format!("{heading}: the mean number of units in use, by {count} jobs. A shorter range shows single ones"));
        return profile(canvas, (resource, service), &users, count);
    };
    canvas.heading(&heading);
    for (lane, number) in lanes.iter().zip(1..) {
        let (view, names_all) = (canvas.view, canvas.names_all);
        let named = lane.iter().filter(|hold| names_all && view.shows(hold.0));
        let tags = named.map(|&((start, end), user, job)| {
            let listing = users[user].listing;
            let [full, short] = labels(listing, job, listings.len());
            let ends = (view.time.at(start), view.time.at(end));
            Tag { ends, fill: colour(listing.index), full, id: abridged(&short) }
        });
        let ids = Ids::new(tags.collect(), BAR);
        let height = ids.bar + LANE - BAR;
        let top = canvas.row(&format!("unit {number}"), INK, height);
        canvas.page.top += ids.below;
        closed(canvas, service, number, (top, height));
        let place = (top + (LANE - BAR) / 2.0, ids.bar);
        for &((start, end), user, job) in lane {
            let listing = users[user].listing;
            if resource.recovery > 0 {
                canvas.bar((end, end + i128::from(resource.recovery)), place, RECOVERY, "", &[]);
            }
            let [full, short] = labels(listing, job, listings.len());
            let tip =
                format!("{full}: {} to {}", canvas.show(start as i64), canvas.show(end as i64));
            let labels: &[&str] = if names_all { &[] } else { &[&full, &short] };
            canvas.bar((start, end), place, &colour(listing.index), &tip, labels);
        }
        ids.draw(canvas, place.0);
    }
    Ok(())
}

/// What a long bar says, and what a short one does.
fn labels(listing: &Listing<'_>, job: i64, subsystems: usize) -> [String; 2] {
    let (name, id) = (&listing.process.name, listing.label(job));
    let full = format!("{name} {id}");
    // Among many colours, the end of its name tells more of a bar than its number does.
    if subsystems > MOST_ROWS && listing.jobs.id(job).is_none() {
        return [full, name.rsplit([' ', '-', '_']).next().unwrap_or(name).into()];
    }
    [full, id]
}

/// When the unit of this number from 1 does not work. Hours that change too often to see are left out.
fn closed(canvas: &mut Canvas<'_>, service: &Service, unit: i64, place: (f64, f64)) {
    const MOST_STRETCHES: usize = 2000;
    let [low, high] = [canvas.view.time.low, canvas.view.time.high].map(finite);
    let mut bar =
        |(from, to): (i64, i64), tip| canvas.bar((from.into(), to.into()), place, CLOSED, tip, &[]);
    if let Some(shifts) = &service.shifts {
        let open = Vec::from_iter(shifts.between((low, high)).take(MOST_STRETCHES));
        let ends = [low].into_iter().chain(open.iter().map(|own| own.1));
        let gaps = ends.zip(open.iter().map(|own| own.0).chain([high]));
        gaps.filter(|gap| gap.0 < gap.1 && open.len() < MOST_STRETCHES)
            .for_each(|gap| bar(gap, "closed"));
        shifts.holidays.iter().for_each(|&holiday| bar(holiday, "holiday"));
    }
    service.outages.iter().filter(|own| own.1 < unit).for_each(|own| bar(own.0, "out of service"));
}

/// Gives each hold the first unit that is free. `None` if that makes too many lanes, or too full ones.
fn lanes(
    canvas: &Canvas<'_>,
    users: &[User<'_>],
    recovery: i128,
) -> Result<Option<Vec<Vec<Hold>>>> {
    let mut holds = Vec::new();
    for (index, user) in users.iter().enumerate() {
        user.jobs
            .clone()
            .try_for_each(|job| user.hold(job).map(|times| holds.push((times, index, job))))?;
    }
    holds.retain(|&((start, end), ..)| canvas.view.shows((start, end + recovery)));
    holds.sort_unstable();
    let (mut lanes, mut free_from) = (vec![Vec::new()], vec![i128::MIN]);
    for hold @ ((start, end), ..) in holds {
        // A hold that takes no time at all needs no unit of its own.
        let lane = free_from
            .iter()
            .position(|&time| time <= start || end + recovery == start)
            .unwrap_or(lanes.len());
        lanes.resize(lanes.len().max(lane + 1), Vec::new());
        free_from.resize(lanes.len(), i128::MIN);
        free_from[lane] = free_from[lane].max(end + recovery);
        lanes[lane].push(hold);
    }
    Ok((lanes.len() <= MOST_LANES && lanes.iter().all(|lane| lane.len() <= most_in_a_lane(canvas)))
        .then_some(lanes))
}

fn profile(
    canvas: &mut Canvas<'_>,
    (resource, service): (&Resource, &Service),
    users: &[User<'_>],
    count: i64,
) -> Result<()> {
    let has_colours = users.len() <= MOST_ROWS;
    let fills = users
        .iter()
        .take(if has_colours { MOST_ROWS } else { 1 })
        .map(|user| if has_colours { colour(user.listing.index) } else { INK.into() });
    let mut layers = Vec::from_iter(
        fills.chain([RECOVERY.into()]).map(|fill| (Bins::new(&canvas.view, count), fill)),
    );
    let resting = layers.len() - 1;
    for (index, user) in users.iter().enumerate() {
        for (job, weight) in sample(user.jobs.clone()) {
            let (start, end) = user.hold(job)?;
            layers[if has_colours { index } else { 0 }].0.cover((start, end), weight);
            layers[resting].0.cover((end, end + i128::from(resource.recovery)), weight);
        }
    }
    let most = (resource.capacity as f64).min((2.0 * tallest(&layers)).ceil());
    let top = canvas.row(&format!("0 to {most}"), INK, PROFILE + 4.0);
    canvas.bar((canvas.view.time.low, canvas.view.time.high), (top, 0.5), INK, "", &[]);
    canvas.columns(&layers, (top, PROFILE), most);
    closed(canvas, service, 1, (top, PROFILE));
    Ok(())
}
