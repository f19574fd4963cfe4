//! Timed event graphs with named transitions.

use std::collections::BTreeMap;

use crate::{Counter, Matrix, Monomial, Result, Series};

struct Place {
    from: usize,
    to: usize,
    tokens: i64,
    time: i64,
}

/// Transitions are numbered as they are first named.
#[derive(Default)]
pub struct EventGraph {
    transitions: BTreeMap<String, usize>,
    places: Vec<Place>,
}

impl EventGraph {
    /// Adds the place, and its transitions if they are new.
    pub fn add_place(&mut self, from: String, to: String, tokens: i64, time: i64) {
        let [to, from] = [to, from].map(|name| {
            let next = self.transitions.len();
            *self.transitions.entry(name).or_insert(next)
        });
        self.places.push(Place { from, to, tokens, time });
    }

    pub fn transition(&self, name: &str) -> Option<usize> {
        self.transitions.get(name).copied()
    }

    /// The series from one transition to another.
    pub fn transfer(&self, input: usize, output: usize) -> Result<Series> {
        let size = self.transitions.len();
        let (mut a, mut b) = (Matrix::epsilon(size, size)?, Matrix::epsilon(size, 1)?);
        for &Place { from, to, tokens, time } in &self.places {
            a.set(to, from, a.get(to, from)?.oplus(&Monomial::new(tokens, time))?)?;
        }
        b.set(input, 0, Series::e())?;
        a.solve(&b)?.get(output, 0).cloned()
    }
}
