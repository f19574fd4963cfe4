//! The gains, against changing each place and solving again.

use dioid::graph::{EventGraph, Fraction, Phases, Place, Step};
use proptest::prelude::*;

use super::maxima::limited_nets;
use super::net::{Arc, Net, halves, nets, plain_nets};
use crate::config;

/// The net with some places cut in two, so that it has places in series.
fn lengthened(mut net: Net, draw: &mut fastrand::Rng) -> Net {
    for _ in 0..draw.usize(..5).min(3 * net.arcs.len()) {
        let (index, middle) = (draw.usize(..net.arcs.len()), net.size());
        let from = std::mem::replace(&mut net.arcs[index].from, middle);
        net.arcs.push(Arc::plain(from, middle, draw.i64(0..2), draw.i64(0..4)));
        net.round.push(net.round[from]);
    }
    net
}

/// Short times make ties.
fn graphs() -> impl Strategy<Value = EventGraph> {
    let without_maxima = prop_oneof![nets(), plain_nets(5, 0..3), plain_nets(3, 1..30)];
    let without_maxima = without_maxima.prop_map(|net| (net, Vec::new()));
    let with_maxima = limited_nets(2).prop_map(|limited| (limited.net, limited.maxima));
    (prop_oneof![3 => without_maxima, 2 => with_maxima], any::<u64>()).prop_map(
        |((net, maxima), seed)| {
            let mut draw = fastrand::Rng::with_seed(seed);
            let (mut graph, share) =
                (lengthened(net, &mut draw).graph(), draw.choice([0, 3, 10]).unwrap());
            for index in 0..graph.place_count() {
                let (place, mut changed) = (graph.place(index).unwrap(), graph.clone());
                let capacity =
                    (draw.u8(..10) < share).then(|| (place.tokens + draw.i64(0..5)).max(1));
                let most = match maxima.get(index) {
                    None if !maxima.is_empty() && draw.bool() => Some(draw.i64(3..12)),
                    own => own.copied().flatten(),
                };
                let mut place = place.clone();
                (place.capacity, place.max_time) = (capacity, most.map(halves));
                // A loop with phases may need more room than it has been given.
                if changed.set_place(index, place).is_ok() {
                    graph = changed;
                }
            }
            graph
        },
    )
}

