//! Schedules under one resource, stated and solved in series.

pub mod fixed_point;
pub mod problem;
