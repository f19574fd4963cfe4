//! Timetables at a given period, their buffer times, and delays.

use dioid::graph::{EventGraph, Fraction};
use proptest::collection::vec;
use proptest::prelude::*;

use super::maxima::limited_nets;
use super::net::{halves, live, name, weighted_nets};
use crate::config;

fn named<'a>(graph: &'a EventGraph, dates: &'a [Vec<Fraction>]) -> Vec<(&'a str, &'a [Fraction])> {
    graph.names().zip(dates.iter().map(Vec::as_slice)).collect()
}

fn in_halves(time: Fraction) -> i64 {
    (time * 2).unwrap().numerator() as i64
}

proptest! {
    #![proptest_config(config(1000))]

    #[test]
    fn there_is_a_timetable_for_each_period_and_no_other(limited in limited_nets(2), period in 0..30i64) {
        let (graph, periods) = (limited.graph(), limited.periods());
        for period in [Some(halves(period)), periods.map(|own| own.0), periods.and_then(|own| own.1)].into_iter().flatten() {
            let least = periods.filter(|own| own.0 <= period && own.1.is_none_or(|most| period <= most)).map(|own| own.0);
            prop_assert_eq!(graph.margin(period).ok(), least.map(|least| (period - least).unwrap()));
            let mut dates = vec![Fraction::ZERO; limited.net.size()];
            for arc in limited.constraints().0.arcs.iter().cycle().take(200) {
                dates[arc.to] = dates[arc.to].max(((dates[arc.from] + halves(arc.time.at(0)))? - (period * arc.tokens)?)?);
            }
            prop_assert_eq!(graph.timetable_at(period).ok().map(|own| own.dates.concat()), least.map(|_| dates));
        }
    }

    #[test]
    fn a_buffer_is_the_stay_beyond_the_time(limited in limited_nets(2), period in 0..30i64, dates in vec(0..30i64, 5)) {
        let (graph, lists) = (limited.graph(), Vec::from_iter(dates.iter().map(|&date| vec![halves(date)])));
        let buffers = graph.check_timetable(halves(period), &named(&graph, &lists))?;
        for ((arc, most), buffer) in limited.net.arcs.iter().zip(&limited.maxima).zip(buffers) {
            let stay = dates[arc.to] + arc.tokens * period - dates[arc.from];
            prop_assert_eq!((buffer.time, buffer.to_max_time), (halves(stay - arc.time.at(0)), most.map(|most| halves(most - stay))));
            prop_assert_eq!(buffer.is_broken(), stay < arc.time.at(0) || most.is_some_and(|most| stay > most));
        }
    }

    #[test]
    fn a_delay_spreads_as_in_the_unrolled_firings(limited in limited_nets(2), spare in 0..4i64, delay in 0..12i64) {
        const FIRINGS: usize = 100;
        let (graph, Some((least, _))) = (limited.graph(), limited.periods()) else { return Ok(()) };
        let period = (least.to_f64() * 2.0).ceil() as i64 + spare;
        let Ok(timetable) = graph.timetable_at(halves(period)) else { return Ok(()) };
        let lateness = graph.spread_delay(halves(period), &named(&graph, &timetable.dates), &[(&name(0), &[halves(delay)])], FIRINGS)?;
        let planned = |transition: usize, k: usize| in_halves(timetable.dates[transition][0]) + k as i64 * period;
        let mut bounds = Vec::from_iter((0..limited.net.size()).map(|each| Vec::from_iter((0..2 * FIRINGS).map(|k| planned(each, k)))));
        bounds[0][0] += delay;
        let dates = limited.unrolled(bounds, true).unwrap();
        let all = dates.iter().enumerate().flat_map(|(each, own)| own[..FIRINGS].iter().enumerate().map(move |(k, &date)| (date, each, k)));
        let mut late = Vec::from_iter(all.filter(|&(date, each, k)| date > planned(each, k)));
        late.sort_unstable();
        prop_assert_eq!(lateness.dies_out, late.iter().all(|own| own.2 < FIRINGS - 10));
        prop_assert_eq!(Vec::from_iter(lateness.firings.iter().map(|own| (in_halves(own.date), own.transition, own.firing as usize))), late);
    }
}

proptest! {
    #![proptest_config(config(300))]

    #[test]
    fn a_weighted_timetable_passes_its_check_at_no_shorter_period(net in live(weighted_nets()), spare in 0..4i64) {
        let graph = net.graph();
        let (least, tiny) = (graph.cycle_time()?.unwrap(), Fraction::new(1, 1000)?);
        let period = (least + halves(spare))?;
        let timetable = graph.timetable_at(period)?;
        let dates = named(&graph, &timetable.dates);
        let is_kept = |period| graph.check_timetable(period, &dates).is_ok_and(|all| all.iter().all(|own| !own.is_broken()));
        prop_assert!(is_kept(period) && !is_kept((least - tiny)?));
        let lateness = graph.spread_delay(period, &dates, &[(&name(0), &[halves(5)])], 10)?;
        prop_assert!(lateness.dies_out || spare == 0);
        prop_assert!(lateness.firings.iter().any(|late| (late.transition, late.firing, late.delay) == (0, timetable.first_firings[0], halves(5))));
    }
}
