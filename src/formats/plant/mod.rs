//! Problem files and orders, and the schedules that answer them.

pub mod clock;
pub mod listing;
pub mod model;
pub mod orders;
mod problem_file;
pub mod report;
pub(super) mod time;
mod values;
