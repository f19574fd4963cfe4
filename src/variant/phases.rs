//! Moves ordinary series along the axis that the operators act on.
//!
//! The operations need not know which it is. The *position* of a term is its exponent of the unit u:
//! γ for events, and δ⁻¹ for dates. Either way a greater position makes a term smaller in the dioid.

use std::collections::BTreeMap;

use super::Kind;
use crate::base::corner::Corner;
use crate::base::fault::{Fault, Outcome};
use crate::base::limit::{Budget, corner_limit};
use crate::base::word::{Integer, Word, narrow};
use crate::counter::Sealed;
use crate::kernel::curve::{Curve, Staircase};
use crate::kernel::operation::{Operation, from_parts};
use crate::matrix::row::refusal;
use crate::{Counter, INFINITY, Polynomial, Result, Series};

/// The axis of one operation, and the work that it may still do.
pub struct Phases {
    pub kind: Kind,
    budget: Budget,
}

/// The terms of p and of q, in any order.
type Parts = [Vec<Corner>; 2];

impl Kind {
    /// The position of a corner, unless it is infinite.
    pub(crate) fn position(self, corner: Corner) -> Option<i128> {
        let exponent = self.varying(corner);
        exponent.is_finite().then(|| self.sign() * i128::from(exponent))
    }

    /// A position times this is an exponent.
    pub(crate) fn sign(self) -> i128 {
        if self == Self::Event { 1 } else { -1 }
    }

    /// The exponent that the operators act on.
    pub(crate) fn varying(self, corner: Corner) -> i64 {
        if self == Self::Event { corner.g } else { corner.d }
    }

    /// The exponent that they leave alone.
    pub(crate) fn fixed(self, corner: Corner) -> i64 {
        if self == Self::Event { corner.d } else { corner.g }
    }

    pub(crate) fn corner(self, varying: i64, fixed: i64) -> Corner {
        if self == Self::Event { Corner::new(varying, fixed) } else { Corner::new(fixed, varying) }
    }

    /// The corner at another position. One at an infinite position stays there.
    #[inline]
    pub(crate) fn moved(self, corner: Corner, to: impl FnOnce(i128) -> i128) -> Outcome<Corner> {
        let Some(position) = self.position(corner) else { return Ok(corner) };
        let exponent =
            i64::try_from(self.sign() * to(position)).ok().filter(|exponent| exponent.is_finite());
        Ok(self.corner(exponent.ok_or(Fault::Overflow)?, self.fixed(corner)))
    }
}

impl Phases {
    /// What a call on series costs beside their corners, in corners.
    const OVERHEAD: usize = 16;

    pub fn run<T>(
        kind: Kind,
        name: &'static str,
        run: impl FnOnce(&mut Self) -> Result<T>,
    ) -> Result<T> {
        run(&mut Self { kind, budget: Budget::new(corner_limit()) })
            .map_err(|error| error.during(name))
    }

    /// Counts corners that may be kept: in all, about as many as the corner limit.
    pub fn spend(&mut self, corners: usize) -> Result<()> {
        self.budget.spend(corners.saturating_mul(16)).map_err(refusal)
    }

    /// Refuses at once a list of series that is too long to compute.
    pub fn list(
        &mut self,
        length: i64,
        mut item: impl FnMut(&mut Self, i64) -> Result<Series>,
    ) -> Result<Vec<Series>> {
        self.spend(length.to_count().saturating_mul(Self::OVERHEAD))?;
        let mut list = Vec::new();
        list.try_reserve_exact(length.to_count()).map_err(refusal)?;
        for index in 0..length {
            list.push(item(self, index)?);
        }
        Ok(list)
    }

    pub fn apply(&mut self, operation: Operation, a: &Series, b: &Series) -> Result<Series> {
        let result = operation.apply(a.curve(), b.curve())?;
        self.spend(result.corners.len() + Self::OVERHEAD)?;
        Ok(Series(result))
    }

    /// Joins a term into a sum or a meet that may have none yet.
    pub fn join(
        &mut self,
        operation: Operation,
        so_far: &mut Option<Series>,
        term: Series,
    ) -> Result<()> {
        *so_far = Some(match so_far.take() {
            Some(so_far) => self.apply(operation, &so_far, &term)?,
            None => term,
        });
        Ok(())
    }

    /// x·u^by.
    pub fn shifted(&mut self, x: &Series, by: i128) -> Result<Series> {
        self.spend(x.curve().len())?;
        let mut copy = x.curve().to_staircase().map_err(refusal)?;
        if by != 0 {
            for corner in &mut copy.corners {
                *corner = self.kind.moved(*corner, |position| position + by).map_err(refusal)?;
            }
        }
        Ok(Series(copy))
    }

