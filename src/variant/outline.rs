//! Finds the left and the right periodic form of a series, in a time that follows their length.

use super::allowance::Allowance;
use super::columns::Columns;
use super::runs::{Extent, Run, prime_factors, runs_of};
use super::stairs::{Slice, Stairs};
use super::{Kind, VariantSeries};
use crate::base::corner::Corner;
use crate::base::fault::Fault;
use crate::base::limit::{Budget, corner_limit, storage_limit};
use crate::base::memory::push;
use crate::base::word::{Integer, Word, narrow, plus};
use crate::counter::Sealed;
use crate::matrix::row::refusal;
use crate::{Error, INFINITY, NEG_INFINITY, Result};

/// On which side of the pattern the star of the period stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub enum Side {
    /// p ⊕ r*·q.
    Left,
    /// p ⊕ q·r*.
    Right,
}

/// A [`Form`](super::Form) whose operators are kept by their steps.
#[derive(Clone)]
pub struct Outline {
    pub kind: Kind,
    pub side: Side,
    /// The transient, and from `start` on the pattern.
    pub slices: Vec<Slice>,
    pub start: usize,
    pub period: Option<Corner>,
}

/// What a term counts for against the corner limit, beside its steps.
const CORNERS_PER_TERM: usize = 5;

impl VariantSeries {
    pub(crate) fn outline(&self, kind: Kind, side: Side) -> Result<Outline> {
        self.require(kind)?;
        Allowance::run(kind, "form", |allowance| {
            let stored = self.stored();
            if stored.response().period().is_none() {
                let slices = self.slices_until(allowance, INFINITY)?;
                return Ok(Outline { kind, side, start: slices.len(), slices, period: None });
            }
            let period = match (side == Side::Right) == self.is_mirrored() {
                true => stored.left_period()?,
                false => stored.right_period(allowance)?,
            };
            let curves = stored.runs.iter().map(|run| run.value.curve());
            let start =
                curves.map(|curve| kind.fixed(curve.corners[curve.start])).max().unwrap_or(0);
            let last = plus(start, kind.fixed(period) - 1, INFINITY).map_err(refusal)?;
            // Each corner of a column has a term of its own.
            let first = stored.response().curve();
            let laps = (kind.fixed(period) / kind.fixed(first.period)).to_count();
            let terms = laps.saturating_mul(first.pattern().len());
            if terms.saturating_mul(CORNERS_PER_TERM) > Budget::new(corner_limit()).room() {
                return Err(refusal(Fault::LimitReached));
            }
            let slices = self.slices_until(allowance, last)?;
            let start = slices.partition_point(|slice| slice.exponent < start);
            Ok(Outline { kind, side, slices, start, period: None }.shortened(period))
        })
    }

    /// The side whose form needs only the period of the stored columns, and so is the quicker.
    pub(super) fn near_side(&self) -> Side {
        if self.is_mirrored() { Side::Right } else { Side::Left }
    }

    /// A term for each exponent up to `last` at which the series changes.
    pub(crate) fn slices_until(&self, allowance: &mut Allowance, last: i64) -> Result<Vec<Slice>> {
        self.require(allowance.kind)?;
        if self.is_top() {
            return Err(Error::Conversion { expected: "sum of terms" });
        }
        let (kind, mut slices) = (allowance.kind, Vec::new());
        // The corner limit, with the slack that a budget adds to it.
        let mut room = Budget::new(corner_limit()).work() / 16;
        let first = self.stored().response().curve().corners.first();
        let mut next = first.map(|first| if kind == Kind::Event { NEG_INFINITY } else { first.g });
        while let Some(fixed) = next.filter(|&fixed| fixed <= last) {
            let Some((mut slice, after)) = self.stored().slice(allowance, fixed)? else { break };
            if slice.exponent > last {
                break;
            }
            if self.is_mirrored() {
                slice.stairs = slice.stairs.mirrored().map_err(refusal)?;
            }
            slice.check_range(kind)?;
            let left = room.checked_sub(slice.stairs.runs.len() + CORNERS_PER_TERM);
            (room, next) = (left.ok_or_else(|| refusal(Fault::LimitReached))?, after);
            push(&mut slices, slice).map_err(refusal)?;
        }
        Ok(slices)
    }
}

