//! How many units of a resource are in use at each time.
//!
//! The number changes at *boundaries*, which are kept in a B-tree. Each subtree knows its total change,
//! and the highest and lowest level within it. So a search for the next busy or free time leaps over
//! any stretch at once, and each operation costs the logarithm of the number of holds. A search for a
//! gap of some length also takes a step for each shorter gap that it passes.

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
struct Node(Vec<Item>);

impl Item {
    fn boundary(time: i64, change: i32) -> Self {
        Self { time, change, highest: change, lowest: change, below: None }
    }

    /// The node must not be empty.
    fn above(node: Box<Node>) -> Self {
        let (mut change, mut highest, mut lowest) = (0, i32::MIN, i32::MAX);
        for item in &node.0 {
            (highest, lowest) =
                (highest.max(change + item.highest), lowest.min(change + item.lowest));
            change += item.change;
        }
        Self { time: node.0[0].time, change, highest, lowest, below: Some(node) }
    }
}

impl Node {
    /// The boundaries come in order. The two of a hold mostly share their way down.
    fn add(&mut self, mut boundaries: &[(i64, i32)]) -> Outcome<()> {
        let items = &mut self.0;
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
                if node.0.is_empty() {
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
        if self.0.len() <= MOST_ITEMS {
            return Ok(None);
        }
        let second = collected(self.0.drain(MOST_ITEMS / 2..))?;
        self.0.shrink_to_fit();
        Ok(Some(Item::above(boxed(Self(second))?)))
    }

    /// The first boundary after `time` that leads to a wanted level. `may_have` tells whether an item has
    /// such a level, given the one before it.
    fn next(
        &self,
        time: i64,
        mut level: i32,
        may_have: &impl Fn(i32, &Item) -> bool,
    ) -> Option<i64> {
        let first = self.0.partition_point(|item| item.time <= time).saturating_sub(1);
        for (index, item) in self.0.iter().enumerate() {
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
        let items = &self.0[..self.0.partition_point(|item| item.time <= time)];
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
}

impl Gap {
    /// Whether the levels of an item leave a unit free. `None` if some do and some do not.
    fn is_free(&self, level: i32, item: &Item) -> Option<bool> {
        let is_free = level + item.lowest < self.capacity;
        (is_free == (level + item.highest < self.capacity)).then_some(is_free)
    }

    fn is_reached(&self, time: i64) -> bool {
        self.edge.is_some_and(|edge| edge.abs_diff(time) >= self.length as u64)
    }

    /// True once it is found.
    fn seek_later(&mut self, node: &Node, mut level: i32) -> bool {
        let first = node.0.partition_point(|item| item.time <= self.origin).saturating_sub(1);
        for (index, item) in node.0.iter().enumerate() {
            let is_ahead = item.time > self.origin;
            if is_ahead && self.is_reached(item.time) {
                return true;
            }
            match (self.is_free(level, item).filter(|_| is_ahead), &item.below) {
                (Some(is_free), _) => self.edge = self.edge.or(Some(item.time)).filter(|_| is_free),
                (None, Some(node)) if index >= first && self.seek_later(node, level) => {
                    return true;
                }
                _ => {}
            }
            level += item.change;
        }
        false
    }

    fn seek_earlier(&mut self, node: &Node, mut level: i32) -> bool {
        let items = &node.0[..node.0.partition_point(|item| item.time < self.origin)];
        level += items.iter().map(|item| item.change).sum::<i32>();
        items.iter().rev().any(|item| {
            level -= item.change;
            match self.is_free(level, item) {
                Some(true) => self.is_reached(item.time),
                Some(false) => {
                    self.edge = Some(item.time);
                    false
                }
                None => item.below.as_ref().is_some_and(|node| self.seek_earlier(node, level)),
            }
        })
    }
}

pub struct Occupancy {
    root: Node,
    capacity: i32,
}

impl Occupancy {
    /// The outages must not overlap. No plan has so many jobs that a greater capacity would show.
    pub fn new(capacity: i64, mut outages: impl Iterator<Item = (i64, i64)>) -> Outcome<Self> {
        let mut all = Self { root: Node::default(), capacity: capacity.min(1 << 29) as i32 };
        outages.try_for_each(|outage| all.add(outage, all.capacity))?;
        Ok(all)
    }

    /// Puts so many more units in use from one time to another.
    pub fn add(&mut self, (start, end): (i64, i64), units: i32) -> Outcome<()> {
        if start < end {
            self.root.add(&[(start, units), (end, -units)])?;
        }
        if let Some(second) = self.root.split()? {
            let first = Item::above(boxed(std::mem::take(&mut self.root))?);
            self.root.0 = collected([first, second])?;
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
        let mut gap = Gap { capacity: self.capacity, length, origin, edge: Some(origin) };
        gap.seek_later(&self.root, 0);
        gap.edge.unwrap_or(INFINITY)
    }

    /// The end of the last one, up to the start of an obstacle.
    pub fn gap_before(&self, origin: i64, length: i64) -> i64 {
        let mut gap = Gap { capacity: self.capacity, length, origin, edge: Some(origin) };
        gap.seek_earlier(&self.root, 0);
        gap.edge.unwrap_or(origin)
    }
}
