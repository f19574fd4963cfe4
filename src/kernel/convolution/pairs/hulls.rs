//! Bounds the heights of any run of corners, at any slope, in constant time.
//!
//! Each aligned block of 2ᵏ leaves keeps a segment that none of its corners is later than: the edge
//! of its convex hull over its middle, drawn out to its ends. A height is linear, so no corner of
//! the block is lower than both ends of the segment.

use std::ops::Range;

use crate::base::corner::Corner;
use crate::base::fault::Outcome;
use crate::base::word::Integer;
use crate::base::{memory, stop};

const LEAF: usize = 16;

/// The segments of each size of block, the smallest first.
#[derive(Default)]
pub struct Hulls(Vec<Vec<[Corner; 2]>>);

impl Hulls {
    pub fn new(corners: &[Corner]) -> Outcome<Self> {
        let top = corners.len().div_ceil(LEAF).next_power_of_two().ilog2() as usize;
        let levels = (0..=top).map(|k| memory::with_capacity(corners.len().div_ceil(LEAF << k)));
        let mut hulls = Self(memory::gathered(levels)?);
        hulls.add_block(corners, top, &mut Vec::new())?;
        Ok(hulls)
    }

    /// Leaves the hull of the block on top of the stack.
    fn add_block(
        &mut self,
        block: &[Corner],
        level: usize,
        stack: &mut Vec<Corner>,
    ) -> Outcome<()> {
        let bottom = stack.len();
        if level == 0 {
            stack.try_reserve(block.len())?;
            stack.extend_from_slice(block);
        } else {
            for half in block.chunks(LEAF << (level - 1)) {
                self.add_block(half, level - 1, stack)?;
            }
        }
        if block.len() > 1 << 12 {
            stop::check()?;
        }
        let length = keep_hull(&mut stack[bottom..]);
        stack.truncate(bottom + length);
        self.0[level].push(segment(&stack[bottom..]));
        Ok(())
    }

    /// A height that no corner of the run is below. The run is not empty.
    pub fn lowest(&self, run: &Range<usize>, slope: Corner) -> i128 {
        let level = (run.len() / (2 * LEAF)).max(1).ilog2() as usize;
        let shift = LEAF.ilog2() as usize + level;
        let blocks = &self.0[level][run.start >> shift..=(run.end - 1) >> shift];
        blocks.as_flattened().iter().map(|&end| slope.height_of(end)).fold(i128::MAX, i128::min)
    }
}

/// Moves the late side of the convex hull to the front, and counts its corners.
fn keep_hull(corners: &mut [Corner]) -> usize {
    let mut length = 0;
    for index in 0..corners.len() {
        let next = corners[index];
        while let [.., before, last] = corners[..length]
            && (next - before).height_of(last - before) >= 0
        {
            length -= 1;
        }
        corners[length] = next;
        length += 1;
    }
    length
}

fn segment(hull: &[Corner]) -> [Corner; 2] {
    let [first, .., last] = *hull else { return [hull[0]; 2] };
    let after = hull.partition_point(|corner| corner.g <= first.g.midpoint(last.g));
    let (from, edge) = (hull[after - 1], hull[after] - hull[after - 1]);
    // The hull is concave, so the edge gains no more over either half than the whole block does.
    [first.g, last.g].map(|g| {
        let gain = Integer::ceil_div(i128::from(g - from.g) * i128::from(edge.d), edge.g.into());
        Corner::new(g, from.d + gain as i64)
    })
}