impl Slice {
    fn check_range(&self, kind: Kind) -> Result<()> {
        let mut ends = [0, self.stairs.span - 1].into_iter().filter(|_| !self.stairs.is_never());
        ends.try_for_each(|end| narrow(self.stairs.exponent_at(kind, end).into()).map(drop))
            .map_err(refusal)
    }
}

impl Columns {
    /// The term that holds at this fixed exponent, unless the series has ended, and an exponent at
    /// which the next one holds. Of the columns that agree, the one at an end changes first.
    fn slice(&self, allowance: &mut Allowance, fixed: i64) -> Result<Option<(Slice, Option<i64>)>> {
        let kind = allowance.kind;
        let values = runs_of(self.runs.len() as i64, |index| {
            allowance.spend(Allowance::OVERHEAD / 4)?;
            Ok((kind.read(&self.runs[index as usize].value, fixed)?, Extent::UNKNOWN))
        })?;
        if values[0].value == INFINITY {
            let never = Slice { stairs: Stairs::NEVER, exponent: fixed };
            return Ok((kind == Kind::Time).then_some((never, None)));
        }
        let (mut change, mut first, mut steps) = (INFINITY, 0, Vec::new());
        steps.try_reserve_exact(values.len()).map_err(refusal)?;
        for &Run { last, value } in &values {
            let (index, varying) =
                if kind == Kind::Event { (last, value) } else { (first, value + 1) };
            change = change.min(kind.reach(&self.runs[index as usize].value, varying)?);
            steps.push(Run {
                last: self.runs[last as usize].last,
                value: kind.sign() * i128::from(value),
            });
            first = last + 1;
        }
        let stairs =
            Stairs::new((self.rise, self.span), steps, |x, by, y| x + i128::from(by) == *y);
        let (exponent, next) =
            if kind == Kind::Event { (change, change.saturating_add(1)) } else { (fixed, change) };
        Ok(Some((Slice { stairs, exponent }, (change != INFINITY).then_some(next))))
    }
}

impl Outline {
    pub fn transient(&self) -> &[Slice] {
        &self.slices[..self.start]
    }

    pub fn pattern(&self) -> &[Slice] {
        &self.slices[self.start..]
    }

    /// Refuses operators whose tables of values would be too large to list.
    pub fn check_tables(&self) -> Result<()> {
        const VALUES_PER_CORNER: usize = 2;
        let values = self.slices.iter().map(|slice| slice.stairs.span as u64).sum::<u64>();
        let fits = values <= storage_limit().saturating_mul(VALUES_PER_CORNER) as u64;
        if fits { Ok(()) } else { Err(Fault::TooMuchStored.during("form")) }
    }

    /// With the shortest period that divides this one, and then the shortest transient.
    fn shortened(mut self, mut period: Corner) -> Self {
        let Self { kind, side, .. } = self;
        let follows = |early: &Slice, period: Corner, late: &Slice| {
            let shift = kind.sign() as i64 * kind.varying(period);
            let (inner, outer) = if side == Side::Right { (shift, 0) } else { (0, shift) };
            early.exponent.checked_add(kind.fixed(period)) == Some(late.exponent)
                && early.stairs.is_shifted(inner, outer, &late.stairs)
        };
        for parts in prime_factors(period.g.gcd(period.d).gcd(self.pattern().len() as i64)) {
            let (pattern, step) = (self.pattern(), Corner::new(period.g / parts, period.d / parts));
            let length = pattern.len() / parts.to_count();
            let mut pairs = pattern.iter().zip(&pattern[length..]);
            if pairs.all(|(early, late)| follows(early, step, late)) {
                self.slices.truncate(self.start + length);
                period = step;
            }
        }
        while let ([.., early], [.., late]) = (self.transient(), self.pattern())
            && follows(early, period, late)
        {
            self.slices.pop();
            self.start -= 1;
        }
        Self { period: Some(period), ..self }
    }
}
