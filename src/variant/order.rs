//! The partial order, without unrolling the common period.
//!
//! a ⪯ b when each column of a is below the same column of b. Let d be the greatest common divisor
//! of their spans. Moved back along the common slope, the columns of each repeat, and by the Chinese
//! remainder theorem any two whose numbers agree modulo d come together somewhere. So in each such
//! class, every column of a must be below the meet of those of b. That takes one operation on series
//! for each column of either, however long the common period is.

use std::cmp::Ordering;

use super::VariantSeries;
use super::phases::Phases;
use crate::base::word::Integer;
use crate::counter::ordering;
use crate::matrix::dioid::Dioid;
use crate::{Counter, Result, Series};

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
        self.with(other, "compare", |phases| {
            let classes = self.span().gcd(other.span());
            for class in 0..classes {
                let bounds = met(other.levelled(phases, class, classes)?);
                for column in self.levelled(phases, class, classes)? {
                    for bound in &bounds {
                        if !column.is_below(bound)? {
                            return Ok(false);
                        }
                    }
                }
            }
            Ok(true)
        })
    }

    /// The columns of one class, each moved back along the slope to the first of them.
    fn levelled(&self, phases: &mut Phases, class: i64, classes: i64) -> Result<Vec<Series>> {
        let members = self.span() / classes;
        let level = |member: i64| {
            let column = &self.responses[(class + member * classes) as usize];
            phases.shifted(column, -i128::from(member * (self.rise / members)))
        };
        (0..members).map(level).collect()
    }
}

/// Series with the same meet as these: one, unless that is too large to compute.
fn met(mut bounds: Vec<Series>) -> Vec<Series> {
    bounds.dedup_by(|next, kept| kept.inf(next).map(|meet| *kept = meet).is_ok());
    bounds
}

/// [`VariantSeries::compare`], where a refusal is `None` too.
impl PartialOrd for VariantSeries {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        self.compare(other).ok().flatten()
    }
}
