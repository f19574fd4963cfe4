//! Plants with lists of due dates.

use dioid::control::{Plant, Process, Resource, Schedule};
use dioid::graph::{EventGraph, Place};
use dioid::{Counter, Error};
use fastrand::Rng;
use proptest::prelude::*;

use super::generate::Draw;
use super::judge::{Dates, Judge, dates_of, outages};

/// Half of them have maximum times.
fn draws(has_calendar: bool) -> impl Strategy<Value = (Draw, Plant)> {
    let longs = prop::sample::select(vec![1, 1, 40, 86_400, 20_000_000]);
    (any::<(u64, bool)>(), longs).prop_map(move |((seed, has_maxima), long)| {
        let mut draw = Draw { rng: Rng::with_seed(seed), long };
        let plant = draw.plant(has_calendar);
        let plant = if has_maxima { draw.with_maxima(plant) } else { plant };
        (draw, plant)
    })
}

fn all_dates(plant: &Plant, schedule: &Schedule) -> Vec<Dates> {
    plant
        .processes
        .iter()
        .zip(&schedule.jobs)
        .map(|(process, jobs)| dates_of(process, jobs, jobs.count()))
        .collect()
}

/// The jobs of `previous` that have started are kept, and the due dates of the others are relaxed the least.
fn assert_replanned(plant: &Plant, previous: &[Dates], now: i64, schedule: &Schedule) {
    let (mut higher, all) = (outages(plant), all_dates(plant, schedule));
    let past = |index: usize| {
        let chosen =
            Judge { plant, process: &plant.processes[index], others: &Vec::new() }.chosen();
        let jobs = previous.get(index).map_or(&[][..], |dates| dates);
        &jobs[..jobs.partition_point(|job| chosen.iter().any(|&each| job[each] < now))]
    };
    for (index, (process, dates)) in plant.processes.iter().zip(&all).enumerate() {
        let lower = index + 1..all.len();
        let others = &lower.fold(higher.clone(), |others, each| {
            Judge { plant, process: &plant.processes[each], others: &others }.holds(past(each))
        });
        let (judge, kept) = (Judge { plant, process, others }, past(index).len());
        assert_eq!((&dates[..kept], dates.len()), (past(index), kept.max(judge.due()[0].1.len())));
        let earliest = judge.earliest(judge.choices(dates, kept, |_| now)).unwrap();
        let relax = |&(output, due): &(usize, &[i64])| {
            (
                output,
                Vec::from_iter(due.iter().zip(&earliest).map(|(&due, job)| due.max(job[output]))),
            )
        };
        let relaxed = Vec::from_iter(judge.due().iter().map(relax));
        judge.assert_latest(dates, kept, &relaxed);
        let moved = relaxed
            .iter()
            .zip(judge.due())
            .flat_map(|(new, old)| new.1.iter().zip(old.1))
            .filter(|(new, old)| new != old);
        assert_eq!(schedule.jobs[index].relaxed().unwrap(), moved.count() as i64);
        higher = Judge { plant, process, others: &higher }.holds(dates);
    }
}

fn runs_out(error: &Error) -> bool {
    matches!(error, Error::Infeasible { reason, .. } if reason.contains("run out"))
}

#[test]
fn an_update_knows_the_processes_by_name() -> dioid::Result<()> {
    let baking = |name: &str, time: i64, due: i64| {
        let mut graph = EventGraph::new();
        graph.add_place(Place::new("load", "unload").with_time(time)).unwrap();
        Process::new(name, graph).with_use("oven", "load", "unload").with_due("unload", [due])
    };
    let plant = |processes| Plant::new(vec![Resource::new("oven", 1)], processes);
    let (bread, cake) = (baking("bread", 3, 20), baking("cake", 5, 40));
    let first = plant(vec![bread.clone(), cake.clone()]).schedule()?;

    // The bread is in the oven from 17 to 20, whatever its new priority.
    let next = plant(vec![baking("rush", 2, 19), cake.clone(), bread]).update(&first, 18)?;
    let starts = Vec::from_iter(next.jobs.iter().map(|jobs| jobs.date("load", 0).unwrap()));
    assert_eq!(starts, [20, 35, 17].map(Some));

    let lacking = plant(vec![cake.clone()]).update(&first, 18).unwrap_err();
    assert!(lacking.to_string().contains("\"bread\" of the previous schedule"));
    let twins = plant(vec![cake.clone(), cake]).schedule().unwrap_err();
    assert!(twins.to_string().contains("two subsystems"));
    Ok(())
}

