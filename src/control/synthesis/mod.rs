//! Controllers for a plant that is given by its transfer or its matrices.

pub mod feedback;
pub mod observer;
