//! The cycle time, the slack and the token bounds.

use std::collections::{BTreeSet, HashSet};

use dioid::Error;
use dioid::graph::Fraction;
use proptest::prelude::*;

use super::net::{Arc, Net, halves, name, nets, plain_nets, weighted_nets};
use crate::config;

fn assert_deadlock(net: &Net, error: Error) {
    let Error::Deadlock { circuit, .. } = error else { panic!("{error}") };
    let fired = net.play_rounds(60);
    for (index, from) in circuit.iter().enumerate() {
        let to = &circuit[(index + 1) % circuit.len()];
        let is_joined = net.arcs.iter().any(|arc| (&name(arc.from), &name(arc.to)) == (from, to));
        let transition = (0..net.size()).find(|&each| name(each) == *from).unwrap();
        assert!(fired[transition].len() < 40 * net.round[transition], "{from} goes on");
        assert!(is_joined, "{circuit:?}");
    }
}

/// Whether a path of places leads from one transition to the other.
fn leads(net: &Net, from: usize, to: usize) -> bool {
    let mut reached = HashSet::from([from]);
    for arc in (0..net.size()).flat_map(|_| &net.arcs) {
        if reached.contains(&arc.from) {
            reached.insert(arc.to);
        }
    }
    reached.contains(&to)
}

/// The most tokens in each place over all orders of firing, within a few rounds.
fn explored_bounds(net: &Net) -> Vec<i64> {
    let (mut bounds, mut pending) = (vec![0; net.arcs.len()], vec![vec![0; net.size()]]);
    let mut seen = HashSet::new();
    while let Some(fired) = pending.pop() {
        let marking = net.marking(&fired);
        bounds.iter_mut().zip(&marking).for_each(|(bound, &tokens)| *bound = tokens.max(*bound));
        for transition in 0..net.size() {
            let wanted = |arc: &Arc| arc.consume.at(fired[transition] as u64);
            let mut places = net.arcs.iter().zip(&marking);
            if places.all(|(arc, &tokens)| arc.to != transition || tokens >= wanted(arc)) {
                let mut next = fired.clone();
                next[transition] += 1;
                if next.iter().zip(&net.round).all(|(&count, round)| count >= round + 2) {
                    next.iter_mut().zip(&net.round).for_each(|(count, round)| *count -= round);
                }
                if seen.insert(next.clone()) {
                    pending.push(next);
                }
            }
        }
    }
    bounds
}

