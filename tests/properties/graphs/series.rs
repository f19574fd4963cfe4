//! Transfer series, feedback and the observer.

use dioid::graph::{EventGraph, Fraction, Place};
use dioid::{Counter, Matrix, Monomial, NEG_INFINITY, Polynomial, Series, control};
use proptest::collection::vec;
use proptest::prelude::*;

use super::net::{Arc, LONG_AGO, Net, live, name, nets, plain_nets};
use crate::config;

fn whole(net: &Net) -> EventGraph {
    net.graph_with(|_, time| time.into())
}

/// Live graphs without weights, with one or two inputs and outputs of their own.
pub fn plants() -> impl Strategy<Value = EventGraph> {
    let ends = || vec((any::<prop::sample::Index>(), 0..2i64, 0..5i64), 1..3);
    (live(plain_nets(5, 0..9)), ends(), ends()).prop_map(|(mut net, inputs, outputs)| {
        let size = net.size();
        for (index, (at, tokens, time)) in inputs.iter().chain(&outputs).enumerate() {
            let (inner, outer) = (at.index(size), size + index);
            let (from, to) = if index < inputs.len() { (outer, inner) } else { (inner, outer) };
            net.arcs.push(Arc::plain(from, to, *tokens, *time));
            net.round.push(1);
        }
        let mut graph = whole(&net);
        graph.set_inputs((size..size + inputs.len()).map(name)).unwrap();
        graph.set_outputs((size + inputs.len()..net.size()).map(name)).unwrap();
        graph
    })
}

pub fn is_below(a: &Matrix, b: &Matrix) -> bool {
    a.oplus(b).unwrap() == *b
}

#[test]
fn a_controller_lets_its_first_tokens_go_at_once() -> dioid::Result<()> {
    let arcs = [(0, 1, 0, 1), (1, 2, 0, 7), (1, 1, 2, 6), (2, 2, 3, 9), (2, 3, 0, 1)];
    let mut plant = EventGraph::new();
    for (from, to, tokens, time) in arcs {
        plant.add_place(Place::new(&name(from), &name(to)).with_tokens(tokens).with_time(time))?;
    }
    let h = plant.transfer()?;
    let closed = control::close_loop(&plant, &control::feedback(&h, &h)?)?;
    assert_eq!(closed.graph.simulate(&[], 4)?[3], [9, 9, 15, 18].map(Fraction::from));
    Ok(())
}

#[test]
fn a_buffer_that_never_holds_up_the_output_costs_nothing() -> dioid::Result<()> {
    let mut line = EventGraph::new();
    for (index, time) in [5, 19, 7, 20, 6].into_iter().enumerate() {
        let (machine, next) = (name(index), name(index + 1));
        line.add_place(Place::new(&machine, &machine).with_tokens(1).with_time(time))?;
        line.add_place(Place::new(&machine, &next).with_time(time).with_capacity(1 << 40))?;
    }
    assert_eq!(line.transfer_between("t0", "t5")?.to_string(), "(g0.d57).[g1.d20]*");
    Ok(())
}

