//! A graph that has been changed is the one that would have been built, and fractions are exact.

use dioid::graph::{EventGraph, Fraction, Place};
use proptest::prelude::*;

use super::net::{name, nets};
use crate::config;

fn fractions() -> impl Strategy<Value = (i64, i64)> {
    prop_oneof![(-30..30i64, 1..30i64), (-1 << 62..1i64 << 62, 1..1i64 << 62)]
}

proptest! {
    #![proptest_config(config(1000))]

    #[test]
    fn a_changed_graph_is_like_a_new_one(
        net in nets(),
        donor in nets(),
        (index, pick, is_named) in any::<(prop::sample::Index, prop::sample::Index, bool)>(),
        parts in (1..8i64, 1..8i64),
    ) {
        prop_assume!(!net.arcs.is_empty() && !donor.arcs.is_empty());
        let index = index.index(net.arcs.len());
        let mut graph = net.graph_with(|place, time| Fraction::new(time, if place == index { parts.0 } else { 2 }).unwrap());
        graph.change_place(0, |place| place.with_name("first"))?;
        graph.change_place(net.arcs.len() - 1, |place| place.with_name("last"))?;
        let (before, donor) = (graph.clone(), donor.graph_with(|_, time| Fraction::new(time, parts.1).unwrap()));
        let mut new = donor.place(pick.index(donor.place_count())).unwrap();
        new.name = is_named.then_some("a longer name");
        let mut built = EventGraph::new();
        (0..net.size()).try_for_each(|each| built.add_transition(&name(each)).map(drop))?;
        for (number, place) in before.places().enumerate() {
            built.add_place(if number == index { new.clone() } else { place })?;
        }
        // What it has solved must not outlive the change.
        let _ = graph.analyze();
        graph.set_place(index, new)?;
        prop_assert!(graph.places().eq(built.places()) && graph.names().eq(built.names()));
        prop_assert_eq!((graph.is_weighted(), graph.time_unit()), (built.is_weighted(), built.time_unit()));
        prop_assert_eq!(graph.analyze(), built.analyze());
    }

    #[test]
    fn fractions_have_the_values_of_their_formulas((a, b) in fractions(), (c, d) in fractions()) {
        let (x, y) = (Fraction::new(a, b)?, Fraction::new(c, d)?);
        let [a, b, c, d] = [a, b, c, d].map(i128::from);
        let quotient = |above: i128, below: i128| format!("{}/{}", above * below.signum(), below.abs()).parse::<Fraction>().ok();
        prop_assert_eq!((x + y).ok(), quotient(a * d + c * b, b * d));
        prop_assert_eq!((x - y).ok(), quotient(a * d - c * b, b * d));
        prop_assert_eq!((x * y).ok(), quotient(a * c, b * d));
        prop_assert_eq!((x / y).ok(), quotient(a * d, b * c));
    }
}

#[test]
fn a_change_that_is_refused_leaves_the_graph_as_it_was() {
    let mut graph = EventGraph::new();
    graph.add_place(Place::new("a", "a").with_tokens(1).with_time(i64::MAX)).unwrap();
    graph.add_place(Place::new("a", "a").with_tokens(1)).unwrap();
    let (before, huge) = (graph.clone(), "1e30".parse::<Fraction>().unwrap());
    assert!(graph.change_place(1, |place| place.with_time(huge).with_name("long")).is_err());
    assert!(graph.change_place(1, |place| place.with_tokens(-1)).is_err());
    assert!(graph.set_place(2, Place::new("a", "b")).is_err());
    assert!(graph.places().eq(before.places()) && graph.names().eq(["a"]));
}