proptest! {
    #![proptest_config(crate::config(1000))]

    #[test]
    fn a_schedule_is_the_fixed_point_of_the_hadamard_residual((draw, plant) in draws(false)) {
        let (plant, long) = (&plant, draw.long);
        let (schedule, mut others) = (plant.schedule()?, outages(plant));
        for ((process, jobs), dates) in plant.processes.iter().zip(&schedule.jobs).zip(all_dates(plant, &schedule)) {
            let judge = Judge { plant, process, others: &others };
            let Some(x) = judge.fixed_point()? else { prop_assert!(long > 1); break };
            for transition in judge.chosen() {
                prop_assert_eq!(&jobs.series(process.graph.name(transition).unwrap())?, &x[transition]);
                prop_assert_eq!(x[transition].value_at(dioid::INFINITY)?, jobs.count());
            }
            others = judge.holds(&dates);
        }
    }

    #[test]
    fn a_schedule_keeps_to_windows_and_outages_and_is_the_latest((_, mut plant) in draws(true)) {
        let failure = plant.schedule().err();
        let failed = failure.map(|error| match &error {
            Error::Infeasible { subsystem, .. } if runs_out(&error) => plant.processes.split_off(subsystem[1..].parse().unwrap()),
            _ => panic!("{error}"),
        });
        let (plant, mut others) = (&plant, outages(&plant));
        for (process, dates) in plant.processes.iter().zip(all_dates(plant, &plant.schedule()?)) {
            let judge = Judge { plant, process, others: &others };
            judge.assert_latest(&dates, 0, &Vec::from_iter(judge.due().into_iter().map(|due| (due.0, due.1.into()))));
            others = judge.holds(&dates);
        }
        if let Some(failed) = failed {
            let judge = Judge { plant, process: &failed[0], others: &others };
            let earliest = judge.earliest(vec![vec![-1 << 48; failed[0].graph.transition_count()]; judge.due()[0].1.len()]);
            let is_late = |dates: Dates| judge.due().iter().any(|(output, due)| dates.iter().zip(*due).any(|(job, due)| job[*output] > *due));
            prop_assert!(earliest.is_none_or(is_late));
        }
    }

    #[test]
    fn updates_keep_what_has_started_and_relax_the_least((mut draw, mut plant) in draws(true)) {
        let mut previous = None::<Schedule>;
        for now in draw.dates(3).into_iter().map(|date| date - 20) {
            let schedule = match previous.as_ref().map_or_else(|| plant.schedule_from(now), |previous| plant.update(previous, now)) {
                Err(error) if runs_out(&error) => break,
                schedule => schedule?,
            };
            assert_replanned(&plant, &previous.map_or(Vec::new(), |previous| all_dates(&plant, &previous)), now, &schedule);
            previous = Some(schedule);
            let changed = draw.rng.usize(..plant.processes.len());
            draw.set_due_dates(&mut plant.processes[changed]);
        }
    }
}

#[test]
fn many_jobs_fill_a_resource_without_a_gap() {
    let mut graph = dioid::graph::EventGraph::new();
    graph.add_place(dioid::graph::Place::new("in", "out").with_time(3)).unwrap();
    let process = |name: &str, due: Vec<i64>| {
        Process::new(name, graph.clone()).with_use("r", "in", "out").with_due("out", due)
    };
    let (sparse, crowd) =
        (process("sparse", (0..9000).map(|k| -7 * k).collect()), process("crowd", vec![0; 30_000]));
    let schedule = Plant::new(vec![Resource::new("r", 1)], vec![sparse, crowd]).schedule().unwrap();
    // One fits between each two of the others, and the rest stand in line before them.
    assert_eq!(schedule.jobs[1].date("in", 0).unwrap(), Some(-7 * 8999 - 3 - 3 * (30_000 - 8999)));
    assert_eq!(schedule.jobs[1].date("in", 29_999).unwrap(), Some(-6));
}
