//! An ordered set of small numbers, where each operation takes a few steps.

use crate::base::fault::Outcome;
use crate::base::memory::filled;

/// A tree of words, in which the bit number b tells whether the word b + 1 has any. The numbers are the bits of the
/// last row.
pub struct Marks {
    words: Vec<u64>,
    last_row: usize,
}

impl Marks {
    pub fn new(count: usize) -> Outcome<Self> {
        let (mut last_row, mut room) = (0, 64);
        while room < count {
            (last_row, room) = (64 * last_row + 1, 64 * room);
        }
        Ok(Self { words: filled(0, last_row + count / 64 + 1)?, last_row })
    }

    #[inline]
    pub fn insert(&mut self, number: usize) {
        let mut bit = 64 * self.last_row + number;
        loop {
            let before = self.words[bit / 64];
            self.words[bit / 64] |= 1 << (bit % 64);
            if before != 0 || bit < 64 {
                return;
            }
            bit = bit / 64 - 1;
        }
    }

    #[inline]
    pub fn remove(&mut self, number: usize) {
        let mut bit = 64 * self.last_row + number;
        loop {
            self.words[bit / 64] &= !(1 << (bit % 64));
            if self.words[bit / 64] != 0 || bit < 64 {
                return;
            }
            bit = bit / 64 - 1;
        }
    }

    /// The first from this number upwards, or downwards.
    #[inline]
    pub fn nearest(&self, number: usize, downwards: bool) -> Option<usize> {
        let beyond = |bit: usize| if downwards { !(!0 << (bit % 64)) } else { !1 << (bit % 64) };
        let first =
            |word: u64| if downwards { word.ilog2() } else { word.trailing_zeros() } as usize;
        let mut bit = 64 * self.last_row + number;
        let mut found = self.words[bit / 64] & (beyond(bit) | 1 << (bit % 64));
        while found == 0 {
            bit = (bit / 64).checked_sub(1)?;
            found = self.words[bit / 64] & beyond(bit);
        }
        bit = bit - bit % 64 + first(found);
        while bit < 64 * self.last_row {
            bit = 64 * (bit + 1) + first(self.words[bit + 1]);
        }
        Some(bit - 64 * self.last_row)
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::Marks;

    #[test]
    fn marks_are_an_ordered_set() {
        let mut random = fastrand::Rng::with_seed(1);
        for count in [1, 64, 65, 4096, 4097, 300_000] {
            let (mut marks, mut plain) = (Marks::new(count).unwrap(), BTreeSet::new());
            for _ in 0..2000 {
                let at = random.usize(..count);
                let (above, below) = (plain.range(at..).next(), plain.range(..=at).next_back());
                assert_eq!(marks.nearest(at, false).as_ref(), above);
                assert_eq!(marks.nearest(at, true).as_ref(), below);
                if let Some(&old) = above.filter(|_| random.bool()) {
                    marks.remove(old);
                    plain.remove(&old);
                } else {
                    marks.insert(at);
                    plain.insert(at);
                }
            }
        }
    }
}
