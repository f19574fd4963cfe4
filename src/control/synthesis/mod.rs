//! Controllers for a plant that is given by its transfer, its matrices or its graph.

pub mod closed_loop;
pub mod controller;
pub mod feedback;
pub mod observer;
mod wiring;
