//! What the places alone tell of a graph, whatever their times.

pub(super) mod balance;
pub(super) mod blocks;
pub(super) mod breakers;
pub(super) mod components;
pub mod paths;
pub(super) mod twins;
