//! Endless due dates, against a long list of the same.

use dioid::control::{Due, Plant, Process, Resource, Schedule};
use dioid::graph::{EventGraph, Place};
use dioid::{Counter, Error, INFINITY, Monomial, Series};
use fastrand::Rng;
use proptest::prelude::*;

use super::generate::Draw;
use super::judge::dates_of;

/// Far beyond all that does not repeat. Jobs are compared up to the half of it.
const HORIZON: i64 = 40_000;

fn set_due_dates(draw: &mut Draw, process: &mut Process) {
    let rng = &mut draw.rng;
    let (far, jobs) = ([0, 0, 3000, 9000][rng.usize(..4)], rng.i64(1..3));
    let period = Monomial::new(jobs, jobs * [8, 12, 24, 36][rng.usize(..4)]);
    let (is_endless, transient) = (rng.u8(..3) > 0, rng.i64(0..3));
    for output in process.graph.outputs().unwrap() {
        let early = (0..transient).map(|job| Monomial::new(job, rng.i64(0..40))).collect();
        let first = Monomial::new(transient, far + rng.i64(40..60));
        let series = match is_endless {
            true => Series::new(&early, &first.into(), period),
            false => early
                .oplus(&first)
                .and_then(|sum| sum.oplus(&Series::from(Monomial::new(transient + 2, INFINITY)))),
        };
        process.set_due(&format!("t{output}"), series.unwrap());
    }
}

fn listed(plant: &Plant, horizon: i64) -> Plant {
    let mut plant = plant.clone();
    for process in &mut plant.processes {
        let mut count = None;
        for (_, due) in &mut process.due {
            let Due::Series(series) = due else { unreachable!() };
            let count = *count.get_or_insert(series.value_at(horizon).unwrap());
            *due = Due::Dates((0..count).map(|job| series.date_of(job).unwrap()).collect());
        }
    }
    plant
}

fn assert_alike(plant: &Plant, endless: &Schedule, long: &Schedule) {
    for ((process, endless), long) in plant.processes.iter().zip(&endless.jobs).zip(&long.jobs) {
        let count = if endless.count() == INFINITY { long.count() / 3 } else { endless.count() };
        let dates = dates_of(process, endless, count);
        assert_eq!(dates, dates_of(process, long, count));
        let series = endless.series("t0").unwrap();
        assert!(dates.iter().zip(0..).all(|(dates, job)| series.date_of(job).unwrap() == dates[0]));
        assert!(
            endless.relaxed().unwrap() == long.relaxed().unwrap()
                || endless.relaxed().unwrap() == INFINITY
        );
    }
}

/// The list gets ever further from its due dates as it gets longer.
fn check_divergence(
    plant: &Plant,
    name: &str,
    solve: impl Fn(&Plant) -> dioid::Result<Schedule>,
) -> Result<(), TestCaseError> {
    let index = plant.processes.iter().position(|process| process.name == name).unwrap();
    let stray = |horizon| {
        let (jobs, process) =
            (&solve(&listed(plant, horizon)).unwrap().jobs[index], &plant.processes[index]);
        let output = &process.due[0].0;
        let all = dates_of(process, jobs, jobs.count()).into_iter().zip(0..);
        let strays = all.filter_map(|(dates, job)| {
            let due = jobs.due(output, job).unwrap()?;
            dates.iter().map(|date| date.abs_diff(due)).max()
        });
        strays.max().unwrap()
    };
    // A job that is far from its date for another reason may hide a slow drift for a while.
    let first = stray(HORIZON);
    prop_assert!(
        [2, 4, 8].into_iter().any(|times| stray(times * HORIZON) > first + 100),
        "{first}"
    );
    Ok(())
}

proptest! {
    #![proptest_config(crate::config(200))]

    #[test]
    fn an_endless_schedule_starts_as_a_long_one_does(seed: u64) {
        let mut draw = Draw { rng: Rng::with_seed(seed), long: 1 };
        let mut plant = draw.plant(true);
        if seed.is_multiple_of(2) {
            plant = draw.with_maxima(plant);
        }
        for process in &mut plant.processes {
            process.windows.retain(|window| window.every.is_some());
            set_due_dates(&mut draw, process);
        }
        let mut schedules = match plant.schedule() {
            Err(Error::Infeasible { subsystem, .. }) => return check_divergence(&plant, &subsystem, Plant::schedule),
            endless => [endless?, listed(&plant, HORIZON).schedule()?],
        };
        assert_alike(&plant, &schedules[0], &schedules[1]);
        for now in [draw.rng.i64(0..60), draw.rng.i64(60..5000)] {
            let changed = draw.rng.usize(..plant.processes.len());
            if draw.rng.bool() {
                set_due_dates(&mut draw, &mut plant.processes[changed]);
            }
            schedules = match plant.update(&schedules[0], now) {
                Err(Error::Infeasible { subsystem, .. }) => {
                    return check_divergence(&plant, &subsystem, |long| long.update(&schedules[1], now));
                }
                endless => [endless?, listed(&plant, HORIZON).update(&schedules[1], now)?],
            };
            assert_alike(&plant, &schedules[0], &schedules[1]);
        }
    }
}

