//! Sizing, against all designs up to some cost.

use std::time::Duration;

use dioid::graph::{Design, EventGraph, Fraction, Place, Sizing};
use dioid::{ErrorKind, Stopper};
use proptest::prelude::*;

use super::net::{Net, halves, plain_nets, weighted_nets};
use crate::config;

/// About so many designs are tried for each question.
const TRIED: usize = 400;

struct Question {
    graph: EventGraph,
    is_of_buffers: bool,
    /// The places that vary, in order, and the cost of one token.
    varied: Vec<(usize, Fraction)>,
    target: Option<Fraction>,
}

impl std::fmt::Debug for Question {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let places = self.graph.places().map(|place| {
            let times = (place.time.at(0).to_string(), place.max_time.map(|time| time.to_string()));
            format!("{place}: {} {times:?} {:?}", place.tokens, place.capacity)
        });
        write!(f, "{:#?} {:?} {:?}", Vec::from_iter(places), self.sizing(), self.varied)
    }
}

/// Some places get a capacity, and if it `has_maxima` some a maximum time.
fn question(net: &Net, seed: u64, has_maxima: bool) -> Question {
    let (mut draw, mut graph) = (fastrand::Rng::with_seed(seed), net.graph());
    let (is_of_buffers, has_capacities, mut varied) =
        (draw.u8(..3) == 0, draw.u8(..3) == 0, vec![]);
    let is_all_varied = draw.u8(..4) == 0;
    for (index, arc) in net.arcs.iter().enumerate() {
        let mut place =
            net.graph().place(index).map(|place| (place.capacity, place.max_time)).unwrap();
        if has_capacities && arc.from != arc.to && draw.bool() {
            place.0 = Some(arc.tokens + draw.i64(1..8));
        }
        if has_maxima && draw.bool() {
            place.1 = Some(halves(arc.time.at(0) + draw.i64(0..12)));
        }
        let cost = if draw.u8(..12) == 0 { Fraction::ZERO } else { halves(draw.i64(2..6)) };
        if varied.len() < 5
            && (is_all_varied || draw.bool())
            && !(is_of_buffers && arc.from == arc.to)
        {
            varied.push((index, if is_of_buffers { 1.into() } else { cost }));
        }
        let changed = graph.change_place(index, |mut own| {
            (own.capacity, own.max_time) = place;
            own.with_cost(cost)
        });
        changed.unwrap();
    }
    if graph.is_weighted() {
        // Otherwise the fastest design can have hundreds of tokens, and take long to prove.
        graph.add_place(Place::new("t0", "t0").with_tokens(1).with_time(2)).unwrap();
    }
    let target =
        (draw.u8(..3) > 0).then(|| Fraction::new(draw.i64(1..40), draw.i64(1..4)).unwrap());
    Question { graph, is_of_buffers, varied, target }
}

impl Question {
    fn sizing(&self) -> Sizing {
        let sizing = if self.is_of_buffers { Sizing::buffers() } else { Sizing::tokens() };
        self.target
            .into_iter()
            .fold(sizing.vary(self.varied.iter().map(|own| own.0)), Sizing::cycle_time)
    }

    fn cost(&self, sizes: &[i64]) -> Fraction {
        let costs = self.varied.iter().zip(sizes).map(|(own, &size)| (own.1 * size).unwrap());
        costs.fold(Fraction::ZERO, |sum, cost| (sum + cost).unwrap())
    }

    /// The least period of a design, if it has one.
    fn period(&self, sizes: &[i64]) -> Option<Fraction> {
        let mut graph = self.graph.clone();
        for (&(index, _), &size) in self.varied.iter().zip(sizes) {
            let changed = graph.change_place(index, |place| match self.is_of_buffers {
                true => place.with_capacity(size),
                false => place.with_tokens(size),
            });
            changed.ok()?;
        }
        graph.periods().ok()?.least
    }

