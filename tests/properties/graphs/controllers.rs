//! The controllers by name, against their formulas, their references, and what their graphs do.

use dioid::control::{Controller, Law, control};
use dioid::graph::{EventGraph, StateSpace};
use dioid::{Counter, INFINITY, Matrix, Monomial, Series};
use proptest::prelude::*;

use super::series::{is_below, plants};
use crate::config;

const HOLDING: [Law; 4] =
    [Law::Precompensator, Law::PrecompensatedFeedback, Law::StateFeedback, Law::ObserverBased];

/// (γδᵖᵃᶜᵉ)*·δᵈᵉˡᵃʸ·H.
fn slower(h: &Matrix, pace: i64, delay: i64) -> dioid::Result<Matrix> {
    let factor =
        Series::new(&Default::default(), &Monomial::new(0, delay).into(), Monomial::new(1, pace))?;
    let mut diagonal = Matrix::epsilon(h.rows(), h.rows())?;
    (0..h.rows()).try_for_each(|row| diagonal.set(row, row, factor.clone()))?;
    diagonal.otimes(h)
}

/// Whether a later date at any of the first events of any entry would break the rule.
fn is_greatest(gain: &Matrix, holds: impl Fn(&Matrix) -> bool) -> bool {
    let positions =
        (0..gain.rows()).flat_map(|row| (0..gain.columns()).map(move |column| (row, column)));
    holds(gain)
        && positions.flat_map(|at| (0..4).map(move |event| (at, event))).all(|(at, event)| {
            let date = gain[at].date_of(event).unwrap().max(-1);
            date == INFINITY || {
                let mut greater = gain.clone();
                greater
                    .set(at.0, at.1, gain[at].oplus(&Monomial::new(event, date + 1)).unwrap())
                    .unwrap();
                !holds(&greater)
            }
        })
}

proptest! {
    #![proptest_config(config(120))]

    #[test]
    fn each_is_the_greatest_that_meets_the_reference(plant in plants(), pace in 0..12i64, delay in 0..4i64) {
        let (h, space) = (plant.transfer()?, plant.matrices()?);
        let reference = slower(&h, pace, delay)?;
        let Controller { precompensator, state_feedback, .. } = Controller::greatest(Law::StateFeedback, &space, Some(&reference), None)?;
        let feedback = Controller::greatest(Law::PrecompensatedFeedback, &space, Some(&reference), None)?.feedback;
        let p = precompensator.unwrap();
        prop_assert!(is_greatest(&p, |p| is_below(&h.otimes(p).unwrap(), &reference)));
        for (gain, measured) in [(feedback, &h), (state_feedback, &space.a.solve(&space.b)?)] {
            let keeps_p = |gain: &Matrix| {
                let turn = gain.otimes(measured).and_then(|turn| turn.otimes(&p));
                p.otimes(&turn.unwrap().star().unwrap()).unwrap() == p
            };
            prop_assert!(is_greatest(&gain.unwrap(), keeps_p));
        }
    }

    #[test]
    fn each_graph_is_live_and_has_the_promised_transfer(plant in plants(), pace in prop_oneof![Just(0), 0..12i64]) {
        let h = plant.transfer()?;
        let reference = slower(&h, pace, 0)?;
        for law in HOLDING {
            let closed = control(&plant, law, Some(&reference), None)?;
            let from_matrices = Controller::greatest(law, &plant.matrices()?, Some(&reference), None)?;
            prop_assert_eq!(&closed.controller.state_feedback, &from_matrices.state_feedback);
            closed.graph.analyze()?;
            let transfer = closed.graph.transfer()?;
            prop_assert_eq!(&transfer, &h.otimes(closed.controller.precompensator.as_ref().unwrap())?);
            prop_assert!(is_below(&h, &transfer) && is_below(&transfer, &reference));
            if reference == h && !closed.notes.iter().any(|note| note.contains("starts at 0")) {
                let (before, after) = (plant.simulate(&[], 20)?, closed.graph.simulate(&[], 20)?);
                prop_assert!(plant.outputs()?.iter().all(|&output| before[output] == after[output]), "{law}");
            }
        }
    }

    #[test]
    fn the_estimates_of_a_graph_are_those_of_the_formula(plant in plants(), disturbed: prop::sample::Index) {
        let StateSpace { a, c, .. } = plant.matrices()?;
        let (count, hit) = (a.rows(), disturbed.index(a.rows()));
        let name = plant.name(hit).unwrap();
        let closed = control(&plant, Law::Observer, None, Some(&[name]))?;
        let dates = closed.graph.simulate(&[], 12)?;
        let is_late = |(index, each): (usize, &str)| {
            let estimate = closed.graph.transition(&format!("estimate of {each}")).unwrap();
            dates[estimate].iter().zip(&dates[index]).any(|(estimate, date)| estimate > date)
        };
        let is_noted = |words: &str| closed.notes.iter().any(|note| note.contains(words));
        prop_assert!(is_noted("estimates can be late") || !plant.names().enumerate().any(is_late));
        prop_assume!(!is_noted("loses its term") && !plant.inputs()?.contains(&hit));
        let (gain, states) = (closed.controller.observer.unwrap(), a.star()?.submatrix(0..count, [hit])?);
        let estimates = a.solve(&gain.otimes(&c)?.otimes(&states)?)?;
        prop_assert!(is_below(&estimates, &states));
        let input = plant.name(plant.inputs()?[0]).unwrap();
        for (index, each) in plant.names().enumerate() {
            let estimate = format!("estimate of {each}");
            prop_assert_eq!(&closed.graph.transfer_between(name, &estimate)?, &estimates[(index, 0)]);
            prop_assert_eq!(closed.graph.transfer_between(input, &estimate)?, plant.transfer_between(input, each)?);
        }
    }

    #[test]
    fn the_graph_of_some_matrices_has_their_transfer(plant in plants()) {
        let StateSpace { a, b, c } = plant.matrices()?;
        let space = StateSpace { b: a.solve(&b)?, a, c };
        prop_assert_eq!(EventGraph::from_matrices(&space)?.transfer()?, plant.transfer()?);
        prop_assert_eq!(space.a.plus()?, space.a.otimes(&space.a.star()?)?);
    }
}
