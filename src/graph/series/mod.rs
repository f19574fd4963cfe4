//! From a graph to series, and back.

pub mod matrices;
mod paths;
mod peeling;
mod realisation;
mod routes;
mod transfer;
