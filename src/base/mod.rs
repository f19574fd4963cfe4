//! Integers with ±∞, corners, faults and limits.

pub mod corner;
pub mod fault;
pub mod limit;
pub mod word;
