//! How many units of a resource are in use at each time.
//!
//! The number changes at *boundaries*, which are kept in a B-tree. Each subtree knows its total change,
//! and the highest and lowest level within it. So a search for the next busy or free time leaps over
//! any stretch at once, and each operation costs the logarithm of the number of holds. A search for a
//! gap of some length leaps over a subtree whose gaps are all shorter. Those depend on the level before it, so
//! they are worked out when a search needs them, and kept until the subtree or that level changes.

use std::cell::Cell;

use crate::base::fault::Outcome;
use crate::base::memory::{boxed, collected};
use crate::{INFINITY, NEG_INFINITY};

const MOST_ITEMS: usize = 18;

/// One boundary, or a subtree of them. Levels count from the level before it.
struct Item {
    /// That of its first boundary.
    time: i64,
    change: i32,
    highest: i32,
    lowest: i32,
    below: Option<Box<Node>>,
}

#[derive(Default)]
struct Node {
    items: Vec<Item>,
    gaps: Cell<Option<Gaps>>,
}

/// The free stretches among the boundaries of a subtree, of which some leave a unit free and some do not.
#[derive(Clone, Copy)]
struct Gaps {
    /// The level before it.
    level: i32,
    first_busy: i64,
    /// The longest between two busy ones.
    longest: u64,
    /// Where the last one starts, if no busy one follows.
    open_from: Option<i64>,
}

impl Item {
    fn boundary(time: i64, change: i32) -> Self {
        Self { time, change, highest: change, lowest: change, below: None }
    }

    /// The node must not be empty.
    fn above(node: Box<Node>) -> Self {
        let (mut change, mut highest, mut lowest) = (0, i32::MIN, i32::MAX);
        for item in &node.items {
            (highest, lowest) =
                (highest.max(change + item.highest), lowest.min(change + item.lowest));
            change += item.change;
        }
        Self { time: node.items[0].time, change, highest, lowest, below: Some(node) }
    }
}

impl Node {
    /// The boundaries come in order. The two of a hold mostly share their way down.
    fn add(&mut self, mut boundaries: &[(i64, i32)]) -> Outcome<()> {
        self.gaps.take();
        let items = &mut self.items;
        while let [(time, change), ..] = *boundaries {
            if items.len() == items.capacity() {
                items.try_reserve_exact(4)?;
            }
            let after = items.partition_point(|item| item.time <= time);
            let (index, mut count) = (after.saturating_sub(1), 1);
            if let Some(mut node) = items.get_mut(index).and_then(|item| item.below.take()) {
                let next = items.get(index + 1);
                count =
                    boundaries.partition_point(|each| next.is_none_or(|next| each.0 < next.time));
                node.add(&boundaries[..count])?;
                if let Some(second) = node.split()? {
                    items.insert(index + 1, second);
                }
                if node.items.is_empty() {
                    items.remove(index);
                } else {
                    items[index] = Item::above(node);
                }
            } else if after == 0 || items[index].time != time {
                items.insert(after, Item::boundary(time, change));
            } else if items[index].change + change == 0 {
                items.remove(index);
            } else {
                items[index] = Item::boundary(time, items[index].change + change);
            }
            boundaries = &boundaries[count..];
        }
        Ok(())
    }

    /// Its second half, if it is too long.
    fn split(&mut self) -> Outcome<Option<Item>> {
        if self.items.len() <= MOST_ITEMS {
            return Ok(None);
        }
        let second = collected(self.items.drain(MOST_ITEMS / 2..))?;
        self.items.shrink_to_fit();
        Ok(Some(Item::above(boxed(Self { items: second, gaps: None.into() })?)))
    }

    /// The first boundary after `time` that leads to a wanted level. `may_have` tells whether an item has
    /// such a level, given the one before it.
    fn next(
        &self,
        time: i64,
        mut level: i32,
        may_have: &impl Fn(i32, &Item) -> bool,
    ) -> Option<i64> {
        let first = self.items.partition_point(|item| item.time <= time).saturating_sub(1);
        for (index, item) in self.items.iter().enumerate() {
            if index >= first && may_have(level, item) {
                let own = Some(item.time).filter(|&own| own > time);
                let found =
                    item.below.as_ref().map_or(own, |node| node.next(time, level, may_have));
                if found.is_some() {
                    return found;
                }
            }
            level += item.change;
        }
        None
    }

    /// Likewise, the last one up to `time`.
    fn last(
        &self,
        time: i64,
        mut level: i32,
        may_have: &impl Fn(i32, &Item) -> bool,
    ) -> Option<i64> {
        let items = &self.items[..self.items.partition_point(|item| item.time <= time)];
        level += items.iter().map(|item| item.change).sum::<i32>();
        items.iter().rev().find_map(|item| {
            level -= item.change;
            match &item.below {
                _ if !may_have(level, item) => None,
                Some(node) => node.last(time, level, may_have),
                None => Some(item.time),
            }
        })
    }
}

