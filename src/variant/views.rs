//! Runs an operation on the series themselves or on their mirror images, whichever ends first.
//!
//! One of the two can cost a whole period less than the other, and no size tells which. So they take
//! turns, each four times as long as the last, which costs a small multiple of the cheaper.

use std::borrow::Cow;

use super::VariantSeries;
use super::allowance::Allowance;
use super::columns::Columns;
use super::mirror::Mirror;
use crate::{Error, Limit, Result};

/// Up to this rise and span, a mirror image saves too little to be tried.
const SHORT_PERIOD: i64 = 16;

/// It gets the columns of both operands, and whether they are the mirror images.
type Attempt<'a, T> = dyn Fn(&mut Allowance, [&Columns; 2], bool) -> Result<T> + 'a;

impl VariantSeries {
    /// Its columns, or those of its mirror image.
    pub(crate) fn view(
        &self,
        allowance: &mut Allowance,
        mirrored: bool,
    ) -> Result<Cow<'_, Columns>> {
        if self.is_mirrored() == mirrored || self.kind.is_none() {
            return Ok(Cow::Borrowed(self.stored()));
        }
        Mirror::new(allowance, self.stored())?.columns(allowance).map(Cow::Owned)
    }

    /// The view in which both are stored, if they share one.
    pub(super) fn shared_view(&self, other: &Self) -> Option<bool> {
        let is_shared =
            self.kind.and(other.kind).is_none() || self.is_mirrored() == other.is_mirrored();
        is_shared.then_some(self.is_mirrored() || other.is_mirrored())
    }

    pub(super) fn in_either_view<T>(
        &self,
        other: &Self,
        allowance: &mut Allowance,
        attempt: &Attempt<'_, T>,
    ) -> Result<T> {
        let in_view = |allowance: &mut Allowance, mirrored: bool| {
            let (a, b) = (self.view(allowance, mirrored)?, other.view(allowance, mirrored)?);
            attempt(allowance, [&a, &b], mirrored)
        };
        let is_short = |x: &Self| x.stored().rise.max(x.stored().span) <= SHORT_PERIOD;
        let first = self.shared_view(other) == Some(true);
        if is_short(self) && is_short(other) {
            return in_view(allowance, first);
        }
        let mut turn = 16 * (self.stored().size() + other.stored().size()) + (1 << 11);
        let mut failures: [Option<Error>; 2] = [None, None];
        loop {
            for (mirrored, failure) in [first, !first].into_iter().zip(&mut failures) {
                if failure.is_none() {
                    match allowance.lend(turn, |allowance| in_view(allowance, mirrored)) {
                        Err(Error::LimitReached { cause: Limit::Work, .. })
                            if turn < allowance.work() => {}
                        Err(error) if error.is_for_size() => *failure = Some(error),
                        outcome => return outcome,
                    }
                }
            }
            turn = match failures {
                [Some(error), Some(_)] => return Err(error),
                [None, None] => turn.saturating_mul(4),
                _ => usize::MAX,
            };
        }
    }
}
