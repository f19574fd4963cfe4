//! Moves ordinary series along the axis that the operators act on.
//!
//! Most operations need not know which it is. The *position* of a term is its exponent of the unit
//! u: γ for events, and δ⁻¹ for dates. Either way a greater position makes a term smaller.

use super::Kind;
use super::allowance::Allowance;
use super::runs::{Cell, Run};
use crate::base::corner::Corner;
use crate::base::fault::{Fault, Outcome};
use crate::base::limit::{Budget, corner_limit};
use crate::base::memory::{collected, push};
use crate::base::sort;
use crate::base::word::{Integer, Word, narrow};
use crate::counter::Sealed;
use crate::kernel::canonical::simplify;
use crate::kernel::curve::{Curve, Staircase};
use crate::kernel::operation::{Operation, from_parts};
use crate::matrix::dioid::Dioid;
use crate::matrix::row::refusal;
use crate::{Counter, Result, Series};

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

    /// The varying exponent of x, where the other one is `fixed`.
    pub(crate) fn read(self, x: &Series, fixed: i64) -> Result<i64> {
        if self == Self::Event { x.value_at(fixed) } else { x.date_of(fixed) }
    }

    /// The best fixed exponent of a term of x that is no worse than this varying exponent.
    pub(crate) fn reach(self, x: &Series, varying: i64) -> Result<i64> {
        if self == Self::Event { x.date_of(varying) } else { x.value_at(varying) }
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

impl Allowance {
    /// x·u^by.
    pub fn shifted(&mut self, x: &Series, by: i128) -> Result<Series> {
        self.spend(x.curve().len() + Self::OVERHEAD / 2)?;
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

    /// Moves each position n to offset + to·⌈(n − phase) / from⌉. The phase is in 0..`from`.
    pub fn rescaled(
        &mut self,
        x: &Series,
        (phase, from): (i64, i64),
        (offset, to): (i64, i64),
    ) -> Result<Series> {
        if (from, to) == (1, 1) || x.is_epsilon() {
            return self.shifted(x, offset.into());
        }
        let (kind, mut parts) = (self.kind, Parts::default());
        let cell = |n: i64| Cell::among(&[Run { last: phase, value: () }], from, n);
        let period = self.unroll(x.curve(), (from, to), cell, |_, part, corner| {
            push(&mut parts[part], kind.moved(corner, |n| n + i128::from(offset))?)
        })?;
        self.assembled(parts, period)
    }

    /// The sum of series that each move their positions n to their own phase + `to`·n.
    pub fn interleaved(&mut self, mut series: Vec<(i64, &Series)>, to: i64) -> Result<Series> {
        let (kind, period) = (self.kind, |x: &(i64, &Series)| (x.1.0.period.g, x.1.0.period.d));
        sort::by_key(&mut series, period).map_err(refusal)?;
        // Those with one period need no merge but a sort.
        let groups = collected(series.chunk_by(|x, y| period(x) == period(y))).map_err(refusal)?;
        self.joined(Operation::Sum, &groups, &|allowance, group| {
            let mut parts = Parts::default();
            for &(phase, x) in *group {
                allowance.spend(2 * x.size())?;
                for (index, &corner) in x.curve().corners.iter().enumerate() {
                    let moved = kind.moved(corner, |n| i128::from(phase) + i128::from(to) * n);
                    let part = &mut parts[usize::from(index >= x.0.start)];
                    moved.and_then(|moved| push(part, moved)).map_err(refusal)?;
                }
            }
            let period = kind.moved(group[0].1.0.period, |n| i128::from(to) * n);
            allowance.assembled(parts, period.map_err(refusal)?)
        })
    }

    /// The terms of x by the run that their position falls in, each moved to `to` times its laps.
    pub fn split(
        &mut self,
        x: &Series,
        (from, to): (i64, i64),
        cell: impl Fn(i64) -> Cell,
    ) -> Result<Vec<(usize, Series)>> {
        let (mut terms, mut groups) = (Vec::new(), Vec::new());
        let period = self.unroll(x.curve(), (from, to), cell, |index, part, corner| {
            push(&mut terms, (index, part, corner))
        })?;
        sort::by_key(&mut terms, |&(index, part, corner)| (index, part, corner.g))
            .map_err(refusal)?;
        for group in terms.chunk_by(|a, b| a.0 == b.0) {
            let (p, q) = group.split_at(group.partition_point(|term| term.1 == 0));
            let [p, q] = [p, q].map(|part| collected(part.iter().map(|term| term.2)));
            let series = self.assembled([p.map_err(refusal)?, q.map_err(refusal)?], period)?;
            push(&mut groups, (group[0].0, series)).map_err(refusal)?;
        }
        Ok(groups)
    }

    /// Visits the transient as part 0, and as part 1 enough laps to move by a multiple of `from`.
    /// Returns their period, with `to` in place of each `from`.
    ///
    /// Each corner comes with its run, and at `to` times the laps of its cell. Of the repeats of one
    /// corner in one cell, only that with the greatest position is not hidden there.
    fn unroll(
        &mut self,
        x: Curve,
        (from, to): (i64, i64),
        cell: impl Fn(i64) -> Cell,
        mut visit: impl FnMut(usize, usize, Corner) -> Outcome<()>,
    ) -> Result<Corner> {
        let (kind, step) = (self.kind, self.kind.varying(x.period));
        let laps = if x.is_periodic() { from / from.gcd(step) } else { 0 };
        let after = |corner: Corner, laps: i64| {
            let exponent = |start: i64, step: i64| {
                narrow((i128::from(start) + i128::from(step) * i128::from(laps)).into())
            };
            let exponents = (exponent(corner.g, x.period.g), exponent(corner.d, x.period.d));
            Result::<_>::Ok(Corner::new(
                exponents.0.map_err(refusal)?,
                exponents.1.map_err(refusal)?,
            ))
        };
        let cell_of = |corner: Corner| cell(kind.position(corner).unwrap_or(0) as i64);
        let mut place = |allowance: &mut Self, cell: Cell, part: usize, corner: Corner| {
            allowance.spend(2)?;
            let moved = kind.moved(corner, |_| i128::from(cell.laps) * i128::from(to));
            moved.and_then(|moved| visit(cell.index, part, moved)).map_err(refusal)
        };
        for &corner in x.transient() {
            place(self, cell_of(corner), 0, corner)?;
        }
        let mut room = Budget::new(corner_limit()).room();
        for &corner in x.pattern() {
            let mut lap = 0;
            while lap < laps {
                room = room.checked_sub(1).ok_or_else(|| refusal(Fault::LimitReached))?;
                let first = after(corner, lap)?;
                let cell = cell_of(first);
                let ahead =
                    if kind == Kind::Event { cell.extent.after } else { cell.extent.before };
                let more = if ahead < step { 0 } else { (ahead / step).min(laps - 1 - lap) };
                let shown = if kind == Kind::Event { after(first, more)? } else { first };
                place(self, cell, 1, shown)?;
                lap += more + 1;
            }
        }
        let period = after(Corner::E, laps)?;
        kind.moved(period, |n| n / i128::from(from) * i128::from(to)).map_err(refusal)
    }

    /// p ⊕ q·`period`*, in canonical form.
    pub fn assembled(&mut self, [mut p, mut q]: Parts, period: Corner) -> Result<Series> {
        self.spend(Self::OVERHEAD)?;
        simplify(&mut p).and_then(|()| simplify(&mut q)).map_err(refusal)?;
        Ok(Series(match q[..] {
            [] => Staircase::polynomial(p),
            _ => from_parts(Curve::polynomial(&p), Curve::polynomial(&q), period)?,
        }))
    }
}
