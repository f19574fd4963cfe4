//! Random event graphs, and the token game played one token at a time.

use std::collections::VecDeque;

use dioid::graph::{EventGraph, Fraction, Phases, Place};
use proptest::collection::vec;
use proptest::prelude::*;

/// Times are counted in halves, so that the graphs have decimals.
pub fn halves(count: i64) -> Fraction {
    Fraction::new(count, 2).unwrap()
}

/// The start of a run in which only what a given date holds up counts.
pub const LONG_AGO: i64 = -1 << 40;

#[derive(Clone, Debug)]
pub struct Arc {
    pub from: usize,
    pub to: usize,
    pub tokens: i64,
    pub time: Phases<i64>,
    pub produce: Phases<i64>,
    pub consume: Phases<i64>,
}

impl Arc {
    pub fn plain(from: usize, to: usize, tokens: i64, time: i64) -> Self {
        Self { from, to, tokens, time: time.into(), produce: 1.into(), consume: 1.into() }
    }
}

#[derive(Clone, Debug)]
pub struct Net {
    /// For each transition, a number of firings that restores the marking and the phases.
    pub round: Vec<usize>,
    pub arcs: Vec<Arc>,
}

pub fn name(transition: usize) -> String {
    format!("t{transition}")
}

pub fn plain_nets(most: usize, times: std::ops::Range<i64>) -> impl Strategy<Value = Net> {
    (1..=most).prop_flat_map(move |size| {
        let arc = (0..size, 0..size, 0..4i64, times.clone());
        vec(arc, 0..3 * size).prop_map(move |arcs| Net {
            round: vec![1; size],
            arcs: arcs
                .into_iter()
                .map(|(i, j, tokens, time)| Arc::plain(i, j, tokens, time))
                .collect(),
        })
    })
}

/// Strongly connected and balanced. Some have phases, and some of those come only once.
pub fn weighted_nets() -> impl Strategy<Value = Net> {
    any::<u64>().prop_map(|seed| {
        let mut draw = fastrand::Rng::with_seed(seed);
        let (size, most_phases) = (draw.usize(1..5), draw.usize(1..4));
        let opening = usize::from(draw.u8(..3) == 0) * 2;
        let laps: Vec<i64> = (0..size).map(|_| draw.i64(1..5)).collect();
        let phases: Vec<usize> = (0..size).map(|_| draw.usize(1..=most_phases)).collect();
        let spread = |draw: &mut fastrand::Rng, total: i64, count: usize| {
            let mut cycle = vec![0; count];
            (0..total).for_each(|_| cycle[draw.usize(..count)] += 1);
            let once = (0..draw.usize(..=opening)).map(|_| draw.i64(0..3)).collect();
            Phases::after(once, cycle).unwrap()
        };
        let arcs = (0..size + draw.usize(..4)).map(|index| {
            let (from, to) = match index < size {
                true => (index, (index + 1) % size),
                false => (draw.usize(..size), draw.usize(..size)),
            };
            let [given, taken] = match laps[from] == laps[to] {
                true => [draw.i64(1..3); 2],
                false => [laps[to], laps[from]],
            };
            let (tokens, time) = (draw.i64(0..=2 * (given + taken)), draw.i64(0..20));
            let (time, produce) =
                (spread(&mut draw, time, phases[from]), spread(&mut draw, given, phases[from]));
            Arc { from, to, tokens, time, produce, consume: spread(&mut draw, taken, phases[to]) }
        });
        let round = laps.iter().zip(&phases).map(|(&laps, phases)| laps as usize * phases);
        Net { arcs: arcs.collect(), round: round.collect() }
    })
}

pub fn nets() -> impl Strategy<Value = Net> {
    prop_oneof![plain_nets(6, 0..12), weighted_nets()]
}

pub fn live(nets: impl Strategy<Value = Net>) -> impl Strategy<Value = Net> {
    nets.prop_filter("it halts", Net::is_live)
}

impl Net {
    pub fn size(&self) -> usize {
        self.round.len()
    }

    pub fn graph(&self) -> EventGraph {
        self.graph_with(|_, time| halves(time))
    }

    /// `convert` makes a holding time from the number of a place and the time that it has here.
    pub fn graph_with(&self, convert: impl Fn(usize, i64) -> Fraction) -> EventGraph {
        let mut graph = EventGraph::new();
        for transition in 0..self.size() {
            graph.add_transition(&name(transition)).unwrap();
        }
        for (index, arc) in self.arcs.iter().enumerate() {
            let (from, to) = (name(arc.from), name(arc.to));
            let times = |times: &[i64]| times.iter().map(|&time| convert(index, time)).collect();
            let mut place = Place::new(&from, &to).with_tokens(arc.tokens);
            place.time = Phases::after(times(arc.time.once()), times(arc.time.repeated())).unwrap();
            (place.produce, place.consume) = (arc.produce.clone(), arc.consume.clone());
            graph.add_place(place).unwrap();
        }
        graph
    }

