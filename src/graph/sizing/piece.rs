//! Some places of a graph, as a graph of their own, with the *knobs* that set their tokens.
//!
//! Leaving places out makes no graph slower. So what a piece needs, the whole needs too.

use hashbrown::HashMap;

use crate::Result;
use crate::base::fault::{Fault, Outcome};
use crate::base::memory::{collected, filled, push};
use crate::graph::{EventGraph, Known, Place};

/// One number that is to be chosen. Its *amount* counts steps of tokens, from 0.
#[derive(Clone, Copy)]
pub struct Knob {
    /// The place that has those tokens.
    pub place: usize,
    /// The place that has as many fewer, since it holds the room of the first. With it comes the capacity.
    pub room: Option<(usize, i64)>,
    pub step: i64,
    pub least: i64,
    pub most: i64,
    /// Whether that is set by a capacity. Otherwise it is more than any design needs.
    pub is_capped: bool,
    /// Of one step, as a whole number.
    pub cost: i64,
    /// Whether a greater amount never does harm.
    pub is_monotone: bool,
}

pub struct Piece {
    pub graph: EventGraph,
    pub knobs: Vec<Knob>,
    /// For each place, its knob, and the sign with which the amount counts.
    turned_by: Vec<Option<(u32, i8)>>,
    /// How often each transition fires in an iteration of the whole graph.
    pub firings: Vec<u64>,
}

impl Piece {
    pub fn new(graph: EventGraph, knobs: Vec<Knob>, firings: Vec<u64>) -> Outcome<Self> {
        let mut turned_by = filled(None, graph.place_count())?;
        for (knob, number) in knobs.iter().zip(0..) {
            turned_by[knob.place] = Some((number, 1));
            knob.room.into_iter().for_each(|(room, _)| turned_by[room] = Some((number, -1)));
        }
        Ok(Self { graph, knobs, turned_by, firings })
    }

    /// The places must be in order, and have all those of the knobs.
    pub fn extract(&self, places: &[usize], knobs: &[usize]) -> Result<Self> {
        let (mut graph, mut firings) = (EventGraph::new(), Vec::new());
        let mut numbers = HashMap::new();
        for &place in places {
            let mut ends = <[usize; 2]>::from(self.graph.records[place].ends());
            for end in &mut ends {
                numbers.try_reserve(1).map_err(|_| Fault::OutOfMemory)?;
                let number = *numbers.entry(*end).or_insert(firings.len());
                if number == firings.len() {
                    graph.add_transition(self.graph.name_of(*end))?;
                    push(&mut firings, self.firings[*end])?;
                }
                *end = number;
            }
            graph.join(ends, &Place { name: None, cost: None, ..self.graph.place_at(place) })?;
        }
        let local = |place: usize| places.partition_point(|&own| own < place);
        let knobs = collected(knobs.iter().map(|&knob| self.knobs[knob]).map(|knob| Knob {
            place: local(knob.place),
            room: knob.room.map(|(room, capacity)| (local(room), capacity)),
            ..knob
        }))?;
        Ok(Self::new(graph, knobs, firings)?)
    }

    /// The knob that sets the tokens of an [arc](crate::graph::model::arcs), and the sign with which it does.
    pub fn knob_of(&self, arc: usize) -> Option<(usize, i64)> {
        let (place, sign) = arc.checked_sub(self.turned_by.len()).map_or((arc, 1), |own| (own, -1));
        self.turned_by[place].map(|(knob, own)| (knob as usize, sign * i64::from(own)))
    }

    /// Gives the places the tokens of these amounts.
    pub fn set(&mut self, amounts: &[i64]) {
        for (knob, amount) in self.knobs.iter().zip(amounts) {
            self.graph.records[knob.place].tokens = knob.step * amount;
            if let Some((room, capacity)) = knob.room {
                self.graph.records[room].tokens = capacity - knob.step * amount;
            }
        }
        self.graph.known = Known::default();
    }

    pub fn cost(&self, amounts: &[i64]) -> i128 {
        let costs = self.knobs.iter().map(|knob| i128::from(knob.cost));
        costs.zip(amounts).map(|(cost, &amount)| cost * i128::from(amount)).sum()
    }

    pub fn is_monotone(&self) -> bool {
        self.knobs.iter().all(|knob| knob.is_monotone)
    }
}
