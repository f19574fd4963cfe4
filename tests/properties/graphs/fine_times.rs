//! Times that have no common unit, such as those from parts per hour.

use std::collections::BTreeSet;

use dioid::graph::{EventGraph, Fraction, Place};
use dioid::{ErrorKind, Result};
use proptest::collection::vec;
use proptest::prelude::*;

use super::net::{live, plain_nets};
use crate::config;

/// Machines in a row, each with so many parts per hour.
fn add_line(graph: &mut EventGraph, rates: impl Iterator<Item = i64>) -> Result<()> {
    for (index, rate) in rates.enumerate() {
        let (own, next) = (format!("m{index}"), format!("m{}", index + 1));
        let time = Fraction::new(3600, rate)?;
        graph.add_place(Place::new(&own, &own).with_tokens(1).with_time(time))?;
        graph.add_place(Place::new(&own, &next).with_time(time))?;
        graph.add_place(Place::new(&next, &own).with_tokens(2))?;
    }
    Ok(())
}

proptest! {
    #![proptest_config(config(500))]

    #[test]
    fn the_slowest_circuits_are_exact(net in live(plain_nets(5, 0..4)), parts in vec(prop::sample::select(vec![1, 3, 1009, 1013]), 15)) {
        let time = |place: usize, time| Fraction::new(time, parts[place]).unwrap();
        let mut graph = net.graph_with(time);
        // These lie on no circuit.
        for rate in 100..200 {
            graph.add_place(Place::new("a", "b").with_time(Fraction::new(1, rate)?))?;
        }
        let ratio = |circuit: &Vec<usize>| {
            let times = circuit.iter().map(|&place| time(place, net.arcs[place].time.at(0)));
            let tokens: i64 = circuit.iter().map(|&place| net.arcs[place].tokens).sum();
            (times.fold(Fraction::ZERO, |sum, time| (sum + time).unwrap()) / Fraction::from(tokens)).unwrap()
        };
        let circuits = net.circuits();
        let greatest = circuits.iter().map(ratio).max();
        let slowest = Vec::from_iter(circuits.into_iter().filter(|circuit| Some(ratio(circuit)) == greatest));
        let analysis = graph.analyze()?;
        prop_assert_eq!(analysis.cycle_time, greatest);
        prop_assert!(slowest.is_empty() || slowest.contains(&analysis.critical_places));
        prop_assert_eq!(graph.critical_graph()?.places, Vec::from_iter(BTreeSet::from_iter(slowest.concat())));
    }
}

#[test]
fn a_line_from_parts_per_hour_has_its_bottleneck_but_no_series() -> Result<()> {
    let mut graph = EventGraph::new();
    add_line(&mut graph, (0..100).map(|index| 67 + (index * 37 + 5) % 100))?;
    let analysis = graph.analyze()?;
    assert_eq!(analysis.cycle_time, Some(Fraction::new(3600, 67)?));
    assert_eq!(analysis.critical_circuit, [35]);
    let error = graph.transfer_between("m0", "m100").unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Overflow);
    assert!(error.to_string().contains("round such times to a few decimals"), "{error}");

    for place in 0..graph.place_count() {
        graph.change_place(place, |place| place.with_time(2))?;
    }
    assert_eq!(graph.transfer_between("m0", "m1")?.to_string(), "(g0.d2).[g1.d2]*");
    Ok(())
}