fn one_machine(jobs: &[(i64, &str)]) -> Plant {
    let processes = jobs.iter().zip('a'..).map(|(&(time, due), name)| {
        let mut graph = EventGraph::new();
        graph.add_place(Place::new("in", "out").with_time(time)).unwrap();
        Process::new(name, graph)
            .with_use("press", "in", "out")
            .with_due("out", due.parse::<Series>().unwrap())
    });
    Plant::new(vec![Resource::new("press", 1)], processes.collect())
}

#[test]
fn what_cannot_be_served_is_refused_with_the_reason() {
    for (jobs, words) in [
        ([(350, "[g1.d599]*"), (350, "[g1.d601]*")], "117% on \"press\""),
        ([(6, "[g1.d10]*"), (5, "[g1.d100]*")], "too short or too few"),
        ([(3, "[g1.d10]*"), (4, "[g1.d6]*")], "too short or too few"),
        ([(250, "[g1.d599]*"), (345, "[g1.d598]*")], "too short or too few"),
    ] {
        let error = one_machine(&jobs).schedule().unwrap_err().to_string();
        assert!(error.contains("\"b\" is infeasible") && error.contains(words), "{error}");
    }
}

#[test]
fn a_job_that_never_finds_a_gap_after_the_start_is_refused() {
    let plant = one_machine(&[(6, "[g1.d10]*"), (5, "d50+g1.d+inf")]);
    assert!(plant.schedule_from(0).unwrap_err().to_string().contains("never leave a gap"));
}

#[test]
fn a_far_job_is_reached_without_unrolling() {
    let schedule =
        one_machine(&[(30, "d1790000000+g1.d+inf"), (20, "d60.[g1.d60]*")]).schedule().unwrap();
    let start = |job| schedule.jobs[1].date("in", job).unwrap().unwrap();
    assert_eq!(
        [0, 29_833_331, 29_833_332, 29_833_333].map(start),
        [40, 1_789_999_900, 1_789_999_950, 1_790_000_020]
    );
    assert!(matches!(schedule.jobs[1].series("in"), Err(Error::LimitReached { .. })));
    assert_eq!(schedule.loads().unwrap(), [1.0 / 3.0]);
    let undisturbed =
        one_machine(&[(20, "d60.[g1.d60]*"), (30, "d1790000000+g1.d+inf")]).schedule().unwrap();
    assert_eq!(undisturbed.jobs[0].series("in").unwrap().to_string(), "(g0.d40).[g1.d60]*");
}

#[test]
fn short_series_of_very_many_jobs_are_answered() {
    let mut plant = one_machine(&[(4, "d10+g1000000000000.d+inf")]);
    plant.resources[0].capacity = 1 << 60;
    assert_eq!(plant.schedule().unwrap().jobs[0].date("in", 999_999_999_999).unwrap(), Some(6));
    let mut plant = one_machine(&[(4, "[g1.d5]*")]);
    plant.processes[0]
        .graph
        .add_place(Place::new("out", "out").with_tokens(1 << 40).with_time(9))
        .unwrap();
    plant.processes[0].graph.set_outputs(["out"]).unwrap();
    assert_eq!(
        plant.schedule().unwrap().jobs[0].series("in").unwrap().to_string(),
        "(g0.d-4).[g1.d5]*"
    );
}

#[test]
fn very_many_jobs_are_summed_up_without_listing_them() {
    const MANY: i64 = 1_000_000_000_000;
    let spacious = |due: String| {
        let mut plant = one_machine(&[(4, &due)]);
        plant.resources[0].capacity = 2 * MANY;
        plant
    };
    let once = spacious(format!("d10+g{MANY}.d+inf")).schedule_from(8).unwrap();
    assert_eq!((once.relaxed(), once.loads()), (Ok(MANY), Ok(vec![0.5])));
    let plant = spacious(format!("d10.[g{MANY}.d8]*"));
    let endless = plant.schedule_from(8).unwrap();
    assert_eq!((endless.relaxed(), endless.loads()), (Ok(MANY), Ok(vec![0.25])));
    assert_eq!(plant.update(&endless, 9).unwrap().jobs[0].date("in", MANY), Ok(Some(14)));
}
