//! Maximum holding times, against the list of all circuits, and Bellman and Ford's method on the unrolled firings.

use std::collections::BTreeSet;

use dioid::graph::{Circuit, EventGraph, FiringsPossible, Fraction, Place, Step};
use dioid::{Counter, ErrorKind, control};
use proptest::collection::vec;
use proptest::prelude::*;

use super::net::{Arc, LONG_AGO, Net, halves, name};
use crate::config;

/// A net with a maximum for some places. Times count in halves.
#[derive(Clone, Debug)]
pub struct Limited {
    pub net: Net,
    pub maxima: Vec<Option<i64>>,
}

/// None has a deadlock. Some have a limit that is written as a negative time.
pub fn limited_nets(most_tokens_under_a_maximum: i64) -> impl Strategy<Value = Limited> {
    any::<u64>().prop_map(move |seed| {
        let mut draw = fastrand::Rng::with_seed(seed);
        let (size, play, share) =
            (draw.usize(1..6), draw.choice([3, 12, 40]).unwrap(), draw.u8(2..9));
        let mut limited =
            Limited { net: Net { round: vec![1; size], arcs: Vec::new() }, maxima: Vec::new() };
        for _ in 0..draw.usize(1..=2 * size + 1) {
            let (from, to, time) = (draw.usize(..size), draw.usize(..size), draw.i64(0..10));
            let tokens =
                if from < to && draw.bool() { 0 } else { draw.i64(i64::from(from >= to)..3) };
            limited.net.arcs.push(Arc::plain(from, to, tokens, time));
            let has_maximum = draw.u8(..10) < share && tokens <= most_tokens_under_a_maximum;
            limited.maxima.push(has_maximum.then(|| time + draw.i64(0..play)));
            if tokens == 0 && draw.u8(..12) == 0 {
                limited.net.arcs.push(Arc::plain(to, from, 0, -draw.i64(37..45)));
                limited.maxima.push(None);
            }
        }
        limited
    })
}

impl Limited {
    pub fn graph(&self) -> EventGraph {
        let mut graph = self.net.graph();
        for (index, most) in
            self.maxima.iter().enumerate().filter_map(|(index, most)| Some((index, (*most)?)))
        {
            graph.change_place(index, |place| place.with_max_time(halves(most))).unwrap();
        }
        graph
    }

    /// Each constraint to(k + tokens) ≥ from(k) + time, but for the order of firings.
    pub fn constraints(&self) -> (Net, Vec<Step>) {
        let mut all = (self.net.clone(), Vec::from_iter((0..self.maxima.len()).map(Step::Time)));
        for (index, (arc, most)) in self.net.arcs.iter().zip(&self.maxima).enumerate() {
            all.0.arcs.extend(most.map(|most| Arc::plain(arc.to, arc.from, -arc.tokens, -most)));
            all.1.extend(most.map(|_| Step::MaxTime(index)));
        }
        all
    }

    /// The steps, the time and the tokens of each circuit.
    fn circuits(&self) -> Vec<(BTreeSet<String>, Fraction, i64)> {
        let (net, steps) = self.constraints();
        let summed = |circuit: Vec<usize>| {
            let arcs = circuit.iter().map(|&arc| &net.arcs[arc]);
            let time = halves(arcs.clone().map(|arc| arc.time.at(0)).sum());
            (texts(circuit.iter().map(|&arc| &steps[arc])), time, arcs.map(|arc| arc.tokens).sum())
        };
        net.circuits().into_iter().map(summed).collect()
    }

    /// The least and the greatest period.
    pub fn periods(&self) -> Option<(Fraction, Option<Fraction>)> {
        let circuits = self.circuits();
        let ratios = |sign| {
            let own = circuits.iter().filter(move |circuit| circuit.2.signum() == sign);
            own.map(|circuit| (circuit.1 / circuit.2).unwrap())
        };
        let (least, greatest) = (ratios(1).fold(Fraction::ZERO, Fraction::max), ratios(-1).min());
        let fits = circuits.iter().all(|circuit| circuit.2 != 0 || circuit.1 <= Fraction::ZERO);
        (fits && greatest.is_none_or(|most| least <= most)).then_some((least, greatest))
    }

