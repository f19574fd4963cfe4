//! The partial order, without unrolling the common period.
//!
//! a ⪯ b when each column of a is below the same column of b. Let d be the greatest common divisor
//! of their spans. Moved back along the common slope, the columns of each repeat, and by the Chinese
//! remainder theorem any two whose numbers agree modulo d come together somewhere. So in each such
//! class, every column of a must be below the meet of those of b. Within a run, only the last column
//! of a and the first of b can fail. So the cost does not depend on the common period.

use std::cmp::Ordering;
use std::hash::{Hash, Hasher};

use super::allowance::Allowance;
use super::columns::Columns;
use super::{Kind, VariantSeries};
use crate::base::memory::{collected, push};
use crate::base::word::Integer;
use crate::base::{sort, stop};
use crate::counter::ordering;
use crate::kernel::operation::Operation;
use crate::matrix::dioid::Dioid;
use crate::matrix::row::refusal;
use crate::{Result, Series};

impl VariantSeries {
    /// The dioid's partial order. It is `None` if neither series is below the other, as for
    /// different gains or kinds. Unlike `partial_cmp`, it reports a comparison that was refused.
    ///
    /// ```
    /// # use dioid::variant::VariantSeries;
    /// let (a, b): (VariantSeries, VariantSeries) = ("N4001".parse()?, "g9000.N4003".parse()?);
    /// assert_eq!(a.compare(&b)?, Some(std::cmp::Ordering::Greater));
    /// # Ok::<(), dioid::Error>(())
    /// ```
    pub fn compare(&self, other: &Self) -> Result<Option<Ordering>> {
        ordering(self, other, Self::precedes)
    }

    pub(crate) fn precedes(&self, other: &Self) -> Result<bool> {
        if self.is_epsilon() || other.is_top() {
            return Ok(true);
        }
        let comparable = self.kind.is_none_or(|kind| other.require(kind).is_ok());
        if !comparable || self.require_gain_of(other, "compare").is_err() {
            return Ok(false);
        }
        self.with(other, "compare", |allowance| self.is_within(allowance, other))
    }

    /// The same, for two of one kind and one gain.
    pub(super) fn is_within(&self, allowance: &mut Allowance, other: &Self) -> Result<bool> {
        match self.shared_view(other) {
            Some(_) => self.stored().is_below(allowance, other.stored()),
            None => self
                .in_either_view(other, allowance, &|allowance, [a, b], _| a.is_below(allowance, b)),
        }
    }

    /// `==`, which can be stopped and reports a lack of memory.
    pub(crate) fn equals(&self, other: &Self) -> Result<bool> {
        if (self.kind, self.gain()) != (other.kind, other.gain()) {
            return Ok(false);
        }
        if self.shared_view(other).is_some() {
            return Ok(self.stored() == other.stored());
        }
        let allowance = &mut Allowance::without_limit(self.kind.unwrap_or(Kind::Event));
        Ok(self.impulse_response() == other.impulse_response()
            && self
                .in_either_view(other, allowance, &|_, [a, b], _| Ok(a == b))
                .map_err(|error| error.during("compare"))?)
    }
}

impl Columns {
    fn is_below(&self, allowance: &mut Allowance, other: &Self) -> Result<bool> {
        let classes = self.span.gcd(other.span);
        let mut lasts = collected(self.runs.iter().map(|run| run.last)).map_err(refusal)?;
        sort::by_key(&mut lasts, |last| last % classes).map_err(refusal)?;
        for class in lasts.chunk_by(|a, b| a % classes == b % classes) {
            let bounds = other.meet_of_class(allowance, class[0] % classes, classes)?;
            for &last in class {
                let column = self.levelled(allowance, last, classes)?;
                for bound in &bounds {
                    if !column.is_below(bound)? {
                        return Ok(false);
                    }
                }
            }
        }
        Ok(true)
    }

    /// The meet of all columns of a class, as partial meets: one, unless it is too large.
    fn meet_of_class(
        &self,
        allowance: &mut Allowance,
        class: i64,
        classes: i64,
    ) -> Result<Vec<Series>> {
        let (mut bounds, mut k) = (Vec::<Series>::new(), class);
        while k < self.span {
            let column = self.levelled(allowance, k, classes)?;
            match bounds
                .last_mut()
                .map(|last| (allowance.apply(Operation::Meet, last, &column), last))
            {
                Some((Ok(meet), last)) => *last = meet,
                _ => push(&mut bounds, column).map_err(refusal)?,
            }
            k += (self.cell(k).extent.after / classes + 1) * classes;
        }
        Ok(bounds)
    }

    /// Column k, moved back along the slope to the first of its class.
    fn levelled(&self, allowance: &mut Allowance, k: i64, classes: i64) -> Result<Series> {
        let (cell, step) = (self.cell(k), self.rise / (self.span / classes));
        let by = cell.laps * self.rise - k / classes * step;
        allowance.shifted(&self.runs[cell.index].value, by.into())
    }
}

/// If the memory to compare two series is refused, they count as different.
impl PartialEq for VariantSeries {
    fn eq(&self, other: &Self) -> bool {
        stop::ignored(|| self.equals(other)) == Ok(true)
    }
}

impl Eq for VariantSeries {}

impl Hash for VariantSeries {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (self.kind, self.gain(), self.impulse_response()).hash(state);
    }
}

/// [`VariantSeries::compare`], where a refusal is `None` too.
impl PartialOrd for VariantSeries {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        stop::ignored(|| self.compare(other)).ok().flatten()
    }
}
