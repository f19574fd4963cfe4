//! The search for the slowest circuit.

pub mod chains;
pub mod constraints;
mod scout;
pub mod search;
