//! The pace of a part that has weights or phases.

pub mod expansion;
pub mod pace;
mod recurrence;
mod trails;
