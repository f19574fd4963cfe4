//! From a graph to series, and back.

mod realisation;
pub mod transfer;