proptest! {
    #![proptest_config(config(1000))]

    #[test]
    fn the_cycle_time_is_the_greatest_ratio_of_all_circuits(net in plain_nets(8, -6..20)) {
        let circuits = net.circuits();
        let empty = Vec::from_iter(circuits.iter().filter(|circuit| net.ratio(circuit).is_none()));
        let is_limit = |circuit: &&Vec<usize>| circuit.iter().map(|&place| net.arcs[place].time.at(0)).sum::<i64>() < 0;
        if !empty.is_empty() && empty.iter().all(is_limit) {
            let greatest = circuits.iter().filter_map(|circuit| net.ratio(circuit)).max();
            prop_assert_eq!(net.graph().cycle_time()?, greatest.max(Some(Fraction::ZERO)));
            return Ok(());
        }
        let analysis = match net.graph().analyze() {
            Ok(analysis) => analysis,
            Err(error) => {
                assert_deadlock(&net, error);
                return Ok(());
            }
        };
        prop_assert!(circuits.iter().all(|circuit| net.ratio(circuit).is_some()));
        let greatest = |is_counted: &dyn Fn(usize) -> bool| {
            let counted = circuits.iter().filter(|circuit| is_counted(net.arcs[circuit[0]].from));
            counted.filter_map(|circuit| net.ratio(circuit)).max()
        };
        prop_assert_eq!(analysis.cycle_time, greatest(&|_| true));
        prop_assert_eq!(analysis.cycle_time, net.ratio(&analysis.critical_places));
        prop_assert!(circuits.is_empty() || circuits.contains(&analysis.critical_places));
        let along = analysis.critical_places.iter().map(|&place| net.arcs[place].from);
        prop_assert!(along.eq(analysis.critical_circuit));
        for component in &analysis.components {
            let member = component.transitions[0];
            let is_member = |each| leads(&net, each, member) && leads(&net, member, each);
            prop_assert!((0..net.size()).filter(|&each| is_member(each)).eq(component.transitions.clone()));
            prop_assert_eq!(Some(component.own_cycle_time), greatest(&is_member));
            prop_assert_eq!(Some(component.cycle_time), greatest(&|each| leads(&net, each, member)));
        }
    }

    #[test]
    fn the_critical_graph_has_the_places_of_all_slowest_circuits(net in plain_nets(7, -1..4)) {
        let graph = net.graph();
        if !net.is_live() {
            return Ok(());
        }
        let critical = graph.critical_graph()?;
        let slowest = net.circuits().into_iter().filter(|circuit| Ok(net.ratio(circuit)) == graph.cycle_time());
        let places = BTreeSet::from_iter(slowest.flatten());
        let transitions = BTreeSet::from_iter(places.iter().map(|&place| net.arcs[place].to));
        prop_assert_eq!(critical.places, Vec::from_iter(places));
        prop_assert_eq!((critical.transitions, critical.is_complete), (Vec::from_iter(transitions), true));
    }

    #[test]
    fn a_weighted_place_is_critical_if_any_more_time_slows_the_graph(net in weighted_nets()) {
        // Short times make ties.
        let graph_with = |slower| net.graph_with(|index, time| Fraction::new(1000 * (time % 2 + 1) + i64::from(Some(index) == slower), 1000).unwrap());
        let graph = graph_with(None);
        let Ok(critical) = graph.critical_graph() else { return Ok(()) };
        let slows = |&place: &usize| graph_with(Some(place)).cycle_time() != graph.cycle_time();
        let with_no_slack = graph.slack()?.into_iter().zip(0..).filter(|each| each.0 == Some(Fraction::ZERO));
        prop_assert!(critical.is_complete && critical.places.iter().all(slows));
        prop_assert_eq!(critical.places, Vec::from_iter(with_no_slack.map(|each| each.1)));
    }

    #[test]
    fn a_weighted_graph_has_the_cycle_time_of_its_expansion(net in weighted_nets()) {
        let analysis = match net.graph().analyze() {
            Ok(analysis) => analysis,
            Err(error) => {
                assert_deadlock(&net, error);
                return Ok(());
            }
        };
        prop_assert!(net.is_live());
        let of_round = net.expanded().graph().cycle_time()?.unwrap();
        let (firings, own) = (&analysis.firings_per_iteration, analysis.cycle_time.unwrap());
        for (&firings, &round) in firings.iter().zip(&net.round) {
            prop_assert_eq!(
                own.numerator() * of_round.denominator() * round as i128,
                of_round.numerator() * own.denominator() * i128::from(firings)
            );
        }
        // The circuit goes along exactly the critical places, loops aside, and those alone are as slow as the whole.
        let (walk, ends) = (&analysis.critical_circuit, |&place: &usize| (net.arcs[place].from, net.arcs[place].to));
        let mut steps = BTreeSet::from_iter(walk.iter().copied().zip(walk.iter().copied().cycle().skip(1)));
        steps.extend(analysis.critical_places.iter().map(ends).filter(|(from, to)| from == to && walk.contains(from)));
        prop_assert_eq!(steps, BTreeSet::from_iter(analysis.critical_places.iter().map(ends)));
        let arcs = analysis.critical_places.iter().map(|&place| net.arcs[place].clone()).collect();
        prop_assert_eq!(Net { arcs, ..net }.expanded().graph().cycle_time()?, Some(of_round));
    }

    #[test]
    fn the_slack_is_the_most_that_a_time_may_grow(net in nets()) {
        let Ok(slack) = net.graph().slack() else {
            prop_assert!(!net.is_live());
            return Ok(());
        };
        let cycle_time = net.graph().cycle_time()?;
        for (place, slack) in slack.into_iter().enumerate() {
            let grown = |by: Fraction| {
                let by = |index| if index == place { by } else { Fraction::ZERO };
                net.graph_with(|index, time| (halves(time) + by(index)).unwrap()).cycle_time()
            };
            prop_assert_eq!(grown(slack.unwrap_or(1000.into()))?, cycle_time);
            if let Some(slack) = slack {
                prop_assert!(grown((slack + Fraction::new(1, 1000)?)?)? > cycle_time);
            }
        }
    }

    #[test]
    fn a_plain_place_holds_the_fewest_tokens_of_its_circuits(net in plain_nets(7, 0..3)) {
        let Ok(bounds) = net.graph().token_bounds() else {
            prop_assert!(!net.is_live());
            return Ok(());
        };
        let circuits = net.circuits();
        for (place, bound) in bounds.into_iter().enumerate() {
            let through = circuits.iter().filter(|circuit| circuit.contains(&place));
            let tokens = through.map(|circuit| circuit.iter().map(|&each| net.arcs[each].tokens).sum());
            prop_assert_eq!(bound, tokens.min());
        }
    }

    #[cfg(feature = "formats")]
    #[test]
    fn a_graph_comes_back_from_its_file(net in nets()) {
        let graph = net.graph();
        let back = dioid::graph::EventGraph::parse(graph.to_toml()?)?;
        prop_assert!(back.names().eq(graph.names()) && back.places().eq(graph.places()));
    }
}

proptest! {
    #![proptest_config(config(200))]

    #[test]
    fn a_weighted_place_holds_the_most_of_any_order_of_firing(net in weighted_nets()) {
        let Ok(bounds) = net.graph().token_bounds() else {
            prop_assert!(!net.is_live());
            return Ok(());
        };
        prop_assert_eq!(bounds, explored_bounds(&net).into_iter().map(Some).collect::<Vec<_>>());
    }
}
