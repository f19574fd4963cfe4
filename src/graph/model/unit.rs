//! The unit of a graph whose times were written with one.

use crate::graph::EventGraph;

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Unit {
    pub name: &'static str,
    pub seconds: i64,
    /// Whether the times were written as `1:30`.
    pub is_elapsed: bool,
    pub plain: Plain,
}

/// Whether a plain number counts in the unit.
#[derive(Clone, Copy, PartialEq, Eq)]
#[cfg_attr(not(feature = "formats"), expect(dead_code))]
pub enum Plain {
    Stated,
    /// All times that have a unit have this one.
    Assumed,
    Unclear,
}

impl EventGraph {
    /// What all its times count, if its file has times such as `25 min` or `1:30`: one of `s`, `min`, `h`, `d` and
    /// `weeks`. It is the unit that the file states, or else the smallest that it uses.
    #[must_use]
    pub fn unit(&self) -> Option<&'static str> {
        self.unit.map(|unit| unit.name)
    }
}
