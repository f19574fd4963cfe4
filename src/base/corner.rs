//! A pair of exponents.

use std::ops::{Add, Neg, Sub};

use crate::base::fault::Outcome;
use crate::base::word::{Integer, Wide, Word, widen};

/// The exponents of γᵍδᵈ: a corner of a staircase, a shift or a period.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[repr(C)]
pub struct Corner<W = i64> {
    pub g: W,
    pub d: W,
}

/// A corner on 256 bits, for the searches that leap over many periods at once.
pub type Point = Corner<Wide>;

pub fn point<W: Word>(corner: Corner<W>) -> Point {
    Corner::new(widen(corner.g), widen(corner.d))
}

impl<W: Word> Corner<W> {
    pub const E: Self = Self::new(W::ZERO, W::ZERO);
    pub const EPSILON: Self = Self::new(W::INFINITY, W::NEG_INFINITY);
    pub const TOP: Self = Self::new(W::NEG_INFINITY, W::INFINITY);

    pub const fn new(g: W, d: W) -> Self {
        Self { g, d }
    }

    /// Whether the monomial is ε, however it is spelled.
    pub fn is_epsilon(self) -> bool {
        self.g == W::INFINITY || self.d == W::NEG_INFINITY
    }

    /// ε has one spelling afterwards.
    pub fn normalized(self) -> Self {
        if self.is_epsilon() { Self::EPSILON } else { self }
    }

    /// Whether `next` may follow this corner in a staircase.
    pub fn precedes(self, next: Self) -> bool {
        self.g < next.g && self.d < next.d
    }

    /// How far `point` lies above the line through the origin with this slope, times `self.d`.
    pub fn height_of(self, point: Self) -> W::Double {
        self.d.times(point.g) - self.g.times(point.d)
    }

    /// This period taken `laps` times.
    pub fn repeated(self, laps: W) -> Outcome<Self> {
        Ok(Self::new(self.g.checked_times(laps)?, self.d.checked_times(laps)?))
    }

    /// Whether this slope is strictly less than that of `other`.
    pub fn is_slower_than(self, other: Self) -> bool {
        self.height_of(other) > W::Double::ZERO
    }
}

impl<W: Integer> Add for Corner<W> {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self { g: self.g + other.g, d: self.d + other.d }
    }
}

impl<W: Integer> Sub for Corner<W> {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self { g: self.g - other.g, d: self.d - other.d }
    }
}

impl<W: Integer> Neg for Corner<W> {
    type Output = Self;

    fn neg(self) -> Self {
        Self { g: -self.g, d: -self.d }
    }
}
