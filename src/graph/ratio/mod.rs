//! The search for the slowest circuit.

mod agenda;
pub mod chains;
pub mod constraints;
mod scout;
pub mod search;