/// A search for a free stretch of some length, which passes the shorter ones without going back to the root.
struct Gap {
    capacity: i32,
    length: i64,
    /// Where the search began, and the near end of the free stretch that it is in, if it is in one.
    origin: i64,
    edge: Option<i64>,
    /// The items that it has looked at.
    steps: usize,
}

impl Gap {
    /// Whether the levels of an item leave a unit free. `None` if some do and some do not.
    fn is_free(&self, level: i32, item: &Item) -> Option<bool> {
        let is_free = level + item.lowest < self.capacity;
        (is_free == (level + item.highest < self.capacity)).then_some(is_free)
    }

    /// Those of a subtree that has both kinds of levels.
    fn gaps(&self, node: &Node, level: i32) -> Gaps {
        if let Some(known) = node.gaps.get().filter(|known| known.level == level) {
            return known;
        }
        let (mut gaps, mut level) =
            (Gaps { level, first_busy: INFINITY, longest: 0, open_from: None }, level);
        for item in &node.items {
            let open_from = gaps.open_from.unwrap_or(item.time);
            let own = match (self.is_free(level, item), &item.below) {
                (Some(false), _) => {
                    Some(Gaps { level, first_busy: item.time, longest: 0, open_from: None })
                }
                (None, Some(below)) => Some(self.gaps(below, level)),
                _ => None,
            };
            gaps.open_from = own.map_or(Some(open_from), |own| own.open_from);
            if let Some(own) = own {
                let closed = if gaps.first_busy == INFINITY {
                    0
                } else {
                    own.first_busy.abs_diff(open_from)
                };
                gaps.longest = gaps.longest.max(own.longest).max(closed);
                gaps.first_busy = gaps.first_busy.min(own.first_busy);
            }
            level += item.change;
        }
        node.gaps.set(Some(gaps));
        gaps
    }

    /// The same, if all within it are too short. A search that ends soon is not worth finding out.
    fn short_gaps(&self, node: &Node, level: i32) -> Option<Gaps> {
        (self.steps > 2 * MOST_ITEMS)
            .then(|| self.gaps(node, level))
            .filter(|gaps| gaps.longest < self.length as u64)
    }

    fn is_reached(&self, time: i64) -> bool {
        self.edge.is_some_and(|edge| edge.abs_diff(time) >= self.length as u64)
    }

    /// True once it is found.
    fn seek_later(&mut self, node: &Node, mut level: i32) -> bool {
        let first = node.items.partition_point(|item| item.time <= self.origin).saturating_sub(1);
        for (index, item) in node.items.iter().enumerate() {
            let is_ahead = item.time > self.origin;
            self.steps += usize::from(is_ahead);
            if is_ahead && self.is_reached(item.time) {
                return true;
            }
            match (self.is_free(level, item).filter(|_| is_ahead), &item.below) {
                (Some(is_free), _) => self.edge = self.edge.or(Some(item.time)).filter(|_| is_free),
                (None, Some(node)) if index >= first => {
                    let start = self.edge.unwrap_or(item.time);
                    let is_short =
                        |gaps: &Gaps| gaps.first_busy.abs_diff(start) < self.length as u64;
                    match is_ahead.then(|| self.short_gaps(node, level)).flatten().filter(is_short)
                    {
                        Some(gaps) => self.edge = gaps.open_from,
                        None if self.seek_later(node, level) => return true,
                        None => {}
                    }
                }
                _ => {}
            }
            level += item.change;
        }
        false
    }

    fn seek_earlier(&mut self, node: &Node, mut level: i32) -> bool {
        let items = &node.items[..node.items.partition_point(|item| item.time < self.origin)];
        level += items.iter().map(|item| item.change).sum::<i32>();
        items.iter().rev().enumerate().any(|(passed, item)| {
            level -= item.change;
            self.steps += 1;
            match self.is_free(level, item) {
                Some(true) => self.is_reached(item.time),
                Some(false) => {
                    self.edge = Some(item.time);
                    false
                }
                None => item.below.as_ref().is_some_and(|node| {
                    // The first may reach beyond the origin.
                    let gaps = (passed > 0).then(|| self.short_gaps(node, level)).flatten();
                    match gaps
                        .filter(|gaps| !gaps.open_from.is_some_and(|from| self.is_reached(from)))
                    {
                        Some(gaps) => {
                            self.edge = Some(gaps.first_busy);
                            self.is_reached(item.time)
                        }
                        None => self.seek_earlier(node, level),
                    }
                }),
            }
        })
    }
}

