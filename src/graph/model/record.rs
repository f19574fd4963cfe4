//! A place, as a graph stores it.

use super::phases::Phases;
use crate::base::fault::{Fault, Outcome};

/// What every place has. Its time is in ticks, and with phases is that of the first.
#[derive(Clone, Copy)]
pub struct PlaceRecord {
    pub(in crate::graph) from: u32,
    pub(in crate::graph) to: u32,
    pub tokens: i64,
    pub(in crate::graph) time: i128,
}

impl PlaceRecord {
    pub fn from(&self) -> usize {
        self.from as usize
    }

    pub fn to(&self) -> usize {
        self.to as usize
    }

    pub fn ends(&self) -> (usize, usize) {
        (self.from(), self.to())
    }
}

/// What only a place with weights or phases has.
#[derive(Clone)]
pub struct Weights {
    pub produce: Phases<i64>,
    pub consume: Phases<i64>,
    pub time: Phases<i128>,
}

/// The most ticks in a time or a date. Sums of a billion of them still fit.
const LONGEST_TIME: i128 = 1 << 96;

pub fn bounded(ticks: i128) -> Outcome<i128> {
    if (-LONGEST_TIME..=LONGEST_TIME).contains(&ticks) { Ok(ticks) } else { Err(Fault::Overflow) }
}
