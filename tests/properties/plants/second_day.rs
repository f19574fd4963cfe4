//! Random plants under several updates, against a game that is played one unit of time after another.

use std::collections::BTreeMap;

use dioid::control::{Order, Plant, Process, Resource, Schedule, Update};
use dioid::graph::{EventGraph, Place};
use proptest::prelude::*;

use crate::config;

/// The resource and the time of each step. A job may wait between two steps.
type Route = Vec<(usize, i64)>;

/// What the plant has been told so far.
struct World {
    routes: Vec<Route>,
    /// By id, the route and the due date.
    orders: BTreeMap<String, (usize, i64)>,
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
fn steps(world: &World, schedule: &Schedule) -> BTreeMap<String, Vec<[i64; 2]>> {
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
    assert!(all.keys().eq(world.orders.keys()));
    all
}

fn play(world: &World, steps: &BTreeMap<String, Vec<[i64; 2]>>) {
    let mut used = BTreeMap::<_, i64>::new();
    for (id, dates) in steps {
        assert!(dates.as_flattened().is_sorted(), "{id}");
        for (&[take, release], &(resource, time)) in
            dates.iter().zip(&world.routes[world.orders[id].0])
        {
            let Resource { capacity, recovery, outages, .. } = &world.resources[resource];
            let works = |date: &i64| outages.iter().all(|&(from, to)| !(from..to).contains(date));
            assert!(
                (take..release).filter(works).count() as i64 == time,
                "{id} has the wrong time"
            );
            for date in take..release + recovery {
                let count = used.entry((resource, date)).or_default();
                *count += 1;
                assert!(*count <= *capacity, "r{resource} is overfull at {date}");
            }
        }
    }
}

proptest! {
    #![proptest_config(config(500))]

    #[test]
    fn every_update_leaves_a_plan_that_can_be_carried_out(seed in any::<u64>()) {
        let draw = &mut fastrand::Rng::with_seed(seed);
        let resources = Vec::from_iter((0..3).map(|number| {
            Resource::new(format!("r{number}"), draw.i64(1..3)).with_recovery(draw.i64(0..2))
        }));
        let routes = Vec::from_iter((0..draw.usize(1..4)).map(|_| {
            let mut order = [0, 1, 2];
            draw.shuffle(&mut order);
            Route::from_iter(order[..draw.usize(1..4)].iter().map(|&own| (own, draw.i64(1..7))))
        }));
        let processes = routes.iter().enumerate().map(|(number, route)| process(number, route));
        let mut plant = Plant::new(resources.clone(), processes.collect());
        let mut world = World { routes, orders: BTreeMap::new(), resources };
        let (mut schedule, mut now) = (plant.schedule_from(0).unwrap(), 0);
        for round in 0..6 {
            let (before, mut update) = (steps(&world, &schedule), Update::at(now));
            let has_started = |id: &String| before[id][0][0] < now;
            for (id, dates) in &before {
                match draw.u8(..10) {
                    0 => {
                        update = update.cancelling(id);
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
                if length > 0 {
                    update = update.with_outage(&format!("r{resource}"), from, from + length);
                    world.resources[resource].outages.push((from, from + length));
                }
            }
            let next = plant.apply(&schedule, update).unwrap();
            let after = steps(&world, &next);
            play(&world, &after);
            for (id, dates) in &after {
                let old = before.get(id).filter(|_| has_started(id)).map_or(&[][..], |own| own.as_flattened());
                for (at, &date) in dates.as_flattened().iter().enumerate() {
                    match old.get(at) {
                        Some(&old) if old < now => prop_assert_eq!(date, old),
                        old => prop_assert!(date >= *old.unwrap_or(&now)),
                    }
                }
            }
            let finish = |steps: &BTreeMap<String, Vec<[i64; 2]>>, id: &str| Some(steps.get(id)?.last()?[1]);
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
}
