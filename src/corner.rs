//! A pair of exponents, and the rules by which two monomials combine.

use std::ops::{Add, Neg, Sub};

use crate::error::{Fault, Outcome};
use crate::word::{INFINITY, Integer, NEG_INFINITY, Word, minus, plus};

/// The exponents of γᵍδᵈ: a corner of a staircase, a shift or a period.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[repr(C)]
pub struct Corner<W = i64> {
    pub g: W,
    pub d: W,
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

/// The monomial rules. They take ε as (+∞, −∞), and may return it with only one infinite exponent,
/// which is how the toolboxes print it.
impl Corner {
    pub fn normalized(self) -> Self {
        if self.is_epsilon() { Self::EPSILON } else { self }
    }

    pub fn inf(self, other: Self) -> Self {
        Self::new(self.g.max(other.g), self.d.min(other.d))
    }

    pub fn otimes(self, other: Self) -> Outcome<Self> {
        Self::of(plus(self.g, other.g, INFINITY), plus(self.d, other.d, NEG_INFINITY))
    }

    pub fn residual(self, other: Self) -> Outcome<Self> {
        Self::of(minus(self.g, other.g, NEG_INFINITY), minus(self.d, other.d, INFINITY))
    }

    pub fn dual_residual(self, other: Self) -> Outcome<Self> {
        Self::of(minus(self.g, other.g, INFINITY), minus(self.d, other.d, NEG_INFINITY))
    }

    pub fn hadamard_prod(self, other: Self) -> Outcome<Self> {
        Self::of(plus(self.g, other.g, INFINITY), Ok(self.d.min(other.d)))
    }

    pub fn hadamard_res(self, other: Self) -> Outcome<Self> {
        let d = if self.d < other.d { self.d } else { INFINITY };
        Self::of(minus(self.g, other.g, NEG_INFINITY), Ok(d))
    }

    pub fn hadamard_dualres(self, other: Self) -> Outcome<Self> {
        if !self.is_epsilon() && (other.d < self.d || other.g == NEG_INFINITY) {
            return Err(Fault::DualResidualUndefined);
        }
        Self::of(minus(self.g, other.g, INFINITY), Ok(self.d))
    }

    /// One exponent that makes the result ε excuses an overflow of the other.
    fn of(g: Outcome<i64>, d: Outcome<i64>) -> Outcome<Self> {
        match (g, d) {
            (Ok(INFINITY), Err(_)) | (Err(_), Ok(NEG_INFINITY)) => Ok(Self::EPSILON),
            _ => Ok(Self::new(g?, d?)),
        }
    }
}
