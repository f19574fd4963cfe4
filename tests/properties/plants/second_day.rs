//! Random plants under several updates, against a game that is played one unit of time after another.

use std::collections::BTreeMap;

use dioid::control::{Order, Plant, Priority, Process, Resource, Schedule, Update};
use dioid::graph::{EventGraph, Place};
use proptest::prelude::*;

use crate::config;

const DAY: i64 = 12;

/// The resource and the time of each step. A job may wait between two steps.
type Route = Vec<(usize, i64)>;

/// What the plant has been told so far.
#[derive(Debug)]
struct World {
    routes: Vec<Route>,
    /// By id, the route and the due date.
    orders: BTreeMap<String, (usize, i64)>,
    /// Those of them that stay only if they have started.
    cancelled: Vec<String>,
    resources: Vec<Resource>,
}

fn process(number: usize, route: &Route) -> Process {
    let mut graph = EventGraph::new();
    for (step, &(_, time)) in route.iter().enumerate() {
        let (start, end) = (format!("start{step}"), format!("end{step}"));
        if step > 0 {
            graph.add_place(Place::new(&format!("end{}", step - 1), &start)).unwrap();
        }
        graph.add_place(Place::new(&start, &end).with_time(time)).unwrap();
    }
    route.iter().enumerate().fold(Process::new(format!("p{number}"), graph), |own, (step, used)| {
        own.with_use(&format!("r{}", used.0), &format!("start{step}"), &format!("end{step}"))
    })
}

/// For each id, the take and the release of each step.
fn steps(world: &World, schedule: &Schedule) -> Steps {
    let mut all = BTreeMap::new();
    for (number, (jobs, route)) in schedule.jobs.iter().zip(&world.routes).enumerate() {
        for job in 0..jobs.count() {
            let date =
                |name: &str, step| jobs.date(&format!("{name}{step}"), job).unwrap().unwrap();
            let id = jobs.id(job).expect("each job is for an order");
            let due = jobs.due(&format!("end{}", route.len() - 1), job).unwrap().unwrap();
            assert_eq!(world.orders[id], (number, due), "{id}");
            all.insert(
                id.into(),
                (0..route.len()).map(|step| [date("start", step), date("end", step)]).collect(),
            );
        }
    }
    assert!(world.orders.keys().all(|id| all.contains_key(id) || world.cancelled.contains(id)));
    all
}

type Steps = BTreeMap<String, Vec<[i64; 2]>>;

fn is_open(resource: &Resource, date: i64) -> bool {
    let is_in = |&(from, to): &(i64, i64)| (date - from).rem_euclid(DAY) < to - from;
    resource.open.as_ref().is_none_or(|open| open.iter().any(is_in))
        && resource.holidays.iter().all(|&(from, to)| !(from..to).contains(&date))
}

fn in_service(resource: &Resource, date: i64) -> i64 {
    let all = resource.outages.iter().map(|&outage| (outage, resource.capacity));
    let out = all.chain(resource.partial_outages.iter().copied());
    let out = out.filter(|&((from, to), _)| (from..to).contains(&date));
    (resource.capacity - out.map(|own| own.1).sum::<i64>()).max(0)
}

/// Whether the plan can be carried out. Only the jobs that `may_stop` wait for a repair, or for the next opening of a
/// resource that does not pause. The units that are in service work for the other jobs, and then for those that took
/// theirs first.
fn play(world: &World, steps: &Steps, may_stop: impl Fn(&str) -> bool) -> Result<(), String> {
    let mut visits = Vec::new();
    for (id, dates) in steps {
        if !dates.as_flattened().is_sorted() {
            return Err(format!("{id} goes back in time"));
        }
        visits.extend(
            dates
                .iter()
                .zip(&world.routes[world.orders[id].0])
                .map(|(&dates, &step)| (dates, id, step)),
        );
    }
    visits.sort_by_key(|&(dates, id, _)| (may_stop(id), dates));
    let (mut held, mut working) = (BTreeMap::<_, i64>::new(), BTreeMap::<_, i64>::new());
    // Where only some units are out, any of the jobs may be the one that stops. Only their work in all is checked.
    let mut shared_lack = vec![0; world.resources.len()];
    for ([take, release], id, (number, time)) in visits {
        let (resource, mut worked, mut last) = (&world.resources[number], 0, take);
        for date in take..release + resource.recovery {
            let (units, is_open) =
                (held.entry((number, date)).or_default(), is_open(resource, date));
            *units += 1;
            let at_work = working.entry((number, date)).or_default();
            let has_unit = *at_work < in_service(resource, date);
            *at_work += i64::from(has_unit && (date < release || !may_stop(id)));
            let is_closed_out = date < release && !is_open && (!resource.pauses || date == take);
            if *units > resource.capacity || !may_stop(id) && (!has_unit || is_closed_out) {
                return Err(format!("{id} cannot be on r{number} at {date}"));
            } else if date < release && is_open && has_unit {
                (worked, last) = (worked + 1, date + 1);
            }
        }
        if may_stop(id) && !resource.partial_outages.is_empty() && release - take >= time {
            shared_lack[number] += time - worked;
        } else if (worked, last) != (time, release) {
            return Err(format!("{id} works on r{number} for {worked}, up to {last}"));
        }
    }
    if shared_lack.iter().all(|&lack| lack <= 0) {
        Ok(())
    } else {
        Err("a job is short of time".into())
    }
}

