//! Schedules against a simulation of the tokens.

use dioid::control::{Plan, Problem, Subsystem};
use dioid::{Counter, Error, INFINITY, Monomial, Series};
use proptest::collection::vec;
use proptest::prelude::*;

use crate::plants::judge::series_of;

/// Each job takes `delay`, and ends at least `pace` after the one `servers` before it.
#[derive(Clone, Debug)]
struct Line {
    delay: i64,
    servers: usize,
    pace: i64,
    /// Whether its transfer includes the loop through the resource.
    closed: bool,
    due: Vec<i64>,
    new_due: Vec<i64>,
}

#[derive(Clone, Debug)]
struct Plant {
    capacity: usize,
    recovery: i64,
    lines: Vec<Line>,
    /// Whether the fixed point must solve it, and not the sweeps.
    is_iterated: bool,
}

/// From when to when each job keeps a unit from others.
type Holds = Vec<(i64, i64)>;

fn plant() -> impl Strategy<Value = Plant> {
    let dates = || {
        vec(0..60i64, 0..6).prop_map(|mut dates| {
            dates.sort_unstable();
            dates
        })
    };
    let line = (1..8i64, 1..3usize, 0..7i64, any::<bool>(), dates(), dates()).prop_map(
        |(delay, servers, pace, closed, due, new_due)| Line {
            delay,
            servers,
            pace,
            closed,
            due,
            new_due,
        },
    );
    (1..4usize, 0..4i64, vec(line, 1..5), any::<bool>()).prop_map(
        |(capacity, recovery, lines, is_iterated)| Plant { capacity, recovery, lines, is_iterated },
    )
}

fn dates_of(series: &Series) -> Vec<i64> {
    (0..series.value_at(INFINITY).unwrap()).map(|event| series.date_of(event).unwrap()).collect()
}

impl Line {
    fn finishes(&self, starts: &[i64]) -> Vec<i64> {
        let mut finishes: Vec<i64> = Vec::new();
        for (job, start) in starts.iter().enumerate() {
            let paced = job.checked_sub(self.servers).map(|earlier| finishes[earlier] + self.pace);
            finishes.push((start + self.delay).max(paced.unwrap_or(i64::MIN)));
        }
        finishes
    }
}

impl Plant {
    fn problem(&self, due: fn(&Line) -> &[i64]) -> Problem {
        let resource = Series::from(Monomial::new(self.capacity as i64, self.recovery));
        let mut problem = Problem::new(resource.clone());
        for line in &self.lines {
            let pacing = Monomial::new(line.servers as i64, line.pace).star().unwrap();
            let open = pacing.otimes(&Monomial::new(0, line.delay)).unwrap();
            let closed = resource.otimes(&open).unwrap().star().unwrap().otimes(&open).unwrap();
            let transfer = if line.closed { closed } else { open };
            problem.subsystems.push(Subsystem::new("line", transfer, series_of(due(line).into())));
        }
        if self.is_iterated {
            // It has no job, but its transfer is that of no graph.
            let never = Series::from(Monomial::new(0, INFINITY));
            problem.subsystems.push(Subsystem::new("stuck", never.clone(), never));
        }
        problem
    }

    fn holds(&self, line: &Line, starts: &[i64]) -> Holds {
        starts
            .iter()
            .zip(line.finishes(starts))
            .map(|(&start, end)| (start, end + self.recovery))
            .collect()
    }

    fn allows(&self, line: &Line, starts: &[i64], due: &[i64], others: &Holds) -> bool {
        let all = [&self.holds(line, starts)[..], others].concat();
        let in_use = |time: i64| all.iter().filter(|hold| (hold.0..hold.1).contains(&time)).count();
        all.iter().all(|hold| in_use(hold.0) <= self.capacity)
            && line.finishes(starts).iter().zip(due).all(|(finish, due)| finish <= due)
    }

    /// The plan is allowed, and delaying any job but the first `fixed` is not. Returns its holds.
    fn check(&self, line: &Line, plan: &Plan, fixed: usize, others: &Holds) -> Holds {
        let (starts, due) = (dates_of(&plan.input), dates_of(&plan.reference));
        assert_eq!(starts.len(), due.len().max(fixed));
        assert_eq!(dates_of(&plan.output), line.finishes(&starts));
        assert!(self.allows(line, &starts, &due, others), "{starts:?} is not allowed");
        for job in fixed..starts.len() {
            let mut later = starts.clone();
            later[job..].iter_mut().for_each(|start| *start = (*start).max(starts[job] + 1));
            assert!(!self.allows(line, &later, &due, others), "{later:?} is allowed too");
        }
        self.holds(line, &starts)
    }

    /// The due dates, each moved to the earliest finish if that is later.
    fn relaxed(&self, line: &Line, past: &[i64], now: i64, others: &Holds) -> Vec<i64> {
        let mut starts = past.to_vec();
        while starts.len() < line.new_due.len() {
            let from = starts.last().map_or(now, |&last| last.max(now));
            let fits =
                |&start: &i64| self.allows(line, &[&starts[..], &[start]].concat(), &[], others);
            starts.push((from..).find(fits).unwrap());
        }
        line.new_due
            .iter()
            .zip(line.finishes(&starts))
            .map(|(&due, finish)| due.max(finish))
            .collect()
    }
}

