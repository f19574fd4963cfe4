//! Weights and times that change from one firing to the next.

use std::slice;

use crate::base::fault::Outcome;
use crate::base::memory::{gathered, with_capacity};
use crate::{Error, Result};

/// A value for each firing of a transition: always the same, or several in turn.
///
/// ```
/// use dioid::graph::Phases;
///
/// let weights = Phases::after(vec![5], vec![1, 0])?;
/// assert_eq!([0, 1, 2, 3].map(|firing| weights.at(firing)), [5, 1, 0, 1]);
/// # Ok::<(), dioid::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Phases<T>(Stored<T>);

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
enum Stored<T> {
    Constant(T),
    Varying { values: Vec<T>, once: usize },
}

impl<T: Copy> Phases<T> {
    /// These values in turn, for ever. There must be at least one.
    pub fn cycle(values: Vec<T>) -> Result<Self> {
        Self::of(values, 0)
    }

    /// Some values for the first firings, and then a cycle.
    pub fn after(mut once: Vec<T>, cycle: Vec<T>) -> Result<Self> {
        let length = once.len();
        once.extend(cycle);
        Self::of(once, length)
    }

    pub(crate) fn of(values: Vec<T>, once: usize) -> Result<Self> {
        match values[..] {
            _ if values.len() == once => {
                Err(Error::model("a list of phases needs at least one value that repeats"))
            }
            [value] => Ok(value.into()),
            _ => Ok(Self(Stored::Varying { values, once })),
        }
    }

    /// The values of the first firings, which do not come again.
    #[must_use]
    pub fn once(&self) -> &[T] {
        let PhaseSlice { values, once } = self.as_slice();
        &values[..once]
    }

    /// The values that then repeat.
    #[must_use]
    pub fn repeated(&self) -> &[T] {
        self.as_slice().repeated()
    }

    /// The value for a firing, counted from 0.
    #[must_use]
    pub fn at(&self, firing: u64) -> T {
        self.as_slice().at(firing)
    }

    /// The value, if there is only one phase.
    #[must_use]
    pub fn constant(&self) -> Option<T> {
        if let Stored::Constant(value) = self.0 { Some(value) } else { None }
    }

    pub(crate) fn as_slice(&self) -> PhaseSlice<'_, T> {
        match &self.0 {
            Stored::Constant(value) => PhaseSlice::constant(value),
            Stored::Varying { values, once } => PhaseSlice { values, once: *once },
        }
    }

    pub(crate) fn values_mut(&mut self) -> &mut [T] {
        match &mut self.0 {
            Stored::Constant(value) => slice::from_mut(value),
            Stored::Varying { values, .. } => values,
        }
    }

    /// [`Self::map`] for a getter, which like `clone` has no way to report a lack of memory.
    pub(crate) fn converted<U>(&self, convert: impl Fn(T) -> U) -> Phases<U> {
        Phases(match &self.0 {
            Stored::Constant(value) => Stored::Constant(convert(*value)),
            Stored::Varying { values, once } => Stored::Varying {
                values: values.iter().copied().map(convert).collect(),
                once: *once,
            },
        })
    }

    pub(crate) fn map<U>(&self, convert: impl Fn(T) -> Outcome<U>) -> Outcome<Phases<U>> {
        Ok(Phases(match &self.0 {
            Stored::Constant(value) => Stored::Constant(convert(*value)?),
            Stored::Varying { values, once } => Stored::Varying {
                values: gathered(values.iter().copied().map(convert))?,
                once: *once,
            },
        }))
    }
}

impl<T> From<T> for Phases<T> {
    fn from(value: T) -> Self {
        Self(Stored::Constant(value))
    }
}

/// Phases on loan, so that an ordinary place need store none.
#[derive(Clone, Copy)]
pub(crate) struct PhaseSlice<'a, T> {
    pub values: &'a [T],
    pub once: usize,
}

impl<'a, T: Copy> PhaseSlice<'a, T> {
    pub fn constant(value: &'a T) -> Self {
        Self { values: slice::from_ref(value), once: 0 }
    }

    pub fn repeated(self) -> &'a [T] {
        &self.values[self.once..]
    }

    pub fn at(self, firing: u64) -> T {
        match firing.checked_sub(self.once as u64) {
            Some(later) => self.repeated()[(later % self.repeated().len() as u64) as usize],
            None => self.values[firing as usize],
        }
    }
}

impl PhaseSlice<'_, i64> {
    /// The tokens of one cycle.
    pub fn total(self) -> i128 {
        self.repeated().iter().map(|&weight| i128::from(weight)).sum()
    }
}

/// The running total of the tokens that pass one end of a place.
pub(crate) struct Flow {
    /// The tokens before each phase, and after the last.
    totals: Vec<i128>,
    once: usize,
}

impl Flow {
    pub fn new(weights: PhaseSlice<'_, i64>) -> Outcome<Self> {
        let mut totals = with_capacity(weights.values.len() + 1)?;
        totals.push(0);
        for &weight in weights.values {
            totals.push(totals[totals.len() - 1] + i128::from(weight));
        }
        Ok(Self { totals, once: weights.once })
    }

    /// The firings and the tokens of one cycle.
    fn cycle(&self) -> (u64, i128) {
        let last = self.totals.len() - 1;
        ((last - self.once) as u64, self.totals[last] - self.totals[self.once])
    }

    /// The tokens of so many firings. Below 2⁶³ firings it cannot overflow.
    pub fn of(&self, firings: u64) -> i128 {
        let (length, total) = self.cycle();
        let laps = firings.saturating_sub(self.once as u64) / length;
        self.totals[(firings - laps * length) as usize] + i128::from(laps) * total
    }

    /// The most firings that so many tokens are enough for. That is also the firing that takes the
    /// token of this number, both counted from 0.
    pub fn within(&self, tokens: i128) -> i128 {
        let (length, total) = self.cycle();
        let laps = (tokens - self.totals[self.once]).max(0) / total;
        let rest = tokens - laps * total;
        let phase = self.totals.partition_point(|&before| before <= rest) - 1;
        laps.saturating_mul(length.into()).saturating_add(phase as i128)
    }
}