/// No step of a job that has not started can be later by itself, unless it would overtake the next job, or be late.
fn assert_latest(
    world: &World,
    schedule: &Schedule,
    steps: &Steps,
    has_started: impl Fn(&str) -> bool + Copy,
) {
    for (jobs, route) in schedule.jobs.iter().zip(&world.routes) {
        for job in (0..jobs.count()).filter(|&job| !has_started(jobs.id(job).unwrap())) {
            let id = jobs.id(job).unwrap();
            let due = world.orders[id].1.max(steps[id][route.len() - 1][1]);
            for (step, &(number, time)) in route.iter().enumerate() {
                let next = jobs.id(job + 1).map_or(due, |next| steps[next][step][0]);
                for take in steps[id][step][0] + 1..=next.min(due) {
                    let mut open = (take..).filter(|&date| is_open(&world.resources[number], date));
                    let (release, mut later) =
                        (open.nth(time as usize - 1).unwrap() + 1, steps.clone());
                    later.get_mut(id).unwrap()[step] = [take, release];
                    assert!(
                        release > due || play(world, &later, has_started).is_err(),
                        "{id} can take r{number} at {take}"
                    );
                }
            }
        }
    }
}

/// Real dates that are as planned change nothing. One that differs stands, and what is yet to come can be carried out.
fn check_facts(
    world: &World,
    (plant, schedule): (&Plant, &Schedule),
    update: &Update,
    (before, draw): (&Steps, &mut fastrand::Rng),
) -> Result<(), TestCaseError> {
    let planned = |update| plant.clone().apply(schedule, update).map(|next| steps(world, &next));
    let dates = before
        .iter()
        .flat_map(|(id, own)| own.as_flattened().iter().enumerate().map(move |date| (id, date)));
    let past = Vec::from_iter(dates.filter(|&(_, (_, &date))| date < update.time));
    let with = |update: Update, id: &str, at: usize, date| {
        update.with_actual(id, &format!("{}{}", ["start", "end"][at % 2], at / 2), date)
    };
    let all =
        past.iter().fold(update.clone(), |update, &(id, (at, &date))| with(update, id, at, date));
    prop_assert_eq!(planned(all), planned(update.clone()));
    let Some((id, (at, &date))) = draw.choice(past) else { return Ok(()) };
    let real = (date + draw.i64(-4..5)).min(update.time);
    match plant.clone().apply(schedule, with(update.clone(), id, at, real)) {
        Err(error) => prop_assert!(error.to_string().contains("overtaken"), "{error}"),
        Ok(next) => {
            let after = steps(world, &next);
            prop_assert_eq!(after[id].as_flattened()[at], real);
            prop_assert!(after.values().all(|own| own.as_flattened().is_sorted()), "{after:?}");
            for (number, resource) in world.resources.iter().enumerate() {
                let visits = after
                    .iter()
                    .flat_map(|(id, own)| own.iter().zip(&world.routes[world.orders[id].0]));
                let visits =
                    Vec::from_iter(visits.filter(|own| own.1.0 == number).map(|own| own.0));
                for [take, _] in visits.iter().filter(|own| own[0] > update.time) {
                    let holders = visits
                        .iter()
                        .filter(|own| (own[0]..own[1] + resource.recovery).contains(take));
                    prop_assert!(holders.count() as i64 <= resource.capacity);
                }
            }
        }
    }
    Ok(())
}

fn resource(number: usize, draw: &mut fastrand::Rng) -> Resource {
    let mut resource =
        Resource::new(format!("r{number}"), draw.i64(1..3)).with_recovery(draw.i64(0..2));
    if draw.bool() {
        let (opens, holiday) = (draw.i64(0..DAY), draw.i64(0..60));
        resource = resource.with_hours([(opens, opens + draw.i64(6..DAY))], DAY);
        resource.holidays.extend(draw.bool().then(|| (holiday, holiday + draw.i64(1..20))));
        resource.pauses = draw.bool();
    }
    resource
}

