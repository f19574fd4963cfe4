//! Integers with ±∞, corners, faults, limits, interruption, and the use of the machine.

pub mod corner;
pub mod fault;
pub mod limit;
pub mod marks;
pub mod memory;
pub mod sort;
pub mod stop;
pub mod threads;
pub mod vectors;
pub mod walk;
pub mod word;
