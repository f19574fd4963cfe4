//! The operations that compare two counters time by time: ⊕, ∧, the order and the Hadamard ones.

pub mod bounds;
mod gap;
pub mod hadamard;
pub mod lattice;
pub mod order;