proptest! {
    #![proptest_config(config(200))]

    #[test]
    fn every_update_leaves_a_plan_that_can_be_carried_out(seed in any::<u64>()) {
        let draw = &mut fastrand::Rng::with_seed(seed);
        let resources = Vec::from_iter((0..3).map(|number| resource(number, draw)));
        let routes = Vec::from_iter((0..draw.usize(1..4)).map(|_| {
            Route::from_iter((0..draw.usize(1..4)).map(|_| (draw.usize(..3), draw.i64(1..7))))
        }));
        let processes = routes.iter().enumerate().map(|(number, route)| process(number, route));
        let mut plant = Plant::new(resources.clone(), processes.collect());
        plant.priority = if draw.bool() { Priority::Due } else { Priority::Order };
        let mut world = World { routes, orders: BTreeMap::new(), cancelled: Vec::new(), resources };
        let (mut schedule, mut now) = (plant.schedule_from(0).unwrap(), 0);
        for round in 0..6 {
            let (before, mut update) = (steps(&world, &schedule), Update::at(now));
            let has_started = |id: &str| before.get(id).is_some_and(|dates| dates[0][0] < now);
            for (id, dates) in &before {
                match draw.u8(..10) {
                    0 => {
                        update = update.cancelling(id);
                        world.cancelled.push(id.clone());
                        world.orders.retain(|own, _| own != id || has_started(id));
                    }
                    1 => {
                        let due = dates[0][0] + draw.i64(0..20);
                        update = update.moving(id, due);
                        world.orders.get_mut(id).unwrap().1 = due;
                    }
                    _ => {}
                }
            }
            for count in 0..draw.usize(..6) {
                let (id, route, due) = (format!("o{round}.{count}"), draw.usize(..world.routes.len()), now + draw.i64(0..30));
                update = update.adding(&format!("p{route}"), Order::new(due).with_id(&id));
                world.orders.insert(id, (route, due));
            }
            for resource in (0..3).filter(|_| round > 0) {
                let (from, length) = (now + draw.i64(0..5), draw.i64(-6..6));
                if length > 0 && draw.u8(..4) == 0 {
                    update = update.with_partial_outage(&format!("r{resource}"), from, from + length, 1);
                    world.resources[resource].partial_outages.push(((from, from + length), 1));
                } else if length > 0 {
                    update = update.with_outage(&format!("r{resource}"), from, from + length);
                    world.resources[resource].outages.push((from, from + length));
                }
            }
            check_facts(&world, (&plant, &schedule), &update, (&before, draw))?;
            let next = plant.apply(&schedule, update).unwrap();
            world.cancelled.clear();
            let after = steps(&world, &next);
            prop_assert_eq!(play(&world, &after, has_started), Ok(()), "at {}: {:?}", now, (&world, &before, &after));
            if round == 0 || world.resources.iter().all(|own| own.partial_outages.is_empty()) {
                assert_latest(&world, &next, &after, has_started);
            }
            for (id, dates) in &after {
                let old = before.get(id).filter(|_| has_started(id)).map_or(&[][..], |own| own.as_flattened());
                for (at, &date) in dates.as_flattened().iter().enumerate() {
                    match old.get(at) {
                        Some(&old) if old < now => prop_assert_eq!(date, old),
                        old => prop_assert!(date >= *old.unwrap_or(&now)),
                    }
                }
            }
            let finish = |steps: &Steps, id: &str| Some(steps.get(id)?.last()?[1]);
            let late = world.orders.iter().filter(|(id, own)| finish(&after, id) > Some(own.1));
            prop_assert_eq!(next.relaxed().unwrap(), late.count() as i64);
            let changes = next.changes_since(&schedule).unwrap();
            for id in before.keys().chain(after.keys()).filter(|id| finish(&before, id) != finish(&after, id)) {
                let change = changes.iter().find(|own| own.id == id).expect("it is reported");
                let finishes = [change.before, change.after].map(|own| own.map(|own| own.finish));
                prop_assert_eq!(finishes, [finish(&before, id), finish(&after, id)]);
            }
            (schedule, now) = (next, now + draw.i64(0..10));
        }
    }

    #[test]
    fn on_one_machine_due_dates_are_all_met_if_any_order_meets_them(
        jobs in proptest::collection::vec((1..6i64, 0..20i64), 1..6),
        recovery in 0..2i64,
    ) {
        fn can_be_met(jobs: &[(i64, i64)], start: i64, recovery: i64) -> bool {
            jobs.is_empty() || jobs.iter().enumerate().any(|(first, &(time, due))| {
                let rest = [&jobs[..first], &jobs[first + 1..]].concat();
                start + time <= due && can_be_met(&rest, start + time + recovery, recovery)
            })
        }
        let processes = jobs.iter().enumerate().map(|(number, &(time, due))| {
            process(number, &vec![(0, time)]).with_due("end0", [due])
        });
        let mut plant = Plant::new(vec![Resource::new("r0", 1).with_recovery(recovery)], processes.collect());
        plant.priority = Priority::Due;
        prop_assert_eq!(plant.schedule_from(0)?.relaxed()? == 0, can_be_met(&jobs, 0, recovery));
    }
}