    /// The least dates from these on, or going backwards the greatest up to these, if there are any.
    pub fn unrolled(&self, mut dates: Vec<Vec<i64>>, is_forward: bool) -> Option<Vec<Vec<i64>>> {
        let mut arcs = self.constraints().0.arcs;
        arcs.extend((0..dates.len()).map(|each| Arc::plain(each, each, 1, 0)));
        for _ in 0..dates.iter().map(Vec::len).sum::<usize>() + 1 {
            let before = dates.clone();
            for (arc, k) in
                arcs.iter().flat_map(|arc| (0..before[arc.from].len()).map(move |k| (arc, k)))
            {
                let Some(next) = k
                    .checked_add_signed(arc.tokens as isize)
                    .filter(|&next| next < dates[arc.to].len())
                else {
                    continue;
                };
                let excess = (dates[arc.from][k] + arc.time.at(0) - dates[arc.to][next]).max(0);
                if is_forward {
                    dates[arc.to][next] += excess
                } else {
                    dates[arc.from][k] -= excess
                }
            }
            if dates == before {
                return Some(dates);
            }
        }
        None
    }

    fn earliest(&self, firings: usize) -> Option<Vec<Vec<i64>>> {
        self.unrolled(vec![vec![0; firings]; self.net.size()], true)
    }
}

fn texts<'a>(steps: impl Iterator<Item = &'a Step>) -> BTreeSet<String> {
    steps.map(|step| format!("{step:?}")).collect()
}

fn in_units(dates: Vec<Vec<i64>>) -> Vec<Vec<Fraction>> {
    let is_bounded = |date: &i64| date.abs() < -LONG_AGO / 2;
    dates
        .into_iter()
        .map(|own| own.into_iter().take_while(is_bounded).map(halves).collect())
        .collect()
}