fn shortened(mut place: Place<'_>, cut: Fraction) -> Place<'_> {
    let less = |&time: &Fraction| (time - cut).unwrap().max(Fraction::ZERO).min(time);
    let list = |times: &[Fraction]| times.iter().map(less).collect();
    place.time = Phases::after(list(place.time.once()), list(place.time.repeated())).unwrap();
    place
}

/// The cycle time after these changes, each with its tokens and its cut. Room is made first.
fn solved(graph: &EventGraph, changes: &[(Step, i64, Fraction)]) -> Option<Fraction> {
    let (mut graph, mut changes) = (graph.clone(), changes.to_vec());
    changes.sort_by_key(|change| !matches!(change.0, Step::Capacity(_)));
    for (step, tokens, cut) in changes {
        let changed = graph.change_place(step.place(), |mut place| {
            match step {
                Step::Capacity(_) => place.capacity = place.capacity.map(|room| room + tokens),
                _ => place.tokens += tokens,
            }
            match step {
                Step::MaxTime(_) => {
                    place.max_time = place.max_time.map(|most| (most + cut).unwrap())
                }
                Step::Time(_) => place = shortened(place, cut),
                _ => {}
            }
            place
        });
        changed.ok()?;
    }
    graph.cycle_time().ok()?
}

/// The cycle time falls in a straight line up to the cut, and a little past it no longer does.
fn check_cut(
    graph: &EventGraph,
    steps: &[Step],
    cut: Fraction,
    then: Fraction,
) -> Result<(), TestCaseError> {
    let at =
        |cut| solved(graph, &Vec::from_iter(steps.iter().map(|&step| (step, 0, cut)))).unwrap();
    let (now, little) = (at(Fraction::ZERO), Fraction::new(1, 1_000_000)?);
    let rate = ((now - at(little))? / little)?;
    prop_assert_eq!((at(cut), (now - (rate * cut)?)?), (then, then));
    let is_used_up = steps.iter().any(|step| match step {
        Step::Time(place) => {
            graph.place(*place).unwrap().time.repeated().iter().all(|&time| time <= cut)
        }
        _ => false,
    });
    match rate {
        Fraction::ZERO => prop_assert_eq!(cut, Fraction::ZERO),
        _ => prop_assert!(is_used_up || at((cut + little)?) > (then - (rate * little)?)?),
    }
    Ok(())
}

proptest! {
    #![proptest_config(config(3000))]

    #[test]
    fn each_gain_is_that_of_the_changed_graph(graph in graphs()) {
        let Some(now) = graph.cycle_time().ok().flatten().filter(|&time| time > Fraction::ZERO) else {
            prop_assert!(graph.gains().map_or(graph.cycle_time().is_err(), |gains| gains.places.is_empty()));
            return Ok(());
        };
        let (gains, critical) = (graph.gains()?, graph.critical_graph()?);
        let steps = critical.places.into_iter().map(Step::Time);
        let steps = steps.chain(critical.capacities.into_iter().map(Step::Capacity));
        let steps = steps.chain(critical.maxima.into_iter().map(Step::MaxTime));
        prop_assert!(steps.eq(gains.places.iter().map(|gain| gain.step)));
        for gain in &gains.places {
            let with_token = solved(&graph, &[(gain.step, 1, Fraction::ZERO)]);
            prop_assert_eq!(gain.cycle_time_with_token, with_token, "{:?}", gain);
            check_cut(&graph, &[gain.step], gain.cut, gain.cycle_time_with_cut)?;
        }

        let helps = |time: Option<Fraction>| time.is_some_and(|time| time < now);
        let one_token_helps = gains.places.iter().any(|gain| helps(gain.cycle_time_with_token));
        let Some(joint) = gains.together else {
            let has_limits = graph.places().any(|place| place.capacity.is_some() || place.max_time.is_some());
            prop_assert!(one_token_helps || has_limits && gains.places.iter().any(|gain| gain.cut > Fraction::ZERO));
            return Ok(());
        };
        let changes = Vec::from_iter(joint.changes.iter().map(|change| (change.step, change.tokens, change.cut)));
        prop_assert!(!one_token_helps && joint.cycle_time < now);
        prop_assert_eq!(solved(&graph, &changes), Some(joint.cycle_time));
        for index in 0..changes.len() {
            for tokens in [0, (changes[index].1 - 1).max(0)] {
                let mut fewer = changes.clone();
                fewer[index] = (fewer[index].0, tokens, Fraction::ZERO);
                prop_assert!(!helps(solved(&graph, &fewer)), "{:?}", changes);
            }
        }
        if changes[0].1 == 0 {
            check_cut(&graph, &Vec::from_iter(changes.iter().map(|change| change.0)), changes[0].2, joint.cycle_time)?;
        }
    }
}

/// Stations in a ring, each with a machine of this time, and with these buffers between them.
fn ring(stations: usize, busy: i64, capacity: Option<i64>) -> EventGraph {
    let mut graph = EventGraph::new();
    for station in 0..stations {
        let [from, to] = [station, (station + 1) % stations].map(|each| each.to_string());
        let mut buffer = Place::new(&from, &to).with_tokens((station == 0).into()).with_time(2);
        buffer.capacity = capacity;
        graph.add_place(buffer).unwrap();
        graph.add_place(Place::new(&from, &from).with_tokens(1).with_time(busy)).unwrap();
    }
    graph
}

/// A solve for each place would take hours.
#[test]
fn long_circuits_and_wide_ties_need_few_solves() {
    for capacity in [None, Some(3)] {
        let gains = ring(20_000, 39_999, capacity).gains().unwrap();
        assert_eq!(gains.places.len(), 20_000);
        for gain in gains.places {
            assert_eq!((gain.cycle_time_with_token, gain.cut), (Some(39_999.into()), 1.into()));
        }
        let joint = ring(20_000, 40_000, capacity).gains().unwrap().together.unwrap();
        assert_eq!((joint.changes.len(), joint.cycle_time), (20_001, 20_000.into()));
    }
}
