//! Simulation, timetables and just-in-time dates.

use dioid::graph::Fraction;
use proptest::collection::vec;
use proptest::prelude::*;

use super::net::{LONG_AGO, halves, live, name, nets};
use crate::config;

fn sorted_dates() -> impl Strategy<Value = Vec<i64>> {
    vec(-9..90i64, 0..9).prop_map(|mut dates| {
        dates.sort();
        dates
    })
}

fn in_units(dates: &[i64]) -> Vec<Fraction> {
    dates.iter().copied().map(halves).collect()
}

/// In so many parts of the unit.
fn counted(date: Fraction, parts: i64) -> i64 {
    assert_eq!(i128::from(parts) % date.denominator(), 0);
    (date.numerator() * i128::from(parts) / date.denominator()) as i64
}

proptest! {
    #![proptest_config(config(400))]

    #[test]
    fn a_simulation_is_the_token_game(net in live(nets()), given in sorted_dates(), is_fed: bool) {
        let dates = in_units(&given);
        let inputs = [("t0", &dates[..])];
        let simulated = net.graph().simulate(&inputs[..usize::from(is_fed)], 12)?;
        let start = given.iter().filter(|_| is_fed).fold(0, |start, &date| date.min(start));
        let played = net.play(start, |transition, number| match (transition, is_fed) {
            (0, true) => given.get(number).copied(),
            _ => (number < 40 * net.round[transition]).then_some(start),
        });
        for (simulated, played) in simulated.iter().zip(&played) {
            prop_assert_eq!(simulated, &in_units(&played[..played.len().min(12)]));
        }
    }

    #[test]
    fn a_timetable_can_be_kept_and_starts_at_once(net in live(nets())) {
        let (graph, mut finer) = (net.graph(), net.clone());
        let table = graph.timetable()?;
        prop_assert_eq!(table.period, graph.cycle_time()?.unwrap_or_default());
        prop_assert_eq!(table.dates.iter().flatten().min(), Some(&Fraction::ZERO));
        let parts = 2 * table.period.denominator() as i64;
        for arc in &mut finer.arcs {
            let scaled = |times: &[i64]| times.iter().map(|time| time * parts / 2).collect();
            arc.time = dioid::graph::Phases::after(scaled(arc.time.once()), scaled(arc.time.repeated()))?;
        }
        let planned = |transition: usize, number: usize| {
            let dates = &table.dates[transition];
            let Some(k) = number.checked_sub(table.first_firings[transition] as usize) else {
                return LONG_AGO;
            };
            counted(dates[k % dates.len()], parts) + (k / dates.len()) as i64 * counted(table.period, parts)
        };
        let played = finer.play(LONG_AGO, |transition, number| {
            (number < 30 * net.round[transition]).then(|| planned(transition, number))
        });
        for (transition, dates) in played.iter().enumerate() {
            for (number, &date) in dates.iter().enumerate().skip(table.first_firings[transition] as usize) {
                prop_assert_eq!(date, planned(transition, number));
            }
        }
    }

    #[test]
    fn no_just_in_time_date_can_be_later(net in live(nets()), due in sorted_dates()) {
        let latest = net.graph().just_in_time(&[(&name(0), &in_units(&due))])?;
        let is_met = |late: Option<(usize, usize)>| {
            let played = net.play(LONG_AGO, |transition, number| {
                let delay = i64::from(late == Some((transition, number)));
                Some(counted(*latest[transition].get(number)?, 2) + delay)
            });
            played[0].len() >= due.len() && played[0].iter().zip(&due).all(|(date, due)| date <= due)
        };
        prop_assert!(is_met(None));
        for (transition, dates) in latest.iter().enumerate() {
            prop_assert!((0..dates.len()).all(|number| !is_met(Some((transition, number)))));
        }
    }

    #[test]
    fn a_new_plan_keeps_the_past_and_is_as_late_as_it_can_be(
        net in live(nets()),
        (old, due) in (sorted_dates(), sorted_dates()),
        now in 0..70i64,
    ) {
        // The past is what a plan for other due dates has done before now.
        let (graph, names) = (net.graph(), Vec::from_iter((0..net.size()).map(name)));
        let mut past = graph.just_in_time(&[("t0", &in_units(&old))])?;
        past.iter_mut().for_each(|dates| dates.retain(|&date| date < halves(now)));
        let named = Vec::from_iter(names.iter().zip(&past).map(|(name, dates)| (&name[..], &dates[..])));
        let plan = graph.just_in_time_from(&[("t0", &in_units(&due))], &named, Some(halves(now)))?;
        let earliest = net.play(LONG_AGO, |transition, number| {
            let date = past[transition].get(number).map_or(now, |&date| counted(date, 2));
            (number < plan.dates[transition].len()).then_some(date)
        });
        let relaxed = Vec::from_iter(due.iter().zip(&earliest[0]).map(|(due, earliest)| *due.max(earliest)));
        let late = (0..due.len()).filter(|&number| relaxed[number] > due[number]);
        prop_assert_eq!(&plan.relaxed, &Vec::from_iter(late.map(|number| (0, number))));
        prop_assert!(plan.assumed.is_empty() && relaxed.len() == due.len());
        let run = |late: Option<(usize, usize)>| {
            net.play(LONG_AGO, |transition, number| {
                Some(counted(*plan.dates[transition].get(number)?, 2) + i64::from(late == Some((transition, number))))
            })
        };
        let is_met = |played: &[Vec<i64>]| played[0].iter().zip(&relaxed).all(|(date, due)| date <= due);
        prop_assert!(is_met(&run(None)));
        for (transition, dates) in plan.dates.iter().enumerate() {
            let done = past[transition].len();
            prop_assert_eq!(dates, &in_units(&run(None)[transition]));
            prop_assert_eq!(&dates[..done], &past[transition][..]);
            for (number, &date) in dates.iter().enumerate().skip(done) {
                prop_assert!(date >= halves(now) && !is_met(&run(Some((transition, number)))));
            }
        }
    }
}
