//! Walks the steps of a counter in either direction, and leaps over long stretches by arithmetic.

use super::curve::Curve;
use crate::base::corner::Corner;
use crate::base::fault::Outcome;
use crate::base::word::Word;

/// How many single steps to try before a leap, which costs a division and a binary search.
const STEPS_BEFORE_LEAP: usize = 8;

/// One step of a counter: it is `here.g` at the times in (`after`, `here.d`].
///
/// Past the last corner of a polynomial there is one more step, (+∞, +∞).
#[derive(Clone, Copy)]
pub struct Cursor<'a, W> {
    pub curve: Curve<'a, W>,
    pub index: usize,
    /// The period times the laps completed.
    offset: Corner<W>,
    pub after: W,
    pub here: Corner<W>,
}

impl<'a, W: Word> Cursor<'a, W> {
    const BEYOND: Corner<W> = Corner::new(W::INFINITY, W::INFINITY);

    #[inline(always)]
    pub fn first(curve: Curve<'a, W>) -> Self {
        let here = curve.corners.first().copied().unwrap_or(Self::BEYOND);
        Self { curve, index: 0, offset: Corner::E, after: W::NEG_INFINITY, here }
    }

    /// The step that holds the time just after `time`, which must not be +∞.
    #[inline(always)]
    pub fn past(curve: Curve<'a, W>, time: W) -> Outcome<Self> {
        let mut cursor = Self::first(curve);
        if cursor.here.d <= time {
            cursor = Self::leap(curve, time, |corner| corner.d)?;
        }
        Ok(cursor)
    }

    #[inline(always)]
    fn at(curve: Curve<'a, W>, index: usize, offset: Corner<W>) -> Self {
        let after = if index == curve.start && offset.d > W::ZERO {
            curve.corners[curve.len() - 1].d + offset.d - curve.period.d
        } else if index > 0 {
            curve.corners[index - 1].d + offset.d
        } else {
            W::NEG_INFINITY
        };
        let here = curve.corners.get(index).map_or(Self::BEYOND, |&corner| corner + offset);
        Self { curve, index, offset, after, here }
    }

    #[inline(always)]
    pub fn advance(&mut self) -> Outcome<()> {
        self.after = self.here.d;
        self.index += 1;
        self.here = if let Some(&corner) = self.curve.corners.get(self.index) {
            corner + self.offset
        } else if let Some(&corner) = self.curve.corners.get(self.curve.start) {
            // This one check per lap stands for a check on every corner of the lap.
            self.offset = self.offset + self.curve.period;
            self.offset.g.max(self.offset.d).within_reach()?;
            self.index = self.curve.start;
            corner + self.offset
        } else {
            Self::BEYOND
        };
        Ok(())
    }

    /// Moves to the step before, or returns false at the first one.
    #[inline(always)]
    fn retreat(&mut self) -> bool {
        let curve = self.curve;
        if self.index == curve.start && self.offset.d > W::ZERO {
            *self = Self::at(curve, curve.len() - 1, self.offset - curve.period);
        } else if self.index > 0 {
            *self = Self::at(curve, self.index - 1, self.offset);
        } else {
            return false;
        }
        true
    }

    /// Moves on to the first step that lasts beyond `time`, which must not be +∞.
    #[inline(always)]
    pub fn pass_time(&mut self, time: W) -> Outcome<()> {
        self.pass(time, |corner| corner.d)
    }

    /// Moves on to the first step above `value`, which must not be +∞.
    #[inline(always)]
    pub fn pass_value(&mut self, value: W) -> Outcome<()> {
        self.pass(value, |corner| corner.g)
    }

    #[inline(always)]
    fn pass(&mut self, bound: W, axis: impl Fn(Corner<W>) -> W) -> Outcome<()> {
        let mut steps = 0;
        while axis(self.here) <= bound {
            if steps == STEPS_BEFORE_LEAP {
                *self = Self::leap(self.curve, bound, axis)?;
                break;
            }
            self.advance()?;
            steps += 1;
        }
        Ok(())
    }

    /// Moves back to the step that holds the finite `time`.
    #[inline(always)]
    pub fn back_to_time(&mut self, time: W) -> Outcome<()> {
        let mut steps = 0;
        while self.after >= time {
            if steps == STEPS_BEFORE_LEAP {
                *self = Self::leap(self.curve, time - W::ONE, |corner| corner.d)?;
                break;
            }
            self.retreat();
            steps += 1;
        }
        Ok(())
    }

    /// Moves back to the last step that is at most `value`, or returns false if there is none.
    #[inline(always)]
    pub fn back_to_value(&mut self, value: W) -> Outcome<bool> {
        let mut steps = 0;
        while self.here.g > value {
            if steps == STEPS_BEFORE_LEAP {
                *self = Self::leap(self.curve, value, |corner| corner.g)?;
            }
            if !self.retreat() {
                return Ok(false);
            }
            steps += 1;
        }
        Ok(true)
    }

    /// The first step whose corner is past `bound` along `axis`.
    fn leap(curve: Curve<'a, W>, bound: W, axis: impl Fn(Corner<W>) -> W) -> Outcome<Self> {
        let (from, offset) = match curve.pattern().last() {
            Some(&last) if axis(last) <= bound => {
                let laps = (bound - axis(last)) / axis(curve.period) + W::ONE;
                (curve.start, curve.period.repeated(laps)?)
            }
            _ => (0, Corner::E),
        };
        let bound = bound - axis(offset);
        let index = from + curve.corners[from..].partition_point(|&corner| axis(corner) <= bound);
        Ok(Self::at(curve, index, offset))
    }
}

/// Whether `term` ⪯ `curve`, for a finite term.
pub fn hides<W: Word>(curve: Curve<W>, term: Corner<W>) -> Outcome<bool> {
    Ok(Cursor::past(curve, term.d - W::ONE)?.here.g <= term.g)
}
