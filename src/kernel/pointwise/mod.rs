//! The operations that go time by time: ⊕, ∧, the order, the Hadamard ones and the causal part.

pub mod bounds;
pub mod causal;
mod gap;
pub mod hadamard;
mod lattice;
pub mod order;