proptest! {
    #![proptest_config(config(1500))]

    #[test]
    fn the_periods_are_those_that_all_circuits_allow(limited in limited_nets(2)) {
        let (graph, circuits) = (limited.graph(), limited.circuits());
        let periods = graph.periods()?;
        prop_assert_eq!(periods.least.map(|least| (least, periods.greatest)), limited.periods());
        let bound = |circuit: &Circuit, sign: i64| {
            let (_, time, tokens) = circuits.iter().find(|own| own.0 == texts(circuit.steps.iter())).unwrap();
            assert!(tokens * sign > 0 || (*tokens == 0 && *time > Fraction::ZERO));
            assert_eq!(circuit.period, (*time / *tokens).ok());
            for (index, step) in circuit.steps.iter().enumerate() {
                let (arc, way) = (&limited.net.arcs[step.place()], &circuit.transitions);
                let ends = if matches!(step, Step::Time(_)) == (sign > 0) { [arc.from, arc.to] } else { [arc.to, arc.from] };
                assert_eq!(ends, [way[index], way[(index + 1) % way.len()]]);
            }
            circuit.period
        };
        let floor = periods.least_circuit.as_ref().map_or(Some(Fraction::ZERO), |circuit| bound(circuit, 1));
        let ceiling = periods.greatest_circuit.as_ref().map(|circuit| bound(circuit, -1));
        match periods.least {
            Some(_) => prop_assert_eq!((floor, ceiling.flatten()), (periods.least, periods.greatest)),
            None => prop_assert!(ceiling.unwrap() < floor),
        }
        match graph.cycle_time() {
            Ok(time) => prop_assert!(periods.runs_for_ever && periods.least.is_none_or(|least| least == time.unwrap_or_default())),
            Err(error) => prop_assert!(!periods.runs_for_ever && error.to_string().contains("raise the max_time of t")),
        }
        #[cfg(feature = "formats")]
        prop_assert!(EventGraph::parse(graph.to_toml()?)?.places().eq(graph.places()));
    }

    #[test]
    fn a_critical_graph_that_is_complete_has_all_slowest_circuits(limited in limited_nets(2)) {
        let Some((least, _)) = limited.periods().filter(|periods| periods.0 > Fraction::ZERO) else { return Ok(()) };
        let slowest = limited.circuits().into_iter().filter(|own| own.2 > 0 && own.1 / own.2 == Ok(least));
        let (all, critical) = (BTreeSet::from_iter(slowest.flat_map(|own| own.0)), limited.graph().critical_graph()?);
        let steps = Vec::from_iter(critical.places.into_iter().map(Step::Time).chain(critical.maxima.into_iter().map(Step::MaxTime)));
        let found = texts(steps.iter());
        prop_assert!(!found.is_empty() && found.is_subset(&all) && (found == all || !critical.is_complete));
    }

    #[test]
    fn each_slack_is_the_most_that_keeps_a_period(limited in limited_nets(2)) {
        let (graph, tiny) = (limited.graph(), Fraction::new(1, 5000)?);
        let Some((least, _)) = limited.periods() else { return Ok(()) };
        let (slack, max_time_slack) = (graph.slack()?, graph.max_time_slack()?);
        for (index, place) in graph.places().enumerate() {
            let least_with = |changed: Place<'_>| {
                let mut graph = graph.clone();
                graph.set_place(index, changed).ok().and_then(|()| graph.periods().ok()?.least)
            };
            let shrunk = |by: Fraction| least_with(place.clone().with_max_time((place.max_time.unwrap() - by).unwrap()));
            prop_assert_eq!(max_time_slack[index].is_some(), place.max_time.is_some());
            if let Some(most) = max_time_slack[index] {
                prop_assert!(shrunk(most).is_some() && shrunk((most + tiny)?).is_none());
            }
            // A circuit without tokens is a deadlock as soon as its time is 0.
            let grown = |by: Fraction| least_with(place.clone().with_time((place.time.at(0) + by).unwrap()));
            prop_assert_eq!(grown((slack[index].unwrap_or(1000.into()) - tiny)?.max(Fraction::ZERO)), Some(least));
            prop_assert!(slack[index].is_none_or(|most| grown((most + tiny).unwrap()) != Some(least)));
        }
    }

    #[test]
    fn the_earliest_dates_are_the_longest_paths(limited in limited_nets(2), mut input in vec(-3..60i64, 7), is_fed in any::<bool>()) {
        input.sort_unstable();
        let mut bounds = vec![vec![if is_fed { input[0].min(0) } else { 0 }; 7]; limited.net.size()];
        let (first, given) = (name(0), Vec::from_iter(input.iter().copied().map(halves)));
        if is_fed {
            bounds[0] = input;
        }
        let dates = limited.graph().simulate(&[(&first[..], &given[..])][..usize::from(is_fed)], 7);
        prop_assert_eq!(dates.map_err(|error| error.kind()), limited.unrolled(bounds, true).map(in_units).ok_or(ErrorKind::Model));
    }

    #[test]
    fn the_latest_dates_are_the_shortest_paths(limited in limited_nets(2), mut due in vec(0..60i64, 1..7)) {
        due.sort_unstable();
        let (last, given) = (limited.net.size() - 1, Vec::from_iter(due.iter().copied().map(halves)));
        let mut bounds = vec![vec![-LONG_AGO; due.len()]; last];
        bounds.push(due);
        let dates = limited.graph().just_in_time(&[(&name(last), &given)]);
        prop_assert_eq!(dates.map_err(|error| error.kind()), limited.unrolled(bounds, false).map(in_units).ok_or(ErrorKind::Model));
    }

    #[test]
    fn the_transfer_gives_the_dates_and_the_feedback_keeps_it(limited in limited_nets(0), mut input in vec(0..60i64, 6)) {
        input.sort_unstable();
        let (mut graph, last) = (limited.graph(), limited.net.size() - 1);
        graph.set_inputs([name(0)])?;
        graph.set_outputs([name(last)])?;
        let mut bounds = vec![vec![LONG_AGO; 6]; last + 1];
        bounds[0].clone_from(&input);
        let Some(dates) = limited.unrolled(bounds, true) else {
            prop_assert_eq!(graph.transfer().unwrap_err().kind(), ErrorKind::Model);
            return Ok(());
        };
        let (h, matrices) = (graph.transfer()?, graph.matrices()?);
        prop_assert_eq!(&h, &matrices.c.otimes(&matrices.a.solve(&matrices.b)?)?);
        prop_assert_eq!(graph.variant_transfer()?[(0, 0)].impulse_response().clone(), h[(0, 0)].clone());
        for (k, &date) in dates[last].iter().enumerate() {
            let lags = (0..=k).map(|earlier| (input[earlier], h[(0, 0)].date_of((k - earlier) as i64).unwrap()));
            let dates = lags.filter(|own| own.1 != dioid::NEG_INFINITY).map(|(input, lag)| (halves(input) + (graph.time_unit() * lag).unwrap()).unwrap());
            prop_assert_eq!(dates.max(), (date > LONG_AGO / 2).then(|| halves(date)));
        }
        if !h[(0, 0)].is_epsilon() {
            prop_assert_eq!(control::close_loop(&graph, &control::feedback(&h, &h)?)?.graph.transfer()?, h);
        }
    }
}

