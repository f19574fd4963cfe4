//! Whether a chart names each of its bars, and how wide it must be for that.

use super::ids::PITCH;
use super::resources::users;
use super::view::{START, View, job_count};
use crate::Result;
use crate::base::stop;
use crate::draw::page::RIGHT;
use crate::formats::plant::solved::SolvedProblem;

/// So few bars fit the usual page.
const FEW_BARS: i64 = 40;
/// More are not read one by one, and would make a huge file.
const MOST_BARS: i64 = 6000;
/// Enough for the bars of 20 minutes in nine days.
const LONGEST_AXIS: f64 = 9000.0;

/// Where the axis ends, if each bar is to be named.
pub fn axis_end(problem: &SolvedProblem, view: &View) -> Result<Option<f64>> {
    let (mut bars, mut fullest, mut has_ids, mut lengths) = (0i64, 0, false, Vec::new());
    for stage in &problem.stages {
        let listings = Vec::from_iter(problem.listings(stage));
        for listing in &listings {
            stop::check()?;
            let mut jobs = view.jobs(listing, 0)?;
            bars = bars.saturating_add(job_count([&jobs].into_iter()));
            if bars > MOST_BARS {
                return Ok(None);
            }
            has_ids |= jobs.any(|job| listing.jobs.id(job).is_some());
        }
        for resource in &problem.plant.resources {
            let users = users(view, resource, &listings)?;
            let count = job_count(users.iter().map(|user| &user.jobs));
            (bars, fullest) = (bars.saturating_add(count), fullest.max(count));
            if bars > MOST_BARS {
                return Ok(None);
            }
            for user in &users {
                for job in user.jobs.clone() {
                    let (start, end) = user.hold(job)?;
                    lengths.extend((end > start).then_some(end - start));
                }
            }
        }
    }
    if bars <= FEW_BARS || !(has_ids || problem.clock.is_calendar()) {
        return Ok(has_ids.then_some(RIGHT));
    }
    lengths.sort_unstable();
    let span = (view.time.high - view.time.low) as f64;
    // A few very short bars, or a few bars far apart, are not worth a wide page: their ids go below them.
    let short = lengths.get(lengths.len() / 20).map_or(1, |&length| length);
    let length = ((PITCH + 0.5) * span / short as f64).min(PITCH * bars as f64);
    let length = length.max(1.5 * PITCH * fullest as f64).min(LONGEST_AXIS);
    Ok(Some((START + length.ceil()).max(RIGHT)))
}