proptest! {
    #![proptest_config(config(300))]

    #[test]
    fn a_transfer_gives_the_dates_of_the_token_game(
        net in live(nets()),
        gaps in vec(0..9i64, 1..6),
        to: prop::sample::Index,
    ) {
        let to = to.index(net.size());
        let given: Vec<i64> = (1..=gaps.len()).map(|count| gaps[..count].iter().sum()).collect();
        let input: Polynomial = given.iter().zip(0..).map(|(&date, k)| Monomial::new(k, date)).collect();
        let graph = whole(&net);
        let transfer = match graph.variant_transfer_between("t0", &name(to)) {
            Ok(transfer) => transfer,
            Err(error) => {
                prop_assert!(error.to_string().contains("only once"), "{error}");
                return Ok(());
            }
        };
        let output = transfer.apply(&input.clone().into())?;
        if !graph.is_weighted() {
            prop_assert_eq!(&graph.transfer_between("t0", &name(to))?.otimes(&input)?, &output);
        }
        let played = net.play(LONG_AGO, |transition, number| {
            let date = if transition == 0 { given[number.min(given.len() - 1)] } else { LONG_AGO };
            (number < 40 * net.round[transition]).then_some(date)
        });
        for (&date, event) in played[to].iter().zip(0..25) {
            prop_assert_eq!(output.date_of(event)?, if date < 0 { NEG_INFINITY } else { date });
        }
    }

    #[test]
    fn a_transfer_is_that_of_its_matrices(
        mut net in live(plain_nets(9, -3..14)),
        stretch in prop::sample::select(vec![1, 1, 7, 40]),
        ends in vec(any::<(bool, bool)>(), 9),
    ) {
        net.arcs.iter_mut().step_by(2).for_each(|arc| (arc.tokens, arc.time) = (arc.tokens * stretch, (arc.time.at(0) * stretch).into()));
        let mut graph = whole(&net);
        graph.set_inputs((0..net.size()).filter(|&each| each == 0 || ends[each].0).map(name))?;
        graph.set_outputs((0..net.size()).filter(|&each| each + 1 == net.size() || ends[each].1).map(name))?;
        let matrices = graph.matrices()?;
        prop_assert_eq!(graph.transfer()?, matrices.c.otimes(&matrices.a.solve(&matrices.b)?)?);
    }

    #[test]
    fn the_cycle_time_is_the_period_of_the_series(net in live(plain_nets(12, 1..30))) {
        let graph = whole(&net);
        let star = graph.matrices()?.a.star()?;
        let periods = (0..net.size()).filter_map(|index| star[(index, index)].period());
        let slowest = periods.map(|period| Fraction::new(period.delta(), period.gamma()).unwrap()).max();
        prop_assert_eq!(graph.cycle_time()?, slowest);
    }

    #[test]
    fn a_closed_loop_is_live_and_has_the_promised_transfer(plant in plants(), pace in prop_oneof![Just(0), 0..12i64]) {
        let h = plant.transfer()?;
        let mut m = Matrix::epsilon(h.rows(), h.rows())?;
        for row in 0..h.rows() {
            m.set(row, row, Series::from(Monomial::new(1, pace)))?;
        }
        let reference = m.star()?.otimes(&h)?;
        let gain = control::feedback(&h, &reference)?;
        let closed = control::close_loop(&plant, &gain)?;
        closed.graph.analyze()?;
        let transfer = closed.graph.transfer()?;
        prop_assert_eq!(&transfer, &h.otimes(&closed.feedback.otimes(&h)?.star()?)?);
        prop_assert!(is_below(&h, &transfer) && is_below(&transfer, &reference));
        let is_noted = |words: &str| closed.notes.iter().any(|note| note.contains(words));
        prop_assert_eq!(is_noted("loses its term"), closed.feedback != gain);
        if reference == h && !is_noted("starts at 0") {
            let (before, after) = (plant.simulate(&[], 20)?, closed.graph.simulate(&[], 20)?);
            prop_assert!(plant.outputs()?.iter().all(|&output| before[output] == after[output]));
        }
        prop_assert!(is_below(&closed.feedback, &gain));
        // No entry can be greater at any event.
        for (row, column, series) in gain.entries() {
            for event in 0..6 {
                let date = series.date_of(event)?.max(-1);
                if date == dioid::INFINITY {
                    continue;
                }
                let mut greater = gain.clone();
                greater.set(row, column, series.oplus(&Monomial::new(event, date + 1))?)?;
                prop_assert!(!is_below(&h.otimes(&greater.otimes(&h)?.star()?)?, &reference));
            }
        }
    }

    #[test]
    fn the_places_of_a_series_give_its_dates_from_the_start(
        terms in vec((0..5i64, 0..9i64), 1..4),
        (tokens, time) in (1..4i64, 1..9i64),
    ) {
        let pattern: Polynomial = terms.iter().map(|&(g, d)| Monomial::new(g, d)).collect();
        let series = Series::new(&Polynomial::default(), &pattern, Monomial::new(tokens, time))?;
        let mut graph = EventGraph::new();
        graph.add_series("u", "y", &series, "loop")?;
        for (event, &date) in (0..).zip(&graph.simulate(&[], 12)?[1]) {
            prop_assert_eq!(date, series.date_of(event)?.max(0).into());
        }
    }

    #[test]
    fn an_observer_is_never_late_and_knows_the_outputs(plant in plants()) {
        let space = plant.matrices()?;
        let r = Matrix::identity(space.a.rows())?;
        let gain = control::observer(&space, &r)?;
        let states = space.a.star()?;
        let outputs = space.c.otimes(&states)?;
        let estimate = space.a.oplus(&gain.otimes(&space.c)?)?.solve(&gain.otimes(&outputs)?)?;
        prop_assert!(is_below(&estimate, &states));
        prop_assert_eq!(space.c.otimes(&estimate)?, outputs);
    }
}