    /// The cost and the period of the designs that run, among those with the fewest tokens.
    fn all_designs(&self) -> Vec<(Fraction, Fraction)> {
        let least = |&(index, _): &(usize, _)| {
            if self.is_of_buffers { self.graph.place(index).unwrap().tokens } else { 0 }
        };
        let mut layer = vec![Vec::from_iter(self.varied.iter().map(least))];
        let mut all = Vec::new();
        while all.len() < TRIED.min(60 * self.varied.len().pow(2)) {
            all.extend(layer.clone());
            layer = Vec::from_iter(layer.iter().flat_map(|sizes| {
                (0..sizes.len())
                    .map(|at| [&sizes[..at], &[sizes[at] + 1], &sizes[at + 1..]].concat())
            }));
            layer.sort();
            layer.dedup();
        }
        Vec::from_iter(all.iter().filter_map(|sizes| Some((self.cost(sizes), self.period(sizes)?))))
    }

    /// Its cost and its period, which must be as it says.
    fn checked(&self, design: &Design) -> (Fraction, Fraction) {
        let (places, sizes): (Vec<_>, Vec<_>) = design.places.iter().copied().unzip();
        assert!(places.into_iter().eq(self.varied.iter().map(|own| own.0)));
        assert_eq!((design.cost, design.lower_bound), (self.cost(&sizes), self.cost(&sizes)));
        assert!(design.is_optimal);
        assert_eq!(
            self.graph.with_design(design).unwrap().cycle_time().unwrap(),
            design.cycle_time
        );
        (design.cost, self.period(&sizes).expect("the design runs"))
    }

    fn check(&self) {
        let (all, sizing) = (self.all_designs(), self.sizing());
        // A search without an end then fails, and shows its graph.
        let stopper = Stopper::with_time_limit(Duration::from_secs(120));
        let answers = stopper.run(|| (self.graph.size(&sizing), self.graph.trade_off(&sizing)));
        let (design, trade_off) = match answers {
            (Ok(design), Ok(trade_off)) => (self.checked(&design), trade_off),
            (Err(error), Err(other)) => {
                assert_eq!(error, other);
                assert!(matches!(error.kind(), ErrorKind::Model | ErrorKind::Deadlock), "{error}");
                let is_unbounded = error.remedy() == Some(dioid::Remedy::GiveTarget);
                let meets = |own: &(_, Fraction)| self.target.is_none_or(|target| own.1 <= target);
                return match is_unbounded {
                    true => assert!(self.target.is_none()),
                    false => assert!(!all.iter().any(meets), "{error}"),
                };
            }
            both => panic!("{both:?}"),
        };
        let target = self.target.unwrap_or(design.1);
        assert!(design.1 <= target);
        assert!(all.iter().all(|own| own.1 > target || own.0 >= design.0), "a cheaper one");
        assert!(self.target.is_some() || all.iter().all(|own| own.1 >= target), "a faster one");

        let front = Vec::from_iter(trade_off.designs.iter().map(|design| self.checked(design)));
        let (last, slower) = front.split_last().unwrap();
        assert!(trade_off.is_complete && last.0 == design.0 && last.1 <= target);
        assert!(slower.iter().all(|own| own.1 > target));
        assert!(front.is_sorted_by(|a, b| a.0 < b.0 && a.1 > b.1), "{front:?}");
        let has_free = self.varied.iter().any(|own| own.1 == Fraction::ZERO);
        for own in all.iter().filter(|own| own.0 < last.0 || own.0 == last.0 && !has_free) {
            assert!(
                front.iter().any(|best| best.0 <= own.0 && best.1 <= own.1),
                "{own:?} {front:?}"
            );
        }
    }
}

fn questions(
    nets: impl Strategy<Value = Net>,
    has_maxima: bool,
) -> impl Strategy<Value = Question> {
    let questions =
        (nets, any::<u64>()).prop_map(move |(net, seed)| question(&net, seed, has_maxima));
    questions.prop_filter("nothing varies", |question| !question.varied.is_empty())
}

proptest! {
    #![proptest_config(config(300))]

    #[test]
    fn no_design_is_cheaper(question in questions(plain_nets(5, 0..30), false)) {
        question.check();
    }

    #[test]
    fn nor_with_negative_times(question in questions(plain_nets(4, -8..20), false)) {
        question.check();
    }

    #[test]
    fn nor_with_weights_and_phases(question in questions(weighted_nets(), false)) {
        question.check();
    }

    #[test]
    fn nor_with_maximum_times(question in questions(plain_nets(4, 0..20), true)) {
        question.check();
    }
}