proptest! {
    #![proptest_config(config(400))]

    /// Dates that settle as more firings are asked for can be kept for ever. Otherwise some first firing recedes.
    #[test]
    fn a_graph_fires_as_often_as_its_unrolled_firings_allow(limited in limited_nets(2)) {
        let graph = limited.graph();
        let first_dates = |firings| graph.simulate(&[], firings).map(|dates| Vec::from_iter(dates.into_iter().map(|own| own[0])));
        match graph.firings_possible()? {
            FiringsPossible::Exactly(count) => {
                prop_assert!(limited.earliest(count as usize).is_some() && limited.earliest(count as usize + 1).is_none());
                prop_assert!(graph.periods()?.breaks_a_limit);
            }
            possible => {
                prop_assert_eq!(graph.simulate(&[], 40).ok(), limited.earliest(40).map(in_units));
                let is_settled = first_dates(1500)? == first_dates(3000)?;
                prop_assert_eq!(possible, if is_settled { FiringsPossible::Unbounded } else { FiringsPossible::AnyFiniteNumber });
            }
        }
    }

    /// A place is fullest before its taker first fires.
    #[test]
    fn a_bound_is_the_most_that_can_come_in_time(limited in limited_nets(2)) {
        const FIRINGS: usize = 60;
        let Ok(bounds) = limited.graph().token_bounds() else { return Ok(()) };
        let circuits = limited.net.circuits();
        for (index, arc) in limited.net.arcs.iter().enumerate() {
            let mut dates = vec![vec![LONG_AGO; FIRINGS]; limited.net.size()];
            dates[arc.to][0] = 0;
            let first_later = limited.unrolled(dates, true).unwrap()[arc.from].iter().position(|&date| date > 0);
            let arcs = |circuit: &Vec<usize>| Vec::from_iter(circuit.iter().map(|&place| &limited.net.arcs[place]));
            let through = circuits.iter().filter(|circuit| circuit.contains(&index)).map(arcs);
            let causal = through.filter(|arcs| arcs.iter().all(|arc| arc.time.at(0) >= 0));
            let by_tokens = causal.map(|arcs| arcs.iter().map(|arc| arc.tokens).sum());
            let most = by_tokens.chain(first_later.map(|count| arc.tokens + count as i64)).min();
            let is_near = |bound: &i64| *bound < FIRINGS as i64 / 2;
            prop_assert!(bounds[index].filter(is_near) == most.filter(is_near), "{index}: {bounds:?}, {most:?}");
        }
    }
}

#[test]
fn a_part_does_not_enter_a_bath_that_it_could_not_leave() -> dioid::Result<()> {
    let mut graph = EventGraph::new();
    graph.add_place(Place::new("dip", "lift").with_time(2).with_max_time(3))?;
    graph.add_place(Place::new("rack", "lift"))?;
    graph.add_place(Place::new("lift", "lift").with_tokens(1).with_max_time(50))?;
    let dates = graph.simulate(&[("rack", &[10, 20].map(Fraction::from))], 5)?;
    assert_eq!(dates[0], [7, 17].map(Fraction::from));
    Ok(())
}

#[test]
fn past_its_limit_the_number_of_firings_is_a_lower_bound() -> dioid::Result<()> {
    let possible = |wait: i64| {
        let mut graph = EventGraph::new();
        graph.add_place(Place::new("a", "a").with_tokens(1).with_time(2).with_max_time(2))?;
        graph.add_place(Place::new("b", "b").with_tokens(1).with_time(1).with_max_time(1))?;
        graph.add_place(Place::new("a", "b").with_max_time(wait))?;
        graph.firings_possible()
    };
    assert_eq!(possible(20_000)?, FiringsPossible::Exactly(20_001));
    assert_eq!(possible(1 << 40)?, FiringsPossible::AtLeast(1 << 18));
    Ok(())
}