pub struct Occupancy {
    root: Node,
    capacity: i32,
}

impl Occupancy {
    /// Each outage comes with the units that are left in it, and none may overlap. No plan has so many jobs that a
    /// greater capacity would show.
    pub fn new(
        capacity: i64,
        mut outages: impl Iterator<Item = ((i64, i64), i64)>,
    ) -> Outcome<Self> {
        let most = |units: i64| units.min(1 << 29) as i32;
        let mut all = Self { root: Node::default(), capacity: most(capacity) };
        outages.try_for_each(|(outage, left)| all.add(outage, all.capacity - most(left)))?;
        Ok(all)
    }

    /// The first time at which no unit is free, and the end of the last such stretch.
    pub fn extent(&self) -> [Option<i64>; 2] {
        let all = (NEG_INFINITY + 1, INFINITY);
        [self.first_obstacle(all), self.last_obstacle(all)]
    }

    /// Puts so many more units in use from one time to another.
    pub fn add(&mut self, (start, end): (i64, i64), units: i32) -> Outcome<()> {
        if start < end {
            self.root.add(&[(start, units), (end, -units)])?;
        }
        if let Some(second) = self.root.split()? {
            let first = Item::above(boxed(std::mem::take(&mut self.root))?);
            self.root.items = collected([first, second])?;
        }
        Ok(())
    }

    fn is_busy(&self) -> impl Fn(i32, &Item) -> bool {
        |level, item| level + item.highest >= self.capacity
    }

    fn is_free(&self) -> impl Fn(i32, &Item) -> bool {
        |level, item| level + item.lowest < self.capacity
    }

    /// The start of the first stretch with no free unit that this hold meets.
    pub fn first_obstacle(&self, (start, end): (i64, i64)) -> Option<i64> {
        let free = self.root.last(start, 0, &self.is_free()).unwrap_or(NEG_INFINITY);
        self.root.next(free, 0, &self.is_busy()).filter(|&busy| busy < end && start < end)
    }

    /// The end of the last such stretch.
    pub fn last_obstacle(&self, (start, end): (i64, i64)) -> Option<i64> {
        let busy = (start < end).then(|| self.root.last(end - 1, 0, &self.is_busy()))??;
        Some(self.root.next(busy, 0, &self.is_free()).unwrap_or(INFINITY))
            .filter(|&free| free > start)
    }

    /// The start of the first free stretch of this length, from the end of an obstacle on.
    pub fn gap_after(&self, origin: i64, length: i64) -> i64 {
        let mut gap = Gap { capacity: self.capacity, length, origin, edge: Some(origin), steps: 0 };
        gap.seek_later(&self.root, 0);
        gap.edge.unwrap_or(INFINITY)
    }

    /// The end of the last one, up to the start of an obstacle.
    pub fn gap_before(&self, origin: i64, length: i64) -> i64 {
        let mut gap = Gap { capacity: self.capacity, length, origin, edge: Some(origin), steps: 0 };
        gap.seek_earlier(&self.root, 0);
        gap.edge.unwrap_or(origin)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_gap_is_the_nearest_of_its_length() {
        const END: i64 = 12_000;
        let mut draw = fastrand::Rng::with_seed(1);
        let (mut tree, mut levels, mut holds) =
            (Occupancy::new(2, [].into_iter()).unwrap(), vec![0; END as usize], Vec::new());
        for _ in 0..6000 {
            let (start, length) =
                (draw.i64(0..END - 900), if draw.u8(..) == 0 { 800 } else { draw.i64(1..12) });
            let taken_back = (draw.u8(..8) == 0 && !holds.is_empty())
                .then(|| holds.swap_remove(draw.usize(..holds.len())));
            let (hold, units) = taken_back.map_or(((start, start + length), 1), |hold| (hold, -1));
            holds.extend((units == 1).then_some(hold));
            tree.add(hold, units).unwrap();
            levels[hold.0 as usize..hold.1 as usize].iter_mut().for_each(|level| *level += units);

            let is_free = |time: i64| {
                usize::try_from(time)
                    .ok()
                    .and_then(|time| levels.get(time))
                    .is_none_or(|&level| level < 2)
            };
            let (length, probe) = (draw.i64(1..60), (start, start + 50));
            let fits = |from: i64| (from..from + length).all(is_free);
            if let Some((busy, free)) = tree.first_obstacle(probe).zip(tree.last_obstacle(probe)) {
                assert_eq!(Some(tree.gap_after(free, length)), (free..).find(|&from| fits(from)));
                assert_eq!(
                    Some(tree.gap_before(busy, length)),
                    (-99..=busy).rfind(|&end| fits(end - length))
                );
            }
        }
    }
}