    /// The tokens in each place after so many firings of each transition.
    pub fn marking(&self, fired: &[usize]) -> Vec<i64> {
        let sum =
            |weights: &Phases<i64>, count| (0..count as u64).map(|k| weights.at(k)).sum::<i64>();
        let tokens = |arc: &Arc| {
            arc.tokens + sum(&arc.produce, fired[arc.from]) - sum(&arc.consume, fired[arc.to])
        };
        self.arcs.iter().map(tokens).collect()
    }

    /// Fires all that can, with no firing before its `release`, and none where that is `None`.
    pub fn play(&self, start: i64, release: impl Fn(usize, usize) -> Option<i64>) -> Vec<Vec<i64>> {
        let mut places: Vec<VecDeque<i64>> =
            self.arcs.iter().map(|arc| vec![start; arc.tokens as usize].into()).collect();
        let mut dates = vec![Vec::new(); self.size()];
        loop {
            let wanted = |arc: &Arc| arc.consume.at(dates[arc.to].len() as u64) as usize;
            let is_enabled = |transition| {
                let mut all = self.arcs.iter().zip(&places);
                all.all(|(arc, tokens)| arc.to != transition || tokens.len() >= wanted(arc))
            };
            let mut enabled = (0..self.size()).filter(|&transition| is_enabled(transition));
            let Some((transition, released)) =
                enabled.find_map(|each| Some((each, release(each, dates[each].len())?)))
            else {
                return dates;
            };
            let number = dates[transition].len() as u64;
            let mut date = released.max(*dates[transition].last().unwrap_or(&start));
            for (arc, tokens) in
                self.arcs.iter().zip(&mut places).filter(|each| each.0.to == transition)
            {
                date = tokens.drain(..arc.consume.at(number) as usize).fold(date, i64::max);
            }
            for (arc, tokens) in
                self.arcs.iter().zip(&mut places).filter(|each| each.0.from == transition)
            {
                tokens.extend((0..arc.produce.at(number)).map(|_| date + arc.time.at(number)));
            }
            dates[transition].push(date);
        }
    }

    /// Each transition fires for so many rounds, if it can.
    pub fn play_rounds(&self, rounds: usize) -> Vec<Vec<i64>> {
        self.play(0, |transition, number| (number < rounds * self.round[transition]).then_some(0))
    }

    pub fn is_live(&self) -> bool {
        self.play_rounds(60).iter().zip(&self.round).all(|(dates, round)| dates.len() >= 40 * round)
    }

    /// A transition for each firing of a round, and a place for each token that passes in it.
    pub fn expanded(&self) -> Self {
        let fired: Vec<usize> = self.play_rounds(30).iter().map(Vec::len).collect();
        let first = |transition: usize| self.round[..transition].iter().sum::<usize>();
        let node = |transition, firing| first(transition) + firing % self.round[transition];
        let mut arcs = Vec::new();
        for (transition, &round) in self.round.iter().enumerate() {
            arcs.extend((0..round).map(|k| {
                Arc::plain(node(transition, k), node(transition, k + 1), (k + 1 == round).into(), 0)
            }));
        }
        for (arc, waiting) in self.arcs.iter().zip(self.marking(&fired)) {
            let weight = |weights: &Phases<i64>, firing: usize| weights.at(firing as u64) as usize;
            let mut takers = (0..)
                .flat_map(|k| vec![k; weight(&arc.consume, fired[arc.to] + k)])
                .skip(waiting as usize);
            for k in 0..self.round[arc.from] {
                let time = arc.time.at((fired[arc.from] + k) as u64);
                for taker in takers.by_ref().take(weight(&arc.produce, fired[arc.from] + k)) {
                    let tokens = (taker / self.round[arc.to]) as i64;
                    arcs.push(Arc::plain(node(arc.from, k), node(arc.to, taker), tokens, time));
                }
            }
        }
        Self { round: vec![1; first(self.size())], arcs }
    }

    /// Every circuit that passes no transition twice, as a list of places.
    pub fn circuits(&self) -> Vec<Vec<usize>> {
        let (mut circuits, mut paths): (Vec<_>, Vec<_>) =
            (Vec::new(), (0..self.arcs.len()).map(|place| vec![place]).collect());
        while let Some(path) = paths.pop() {
            let (start, end) = (self.arcs[path[0]].from, self.arcs[path[path.len() - 1]].to);
            if end == start {
                circuits.push(path);
            } else if end > start && path.iter().all(|&place| self.arcs[place].from != end) {
                let exits = (0..self.arcs.len()).filter(|&place| self.arcs[place].from == end);
                paths.extend(exits.map(|place| [&path[..], &[place]].concat()));
            }
        }
        circuits
    }

    /// The time of these places over their tokens, if they have any.
    pub fn ratio(&self, places: &[usize]) -> Option<Fraction> {
        let arcs = places.iter().map(|&place| &self.arcs[place]);
        let time = arcs.clone().map(|arc| arc.time.at(0)).sum();
        Fraction::new(time, 2 * arcs.map(|arc| arc.tokens).sum::<i64>()).ok()
    }
}