proptest! {
    #![proptest_config(crate::config(1500))]

    #[test]
    fn a_schedule_fits_and_is_the_latest(plant in plant()) {
        let (plans, mut higher) = (plant.problem(|line| &line.due).solve()?, Holds::new());
        for (line, plan) in plant.lines.iter().zip(&plans) {
            prop_assert!(!plan.relaxed && dates_of(&plan.reference) == line.due);
            higher.extend(plant.check(line, plan, 0, &higher));
        }
    }

    #[test]
    fn only_the_fixed_point_needs_iterations(plant in plant()) {
        let mut problem = plant.problem(|line| &line.due);
        problem.iteration_limit = 0;
        prop_assert_eq!(matches!(problem.solve(), Err(Error::NotSettled { .. })), plant.is_iterated);
    }

    #[test]
    fn an_update_keeps_the_past_and_relaxes_the_least(plant in plant(), now in -10..50i64) {
        let previous = plant.problem(|line| &line.due).solve()?;
        let plans = plant.problem(|line| &line.new_due).update(&previous, now)?;
        let past_of = |plan: &Plan| Vec::from_iter(dates_of(&plan.input).into_iter().filter(|&start| start < now));
        let mut higher = Holds::new();
        for (index, (line, plan)) in plant.lines.iter().zip(&plans).enumerate() {
            let lower = plant.lines.iter().zip(&previous).skip(index + 1);
            let lower = lower.flat_map(|(line, plan)| plant.holds(line, &past_of(plan)));
            let (others, past) = (lower.chain(higher.clone()).collect(), past_of(&previous[index]));
            prop_assert_eq!(&past_of(plan), &past);
            let due = plant.relaxed(line, &past, now, &others);
            prop_assert_eq!((dates_of(&plan.reference), plan.relaxed), (due.clone(), due != line.new_due));
            higher.extend(plant.check(line, plan, past.len(), &others));
        }
    }
}

fn problem(resource: &str, subsystems: &[(&str, &str, &str)]) -> Problem {
    let mut problem = Problem::new(resource.parse().unwrap());
    for &(name, transfer, due) in subsystems {
        let [transfer, due] = [transfer, due].map(|text| text.parse().unwrap());
        problem.subsystems.push(Subsystem::new(name, transfer, due));
    }
    problem
}

#[test]
fn the_train_station() {
    let mut station = problem(
        "g2.d3",
        &[
            ("express", "d6.[g1.d5]*", "d19+g1.d27+g2.d59+g4.d+inf"),
            ("local", "d4.[g2.d7]*", "d24+g1.d40+g2.d52+g3.d+inf"),
            ("freight", "(d7+g1.d9).[g2.d10]*", "d47+g2.d+inf"),
        ],
    );
    let starts = |plans: &[Plan]| Vec::from_iter(plans.iter().map(|plan| dates_of(&plan.input)));
    let plans = station.solve().unwrap();
    assert_eq!(starts(&plans), [vec![13, 21, 48, 53], vec![14, 36, 46], vec![28, 38]]);
    station.subsystems[0].reference = series_of(vec![19, 27, 59, 59, 59]);
    let plans = station.update(&plans, 30).unwrap();
    assert_eq!(starts(&plans), [vec![13, 21, 43, 48, 53], vec![14, 36, 41], vec![28, 57]]);
    assert_eq!(Vec::from_iter(plans.iter().map(|plan| plan.relaxed)), [false, false, true]);
    assert_eq!(dates_of(&plans[2].reference), [47, 64]);
}

#[test]
fn periodic_demand_is_met_or_the_subsystem_is_named() {
    let with_second =
        |due| problem("g1", &[("a", "d3.[g1.d3]*", "d10.[g1.d10]*"), ("b", "d4.[g1.d4]*", due)]);
    assert_eq!(
        with_second("d10.[g1.d10]*").solve().unwrap()[1].input.to_string(),
        "(g0.d3).[g1.d10]*"
    );
    let too_fast = with_second("[g1.d3]*").solve();
    assert!(matches!(too_fast, Err(Error::Infeasible { subsystem, .. }) if subsystem == "b"));
    // There is time enough on average, but the gaps hold only one job each.
    let mut crowded = with_second("[g1.d6]*");
    crowded.iteration_limit = 50;
    assert!(
        matches!(crowded.solve(), Err(Error::NotSettled { subsystem, limit: 50, .. } | Error::Infeasible { subsystem, .. }) if subsystem == "b")
    );
}

#[test]
fn an_update_settles_beside_endless_demand() {
    for (due, new_due, met) in [
        ("d10+g1.d30+g2.d+inf", "d10+g1.d30+g2.d+inf", "g0.d10+g1.d30+g2.d+inf"),
        ("d10+g1.d50+g2.d+inf", "d10+g1.d28+g2.d+inf", "g0.d10+g1.d33+g2.d+inf"),
        ("d10.[g1.d20]*", "d10.[g1.d20]*", "(g0.d10).[g1.d20]*"),
        ("d10+g1.d50.[g1.d20]*", "d10+g1.d28.[g1.d20]*", "g0.d10+g1.d33+(g2.d48).[g1.d20]*"),
    ] {
        let mut plant = problem("g1.d1", &[("a", "d4", "d10.[g1.d10]*"), ("b", "d2", due)]);
        let previous = plant.solve().unwrap();
        plant.subsystems[1].reference = new_due.parse().unwrap();
        let plans = plant.update(&previous, 25).unwrap();
        assert_eq!((plans[1].reference.to_string(), &plans[0]), (met.into(), &previous[0]));
        assert_eq!(plans == previous, due == new_due);
    }
}
