//! A capacity is a rule of the token game: no firing may leave more in a place.

use std::collections::VecDeque;

use dioid::graph::{EventGraph, Fraction};
use proptest::collection::vec;
use proptest::prelude::*;

use super::net::{Arc, Net, halves, name, nets};
use crate::config;

/// A net, and the capacity of each place. Loops have none.
fn bounded_nets() -> impl Strategy<Value = (Net, Vec<Option<i64>>)> {
    (nets(), vec(prop::option::weighted(0.4, 0..8i64), 20)).prop_map(|(net, spare)| {
        let capacity = |(arc, spare): (&Arc, Option<i64>)| {
            spare.filter(|_| arc.from != arc.to).map(|spare| (arc.tokens + spare).max(1))
        };
        let capacities = net.arcs.iter().zip(spare).map(capacity).collect();
        (net, capacities)
    })
}

fn graph_of(net: &Net, capacities: &[Option<i64>]) -> EventGraph {
    let mut graph = net.graph();
    for (index, capacity) in capacities.iter().enumerate() {
        capacity
            .map(|capacity| graph.change_place(index, |place| place.with_capacity(capacity)))
            .transpose()
            .unwrap();
    }
    graph
}

/// The same plant, as it would be drawn without capacities. The rooms come last.
fn by_hand(net: &Net, capacities: &[Option<i64>]) -> Net {
    let rooms = net.arcs.iter().zip(capacities).filter_map(|(arc, capacity)| {
        let (produce, consume) = (arc.consume.clone(), arc.produce.clone());
        Some(Arc { produce, consume, ..Arc::plain(arc.to, arc.from, (*capacity)? - arc.tokens, 0) })
    });
    Net { arcs: net.arcs.iter().cloned().chain(rooms).collect(), round: net.round.clone() }
}

/// Goes through time step by step, and fires whatever has its tokens ready and finds room for what it gives.
fn played(net: &Net, capacities: &[Option<i64>], end: i64) -> Vec<Vec<i64>> {
    let mut places =
        Vec::from_iter(net.arcs.iter().map(|arc| VecDeque::from(vec![0; arc.tokens as usize])));
    let mut dates = vec![Vec::new(); net.size()];
    for now in 0..end {
        while let Some(transition) = (0..net.size()).find(|&each| {
            let firing = dates[each].len() as u64;
            firing < 300
                && net.arcs.iter().zip(&places).zip(capacities).all(|((arc, tokens), capacity)| {
                    let ready = tokens.iter().take_while(|&&date| date <= now).count() as i64;
                    (arc.to != each || ready >= arc.consume.at(firing))
                        && (arc.from != each
                            || capacity.is_none_or(|most| {
                                tokens.len() as i64 + arc.produce.at(firing) <= most
                            }))
                })
        }) {
            let firing = dates[transition].len() as u64;
            for (arc, tokens) in net.arcs.iter().zip(&mut places) {
                if arc.to == transition {
                    tokens.drain(..arc.consume.at(firing) as usize);
                }
                if arc.from == transition {
                    tokens.extend((0..arc.produce.at(firing)).map(|_| now + arc.time.at(firing)));
                }
            }
            dates[transition].push(now);
        }
    }
    dates
}

proptest! {
    #![proptest_config(config(400))]

    #[test]
    fn the_dates_are_those_of_the_token_game((net, capacities) in bounded_nets()) {
        const END: i64 = 40;
        let Ok(dates) = graph_of(&net, &capacities).simulate(&[], 4) else {
            prop_assert!(!by_hand(&net, &capacities).is_live());
            return Ok(());
        };
        for (dates, played) in dates.iter().zip(played(&net, &capacities, END)) {
            let early = dates.iter().copied().filter(|&date| date < halves(END));
            prop_assert_eq!(Vec::from_iter(early), Vec::from_iter(played.into_iter().take(4).map(halves)));
        }
    }

    #[test]
    fn every_answer_is_that_of_the_graph_with_places_back((net, capacities) in bounded_nets()) {
        let (graph, twin, own) = (graph_of(&net, &capacities), by_hand(&net, &capacities).graph(), net.arcs.len());
        prop_assert_eq!((graph.inputs(), graph.outputs()), (net.graph().inputs(), net.graph().outputs()));
        prop_assert_eq!(graph.cycle_time().ok(), twin.cycle_time().ok());
        let Ok(critical) = twin.critical_graph() else { return Ok(()) };
        let bounded = Vec::from_iter((0..own).filter(|&place| capacities[place].is_some()));
        let (places, rooms): (Vec<usize>, Vec<usize>) = critical.places.iter().partition(|&&place| place < own);
        prop_assert_eq!(graph.critical_graph()?.places, places);
        prop_assert_eq!(graph.critical_graph()?.capacities, Vec::from_iter(rooms.iter().map(|room| bounded[room - own])));
        prop_assert_eq!(graph.timetable(), twin.timetable());
        prop_assert_eq!(&graph.slack()?[..], &twin.slack()?[..own]);
        prop_assert_eq!(&graph.token_bounds()?[..], &twin.token_bounds()?[..own]);
        let (first, last, due) = (name(0), name(net.size() - 1), [30, 31, 45].map(Fraction::from));
        prop_assert_eq!(graph.just_in_time(&[(&last, &due)]), twin.just_in_time(&[(&last, &due)]));
        prop_assert_eq!(graph.transfer_between(&first, &last).ok(), twin.transfer_between(&first, &last).ok());
        #[cfg(feature = "formats")]
        prop_assert!(EventGraph::parse(graph.to_toml()?)?.places().eq(graph.places()));
    }
}
