//! What an error tells a program, beside its words.

use dioid::control::{Plant, Process, Resource, Update};
use dioid::graph::{EventGraph, Fraction, Place};
use dioid::{Error, ErrorKind, Limit, Remedy, Subject};

fn graph_of(places: &[Place<'_>]) -> EventGraph {
    let mut graph = EventGraph::new();
    places.iter().for_each(|place| assert!(graph.add_place(place.clone()).is_ok()));
    graph
}

#[test]
fn a_graph_that_is_too_large_has_no_mistake() {
    let slow = Place::new("a", "a").with_tokens(1).with_time(i64::MAX);
    let quick = Place::new("a", "b").with_time(Fraction::new(1, i64::MAX).unwrap());
    let overflow = graph_of(&[slow.clone(), quick]).simulate(&[], 2).unwrap_err();
    assert!(matches!(overflow, Error::Overflow { .. }));
    assert_eq!(
        (overflow.kind(), overflow.subject()),
        (ErrorKind::Overflow, Some(Subject::Place("a -> b".into())))
    );
    assert!(matches!(overflow.remedy(), Some(Remedy::Change(advice)) if advice.contains("round")));
    let limit = graph_of(&[slow]).simulate(&[], usize::MAX).unwrap_err();
    assert!(matches!(
        limit,
        Error::LimitReached { operation: "simulate", cause: Limit::Graph, .. }
    ));
    assert_eq!(limit.remedy(), Some(Remedy::RaiseCornerLimit));
    assert!(limit.to_string().ends_with("ask for fewer, or raise it with set_corner_limit"));
}

#[test]
fn an_error_names_its_subject() {
    let stuck = graph_of(&[Place::new("a", "b"), Place::new("b", "a")]);
    assert_eq!(
        stuck.analyze().unwrap_err().subject(),
        Some(Subject::Circuit(vec!["a".into(), "b".into()]))
    );
    assert_eq!(stuck.transfer().unwrap_err().remedy(), Some(Remedy::NameInputsAndOutputs));
    let growing = graph_of(&[Place::new("a", "a").with_weights(2, 1).with_name("heap")]);
    assert_eq!(growing.analyze().unwrap_err().subject(), Some(Subject::Place("heap".into())));
    let bread = Process::new("bread", graph_of(&[Place::new("load", "unload")]))
        .with_use("ovn", "load", "unload");
    let error = Plant::new(vec![Resource::new("oven", 1)], vec![bread]).schedule().unwrap_err();
    assert_eq!(error.subject(), Some(Subject::Subsystem("bread".into())));
    assert_eq!(
        (error.kind(), error.remedy()),
        (ErrorKind::Model, Some(Remedy::Respell("oven".into())))
    );
}

#[test]
fn an_update_that_is_refused_changes_nothing() {
    let bread =
        Process::new("bread", graph_of(&[Place::new("load", "unload")])).with_due("unload", [9]);
    let mut plant = Plant::new(vec![], vec![bread.clone()]);
    let first = plant.schedule().unwrap();
    for (process, output) in [("braed", "unload"), ("bread", "load")] {
        let update = Update::at(1).with_due("bread", "unload", [5]).with_due(process, output, [5]);
        assert_eq!(
            plant.apply(&first, update).unwrap_err().subject(),
            Some(Subject::Subsystem(process.into()))
        );
        assert_eq!(plant.processes[0].due, bread.due);
    }
}

#[test]
#[cfg(feature = "formats")]
fn an_error_in_a_text_has_its_location() {
    let place = |error: &Error| error.location().map(|at| (at.file, at.line, at.column));
    let error = EventGraph::parse("places = [\n{ from = 'a', to = 'b', tme = 1 }]").unwrap_err();
    assert_eq!(
        (error.kind(), place(&error)),
        (ErrorKind::File, Some((Some("<text>".into()), 2, 25)))
    );
    assert_eq!(error.remedy(), Some(Remedy::Respell("time".into())));
    assert!(matches!(&error, Error::File { message, .. } if *message == error.to_string()));
    let error = EventGraph::parse("from,to,time\na,b,1\nb,a,1e35").unwrap_err();
    assert_eq!(
        (error.kind(), place(&error)),
        (ErrorKind::Overflow, Some((Some("<text>".into()), 3, 1)))
    );
    assert_eq!(place(&"g1.d-".parse::<dioid::Series>().unwrap_err()), Some((None, 1, 6)));
}
