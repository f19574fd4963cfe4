//! Pictures, as SVG.

pub mod gantt;
mod page;
pub mod staircases;
