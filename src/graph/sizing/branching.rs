//! The branches of a search, and the choice of where to split one, by what splitting each amount has gained so far.

use std::cmp::Ordering;

use crate::base::fault::Outcome;
use crate::base::memory::{collected, filled};

/// An amount that is nearer to a whole number counts as one.
const NEARLY_WHOLE: f64 = 1e-6;

/// The designs that keep some rows. The greatest is the one to take next.
#[derive(Default)]
pub struct Branch {
    pub bound: i128,
    /// Among equal bounds, the latest goes first.
    pub number: u64,
    /// Rows of the program, each with the right side that it has here.
    pub sides: Vec<(usize, i128)>,
    pub split: Option<Split>,
}

impl Ord for Branch {
    fn cmp(&self, other: &Self) -> Ordering {
        other.bound.cmp(&self.bound).then(self.number.cmp(&other.number))
    }
}

impl PartialOrd for Branch {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Branch {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Branch {}

impl Branch {
    /// The part of it in which a row has this right side.
    pub fn with(&self, side: (usize, i128)) -> Outcome<Self> {
        let others = self.sides.iter().copied().filter(|own| own.0 != side.0 || own.1 > side.1);
        Ok(Self { bound: self.bound, sides: collected(others.chain([side]))?, ..Self::default() })
    }
}

/// How a branch came from the one before it.
#[derive(Clone, Copy)]
pub struct Split {
    pub knob: usize,
    pub is_up: bool,
    /// How far it moved the amount, and the value of the linear program before.
    pub distance: f64,
    pub value: f64,
}

/// For each knob and then for all, downwards and upwards: the sum of the gains for each unit moved, and their number.
pub struct Gains(Vec<[(f64, f64); 2]>);

impl Gains {
    pub fn new(knobs: usize) -> Outcome<Self> {
        filled([(0.0, 0.0); 2], knobs + 1).map(Self)
    }

    pub fn record(&mut self, split: Split, value: f64) {
        for knob in [split.knob, self.0.len() - 1] {
            let (sum, count) = &mut self.0[knob][usize::from(split.is_up)];
            *sum += (value - split.value).max(0.0) / split.distance;
            *count += 1.0;
        }
    }

    /// `None` if all amounts are whole. A knob starts with the mean of all.
    pub fn most_promising(&self, point: &[f64]) -> Option<usize> {
        let usual = self.0[self.0.len() - 1].map(|(sum, count)| (sum + 1.0) / (count + 1.0));
        let score = |knob: usize| {
            let fraction = point[knob] - point[knob].floor();
            let gain = |side: usize| {
                let (sum, count) = self.0[knob][side];
                (sum + usual[side]) / (count + 1.0)
            };
            gain(0) * fraction * gain(1) * (1.0 - fraction)
        };
        let open = (0..point.len()).filter(|&knob| !is_whole(point[knob]));
        open.max_by(|&a, &b| score(a).total_cmp(&score(b)))
    }
}

pub fn is_whole(amount: f64) -> bool {
    (amount - amount.round()).abs() < NEARLY_WHOLE
}
