//! The work of each resource, in the order in which it is done.

use super::table::{Field, Heading, Table, unfolded};
use crate::Result;
use crate::base::memory::push;
use crate::base::{sort, stop};
use crate::formats::plant::listing::Listing;
use crate::formats::plant::solved::{SolvedProblem, Stage};

const KEYS: [&str; 6] = ["subsystem", "firing", "id", "start", "finish", "due"];

/// One job holds one unit.
#[derive(Clone, Copy)]
struct Turn {
    take: Option<i64>,
    release: Option<i64>,
    process: usize,
    job: i64,
}

fn turns(
    problem: &SolvedProblem,
    stage: &Stage,
    resource: &str,
    most: Option<u32>,
) -> Result<Vec<Turn>> {
    let mut turns = Vec::new();
    for listing @ Listing { index, process, jobs, .. } in problem.listings(stage) {
        for used in process.uses.iter().filter(|used| used.resource == resource) {
            let (take, release) =
                (process.graph.find(&used.take)?, process.graph.find(&used.release)?);
            for job in 0..listing.listed(most) {
                stop::check_at(turns.len())?;
                let (take, release) = (jobs.date_at(take, job)?, jobs.date_at(release, job)?);
                push(&mut turns, Turn { take, release, process: index, job })?;
            }
        }
    }
    sort::by_key(&mut turns, |turn| (turn.take, turn.release, turn.process, turn.job))?;
    Ok(turns)
}

/// A table for each resource, with its name as the title. The rows of each are found when it is written.
pub fn tables<'a>(
    problem: &'a SolvedProblem,
    stage: &'a Stage,
    most: Option<u32>,
) -> impl Iterator<Item = Table<'a>> {
    let date = |ticks: Option<i64>| Field::time_or_dash(ticks.map(|own| problem.clock.show(own)));
    problem.plant.resources.iter().map(move |resource| {
        let all = std::iter::once_with(move || turns(problem, stage, &resource.name, most));
        let rows = all.flat_map(unfolded).map(move |turn| {
            let Turn { take, release, process: index, job } = turn?;
            let (process, jobs) = (&problem.plant.processes[index], &stage.schedule.jobs[index]);
            let dates = Listing { problem, index, process, jobs }.dates(job)?;
            Ok(vec![
                Field::text(&process.name),
                Field::Count(job as u64 + 1),
                dates.id.map_or(Field::Absent("-"), Field::text),
                date(take),
                date(release),
                date(dates.due),
            ])
        });
        Table::new(KEYS.map(Heading::Key).into(), rows).titled(&resource.name)
    })
}
