//! How many units of a resource are in use at each time.
//!
//! The number changes at *boundaries*, which are kept in a B-tree. Each subtree knows its total change,
//! and the highest and lowest level within it. So a search for the next busy or free time leaps over
//! any stretch at once, and each operation costs the logarithm of the number of holds.

use crate::base::fault::Outcome;
use crate::base::memory::{boxed, collected};
use crate::{INFINITY, NEG_INFINITY};

const MOST_ITEMS: usize = 24;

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
    fn add(&mut self, time: i64, change: i32) -> Outcome<()> {
        let items = &mut self.0;
        items.try_reserve_exact(1)?;
        let after = items.partition_point(|item| item.time <= time);
        let index = after.saturating_sub(1);
        if let Some(mut node) = items.get_mut(index).and_then(|item| item.below.take()) {
            node.add(time, change)?;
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

    /// The first boundary after `time` that leads to a wanted level. `may_have` tells that of an item,
    /// given the level before it.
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

pub struct Occupancy {
    root: Node,
    capacity: i32,
}

impl Occupancy {
    /// The outages must not overlap. No plan has so many jobs that a greater capacity would show.
    pub fn new(capacity: i64, outages: impl Iterator<Item = (i64, i64)>) -> Outcome<Self> {
        let mut all = Self { root: Node::default(), capacity: capacity.min(1 << 29) as i32 };
        outages.into_iter().try_for_each(|outage| all.add(outage, all.capacity))?;
        Ok(all)
    }

    /// Puts so many more units in use from one time to another.
    pub fn add(&mut self, (start, end): (i64, i64), units: i32) -> Outcome<()> {
        for (time, change) in [(start, units), (end, -units)].into_iter().filter(|_| start < end) {
            self.root.add(time, change)?;
            if let Some(second) = self.root.split()? {
                let first = Item::above(boxed(std::mem::take(&mut self.root))?);
                self.root.0 = collected([first, second])?;
            }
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
}