    /// Whether y = x·u^by.
    pub fn is_shifted(&self, x: &Series, by: i64, y: &Series) -> bool {
        let (x, y) = (x.curve(), y.curve());
        let moved =
            |&corner: &Corner| self.kind.moved(corner, |position| position + i128::from(by));
        (x.start, x.period) == (y.start, y.period)
            && x.corners.iter().map(moved).eq(y.corners.iter().copied().map(Ok))
    }

    /// Moves each position n to offset + to·⌈(n − phase) / from⌉.
    pub fn rescaled(
        &mut self,
        x: &Series,
        (phase, from): (i64, i64),
        (offset, to): (i64, i64),
    ) -> Result<Series> {
        if (from, to) == (1, 1) {
            return self.shifted(x, i128::from(offset) - i128::from(phase));
        }
        let (kind, mut parts) = (self.kind, Parts::default());
        let place = |n: i128| {
            i128::from(offset) + i128::from(to) * (n - i128::from(phase)).ceil_div(from.into())
        };
        let period = self.unroll(x.curve(), from, to, |corner, part| {
            push(&mut parts[part], kind.moved(corner, place)?)
        })?;
        self.assembled(parts, period)
    }

    /// The terms of x by their positions modulo `from`, each moved from phase + from·q to to·q.
    /// The phases of one `group` go together.
    pub fn split(
        &mut self,
        x: &Series,
        from: i64,
        to: i64,
        group: impl Fn(usize) -> usize,
    ) -> Result<Vec<(usize, Series)>> {
        if from == 1 {
            return Ok(vec![(0, self.rescaled(x, (0, 1), (0, to))?)]);
        }
        let (kind, mut phases) = (self.kind, BTreeMap::<usize, Parts>::new());
        let period = self.unroll(x.curve(), from, to, |corner, part| {
            let phase = kind.position(corner).map_or(0, |n| n.rem_euclid(from.into()));
            let moved = kind.moved(corner, |n| (n - phase) / i128::from(from) * i128::from(to))?;
            push(&mut phases.entry(group(phase as usize)).or_default()[part], moved)
        })?;
        phases
            .into_iter()
            .map(|(phase, parts)| Ok((phase, self.assembled(parts, period)?)))
            .collect()
    }

    /// Visits the transient as part 0, and as part 1 enough laps to move by a multiple of `from`.
    /// Returns their period, with `to` in place of each `from`.
    fn unroll(
        &mut self,
        x: Curve,
        from: i64,
        to: i64,
        mut visit: impl FnMut(Corner, usize) -> Outcome<()>,
    ) -> Result<Corner> {
        let laps = if x.is_periodic() { from / from.gcd(self.kind.varying(x.period)) } else { 0 };
        self.spend(laps.to_count().saturating_mul(x.pattern().len()).saturating_add(x.start))?;
        let after = |corner: Corner, laps: i64| {
            let exponent = |start: i64, step: i64| {
                narrow((i128::from(start) + i128::from(step) * i128::from(laps)).into())
            };
            Outcome::Ok(Corner::new(
                exponent(corner.g, x.period.g)?,
                exponent(corner.d, x.period.d)?,
            ))
        };
        let mut visit_all = || {
            x.transient().iter().try_for_each(|&corner| visit(corner, 0))?;
            for lap in 0..laps {
                x.pattern().iter().try_for_each(|&corner| visit(after(corner, lap)?, 1))?;
            }
            self.kind.moved(after(Corner::E, laps)?, |n| n / i128::from(from) * i128::from(to))
        };
        visit_all().map_err(refusal)
    }

    pub fn assembled(&mut self, parts: Parts, period: Corner) -> Result<Series> {
        self.spend(Self::OVERHEAD)?;
        let [p, q] = parts.map(Polynomial::from_corners);
        let series: Staircase = match q.curve().corners {
            [] => p.0,
            _ => from_parts(p.curve(), q.curve(), period)?,
        };
        Ok(Series(series))
    }

    /// The exponent that the operators act on, where the other one is `fixed`.
    pub fn read(&self, x: &Series, fixed: i64) -> Result<i64> {
        if self.kind == Kind::Event { x.value_at(fixed) } else { x.date_of(fixed) }
    }
}

pub fn push<T>(list: &mut Vec<T>, item: T) -> Outcome<()> {
    list.try_reserve(1)?;
    list.push(item);
    Ok(())
}

/// a·b, for sizes of cores.
pub fn times(a: i64, b: i64) -> Result<i64> {
    a.checked_mul(b)
        .filter(|&product| product != INFINITY)
        .ok_or_else(|| refusal(Fault::PeriodTooLong))
}
